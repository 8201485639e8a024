"""A study's keys for a person, at a prompt or in a notebook."""

from collections.abc import Iterator, Mapping
from dataclasses import is_dataclass
from html import escape
from typing import Any

#: The units that read better than the SI ones in which a study holds its values.
_UNITS = {"K": "°C", "Pa": "kPa", "W": "kW", "s": "h", "": "%", "1/J": "1/kWh"}


def readable(value: Any, key: str) -> Any:
    """A value with each quantity as short text. A storage's address may hold a password."""
    if key == "storage":
        return "…"
    if is_dataclass(value) and not isinstance(value, type):
        value = vars(value)
    if isinstance(value, Mapping):
        return {name: readable(item, name) for name, item in value.items()}
    if isinstance(value, tuple):
        return [readable(item, key) for item in value]
    if not hasattr(value, "m_as"):
        return value
    unit = f"{value.units:~C}".replace("**", "^")
    if unit == "m" and value.magnitude < 1:
        return f"{value.m_as('mm'):.6g} mm"
    unit = _UNITS.get(unit, unit)
    return f"{value.m_as(unit):.6g} {unit}"


def html_table(caption: str, keys: Mapping[str, Any]) -> str:
    rows = "".join(
        f'<tr><th style="text-align:left">{escape(key)}</th>'
        f'<td style="text-align:left">{escape(str(value))}</td></tr>'
        for key, value in _dotted(keys)
    )
    return f"<table><caption>{caption}</caption>{rows}</table>"


def _dotted(keys: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in keys.items():
        if hasattr(value, "stated"):
            yield from ((f"{key}.{name}", item) for name, item in value.__repr_args__())
        else:
            yield key, readable(value, key)
