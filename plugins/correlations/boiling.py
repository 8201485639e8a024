"""Local film coefficients of a liquid that boils in a horizontal pipe or annulus.

In an annulus, Re and Nu are on the heated diameter. `dryout` limits both methods.
"""

from typing import Any

import numpy as np

from hxcore import Correlation, Flow, Quantity

from .common import FILM, GRAVITY, Numbers
from .dryout import DRYOUT_BEGINS, below_critical_flux, limited_film
from .saturated import (
    Vapour,
    glides,
    liquid_film,
    required,
    saturation_of,
    vapour_of,
    wall_difference,
)

STRATIFIED_BELOW = 0.05
HIGHEST_REDUCED_PRESSURE = 0.9


def liu_winterton(flow: Flow) -> Quantity:
    """Convective and nucleate boiling, from the wall's superheat ΔT.

    Equation: h² = (F h_l)² + (S h_pool)², where h_l = 0.023 Re^0.8 Pr^0.4 k/d for the whole flow
        as liquid, F = [1 + x Pr (ρ_l/ρ_v − 1)]^0.35, S = 1/(1 + 0.055 F^0.1 Re^0.16), and
        h_pool = 55 p_r^0.12 (−log₁₀ p_r)^−0.55 M^−½ q^⅔ (Cooper) at the flux q = h ΔT.
        Below Fr = G²/(ρ_l² g d) = 0.05, F is multiplied by Fr^(0.1 − 2 Fr) and S by √Fr.
        Without a critical pressure or a molar mass, or with a glide above 1 K, h = F h_l.
    Range: p_r ≤ 0.9, liquid Pr ≥ 0.5, and q up to the critical heat flux.
    Source: Liu and Winterton, Int. J. Heat Mass Transfer 34, 1991; read second-hand.
    """
    return Quantity(limited_film(flow, liu_winterton_wetted(flow)), FILM)


def chen(flow: Flow) -> Quantity:
    """Chen's sum of convective and nucleate boiling, with no allowance for stratified flow.

    Equation: h = F h_l + S h_pool, where h_l = 0.023 Re_l^0.8 Pr^0.4 k/d for the liquid alone,
        F = (1 + X_tt^−½)^1.78, S = 0.9622 − 0.5822 atan(Re_l F^1.25 / 61,800), and h_pool is
        Forster and Zuber's. With a glide above 1 K, h = F h_l.
    Range: Fr ≥ 0.05, since it was made for vertical flow; liquid Pr ≥ 0.5; q up to the critical
        heat flux.
    Source: Chen, Ind. Eng. Chem. Process Des. Dev. 5, 1966, with the fits of Edelstein, Perez
        and Chen (1984); read second-hand.
    """
    return Quantity(limited_film(flow, _chen_wetted(flow)), FILM)


def liu_winterton_wetted(flow: Flow, *, by_froude: bool = True) -> Numbers:
    """Before dry-out. `by_froude` applies its own allowance for stratified flow."""
    diameter, density, prandtl = (
        flow.heated_diameter.magnitude,
        flow.density.magnitude,
        flow.prandtl,
    )
    mass_flux = flow.mass_flux.magnitude
    reynolds = mass_flux * diameter / flow.viscosity.magnitude
    enhancement = (1 + flow.quality * prandtl * (density / vapour_of(flow).density - 1)) ** 0.35
    suppression = 1 / (1 + 0.055 * enhancement**0.1 * reynolds**0.16)

    froude = _froude(mass_flux, density, diameter)
    if by_froude and np.any(froude < 2 * STRATIFIED_BELOW):
        held = np.minimum(froude, STRATIFIED_BELOW)
        enhancement = enhancement * held ** (0.1 - 2 * held)
        # As published, S jumps 4.5-fold at Fr 0.05. Here it recovers between 0.05 and 0.1.
        recovered = np.minimum((froude - held) / STRATIFIED_BELOW, 1.0)
        suppression = suppression * (recovered + (1 - recovered) * np.sqrt(held))

    convective = enhancement * liquid_film(reynolds, prandtl, flow.conductivity.magnitude, diameter)
    saturation = saturation_of(flow)
    if saturation.critical_pressure is None or saturation.molar_mass is None or glides(flow):
        return convective
    reduced = flow.pressure.magnitude / saturation.critical_pressure.magnitude
    reduced = np.minimum(reduced, HIGHEST_REDUCED_PRESSURE)
    grams_per_mole = 1000 * saturation.molar_mass.magnitude
    cooper = 55 * reduced**0.12 * (-np.log10(reduced)) ** -0.55 / np.sqrt(grams_per_mole)
    return _combine(convective, suppression * cooper * np.cbrt(wall_difference(flow)) ** 2)


