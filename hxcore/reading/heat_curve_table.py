"""A heat curve from a file, as Aspen Plus, HYSYS and DWSIM export one."""

import os
import re
from collections import Counter
from dataclasses import dataclass
from typing import Any, Unpack

import numpy as np

from hxcore.errors import InputError, listed
from hxcore.reading import kinds
from hxcore.reading.columns import Columns, read_columns
from hxcore.reading.fluid_rows import of_fluid
from hxcore.reading.fluid_states import at_pressure, refuse_other_temperatures
from hxcore.reading.fluid_table import UNNEEDED, FluidRows, read_fluid_table, vapour_fraction_header
from hxcore.reading.headers import Column
from hxcore.reading.layout import FIRST_LIQUID
from hxcore.reading.other_columns import name_unused
from hxcore.reading.table import Reading, TableOptions
from hxcore.units import Array

_WHOLE = "total overall mixture stream bulk"
#: Each property's kind, then its names, with Aspen Plus's last.
_PROPERTIES = {
    "density": (kinds.DENSITY, "rho, ρ, rhomx"),
    "heat capacity": (kinds.HEAT_CAPACITY, "specific heat, specific heat capacity, cp, cpmx"),
    "viscosity": (kinds.VISCOSITY, "dynamic viscosity, mu, μ, mumx"),
    "conductivity": (kinds.CONDUCTIVITY, "thermal conductivity, k, λ, kmx"),
    "molar mass": (kinds.MOLAR_MASS, "molecular weight, mol weight, mol wt, mw, mwmx"),
    "flow": (kinds.FLOW, "flow rate, massflmx"),
}
_BULK = tuple(_PROPERTIES)[:4]


def _optional(name: str, kind: kinds.Kind, aliases: str, qualifiers: str) -> Column:
    signed = name in ("enthalpy", "duty")
    column = Column(name, kind, aliases, False, allow_zero=True, qualifiers=qualifiers)
    return column._replace(allow_negative=signed, dispensable=signed)


def _of_phase(phase: str, spellings: str, name: str) -> Column:
    kind, names = _PROPERTIES[name]
    aliases = (f"{word} {own}" for word in spellings.split() for own in (name, *names.split(",")))
    qualifiers = "phase mass light overall mixture specific thermal cp 1 st"
    return _optional(f"{phase} {name}", kind, ", ".join(aliases), qualifiers)


COLUMNS = (
    Column("temperature", kinds.TEMPERATURE, "t, temp", qualifiers=_WHOLE),
    _optional("enthalpy", kinds.LATENT_HEAT, "h, hmx, enth", f"{_WHOLE} specific mass"),
    _optional("duty", kinds.POWER, "heat duty, heat flow, heat load, q", f"{_WHOLE} cumulative"),
    _optional(
        "vapour mass fraction",
        kinds.FRACTION,
        "quality, vapour quality, vapour weight fraction, vapour wt fraction, gas mass fraction, "
        "massvfra, massvfrac, x",
        "phase",
    ),
    _optional("vapour fraction", kinds.FRACTION, "vf, vapour, gas fraction", "phase"),
    _optional(
        "vapour mole fraction",
        kinds.FRACTION,
        "vapour molar fraction, vapour mol fraction, vfrac",
        "phase",
    ),
    _optional("pressure", kinds.PRESSURE, "p, pres", f"{_WHOLE} dynamic"),
    _optional("flow", kinds.FLOW, "mass flow, mass flow rate", _WHOLE),
    _optional("surface tension", kinds.SURFACE_TENSION, "sigma, sigmamx", "liquid light phase"),
    *(_of_phase("liquid", "liquid l", name) for name in _PROPERTIES),
    *(_of_phase("vapour", "vapour gas v", name) for name in _PROPERTIES),
)


@dataclass(frozen=True, eq=False)
class HeatCurveRows:
    """In SI units and the file's order. A blank is NaN, and the viscosities are dynamic."""

    temperature: Array
    #: Per kilogram; or in watts, if `is_duty`, where the file has no flow.
    heat: Array
    is_duty: bool
    quality: Array
    liquid: dict[str, Array]
    vapour: dict[str, Array]
    surface_tension: Array | None
    pressure: Array | None
    warnings: tuple[str, ...]
    reading: Reading


def read_fluid_file(
    path: str | os.PathLike[str], *, phase: str | None = None, **options: Any
) -> FluidRows | HeatCurveRows:
    """A table of one phase; or a heat curve, if it is none and has a vapour fraction."""
    try:
        return read_fluid_table(path, phase=phase, **options)
    except InputError as error:
        named = " ".join(options.get("columns") or ())
        if "vapour" not in named and not vapour_fraction_header(path, options.get("sheet")):
            raise
        try:
            return read_heat_curve(path, **options)
        except InputError as fault:
            if "heat curve" not in str(error):
                raise error from None
            raise InputError(f"read as a heat curve, {fault}") from None


