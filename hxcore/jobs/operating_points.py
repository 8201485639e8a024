"""Simulates one exchanger at many operating points that share their pressures."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hxcore.columns import Columns
from hxcore.hardware.banks import Banks
from hxcore.resolve.open_flows import AMPLE
from hxcore.resolve.problem import Resolver
from hxcore.resolve.stream_at_pressure import UNKNOWN, StreamAtPressure
from hxcore.thermal.fluid import GAS, TWO_PHASE
from hxcore.thermal.limits import Limits, StreamLimits, utilisations
from hxcore.thermal.pressure_drop import drop_without_heat, end_temperatures
from hxcore.thermal.ratings import rate
from hxcore.thermal.service import COLD, HOT, BalancedStream, Service
from hxcore.thermal.simulation import simulate
from hxcore.units import Array, Integers, Mask

#: Only what the model itself needs: its range, and pressure enough to pass.
_LIMITS = Limits((StreamLimits(), StreamLimits()), -1.0, False, exclude_outside_range=True)
#: Inlets this close, K, are equal; and a flow this small, kg/s, is none.
_NO_DIFFERENCE, _NO_FLOW = 1e-6, 1e-12


@dataclass
class Conditions(Columns):
    """By stream and point. A flow is infinite where it follows the duty; a quality, a fouling and
    a pressure are NaN where they are not stated."""

    flow: Array
    inlet: Array
    quality: Array
    pressure: Array
    fouling: Array


@dataclass
class Outcome(Columns):
    """`values` are by name in `VALUES`, by stream and by point."""

    duty: Array
    values: Array
    in_range: Mask

    @classmethod
    def unsolved(cls, count: int) -> "Outcome":
        return cls(np.zeros(count), np.full((len(VALUES), 2, count), np.nan), np.zeros(count, bool))

    def put(self, points: Integers, part: "Outcome") -> None:
        self.duty[points], self.values[..., points] = part.duty, part.values
        self.in_range[points] = part.in_range


VALUES = ("flow", "inlet", "outlet", "outlet_quality", "pressure_drop")
FLOW, INLET, OUTLET, QUALITY, DROP = range(len(VALUES))


@dataclass
class PointSolver:
    """`flow_units` are the SI units of each stream's flows."""

    resolver: Resolver
    bank: Banks
    streams: Sequence[StreamAtPressure]
    flow_units: Sequence[str]

    def solve(self, given: Conditions) -> Outcome:
        found = Outcome.unsolved(len(given))
        inlet, phase = (
            np.array(both)
            for both in zip(
                *(self.streams[n].inlets(given.inlet[n], given.quality[n]) for n in (HOT, COLD)),
                strict=True,
            )
        )
        given = replace(given, inlet=inlet)
        waiting = np.flatnonzero((phase != UNKNOWN).all(axis=0))
        # As in `simulate`, a first pass shows whether a stream needs both phases.
        while waiting.size:
            is_alike = (phase[:, waiting] == phase[:, waiting[:1]]).all(axis=0)
            points, waiting = waiting[is_alike], waiting[~is_alike]
            part = self._solve_alike(given.take(points), phase[:, points[0]])
            cannot, crossing = np.zeros((2, len(points)), dtype=bool)
            for side, each in enumerate(self.streams):
                if phase[side, points[0]] != TWO_PHASE and each.stream.saturation:
                    ends = part.values[[INLET, OUTLET], side]
                    crosses = each.stream.crosses_saturation(*ends)
                    phase[side, points[crosses]] = TWO_PHASE
                    crossing |= crosses
                    cannot |= crosses & (crosses.any() and not each.stream.can_change_phase)
            found.put(points[~crossing], part.take(~crossing))
            waiting = np.append(waiting, points[crossing & ~cannot])
        return found

    def _solve_alike(self, given: Conditions, phases: Integers) -> Outcome:
        found, banks = Outcome.unsolved(len(given)), self.bank.take(np.zeros(len(given), np.int64))
        hot, cold = (self._stream(side, given, int(phases[side])) for side in (HOT, COLD))
        service = self.resolver.service((hot, cold), 0.0)
        difference = given.inlet[HOT] - given.inlet[COLD]
        flows = service.by_stream("flow") > _NO_FLOW
        is_working = flows.all(axis=0) & (difference > _NO_DIFFERENCE)
        if (points := np.flatnonzero(is_working)).size:
            some = banks.take(points)
            solved = simulate(service.take(points), some)
            ratings = rate(solved, some)
            used = np.array(list(utilisations(solved, _LIMITS, ratings).values()))
            freezes = solved.hot.outlet < solved.hot.fluid.freezing_point * (phases[HOT] != GAS)
            in_range = (used <= 1).all(axis=0) & ~freezes & ~self._rests_on_one_atmosphere(solved)
            found.put(
                points, Outcome(solved.duty, _values(solved, ratings.pressure_drop), in_range)
            )
        if (points := np.flatnonzero(~is_working)).size:
            in_range = ~flows.all(axis=0) | (difference >= -_NO_DIFFERENCE)
            idle = _without_heat(service.take(points), banks.take(points))
            found.put(points, Outcome(np.zeros(len(points)), idle, in_range[points]))
        return found

    def _stream(self, side: int, given: Conditions, phase: int) -> BalancedStream:
        own = self.streams[side]
        curve = own.curve(phase, given.inlet.min(), given.inlet.max())
        enthalpy = curve.enthalpy(given.inlet[side], np.nan_to_num(given.quality[side]))
        stream = own.stream.on_curve(curve, 0.0, enthalpy, enthalpy)
        if not np.isnan(given.fouling[side]).any():
            stream = replace(stream, stated_fouling=given.fouling[side])
        if np.isfinite(given.flow[side]).all():
            flow = own.mass_flow(given.flow[side], self.flow_units[side], curve, enthalpy)
            return replace(stream, flow=flow)
        quality = own.stream.given.outlet_quality.magnitude  # type: ignore[union-attr]
        outlet = curve.enthalpy(own.stream.outlet, quality) + 0 * enthalpy
        flow = AMPLE * ((outlet - enthalpy) * own.stream.sign > 0)
        return replace(stream, flow=flow, outlet_enthalpy=outlet, flow_follows_duty=True)

    def _rests_on_one_atmosphere(self, service: Service) -> bool:
        """Whether a stream changes phase at a pressure that is only assumed."""
        return any(
            stream.fluid.changes_phase and own.stream.change_of_phase_is_doubtful
            for stream, own in zip(service.streams, self.streams, strict=True)
        )


def _without_heat(service: Service, banks: Banks) -> Array:
    hot, cold = (
        replace(
            each, flow=each.flow * (not each.flow_follows_duty), outlet_enthalpy=each.inlet_enthalpy
        )
        for each in service.streams
    )
    service, drops = replace(service, streams=(hot, cold)), np.zeros((2, len(banks)))
    for side, stream in enumerate(service.streams):
        if (flows := np.flatnonzero(stream.flow > _NO_FLOW)).size:
            drops[side, flows] = drop_without_heat(service.take(flows), side, banks.take(flows))
    return _values(service, drops)


def _values(service: Service, drops: Array) -> Array:
    quality = [stream.fluid.quality(stream.outlet_enthalpy) for stream in service.streams]
    ends = np.stack([end_temperatures(service, n, drops[n]) for n in (HOT, COLD)], axis=1)
    return np.array([service.by_stream("flow"), *ends, quality, drops])
