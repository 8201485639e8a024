"""The job to be done, with its balance closed and its names resolved."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, Self

import numpy as np

from hxcore.contracts.checked_correlation import CheckedCorrelation
from hxcore.contracts.correlation import Prediction
from hxcore.contracts.flow import Channel
from hxcore.thermal.curve import StreamCurve
from hxcore.units import Array, Mask

HOT, COLD = 0, 1
STREAMS = ("hot", "cold")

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

    def at(self, velocity: Array, temperature: Any, hot_side: float) -> tuple[Array, Mask]:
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
    flow: float
    inlet_enthalpy: float
    outlet_enthalpy: float
    fouling: FoulingBands
    film_coefficient: float | None = None
    pressure_is_stated: bool = True
    #: The outlet is held and the flow is whatever the duty takes, as for steam with a trap.
    flow_follows_duty: bool = False

    def gaining(self, heat: float) -> "BalancedStream":
        if self.flow_follows_duty:
            return replace(self, flow=heat / (self.outlet_enthalpy - self.inlet_enthalpy))
        return replace(self, outlet_enthalpy=self.inlet_enthalpy + heat / self.flow)

    @cached_property
    def inlet(self) -> float:
        return float(self.fluid.temperature(self.inlet_enthalpy))

    @cached_property
    def outlet(self) -> float:
        return float(self.fluid.temperature(self.outlet_enthalpy))

    @cached_property
    def mean_enthalpy(self) -> float:
        """The mean state: at the mean temperature, or half way through a change of phase."""
        if self.fluid.changes_phase:
            return (self.inlet_enthalpy + self.outlet_enthalpy) / 2
        return float(self.fluid.enthalpy((self.inlet + self.outlet) / 2))

    @cached_property
    def mean_density(self) -> float:
        return float(self.fluid.mixed("density", self.mean_enthalpy))

    @cached_property
    def isothermal(self) -> bool:
        ends = np.array([self.inlet_enthalpy, self.outlet_enthalpy])
        return self.fluid.changes_phase and bool(np.ptp(self.fluid.temperature(ends)) < 1e-9)


@dataclass(frozen=True)
class Service:
    """Two streams, the duty between them, and how they are to be rated."""

    streams: tuple[BalancedStream, BalancedStream]
    duty: float
    methods: Methods
    model: Literal["mean", "integral"]
    #: False to ask what the films would be if the bends did not remix the flow.
    bends_remix: bool = True
    #: In place of `methods`, for a power-law liquid.
    power_law_methods: Methods | None = None
    #: What has been worked out from the service alone, for use by every candidate.
    memory: dict[object, Any] = field(default_factory=dict, init=False, compare=False)

    @property
    def hot(self) -> BalancedStream:
        return self.streams[HOT]

    @property
    def cold(self) -> BalancedStream:
        return self.streams[COLD]

    @property
    def uses_mean_properties(self) -> bool:
        """Whether one U and a closed form serve: the mean model, with a single zone."""
        return self.model == "mean" and all(
            stream.isothermal or not stream.fluid.changes_phase for stream in self.streams
        )

    def methods_of(self, side: int) -> Methods:
        is_newtonian = self.streams[side].fluid.flow_index == 1
        return self.methods if is_newtonian else self.power_law_methods or self.methods

    def using(self, correlation: CheckedCorrelation, channels: Sequence[Channel]) -> "Service":
        """The same, with this correlation in place of the method's in these channels."""

        def methods(prediction: Prediction, channel: Channel) -> Sequence[CheckedCorrelation]:
            replaced = prediction == correlation.record.predicts and channel in channels
            return [correlation] if replaced else self.methods(prediction, channel)

        return replace(self, methods=methods)

    def with_duty(self, duty: float) -> "Service":
        """The same inlets, at another duty."""
        return replace(self, streams=(self.hot.gaining(-duty), self.cold.gaining(duty)), duty=duty)
