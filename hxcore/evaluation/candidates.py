"""Works out the values of `Candidates`, each when a rule or an objective reads it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from hxcore.contracts.checked_correlation import CheckedCorrelation
from hxcore.evaluation.local import LocalSource
from hxcore.hardware.banks import Banks
from hxcore.registry import named
from hxcore.resolve.corrosion import corrosion_limits
from hxcore.resolve.costing import missing_costs, total_of
from hxcore.resolve.equipment import EQUIPMENT_VALUES, EquipmentValues
from hxcore.resolve.methods import CHANNELS
from hxcore.resolve.problem import Problem, ResolvedCase
from hxcore.thermal.boiling_flux import highest_boiling_flux
from hxcore.thermal.fluid import LIQUID, PHASES
from hxcore.thermal.pressure_drop import (
    Ratings,
    add_pressure_drops,
    mass_flux,
    mean_value,
    pumping_power,
)
from hxcore.thermal.ratings import solve
from hxcore.thermal.service import STREAMS
from hxcore.thermal.stability import paths_are_stable
from hxcore.thermal.stations import Stations
from hxcore.thermal.transfer import Factors, fouling_at
from hxcore.units import Array, Integers, Mask

#: Each velocity is the mass flux over this value of the rating.
_DIVISORS = {
    "lowest_velocity": "greatest_density",
    "highest_velocity": "least_density",
    "highest_liquid_velocity": "least_liquid_density",
    "mach": "least_choking_flux",
}
_OF_TRANSFER = {
    "film_coefficient": "film",
    "film_in_range": "film_in_range",
    "fouling": "fouling",
    "extreme_wall_temperature": "extreme_wall",
    "extreme_clean_wall_temperature": "extreme_clean_wall",
}


class RatingNeeded(BaseException):
    """A function read what only a rating gives, of candidates that have none yet.

    It is no Exception, so that it passes through a plugin's own handlers.
    """


@dataclass
class CandidateSource:
    """Candidates in one case, rated or not. `drop_bound` stands in for an unrated pressure drop."""

    problem: Problem
    case: ResolvedCase
    banks: Banks
    ratings: Ratings | None = None
    drop_bound: Array | None = None
    factors: Factors | None = None
    stations: Stations | None = None

    def take(self, rows: Mask | Integers) -> "CandidateSource":
        if rows.dtype == bool and rows.all():
            return self
        return replace(
            self,
            banks=self.banks.take(rows),
            ratings=None if self.ratings is None else self.ratings.take(rows),
            drop_bound=None if self.drop_bound is None else self.drop_bound[:, rows],
            factors=None if self.factors is None else self.factors.take(rows),
            stations=None,
        )

    def value(self, path: tuple[str, ...], name: str) -> Any:
        if not path:
            return self._of_whole(name)
        side = STREAMS.index(path[0])
        return self._of_stream(side, name) if len(path) == 1 else self._local.value(side, name)

    def rerated(
        self, *, fouling: bool, remixing: bool, friction: str | None
    ) -> "CandidateSource | None":
        service = replace(self.case.service, spreads=None)
        factors = self.factors or Factors.none(len(self._rated))
        factors = replace(factors, fouling=factors.fouling * fouling)
        if not remixing:
            service = replace(service, bends_remix=False)
        if friction is not None:
            entries = named(self.problem.registry.correlations, friction)
            entry = next((e for e in entries if e.record.predicts == "friction"), None)
            if entry is None:
                return None
            other = CheckedCorrelation(entry.record, entry.origin)
            service = service.using(other, entry.record.channels)
        solution = solve(service, self.banks, factors)
        if solution.stations is None:
            return None
        return replace(
            self,
            case=replace(self.case, service=service),
            ratings=add_pressure_drops(service, self.banks, solution.transfer),
            factors=factors,
            stations=solution.stations,
        )

    @property
    def _rated(self) -> Ratings:
        if self.ratings is None:
            raise RatingNeeded
        return self.ratings

    @property
    def _pressure_drop(self) -> Array:
        return self._rated.pressure_drop if self.drop_bound is None else self.drop_bound

    @cached_property
    def _local(self) -> LocalSource:
        service, banks = replace(self.case.service, spreads=None), self._rated.banks
        stations = self.stations or solve(service, banks, self.factors).stations
        assert stations is not None
        return LocalSource(service, banks, stations)

    @cached_property
    def capital(self) -> tuple[Array, Mask]:
        """The cost, and where the cost model holds."""
        if self.problem.costing is None:
            raise missing_costs(self.problem.registry)
        items, inside = self.problem.costing.capital(self.banks)
        return total_of(items), inside

    def _of_whole(self, name: str) -> Any:
        problem, service = self.problem, self.case.service
        if name in EQUIPMENT_VALUES:
            prices = problem.study.cost.prices if problem.study.cost else {}
            values = EquipmentValues(problem.space, self.banks, problem.design_pressure, prices)
            return EQUIPMENT_VALUES[name](values)
        match name:
            case "inner_stream":
                return np.where(self.banks.hot_inside, "hot", "cold")
            case "duty":
                return service.duty
            case "overdesign":
                return self._rated.overdesign
            case "pumping_power":
                return pumping_power(service, self._pressure_drop)
            case "highest_boiling_flux":
                return highest_boiling_flux(service, self._rated.banks)
            case "capital_cost":
                return self.capital[0]
            case "annual_cost":
                capital, power = self.capital[0], self._of_whole("pumping_power")
                assert problem.costing is not None
                return total_of(problem.costing.annual(capital, service, power))
        return getattr(self._local, name)

    def _of_stream(self, side: int, name: str) -> Any:
        service, banks = self.case.service, self.banks
        if name in _DIVISORS:
            divisor = getattr(self._rated.transfer, _DIVISORS[name])
            return mass_flux(service, banks)[side] / divisor[side]
        if name == "fouling" and self.ratings is None and not service.streams[side].law:
            # A sub-bank's outlet could move it to another band of temperature, but not of velocity.
            bands = service.streams[side].fouling
            if np.isinf([bands.above[:, 1], bands.up_to[:, 1]]).all():
                outlets = service.by_stream("outlet") + np.zeros(len(banks))
                return fouling_at(service, banks, outlets)[0][side]
        if name in _OF_TRANSFER:
            return getattr(self._rated.transfer, _OF_TRANSFER[name])[side]
        match name:
            case "pressure_drop":
                return self._pressure_drop[side]
            case "velocity" | "reynolds" | "mass_flux" | "hydraulic_diameter":
                return mean_value(service, side, banks, name)
            case "film_share":
                return self._local.shares[f"{STREAMS[side]} film"]
            case "paths":
                return banks.paths[side].astype(float)
            case "paths_are_stable":
                return paths_are_stable(service, side, self._rated)
            case "in_tube":
                return banks.in_tube[side]
            case "friction":
                tube, annulus = (
                    service.methods_of(side)("friction", c)[0].record.name for c in CHANNELS
                )
                return np.where(banks.in_tube[side], tube, annulus)
        return self._of_service(side, name)

    def _of_service(self, side: int, name: str) -> Any:
        stream = self.case.service.streams[side]
        fluid = stream.fluid
        match name:
            case "name":
                return STREAMS[side]
            case "fluid":
                return fluid.source.name
            case "corrosion_limits":
                typed = getattr(self.case.study, STREAMS[side]).fluid
                return corrosion_limits(self.problem.registry, fluid.source.name, typed)
            case "phases":
                return tuple(PHASES[phase] for phase in fluid.tables)
            case "pressure":
                return fluid.pressure
            case "inlet_quality" | "outlet_quality":
                enthalpy = getattr(stream, name.replace("quality", "enthalpy"))
                return float(fluid.quality(np.array(enthalpy)))
            case "mean_viscosity" | "mean_conductivity":
                return float(
                    fluid.mixed(name.removeprefix("mean_"), np.array(stream.mean_enthalpy))
                )
            case "boiling_point":
                return fluid.bubble if 0 < fluid.bubble < np.inf else None
            case "dew_point":
                return fluid.dew if 0 < fluid.dew < np.inf else None
            case "freezing_point":
                return (fluid.freezing_point or None) if LIQUID in fluid.tables else None
            case "saturation":
                glide = fluid.two_phase.temperature if fluid.two_phase else np.zeros(1)
                return fluid.saturation_at(glide[[0, -1]].mean())
            case "max_pressure_drop":
                limit = self.case.limits.streams[side].max_pressure_drop
                return limit if limit < np.inf else None
            case "design_pressure":
                return self.problem.design_pressures[side]
            case "film_is_given":
                return stream.film_coefficient is not None
        return getattr(stream, name)
