"""Each measured run as a service that the rating kernel can take, with its heat balance."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from math import isnan
from typing import Any

import numpy as np

from hxcore.columns import total
from hxcore.display import show
from hxcore.errors import InputError, listed, located
from hxcore.fitting.instrument_errors import Instruments, reconcile
from hxcore.fitting.rig import Rig
from hxcore.reading.columns import Columns, refuse_faults
from hxcore.reading.table import left_out, rows_named
from hxcore.resolve.notes import Notes
from hxcore.resolve.streams import OpenStream
from hxcore.thermal.service import COLD, HOT, STREAMS, BalancedStream, Service
from hxcore.thermal.stations import unit_films
from hxcore.thermal.transfer import solve_stations
from hxcore.units import Array, quantity

#: A run whose two duties differ by more than this is left out; by half of this, reported.
MOST_IMBALANCE = 0.15
_ENDS = ("inlet", "outlet")
_IMPOSSIBLE = (
    "no area in this arrangement could give its temperatures. "
    "Check them, the paths and exchanger.direction."
)


@dataclass(frozen=True)
class Run:
    """One row of the table. `service` holds its readings once they are made to balance."""

    row: int
    label: str
    duties: tuple[float | None, float | None]  #: as measured; None where the flow was not
    service: Service
    conductance: float  #: UA: the duty over the mean temperature difference
    covariance: Array  #: of the balanced readings, in the order of `uncertainty`

    @property
    def imbalance(self) -> float | None:
        """What the hot stream gives and the cold one does not take, as a share of their mean."""
        return _imbalance(*self.duties)


def balanced_runs(rig: Rig, table: Columns, file: str, instruments: Instruments) -> list[Run]:
    """The runs that can be right. The others are left out, each with a warning."""
    temperatures = np.array([[table.values[f"{s} {end}"] for end in _ENDS] for s in STREAMS])
    streams = _open_streams(rig, np.median(temperatures, axis=-1))
    faults: dict[int, str] = {}
    with located(file):
        own = "cocurrent" if rig.bank.cocurrent[0] else "counter"
        for stated in set(table.texts["direction"]) - {own, ""}:
            raise InputError(
                f"the runs' direction is {stated!r}, but the study's is {own!r}. "
                f'Set exchanger.direction = "{stated}".'
            )
        for at, row in enumerate(table.row_numbers):
            try:
                _require_possible(streams, temperatures[..., at], bool(rig.bank.cocurrent[0]))
            except InputError as error:
                faults[row] = str(error)
        refuse_faults(faults, len(table.row_numbers) / 2)
    sound = [at for at, row in enumerate(table.row_numbers) if row not in faults]
    with located(rig.study._path):
        _tabulate(streams, temperatures[..., sound], rig.notes)
    runs = []
    with located(file):
        flows = np.array([_mass_flows(s, table, temperatures[n, 0]) for n, s in enumerate(streams)])
    for at in sound:
        try:
            runs.append(
                _run(rig, streams, table, at, flows[:, at], temperatures[..., at], instruments)
            )
        except InputError as error:
            faults[table.row_numbers[at]] = str(error)
    found = conductances(rig, stacked([run.service for run in runs]), len(runs)) if runs else ()
    faults |= {run.row: _IMPOSSIBLE for run, each in zip(runs, found, strict=True) if not each}
    runs = [
        replace(run, conductance=float(each)) for run, each in zip(runs, found, strict=True) if each
    ]
    with located(file):
        refuse_faults(faults, len(table.row_numbers) / 2)
    report_runs(rig, table, faults, file, instruments)
    _judge_balances(runs, rig.notes)
    return runs


def report_runs(
    rig: Rig, table: Columns, faults: Mapping[int, str], file: str, instruments: Instruments
) -> None:
    """Note how the table was read, the rows left out, and the instruments."""
    for warning in table.warnings:
        rig.notes.warn("table", f"{file}: {warning}")
    for warning in left_out(faults):
        rig.notes.warn("run-left-out", f"{file}: {warning}")
    thermometers = show(instruments.temperature, "temperature_difference")
    rig.notes.assume("readings", f"err by {thermometers} and {show(instruments.flow, 'fraction')}")


def _open_streams(rig: Rig, typical: Array) -> list[OpenStream]:
    study, streams, notes = rig.study, [], Notes()
    unused = ["duty"] * (study.duty is not None) + ["[[case]]"] * bool(study.case)
    with located(study._path):
        for side, (inlet, _) in zip(STREAMS, typical, strict=True):
            given = getattr(study, side)
            for key in ("inlet_quality", "outlet_quality"):
                if getattr(given, key) is not None:
                    raise InputError(
                        f"{side}.{key}: only runs with both streams in one phase can be fitted. "
                        "Leave it out."
                    )
            unused += [f"{side}.{k}" for k in ("flow", "outlet") if getattr(given, k) is not None]
            given = given.model_copy(update={"inlet": quantity(inlet, "K"), "outlet": None})
            streams.append(OpenStream(side, given, rig.resolver.registry, study._folder, notes))
    rig.notes.assumptions += notes.assumptions
    rig.notes.sources += notes.sources
    # A rig is usually clean, so fouling that is left out is an assumption and no more.
    rig.notes.warnings += [notice for notice in notes.warnings if notice.code != "no-fouling"]
    if unused:
        rig.notes.warn(
            "ignored",
            f"The runs give the conditions, so no use is made of {listed(unused)}.",
        )
    return streams


def _require_possible(streams: list[OpenStream], temperatures: Array, cocurrent: bool) -> None:
    def shown(side: int, end: int) -> str:
        return f"the {STREAMS[side]} {_ENDS[end]}, {show(temperatures[side, end], 'temperature')},"

    orders = [((HOT, 0), (HOT, 1)), ((COLD, 1), (COLD, 0))]
    orders += [((HOT, 0), (COLD, 1)), ((HOT, 1), (COLD, int(cocurrent)))]
    for warmer, cooler in orders:
        if temperatures[warmer] <= temperatures[cooler]:
            raise InputError(
                f"{shown(*warmer)} is not above {shown(*cooler)[:-1]}. "
                "Check the values, their columns and exchanger.direction."
            )
    for stream, ends in zip(streams, temperatures, strict=True):
        for end, temperature in zip(_ENDS, ends, strict=True):
            if stream.crosses_saturation(stream.inlet, temperature):
                pressure = show(stream.pressure, "pressure")
                raise InputError(
                    f"{stream.source.name} changes phase at {show(stream.bubble, 'temperature')} "
                    f"and {pressure}, and the {stream.side} stream's temperatures lie on both "
                    f"sides. Only one phase can be fitted: check {stream.side}.pressure."
                )
            stream.require_data(f"{stream.side} {end}", temperature)


def _tabulate(streams: list[OpenStream], temperatures: Array, notes: Notes) -> None:
    """One table of each fluid serves every run."""
    for stream, own in zip(streams, temperatures, strict=True):
        stream.inlet = float(own[0, 0])
        stream.tabulate((float(temperatures.min()), float(temperatures.max())), None)
        for caveat in stream.source.caveats(own.min(), own.max(), stream.pressure):
            notes.warn("estimated-property", f"{stream.source.name}: {caveat}")


def _run(
    rig: Rig,
    streams: list[OpenStream],
    table: Columns,
    at: int,
    flows: Array,
    temperatures: Array,
    instruments: Instruments,
) -> Run:
    def changes(of: Array) -> Array:
        ends = [stream.fluid.enthalpy(own) for stream, own in zip(streams, of, strict=True)]
        return np.abs(np.diff(ends)).ravel()

    hot, cold = (None if isnan(duty) else float(duty) for duty in flows * changes(temperatures))
    if hot is None and cold is None:
        raise InputError("it has no flow. Fill one in, or delete the row.")
    imbalance = checked_imbalance(hot, cold)
    flows, temperatures, covariance = reconcile(flows, temperatures, imbalance, instruments)
    duty = float(np.nanmean(flows * changes(temperatures)))
    hot_stream, cold_stream = (
        replace(
            stream.closed(duty / change, float(stream.fluid.enthalpy(outlet))),
            inlet_enthalpy=float(stream.fluid.enthalpy(inlet)),
        )
        for stream, change, (inlet, outlet) in zip(
            streams, changes(temperatures).tolist(), temperatures, strict=True
        )
    )
    service = Service((hot_stream, cold_stream), duty, rig.resolver.methods, rig.study.method.model)
    label = table.texts["run"][at] if "run" in table.texts else ""
    return Run(table.row_numbers[at], label, (hot, cold), service, 0.0, covariance)


def checked_imbalance(hot: float | None, cold: float | None) -> float:
    """Of two duties; 0 if either was not measured."""
    if abs(imbalance := _imbalance(hot, cold) or 0) > MOST_IMBALANCE:
        raise InputError(
            f"the hot stream gives {show(hot, 'duty')} and the cold one takes "
            f"{show(cold, 'duty')}, which differ by more than {show(MOST_IMBALANCE, 'fraction')}. "
            "Check the flows, their units and the fluids, and that the rig had settled."
        )
    return imbalance


def stacked(services: Sequence[Service]) -> Service:
    """Services that share their curves, as the rows of one."""

    def stream(side: int) -> BalancedStream:
        each = [service.streams[side] for service in services]
        names = "flow", "inlet_enthalpy", "outlet_enthalpy"
        columns: Any = {name: np.array([getattr(one, name) for one in each]) for name in names}
        return replace(each[0], **columns)

    duties = np.array([service.duty for service in services])
    return replace(services[0], streams=(stream(HOT), stream(COLD)), duty=duties)


def conductances(rig: Rig, service: Service, count: int) -> Array:
    """The UA that each row's temperatures imply; 0 where none would give them."""
    rows = np.arange(count)
    shared = solve_stations(service, rig.bank.take(0 * rows), rows, unit_films)
    return total(shared.stations.row, shared.stations.area, count) if shared else np.zeros(count)


