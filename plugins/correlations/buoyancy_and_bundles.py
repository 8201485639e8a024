"""The default film and friction: those of `hairpin`, with buoyancy and flow along a bundle."""

import numpy as np

from hxcore import Correlation, Flow, Quantity

from . import churchill, gnielinski, hairpin
from .common import TURBULENT_FROM, Numbers, film, gradient, grashof, laminar_equivalent
from .scatter import film_scatter, friction_scatter


def buoyant_film(flow: Flow) -> Quantity:
    """Gnielinski's film for a hairpin, with buoyancy in laminar flow and a bundle's own transition.

    Equation: Nu = K Nu₀ on the hydraulic diameter, with K = (Pr/Pr_wall)^0.11 for a liquid and
        (T/T_wall)^0.45 for a heated gas. From Re 10⁴, Nu₀ = F (f/8) Re Pr [1 + (d/leg)^⅔] /
        [k₁ + 12.7 √(f/8) (Pr^⅔ − 1)], with f = (1.8 log₁₀ Re* − 1.5)⁻². In a tube F = k₁ = 1 and
        Re* = Re. In an annulus of diameter ratio a, F = 0.75 a^−0.17, k₁ = 1.07 + 900/Re −
        0.63/(1 + 10 Pr) and Re* = Re [(1 + a²) ln a + 1 − a²] / [(1 − a)² ln a]. Up to Re 2300,
        (E Nu₀)³ = N + Gz^1.5 √(2/(1 + 22 Pr)) + 1.75³ B, with Gz = Re Pr d/L; N is 3.66³ + 0.7³ +
        (1.615 Gz^⅓ − 0.7)³ in a tube, and (3.66 + 1.2 a^−0.8)³ + [1.615 (1 + 0.14 a^−½)]³ Gz in
        an annulus. B is the lesser of 0.04 X^0.75 and 12.6 X^0.4, with X = Gr Pr d/L; with fins it
        is 0. L = leg × n^w, for n legs in a path and w = log₁₀(200/Re), held within 0 and
        1. E = 1 + e² + 3e/(1 + Gz/4), where e is 0.002 m (0.08 in) over the radial gap of an
        annulus with no fins, at most 1, and otherwise 0. Between, Nu₀ is linear in Re. With fins,
        it is at most that of `kern-fins`. Along bare tubes in a bundle, Nu₀ is the greater of the
        laminar value and the tube's turbulent one with Re − 1000 for the Re of its numerator and
        F = 0.9090 + 0.0783 P − 0.1283 exp[−2.4 (P − 1)], where P = 0.952/a, at most 2.2.
    Range: Re ≤ 10⁶ and d/leg ≤ 1. Above Re 2300, Pr from 0.1 (0.3 in an annulus) to 1000. Fins
        on a single pipe reach at least two thirds of the way to the bore. Not laminar flow along
        a bundle of tubes.
    Source: Gnielinski (1976) and VDI Heat Atlas, chapters G1 and G2; Eubank and Proctor (1951);
        Presser (1967); all read second-hand. L and E are hxcore's own.
    """
    reynolds, prandtl, diameter = flow.reynolds, flow.prandtl, flow.hydraulic_diameter.magnitude
    stirring = None
    if np.any(reynolds < TURBULENT_FROM):
        rayleigh = grashof(flow) * prandtl * diameter / hairpin.unmixed_length(flow, reynolds)
        stirring = 1.75**3 * buoyant_graetz(rayleigh) * (flow.fin_count == 0)
    laminar = hairpin.laminar_nusselt(flow, reynolds, prandtl, diameter, stirring)
    nusselt = gnielinski.all_regimes(flow, laminar, reynolds, prandtl, diameter)
    if flow.channel == "annulus" and np.any(bundle := _is_bare_bundle(flow)):
        along = np.maximum(laminar, _bundle_nusselt(flow, reynolds, prandtl, diameter))
        nusselt = np.where(bundle, along, nusselt)
    return film(flow, nusselt * gnielinski.wall_correction(flow, prandtl), diameter)


