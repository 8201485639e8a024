"""Cases whose outlets come from the exchanger, not from the heat balance."""

from dataclasses import replace

from hxcore.display import show
from hxcore.errors import InputError, listed, located
from hxcore.hardware.banks import Banks
from hxcore.resolve.balance import close_balance, inlet_span
from hxcore.resolve.notes import Notes
from hxcore.resolve.open_flows import OpenFlows, at_inlet, follows_duty
from hxcore.resolve.problem import ResolvedCase, Resolver
from hxcore.resolve.streams import OpenStream
from hxcore.study.study import Study
from hxcore.thermal.fluid import LIQUID
from hxcore.thermal.simulation import simulate
from hxcore.thermal.transfer import Factors


def simulated_case(
    resolver: Resolver, name: str, bank: Banks, factors: Factors | None
) -> ResolvedCase:
    study, notes = resolver.studies[name], Notes()
    with located(resolver.place(name)):
        hot, cold = streams = resolver.open_streams(study, notes)
        flows = _flows(resolver, name, streams, bank, notes)
        span = inlet_span(hot, cold)
        for stream in streams:
            if not follows_duty(stream):
                stream.given = stream.given.model_copy(
                    update={"outlet_quality": None, "outlet": None}
                )
                stream.outlet, stream.has_quality = None, stream.given.inlet_quality is not None
            stream.tabulate(span, stream.outlet)
        # The first pass shows whether a stream reaches saturation; if so, it gets both phases.
        for _ in range(3):
            opened = at_inlet(hot, flows[0]), at_inlet(cold, flows[1])
            service = resolver.service(opened, 0.0)
            found = simulate(service, bank, factors)
            service = replace(service, fall=found.fall, pinch=found.pinch).with_duty(
                float(found.duty[0])
            )
            crossing = [
                (stream, own.outlet)
                for stream, own in zip(streams, service.streams, strict=True)
                if not stream.fluid.changes_phase
                and stream.crosses_saturation(stream.inlet, own.outlet)
            ]
            if not crossing:
                break
            for stream, outlet in crossing:
                stream.tabulate(span, outlet)
        _refuse_freezing(hot, service.hot.outlet)
    return resolver.case(name, service, notes)


def _refuse_freezing(hot: OpenStream, outlet: float) -> None:
    freezing = hot.source.constant("freezing_point") if LIQUID in hot.fluid.tables else None
    if freezing is not None and outlet < freezing:
        raise InputError(
            f"hot: {hot.source.name} freezes at {show(freezing, 'temperature')}, and this "
            f"exchanger would cool it to about {show(outlet, 'temperature')}.\nFreezing is not "
            "modelled. Raise hot.flow or cold.inlet, or use fewer hairpins."
        )


def _flows(
    resolver: Resolver, name: str, streams: tuple[OpenStream, OpenStream], bank: Banks, notes: Notes
) -> list[float | None]:
    """The flows that the study leaves to its heat balance or to the exchanger; None for others."""
    study = resolver.studies[name]
    if all(map(follows_duty, streams)):
        raise InputError("hot.flow and cold.flow are both left out. Give one.")
    lacking = [s.side for s in streams if s.given.flow is None and not follows_duty(s)]
    unused = [s.key("outlet") for s in streams if s.outlet is not None and not follows_duty(s)]
    unused += ["duty"] if study.duty is not None else []
    flows: list[float | None] = [None, None]
    is_balanced = len(unused) >= 2 and (study.duty is not None or len(lacking) == 1)
    if lacking and not (is_balanced and all(s.outlet for s in streams if s.side in lacking)):
        if name not in resolver.found_flows:  # Fouled. The clean exchanger has the same flows.
            unknown, told = OpenFlows(resolver, study, bank), Notes()
            resolver.found_flows[name] = unknown.find(told), unknown.keys, told
        flows, held, told = resolver.found_flows[name]
        unused = [key for key in unused if key not in held]
        notes.assumptions += told.assumptions
        notes.warnings += told.warnings
    elif lacking:
        flows = [
            balanced_flow(resolver, study, n) if s.side in lacking else None
            for n, s in enumerate(streams)
        ]
        notes.assume(listed(f"{side}.flow" for side in lacking), "from the study's heat balance")
    if unused and not study.cleaning:  # A run in time says when they are missed.
        notes.warn(
            "ignored", f"A simulation finds the outlets, so it does not hold to {listed(unused)}."
        )
    return flows


def balanced_flow(resolver: Resolver, study: Study, side: int) -> float:
    """A flow that the study leaves to its heat balance."""
    streams = resolver.open_streams(study, Notes())
    if sum(s.outlet is not None and not follows_duty(s) for s in streams) + bool(study.duty) < 2:
        lacking = (s for s in streams if s.given.flow is None and not follows_duty(s))
        keys = listed(f"{stream.side}.flow" for stream in lacking) or "cold.flow"
        raise InputError(f"{keys}: missing. A simulation needs the inlets and the flows.")
    duty = None if study.duty is None else study.duty.magnitude
    return float(close_balance(*streams, duty, Notes())[:2][side].flow)
