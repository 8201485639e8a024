"""The limits of a wetted wall, which boiling correlations themselves ignore."""

from typing import Any

import numpy as np

from hxcore import Flow, Saturation

from .common import GRAVITY, Numbers
from .gnielinski import constant_property_nusselt
from .saturated import Vapour, saturation_of, vapour_of, wall_difference

DRYOUT_BEGINS = 0.7
# Stands in for an unknown surface tension. It is as low as a refrigerant's, so the limit errs low.
LOW_SURFACE_TENSION = 0.005
# In diameters. Beyond 600, Katto and Ohno's quality at the end would fall as the tube grows.
_LENGTHS = np.geomspace(5, 600, 200)


def limited_film(flow: Flow, wetted: Numbers) -> Numbers:
    """The film of a wetted wall, carried through dry-out and held to the critical heat flux."""
    vapour = vapour_of(flow)
    ceiling = critical_heat_flux(flow, vapour) / wall_difference(flow)
    return np.minimum(_through_dryout(flow, vapour, wetted), ceiling)


def below_critical_flux(flow: Flow, wetted: Numbers) -> Any:
    """Where `limited_film` is not held by its ceiling."""
    vapour = vapour_of(flow)
    flux = _through_dryout(flow, vapour, wetted) * wall_difference(flow)
    return flux <= critical_heat_flux(flow, vapour)


def critical_heat_flux(flow: Flow, vapour: Vapour) -> Numbers:
    return zuber_limit(
        saturation_of(flow), flow.density.magnitude, vapour.density, vapour.latent_heat
    )


def zuber_limit(
    saturation: Saturation, liquid: Numbers, vapour: Numbers, latent_heat: Numbers
) -> Numbers:
    """Of pool boiling, from the two densities: (π/24) λ ρ_v^½ [σ g (ρ_l − ρ_v)]^¼."""
    buoyancy = surface_tension(saturation) * GRAVITY * (liquid - vapour)
    return np.pi / 24 * latent_heat * np.sqrt(vapour * np.sqrt(buoyancy))


def flow_boiling_limit(
    saturation: Saturation,
    liquid: Numbers,
    vapour: Numbers,
    mass_flux: Numbers,
    diameter: Numbers,
    quality: Numbers,
) -> Numbers:
    """The lesser of Zuber's flux and Katto and Ohno's, which falls as the quality rises.

    Theirs is the flux that dries the end of an evenly heated tube, Z diameters long, that takes in
    saturated liquid. The heat balance, x = 4 Z q/(G λ), gives the Z that reaches this quality.
    Beyond `DRYOUT_BEGINS` a wall is expected to dry, so the limit falls no further.
    """
    assert saturation.latent_heat is not None
    latent_heat = saturation.latent_heat.magnitude
    limit = zuber_limit(saturation, liquid, vapour, latent_heat)
    inverse_weber = surface_tension(saturation) * liquid / (mass_flux**2 * diameter)
    for constant, power, of_length in (0.10, 1 / 3, 0.0), (0.098, 0.433, 0.27):
        scale = constant * (vapour / liquid) ** 0.133 * inverse_weber**power
        by_length = _LENGTHS ** (of_length - power) / (1 + 0.0031 * _LENGTHS)
        reached = np.minimum(quality, DRYOUT_BEGINS) / (4 * scale)
        boiling_number = scale * np.interp(reached, _LENGTHS * by_length, by_length)
        limit = np.minimum(limit, boiling_number * mass_flux * latent_heat)
    return limit


def surface_tension(saturation: Saturation) -> Numbers:
    known = saturation.surface_tension
    return LOW_SURFACE_TENSION if known is None else known.magnitude


def vapour_film(flow: Flow, vapour: Vapour, mass_flux: Numbers) -> Numbers:
    """The film of a dry wall."""
    diameter = flow.hydraulic_diameter.magnitude
    reynolds = mass_flux * diameter / vapour.viscosity
    nusselt = constant_property_nusselt(flow, reynolds, vapour.prandtl, diameter)
    return nusselt * vapour.conductivity / diameter


def _through_dryout(flow: Flow, vapour: Vapour, wetted: Numbers) -> Numbers:
    """ln h moves in an S-curve from the wetted wall's to that of the whole flow as vapour."""
    progress = np.maximum(flow.quality - DRYOUT_BEGINS, 0.0) / (1 - DRYOUT_BEGINS)
    if not np.any(progress):
        return wetted
    dry = vapour_film(flow, vapour, flow.mass_flux.magnitude)
    return wetted * (dry / wetted) ** (progress * progress * (3 - 2 * progress))
