"""One exchanger, resolved once, to simulate at many operating points."""

from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from typing import Any

import numpy as np

from hxcore.contracts.properties import BULK
from hxcore.errors import InputError, PluginError, located, shown
from hxcore.jobs.many_pressures import STEP, across_pressures
from hxcore.jobs.operating_points import (
    DROP,
    FLOW,
    INLET,
    OUTLET,
    QUALITY,
    VALUES,
    Conditions,
    Outcome,
    PointSolver,
)
from hxcore.jobs.rate import the_bank
from hxcore.progress_bar import progress_bar
from hxcore.reading import kinds
from hxcore.reading.quantities import read_si
from hxcore.registry import PluginSource, Registry
from hxcore.resolve.notes import Notes
from hxcore.resolve.open_flows import follows_duty
from hxcore.resolve.problem import Resolver
from hxcore.resolve.saturation import saturation_pressure
from hxcore.resolve.simulated import balanced_flow
from hxcore.resolve.stream_at_pressure import StreamAtPressure
from hxcore.resolve.streams import OpenStream
from hxcore.results.operation import Operation, StreamOperation
from hxcore.study.points import Points, read_points
from hxcore.study.study import Study
from hxcore.thermal.service import COLD, HOT, STREAMS
from hxcore.units import Array, quantity

#: Sub-banks that are solved at a time. It bounds the memory.
_BATCH = 2048
#: Beyond these a value is nonsense: a flow in any SI unit, a pressure in Pa, a fouling in m² K/W.
_MOST_FLOW, _PRESSURES, _MOST_FOULING = 1e5, (10.0, 1e9), 1.0
#: A change of a property that is too small to show in a result.
_UNFELT = 3e-4
_UNITS = ("kg/s", "K", "K", "", "Pa")


