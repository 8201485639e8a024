"""The record of a wall material."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hxcore.errors import InputError, located
from hxcore.reading import kinds
from hxcore.reading.fields import settle_name, settle_quantity, settle_sequence
from hxcore.reading.plausible import MATERIAL
from hxcore.reading.quantities import check_quantity
from hxcore.units import Quantity

_KINDS = {
    "conductivity": kinds.CONDUCTIVITY,
    "roughness": kinds.LENGTH,
    "density": kinds.DENSITY,
    "allowable_stress": kinds.STRESS,
    "max_temperature": kinds.TEMPERATURE,
    "elastic_modulus": kinds.STRESS,
    "thermal_expansion": kinds.THERMAL_EXPANSION,
}

_FILLER = {"ss", "sus", "stainless", "steel", "aisi", "astm", "asme", "uns", "en", "din"}
_FILLER |= {"tp", "type", "grade", "gr"}


@dataclass(frozen=True, kw_only=True)
class Material:
    """What pipes and fins are made of. A check that needs a value left out says so.

    Attributes:
        name: what a study calls it.
        conductivity: thermal.
        roughness: of a pipe's surface, for friction.
        density: for weights and costs.
        allowable_stress: for the wall check.
        max_temperature: the highest metal temperature at which `allowable_stress` holds.
        elastic_modulus: for the checks of collapse and of expansion.
        thermal_expansion: the linear coefficient. It is kept, and no check reads it.
        source: where it comes from. Results cite it.
        stress_by_temperature: pairs of a metal temperature and the allowable stress there, which is
            interpolated. The wall check uses it in place of `allowable_stress` and
            `max_temperature`. Above the highest temperature of either, no wall passes.
        aliases: its other names, such as "UNS S31603". Case, spaces and hyphens are forgiven.
        warnings: what to tell whoever uses it, such as that its stress is unchecked.
        relative_price: of a kg, over carbon steel's. Without it, the cost index takes it as 1,
            and the material is never assumed.
    """

    name: str
    conductivity: Quantity
    roughness: Quantity
    density: Quantity | None = None
    allowable_stress: Quantity | None = None
    max_temperature: Quantity | None = None
    elastic_modulus: Quantity | None = None
    thermal_expansion: Quantity | None = None
    source: str = ""
    stress_by_temperature: Sequence[tuple[Quantity, Quantity]] = ()
    aliases: Sequence[str] = ()
    warnings: Sequence[str] = ()
    relative_price: float | None = None

    def __post_init__(self) -> None:
        with located(f"material {self.name!r}"):
            settle_name(self, "name")
            settle_sequence(self, "aliases", str)
            settle_sequence(self, "warnings", str)
            price = self.relative_price
            if price is not None and not (isinstance(price, int | float) and 0 < price < np.inf):
                raise InputError("needs `relative_price` as a number above 0, such as 4.8.")
            with located("stress_by_temperature"):
                self._settle_stresses()
            for field, kind in _KINDS.items():
                settle_quantity(
                    self,
                    field,
                    kind,
                    MATERIAL.get(field),
                    optional=field not in ("conductivity", "roughness"),
                    allow_zero=field == "roughness",
                )

    def _settle_stresses(self) -> None:
        try:
            pairs = [(temperature, stress) for temperature, stress in self.stress_by_temperature]
        except (TypeError, ValueError):
            raise InputError("give a list of (temperature, stress).") from None
        points = [
            (check_quantity(temperature, kinds.TEMPERATURE), check_quantity(stress, kinds.STRESS))
            for temperature, stress in pairs
        ]
        points.sort(key=lambda point: point[0].magnitude)
        for _, stress in points:
            MATERIAL["allowable_stress"].require(stress.magnitude)
        object.__setattr__(self, "stress_by_temperature", tuple(points))
        if points and self.allowable_stress is None and self.max_temperature is None:
            object.__setattr__(self, "max_temperature", points[-1][0])
            object.__setattr__(self, "allowable_stress", points[-1][1])

    @property
    def _hottest(self) -> Quantity | None:
        """The highest temperature for which its stress is known."""
        points = self.stress_by_temperature
        return points[-1][0] if points else self.max_temperature

    def _is_beyond(self, temperature: float) -> bool:
        return self._hottest is not None and temperature > self._hottest.magnitude * (1 + 1e-9)

    def _stress_at(self, temperature: float) -> float:
        """In SI units; infinite if none is stated. Beyond the data, the nearest value."""
        if points := self.stress_by_temperature:
            known = np.array([[each.magnitude for each in point] for point in points])
            return float(np.interp(temperature, *known.T))
        return np.inf if self.allowable_stress is None else float(self.allowable_stress.magnitude)

    def _answers_to(self, name: str) -> bool:
        return _grade(name) in map(_grade, (self.name, *self.aliases))


def _grade(name: str) -> str:
    """What the ways of writing one grade have in common: "SS316L", "AISI 316 L", "TP316L"."""
    words = re.findall(r"[^\W\d_]+|\d+(?:\.\d+)?", name.casefold().replace(",", "."))
    return "".join(word for word in words if word not in _FILLER) or "".join(words)
