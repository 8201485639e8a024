"""Kern's method for double pipes, for checking a design against the textbook."""

from typing import Any

import numpy as np

from hxcore import Correlation, Flow, Quantity

from . import gnielinski
from .common import PRESSURE, TURBULENT_FROM, Numbers, film, gradient, viscosity_correction
from .hausen import transition_nusselt
from .scatter import friction_scatter, power_law_scatter
from .sieder_tate import laminar_nusselt, turbulent_nusselt

LAMINAR_BELOW = 2100.0
SOURCE = "Kern, Process Heat Transfer (1950)"


def kern_film(flow: Flow) -> Quantity:
    """The film coefficient, with Re and Nu on the heated diameter and L the whole path's length.

    Equation: Nu = 1.86 (Re Pr d/L)^⅓ φ below Re 2100, and 0.027 Re^0.8 Pr^⅓ φ from Re 10⁴.
        Between them Hausen's 0.116 (Re^⅔ − 125) Pr^⅓ φ [1 + (d/L)^⅔] stands in for Kern's chart.
        It jumps where the three meet.
    Range: Re ≤ 10⁶, Pr 0.48 to 16,700; laminar, at least the film of fully developed flow.
    Source: Kern, Process Heat Transfer (1950), chapter 6; read second-hand.
    """
    diameter, prandtl = flow.heated_diameter.magnitude, flow.prandtl
    reynolds = flow.mass_flux.magnitude * diameter / flow.viscosity.magnitude
    nusselt = turbulent_nusselt(reynolds, prandtl)
    # A film that reads the path's length makes a search rate every hairpin count.
    if np.any(reynolds < TURBULENT_FROM):
        slenderness = diameter / flow.path_length.magnitude
        slower = np.where(
            reynolds < LAMINAR_BELOW,
            laminar_nusselt(reynolds, prandtl, slenderness),
            transition_nusselt(reynolds, prandtl, slenderness),
        )
        nusselt = np.where(reynolds < TURBULENT_FROM, slower, nusselt)
    return film(flow, nusselt * viscosity_correction(flow), diameter)


def kern_friction(flow: Flow) -> Quantity:
    """The pressure gradient in commercial steel pipe. The material's roughness is not used.

    Equation: Fanning f = 0.0035 + 0.264 Re^−0.42, or 16/Re below Re 2100, on the hydraulic
        diameter.
    Range: Re ≤ 10⁶.
    Source: Kern, Process Heat Transfer (1950), chapter 3; read second-hand.
    """
    reynolds = flow.reynolds
    return _gradient(flow, reynolds, 0.0035 + 0.264 * reynolds**-0.42)


def kern_smooth_friction(flow: Flow) -> Quantity:
    """The pressure gradient in smooth tube.

    Equation: Fanning f = 0.0014 + 0.125 Re^−0.32, or 16/Re below Re 2100, on the hydraulic
        diameter.
    Range: Re ≤ 10⁶.
    Source: Kern, Process Heat Transfer (1950), chapter 3; read second-hand.
    """
    reynolds = flow.reynolds
    return _gradient(flow, reynolds, 0.0014 + 0.125 * reynolds**-0.32)


def kern_fittings(flow: Flow) -> Quantity:
    """The pressure lost at the entrances and exits of one path.

    Equation: one velocity head for each hairpin in the annulus, and none in the inner pipe.
    Range: an allowance, with no stated range.
    Source: Kern, Process Heat Transfer (1950), chapter 6; read second-hand.
    """
    heads = flow.path_hairpins * (1.0 if flow.channel == "annulus" else 0.0)
    return Quantity(heads * flow.mass_flux.magnitude**2 / (2 * flow.density.magnitude), PRESSURE)


def _gradient(flow: Flow, reynolds: Numbers, turbulent_fanning: Numbers) -> Quantity:
    fanning = np.where(reynolds < LAMINAR_BELOW, 16 / reynolds, turbulent_fanning)
    return gradient(flow, 4 * fanning, flow.hydraulic_diameter.magnitude)


def _film_in_range(flow: Flow) -> Any:
    """The laminar form falls without end as a path grows, where the true film levels off."""
    holds = (flow.reynolds <= 1e6) & (flow.prandtl >= 0.48) & (flow.prandtl <= 16_700)
    diameter = flow.heated_diameter.magnitude
    reynolds = flow.mass_flux.magnitude * diameter / flow.viscosity.magnitude
    if not np.any(reynolds < LAMINAR_BELOW):
        return holds
    nusselt = laminar_nusselt(reynolds, flow.prandtl, diameter / flow.path_length.magnitude)
    developed = gnielinski.laminar_nusselt(flow, 0.0, 1.0) * diameter / flow.hydraulic_diameter.m
    return holds & ((reynolds >= LAMINAR_BELOW) | (nusselt >= developed))


RECORDS = (
    Correlation(
        name="kern",
        predicts="film",
        function=kern_film,
        valid=_film_in_range,
        source=f"{SOURCE} (Re up to 1e6, Pr 0.48 to 16,700; no less than fully developed flow)",
        scatter=power_law_scatter,
    ),
    Correlation(
        name="kern",
        predicts="friction",
        function=kern_friction,
        valid={"reynolds": (None, 1e6)},
        source=f"{SOURCE}, steel pipe",
        scatter=lambda flow: np.maximum(friction_scatter(flow), 0.1),
    ),
    Correlation(
        name="kern-smooth",
        predicts="friction",
        function=kern_smooth_friction,
        valid={"reynolds": (None, 1e6)},
        source=f"{SOURCE}, smooth tube",
        scatter=friction_scatter,
    ),
    Correlation(
        name="kern", predicts="fittings", function=kern_fittings, source=SOURCE, scatter=0.5
    ),
)
