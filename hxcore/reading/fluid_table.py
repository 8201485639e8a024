"""A fluid's properties against temperature, from a file."""

import os
from dataclasses import dataclass
from typing import Unpack

import numpy as np

from hxcore.errors import InputError, shown
from hxcore.reading import kinds
from hxcore.reading.columns import Columns, read_columns
from hxcore.reading.fluid_rows import (
    HEAT_CURVE,
    enthalpy_of,
    is_vapour_fraction,
    of_fluid,
    refuse_vapour_fraction,
)
from hxcore.reading.fluid_states import at_pressure, of_phase, refuse_other_temperatures
from hxcore.reading.headers import Column
from hxcore.reading.other_columns import name_unused
from hxcore.reading.plausible import PROPERTIES
from hxcore.reading.sheets import HEADER_ROWS, read_sheets
from hxcore.reading.table import Reading, TableOptions, rows_named
from hxcore.units import Array, Integers

_OF_A_FLUID = "fluid liquid oil saturated sat average"
_NAMES = tuple(name.replace("_", " ") for name in PROPERTIES)
COLUMNS = (
    Column("temperature", kinds.TEMPERATURE, "t, temp, θ", qualifiers=f"{_OF_A_FLUID} bulk"),
    Column("density", kinds.DENSITY, "dens, rho, ρ, rhomx", qualifiers=f"{_OF_A_FLUID} mass"),
    Column(
        "heat capacity",
        kinds.HEAT_CAPACITY,
        "specific heat, specific heat capacity, cp, c p, cpmx",
        qualifiers=f"{_OF_A_FLUID} specific mass isobaric at constant pressure",
    ),
    Column(
        "viscosity",
        kinds.VISCOSITY,
        "dynamic viscosity, visc, mu, μ, eta, η, mumx",
        qualifiers=f"{_OF_A_FLUID} dynamic",
    ),
    Column(
        "kinematic viscosity",
        kinds.VISCOSITY,
        "nu, ν",
        instead_of="viscosity",
        qualifiers=_OF_A_FLUID,
    ),
    Column(
        "conductivity",
        kinds.CONDUCTIVITY,
        "thermal conductivity, cond, k, lambda, λ, kmx",
        qualifiers=f"{_OF_A_FLUID} thermal heat",
    ),
    Column(
        "pressure",
        kinds.PRESSURE,
        "p, pres, press, druck, pression, presión",
        required=False,
        qualifiers="absolute fluid gas stream operating working system line static total inlet at",
        dispensable=True,
    ),
)
_OF_A_GAS = tuple(
    column._replace(qualifiers=column.qualifiers.replace("liquid oil", "vapour gas"))
    for column in COLUMNS
)
#: Properties that follow from the others, or that a stream of one phase does not need.
UNNEEDED = (
    r"enth|^h\b|entrop|energy|volume|cv\b|sound|joule|tension|expan|diffusiv|latent|heat of|"
    r"vap\w*\.?[ _]?pres|sat\w*\.?[ _]?pres|p_?(?:sat|v)|mol\w*\.? (?:w|mass)|modulus|compress|"
    r"^t(?:emp\w*)?[ _]*[(\[]"
)
#: Below this, in kg/m³, a fluid of no stated phase has a density that follows its pressure.
_GAS_DENSITY = 350


@dataclass(frozen=True, eq=False)
class FluidRows:
    """Properties in SI units, at temperatures that rise strictly. The viscosity is dynamic."""

    temperature: Array
    density: Array
    heat_capacity: Array
    viscosity: Array
    conductivity: Array
    warnings: tuple[str, ...]
    reading: Reading
    #: Each row's, if the table states it and the fluid is a gas.
    gas_pressure: Array | None = None
    #: Only where the heat capacities do not add up to it.
    enthalpy: Array | None = None


