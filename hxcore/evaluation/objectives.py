"""Scores candidates: exactly once they are rated, and by a lower bound before."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from hxcore.contracts.candidates import Candidates
from hxcore.contracts.checked_rule import checked_objective, who
from hxcore.contracts.rule import Objective
from hxcore.errors import PluginError
from hxcore.evaluation.candidates import CandidateSource, RatingNeeded
from hxcore.hardware.banks import Banks
from hxcore.registry import Entry
from hxcore.resolve.equipment import by_material
from hxcore.resolve.problem import Problem
from hxcore.thermal.limits import Performance
from hxcore.thermal.pressure_drop import Ratings
from hxcore.units import Array, Mask

#: The score of a candidate that has none, such as one that a cost model cannot price.
UNKNOWN = 1e300


class Scorer(Protocol):
    """What a search minimises."""

    @property
    def name(self) -> str: ...

    @property
    def rises_with_hairpins(self) -> bool: ...

    def lower_bound(self, banks: Banks, best: Sequence[Performance]) -> Array:
        """Of unrated candidates, whose ratings in each case cannot better `best`."""

    def score(self, ratings: Sequence[Ratings], acceptable: Mask) -> tuple[Array, Mask]:
        """The scores, and where they can be trusted. Those that are `acceptable` must have one."""


def rounded(values: Array) -> Array:
    """To ten digits, so that two 3 m legs tie with one of 6 m."""
    mantissa, exponent = np.frexp(values)
    return np.ldexp(np.round(mantissa, 10), exponent)


@dataclass(frozen=True)
class PluginScorer:
    """A registered objective, in the problem's base case."""

    entry: Entry[Objective]
    problem: Problem

    @property
    def name(self) -> str:
        return self.entry.name

    @property
    def rises_with_hairpins(self) -> bool:
        return "hairpins" in self.entry.record.rises_with

    def lower_bound(self, banks: Banks, best: Sequence[Performance]) -> Array:
        promised = "pressure_drop" in self.entry.record.rises_with
        drop = best[0].pressure_drop if promised and best else None
        try:
            values, _ = self.values(
                CandidateSource(self.problem, self.problem.cases[0], banks, drop_bound=drop)
            )
        except RatingNeeded:
            return np.full(len(banks), -UNKNOWN)
        return rounded(np.where(np.isfinite(values), values, -UNKNOWN))

    def score(self, ratings: Sequence[Ratings], acceptable: Mask) -> tuple[Array, Mask]:
        base = ratings[0]
        rated = np.isfinite(base.transfer.required_area)
        values, trusted = np.full(len(base), np.nan), np.ones(len(base), dtype=bool)
        source = CandidateSource(self.problem, self.problem.cases[0], base.banks, base)
        values[rated], trusted[rated] = self.values(source.take(rated))
        known = np.isfinite(values)
        if (faulty := acceptable & rated & trusted & ~known).any():
            raise PluginError(
                f"{who(self.entry.record, self.entry.origin)} returned {values[faulty][0]:g} for "
                "an exchanger that meets the study. Expected a finite value."
            )
        return rounded(np.where(known, values, UNKNOWN)), trusted

    def values(self, source: CandidateSource) -> tuple[Array, Mask]:
        values, trusted = np.empty(len(source.banks)), np.ones(len(source.banks), dtype=bool)
        for rows in by_material(self.problem.space, source.banks):
            part = source.take(rows)
            candidates = Candidates(part)
            record, origin = self.entry.record, self.entry.origin
            values[rows] = checked_objective(record, origin, candidates, len(part.banks))
            if candidates._read.keys() & {"capital_cost", "annual_cost"}:
                cost, inside = part.capital
                strict = part.case.limits.exclude_outside_range
                trusted[rows] = inside if strict else ~np.isnan(cost)
        return values, trusted


def objectives_of(problem: Problem) -> list[Scorer]:
    return [PluginScorer(entry, problem) for entry in problem.goals.objectives]
