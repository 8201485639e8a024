"""A gas from which water condenses. The condensate is taken as pure water."""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from hxcore import HeatCurve, InputError, Properties, Quantity, Saturation

from ..common import (
    ENERGY,
    GAS_CONSTANT,
    KELVIN,
    TENSION,
    ZERO_CELSIUS,
    Numbers,
    degrees,
    kelvin,
    make_properties,
)
from ..coolprop_library import coolprop
from ..coolprop_pure import PureFluid
from ..provider import Fluid
from .components import Component, component
from .envelope import find_envelope
from .helmholtz import GIVE_A_CURVE, Helmholtz
from .mixture import HIGHEST_TEMPERATURE
from .transport import gas_transport

TRIPLE_POINT = 273.16
_HYDRATE_FORMERS = {"methane", "ethane", "propane", "isobutane", "n-butane", "hydrogen sulfide"}


class DryGas:
    """A gas without its water, and how much water it can hold. All is SI."""

    def __init__(self, components: Sequence[Component], moles: Numbers) -> None:
        self.components, self.moles = components, moles
        self.molar_mass = float(moles @ [each.molar_mass for each in components])
        self.wet = [*components, component("water")]
        self.model = Helmholtz(self.wet)

    def with_water(self, water: float) -> Numbers:
        return np.append(self.moles * (1 - water), water)

    def saturated(self, temperature: float, pressure: float) -> float:
        """Water's mole fraction in the gas that has the liquid's fugacity, or that of ice."""
        liquid = coolprop().AbstractState("HEOS", "Water")
        liquid.update(coolprop().QT_INPUTS, 1, min(max(temperature, TRIPLE_POINT), 640))
        vapour_pressure = liquid.p()
        if temperature < TRIPLE_POINT:
            from chemicals.iapws import iapws11_Psub

            vapour_pressure = iapws11_Psub(temperature)
        if vapour_pressure >= pressure:
            return float(vapour_pressure / pressure)
        volume = 1 / liquid.saturated_liquid_keyed_output(coolprop().iDmolar)
        poynting = np.exp(volume * (pressure - vapour_pressure) / (GAS_CONSTANT * temperature))
        ideal = vapour_pressure * liquid.fugacity_coefficient(0) * poynting / pressure
        water = vapour_pressure / pressure
        for _ in range(3):
            gas = self.model.state(self.with_water(water), temperature, pressure, True)
            water = min(ideal / gas.fugacity_coefficient(len(self.moles)), 1 - 1e-9)
        return float(water)

    def lowest(self, pressure: float) -> float:
        """Below this the dry gas itself condenses, or is no gas."""
        if len(self.moles) == 1:
            pure = PureFluid(self.components[0].name, str(self.components[0].code))
            saturation = pure.saturation(pressure)
            only = self.components[0]
            if saturation is None:
                dense = pressure >= only.critical_pressure
                return 1.03 * only.critical_temperature if dense else only.melting_point
            return float(kelvin(saturation.temperature)) + 0.5
        if max(each.critical_temperature for each in self.components) < 200:
            return 200.0
        critical = float(self.moles @ [each.critical_temperature for each in self.components])
        envelope = find_envelope(Helmholtz(self.components), self.moles, pressure, critical)
        return envelope.dew or critical

    def hydrate_point(self, pressure: float) -> float:
        """Roughly where hydrate forms with free water; 0 for a gas that forms none.

        Towler and Mokhatab's (2005) line for natural gas, and for carbon dioxide one between its
        quadruple points. Both are from memory, and good to about 3 K.
        """
        shares = dict(zip((each.name for each in self.components), self.moles, strict=True))
        points = [0.0]
        if formers := sum(shares.get(name, 0) for name in _HYDRATE_FORMERS):
            psia = np.log(formers * pressure / 6894.757)
            gravity = np.log(np.clip(self.molar_mass / 0.028965, 0.555, 1.0))
            fahrenheit = 13.47 * psia + 34.27 * gravity - 1.675 * psia * gravity - 20.35
            points.append((fahrenheit + 459.67) / 1.8)
        if (partial := shares.get("carbon dioxide", 0) * pressure) > 12.5e5:
            points.append(np.interp(np.log(partial), np.log([12.5e5, 45e5]), [273.15, 283.0]))
        return float(max(points))


