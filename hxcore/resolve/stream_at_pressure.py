"""A study's stream at one pressure, for any flows and inlets. No guard against slips applies."""

from typing import Any

import numpy as np

from hxcore.resolve.streams import OpenStream
from hxcore.thermal.curve import StreamCurve
from hxcore.thermal.curve_building import build_curve
from hxcore.thermal.fluid import GAS, LIQUID, TWO_PHASE
from hxcore.units import Array, Integers

#: A curve's span is rounded outwards to this, K, so that it serves the next call too.
_SPAN_STEP = 5.0
#: The phase of an inlet that the fluid's data do not cover.
UNKNOWN = -1


class StreamAtPressure:
    def __init__(self, stream: OpenStream) -> None:
        self.stream = stream
        self._curves: dict[int, tuple[tuple[float, float], StreamCurve]] = {}

    def inlets(self, temperature: Array, quality: Array) -> tuple[Array, Integers]:
        """Each inlet's temperature, and the curve that it needs: of one phase, or TWO_PHASE.

        A quality that is not NaN takes the temperature's place.
        """
        stream, has_quality = self.stream, ~np.isnan(quality)
        if has_quality.any():
            temperature = np.where(has_quality, stream.saturated_at(quality), temperature)
        low, high = stream.data_range
        known = (temperature >= max(low - 1e-6, 1)) & (temperature <= min(high + 1e-6, 3000))
        if stream.saturation:
            phase = np.where(temperature < stream.bubble, LIQUID, GAS)
            phase[has_quality | stream.crosses_saturation(temperature, temperature)] = TWO_PHASE
        else:
            phase = np.full(len(temperature), LIQUID)
            distinct, place = np.unique(temperature[known], return_inverse=True)
            is_gas = [stream.source.phase(each, stream.pressure) == "gas" for each in distinct]
            phase[known] = np.where(is_gas, GAS, LIQUID)[place]
        if (phase == TWO_PHASE).any():
            known &= (phase != TWO_PHASE) | stream.can_change_phase
        return temperature, np.where(known, phase, UNKNOWN)

    def curve(self, phase: int, lowest: float, highest: float) -> StreamCurve:
        stream = self.stream
        (low, high), curve = self._curves.get(phase, ((np.inf, 0.0), None))
        if curve is None or lowest < low or highest > high:
            low = max(min(low, _SPAN_STEP * np.floor(lowest / _SPAN_STEP - 1)), 1.0)
            high = max(high, _SPAN_STEP * np.ceil(highest / _SPAN_STEP + 1))
            phases = (LIQUID, GAS) if phase == TWO_PHASE else (phase,)
            curve = build_curve(
                stream.source, stream.pressure, stream.saturation, phases, (low, high), []
            )
            self._curves[phase] = (low, high), curve
        return curve

    def mass_flow(self, flow: Array, unit: str, curve: StreamCurve, enthalpy: Array) -> Any:
        """A volume flow is taken at the inlet."""
        if unit == "m^3/s":
            return flow * curve.mixed("density", enthalpy)
        return flow * self.stream.molar_mass() if unit == "mol/s" else flow
