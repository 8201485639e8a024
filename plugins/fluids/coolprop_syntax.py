"""Reads CoolProp's own way to name a fluid, and TESPy's `|mass` or `|molar` after it."""

import re

from hxcore import InputError

from .coolprop_library import coolprop
from .coolprop_names import OILS, SOLUTES

_BACKEND = re.compile(r"(?:(?:TTSE|BICUBIC)&)?(?:HEOS|IF97|REFPROP|PR|SRK)::", re.IGNORECASE)
_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:e-?\d+)?"
_SHARE = re.compile(rf"([^\[\]&]+)\[({_NUMBER})\]")
_LIQUID = re.compile(rf"INCOMP::(\w+)(?:\[({_NUMBER})\]|-({_NUMBER})%)?", re.IGNORECASE)
_SOLUTIONS = {fit.code: (each.name, basis) for each in SOLUTES for basis, fit in each.fits.items()}
_LIQUIDS = {code.upper(): name for name, code in OILS.items()} | {"WATER": "water"}


def translated(typed: str) -> str:
    """The name as our providers spell it. One in no such syntax is left as it is."""
    name, _, basis = typed.strip().partition("|")
    if liquid := read_liquid(name):
        code, fraction = liquid
        if fraction is None:
            return _LIQUIDS.get(code.upper(), name)
        if code.upper() not in _SOLUTIONS:
            return name
        solute, own_basis = _SOLUTIONS[code.upper()]
        if basis and basis != {"wt": "mass", "vol": "volume"}[own_basis]:
            raise InputError(f"{name} is in {own_basis}%. Leave out '|{basis}'.")
        return f"{solute} {100 * fraction:g} {own_basis}%"
    if backend := _BACKEND.match(name):
        name = name[backend.end() :]
    if name.lower().endswith(".mix"):
        return _predefined(name)
    parts = [_SHARE.fullmatch(part.strip()) for part in name.split("&")]
    if all(parts):
        shares = [(part[1], float(part[2])) for part in parts if part]
        return _spelled(shares, "wt" if basis == "mass" else "mol")
    return name if backend else typed


def read_liquid(name: str) -> tuple[str, float | None] | None:
    """The code of an incompressible liquid, and its fraction if it has one."""
    if not (found := _LIQUID.fullmatch(name)):
        return None
    code, fraction, percent = found.groups()
    return code, float(fraction) if fraction else float(percent) / 100 if percent else None


def _predefined(name: str) -> str:
    if re.fullmatch(r"r\d+[a-z]?|air", name[:-4], re.IGNORECASE):
        return name[:-4]
    try:
        state = coolprop().AbstractState("HEOS", name)
    except ValueError:
        return name
    return _spelled(list(zip(state.fluid_names(), state.get_mole_fractions(), strict=True)), "mol")


def _spelled(shares: list[tuple[str, float]], basis: str) -> str:
    shares = [(name, share) for name, share in shares if share]
    if len(shares) == 1 and shares[0][1] == 1:
        return shares[0][0]
    return " ".join(f"{name} {100 * share:.6g} {basis}%" for name, share in shares)