class WetGas(Fluid):
    """`water` is its mole fraction. Arguments are in kelvin and pascal."""

    def __init__(self, name: str, dry: DryGas, water: float, typical: str | None = None) -> None:
        self.name, self._dry, self._water, self._typical = name, dry, water, typical
        self._liquid = PureFluid("water", "Water")
        self._dew, self._floor = cache(self._find_dew), cache(self._find_floor)
        self._curve = cache(self._make_curve)

    def properties(self, temperature: Numbers, pressure: float) -> Properties:
        rows = [self._gas(self._water, at, pressure) for at in np.ravel(temperature).tolist()]
        return make_properties(*np.array(rows).T.reshape(6, *np.shape(temperature)))

    def temperatures(self, pressure: float) -> tuple[float, float, str]:
        lowest, why = self._floor(pressure)
        return lowest, HIGHEST_TEMPERATURE, f"Below that, {why}."

    def phase(self, temperature: float, pressure: float) -> str:
        return "gas"

    def saturation(self, pressure: float) -> Saturation | None:
        dew = self._dew(pressure)
        return Saturation(temperature=None, dew_temperature=Quantity(dew, KELVIN)) if dew else None

    def heat_curve(self, pressure: float) -> HeatCurve | None:
        return self._curve(pressure)

    def freezing_point(self) -> float:
        return ZERO_CELSIUS

    def molar_mass(self) -> float:
        return self._molar_mass(self._water)

    def caveats(self, lowest: float, highest: float, pressure: float) -> Iterator[str]:
        names = {each.name for each in self._dry.components}
        if names & {"sulfur dioxide", "ammonia"} and lowest < self._dew(pressure) + 80:
            yield "Its condensate is taken as pure water: an acid or ammonia condenses sooner."

    def assumed(self) -> str | None:
        return self._typical

    def _find_dew(self, pressure: float) -> float:
        """Or the frost point; 0 if the dry gas condenses first."""
        from scipy.optimize import brentq

        def excess(at: float) -> float:
            return float(np.log(self._dry.saturated(at, pressure) / self._water))

        lowest = max(self._dry.lowest(pressure), 200.0)
        return 0.0 if excess(lowest) >= 0 else float(brentq(excess, lowest, 640, xtol=1e-7))

    def _find_floor(self, pressure: float) -> tuple[float, str]:
        dew, hydrate = self._dew(pressure), self._dry.hydrate_point(pressure)
        return max(
            (
                self._dry.lowest(pressure),
                f"a second liquid forms beside the water. {GIVE_A_CURVE}"[:-1],
            ),
            (min(dew, TRIPLE_POINT), "its water freezes, which is not modelled"),
            (min(dew, hydrate), "it forms hydrate, a solid that blocks pipes"),
        )

    def _make_curve(self, pressure: float) -> HeatCurve:
        (lowest, why), dew = self._floor(pressure), self._dew(pressure)
        if dew < lowest + 0.01:
            raise InputError(f"{self.name} must stay above {degrees(lowest)}: below that, {why}.")

        def flash(temperature: Quantity) -> HeatCurve:
            at = float(kelvin(temperature))
            water = self._water if at >= dew else self._dry.saturated(at, pressure)
            left = (1 - self._water) / (1 - water) * self._molar_mass(water) / self.molar_mass()
            quality, gas = min(left, 1.0), self._gas(water, at, pressure)
            liquid = self._liquid.properties(at, pressure)
            condensate: Quantity = liquid.enthalpy
            return HeatCurve(
                temperature=temperature,
                enthalpy=Quantity(quality * gas[4], ENERGY) + (1 - quality) * condensate,
                quality=quality,
                liquid=liquid,
                vapour=make_properties(*gas),
                surface_tension=Quantity(component("water").liquid(at)[2], TENSION),
            )

        return HeatCurve.from_flash(flash, Quantity(lowest, KELVIN), Quantity(dew, KELVIN))

    def _gas(self, water: float, at: float, pressure: float) -> tuple[float, ...]:
        moles = self._dry.with_water(water)
        density, capacity, *rest = self._dry.model.phase(moles, at, pressure, True)
        return density, capacity, *gas_transport(self._dry.wet, moles, at, density), *rest

    def _molar_mass(self, water: float) -> float:
        return (1 - water) * self._dry.molar_mass + water * component("water").molar_mass
