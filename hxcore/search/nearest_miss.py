"""The candidate that comes nearest to a study that nothing meets."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hxcore.evaluation.objectives import Scorer, rounded
from hxcore.hardware.banks import Banks
from hxcore.resolve.problem import Problem
from hxcore.search.batch import RatedBatch, rate_all
from hxcore.search.exact import ExactSearch
from hxcore.search.leaders import Leaders
from hxcore.thermal.limits import Performance, StreamLimits, checks, rated_performance
from hxcore.thermal.pressure_drop import Ratings
from hxcore.units import Array, Mask

#: Sub-banks that each search may rate. A wider space with nothing in it would take minutes.
_EFFORT = 8000


@dataclass(frozen=True)
class _Excess:
    """How far candidates are from a problem's limits."""

    problem: Problem
    name = "excess"
    rises_with_hairpins = False

    def lower_bound(self, banks: Banks, best: Sequence[Performance]) -> Array:
        utilisations = [
            check.utilisation
            for case, each in zip(self.problem.cases, best, strict=True)
            for check in checks(case.service, case.limits, banks, each)
        ]
        # Of those that break nothing but the model's range, the smallest.
        return rounded(
            sum((np.log(np.maximum(each, 1)) for each in utilisations), 1e-9 * banks.area)
        )

    def score(self, ratings: Sequence[Ratings], acceptable: Mask) -> tuple[Array, Mask]:
        scores = self.lower_bound(ratings[0].banks, [rated_performance(each) for each in ratings])
        return scores, np.ones_like(acceptable)


def nearest_miss(problem: Problem) -> RatedBatch | None:
    """The candidate that breaks the limits least; if possible, one that is sound in itself."""
    free = (StreamLimits(), StreamLimits())
    unchecked = dict.fromkeys(("check_wall", "check_outlet", "exclude_outside_range"), False)
    no_margin = {"min_overdesign": -1.0, "min_confidence": 0.0}
    relaxations: list[tuple[Problem, dict[str, Any]]] = [
        (problem, {"exclude_outside_range": False}),
        (problem, {"streams": free}),
        (without_rules(problem), {"streams": free, **no_margin, **unchecked}),
    ]
    for start, relaxation in relaxations:
        cases = [replace(case, limits=replace(case.limits, **relaxation)) for case in start.cases]
        miss, _ = best_within_effort(replace(start, cases=cases), _Excess(problem))
        if miss:
            return miss
    return None


def without_rules(problem: Problem) -> Problem:
    return replace(problem, goals=replace(problem.goals, exclusions=[]))


def best_within_effort(
    problem: Problem, objective: Scorer, start: Banks | None = None
) -> tuple[RatedBatch | None, bool]:
    """The best found with bounded effort, from `start` on, and whether it is proven."""
    leaders = Leaders(1, alternatives=False)
    if start is not None:
        leaders.add(rate_all(problem, [objective], start))
    search = ExactSearch(problem, [objective], leaders, _EFFORT).run()
    return leaders.rated and leaders.rated.take(leaders.table), search.proven
