"""Alkanolamines in water, with no acid gas. Strengths are in wt%, and temperatures in °C.

Density and viscosity are by Weiland, Dingman, Cronin and Browning, J. Chem. Eng. Data 43, 1998.
Those of MEA and MDEA were read second-hand; DEA's are from memory.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .. import water
from ..common import WATER_MOLAR_MASS, ZERO_CELSIUS, Numbers
from ..liquid import Fit, Liquid


class Amine(NamedTuple):
    molar_mass: float
    density: tuple[float, float, float]  #: of the pure amine in g/mL, a polynomial in kelvin
    excess_volume: float  #: mL/mol, times both mole fractions
    viscosity: tuple[float, float, float, float]
    heat_capacity: tuple[float, float]  #: of the pure amine at 25 °C and its slope, from thermo
    excess_heat_capacity: float  #: at half and half by mass
    conductivity: float
    unchecked: tuple[str, ...]

    def solution(self, name: str, percent: float) -> Liquid:
        share = percent / 100
        moles = share / self.molar_mass, (1 - share) / WATER_MOLAR_MASS

        def density(at: Numbers) -> Numbers:
            pure = 1000 * np.polyval(self.density, at + ZERO_CELSIUS)
            excess = 1e-6 * self.excess_volume * moles[0] * moles[1] / sum(moles)
            return 1 / (share / pure + (1 - share) / water.density(at) + excess)

        def viscosity(at: Numbers) -> Numbers:
            (a, b, c, d), kelvin = self.viscosity, at + ZERO_CELSIUS
            rise = ((a * percent + b) * kelvin + c * percent + d) * percent / kelvin**2
            return water.viscosity(at) * np.exp(rise)

        def heat_capacity(at: Numbers) -> Numbers:
            pure = self.heat_capacity[0] + self.heat_capacity[1] * (at - 25)
            excess = 4 * share * (1 - share) * self.excess_heat_capacity
            return share * pure + (1 - share) * water.heat_capacity(at) + excess

        return Liquid(
            name=name,
            density=Fit(density, 0.015, 20, 120),
            heat_capacity=Fit(heat_capacity, 0.05),
            viscosity=Fit(viscosity, 0.1, 20, 120),
            conductivity=Fit(water.filippov(share, lambda at: self.conductivity), 0.1),
            lowest=0,
            highest=140,
            boiling=water.raoult(share, self.molar_mass),
            unchecked=self.unchecked,
            remarks=_is_lean,
        )


def _is_lean(lowest: float, highest: float) -> Iterator[str]:
    yield "It is taken as free of acid gas. A rich amine is denser and thicker, and may flash."


MEA = Amine(
    0.06108,
    (-5.35162e-7, -4.51417e-4, 1.19451),
    -1.8218,
    (0, 0, 21.186, 2373),
    (2710, 4.3),
    0,
    0.238,
    ("heat capacity", "conductivity"),
)
DEA = Amine(
    0.10514,
    (-6.9129e-7, -2.0663e-4, 1.21708),
    -2.6804,
    (-0.0724, -3.4363, 54.319, 3628),
    (2403, 5.1),
    80,
    0.214,
    ("density", "viscosity", "heat capacity", "conductivity"),
)
MDEA = Amine(
    0.11916,
    (-4.86099e-7, -4.24935e-4, 1.20528),
    -6.65,
    (-0.1944, 0.4315, 80.684, 2889.1),
    (2244, 5.2),
    170,
    0.18,
    ("conductivity",),
)
