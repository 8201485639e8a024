"""Fits to Kern's charts for an annulus with longitudinal fins."""

import numpy as np

from hxcore import Correlation, Flow, Quantity

from .common import Numbers, film, gradient, viscosity_correction
from .scatter import FINS

HIGHEST_REYNOLDS = 1e5
#: At this share of the gap, some 40 % of the flow area already lies beyond the fins' tips.
LEAST_REACH = 2 / 3


def kern_fins_film(flow: Flow) -> Quantity:
    """The film coefficient on the fins and the pipe between them, before fin efficiency.

    Equation: Nu = jH Pr^⅓ φ, with Re and Nu on the heated diameter, and
        jH = (0.0263 Re^0.9145 + 4.9·10⁻⁷ Re^2.618)^⅓ for 24 fins,
        jH = (0.0116 Re^1.032 + 4.9·10⁻⁷ Re^2.618)^⅓ for 36; jH³ is interpolated between them.
    Range: 20 to 40 fins, Re ≤ 10⁵.
    Source: fits credited to Kern's charts; read second-hand. In Example 16.3 of his Process Heat
        Transfer (1950) they give 28 % less than he reads.
    """
    diameter = flow.heated_diameter.magnitude
    reynolds = flow.mass_flux.magnitude * diameter / flow.viscosity.magnitude
    nusselt = finned_nusselt(reynolds, flow.prandtl, flow.fin_count)
    return film(flow, nusselt * viscosity_correction(flow), diameter)


def kern_fins_friction(flow: Flow) -> Quantity:
    """The pressure gradient along the fins.

    Equation: Darcy f = 576 exp[0.08172 (ln Re)² − 1.7434 ln Re − 0.6806] above Re 400, and
        64/Re below, on the hydraulic diameter.
    Range: 20 to 40 fins, Re ≤ 10⁵.
    Source: a fit to the chart of Kern, Process Heat Transfer (1950); read second-hand.
    """
    return gradient(flow, finned_darcy(flow.reynolds), flow.hydraulic_diameter.magnitude)


def fins_fill_the_gap(flow: Flow) -> Numbers:
    """False where the flow would pass round the fins of a single pipe, not between them.

    The heated perimeter is d/(d_heated − d) times the bore's. `least` is that ratio with the
    shortest fins allowed.
    """
    ratio, hydraulic = flow.diameter_ratio, flow.hydraulic_diameter.magnitude
    least = ratio + flow.fin_count * LEAST_REACH * (1 - ratio) / np.pi
    reaches = hydraulic >= least * (flow.heated_diameter.magnitude - hydraulic)
    return reaches | (flow.fin_count == 0) | (flow.tubes > 1)


def finned_nusselt(reynolds: Numbers, prandtl: Numbers, fin_count: Numbers) -> Numbers:
    """jH Pr^⅓. Outside 24 to 36 fins the nearer fit applies."""
    logarithm = np.log(reynolds)
    with_24 = 0.0263 * np.exp(0.9145 * logarithm)
    with_36 = 0.0116 * np.exp(1.032 * logarithm)
    share_of_36 = np.clip((fin_count - 24) / 12, 0.0, 1.0)
    laminar = with_24 + share_of_36 * (with_36 - with_24)
    return np.cbrt((laminar + 4.9e-7 * np.exp(2.618 * logarithm)) * prandtl)


def finned_darcy(reynolds: Numbers) -> Numbers:
    """Darcy's friction factor. The fit is a parabola that turns upward, so its ends are held."""
    logarithm = np.log(np.clip(reynolds, 400.0, HIGHEST_REYNOLDS))
    fit = 576 * np.exp((0.08172 * logarithm - 1.7434) * logarithm - 0.6806)
    return np.maximum(64 / reynolds, fit)


RECORDS = tuple(
    Correlation(
        name="kern-fins",
        predicts="film" if function is kern_fins_film else "friction",
        function=function,
        channels=("annulus",),
        valid={"fin_count": (20, 40), "reynolds": (None, HIGHEST_REYNOLDS)},
        source="Fits to the longitudinal-fin charts of Kern, Process Heat Transfer (1950)",
        scatter=FINS if function is kern_fins_film else 0.2,
    )
    for function in (kern_fins_film, kern_fins_friction)
)
