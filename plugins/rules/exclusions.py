"""Exchangers that would not work as they are rated. A search drops them, unless it is waived."""

from typing import Any

import numpy as np

from hxcore import Candidates, Rule, show

from ..correlations.dryout import flow_boiling_limit
from .common import for_each_stream


def _unstable(c: Candidates, stream: Any) -> str:
    outcome = "cools further, thickens and may plug" if stream.name == "hot" else "may boil dry"
    return (
        f"The {stream.name} stream's {stream.paths[0]:.0f} parallel paths are unstable: a path's "
        f"pressure drop does not rise with its flow, so one that slows {outcome}. Use one path, "
        "or control the flow to each."
    )


def _critical_flux(c: Candidates, quality: Any) -> Any:
    """A row for each candidate. An annulus is taken as a tube of its hydraulic diameter."""
    known: Any = c.cold.saturation
    densities = known.liquid.density.magnitude, known.vapour.density.magnitude
    mass_flux, diameter = c.cold.mass_flux.magnitude, c.cold.hydraulic_diameter.magnitude
    return flow_boiling_limit(known, *densities, mass_flux[:, None], diameter[:, None], quality)


def _stays_wet_when_clean(c: Candidates) -> Any:
    """The boiling film grows with the flux, so it is solved again."""
    known = c.cold.saturation
    if len(c.cold.phases) < 2 or c.cold.film_is_given or known is None or known.vapour is None:
        return np.ones(c.legs.shape, dtype=bool)
    # Rating them again costs more than the first rating, so it is done only where it is close.
    close = c.highest_boiling_flux.magnitude > 0.5 * _critical_flux(c, 1.0)[:, 0]
    clean = c.rerated(fouling=False) if close.any() else None
    if clean is None:
        return np.ones_like(close)
    local = clean.cold.local
    # The built-in films know their own limit, and over a glide each point has its own.
    held = c.cold.film_in_range & ~clean.cold.film_in_range
    beyond = local.heat_flux.magnitude > 0.995 * _critical_flux(c, local.quality)
    return ~(close & (held | (beyond & (local.phase == "two-phase")).any(axis=1)))


def _dries(c: Candidates) -> str:
    least = _critical_flux(c, c.cold.local.quality).min()
    return (
        "While clean, the boiling wall reaches the critical heat flux, which falls to about "
        f"{show(least, 'heat_flux', 2)} along the path, and vapour may blanket it. Use a cooler or "
        "a slower hot stream."
    )


RULES = (
    for_each_stream(
        "two-phase-inlet",
        lambda c, s: 0 < s.inlet_quality < 1 and s.paths > 1,
        lambda c, s: (
            f"The {s.name} stream enters with both liquid and vapour, and a header does not share "
            f"those evenly among its {s.paths[0]:.0f} paths. Use one path, or a distributor."
        ),
        "Customary practice",
        effect="exclude",
    ),
    Rule(
        "critical-heat-flux",
        _stays_wet_when_clean,
        _dries,
        source="Zuber's limit of pool boiling (1959) and Katto and Ohno's of flow boiling (1984), "
        "second-hand, with no fouling",
    ),
    for_each_stream(
        "unstable-paths",
        lambda c, s: ~s.paths_are_stable,
        _unstable,
        "Ledinegg's criterion (1938), not consulted, at 0.9 and 1.1 of a path's flow",
        effect="exclude",
    ),
)
