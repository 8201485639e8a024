"""Gnielinski's film and Churchill's friction, for a hairpin as it is built.

A search picks whatever a model flatters. These allow for what the ideal channel leaves out.
"""

from typing import Any

import numpy as np

from hxcore import Correlation, Flow, Quantity

from . import churchill, gnielinski
from .common import (
    LAMINAR_UP_TO,
    Numbers,
    film,
    gradient,
    laminar_equivalent,
    turbulent_share,
)
from .fins import finned_darcy
from .scatter import film_scatter, friction_scatter

#: How far a bare inner pipe is taken to sit off centre, m.
OFFSET = 0.002
#: Bends remix the flow wholly from this Re, and not at all below a tenth of it.
REMIXES_FROM = 200.0
#: Kern's reading of his chart in Example 16.3, over the fit to that chart.
FIN_FRICTION_FACTOR = 1.2


def hairpin_film(flow: Flow) -> Quantity:
    """Gnielinski's film, less what creeping flow and an off-centre pipe take from laminar flow.

    Equation: Nu = K Nu₀ on the hydraulic diameter, with K = (Pr/Pr_wall)^0.11 for a liquid and
        (T/T_wall)^0.45 for a heated gas. From Re 10⁴, Nu₀ = F (f/8) Re Pr [1 + (d/leg)^⅔] /
        [k₁ + 12.7 √(f/8) (Pr^⅔ − 1)], with f = (1.8 log₁₀ Re* − 1.5)⁻². In a tube F = k₁ = 1 and
        Re* = Re. In an annulus of diameter ratio a, F = 0.75 a^−0.17, k₁ = 1.07 + 900/Re −
        0.63/(1 + 10 Pr) and Re* = Re [(1 + a²) ln a + 1 − a²] / [(1 − a)² ln a]. Up to Re 2300,
        (E Nu₀)³ = N + Gz^1.5 √(2/(1 + 22 Pr)), with Gz = Re Pr d/L; N is 3.66³ + 0.7³ +
        (1.615 Gz^⅓ − 0.7)³ in a tube, and (3.66 + 1.2 a^−0.8)³ + [1.615 (1 + 0.14 a^−½)]³ Gz in
        an annulus. L = leg × n^w, for n legs in a path and w = log₁₀(200/Re), held within 0 and
        1. E = 1 + e² + 3e/(1 + Gz/4), where e is 0.002 m (0.08 in) over the radial gap of an
        annulus with no fins, at most 1, and otherwise 0. Between, Nu₀ is linear in Re. With fins,
        it is at most that of `kern-fins`.
    Range: Re ≤ 10⁶ and d/leg ≤ 1. Above Re 2300, Pr from 0.1 (0.3 in an annulus) to 1000. Fins
        on a single pipe reach at least two thirds of the way to the bore. Not laminar flow along
        a bundle of tubes.
    Source: Gnielinski, VDI Heat Atlas, chapters G1 and G2; read second-hand. The two allowances
        are hxcore's own, and are not tested against measurements.
    """
    reynolds, prandtl, diameter = flow.reynolds, flow.prandtl, flow.hydraulic_diameter.magnitude
    laminar = laminar_nusselt(flow, reynolds, prandtl, diameter)
    nusselt = gnielinski.all_regimes(flow, laminar, reynolds, prandtl, diameter)
    return film(flow, nusselt * gnielinski.wall_correction(flow, prandtl), diameter)


def hairpin_friction(flow: Flow) -> Quantity:
    """Churchill's friction, with the viscosity at the wall and an annulus's own transition.

    Equation: Darcy f = 8 [(8/Re*)¹² + (A + B)^−1.5]^(1/12), with B = (37530/Re)¹⁶ and
        A = [−2.457 ln((7/Re*)^0.9 + 0.27 ε/d)]¹⁶. With fins it is at least 1.2 times `kern-fins`.
        A liquid's is multiplied by (μ_wall/μ)^m, where m is linear in Re from its laminar value
        at 2300 to 0.14 (cooled) or 0.10 (heated) at 10⁴. Laminar, cooled or heated, it is 0.22
        or 0.10 in an annulus, and 0.40 or 0.25 in a tube. In a cooled tube it rises below Gz 87,
        as 0.55 − 0.16 log₁₀(Gz/10), to 0.53.
    Range: any Re; ε/d ≤ 0.05, unless the flow is laminar.
    Source: Churchill, Chemical Engineering 84 (24), 1977; 0.14 and 0.25 are Kern's (1950); both
        read second-hand. The rest is hxcore's own, and is not tested against measurements.
    """
    reynolds, diameter = flow.reynolds, flow.hydraulic_diameter.magnitude
    roughness = flow.roughness.magnitude / diameter
    if flow.channel == "tube":
        darcy = churchill.tube_darcy(reynolds, roughness)
    else:
        equivalent = reynolds * laminar_equivalent(flow.diameter_ratio)
        darcy = churchill.tube_darcy(equivalent, roughness, reynolds)
        if np.any(fin_count := flow.fin_count):
            finned = np.maximum(darcy, FIN_FRICTION_FACTOR * finned_darcy(reynolds))
            darcy = np.where(fin_count > 0, finned, darcy)
    if flow.phase != "gas":
        darcy = darcy * wall_factor(flow, reynolds, diameter)
    return gradient(flow, darcy, diameter)


