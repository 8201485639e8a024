"""Finds how each uncertainty moves the required area of rated candidates."""

from collections.abc import Callable

import numpy as np

from hxcore.columns import total
from hxcore.hardware.banks import Banks
from hxcore.thermal.confidence import DEVIATIONS, SOURCES, AreaErrors
from hxcore.thermal.films import FilmConditions, solve_films
from hxcore.thermal.perturbation import log_spread, perturbed, widened
from hxcore.thermal.scatter import film_scatter
from hxcore.thermal.service import COLD, HOT, Service, Spreads, at_rows
from hxcore.thermal.stations import Stations
from hxcore.thermal.transfer import Solution, Transfer
from hxcore.units import Array

#: The least step in ln(film) that finds its share, and that in flows and inlets, in deviations.
_LEAST_STEP, _SERVICE_STEP = 0.05, 0.4
_WALL_TOLERANCE = 1e-3

Solver = Callable[[Service, Banks], Solution]


def area_errors(
    service: Service, spreads: Spreads, banks: Banks, solution: Solution, solve: Solver
) -> AreaErrors:
    count, stations, transfer = len(banks), solution.stations, solution.transfer
    share, spread, variance = (np.zeros((n, count)) for n in (4, 4, len(SOURCES)))
    errors = AreaErrors(share, spread, variance, np.ones((2, count), dtype=bool))
    if spreads.of_service.any():
        errors.inverse_growth = np.ones((len(DEVIATIONS), count))
    if stations is None:
        return errors
    for side in (HOT, COLD):
        own, of_fluid, is_stated = film_scatter(service, banks, stations, side)
        if (given := spreads.film[side]) is None:
            errors.is_stated[side] = is_stated
        own = log_spread(own if given is None else np.full(count, given))
        spread[side], spread[2 + side] = np.hypot(own, of_fluid), log_spread(spreads.fouling[side])
        variance[side], variance[4 + side] = own**2, of_fluid**2
    share[:] = _shares(service, banks, stations, transfer, spread[:2])
    variance[2:4] = spread[2:] ** 2
    variance[:6] *= share[[0, 1, 2, 3, 0, 1]] ** 2
    if errors.inverse_growth is not None:
        rated = np.unique(stations.row)
        variance[6:, rated], errors.inverse_growth[:, rated] = _of_service(
            service, spreads, banks.take(rated), transfer.required_area[rated], solve
        )
    return errors


def _shares(
    service: Service, banks: Banks, stations: Stations, transfer: Transfer, spread: Array
) -> Array:
    """Of each film, by making it one deviation worse; the fouling has its part of what is left."""
    count, row = len(banks), stations.row
    area = np.maximum(total(row, stations.area, count), 1e-300)
    step, shares = np.maximum(spread, _LEAST_STEP), np.zeros((4, count))
    for side in (HOT, COLD):
        factor = np.ones((2, count))
        factor[side] = np.exp(-step[side])
        conditions = FilmConditions(transfer.fouling, factor, transfer.fouling_factor)
        worse = solve_films(
            service, banks, conditions, row, stations.phase,
            stations.rated_enthalpy, _WALL_TOLERANCE, stations.shift,
        )  # fmt: skip
        more = total(row, stations.conductance * worse.resistance, count) / area - 1
        shares[side] = np.clip(more / np.expm1(step[side]), 0.0, None)
    dirt = stations.conductance * stations.films.surface_ratio * stations.films.fouling
    wall = total(row, stations.conductance, count) * banks.sections.wall_resistance
    dirt = np.array([total(row, each, count) for each in dirt])
    left = np.maximum(1 - shares[:2].sum(axis=0), 0.0)
    shares[2:] = left * dirt / np.maximum(dirt.sum(axis=0) + wall, 1e-300)
    return shares


def _of_service(
    service: Service, spreads: Spreads, banks: Banks, area: Array, solve: Solver
) -> tuple[Array, Array]:
    """The variance of ln A from each flow and inlet, and 1/G along their worst direction."""
    if "widened" not in service.memory:
        margins = DEVIATIONS[-1] * spreads.of_service[2:]
        service.memory["widened"] = widened(service, spreads, (margins[HOT], margins[COLD]))

    def inverse_growth(normal: Array) -> Array:
        """`normal` is by source, trial and bank."""
        flat, rows = normal.reshape(4, -1), np.tile(np.arange(len(banks)), normal.shape[1])
        flows = np.exp(log_spread(spreads.of_service[:2, None]) * flat[:2])
        inlets = spreads.of_service[2:, None] * flat[2:]
        trials, duty = perturbed(service.memory["widened"], flows, inlets, spreads.hold)
        found = np.where(duty > 0, 0.0, 1e3)
        if (some := np.flatnonzero((duty > 0) & (trials.hot.inlet > trials.cold.inlet))).size:
            own = trials.take(some).with_duty(at_rows(duty, some))
            transfer = solve(own, banks.take(rows[some])).transfer
            found[some] = area[rows[some]] / transfer.required_area * transfer.usable
        return found.reshape(normal.shape[1:])

    varied, slope = np.flatnonzero(spreads.of_service), np.zeros((4, len(banks)))
    steps = _SERVICE_STEP * np.eye(4)[:, varied, None] * np.ones(len(banks))
    both = np.log(np.maximum(inverse_growth(np.concatenate([-steps, steps], axis=1)), 1e-3))
    slope[varied] = (both[: len(varied)] - both[len(varied) :]) / (2 * _SERVICE_STEP)
    direction = slope / np.maximum(np.linalg.norm(slope, axis=0), 1e-300)
    return slope**2, inverse_growth(direction[:, None] * DEVIATIONS[:, None])
