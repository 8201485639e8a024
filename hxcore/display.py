"""Values as people read them, in one of three systems of units."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

from hxcore.errors import InputError, suggestion

_ATMOSPHERE = 101_325.0
SYSTEMS = ("si", "metric", "us")
_system = ContextVar("units", default="si")

_FOOT, _POUND, _BTU, _KCAL, _HOUR = 0.3048, 0.45359237, 1055.05585262, 4186.8, 3600
_PSI, _KGF_CM2, _RANKINE = 6894.757293168, 98066.5, 5 / 9
_US_FILM = _BTU / _HOUR / _FOOT**2 / _RANKINE


class Unit(NamedTuple):
    """A displayed value v is (v + offset) × size in SI."""

    label: str
    size: float = 1.0
    offset: float = 0.0


def _units(si: Unit, us: Unit, metric: Unit | None = None) -> dict[str, Unit]:
    return {"si": si, "metric": metric or si, "us": us}


#: Each label is one that a study file can take back.
UNITS = {
    "temperature": _units(Unit("°C", 1, 273.15), Unit("°F", _RANKINE, 459.67)),
    "temperature_difference": _units(Unit("K"), Unit("°F", _RANKINE), Unit("°C")),
    "pressure": _units(Unit("kPa", 1e3), Unit("psia", _PSI), Unit("kg/cm²", _KGF_CM2)),
    "gauge_pressure": _units(
        Unit("barg", 1e5, _ATMOSPHERE / 1e5),
        Unit("psig", _PSI, _ATMOSPHERE / _PSI),
        Unit("kg/cm²g", _KGF_CM2, _ATMOSPHERE / _KGF_CM2),
    ),
    "pressure_drop": _units(Unit("kPa", 1e3), Unit("psi", _PSI), Unit("kg/cm²", _KGF_CM2)),
    "gradient": _units(Unit("Pa/m"), Unit("psi/ft", _PSI / _FOOT)),
    "stress": _units(Unit("MPa", 1e6), Unit("ksi", 1e3 * _PSI)),
    "flow": _units(Unit("kg/s"), Unit("lb/h", _POUND / _HOUR), Unit("kg/h", 1 / _HOUR)),
    "mass_flux": _units(Unit("kg/m² s"), Unit("lb/h ft²", _POUND / _HOUR / _FOOT**2)),
    "duty": _units(Unit("kW", 1e3), Unit("Btu/h", _BTU / _HOUR), Unit("kcal/h", _KCAL / _HOUR)),
    "heat_flux": _units(Unit("kW/m²", 1e3), Unit("Btu/h ft²", _BTU / _HOUR / _FOOT**2)),
    "power": _units(Unit("W"), Unit("hp", 745.69987158)),
    "area": _units(Unit("m²"), Unit("ft²", _FOOT**2)),
    "flow_area": _units(Unit("mm²", 1e-6), Unit("in²", 0.0254**2)),
    "length": _units(Unit("m"), Unit("ft", _FOOT)),
    "diameter": _units(Unit("mm", 1e-3), Unit("in", 0.0254)),
    "mass": _units(Unit("kg"), Unit("lb", _POUND)),
    "velocity": _units(Unit("m/s"), Unit("ft/s", _FOOT)),
    "density": _units(Unit("kg/m³"), Unit("lb/ft³", _POUND / _FOOT**3)),
    "viscosity": _units(Unit("mPa s", 1e-3), Unit("cP", 1e-3), Unit("cP", 1e-3)),
    "heat_capacity": _units(
        Unit("kJ/kg K", 1e3), Unit("Btu/lb °F", _KCAL), Unit("kcal/kg °C", _KCAL)
    ),
    "latent_heat": _units(Unit("kJ/kg", 1e3), Unit("Btu/lb", 2326.0), Unit("kcal/kg", _KCAL)),
    "conductivity": _units(
        Unit("W/m K"), Unit("Btu/h ft °F", _US_FILM * _FOOT), Unit("kcal/h m °C", _KCAL / _HOUR)
    ),
    "film": _units(
        Unit("W/m² K"), Unit("Btu/h ft² °F", _US_FILM), Unit("kcal/h m² °C", _KCAL / _HOUR)
    ),
    "fouling": _units(
        Unit("m² K/W"), Unit("h ft² °F/Btu", 1 / _US_FILM), Unit("h m² °C/kcal", _HOUR / _KCAL)
    ),
    "time": _units(Unit("days", 86_400), Unit("days", 86_400)),
    "fraction": _units(Unit("%", 0.01), Unit("%", 0.01)),
    "number": _units(Unit(""), Unit("")),
}


@contextmanager
def using(name: str) -> Iterator[None]:
    """Show values in this system, in messages too, within the block."""
    if name not in SYSTEMS:
        raise InputError(f"units: {name!r} is not known. {suggestion(name, SYSTEMS)}")
    token = _system.set(name)
    try:
        yield
    finally:
        _system.reset(token)


def system() -> str:
    return _system.get()


def unit(kind: str) -> Unit:
    return UNITS[kind][_system.get()]


def in_si(value: object) -> Any:
    si: Any = value.to_base_units().magnitude if hasattr(value, "to_base_units") else value
    return si.item() if getattr(si, "size", 0) == 1 else si


def converted(value: object, kind: str) -> float:
    """An SI number, or a quantity, in the displayed unit."""
    _, size, offset = unit(kind)
    return in_si(value) / size - offset  # type: ignore[no-any-return]


def significant(value: float, digits: int = 3) -> str:
    """A number to so many significant digits, with no exponent in the ordinary range."""
    if value == 0 or not 1e-6 <= abs(value) < 1e12:
        return f"{value + 0.0:.{digits}g}"
    places = max(digits - 1 - math.floor(math.log10(abs(value))), 0)
    text = f"{value:,.{places}f}" if abs(value) >= 1e4 else f"{value:.{places}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def number(value: object, kind: str, digits: int = 3) -> str:
    """A value without its unit; a dash for None."""
    if value is None:
        return "–"
    shown = converted(value, kind)
    if kind == "temperature":
        return f"{round(shown, digits - 2) + 0.0:.10g}"
    return significant(round(shown, 3) if kind in ("fraction", "gauge_pressure") else shown, digits)


def show(value: object, kind: str, digits: int = 3) -> str:
    """A value as text, in the units that the user chose to see.

    Args:
        value: a quantity or an SI number; an array must hold just one.
        kind: "temperature", "temperature_difference", "pressure", "pressure_drop", "velocity",
            "duty", "area", "length", "diameter", "film", "fouling", "fraction" or "number".
        digits: how many are significant.
    """
    text = number(value, kind, digits)
    return text if value is None else f"{text} {unit(kind).label}".rstrip()
