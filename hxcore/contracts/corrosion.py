"""The record of a row in the table of fluids against metals."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from hxcore.errors import InputError, located
from hxcore.reading import kinds
from hxcore.reading.fields import settle_quantity, settle_sequence
from hxcore.units import Quantity

_STRENGTH = re.compile(r"\s*(\d+(?:\.\d+)?)\s*wt\s*%")


@dataclass(frozen=True, kw_only=True)
class CorrosionLimit:
    """What some metals do not bear of a fluid. A row can reject a metal, and never approves one.

    With neither `max_temperature` nor `max_velocity`, the metals are rejected outright.

    Attributes:
        fluid: words in the fluid's name as results give it, or a compiled regular expression.
        materials: their names.
        strength: the row holds above the first wt% and up to the second. It also holds for a
            fluid whose name gives no strength.
        max_temperature: of the wall.
        max_velocity: of the stream.
        food: the reason is hygiene, so the rules for food apply.
        source: what the row rests on. Warnings cite it.
    """

    fluid: str | re.Pattern[str]
    materials: Sequence[str]
    strength: tuple[float, float] = (0, 100)
    max_temperature: Quantity | None = None
    max_velocity: Quantity | None = None
    food: bool = False
    source: str = ""

    def __post_init__(self) -> None:
        if not (isinstance(self.fluid, str | re.Pattern) and self.name.strip()):
            raise InputError("a corrosion limit needs `fluid` as text, such as 'nitric acid'.")
        with located(f"corrosion limit {self.name!r}"):
            settle_sequence(self, "materials", str)
            if not self.materials:
                raise InputError("needs `materials` as a list of names.")
            settle_quantity(self, "max_temperature", kinds.TEMPERATURE, None, optional=True)
            settle_quantity(self, "max_velocity", kinds.VELOCITY, None, optional=True)
            match self.strength:
                case (int() | float() as low, int() | float() as high) if 0 <= low < high <= 100:
                    pass
                case _:
                    raise InputError("needs `strength` as two rising wt%, such as (0, 65).")

    @property
    def name(self) -> str:
        """The fluid, as text."""
        return self.fluid if isinstance(self.fluid, str) else self.fluid.pattern

    def rejects(self, material: str, temperature: Any, velocity: Any) -> Any:
        """Whether this row rules the material out, for single values or arrays.

        Args:
            material: its name.
            temperature: of the wall, in K.
            velocity: of the stream, in m/s.
        """
        pairs = (temperature, self.max_temperature), (velocity, self.max_velocity)
        beyond = [value > most.magnitude * (1 + 1e-9) for value, most in pairs if most is not None]
        return material in self.materials and (not beyond or np.logical_or(beyond[0], beyond[-1]))

    def _is_for(self, fluid: str) -> bool:
        words = re.escape(self.fluid) if isinstance(self.fluid, str) else self.fluid.pattern
        found = re.search(rf"(?<!\w)(?:{words})(?!\w)", fluid.replace("_", " "), re.IGNORECASE)
        stated = found and _STRENGTH.match(fluid, found.end())
        return self.strength[0] < float(stated[1]) <= self.strength[1] if stated else bool(found)
