"""Laminar and transitional flow, where correlations are least sure.

Each is judged over the area, most of which lies where the film is worst.
"""

from typing import Any

import numpy as np

from hxcore import Candidates, show

from ..correlations.buoyancy_and_bundles import buoyant_graetz
from ..correlations.common import GRAVITY, LAMINAR_UP_TO
from .common import for_each_stream, share_of_area

#: Up to these, films disagree most, and an annulus's friction may still be rated as laminar.
DOUBTFUL_FILM_UP_TO, DOUBTFUL_FRICTION_UP_TO = 6000.0, 4000.0
#: A regime of flow matters when it holds over this share of the area.
TELLING_SHARE = 1 / 3
TELLING_DROP = 5e3
_OWN = "hxcore's own thresholds"


def _between(stream: Any, low: float, high: float) -> Any:
    """The points with one phase whose Reynolds number is in this range."""
    local = stream.local
    return (local.phase != "two-phase") & (local.reynolds >= low) & (local.reynolds < high)


def _holds_widely(stream: Any, low: float, high: float) -> Any:
    return share_of_area(stream, _between(stream, low, high)) > TELLING_SHARE


def _controls(c: Candidates, stream: Any) -> Any:
    return (not stream.film_is_given) & (c.controlling_resistance == f"{stream.name} film")


def _doubts(c: Candidates, stream: Any) -> dict[str, Any]:
    late = np.isin(stream.friction, ("churchill", "churchill-wall")) & ~stream.in_tube
    return {
        "its film, which controls, can differ twofold between correlations": _controls(c, stream)
        & _holds_widely(stream, LAMINAR_UP_TO, DOUBTFUL_FILM_UP_TO),
        "its friction is rated as nearly laminar, and may be half as much again": late
        & (c.fin_volume.magnitude == 0)
        & _holds_widely(stream, LAMINAR_UP_TO, DOUBTFUL_FRICTION_UP_TO),
    }


def _transition(c: Candidates, stream: Any) -> str:
    doubts = [text for text, where in _doubts(c, stream).items() if where[0]]
    return f"The {stream.name} stream is in transition: {'; '.join(doubts)}."


def _laminar_mean(stream: Any, values: Any) -> Any:
    weights = stream.local.area_share * _between(stream, 0, LAMINAR_UP_TO)
    return (weights * getattr(values, "magnitude", values)).sum(axis=1) / weights.sum(axis=1)


def _typical_reynolds(stream: Any) -> str:
    throughout = _between(stream, 0, LAMINAR_UP_TO).all()
    return show(
        stream.reynolds if throughout else _laminar_mean(stream, stream.local.reynolds), "number"
    )


def _laminar(c: Candidates, stream: Any) -> str:
    share = share_of_area(stream, _between(stream, 0, LAMINAR_UP_TO))[0]
    reynolds = _typical_reynolds(stream)
    extent = "" if share > 0.99 else f" over {show(share, 'fraction', 2)} of the area"
    text = f"The {stream.name} stream is laminar (Re {reynolds}){extent} and controls."
    unmixed = c.rerated(remixing=False)
    if unmixed and (more := (1 + c.overdesign[0]) / (1 + unmixed.overdesign[0]) - 1) > 0.05:
        text += (
            " Its film counts on the bends to remix it; with no remixing, the duty would need "
            f"{show(more, 'fraction', 2)} more area."
        )
    return text


def _grashof(stream: Any) -> Any:
    local = stream.local
    density, at_wall, viscosity = (
        _laminar_mean(stream, each) for each in (local.density, local.wall_density, local.viscosity)
    )
    diameter = stream.hydraulic_diameter.magnitude
    return GRAVITY * np.abs(at_wall / density - 1) * diameter**3 * (density / viscosity) ** 2


def _buoyancy_stirs(c: Candidates, stream: Any) -> Any:
    """Eubank and Proctor: in a level tube, Nu³ goes as Gz + 0.04 (Gr Pr d/L)^0.75.

    A sixth more is 5 % on the film; the 10 stands for fully developed flow.
    """
    reynolds, prandtl = (
        _laminar_mean(stream, each) for each in (stream.local.reynolds, stream.local.prandtl)
    )
    slender = prandtl * (stream.hydraulic_diameter / c.leg_length).magnitude
    stirs = buoyant_graetz(_grashof(stream) * slender) > (reynolds * slender + 10) / 6
    counts = (not stream.film_is_given) & (stream.in_tube | (c.fin_volume.magnitude == 0))
    return counts & _holds_widely(stream, 0, LAMINAR_UP_TO) & stirs


