"""The pure components of a mixture: their names, and the transport properties of each alone."""

from functools import cache, cached_property
from typing import Any

import numpy as np

from hxcore import InputError

from .. import thermo_names, thermo_provider
from ..common import key
from ..coolprop_library import coolprop
from ..coolprop_names import PURE_FLUIDS
from ..liquid_viscosity import correction

#: Our name: CoolProp's, then aliases. These have an equation of state, if no transport model.
_MORE = {
    "carbon monoxide": ("CarbonMonoxide", "CO"),
    "hydrogen sulfide": ("HydrogenSulfide", "H2S"),
    "sulfur dioxide": ("SulfurDioxide", "SO2"),
    "carbonyl sulfide": ("CarbonylSulfide", "COS"),
    "nitrous oxide": ("NitrousOxide", "N2O"),
    "neon": ("Neon", "Ne"),
    "krypton": ("Krypton", "Kr"),
    "1-butene": ("1-Butene", "butene", "butylene"),
    "isobutene": ("IsoButene", "isobutylene"),
    "cis-2-butene": ("cis-2-Butene",),
    "trans-2-butene": ("trans-2-Butene",),
    "neopentane": ("Neopentane", "neo-C5"),
    "isohexane": ("Isohexane", "2-methylpentane", "iC6"),
    "dimethyl ether": ("DimethylEther", "DME"),
}
#: As a gas analysis writes them.
_SHORT = {
    "methane": ("C1",),
    "ethane": ("C2",),
    "propane": ("C3",),
    "propylene": ("C3H6", "C3="),
    "ethylene": ("C2=",),
    "isobutane": ("iC4", "i-C4H10"),
    "isopentane": ("iC5", "i-C5H12"),
    **{
        f"n-{stem}ane": (f"C{n}", f"nC{n}", f"C{n}H{2 * n + 2}", f"nC{n}H{2 * n + 2}")
        for n, stem in enumerate(("but", "pent", "hex", "hept", "oct", "non", "dec"), 4)
    },
}
_TABLE = PURE_FLUIDS | _MORE
_NAMES = {
    key(alias): name
    for name, aliases in _TABLE.items()
    for alias in (name, *aliases, *_SHORT.get(name, ()))
}
#: A component above its critical point still dissolves. It counts as a liquid this far below it.
_HOTTEST_LIQUID = 0.9


def component_name(typed: str) -> str | None:
    """Our name for a component; None if it is no pure chemical that we know."""
    if key(typed) in _NAMES:
        return _NAMES[key(typed)]
    found = thermo_names.identify(typed)
    return found and found[1]


@cache
def component(name: str) -> "Component":
    return Component(name)


class Component:
    """From CoolProp where it has the property, and otherwise from thermo. All is SI."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.code = _TABLE[name][0] if name in _TABLE else None
        if self.code is None:
            models = self.chemical.models
            self.molar_mass, self.melting_point = models.molar_mass, models.melting_point
            self.critical_temperature = models.critical_temperature
            self.critical_pressure = models.critical_pressure
            # Its only use is a small correction for the gas's density.
            self.critical_volume = 0.27 * 8.314 * self.critical_temperature / self.critical_pressure
            return
        state = self._new_state()
        self.molar_mass, self.melting_point = state.molar_mass(), state.Ttriple()
        self.critical_temperature, self.critical_pressure = state.T_critical(), state.p_critical()
        self.critical_volume = 1 / state.rhomolar_critical()

    @cached_property
    def cas(self) -> str:
        if self.code is None:
            return self.chemical.cas
        return str(self._new_state().fluid_param_string("CAS"))

    @cached_property
    def chemical(self) -> thermo_provider.Chemical:
        return thermo_provider.load(self.name if self.code is None else self.cas)

    def dilute_gas(self, temperature: float) -> tuple[float, float]:
        """The viscosity and conductivity at low pressure."""
        if self.code is not None:
            state = self._new_state()
            state.specify_phase(coolprop().iphase_gas)
            if found := _transport(state, coolprop().DmolarT_INPUTS, 1e-3, temperature):
                return found
        return self._from_thermo("gas", temperature)

    def liquid(self, temperature: float) -> tuple[float, float, float]:
        """The saturated liquid's viscosity, conductivity and surface tension."""
        at = max(min(temperature, _HOTTEST_LIQUID * self.critical_temperature), self.melting_point)
        if self.code is not None:
            state = self._new_state()
            if found := _transport(state, coolprop().QT_INPUTS, 0, at + 0.01):
                found = found[0] + correction(self.code, state), found[1]
                try:
                    return *found, state.surface_tension()
                except ValueError:
                    return *found, np.nan
        return *self._from_thermo("liquid", at), self.chemical.value("surface tension", at)

    def _from_thermo(self, phase: str, temperature: float) -> tuple[float, float]:
        try:
            value = self.chemical.value
            return value(f"{phase} viscosity", temperature), value(
                f"{phase} conductivity", temperature
            )
        except InputError:
            raise InputError(
                f"neither CoolProp nor thermo has the viscosity and conductivity of {self.name} "
                f'as a {phase} here. Give the mixture\'s heat curve: fluid = {{ file = "..." }}.'
            ) from None

    def _new_state(self) -> Any:
        return coolprop().AbstractState("HEOS", str(self.code))


def _transport(state: Any, inputs: Any, first: float, second: float) -> tuple[float, float] | None:
    try:
        state.update(inputs, first, second)
        found = state.viscosity(), state.conductivity()
    except ValueError:
        return None
    return found if all(0 < value < np.inf for value in found) else None
