"""A stream's fluid at its pressure, as a curve against specific enthalpy."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from hxcore.contracts.checked_fluid import CheckedFluid
from hxcore.contracts.properties import Saturation
from hxcore.thermal.fluid import GAS, LIQUID, TWO_PHASE, PhaseTable, boiling_range
from hxcore.units import Array, Integers, quantity

_FALLING_PRESSURES = np.array([1, 0.95, 0.85, 0.7, 0.5, 0.3, 0.15, 0.05, 0.01, 0.001])


@dataclass(frozen=True)
class TwoPhaseRange:
    """The points of a curve that hold both phases, from enthalpy 0. A pure fluid has two."""

    enthalpy: Array
    temperature: Array
    quality: Array
    latent_heat: float  #: of a mixture, the mean for each kilogram that evaporates
    surface_tension: float | None = None

    @cached_property
    def glide(self) -> float:
        return float(self.temperature[-1] - self.temperature[0])

    @cached_property
    def slope(self) -> Array:
        """dT/dh at each point, so that it has no steps between them."""
        return np.gradient(self.temperature, self.enthalpy)


@dataclass(frozen=True, eq=False)
class StreamCurve:
    """Temperature, quality and each phase's properties, between the two inlet temperatures.

    No wall or sub-bank can pass those. Given one phase, the curve goes straight on past saturation
    and past the provider's data, so that a stream that strays there can be rated and then flagged.
    Over a mixture's glide, each phase's table holds that phase as it is in equilibrium.
    """

    source: CheckedFluid
    pressure: float
    saturation: Saturation | None
    data_range: tuple[float, float]
    temperatures: Array
    enthalpies: Array
    tables: dict[int, PhaseTable]
    two_phase: TwoPhaseRange | None = None
    #: Of a power-law liquid, whose table holds its consistency as the viscosity.
    flow_index: float = 1.0

    @property
    def changes_phase(self) -> bool:
        return self.two_phase is not None

    @property
    def glides(self) -> bool:
        """Whether it changes phase over a range of temperature."""
        return self.two_phase is not None and self.two_phase.glide > 0

    @property
    def latent_heat(self) -> float:
        return self.two_phase.latent_heat if self.two_phase else 0.0

    @cached_property
    def bubble(self) -> float:
        """Infinite if it never boils, and 0 if it is never all liquid."""
        return boiling_range(self.saturation)[0]

    @cached_property
    def dew(self) -> float:
        """0 if it never condenses, and infinite if it is never all vapour."""
        return boiling_range(self.saturation)[1]

    @cached_property
    def breaks(self) -> tuple[float, float]:
        """The enthalpies of the bubble and dew points; infinite for one that it lacks."""
        if self.two_phase is None:
            return (np.inf, np.inf) if LIQUID in self.tables else (-np.inf, -np.inf)
        first, last = self.two_phase.quality[[0, -1]]
        return -np.inf if first else 0.0, self.two_phase.enthalpy[-1] if last == 1 else np.inf

    def temperature(self, enthalpy: Any) -> Array:
        return np.asarray(np.interp(enthalpy, self.enthalpies, self.temperatures))

    def enthalpy(self, temperature: Any, quality: Any = 0.0) -> Array:
        """The enthalpy at a temperature; `quality` settles it where a pure fluid boils."""
        enthalpy = np.asarray(np.interp(temperature, self.temperatures, self.enthalpies))
        if self.changes_phase and not self.glides:
            return np.where(temperature == self.bubble, quality * self.latent_heat, enthalpy)
        return enthalpy

    def phase(self, enthalpy: Any) -> Integers:
        bubble, dew = self.breaks
        return np.where(enthalpy < bubble, LIQUID, np.where(enthalpy > dew, GAS, TWO_PHASE))

    def quality(self, enthalpy: Any) -> Array:
        if self.two_phase is None:
            return np.full(np.shape(enthalpy), float(GAS in self.tables))
        if not self.glides:
            return np.asarray(np.clip(enthalpy / self.latent_heat, 0.0, 1.0))
        return np.asarray(np.interp(enthalpy, self.two_phase.enthalpy, self.two_phase.quality))

    def mixed(self, name: str, enthalpy: Any) -> Array:
        """A property of both phases moving as one: the harmonic mean by mass."""
        temperature = self.temperature(enthalpy)
        if not self.changes_phase:
            return next(iter(self.tables.values())).at(name, temperature)
        quality = self.quality(enthalpy)
        liquid, gas = (self.tables[phase].at(name, temperature) for phase in (LIQUID, GAS))
        return 1 / (quality / gas + (1 - quality) / liquid)

    def saturation_at(self, temperature: Array) -> Saturation | None:
        """What a correlation is told of two-phase points: of a mixture, their own phases."""
        if self.two_phase is None or self.saturation is None or not self.glides:
            return self.saturation
        tension, at = self.two_phase.surface_tension, quantity(temperature, "K")
        return replace(
            self.saturation,
            temperature=quantity(float(self.two_phase.temperature[0]), "K"),
            dew_temperature=quantity(float(self.two_phase.temperature[-1]), "K"),
            latent_heat=quantity(self.latent_heat, "J/kg"),
            liquid=self.tables[LIQUID].properties_at(at),
            vapour=self.tables[GAS].properties_at(at),
            surface_tension=tension and quantity(tension, "N/m"),
        )

    @cached_property
    def freezing_point(self) -> float:
        """Zero where it is not known."""
        return self.source.constant("freezing_point") or 0.0

    @cached_property
    def saturation_curve(self) -> tuple[Array, Array]:
        """Falling pressures from the stream's own, and the boiling point at each.

        A mixture's comes from Clapeyron's equation, since its curve holds one pressure.
        """
        pressures = self.pressure * _FALLING_PRESSURES
        if self.two_phase is not None and self.glides:
            at = self.two_phase.temperature[0 if self.bubble else -1]
            liquid, gas = (self.tables[phase].at("density", at) for phase in (LIQUID, GAS))
            slope = self.pressure * (1 / gas - 1 / liquid) / self.latent_heat
            if not self.bubble and (lower := self._dew_point_at(0.9 * self.pressure)) < at - 0.1:
                # A gas that does not condense tells nothing of its vapour's volume.
                slope = (1 - at / lower) / np.log(0.9)
            return pressures, at / (1 - slope * np.log(_FALLING_PRESSURES))
        if self.source.provider.saturation is None:
            return pressures[:0], pressures[:0]
        boiling = np.array([boiling_range(self.source.saturation(p))[0] for p in pressures])
        known = (boiling > 0) & (boiling < np.inf)
        return pressures[known], boiling[known]

    def _dew_point_at(self, pressure: float) -> float:
        return boiling_range(self.source.saturation(pressure))[1] or np.inf

    def saturation_shift(self, drop: Array) -> Array:
        """How far a loss of pressure lowers the boiling point; ln p is close to linear in 1/T."""
        pressures, temperatures = self.saturation_curve
        if len(pressures) < 2:
            return 0.0 * drop
        lost = np.log(self.pressure / np.maximum(self.pressure - drop, pressures[-1]))
        known, inverse = np.log(self.pressure / pressures), 1 / temperatures
        # Above the stated pressure it goes straight on.
        above = np.minimum(lost, 0) * (inverse[1] - inverse[0]) / known[1]
        return np.asarray(temperatures[0] - 1 / (np.interp(lost, known, inverse) + above))

    def shifted(self, temperature: Array, phase: Integers, shift: Array | float) -> Array:
        """The curve's temperatures, where its boiling point is this much lower."""
        liquid = np.minimum(temperature, self.bubble - shift)
        gas = np.maximum(temperature, self.dew - shift)
        return np.where(phase == LIQUID, liquid, np.where(phase == GAS, gas, temperature - shift))

    def vapour_pressure(self, temperature: Array) -> Array:
        """Zero where it is not known, or is too small to matter."""
        pressures, temperatures = self.saturation_curve
        if len(pressures) < 2 or not (np.diff(temperatures) < 0).all():
            return np.zeros_like(temperature)
        logarithm = np.interp(1 / temperature, 1 / temperatures, np.log(pressures))
        return np.where(temperature < temperatures[-1], 0.0, np.exp(logarithm))
