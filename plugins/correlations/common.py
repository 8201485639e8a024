"""What the correlations share: units, constants and the limits of transition."""

from typing import Any, TypeAlias

import numpy as np

from hxcore import Flow, Quantity

#: A float or an array of floats, in SI units.
Numbers: TypeAlias = Any

GRAVITY = 9.80665
LAMINAR_UP_TO = 2300.0
TURBULENT_FROM = 1e4

# Parsing a unit costs more than evaluating a correlation, so it is done once.
FILM = Quantity(1.0, "W/(m^2*K)").units
GRADIENT = Quantity(1.0, "Pa/m").units
PRESSURE = Quantity(1.0, "Pa").units


def turbulent_share(reynolds: Numbers) -> Numbers:
    """0 in laminar flow, 1 in turbulent flow, and linear in Re between them."""
    share = (reynolds - LAMINAR_UP_TO) * (1 / (TURBULENT_FROM - LAMINAR_UP_TO))
    return np.minimum(np.maximum(share, 0.0), 1.0)


def viscosity_correction(flow: Flow) -> Numbers:
    """Sieder and Tate's φ = (μ/μ_wall)^0.14."""
    return (flow.viscosity.magnitude / flow.wall_viscosity.magnitude) ** 0.14


def grashof(flow: Flow) -> Numbers:
    """On the hydraulic diameter, and the difference in density from the bulk to the wall."""
    density, diameter = flow.density.magnitude, flow.hydraulic_diameter.magnitude
    weight = GRAVITY * np.abs(flow.wall_density.magnitude - density) * density
    return weight * diameter**3 / flow.viscosity.magnitude**2


def film(flow: Flow, nusselt: Numbers, diameter: Numbers) -> Quantity:
    """The film coefficient h = Nu k / d."""
    return Quantity(nusselt * flow.conductivity.magnitude / diameter, FILM)


def gradient(flow: Flow, darcy: Numbers, diameter: Numbers) -> Quantity:
    """The pressure gradient f G² / (2 ρ d), from Darcy's friction factor."""
    mass_flux = flow.mass_flux.magnitude
    return Quantity(
        darcy * mass_flux * mass_flux / (2 * flow.density.magnitude * diameter), GRADIENT
    )


def laminar_equivalent(diameter_ratio: Numbers) -> Numbers:
    """Re*/Re: an annulus has the friction factor of a tube at Re*.

    Re*/Re = [(1 + a²) ln a + 1 − a²] / [(1 − a)² ln a], with a the diameter ratio.
    """
    # Above 0.999 the ratio is 2/3 to seven figures, and the formula is lost in rounding.
    ratio = np.minimum(diameter_ratio, 0.999)
    square, logarithm = ratio * ratio, np.log(ratio)
    return ((1 + square) * logarithm + 1 - square) / ((1 - ratio) ** 2 * logarithm)