def laminar_nusselt(
    flow: Flow, reynolds: Numbers, prandtl: Numbers, diameter: Numbers, stirring: Numbers = None
) -> Numbers:
    """With the allowances for creeping flow and an off-centre pipe. `stirring` adds to Nu³."""
    graetz = _graetz(flow, reynolds, prandtl, diameter)
    laminar = gnielinski.laminar_nusselt(flow, graetz, prandtl)
    if stirring is not None:
        laminar = np.cbrt(laminar**3 + stirring)
    if flow.channel == "annulus":
        # Fins hold the pipe in the middle.
        offset = np.minimum(2 * OFFSET / diameter, 1.0) * (flow.fin_count == 0)
        laminar = laminar / (1 + offset * (offset + 3 / (1 + graetz / 4)))
    return laminar


def unmixed_length(flow: Flow, reynolds: Numbers) -> Numbers:
    """How far laminar flow runs before it is remixed: a leg, or in creeping flow the whole path."""
    length = flow.leg_length.magnitude
    # Reading the path's length makes a search rate every count of hairpins.
    if not np.any(reynolds < REMIXES_FROM):
        return length
    unmixed = np.clip(np.log10(REMIXES_FROM / reynolds), 0.0, 1.0)
    return length * np.maximum(flow.path_length.magnitude / length, 1.0) ** unmixed


def _graetz(flow: Flow, reynolds: Numbers, prandtl: Numbers, diameter: Numbers) -> Numbers:
    slenderness = diameter / unmixed_length(flow, reynolds)
    return np.minimum(reynolds, LAMINAR_UP_TO) * prandtl * slenderness


def wall_factor(flow: Flow, reynolds: Numbers, diameter: Numbers) -> Numbers:
    """The exponents go by whether the liquid is thicker or thinner at the wall."""
    change = np.log(flow.wall_viscosity.magnitude / flow.viscosity.magnitude)
    thicker, thinner = (0.22, 0.10) if flow.channel == "annulus" else (0.40, 0.25)
    if flow.channel == "tube" and np.any(change > 1e-9):
        graetz = _graetz(flow, reynolds, flow.prandtl, diameter)
        thicker = np.clip(0.55 - 0.16 * np.log10(graetz / 10), thicker, 0.53)
    laminar = 1 - turbulent_share(reynolds)
    thicker, thinner = 0.14 + (thicker - 0.14) * laminar, 0.10 + (thinner - 0.10) * laminar
    return np.exp(thicker * np.maximum(change, 0.0) + thinner * np.minimum(change, 0.0))


def film_in_range(flow: Flow) -> Any:
    holds = gnielinski.in_range(flow)
    if flow.channel == "tube":
        return holds
    # Slow flow passes round a bundle, where one annulus would give up to twice the true film.
    return holds & ((flow.tubes == 1) | (flow.reynolds > LAMINAR_UP_TO))


RECORDS = (
    Correlation(
        name="gnielinski-hairpin",
        predicts="film",
        function=hairpin_film,
        valid=film_in_range,
        source="Gnielinski, VDI Heat Atlas, G1 and G2, with hxcore's allowances for creeping flow "
        f"and an off-centre pipe ({gnielinski.RANGE}; not laminar along a bundle)",
        scatter=film_scatter,
    ),
    Correlation(
        name="churchill-hairpin",
        predicts="friction",
        function=hairpin_friction,
        valid=churchill.in_range,
        source="Churchill (1977), with Gnielinski's Re* in an annulus and hxcore's allowance for "
        "the viscosity at the wall (roughness up to 0.05 d)",
        scatter=friction_scatter,
    ),
)
