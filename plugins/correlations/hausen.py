"""Hausen's film coefficients. An annulus is taken as a tube of its hydraulic diameter."""

import numpy as np

from hxcore import Correlation, Flow, Quantity

from .common import Numbers, film, viscosity_correction
from .scatter import film_scatter, power_law_scatter


def hausen(flow: Flow) -> Quantity:
    """Laminar flow in the thermal entry, as a mean over one leg.

    Equation: Nu = 3.66 + 0.0668 Gz / (1 + 0.04 Gz^⅔), with Gz = Re Pr d/L.
    Range: Re ≤ 2300. It takes the velocity profile as developed, and so errs low below Pr 5.
    Source: Hausen (1943); read second-hand.
    """
    diameter = flow.hydraulic_diameter.magnitude
    graetz = flow.reynolds * flow.prandtl * diameter / flow.leg_length.magnitude
    return film(flow, 3.66 + 0.0668 * graetz / (1 + 0.04 * np.cbrt(graetz) ** 2), diameter)


def hausen_transition(flow: Flow) -> Quantity:
    """Flow in transition, as a mean over one leg.

    Equation: Nu = 0.116 (Re^⅔ − 125) Pr^⅓ φ [1 + (d/L)^⅔].
    Range: Re 2100 to 10⁴.
    Source: Hausen (1943); read second-hand.
    """
    diameter = flow.hydraulic_diameter.magnitude
    nusselt = transition_nusselt(flow.reynolds, flow.prandtl, diameter / flow.leg_length.magnitude)
    return film(flow, nusselt * viscosity_correction(flow), diameter)


def transition_nusselt(reynolds: Numbers, prandtl: Numbers, slenderness: Numbers) -> Numbers:
    """0.116 (Re^⅔ − 125) Pr^⅓ [1 + (d/L)^⅔], where `slenderness` is d/L."""
    # The form turns negative at Re 1400. Below its range it falls as Re^⅓ does in laminar flow.
    held = np.maximum(reynolds, 2100.0)
    entry = 1 + np.cbrt(slenderness) ** 2
    return 0.116 * (np.cbrt(held) ** 2 - 125) * np.cbrt(prandtl * reynolds / held) * entry


RECORDS = (
    Correlation(
        name="hausen",
        predicts="film",
        function=hausen,
        valid={"reynolds": (None, 2300)},
        source="Hausen (1943), laminar thermal entry",
        scatter=film_scatter,
    ),
    Correlation(
        name="hausen-transition",
        predicts="film",
        function=hausen_transition,
        valid={"reynolds": (2100, 1e4)},
        source="Hausen (1943), transition",
        scatter=power_law_scatter,
    ),
)
