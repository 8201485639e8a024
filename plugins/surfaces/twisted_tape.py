"""A snug twisted tape through the whole tube, by Manglik and Bergles (1993), at second hand.

`twist` is y, the length of a 180° turn over the bore d, and t is the tape's thickness over d.
Re, Nu and Darcy's f are those of the empty tube, with

    P = π/(π − 4t),  S = (π + 2 − 2t)/(π − 4t),  H = √[1 + (π/2y)²],  Sw = Re P H/√y.
"""

from typing import Any

import numpy as np

from hxcore import Correlation, Flow, Quantity, Surface

from ..correlations.common import turbulent_share
from ..correlations.hairpin import unmixed_length

LAMINAR_SWIRL, TURBULENT_REYNOLDS = 1400.0, 1e4
TWISTS = 2.5, 10.0
#: The tape's thickness over the bore. The tapes that were measured were thin.
THICKEST = 0.1
SOURCE = "Manglik and Bergles (1993), at second hand (twist 2.5 to 10, tape up to 0.1 of the bore)"


def _factors(flow: Flow, twist: float, thickness: Quantity) -> tuple[Any, Any, Any]:
    """P, S and H."""
    t = thickness.m_as("m") / flow.hydraulic_diameter.magnitude
    free = np.pi - 4 * t
    return np.pi / free, (np.pi + 2 - 2 * t) / free, np.sqrt(1 + (np.pi / (2 * twist)) ** 2)


def film(flow: Flow, twist: float, thickness: Quantity) -> Quantity:
    """The film on the tube's own wall. The tape is taken to conduct nothing.

    Laminar, to Sw 1400, with no buoyancy and Gz = ṁ cp/(k L) on the unmixed length:
        Nu = 4.612 [(1 + 0.0951 Gz^0.894)^2.5 + 6.413·10⁻⁹ (Sw Pr^0.391)^3.835]^0.2 (μ/μ_w)^0.14
    Turbulent, from Re 10⁴:
        Nu = 0.023 Re^0.8 Pr^0.4 P^0.8 S^0.2 (1 + 0.769/y) φ
    For a liquid φ = (μ/μ_w)^0.18 heated and ^0.30 cooled. A heated gas has (T/T_w)^0.45, and a
    cooled one takes no credit. Between the two, Nu is linear in Re.
    """
    blockage, wetted, helix = _factors(flow, twist, thickness)
    reynolds, prandtl, diameter = flow.reynolds, flow.prandtl, flow.hydraulic_diameter
    swirl_per_reynolds = blockage * helix / np.sqrt(twist)
    last_laminar = np.minimum(LAMINAR_SWIRL / swirl_per_reynolds, 0.9 * TURBULENT_REYNOLDS)
    thinning = flow.viscosity.magnitude / flow.wall_viscosity.magnitude

    low = np.minimum(reynolds, last_laminar)
    graetz = np.pi / 4 * low * prandtl * diameter.magnitude / unmixed_length(flow, reynolds)
    entry = (1 + 0.0951 * graetz**0.894) ** 2.5
    swirl = 6.413e-9 * (low * swirl_per_reynolds * prandtl**0.391) ** 3.835
    laminar = 4.612 * (entry + swirl) ** 0.2 * thinning**0.14

    high = np.maximum(reynolds, TURBULENT_REYNOLDS)
    turbulent = 0.023 * high**0.8 * prandtl**0.4 * blockage**0.8 * wetted**0.2 * (1 + 0.769 / twist)
    if flow.phase != "gas":
        turbulent = turbulent * thinning ** (0.18 if flow.heating else 0.30)
    elif flow.heating:
        turbulent = turbulent * (flow.temperature / flow.wall_temperature).magnitude ** 0.45

    share = np.clip((reynolds - last_laminar) / (TURBULENT_REYNOLDS - last_laminar), 0, 1)
    return (laminar + share * (turbulent - laminar)) * flow.conductivity / diameter


def friction(flow: Flow, twist: float, thickness: Quantity) -> Quantity:
    """The pressure gradient. Up to Re 10⁴, f = (f_laminar¹⁰ + f_turbulent¹⁰)^0.1, where

        f_laminar = 63.068 S² P H² (1 + 10⁻⁶ Sw^2.55)^(1/6) / Re
        f_turbulent = 0.3164 Re^−0.25 P^1.75 S^1.25 (1 + 2.752/y^1.29)

    Beyond, f Re is held until it meets the turbulent f, so that there is no step.
    """
    blockage, wetted, helix = _factors(flow, twist, thickness)
    reynolds = flow.reynolds
    low = np.minimum(reynolds, TURBULENT_REYNOLDS)
    swirl = low * blockage * helix / np.sqrt(twist)
    laminar = 63.068 * wetted**2 * blockage * helix**2 * (1 + 1e-6 * swirl**2.55) ** (1 / 6) / low
    turbulent = 0.3164 * blockage**1.75 * wetted**1.25 * (1 + 2.752 / twist**1.29)
    blended = (laminar**10 + (turbulent * low**-0.25) ** 10) ** 0.1
    darcy = np.maximum(blended * low / reynolds, turbulent * reynolds**-0.25)
    return darcy * flow.mass_flux**2 / (2 * flow.density * flow.hydraulic_diameter)


def in_range(flow: Flow, twist: float, thickness: Quantity) -> Any:
    thin = thickness.m_as("m") <= THICKEST * flow.hydraulic_diameter.magnitude
    return thin & (TWISTS[0] <= twist <= TWISTS[1])


def film_scatter(flow: Flow, twist: float, thickness: Quantity) -> Any:
    """A judgement. A tape is seldom as snug as those measured, which tells most in slow flow."""
    return 0.35 - 0.15 * turbulent_share(flow.reynolds)


def shape(bore: Quantity, outside: Quantity, twist: float, thickness: Quantity) -> dict[str, Any]:
    return {"inside_metal": thickness * bore, "fits": thickness < bore / 2}


def outline(
    bore: Quantity, outside: Quantity, twist: float, thickness: Quantity
) -> list[list[tuple[float, float]]]:
    x, y = bore.m_as("m") / 2, thickness.m_as("m") / 2
    return [[(-x, -y), (x, -y), (x, y), (-x, y)]]


_COMMON: dict[str, Any] = {"channels": ["tube"], "valid": in_range, "source": SOURCE}
SURFACE = Surface(
    name="twisted-tape",
    parameters={"twist": "", "thickness": "m"},
    defaults={"thickness": "1 mm"},
    correlations=[
        Correlation(
            name="manglik-bergles", predicts="film", function=film, scatter=film_scatter, **_COMMON
        ),
        Correlation(
            name="manglik-bergles",
            predicts="friction",
            function=friction,
            scatter=0.2,
            **_COMMON,
        ),
    ],
    shape=shape,
    outline=outline,
    source="A snug tape through every leg, in the inner pipe's material",
)
