"""Refuses a stream that enters in another phase than the one that its study implies."""

import re
from typing import Any

from hxcore.contracts.checked_fluid import CheckedFluid
from hxcore.contracts.origin import STUDY
from hxcore.display import show
from hxcore.errors import InputError
from hxcore.study.stream import Stream
from hxcore.units import ATMOSPHERE

_ROOM = 298.15
#: How far above its boiling point, in K, a liquid's inlet may land through rounding, and through
#: a pressure that is only roughly known.
_ROUNDING, _ROUGHLY = 1.0, 5.0
_VAPOUR = re.compile(r"\b(?:steam|vapou?r)$", re.IGNORECASE)
_LIQUID = re.compile(r"^[^%,]*(?:(?<!heavy)[ -]water|condensate)$|^(?:CW|BFW|WFI)$", re.IGNORECASE)


def require_meant_phase(
    side: str, given: Stream, source: CheckedFluid, pressure: float, bubble: float, is_gas: bool
) -> None:
    """`is_gas` is the phase at an inlet that is given by its temperature."""
    if source.origin is STUDY:
        return
    name = given.fluid if isinstance(given.fluid, str) else source.name
    boils, at = 0 < bubble < float("inf"), show(pressure, "pressure")
    if boils:
        at += f", where it boils at {show(bubble, 'temperature', 4)}"
    enters = f"{side}.inlet: at {show(given.inlet, 'temperature')}, {name!r} enters as a"
    if is_gas and given.pressure is None and boils and bubble > _ROOM:
        fix = (
            ". For saturated vapour, give inlet_quality = 1 in place of the inlet."
            if _VAPOUR.search(name)
            else ": a higher one to keep it liquid, or the real one if it is a vapour."
        )
        raise InputError(f"{enters} vapour at the assumed {at}.\nGive {side}.pressure{fix}")
    if is_gas and _LIQUID.search(name):
        raise InputError(
            f"{enters} vapour at {at}.\nCheck {side}.pressure, which is absolute unless written "
            f"as barg or psig. If it is a vapour, call it {source.name!r}."
        )
    if is_gas and boils and (sign := _sign_of_liquid(given, bubble, source)):
        raise InputError(
            f"{enters} vapour at {at}, but {sign}.\nFor a liquid, raise {side}.pressure (absolute "
            "unless written as barg or psig), or give inlet_quality = 0 in place of the inlet. "
            "For saturated vapour, give inlet_quality = 1; for a hotter one, give its flow by mass."
        )
    if not is_gas and side == "hot" and _VAPOUR.search(name):
        raise InputError(
            f"{enters} liquid at {at}.\nFor saturated vapour, give inlet_quality = 1 in place of "
            "the inlet."
        )
    if _flow_is(given, "[substance]/[time]") and not is_gas and not _is_gas_in_a_room(source):
        raise InputError(
            f"{side}.flow: {name!r} enters as a liquid, and Nm³/h and scfm count moles of gas. "
            "Give its flow by mass, or by its own volume, as in m³/h."
        )


def _flow_is(given: Stream, dimension: str) -> bool:
    flow: Any = given.flow  # A range has been fixed by now.
    return flow is not None and bool(flow.check(dimension))


def _sign_of_liquid(given: Stream, bubble: float, source: CheckedFluid) -> str | None:
    """What suggests that a stream which enters as a vapour was meant as a liquid."""
    if isinstance(given.fluid, str) and _VAPOUR.search(given.fluid):
        return None
    if given._origin.flow_in_gallons:
        return "its flow is in a measure of liquids"
    if given.inlet is None or given.outlet_quality is not None:
        return None
    superheat = given.inlet.magnitude - bubble
    by_volume = _flow_is(given, "[volume]/[time]")
    if superheat < _ROUNDING and (by_volume or not _is_gas_in_a_room(source)):
        return "so near that point that it may be meant as a liquid"
    outlet: Any = given.outlet  # A range has been fixed by now.
    subcooling = 0 if outlet is None else bubble - outlet.magnitude
    if by_volume and superheat < min(_ROUGHLY, subcooling):
        return "its flow is a volume, and it is a liquid over most of its range"
    return None


def _is_gas_in_a_room(source: CheckedFluid) -> bool:
    """Liquefied gases are sold by the normal volume of what they become."""
    low, high = source.temperatures(ATMOSPHERE)
    return low <= _ROOM <= high and source.phase(_ROOM, ATMOSPHERE) == "gas"
