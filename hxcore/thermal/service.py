"""The job to be done, with its balance closed and its names resolved.

A row of the kernel is a candidate at an operating point. So a flow, an enthalpy, a fouling or a
duty is one number for all the rows, or an array with one for each.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, Self, TypeAlias

import numpy as np

from hxcore.contracts.checked_correlation import CheckedCorrelation
from hxcore.contracts.correlation import Prediction
from hxcore.contracts.flow import Channel
from hxcore.thermal.curve import StreamCurve
from hxcore.thermal.pressure_fall import PressureFall
from hxcore.units import Array, Integers, Mask

HOT, COLD = 0, 1
STREAMS = ("hot", "cold")

#: A number, or an array with one for each row.
ByRow: TypeAlias = Any


def at_rows(value: ByRow, rows: Integers | Mask) -> ByRow:
    """The last axis is the rows', unless it has length 1."""
    return value if np.shape(value)[-1:] in ((), (1,)) else value[..., rows]


def _plain(value: Array) -> ByRow:
    return value if value.ndim else value.item()


#: The correlations for a prediction in a channel, in order of preference.
Methods = Callable[[Prediction, Channel], Sequence[CheckedCorrelation]]


@dataclass(frozen=True)
class FoulingBands:
    """Resistances and, for each, the (velocity, temperature, hot-side temperature) it holds in."""

    resistance: Array
    above: Array
    up_to: Array

    @classmethod
    def fixed(cls, resistance: float) -> Self:
        return cls(np.array([resistance]), np.full((1, 3), -np.inf), np.full((1, 3), np.inf))

    @cached_property
    def is_fixed(self) -> bool:
        return bool(np.isinf([self.above, self.up_to]).all())

    def at(self, velocity: Array, temperature: Any, hot_side: Any) -> tuple[Array, Mask]:
        """The largest resistance that applies, and where any does; elsewhere, the very largest."""
        resistance = np.full(velocity.shape, -1.0)
        for value, above, up_to in zip(self.resistance, self.above, self.up_to, strict=True):
            applies = np.ones(velocity.shape, dtype=bool)
            for number, low, high in zip(
                (velocity, temperature, hot_side), above, up_to, strict=True
            ):
                # A temperature typed at a band's edge stays on it after conversion.
                applies &= (number > low * (1 + 1e-9)) & (number <= high * (1 + 1e-9))
            resistance = np.where(applies, np.maximum(resistance, value), resistance)
        return np.where(resistance < 0, self.resistance.max(), resistance), resistance >= 0


@dataclass(frozen=True)
class BalancedStream:
    """One stream from inlet to mixed outlet."""

    fluid: StreamCurve
    flow: ByRow
    inlet_enthalpy: ByRow
    outlet_enthalpy: ByRow
    fouling: FoulingBands
    film_coefficient: float | None = None
    pressure_is_stated: bool = True
    #: The outlet is held and the flow is whatever the duty takes, as for steam with a trap.
    flow_follows_duty: bool = False
    #: In place of `fouling`.
    stated_fouling: ByRow = None
    #: Whether the curve's pressure is that of the outlet, and not of the inlet.
    stated_at_outlet: bool = False
    #: In place of `fouling`, point by point.
    fouling_law: CheckedCorrelation | None = None

    @property
    def law(self) -> CheckedCorrelation | None:
        return self.fouling_law if self.stated_fouling is None else None

    def take(self, rows: Integers | Mask) -> "BalancedStream":
        return replace(self, **{name: at_rows(getattr(self, name), rows) for name in _BY_ROW})

    def gaining(self, heat: ByRow) -> "BalancedStream":
        if self.flow_follows_duty:
            return replace(self, flow=heat / (self.outlet_enthalpy - self.inlet_enthalpy))
        return replace(self, outlet_enthalpy=self.inlet_enthalpy + heat / self.flow)

    @cached_property
    def inlet(self) -> ByRow:
        return _plain(self.fluid.temperature(self.inlet_enthalpy))

    @cached_property
    def outlet(self) -> ByRow:
        return _plain(self.fluid.temperature(self.outlet_enthalpy))

    @cached_property
    def mean_enthalpy(self) -> ByRow:
        """The mean state: at the mean temperature, or half way through a change of phase."""
        if self.fluid.changes_phase:
            return (self.inlet_enthalpy + self.outlet_enthalpy) / 2
        return _plain(self.fluid.enthalpy((self.inlet + self.outlet) / 2))

    @cached_property
    def mean_density(self) -> ByRow:
        return _plain(np.asarray(self.fluid.mixed("density", self.mean_enthalpy)))

    @cached_property
    def isothermal(self) -> ByRow:
        return self.fluid.changes_phase and abs(self.outlet - self.inlet) < 1e-9


