"""Makes another of a search's designs the result."""

from dataclasses import replace

from hxcore import defaults
from hxcore.analysis.rating_result import rate_found
from hxcore.errors import InputError, listed, shown
from hxcore.jobs.recommendation import Recommendation
from hxcore.report.views import VIEWS
from hxcore.results.parts import Alternative, Diagnosis
from hxcore.results.rating import Design

#: Each choice, and what it asks for.
CHOICES = {
    "recommended": f"with a {100 * defaults.CONFIDENCE:g} % chance of doing its duty",
    "fewest-hairpins": "at all",
    "unsplit": "with both streams in series",
}


def read_choice(typed: object) -> str:
    choice = str(typed).strip().casefold().replace("_", "-").replace(" ", "-")
    if choice not in CHOICES:
        offer = listed(map(repr, CHOICES), "or")
        raise InputError(f"choose: {shown(typed)} is not known here. Choose from {offer}.")
    return choice


def chosen(design: Design, choice: str) -> Design:
    """The objective's own best then leads the runners-up."""
    problem, search = design._problem, replace(design.search, choice=choice)
    brief: Alternative | None
    best = None
    if choice == "recommended":
        recommendation = design._recommendation
        assert isinstance(recommendation, Recommendation)
        brief, found = recommendation(), recommendation.found
        search = replace(search, proven=recommendation.proven)
        if found:
            problem, best = found.problem, recommendation.rating
    else:
        brief = design.fewest_hairpins if choice == "fewest-hairpins" else design.best_unsplit
    if brief is None and design.best is None:
        return design
    if brief is None:
        verdict = "meets the study" if search.proven else "was found to meet the study"
        message = (
            f"No exchanger {CHOICES[choice]} {verdict}. Leave the choice out to see what does."
        )
        return replace(
            design,
            best=None,
            search=replace(search, values={}),
            warnings=(),
            diagnosis=Diagnosis(message=message, _has_remedy=True),
        )
    best = best or rate_found(problem, brief._banks, VIEWS)
    cited = (
        [each for each in design.best.sources if each.role == "objective"] if design.best else []
    )
    best = replace(best, sources=(*best.sources, *cited))
    return replace(
        design,
        best=best,
        search=replace(search, values=brief.values),
        warnings=best.warnings,
        assumptions=best.assumptions,
        runners_up=() if design.pareto else design._ranked,
        diagnosis=None,
        _own_confidence=design.best.confidence.magnitude if design.best else None,
        _problem=problem,
        _study=design._study or design._problem.study,
    )
