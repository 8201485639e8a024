"""Asks a fluid provider about one fluid, and checks each answer."""

from collections.abc import Callable
from dataclasses import fields
from typing import Any, Literal

import numpy as np

from hxcore.contracts.curve_rows import CurveRows
from hxcore.contracts.fluid import FluidProvider
from hxcore.contracts.heat_curve import HeatCurve
from hxcore.contracts.origin import FAILURES, STUDY, Origin, describe_exception
from hxcore.contracts.plugin_function import for_all
from hxcore.contracts.properties import BULK, PROPERTY_UNITS, Properties, Saturation
from hxcore.errors import InputError, PluginError
from hxcore.reading.plausible import require_fluid
from hxcore.units import Array, magnitude, quantity

#: Between the densest common gases and the lightest liquids, kg/m³.
LIQUID_DENSITY = 400.0

_OPTIONAL = ("enthalpy", "speed_of_sound")
_SATURATION_UNITS = {
    "temperature": "K",
    "dew_temperature": "K",
    "latent_heat": "J/kg",
    "surface_tension": "N/m",
    "critical_pressure": "Pa",
    "molar_mass": "kg/mol",
}


class CheckedFluid:
    """One fluid of one provider. It takes and gives SI numbers."""

    def __init__(self, provider: FluidProvider, origin: Origin, name: str) -> None:
        self.provider = provider
        self.origin = origin
        self.name = name
        self._curves: dict[float, CurveRows | None] = {}

    def heat_curve(self, pressure: float) -> CurveRows | None:
        """None for a fluid that has none. The provider is asked once for each pressure."""
        function = self.provider.heat_curve
        if function is not None and pressure not in self._curves:
            answer = self._call(function, quantity(pressure, "Pa"))
            optional = answer is None and self.provider.properties is not None
            if not optional and not isinstance(answer, HeatCurve):
                raise self._fault(f"returned {repr(answer)[:60]}. Expected hxcore.HeatCurve.")
            try:
                self._curves[pressure] = answer and CurveRows.of(answer)
            except InputError as error:
                if self.origin is STUDY:
                    raise
                raise self._fault(f"gave a heat curve that cannot be used: {error}") from None
        return self._curves.get(pressure)

    def curve_alone(self, pressure: float) -> CurveRows | None:
        """The heat curve, where the provider gives nothing else."""
        return self.heat_curve(pressure) if self.provider.properties is None else None

    def properties(self, temperature: Array, pressure: float) -> dict[str, Array]:
        """Each property that the provider gives, at each temperature."""
        if curve := self.curve_alone(pressure):
            return curve.properties(temperature)
        names: list[str] = []

        def run(function: Callable[..., Any], index: Any) -> Array:
            kelvin = temperature[slice(None) if index is None else index].copy()
            answer = self._call(function, quantity(kelvin, "K"), quantity(pressure, "Pa"))
            found = self._checked(answer, np.atleast_1d(kelvin))
            names[:] = found
            return np.array(list(found.values())).reshape(-1, *kelvin.shape)

        function: Any = self.provider.properties
        trusted = self.origin.built_in or self.origin is STUDY
        rows = for_all(function, run, len(temperature), [temperature], trusted=trusted)
        return dict(zip(names, rows, strict=True))

    def _checked(self, answer: object, temperature: Array) -> dict[str, Array]:
        if not isinstance(answer, Properties):
            raise self._fault(f"returned {repr(answer)[:60]}. Expected hxcore.Properties.")
        checked = {}
        for name, unit in PROPERTY_UNITS.items():
            given = getattr(answer, name)
            if given is None and name in _OPTIONAL:
                continue
            value = self._magnitude(name, given, unit)
            if value.shape not in ((), temperature.shape):
                raise self._fault(
                    f"gave {name} of shape {value.shape} for {temperature.size} temperatures. "
                    "Expected one value, or one for each."
                )
            checked[name] = value = value + np.zeros_like(temperature)
            faulty = np.flatnonzero(~np.isfinite(value) | ((value <= 0) & (name != "enthalpy")))
            if faulty.size:
                raise self._fault(
                    f"gave {name} {value[faulty[0]]:g} {unit} at {temperature[faulty[0]]:.2f} K. "
                    "Expected a finite, positive value: fix it, or state `temperatures`."
                )
        return checked

    def temperatures(self, pressure: float) -> tuple[float, float]:
        """The range in which the provider's data hold."""
        if curve := self.curve_alone(pressure):
            return curve.reach
        ends = self._stated_range(pressure)
        if ends is None:
            return 0.0, np.inf
        low, high = (float(self._magnitude("temperatures", end, "K")) for end in ends[:2])
        if not low < high:
            raise self._fault(f"states temperatures {low:g} to {high:g} K. Give the lowest first.")
        return low, high

    def beyond_range(self, pressure: float) -> str:
        """The provider's sentence on what lies beyond its temperatures, if it has one."""
        return "".join((self._stated_range(pressure) or ())[2:])

    def _stated_range(self, pressure: float) -> Any:
        ends = self.provider.temperatures
        if ends is None:
            return None
        if callable(ends):
            ends = self._call(ends, quantity(pressure, "Pa"))
        is_pair = isinstance(ends, tuple | list) and len(ends) in (2, 3)
        if not is_pair or not all(isinstance(text, str) for text in ends[2:]):
            raise self._fault(f"states temperatures {ends!r}. Expected (lowest, highest).")
        return ends

    def phase(self, temperature: float, pressure: float) -> Literal["liquid", "gas"]:
        """The phase where no saturation tells it."""
        phase: Any = self.provider.phase
        if callable(phase):
            phase = self._call(phase, quantity(temperature, "K"), quantity(pressure, "Pa"))
        if phase is None and (curve := self.curve_alone(pressure)):
            return (
                "gas" if np.interp(temperature, curve.temperature, curve.quality) == 1 else "liquid"
            )
        if phase is None:
            density = self.properties(np.array([temperature]), pressure)["density"][0]
            return "liquid" if density >= LIQUID_DENSITY else "gas"
        if phase not in ("liquid", "gas"):
            raise self._fault(f"gave the phase {phase!r}. Expected 'liquid' or 'gas'.")
        return "liquid" if phase == "liquid" else "gas"

    def saturation(self, pressure: float) -> Saturation | None:
        """The provider's record, with every value a scalar in SI units."""
        is_stated = self.provider.saturation is not None and self.provider.properties is not None
        if not is_stated and (curve := self.heat_curve(pressure)):
            if not curve.temperature[curve.two_phase].size:
                return None
            bubble, dew = curve.boiling_range
            return Saturation(
                temperature=bubble and quantity(bubble, "K"),
                dew_temperature=quantity(dew or np.inf, "K"),
            )
        if self.provider.saturation is None:
            return None
        answer = self._call(self.provider.saturation, quantity(pressure, "Pa"))
        if answer is None:
            return None
        if not isinstance(answer, Saturation):
            raise self._fault(f"returned {repr(answer)[:60]}. Expected hxcore.Saturation or None.")
        values: dict[str, Any] = {"temperature": None}
        for name in (field.name for field in fields(answer)):
            given = getattr(answer, name)
            if given is None and (name != "temperature" or answer.dew_temperature is not None):
                continue
            if name in _SATURATION_UNITS:
                unit = _SATURATION_UNITS[name]
                values[name] = quantity(self._positive(name, given, unit), unit)
            else:
                at = values["dew_temperature" if answer.temperature is None else "temperature"]
                phase = self._checked(given, np.array([at.magnitude]))
                values[name] = Properties(
                    **{key: quantity(float(v[0]), PROPERTY_UNITS[key]) for key, v in phase.items()}
                )
        return Saturation(**values)

    def constant(self, name: Literal["freezing_point", "molar_mass"]) -> float | None:
        function = getattr(self.provider, name)
        answer = self._call(function) if callable(function) else function
        unit = "K" if name == "freezing_point" else "kg/mol"
        return None if answer is None else self._positive(name, answer, unit)

    def caveats(self, low: float, high: float, pressure: float) -> list[str]:
        """What is estimated or extrapolated between two temperatures."""
        function, curve = self.provider.caveats, self.curve_alone(pressure)
        told = list(curve.caveats(low, high)) if curve else []
        if function is None:
            return told
        arguments = quantity(low, "K"), quantity(high, "K"), quantity(pressure, "Pa")
        return [*told, *self._call(lambda *a: list(map(str, function(*a) or ())), *arguments)]

    def accuracy(self) -> dict[str, float]:
        """The fraction by which each property may be out, where the provider says."""
        function = self.provider.accuracy
        stated = {} if function is None else self._call(lambda name: dict(function(name) or {}))
        for name, error in stated.items():
            if name not in BULK or not isinstance(error, int | float) or not 0 <= error < 10:
                raise self._fault(
                    f"states the accuracy of {name!r} as {error!r}. Expected a fraction, for any "
                    f"of {', '.join(BULK)}."
                )
        return stated

    def flow_index(self) -> float:
        """1 for a Newtonian fluid."""
        index = self._call(self.provider.flow_index) if self.provider.flow_index else None
        if index is not None and not (isinstance(index, int | float) and 0.05 <= index <= 2):
            raise self._fault(f"gave the flow index {index!r}. Expected a number from 0.05 to 2.")
        return float(index or 1)

    def assumed(self) -> str:
        """What was taken for a typical grade; empty for any other fluid."""
        return str(self._call(self.provider.assumed) or "") if self.provider.assumed else ""

    def _call(self, function: Any, *arguments: object) -> Any:
        try:
            with np.errstate(all="ignore"):
                return function(self.name, *arguments)
        except InputError:
            raise
        except FAILURES as error:
            raise self._fault(f"failed: {describe_exception(error)}") from error

    def _magnitude(self, name: str, given: object, unit: str) -> Array:
        try:
            return np.asarray(magnitude(given, unit), dtype=float)
        except (TypeError, ValueError) as error:
            raise self._fault(f"gave {name} as {error}. Expected a quantity in {unit}.") from None

    def _positive(self, name: str, given: object, unit: str) -> float:
        value = self._magnitude(name, given, unit)
        if value.size != 1 or not 0 < value.item() < np.inf:
            raise self._fault(f"gave {name} {value} {unit}. Expected one finite, positive value.")
        return float(value.item())

    def _fault(self, fault: str) -> PluginError:
        return PluginError(
            f"plugin {self.origin.plugin!r}: fluid provider {self.provider.name!r}, asked for "
            f"{self.name!r}, {fault}"
        )


class PossibleFluid(CheckedFluid):
    """A plugin's fluid as a job uses it, where a slip of a unit must not reach a design."""

    def properties(self, temperature: Array, pressure: float) -> dict[str, Array]:
        found = super().properties(temperature, pressure)
        try:
            require_fluid(found)
        except InputError as error:
            raise self._fault(f"gave what cannot be: {error}") from None
        return found
