"""Flows for testing correlations on their own."""

import numpy as np

import hxcore
from hxcore import Quantity
from hxcore_plugins.correlations import hxcore_correlations

DIAMETER = 0.02
VISCOSITY = 1e-3
CONDUCTIVITY = 0.6
DENSITY = 1000.0

#: Water and steam at 1 atm, from steam tables.
WATER = {"density": 958.4, "heat_capacity": 4216.0, "viscosity": 2.82e-4, "conductivity": 0.679}
STEAM = {"density": 0.598, "heat_capacity": 2080.0, "viscosity": 1.227e-5, "conductivity": 0.025}
BOILING_POINT = 373.12
LATENT_HEAT = 2.2565e6
SURFACE_TENSION = 0.0589
CRITICAL_PRESSURE = 22.064e6


def record(name, predicts="film"):
    (found,) = (r for r in hxcore_correlations() if (r.name, r.predicts) == (name, predicts))
    return found


def make_flow(
    reynolds, prandtl=5.0, channel="tube", *, phase="liquid", heating=True, extras=None, **figures
):
    """An isothermal flow in a 20 mm channel that is so long that its entry does not count."""
    diameter = figures.get("hydraulic_diameter", DIAMETER)
    viscosity = figures.get("viscosity", VISCOSITY)
    conductivity = figures.get("conductivity", CONDUCTIVITY)
    defaults = {
        "mass_flux": np.asarray(reynolds, dtype=float) * viscosity / diameter,
        "hydraulic_diameter": diameter,
        "heated_diameter": diameter,
        "surface_diameter": diameter,
        "leg_length": 1e12,
        "path_length": 6 * np.asarray(figures.get("leg_length", 1e12)),
        "roughness": 0.0,
        "temperature": 300.0,
        "wall_temperature": 300.0,
        "density": DENSITY,
        "wall_density": figures.get("density", DENSITY),
        "heat_capacity": np.asarray(prandtl, dtype=float) * conductivity / viscosity,
        "viscosity": viscosity,
        "wall_viscosity": viscosity,
        "conductivity": conductivity,
        "reynolds": reynolds,
        "prandtl": prandtl,
        "wall_prandtl": prandtl,
        "diameter_ratio": 0.5 if channel == "annulus" else 0.0,
        "legs": 2,
        "tubes": 1,
        "fin_count": 0,
    }
    merged = defaults | figures
    arrays = np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in merged.values()))
    return hxcore.Flow(
        channel=channel,
        phase=phase,
        heating=heating,
        figures={name: array[()] for name, array in zip(merged, arrays, strict=True)},
        **(extras or {}),
    )


def steam_flow(mass_flux, quality, difference=5.0, channel="tube", *, without=(), **figures):
    """Wet steam at 1 atm, at a wall that is `difference` hotter."""
    optional = {
        "surface_tension": Quantity(SURFACE_TENSION, "N/m"),
        "critical_pressure": Quantity(CRITICAL_PRESSURE, "Pa"),
        "molar_mass": Quantity(0.018015, "kg/mol"),
    }
    saturation = hxcore.Saturation(
        temperature=Quantity(BOILING_POINT, "K"),
        latent_heat=Quantity(LATENT_HEAT, "J/kg"),
        liquid=properties(**WATER),
        vapour=properties(**STEAM),
        **{name: value for name, value in optional.items() if name not in without},
    )
    state = {
        "quality": quality,
        "pressure": 101_325.0,
        "temperature": BOILING_POINT,
        "wall_temperature": BOILING_POINT + np.asarray(difference),
    }
    figures = WATER | state | figures
    return make_flow(
        np.asarray(mass_flux) * DIAMETER / figures["viscosity"],
        figures["heat_capacity"] * figures["viscosity"] / figures["conductivity"],
        channel,
        phase="two-phase",
        extras={"saturation": saturation},
        **figures,
    )


def properties(density, heat_capacity, viscosity, conductivity):
    return hxcore.Properties(
        density=Quantity(density, "kg/m^3"),
        heat_capacity=Quantity(heat_capacity, "J/(kg*K)"),
        viscosity=Quantity(viscosity, "Pa*s"),
        conductivity=Quantity(conductivity, "W/(m*K)"),
    )


def film(name, flow, predicts="film"):
    return record(name, predicts).function(flow).m_as("W/(m^2*K)")


def nusselt(name, flow):
    """On the hydraulic diameter."""
    return film(name, flow) * flow.hydraulic_diameter.magnitude / flow.conductivity.magnitude


def darcy(name, flow):
    gradient = record(name, "friction").function(flow)
    head = flow.mass_flux**2 / (2 * flow.density)
    return (gradient * flow.hydraulic_diameter / head).m_as("")


def in_range(name, flow, predicts="film"):
    valid = record(name, predicts).valid
    if callable(valid):
        return np.asarray(valid(flow)).tolist()
    holds = np.ones(np.shape(flow.reynolds), dtype=bool)
    for figure, (low, high) in (valid or {}).items():
        value = getattr(flow, figure)
        holds &= (low is None or value >= low) & (high is None or value <= high)
    return holds.tolist()
