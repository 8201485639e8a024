"""Finds the flows at which a given exchanger holds a stated outlet or duty."""

from dataclasses import replace

import numpy as np

from hxcore.display import show
from hxcore.errors import InputError, listed
from hxcore.hardware.banks import Banks
from hxcore.resolve.balance import enthalpy_change, inlet_span, refuse_cross
from hxcore.resolve.notes import Notes
from hxcore.resolve.problem import Resolver
from hxcore.resolve.streams import OpenStream
from hxcore.study.study import Study
from hxcore.thermal.service import BalancedStream, ByRow, Service
from hxcore.thermal.simulation import simulate
from hxcore.units import Array
from hxcore.wording import hold

#: More steam than any hairpin condenses, kg/s.
AMPLE = 1e6
#: The greatest flow tried is at this speed, m/s, or for a gas near Mach 0.6.
_FASTEST = 20.0
#: A duty this near the one that is needed holds it. Any farther, the curve has jumped across.
_NEAR = 2e-4


def follows_duty(stream: OpenStream) -> bool:
    given = stream.given
    return (
        given.flow is None and given.inlet_quality is not None and given.outlet_quality is not None
    )


def at_inlet(stream: OpenStream, flow: ByRow) -> BalancedStream:
    """Ready to simulate. With no `flow`, it has its own."""
    if follows_duty(stream):
        enthalpy_change(stream)
        return replace(stream.closed(AMPLE, stream.enthalpy("outlet")), flow_follows_duty=True)
    flow = stream.mass_flow() if flow is None else flow
    return stream.closed(flow, stream.enthalpy("inlet"))


