"""The same service with other flows and inlets."""

from dataclasses import replace
from typing import Any

import numpy as np

from hxcore.thermal.curve_building import build_curve
from hxcore.thermal.service import COLD, HOT, BalancedStream, Service, Spreads
from hxcore.units import Array


def log_spread(relative: Any) -> Array:
    """σ of a log-normal factor with this relative standard deviation."""
    return np.sqrt(np.log1p(np.square(relative)))  # type: ignore[no-any-return]


def widened(service: Service, spreads: Spreads, margins: tuple[float, float]) -> Service:
    """Ready to perturb: its tables cover a hot inlet so much hotter, and a cold one colder."""
    span = max(service.cold.inlet - margins[COLD], 1.0), service.hot.inlet + margins[HOT]

    def widen(stream: BalancedStream) -> BalancedStream:
        old = stream.fluid
        exact = [stream.inlet, stream.outlet]
        new = build_curve(old.source, old.pressure, old.saturation, list(old.tables), span, exact)
        if old.changes_phase:  # Its enthalpies count from saturation, in any table.
            return replace(stream, fluid=new)
        inlet, outlet = (float(new.enthalpy(end)) for end in exact)
        return replace(stream, fluid=new, inlet_enthalpy=inlet, outlet_enthalpy=outlet)

    hot, cold = (
        replace(widen(stream), flow_follows_duty=stream.flow_follows_duty or trapped)
        for stream, trapped in zip(service.streams, spreads.trapped, strict=True)
    )
    return replace(service, streams=(hot, cold), spreads=None)


def perturbed(
    service: Service, flows: Array, inlets: Array, hold: int | None
) -> tuple[Service, Array]:
    """With flows multiplied and inlets shifted, by stream and row; and the duty that is then left.

    The stream `hold` must still reach its outlet; with None, the duty must still be met.
    """
    hot, cold = streams = [
        replace(
            stream,
            flow=stream.flow * factor,
            inlet_enthalpy=np.where(
                shift == 0, stream.inlet_enthalpy, stream.fluid.enthalpy(stream.inlet + shift)
            ),
        )
        for stream, factor, shift in zip(service.streams, flows, inlets, strict=True)
    ]
    duty = np.full(flows.shape[-1], service.duty)
    if hold is not None:
        held = streams[hold]
        duty = (
            held.flow * (held.outlet_enthalpy - held.inlet_enthalpy) * (1 if hold == COLD else -1)
        )
    return replace(service, streams=(hot, cold)), duty
