"""Heat transfer and friction of candidates: all of a rating that needs no count of hairpins."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from hxcore.columns import Columns, largest, total
from hxcore.hardware.banks import Banks
from hxcore.thermal.attainable_duty import CLOSEST
from hxcore.thermal.confidence import AreaErrors
from hxcore.thermal.duty_split import DutySplit, Guess, attainable_duty, split_duty
from hxcore.thermal.films import ROUGH_TOLERANCE, FilmConditions, solve_films
from hxcore.thermal.fluid import GAS, LIQUID, TWO_PHASE
from hxcore.thermal.integral import integrate
from hxcore.thermal.mean import closed_form, rate_at_means
from hxcore.thermal.passage import Passage, alike, friction_prediction
from hxcore.thermal.service import COLD, HOT, Service, at_rows
from hxcore.thermal.stations import FilmSolver, Stations, unit_films
from hxcore.units import Array, Integers, Mask


@dataclass
class Factors(Columns):
    """Multipliers for each stream of each candidate, to ask "what if?"."""

    film: Array
    friction: Array
    fouling: Array

    @classmethod
    def none(cls, count: int) -> "Factors":
        return cls(np.ones((2, count)), np.ones((2, count)), np.ones((2, count)))


@dataclass
class Transfer(Columns):
    """What the stations of each candidate add up to."""

    required_area: Array  #: infinite where no area could do the duty
    settled: Mask
    least_share: Array  #: of the required area, that is certain where it is not settled
    fouling: Array  #: of a law, its mean as it bears on the area
    fouling_factor: Array
    film: Array  #: the mean over the area
    gradient: Array  #: of friction, the mean over the worst path
    least_gradient: Array  #: the same for the best path
    friction_factor: Array
    specific_volume: Array  #: the mean over the area
    extreme_outlet: Array  #: the farthest that the stream gets from its inlet, in any sub-bank
    extreme_wall: Array
    extreme_clean_wall: Array  #: the same with no fouling, and the films as rated
    mean_wall: Array
    least_density: Array
    greatest_density: Array
    least_liquid_density: Array  #: infinite with no liquid
    least_choking_flux: Array  #: density × the gas's speed of sound; infinite with no gas
    two_phase_difference: Array  #: the mean ΔT where the stream is two-phase; else infinite
    film_in_range: Mask
    friction_in_range: Mask
    fouling_in_range: Mask
    usable: Mask
    errors: AreaErrors | None = None


@dataclass
class Gradients(Columns):
    """Frictional pressure gradients at stations."""

    value: Array
    in_range: Mask
    choice: Integers


@dataclass
class Solution:
    """The transfer of candidates, and the stations that it came from."""

    transfer: Transfer
    stations: Stations | None
    gradients: Gradients | None


def solve_stations(
    service: Service,
    banks: Banks,
    rows: Integers,
    films: FilmSolver,
    points: int = 2,
    cutoff: Array | None = None,
    *,
    is_attainable: bool = False,
    memory: Guess | None = None,
) -> DutySplit | None:
    """The stations of those of the given candidates that can do the duty; None if none can."""
    if not is_attainable:
        most = attainable_duty(service, banks, rows).most
        rows = rows[at_rows(service.duty, rows) <= most * (1 - CLOSEST)]
    if service.model == "mean":
        return _at_means(
            service, banks, rows, partial(rate_at_means, service, films=films, points=points)
        )
    if not rows.size:
        return None
    model = partial(integrate, service, films=films)
    rough_model = partial(model, films=partial(films, tolerance=ROUGH_TOLERANCE), deepest=0)
    # With one phase, the whole integral seldom needs more than its first panels.
    zoned = any(s.fluid.changes_phase for s in service.streams) and films is not unit_films
    model = partial(model, points=points)
    return split_duty(service, banks, rows, model, rough_model if zoned else None, cutoff, memory)


def _at_means(
    service: Service, banks: Banks, rows: Integers, model: Callable[..., Stations]
) -> DutySplit | None:
    is_whole = np.broadcast_to(at_rows(service.uses_mean_properties, rows), rows.shape)
    zoned = None if is_whole.all() else split_duty(service, banks, rows[~is_whole], model)
    if not is_whole.any() or not len(segments := closed_form(service, banks, rows[is_whole])):
        return zoned
    whole = model(segments, whole=True)
    if zoned is None:
        return DutySplit(whole, rows[:0])
    return zoned._replace(stations=Stations.join([zoned.stations, whole]))


class _Heat(NamedTuple):
    """Stations, and what was found of each candidate on the way to them."""

    stations: Stations | None
    settled: Mask
    least_share: Array
    fouling: Array
    fouling_in_range: Mask
    outlets: Array


def _solve_heat(service: Service, banks: Banks, factors: Factors, **options: Any) -> _Heat:
    count = len(banks)
    outlets = service.by_stream("outlet") + np.zeros(count)
    fouling, in_band = fouling_at(service, banks, outlets)
    rows, settled = np.arange(count), np.ones(count, dtype=bool)
    stations, least_share = None, np.ones(count)
    # A sub-bank's own outlet may lie in a dirtier band than the mixed one: rate those again.
    while rows.size:
        conditions = FilmConditions(fouling * factors.fouling, factors.film, factors.fouling)
        films = partial(solve_films, service, banks, conditions)
        split = solve_stations(service, banks, rows, films, **options)
        if split is None:
            break
        settled[split.unconverged] = False
        least_share[split.unconverged] = split.least_share
        kept: list[Stations] = (
            [] if stations is None else [stations.take(~np.isin(stations.row, rows))]
        )
        stations = Stations.join([*kept, split.stations])
        outlets = _farthest(stations.row, stations.temperature, outlets)
        found, in_band = fouling_at(service, banks, outlets)
        rows = np.flatnonzero((found > fouling).any(axis=0))
        fouling = np.maximum(fouling, found)
    return _Heat(stations, settled, least_share, fouling * factors.fouling, in_band, outlets)


def required_area(service: Service, banks: Banks, factors: Factors) -> Array:
    """The area alone, for a duty that is known to be attainable."""
    stations = _solve_heat(service, banks, factors, is_attainable=True).stations
    area = total(stations.row, stations.area, len(banks)) if stations else np.zeros(len(banks))
    return np.where(area > 0, area, np.inf)


def solve_under_profile(
    service: Service, banks: Banks, factors: Factors, **options: Any
) -> Solution:
    """With the service's own pressure profile, or with none. `options` are `solve_stations`'s."""
    heat = _solve_heat(service, banks, factors, **options)
    transfer, stations = _unrated(service, heat, factors), heat.stations
    if not stations:
        return Solution(transfer, None, None)
    gradients = gradients_at(service, banks, stations)
    gradients.value *= factors.friction[:, stations.row]
    _add_up(service, banks, stations, gradients, transfer)
    return Solution(transfer, stations, gradients)


def fouling_at(service: Service, banks: Banks, outlets: Array) -> tuple[Array, Mask]:
    """Each stream's fouling at its mean velocity and its highest temperature."""
    resistance, in_band = np.empty_like(outlets), np.ones(outlets.shape, dtype=bool)
    for side, stream in enumerate(service.streams):
        if stream.stated_fouling is not None:
            resistance[side] = stream.stated_fouling
        elif stream.fouling.is_fixed:
            resistance[side] = stream.fouling.resistance.max()
        else:
            velocity = stream.flow / stream.mean_density / banks.flow_area[side]
            highest = np.maximum(stream.inlet, outlets[side])
            resistance[side], in_band[side] = stream.fouling.at(
                velocity, highest, service.hot.inlet
            )
    return resistance, in_band


