"""A liquid as a record of where each property comes from, where it holds and how good it is."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hxcore import Properties, Quantity, Saturation

from .common import KELVIN, ZERO_CELSIUS, Numbers, degrees, make_properties
from .provider import Fluid

#: A property that is known better than this is not worth a warning.
_TELLING_ERROR = 0.05
#: A wall may pass the end of a fit by this much, K, without a word.
_MARGIN = 5.0


class Fit(NamedTuple):
    """One property in SI units, as a function of the temperature in °C."""

    function: Callable[[Numbers], Numbers]
    error: float  #: the fraction by which it may be out
    lowest: float = -np.inf  #: beyond these, in °C, the function is an extrapolation
    highest: float = np.inf


@dataclass(frozen=True, kw_only=True)
class Liquid(Fluid):
    """Temperatures among its fields are in °C; those of its methods are in kelvin."""

    name: str
    density: Fit
    heat_capacity: Fit
    viscosity: Fit
    conductivity: Fit
    lowest: float
    highest: float
    freezing: float | None = None
    #: From a pressure to the bubble point in kelvin, or None.
    boiling: Callable[[float], float | None] | None = None
    typical: str | None = None
    #: What rests on constants from memory that no source has confirmed.
    unchecked: tuple[str, ...] = ()
    #: From the lowest and highest temperatures met, to what else the user should know.
    remarks: Callable[[float, float], Iterator[str]] | None = None

    @property
    def fits(self) -> dict[str, Fit]:
        names = ("density", "heat_capacity", "viscosity", "conductivity")
        return {name: getattr(self, name) for name in names}

    def properties(self, temperature: Numbers, pressure: float) -> Properties:
        at = np.asarray(temperature) - ZERO_CELSIUS
        return make_properties(*(fit.function(at) + 0 * at for fit in self.fits.values()))

    def temperatures(self, pressure: float) -> tuple[float, float]:
        lowest = self.lowest if self.freezing is None else max(self.lowest, self.freezing)
        return lowest + ZERO_CELSIUS, self.highest + ZERO_CELSIUS

    def saturation(self, pressure: float) -> Saturation | None:
        bubble = self.boiling and self.boiling(pressure)
        return Saturation(temperature=Quantity(bubble, KELVIN)) if bubble else None

    def freezing_point(self) -> float | None:
        return None if self.freezing is None else self.freezing + ZERO_CELSIUS

    def caveats(self, lowest: float, highest: float, pressure: float) -> Iterator[str]:
        low, high = lowest - ZERO_CELSIUS, highest - ZERO_CELSIUS
        beyond = [
            f"{name.replace('_', ' ')} {word} {degrees(ZERO_CELSIUS + end)}"
            for name, fit in self.fits.items()
            for word, end, is_passed in (
                ("below", fit.lowest, low < fit.lowest - _MARGIN),
                ("above", fit.highest, high > fit.highest + _MARGIN),
            )
            if is_passed
        ]
        if beyond:
            yield f"These properties of {self.name} are extrapolated: {', '.join(beyond)}."
        if self.unchecked:
            yield (
                f"These data of {self.name} are from memory, and unchecked: "
                f"{', '.join(self.unchecked)}. For a final design, give the supplier's."
            )
        if self.remarks:
            yield from self.remarks(low, high)

    def accuracy(self) -> Mapping[str, float]:
        return {name: fit.error for name, fit in self.fits.items() if fit.error >= _TELLING_ERROR}

    def assumed(self) -> str | None:
        return self.typical
