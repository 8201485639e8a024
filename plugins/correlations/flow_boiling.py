"""The default boiling film: Liu and Winterton's, on the part of the wall that is wet."""

from typing import Any, NamedTuple

import numpy as np

from hxcore import Correlation, Flow, Quantity

from .boiling import HIGHEST_REDUCED_PRESSURE, liu_winterton_wetted
from .common import FILM, GRAVITY, Numbers
from .dryout import critical_heat_flux, flow_boiling_limit, surface_tension, vapour_film
from .saturated import Vapour, glides, saturation_of, vapour_of, wall_difference


class _Liquid(NamedTuple):
    """In SI units, and read once, since a read costs more than most of the arithmetic."""

    density: Numbers
    viscosity: Numbers
    tension: Numbers
    mass_flux: Numbers
    diameter: Numbers
    quality: Numbers


def liu_winterton_wojtan(flow: Flow) -> Quantity:
    """Boiling in a level pipe, whose wall stratified flow and dry-out leave partly dry.

    Equation: h = s w h_wet + (1 − s w) h_v, where h_v is the `gnielinski` film of the vapour at its
        own velocity. h_wet² = (F h_l)² + (S h_pool)², where h_l = 0.023 Re^0.8 Pr^0.4 k/d for the
        whole flow as liquid, F = [1 + x Pr (ρ_l/ρ_v − 1)]^0.35, S = 1/(1 + 0.055 F^0.1 Re^0.16),
        and h_pool = 55 p_r^0.12 (−log₁₀ p_r)^−0.55 M^−½ (h_wet ΔT)^⅔. Without a critical pressure
        or a molar mass, or with a glide above 1 K, h_wet = F h_l. In an annulus d is the heated
        diameter, and F and S fall at a low Froude number as in `liu-winterton`.
        s = 1 − (θ/2π) [(G_wavy − G)/(G_wavy − G_strat)]^0.61, with the bracket held within 0 and
        1; θ is the angle above a level pool, and the two mass fluxes are those of Kattan's map.
        Below the quality at which slugs end, 1 − s falls in step with x.
        w = (1 − x)/(1 − x_d), at most 1, where x_d = 0.58 exp[0.52 − 0.235 We_v^0.17 Fr_v^0.37
        (ρ_v/ρ_l)^0.25 (s w h_wet ΔT/q_Zuber)^0.7], in two passes from w = 1. The flux is held to
        q_Zuber.
    Range: p_r ≤ 0.9, liquid Pr ≥ 0.5, and a flux below both Zuber's limit and Katto and Ohno's.
    Source: Liu and Winterton (1991); Kattan, Thome and Favrat (1998); Wojtan, Ursenbacher and Thome
        (2005); Katto and Ohno (1984); all read second-hand. Joining them is hxcore's own.
    """
    film, _, ceiling = _film(flow, vapour_of(flow))
    return Quantity(np.minimum(film, ceiling), FILM)


def _film(flow: Flow, vapour: Vapour) -> tuple[Numbers, Numbers, Numbers]:
    """The film, the share of the wetted wall that dry-out leaves, and the film at Zuber's flux."""
    liquid = _Liquid(
        flow.density.magnitude,
        flow.viscosity.magnitude,
        surface_tension(saturation_of(flow)),
        flow.mass_flux.magnitude,
        flow.heated_diameter.magnitude,
        flow.quality,
    )
    # An annulus's heated wall is the first to stand clear of a pool, so it keeps both allowances.
    wet = liu_winterton_wetted(flow, by_froude=flow.channel == "annulus")
    covered = _covered_share(liquid, vapour)
    ceiling = critical_heat_flux(flow, vapour) / wall_difference(flow)
    stripping, left = _stripping(liquid, vapour) * (covered * wet / ceiling) ** 0.7, 1.0
    # Drying lowers the flux, which delays the drying. Each pass keeps the flux rising with ΔT.
    for _ in range(2):
        onset = 0.58 * np.exp(0.52 - stripping * left**0.7)
        left = np.minimum((1 - liquid.quality) / (1 - onset), 1.0)
    dry = vapour_film(
        flow, vapour, _vapour_velocity(liquid, vapour, liquid.quality) * vapour.density
    )
    return dry + covered * left * (wet - dry), left, ceiling


def _vapour_velocity(liquid: _Liquid, vapour: Vapour, quality: Numbers) -> Numbers:
    """By Steiner's form of Rouhani and Axelsson's drift flux."""
    density = liquid.density
    buoyancy = GRAVITY * liquid.tension * (density - vapour.density)
    volume = 1 / density + quality * (1 / vapour.density - 1 / density)
    drift = 1.18 * (1 - quality) * buoyancy**0.25 / np.sqrt(density)
    return (1.12 - 0.12 * quality) * liquid.mass_flux * volume + drift


