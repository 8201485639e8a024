"""The values of candidates from point to point, as a row for each."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from hxcore.columns import total
from hxcore.hardware.banks import Banks
from hxcore.thermal.fluid import PHASES
from hxcore.thermal.passage import Passage, alike
from hxcore.thermal.service import COLD, HOT, Service
from hxcore.thermal.stations import Stations
from hxcore.units import Array, Integers, Mask


@dataclass
class LocalSource:
    """Every candidate has stations."""

    service: Service
    banks: Banks
    stations: Stations

    def value(self, side: int, name: str) -> Any:
        places, real = self._grid
        if name == "area_share":
            return self._weights[places] * real
        return self._at_stations(side, name)[places]

    @cached_property
    def _grid(self) -> tuple[Integers, Mask]:
        """Each candidate's stations; a short row repeats its last, which then has no area."""
        counts = np.bincount(self.stations.row, minlength=len(self.banks))[:, None]
        columns = np.arange(counts.max())
        places = np.cumsum(counts)[:, None] - counts + np.minimum(columns, counts - 1)
        return np.argsort(self.stations.row, kind="stable")[places], columns < counts

    @cached_property
    def _weights(self) -> Array:
        area, row = self.stations.area, self.stations.row
        return area / total(row, area, len(self.banks))[row]

    def _mean(self, values: Array) -> Array:
        return total(self.stations.row, self._weights * values, len(self.banks))

    @cached_property
    def _layers(self) -> dict[str, Array]:
        row = self.stations.row
        wall = self.banks.sections.wall_resistance[row]
        return self.stations.films.layers(wall)

    @cached_property
    def _flux(self) -> Array:
        """On the outside area."""
        temperature = self.stations.temperature
        return (temperature[HOT] - temperature[COLD]) / self.stations.films.resistance  # type: ignore[no-any-return]

    @cached_property
    def shares(self) -> dict[str, Array]:
        whole = self.stations.films.resistance
        return {name: self._mean(layer / whole) for name, layer in self._layers.items()}

    @property
    def controlling_resistance(self) -> Any:
        return np.array(list(self.shares))[np.argmax(list(self.shares.values()), axis=0)]

    @property
    def metal_temperature(self) -> Array:
        layers = self._layers
        to_metal = layers["hot film"] + layers["hot fouling"] + layers["wall"] / 2
        return self._mean(self.stations.temperature[HOT] - self._flux * to_metal)

    def _at_stations(self, side: int, name: str) -> Any:
        stations = self.stations
        temperature = stations.temperature
        match name:
            case "phase":
                return np.array(PHASES)[stations.phase[side]]
            case "quality":
                return self.service.streams[side].fluid.quality(stations.enthalpy[side])
            case "temperature":
                return temperature[side]
            case "heat_flux":
                return self._flux * stations.films.surface_ratio[side]
            case "wall_temperature":
                return stations.films.walls(temperature)[side]
            case "clean_wall_temperature":
                wall = self.banks.sections.wall_resistance[stations.row]
                return stations.films.clean_walls(temperature, wall)[side]
        values, walls = np.empty(len(stations)), stations.films.walls(temperature)[side]
        for at in alike(self.banks.hot_inside[stations.row], stations.phase[side]):
            phase, enthalpy = int(stations.phase[side, at[0]]), stations.rated_enthalpy[side, at]
            passage = Passage(self.service, side, self.banks, stations.row[at], phase, enthalpy)
            if name.startswith("wall_"):
                values[at] = passage.table.at(name.removeprefix("wall_"), walls[at])
            else:
                values[at] = passage.value(name)
        return values
