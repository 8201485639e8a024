"""Splits the duty among sub-banks so that each needs the same area.

A sub-bank's unknown is its depth, z = −ln(1 − duty/most that it could do). Every depth is
feasible, so no step of the iteration can cross a pinch, and area is nearly a power of it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np

from hxcore.columns import Columns, largest, total
from hxcore.hardware.banks import Banks
from hxcore.thermal.attainable_duty import AttainableDuty
from hxcore.thermal.segments import Segments, cut
from hxcore.thermal.service import ByRow, Service, at_rows
from hxcore.thermal.stations import Stations
from hxcore.units import Array, Integers, Mask

#: The sub-banks' areas agree to this before a last correction, which leaves far less.
SHARE_TOLERANCE = 1.5e-3
#: ln z of a sub-bank that is pinched: the rest of its area is idle.
_PINCHED = np.log(18.0)
#: Damping can freeze a sub-bank short of the answer, so slopes are forgotten at this interval.
_ATTEMPT = 45
_MOST_ITERATIONS = 3 * _ATTEMPT
_ROUGH_ITERATIONS = 5

Model: TypeAlias = Callable[[Segments], Stations]


class DutySplit(NamedTuple):
    stations: Stations
    unconverged: Integers  #: candidates whose iteration did not converge
    #: For those, the least share of their stations' area that the true area can be.
    least_share: Array | float = 1.0


def attainable_duty(service: Service, banks: Banks, rows: Integers) -> AttainableDuty:
    arrangement = banks.series[rows], banks.sub_banks[rows], banks.cocurrent[rows]
    return AttainableDuty(service, rows, *arrangement)


@dataclass
class Guess(Columns):
    """By sub-bank and candidate."""

    log_depth: Array
    duties: Array
    slope: Array  #: of ln A against ln z; NaN until a step has shown it

    @classmethod
    def unknown(cls, banks: Banks) -> "Guess":
        return cls(*np.full((3, banks.sub_banks.max(), len(banks)), np.nan))


def split_duty(
    service: Service,
    banks: Banks,
    rows: Integers,
    model: Model,
    rough: Model | None = None,
    cutoff: Array | None = None,
    memory: Guess | None = None,
) -> DutySplit:
    """Stations of the given candidates, in rising order, all of which can reach the duty.

    A `rough` model, which costs less, takes the first steps. A candidate whose area proves to be
    above its `cutoff` may be dropped. `memory` keeps each split, for a like solve to start from.
    """
    if banks.sub_banks[rows].max() == 1:
        duties = np.zeros((1, len(rows))) + at_rows(service.duty, rows)
        return DutySplit(model(cut(service, banks, rows, duties)), rows[:0])
    attainable = attainable_duty(service, banks, rows)
    log_depth, duties = _equal_depths(service, banks, rows, attainable)
    guess = Guess(log_depth, duties, np.full_like(duties, np.nan))
    is_new, widest = banks.sub_banks[rows] > 1, len(duties)
    if memory is not None:
        is_known = ~np.isnan(memory.log_depth[0, rows])
        is_new &= ~is_known
        for own, kept in zip(vars(guess).values(), vars(memory).values(), strict=True):
            own[:, is_known] = kept[:widest, rows[is_known]]
        if is_known.any():
            guess.duties = attainable.duties(-np.expm1(-np.exp(guess.log_depth)))
            guess.duties *= at_rows(service.duty, rows) / guess.duties.sum(axis=0)
    iterate = partial(_iterate, service, banks, rows, attainable, guess)
    if rough is not None and is_new.any():
        iterate(rough, _ROUGH_ITERATIONS, is_new)
    found = iterate(model, _MOST_ITERATIONS, rows >= 0, cutoff)
    if memory is not None:
        for own, kept in zip(vars(guess).values(), vars(memory).values(), strict=True):
            kept[:widest, rows] = own
    return found


def _iterate(
    service: Service,
    banks: Banks,
    every_row: Integers,
    attainable: AttainableDuty,
    guess: Guess,
    model: Model,
    iterations: int,
    wanted: Mask,
    cutoff: Array | None = None,
) -> DutySplit:
    """Improves `guess` in place. Each candidate stops by itself, so none depends on another."""
    places = np.flatnonzero(wanted)
    last: Array | None = None
    parts = []
    for iteration in range(iterations):
        rows, (log_depth, duties, known) = every_row[places], vars(guess.take(places)).values()
        segments = cut(service, banks, rows, duties)
        stations = model(segments)
        exists = np.arange(len(duties))[:, None] < banks.sub_banks[rows]
        cell = stations.sub_bank * len(rows) + rows.searchsorted(stations.row)
        areas = total(cell, stations.area, exists.size).reshape(exists.shape)
        log_area = np.log(np.maximum(areas, 1e-300))
        slope = _slope(segments, rows, log_depth)
        if last is None:
            slope = np.where(np.isnan(known), slope, np.clip(known, 0.3 * slope, 3 * slope))
        elif step := iteration % _ATTEMPT:
            slope = _learned(slope, log_depth - last[0], log_area - last[1], known, step)
        start = (log_area * exists).sum(axis=0) / exists.sum(axis=0)
        common, guess.log_depth[:, places], guess.duties[:, places] = _meet_duty(
            at_rows(service.duty, rows), attainable.take(places), log_depth, log_area, slope, start
        )
        guess.slope[:, places] = slope

        idle = (log_depth >= _PINCHED) & (log_area < common)
        apart = np.where(exists & ~idle, log_area - common, 0)
        error = np.abs(apart).max(axis=0)
        final = iteration == iterations - 1
        # A jump in a correlation can keep the areas a little apart for ever.
        allowance = max(service.coarseness, 1 + np.clip(iteration - 30, 0, 30) / 5)
        settled = error < SHARE_TOLERANCE * allowance
        stations.conductance *= np.exp((common - log_area).ravel()[cell])
        done = (settled | final)[cell % len(rows)]
        parts.append(stations if done.all() else stations.take(done))
        # Sub-banks all as small as the smallest here would do no more than the duty.
        least_share = np.exp(apart.min(axis=0))
        if cutoff is not None and not final:
            settled |= least_share * np.exp(common) * banks.sub_banks[rows] > cutoff[rows]
        if settled.all() or final:
            break
        places, last = places[~settled], np.stack([log_depth, log_area])[..., ~settled]
    return DutySplit(Stations.join(parts), rows[~settled], least_share[~settled])


def _equal_depths(
    service: Service, banks: Banks, rows: Integers, attainable: AttainableDuty
) -> tuple[Array, Array]:
    """The answer for constant properties, worked out once for each arrangement and point."""
    keys = 4 * banks.sub_banks[rows] + 2 * banks.series[rows] + banks.cocurrent[rows]
    keys = rows if service.varies or np.size(service.duty) > 1 else keys
    _, first, inverse = np.unique(keys, return_index=True, return_inverse=True)
    attainable, duty = attainable.take(first), at_rows(service.duty, rows[first])
    zeros = np.zeros((attainable.sub_banks.max(), len(first)))
    start = _log_depth(duty / attainable.most)
    _, log_depth, duties = _meet_duty(duty, attainable, zeros + start, zeros, zeros + 1, zeros[0])
    return log_depth[:, inverse], duties[:, inverse]


def _log_depth(effectiveness: Array) -> Array:
    return np.log(-np.log1p(-np.clip(effectiveness, 1e-300, 1 - 1e-15)))


def _slope(segments: Segments, rows: Integers, log_depth: Array) -> Array:
    """d ln A / d ln z of a sub-bank with constant properties and these end differences."""
    cell = segments.sub_bank * len(rows) + rows.searchsorted(segments.row)
    size = log_depth.size
    conductance = total(cell, segments.duty / segments.log_mean, size)
    mean = total(cell, segments.duty, size) / np.where(conductance > 0, conductance, 1)
    widest = largest(cell, segments.differences.max(axis=0), size, empty=1e-300)
    depth = np.exp(log_depth)
    slope = (mean / widest).reshape(depth.shape) * depth / -np.expm1(-depth)
    return np.maximum(slope, 0.5)


def _learned(expected: Array, moved: Array, answered: Array, last: Array, iteration: int) -> Array:
    """The slope that the last step showed, where that step was large enough to show one."""
    told: Mask = np.abs(moved) > 0.25 * np.abs(moved).max(axis=0) + 1e-12
    secant = answered / np.where(told, moved, 1)
    slope = np.where(told & (secant > 0), np.clip(secant, 0.5 * last, 100 * last), last)
    # Shorter steps end a cycle about a zone's boundary, where the slope jumps.
    return np.maximum(slope, 0.3 * expected) * (1.3 if iteration > 8 else 1)


def _meet_duty(
    duty: ByRow,
    attainable: AttainableDuty,
    log_depth: Array,
    log_area: Array,
    slope: Array,
    start: Array,
) -> tuple[Array, Array, Array]:
    """The common ln A at which the sub-banks, as predicted, do the duty; their ln z and duties."""
    target = _log_depth(duty / attainable.most)
    low, high = np.full_like(start, -np.inf), np.full_like(start, np.inf)
    common, gain = start, np.ones_like(start)
    last = None
    for _ in range(100):
        new_depth = np.clip(log_depth + (common - log_area) / slope, -40, _PINCHED)
        duties = attainable.duties(-np.expm1(-np.exp(new_depth)))
        excess = _log_depth(duties.sum(axis=0) / attainable.most) - target
        moving = (np.abs(excess) > 1e-9) & (high - low > 1e-12)
        if not moving.any():
            break
        low, high = np.where(excess < 0, common, low), np.where(excess > 0, common, high)
        if last is not None:
            rise, run = excess - last[1], common - last[0]
            told = rise * run > 0
            gain = np.where(told, run / np.where(told, rise, 1), 4 * gain)
        last = common, excess
        step = common + np.clip(-gain * excess, -20, 20)
        within = (step > low) & (step < high)
        middle = (np.where(within, 0, low) + np.where(within, 0, high)) / 2
        common = np.where(moving, np.where(within | ~np.isfinite(middle), step, middle), common)
    return common, new_depth, duties * (duty / duties.sum(axis=0))
