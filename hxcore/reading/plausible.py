"""How large and how small a value can be. Beyond that, its unit or its exponent is a slip."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from hxcore.errors import InputError
from hxcore.units import Array, Mask


class Span(NamedTuple):
    """The ends of what is possible, in the unit that a message shows; `size` is that in SI."""

    what: str
    least: float
    most: float
    unit: str
    size: float = 1.0

    def holds(self, value: float | Array) -> Mask:
        scaled: Array = np.asarray(value) / self.size
        return (scaled >= self.least - 1e-9 * abs(self.least)) & (scaled <= self.most * (1 + 1e-9))

    def require(self, value: float) -> None:
        """Refuse a value, in SI units, that is outside."""
        if self.holds(value):
            return
        scaled = value / self.size
        word, end = ("small", self.least) if scaled < self.least else ("large", self.most)
        raise InputError(
            f"{scaled:.6g} {self.unit} is too {word} for {self.what}: the limit is {end:g} "
            f"{self.unit}. Check the unit and the decimal mark."
        )


#: From thin gas to liquid metal, yet a slip by a factor of 1000 mostly falls outside.
PROPERTIES = {
    "density": Span("a fluid's density", 1e-3, 2e4, "kg/m³"),
    "heat_capacity": Span("a fluid's heat capacity", 50, 2e5, "J/kg K"),
    "viscosity": Span("a fluid's viscosity", 5e-7, 1e5, "Pa s"),
    "conductivity": Span("a fluid's conductivity", 2e-3, 200, "W/m K"),
}
KINEMATIC_VISCOSITY = Span("a fluid's viscosity", 1e-3, 1e8, "cSt", 1e-6)
LATENT_HEAT = Span("a latent heat", 5, 25_000, "kJ/kg", 1e3)
MOLAR_MASS = Span("a molar mass", 1, 2000, "g/mol", 1e-3)
SURFACE_TENSION = Span("a surface tension", 1e-2, 3000, "mN/m", 1e-3)

TEMPERATURE = Span("a stream's temperature", 1, 3000, "K")
PRESSURE = Span("an absolute pressure", 1e-4, 1e4, "bar", 1e5)
PRESSURE_DROP = Span("a pressure drop", 1e-3, 1e12, "Pa")
#: A flow is by mass, by volume or by moles.
FLOWS = (
    Span("a flow", 1e-3, 1e7, "kg/h", 1 / 3600),
    Span("a flow", 1e-6, 1e7, "m³/h", 1 / 3600),
    Span("a flow", 1e-5, 1e6, "kmol/h", 1 / 3.6),
)
DUTY = Span("a duty", 1e-6, 1e7, "kW", 1e3)
VELOCITY = Span("a velocity", 1e-6, 1e4, "m/s")
#: Ten times the largest customary value.
FOULING = Span("a fouling resistance", 0, 0.02, "m² K/W")
#: A study may ask "what if?" beyond that, with a warning.
STATED_FOULING = FOULING._replace(most=1)

# Extremes of these are how a resistance is left out, or a limiting case is studied.
FILM = Span("a film coefficient", 1e-9, 1e20, "W/m² K")
WALL_CONDUCTIVITY = Span("a wall's conductivity", 0.01, 1e20, "W/m K")
WALL = Span("a wall", 1e-9, 500, "mm", 1e-3)
LEG = Span("a leg's length", 1e-9, 1e9, "m")

DIAMETER = Span("a pipe's diameter", 0.5, 5000, "mm", 1e-3)
ROUGHNESS = Span("a roughness", 0, 5, "mm", 1e-3)
CORROSION = Span("a corrosion allowance", 0, 50, "mm", 1e-3)
GAP = Span("a gap", 0, 1000, "mm", 1e-3)
FIN_HEIGHT = Span("a fin's height", 0.1, 500, "mm", 1e-3)
FIN_THICKNESS = Span("a fin's thickness", 0.01, 50, "mm", 1e-3)

#: The widest that real wall materials span.
MATERIAL = {
    "conductivity": Span("a wall's conductivity", 0.1, 450, "W/m K"),
    "roughness": ROUGHNESS,
    "density": Span("a wall's density", 800, 23_000, "kg/m³"),
    "allowable_stress": Span("an allowable stress", 1, 1000, "MPa", 1e6),
    "elastic_modulus": Span("an elastic modulus", 0.1, 1000, "GPa", 1e9),
    "thermal_expansion": Span("a thermal expansion", 0.1, 500, "µm/m K", 1e-6),
}


def require_fluid(properties: Mapping[str, Array]) -> None:
    """Refuse properties, in SI units, that no fluid has at any of these points.

    One odd point may be a wall far beyond the data, but a slip of the unit spoils them all.
    """
    for name, span in PROPERTIES.items():
        if not span.holds(properties[name]).any():
            span.require(float(properties[name][0]))
    density, viscosity = properties["density"], properties["viscosity"]
    told = f"a density of {density[0]:.4g} kg/m³ and a viscosity of {1e3 * viscosity[0]:.4g} cP"
    # No gas is above 0.1 cP until it is as dense as a liquid, and no liquid is below 0.02 cP.
    if ((density < 30) & (viscosity > 2e-4)).all():
        raise InputError(
            f"no fluid has {told}: the first is a gas's, and the second a liquid's. Check both "
            "units; a specific gravity of 0.87 is 870 kg/m³."
        )
    if ((density > 400) & (viscosity < 1e-5)).all():
        raise InputError(
            f"no fluid has {told}: the first is a liquid's, and the second a gas's. Check both "
            "units; 0.001 Pa s is 1 cP."
        )
