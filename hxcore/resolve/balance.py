"""Closes the heat balance, and refuses a service that no exchanger could do."""

import numpy as np

from hxcore.display import number, show
from hxcore.errors import InputError, listed
from hxcore.resolve.notes import Notes
from hxcore.resolve.streams import OpenStream
from hxcore.thermal.service import BalancedStream
from hxcore.wording import hold

#: Duties that are stated more than once must agree this well.
IMBALANCE = 0.02


def inlet_span(hot: OpenStream, cold: OpenStream) -> tuple[float, float]:
    if hot.inlet <= cold.inlet + 1e-6:
        raise InputError(
            f"{hot.key('inlet')}: {show(hot.inlet, 'temperature')} is not above the cold inlet, "
            f"{show(cold.inlet, 'temperature')}.\nHeat flows from hot to cold. Swap the streams, "
            "or correct an inlet."
        )
    return cold.inlet, hot.inlet


def close_balance(
    hot: OpenStream, cold: OpenStream, duty: float | None, notes: Notes
) -> tuple[BalancedStream, BalancedStream, float]:
    span = inlet_span(hot, cold)
    pairs = (hot, cold), (cold, hot)
    for stream, other in pairs:
        if stream.outlet is not None:
            refuse_cross(stream, other, stream.outlet, "")
    _require_enough(hot, cold, duty)
    duties = {} if duty is None else {"duty": duty}
    for stream in hot, cold:
        stream.tabulate(span, stream.outlet)
        if stream.outlet is not None:
            change, flow = enthalpy_change(stream), stream.mass_flow()
            if flow is not None:
                duties[f"the {stream.side} stream"] = flow * change
    duty = max(duties.values())
    if min(duties.values()) < duty * (1 - IMBALANCE):
        told = listed(f"{who} gives {show(each, 'duty', 4)}" for who, each in duties.items())
        raise InputError(
            f"the heat balance does not close within {IMBALANCE:.0%}: {told}.\n"
            "Correct a value, or leave one flow or outlet out for the balance to find."
        )
    hot_stream, cold_stream = (_finish(stream, other, duty, notes) for stream, other in pairs)
    _refuse_pinch(hot_stream, cold_stream)
    return hot_stream, cold_stream, duty


def _require_enough(hot: OpenStream, cold: OpenStream, duty: float | None) -> None:
    missing = {
        stream.side: [
            f"{stream.side}.{key}"
            for key, value in (("flow", stream.given.flow), ("outlet", stream.outlet))
            if value is None
        ]
        for stream in (hot, cold)
    }
    for keys in missing.values():
        if len(keys) == 2:
            raise InputError(
                f"{listed(keys)} are both left out, and the heat balance can find only one of "
                "them. Give the other."
            )
    if duty is None and all(missing.values()):
        raise InputError(
            f"{listed(keys[0] for keys in missing.values())} are both left out, and the heat "
            "balance can find only one. Give one of them, or a top-level `duty`."
        )


def enthalpy_change(stream: OpenStream) -> float:
    change = stream.sign * (stream.enthalpy("outlet") - stream.enthalpy("inlet"))
    if change <= 0:
        fix = "Correct the outlet, or swap the streams."
        if stream.inlet == stream.outlet and not stream.has_quality:
            fix = "If it condenses or boils, give inlet_quality and outlet_quality in their place."
        raise InputError(
            f"{stream.key('outlet')}: the {stream.side} stream must "
            f"{'gain' if stream.sign > 0 else 'lose'} heat, but it goes from "
            f"{_state(stream, 'inlet')} to {_state(stream, 'outlet')}.\n{fix}"
        )
    return change


def _state(stream: OpenStream, end: str) -> str:
    quality = getattr(stream.given, f"{end}_quality")
    text = show(getattr(stream, end), "temperature")
    return text if quality is None else f"quality {quality.magnitude:g} at {text}"


