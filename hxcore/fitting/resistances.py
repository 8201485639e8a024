"""What the rating kernel makes of a run: its stations, and the resistances at each."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from hxcore.contracts.checked_correlation import CheckedCorrelation
from hxcore.contracts.correlation import Correlation, Prediction
from hxcore.contracts.flow import Channel
from hxcore.contracts.origin import STUDY
from hxcore.errors import InputError
from hxcore.fitting.instrument_errors import relative_error
from hxcore.fitting.rig import Rig
from hxcore.fitting.runs import Run
from hxcore.thermal.films import FilmConditions, solve_films
from hxcore.thermal.passage import Passage
from hxcore.thermal.pressure_drop import mean_passage
from hxcore.thermal.service import STREAMS, Service
from hxcore.thermal.stations import Stations
from hxcore.thermal.transfer import fouling_at, solve_stations
from hxcore.units import Array

_ONE = np.array([0])


@dataclass(frozen=True)
class Rated:
    """A run under trial films. Resistances are on the outside area, one for each station."""

    rig: Rig
    run: Run
    stations: Stations

    @property
    def weight(self) -> Array:
        """Each station's share of ∫ dQ/ΔT, by which resistances average to 1/U."""
        return self.stations.conductance / self.stations.conductance.sum()  # type: ignore[no-any-return]

    @property
    def measured(self) -> float:
        """1/U, as the run's readings give it."""
        return self.rig.area / self.run.conductance

    @property
    def predicted(self) -> float:
        return float(self.weight @ self.stations.films.resistance)

    @property
    def films(self) -> Array:
        """The resistance of the hot and of the cold film."""
        return self.stations.films.surface_ratio / self.stations.films.film

    @property
    def error(self) -> float:
        """The relative standard deviation that the instruments give to measured over predicted."""
        shares = self.films @ self.weight / self.predicted
        cocurrent = bool(self.rig.bank.cocurrent[0])
        return relative_error(self.run.service, cocurrent, self.run.covariance, shares)

    def passage(self, side: int) -> Passage:
        stations = self.stations
        phase, enthalpy = stations.phase[side, 0], stations.rated_enthalpy[side]
        return Passage(self.run.service, side, self.rig.bank, stations.row, phase, enthalpy)

    def mean(self, side: int, value: str) -> float:
        """A value of the flow at the stream's mean state."""
        return float(mean_passage(self.run.service, side, self.rig.bank, _ONE).value(value)[0])


def rate_run(
    rig: Rig,
    run: Run,
    service: Service | None = None,
    *,
    film_factors: Array | None = None,
    fouling: Array | None = None,
) -> Rated:
    """`fouling` takes the place of the study's, for the hot and the cold stream."""
    service, bank = service or run.service, rig.bank
    if fouling is None:
        fouling = fouling_at(service, bank, np.array([[s.outlet] for s in service.streams]))[0]
    factors = np.ones(2) if film_factors is None else film_factors
    surfaces = FilmConditions(fouling.reshape(2, 1), factors.reshape(2, 1))
    shared = solve_stations(service, bank, _ONE, partial(solve_films, service, bank, surfaces))
    assert shared, "a run that no area could give was left out"
    require_films(shared.stations, [run])
    return Rated(rig, run, shared.stations)


def require_films(stations: Stations, runs: list[Run]) -> None:
    for side, point in np.argwhere(~stations.films.usable):
        raise InputError(
            f"row {runs[stations.row[point]].row}: the study's correlation gives no "
            f"{STREAMS[side]} film for this run. Choose another under [method]."
        )


def with_film(service: Service, side: int, channel: str, record: Correlation) -> Service:
    """The service with a trial correlation for one stream's film."""
    trial = [CheckedCorrelation(record, STUDY)]

    def methods(prediction: Prediction, where: Channel) -> list[CheckedCorrelation]:
        fitted = (prediction, where) == ("film", channel)
        return trial if fitted else list(service.methods(prediction, where))

    return replace(with_coefficient(service, side, None), methods=methods)


def with_coefficient(service: Service, side: int, film: float | None) -> Service:
    streams = list(service.streams)
    streams[side] = replace(streams[side], film_coefficient=film)
    return replace(service, streams=(streams[0], streams[1]))
