"""What a buyer checks first. The recommended design keeps these wherever some design can."""

from typing import Any

import numpy as np

from hxcore import Candidates, Rule, show

from .common import CUSTOMARY, advice, for_each_stream, in_annulus, in_tube
from .fluids import needs_alloy

#: The least velocity of water that fouls, m/s, and the least fouling that counts, m² K/W.
IN_TUBES, IN_ANNULUS, FOULS = 0.9, 0.6, 1e-4
#: No oil, solvent or neat glycol conducts as well, W/m K.
WATERY_VISCOSITY, WATERY_CONDUCTIVITY = 5e-3, 0.35
#: Scale starts on a wall at about this temperature, K. Cooling water leaves below the other.
SCALING_WALL, COOLING_WATER_UP_TO = 333.15, 333.15
#: A stream with this much fouling counts as dirty, m² K/W.
DIRTY = 3.4e-4
#: A design pressure is much higher at this multiple of the other's gauge, and this much above it.
PRESSURE_RATIO, PRESSURE_STEP, ATMOSPHERE = 2.0, 20e5, 101_325.0
#: The lowest velocity that is customary for any liquid, m/s.
CREEPING = 0.3
MOST_HAIRPINS, MOST_PATHS = 8, 4
_WEB = "Trade articles on shell-and-tube exchangers, seen in part"


def _is_watery(stream: Any) -> bool:
    """Only such liquids carry solids as a rule, and no oil is run at their speed."""
    if stream.phases != ("liquid",):
        return False
    thin = stream.mean_viscosity.magnitude < WATERY_VISCOSITY
    return bool(thin and stream.mean_conductivity.magnitude > WATERY_CONDUCTIVITY)


def _least_velocity(stream: Any) -> Any:
    return np.where(stream.in_tube, IN_TUBES, IN_ANNULUS)


def _settling(side: str, share: float) -> Rule:
    """One for each stream, and one for two thirds of the velocity, so that where a stream cannot
    keep it, the other still does, and it still comes near."""

    def breaks(c: Candidates) -> Any:
        if not _is_watery(stream := getattr(c, side)):
            return False
        slow = stream.velocity.magnitude < share * _least_velocity(stream)
        return slow & (stream.fouling.magnitude >= FOULS) if slow.any() else slow

    return advice("settling", breaks, lambda c: _slow(getattr(c, side)), _WEB, "prefer")


def _slow(stream: Any) -> str:
    least = _least_velocity(stream)[0]
    return (
        f"The {stream.name} stream fouls, and moves at only "
        f"{show(stream.velocity, 'velocity', 2)}. Deposits grow below about "
        f"{show(least, 'velocity', 1)}, which here takes "
        f"{show(least / stream.velocity.magnitude[0] - 1, 'fraction', 2)} more flow."
    )


def _speed(stream: Any) -> Any:
    return stream.velocity.magnitude


def _creeps(c: Candidates) -> Any:
    is_liquid = in_tube(c, lambda s: s.phases == ("liquid",))
    return is_liquid & (c.tubes > 1) & (in_tube(c, _speed) < CREEPING)


def _scales(c: Candidates) -> Any:
    """Water that is heated to be used hot has no cooler wall to be had."""
    cold = c.cold
    is_cooling = cold.outlet.m < COOLING_WATER_UP_TO and c.hot.inlet.m > SCALING_WALL
    if not (is_cooling and "water" in cold.fluid.casefold() and _is_watery(cold)):
        return False
    return (cold.fouling.magnitude >= FOULS) & (cold.extreme_wall_temperature.m > SCALING_WALL)


def _higher_pressure(c: Candidates) -> Any:
    """The stream at a much higher pressure than the other, if either is."""
    low, high = sorted((c.hot, c.cold), key=lambda stream: stream.design_pressure.magnitude)
    least, most = (stream.design_pressure.magnitude - ATMOSPHERE for stream in (low, high))
    return high if most >= max(PRESSURE_RATIO * least, least + PRESSURE_STEP) else None