def _covered_share(liquid: _Liquid, vapour: Vapour) -> Numbers:
    """The share of the perimeter that a pool, its waves and slugs keep wet."""
    density, diameter = liquid.density, liquid.diameter
    mass_flux, viscous = liquid.mass_flux, liquid.viscosity / vapour.viscosity
    slugs_end = 1 / (1 + 0.2914 * (density / vapour.density) ** (1 / 1.75) / viscous ** (1 / 7))
    quality = np.maximum(liquid.quality, slugs_end)
    void_per_quality = mass_flux / (vapour.density * _vapour_velocity(liquid, vapour, quality))
    void = np.minimum(quality * void_per_quality, 1 - 1e-9)
    holdup = 1 - void
    # Biberg's angle of a level pool, less a term of under 0.002 rad.
    pool = holdup + np.cbrt(1.5 / np.pi**2) * (2 * void - 1 + np.cbrt(holdup) - np.cbrt(void))
    pool = np.clip(pool, 1e-4, 1 - 1e-4)
    depth, width = _sine(np.pi / 2 * pool) ** 2, _sine(np.pi * np.minimum(pool, 1 - pool))
    capillary = liquid.tension / (GRAVITY * density * diameter**2)
    waves = np.pi / 4 * GRAVITY * diameter * density * vapour.density * void / width
    wavy = 50 + void_per_quality * np.sqrt(waves * (1 + np.pi**2 / 25 * capillary / depth**2))
    if not np.any(mass_flux < wavy):
        return 1.0
    weight = vapour.density * (density - vapour.density) * liquid.viscosity * GRAVITY
    stratified = np.cbrt(226.3**2 / 64 * weight * void_per_quality**2 * holdup / (1 - quality))
    calm = 1 - (mass_flux - stratified) / np.maximum(wavy - stratified, 1.0)
    between_slugs = np.minimum(liquid.quality / slugs_end, 1.0)
    return 1 - between_slugs * (1 - pool) * np.clip(calm, 0.0, 1.0) ** 0.61


def _sine(angle: Numbers) -> Numbers:
    """To 2·10⁻⁴ up to a right angle. A search has no bounds for NumPy's own."""
    square = angle * angle
    return angle * (1 - square / 6 * (1 - square / 20 * (1 - square / 42)))


def _stripping(liquid: _Liquid, vapour: Vapour) -> Numbers:
    """The part of Wojtan's exponent that does not depend on the heat flux."""
    density, diameter = liquid.density, liquid.diameter
    inertia = liquid.mass_flux**2 / vapour.density
    weber = inertia * diameter / liquid.tension
    froude = inertia / ((density - vapour.density) * GRAVITY * diameter)
    return 0.235 * weber**0.17 * froude**0.37 * (vapour.density / density) ** 0.25


def _in_range(flow: Flow) -> Any:
    vapour, saturation = vapour_of(flow), saturation_of(flow)
    limit = flow_boiling_limit(
        saturation,
        flow.density.magnitude,
        vapour.density,
        flow.mass_flux.magnitude,
        flow.heated_diameter.magnitude,
        flow.quality,
    )
    holds = (_film(flow, vapour)[0] * wall_difference(flow) <= limit) & (flow.prandtl >= 0.5)
    critical = saturation.critical_pressure
    if critical is None:
        return holds
    return holds & (flow.pressure.magnitude <= HIGHEST_REDUCED_PRESSURE * critical.magnitude)


def _scatter(flow: Flow) -> Numbers:
    """A wet tube's is near that of Kattan's points. It grows as the wall dries."""
    _, left, _ = _film(flow, vapour_of(flow))
    drying = np.maximum(np.clip((flow.quality - 0.7) / 0.15, 0.0, 1.0), np.minimum(4 - 4 * left, 1))
    wet = 0.14 if flow.channel == "tube" and not glides(flow) else 0.35
    return np.hypot(wet, 0.4 * drying)


RECORDS = (
    Correlation(
        name="liu-winterton-wojtan",
        predicts="boiling",
        function=liu_winterton_wojtan,
        valid=_in_range,
        source="Liu and Winterton (1991), with the stratified flow and dry-out of Wojtan et al. "
        "(2005) (heat flux up to the critical of Zuber and of Katto and Ohno, reduced pressure up "
        "to 0.9)",
        scatter=_scatter,
    ),
)
