"""How far out single-phase correlations may be: relative standard deviations, by regime.

docs/validation.md says which figures rest on measurements. The others are judgements.
"""

import numpy as np

from hxcore import Flow

from .common import LAMINAR_UP_TO, TURBULENT_FROM, Numbers, grashof, turbulent_share

#: Turbulent flow in a tube: by Gnielinski's method and its like, and by a plain power law.
MODERN, POWER_LAW = 0.10, 0.20
FINS, BUNDLE, TRANSITION = 0.30, 0.15, 0.30
WIDEST = 0.9
#: A path is taken to have this many legs, since reading its length would slow a search.
_USUAL_LEGS = 8.0


def film_scatter(flow: Flow, turbulent: float = MODERN) -> Numbers:
    """`turbulent` is the correlation's own scatter, for turbulent flow in a tube."""
    reynolds = flow.reynolds
    share = turbulent_share(reynolds)
    if flow.channel == "annulus":
        turbulent = np.hypot(turbulent, 0.08)
    # Beyond laminar flow no correlation here counts buoyancy, which rules once Gr/Re² passes 1.
    richardson = grashof(flow) / np.maximum(reynolds, LAMINAR_UP_TO) ** 2
    layered = 0.65 * richardson / (1 + richardson) * _ramp(reynolds, 1500.0, LAMINAR_UP_TO)
    transition = _ramp(reynolds, 1500.0, LAMINAR_UP_TO) - _ramp(reynolds, 6000.0, TURBULENT_FROM)
    scatter = (1 - share) * _laminar(flow) + share * turbulent
    if flow.channel == "tube":
        scatter = np.maximum(scatter, TRANSITION * transition)
    else:
        # A bundle leaves laminar flow gradually, but slow flow may pass round it.
        bundle = np.maximum(BUNDLE + 0.3 * (1 - _ramp(reynolds, 1500.0, 3000.0)), turbulent)
        scatter = np.where(flow.tubes > 1, bundle, np.maximum(scatter, TRANSITION * transition))
        scatter = np.maximum(scatter, FINS * (flow.fin_count > 0))
    return np.minimum(np.hypot(scatter, layered), WIDEST)


def power_law_scatter(flow: Flow) -> Numbers:
    """Of the forms Nu = C Re^a Pr^b."""
    return film_scatter(flow, POWER_LAW)


def friction_scatter(flow: Flow) -> Numbers:
    reynolds = flow.reynolds
    transition = _ramp(reynolds, 1500.0, 2000.0) - _ramp(reynolds, 3000.0, 4000.0)
    # A rough wall's texture matters, and its height is seldom known.
    roughness = reynolds * flow.roughness.magnitude / flow.hydraulic_diameter.magnitude
    rough = _ramp(roughness, 0.0, 20.0) * _ramp(reynolds, 2000.0, 4000.0)
    scatter = np.maximum(0.03 + 0.08 * transition, 0.11 * rough)
    if flow.channel == "annulus":
        scatter = np.maximum(
            np.hypot(scatter, 0.1), 0.2 * ((flow.tubes > 1) | (flow.fin_count > 0))
        )
    at_wall = np.log(flow.wall_viscosity.magnitude / flow.viscosity.magnitude)
    return np.minimum(np.hypot(scatter, (0.1 - 0.05 * turbulent_share(reynolds)) * at_wall), WIDEST)


def _laminar(flow: Flow) -> Numbers:
    """Half of what the film owes to remixing and buoyancy is in doubt. Lévêque's form finds it."""
    reynolds = np.minimum(flow.reynolds, LAMINAR_UP_TO)
    slender = flow.prandtl * flow.hydraulic_diameter.magnitude / flow.leg_length.magnitude
    developed, plain = (3.66, 0.15) if flow.channel == "tube" else (5.7, 0.25)
    remixed = slender / _USUAL_LEGS ** np.clip(np.log10(200 / reynolds), 0.0, 1.0)
    counted = developed**3 + 4.2 * reynolds * remixed + 0.21 * (grashof(flow) * remixed) ** 0.75
    sure = developed**3 + 4.2 * reynolds * slender / _USUAL_LEGS
    return np.hypot(plain, 0.5 * np.log(counted / sure) / 3)


def _ramp(value: Numbers, start: float, end: float) -> Numbers:
    return np.clip((value - start) / (end - start), 0.0, 1.0)
