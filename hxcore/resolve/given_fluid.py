"""A provider for a fluid whose properties the study gives."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from hxcore.contracts.curve_file import curve_of, other_pressure, rows_of
from hxcore.contracts.fluid import FluidProvider
from hxcore.contracts.properties import Properties, Saturation, properties_of
from hxcore.contracts.property_rows import PropertyRows
from hxcore.errors import InputError, located
from hxcore.reading.fluid_table import FluidRows, read_fluid_table
from hxcore.reading.heat_curve_table import HeatCurveRows, read_fluid_file
from hxcore.reading.plausible import require_fluid
from hxcore.resolve.notes import Notes
from hxcore.study.fields import choices
from hxcore.study.stream import PROPERTY_KEYS, FluidProperties, PhaseProperties, Stream
from hxcore.units import Array, Quantity, quantity
from hxcore.wording import hold, in_every_system

_KEYS_OF_A_CURVE = {"file", "sheet", "columns", "units", "name", "flow", "molar_mass"}


def given_provider(stream: Stream, folder: Path, pressure: float, notes: Notes) -> FluidProvider:
    """The provider of a stream whose fluid is given by its properties, or by a file."""
    given = stream.fluid
    assert isinstance(given, FluidProperties)
    phase = "liquid" if given.vapour else given.phase
    table = _table(given, given.name, phase, pressure, folder, notes)
    if not isinstance(table, HeatCurveRows):
        if given.flow is not None:
            raise InputError("`flow` here is for a heat curve's duties. Give the stream's own.")
        return GivenFluid(given, _rows(given, table, pressure), folder, pressure, notes).provider()
    with located(given.file):
        for key in sorted(given.stated().keys() - _KEYS_OF_A_CURVE):
            raise InputError(f"this is a heat curve, which settles the {key}. Leave that out.")
        curve = curve_of(table, _flow_of_duties(stream, given, notes) if table.is_duty else None)
    (clause,) = in_every_system(lambda: [other_pressure(table.pressure, pressure)])
    if clause:
        notes.warn("table", f"{given.file}: the curve {clause}. The curve is used as it stands.")
    return FluidProvider(
        name="study",
        fluids=(),
        heat_curve=lambda _, pressure: curve,
        source=given.file or "",
        molar_mass=lambda _: given.molar_mass,
    )


def _flow_of_duties(stream: Stream, given: FluidProperties, notes: Notes) -> float | None:
    flow: Any = next(
        f for f in (given.flow, stream._origin.base_flow, stream.flow, 0) if f is not None
    )
    if not hasattr(flow, "check") or not flow.check("[mass]/[time]"):
        return None
    if given.flow is None:
        notes.warn(
            "table",
            f"{given.file}: its duties are taken to hold for {hold(flow, 'flow')}. Say so with "
            "`flow` beside `file`, or they would stay the same if the stream's flow changed.",
        )
    return float(flow.magnitude)


def _table(
    given: PhaseProperties,
    name: str | None,
    phase: str | None,
    pressure: float,
    folder: Path,
    notes: Notes,
) -> FluidRows | HeatCurveRows | None:
    if not given.file:
        return None
    read = read_fluid_file if isinstance(given, FluidProperties) else read_fluid_table
    with located(given.file):
        table = read(
            given.path(folder), fluid=name, phase=phase, pressure=pressure, **given.options()
        )
    warnings = list(table.warnings)
    if isinstance(table, FluidRows) and table.gas_pressure is not None:
        if clause := other_pressure(table.gas_pressure, pressure):
            raise InputError(
                f"{given.file}: the table {clause}, and a gas's properties depend on that. "
                "Give a table for the stream's pressure, or name the fluid."
            )
        if np.ptp(np.log(table.gas_pressure)) > 0.1:
            warnings.append("its pressure varies, so each density is scaled to the stream's.")
    for warning in warnings:
        notes.warn("table", f"{given.file}: {warning}")
    return table


def _rows(
    given: PhaseProperties, table: FluidRows | HeatCurveRows | None, pressure: float
) -> PropertyRows:
    with located(given.file):
        rows = rows_of(table, pressure) if isinstance(table, FluidRows) else _typed(given)
        # A file's rows are checked against each other, so its ends speak for them all.
        for at in (0, -1) if given.file else range(len(rows.temperature)):
            require_fluid({key: column[[at]] for key, column in rows.columns.items()})
    return rows


def _typed(given: PhaseProperties) -> PropertyRows:
    temperature = np.array([point.magnitude for point in choices(given.temperature)] or [1.0])
    columns: dict[str, Array] = {}
    for key in PROPERTY_KEYS:
        values = choices(
            getattr(given, key) if getattr(given, key) is not None else given.consistency
        )
        columns[key] = np.array([value.magnitude for value in values]) + 0 * temperature
        if key == "viscosity":
            kinematic = [value.check("[length]**2/[time]") for value in values]
            columns[key] *= np.where(kinematic, columns["density"], 1)
    order = np.argsort(temperature)
    return PropertyRows(temperature[order], {key: one[order] for key, one in columns.items()})


class GivenFluid:
    def __init__(
        self,
        given: FluidProperties,
        rows: PropertyRows,
        folder: Path,
        pressure: float,
        notes: Notes,
    ) -> None:
        self.given = given
        self.pressure = pressure
        self.rows = rows
        self.vapour = given.vapour and _rows(
            given.vapour, _table(given.vapour, given.name, "gas", pressure, folder, notes), pressure
        )
        boiling = given.saturation_temperature
        self.boiling_point: float = np.inf if boiling is None else boiling.magnitude
        point = np.array(self.boiling_point)
        if self.vapour and self.vapour.at("density", point) >= self.rows.at("density", point):
            raise InputError(
                "its vapour is as dense as its liquid, or denser. Give the liquid's properties "
                "first, and the vapour's under `vapour`."
            )

    def provider(self) -> FluidProvider:
        low, high = self.rows.reach
        if self.vapour:
            high = max(self.vapour.reach[1], self.boiling_point + 1)
        return FluidProvider(
            name="study",
            fluids=(),
            properties=self._properties,
            source=self.given.file or "properties given in the study",
            temperatures=(quantity(low, "K"), quantity(high, "K")),
            phase=self.given.phase,  # type: ignore[arg-type]
            saturation=self._saturation if self.boiling_point < np.inf else None,
            molar_mass=lambda _: self.given.molar_mass,
            caveats=self._caveats,
            flow_index=lambda _: self.given.flow_index,
        )

    def _properties(self, _: str, temperature: Quantity, pressure: Quantity) -> Properties:
        # A table never crosses saturation, so one call is all of one phase.
        is_vapour = np.min(temperature.magnitude) > self.boiling_point
        rows = self.vapour if self.vapour and is_vapour else self.rows
        return properties_of(rows, temperature.magnitude)

    def _saturation(self, _: str, pressure: Quantity) -> Saturation:
        given, boiling = self.given, np.array(self.boiling_point)
        if not self.vapour or given.latent_heat is None:
            return Saturation(temperature=given.saturation_temperature)
        # Clapeyron's slope at the stream's pressure, kept as ln p against 1/T.
        growth = 1 / self.vapour.at("density", boiling) - 1 / self.rows.at("density", boiling)
        slope = self.pressure * growth / given.latent_heat.magnitude
        temperature = boiling / (1 - slope * np.log(pressure.magnitude / self.pressure))
        return Saturation(
            temperature=quantity(float(temperature), "K"),
            latent_heat=given.latent_heat,
            liquid=properties_of(self.rows, boiling),
            vapour=properties_of(self.vapour, boiling),
            surface_tension=given.surface_tension,
            critical_pressure=given.critical_pressure,
            molar_mass=given.molar_mass,
        )

    def _caveats(self, _: str, low: Quantity, high: Quantity, pressure: Quantity) -> Iterator[str]:
        used = [(self.rows, low.magnitude, high.magnitude)]
        if self.vapour:
            used = [
                (self.rows, low.magnitude, min(high.magnitude, self.boiling_point)),
                (self.vapour, max(low.magnitude, self.boiling_point), high.magnitude),
            ]
        for rows, least, most in used:
            yield from rows.caveats(least, most)