def read_fluid_table(
    path: str | os.PathLike[str],
    *,
    fluid: str | None = None,
    phase: str | None = None,
    pressure: float | None = None,
    **options: Unpack[TableOptions],
) -> FluidRows:
    """Read a table of one phase at one pressure. Errors do not name the file.

    `fluid`, `phase` and `pressure` pick the rows, where the table holds several of them.
    """
    wanted = _OF_A_GAS if phase == "gas" else COLUMNS
    try:
        table = read_columns(path, wanted, **options)
    except InputError as error:
        if header := vapour_fraction_header(path, options.get("sheet")):
            raise InputError(f"{error}\nIt has a column {shown(header)}. {HEAT_CURVE}") from None
        raise
    warnings = list(table.warnings)
    refuse_other_temperatures(table)
    table.values["viscosity"] = _dynamic_viscosity(table, warnings)
    count = len(table.row_numbers)
    table = of_fluid(of_phase(table, phase), fluid, warnings)
    table = at_pressure(table, table.values["temperature"], pressure)
    # Rows that were left out count too: those of all vapour have no liquid's properties.
    every = table._replace(row_numbers=tuple(table.unread[-1][1]))
    refuse_vapour_fraction(every if len(table.row_numbers) == count else table)
    is_gas = phase == "gas" or (not phase and (table.values["density"] < _GAS_DENSITY).any())
    if "pressure" in table.values and is_gas and np.isfinite(table.values["pressure"]).any():
        table.values["gas pressure"] = table.filled("pressure")
    table = _by_temperature(table)
    enthalpy = enthalpy_of(table, warnings)
    density, capacity, viscosity, conductivity = (table.values[name] for name in _NAMES)
    for name in PROPERTIES:
        # A peak that the enthalpy bears out is no slip.
        doubts = [] if enthalpy is not None and name == "heat_capacity" else warnings
        _check(name, table.values[name.replace("_", " ")], np.array(table.row_numbers), doubts)
    other_phase = {"liquid": r"|vap|gas|\(v,", "gas": r"|liq|\(l,"}.get(phase or "", "")
    warnings += name_unused(
        (header for header, cells in table.unread if _may_matter(header, table.labels(cells))),
        weighty=r"^p(?:ressure)?\b",
        harmless=UNNEEDED + other_phase,
    )
    return FluidRows(
        table.values["temperature"], density, capacity, viscosity, conductivity, tuple(warnings),
        table.reading, table.values.get("gas pressure"), enthalpy,
    )  # fmt: skip


def _may_matter(header: str, labels: list[str]) -> bool:
    """One concentration or vapour fraction throughout only says which fluid this is."""
    return any(labels) and (len(set(labels)) > 1 or "%" not in header)


def _by_temperature(table: Columns) -> Columns:
    """The rows in order, less any that repeat the one before."""
    table = table.take(np.argsort(table.values["temperature"], kind="stable"))
    repeated = np.diff(table.values["temperature"]) < 1e-9
    differs = np.diff([table.values[name] for name in _NAMES]).any(axis=0)
    for at in np.flatnonzero(repeated & differs)[:1]:
        raise InputError(
            f"rows {table.row_numbers[at]} and {table.row_numbers[at + 1]} give different "
            "properties at one temperature. Keep one fluid, in one phase and at one pressure."
        )
    if repeated.all():
        raise InputError(
            "the table needs at least two temperatures. Add a row, or give constant properties."
        )
    return table.take(np.flatnonzero(np.append(True, ~repeated)))


def vapour_fraction_header(path: str | os.PathLike[str], sheet: str | int | None) -> str | None:
    """The header that shows a table to be a heat curve, if there is one."""
    rows = next(read_sheets(path, sheet)).rows[:HEADER_ROWS]
    cells = (cell for row in rows if sum(map(bool, row.cells)) > 2 for cell in row.cells)
    return next((cell for cell in cells if len(cell) > 2 and is_vapour_fraction(cell)), None)


def _dynamic_viscosity(table: Columns, warnings: list[str]) -> Array:
    """The unit, not the header, says which viscosity a column holds. Dynamic is preferred."""
    names = [name for name in ("viscosity", "kinematic viscosity") if name in table.values]
    names.sort(key=lambda name: table.units[name] != "Pa*s")
    with np.errstate(all="ignore"):
        first, *others = (
            table.values[name] * (1 if table.units[name] == "Pa*s" else table.values["density"])
            for name in names
        )
        for second in others:
            if (apart := np.abs(np.log(second / first)) > 0.1).any():
                rows = rows_named(np.array(table.row_numbers)[apart].tolist())
                warnings.append(
                    f"the two viscosities and the density disagree by over 10 % in {rows}. "
                    "The dynamic viscosity was used: check its unit."
                )
            first = np.where(np.isnan(first), second, first)
    return first


def _check(name: str, values: Array, numbers: Integers, warnings: list[str]) -> None:
    span, name = PROPERTIES[name], name.replace("_", " ")
    for at in np.flatnonzero(~span.holds(values))[:1]:
        raise InputError(
            f"row {numbers[at]}: no fluid has a {name} of {values[at]:.4g} {span.unit}. "
            "Check the column's unit, and the decimal mark."
        )
    steps = np.diff(np.log(values))
    if name == "density":
        for at in np.flatnonzero(np.abs(steps) > np.log(5))[:1]:
            raise InputError(
                f"the density jumps from {values[at]:.4g} to {values[at + 1]:.4g} kg/m³ between "
                f"rows {numbers[at]} and {numbers[at + 1]}. Correct the value, or keep one phase."
            )
    spikes = (steps[:-1] * steps[1:] < 0) & (np.abs([steps[:-1], steps[1:]]).min(axis=0) > 0.2)
    if spikes.any():
        rows = rows_named(numbers[1:-1][spikes].tolist())
        warnings.append(f"the {name} breaks its trend at {rows}. Look for a typing slip there.")
