"""Gnielinski's film coefficients for tubes and concentric annuli."""

from typing import Any

import numpy as np

from hxcore import Correlation, Flow, Quantity

from .common import (
    LAMINAR_UP_TO,
    TURBULENT_FROM,
    Numbers,
    film,
    laminar_equivalent,
    turbulent_share,
)
from .fins import finned_nusselt, fins_fill_the_gap
from .scatter import film_scatter

# In an annulus the turbulent form passes through a minimum near Pr 0.2, and then a pole.
LOWEST_PRANDTL = {"tube": 0.1, "annulus": 0.3}


def gnielinski(flow: Flow) -> Quantity:
    """The mean film coefficient over one leg, from laminar to turbulent flow.

    Equation: Nu = K Nu₀ on the hydraulic diameter, with K = (Pr/Pr_wall)^0.11 for a liquid and
        (T/T_wall)^0.45 for a heated gas. From Re 10⁴, Nu₀ = F (f/8) Re Pr [1 + (d/L)^⅔] /
        [k₁ + 12.7 √(f/8) (Pr^⅔ − 1)], with f = (1.8 log₁₀ Re* − 1.5)⁻². In a tube F = k₁ = 1 and
        Re* = Re. In an annulus of diameter ratio a, F = 0.75 a^−0.17, k₁ = 1.07 + 900/Re −
        0.63/(1 + 10 Pr) and Re* = Re [(1 + a²) ln a + 1 − a²] / [(1 − a)² ln a]. Up to Re 2300,
        Nu₀³ = N + Gz^1.5 √(2/(1 + 22 Pr)), with Gz = Re Pr d/L; N is 3.66³ + 0.7³ +
        (1.615 Gz^⅓ − 0.7)³ in a tube, and (3.66 + 1.2 a^−0.8)³ + [1.615 (1 + 0.14 a^−½)]³ Gz in
        an annulus. Between, Nu₀ is linear in Re. With fins, it is at most that of `kern-fins`.
    Range: Re ≤ 10⁶ and d/L ≤ 1. Above Re 2300, Pr from 0.1 (0.3 in an annulus) to 1000.
        Fins on a single pipe reach at least two thirds of the way to the bore.
    Source: Gnielinski, VDI Heat Atlas, chapters G1 and G2; read second-hand.
    """
    prandtl, diameter = flow.prandtl, flow.hydraulic_diameter.magnitude
    nusselt = constant_property_nusselt(flow, flow.reynolds, prandtl, diameter)
    return film(flow, nusselt * wall_correction(flow, prandtl), diameter)


def constant_property_nusselt(
    flow: Flow, reynolds: Numbers, prandtl: Numbers, diameter: Numbers
) -> Numbers:
    """Nu without the wall correction, for any fluid in the flow's channel."""
    graetz = np.minimum(reynolds, LAMINAR_UP_TO) * prandtl * (diameter / flow.leg_length.magnitude)
    return all_regimes(flow, laminar_nusselt(flow, graetz, prandtl), reynolds, prandtl, diameter)


def laminar_nusselt(flow: Flow, graetz: Numbers, prandtl: Numbers) -> Numbers:
    if flow.channel == "tube":
        return laminar_tube(graetz, prandtl)
    return laminar_annulus(graetz, prandtl, flow.diameter_ratio)


def all_regimes(
    flow: Flow, laminar: Numbers, reynolds: Numbers, prandtl: Numbers, diameter: Numbers
) -> Numbers:
    """Join a laminar Nu to the turbulent one, and hold both to what fins allow."""
    nusselt = laminar
    if np.any(share := turbulent_share(reynolds)):
        at_least_turbulent = np.maximum(reynolds, TURBULENT_FROM)
        if flow.channel == "tube":
            turbulent = turbulent_tube(at_least_turbulent, prandtl)
        else:
            turbulent = turbulent_annulus(at_least_turbulent, prandtl, flow.diameter_ratio)
        turbulent = turbulent * (1 + np.cbrt(diameter / flow.leg_length.magnitude) ** 2)
        # Turbulence never lowers Nu, though the turbulent form says so at a very low Pr.
        nusselt = laminar + share * np.maximum(turbulent - laminar, 0.0)
    if flow.channel == "tube":
        return nusselt
    fin_count = flow.fin_count
    if not np.any(fin_count):
        return nusselt
    # Fins slow the flow between them, so the hydraulic diameter alone overrates the film.
    widening = flow.heated_diameter.magnitude / diameter
    measured = finned_nusselt(reynolds * widening, prandtl, fin_count) / widening
    return np.where(fin_count > 0, np.minimum(nusselt, measured), nusselt)


