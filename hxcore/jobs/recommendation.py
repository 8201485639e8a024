"""The design to buy: sure enough, true to good practice, and then the cheapest."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hxcore import defaults
from hxcore.analysis.construction import alternative
from hxcore.analysis.rating_result import once, rate_found
from hxcore.contracts.rule import Rule
from hxcore.display import show
from hxcore.errors import InputError, PluginError, listed
from hxcore.evaluation.candidates import CandidateSource
from hxcore.evaluation.objectives import PluginScorer, objectives_of
from hxcore.evaluation.preference import PreferenceScorer
from hxcore.jobs.progress import Progress
from hxcore.registry import Entry, named
from hxcore.report.sentences import build_text
from hxcore.report.views import VIEWS
from hxcore.resolve.allowance import with_allowance
from hxcore.resolve.problem import Problem, with_confidence, with_exchanger
from hxcore.results.parts import Recommended
from hxcore.results.rating import Rating
from hxcore.search.batch import RatedBatch, rate_all
from hxcore.search.exact import ExactSearch
from hxcore.search.leaders import Leaders
from hxcore.study.study import changed
from hxcore.thermal.service import STREAMS

#: Sub-banks that may be rated in one space: as a rule, where a rating is dear, and in a trial.
_EFFORT, _SMALL_EFFORT, _TRIAL_EFFORT = 8000, 1200, 300
#: Preferences that gave way, for which the search is run again to say what keeping them takes.
_MOST_TRADES = 2
_MORE_DROP = 3.0
#: What a design from an unfinished search may cost, over the cheapest.
_MOST_DEARER = 2.0


@dataclass(frozen=True)
class Found:
    """One candidate, and the problem whose space it is from."""

    problem: Problem
    rated: RatedBatch

    @property
    def score(self) -> float:
        return float(self.rated.scores[0, 0])

    @property
    def cost(self) -> float:
        return PreferenceScorer.cost_of(self.score)

    def broken(self, preferences: Sequence[Entry[Rule]]) -> dict[str, Entry[Rule]]:
        return PreferenceScorer.broken(self.score, preferences)


class Recommendation:
    """Searched for when first asked, since a sweep or a script may never ask.

    `least` is the rating of the study's own best, to say why this one differs.
    """

    def __init__(self, problem: Problem, least: Rating | None, *, exact: bool) -> None:
        self._problem, self._least = problem, least
        is_dear = any(case.service.falling for case in problem.cases)
        self._effort = _EFFORT if exact and not is_dear else _SMALL_EFFORT
        #: Once it has searched: whether nothing better, or nothing at all, was left unrated.
        self.proven = True
        #: Told how many candidates are settled, of how many.
        self.progress: Progress | None = None

    def __call__(self) -> Recommended | None:
        return self._brief

    @cached_property
    def found(self) -> Found | None:
        preferences = self._problem.goals.preferences
        best = self._search(self._problems, preferences, is_trial=False)
        if self.proven or (best and not best.broken(preferences)):
            return best
        # The effort went on designs that keep more, and the last few tried may be absurd.
        if (cheapest := self._search(self._problems, (), is_trial=False)) is None:
            return best
        problem = cheapest.problem
        scorer = PreferenceScorer(problem, _scorer(problem, _cost_name(problem)), preferences)
        cheapest = Found(problem, rate_all(problem, [scorer], cheapest.rated.banks))
        is_fair = best and best.cost < _MOST_DEARER * cheapest.cost and best.score < cheapest.score
        return best if is_fair else cheapest

    @cached_property
    def rating(self) -> Rating:
        assert self.found is not None
        return rate_found(self.found.problem, self.found.rated.banks, VIEWS)

    @cached_property
    def _problems(self) -> list[Problem]:
        """The sections first: they are few, and one that wins rules out most of the study's own."""
        own = with_confidence(self._problem, defaults.CONFIDENCE)
        return [with_allowance(each) for each in (*_standard(own), own)]

    def _search(
        self, problems: Sequence[Problem], ranked: Sequence[Entry[Rule]], *, is_trial: bool
    ) -> Found | None:
        """A trial is brief, heeds no warnings, and must keep the first of the `ranked`."""
        effort, cutoff = (
            (_TRIAL_EFFORT, 2 ** (len(ranked) - 1)) if is_trial else (self._effort, np.inf)
        )
        best: Found | None = None
        done, proven, whole = 0, True, sum(each.space.candidates for each in problems)
        for problem in problems:
            leaders = Leaders(1, alternatives=False)
            leaders.cutoff = cutoff if best is None else best.score
            scorer = PreferenceScorer(problem, _scorer(problem, _cost_name(problem)), ranked)
            search = ExactSearch(
                problem, [scorer], leaders, effort, None if is_trial else scorer.surcharge
            )
            try:
                for _ in search.steps():
                    if self.progress:
                        self.progress(done + int(search.progress * problem.space.candidates), whole)
            except InputError:
                if problem is problems[-1]:
                    raise
                # The study never asked its plugins to rate fins or bundles, or to price them.
                proven = False
                continue
            done, proven = done + problem.space.candidates, proven and search.proven
            if leaders.rated is not None:
                rival = leaders.rated.take(leaders.table)
                if rival.scores[0, 0] <= leaders.cutoff:
                    best = Found(problem, rival)
        self.proven &= proven or is_trial
        return best

    @cached_property
    def _brief(self) -> Recommended | None:
        if (found := self.found) is None:
            return None
        problem, banks = found.problem, found.rated.banks
        try:
            brief = alternative(problem, rate_all(problem, objectives_of(problem), banks), 0)
        except InputError:  # The study's prices need not cover a section, such as its fins.
            brief = alternative(replace(problem, costing=None), found.rated, 0, scored=False)
        source = CandidateSource(problem, problem.cases[0], banks)
        indices = {n: float(_scorer(problem, n).values(source)[0][0]) for n in defaults.INDICES}
        broken = found.broken(problem.goals.preferences)
        given_up = list(broken)
        return Recommended(
            **vars(replace(brief, values=brief.values | indices)),
            confidence=self.rating.confidence,
            warnings=self.rating.warnings,
            given_up=tuple(given_up),
            trade_offs=tuple(self._trade_off(broken[n], given_up) for n in given_up[:_MOST_TRADES]),
            reason=self._reason(given_up),
        )

    def _reason(self, given_up: Sequence[str]) -> str:
        """Why it is not the study's own best; empty if it is."""
        least, goals, bought = self._least, self._problem.goals, self.rating
        if least is None or least.exchanger == bought.exchanger:
            return ""
        its_own = {*given_up, *(warning.code for warning in bought.warnings)}
        told = {warning.code for warning in least.warnings} - its_own
        avoided = once(r.name for r in (*goals.preferences, *goals.advice) if r.name in told)
        reasons = []
        if min(each.confidence for each in (least, *least.cases)) < defaults.CONFIDENCE:
            reasons.append(f"reaches a {100 * defaults.CONFIDENCE:g} % chance")
        if avoided:
            reasons.append(f"avoids the warning{'s' * (len(avoided) > 1)} {listed(avoided)}")
        if not reasons:
            assert self.found is not None
            walls = self.found.problem.space.corrosion is not None
            reasons.append("is the cheapest" + " that allows for corrosion" * walls)
        if bought.area < least.area and bought.exchanger.section and not least.exchanger.section:
            reasons.append("is a listed section, which the study's own pipes do not include")
        return f"it {' and '.join(reasons)}"

    def _trade_off(self, rule: Entry[Rule], given_up: Sequence[str]) -> str:
        """What it would take to keep a preference that gave way."""
        name, preferences = rule.name, self._problem.goals.preferences
        ranked = [rule, *(each for each in preferences if each is not rule)]

        def keeping(more_drop: float) -> tuple[Found | None, list[str]]:
            """The best design that keeps it, and what gives way in its place."""
            problems = [_with_drops(each, more_drop) for each in self._problems]
            found = self._search(problems, ranked, is_trial=True)
            return found, [n for n in found.broken(ranked) if n not in given_up] if found else []

        eased, lost = keeping(_MORE_DROP)
        if eased and not lost and (needed := self._drops_needed(eased)):
            return f"The rule {name} gave way. A {listed(needed)} would keep it."
        found, lost = keeping(1.0) if eased and self._drops_needed(eased) else (eased, lost)
        if found is None:
            told = [each.message for each in self.rating.warnings if each.code == name][:1]
            return " ".join([f"The rule {name} gave way: no design was found to keep it.", *told])
        built = alternative(replace(found.problem, costing=None), found.rated, 0, scored=False)
        return (
            f"The rule {name} gave way to {listed(lost) or 'cost'}. "
            f'search.require = ["{name}"] keeps it, '
            f"with {build_text(built.exchanger)}."
        )

    def _drops_needed(self, found: Found) -> list[str]:
        allowed = [[s.max_pressure_drop for s in c.limits.streams] for c in self._problem.cases]
        drops = found.rated.pressure_drop[..., 0].T
        return [
            f"{side}.max_pressure_drop of {show(1.005 * drop.max(), 'pressure_drop')}"
            for side, drop, most in zip(STREAMS, drops, np.array(allowed).T, strict=True)
            if (drop > most).any()
        ]


