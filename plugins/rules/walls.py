"""Walls on which a stream freezes, condenses or boils."""

from typing import Any

import numpy as np

from hxcore import Candidates, Rule, show

from .common import CUSTOMARY, advice

BLANKETING_DIFFERENCE = 50.0
_OWN = "The wall's temperature, fouled and clean"


def _cold_wall(name: str, point: str, effect: str) -> Rule:
    """Fouling shields a stream from the wall, so a new exchanger is the first to freeze it."""

    def limit(c: Candidates) -> float:
        applies = point == "freezing_point" or "gas" in c.hot.phases
        known = getattr(c.hot, point)
        return float(known.magnitude) if applies and known is not None else 0.0

    def coldest(c: Candidates) -> Any:
        fouled = c.hot.extreme_wall_temperature.magnitude
        clean = c.hot.local.clean_wall_temperature.magnitude.min(axis=1)
        return np.where(fouled < limit(c), fouled, clean)

    def message(c: Candidates) -> str:
        fouled = c.hot.extreme_wall_temperature.magnitude[0] < limit(c)
        return (
            f"{'The' if fouled else 'While clean, the'} wall falls to "
            f"{show(coldest(c), 'temperature')}, below the hot stream's "
            f"{point.replace('_', ' ')} of {show(limit(c), 'temperature')}: {effect}."
        )

    def breaks(c: Candidates) -> Any:
        if not limit(c):
            return False
        # A condenser is meant to; a desuperheater is not.
        is_meant = point == "dew_point" and c.hot.local.quality.min(axis=1) < 0.9
        return (coldest(c) < limit(c)) & np.logical_not(is_meant)

    return advice(name, breaks, message, _OWN)


def _above_boiling(c: Candidates) -> Any:
    """A gas's own film keeps the wall near the boiling liquid, so a gas does not count."""
    if len(c.cold.phases) < 2:
        return 0.0
    counts = (c.cold.local.phase == "two-phase") & (c.hot.local.phase != "gas")
    return ((c.hot.local.temperature - c.cold.local.temperature).magnitude * counts).max(axis=1)


def _hottest_wall(c: Candidates) -> Any:
    clean = c.cold.local.clean_wall_temperature.magnitude.max(axis=1)
    return np.maximum(c.cold.extreme_wall_temperature.magnitude, clean)


def _boils_at_wall(c: Candidates) -> Any:
    if c.cold.boiling_point is None:
        return False
    boiling = c.cold.boiling_point.magnitude
    # A fouled wall that boils a stream of one phase is already told as out of range.
    untold = (c.cold.extreme_wall_temperature.magnitude <= boiling) | (len(c.cold.phases) > 1)
    return (c.cold.local.phase == "liquid").all(axis=1) & (_hottest_wall(c) > boiling) & untold


RULES = (
    advice(
        "film-boiling",
        lambda c: _above_boiling(c) > BLANKETING_DIFFERENCE,
        lambda c: (
            f"The hot stream is up to {show(_above_boiling(c), 'temperature_difference')} above "
            "the cold one's boiling point. Vapour may blanket so hot a wall, which is not modelled "
            "and would need far more area."
        ),
        CUSTOMARY,
    ),
    _cold_wall("wall-freezing", "freezing_point", "it may freeze there"),
    _cold_wall(
        "wall-condensation",
        "dew_point",
        "some will condense there, so the duty may be far higher, and the vapour left hotter",
    ),
    advice(
        "wall-boiling",
        _boils_at_wall,
        lambda c: (
            f"While clean, the wall reaches {show(_hottest_wall(c), 'temperature')}, above the "
            f"cold stream's boiling point of {show(c.cold.boiling_point, 'temperature')}: it may "
            "boil and scale there."
        ),
        _OWN,
    ),
)