def _combine(convective: Numbers, nucleate: Numbers) -> Numbers:
    """Solve h² = convective² + (nucleate · h^⅔)², a cubic in h^⅔, by Cardano's formula."""
    third, half = nucleate * nucleate / 3, convective * convective / 2
    third_cubed = third * third * third
    root = np.cbrt(third_cubed + half + np.sqrt(half * (half + 2 * third_cubed)))
    two_thirds_power = third + root + third * third / root
    return two_thirds_power * np.sqrt(two_thirds_power)


def _chen_wetted(flow: Flow) -> Numbers:
    vapour, quality = vapour_of(flow), flow.quality
    diameter, viscosity = flow.heated_diameter.magnitude, flow.viscosity.magnitude
    reynolds = flow.mass_flux.magnitude * (1 - quality) * diameter / viscosity
    martinelli = (
        ((1 - quality) / quality) ** 0.9
        * np.sqrt(vapour.density / flow.density.magnitude)
        * (viscosity / vapour.viscosity) ** 0.1
    )
    enhancement = (1 + martinelli**-0.5) ** 1.78
    suppression = 0.9622 - 0.5822 * np.arctan(reynolds * enhancement**1.25 / 61_800)
    convective = liquid_film(reynolds, flow.prandtl, flow.conductivity.magnitude, diameter)
    if glides(flow):
        return enhancement * convective
    return enhancement * convective + suppression * _forster_zuber(flow, vapour)


def _forster_zuber(flow: Flow, vapour: Vapour) -> Numbers:
    """0.00122 k^0.79 cp^0.45 ρ_l^0.49 ΔT^0.24 Δp^0.75 / (σ^0.5 μ^0.29 λ^0.24 ρ_v^0.24).

    Δp is the rise in vapour pressure from T to the wall, by Clausius and Clapeyron.
    """
    tension = required(flow, "surface_tension", "chen")
    density, pressure = flow.density.magnitude, flow.pressure.magnitude
    temperature, superheat = flow.temperature.magnitude, wall_difference(flow)
    steepness = vapour.latent_heat / (pressure * (1 / vapour.density - 1 / density))
    pressure_rise = pressure * np.expm1(steepness * superheat / (temperature + superheat))
    return (
        0.00122
        * flow.conductivity.magnitude**0.79
        * flow.heat_capacity.magnitude**0.45
        * density**0.49
        * (superheat / (vapour.latent_heat * vapour.density)) ** 0.24
        * pressure_rise**0.75
        / (tension**0.5 * flow.viscosity.magnitude**0.29)
    )


def _froude(mass_flux: Numbers, density: Numbers, diameter: Numbers) -> Numbers:
    return (mass_flux / density) ** 2 / (GRAVITY * diameter)


def _liu_winterton_in_range(flow: Flow) -> Any:
    holds = below_critical_flux(flow, liu_winterton_wetted(flow)) & (flow.prandtl >= 0.5)
    critical = saturation_of(flow).critical_pressure
    if critical is None:
        return holds
    return holds & (flow.pressure.magnitude <= HIGHEST_REDUCED_PRESSURE * critical.magnitude)


def _chen_in_range(flow: Flow) -> Any:
    froude = _froude(
        flow.mass_flux.magnitude, flow.density.magnitude, flow.heated_diameter.magnitude
    )
    holds = (froude >= STRATIFIED_BELOW) & (flow.prandtl >= 0.5)
    return holds & below_critical_flux(flow, _chen_wetted(flow))


def _scatter(flow: Flow, wet: float) -> Numbers:
    """A dry-out that ignores the flow and the flux may be out severalfold."""
    wet = wet if flow.channel == "tube" else max(wet, 0.35)
    return wet + (0.8 - wet) * np.clip((flow.quality - DRYOUT_BEGINS) / 0.15, 0.0, 1.0)


RECORDS = (
    Correlation(
        name="liu-winterton",
        predicts="boiling",
        function=liu_winterton,
        valid=_liu_winterton_in_range,
        source="Liu and Winterton (1991), with dry-out from quality 0.7 "
        "(heat flux up to the critical, reduced pressure up to 0.9)",
        scatter=lambda flow: _scatter(flow, 0.25),
    ),
    Correlation(
        name="chen",
        predicts="boiling",
        function=chen,
        valid=_chen_in_range,
        source="Chen (1966), with dry-out from quality 0.7 "
        "(heat flux up to the critical, Froude number from 0.05)",
        scatter=lambda flow: _scatter(flow, 0.45),
    ),
)
