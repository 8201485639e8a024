"""What the fluid providers share: units, and the spelling of names."""

import re
import unicodedata
from typing import Any, TypeAlias

from hxcore import Properties, Quantity, show

#: A float or an array of floats, in SI units.
Numbers: TypeAlias = Any

ZERO_CELSIUS = 273.15
GAS_CONSTANT = 8.314462618
WATER_MOLAR_MASS = 0.018015

# Parsing a unit costs more than computing a property, so it is done once.
KELVIN = Quantity(1.0, "K").units
PASCAL = Quantity(1.0, "Pa").units
ENERGY = Quantity(1.0, "J/kg").units
TENSION = Quantity(1.0, "N/m").units
MOLAR_MASS = Quantity(1.0, "kg/mol").units
_PROPERTY_UNITS = {
    "density": Quantity(1.0, "kg/m^3").units,
    "heat_capacity": Quantity(1.0, "J/(kg*K)").units,
    "viscosity": Quantity(1.0, "Pa*s").units,
    "conductivity": Quantity(1.0, "W/(m*K)").units,
    "enthalpy": ENERGY,
    "speed_of_sound": Quantity(1.0, "m/s").units,
}


def make_properties(*values: Numbers) -> Properties:
    """From density, heat capacity, viscosity, conductivity, and perhaps the optional two."""
    pairs = zip(_PROPERTY_UNITS.items(), values, strict=False)
    return Properties(**{name: Quantity(value, unit) for (name, unit), value in pairs})


def kelvin(temperature: Quantity) -> Numbers:
    return temperature.m_as(KELVIN)


def pascal(pressure: Quantity) -> float:
    return float(pressure.m_as(PASCAL))


def degrees(temperature: float) -> str:
    """A temperature in kelvin, in the units that the user chose to see."""
    return show(temperature, "temperature")


def key(name: str) -> str:
    """A name without the case, spaces, hyphens and marks that people type as they please."""
    plain = unicodedata.normalize("NFKC", re.sub("[®™]", "", name)).casefold()
    return re.sub(r"[\s_\-‐–]+", "", plain).replace("sulph", "sulf")
