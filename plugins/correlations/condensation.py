"""Local film coefficients of a vapour that condenses in a horizontal pipe or annulus."""

from typing import Any

import numpy as np

from hxcore import Correlation, Flow, Quantity

from .common import FILM, GRAVITY, Numbers
from .saturated import Vapour, glides, liquid_film, required, vapour_of, wall_difference

CHATO = 0.555


def cavallini_blend(flow: Flow) -> Quantity:
    """Condensation under vapour shear and gravity together.

    Equation: h² = h_shear² + h_gravity². h_shear = h_l [1 + 1.128 x^0.817 (ρ_l/ρ_v)^0.3685
        (μ_l/μ_v)^0.2363 (1 − μ_v/μ_l)^2.144 Pr^−0.1], with h_l = 0.023 Re^0.8 Pr^0.4 k/d for the
        whole flow as liquid. h_gravity = 0.725 C [g ρ_l (ρ_l − ρ_v) k³ λ / (μ ΔT D)]^¼, where 1/C
        is 1 + 0.741 [(1 − x)/x]^0.3321 in a tube and N^(1/12) outside N of them. With fins,
        h_gravity is 0, since the troughs between level fins do not drain.
    Range: liquid Pr ≥ 0.5, which leaves out metals.
    Source: the two films are those of Cavallini et al., Heat Transfer Eng. 27, 2006, read
        second-hand; outside tubes, Nusselt's. The root sum of squares replaces their transition,
        which needs a constant for each kind of fluid.
    """
    vapour, quality, prandtl = vapour_of(flow), flow.quality, flow.prandtl
    viscous = np.maximum(flow.viscosity.magnitude / vapour.viscosity, 1.0)
    phases = (flow.density.magnitude / vapour.density) ** 0.3685 * viscous**0.2363
    gain = 1.128 * quality**0.817 * phases * (1 - 1 / viscous) ** 2.144 * prandtl**-0.1
    diameter = flow.hydraulic_diameter.magnitude
    shear = liquid_film(flow.reynolds, prandtl, flow.conductivity.magnitude, diameter) * (1 + gain)
    if flow.channel == "tube":
        share = 0.725 / CHATO / (1 + 0.741 * (1 / quality - 1) ** 0.3321)
    else:
        share = 1.0 * (flow.fin_count == 0)
    return Quantity(np.hypot(shear, share * _gravity_film(flow, vapour)), FILM)


def gravity_shear(flow: Flow) -> Quantity:
    """Condensation under gravity or vapour shear, whichever thins the film more.

    Equation: the greater of `nusselt`, h = C [g ρ_l (ρ_l − ρ_v) k³ λ / (μ ΔT D)]^¼ with C 0.555 in
        a tube and 0.725 N^(−1/12) outside N of them, and `boyko-kruzhilin`, Nu = 0.021 Re^0.8
        Pr^0.43 [1 + x (ρ_l/ρ_v − 1)]^½. With fins, the second alone, since the troughs between
        level fins do not drain.
    Range: liquid Pr ≥ 0.5, which leaves out metals.
    Source: those of the two parts.
    """
    vapour = vapour_of(flow)
    gravity = _gravity_film(flow, vapour)
    if flow.channel == "annulus":
        gravity = np.where(flow.fin_count > 0, 0.0, gravity)
    return Quantity(np.maximum(gravity, _shear_film(flow, vapour)), FILM)


def nusselt(flow: Flow) -> Quantity:
    """A laminar film that drains by gravity.

    Equation: h = C [g ρ_l (ρ_l − ρ_v) k³ λ / (μ ΔT D)]^¼, with D the diameter of the surface.
        C is 0.555 in a tube, where a pool covers the bottom, and 0.725 on the outside of the
        inner pipe. N inner pipes drip on each other as √N rows, which gives a factor N^(−1/12).
    Range: no fins; liquid Pr ≥ 0.5. Vapour shear is left out, so it errs low at high velocity.
    Source: Chato (1962), read second-hand. Nusselt's (1916) 0.725 and Kern's rows^(−1/6) are the
        customary values, not checked against a source.
    """
    return Quantity(_gravity_film(flow, vapour_of(flow)), FILM)


def boyko_kruzhilin(flow: Flow) -> Quantity:
    """An annular film that the vapour drives.

    Equation: Nu = 0.021 Re^0.8 Pr^0.43 [1 + x (ρ_l/ρ_v − 1)]^½, with Re of the whole flow as
        liquid, on the hydraulic diameter.
    Range: liquid Pr ≥ 0.5. Gravity is left out, so it errs low at low velocity.
    Source: Boyko and Kruzhilin, Int. J. Heat Mass Transfer 10, 1967; read second-hand.
    """
    return Quantity(_shear_film(flow, vapour_of(flow)), FILM)