def read_heat_curve(
    path: str | os.PathLike[str],
    *,
    fluid: str | None = None,
    pressure: float | None = None,
    **options: Unpack[TableOptions],
) -> HeatCurveRows:
    """Errors do not name the file. A bad row is one, since the curve would lose a corner."""
    table = read_columns(path, COLUMNS, strict=True, **options)
    warnings = list(table.warnings)
    refuse_other_temperatures(table)
    # A composition changes from row to row of one curve; a stream's name does not.
    names = [one for one in table.unread if min(Counter(table.labels(one[1])).values()) > 1]
    table = of_fluid(table._replace(unread=tuple(names)), fluid, [])._replace(unread=table.unread)
    table = at_pressure(table, _heat(table)[0], pressure)
    values = table.values
    quality = _quality(table, warnings)
    heat, is_duty = _heat(table)
    for name, column in ("enthalpy or duty", heat), ("vapour fraction", quality):
        for at in np.flatnonzero(np.isnan(column))[:1]:
            raise InputError(f"row {table.row_numbers[at]} has no {name}. Fill it in.")
    for at in np.flatnonzero(quality > 1 + 1e-7)[:1]:
        raise InputError(
            f"row {table.row_numbers[at]} has a vapour fraction of {quality[at]:g}. Give 0 to 1, "
            "or put [%] in the header."
        )
    phases = {}
    for phase, present in ("liquid", quality < 1), ("vapour", quality > 0):
        own = {name: values.get(f"{phase} {name}") for name in _BULK}
        if present.any() and (lacking := [name for name in _BULK if own[name] is None]):
            raise InputError(
                f"it has {phase}, but no column for the {phase}'s {listed(lacking, 'or')}. Export "
                "each phase's density, heat capacity, viscosity and conductivity, by mass."
            )
        phases[phase] = {
            name.replace(" ", "_"): quality * np.nan if column is None else column
            for name, column in own.items()
        }
        if table.units.get(f"{phase} viscosity") == "m^2/s":
            phases[phase]["viscosity"] = phases[phase]["viscosity"] * phases[phase]["density"]
    warnings += _other_columns(table)
    return HeatCurveRows(
        values["temperature"], heat, is_duty, quality, phases["liquid"], phases["vapour"],
        values.get("surface tension"), values.get("pressure"), tuple(warnings), table.reading,
    )  # fmt: skip


def _other_columns(table: Columns) -> list[str]:
    filled = [one for one, cells in table.unread if any(c.strip("0.") for c in cells.values())]
    if not any(re.search(r"(?i)heavy|aqueous|liq[a-z.]*[ _]?2|2nd", one) for one in filled):
        whole = r"|liq[a-z.]*[ _]?1|mixture|overall|duty|heat flow|critical"
        return name_unused(filled, harmless=UNNEEDED + whole)
    message = "its second liquid is not read: give both liquids' properties as one."
    if any(FIRST_LIQUID.search(place.header) for place in table.reading.columns):
        raise InputError(message)
    return [message]


def _mass_flow(table: Columns, name: str) -> Array | None:
    return np.nan_to_num(table.values[name]) if table.units.get(name) == "kg/s" else None


def _quality(table: Columns, warnings: list[str]) -> Array:
    values = table.values
    liquid, vapour = (_mass_flow(table, f"{phase} flow") for phase in ("liquid", "vapour"))
    if "vapour mass fraction" in values:
        return values["vapour mass fraction"]
    if liquid is not None and vapour is not None and (liquid + vapour).all():
        return vapour / (liquid + vapour)
    bases = {cell.casefold() for _, cells in table.unread for cell in cells.values()}
    by_moles = "vapour fraction" in values and bases & {"mol", "mole", "moles", "molar"}
    if "vapour mole fraction" in values or by_moles:
        if "vapour mole fraction" not in values and bases & {"mass", "weight", "wt"}:
            raise InputError("its vapour fractions are on two bases. Give them all by mass.")
        moles = values[
            "vapour mole fraction" if "vapour mole fraction" in values else "vapour fraction"
        ]
        if "liquid molar mass" not in values or "vapour molar mass" not in values:
            raise InputError(
                "its vapour fraction is by moles. Export it by mass, or add both molar masses."
            )
        liquid, vapour = (np.nan_to_num(values[f"{p} molar mass"]) for p in ("liquid", "vapour"))
        with np.errstate(all="ignore"):
            return moles * vapour / (moles * vapour + (1 - moles) * liquid)
    if "vapour fraction" not in values:
        raise InputError("it has no column for the vapour mass fraction, or that is empty.")
    warnings.append(
        "its vapour fraction is taken as by mass, but a simulator's is by moles unless it says "
        "otherwise. If it is by mass, name the column 'vapour mass fraction'."
    )
    return values["vapour fraction"]


def _heat(table: Columns) -> tuple[Array, bool]:
    values = table.values
    if "enthalpy" in values:
        return values["enthalpy"], False
    if "duty" not in values:
        raise InputError(
            "it has no column for the enthalpy by mass, or for the cumulative duty. "
            "Give one, with its unit: 'enthalpy [kJ/kg]' or 'duty [kW]'."
        )
    # A cooler's duty may count up from its inlet.
    order = np.argsort(values["temperature"])
    duty = values["duty"] * (-1 if values["duty"][order[-1]] < values["duty"][order[0]] else 1)
    whole, *parts = (_mass_flow(table, name) for name in ("flow", "liquid flow", "vapour flow"))
    if whole is None and parts[0] is not None and parts[1] is not None:
        whole = parts[0] + parts[1]
    return (duty, True) if whole is None or not whole.any() else (duty / whole.max(), False)
