"""Sub-banks, cut at every phase boundary into segments that each hold one zone."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from hxcore.columns import Columns, runs
from hxcore.hardware.banks import Banks
from hxcore.thermal.service import COLD, HOT, Service, at_rows
from hxcore.units import Array, Integers, Mask

#: Keeps a logarithm finite at a pinch that rounding has closed, K.
LEAST_DIFFERENCE = 1e-12
#: A pressure profile leaves at least this of a temperature difference, K.
_LEAST_UNDER_PROFILE = 1e-9


@dataclass
class Segments(Columns):
    """Stretches of sub-banks, each from the end nearer the hot inlet. Duties are all branches'."""

    row: Integers
    sub_bank: Integers
    zone: Integers  #: its place along the sub-bank
    duty: Array
    phase: Integers
    enthalpy: Array  #: by end, stream and segment
    temperature: Array
    #: Under a pressure profile: the share of the sub-bank's two phases that lies upstream.
    progress: Array | None = None

    @cached_property
    def differences(self) -> Array:
        return np.maximum(self.temperature[:, HOT] - self.temperature[:, COLD], LEAST_DIFFERENCE)

    @cached_property
    def growth(self) -> Array:
        """The logarithm of the ratio of the end differences."""
        return log_ratio(self.differences[1], self.differences[0])

    @property
    def log_mean(self) -> Array:
        return self.differences[0] * growth_factor(self.growth)  # type: ignore[no-any-return]

    def spaced(self, segment: Integers, position: Array) -> tuple[Array, Array]:
        """The fraction of the duty at a position, and the duty's rate of change with position.

        Positions from 0 to 1 would be equal steps of area if U were constant and the curves
        straight. That makes the integrand constant then, and nearly so however close a pinch is.
        """
        growth = self.growth[segment]
        factor = growth_factor(self.growth)[segment]
        fraction = position * growth_factor(position * growth) / factor
        return fraction, self.duty[segment] * np.exp(position * growth) / factor


def between(ends: Array, segment: Integers, fraction: Array) -> Array:
    """A value that is linear in duty, at a fraction of each given segment."""
    start = ends[0].take(segment, axis=-1)
    return start + fraction * (ends[1].take(segment, axis=-1) - start)  # type: ignore[no-any-return]


def log_ratio(top: Array, bottom: Array) -> Array:
    close = np.abs(top - bottom) < 0.5 * bottom
    return np.where(
        close, np.log1p(np.where(close, top - bottom, 0) / bottom), np.log(top / bottom)
    )


def log_mean(one: float, other: float) -> float:
    """The logarithmic mean of two positive differences, exact when they are equal."""
    return float(other * growth_factor(log_ratio(np.array(one), np.array(other))))


def growth_factor(growth: Array) -> Array:
    """(eˣ − 1)/x."""
    flat = growth == 0
    return np.where(flat, 1.0, np.expm1(growth) / np.where(flat, 1.0, growth))


def temperatures(service: Service, enthalpy: Array) -> Array:
    """Both streams' temperatures, where the last axis but one is the stream."""
    each = [service.streams[side].fluid.temperature(enthalpy[..., side, :]) for side in (HOT, COLD)]
    return np.stack(each, axis=-2)


def local_temperatures(service: Service, enthalpy: Array, phase: Integers, shift: Array) -> Array:
    """The same, by stream and point, with each boiling point `shift` lower. They never cross."""
    on_curve = temperatures(service, enthalpy)
    local = on_curve.copy()
    for side in service.falling:
        local[side] = service.streams[side].fluid.shifted(local[side], phase[side], shift[side])
    least = np.maximum(service.pinch * np.subtract(*on_curve), _LEAST_UNDER_PROFILE)
    local[HOT] = np.maximum(local[HOT], local[COLD] + least)
    return local


def is_pinched(service: Service, stations: Any) -> Mask:
    """Where a pressure profile would have made the temperatures cross."""
    on_curve = np.subtract(*temperatures(service, stations.enthalpy))
    least = np.maximum(service.pinch * on_curve, _LEAST_UNDER_PROFILE)
    return (np.subtract(*stations.temperature) < 1.01 * least) & (np.abs(on_curve) > 2 * least)  # type: ignore[no-any-return]


def oriented(inlet: Array, outlet: Array, cocurrent: Mask) -> Array:
    """Both streams' inlets and outlets, as (hot inlet's end, hot outlet's end)."""
    forward = np.stack([np.ones_like(cocurrent), cocurrent])
    return np.stack([np.where(forward, inlet, outlet), np.where(forward, outlet, inlet)])


def cut(service: Service, banks: Banks, rows: Integers, duties: Array) -> Segments:
    """The segments of the given candidates, whose sub-banks (first axis) have these duties."""
    owner, sub_bank = runs(banks.sub_banks[rows])
    row, duty = rows[owner], duties[sub_bank, owner]
    before = (np.cumsum(duties, axis=0) - duties)[sub_bank, owner]
    in_series = banks.series[row] == np.array([[HOT], [COLD]])
    per_watt = np.array([[-1], [1]]) / at_rows(service.by_stream("flow"), row)
    inlet = at_rows(service.by_stream("inlet_enthalpy"), row) + in_series * per_watt * before
    outlet = inlet + per_watt * duty * np.where(in_series, 1, banks.sub_banks[row])
    ends = oriented(inlet, outlet, banks.cocurrent[row])

    marks = [np.zeros(len(row)), np.ones(len(row))]
    for side, stream in enumerate(service.streams):
        change = ends[1, side] - ends[0, side]
        for boundary in filter(np.isfinite, stream.fluid.breaks):
            mark = (boundary - ends[0, side]) / np.where(change == 0, np.inf, change)
            marks.append(np.where((mark > 1e-9) & (mark < 1 - 1e-9), mark, 0))
    fractions = np.sort(marks, axis=0)
    part, zone = np.nonzero(np.diff(fractions, axis=0).T > 0)
    start, stop = fractions[zone, part], fractions[zone + 1, part]
    enthalpy = np.stack([between(ends, part, start), between(ends, part, stop)])
    middle = enthalpy.mean(axis=0)
    phase = np.stack([service.streams[side].fluid.phase(middle[side]) for side in (HOT, COLD)])
    row, sub_bank, duty = row[part], sub_bank[part], duty[part] * (stop - start)
    if service.fall is None:
        return Segments(row, sub_bank, zone, duty, phase, enthalpy, temperatures(service, enthalpy))
    bubble, dew = np.array([stream.fluid.breaks for stream in service.streams]).T[..., None]
    first, last, here = (
        np.clip(h, bubble, dew) for h in (inlet[:, part], outlet[:, part], enthalpy)
    )
    with np.errstate(invalid="ignore", divide="ignore"):
        progress = np.clip(np.nan_to_num((here - first) / (last - first)), 0, 1)
    shifts = (service.fall.at(row, sub_bank, each)[0] for each in progress)
    local = [
        local_temperatures(service, h, phase, s) for h, s in zip(enthalpy, shifts, strict=True)
    ]
    return Segments(row, sub_bank, zone, duty, phase, enthalpy, np.array(local), progress)


_DOING = (("subcooling", "condensing", "desuperheating"), ("heating", "boiling", "superheating"))


def zone_name(service: Service, hot_phase: int, cold_phase: int) -> str:
    pairs = zip(_DOING, (hot_phase, cold_phase), service.streams, strict=True)
    names = [doing[phase] for doing, phase, stream in pairs if stream.fluid.changes_phase]
    return " / ".join(names) or "sensible"