class Model:
    """One exchanger, resolved once, to simulate at many operating points."""

    def __init__(self, study: Study, plugins: Iterable[PluginSource] | None = None) -> None:
        """Read the study's exchanger, fluids, methods and fouling. Its cases are not used.

        Args:
            study: with an `[exchanger]` that leaves no choice open.
            plugins: modules, or paths of files, to use beside the installed plugins.
        """
        if not isinstance(study, Study):
            raise InputError(f"expected a Study, not {shown(study)}. Use hxcore.load_study(path).")
        self._given = study, plugins
        with located(study._path):
            self._resolver = Resolver(study, Registry(plugins), "simulate")
            self._study = self._resolver.studies["base"]
            self._own = self._resolver.open_streams(self._study, Notes())
            self._bank = the_bank(self._resolver.space)
        self._stream_at = lru_cache(maxsize=256)(self._open)
        self._balanced_flow = lru_cache(partial(balanced_flow, self._resolver, self._study))

    def __reduce__(self) -> tuple[Any, ...]:
        return Model, self._given

    def simulate(self, points: Any = None) -> Operation:
        """The duty, outlets and pressure drops of the fouled exchanger at each point.

        No point raises an error. One that cannot be solved has a duty of 0 and is not `in_range`.

        Args:
            points: each stream's `flow`, `inlet`, `inlet_quality`, `pressure` and `fouling`, by
                dotted key, as single values or arrays that broadcast; or a DataFrame headed as a
                sweep's table is. What is left out comes from the study.
        """
        read = read_points({} if points is None else points)
        given, is_sound, units = self._conditions(read)
        found, sound = Outcome.unsolved(len(given)), np.flatnonzero(is_sound)
        with np.errstate(all="ignore"), progress_bar("points", quiet=len(sound) < 50) as progress:
            run = _Run(self, units, len(sound), progress)
            found.put(sound, run.solve(given.take(sound)))
        if run.faults and not found.in_range.any():
            raise run.faults[0]
        return self._operation(found, given, units, read)

    def _conditions(self, read: Points) -> tuple[Conditions, Any, list[str]]:
        """Every value at every point; whether each point makes sense; and each flow's unit."""
        count = int(np.prod(read.shape))
        given = Conditions(*np.full((5, 2, count), np.nan))
        is_sound, units = np.ones(count, dtype=bool), []
        for side, name in enumerate(STREAMS):
            stream = self._own[side].given
            own = {k.partition(".")[2]: v for k, v in read.values.items() if k.startswith(name)}
            flow: Any
            if "flow" in own:
                flow, unit = own["flow"], read.units[f"{name}.flow"]
                is_sound &= (flow >= 0) & (flow < _MOST_FLOW)
            elif stream.flow is not None:
                flow, unit = read_si(stream.flow, kinds.FLOW)
            else:
                is_free = follows_duty(self._own[side]) and not np.isinf(given.flow[HOT]).any()
                flow, unit = np.inf if is_free else self._balanced_flow(side), "kg/s"
            given.flow[side] = flow
            units.append(unit)
            self._set_inlets(given, side, own)
            is_sound &= ~(given.quality[side] < 0) & ~(given.quality[side] > 1)
            if "pressure" in own or not np.isnan(given.pressure[side]).all():
                pressure = given.pressure[side] = own.get("pressure", given.pressure[side])
                is_sound &= (pressure > _PRESSURES[0]) & (pressure < _PRESSURES[1])
            if "fouling" in own:
                given.fouling[side] = own["fouling"]
                is_sound &= (own["fouling"] >= 0) & (own["fouling"] <= _MOST_FOULING)
        return given, is_sound, units

    def _set_inlets(self, given: Conditions, side: int, own: dict[str, Array]) -> None:
        """As in a study, a temperature and a quality together fix the pressure."""
        stream = self._own[side]
        stated = stream.given.inlet_quality
        quality = own.get("inlet_quality", np.nan if stated is None else stated.magnitude)
        is_saturated = stream.given._origin.pressure_from == "inlet" or (
            stream.given.pressure is None and "inlet_quality" in own
        )
        if "inlet" in own and is_saturated and "pressure" not in own:
            pairs = np.column_stack(np.broadcast_arrays(own["inlet"], quality))
            pairs, place = np.unique(np.nan_to_num(pairs, nan=-1), axis=0, return_inverse=True)
            pressures = [saturation_pressure(stream.source, *pair) for pair in pairs]
            given.pressure[side] = np.array(pressures)[place.ravel()]
        elif "inlet" in own and "inlet_quality" not in own:
            quality = np.nan
        given.quality[side] = quality
        given.inlet[side] = own.get("inlet", np.nan if "inlet_quality" in own else stream.inlet)

    def _open(self, side: int, pressure: float, inlet: float) -> StreamAtPressure:
        """A pressure or an inlet of 0 is the study's."""
        own = self._own[side]
        if not (pressure or inlet):
            return StreamAtPressure(own)
        changes: dict[str, Any] = {"outlet": None}
        changes |= {"pressure": quantity(pressure, "Pa")} if pressure else {}
        # The stream's own inlet need not exist at this pressure.
        changes |= {"inlet": quantity(inlet or own.inlet, "K"), "inlet_quality": None}
        changes |= {} if follows_duty(own) else {"outlet_quality": None}
        given, study = own.given.model_copy(update=changes), self._study
        stream = OpenStream(own.side, given, self._resolver.registry, study._folder, Notes())
        return StreamAtPressure(stream)

    def _operation(
        self, found: Outcome, given: Conditions, units: list[str], read: Points
    ) -> Operation:
        """A point with no solution leaves its streams as they came."""
        lost = ~(np.isfinite(found.values).all(axis=(0, 1)) & np.isfinite(found.duty))
        values, streams = found.values, []
        for side, own in enumerate(self._own):
            inlet, flow = given.inlet[side, lost], given.flow[side, lost]
            inlet = np.where((inlet > 0) & (inlet < 3000), inlet, own.inlet)
            values[INLET, side, lost] = values[OUTLET, side, lost] = inlet
            is_known = (flow > 0) & (flow < _MOST_FLOW) & (units[side] == "kg/s")
            values[FLOW, side, lost], values[DROP, side, lost] = np.where(is_known, flow, 0), 0
            values[QUALITY, side, lost] = (inlet > own.dew) & (own.dew > 0)
            columns = zip(VALUES, values[:, side], _UNITS, strict=True)
            named = {name: quantity(each.reshape(read.shape), unit) for name, each, unit in columns}
            streams.append(StreamOperation(**named))
        return Operation(
            duty=quantity(np.where(lost, 0.0, found.duty).reshape(read.shape), "W"),
            hot=streams[HOT],
            cold=streams[COLD],
            in_range=(found.in_range & ~lost).reshape(read.shape),
            _labels=read.labels,
        )


