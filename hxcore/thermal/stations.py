"""Points along candidates, which is what both models produce."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from hxcore.columns import Columns
from hxcore.thermal.films import Films
from hxcore.thermal.fluid import GAS
from hxcore.thermal.service import Service
from hxcore.units import Array, Integers

#: From (candidates, phases, enthalpies) of points to their films.
FilmSolver: TypeAlias = Callable[..., Films]


@dataclass
class Stations(Columns):
    """Points of candidates, the ends of every zone of every sub-bank among them."""

    row: Integers
    sub_bank: Integers
    position: Array  #: rises from the end of the sub-bank where the hot stream enters
    conductance: Array  #: the point's share of ∫ dQ/ΔT
    phase: Integers
    enthalpy: Array
    temperature: Array
    rated_enthalpy: Array  #: where the properties were taken: here, or at the zone's mean
    films: Films
    swelling: Array | None = None  #: of the vapour, under a pressure profile
    shift: Array | None = None  #: of each boiling point, under that profile

    @property
    def area(self) -> Array:
        """The point's share of the required area."""
        return self.conductance * self.films.resistance

    def swollen(self, service: Service, side: int) -> Array | float:
        """The volume of both phases together, over that at the stated pressure."""
        if self.swelling is None or side not in service.falling:
            return 1.0
        fluid, enthalpy = service.streams[side].fluid, self.enthalpy[side]
        vapour = fluid.quality(enthalpy) / fluid.tables[GAS].at(
            "density", fluid.temperature(enthalpy)
        )
        return 1 + (self.swelling[side] - 1) * vapour * fluid.mixed("density", enthalpy)  # type: ignore[no-any-return]

    def specific_volume(self, service: Service, side: int) -> Array:
        density = service.streams[side].fluid.mixed("density", self.rated_enthalpy[side])
        return self.swollen(service, side) / density


def unit_films(rows: Integers, phase: Integers, enthalpy: Array, **_: object) -> Films:
    """U = 1 everywhere, which makes the required area the arrangement's UA."""
    ones, yes = np.ones(phase.shape), np.ones(phase.shape, dtype=bool)
    return Films(ones[0], ones, ones, yes, yes, np.zeros_like(phase), 0 * ones, yes)
