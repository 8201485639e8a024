"""Turns objects that work in kelvin and pascal into a provider's functions of quantities."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache, partial
from typing import Any

from hxcore import FluidProvider, HeatCurve, InputError, Properties, Quantity, Saturation

from .common import KELVIN, MOLAR_MASS, Numbers, kelvin, pascal
from .coolprop_syntax import translated
from .disk_cache import remembered

_STEP = 10.0


class Fluid(ABC):
    """One fluid. `FluidProvider` says what each method means; by default it is a plain liquid."""

    @abstractmethod
    def properties(self, temperature: Numbers, pressure: float) -> Properties: ...

    @abstractmethod
    def temperatures(self, pressure: float) -> tuple[Any, ...]: ...

    def phase(self, temperature: float, pressure: float) -> str:
        return "liquid"

    def saturation(self, pressure: float) -> Saturation | None:
        return None

    def heat_curve(self, pressure: float) -> HeatCurve | None:
        return None

    def freezing_point(self) -> float | None:
        return None

    def molar_mass(self) -> float | None:
        return None

    def caveats(self, lowest: float, highest: float, pressure: float) -> Iterable[str]:
        return ()

    def accuracy(self) -> Mapping[str, float]:
        return {}

    def assumed(self) -> str | None:
        return None


def make_provider(
    *,
    name: str,
    source: str,
    find: Callable[[str], str | None],
    load: Callable[[str], Fluid],
    names: Callable[[], Iterable[str]],
) -> FluidProvider:
    """`find` turns a typed name into the provider's own, and `load` turns that into the fluid."""

    def from_library(fluid: str, method: str, *arguments: Any) -> Any:
        answer = getattr(load(fluid), method)(*arguments)
        return list(answer) if isinstance(answer, Iterator) else answer

    ask = remembered(name, from_library)
    # Each row of a sweep, and each trial, asks for the same few pressures.
    ask_once = lru_cache(maxsize=1024)(ask)

    def temperatures(fluid: str, pressure: Quantity) -> tuple[Any, ...]:
        lowest, highest, *why = ask_once(fluid, "temperatures", pascal(pressure))
        return Quantity(lowest, KELVIN), Quantity(highest, KELVIN), *why

    def constant(method: str, unit: Any, fluid: str) -> Quantity | None:
        value = ask_once(fluid, method)
        return None if value is None else Quantity(value, unit)

    def caveats(fluid: str, lowest: Quantity, highest: Quantity, pressure: Quantity) -> list[str]:
        low, high = float(kelvin(lowest)), float(kelvin(highest))
        # A wall's temperature differs in every run. What holds both for a round span within this
        # one and for one around it can be answered from the cache.
        inner, outer = (
            (_STEP * first(low / _STEP), _STEP * last(high / _STEP))
            for first, last in ((math.ceil, math.floor), (math.floor, math.ceil))
        )
        if inner[0] <= inner[1]:
            with suppress(InputError):
                told = [
                    list(ask(fluid, "caveats", *span, pascal(pressure))) for span in (inner, outer)
                ]
                if told[0] == told[1]:
                    return told[0]
        return list(ask(fluid, "caveats", low, high, pascal(pressure)))

    return FluidProvider(
        name=name,
        source=source,
        fluids=remembered(f"{name} names", lambda typed: find(translated(typed))),
        names=names,
        properties=lambda fluid, t, p: ask(fluid, "properties", kelvin(t), pascal(p)),
        temperatures=temperatures,
        phase=lambda fluid, t, p: ask(fluid, "phase", float(kelvin(t)), pascal(p)),
        saturation=lambda fluid, pressure: ask_once(fluid, "saturation", pascal(pressure)),
        freezing_point=partial(constant, "freezing_point", KELVIN),
        molar_mass=partial(constant, "molar_mass", MOLAR_MASS),
        caveats=caveats,
        heat_curve=lambda fluid, pressure: ask_once(fluid, "heat_curve", pascal(pressure)),
        accuracy=lambda fluid: ask_once(fluid, "accuracy"),
        assumed=lambda fluid: ask_once(fluid, "assumed"),
    )
