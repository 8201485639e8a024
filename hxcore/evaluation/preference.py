"""Ranks candidates by the preferences that they keep, and then by what they cost."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields, replace

import numpy as np

from hxcore.contracts.rule import Rule
from hxcore.errors import InputError
from hxcore.evaluation.candidates import CandidateSource, RatingNeeded
from hxcore.evaluation.objectives import PluginScorer
from hxcore.evaluation.rules import holds
from hxcore.hardware.banks import Banks, HairpinsNeeded
from hxcore.registry import Entry
from hxcore.resolve.equipment import by_material
from hxcore.resolve.problem import Problem
from hxcore.thermal.limits import Performance
from hxcore.thermal.pressure_drop import Ratings
from hxcore.units import Array, Mask

#: Each rule that only warns raises a design's cost by this factor.
WARNING_COST = 1.1
#: A score has only so many digits.
_MOST_PREFERENCES = 36
#: Costs are mapped to 0..1 by their logarithm, between e to the minus this and e to this.
_SPAN = 40.0
#: Of that logarithm to a score of 1, with room left for warnings.
_SCALE = 2 * _SPAN + 10


@dataclass(frozen=True)
class PreferenceScorer:
    """The whole part of a score adds up the broken preferences, each worth more than all that rank
    below it. The fraction rises with the cost."""

    problem: Problem
    cost: PluginScorer
    preferences: Sequence[Entry[Rule]]

    @property
    def name(self) -> str:
        return self.cost.name

    @property
    def rises_with_hairpins(self) -> bool:
        return self.cost.rises_with_hairpins

    def lower_bound(self, banks: Banks, best: Sequence[Performance]) -> Array:
        """Only rules that need no rating count. Of those that read the count of hairpins, only
        built-in ones do, since none of them is cured by adding more."""
        keys = [banks.sections.number, *(getattr(banks, f.name) for f in _OF_GROUP)]
        is_first = np.append(True, np.diff(np.stack(keys), axis=1).any(axis=0))[: len(banks)]
        groups, group = replace(banks.take(is_first), hairpins=None), np.cumsum(is_first) - 1
        bound = _fraction(self.cost.lower_bound(banks, best))
        for rule, worth in _worths(self.preferences) if len(banks) else ():
            with suppress(RatingNeeded):
                try:
                    bound += worth * _breaks(rule, self._unrated(groups))[group]
                except HairpinsNeeded:
                    bound += worth * (rule.origin.built_in and _breaks(rule, self._unrated(banks)))
        return bound

    def _unrated(self, banks: Banks) -> list[CandidateSource]:
        return [CandidateSource(self.problem, case, banks) for case in self.problem.cases]

    def score(self, ratings: Sequence[Ratings], acceptable: Mask) -> tuple[Array, Mask]:
        cost, trusted = self.cost.score(ratings, acceptable)
        score = _fraction(cost)
        for rows, sources in self._sources(ratings, acceptable):
            for rule, worth in _worths(self.preferences):
                score[rows] += worth * _breaks(rule, sources)
        return score, trusted

    def surcharge(self, ratings: Sequence[Ratings]) -> Array:
        """What warnings add to the scores. It is asked only of would-be leaders."""
        count = np.zeros(len(ratings[0]))
        for rows, sources in self._sources(ratings, np.ones(len(count), dtype=bool)):
            for rule in self.problem.goals.advice:
                count[rows] += _breaks(rule, sources)
        return count * np.log(WARNING_COST) / _SCALE  # type: ignore[no-any-return]

    @staticmethod
    def broken(score: float, preferences: Sequence[Entry[Rule]]) -> dict[str, Entry[Rule]]:
        """Those that a design with this score breaks; of several with one name, the last."""
        return {rule.name: rule for rule, worth in _worths(preferences) if int(score) & worth}

    @staticmethod
    def cost_of(score: float) -> float:
        return float(np.exp(score % 1 * _SCALE - _SPAN))

    def _sources(
        self, ratings: Sequence[Ratings], wanted: Mask
    ) -> Iterator[tuple[Mask, list[CandidateSource]]]:
        """One material at a time, so that the rules share what they work out."""
        for rows in (wanted & own for own in by_material(self.problem.space, ratings[0].banks)):
            if rows.any():
                cases = zip(self.problem.cases, (each.take(rows) for each in ratings), strict=True)
                yield rows, [CandidateSource(self.problem, case, r.banks, r) for case, r in cases]


_OF_GROUP = [f for f in fields(Banks) if f.name not in ("sections", "hairpins", "flow_factor")]


def _breaks(rule: Entry[Rule], cases: Sequence[CandidateSource]) -> Mask:
    return ~np.all([holds(rule, source) for source in cases], axis=0)  # type: ignore[no-any-return]


def _worths(preferences: Sequence[Entry[Rule]]) -> list[tuple[Entry[Rule], int]]:
    if len(preferences) > _MOST_PREFERENCES:
        raise InputError(
            f"search.waive: {len(preferences)} preferences are too many to rank. Waive or require "
            f"some, to leave {_MOST_PREFERENCES}."
        )
    return [(rule, 2**place) for place, rule in enumerate(preferences[::-1])][::-1]


def _fraction(cost: Array) -> Array:
    logarithm = np.log(np.clip(cost, np.exp(-_SPAN), np.exp(_SPAN)))
    return (logarithm + _SPAN) / _SCALE
