"""One stream of a study, before the heat balance is closed."""

from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from hxcore.contracts.curve_rows import CurveRows
from hxcore.contracts.origin import STUDY
from hxcore.display import show
from hxcore.errors import InputError, located
from hxcore.registry import Registry
from hxcore.resolve.fluids import resolve_fluid
from hxcore.resolve.fouling import resolve_fouling, resolve_law
from hxcore.resolve.notes import Notes, Source
from hxcore.resolve.phases import require_meant_phase
from hxcore.resolve.saturation import temperature_at
from hxcore.study import stream as typed
from hxcore.thermal.curve import StreamCurve
from hxcore.thermal.curve_building import build_curve
from hxcore.thermal.fluid import GAS, LIQUID, boiling_range
from hxcore.thermal.service import BalancedStream, ByRow
from hxcore.units import ATMOSPHERE, Array, quantity
from hxcore.wording import hold, worded

#: A mixture this near its dew point, K, is a saturated gas and no more.
_ON_DEW_POINT = 1e-4


class OpenStream:
    """What a stream's own keys settle: its fluid, its inlet, and its flow or outlet if given."""

    fluid: StreamCurve

    def __init__(
        self, side: str, given: typed.Stream, registry: Registry, folder: Path, notes: Notes
    ) -> None:
        self.side, self.given, self.notes = side, given, notes
        self.sign = 1 if side == "cold" else -1
        self.pressure = ATMOSPHERE if given.pressure is None else float(given.pressure.magnitude)
        if given.pressure is None:
            notes.assume(f"{side}.pressure", "1 atm")
        elif given._origin.pressure_from:
            found = (
                f"{hold(self.pressure, 'pressure', 4)}, from {side}.{given._origin.pressure_from}"
            )
            notes.assume(f"{side}.pressure", found)
        with located(f"{side}.fluid"):
            self.source = resolve_fluid(given, registry, folder, self.pressure, notes)
            self.saturation = self.source.saturation(self.pressure)
            self.data_range = self.source.temperatures(self.pressure)
            if typical := self.source.assumed():
                notes.assume(f"{side}.fluid", typical)
        provider = self.source.provider
        name = f"{provider.name}:{self.source.name}"
        notes.sources.append(Source.of(f"{side} fluid", name, self.source.origin, provider.source))
        with located(f"{side}.fouling"):
            self.fouling = resolve_fouling(side, given.fouling, registry, folder, notes)
            self.law = resolve_law(side, given.fouling, registry, notes)
        self.bubble, self.dew = boiling_range(self.saturation)
        self.inlet = self._temperature("inlet") or 0.0
        self.outlet = self._temperature("outlet")
        self.has_quality = given.inlet_quality is not None or given.outlet_quality is not None

    @property
    def can_change_phase(self) -> bool:
        record = self.saturation
        if record is None:
            return False
        if self._heat_curve is not None or self.dew != self.bubble:
            return self._heat_curve is not None
        return all(part is not None for part in (record.latent_heat, record.liquid, record.vapour))

    @property
    def _heat_curve(self) -> CurveRows | None:
        with located(f"{self.side}.fluid"):
            curve = self.source.heat_curve(self.pressure)
        return curve if curve and curve.quality[curve.two_phase].size else None

    def key(self, end: str) -> str:
        quality = getattr(self.given, f"{end}_quality") is not None
        return f"{self.side}.{end}{'_quality' if quality else ''}"

    def _temperature(self, end: str) -> float | None:
        if getattr(self.given, f"{end}_quality") is None:
            given = getattr(self.given, end)
            return None if given is None else float(given.magnitude)
        if not self.can_change_phase:
            raise InputError(f"{self.key(end)}: {self._why_no_phase_change()}")
        if (curve := self._heat_curve) is None:
            return self.bubble
        temperature = temperature_at(curve, getattr(self.given, f"{end}_quality").magnitude)
        if temperature is None:
            raise InputError(
                f"{self.key(end)}: the quality of {self.source.name} is known only from "
                f"{curve.quality.min():.4g} to {curve.quality.max():.4g}. Keep within that, or "
                f"give the {end} temperature."
            )
        return temperature

    def _why_no_phase_change(self) -> str:
        name = self.source.name
        if self.source.origin is STUDY:
            return (
                "the fluid's properties state no latent heat. Give it latent_heat, "
                "saturation_temperature and vapour."
            )
        if self.saturation is None:
            return (
                f"{self.source.provider.name!r} gives no boiling point for {name} at "
                f"{show(self.pressure, 'pressure')}, which may be above its critical pressure. "
                "Give a temperature, or a pure fluid at a lower pressure."
            )
        return (
            f"{self.source.provider.name!r} has no data for {name} in two phases. Keep it in one "
            "phase by its temperatures or its pressure, or give its heat curve as "
            'fluid = { file = "..." }.'
        )

    def saturated_at(self, quality: Array) -> Array:
        """The temperature at each quality; NaN where there is none."""
        if (curve := self._heat_curve) is None:
            return np.full(len(quality), self.bubble if self.can_change_phase else np.nan)
        distinct, place = np.unique(quality, return_inverse=True)
        return np.array([temperature_at(curve, each) or np.nan for each in distinct])[place]

    def crosses_saturation(self, inlet: ByRow, outlet: ByRow) -> ByRow:
        low, high = np.minimum(inlet, outlet), np.maximum(inlet, outlet)
        return (high >= self.bubble) & (low <= self.dew - _ON_DEW_POINT * (self.dew > self.bubble))

    @property
    def change_of_phase_is_doubtful(self) -> bool:
        """Whether it would rest on the assumed 1 atm, with nothing to show that it is meant."""
        is_meant = self.has_quality or self.source.origin is STUDY
        return self.given.pressure is None and not is_meant

    @cached_property
    def fluid_follows_inlet(self) -> bool:
        """As a gas's water does, where its humidity is stated at the inlet."""
        spelled = getattr(self.given.fluid, "spelled", lambda *_: "")
        return len({spelled(quantity(kelvin, "K"), self.pressure) for kelvin in (290, 300)}) > 1

    def tabulate(self, span: tuple[float, float], outlet: float | None) -> None:
        """Make the fluid's table: of both phases, if the way to this outlet needs them."""
        reached = self.inlet if outlet is None else outlet
        if self.has_quality or self.crosses_saturation(self.inlet, reached):
            if self.dew != self.bubble:  # No curve is worth making for a stream beyond its data.
                self._require_data_at_ends()
            self._allow_phase_change(reached)
            phases: tuple[int, ...] = (LIQUID, GAS)
        elif self.saturation:
            phases = (LIQUID if self.inlet < self.bubble else GAS,)
        else:
            self.require_data(self.key("inlet"), self.inlet)
            phases = (LIQUID if self.source.phase(self.inlet, self.pressure) == "liquid" else GAS,)
        self._require_data_at_ends()
        if self.given.inlet_quality is None and not self.given._origin.is_calculated:
            is_gas = self.inlet > self.dew if self.saturation else phases == (GAS,)
            require_meant_phase(
                self.side, self.given, self.source, self.pressure, self.bubble, is_gas
            )
        exact = [self.inlet, self.outlet, (self.inlet + self.outlet) / 2] if self.outlet else []
        with located(f"{self.side}.fluid"):
            self.fluid = build_curve(
                self.source, self.pressure, self.saturation, phases, span, [self.inlet, *exact]
            )
        self.data_range = self.fluid.data_range
        self._require_data_at_ends()

    def _require_data_at_ends(self) -> None:
        self.require_data(self.key("inlet"), self.inlet)
        if self.outlet is not None:
            self.require_data(self.key("outlet"), self.outlet)

    def _is_on_plateau(self, temperature: float) -> bool:
        """Whether much of the latent heat is given at this one temperature."""
        if (curve := self._heat_curve) is None:
            return abs(temperature - self.bubble) < 1e-3
        near = np.interp(temperature + np.array([-1e-3, 1e-3]), curve.temperature, curve.quality)
        return bool(np.ptp(near) > 0.05)

    def _allow_phase_change(self, outlet: float) -> None:
        for end, temperature in ("inlet", self.inlet), ("outlet", self.outlet):
            typed_in = getattr(self.given, end) is not None
            if typed_in and self.can_change_phase and self._is_on_plateau(temperature or 0):
                raise InputError(
                    f"{self.side}.{end}: {show(temperature, 'temperature')} is the saturation "
                    f"temperature, which does not tell the phase. Give {end}_quality in its place."
                )
        if self.has_quality:
            return
        verb, boundary = ("boils", self.bubble) if self.sign > 0 else ("condenses", self.dew)
        verb += " at" if self.dew == self.bubble else " from"
        fact = f"{self.source.name} {verb} {hold(boundary, 'temperature', 4)}"
        if self.bubble <= self.inlet <= self.dew and self.bubble != self.dew:
            fact = f"{self.source.name} enters as liquid and vapour"
        if self.change_of_phase_is_doubtful:
            raise InputError(
                f"{self.side}.pressure: left out, so 1 atm was assumed. There {worded(fact)} (it "
                "boils or condenses between its inlet and its outlet).\n"
                f"Give {self.side}.pressure: a higher one to keep it liquid, or the real one if it "
                "is meant to change phase."
            )
        fact += f" at {hold(self.pressure, 'pressure')}"
        if not self.can_change_phase:
            raise InputError(
                f"{self.side}: {worded(fact)}, and the stream would go from "
                f"{show(self.inlet, 'temperature')} to {show(outlet, 'temperature')}.\n"
                f"It cannot be rated: {self._why_no_phase_change()}"
            )
        if (
            self.given._origin.pressure_from
            or self.given._origin.is_calculated
            or self.bubble == 0
            or self.source.curve_alone(self.pressure)
        ):
            return  # A saturation temperature, a wet gas or a heat curve shows that it is meant.
        self.notes.warn(
            "phase-change",
            f"The {self.side} stream changes phase: {fact}. If that is not meant, check "
            f"{self.side}.pressure, which is absolute unless written as barg or psig.",
        )

    def require_data(self, key: str, temperature: float) -> None:
        low, high = self.data_range
        if not low - 1e-6 <= temperature <= high + 1e-6:
            why = self.source.beyond_range(self.pressure)
            raise InputError(
                f"{key}: {show(temperature, 'temperature')} is beyond the data for "
                f"{self.source.name}, which {self.source.provider.name!r} gives from "
                f"{show(low, 'temperature')} to {show(high, 'temperature')}.\n"
                + (why and f"{why} ")
                + "Keep within that range, or give properties that cover it."
            )

    def enthalpy(self, end: str) -> float:
        quality = getattr(self.given, f"{end}_quality")
        return float(self.fluid.enthalpy(getattr(self, end), 0 if quality is None else quality.m))

    def mass_flow(self) -> float | None:
        """A volume flow is taken at the inlet."""
        flow: Any = self.given.flow  # A range has been fixed by now.
        if flow is None:
            return None
        if flow.check("[volume]/[time]"):
            return float(flow.magnitude * self.fluid.mixed("density", self.enthalpy("inlet")))
        if flow.check("[substance]/[time]"):
            return float(flow.magnitude * self.molar_mass())
        return float(flow.magnitude)

    def molar_mass(self) -> float:
        molar_mass = self.source.constant("molar_mass")
        if molar_mass is None:
            raise InputError(
                f"{self.side}.flow: a normal volume needs the molar mass of "
                f"{self.source.name}. Give the flow by mass, or the fluid's molar_mass."
            )
        return molar_mass

    def closed(self, flow: float, outlet_enthalpy: float) -> BalancedStream:
        gas = np.all(self.fluid.phase(outlet_enthalpy) == GAS) and not self.has_quality
        if gas and self.given.pressure is None and self.source.origin is not STUDY:
            self.notes.warn(
                "assumed-pressure",
                f"{self.source.name} is a gas at the assumed 1 atm, and its density rests on "
                f"that. Give {self.side}.pressure.",
            )
        return self.on_curve(self.fluid, flow, self.enthalpy("inlet"), outlet_enthalpy)

    def on_curve(
        self, curve: StreamCurve, flow: ByRow, inlet: ByRow, outlet: ByRow
    ) -> BalancedStream:
        """`inlet` and `outlet` are enthalpies."""
        film = self.given.film_coefficient
        return BalancedStream(
            fluid=curve,
            flow=flow,
            inlet_enthalpy=inlet,
            outlet_enthalpy=outlet,
            fouling=self.fouling,
            fouling_law=self.law,
            film_coefficient=None if film is None else float(film.magnitude),
            pressure_is_stated=self.given.pressure is not None,
            stated_at_outlet=self.given.pressure_at == "outlet",
        )
