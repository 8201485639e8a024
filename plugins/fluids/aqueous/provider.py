"""The "solutions" provider: acids, potash, strong brines and glycols, amines and syrups."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from hxcore import InputError

from .. import coolprop_provider
from ..common import ZERO_CELSIUS, Numbers, key
from ..concentration import guess_concentration, read_concentration
from ..liquid import Fit, Liquid
from ..provider import make_provider
from . import amines, electrolytes, organics, sugar


class Solute(NamedTuple):
    name: str
    aliases: str  #: with commas between them
    make: Callable[[str, float], Liquid]
    strongest: float
    usual: float  #: a strength for examples
    weakest: float = 0  #: up to this, CoolProp has it


SOLUTES = (
    Solute("sulfuric acid", "H2SO4", electrolytes.sulfuric_acid, 100, 98),
    Solute("nitric acid", "HNO3", electrolytes.nitric_acid, 70, 60),
    Solute("hydrochloric acid", "HCl, muriatic acid", electrolytes.hydrochloric_acid, 37.5, 32),
    Solute("phosphoric acid", "H3PO4, orthophosphoric acid", electrolytes.phosphoric_acid, 85, 75),
    Solute(
        "potassium hydroxide",
        "KOH, caustic potash, potash lye",
        electrolytes.caustic_potash,
        50,
        45,
    ),
    Solute("sodium chloride", "NaCl, salt", electrolytes.sodium_chloride, 26, 25, 23),
    Solute("calcium chloride", "CaCl2", electrolytes.calcium_chloride, 40, 35, 30),
    Solute("MEA", "monoethanolamine, ethanolamine", amines.MEA.solution, 40, 30),
    Solute("DEA", "diethanolamine", amines.DEA.solution, 50, 30),
    Solute("MDEA", "methyldiethanolamine, N-methyldiethanolamine", amines.MDEA.solution, 60, 45),
    Solute("TEG", "triethylene glycol", organics.polyol("triethylene glycol"), 100, 99),
    Solute("DEG", "diethylene glycol", organics.polyol("diethylene glycol"), 100, 95),
    Solute(
        "ethylene glycol",
        "monoethylene glycol, MEG, EG",
        organics.polyol("ethylene glycol", "ethylene glycol"),
        100,
        80,
        60,
    ),
    Solute(
        "propylene glycol",
        "monopropylene glycol, MPG, PG",
        organics.polyol("propylene glycol", "propylene glycol"),
        100,
        80,
        60,
    ),
    Solute("glycerol", "glycerin, glycerine", organics.polyol("glycerol", "glycerol"), 100, 85, 60),
    Solute("sucrose", "sugar, syrup, sugar syrup, sucrose syrup", sugar.sucrose, 80, 65),
)
_SOLUTES = {key(alias): s for s in SOLUTES for alias in (s.name, *s.aliases.split(","))}
#: With no strength, these mean the pure liquid.
_PURE = re.compile(r".*(?:amine|glycol|glycer\w+)|teg|deg")
_GRADE = re.compile(r"^(?:lean|rich|concentrated|conc\.?|dilute|strong|weak)|brine$")


def _solute(spelled: str) -> Solute | None:
    return _SOLUTES.get(_GRADE.sub("", spelled))


def find(typed: str) -> str | None:
    """Our name for a solution, or None. A bare % is by mass, as these are sold."""
    read = read_concentration(typed)
    solute = _solute(read.solute)
    if solute is None:
        guess = guess_concentration(typed)
        if guess and guess.percent and (solute := _solute(guess.solute)):
            raise InputError(
                f"the strength in {typed.strip()!r} is not clear. "
                f"Write '{solute.name} {guess.percent:g} wt%'."
            )
        return None
    name, percent = solute.name, read.percent
    if percent is None:
        if _PURE.fullmatch(read.solute):
            return None
        raise InputError(
            f"how strong is the {name}? Write, for example, '{name} {solute.usual:g} wt%'."
        )
    if read.basis == "vol":
        raise InputError(f"the data for {name} are by mass. Give its strength in wt%.")
    if percent <= solute.weakest and solute.weakest:
        raise InputError(f"write it as '{name} {percent:g} wt%'.")
    if not 0 < percent <= solute.strongest:
        raise InputError(
            f"the data for {name} in water run from above 0 to {solute.strongest:g} wt%, not to "
            f"{percent:g}. Give this solution's properties in a table."
        )
    return f"{name} {percent:g} wt%"


@lru_cache(maxsize=128)
def load(name: str) -> Liquid:
    read = read_concentration(name)
    solute, percent = _SOLUTES[read.solute], read.percent or 0.0
    liquid = solute.make(name, percent)
    return _joined(liquid, solute, percent) if solute.weakest else liquid


def _joined(liquid: Liquid, solute: Solute, percent: float) -> Liquid:
    """Scaled to meet CoolProp's strongest solution, by a factor that fades with the strength."""
    weaker = coolprop_provider.load(f"{solute.name} {solute.weakest:g} wt%")
    edge = solute.make(liquid.name, solute.weakest)
    weight = (solute.strongest - percent) / (solute.strongest - solute.weakest)

    def scaled(what: str, weight: float) -> Fit:
        def function(at: Numbers) -> Numbers:
            kelvin = np.clip(at + ZERO_CELSIUS, *weaker.temperatures(1e6))
            theirs = getattr(weaker.properties(kelvin, 1e6), what).magnitude
            ours = edge.fits[what].function(kelvin - ZERO_CELSIUS)
            return liquid.fits[what].function(at) * (theirs / ours) ** weight

        return liquid.fits[what]._replace(function=function)

    return replace(
        liquid,
        density=scaled("density", weight),
        heat_capacity=scaled("heat_capacity", weight),
        # Glycerol's own fit is the better one, so it takes over within a quarter of the way.
        viscosity=scaled("viscosity", max(4 * weight - 3, 0)),
        conductivity=scaled("conductivity", weight),
    )


def names() -> Iterator[str]:
    yield from (f"{solute.name} {solute.usual:g} wt%" for solute in SOLUTES)
    yield from ("sucrose 65 Brix", "caustic potash 45 wt%")


PROVIDER = make_provider(
    name="solutions",
    source="Laliberté (2009), Weiland (1998), Génotelle, Cheng (2008) and handbook values; "
    "the manual gives each one's source and error",
    find=find,
    load=load,
    names=names,
)
