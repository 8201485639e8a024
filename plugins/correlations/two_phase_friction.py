"""Frictional pressure gradients of a boiling or condensing stream.

A and B are the gradients of the whole flow as liquid and as vapour, by `churchill`.
"""

from typing import Any

import numpy as np

from hxcore import Correlation, Flow, Quantity

from .churchill import channel_darcy
from .common import GRADIENT, GRAVITY, Numbers
from .saturated import Vapour, required, vapour_of


def muller_steinhagen_heck(flow: Flow) -> Quantity:
    """An interpolation from all liquid to all vapour.

    Equation: dp/dz = [A + 2 (B − A) x] (1 − x)^⅓ + B x³.
    Range: B ≥ A, which fails only for a very viscous liquid.
    Source: Müller-Steinhagen and Heck, Chem. Eng. Process. 20, 1986; read second-hand.
    """
    quality = flow.quality
    as_liquid, as_vapour = _single_phase_gradients(flow, vapour_of(flow))
    straight = as_liquid + 2 * (as_vapour - as_liquid) * quality
    gradient = straight * np.cbrt(1 - quality) + as_vapour * quality * quality * quality
    # Outside its range the equation can turn negative.
    return Quantity(np.maximum(gradient, np.minimum(as_liquid, as_vapour)), GRADIENT)


def friedel(flow: Flow) -> Quantity:
    """Friedel's multiplier on the all-liquid gradient.

    Equation: dp/dz = A [E + 3.24 F H / (Fr^0.0454 We^0.035)], with E = (1 − x)² + x² B/A,
        F = x^0.78 (1 − x)^0.224, H = (ρ_l/ρ_v)^0.91 (μ_v/μ_l)^0.19 (1 − μ_v/μ_l)^0.7, and Fr and
        We at the homogeneous density.
    Range: μ_l/μ_v ≤ 1000.
    Source: Friedel, European Two-Phase Flow Group Meeting, Ispra, 1979; read second-hand.
    """
    vapour, quality, density = vapour_of(flow), flow.quality, flow.density.magnitude
    as_liquid, as_vapour = _single_phase_gradients(flow, vapour)
    diameter, flux_squared = flow.hydraulic_diameter.magnitude, flow.mass_flux.magnitude**2
    volume = quality / vapour.density + (1 - quality) / density
    froude = flux_squared * volume * volume / (GRAVITY * diameter)
    weber = flux_squared * diameter * volume / required(flow, "surface_tension", "friedel")
    viscosity_ratio = np.minimum(vapour.viscosity / flow.viscosity.magnitude, 1.0)

    e = (1 - quality) ** 2 + quality**2 * as_vapour / as_liquid
    f = quality**0.78 * (1 - quality) ** 0.224
    h = (density / vapour.density) ** 0.91 * viscosity_ratio**0.19 * (1 - viscosity_ratio) ** 0.7
    return Quantity(as_liquid * (e + 3.24 * f * h / (froude**0.0454 * weber**0.035)), GRADIENT)


def _single_phase_gradients(flow: Flow, vapour: Vapour) -> tuple[Numbers, Numbers]:
    diameter, mass_flux = flow.hydraulic_diameter.magnitude, flow.mass_flux.magnitude
    liquid_darcy = channel_darcy(flow, flow.reynolds, diameter)
    vapour_darcy = channel_darcy(flow, mass_flux * diameter / vapour.viscosity, diameter)
    scale = mass_flux * mass_flux / (2 * diameter)
    return liquid_darcy * scale / flow.density.magnitude, vapour_darcy * scale / vapour.density


def _vapour_loses_more(flow: Flow) -> Any:
    as_liquid, as_vapour = _single_phase_gradients(flow, vapour_of(flow))
    return as_vapour >= as_liquid


def _friedel_in_range(flow: Flow) -> Any:
    return flow.viscosity.magnitude <= 1000 * vapour_of(flow).viscosity


def _scatter(flow: Flow, in_tube: float) -> Numbers:
    """The measurements are of tubes."""
    return np.hypot(in_tube, 0.25 * (flow.channel == "annulus")) + 0 * flow.quality


RECORDS = (
    Correlation(
        name="muller-steinhagen-heck",
        predicts="two_phase_friction",
        function=muller_steinhagen_heck,
        valid=_vapour_loses_more,
        source="Müller-Steinhagen and Heck (1986) (the flow loses more as vapour than as liquid)",
        scatter=lambda flow: _scatter(flow, 0.16),
    ),
    Correlation(
        name="friedel",
        predicts="two_phase_friction",
        function=friedel,
        valid=_friedel_in_range,
        source="Friedel (1979) (liquid up to 1000 times as viscous as the vapour)",
        scatter=lambda flow: _scatter(flow, 0.45),
    ),
)
