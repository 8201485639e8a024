"""Iterates a rating with the pressure profile that it gives."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hxcore.columns import largest, total
from hxcore.hardware.banks import Banks
from hxcore.thermal.fluid import TWO_PHASE
from hxcore.thermal.pressure_drop import Ratings, add_pressure_drops
from hxcore.thermal.pressure_fall import KNOTS, PressureFall
from hxcore.thermal.segments import LEAST_DIFFERENCE, growth_factor, log_ratio
from hxcore.thermal.service import HOT, Service
from hxcore.thermal.stations import Stations
from hxcore.thermal.transfer import Gradients, Solution, Transfer
from hxcore.units import Array, Integers, Mask

#: A profile has settled when it moves the temperature difference, or the vapour, by this share.
TOLERANCE = 1e-3
_MOST_ITERATIONS = 25
#: The rating with no profile only gives the first one.
_FIRST_COARSENESS = 20
#: A stream that would lose more of its pressure than this is held there. Its limits refuse it.
_MOST_LOSS = 0.9
#: Beyond this loss a profile that will not settle has choked, and no area does the duty.
_CHOKING_LOSS = 0.5


class Settled(NamedTuple):
    fall: PressureFall
    solution: Solution


def settle(
    service: Service,
    banks: Banks,
    solve_rows: Callable[[Service, Integers], tuple[Service, Solution]],
    cutoff: Array | None = None,
    tolerance: float = TOLERANCE,
) -> Settled:
    """The profile that each row's own solution gives back. Each row stops by itself.

    `solve_rows` solves some rows of the service under their profile. A row is given up once its
    area is farther above its `cutoff` than it still moves.
    """
    rows, count = np.arange(len(banks)), len(banks)
    lost = np.zeros((2, len(KNOTS), banks.sub_banks.max(), count))
    step, last, last_area = np.ones(count), None, np.full(count, np.inf)
    parts: list[tuple[Integers, Solution]] = []
    for iteration in range(_MOST_ITERATIONS):
        fall, some = _fall(service, lost[..., rows]), banks.take(rows)
        coarseness = max(service.coarseness, 1 if iteration else _FIRST_COARSENESS)
        own = replace(service.take(rows), fall=fall, coarseness=coarseness)
        solved, solution = solve_rows(own, rows)
        transfer, area = solution.transfer, solution.transfer.required_area
        wanted = _lost(solved, add_pressure_drops(solved, some, transfer), solution, lost.shape[2])
        new, residual = _fall(service, wanted), wanted - lost[..., rows]
        difference = transfer.two_phase_difference.min(axis=0)
        error = np.maximum(np.abs(new.shift - fall.shift) / difference, np.abs(residual))
        is_final = coarseness == service.coarseness
        done = (is_final & (error.max(axis=(0, 1, 2)) < tolerance)) | np.isinf(area)
        if cutoff is not None:
            with np.errstate(invalid="ignore"):
                is_hopeless = ~done & (area - cutoff[rows] > 2 * np.abs(area - last_area))
            transfer.required_area[is_hopeless], done = np.inf, done | is_hopeless
        if iteration == _MOST_ITERATIONS - 1:
            # Only a close pinch is so stiff, and it needs far more area than there is.
            is_stiff = np.minimum(area, last_area) > some.area
            is_choked = ~done & (wanted.max(axis=(0, 1, 2)) > _CHOKING_LOSS)
            transfer.required_area[is_choked] = np.inf
            transfer.settled &= done | is_stiff | is_choked
            done[:] = True
        parts.append((rows[done], _part(solution, done, rows)))
        if done.all():
            break
        if last is not None:  # Aitken's relaxation.
            change = residual - last
            size = np.maximum((change * change).sum(axis=(0, 1, 2)), 1e-300)
            step = -step * (last * change).sum(axis=(0, 1, 2)) / size
            step = np.where(step > 0, np.clip(step, 0.02, 2.0), 0.5)
        rows, step, last, last_area = rows[~done], step[~done], residual[..., ~done], area[~done]
        lost[..., rows] = np.minimum(lost[..., rows] + step * last, _MOST_LOSS)
    return Settled(_fall(service, lost), _joined(parts))


def _fall(service: Service, lost: Array) -> PressureFall:
    """`lost` is the share of its stated pressure that each stream is below it."""
    shift = np.zeros_like(lost)
    for side in service.falling:
        fluid = service.streams[side].fluid
        shift[side] = fluid.saturation_shift(lost[side] * fluid.pressure)
    return PressureFall(shift, 1 / (1 - lost))


def _lost(service: Service, ratings: Ratings, solution: Solution, sub_banks: int) -> Array:
    """Each path's drop, stretched over its installed length, at the knots of each sub-bank."""
    banks, lost = ratings.banks, np.zeros((2, len(KNOTS), sub_banks * len(ratings)))
    for side in service.falling if solution.stations and solution.gradients else ():
        assert solution.stations and solution.gradients  # noqa: PT018
        found, stream = solution.stations, service.streams[side]
        forward = banks.cocurrent[found.row] | (side == HOT)
        order = np.lexsort([np.where(forward, 1, -1) * found.position, found.sub_bank, found.row])
        stations = found.take(order)
        drop = _drops(service, side, ratings, stations, solution.gradients.value[side, order])
        share = np.minimum(drop / stream.fluid.pressure, _MOST_LOSS)

        cell, size = stations.row * sub_banks + stations.sub_bank, lost.shape[-1]
        lost[side] = total(cell, share, size) / np.maximum(np.bincount(cell, minlength=size), 1)
        if (wet := np.flatnonzero(stations.phase[side] == TWO_PHASE)).size:
            along = (2 * side - 1) * stations.enthalpy[side, wet]
            first, last = (
                s * largest(cell[wet], s * along, size, -np.inf)[cell[wet]] for s in (-1, 1)
            )
            progress = (along - first) / np.maximum(last - first, 1e-300)
            cells = np.unique(cell[wet])
            lost[side][:, cells] = np.interp(
                2 * cells + KNOTS[:, None], 2 * cell[wet] + progress, share[wet]
            )
    return lost.reshape(2, len(KNOTS), len(ratings), sub_banks).swapaxes(2, 3)


