"""The "thermo" provider: pure chemicals that CoolProp lacks."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

import numpy as np

from hxcore import InputError, Properties, Quantity, Saturation

from . import thermo_names
from .common import ENERGY, KELVIN, MOLAR_MASS, PASCAL, TENSION, Numbers, degrees, make_properties
from .provider import Fluid, make_provider
from .thermo_models import continued, fitted_range, is_fitted, load_models

HIGHEST_TEMPERATURE = 900.0
# Functions of temperature alone fail between these two fractions of the critical temperature.
LIQUID_UP_TO = 0.95
DENSE_GAS_FROM = 1.3
# Hydrogen fluoride and glycerol, on which the sources disagree by this percentage.
_DISPUTED = {"7664-39-3": ("heat capacity", 20), "56-81-5": ("viscosity", 15)}
# Hydrogen fluoride and the light carboxylic acids, whose vapour molecules join up.
_ASSOCIATING = {
    "7664-39-3",
    "64-18-6",
    "64-19-7",
    "79-09-4",
    "79-10-7",
    "107-92-6",
    "79-31-2",
}
_PROPERTIES = ("density", "heat capacity", "viscosity", "conductivity")


class Chemical(Fluid):
    """One pure chemical. Arguments are in kelvin and pascal."""

    def __init__(self, name: str, cas: str) -> None:
        self.name, self.cas = name, cas
        self.models = load_models(name, cas)
        self._hottest_liquid = LIQUID_UP_TO * self.models.critical_temperature
        self._near_critical_pressure = self.value("vapour pressure", self._hottest_liquid)

    def properties(self, temperature: Numbers, pressure: float) -> Properties:
        boundary = self._boundary(pressure)
        rows = [
            self._liquid(value) if value < boundary else self._gas(value, pressure)
            for value in np.ravel(temperature).tolist()
        ]
        return make_properties(*np.array(rows).T.reshape(4, *np.shape(temperature)))

    def temperatures(self, pressure: float) -> tuple[float, float]:
        models = self.models
        if pressure <= self._near_critical_pressure:
            return models.melting_point, HIGHEST_TEMPERATURE
        # The critical region splits the range: keep the side that holds room temperature.
        if models.critical_temperature < 250:
            return DENSE_GAS_FROM * models.critical_temperature, HIGHEST_TEMPERATURE
        return models.melting_point, self._hottest_liquid

    def phase(self, temperature: float, pressure: float) -> str:
        return "liquid" if temperature < self._boundary(pressure) else "gas"

    def saturation(self, pressure: float) -> Saturation | None:
        models, boiling = self.models, self._boundary(pressure)
        if not 0 < boiling < models.critical_temperature:
            return None
        if pressure <= self._near_critical_pressure:
            # What is missing at the boiling point does not matter to a stream that stays below it.
            with suppress(InputError):
                return self._both_phases(boiling, pressure)
        return Saturation(temperature=Quantity(boiling, KELVIN))

    def _both_phases(self, boiling: float, pressure: float) -> Saturation:
        models = self.models
        return Saturation(
            temperature=Quantity(boiling, KELVIN),
            latent_heat=Quantity(self.value("latent heat", boiling) / models.molar_mass, ENERGY),
            liquid=make_properties(*self._liquid(boiling)),
            vapour=make_properties(*self._gas(boiling, pressure)),
            surface_tension=Quantity(self.value("surface tension", boiling), TENSION),
            critical_pressure=Quantity(models.critical_pressure, PASCAL),
            molar_mass=Quantity(models.molar_mass, MOLAR_MASS),
        )

    def freezing_point(self) -> float | None:
        return self.models.melting_point

    def molar_mass(self) -> float | None:
        return self.models.molar_mass

    def caveats(self, lowest: float, highest: float, pressure: float) -> Iterator[str]:
        boundary = self._boundary(pressure)
        # A stream that ends at saturation holds both phases.
        has_liquid, has_gas = lowest < boundary + 0.05, highest > boundary - 0.05
        spans: dict[str, tuple[float, float]] = {}
        if has_liquid:
            spans |= {f"liquid {what}": (lowest, min(highest, boundary)) for what in _PROPERTIES}
        if has_gas:
            spans |= {f"gas {what}": (max(lowest, boundary), highest) for what in _PROPERTIES[1:]}
        if has_liquid and has_gas:
            spans |= dict.fromkeys(("vapour pressure", "latent heat"), (boundary, boundary))
        for what, span in spans.items():
            yield from self._doubts(what, *span)
        if has_liquid and self.cas in _DISPUTED:
            what, percent = _DISPUTED[self.cas]
            yield f"The {what} of liquid {self.name} differs from the VDI's by up to {percent} %."
        if has_liquid and pressure > 50e5:
            yield f"The liquid properties of {self.name} ignore the effect of pressure."
        if has_gas and pressure > 0.2 * self.models.critical_pressure:
            yield (
                f"The gas viscosity and conductivity of {self.name} are those at low pressure, "
                "and its density is estimated by the Peng–Robinson equation."
            )
        if has_gas and self.cas in _ASSOCIATING:
            yield (
                f"The vapour of {self.name} associates, so its true density and heat capacity are "
                "well above those used here: the heat capacity may be several times as great."
            )

    def _doubts(self, what: str, lowest: float, highest: float) -> Iterator[str]:
        function = self.models.functions[what]
        if not is_fitted(function):
            size = ""
            if what == "liquid heat capacity":
                size = ", and may be out by 15 %, or by 50 % if it is strongly polar"
            elif what.endswith("conductivity"):
                size = ", and may be out by 25 % or more"
            yield f"The {what} of {self.name} is an estimate (thermo's {function.method}){size}."
            return
        first, last = fitted_range(what, function)
        if lowest < first - 0.05:
            yield f"The {what} of {self.name} is extrapolated below {degrees(first)}."
        if highest > last + 0.05:
            yield f"The {what} of {self.name} is extrapolated above {degrees(last)}."

    def _boundary(self, pressure: float) -> float:
        """The temperature below which it is liquid: 0 under the triple pressure."""
        from fluids.numerics import brenth

        curve = self.models.functions["vapour pressure"].T_dependent_property
        melting, critical = self.models.melting_point, self.models.critical_temperature
        if pressure <= curve(melting):
            return 0.0
        if pressure >= min(curve(critical), self.models.critical_pressure):
            return critical
        return float(brenth(lambda at: curve(at) / pressure - 1, melting, critical, xtol=1e-9))

    def _liquid(self, temperature: float) -> tuple[float, ...]:
        volume, capacity, viscosity, conductivity = (
            self.value(f"liquid {what}", temperature) for what in _PROPERTIES
        )
        molar_mass = self.models.molar_mass
        return molar_mass / volume, capacity / molar_mass, viscosity, conductivity

    def _gas(self, temperature: float, pressure: float) -> tuple[float, ...]:
        from thermo.eos import PR

        models = self.models
        constants = models.critical_temperature, models.critical_pressure, models.acentric_factor
        state = PR(*constants, T=temperature, P=pressure)
        if hasattr(state, "V_g"):
            volume, departure = state.V_g, state.Cp_dep_g
        elif temperature > models.critical_temperature:
            volume, departure = state.V_l, state.Cp_dep_l  # thermo's label for a dense gas
        else:
            raise self._missing("gas density", temperature)
        capacity, viscosity, conductivity = (
            self.value(f"gas {what}", temperature) for what in _PROPERTIES[1:]
        )
        molar_mass = models.molar_mass
        return molar_mass / volume, (capacity + departure) / molar_mass, viscosity, conductivity

    def value(self, what: str, temperature: float) -> float:
        """One of `Models.functions`, in SI units by the mole."""
        value = continued(what, self.models.functions[what], temperature)
        if not isinstance(value, float | int) or not 0 < value < np.inf:
            raise self._missing(what, temperature)
        return float(value)

    def _missing(self, what: str, temperature: float) -> InputError:
        return InputError(
            f"thermo has no {what} for {self.name} at {degrees(temperature)}. "
            "Give the fluid's properties in a table."
        )


def find(typed: str) -> str | None:
    """Our name for a chemical. One that thermo knows too little of is refused here."""
    found = thermo_names.identify(typed)
    if found and found[0] in thermo_names.REACTING:
        raise InputError(
            f"{found[1]} is a reacting mixture of NO₂ and N₂O₄, whose heat of reaction can be "
            "several times its sensible heat. Give its properties at equilibrium in a table."
        )
    return None if found is None else load(found[1]).name


@lru_cache(maxsize=128)
def load(name: str) -> Chemical:
    found = thermo_names.identify(name)
    if found is None:
        raise InputError(f"thermo has no chemical named {name!r}.")
    return Chemical(name, found[0])


PROVIDER = make_provider(
    name="thermo",
    source="thermo and chemicals: handbook correlations, with Peng–Robinson for the gas",
    find=find,
    load=load,
    names=thermo_names.names,
)