def _annulus_is_dirtier(c: Candidates) -> Any:
    tube, annulus = (pick(c, lambda s: s.fouling.magnitude) for pick in (in_tube, in_annulus))
    # A viscous liquid wants fins though it fouls, and they can be drawn for cleaning.
    wants_fins = (c.fin_count > 0) & in_annulus(c, lambda s: s.mean_viscosity.m > WATERY_VISCOSITY)
    high = _higher_pressure(c)
    is_taken = in_tube(c, lambda s: needs_alloy(s) or (high is not None and high.name == s.name))
    return (annulus >= DIRTY) & (annulus > 1.5 * tube) & ~wants_fins & ~is_taken


def _dirty_annulus(c: Candidates) -> str:
    dirty = in_annulus(c, lambda s: s.name)[0]
    return (
        f"The dirtier ({dirty}) stream is in the annulus, which is hard to clean. "
        f'inner_stream = "{dirty}" puts it in the tube.'
    )


def _film_ratio(c: Candidates) -> Any:
    outside, inside = (p(c, lambda s: s.film_coefficient.magnitude) for p in (in_annulus, in_tube))
    return outside / inside


def _fins_gain_little(c: Candidates) -> Any:
    finned = c.fin_count > 0
    return finned & (_film_ratio(c) >= 1 / 3) if finned.any() else finned


def _condenses_on_fins(c: Candidates) -> Any:
    return (c.fin_count > 0) & ~c.hot.in_tube & (c.hot.inlet_quality - c.hot.outlet_quality > 0.5)


RULES = (
    *(_settling(side, share) for share in (2 / 3, 1.0) for side in ("cold", "hot")),
    advice(
        "scaling",
        _scales,
        lambda c: (
            "The cooling water meets a wall at "
            f"{show(c.cold.extreme_wall_temperature, 'temperature')}, and scale starts at about "
            f"{show(SCALING_WALL, 'temperature')}. Use more water, or treated water."
        ),
        "An engineers' forum, second-hand",
        "prefer",
    ),
    advice(
        "high-pressure-annulus",
        lambda c: (high := _higher_pressure(c)) is not None and ~high.in_tube,
        lambda c: (
            f"The {_higher_pressure(c).name} stream, at much the higher pressure, is in the "
            "annulus, so the shell and its closures must bear that too."
        ),
        _WEB,
        "prefer",
    ),
    advice(
        "creeping",
        _creeps,
        lambda c: (
            f"The liquid in the tubes moves at only {show(in_tube(c, _speed), 'velocity', 2)}, "
            "shared among several. So slow a flow divides unevenly, and a tube may stagnate."
        ),
        _WEB,
        "prefer",
    ),
    advice("dirty-annulus", _annulus_is_dirtier, _dirty_annulus, _WEB, "prefer"),
    advice(
        "needless-fins",
        _fins_gain_little,
        lambda c: (
            f"The film among the fins is {show(_film_ratio(c), 'fraction', 2)} of that in the "
            "tube. Fins seldom pay above a third."
        ),
        "Ludwig and Kern, second-hand; the third is hxcore's own judgement",
        "prefer",
    ),
    advice(
        "needless-fins",
        _condenses_on_fins,
        lambda c: "The hot stream condenses among the fins, which hold its liquid and gain little.",
        "Kern, second-hand",
        "prefer",
    ),
    advice(
        "many-hairpins",
        lambda c: c.hairpins > MOST_HAIRPINS,
        lambda c: f"More than {MOST_HAIRPINS} hairpins mean many joints to make and keep tight.",
        "hxcore's own judgement",
        "prefer",
    ),
    for_each_stream(
        "many-paths",
        lambda c, s: s.paths > MOST_PATHS,
        lambda c, s: (
            f"The {s.name} stream has {s.paths[0]:.0f} parallel paths. A header shares the flow "
            f"poorly among more than {MOST_PATHS}."
        ),
        CUSTOMARY,
        "prefer",
    ),
)