def _farthest(row: Integers, temperature: Array, known: Array) -> Array:
    """The hot stream's lowest and the cold stream's highest, in each candidate."""
    farthest = known.copy()
    np.minimum.at(farthest[HOT], row, temperature[HOT])
    np.maximum.at(farthest[COLD], row, temperature[COLD])
    return farthest


def gradients_at(service: Service, banks: Banks, stations: Stations) -> Gradients:
    shape = stations.phase.shape
    found = Gradients(np.empty(shape), np.empty(shape, bool), np.empty(shape, np.int64))
    rated = [s.fluid.temperature(stations.rated_enthalpy[n]) for n, s in enumerate(service.streams)]
    lowered = 0.0 if service.fall is None else np.stack(rated) - stations.temperature
    walls = stations.films.walls(np.stack(rated) - lowered) + lowered
    for side in (HOT, COLD):
        for at in alike(banks.hot_inside[stations.row], stations.phase[side]):
            phase, enthalpy = stations.phase[side, at[0]], stations.rated_enthalpy[side, at]
            passage = Passage(service, side, banks, stations.row[at], phase, enthalpy)
            predicted = passage.predict(friction_prediction(phase), passage.flow(walls[side, at]))
            found.value[side, at], found.in_range[side, at], found.choice[side, at] = predicted
        found.value[side] *= stations.swollen(service, side)
    return found


def terminal_densities(service: Service) -> dict[str, Array]:
    """The extremes of each stream's inlet and mixed outlet, which every candidate reaches."""
    if "terminals" not in service.memory:
        ends = np.broadcast_arrays(*map(service.by_stream, ("inlet_enthalpy", "outlet_enthalpy")))
        each = [
            _states(service, side, service.streams[side].fluid.phase(enthalpy), enthalpy)
            for side, enthalpy in enumerate(np.stack(ends, axis=1))
        ]
        service.memory["terminals"] = {
            name: np.abs([states[name].min(axis=0) for states in each]) for name in each[0]
        }
    return service.memory["terminals"]  # type: ignore[no-any-return]


