"""How far out films and friction may be, by their correlations' and their fluids' own account."""

from collections.abc import Callable
from functools import partial

import numpy as np

from hxcore.columns import total
from hxcore.contracts.correlation import Prediction
from hxcore.contracts.flow import part_of
from hxcore.hardware.banks import Banks
from hxcore.thermal.passage import Passage, alike, film_prediction, friction_prediction
from hxcore.thermal.service import Service
from hxcore.thermal.stations import Stations
from hxcore.thermal.transfer import Gradients
from hxcore.units import Array, Integers, Mask

#: How a film goes with each property, in laminar and in turbulent flow: Lévêque's exponents, with
#: a little for buoyancy, and those of Re^0.8 Pr^(1/3).
_EXPONENTS = {"viscosity": (0.1, 0.47), "conductivity": (0.67, 0.67), "heat_capacity": (0.33, 0.33)}
_LAMINAR_BELOW = 2000.0
#: A property's stated accuracy is taken as this many standard deviations.
_DEVIATIONS = 2.0


def film_scatter(
    service: Service, banks: Banks, stations: Stations, side: int
) -> tuple[Array, Array, Mask]:
    """For each bank: its correlations' relative standard deviation, that which its fluid's
    accuracy adds, and whether every correlation states one.

    Each point counts by its share of that film's resistance.
    """
    films, stream = stations.films, service.streams[side]
    if stream.film_coefficient is not None:
        return np.zeros(len(banks)), np.zeros(len(banks)), np.zeros(len(banks), dtype=bool)
    scatter, from_fluid = np.zeros((2, len(stations)))
    accuracy = stream.fluid.source.accuracy()
    for at, passage, own in _by_passage(
        service, banks, stations, side, partial(film_prediction, side), films.choice[side]
    ):
        # A mixture's film holds its vapour's resistance, which has a scatter of its own.
        share = np.minimum(np.nan_to_num(passage.vapour_resistance()) * films.film[side, at], 1.0)
        if share.any():
            vapour = service.methods("mixture", passage.channel)[0]
            flow = passage.flow(passage.value("temperature"))
            own = (1 - share) * own + share * vapour.scatter(flow, len(at))
        scatter[at] = own
        for name in accuracy.keys() & _EXPONENTS.keys():
            exponent = np.where(passage.value("reynolds") < _LAMINAR_BELOW, *_EXPONENTS[name])
            from_fluid[at] += (exponent * np.log1p(accuracy[name]) / _DEVIATIONS) ** 2
    weights = stations.conductance * films.surface_ratio[side] / films.film[side]
    mean = partial(_mean, stations.row, weights, len(banks))
    return mean(scatter), mean(np.sqrt(from_fluid)), mean(np.isnan(scatter) * 1.0) == 0


def friction_scatter(
    service: Service, banks: Banks, stations: Stations, gradients: Gradients, side: int
) -> tuple[Array, Mask]:
    """For each bank: its correlations' scatter, and whether every one of them states it."""
    scatter = np.zeros(len(stations))
    for at, _, own in _by_passage(
        service, banks, stations, side, friction_prediction, gradients.choice[side]
    ):
        scatter[at] = own
    mean = partial(_mean, stations.row, stations.area * gradients.value[side], len(banks))
    return mean(scatter), mean(np.isnan(scatter) * 1.0) == 0


def _mean(row: Integers, weights: Array, count: int, values: Array) -> Array:
    weights = np.nan_to_num(weights)
    whole = np.maximum(total(row, weights, count), 1e-300)
    return total(row, weights * np.nan_to_num(values), count) / whole


def _by_passage(
    service: Service,
    banks: Banks,
    stations: Stations,
    side: int,
    prediction: Callable[[int], Prediction],
    choice: Integers,
) -> list[tuple[Integers, Passage, Array]]:
    """Stations that share a channel and a phase, and their scatter; NaN where none is stated."""
    films, found = stations.films, []
    rated = service.streams[side].fluid.temperature(stations.rated_enthalpy[side])
    walls = films.walls(stations.temperature)[side] - stations.temperature[side] + rated
    for at in alike(banks.hot_inside[stations.row], stations.phase[side]):
        phase, enthalpy = int(stations.phase[side, at[0]]), stations.rated_enthalpy[side, at]
        passage = Passage(service, side, banks, stations.row[at], phase, enthalpy)
        flow, scatter = passage.flow(walls[at]), np.zeros(len(at))
        for points, correlations, _ in passage.correlations(prediction(phase)):
            for number, correlation in enumerate(correlations):
                if (own := points[choice[at][points] == number]).size:
                    scatter[own] = correlation.scatter(part_of(flow, own), len(own))
        found.append((at, passage, scatter))
    return found
