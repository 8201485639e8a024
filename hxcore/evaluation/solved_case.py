"""One candidate rated in one case, with its stations kept."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from hxcore.display import show
from hxcore.errors import InputError
from hxcore.hardware.banks import Banks
from hxcore.reading.plausible import STATED_FOULING
from hxcore.resolve.limits import resolve_spreads
from hxcore.resolve.problem import Problem, ResolvedCase
from hxcore.thermal.area_errors import area_errors
from hxcore.thermal.confidence import AreaErrors
from hxcore.thermal.passage import Passage
from hxcore.thermal.pressure_drop import add_pressure_drops, end_temperatures, mean_passage
from hxcore.thermal.ratings import solve
from hxcore.thermal.service import COLD, HOT, STREAMS, Service
from hxcore.thermal.transfer import Factors, Solution
from hxcore.units import Array


class SolvedCase:
    """If no area could do the duty, films and friction are those of plain counter-current flow."""

    def __init__(
        self, problem: Problem, case: ResolvedCase, bank: Banks, factors: Factors | None = None
    ) -> None:
        self.problem, self.case, self.bank, self.factors = problem, case, bank, factors
        self.study, self.job = problem.study, problem.job
        self.service = service = replace(case.service, spreads=None)
        solution = solve(service, bank, factors)
        self.reachable = solution.stations is not None
        if not self.reachable:
            solution = self._stand_in()
        assert solution.stations is not None
        assert solution.gradients is not None
        self.stations, self.gradients = solution.stations, solution.gradients
        self.transfer = solution.transfer
        self.weights = self.stations.area / self.stations.area.sum()
        self.ratings = add_pressure_drops(service, bank, self.transfer)
        self._solution = replace(solution, transfer=self.transfer.take(np.array([0])))
        if not self.reachable:
            self.transfer.required_area[0] = np.inf
        elif problem.job == "simulate":
            # A pinched exchanger has area to spare that no duty can show.
            self.stations.conductance *= bank.area[0] / self.transfer.required_area[0]
            self.transfer.required_area[0] = bank.area[0]
        if not self.transfer.settled[0]:
            raise InputError(
                "the duties of this bank's sub-banks did not converge, so it cannot be rated. "
                "Try the other model, or equal counts of paths."
            )
        self._check_laws()
        if case.limits.min_confidence:
            self.transfer.errors = self.errors

    def _check_laws(self) -> None:
        films = self.stations.films
        for side, stream in enumerate(self.service.streams):
            most = films.fouling[side].max()
            is_void = (~films.fouling_in_range[side] & ~films.usable[side]).any()
            if stream.law and (is_void or not STATED_FOULING.holds(most)):
                found = "no resistance, outside its range" if is_void else show(most, "fouling")
                raise InputError(
                    f"{STREAMS[side]}.fouling: {stream.law.record.name!r} gives {found} at the end "
                    "of the run, which no deposit has. Check its constants and their units."
                )

    @cached_property
    def errors(self) -> AreaErrors:
        spreads = resolve_spreads(self.case.study)
        if self.job == "simulate" or not self.reachable:
            spreads = replace(spreads, of_service=np.zeros(4))
        return area_errors(self.service, spreads, self.bank, self._solution, solve)

    @property
    def confidence(self) -> float:
        """The chance of meeting the duty. A simulation at a pinch has area to spare for it."""
        overdesign = self.bank.area / self._solution.transfer.required_area - 1
        return float(self.errors.chance(overdesign)[0]) * self.reachable

    def _stand_in(self) -> Solution:
        bank = replace(self.bank, cocurrent=np.array([False]))
        bank.sub_banks = np.array([1])
        service = replace(self.service, local_pressure=False, fall=None)
        solution = solve(service, bank, self.factors)
        if solution.stations is None:
            solution = solve(service.with_duty(0.99 * service.duty), bank, self.factors)
        return solution

    @property
    def inner(self) -> int:
        """The stream in the tube."""
        return HOT if self.bank.hot_inside[0] else COLD

    @cached_property
    def ends(self) -> Array:
        """Each stream's inlet and mixed outlet temperatures."""
        drops = self.ratings.pressure_drop[:, 0] * self.reachable
        return np.array([end_temperatures(self.service, side, drops[side]) for side in (HOT, COLD)])

    def mean(self, values: Any) -> float:
        """Over the area."""
        return float(np.sum(self.weights * values))

    def passage(self, side: int) -> Passage:
        return mean_passage(self.service, side, self.bank, np.array([0]))

    @cached_property
    def layers(self) -> dict[str, Array]:
        """Each resistance at each station, on the outside area, from the hot stream to the cold."""
        return self.stations.films.layers(self.bank.sections.wall_resistance)

    @cached_property
    def shares(self) -> dict[str, float]:
        whole = self.stations.films.resistance
        return {name: self.mean(layer / whole) for name, layer in self.layers.items()}

    @property
    def controlling(self) -> str:
        return max(self.shares, key=self.shares.__getitem__)

    def area_change(self, service: Service) -> float | None:
        """The area that another model of the service would require, over this one's, less 1."""
        if not self.reachable:
            return None
        other = solve(service, self.bank, self.factors).transfer
        required = self.transfer.required_area[0]
        return float(other.required_area[0] / required - 1) if other.usable[0] else None
