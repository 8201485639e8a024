"""Candidates rated in every case, and judged by the limits, the rules and the objectives."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hxcore.columns import Columns
from hxcore.evaluation.candidates import CandidateSource
from hxcore.evaluation.objectives import Scorer, rounded
from hxcore.evaluation.rules import holds
from hxcore.hardware.banks import Banks
from hxcore.resolve.problem import Problem, ResolvedCase
from hxcore.thermal.limits import ROUNDING, utilisations
from hxcore.thermal.pressure_drop import Ratings, pumping_power
from hxcore.thermal.ratings import rate
from hxcore.units import Array, Integers, Mask

#: The demand of a limit that is either met or broken.
BROKEN = 2.0


@dataclass
class RatedBatch(Columns):
    """Rules count only once `with_rules` has added them."""

    banks: Banks
    scores: Array  #: by objective
    limits: tuple[str, ...]
    utilisations: Array  #: by limit: the part of it that is used
    overdesign: Array  #: by case
    pressure_drop: Array  #: by case and stream
    pumping_power: Array  #: in the base case

    @classmethod
    def of(
        cls, problem: Problem, objectives: Sequence[Scorer], ratings: Sequence[Ratings]
    ) -> "RatedBatch":
        used = {
            _key(key, case): utilisation
            for case, each in zip(problem.cases, ratings, strict=True)
            for key, utilisation in utilisations(case.service, case.limits, each).items()
        }
        met = _met(np.stack(list(used.values())))
        scores, trusted = zip(*(each.score(ratings, met) for each in objectives), strict=True)
        if problem.costing:
            used["cost.model"] = np.where(np.all(trusted, axis=0), 0.0, BROKEN)
        return cls(
            banks=ratings[0].banks,
            scores=np.stack(scores),
            limits=tuple(used),
            utilisations=np.stack(list(used.values())),
            overdesign=np.stack([each.overdesign for each in ratings]),
            pressure_drop=np.stack([each.pressure_drop for each in ratings]),
            pumping_power=pumping_power(problem.cases[0].service, ratings[0].pressure_drop),
        )

    def with_rules(self, problem: Problem, ratings: Sequence[Ratings]) -> "RatedBatch":
        """Each exclusion is asked about the candidates that nothing has yet ruled out."""
        left = self.acceptable & (self.overdesign > -1).all(axis=0)
        used: dict[str, Array] = {}
        for rule in problem.goals.exclusions:
            for case, each in zip(problem.cases, ratings, strict=True):
                source = CandidateSource(problem, case, each.banks, each)
                broken = np.zeros_like(left)
                broken[left] = ~holds(rule, source.take(left))
                key = _key(f"rule {rule.name}", case)
                used[key], left = np.maximum(used.get(key, 0.0), BROKEN * broken), left & ~broken
        return replace(
            self,
            limits=(*self.limits, *used),
            utilisations=np.vstack([self.utilisations, *used.values()]),
        )

    @property
    def acceptable(self) -> Mask:
        return _met(self.utilisations)

    def ranking(self) -> Integers:
        """Best first. Ties go to fewer hairpins, less metal, less pumping, and a fixed order."""
        banks = self.banks
        route = banks.cocurrent, banks.hot_inside, banks.annulus_paths, banks.inner_paths
        fixed = *route, banks.legs, banks.leg_length, banks.sections.number
        ties = rounded(self.pumping_power), rounded(banks.metal), banks.counted
        return np.lexsort([*fixed, *ties, *self.scores[::-1]])

    def nearest(self) -> "RatedBatch":
        """The best of the acceptable ones; failing those, the one that is nearest to it."""
        excess = np.log(np.maximum(self.utilisations, 1)).sum(axis=0) * ~self.acceptable
        ranking = self.ranking()
        return self.take(ranking[[excess[ranking].argmin()]])


def rate_all(problem: Problem, objectives: Sequence[Scorer], banks: Banks) -> RatedBatch:
    ratings = [rate(case.service, banks) for case in problem.cases]
    return RatedBatch.of(problem, objectives, ratings).with_rules(problem, ratings)


def _key(key: str, case: ResolvedCase) -> str:
    return key if case.name == "base" else f"{key} ({case.name})"


def _met(used: Array) -> Mask:
    return np.asarray((used <= 1 + ROUNDING).all(axis=0))
