"""The outlet of a utility whose flow and outlet a design leaves open."""

from dataclasses import dataclass

from hxcore.resolve.streams import OpenStream
from hxcore.study.study import Study
from hxcore.thermal.service import STREAMS
from hxcore.units import Quantity, quantity

#: Cooling water scales above this, K: the middle of the 40 to 50 °C that plants allow.
WARMEST_WATER = 318.15
#: A utility's usual change, K. One that enters below `_CHILLED` is chilled water or a brine.
_COOLANT, _BRINE, _HEATING, _CHILLED = 10.0, 5.0, 20.0, 283.15
#: The share that it may use of the way to the other's outlet, or to a change of its own phase.
_SHARE = 2 / 3


@dataclass(frozen=True)
class UtilityOutlet:
    key: str
    usual: Quantity
    #: The ends of the temperatures worth a search; None where it condenses or boils.
    reach: tuple[float, float] | None = None


def open_utility(study: Study) -> str | None:
    """The side with neither a flow nor an outlet, if the rest fixes the duty."""
    stated = {
        side: (s.flow is not None) + (s.outlet is not None or s.outlet_quality is not None)
        for side, s in zip(STREAMS, (study.hot, study.cold), strict=True)
    }
    side, other = sorted(STREAMS, key=stated.__getitem__)
    return side if not stated[side] and stated[other] + (study.duty is not None) >= 2 else None


def utility_outlet(study: Study, own: OpenStream, other: OpenStream) -> UtilityOutlet:
    sign, leaves = own.sign, other.outlet
    if leaves is None:
        assert study.duty is not None
        other.tabulate((min(own.inlet, other.inlet), max(own.inlet, other.inlet)), None)
        change = sign * study.duty.magnitude / (other.mass_flow() or 1.0)
        leaves = float(other.fluid.temperature(other.enthalpy("inlet") - change))
    quality, spent = own.given.inlet_quality, float(sign > 0)
    is_steam = sign < 0 and own.can_change_phase and leaves < own.bubble <= own.dew < own.inlet
    if (quality is not None and quality.magnitude != spent) or (
        is_steam and not own.change_of_phase_is_doubtful
    ):
        return UtilityOutlet("outlet_quality", quantity(spent, ""))

    ends = [*own.data_range, own.bubble, own.dew, own.source.constant("freezing_point") or 0.0]
    room = min((gap for end in ends if (gap := sign * (end - own.inlet)) > 1e-3), default=1e3)
    usual = _HEATING if sign < 0 else _BRINE if own.inlet < _CHILLED else _COOLANT
    # Short of the other's outlet, it crosses nowhere, in any arrangement.
    gap = sign * (leaves - own.inlet)
    usual = min(usual, _SHARE * room, _SHARE * gap if gap > 0 else usual)
    most = 0.98 * min(room, abs(other.inlet - own.inlet))
    # Water that enters as warm as the limit is a closed, treated loop.
    if sign > 0 and "water" in own.source.name.lower() and own.inlet <= WARMEST_WATER - 1:
        usual, most = (min(each, WARMEST_WATER - own.inlet) for each in (usual, most))
    low, high = sorted(own.inlet + sign * change for change in (usual / 5, max(most, usual)))
    return UtilityOutlet("outlet", quantity(own.inlet + sign * usual, "K"), (low, high))
