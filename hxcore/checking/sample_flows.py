"""Made-up flows whose values agree with one another, for trying a correlation on its own."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from hxcore.contracts.flow import FLOW_UNITS, Channel, Flow, Phase
from hxcore.contracts.properties import PROPERTY_UNITS, Properties, Saturation
from hxcore.errors import InputError, suggestion
from hxcore.units import ATMOSPHERE, Quantity, magnitude, quantity

_BULK = ("density", "heat_capacity", "viscosity", "conductivity")
#: Round values near those of water and air, and saturated water and steam at 1 atm.
_STATES: dict[Phase, dict[str, float]] = {
    "liquid": {"density": 1000, "viscosity": 1e-3, "conductivity": 0.6, "prandtl": 7, "quality": 0},
    "gas": {"density": 1.2, "viscosity": 2e-5, "conductivity": 0.028, "prandtl": 0.7, "quality": 1},
    "two-phase": {
        "density": 958, "viscosity": 2.82e-4, "conductivity": 0.679, "prandtl": 1.75,
        "quality": 0.5, "temperature": 373.12,
    },
}  # fmt: skip
_STEAM = {"density": 0.598, "heat_capacity": 2080, "viscosity": 1.23e-5, "conductivity": 0.025}
_USUAL = {
    "reynolds": 2e4, "hydraulic_diameter": 0.02, "leg_length": 6, "roughness": 0, "legs": 2,
    "path_hairpins": 1, "tubes": 1, "fin_count": 0, "temperature": 300, "pressure": ATMOSPHERE,
    "flow_index": 1, "sensible_share": 0.05, "vapour_film": 200, "time": 365.25 * 86_400,
}  # fmt: skip


def sample_flow(
    *, channel: Channel = "tube", phase: Phase = "liquid", heating: bool = True, **figures: Any
) -> Flow:
    """A flow to test a correlation with: `sample_flow(reynolds=[1e4, 1e5], prandtl=5)`.

    The values left out follow from those given, or are of a water-like liquid or an air-like gas
    at Re 20,000 in a smooth 20 mm channel with 6 m legs, a year after cleaning. The wall is at the
    stream's temperature, but 5 K from wet steam.

    Args:
        channel: "tube" or "annulus".
        phase: "liquid", "gas" or "two-phase".
        heating: whether the stream is being heated.
        **figures: any values of a `Flow`, as quantities or plain numbers as it holds them.
    """
    for key, value, known in ("channel", channel, ("tube", "annulus")), ("phase", phase, _STATES):
        if value not in known:
            raise InputError(f"{key}: {value!r} is not known. {suggestion(str(value), known)}")
    given = {}
    for name, value in figures.items():
        if name not in FLOW_UNITS:
            raise InputError(f"a flow has no field {name!r}. {suggestion(name, FLOW_UNITS)}")
        unit = FLOW_UNITS[name]
        try:
            given[name] = np.asarray(magnitude(value, unit) if unit else value, dtype=float)
        except (TypeError, ValueError):
            wanted = f"a quantity in {unit}" if unit else "plain numbers"
            raise InputError(f"{name}: expected {wanted}, not {repr(value)[:60]}.") from None
    speeds = given.keys() & {"reynolds", "mass_flux", "velocity", "mass_flow"}
    for rivals in speeds, given.keys() & {"prandtl", "heat_capacity"}:
        if len(rivals) > 1:
            raise InputError(f"{' and '.join(sorted(rivals))} fix one another. Give one of them.")
    return flow_of(channel, phase, heating, given)


def flow_of(channel: Channel, phase: Phase, heating: bool, given: Mapping[str, Any]) -> Flow:
    """The same, from SI arrays."""
    known: dict[str, Any] = _USUAL | _STATES[phase] | dict(given)

    def settle(name: str, value: Any) -> Any:
        return known.setdefault(name, value)

    diameter, viscosity = known["hydraulic_diameter"], known["viscosity"]
    area = _shape(channel, known, settle)
    if "mass_flow" in given:
        settle("mass_flux", given["mass_flow"] / area)
    if "velocity" in given:
        settle("mass_flux", given["velocity"] * known["density"])
    flux = settle("mass_flux", known["reynolds"] * viscosity / diameter)
    capacity = settle("heat_capacity", known["prandtl"] * known["conductivity"] / viscosity)
    if "reynolds" not in given:
        known["reynolds"] = flux * diameter / viscosity
    if "prandtl" not in given:
        known["prandtl"] = capacity * viscosity / known["conductivity"]
    settle("velocity", flux / known["density"])
    settle("mass_flow", flux * area)
    settle("path_length", known["leg_length"] * known["legs"] * known["path_hairpins"])
    apart = (5 if heating else -5) if phase == "two-phase" else 0
    settle("wall_temperature", known["temperature"] + apart)
    settle("wall_prandtl", known["prandtl"] * settle("wall_viscosity", viscosity) / viscosity)
    settle("wall_density", known["density"])
    # Blasius's friction, or the laminar if that is more.
    darcy = np.maximum(64 / known["reynolds"], 0.3164 * known["reynolds"] ** -0.25)
    settle("wall_shear", darcy / 8 * flux * known["velocity"])
    arrays = np.broadcast_arrays(*(np.asarray(known[name], dtype=float) for name in FLOW_UNITS))
    values = {name: array.copy()[()] for name, array in zip(FLOW_UNITS, arrays, strict=True)}
    saturation = _steam_over(values) if phase == "two-phase" else None
    return _Sample(
        channel=channel, phase=phase, heating=heating, figures=values, saturation=saturation
    )


def _shape(channel: Channel, known: Mapping[str, Any], settle: Callable[[str, Any], Any]) -> Any:
    """Settle the cross-section's values, and give its flow area."""
    diameter, tubes = known["hydraulic_diameter"], known["tubes"]
    if channel == "tube":
        ratio, surface, heated = 0, diameter, diameter
        area = tubes * np.pi / 4 * diameter**2
    else:
        ratio = known.get("diameter_ratio", 0.6)
        bore = diameter * (1 + ratio * np.sqrt(tubes)) / (1 - ratio**2)
        surface, area = ratio * bore / np.sqrt(tubes), np.pi / 4 * bore**2 * (1 - ratio**2)
        heated = 4 * area / (tubes * np.pi * surface)
    settle("diameter_ratio", ratio)
    settle("surface_diameter", surface)
    settle("heated_diameter", heated)
    settle("nozzle_diameter", np.sqrt(4 / np.pi * area))
    settle("fin_height", np.where(known["fin_count"] > 0, 0.0127, 0))
    settle("fin_thickness", np.where(known["fin_count"] > 0, 0.0009, 0))
    return area


