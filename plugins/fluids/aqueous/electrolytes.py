"""Acids, caustic potash and strong brines. Strengths are in wt%, and temperatures in °C.

Laliberté's (2009) fits, through thermo, serve within the strengths and temperatures of their data.
Beyond those they go wild, so the tables here take over. The tables are customary handbook values
(Perry's and the CRC's), from memory: each liquid's `unchecked` names those never confirmed.
"""

from collections.abc import Callable, Mapping

import numpy as np

from .. import water
from ..common import ZERO_CELSIUS, Numbers
from ..laliberte import BRINES, laliberte
from ..liquid import Fit, Liquid

_Table = Mapping[Numbers, float]
_CALORIE = 4184.0


def _read(table: _Table, percent: float) -> float:
    return float(np.interp(percent, list(table), list(table.values())))


def _line(at_20: float, slope: float, error: float, highest: float = 100) -> Fit:
    return Fit(lambda at: at_20 + slope * (at - 20), error, 0, highest)


def _as_water(at_20: float, power: float, error: float = 0.15) -> Fit:
    """A viscosity in mPa s at 20 °C, which varies as a power of water's."""
    return Fit(
        lambda at: 1e-3 * at_20 * (water.viscosity(at) / water.viscosity(20.0)) ** power,
        error, 0, 100,
    )  # fmt: skip


def _conductivity(percent: float, loss: float) -> Fit:
    """Water's, less this fraction for each unit of mass fraction."""
    return Fit(lambda at: water.conductivity(at) * (1 - loss * percent / 100), 0.1)


def _at_20(cas: str, percent: float) -> float:
    return 1e3 * float(laliberte("viscosity", cas, percent).function(20.0))


def sulfuric_acid(name: str, percent: float) -> Liquid:
    cas = "7664-93-9"
    densities = {
        60: 1498, 70: 1610, 80: 1727, 85: 1779, 90: 1814, 93: 1828, 96: 1835, 98: 1836,
        100: 1831,
    }  # fmt: skip
    capacities = {
        0: 1, 10: 0.917, 21: 0.836, 35: 0.726, 48: 0.612, 58: 0.54, 65: 0.499, 73: 0.463,
        82: 0.447, 85: 0.438, 90: 0.396, 95: 0.354, 98: 0.339, 100: 0.335,
    }  # fmt: skip
    viscosities = {78: 17.9, 85: 23.7, 90: 23.5, 93: 22.5, 96: 23, 98: 25, 100: 27}
    freezing = {
        0: 0, 10: -5, 20: -14, 30: -36, 70: -40, 75: -30, 78: -11, 80: -3, 85: 8, 90: -6,
        93: -30, 96: -13, 98: -1, 100: 10.5,
    }  # fmt: skip
    return Liquid(
        name=name,
        density=laliberte("density", cas, percent)
        if percent <= 60
        else _line(_read(densities, percent), -_read({60: 0.83, 80: 1.0}, percent), 0.015),
        heat_capacity=_line(_CALORIE * _read(capacities, percent), 0.017 * percent, 0.06),
        viscosity=laliberte("viscosity", cas, percent)
        if percent <= 78
        else _as_water(_read(viscosities, percent), _read({78: 1.42, 85: 1.58}, percent)),
        conductivity=_conductivity(percent, 0.46),
        lowest=-20,
        highest=150,
        freezing=_read(freezing, percent),
        boiling=water.raoult(percent / 100, 0.09808),
        unchecked=("conductivity",) * (percent > 25)
        + ("viscosity outside 20 to 45 °C", "density") * (percent > 78)
        + ("heat capacity",) * (percent > 93)
        + ("freezing point",),
    )


