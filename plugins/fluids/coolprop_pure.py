"""Pure fluids, air and refrigerant blends, from CoolProp's equations of state."""

import json
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from hxcore import HeatCurve, InputError, Properties, Quantity, Saturation, show

from .common import (
    ENERGY,
    KELVIN,
    MOLAR_MASS,
    PASCAL,
    TENSION,
    ZERO_CELSIUS,
    Numbers,
    degrees,
    make_properties,
)
from .coolprop_library import coolprop
from .liquid_viscosity import CORRECTED, correction
from .provider import Fluid

# CoolProp's names for its transport models that are predicted, not fitted to the fluid's data.
_ESTIMATES = {"ECS", "Chung", "rhosr-CS"}
#: Liquids on which the sources disagree: below this many kelvin, what, by how much and with whom.
_DISPUTED = {
    "R32": (175, "viscosity", 30, "REFPROP's"),
    "R1234yf": (175, "viscosity and conductivity", 40, "REFPROP's"),
    "Tetrahydrofuran": (450, "conductivity", 35, "Perry's"),
}
#: Colder than this, K, the equation's heat capacity rises severalfold, as no liquid's does.
_SOUND_FROM = {"R13": 145.0}


def has_transport(code: str) -> bool:
    """Whether the installed CoolProp has the fluid, with its viscosity and conductivity."""
    try:
        state = coolprop().AbstractState("HEOS", code)
        state.update(coolprop().QT_INPUTS, 0, (state.Tmin() + state.T_critical()) / 2)
        _read(state, "")
    except ValueError:
        return False
    return True


