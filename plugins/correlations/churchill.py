"""Churchill's friction factor for all regimes."""

from typing import Any

import numpy as np

from hxcore import Correlation, Flow, Quantity

from .common import Numbers, gradient, laminar_equivalent, turbulent_share
from .fins import finned_darcy
from .scatter import friction_scatter


def churchill(flow: Flow) -> Quantity:
    """The pressure gradient of isothermal flow.

    Equation: Darcy f = 8 [(8/Re)¹² + (A + B)^−1.5]^(1/12), with B = (37530/Re)¹⁶ and
        A = [−2.457 ln((7/Re)^0.9 + 0.27 ε/d)]¹⁶. In an annulus Re* takes the place of Re.
    Range: any Re; ε/d ≤ 0.05, the edge of Moody's chart, unless the flow is laminar.
    Source: Churchill, Chemical Engineering 84 (24), 1977; Re* from Gnielinski, VDI Heat Atlas,
        chapter G2. Both read second-hand.
    """
    diameter = flow.hydraulic_diameter.magnitude
    return gradient(flow, channel_darcy(flow, flow.reynolds, diameter), diameter)


def churchill_wall(flow: Flow) -> Quantity:
    """The pressure gradient of a liquid whose viscosity at the wall is not that of its bulk.

    Equation: Churchill's f times (μ_wall/μ)^m, linear in Re between 2300 and 10⁴. Cooled, m is
        0.23 in laminar and 0.11 in turbulent flow; heated, 0.38 and 0.17. A gas is not corrected.
    Range: that of `churchill`.
    Source: exponents credited to Sieder and Tate, Ind. Eng. Chem. 28, 1936; read second-hand.
    """
    reynolds, diameter = flow.reynolds, flow.hydraulic_diameter.magnitude
    darcy = channel_darcy(flow, reynolds, diameter)
    if flow.phase != "gas":
        ratio = flow.wall_viscosity.magnitude / flow.viscosity.magnitude
        share = turbulent_share(reynolds)
        cooled, heated = 0.23 + (0.11 - 0.23) * share, 0.38 + (0.17 - 0.38) * share
        darcy = darcy * ratio ** np.where(ratio > 1, cooled, heated)
    return gradient(flow, darcy, diameter)


def channel_darcy(flow: Flow, reynolds: Numbers, diameter: Numbers) -> Numbers:
    """Darcy's friction factor of the flow's channel, at any Reynolds number."""
    relative_roughness = flow.roughness.magnitude / diameter
    if flow.channel == "tube":
        return tube_darcy(reynolds, relative_roughness)
    darcy = tube_darcy(reynolds * laminar_equivalent(flow.diameter_ratio), relative_roughness)
    fin_count = flow.fin_count
    if not np.any(fin_count):
        return darcy
    # Finned passages leave laminar flow early, near Re 400.
    return np.where(fin_count > 0, np.maximum(darcy, finned_darcy(reynolds)), darcy)


def tube_darcy(
    reynolds: Numbers, relative_roughness: Numbers, transition: Numbers = None
) -> Numbers:
    """Churchill's equation, as f = (64/Re) [1 + ((Re/8)⁸ / (A + B))^1.5]^(1/12).

    `transition` is the Reynolds number for B, which places the end of laminar flow.
    """
    # The bracket is exactly 1 below Re 100, where its terms could overflow.
    held = np.maximum(reynolds, 100.0)
    a = _eighth_power(2.457 * np.log((7 / held) ** 0.9 + 0.27 * relative_roughness)) ** 2
    b = _eighth_power(37530 / (held if transition is None else np.maximum(transition, 100.0))) ** 2
    turbulence = _eighth_power(held / 8) / (a + b)
    return 64 / reynolds * (1 + turbulence * np.sqrt(turbulence)) ** (1 / 12)


def _eighth_power(value: Numbers) -> Numbers:
    """Three products take a tenth of the time of a general power."""
    value = value * value
    value = value * value
    return value * value


def in_range(flow: Flow) -> Any:
    """Where the equation holds. Roughness plays no part in laminar flow."""
    smooth_enough = flow.roughness.magnitude <= 0.05 * flow.hydraulic_diameter.magnitude
    return smooth_enough | (flow.reynolds <= 2000)


RECORDS = (
    Correlation(
        name="churchill",
        predicts="friction",
        function=churchill,
        valid=in_range,
        source="Churchill (1977), with Gnielinski's Re* in an annulus (roughness up to 0.05 d)",
        scatter=friction_scatter,
    ),
    Correlation(
        name="churchill-wall",
        predicts="friction",
        function=churchill_wall,
        valid=in_range,
        source="Churchill (1977), with the wall-viscosity correction of Sieder and Tate (1936) "
        "(roughness up to 0.05 d)",
        scatter=friction_scatter,
    ),
)
