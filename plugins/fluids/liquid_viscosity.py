"""Corrects the liquid viscosity of the fluids for which CoolProp's is more than 10 % out.

Its n-pentane is 60 % low at −100 °C, and the others are estimates from corresponding states. Each
is moved to thermo's fit to REFPROP's saturated liquid; CoolProp's gives the effect of pressure.
"""

from functools import cache, lru_cache
from typing import Any

import numpy as np

from .coolprop_library import coolprop
from .thermo_models import continued, refprop_viscosity

CORRECTED = {
    *("n-Pentane", "Isopentane", "Cyclopentane", "R11", "R12", "R13", "R22", "R124", "R143a"),
    *("R227EA", "R236FA", "R1233zd(E)"),
}
#: From this fraction of the critical temperature on, the correction fades with the density.
_FADES_FROM = 0.9


def correction(code: str, state: Any) -> float:
    """What to add to the viscosity of CoolProp's `state`, Pa s. It is 0 in a gas."""
    if code not in CORRECTED or state.rhomass() <= state.rhomass_critical():
        return 0.0
    shortfall, density = _saturated(code, min(state.T(), _FADES_FROM * state.T_critical()))
    return float(
        shortfall * np.interp(state.rhomass(), (state.rhomass_critical(), density), (0, 1))
    )


@lru_cache(maxsize=1024)
def _saturated(code: str, temperature: float) -> tuple[float, float]:
    """The correction, and the density, for the saturated liquid."""
    state = coolprop().AbstractState("HEOS", code)
    state.update(coolprop().QT_INPUTS, 0, temperature)
    fitted = continued("liquid viscosity", _fit(code), temperature)
    return fitted - state.viscosity(), state.rhomass()


@cache
def _fit(code: str) -> Any:
    return refprop_viscosity(coolprop().get_fluid_param_string(code, "CAS"))
