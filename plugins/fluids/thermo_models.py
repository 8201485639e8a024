"""Loads thermo's correlations for one chemical, and checks them against each other."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from hxcore import InputError

from .thermo_names import metadata

# How thermo's names begin for methods that are fitted to the chemical's own data.
_REFERENCE = ("IAPWS", "HEOS_FIT", "REFPROP")
_FITTED = (
    *_REFERENCE,
    *("Fit", "DIPPR_PERRY", "VDI", "WAGNER", "ANTOINE", "LANDOLT", "ZABRANSKY", "TRCIG", "WEBBOOK"),
    *("JANAF", "POLING_POLY", "VISWANATH", "DUTT_PRASAD", "SOMAYAJULU", "JASPER", "MMSNM0FIT"),
    *("HTCOSTALDFIT", "RACKETTFIT"),
)
# Single values are no curve, and reading a table makes thermo import SciPy.
_NO_SECOND_CHOICE = ("POLING_CONST", "CRCSTD", "VDI_TABULAR")
#: Liquids thin to about this just short of their critical points, Pa s.
_THINNEST_LIQUID = 5e-5
#: Where thermo's first choice of a liquid's viscosity strays from the handbooks: it is nearly
#: threefold theirs for ethylene glycol at −15 °C, and twofold for diethanolamine at 30 °C.
_VISCOSITY_METHODS = {"107-21-1": "VDI_PPDS", "111-42-2": "DIPPR_PERRY_8E"}


@dataclass(frozen=True, kw_only=True)
class Models:
    """A chemical's constants in SI units, and thermo's molar functions of temperature by name."""

    molar_mass: float
    melting_point: float
    critical_temperature: float
    critical_pressure: float
    acentric_factor: float
    functions: dict[str, Any]


def is_fitted(function: Any) -> bool:
    return str(function.method).startswith(_FITTED)


def fitted_range(what: str, function: Any) -> tuple[float, float]:
    """Where a function holds. The VDI's fit of a liquid's viscosity plunges at its upper end."""
    first, last = function.T_limits.get(function.method, (0.0, np.inf))
    plunges = what == "liquid viscosity" and function.method == "VDI_PPDS"
    return first, last - 20 * plunges


def continued(what: str, function: Any, temperature: float) -> Any:
    """A function's value, with transport properties continued by us beyond their fits.

    thermo's own extrapolation takes liquid aniline down to 0.01 mPa s. Here a liquid's ln μ goes
    straight on in 1/T, and any other's logarithm in ln T, with the slope of the fit's last 20 K.
    """
    first, last = fitted_range(what, function)
    end = min(max(temperature, first), last)
    if what == "liquid heat capacity" and temperature < first and is_fitted(function):
        # thermo's extrapolation may rise severalfold on cooling.
        values = [function.T_dependent_property(at) for at in (temperature, first)]
        return None if None in values else min(values)
    if end == temperature or not what.endswith(("viscosity", "conductivity")):
        return function.T_dependent_property(temperature)
    inner = end + np.sign(end - temperature) * min(20.0, last - first)
    values = [function.T_dependent_property(float(at)) for at in (end, inner)]
    if not all(isinstance(value, float) and value > 0 for value in values) or inner == end:
        return function.T_dependent_property(temperature)
    along = np.array([temperature, end, inner])
    along = 1 / along if what == "liquid viscosity" else np.log(along)
    value = float(values[0] * (values[0] / values[1]) ** np.divide(*-np.diff(along)))
    return max(value, min(values[0], _THINNEST_LIQUID)) if what == "liquid viscosity" else value


def load_models(name: str, cas: str) -> Models:
    """Raises InputError for a chemical of which too little has been measured."""
    import chemicals

    melting, boiling = chemicals.Tm(cas), chemicals.Tb(cas)
    critical = {"Tc": chemicals.Tc(cas), "Pc": chemicals.Pc(cas), "omega": chemicals.omega(cas)}
    # Metals, salts and sulfur follow none of the estimates used here.
    if None in (*critical.values(), melting, boiling) or not melting < critical["Tc"] < 1000:
        raise _too_little(name, "melting, boiling and critical points of an ordinary fluid")
    with _without_coolprop():
        functions = _functions(cas, melting, boiling, critical)
    if cas in _VISCOSITY_METHODS:
        functions["liquid viscosity"].method = _VISCOSITY_METHODS[cas]
    if not _is_credible(functions["liquid viscosity"], boiling):
        raise _too_little(name, "reliable data on its liquid viscosity")
    for what, function in functions.items():
        if function.method is None:
            raise _too_little(name, what)

    # A few of thermo's first choices are misprinted, or run wild beyond a short range.
    viscosity = functions["liquid viscosity"]
    if viscosity.method == "VDI_PPDS" and viscosity.T_dependent_property(melting) is None:
        # The fit has a pole near the melting point, so it is continued from well above that.
        viscosity.T_limits["VDI_PPDS"] = melting + 40, viscosity.T_limits["VDI_PPDS"][1]
    warm = max(boiling, melting + 10)
    liquid_span = (melting + 10, (melting + warm) / 2, warm)
    _prefer_confirmed(functions["liquid heat capacity"], liquid_span)
    if cas == "75-43-4":  # Dichlorofluoromethane, whose fit turns sharply up at its cold end.
        functions["liquid heat capacity"].method = "ROWLINSON_POLING"
    if not is_fitted(functions["liquid heat capacity"]):
        _use_perrys(functions["liquid heat capacity"], cas)
    _prefer_confirmed(functions["liquid conductivity"], liquid_span)
    _prefer_confirmed(functions["gas conductivity"], (warm, warm + 100))
    curve = functions["vapour pressure"]
    _prefer(curve, lambda method: _agree(_values(curve, method, (boiling,)), [101_325.0], 1.15))
    return Models(
        molar_mass=metadata(cas).MW / 1000,
        melting_point=melting,
        critical_temperature=critical["Tc"],
        critical_pressure=critical["Pc"],
        acentric_factor=critical["omega"],
        functions=functions,
    )


def _use_perrys(capacity: Any, cas: str) -> None:
    """Perry's table 2-153 of liquids' heat capacities, which thermo passes over, in J/kmol K."""
    from chemicals.heat_capacity import Cp_data_Perry_Table_153_100 as table

    if cas in table.index and (row := table.loc[cas])["Tmax"] > row["Tmin"] + 10:
        terms = {letter: float(row[letter]) / 1000 for letter in "ABCDE"}
        ends = float(row["Tmin"]), float(row["Tmax"])
        capacity.add_correlation("DIPPR_PERRY_8E", "DIPPR100", *ends, **terms)


def refprop_viscosity(cas: str) -> Any:
    """thermo's fit to REFPROP's saturated liquid."""
    import thermo

    with _without_coolprop():
        return thermo.ViscosityLiquid(CASRN=cas, method="REFPROP_FIT")


def _functions(cas: str, melting: float, boiling: float, critical: dict[str, float]) -> Any:
    """thermo's objects, each given the constants that its estimates need."""
    import chemicals
    import thermo

    record = metadata(cas)
    atoms = chemicals.simple_formula_parser(record.formula)
    named = {"CASRN": cas, "MW": record.MW}
    ideal_gas = thermo.HeatCapacityGas(
        similarity_variable=chemicals.similarity_variable(atoms, record.MW), **named
    )
    return {
        "vapour pressure": thermo.VaporPressure(CASRN=cas, Tb=boiling, **critical),
        "latent heat": thermo.EnthalpyVaporization(CASRN=cas, Tb=boiling, **critical),
        "surface tension": thermo.SurfaceTension(Tb=boiling, **named, **critical),
        "liquid density": thermo.VolumeLiquid(
            Tb=boiling, Vc=chemicals.Vc(cas), **named, **critical
        ),
        "liquid heat capacity": thermo.HeatCapacityLiquid(
            Tc=critical["Tc"], omega=critical["omega"], Cpgm=ideal_gas, **named
        ),
        "liquid viscosity": thermo.ViscosityLiquid(Tc=critical["Tc"], **named),
        "liquid conductivity": thermo.ThermalConductivityLiquid(
            Tm=melting, Tb=boiling, **named, **critical
        ),
        "gas heat capacity": ideal_gas,
        "gas viscosity": thermo.ViscosityGas(Tc=critical["Tc"], Pc=critical["Pc"], **named),
        "gas conductivity": thermo.ThermalConductivityGas(Tb=boiling, **named, **critical),
    }