class _Run:
    """One call: its points in groups that share their fluids' curves, and those in batches."""

    def __init__(
        self, model: Model, units: list[str], total: int, progress: Callable[[int, int], None]
    ) -> None:
        self._model, self._units, self._progress = model, units, progress
        self._total, self._planned, self._done = total, 0, 0
        #: Plugins' faults. One is raised if no point is solved, since then no point is to blame.
        self.faults: list[InputError] = []

    def solve(self, given: Conditions, side: int = HOT) -> Outcome:
        if side > COLD:
            return self._in_groups(given)
        solve = partial(self.solve, side=side + 1)
        if len(given) < 8 or np.isnan(given.pressure[side]).any():
            return solve(given)
        ends = given.pressure[side].min(), given.pressure[side].max()
        if levels := self._levels_that_serve(side, ends, given.inlet):
            step = max(ends[1] - ends[0], 1e-9) * (1 + 1e-9) / levels
            given = given.take(np.arange(len(given)))
            given.pressure[side] = ends[0] + step * np.floor(
                (given.pressure[side] - ends[0]) / step
            )
            return solve(given)
        return across_pressures(given, side, STEP, partial(self._boiling_points, side), solve)

    def _levels_that_serve(self, side: int, pressures: tuple[float, float], inlets: Array) -> int:
        """A liquid far from boiling hardly feels its pressure. 0 for any other stream."""
        ends = np.nanmin(inlets, initial=np.inf), np.nanmax(inlets, initial=0)
        try:
            streams = [self._model._stream_at(side, each, 0.0).stream for each in pressures]
            at = np.clip(ends, *streams[0].data_range)
            if not ends[0] <= ends[1] < streams[0].bubble:
                return 0
            low, high = (each.source.properties(at, each.pressure) for each in streams)
        except InputError:
            return 0
        change = max(np.abs(np.log(high[name] / low[name])).max() for name in BULK)
        levels = int(change / _UNFELT) + 1
        return levels if levels <= 8 else 0

    def _boiling_points(self, side: int, pressures: Array) -> Array:
        """NaN where there is none."""

        def one(pressure: float) -> float:
            try:
                stream = self._model._stream_at(side, pressure, 0.0).stream
            except InputError:
                return np.nan
            point = stream.dew if side == HOT else stream.bubble
            return point if 0 < point < np.inf else np.nan

        distinct, place = np.unique(pressures, return_inverse=True)
        return np.array(list(map(one, distinct.tolist())))[place]

    def _in_groups(self, given: Conditions) -> Outcome:
        # A gas of a stated relative humidity is another fluid at each inlet.
        by_inlet = [[own.fluid_follows_inlet] for own in self._model._own]
        keys = np.nan_to_num(np.vstack([given.pressure, np.where(by_inlet, given.inlet, 0)]))
        distinct, group = np.unique(keys, axis=1, return_inverse=True)
        found, order = Outcome.unsolved(len(given)), np.argsort(group.ravel(), kind="stable")
        size = max(_BATCH // int(self._model._bank.sub_banks[0]), 1)
        groups = np.split(order, np.cumsum(np.bincount(group.ravel()))[:-1])
        self._planned += len(given)
        for key, points in zip(distinct.T.tolist(), groups, strict=False):
            for some in (points[start : start + size] for start in range(0, len(points), size)):
                found.put(some, self._isolated(given.take(some), key))
                self._done += len(some)
                self._progress(self._total * self._done // self._planned, self._total)
        return found

    def _isolated(self, given: Conditions, key: list[float]) -> Outcome:
        """Where a fluid or a correlation fails, halves are tried, until the point stands alone."""
        model = self._model
        try:
            streams = [model._stream_at(side, key[side], key[2 + side]) for side in (HOT, COLD)]
        except InputError:
            return Outcome.unsolved(len(given))
        try:
            return PointSolver(model._resolver, model._bank, streams, self._units).solve(given)
        except InputError as fault:
            if len(given) == 1 or len(self.faults) > 200:
                self.faults += [fault] * (
                    isinstance(fault, PluginError) and "'hxcore'" not in str(fault)
                )
                return Outcome.unsolved(len(given))
        halves = np.array_split(np.arange(len(given)), 2)
        return Outcome.join([self._isolated(given.take(half), key) for half in halves])