def _cost_name(problem: Problem) -> str:
    if problem.costing is None:
        return defaults.RECOMMENDING
    return defaults.ANNUAL_COST if problem.costing.is_annual else defaults.CAPITAL_COST


def _scorer(problem: Problem, name: str) -> PluginScorer:
    return PluginScorer(named(problem.registry.objectives, name)[-1], problem)


def _with_drops(problem: Problem, factor: float) -> Problem:
    cases = []
    for case in problem.cases:
        hot, cold = (
            replace(own, max_pressure_drop=factor * own.max_pressure_drop)
            for own in case.limits.streams
        )
        cases.append(replace(case, limits=replace(case.limits, streams=(hot, cold))))
    return replace(problem, cases=cases)


def _standard(problem: Problem) -> list[Problem]:
    """The same duty on the standard sections, if the study leaves room for them."""
    if not problem.study.exchanger._pipes_are_open:
        return []
    is_food = any(row.food for each in problem.exposures for row in each.limits)
    lists = [defaults.HYGIENIC_SECTIONS] * is_food + [defaults.SECTIONS]
    studies = [changed(problem.study, {"exchanger.sections": name}) for name in lists]
    try:
        return [with_exchanger(problem, study) for study in studies]
    except PluginError:
        raise
    except InputError:  # The study's surface fits none of them.
        return []
