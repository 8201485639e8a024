"""A frozen record whose values are made from SI numbers, and which knows its JSON."""

import math
from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any

from hxcore.units import quantity

#: Each unit's ending in a JSON key.
_ENDINGS = {
    "": "",
    "K": "_K",
    "delta_degC": "_K",
    "W": "_W",
    "s": "_s",
    "Pa": "_Pa",
    "m": "_m",
    "m^2": "_m2",
    "m/s": "_m_s",
    "kg": "_kg",
    "kg/s": "_kg_s",
    "kg/(m^2*s)": "_kg_m2s",
    "kg/m^3": "_kg_m3",
    "J/kg": "_J_kg",
    "J/(kg*K)": "_J_kgK",
    "Pa*s": "_Pa_s",
    "W/(m*K)": "_W_mK",
    "W/(m^2*K)": "_W_m2K",
    "m^2*K/W": "_m2K_W",
}
#: A temperature difference, which Pint will not convert as if it were a temperature.
DIFFERENCE = "delta_degC"


def in_unit(unit: str = "") -> Any:
    """A field that is given as an SI number and held as a quantity; None if it is not finite."""
    return field(metadata={"unit": unit})


@dataclass(frozen=True, kw_only=True)
class Record:
    def __post_init__(self) -> None:
        for each in fields(self):
            value = getattr(self, each.name)
            if "unit" in each.metadata and value is not None and not hasattr(value, "units"):
                held = quantity(float(value), each.metadata["unit"])
                object.__setattr__(self, each.name, held if math.isfinite(value) else None)

    def to_dict(self) -> dict[str, Any]:
        """The JSON: always SI, with the unit in the key."""
        return {
            each.name + _ENDINGS[each.metadata.get("unit", "")]: _plain(getattr(self, each.name))
            for each in fields(self)
            if not each.name.startswith("_")
        }


def _plain(value: Any) -> Any:
    if isinstance(value, Record):
        return Record.to_dict(value)
    if is_dataclass(value):
        return {each.name: _plain(getattr(value, each.name)) for each in fields(value)}
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return getattr(value, "magnitude", value)
