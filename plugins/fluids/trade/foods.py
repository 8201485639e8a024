"""Typical milk, juices and vegetable oils. Temperatures are in °C."""

from dataclasses import replace

import numpy as np
from numpy.polynomial.polynomial import polyval

from .. import water
from ..aqueous.sugar import sucrose
from ..common import ZERO_CELSIUS, Numbers
from ..liquid import Fit, Liquid
from .petroleum import kinematic_viscosity

#: Choi and Okos's (1986) density, heat capacity and conductivity, as polynomials in °C.
SOLIDS = {
    "protein": ((1329.9, -0.5184), (2008.2, 1.2089, -1.3129e-3), (0.17881, 1.1958e-3, -2.7178e-6)),
    "fat": ((925.59, -0.41757), (1984.2, 1.4733, -4.8008e-3), (0.18071, -2.7604e-4, -1.7749e-7)),
    "carbohydrate": (
        (1599.1, -0.31046),
        (1548.8, 1.9625, -5.9399e-3),
        (0.20141, 1.3874e-3, -4.3312e-6),
    ),
    "ash": ((2423.8, -0.28063), (1092.6, 1.8896, -3.6817e-3), (0.32962, 1.4011e-3, -2.9069e-6)),
}
#: The fat in each, wt%.
MILKS = {"whole milk": 3.5, "semi-skimmed milk": 1.7, "skimmed milk": 0.1}
#: Degrees Brix, as pressed or brewed.
JUICES = {
    "apple juice": 11.5, "orange juice": 11.8, "grape juice": 16, "pineapple juice": 12.8,
    "fruit juice": 12, "cane juice": 15, "wort": 12,
}  # fmt: skip
STRONGEST_JUICE = 40
#: kg/m³ at 15 °C, cSt at 40 and at 100 °C, and the °C below which it clouds or sets. From memory.
OILS = {
    "soybean oil": (924, 31.5, 7.6, 0),
    "sunflower oil": (923, 33, 7.8, 0),
    "rapeseed oil": (920, 36, 8.2, 0),
    "corn oil": (923, 33, 7.7, 0),
    "cottonseed oil": (922, 34, 7.8, 5),
    "olive oil": (916, 39, 8.3, 8),
    "peanut oil": (917, 39, 8.4, 8),
    "palm oil": (915, 40.5, 8.4, 36),
    "coconut oil": (925, 27.5, 6.0, 26),
    "castor oil": (963, 250, 19.5, 0),
    "vegetable oil": (921, 35, 8.0, 0),
}
#: Those whose viscosity was confirmed against measured samples.
_MEASURED_OILS = {"soybean oil", "rapeseed oil", "corn oil", "coconut oil", "castor oil"}


def milk(name: str) -> Liquid:
    """By Choi and Okos, with Bakshi and Smith's (1984) viscosity; read second-hand."""
    fat = MILKS[name]
    shares = dict(zip(SOLIDS, (0.033, fat / 100, 0.048, 0.007), strict=True))
    wet = 1 - sum(shares.values())

    def volumes(at: Numbers) -> dict[str, Numbers]:
        return {part: share / polyval(at, SOLIDS[part][0]) for part, share in shares.items()}

    def density(at: Numbers) -> Numbers:
        return 1 / (wet / water.density(at) + sum(volumes(at).values()))

    def heat_capacity(at: Numbers) -> Numbers:
        solids = sum(share * polyval(at, SOLIDS[part][1]) for part, share in shares.items())
        return wet * water.heat_capacity(at) + solids

    def conductivity(at: Numbers) -> Numbers:
        solids = sum(own * polyval(at, SOLIDS[part][2]) for part, own in volumes(at).items())
        return density(at) * (wet / water.density(at) * water.conductivity(at) + solids)

    cold = Fit(
        lambda at: 1e-3 * np.exp(0.1 * fat - 8.9 + 2721.5 / (at + ZERO_CELSIUS)), 0.25, 0, 30
    )
    return Liquid(
        name=name,
        density=Fit(density, 0.01),
        heat_capacity=Fit(heat_capacity, 0.03),
        # Its stated error covers the extrapolation, which every heater needs.
        viscosity=water.continued(cold, as_viscosity=True)._replace(highest=90),
        conductivity=Fit(conductivity, 0.08),
        lowest=0,
        highest=150,
        freezing=-0.5,
        boiling=water.boiling(),
        typical=f"cow's milk with {fat:g} % fat and 8.8 % other solids",
    )


def juice(name: str, brix: float) -> Liquid:
    syrup = sucrose(name, brix)
    return replace(
        syrup,
        viscosity=syrup.viscosity._replace(
            error=1.0 if name.startswith(("orange", "pine")) else 0.3
        ),
        unchecked=("likeness to sucrose",),
        typical=f"clear, and as sucrose of {brix:g} Brix; pulp would thicken it",
    )


def vegetable_oil(name: str) -> Liquid:
    """ASTM D341's viscosity, and Clark, Waldeland and Cross's (1946) heat capacity from memory."""
    standard, thick, thin, sets = OILS[name]
    kinematic = kinematic_viscosity([(40, thick), (100, thin)])
    density = Fit(lambda at: standard - 0.67 * (at - 15), 0.01, 0, 200)
    return Liquid(
        name=name,
        density=density,
        heat_capacity=Fit(lambda at: 1875 + 2.79 * at, 0.08),
        viscosity=Fit(lambda at: 1e-6 * kinematic(at) * density.function(at), 0.2, 10, 180),
        conductivity=Fit(lambda at: polyval(np.minimum(at, 150), SOLIDS["fat"][2]), 0.15),
        lowest=sets,
        highest=280,
        freezing=sets,
        unchecked=("viscosity",) * (name not in _MEASURED_OILS)
        + ("heat capacity", "setting point"),
        typical=f"a refined oil of {thick:g} cSt at 40 °C and {thin:g} cSt at 100 °C",
    )
