"""Makes a Design from the leaders of a search."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import optuna

from hxcore.analysis.construction import alternative
from hxcore.analysis.rating_result import once, rate_found
from hxcore.jobs.diagnosis import diagnose
from hxcore.jobs.recommendation import Recommendation
from hxcore.report.views import VIEWS
from hxcore.resolve.notes import Notice, Source
from hxcore.resolve.problem import Problem
from hxcore.results.parts import Diagnosis
from hxcore.results.rating import Design, SearchSummary
from hxcore.search.leaders import Leaders, knee


def design_result(
    problem: Problem,
    leaders: Leaders,
    summary: SearchSummary,
    trials: optuna.Study,
    *,
    chosen: int | None = None,
    diagnosis: Diagnosis | None = None,
) -> Design:
    """`chosen` is the best one's place among the leaders, if not their first or their knee."""
    rated = leaders.rated
    stopped = any(warning.code == "interrupted" for warning in problem.notes.warnings)
    is_exact = summary.sampler == "exact" and not stopped
    if rated is None:
        notes = [*(case.notes for case in problem.cases), problem.notes]
        return Design(
            best=None,
            search=summary,
            warnings=once(warning for each in notes for warning in each.warnings),
            assumptions=once(assumption for each in notes for assumption in each.assumptions),
            diagnosis=diagnosis or diagnose(problem),
            optuna_study=trials,
            _problem=problem,
            _views=VIEWS,
            _recommendation=Recommendation(problem, None, exact=is_exact),
        )
    is_front = len(summary.objective) == 2
    if chosen is None:
        chosen = leaders.table[knee(rated.scores[:, leaders.table]) if is_front else 0]
    brief = [
        replace(
            alternative(problem, rated, row),
            knee=bool(is_front and row == chosen),
            chosen=summary.chosen,
        )
        for row in range(len(rated))
    ]
    ranked = tuple(brief[row] for row in leaders.table)
    best = rate_found(problem, rated.banks.take(np.array([chosen])), VIEWS)
    warnings = [*best.warnings, *_search_warnings(problem, summary.objective)]
    cited = (
        Source.of("objective", entry.name, entry.origin, entry.record.source)
        for entry in problem.goals.objectives
    )
    best = replace(best, warnings=tuple(warnings), sources=(*best.sources, *cited))
    return Design(
        best=best,
        search=replace(summary, values=brief[chosen].values),
        warnings=best.warnings,
        assumptions=best.assumptions,
        runners_up=() if is_front else ranked[1:],
        fewest_hairpins=None if leaders.fewest is None else brief[leaders.fewest],
        best_unsplit=None if leaders.unsplit is None else brief[leaders.unsplit],
        pareto=ranked if is_front else (),
        optuna_study=trials,
        _ranked=ranked,
        _problem=problem,
        _views=VIEWS,
        _recommendation=Recommendation(problem, best, exact=is_exact),
    )


def _search_warnings(problem: Problem, objectives: Sequence[str]) -> list[Notice]:
    fins = problem.space.sections.surface.outside_area
    if "area" in objectives and fins.any() and not fins.all():
        return [
            Notice(
                "fins-count-as-area",
                "The area objective counts what fins or a surface add, so it favours plain pipe. "
                "A cost or "
                '"hairpins" objective lets them compete.',
            )
        ]
    return []
