"""Walls on which a stream freezes, condenses or boils."""

from typing import Any

from hxcore import Candidates, Rule, show

from .common import CUSTOMARY, Effect, advice

BLANKETING_DIFFERENCE = 50.0
_OWN = "The wall's temperature, fouled and clean"


def _cold_wall(name: str, point: str, outcome: str, effect: Effect) -> Rule:
    """Fouling shields a stream from the wall, so a new exchanger is the first to freeze it."""

    def limit(c: Candidates) -> float:
        applies = point == "freezing_point" or "gas" in c.hot.phases
        known = getattr(c.hot, point)
        is_reached = applies and known is not None and known > c.cold.inlet
        return float(known.magnitude) if is_reached else 0.0

    def message(c: Candidates) -> str:
        fouled = c.hot.extreme_wall_temperature.magnitude[0]
        is_fouled = fouled < limit(c)
        wall = fouled if is_fouled else c.hot.extreme_clean_wall_temperature
        return (
            f"{'The' if is_fouled else 'While clean, the'} wall falls to "
            f"{show(wall, 'temperature')}, below the hot stream's "
            f"{point.replace('_', ' ')} of {show(limit(c), 'temperature')}: {outcome}."
        )

    def breaks(c: Candidates) -> Any:
        # A condenser is meant to; a desuperheater is not.
        if not limit(c) or (point == "dew_point" and c.hot.outlet_quality < 0.9):
            return False
        return c.hot.extreme_clean_wall_temperature.magnitude < limit(c)

    return advice(name, breaks, message, _OWN, effect)


def _above_boiling(c: Candidates) -> Any:
    """A gas's own film keeps the wall near the boiling liquid, so a gas does not count."""
    if len(c.cold.phases) < 2:
        return 0.0
    counts = (c.cold.local.phase == "two-phase") & (c.hot.local.phase != "gas")
    return ((c.hot.local.temperature - c.cold.local.temperature).magnitude * counts).max(axis=1)


def _boils_at_wall(c: Candidates) -> Any:
    cold, boiling = c.cold, c.cold.boiling_point
    if boiling is None or boiling >= c.hot.inlet or cold.outlet_quality > 0:
        return False
    return cold.extreme_clean_wall_temperature > boiling


def _boiling(c: Candidates) -> list[str]:
    cold = c.cold
    # A fouled wall that boils a stream of one phase is already told as out of range.
    if len(cold.phases) == 1 and (cold.extreme_wall_temperature > cold.boiling_point)[0]:
        return []
    return [
        "While clean, the wall reaches "
        f"{show(cold.extreme_clean_wall_temperature, 'temperature')}, above the cold "
        f"stream's boiling point of {show(cold.boiling_point, 'temperature')}: it may boil "
        "and scale there. Raise cold.pressure until it boils above that wall."
    ]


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
    _cold_wall(
        "wall-freezing", "freezing_point", "it may freeze there. Use a warmer coolant", "exclude"
    ),
    _cold_wall(
        "wall-condensation",
        "dew_point",
        "some will condense there, so the duty may be far higher, and the vapour left hotter",
        "warn",
    ),
    advice("wall-boiling", _boils_at_wall, _boiling, _OWN, "prefer"),
)
