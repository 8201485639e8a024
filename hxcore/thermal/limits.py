"""What a candidate must keep to, and how near it comes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from hxcore.hardware.banks import Banks
from hxcore.thermal.choking import choking, pressure_to_lose
from hxcore.thermal.confidence import AreaErrors
from hxcore.thermal.fluid import GAS
from hxcore.thermal.model_range import range_violations
from hxcore.thermal.pressure_drop import Ratings, mass_flux
from hxcore.thermal.service import COLD, HOT, STREAMS, Service
from hxcore.units import Array, Mask

#: A limit met but for rounding is met.
ROUNDING = 1e-9
RANGE_KEY = "method.outside_range"

Kind = Literal[
    "overdesign", "pressure_drop", "velocity", "mach", "min_velocity", "outlet", "choking", "wall",
    "wall_temperature", "confidence",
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
    min_confidence: float = 0.0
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
    errors: AreaErrors | None = None


def rated_performance(ratings: Ratings) -> Performance:
    transfer = ratings.transfer
    return Performance(
        ratings.overdesign,
        ratings.pressure_drop,
        ratings.friction + ratings.fittings,
        transfer.extreme_outlet,
        vars(transfer),
        transfer.errors,
    )


def checks(service: Service, limits: Limits, banks: Banks, values: Performance) -> Iterator[Check]:
    spare = np.maximum(1 + values.overdesign, 1e-30)
    least = limits.min_overdesign
    yield Check(
        "search.min_overdesign", "overdesign", values.overdesign, least, (1 + least) / spare
    )
    if (sure := limits.min_confidence) and values.errors:
        chance = values.errors.chance(values.overdesign)
        yield Check("search.min_confidence", "confidence", chance, sure, sure / (chance + 1e-12))
    for side, name in enumerate(STREAMS):
        stream, drop = service.streams[side], values.pressure_drop[side]
        most = limits.streams[side].max_pressure_drop
        if most < np.inf:
            yield Check(f"{name}.max_pressure_drop", "pressure_drop", drop, most, drop / most)
        if stream.pressure_is_stated and limits.check_outlet and not stream.stated_at_outlet:
            room = pressure_to_lose(stream, side, values.extreme_outlet[side])
            yield Check(f"{name}.pressure", "outlet", drop, room, drop / room)
        if GAS in stream.fluid.tables and limits.check_outlet:
            density, flux = values.densities["least_density"][side], mass_flux(service, banks)[side]
            has_vapour = values.densities["least_choking_flux"][side] < np.inf
            used = has_vapour * choking(stream, flux, density, values.losses[side])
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


def utilisations(service: Service, limits: Limits, ratings: Ratings) -> dict[str, Array]:
    """The part of each limit that is used, the model's range among them; above 1, it is broken."""
    found: dict[str, Array] = {}
    for check in checks(service, limits, ratings.banks, rated_performance(ratings)):
        found[check.key] = np.maximum(check.utilisation, found.get(check.key, 0.0))
    unsound = ~(ratings.usable & ratings.transfer.settled)
    for violation in range_violations(service, ratings) if limits.exclude_outside_range else ():
        unsound |= violation.where & violation.counts
    return found | {RANGE_KEY: np.where(unsound, 2.0, 0.0)}
