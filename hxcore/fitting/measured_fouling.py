"""Each run's fouling: what its resistance has beyond that of the clean exchanger."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import groupby

import numpy as np
from scipy.special import ndtri

from hxcore.columns import total
from hxcore.fitting.fit_checks import OTHER_FILM_ERROR
from hxcore.fitting.instrument_errors import CONFIDENCE, relative_error
from hxcore.fitting.regression import Estimate
from hxcore.fitting.resistances import require_films
from hxcore.fitting.rig import Rig
from hxcore.fitting.runs import Run, stacked
from hxcore.reading.table import rows_named
from hxcore.thermal.films import FilmConditions, solve_films
from hxcore.thermal.service import STREAMS
from hxcore.thermal.transfer import solve_stations
from hxcore.units import Array

_MOST_PASSES = 20


@dataclass(frozen=True)
class FouledRun:
    """Resistances are on the outside area, and the fouling is that of both sides together."""

    run: Run
    measured: float
    clean: float
    fouling: Estimate  #: with the interval that the instruments give it
    film_error: float  #: how far it would move if both films were off by `OTHER_FILM_ERROR`
    in_range: tuple[bool, bool]


def fouling_of(rig: Rig, runs: list[Run]) -> list[FouledRun]:
    found = fouled_runs(rig, runs)
    rig.notes.assumptions[:] = [a for a in rig.notes.assumptions if not a.key.endswith(".fouling")]
    for side, name in enumerate(STREAMS):
        condenses = runs[0].service.streams[side].fluid.changes_phase
        rig.note_film(side, "condensation" if condenses else "film")
        if strays := [one.run.row for one in found if not one.in_range[side]]:
            rig.notes.warn(
                "outside-range",
                f"The {name} film's correlation is outside its range in {rows_named(strays)}.",
            )
    # Among many readings, a few fall outside their interval by chance.
    negative = [one.run.row for one in found if one.fouling.high < 0]
    if len(negative) > len(found) // 40:
        rig.notes.warn(
            "negative-fouling",
            f"The exchanger does better than a clean one should in {rows_named(negative)}, so the "
            "films or the wall are underrated, and every fouling here is too low. Fit the films "
            "to clean runs first.",
        )
    if lost := [one.run.row for one in found if 0 < one.fouling.low < one.film_error]:
        rig.notes.warn(
            "sensitive",
            f"An ordinary error in the films could explain the fouling in {rows_named(lost)}.",
        )
    return found


def fouled_runs(rig: Rig, runs: list[Run]) -> list[FouledRun]:
    """Runs that share their curves are rated together."""
    alike = groupby(runs, lambda run: (id(run.service.hot.fluid), id(run.service.cold.fluid)))
    return [one for _, some in alike for one in _fouled(rig, list(some))]


def _fouled(rig: Rig, runs: list[Run]) -> Iterator[FouledRun]:
    service, rows = stacked([run.service for run in runs]), np.arange(len(runs))
    banks, measured = rig.bank.take(0 * rows), rig.area / np.array([r.conductance for r in runs])
    # Fouling moves the wall temperatures and so the films. It is laid in the tube, where no fin
    # efficiency comes between it and U.
    on_inside = np.eye(2)[rig.inside, :, None] / rig.bank.sections.area_ratio[0]
    laid, clean = np.zeros(len(runs)), None

    def mean(values: Array) -> Array:
        weight = stations.conductance
        return total(stations.row, weight * values, len(runs)) / total(
            stations.row, weight, len(runs)
        )

    for _ in range(_MOST_PASSES):
        conditions = FilmConditions(laid * on_inside, np.ones((2, len(runs))))
        shared = solve_stations(
            service, banks, rows, partial(solve_films, service, banks, conditions)
        )
        assert shared, "a run that no area could give was left out"
        stations = shared.stations
        require_films(stations, runs)
        predicted = mean(stations.films.resistance)
        clean, fouling = predicted if clean is None else clean, laid + measured - predicted
        if not (moving := np.abs(np.maximum(fouling, 0) - laid) >= 1e-4 * measured).any():
            break
        laid = np.where(moving, np.maximum(fouling, 0), laid)
    assert clean is not None
    films = np.array([mean(each) for each in stations.films.surface_ratio / stations.films.film])
    in_range = np.array([mean(~each * 1.0) == 0 for each in stations.films.in_range])
    spread, cocurrent = float(ndtri((1 + CONFIDENCE) / 2)), bool(rig.bank.cocurrent[0])
    for at, run in enumerate(runs):
        error = relative_error(run.service, cocurrent, run.covariance, films[:, at] / predicted[at])
        value, margin = float(fouling[at]), float(spread * error * measured[at])
        yield FouledRun(
            run,
            float(measured[at]),
            float(clean[at]),
            Estimate(value, value - margin, value + margin),
            OTHER_FILM_ERROR * float(films[:, at].sum()),
            (bool(in_range[0, at]), bool(in_range[1, at])),
        )