def _finish(stream: OpenStream, other: OpenStream, duty: float, notes: Notes) -> BalancedStream:
    stated = stream.mass_flow()
    if stream.outlet is not None:
        flow = duty / enthalpy_change(stream)
        if stated is not None and flow > stated * (1 + 1e-4):
            notes.warn(
                "imbalance",
                f"The larger duty is used, so {stream.side}.flow is taken as "
                f"{hold(flow, 'flow', 4)}, {hold(flow / stated - 1, 'fraction', 2)} more "
                "than given.",
            )
        return stream.closed(flow, stream.enthalpy("outlet"))
    flow = stated or 0.0

    def outlet() -> tuple[float, float]:
        enthalpy = stream.enthalpy("inlet") + stream.sign * duty / flow
        fluid = stream.fluid
        # Beyond its table the curve goes straight on, so that a message can give a value.
        beyond = enthalpy - np.clip(enthalpy, *fluid.enthalpies[[0, -1]])
        end = [-2, -1] if beyond > 0 else [0, 1]
        slope = np.diff(fluid.temperatures[end])[0] / np.diff(fluid.enthalpies[end])[0]
        return enthalpy, float(fluid.temperature(enthalpy) + beyond * slope)

    enthalpy, temperature = outlet()
    _, reachable, _ = sorted((temperature, stream.inlet, other.inlet))
    if not stream.fluid.changes_phase and stream.crosses_saturation(stream.inlet, reachable):
        stream.tabulate((min(stream.inlet, other.inlet), max(stream.inlet, other.inlet)), reachable)
        enthalpy, temperature = outlet()
    refuse_cross(stream, other, max(temperature, 0), "the heat balance gives about ")
    stream.require_data(f"{stream.side}.outlet (from the heat balance)", temperature)
    return stream.closed(flow, enthalpy)


def refuse_cross(stream: OpenStream, other: OpenStream, outlet: float, how: str) -> None:
    margin = stream.sign * (other.inlet - outlet)
    if margin > 1e-9:
        return
    side, heated = stream.side, stream.sign > 0
    relation = "equal to" if margin > -1e-9 else "above" if heated else "below"
    verb = "heat" if heated else "cool"
    fix = f"{'Lower' if heated else 'Raise'} {side}.outlet, or leave it out and give {side}.flow."
    if how:
        fix = f"Raise {side}.flow, or lower the duty."
    elif stream.given.outlet_quality is not None:
        fix = f"{'Lower' if heated else 'Raise'} {side}.pressure to move its boiling point."
    raise InputError(
        f"{stream.key('outlet')}: {how}{show(outlet, 'temperature')}{', which' if how else ''} is "
        f"{relation} the {other.side} inlet, {show(other.inlet, 'temperature')}.\nNo exchanger "
        f"can {verb} a stream {'to' if margin > -1e-9 else 'beyond'} the one that {verb}s it. {fix}"
    )


def _refuse_pinch(hot: BalancedStream, cold: BalancedStream) -> None:
    """Compare the two curves of temperature against duty, in counter-current flow."""
    ends = (hot.outlet_enthalpy, hot.inlet_enthalpy), (cold.inlet_enthalpy, cold.outlet_enthalpy)
    lines = list(zip((hot.fluid, cold.fluid), ends, strict=True))
    corners = [(fluid.enthalpies - start) / (stop - start) for fluid, (start, stop) in lines]
    fraction = np.unique(np.clip(np.concatenate(corners), 0, 1))
    warmer, cooler = (
        fluid.temperature(start + fraction * (stop - start)) for fluid, (start, stop) in lines
    )
    difference = warmer - cooler
    worst = difference.argmin()
    if difference[worst] <= 0:
        kind = "temperature_difference"
        raise InputError(
            f"the temperatures cross inside the exchanger. The ends are "
            f"+{number(difference[-1], kind)} and +{show(difference[0], kind)} apart, but at "
            f"{100 * fraction[worst]:.0f} % of the duty from the cold end the difference is "
            f"{show(difference[worst], kind)} (hot {show(warmer[worst], 'temperature')}, cold "
            f"{show(cooler[worst], 'temperature')}).\nNo exchanger can pass such a pinch. Lower "
            "cold.outlet or raise hot.outlet, by giving that stream more flow."
        )
