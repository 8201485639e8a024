"""From the rows of a fluid's file to the records that a provider gives."""

from typing import TYPE_CHECKING

import numpy as np

from hxcore.contracts.curve_rows import CurveRows
from hxcore.contracts.heat_curve import HeatCurve
from hxcore.contracts.properties import BULK, PROPERTY_UNITS, Properties
from hxcore.contracts.property_rows import PropertyRows
from hxcore.display import show
from hxcore.errors import InputError
from hxcore.units import Array, quantity

if TYPE_CHECKING:
    from hxcore.reading.fluid_table import FluidRows
    from hxcore.reading.heat_curve_table import HeatCurveRows


def rows_of(table: "FluidRows", pressure: float | None = None) -> PropertyRows:
    """A table's rows, with a gas's density brought to this pressure in proportion."""
    columns = {key: getattr(table, key) for key in BULK}
    if pressure and table.gas_pressure is not None:
        columns["density"] = table.density * pressure / table.gas_pressure
    if table.enthalpy is not None:
        columns["enthalpy"] = table.enthalpy
    return PropertyRows(table.temperature, columns)


def other_pressure(stated: Array | None, pressure: float) -> str:
    """A clause that names both pressures, if a table's are over 10 % from the stream's."""
    if stated is None or np.nanmin(stated) / 1.1 <= pressure <= np.nanmax(stated) * 1.1:
        return ""
    own = show(np.nanmax(stated), "pressure")
    return f"is for {own}, but the stream is at {show(pressure, 'pressure')}"


def curve_of(table: "HeatCurveRows", flow: float | None) -> HeatCurve:
    """`flow`, in kg/s, is that for which a column of duties holds. Errors do not name the file."""
    if table.is_duty and not flow:
        raise InputError(
            "this heat curve gives duties, which hold for one flow. Add a column of that mass "
            'flow, or write fluid = { file = "...", flow = "..." }.'
        )

    def phase(columns: dict[str, Array]) -> Properties:
        return Properties(**{k: quantity(v, PROPERTY_UNITS[k]) for k, v in columns.items()})

    tension = table.surface_tension
    curve = HeatCurve(
        temperature=quantity(table.temperature, "K"),
        enthalpy=quantity(table.heat / (flow if flow and table.is_duty else 1), "J/kg"),
        quality=table.quality,
        liquid=phase(table.liquid),
        vapour=phase(table.vapour),
        surface_tension=None if tension is None else quantity(tension, "N/m"),
    )
    try:
        _require_consistent(CurveRows.of(curve))
    except InputError as error:
        raise InputError(f"read as a heat curve, {error}") from None
    return curve


def _require_consistent(rows: CurveRows) -> None:
    """The enthalpy must agree with the heat capacities, or a unit or the flow is wrong."""
    quality, none = rows.quality, np.zeros(len(rows.quality))
    capacity = quality * rows.vapour.get("heat_capacity", none)
    capacity += (1 - quality) * rows.liquid.get("heat_capacity", none)
    sensible = np.diff(rows.temperature) * (capacity[1:] + capacity[:-1]) / 2
    gained, alone = np.diff(rows.enthalpy), (np.diff(quality) == 0) & (quality[1:] % 1 == 0)
    latent = (gained.sum() - sensible.sum()) / max(np.ptp(quality), 1e-3)
    if np.diff(rows.temperature)[alone].sum() > 2:
        ratio = gained[alone].sum() / sensible[alone].sum()
        if not 0.8 < ratio < 1.25:
            raise InputError(
                f"in one phase it gains {ratio:.3g} times the heat that its heat capacity implies. "
                "Check both units; for a column of duties, give the `flow` that they hold for."
            )
    if gained.sum() < 0.8 * sensible.sum() or latent > 4e6:
        raise InputError(
            f"it implies a latent heat of {show(latent, 'latent_heat')}, which no fluid has. Check "
            "the enthalpy's unit; for a column of duties, give the `flow` that they hold for."
        )
