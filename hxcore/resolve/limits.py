"""A case's limits: those that the study states, and those that a design assumes."""

import numpy as np

from hxcore import defaults
from hxcore.display import show
from hxcore.resolve.notes import Notes
from hxcore.resolve.walls import check_design_temperature
from hxcore.study.stream import Stream
from hxcore.study.study import Study
from hxcore.thermal.fluid import GAS, LIQUID
from hxcore.thermal.limits import Limits, StreamLimits
from hxcore.thermal.service import STREAMS, BalancedStream, Service
from hxcore.wording import hold


def resolve_limits(study: Study, service: Service, job: str, notes: Notes) -> Limits:
    first = len(notes.assumptions)
    hot, cold = (
        _stream_limits(side, getattr(study, side), stream, job == "design", notes)
        for side, stream in zip(STREAMS, service.streams, strict=True)
    )
    spare = study.search.min_overdesign
    if spare is None and job == "design":
        notes.assume("search.min_overdesign", show(defaults.OVERDESIGN, "fraction"))
    least = (defaults.OVERDESIGN if job == "design" else 0.0) if spare is None else spare.magnitude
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
