"""The "mixture" provider: finds what a name is made of, and the model that suits it."""

import re
from functools import lru_cache

import numpy as np

from hxcore import InputError

from ..common import ZERO_CELSIUS, Numbers, degrees, key
from ..composition import Composition, read_composition
from ..concentration import ethanol_by_mass, read_concentration
from ..coolprop_library import coolprop
from ..provider import Fluid, make_provider
from .activity import Activity
from .alcohol import AqueousAlcohol
from .components import Component, component, component_name
from .helmholtz import GIVE_A_CURVE, Helmholtz
from .mixture import Mixture
from .wet_gas import DryGas, WetGas

_AIR = {"nitrogen": 0.7812, "oxygen": 0.2096, "argon": 0.0092}
#: The report AGA 8's Amarillo gas, as CoolProp has it, with its heavier ends taken as butane.
NATURAL_GAS = (
    "methane 90.7 mol% ethane 4.5 mol% propane 0.8 mol% n-butane 0.4 mol% "
    "nitrogen 3.1 mol% carbon dioxide 0.5 mol%"
)
_TYPICAL = {key(name): "natural gas" for name in ("natural gas", "fuel gas", "sales gas", "CNG")}
#: Those that are not among CoolProp's pure fluids. Any other that it defines is found too.
_BLENDS = ("R407A", "R407F", "R448A", "R449A", "R450A", "R452A", "R454B", "R454C", "R513A")
_BLEND = re.compile(r"r[45]\d\d[a-i]?")
_NUMBER = r"[-−]?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
_WET = re.compile(
    rf"(?P<gas>.+), (?:(?P<humidity>{_NUMBER}) % RH at (?P<at>{_NUMBER}) °C and|"
    rf"dew point (?P<dew>{_NUMBER}) °C at) (?P<bar>{_NUMBER}) bar"
)
_POLAR = {"water", "heavy water", "methanol", "ethanol", "tetrahydrofuran", "Novec 649"}
#: Water and these have a fitted pair in CoolProp, and mix in all proportions.
_ALCOHOLS = {"methanol", "ethanol"}
_SOLVENTS = {
    key(alias): aliases[0]
    for aliases in (
        ("ethanol", "EtOH", "ethyl alcohol"),
        ("methanol", "MeOH", "methyl alcohol"),
        ("isopropanol", "IPA", "isopropyl alcohol", "2-propanol"),
        ("1-propanol", "n-propanol"),
        ("acetone",),
    )
    for alias in aliases
}
#: What stays a gas beside liquid water has a critical temperature below this, K.
_GAS_BELOW = 375.0


def find(typed: str) -> str | None:
    """Our name for a mixture, or None."""
    if wet := _WET.fullmatch(typed.strip()):
        gas = find(wet["gas"]) or _component_name(wet["gas"])
        return gas + typed.strip()[len(wet["gas"]) :]
    if key(typed) in _TYPICAL:
        return _TYPICAL[key(typed)]
    if _BLEND.fullmatch(key(typed)):
        return key(typed).upper() if _blend(key(typed).upper()) else None
    read = read_composition(typed) or _strong_solvent(typed)
    if read is None:
        return None
    names = tuple(map(_component_name, read.names))
    if len(set(names)) < len(names):
        twice = next(name for name in names if names.count(name) > 1)
        raise InputError(f"{twice} is in the mixture twice. Give it once.")
    # An analysis of gases by volume is one by moles. That of anything that is sold liquid is not.
    by_volume = read.basis == "vol" and _is_gas(names, read.percents)
    if read.basis in ("", "vol") and not by_volume:
        choices = (Composition(names, read.percents, basis).spelled() for basis in ("mol", "wt"))
        raise InputError(
            f"are the shares by moles or by mass? Write {' or '.join(map(repr, choices))}."
        )
    return Composition(names, read.percents, "mol" if by_volume else read.basis).spelled()


def _strong_solvent(typed: str) -> Composition | None:
    """The make-up of "ethanol 96 vol%" or "isopropanol 70 wt%", whose rest is water."""
    read = read_concentration(typed)
    name, percent = _SOLVENTS.get(read.solute), read.percent
    if name is None or percent is None or not 0 < percent < 100:
        return None
    if (name, read.basis) == ("ethanol", "vol"):
        percent = min(ethanol_by_mass(percent), 99.9)
    elif read.basis != "wt":
        raise InputError(f"the data for {name} are by mass. Give its strength in wt%.")
    return Composition((name, "water"), (percent, 100 - percent), "wt")


