"""The design integral, A = ∫ dQ/(U ΔT), by adaptive Simpson's rule on all candidates at once."""

import numpy as np

from hxcore.columns import total
from hxcore.thermal.fluid import GAS, LIQUID, TWO_PHASE
from hxcore.thermal.segments import (
    LEAST_DIFFERENCE,
    Segments,
    between,
    growth_factor,
    local_temperatures,
    temperatures,
)
from hxcore.thermal.service import COLD, HOT, Service
from hxcore.thermal.stations import FilmSolver, Stations
from hxcore.units import Array, Integers

#: The estimated error that a segment's area may have. The true one is several times smaller.
AREA_TOLERANCE = 5e-4
#: A panel may span this much change of ln μ, so that the pressure gradient is resolved too.
_WIDEST_CHANGE = 0.6
_QUALITY_WEIGHT = 2.0
_DEEPEST = 12
#: Boiling stations are even in ln(1 − quality + this), since a wall dries near a quality of 1.
_LAST_LIQUID = 0.01
#: A call costs the same for few points as for this many, so later halvings are rated at once.
_FREE_POINTS, _MOST_AHEAD = 1200, 4
_SIMPSON = np.array([1, 4, 2, 4, 1])[:, None] / 12


def integrate(
    service: Service,
    segments: Segments,
    films: FilmSolver,
    points: int = 2,
    deepest: int = _DEEPEST,
) -> Stations:
    """Stations whose areas add up to each segment's, at least `points` in each.

    No panel is halved more than `deepest` times.
    """
    count = len(segments)
    parts: list[Stations] = []
    numbers = np.empty((3, 0))  # for every station so far: the integrand, and each stream's change

    def add(segment: Integers, position: Array) -> Integers:
        """Rate new stations, and give their numbers."""
        nonlocal numbers
        owners = np.broadcast_to(segment, position.shape).ravel()
        new = _stations(service, segments, owners, position.ravel(), films)
        parts.append(new)
        numbers = np.hstack([numbers, np.vstack([new.area, _change(service, new)])])
        return np.arange(numbers.shape[1] - len(new), numbers.shape[1]).reshape(position.shape)

    segment, start, width = np.arange(count), np.zeros(count), 1.0

    def rate_ahead(depth: int) -> Integers:
        """Each panel's five points, and those of as many halvings as cost nothing more."""
        free = np.log2(_FREE_POINTS / (4 * max(len(segment), 1)))
        steps = 4 * 2 ** int(np.clip(free, 0, min(_MOST_AHEAD, deepest - depth)))
        points = np.linspace(0, 1, steps + 1)[:, None]
        if not depth:
            return add(segment, start + width * points)
        known = np.empty((steps + 1, len(segment)), dtype=np.int64)
        is_new = np.arange(steps + 1) % (steps // 2) != 0
        known[~is_new], known[is_new] = grid, add(segment, start + width * points[is_new])
        return known

    grid = rate_ahead(0)
    settled = np.zeros(count)
    accepted, weights = [], []
    for depth in range(deepest + 1):
        panels = grid[:: (len(grid) - 1) // 4]
        values = numbers[0][panels]
        areas = width * (_SIMPSON * values).sum(axis=0)
        whole = settled + total(segment, areas, count)
        # Third differences: the usual fourth can vanish by chance at the kink of a transition.
        error = width / 12 * np.abs(np.diff(values, n=3, axis=0)).sum(axis=0)
        rough = error > AREA_TOLERANCE * service.coarseness * width**0.75 * whole[segment]
        change = np.abs(numbers[1:, panels[4]] - numbers[1:, panels[0]]).max(axis=0)
        rough |= (change > _WIDEST_CHANGE) | (4 / width + 1 < points)
        rough &= depth < deepest
        accepted.append(panels[:, ~rough].ravel())
        weights.append(np.repeat(width * _SIMPSON, np.count_nonzero(~rough)))
        if not rough.any():
            break
        settled += total(segment[~rough], areas[~rough], count)
        width /= 2
        half = len(grid) // 2
        grid = np.hstack([grid[: half + 1, rough], grid[half:, rough]])
        segment = np.tile(segment[rough], 2)
        start = np.concatenate([start[rough], start[rough] + width])
        if len(grid) < 5:
            grid = rate_ahead(depth + 1)
    stations = Stations.join(parts)
    weight = total(np.concatenate(accepted), np.concatenate(weights), len(stations))
    stations.conductance *= weight
    return stations if weight.all() else stations.take(weight > 0)


def _stations(
    service: Service, segments: Segments, segment: Integers, position: Array, films: FilmSolver
) -> Stations:
    crowding = _crowding(service, segments)[segment]
    factor = growth_factor(crowding)
    crowded = position * growth_factor(position * crowding) / factor
    fraction, duty_rate = segments.spaced(segment, crowded)
    duty_rate *= np.exp(position * crowding) / factor
    enthalpy = between(segments.enthalpy, segment, fraction)
    row, phase = segments.row[segment], segments.phase[:, segment]
    shift = swelling = None
    if service.fall is None or segments.progress is None:
        temperature = temperatures(service, enthalpy)
    else:
        progress = between(segments.progress, segment, fraction)
        shift, swelling = service.fall.at(row, segments.sub_bank[segment], progress)
        temperature = local_temperatures(service, enthalpy, phase, shift)
    return Stations(
        row=row,
        sub_bank=segments.sub_bank[segment],
        position=2 * segments.zone[segment] + position,
        conductance=duty_rate / np.maximum(temperature[HOT] - temperature[COLD], LEAST_DIFFERENCE),
        phase=phase,
        enthalpy=enthalpy,
        temperature=temperature,
        rated_enthalpy=enthalpy,
        films=films(row, phase, enthalpy, shift=shift),
        swelling=swelling,
        shift=shift,
    )


def _crowding(service: Service, segments: Segments) -> Array:
    """The logarithm of how much wider each segment's last step is than its first."""
    crowding, boils = np.zeros(len(segments)), segments.phase[COLD] == TWO_PHASE
    if boils.any():
        liquid = 1 - service.cold.fluid.quality(segments.enthalpy[:, COLD, boils]) + _LAST_LIQUID
        crowding[boils] = np.log(liquid[1] / liquid[0])
    return crowding


def _change(service: Service, stations: Stations) -> Array:
    """For each stream, a measure of its state in which large steps are too coarse."""
    change = np.empty_like(stations.temperature)
    for side, stream in enumerate(service.streams):
        fluid = stream.fluid
        for phase in (LIQUID, TWO_PHASE, GAS) if fluid.changes_phase else fluid.tables:
            here = stations.phase[side] == phase
            if phase == TWO_PHASE:
                change[side, here] = _QUALITY_WEIGHT * fluid.quality(stations.enthalpy[side, here])
            else:
                viscosity = fluid.tables[phase].at("viscosity", stations.temperature[side, here])
                change[side, here] = np.log(viscosity)
    return change
