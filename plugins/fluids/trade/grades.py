"""Typical oils and fuels. Only the viscosity in a grade's name is fixed by a standard.

The other values are those of an ordinary mineral product, from memory of makers' data sheets.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..common import ZERO_CELSIUS, degrees, key
from ..liquid import Fit, Liquid
from .petroleum import FUEL_OIL, GASOLINE, JET, LUBRICANT, double_log, from_double_log, petroleum


class Grade(NamedTuple):
    gravity: float
    thick: float  #: cSt at `measured_at`
    thin: float  #: cSt at 100 °C
    spread: float  #: how far a real one's viscosity may be from this, as a fraction
    pour_point: float  #: °C
    kind: tuple[float, float] = LUBRICANT
    measured_at: float = 40
    boils: float | None = None  #: where it starts to at 1 atm, °C
    watson_k: float | None = None


#: cSt at 100 °C for a viscosity index near 100.
_ISO = {
    10: 2.66, 15: 3.4, 22: 4.3, 32: 5.4, 46: 6.8, 68: 8.7, 100: 11.2, 150: 14.7, 220: 19.0,
    320: 24.2, 460: 30.6, 680: 39.5, 1000: 51,
}  # fmt: skip
#: cSt at 40 and at 100 °C, the second near the middle of the grade's band.
_SAE = {
    **{"10W": (40, 6.3), "20": (62, 8.3), "30": (100, 11.2), "40": (145, 14.4), "50": (220, 19)},
    **{"60": (310, 24), "0W-20": (45, 8.5), "5W-20": (48, 8.5), "5W-30": (62, 10.5)},
    **{"10W-30": (70, 10.6), "5W-40": (85, 14), "10W-40": (95, 14.2), "15W-40": (108, 14.4)},
    **{"20W-50": (160, 18.3), "80W-90": (140, 14.5), "90": (180, 17), "85W-140": (340, 26)},
    "140": (420, 29),
}
#: Residual fuels are named by their greatest cSt at 50 °C. Gravity, and cSt at 100 °C.
_RESIDUAL = {
    30: (0.94, 7), 80: (0.965, 13.5), 180: (0.98, 22.5), 380: (0.99, 35), 500: (1, 42),
    700: (1.005, 52),
}  # fmt: skip


def _lubricant(thick: float, thin: float, spread: float, pour_point: float) -> Grade:
    gravity = float(np.interp(np.log(thick), np.log([10, 46, 1000]), [0.855, 0.875, 0.905]))
    return Grade(round(gravity, 3), thick, thin, spread, pour_point, watson_k=12.2)


GRADES = {
    **{
        f"ISO VG {n}": _lubricant(n, thin, 0.15, -20 if n < 100 else -10)
        for n, thin in _ISO.items()
    },
    **{f"SAE {n}": _lubricant(*both, 0.25, -25 if "W" in n else -10) for n, both in _SAE.items()},
    **{
        f"HFO {n}": Grade(sg, n, thin, 0.3, 10, FUEL_OIL, 50, None, 11.3)
        for n, (sg, thin) in _RESIDUAL.items()
    },
    "transformer oil": Grade(0.875, 9.5, 2.4, 0.35, -40),
    "gasoline": Grade(0.74, 0.52, 0.34, 0.3, -50, GASOLINE, boils=35),
    "kerosene": Grade(0.8, 1.3, 0.7, 0.25, -47, JET, boils=160),
    "diesel": Grade(0.84, 3.0, 1.25, 0.4, -15, FUEL_OIL, boils=190),
    "marine gas oil": Grade(0.86, 4.0, 1.5, 0.5, -6, FUEL_OIL, boils=190),
    "marine diesel oil": Grade(0.885, 8.0, 2.35, 0.5, 0, FUEL_OIL, boils=200),
}
_ALIASES = {
    "gasoline": "petrol",
    "kerosene": "kerosine, jet fuel, jet A, jet A-1, JP-8, no. 1 fuel oil, fuel oil no. 1",
    "diesel": "diesel oil, diesel fuel, ULSD, EN 590, gas oil, heating oil, light fuel oil, "
    "no. 2 fuel oil, fuel oil no. 2, no. 2 diesel",
    "marine gas oil": "MGO, DMA",
    "marine diesel oil": "MDO, DMB, marine diesel",
    "HFO 380": "HFO, heavy fuel oil, residual fuel oil, bunker C, no. 6 fuel oil, fuel oil no. 6",
    "transformer oil": "insulating oil",
}
#: Jet A as measured from 0 to 60 °C (Edwards, 2017; second-hand). Cragoe's is a fifth too high.
_JET_CONDUCTIVITY = Fit(lambda at: 0.1242 - 2e-4 * np.minimum(at, 200), 0.1, 0, 60)


def _key(name: str) -> str:
    return re.sub(r"no\.?(?=\d)|#|[(),/]", "", key(name))


_NAMES = {
    _key(alias): name for name in GRADES for alias in (name, *_ALIASES.get(name, name).split(","))
}
_USE = r"(?:mineral|lube|lubricating|hydraulic|turbine|gear|engine|motor|compressor)*(?:oil)?"
_NUMBERED = {
    "ISO VG": re.compile(rf"{_USE}(?:isovg|iso|vg|hlp|clp|aw)(\d+){_USE}"),
    "SAE": re.compile(rf"{_USE}(?:sae|(?=\d+w\d))(\d+w?\d*){_USE}"),
    "HFO": re.compile(
        r"(?:hfo|ifo|hsfo|rm[bdegk]|(?:heavy|marine|residual)?fueloil(?:hfo|ifo)?)(\d{2,})(?:cst)?"
    ),
}


def find(typed: str) -> str | None:
    """The name of a grade; None if there is no such."""
    spelled = _key(typed)
    for family, pattern in _NUMBERED.items():
        if found := pattern.fullmatch(spelled):
            spelled = _key(family + found[1])
    return _NAMES.get(spelled)


def typical(name: str) -> Liquid:
    grade = GRADES[name]
    points = (grade.measured_at, grade.thick), (100, grade.thin)
    oil = petroleum(name, grade.gravity, points, grade.watson_k, grade.kind)

    def boiling(pressure: float) -> float | None:
        """By Trouton's rule, from its initial boiling point."""
        rest = 1 - np.log(pressure / 101_325) / 10.6
        return float(((grade.boils or 0) + ZERO_CELSIUS) / rest) if pressure < 30e5 else None

    def remarks(lowest: float, highest: float) -> Iterator[str]:
        if grade.kind == FUEL_OIL and lowest < grade.pour_point + 20:
            coldest = degrees(ZERO_CELSIUS + lowest)
            yield f"At {coldest} wax may settle from it: check its cloud point."
        if name.startswith("HFO") and lowest < 30:
            yield (
                f"Below {degrees(ZERO_CELSIUS + 30)} the viscosity of a waxy residual fuel may be "
                "eight times this one's."
            )
        if not grade.boils and highest > 150:
            yield "Its vapour pressure is not known, so boiling is not checked."

    return replace(
        oil,
        viscosity=oil.viscosity._replace(error=grade.spread),
        conductivity=_JET_CONDUCTIVITY if grade.kind == JET else oil.conductivity,
        unchecked=("gravity", "viscosity's change with temperature", "pour point"),
        lowest=max(oil.lowest, grade.pour_point),
        boiling=boiling if grade.boils else None,
        typical=f"a typical {name}: specific gravity {grade.gravity:g}, {grade.thick:g} cSt at "
        f"{grade.measured_at:g} °C and {grade.thin:g} cSt at 100 °C",
        remarks=remarks,
    )


