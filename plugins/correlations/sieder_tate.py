"""Sieder and Tate's film coefficients. An annulus is taken as a tube of its hydraulic diameter."""

from collections.abc import Callable
from typing import Any

import numpy as np

from hxcore import Correlation, Flow, Quantity

from .common import Numbers, film, viscosity_correction
from .scatter import power_law_scatter


def sieder_tate(flow: Flow) -> Quantity:
    """Turbulent flow.

    Equation: Nu = 0.027 Re^0.8 Pr^⅓ φ.
    Range: Re ≥ 10⁴, Pr 0.7 to 16,700.
    Source: Sieder and Tate, Ind. Eng. Chem. 28, 1936; read second-hand.
    """
    return _turbulent_film(flow, 0.027)


def sieder_tate_0026(flow: Flow) -> Quantity:
    """Turbulent flow, with the constant of Bird, Stewart and Lightfoot.

    Equation: Nu = 0.026 Re^0.8 Pr^⅓ φ.
    Range: Re ≥ 20,000, Pr 0.7 to 16,700.
    Source: Bird, Stewart and Lightfoot, Transport Phenomena; read second-hand.
    """
    return _turbulent_film(flow, 0.026)


def sieder_tate_laminar(flow: Flow) -> Quantity:
    """Developing laminar flow, as a mean over one leg.

    Equation: Nu = 1.86 (Re Pr d/L)^⅓ φ.
    Range: Re ≤ 2100, Pr 0.48 to 16,700, and (Re Pr d/L)^⅓ φ ≥ 2; below that it gives less than
        the fully developed 3.66.
    Source: Sieder and Tate, Ind. Eng. Chem. 28, 1936; read second-hand.
    """
    diameter = flow.hydraulic_diameter.magnitude
    return film(flow, _laminar_over_leg(flow, diameter), diameter)


def turbulent_nusselt(reynolds: Numbers, prandtl: Numbers, constant: float = 0.027) -> Numbers:
    """C Re^0.8 Pr^⅓."""
    return constant * reynolds**0.8 * np.cbrt(prandtl)


def laminar_nusselt(reynolds: Numbers, prandtl: Numbers, slenderness: Numbers) -> Numbers:
    """1.86 (Re Pr d/L)^⅓, where `slenderness` is d/L."""
    return 1.86 * np.cbrt(reynolds * prandtl * slenderness)


def _turbulent_film(flow: Flow, constant: float) -> Quantity:
    nusselt = turbulent_nusselt(flow.reynolds, flow.prandtl, constant) * viscosity_correction(flow)
    return film(flow, nusselt, flow.hydraulic_diameter.magnitude)


def _laminar_over_leg(flow: Flow, diameter: Numbers) -> Numbers:
    slenderness = diameter / flow.leg_length.magnitude
    return laminar_nusselt(flow.reynolds, flow.prandtl, slenderness) * viscosity_correction(flow)


def _laminar_in_range(flow: Flow) -> Any:
    prandtl = flow.prandtl
    developing = _laminar_over_leg(flow, flow.hydraulic_diameter.magnitude) >= 1.86 * 2
    return (flow.reynolds <= 2100) & (prandtl >= 0.48) & (prandtl <= 16_700) & developing


def _record(
    name: str, function: Callable[[Flow], Quantity], valid: Any, source: str
) -> Correlation:
    return Correlation(
        name=name,
        predicts="film",
        function=function,
        valid=valid,
        source=source,
        scatter=power_law_scatter,
    )


RECORDS = (
    _record(
        "sieder-tate",
        sieder_tate,
        {"reynolds": (1e4, None), "prandtl": (0.7, 16_700)},
        "Sieder and Tate (1936)",
    ),
    _record(
        "sieder-tate-0.026",
        sieder_tate_0026,
        {"reynolds": (2e4, None), "prandtl": (0.7, 16_700)},
        "Sieder and Tate (1936), with the constant of Bird, Stewart and Lightfoot",
    ),
    _record(
        "sieder-tate-laminar",
        sieder_tate_laminar,
        _laminar_in_range,
        "Sieder and Tate (1936) (Re up to 2100, Pr 0.48 to 16,700, Nu from 3.72)",
    ),
)