class OpenFlows:
    """One unknown: a flow, where the study fixes the duty; otherwise the duty, and so the flows."""

    def __init__(self, resolver: Resolver, study: Study, bank: Banks) -> None:
        self.resolver, self.bank = resolver, bank
        self.streams = hot, cold = resolver.open_streams(study, Notes())
        self.lacking = [s for s in self.streams if s.given.flow is None and not follows_duty(s)]
        self.held = [s for s in self.streams if s.outlet is not None and not follows_duty(s)]
        self.names = listed(f"{stream.side}.flow" for stream in self.lacking)
        free = [s for s in self.lacking if s not in self.held]
        fixing = [s for s in self.held if s not in self.lacking]
        is_fixed = bool(fixing) or study.duty is not None
        if len(free) != is_fixed:
            raise InputError(
                f"{self.names}: missing. A simulation needs the inlets and the flows, or for each "
                "flow that is left out, an outlet to hold."
            )
        self.span = inlet_span(hot, cold)
        for stream, other in (hot, cold), (cold, hot):
            if stream in self.held:
                refuse_cross(stream, other, stream.outlet or 0.0, "")
            stream.tabulate(self.span, stream.outlet)
        self.free = free[0] if free else None
        self.duty = None if study.duty is None else float(study.duty.magnitude)
        self.keys = [s.key("outlet") for s in self.held] + ["duty"] * (is_fixed and not fixing)
        for stream in fixing:
            self.duty = (stream.mass_flow() or 0.0) * enthalpy_change(stream)

    def find(self, notes: Notes) -> list[float | None]:
        """By stream; None for a flow that is not left out."""
        for _ in range(3):  # As in a simulation, a pass shows whether both phases are needed.
            tried = self._grid()
            excess = self._run(tried)[1]
            roots = self._roots(tried, excess)
            # The least of a utility that serves, and the most that the exchanger can take.
            taken = roots[0 if self.free else -1] if roots.size else tried[abs(excess).argmin()]
            service = self._run(np.array([taken]))[0]
            crossing = [
                (stream, float(np.ravel(own.outlet)[0]))
                for stream, own in zip(self.streams, service.streams, strict=True)
                if not own.fluid.changes_phase and stream.crosses_saturation(own.inlet, own.outlet)
            ]
            if not crossing:
                break
            for stream, outlet in crossing:
                stream.tabulate(self.span, outlet)
        if not roots.size:
            raise self._unmet(service)
        flows = self._flows(taken)
        for stream, flow in zip(self.streams, flows, strict=True):
            if flow is not None:
                told = f"{hold(flow, 'flow', 4)}, found to hold {listed(self.keys)}"
                notes.assume(f"{stream.side}.flow", told)
        if roots.size > 1:
            first = self.free or self.lacking[0]
            each = self._flows(roots)[self.streams.index(first)]
            notes.warn(
                "several-flows",
                f"More than one {first.side}.flow holds {listed(self.keys)}, as where a stream "
                f"passes from laminar to turbulent: {listed(hold(f, 'flow') for f in each)}. The "
                f"{'least' if self.free else 'greatest'} is taken, and some between fall short.",
            )
        return [None if flow is None else float(flow) for flow in flows]

    def _grid(self) -> Array:
        most = min(map(self._greatest, [self.free] if self.free else self.lacking))
        least = 1e-5 * most
        if (free := self.free) and self.duty:  # Less could not carry the duty at all.
            ends = (free.fluid.enthalpy(end, quality) for quality, end in enumerate(self.span))
            reach = max(abs(float(end) - free.enthalpy("inlet")) for end in ends)
            least = min(0.99 * self.duty / reach, most / 2)
        per_decade = 6 if any(stream.fluid.changes_phase for stream in self.streams) else 24
        return np.geomspace(least, most, 2 + int(per_decade * np.log10(most / least)))

    def _greatest(self, stream: OpenStream) -> float:
        density = float(stream.fluid.mixed("density", stream.enthalpy("inlet")))
        speed = _FASTEST if density > 300 else max(0.7 * (stream.pressure / density) ** 0.5, 1)
        flow = density * speed * self.bank.flow_area[self.streams.index(stream), 0]
        return float(flow if self.free else flow * enthalpy_change(stream))

    def _flows(self, unknown: ByRow) -> list[ByRow]:
        duty = self.duty or unknown
        flows = {s: unknown if s is self.free else duty / enthalpy_change(s) for s in self.lacking}
        return [flows.get(stream) for stream in self.streams]

    def _run(self, unknown: Array) -> tuple[Service, Array]:
        """The simulations, and the share by which each passes the duty that is needed."""
        hot, cold = map(at_inlet, self.streams, self._flows(unknown))
        banks = self.bank.take(np.zeros(len(unknown), dtype=np.int64))
        found = simulate(self.resolver.service((hot, cold), 0.0), banks)
        return found, found.duty / (self.duty or unknown) - 1

    def _roots(self, tried: Array, excess: Array) -> Array:
        """Each change of sign, narrowed in a few passes over them all."""
        points, values = tried[None], excess[None]
        for passes_left in (2, 1, 0):
            row, left = np.nonzero(np.diff(values > 0, axis=1))
            if not row.size:
                return tried[:0]
            if passes_left < 2:  # One root for each of the scan's.
                row, first = np.unique(row, return_index=True)
                left = left[first]
            low, high = points[row, left], points[row, left + 1]
            before, after = values[row, left], values[row, left + 1]
            if passes_left:
                points = np.geomspace(low, high, 12, axis=1)
                within = self._run(points[:, 1:-1].ravel())[1].reshape(len(row), -1)
                values = np.column_stack([before, within, after])
        roots = low + (high - low) * before / (before - after)
        return roots[abs(self._run(roots)[1]) < _NEAR]

    def _unmet(self, nearest: Service) -> InputError:
        flows, ends = [], []
        for stream, own in zip(self.streams, nearest.streams, strict=True):
            if stream in self.lacking:
                flows.append(f"{stream.side}.flow {show(np.ravel(own.flow)[0], 'flow')}")
            if stream in self.held:
                end = show(np.ravel(own.outlet)[0], "temperature")
                if stream.given.outlet_quality is not None:
                    end += f" (quality {np.ravel(own.fluid.quality(own.outlet_enthalpy))[0]:.2f})"
                ends.append(f"a {stream.side} outlet of {end}")
        return InputError(
            f"{listed(self.keys)}: no {self.names} can hold that in this exchanger. The nearest is "
            f"{listed(ends)}{', with ' * bool(ends)}a duty of {show(nearest.duty[0], 'duty')}, at "
            f"{listed(flows)}, whatever the pressure drop.\nAsk for less, or change the exchanger."
        )