_BY_ROW = ("flow", "inlet_enthalpy", "outlet_enthalpy", "stated_fouling")


@dataclass(frozen=True)
class Spreads:
    """A study's own standard deviations, by stream."""

    film: tuple[float | None, ...]  #: None leaves it to the correlations
    fouling: Array
    of_service: Array  #: the hot and the cold flow, then the inlets
    hold: int | None  #: the stream that must still reach its outlet; None for the duty
    trapped: tuple[bool, ...]  #: whether it draws what the duty takes, as steam does


@dataclass(frozen=True)
class Service:
    """Two streams, the duty between them, and how they are to be rated."""

    streams: tuple[BalancedStream, BalancedStream]
    duty: ByRow
    methods: Methods
    model: Literal["mean", "integral"]
    #: False to ask what the films would be if the bends did not remix the flow.
    bends_remix: bool = True
    #: In place of `methods`, for a power-law liquid.
    power_law_methods: Methods | None = None
    #: Whether a stream boils or condenses at its local pressure, and not at the stated one.
    local_pressure: bool = False
    #: The pressure profile to rate under. Left out, each rating finds its own.
    fall: PressureFall | None = None
    #: A profile that leaves less than this share of a temperature difference has pinched it.
    pinch: float = 0.05
    #: Multiplies the tolerances of the integral and the walls, where a rough answer serves.
    coarseness: float = 1.0
    #: Since the last cleaning, s.
    time: ByRow = 0.0
    #: Given where each rating is to find how far out its area may be.
    spreads: Spreads | None = None
    #: What has been worked out from the service alone, for use by every candidate.
    memory: dict[object, Any] = field(default_factory=dict, init=False, compare=False)

    @property
    def hot(self) -> BalancedStream:
        return self.streams[HOT]

    @property
    def cold(self) -> BalancedStream:
        return self.streams[COLD]

    @cached_property
    def varies(self) -> bool:
        """Whether its rows differ in their flows or inlets."""
        return any(np.size(s.flow) > 1 or np.size(s.inlet_enthalpy) > 1 for s in self.streams)

    @property
    def falling(self) -> list[int]:
        """The streams whose boiling point follows their pressure. That of textbooks does not."""
        applies = self.local_pressure and self.model == "integral"
        streams = enumerate(self.streams)
        return [n for n, s in streams if applies and s.fluid.changes_phase and s.pressure_is_stated]

    @property
    def relief(self) -> float:
        """The most that the pressure profile adds to a temperature difference, K."""
        return sum(self.fall.relief) if self.fall else 0.0

    def take(self, rows: Integers | Mask) -> "Service":
        hot, cold = (stream.take(rows) for stream in self.streams)
        fall = self.fall.take(rows) if self.fall and len(self.fall) > 1 else self.fall
        duty, time = at_rows(self.duty, rows), at_rows(self.time, rows)
        return replace(self, streams=(hot, cold), duty=duty, time=time, fall=fall)

    def by_stream(self, name: str) -> Array:
        """A value of both streams: by stream, and by row or with one column for all."""
        both = np.broadcast_arrays(getattr(self.hot, name), getattr(self.cold, name))
        return np.array(both).reshape(2, -1)

    @property
    def uses_mean_properties(self) -> ByRow:
        """Whether one U and a closed form serve: the mean model, with a single zone."""
        hot, cold = (not s.fluid.changes_phase or s.isothermal for s in self.streams)
        return self.model == "mean" and hot & cold

    def methods_of(self, side: int) -> Methods:
        is_newtonian = self.streams[side].fluid.flow_index == 1
        return self.methods if is_newtonian else self.power_law_methods or self.methods

    def using(self, correlation: CheckedCorrelation, channels: Sequence[Channel]) -> "Service":
        """The same, with this correlation in place of the method's in these channels."""

        def methods(prediction: Prediction, channel: Channel) -> Sequence[CheckedCorrelation]:
            replaced = prediction == correlation.record.predicts and channel in channels
            return [correlation] if replaced else self.methods(prediction, channel)

        return replace(self, methods=methods)

    def with_duty(self, duty: ByRow) -> "Service":
        """The same inlets, at another duty."""
        return replace(self, streams=(self.hot.gaining(-duty), self.cold.gaining(duty)), duty=duty)