def bundle_friction(flow: Flow) -> Quantity:
    """Churchill's friction for a hairpin. Along a bundle it leaves laminar flow as the film does.

    Equation: Darcy f = 8 [(8/Re*)¹² + (A + B)^−1.5]^(1/12), with B = (37530/Re)¹⁶ and
        A = [−2.457 ln((7/Re*)^0.9 + 0.27 ε/d)]¹⁶. Along bare tubes in a bundle, B = 0. With fins
        f is at least 1.2 times `kern-fins`. A liquid's is multiplied by (μ_wall/μ)^m, where m is
        linear in Re from its laminar value at 2300 to 0.14 (cooled) or 0.10 (heated) at 10⁴.
        Laminar, cooled or heated, it is 0.22 or 0.10 in an annulus, and 0.40 or 0.25 in a tube. In
        a cooled tube it rises below Gz 87, as 0.55 − 0.16 log₁₀(Gz/10), to 0.53.
    Range: any Re; ε/d ≤ 0.05, unless the flow is laminar.
    Source: Churchill, Chemical Engineering 84 (24), 1977; 0.14 and 0.25 are Kern's (1950); both
        read second-hand. The rest is hxcore's own, and is not tested against measurements.
    """
    plain = hairpin.hairpin_friction(flow)
    if flow.channel == "tube" or not np.any(bundle := _is_bare_bundle(flow)):
        return plain
    reynolds, diameter = flow.reynolds, flow.hydraulic_diameter.magnitude
    equivalent = reynolds * laminar_equivalent(flow.diameter_ratio)
    darcy = churchill.tube_darcy(equivalent, flow.roughness.magnitude / diameter, np.inf)
    if flow.phase != "gas":
        darcy = darcy * hairpin.wall_factor(flow, reynolds, diameter)
    along = gradient(flow, darcy, diameter)
    return Quantity(np.where(bundle, along.magnitude, plain.magnitude), plain.units)


def buoyant_graetz(rayleigh: Numbers) -> Numbers:
    """What buoyancy adds to Gz, from Gr Pr d/L: the lesser of two forms credited to one source."""
    return np.minimum(0.04 * rayleigh**0.75, 12.6 * rayleigh**0.4)


def _is_bare_bundle(flow: Flow) -> Numbers:
    return (flow.tubes > 1) & (flow.fin_count == 0)


def _bundle_nusselt(flow: Flow, reynolds: Numbers, prandtl: Numbers, diameter: Numbers) -> Numbers:
    """The pitch, in diameters, is that of triangles which fill the shell evenly."""
    pitch = np.minimum(np.sqrt(np.pi / np.sqrt(12)) / flow.diameter_ratio, 2.2)
    presser = 0.9090 + 0.0783 * pitch - 0.1283 * np.exp(-2.4 * (pitch - 1))
    held = np.maximum(reynolds, 1000.0)
    # The turbulent form has a pole at a low Re and Pr, so there Nu falls in step with Pr.
    least = np.maximum(prandtl, 0.5)
    tube = gnielinski.turbulent_tube(held, least) * np.minimum(2 * prandtl, 1.0) * (1 - 1000 / held)
    return presser * tube * (1 + np.cbrt(diameter / flow.leg_length.magnitude) ** 2)


RECORDS = (
    Correlation(
        name="gnielinski-buoyant",
        predicts="film",
        function=buoyant_film,
        valid=hairpin.film_in_range,
        source="Gnielinski, VDI Heat Atlas, G1 and G2; Eubank and Proctor (1951) for buoyancy; "
        "Presser (1967) for bundles; hxcore's allowances for creeping flow and an off-centre pipe "
        f"({gnielinski.RANGE}; not laminar along a bundle)",
        scatter=film_scatter,
    ),
    Correlation(
        name="churchill-bundle",
        predicts="friction",
        function=bundle_friction,
        valid=churchill.in_range,
        source="Churchill (1977), with Gnielinski's Re* in an annulus and hxcore's allowances for "
        "a bundle and the viscosity at the wall (roughness up to 0.05 d)",
        scatter=friction_scatter,
    ),
)