def shah(flow: Flow) -> Quantity:
    """Shah's correlation for shear-driven condensation.

    Equation: Nu = 0.023 Re^0.8 Pr^0.4 [(1 − x)^0.8 + 3.8 x^0.76 (1 − x)^0.04 / p_r^0.38], with
        Re of the whole flow as liquid, on the hydraulic diameter.
    Range: p_r 0.002 to 0.44, Re ≥ 350, mass flux 10.8 to 1600 kg/(m² s).
    Source: Shah, Int. J. Heat Mass Transfer 22, 1979; read second-hand. The range is the
        customary one, not checked against a source.
    """
    quality, reduced = flow.quality, _reduced_pressure(flow)
    liquid = liquid_film(
        flow.reynolds, flow.prandtl, flow.conductivity.magnitude, flow.hydraulic_diameter.magnitude
    )
    factor = (1 - quality) ** 0.8 + 3.8 * quality**0.76 * (1 - quality) ** 0.04 / reduced**0.38
    return Quantity(liquid * factor, FILM)


def _gravity_film(flow: Flow, vapour: Vapour) -> Numbers:
    density, conductivity = flow.density.magnitude, flow.conductivity.magnitude
    drainage = GRAVITY * density * (density - vapour.density) / flow.viscosity.magnitude
    load = wall_difference(flow) * flow.surface_diameter.magnitude / vapour.latent_heat
    constant = CHATO if flow.channel == "tube" else 0.725 * flow.tubes ** (-1 / 12)
    return constant * np.sqrt(conductivity * np.sqrt(drainage * conductivity / load))


def _shear_film(flow: Flow, vapour: Vapour) -> Numbers:
    expansion = 1 + flow.quality * (flow.density.magnitude / vapour.density - 1)
    number = 0.021 * flow.reynolds**0.8 * flow.prandtl**0.43 * np.sqrt(expansion)
    return number * flow.conductivity.magnitude / flow.hydraulic_diameter.magnitude


def _reduced_pressure(flow: Flow) -> Numbers:
    return flow.pressure.magnitude / required(flow, "critical_pressure", "shah")


def _shah_in_range(flow: Flow) -> Any:
    reduced, mass_flux = _reduced_pressure(flow), flow.mass_flux.magnitude
    flux_holds = (mass_flux >= 10.8) & (mass_flux <= 1600)
    return (reduced >= 0.002) & (reduced <= 0.44) & (flow.reynolds >= 350) & flux_holds


def _scatter(flow: Flow, in_tube: float) -> Numbers:
    """The measurements are of refrigerants in tubes, at reduced pressures above 0.2.

    Thinner vapours, steam among them, are less sure, and so are annuli, fins and mixtures.
    """
    ratio = flow.density.magnitude / vapour_of(flow).density
    scatter = np.hypot(in_tube, 0.15 * np.clip(np.log10(ratio / 30), 0.0, 1.0))
    if flow.channel == "annulus":
        scatter = np.hypot(scatter, np.where((flow.fin_count > 0) | (flow.tubes > 1), 0.35, 0.2))
    return np.hypot(scatter, 0.15 * glides(flow))


RECORDS = (
    Correlation(
        name="cavallini-blend",
        wet_wall=True,
        predicts="condensation",
        function=cavallini_blend,
        valid={"prandtl": (0.5, None)},
        source="The shear and gravity films of Cavallini et al. (2006), as a root sum of squares; "
        "Nusselt (1916) outside tubes",
        scatter=lambda flow: _scatter(flow, 0.1),
    ),
    Correlation(
        name="gravity-shear",
        predicts="condensation",
        function=gravity_shear,
        valid={"prandtl": (0.5, None)},
        source="The greater of Nusselt (1916), or Chato (1962) in a tube, and Boyko and "
        "Kruzhilin (1967)",
        scatter=lambda flow: _scatter(flow, 0.2),
    ),
    Correlation(
        name="nusselt",
        predicts="condensation",
        function=nusselt,
        valid={"prandtl": (0.5, None), "fin_count": (0, 0)},
        source="Nusselt (1916); Chato (1962) in a tube",
        scatter=lambda flow: _scatter(flow, 0.6),
    ),
    Correlation(
        name="boyko-kruzhilin",
        predicts="condensation",
        function=boyko_kruzhilin,
        valid={"prandtl": (0.5, None)},
        source="Boyko and Kruzhilin (1967)",
        scatter=lambda flow: _scatter(flow, 0.35),
    ),
    Correlation(
        name="shah",
        predicts="condensation",
        function=shah,
        valid=_shah_in_range,
        source="Shah (1979) (reduced pressure 0.002 to 0.44, Re from 350, 10.8 to 1600 kg/m² s)",
        scatter=lambda flow: _scatter(flow, 0.25),
    ),
)