def conductance_of(rig: Rig, service: Service) -> float:
    if not (found := float(conductances(rig, service, 1)[0])):
        raise InputError(_IMPOSSIBLE)
    return found


def _mass_flows(stream: OpenStream, table: Columns, inlets: Array) -> Array:
    """NaN where it was not recorded. A volume is taken at the inlet."""
    column = f"{stream.side} flow"
    if column not in table.values:
        return np.full(len(inlets), np.nan)
    flows = quantity(table.values[column], table.units[column]).to_base_units()
    if flows.check("[volume]/[time]"):
        return flows.m * stream.fluid.mixed("density", stream.fluid.enthalpy(inlets))  # type: ignore[no-any-return]
    return flows.m * (stream.molar_mass() if flows.check("[substance]/[time]") else 1.0)  # type: ignore[no-any-return]


def _imbalance(hot: float | None, cold: float | None) -> float | None:
    return None if hot is None or cold is None else 2 * (hot - cold) / (hot + cold)


def _judge_balances(runs: list[Run], notes: Notes) -> None:
    for side, name in enumerate(STREAMS):
        if lacking := [run for run in runs if run.duties[side] is None]:
            flows = [run.service.streams[side].flow for run in lacking]
            where = (
                "" if len(lacking) == len(runs) else f" in {rows_named([r.row for r in lacking])}"
            )
            notes.warn(
                "no-balance",
                f"The {name} flow is not given{where}, so no heat balance checks those readings. "
                f"The temperatures put it at {show(min(flows), 'flow')} to "
                f"{show(max(flows), 'flow')}.",
            )
    known = {run.row: run.imbalance for run in runs if run.imbalance is not None}
    if poor := [row for row, imbalance in known.items() if abs(imbalance) > MOST_IMBALANCE / 2]:
        notes.warn(
            "imbalance",
            f"The duties differ by more than {show(MOST_IMBALANCE / 2, 'fraction')} in "
            f"{rows_named(poor)}. Check those readings.",
        )
    values = np.array(list(known.values()))
    if len(values) > 2 and abs(values.mean()) > max(0.02, 3 * values.std() / len(values) ** 0.5):
        notes.warn(
            "biased-balance",
            f"The hot duty is steadily {'above' if values.mean() > 0 else 'below'} the cold one, "
            f"by {show(abs(values.mean()), 'fraction', 2)}. Look for a heat leak or an instrument "
            "that is off: the intervals do not allow for either.",
        )
