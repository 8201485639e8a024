"""A case's limits: those that the study states, and those that a design assumes."""

from typing import Any

import numpy as np

from hxcore import defaults
from hxcore.display import show
from hxcore.errors import InputError
from hxcore.resolve.notes import Notes
from hxcore.resolve.walls import check_design_temperature
from hxcore.study.cost import Uncertainty
from hxcore.study.stream import Stream
from hxcore.study.study import Study
from hxcore.thermal.fluid import GAS, LIQUID
from hxcore.thermal.limits import Limits, StreamLimits
from hxcore.thermal.service import STREAMS, BalancedStream, Service, Spreads
from hxcore.wording import hold


def resolve_limits(study: Study, service: Service, job: str, notes: Notes) -> Limits:
    first = len(notes.assumptions)
    hot, cold = (
        _stream_limits(side, getattr(study, side), stream, job == "design", notes)
        for side, stream in zip(STREAMS, service.streams, strict=True)
    )
    spare, sure = study.search.min_overdesign, study.search.min_confidence
    usual = defaults.OVERDESIGN if job == "design" and sure is None else 0.0
    if spare is None and usual:
        notes.assume("search.min_overdesign", show(usual, "fraction"))
    least = usual if spare is None else spare.magnitude
    corrosion = study.exchanger.corrosion_allowance is not None
    streams = study.hot, study.cold
    stated = corrosion or any(
        stream.design_pressure is not None or stream.design_temperature is not None
        for stream in streams
    )
    assumed = job == "design" and any(stream.pressure is not None for stream in streams)
    return Limits(
        streams=(hot, cold),
        min_overdesign=-1.0 if job == "simulate" else float(least),
        min_confidence=0.0 if sure is None or job == "simulate" else float(sure.magnitude),
        check_wall=stated or assumed,
        exclude_outside_range=job == "design" and study.method.outside_range == "exclude",
        assumed=frozenset(assumption.key for assumption in notes.assumptions[first:]),
    )


def _stream_limits(
    side: str, given: Stream, stream: BalancedStream, assume: bool, notes: Notes
) -> StreamLimits:
    limits = {
        key: float(value.magnitude)
        for key in ("max_pressure_drop", "max_velocity", "min_velocity")
        if (value := getattr(given, key)) is not None
    }
    check_design_temperature(side, given, stream, notes)
    phases = stream.fluid.phase(np.array([stream.inlet_enthalpy, stream.outlet_enthalpy]))
    liquid = bool((phases == LIQUID).all())
    if assume and "max_pressure_drop" not in limits:
        drop = defaults.LIQUID_DROP if liquid else defaults.GAS_DROP_SHARE * stream.fluid.pressure
        limits["max_pressure_drop"] = drop
        notes.assume(f"{side}.max_pressure_drop", hold(drop, "pressure_drop"))
    if assume and "max_velocity" not in limits:
        told = []
        if LIQUID in stream.fluid.tables:
            limits["max_liquid_velocity"] = defaults.LIQUID_VELOCITY
            told.append(hold(defaults.LIQUID_VELOCITY, "velocity"))
        if GAS in stream.fluid.tables:
            limits["max_mach"] = defaults.MACH
            told.append(f"Mach {defaults.MACH}")
        notes.assume(f"{side}.max_velocity", " as liquid, otherwise ".join(told))
    return StreamLimits(**limits)


def resolve_spreads(study: Study) -> Spreads:
    table = study.uncertainty or Uncertainty()
    given, streams = (table.hot, table.cold), (study.hot, study.cold)
    for side, spread, stream in zip(STREAMS, given, streams, strict=True):
        if spread.inlet is not None and stream.inlet_quality is not None:
            raise InputError(f"uncertainty.{side}.inlet: that inlet is saturated. Leave it out.")

    def both(key: str, unstated: Any = 0.0) -> list[Any]:
        values = (getattr(each, key) for each in given)
        return [unstated if value is None else float(value.magnitude) for value in values]

    # Unless told: the stream whose flow and outlet are both stated.
    held = [s.flow is not None and (s.outlet, s.outlet_quality) != (None, None) for s in streams]
    held = held if table.hold is None else [side == table.hold for side in STREAMS]
    hold = held.index(True) if any(held) else None
    trapped = (
        side != hold and s.flow is None and None not in (s.inlet_quality, s.outlet_quality)
        for side, s in enumerate(streams)
    )
    of_service = np.array(both("flow") + both("inlet"))
    return Spreads(
        tuple(both("film", None)), np.array(both("fouling")), of_service, hold, tuple(trapped)
    )