def wall_correction(flow: Flow, prandtl: Numbers) -> Numbers:
    """K = (Pr/Pr_wall)^0.11 for a liquid, (T/T_wall)^0.45 for a heated gas, 1 for a cooled gas."""
    if flow.phase == "gas":
        ratio = flow.temperature.magnitude / flow.wall_temperature.magnitude
        return np.minimum(ratio, 1.0) ** 0.45
    return (prandtl / flow.wall_prandtl) ** 0.11


def laminar_tube(graetz: Numbers, prandtl: Numbers) -> Numbers:
    """Nu³ = 3.66³ + 0.7³ + (1.615 Gz^⅓ − 0.7)³ + [(2/(1 + 22 Pr))^(1/6) Gz^½]³."""
    thermal_entry = 1.615 * np.cbrt(graetz) - 0.7
    return np.cbrt(3.66**3 + 0.7**3 + _cube(thermal_entry) + _flow_entry_cubed(graetz, prandtl))


def laminar_annulus(graetz: Numbers, prandtl: Numbers, ratio: Numbers) -> Numbers:
    """Nu³ = (3.66 + 1.2 a^−0.8)³ + [1.615 (1 + 0.14 a^−½) Gz^⅓]³ + [(2/(1 + 22 Pr))^(1/6) Gz^½]³.

    The inner wall transfers the heat, and the outer wall is insulated.
    """
    developed = 3.66 + 1.2 * ratio**-0.8
    thermal_entry_cubed = _cube(1.615 * (1 + 0.14 / np.sqrt(ratio))) * graetz
    return np.cbrt(_cube(developed) + thermal_entry_cubed + _flow_entry_cubed(graetz, prandtl))


def turbulent_tube(reynolds: Numbers, prandtl: Numbers) -> Numbers:
    """Nu = (f/8) Re Pr / [1 + 12.7 √(f/8) (Pr^⅔ − 1)], with f = (1.8 log₁₀ Re − 1.5)⁻²."""
    root = _root_of_eighth_friction(reynolds)
    return root * root * reynolds * prandtl / (1 + 12.7 * root * (np.cbrt(prandtl) ** 2 - 1))


def turbulent_annulus(reynolds: Numbers, prandtl: Numbers, ratio: Numbers) -> Numbers:
    """Nu = (f/8) Re Pr / [k₁ + 12.7 √(f/8) (Pr^⅔ − 1)] × 0.75 a^−0.17.

    f = (1.8 log₁₀ Re* − 1.5)⁻² and k₁ = 1.07 + 900/Re − 0.63/(1 + 10 Pr).
    """
    root = _root_of_eighth_friction(reynolds * laminar_equivalent(ratio))
    # Below its range the divisor is held, so that Nu falls in step with Pr.
    held = np.maximum(prandtl, LOWEST_PRANDTL["annulus"])
    k1 = 1.07 + 900 / reynolds - 0.63 / (1 + 10 * held)
    divisor = k1 + 12.7 * root * (np.cbrt(held) ** 2 - 1)
    return root * root * reynolds * prandtl / divisor * 0.75 * ratio**-0.17


def _flow_entry_cubed(graetz: Numbers, prandtl: Numbers) -> Numbers:
    return graetz * np.sqrt(2 * graetz / (1 + 22 * prandtl))


def _root_of_eighth_friction(reynolds: Numbers) -> Numbers:
    return 8**-0.5 / (1.8 * np.log10(reynolds) - 1.5)


def _cube(value: Numbers) -> Numbers:
    return value * value * value


def in_range(flow: Flow) -> Any:
    """Where the method holds. The limits on Pr are those of the turbulent form alone."""
    reynolds, prandtl = flow.reynolds, flow.prandtl
    prandtl_holds = (prandtl >= LOWEST_PRANDTL[flow.channel]) & (prandtl <= 1000)
    long_enough = flow.hydraulic_diameter.magnitude <= flow.leg_length.magnitude
    holds = ((reynolds <= LAMINAR_UP_TO) | ((reynolds <= 1e6) & prandtl_holds)) & long_enough
    if flow.channel == "tube" or not np.any(flow.fin_count):
        return holds
    return holds & fins_fill_the_gap(flow)


RANGE = (
    "Re up to 1e6; above Re 2300, Pr from 0.1, or 0.3 in an annulus, to 1000; "
    "fins across 2/3 of the gap or more"
)
RECORDS = (
    Correlation(
        name="gnielinski",
        predicts="film",
        function=gnielinski,
        valid=in_range,
        source=f"Gnielinski, VDI Heat Atlas, G1 and G2 ({RANGE})",
        scatter=film_scatter,
    ),
)