class PureFluid(Fluid):
    """One fluid with an equation of state. Arguments are in kelvin and pascal."""

    def __init__(self, name: str, code: str) -> None:
        self.name, self._code, self._library = name, code, coolprop()
        state = self._new_state()
        self._critical_temperature = state.T_critical()
        self._critical_pressure = state.p_critical()
        self._is_blend = coolprop().get_fluid_param_string(code, "pure") != "true"
        state.update(coolprop().QT_INPUTS, 0, state.Tmin())
        self._triple_pressure = state.p()

    def properties(self, temperature: Numbers, pressure: float) -> Properties:
        state = self._new_state()
        rows = [self._at(state, value, pressure) for value in np.ravel(temperature).tolist()]
        return make_properties(*np.array(rows).T.reshape(6, *np.shape(temperature)))

    def temperatures(self, pressure: float) -> tuple[float, float]:
        state = self._new_state()
        if pressure > state.pmax():
            raise InputError(
                f"CoolProp's data for {self.name} end at {state.pmax() / 1e5:.5g} bar, and the "
                f"pressure is {pressure / 1e5:.5g} bar. Give the fluid's properties in a table."
            )
        melting = self._melting_point(state, pressure)
        if self._code == "Water" and melting < 273.17:
            # Its triple point is 0.01 °C. The margin lets 32 °F through despite its rounding.
            return ZERO_CELSIUS - 1e-9, state.Tmax()
        return max(melting, state.Tmin(), _SOUND_FROM.get(self._code, 0)) + 0.01, state.Tmax()

    def phase(self, temperature: float, pressure: float) -> str:
        if pressure >= self._critical_pressure:
            return "liquid" if temperature < self._critical_temperature else "gas"
        if pressure < self._triple_pressure:
            return "gas"
        state = self._new_state()
        self._saturate(state, pressure, 0)
        return "liquid" if temperature < state.T() else "gas"

    def saturation(self, pressure: float) -> Saturation | None:
        if not self._triple_pressure <= pressure < self._critical_pressure:
            return None
        liquid, vapour = self._new_state(), self._new_state()
        self._saturate(liquid, pressure, 0)
        self._saturate(vapour, pressure, 1)
        if self._is_blend:
            bubble, dew = sorted((liquid.T(), vapour.T()))
            return Saturation(
                temperature=Quantity(bubble, KELVIN),
                dew_temperature=Quantity(dew, KELVIN),
                critical_pressure=Quantity(self._critical_pressure, PASCAL),
                molar_mass=Quantity(liquid.molar_mass(), MOLAR_MASS),
            )
        temperature = Quantity(liquid.T(), KELVIN)
        try:
            liquid_row, vapour_row = _read(liquid, self._code), _read(vapour, self._code)
        except ValueError:
            # Without both phases' properties it is still a boundary that may not be crossed.
            return Saturation(temperature=temperature)
        return Saturation(
            temperature=temperature,
            latent_heat=Quantity(vapour.hmass() - liquid.hmass(), ENERGY),
            liquid=make_properties(*liquid_row),
            vapour=make_properties(*vapour_row),
            surface_tension=_surface_tension(liquid),
            critical_pressure=Quantity(self._critical_pressure, PASCAL),
            molar_mass=Quantity(liquid.molar_mass(), MOLAR_MASS),
        )

    def heat_curve(self, pressure: float) -> HeatCurve | None:
        """A blend's glide, which CoolProp takes as straight from bubble point to dew point."""
        if not self._is_blend or self.saturation(pressure) is None:
            return None
        liquid, vapour = self._new_state(), self._new_state()
        self._saturate(liquid, pressure, 0)
        self._saturate(vapour, pressure, 1)
        try:
            liquid_row, vapour_row = _read(liquid, self._code), _read(vapour, self._code)
        except ValueError:
            return None
        return HeatCurve(
            temperature=Quantity(np.sort([liquid.T(), vapour.T()]), KELVIN),
            enthalpy=Quantity(np.array([liquid.hmass(), vapour.hmass()]), ENERGY),
            quality=np.array([0.0, 1.0]),
            liquid=make_properties(*liquid_row),
            vapour=make_properties(*vapour_row),
            surface_tension=_surface_tension(liquid),
        )

    def freezing_point(self) -> float | None:
        if self._code == "Water":
            return ZERO_CELSIUS
        return None if self._is_blend else float(self._new_state().Ttriple())

    def molar_mass(self) -> float | None:
        return float(self._new_state().molar_mass())

    def caveats(self, lowest: float, highest: float, pressure: float) -> Iterator[str]:
        for name in self._estimated:
            whose = "'s vapour" * (name == "viscosity" and self._code in CORRECTED)
            if not whose or self.phase(highest + 0.05, pressure) == "gas":
                yield f"The {name} of {self.name}{whose} is estimated from corresponding states."
        if self._code in _DISPUTED:
            below, what, percent, other = _DISPUTED[self._code]
            if lowest < below and self.phase(lowest - 0.05, pressure) == "liquid":
                yield (
                    f"For the {what} of liquid {self.name}, CoolProp's values and {other} differ "
                    f"by up to {percent} %. Which are right is not known."
                )
        critical = self._critical_temperature
        near_pressure = 0.9 < pressure / self._critical_pressure < 1.5
        if near_pressure and lowest < 1.08 * critical and highest > 0.98 * critical:
            yield (
                f"The stream passes near the critical point of {self.name} ({degrees(critical)}, "
                f"{show(self._critical_pressure, 'pressure')}), where properties change steeply "
                "and film correlations are less certain."
            )

    @cached_property
    def _estimated(self) -> list[str]:
        data = json.loads(self._library.get_fluid_param_string(self._code, "JSON"))[0]
        models = {name: data["TRANSPORT"][name] for name in ("viscosity", "conductivity")}
        return [
            name
            for name, model in models.items()
            if (model[0] if isinstance(model, list) else model).get("type") in _ESTIMATES
        ]

    def _new_state(self) -> Any:
        """A state for one call, so that threads share nothing."""
        return self._library.AbstractState("HEOS", self._code)

    def _at(self, state: Any, temperature: float, pressure: float) -> tuple[float, ...]:
        try:
            if self._code == "Water" and ZERO_CELSIUS - 1e-6 < temperature < 273.17:
                # CoolProp takes water at 0 °C and 1 atm for ice, by 0.003 K, unless it is told.
                state = self._new_state()
                is_liquid = pressure > self._triple_pressure
                state.specify_phase(
                    self._library.iphase_liquid if is_liquid else self._library.iphase_gas
                )
            state.update(self._library.PT_INPUTS, pressure, temperature)
            return _read(state, self._code)
        except ValueError as error:
            raise InputError(
                f"CoolProp has no properties for {self.name} at {degrees(temperature)} and "
                f"{pressure / 1e5:.5g} bar ({error}). Give its properties in a table."
            ) from None

    def _saturate(self, state: Any, pressure: float, quality: int) -> None:
        try:
            state.update(self._library.PQ_INPUTS, pressure, quality)
        except ValueError as error:
            raise InputError(
                f"CoolProp cannot find where {self.name} boils at {pressure / 1e5:.5g} bar "
                f"({error}). Move the pressure away from the critical or triple point."
            ) from None

    def _melting_point(self, state: Any, pressure: float) -> float:
        """0 where CoolProp has no melting line, or none at this pressure."""
        try:
            return float(state.melting_line(self._library.iT, self._library.iP, pressure))
        except ValueError:
            return 0.0


def _read(state: Any, code: str) -> tuple[float, ...]:
    viscosity = state.viscosity() + correction(code, state)
    row = (state.rhomass(), state.cpmass(), viscosity, state.conductivity())
    # CoolProp may return inf or nan for a bad point without raising.
    if not all(0 < value < np.inf for value in row):
        raise ValueError("a property is not a positive number")
    return (*row, state.hmass(), state.speed_sound())


def _surface_tension(state: Any) -> Quantity | None:
    try:
        tension = state.surface_tension()
    except ValueError:
        return None
    return Quantity(tension, TENSION) if 0 < tension < np.inf else None
