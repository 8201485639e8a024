"""A heat curve as checked SI arrays, and what it says of each phase alone."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from hxcore.contracts.heat_curve import HeatCurve
from hxcore.contracts.properties import BULK, PROPERTY_UNITS
from hxcore.contracts.property_rows import PropertyRows
from hxcore.display import show
from hxcore.errors import InputError
from hxcore.reading.plausible import PROPERTIES
from hxcore.units import Array, Integers, Mask, magnitude

#: Points of one temperature are set this far apart, K, so that a temperature tells the state.
_LEAST_RISE = 1e-6
#: A quality this near to 0 or 1 is a simulator's rounding.
_TRACE = 1e-7


@dataclass(frozen=True)
class CurveRows:
    """Rows of rising enthalpy and temperature. An absent phase holds its nearest values."""

    temperature: Array
    enthalpy: Array
    quality: Array
    liquid: dict[str, Array]
    vapour: dict[str, Array]
    surface_tension: float | None = None

    @classmethod
    def of(cls, curve: HeatCurve) -> Self:
        """Raises InputError, with a clause that says what is wrong with the curve."""
        temperature = np.ravel(_numbers(curve.temperature, "temperature", "K"))
        count = len(temperature)
        enthalpy = _numbers(curve.enthalpy, "enthalpy", "J/kg", count)
        quality = _numbers(curve.quality, "quality", "", count)
        if count < 2 or not np.isfinite([temperature, enthalpy, quality]).all():
            raise InputError("it needs a temperature, enthalpy and quality at two points or more.")
        if quality.min() < -_TRACE or quality.max() > 1 + _TRACE or temperature.min() <= 0:
            raise InputError("its qualities must run from 0 to 1, at temperatures above 0 K.")
        order = _rising(temperature, enthalpy)
        temperature, enthalpy, quality = temperature[order], enthalpy[order], quality[order]
        quality = np.where(quality < _TRACE, 0.0, np.where(quality > 1 - _TRACE, 1.0, quality))
        if quality[0] > quality[-1] + 0.05:
            raise InputError(
                "its vapour fraction falls as it gains heat. Check that it is not the liquid's."
            )
        for at in np.flatnonzero(np.diff(temperature) < _LEAST_RISE)[:1]:
            lifts = _LEAST_RISE * np.arange(count - at)
            temperature[at:] = np.maximum.accumulate(temperature[at:] - lifts) + lifts
        phases = {}
        for name, present in ("liquid", quality < 1), ("vapour", quality > 0):
            given = getattr(curve, name)
            phases[name] = {
                key: _filled(name, key, getattr(given, key, None), order, present, temperature)
                for key in (BULK if present.any() else ())
            }
        liquid, vapour = phases["liquid"], phases["vapour"]
        both = (quality > 0) & (quality < 1)
        if liquid and vapour and (vapour["density"] >= liquid["density"])[both].any():
            raise InputError("its vapour is as dense as its liquid. Check which is which.")
        return cls(temperature, enthalpy, quality, liquid, vapour, _mean_tension(curve))

    @cached_property
    def two_phase(self) -> slice:
        """The rows from the bubble point to the dew point, or as near as the curve goes."""
        wet, vaporous = np.flatnonzero(self.quality < 1), np.flatnonzero(self.quality > 0)
        if not wet.size or not vaporous.size:
            return slice(0, 0)
        return slice(max(vaporous[0] - 1, 0), wet[-1] + 2)

    @cached_property
    def boiling_range(self) -> tuple[float | None, float | None]:
        """The bubble and dew points; None for one that is not on the curve."""
        temperature, quality = self.temperature[self.two_phase], self.quality[self.two_phase]
        if not temperature.size:
            return None, None
        return (
            float(temperature[0]) if quality[0] == 0 else None,
            float(temperature[-1]) if quality[-1] == 1 else None,
        )

    def alone(self, is_vapour: bool) -> PropertyRows:
        """The rows of one phase with none of the other."""
        rows = np.flatnonzero(self.quality == is_vapour)
        rows = rows if rows.size else np.array([-1 if is_vapour else 0])
        phase = self.vapour if is_vapour else self.liquid
        columns = {name: column[rows] for name, column in phase.items()}
        return PropertyRows(self.temperature[rows], columns)

    @cached_property
    def reach(self) -> tuple[float, float]:
        """An end in one phase is extrapolated a little way, as any table is."""
        ends = self.temperature[[0, -1]].tolist()
        for end, quality in enumerate(self.quality[[0, -1]]):
            if quality in (0, 1) and (rows := self.alone(quality == 1)).varies:
                ends[end] = rows.reach[end]
        return ends[0], ends[1]

    def properties(self, temperature: Array) -> dict[str, Array]:
        """At temperatures that are all on one side of the two-phase range."""
        glide = self.temperature[self.two_phase]
        is_vapour = bool(temperature.mean() > glide.mean()) if glide.size else not self.liquid
        rows = self.alone(is_vapour)
        found = {name: rows.at(name, temperature) for name in BULK}
        within = np.clip(temperature, *rows.temperature[[0, -1]])
        beyond = (temperature - within) * rows.at("heat_capacity", within)
        return found | {"enthalpy": np.interp(within, self.temperature, self.enthalpy) + beyond}

    def caveats(self, least: float, most: float) -> Iterator[str]:
        yield from PropertyRows(self.temperature, {}).caveats(least, most)


def _numbers(given: object, name: str, unit: str, count: int | None = None) -> Array:
    try:
        bare = given if not unit and not hasattr(given, "units") else magnitude(given, unit)
        values = np.array(bare, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"its {name} is {error}. Expected {unit or 'plain numbers'}.") from None
    if count is not None and values.shape not in ((), (count,)):
        raise InputError(f"its {name} has {values.size} values for {count} temperatures.")
    return values if count is None else values + np.zeros(count)


def _rising(temperature: Array, enthalpy: Array) -> Integers:
    """The points in order, less any that repeat the one before."""
    order = np.lexsort((enthalpy, temperature))
    rise, gain = np.diff(temperature[order]), np.diff(enthalpy[order])
    for at in np.flatnonzero((gain < 0) | ((gain == 0) & (rise > 0.05)))[:1]:
        low, high = (show(temperature[row], "temperature", 4) for row in order[at : at + 2])
        raise InputError(
            f"its enthalpy {'falls' if gain[at] else 'stays the same'} as the temperature rises "
            f"from {low} to {high}. A fluid gains heat as it warms: check the sign and the "
            "order, and keep to one pressure."
        )
    if not gain.any():
        raise InputError("its points are all the same. Give two or more that differ.")
    return np.compress(np.append(True, gain > 0), order)


def _filled(
    phase: str, key: str, given: object, order: Integers, present: Mask, temperature: Array
) -> Array:
    """A phase's property in every row. Gaps are bridged only beside a bubble or dew point."""
    name, span = f"{phase} {key.replace('_', ' ')}", PROPERTIES[key]
    if given is None:
        raise InputError(f"it has {phase}, but no {name}. Give each phase's four properties.")
    values = _numbers(given, name, PROPERTY_UNITS[key])
    if values.ndim and values.shape < (order.max() + 1,):
        raise InputError(f"its {name} has too few values. Give one for each temperature.")
    values = values[order] if values.ndim else values + 0 * temperature
    known = np.isfinite(values) & (values != 0)
    for at in np.flatnonzero(present & ~(known & span.holds(np.nan_to_num(values))))[:1]:
        fault = f"a {name} of {values[at]:.4g} {span.unit}" if known[at] else f"no {name}"
        fix = "No fluid has that: check the unit." if known[at] else "Fill it in."
        raise InputError(f"it has {fault} at {show(temperature[at], 'temperature', 4)}. {fix}")
    return np.interp(temperature, temperature[present], values[present])


def _mean_tension(curve: HeatCurve) -> float | None:
    if curve.surface_tension is None:
        return None
    values = np.ravel(_numbers(curve.surface_tension, "surface tension", "N/m"))
    values = values[np.isfinite(values) & (values > 0)]
    return float(values.mean()) if values.size else None