def _is_credible(viscosity: Any, boiling: float) -> bool:
    """An estimate can be out tenfold. Liquids boil at about 0.3 mPa s, which exposes a bad fit."""
    if not is_fitted(viscosity):
        return False
    if viscosity.method.startswith(_REFERENCE):
        return True
    return 1e-4 < (continued("liquid viscosity", viscosity, boiling) or 0) < 3e-3


def _prefer_confirmed(function: Any, temperatures: tuple[float, ...]) -> None:
    """Prefer a fit that another method confirms to 35 %, then anything confirmed to twofold."""
    values = {method: _values(function, method, temperatures) for method in _ranked(function)}

    def is_confirmed(method: str, factor: float) -> bool:
        others = (found for other, found in values.items() if other != method)
        return any(_agree(values[method], found, factor) for found in others)

    def is_curve(method: str) -> bool:
        first, last = function.T_limits.get(method, (0.0, np.inf))
        return bool(last > first)

    _prefer(
        function,
        lambda method: (
            method.startswith(_FITTED) and is_curve(method) and is_confirmed(method, 1.35)
        ),
        lambda method: method.startswith(_FITTED) and is_confirmed(method, 1.35),
        lambda method: is_confirmed(method, 2),
    )


def _prefer(function: Any, *tests: Callable[[str], bool]) -> None:
    """Choose the best method that passes the earliest test. Reference data are not questioned."""
    if not function.method.startswith(_REFERENCE):
        passing = (method for test in tests for method in _ranked(function) if test(method))
        function.method = next(passing, function.method)


def _ranked(function: Any) -> list[str]:
    rest = [
        method
        for method in function.ranked_methods
        if method in function.all_methods and method not in _NO_SECOND_CHOICE
    ]
    return list(dict.fromkeys([function.method, *rest]))


def _values(function: Any, method: str, temperatures: tuple[float, ...]) -> list[Any]:
    chosen, function.method = function.method, method
    values = [function.T_dependent_property(temperature) for temperature in temperatures]
    function.method = chosen
    return values


def _agree(first: list[Any], second: list[Any], factor: float) -> bool:
    return all(
        isinstance(one, float)
        and isinstance(other, float)
        and other / factor < one < other * factor
        for one, other in zip(first, second, strict=True)
    )


def _too_little(name: str, what: str) -> InputError:
    return InputError(f"thermo knows {name}, but has no {what}. Give its properties in a table.")


@contextmanager
def _without_coolprop() -> Iterator[None]:
    """Keep thermo from importing CoolProp, which takes seconds, only to see what it offers."""
    from thermo import coolprop

    before = getattr(coolprop, "_has_CoolProp", None)
    coolprop._has_CoolProp = False
    try:
        yield
    finally:
        coolprop._has_CoolProp = before
