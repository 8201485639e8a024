"""Bounds that hold for the study's own model, so that a search can skip candidates unrated.

They rest on one physical fact: with a larger U at every point, no arrangement needs more area.
"""

from dataclasses import replace

import numpy as np

from hxcore.columns import total
from hxcore.hardware.banks import Banks
from hxcore.intervals.interval import Interval
from hxcore.resolve.problem import ResolvedCase
from hxcore.search.slice_bounds import SliceBounds
from hxcore.search.slices import Slices, driving_force
from hxcore.thermal.fluid import GAS
from hxcore.thermal.passage import alike
from hxcore.thermal.pressure_fall import PressureFall
from hxcore.thermal.segments import LEAST_DIFFERENCE
from hxcore.thermal.service import HOT, Service
from hxcore.thermal.stations import unit_films
from hxcore.thermal.transfer import Transfer, solve_stations
from hxcore.units import Array, Integers

#: The model is solved to 0.1 %, not exactly; a bound on the exact answer gives up this much.
SLACK = 0.995
_LENGTH_ROUNDS = 3


def most_favourable_pressures(case: ResolvedCase) -> ResolvedCase:
    """With each boiling point where the allowed drop could at best put it, all along the path."""
    service, shifts = case.service, np.zeros(2)
    for side in service.falling:
        stream = service.streams[side]
        if (side == HOT) == stream.stated_at_outlet:
            drop = min(case.limits.streams[side].max_pressure_drop, stream.fluid.pressure)
            shifts[side] = stream.fluid.saturation_shift(np.array(drop * (2 * side - 1)))
    fall = PressureFall.uniform(shifts) if shifts.any() else None
    if not service.falling:
        return case
    favoured = replace(service, fall=fall, local_pressure=fall is not None)
    return replace(case, service=favoured)


def least_area_ratio(case: ResolvedCase, favoured: Transfer) -> Array:
    """The least that a most favourable rating's area can be, over that under any allowed drop.

    No temperature difference narrows by more than the shifts, and no flux goes as more than its
    fourth power.
    """
    service, (coldest, hottest) = case.service, favoured.extreme_outlet
    kept = np.ones(len(favoured))
    for side in service.falling:
        fluid = service.streams[side].fluid
        drop = min(case.limits.streams[side].max_pressure_drop, 0.9 * fluid.pressure)
        closest = fluid.bubble - hottest if side == HOT else coldest - fluid.dew
        kept -= fluid.saturation_shift(np.array(drop)) / np.maximum(closest, LEAST_DIFFERENCE)
    return np.maximum(kept, 0.0) ** 4


def least_swelling(case: ResolvedCase) -> Array:
    """By stream: upstream of a stated outlet, a vapour is denser, and loses less."""
    return np.array(
        [
            [1 / (1 + limits.max_pressure_drop / stream.fluid.pressure)]
            if stream.stated_at_outlet and GAS in stream.fluid.tables
            else [1.0]
            for stream, limits in zip(case.service.streams, case.limits.streams, strict=True)
        ]
    )


def conductance_bound(service: Service, banks: Banks) -> Array:
    """The UA that each row's arrangement needs at a uniform U; infinite if none would do."""
    keys = 4 * banks.sub_banks + 2 * banks.series + banks.cocurrent
    _, rows, inverse = np.unique(keys, return_index=True, return_inverse=True)
    split = solve_stations(service, banks, np.sort(rows), unit_films)
    if split is None:
        return np.full(len(banks), np.inf)
    conductance = total(split.stations.row, split.stations.area, len(banks))
    # Zones at their mean states are no differential equation, so the comparison does not hold.
    unsure = (banks.sub_banks > 1) & (service.model == "mean" and not service.uses_mean_properties)
    unsure[split.unconverged] = True
    floor = service.duty / (service.hot.inlet - service.cold.inlet + service.relief)
    conductance = np.where(conductance == 0, np.inf, np.where(unsure, floor, conductance))
    return SLACK * conductance[rows][inverse]


def conductance_bound_at_any_u(service: Service, banks: Banks, uniform: Array) -> Array:
    """The least ∫ dQ/ΔT of each row, whatever U is. `uniform` is its `conductance_bound`.

    How sub-banks share the duty depends on U, but no sharing beats counter-current flow.
    """
    one = np.ones(1, dtype=np.int64)
    counter = replace(banks.take(one - 1), cocurrent=one == 0, inner_paths=one, annulus_paths=one)
    return np.where(banks.sub_banks > 1, conductance_bound(service, counter), uniform)


def stream_bounds(
    service: Service, side: int, banks: Banks, slices: Slices, spare: float, most_hairpins: int
) -> tuple[Array, Array, Array]:
    """The highest film and the least gradient, by band of the wall, slice and row; and by row, the
    least fouling of the stream's law.

    The rows put the stream in the same channel, and install `spare` times the area needed.
    """
    series = np.flatnonzero(~slices.beyond)
    drive, distance = driving_force(service, side, slices.take(series)), slices.wall_distance[1]
    shortest = banks.hairpin_length * 1.0
    longest = np.maximum(shortest * most_hairpins / banks.paths[side], shortest)
    sections, in_tube = banks.sections, banks.in_tube[side, 0]
    perimeter = sections.perimeter / (sections.area_ratio if in_tube else 1) * banks.paths[side]
    film, gradient = np.empty((2, *distance.shape, len(banks)))

    def bounded(some: Integers) -> SliceBounds:
        return SliceBounds(service, side, banks, slices.take(some), Interval(shortest, longest))

    # A film that falls with the path's length needs a longer path, which lowers it again.
    waiting = phases = list(alike(slices.phase))
    for _ in range(_LENGTH_ROUNDS):
        found = [(some, bounded(some)) for some in waiting]
        for some, bounds in found:
            film[:, some] = bounds.highest_film()
        waiting = [some for some, bounds in found if bounds.read_length]
        flux = (film[:, series] * np.maximum(distance[:, series, None], LEAST_DIFFERENCE)).max(
            axis=0
        )
        shortest = np.clip(SLACK * spare * (drive.heat @ (1 / flux)) / perimeter, shortest, longest)
    for some in phases:
        gradient[:, some] = SLACK * bounded(some).least_gradient()
    deposits = np.zeros(len(banks))
    if service.streams[side].law:
        deposits = SLACK * np.min([bounded(some).least_fouling() for some in phases], axis=0)
    return film, gradient, deposits
