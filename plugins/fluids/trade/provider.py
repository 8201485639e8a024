"""The "liquids" provider: petroleum and its grades, foods, and solar salt."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from numpy.polynomial import Polynomial

from hxcore import InputError

from ..common import key
from ..concentration import read_concentration
from ..liquid import Fit, Liquid
from ..provider import make_provider
from . import foods, grades
from .petroleum import CRUDE, USUAL_WATSON_K, api_density, petroleum

_NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
_POINT = re.compile(rf", ({_NUMBER}) (cSt|cP) at ({_NUMBER}) °C")
_PETROLEUM = re.compile(
    rf"petroleum SG (?P<gravity>{_NUMBER})(?:{_POINT.pattern})+"
    rf"(?:, Watson K (?P<k>{_NUMBER}))?"
)
_ALIASES = {
    "whole milk": "milk, raw milk, full cream milk, full fat milk, cow's milk",
    "semi-skimmed milk": "low fat milk",
    "skimmed milk": "skim milk, nonfat milk",
    "soybean oil": "soya oil, soy oil, soya bean oil",
    "sunflower oil": "sunflower seed oil",
    "rapeseed oil": "canola oil, canola",
    "corn oil": "maize oil",
    "peanut oil": "groundnut oil",
    "palm oil": "crude palm oil",
    "vegetable oil": "edible oil, cooking oil, frying oil",
    "fruit juice": "juice",
    "cane juice": "sugar cane juice, thin juice",
    "wort": "beer wort",
    "solar salt": "molten solar salt, nitrate salt, molten nitrate salt",
}
_OTHERS = (*foods.MILKS, *foods.JUICES, *foods.OILS, "solar salt")
_NAMES = {
    key(alias): name for name in _OTHERS for alias in (name, *_ALIASES.get(name, name).split(","))
}
_NEEDS_VISCOSITY = re.compile(r"crude|bitumen|asphalt|\bapi\b|°api|\dapi", re.IGNORECASE)
GIVE_AN_OIL = (
    'fluid = { api_gravity = 34, temperature = ["40 °C", "100 °C"], '
    'viscosity = ["5.5 cSt", "2 cSt"] }'
)

#: 60 wt% sodium nitrate and 40 wt% potassium nitrate: Zavoico, SAND2001-2100; read second-hand.
SOLAR_SALT = Liquid(
    name="solar salt",
    density=Fit(Polynomial([2090, -0.636]), 0.01),
    heat_capacity=Fit(Polynomial([1443, 0.172]), 0.03),
    viscosity=Fit(1e-3 * Polynomial([22.714, -0.12, 2.281e-4, -1.474e-7]), 0.04, 270, 600),
    conductivity=Fit(Polynomial([0.443, 1.9e-4]), 0.1),
    lowest=240,
    highest=600,
    freezing=238,
)


def find(typed: str) -> str | None:
    """Our name for a liquid, or None."""
    if _PETROLEUM.fullmatch(typed.strip()):
        return load(typed.strip()).name
    if found := grades.find(typed) or _NAMES.get(key(typed).removeprefix("refined")):
        return found
    read = read_concentration(typed)
    name = _NAMES.get(re.sub("^clarified|concentrate$", "", read.solute))
    if (
        name in foods.JUICES
        and read.percent is not None
        and re.search("brix|bx|plato|°p", key(typed))
    ):
        if not 0 < read.percent <= foods.STRONGEST_JUICE:
            raise InputError(
                f"above {foods.STRONGEST_JUICE} Brix a juice's viscosity depends on its pectin and "
                f"pulp. Give its properties, or write 'sucrose {read.percent:g} Brix' if clear."
            )
        return f"{name} {read.percent:g} Brix"
    if _NEEDS_VISCOSITY.search(typed):
        raise InputError(
            f"{typed.strip()!r} may be thin or thick, and its gravity does not tell. Give two "
            f"viscosities too: {GIVE_AN_OIL}."
        )
    return None


def _described(name: str, found: re.Match[str]) -> Liquid:
    gravity = float(found["gravity"])
    if not 0.6 < gravity < 1.17:
        raise InputError(f"an oil's specific gravity runs from 0.61 to 1.16, not to {gravity:g}.")
    density = api_density(gravity, CRUDE).function
    points = [
        (float(at), float(value) * (1 if unit == "cSt" else 1000 / density(float(at))))
        for value, unit, at in _POINT.findall(name)
    ]

    def remarks(lowest: float, highest: float) -> Iterator[str]:
        yield "Its boiling point and its cloud point are not known, so neither is checked."
        yield from oil.remarks(lowest, highest) if oil.remarks else ()

    watson_k = float(found["k"]) if found["k"] else None
    oil = (petroleum if len(points) > 1 else grades.from_one_viscosity)(
        name, gravity, points, watson_k
    )
    typical = None if found["k"] else f"Watson K {USUAL_WATSON_K}"
    return replace(oil, typical=typical, remarks=remarks)


@lru_cache(maxsize=128)
def load(name: str) -> Liquid:
    if found := _PETROLEUM.fullmatch(name):
        return _described(name, found)
    if name in grades.GRADES:
        return grades.typical(name)
    if name in foods.MILKS:
        return foods.milk(name)
    if name in foods.OILS:
        return foods.vegetable_oil(name)
    if name == SOLAR_SALT.name:
        return SOLAR_SALT
    return foods.juice(name, read_concentration(name).percent or foods.JUICES[name])


PROVIDER = make_provider(
    name="liquids",
    source="Petroleum by API MPMS 11.1, ASTM D341, Watson and Nelson, and Cragoe; foods by Choi "
    "and Okos; solar salt by Zavoico",
    find=find,
    load=load,
    names=lambda: [*grades.GRADES, "heavy fuel oil", "jet fuel", *_OTHERS],
)