def _buoyancy_layers(c: Candidates, stream: Any) -> Any:
    """Where Gr/Re² is large beyond laminar flow, or the density changes steeply to the wall."""
    local, diameter = stream.local, stream.hydraulic_diameter.magnitude[:, None]
    density, viscosity = local.density.magnitude, local.viscosity.magnitude
    change = np.abs(np.log(local.wall_density.magnitude / density))
    richardson = GRAVITY * change * diameter**3 * (density / viscosity / local.reynolds) ** 2
    as_ideal_gas = np.abs(np.log((local.wall_temperature / local.temperature).magnitude))
    near_critical = (change > 0.15) & (change > 2 * as_ideal_gas) & (richardson > 1e-3)
    slow = (richardson > 0.1) & (local.reynolds > LAMINAR_UP_TO)
    single = local.phase != "two-phase"
    return (not stream.film_is_given) & (
        (share_of_area(stream, single & near_critical) > 0.1)
        | (share_of_area(stream, single & slow) > TELLING_SHARE)
    )


def _buoyancy(c: Candidates, stream: Any) -> str:
    if _buoyancy_layers(c, stream)[0]:
        return (
            f"Buoyancy matters in the {stream.name} stream, which is slow for the change of its "
            "density towards the wall. It is not modelled: the flow may form layers, with a "
            "poorer film on one side of the pipe. A higher velocity cures it."
        )
    text = (
        f"Buoyancy stirs the laminar {stream.name} stream (Gr "
        f"{show(_grashof(stream), 'number', 2)}, Re {_typical_reynolds(stream)}). The "
        "default film counts on that, by a rough correlation: it needs level pipes, and fades with "
        "the temperature difference."
    )
    grashof, reynolds = _grashof(stream)[0], _laminar_mean(stream, stream.local.reynolds)[0]
    # Buoyant currents reach a Re of about √Gr, or in a viscous liquid about Gr/100.
    if min(np.sqrt(grashof), grashof / 100) > 3 * reynolds:
        text += (
            " Its currents outrun the flow itself, so it may lie in layers or run back along the "
            "pipe. That is not modelled, and would need more area. Use a narrower pipe or fewer "
            "paths, or state a min_velocity."
        )
    return text


def _drop_with_wall(c: Candidates, stream: Any) -> Any:
    """The drop of a liquid that thickens at the wall, where its friction ignores that; else 0."""
    local = stream.local
    thickening = (local.area_share * np.log((local.wall_viscosity / local.viscosity).m)).sum(axis=1)
    applies = (stream.friction == "churchill") & (thickening > np.log(1.5))
    applies &= share_of_area(stream, local.phase == "liquid") > 0.5
    corrected = c.rerated(friction="churchill-bundle") if applies.any() else None
    return 0.0 if corrected is None else applies * getattr(corrected, stream.name).pressure_drop.m


def _most_drop(stream: Any) -> float:
    return np.inf if stream.max_pressure_drop is None else stream.max_pressure_drop.magnitude


def _drop_is_understated(c: Candidates, stream: Any) -> Any:
    telling = min(TELLING_DROP, _most_drop(stream))
    return _drop_with_wall(c, stream) > np.maximum(1.1 * stream.pressure_drop.magnitude, telling)


def _wall_viscosity(c: Candidates, stream: Any) -> str:
    drop = _drop_with_wall(c, stream)[0]
    beyond = ", beyond its limit" if drop > _most_drop(stream) else ""
    return (
        f"The {stream.name} stream thickens at the wall, which raises its pressure drop to about "
        f"{show(drop, 'pressure_drop', 2)}{beyond}. "
        "The default friction counts that."
    )


RULES = (
    for_each_stream("wall-viscosity", _drop_is_understated, _wall_viscosity, _OWN),
    for_each_stream(
        "transition", lambda c, s: np.any(list(_doubts(c, s).values()), axis=0), _transition, _OWN
    ),
    for_each_stream(
        "laminar", lambda c, s: _controls(c, s) & _holds_widely(s, 0, LAMINAR_UP_TO), _laminar, _OWN
    ),
    for_each_stream(
        "buoyancy",
        lambda c, s: _buoyancy_stirs(c, s) | _buoyancy_layers(c, s),
        _buoyancy,
        "Laminar: Eubank and Proctor (1951), second-hand. Otherwise hxcore's own thresholds",
    ),
)