def _states(
    service: Service, side: int, phase: Integers, enthalpy: Array, swollen: Array | float = 1.0
) -> dict[str, Array]:
    """Values whose least value limits a velocity; the greatest density is negated."""
    fluid = service.streams[side].fluid
    density = fluid.mixed("density", enthalpy) / swollen
    choking = np.full_like(density, np.inf)
    if GAS in fluid.tables:
        sound = fluid.tables[GAS].at("speed_of_sound", fluid.temperature(enthalpy))
        choking = np.where(phase == LIQUID, np.inf, density * sound)
    return {
        "least_density": density,
        "greatest_density": -density,
        "least_liquid_density": np.where(phase == LIQUID, density, np.inf),
        "least_choking_flux": choking,
    }


def _unrated(service: Service, heat: _Heat, factors: Factors) -> Transfer:
    """What is known of candidates before their stations are added up."""
    shape, count, outlets = heat.outlets.shape, len(heat.settled), heat.outlets
    states = {name: each * np.ones(shape) for name, each in terminal_densities(service).items()}
    return Transfer(
        required_area=np.full(count, np.inf),
        settled=heat.settled,
        least_share=heat.least_share,
        fouling=heat.fouling,
        fouling_factor=factors.fouling,
        film=np.zeros(shape),
        gradient=np.zeros(shape),
        least_gradient=np.zeros(shape),
        friction_factor=factors.friction,
        specific_volume=np.ones(shape) / service.by_stream("mean_density"),
        extreme_outlet=outlets,
        extreme_wall=outlets,
        extreme_clean_wall=outlets,
        mean_wall=outlets.copy(),
        two_phase_difference=np.full(shape, np.inf),
        film_in_range=np.ones(shape, dtype=bool),
        friction_in_range=np.ones(shape, dtype=bool),
        fouling_in_range=heat.fouling_in_range,
        usable=np.ones(count, dtype=bool),
        errors=None,
        **states,
    )


def _add_up(
    service: Service, banks: Banks, stations: Stations, gradients: Gradients, transfer: Transfer
) -> None:
    count, row, area = len(banks), stations.row, stations.area
    required = total(row, area, count)
    rated = required > 0
    transfer.required_area[rated] = required[rated]
    weight = area / required[row]
    walls = stations.films.walls(stations.temperature)
    transfer.extreme_wall = _farthest(row, walls, transfer.extreme_outlet)
    clean = stations.films.clean_walls(stations.temperature, banks.sections.wall_resistance[row])
    transfer.extreme_clean_wall = _farthest(row, clean, transfer.extreme_wall)
    usable = stations.films.usable & ~np.isnan(gradients.value)
    transfer.usable[row[~usable.all(axis=0)]] = False
    exists = np.arange(banks.sub_banks.max())[:, None] < banks.sub_banks
    for side, stream in enumerate(service.streams):
        transfer.film_in_range[side, row[~stations.films.in_range[side]]] = False
        transfer.friction_in_range[side, row[~gradients.in_range[side]]] = False
        if stream.law:
            transfer.fouling_in_range[side, row[~stations.films.fouling_in_range[side]]] = False
            bearing = stations.conductance * stations.films.surface_ratio[side]
            dirt = total(row, bearing * stations.films.fouling[side], count)
            transfer.fouling[side] = dirt / np.maximum(total(row, bearing, count), 1e-300)
        transfer.film[side] = total(row, weight * stations.films.film[side], count)
        transfer.mean_wall[side, rated] = total(row, weight * walls[side], count)[rated]

        shares = weight * np.nan_to_num(gradients.value[side])
        each = total(stations.sub_bank * count + row, shares, exists.size).reshape(exists.shape)
        whole, in_series = each.sum(axis=0), banks.series == side
        each *= banks.sub_banks
        transfer.gradient[side] = np.where(in_series, whole, each.max(axis=0))
        least = np.where(exists, each, np.inf).min(axis=0)
        transfer.least_gradient[side] = np.where(in_series, whole, least)

        states = _states(
            service,
            side,
            stations.phase[side],
            stations.enthalpy[side],
            stations.swollen(service, side),
        )
        for name, values in states.items():
            known, least = getattr(transfer, name)[side], -largest(row, -values, count, -np.inf)
            pick = np.maximum if name == "greatest_density" else np.minimum
            known[rated] = pick(known, np.abs(least))[rated]
        if stream.fluid.changes_phase:
            volume = stations.specific_volume(service, side)
            transfer.specific_volume[side, rated] = total(row, weight * volume, count)[rated]
            share_of_area = weight * (stations.phase[side] == TWO_PHASE)
            zone = total(row, share_of_area, count)
            difference = stations.temperature[HOT] - stations.temperature[COLD]
            sums = total(row, share_of_area * difference, count)
            transfer.two_phase_difference[side, zone > 0] = sums[zone > 0] / zone[zone > 0]