def _is_gas(names: tuple[str, ...], percents: tuple[float, ...]) -> bool:
    """Whether the mixture is mostly of what cannot be liquid at room temperature."""
    pairs = zip(names, percents, strict=True)
    return sum(share for each, share in pairs if component(each).critical_temperature < 310) > 50


def _component_name(typed: str) -> str:
    name = component_name(typed)
    if name is None:
        raise InputError(
            f"the component {typed!r} is not a pure chemical that CoolProp or thermo knows. "
            f"Check it in `hxcore list fluids`. {GIVE_A_CURVE}"
        )
    return name


@lru_cache(maxsize=64)
def _blend(name: str) -> dict[str, float] | None:
    try:
        state = coolprop().AbstractState("HEOS", f"{name}.mix")
    except ValueError:
        return None
    names = [component_name(code) for code in state.fluid_names()]
    shares = dict(zip(names, state.get_mole_fractions(), strict=True))
    return None if None in shares else shares  # type: ignore[return-value]


def _moles(name: str) -> dict[str, float]:
    """The mole fraction of each component, with air as its gases."""
    read = read_composition(NATURAL_GAS if name == "natural gas" else name)
    if read is None:
        shares = (_BLEND.fullmatch(key(name)) and _blend(name)) or {name: 1.0}
    else:
        masses = [component(each).molar_mass if read.basis == "wt" else 1 for each in read.names]
        shares = dict(zip(read.names, np.divide(read.percents, masses), strict=True))
    total, moles = sum(shares.values()), dict[str, float]()
    for whole, share in shares.items():
        parts = _AIR if whole == "air" else _BLEND.fullmatch(key(whole)) and _blend(whole)
        for part, fraction in (parts or {whole: 1.0}).items():
            moles[part] = moles.get(part, 0.0) + fraction * share / total
    return moles


def _parts(moles: dict[str, float]) -> tuple[list[Component], Numbers]:
    return [component(name) for name in moles], np.array(list(moles.values())) / sum(moles.values())


def _dry_gas(moles: dict[str, float]) -> DryGas:
    for name in moles:
        if name in (*_POLAR, "ammonia") or component(name).code is None:
            raise InputError(f"no model here covers a wet gas that holds {name}. {GIVE_A_CURVE}")
    return DryGas(*_parts(moles))


@lru_cache(maxsize=128)
def load(name: str) -> Fluid:
    wet = _WET.fullmatch(name)
    typical = f"a pipeline gas: {NATURAL_GAS}" if name.startswith("natural gas") else None
    moles = _moles(wet["gas"] if wet else name)
    if wet:
        dry = _dry_gas(moles)
        at, pressure = float(wet["at"] or wet["dew"]) + ZERO_CELSIUS, 1e5 * float(wet["bar"])
        water = float(wet["humidity"] or 100) / 100 * dry.saturated(max(at, 150), pressure)
        if not 0 < water < 0.9999 or not 150 < at < 640:
            raise InputError(
                f"at {degrees(at)} and {pressure / 1e5:.4g} bar, no gas can hold that much water. "
                "Check the humidity, and say with `at` where it was measured."
            )
        return WetGas(name, dry, water, typical)
    others = {each: share for each, share in moles.items() if each != "water"}
    has_gas = any(component(each).critical_temperature < _GAS_BELOW for each in others)
    if "water" in moles and has_gas:
        return WetGas(name, _dry_gas(others), moles["water"])
    if "ammonia" in moles and _POLAR & set(moles):
        raise InputError(f"no model here covers ammonia in a solvent. {GIVE_A_CURVE}")
    components, shares = _parts(moles)
    if "water" in moles and len(others) == 1 and set(others) <= _ALCOHOLS:
        return AqueousAlcohol(name, components, shares, Helmholtz(components))
    is_fitted = set(others) <= _ALCOHOLS or not _POLAR & set(moles) or has_gas
    if is_fitted and all(each.code for each in components):
        return Mixture(name, components, shares, Helmholtz(components), typical)
    return Mixture(name, components, shares, Activity(components))


PROVIDER = make_provider(
    name="mixture",
    source="CoolProp's mixture model, or UNIFAC through thermo; mixing rules for transport",
    find=find,
    load=load,
    names=lambda: ["natural gas", "fuel gas", "propane 60 mol% n-butane 40 mol%", *_BLENDS],
)