def nitric_acid(name: str, percent: float) -> Liquid:
    cas = "7697-37-2"
    capacities = {0: 1, 10: 0.9, 20: 0.81, 30: 0.73, 40: 0.675, 50: 0.65, 60: 0.64, 70: 0.615}
    viscosities = {30: 1.3, 40: 1.57, 50: 1.88, 60: 2.04, 70: 2.04}
    at_20 = _at_20(cas, percent) if percent <= 30 else _read(viscosities, percent)
    return Liquid(
        name=name,
        density=laliberte("density", cas, percent),
        heat_capacity=_line(_CALORIE * _read(capacities, percent), 0.025 * percent, 0.06),
        viscosity=_as_water(at_20, 0.95),
        conductivity=_conductivity(percent, 0.56),
        lowest=-20,
        highest=130,
        freezing=_read({0: 0, 10: -7, 20: -17, 30: -36, 54: -18.5, 70: -41}, percent),
        boiling=water.boiling(),
        unchecked=("viscosity", "heat capacity", "conductivity", "freezing point"),
    )


def hydrochloric_acid(name: str, percent: float) -> Liquid:
    """Its tables are Wikipedia's, which were read."""
    cas = "7647-01-0"
    capacities = {0: 4184, 10: 3470, 20: 2990, 30: 2600, 34: 2500, 38: 2430}
    # Above the azeotrope the gas comes off, sooner than water would.
    boils = _read({26: 100, 30: 90, 32: 84, 34: 71, 36: 61, 38: 48}, percent)
    return Liquid(
        name=name,
        density=laliberte("density", cas, percent),
        heat_capacity=_line(_read(capacities, percent), 0.14 * percent, 0.06, 60),
        viscosity=laliberte("viscosity", cas, percent),
        conductivity=_conductivity(percent, 0.78),
        lowest=-20,
        highest=120,
        freezing=_read({0: 0, 5: -6, 10: -18, 20: -59, 30: -52, 38: -26}, percent),
        boiling=water.boiling(ratio=(boils + ZERO_CELSIUS) / (100 + ZERO_CELSIUS)),
        unchecked=("conductivity", "freezing point"),
    )


def phosphoric_acid(name: str, percent: float) -> Liquid:
    cas = "7664-38-2"
    power = _read({0: 1, 30: 1.08, 50: 1.2, 75: 1.5, 85: 1.68}, percent)
    return Liquid(
        name=name,
        density=laliberte("density", cas, percent),
        heat_capacity=laliberte("heat_capacity", cas, percent),
        viscosity=_as_water(_at_20(cas, percent), power, 0.2),
        conductivity=_conductivity(percent, 0.33),
        lowest=-10,
        highest=130,
        freezing=_read({0: 0, 10: -2, 30: -12, 50: -42, 70: -43, 75: -17, 80: 5, 85: 21}, percent),
        boiling=water.raoult(percent / 100, 0.098),
        unchecked=("viscosity's change with temperature", "conductivity", "freezing point"),
    )


def _fitted(
    cas: str, molar_mass: float, loss: float, freezing: _Table
) -> Callable[[str, float], Liquid]:
    def make(name: str, percent: float) -> Liquid:
        fits: dict[str, Numbers] = {
            what: laliberte(what, cas, percent)
            for what in ("density", "heat_capacity", "viscosity")
        }
        if cas in dict(BRINES.values()):
            fits["viscosity"] = fits["viscosity"]._replace(lowest=0)  # where his data end
        return Liquid(
            name=name,
            **fits,
            conductivity=_conductivity(percent, loss),
            lowest=-20,
            highest=130,
            freezing=_read(freezing, percent),
            boiling=water.raoult(percent / 100, molar_mass),
            unchecked=("conductivity", "freezing point"),
        )

    return make


caustic_potash = _fitted(
    "1310-58-3", 0.05611, 0.15, {0: 0, 10: -8, 20: -23, 30: -60, 45: -29, 50: 9}
)
sodium_chloride = _fitted("7647-14-5", 0.05844, 0.17, {23: -21, 25: -9, 26: -2})
calcium_chloride = _fitted("10043-52-4", 0.11098, 0.3, {30: -46, 32: -29, 35: -7, 40: 13})