class _Sample(Flow):
    """Each point is a fluid of its own, whose ln μ runs straight from the bulk to the wall."""

    def properties_at(self, temperature: Quantity) -> Properties:
        bulk, wall = self.temperature.magnitude, self.wall_temperature.magnitude
        way = (magnitude(temperature, "K") - bulk) / np.where(wall == bulk, np.inf, wall - bulk)
        found = {name: getattr(self, name).magnitude for name in _BULK}
        found["viscosity"] *= (self.wall_viscosity.magnitude / found["viscosity"]) ** way
        return _properties(found)


def _properties(values: Mapping[str, Any]) -> Properties:
    return Properties(**{name: quantity(values[name], PROPERTY_UNITS[name]) for name in _BULK})


def _steam_over(values: Mapping[str, Any]) -> Saturation:
    """One saturation serves a whole call, so it is that of the first point."""
    first = {name: float(np.ravel(values[name])[0]) for name in (*_BULK, "temperature")}
    return Saturation(
        temperature=quantity(first["temperature"], "K"),
        latent_heat=quantity(2.2565e6, "J/kg"),
        liquid=_properties(first),
        vapour=_properties(_STEAM),
        surface_tension=quantity(0.0589, "N/m"),
        critical_pressure=quantity(22.064e6, "Pa"),
        molar_mass=quantity(0.018015, "kg/mol"),
    )