def _drops(
    service: Service, side: int, ratings: Ratings, stations: Stations, gradient: Array
) -> Array:
    """From where the pressure is stated to each station. They are in the order of the flow."""
    banks, row, stream = ratings.banks, stations.row, service.streams[side]
    is_new_cell = np.diff(row * banks.sub_banks.max() + stations.sub_bank, prepend=-1) != 0
    is_new_path = np.where(banks.series[row] == side, np.diff(row, prepend=-1) != 0, is_new_cell)
    cell, path = np.cumsum(is_new_cell) - 1, np.cumsum(is_new_path) - 1

    def between(values: Array) -> Array:
        return (values + np.roll(values, 1)) / 2

    difference = np.maximum(np.subtract(*stations.temperature), LEAST_DIFFERENCE)
    log_mean = difference * growth_factor(log_ratio(np.roll(difference, 1), difference))
    heat = np.abs(np.diff(stations.enthalpy[side], prepend=0)) * ~is_new_cell
    length = heat * between(stations.films.resistance) / log_mean
    length /= np.maximum(total(cell, length, cell[-1] + 1), 1e-300)[cell]
    volume = stations.specific_volume(service, side)

    def so_far(steps: Array) -> tuple[Array, Array]:
        """Within each path, and the path's whole."""
        sums = np.cumsum(steps)
        return sums - sums[is_new_path][path], total(path, steps, path[-1] + 1)[path]

    def share(steps: Array) -> Array:
        own, whole = so_far(steps)
        return own / np.maximum(whole, 1e-300)

    # The paths of a split stream share their headers, and so the worst path's drop.
    drop: Array = ratings.friction[side, row] * share(length * between(np.nan_to_num(gradient)))
    drop += ratings.fittings[side, row] * share(length * between(volume))
    drop += ratings.acceleration[side, row] * share(
        np.diff(volume, prepend=0) * ~is_new_path * side
    )
    drop -= ratings.pressure_drop[side, row] * stream.stated_at_outlet
    return drop


def _part(solution: Solution, done: Mask, rows: Integers) -> Solution:
    """Of the rows that are done, with their stations numbered as in the whole."""
    if solution.stations is None or solution.gradients is None:
        return Solution(solution.transfer.take(done), None, None)
    kept = (done & np.isfinite(solution.transfer.required_area))[solution.stations.row]
    stations = solution.stations.take(kept)
    stations.row = rows[stations.row]
    return Solution(solution.transfer.take(done), stations, solution.gradients.take(kept))


def _joined(parts: list[tuple[Integers, Solution]]) -> Solution:
    order = np.argsort(np.concatenate([rows for rows, _ in parts]))
    transfer = Transfer.join([part.transfer for _, part in parts]).take(order)
    stations = [part.stations for _, part in parts if part.stations]
    gradients = [part.gradients for _, part in parts if part.gradients]
    if not stations:
        return Solution(transfer, None, None)
    return Solution(transfer, Stations.join(stations), Gradients.join(gradients))