def from_one_viscosity(
    name: str, gravity: float, points: Sequence[tuple[float, float]], watson_k: float | None
) -> Liquid:
    """ASTM D341's slope is read from a line through the grades' own, against their gravity."""
    ((known, measured),) = points
    plain = [grade for label, grade in GRADES.items() if "W-" not in label]  # No additives.
    gravities, thick, thin, at = np.array([(*g[:3], g.measured_at) for g in plain]).T
    slopes = (double_log(thick) - double_log(thin)) / np.log(373.15 / (at + ZERO_CELSIUS))
    line = np.polyfit(gravities, slopes, 1)
    slope = float(np.polyval(line, gravity))
    doubt = abs(slopes - np.polyval(line, gravities)).max()

    def viscosity(at: float, slope: float) -> float:
        rise = np.log((at + ZERO_CELSIUS) / (known + ZERO_CELSIUS))
        return float(from_double_log(double_log(measured) - slope * rise))

    def error(at: float) -> float:
        ratios = (viscosity(at, slope + each) / viscosity(at, slope) for each in (-doubt, doubt))
        return max(abs(ratio - 1) for ratio in ratios)

    def remarks(lowest: float, highest: float) -> Iterator[str]:
        worst = max(lowest, highest, key=error)
        yield (
            "With one viscosity, its fall with temperature is estimated from the gravity, by "
            f"typical oils whose data are unchecked. At {degrees(ZERO_CELSIUS + worst)} it may be "
            f"out by {100 * (error(worst) + oil.viscosity.error):.0f} %. Give a second viscosity."
        )

    oil = petroleum(name, gravity, [*points, (known - 10, viscosity(known - 10, slope))], watson_k)
    # The accuracy is one number, so it is that at 25 K from the known point.
    fit = oil.viscosity._replace(error=round(oil.viscosity.error + error(known - 25), 2))
    return replace(oil, viscosity=fit, remarks=remarks)
