"""What a candidate must keep to, and how near it comes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from hxcore.hardware.banks import Banks
from hxcore.thermal.fluid import GAS, LIQUID
from hxcore.thermal.ratings import Ratings, mass_flux
from hxcore.thermal.service import COLD, HOT, STREAMS, Service
from hxcore.units import Array, Mask

#: A limit met but for rounding is met.
ROUNDING = 1e-9
#: The share of its temperature difference that a condensing stream's pressure drop may take.
MOST_NARROWING = 0.05
#: How far the coldest wall may be below a freezing point, K.
MOST_FROST = 10.0

RANGE_KEY = "method.outside_range"

Kind = Literal[
    "overdesign", "pressure_drop", "velocity", "mach", "min_velocity", "outlet", "choking", "wall",
    "wall_temperature",
]  # fmt: skip


@dataclass(frozen=True)
class StreamLimits:
    """Infinite, or 0 for a least value, where there is no limit."""

    max_pressure_drop: float = np.inf
    max_velocity: float = np.inf
    max_liquid_velocity: float = np.inf
    max_mach: float = np.inf
    min_velocity: float = 0.0


@dataclass(frozen=True)
class Limits:
    streams: tuple[StreamLimits, StreamLimits]
    min_overdesign: float
    check_wall: bool
    exclude_outside_range: bool
    check_outlet: bool = True
    assumed: frozenset[str] = field(default_factory=frozenset)


class Check(NamedTuple):
    """One limit. `utilisation` is the part of it that is used: above 1, it is broken."""

    key: str
    kind: Kind
    value: Array
    limit: Array | float
    utilisation: Array

    @property
    def met(self) -> Mask:
        return self.utilisation <= 1 + ROUNDING


class Performance(NamedTuple):
    """What the limits bear on: as rated, or at their most favourable for a bound."""

    overdesign: Array
    pressure_drop: Array
    losses: Array  #: the pressure drop without acceleration
    extreme_outlet: Array
    densities: Mapping[str, Array]


def rated_performance(ratings: Ratings) -> Performance:
    transfer = ratings.transfer
    return Performance(
        ratings.overdesign,
        ratings.pressure_drop,
        ratings.friction + ratings.fittings,
        transfer.extreme_outlet,
        vars(transfer),
    )


def checks(service: Service, limits: Limits, banks: Banks, values: Performance) -> Iterator[Check]:
    spare = np.maximum(1 + values.overdesign, 1e-30)
    least = limits.min_overdesign
    yield Check(
        "search.min_overdesign", "overdesign", values.overdesign, least, (1 + least) / spare
    )
    for side, name in enumerate(STREAMS):
        stream, drop = service.streams[side], values.pressure_drop[side]
        most = limits.streams[side].max_pressure_drop
        if most < np.inf:
            yield Check(f"{name}.max_pressure_drop", "pressure_drop", drop, most, drop / most)
        if stream.pressure_is_stated and limits.check_outlet:
            room = pressure_to_lose(service, side, values.extreme_outlet[side])
            yield Check(f"{name}.pressure", "outlet", drop, room, drop / room)
        if GAS in stream.fluid.tables and limits.check_outlet:
            used = choking(service, side, banks, values)
            yield Check(f"{name}.pressure", "choking", used, 1.0, used)
    yield from velocity_checks(limits, mass_flux(service, banks), values.densities)
    if limits.check_wall:
        with_hot_inside, with_cold_inside = banks.sections.wall_utilisation
        utilisation = np.where(banks.hot_inside, with_hot_inside, with_cold_inside)
        yield Check("exchanger.wall", "wall", utilisation, 1.0, utilisation)


def velocity_checks(
    limits: Limits, flux: Array, densities: Mapping[str, Array], only: int | None = None
) -> Iterator[Check]:
    for side in (HOT, COLD) if only is None else (only,):
        own, key = limits.streams[side], f"{STREAMS[side]}.max_velocity"
        ceilings: list[tuple[Kind, str, float]] = [
            ("velocity", "least_density", own.max_velocity),
            ("velocity", "least_liquid_density", own.max_liquid_velocity),
            ("mach", "least_choking_flux", own.max_mach),
        ]
        for kind, density, most in ceilings:
            if most < np.inf:
                value = flux[side] / densities[density][side]
                yield Check(key, kind, value, most, value / most)
        if least := own.min_velocity:
            value = flux[side] / densities["greatest_density"][side]
            yield Check(
                f"{STREAMS[side]}.min_velocity", "min_velocity", value, least, least / value
            )


def choking(service: Service, side: int, banks: Banks, values: Performance) -> Array:
    """How near a stream with vapour is to choking, which it does from 1.

    Isothermal flow, with s = G²/(ρ p) at the least density, chokes when s ≥ 1 or when its velocity
    heads K reach (1 − s)/s + ln s. Times s, that is K s + s − s ln s ≥ 1. With two phases only
    the first test is made.
    """
    stream, densities = service.streams[side], values.densities
    density, pressure = densities["least_density"][side], stream.fluid.pressure
    momentum = mass_flux(service, banks)[side] ** 2 / (density * pressure)
    if stream.fluid.changes_phase:
        return np.where(densities["least_choking_flux"][side] < np.inf, momentum, 0.0)
    heads = 2 * values.losses[side] / pressure * stream.mean_density / density
    return heads + momentum * (1 - np.log(np.minimum(momentum, 1)))  # type: ignore[no-any-return]


def pressure_to_lose(service: Service, side: int, extreme_outlet: Array) -> Array:
    """The drop that would bring a liquid to its vapour pressure, or any other stream to zero."""
    stream = service.streams[side]
    fluid = stream.fluid
    subcooled = fluid.changes_phase and stream.outlet < fluid.bubble - 1e-6
    if GAS in fluid.tables and not subcooled:
        return np.full_like(extreme_outlet, fluid.pressure)
    hottest = extreme_outlet if side == COLD else np.full_like(extreme_outlet, stream.outlet)
    # A sub-bank that boils at the inlet pressure is a range violation of its own.
    hottest = np.where(hottest >= fluid.bubble, stream.outlet, hottest)
    return np.maximum(fluid.pressure - fluid.vapour_pressure(hottest), 1e-9)


def saturation_shift(service: Service, side: int, ratings: Ratings) -> Array:
    """How far the pressure drop lowers the saturation temperature, K."""
    return service.streams[side].fluid.saturation_shift(ratings.pressure_drop[side])


class RangeViolation(NamedTuple):
    """A way of leaving what the model covers. Unless it `counts`, it only warns."""

    fault: str
    side: int
    where: Mask
    counts: bool = True


def range_violations(service: Service, ratings: Ratings) -> Iterator[RangeViolation]:
    transfer = ratings.transfer
    for side, stream in enumerate(service.streams):
        fluid, stated = stream.fluid, stream.pressure_is_stated
        yield RangeViolation("film", side, ~transfer.film_in_range[side])
        yield RangeViolation("friction", side, ~transfer.friction_in_range[side])
        yield RangeViolation("fittings", side, ~ratings.fittings_in_range[side])
        yield RangeViolation("fouling", side, ~transfer.fouling_in_range[side])
        outlet, (low, high) = transfer.extreme_outlet[side], fluid.data_range
        yield RangeViolation("properties", side, (outlet < low - 1e-6) | (outlet > high + 1e-6))
        if side == HOT and LIQUID in fluid.tables:
            # A touch of ice at one end only warrants advice.
            wall = np.minimum(transfer.mean_wall[side], transfer.extreme_wall[side] + MOST_FROST)
            yield RangeViolation("wall-freezing", side, wall < fluid.freezing_point)
        if fluid.changes_phase:
            if side == HOT:
                shift = saturation_shift(service, side, ratings)
                narrowed = shift > MOST_NARROWING * transfer.two_phase_difference[side]
                yield RangeViolation("saturation-shift", side, narrowed, stated)
        elif side == COLD and LIQUID in fluid.tables:
            yield RangeViolation("sub-bank-phase", side, outlet > fluid.bubble + 1e-6, stated)
            yield RangeViolation(
                "wall-boiling", side, transfer.extreme_wall[side] > fluid.bubble, stated
            )
        elif side == HOT and GAS in fluid.tables:
            yield RangeViolation("sub-bank-phase", side, outlet < fluid.dew - 1e-6, stated)


def utilisations(service: Service, limits: Limits, ratings: Ratings) -> dict[str, Array]:
    """The part of each limit that is used, the model's range among them; above 1, it is broken."""
    found: dict[str, Array] = {}
    for check in checks(service, limits, ratings.banks, rated_performance(ratings)):
        found[check.key] = np.maximum(check.utilisation, found.get(check.key, 0.0))
    unsound = ~(ratings.usable & ratings.transfer.settled)
    for violation in range_violations(service, ratings) if limits.exclude_outside_range else ():
        unsound |= violation.where & violation.counts
    return found | {RANGE_KEY: np.where(unsound, 2.0, 0.0)}
