"""Points along candidates, which is what both models produce."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from hxcore.columns import Columns
from hxcore.thermal.films import Films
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

    @property
    def area(self) -> Array:
        """The point's share of the required area."""
        return self.conductance * self.films.resistance


def unit_films(rows: Integers, phase: Integers, enthalpy: Array, tolerance: float = 0) -> Films:
    """U = 1 everywhere, which makes the required area the arrangement's UA."""
    ones, yes = np.ones(phase.shape), np.ones(phase.shape, dtype=bool)
    return Films(ones[0], ones, ones, yes, yes, np.zeros_like(phase))
