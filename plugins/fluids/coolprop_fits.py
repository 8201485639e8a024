"""CoolProp's fits for incompressible liquids, and how a solution's are continued."""

from functools import cached_property
from typing import Any

import numpy as np

from hxcore import InputError, Properties

from .common import ZERO_CELSIUS, Numbers, degrees, make_properties
from .coolprop_library import coolprop
from .coolprop_names import Solute
from .laliberte import BRINES, laliberte
from .liquid import Fit
from .provider import Fluid

# The fits ignore pressure, but CoolProp refuses one that is below the vapour pressure.
_ABOVE_ANY_VAPOUR_PRESSURE = 1e7
#: An extrapolation takes its slope over this many kelvin, since a polynomial bends at its end.
_SLOPE_SPAN = 20.0


class FittedLiquid(Fluid):
    """What oils and solutions share. Arguments are in kelvin and pascal."""

    def __init__(self, name: str, code: str) -> None:
        self.name, self._code, self._library = name, code, coolprop()

    def properties(self, temperature: Numbers, pressure: float) -> Properties:
        state = self._new_state()
        rows = [self._at(state, value) for value in np.ravel(temperature).tolist()]
        return make_properties(*np.array(rows).T.reshape(4, *np.shape(temperature)))

    def temperatures(self, pressure: float) -> tuple[float, float]:
        state = self._new_state()
        return max(state.Tmin(), self.freezing_point() or 0.0), state.Tmax()

    def _new_state(self) -> Any:
        return self._library.AbstractState("INCOMP", self._code)

    def _at(self, state: Any, temperature: float) -> tuple[float, ...]:
        try:
            state.update(self._library.PT_INPUTS, _ABOVE_ANY_VAPOUR_PRESSURE, temperature)
            row = (state.rhomass(), state.cpmass(), state.viscosity(), state.conductivity())
        except ValueError:
            row = (np.nan,) * 4
        if not all(0 < value < np.inf for value in row):
            lowest, highest = FittedLiquid.temperatures(self, _ABOVE_ANY_VAPOUR_PRESSURE)
            raise InputError(
                f"CoolProp has no properties for {self.name} at {degrees(temperature)}: its data "
                f"run from {degrees(lowest)} to {degrees(highest)}. Give them in a table."
            )
        return row


class FittedSolution(FittedLiquid):
    """A solution's liquid, whether or not it would boil."""

    def __init__(self, name: str, solute: Solute, percent: float, basis: str) -> None:
        super().__init__(name, solute.fits[basis].code)
        self._solute, self._fraction, self._by_volume = solute, percent / 100, basis == "vol"
        self._fitted_to = float(self._new_state().Tmax())

    def freezing_point(self) -> float | None:
        return float(self._new_state().keyed_output(self._library.iT_freeze))

    @cached_property
    def _brine_viscosity(self) -> Fit:
        return laliberte("viscosity", BRINES[self._solute.name][0], 100 * self._fraction)

    def _at(self, state: Any, temperature: float) -> tuple[float, ...]:
        """A brine's viscosity is Laliberté's; colder than that holds, it has CoolProp's trend."""
        density, capacity, viscosity, conductivity = self._continued(state, temperature)
        if self._solute.name in BRINES:
            at = max(temperature, self._brine_viscosity.lowest + ZERO_CELSIUS)
            trend = viscosity / self._continued(state, at)[2] if at > temperature else 1.0
            viscosity = trend * float(self._brine_viscosity.function(at - ZERO_CELSIUS))
        return density, capacity, viscosity, conductivity

    def liquid(self, temperature: float) -> tuple[float, ...]:
        """The density, heat capacity, viscosity and conductivity, whether or not it would boil."""
        return self._at(self._new_state(), temperature)

    def _continued(self, state: Any, temperature: float) -> tuple[float, ...]:
        """Above the fits, density and heat capacity go straight on; the rest follow water's.

        ln μ stays linear in that of water, and the conductivity keeps its ratio to water's.
        """
        end = self._fitted_to
        if not end < temperature <= (self._solute.extrapolated_to or 0) + 1e-6:
            return super()._at(state, temperature)
        last, before = np.array([super()._at(state, end), super()._at(state, end - _SLOPE_SPAN)])
        density, capacity = (last + (last - before) * (temperature - end) / _SLOPE_SPAN)[:2]
        viscosities, conductivities = self._water(end - _SLOPE_SPAN, end, temperature)
        power = np.log(last[2] / before[2]) / np.log(viscosities[1] / viscosities[0])
        viscosity = last[2] * (viscosities[2] / viscosities[1]) ** power
        return density, capacity, viscosity, last[3] * conductivities[2] / conductivities[1]

    def _water(self, *temperatures: float) -> Numbers:
        """The viscosities and the conductivities of saturated liquid water."""
        self._library.AbstractState("HEOS", "Water")  # So that its saturation curve is loaded.
        return self._library.PropsSI(["V", "L"], "T", list(temperatures), "Q", 0, "Water").T

    def _new_state(self) -> Any:
        state = super()._new_state()
        if self._by_volume:
            state.set_volu_fractions([self._fraction])
        else:
            state.set_mass_fractions([self._fraction])
        return state
