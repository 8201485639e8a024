"""Sucrose in water, by degrees Brix, which are wt%. Temperatures are in °C."""

from collections.abc import Iterator

import numpy as np
from numpy.polynomial.polynomial import polyval

from .. import water
from ..common import ZERO_CELSIUS, Numbers, degrees
from ..liquid import Fit, Liquid

_MOLAR_MASS = 0.3423
#: What sucrose adds to water's density, in powers of (t − 20)/100, then of the mass fraction.
#: Bubník, Kadlec, Urban and Bruhns, Sugar Technologists Manual, 1995; read second-hand.
_DENSITY = (
    (0, 385.1761, 135.3705, 40.9299, -3.9646, 13.4853, -17.2890),
    (0, -46.2720, -7.1720, 1.1597, 5.1126, 17.5254),
    (0, 59.7712, 7.2491, 12.3630, -35.4791),
    (0, -47.2207, -21.6977, 27.6301),
    (0, 18.3184, 12.3081),
)
_SOLUBILITY = (64.447, 0.08222, 1.6169e-3, -1.558e-6, -4.63e-8)


def sucrose(name: str, brix: float) -> Liquid:
    """Génotelle's viscosity, Bubník's heat capacity and Riedel's conductivity; second-hand."""
    added = [polyval(brix / 100, row) for row in _DENSITY]
    moles = brix / (1900 - 18 * brix)

    def viscosity(at: Numbers) -> Numbers:
        coolness = (30 - at) / (91 + at)
        return 1e-3 * 10 ** (22.46 * moles - 0.114 + coolness * (1.1 + 43.1 * moles**1.25))

    def density(at: Numbers) -> Numbers:
        return water.density(at) + polyval((np.clip(at, 0, 100) - 20) / 100, added)

    def remarks(lowest: float, highest: float) -> Iterator[str]:
        if lowest < 10:
            yield f"Below {degrees(ZERO_CELSIUS + 10)} its viscosity may be up to 15 % too high."
        if brix > polyval(min(lowest, 100), _SOLUBILITY):
            yield f"At {degrees(ZERO_CELSIUS + lowest)} it is supersaturated, and may crystallise."

    return Liquid(
        name=name,
        density=Fit(density, 0.005, 0, 100),
        heat_capacity=Fit(lambda at: water.heat_capacity(at) - brix * (25.1 - 0.075 * at), 0.03),
        viscosity=water.continued(Fit(viscosity, 0.04, 0, 100), as_viscosity=True),
        conductivity=Fit(lambda at: water.conductivity(at) * (1 - 0.0054 * brix), 0.05),
        lowest=-10,
        highest=145,
        freezing=-1.86 * brix / (100 - brix) / _MOLAR_MASS,
        boiling=water.raoult(brix / 100, _MOLAR_MASS),
        remarks=remarks,
    )
