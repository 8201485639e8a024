"""Preferences that depend on what the fluid is, and on the metal that it touches."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from hxcore import Candidates, CorrosionLimit, show

from .common import CUSTOMARY, for_each_stream

#: API RP 14E's erosional velocity is this over √density, in SI units.
EROSION_CONSTANT = 122.0
#: The most that a liquid may run at, m/s, by words in the metal's name. The first match holds.
LIQUID_VELOCITIES = {
    "90-10": 2.7, "70-30": 4.6, "copper": 2.1, "admiralty": 2.7, "stainless": 3.7, "duplex": 3.7,
    "c-276": 6.1, "steel": 2.7,
}  # fmt: skip
OTHER_METALS_VELOCITY = 3.0
_ACID_OR_CAUSTIC = re.compile(r"(?<!fatty )\bacid\b|hydroxide|caustic", re.IGNORECASE)
_HYGIENIC_METAL = re.compile(r"stainless|duplex|titanium|alloy|3[01][46]", re.IGNORECASE)


def _liquid_limit(c: Candidates, stream: Any) -> Any:
    inner, outer = (
        next((v for k, v in LIQUID_VELOCITIES.items() if k in name.lower()), OTHER_METALS_VELOCITY)
        for name in (c.material, c.outer_material)
    )
    return np.where(stream.in_tube, inner, min(inner, outer))


def _erodes(c: Candidates, stream: Any) -> Any:
    if stream.phases == ("liquid",):  # Its density hardly changes, so this needs no rating.
        return stream.velocity.magnitude > _liquid_limit(c, stream)
    momentum = stream.mass_flux.magnitude * stream.highest_velocity.magnitude
    as_liquid = stream.highest_liquid_velocity.magnitude
    return (momentum > EROSION_CONSTANT**2) | (as_liquid > _liquid_limit(c, stream))


def _erosion(c: Candidates, stream: Any) -> str:
    text = (
        f"The {stream.name} stream reaches {show(stream.highest_velocity, 'velocity')}, which may "
        "erode the pipe and its bends."
    )
    limit = show(_liquid_limit(c, stream)[0], "velocity", 2)
    return (
        f"{text} This metal bears a liquid to about {limit}."
        if "gas" not in stream.phases
        else text
    )


def _hottest_bulk(stream: Any) -> float:
    return float(max(stream.inlet.magnitude, stream.outlet.magnitude))


def _rejections(c: Candidates, stream: Any) -> Iterator[tuple[str, CorrosionLimit, Any]]:
    """Each metal that the stream touches, each of its rows, and where that row rejects it."""
    for row in stream.corrosion_limits:
        bulk = wall = _hottest_bulk(stream)
        most = row.max_temperature
        # Only a heated stream's wall is hotter than itself, and never than the hot inlet.
        may_exceed = most is not None and bulk <= most.magnitude < c.hot.inlet.magnitude
        if stream.name == "cold" and may_exceed and c.material in row.materials:
            wall = np.maximum(bulk, stream.extreme_clean_wall_temperature.magnitude)
        velocity = stream.velocity.magnitude
        yield c.material, row, row.rejects(c.material, wall, velocity)
        yield c.outer_material, row, row.rejects(c.outer_material, bulk, velocity) & ~stream.in_tube


def _is_unsuitable(c: Candidates, stream: Any) -> Any:
    found = np.zeros(c.legs.shape, dtype=bool)
    for *_, where in _rejections(c, stream):
        found |= where
    return found


def _unsuitable(c: Candidates, stream: Any) -> str:
    metal, row = next((m, row) for m, row, where in _rejections(c, stream) if np.any(where))
    limits = (row.max_temperature, "temperature"), (row.max_velocity, "velocity")
    beyond = " or ".join(show(most, kind) for most, kind in limits if most is not None)
    return (
        f"{metal[0].upper()}{metal[1:]} does not suit {stream.fluid}"
        + (f" above {beyond}" if beyond else ", which corrodes it or is spoiled by it")
        + f" ({row.source})" * bool(row.source)
        + ". Give another exchanger.material."
    )


def _is_food(stream: Any) -> bool:
    return any(row.food for row in stream.corrosion_limits)


def needs_alloy(stream: Any) -> bool:
    """At its own temperature, and at a usual velocity."""
    hottest = _hottest_bulk(stream)
    return any(row.rejects("carbon steel", hottest, 1.5) for row in stream.corrosion_limits)


def _corrodes_the_shell(c: Candidates, stream: Any) -> Any:
    other = c.cold if stream.name == "hot" else c.hot
    return needs_alloy(stream) and not needs_alloy(other) and ~stream.in_tube


def _is_among_fins(c: Candidates, stream: Any) -> Any:
    unfit = _is_food(stream) or bool(_ACID_OR_CAUSTIC.search(stream.fluid))
    return unfit and (c.fin_count > 0) & ~stream.in_tube


def _cannot_be_cleaned(c: Candidates, stream: Any) -> Any:
    if not _is_food(stream):
        return False
    open_bore = c.insert_volume.magnitude == 0
    one_path = (c.tubes == 1) & (stream.paths == 1) & open_bore
    # With food on both sides, one of them has to take the annulus.
    placed = stream.in_tube | (_is_food(c.hot) and _is_food(c.cold))
    return ~(one_path & placed & bool(_HYGIENIC_METAL.search(c.material)))


RULES = (
    for_each_stream(
        "unsuitable-material",
        _is_unsuitable,
        _unsuitable,
        "The table of fluids against metals; each row has its own source",
        "prefer",
    ),
    for_each_stream(
        "hygiene",
        _cannot_be_cleaned,
        lambda c, s: (
            f"The {s.name} stream is a food. To be cleaned in place it needs one path through one "
            "open stainless tube: no annulus, bundle, insert or parallel paths."
        ),
        "Handbook of Hygiene Control in the Food Industry, on parallel paths; the rest customary",
        "prefer",
    ),
    for_each_stream(
        "hygienic-tube",
        lambda c, s: _is_food(s) and ~c.hygienic_tube,
        lambda c, s: (
            f"The {s.name} stream is a food, and the inner pipe is not listed as hygienic tube. "
            'See exchanger.sections = "hygienic", or the catalogs "din-11850" and "asme-bpe".'
        ),
        CUSTOMARY,
        "prefer",
    ),
    for_each_stream(
        "unsuitable-fins",
        _is_among_fins,
        lambda c, s: (
            f"The {s.name} stream, {s.fluid}, runs among fins. They are thin, and their roots are "
            "crevices, so they do not suit acids, caustic or food."
        ),
        CUSTOMARY,
        "prefer",
    ),
    for_each_stream(
        "corrosive-annulus",
        _corrodes_the_shell,
        lambda c, s: (
            f"The {s.name} stream, {s.fluid}, is in the annulus, so both pipes need an alloy. "
            f'inner_stream = "{s.name}" puts it in the tube.'
        ),
        CUSTOMARY,
        "prefer",
    ),
    for_each_stream(
        "oxygen",
        lambda c, s: s.fluid.casefold() == "oxygen",
        lambda c, s: (
            f"The {s.name} stream is oxygen, in which metals can burn. hxcore checks neither the "
            "metal, the velocity nor the cleaning for that: have a specialist do so."
        ),
        CUSTOMARY,
    ),
    for_each_stream(
        "erosion",
        _erodes,
        _erosion,
        "For liquids, Delta T's table of tube velocities; else API RP 14E, not consulted",
        "prefer",
    ),
)
