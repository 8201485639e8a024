"""The "coolprop" provider: pure fluids, air, heat-transfer oils, glycols and brines."""

from collections.abc import Iterator
from functools import lru_cache

from hxcore import InputError

from . import coolprop_names
from .coolprop_liquids import Incompressible, Oil, Solution
from .coolprop_names import OILS, PURE_FLUIDS
from .coolprop_pure import PureFluid, has_transport
from .coolprop_syntax import read_liquid
from .provider import Fluid, make_provider


class SourWater(PureFluid):
    def assumed(self) -> str:
        return "pure water"

    def caveats(self, lowest: float, highest: float, pressure: float) -> Iterator[str]:
        yield (
            "sour water is rated as pure water. Its hydrogen sulfide and ammonia come off before "
            "water would boil, and they decide the metal."
        )


def find(typed: str) -> str | None:
    """Our name for a fluid; None also where the installed CoolProp lacks one of its properties."""
    if read_liquid(typed):
        load(typed)  # It is CoolProp's or nobody's, so say here what is wrong with it.
        return typed
    name = coolprop_names.find(typed)
    if name in PURE_FLUIDS and not has_transport(PURE_FLUIDS[name][0]):
        return None
    return name


@lru_cache(maxsize=128)
def load(name: str) -> Fluid:
    if name in PURE_FLUIDS:
        return PureFluid(name, PURE_FLUIDS[name][0])
    if name == coolprop_names.SOUR_WATER:
        return SourWater(name, "Water")
    if liquid := read_liquid(name):
        return Incompressible(name, *liquid)
    if name in OILS:
        return Oil(name, OILS[name])
    solution = coolprop_names.read_solution(name)
    if solution is None:
        raise InputError(f"CoolProp has no fluid named {name!r}.")
    return Solution(name, *solution)


PROVIDER = make_provider(
    name="coolprop",
    source="CoolProp: reference equations of state, and fits for oils, glycols and brines",
    find=find,
    load=load,
    names=coolprop_names.names,
)
