"""The records through which a plugin supplies fluids."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from hxcore.contracts.curve_file import curve_of, other_pressure, rows_of
from hxcore.contracts.heat_curve import HeatCurve
from hxcore.contracts.properties import Properties, Saturation, properties_of
from hxcore.errors import InputError, located
from hxcore.units import Quantity, magnitude, quantity

if TYPE_CHECKING:
    from hxcore.reading.layout import ColumnChoice
    from hxcore.reading.table import Reading


@dataclass(frozen=True, kw_only=True)
class FluidProvider:
    """A source of fluid properties. Each function takes the provider's own name for the fluid.

    Attributes:
        name: the provider's. A study picks one of its fluids as "name:fluid".
        fluids: the names, or a function from a typed name to the provider's own, or to None. The
            function may raise `InputError` to ask what an unsafe name means.
        properties: of (fluid, temperatures, pressure), in the phase that is stable there. It is
            never asked within 0.01 K of saturation, or outside `temperatures`.
        heat_curve: of (fluid, pressure), for a mixture that can boil or condense; None for any
            other fluid. With `properties` it need only cover the two-phase range. Without them, it
            stands for them, for `saturation` and for `temperatures`.
        source: where it comes from. Results cite it.
        names: for listings and suggestions, where `fluids` is a function; or a function that gives
            them.
        temperatures: the lowest and highest at which the data hold; or a function of (fluid,
            pressure) that gives them. A sentence on what lies beyond may follow the two.
        phase: "liquid" or "gas", or a function of (fluid, temperature, pressure). It is asked where
            there is no saturation; left out, the density decides.
        saturation: of (fluid, pressure); None where the fluid does not boil at that pressure.
        freezing_point: of (fluid); None where it is not known.
        molar_mass: of (fluid); it turns a normal volume flow into a mass flow.
        caveats: of (fluid, lowest temperature, highest temperature, pressure); a sentence for each
            property that is estimated or extrapolated there.
        accuracy: of (fluid); the fraction by which each property may be out, as {"viscosity": 0.3}.
            The result says how far that could move the area.
        assumed: of (fluid); for a typical grade, what was taken for it. Otherwise None.
        flow_index: of (fluid); n of a power-law liquid, whose `viscosity` is then its consistency
            K, the viscosity at a shear rate of 1/s. None for a Newtonian fluid.
        warnings: what a reader of its file should know.
        reading: how its file was read, if it came from one.
    """

    name: str
    fluids: Sequence[str] | Callable[[str], str | None]
    properties: Callable[[str, Quantity, Quantity], Properties] | None = None
    heat_curve: Callable[[str, Quantity], HeatCurve | None] | None = None
    source: str = ""
    names: Sequence[str] | Callable[[], Iterable[str]] = ()
    temperatures: tuple[Any, ...] | Callable[[str, Quantity], tuple[Any, ...]] | None = None
    phase: Literal["liquid", "gas"] | Callable[[str, Quantity, Quantity], str] | None = None
    saturation: Callable[[str, Quantity], Saturation | None] | None = None
    freezing_point: Callable[[str], Quantity | None] | None = None
    molar_mass: Callable[[str], Quantity | None] | None = None
    caveats: Callable[[str, Quantity, Quantity, Quantity], Iterable[str]] | None = None
    accuracy: Callable[[str], Mapping[str, float]] | None = None
    assumed: Callable[[str], str | None] | None = None
    flow_index: Callable[[str], float | None] | None = None
    warnings: Sequence[str] = ()
    reading: Reading | None = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name.strip() or ":" in self.name:
            raise InputError(f"a provider's name must be text with no colon, not {self.name!r}.")
        if isinstance(self.fluids, str):
            object.__setattr__(self, "fluids", (self.fluids,))
        if not callable(self.heat_curve if self.properties is None else self.properties):
            raise InputError(
                f"fluid provider {self.name!r} needs `properties` as a function of "
                "(fluid, temperature, pressure), or `heat_curve` as one of (fluid, pressure)."
            )

    @classmethod
    def from_file(
        cls,
        path: str | os.PathLike[str],
        name: str | None = None,
        *,
        source: str | None = None,
        fluid: str | None = None,
        phase: Literal["liquid", "gas"] | None = None,
        sheet: str | int | None = None,
        columns: ColumnChoice | None = None,
        units: Mapping[str, str] | None = None,
    ) -> FluidProvider:
        """Serve a table of one phase, or a heat curve, read as by `PipeCatalog.from_file`.

        The table is extrapolated a little way, with a warning. It is used at any pressure; if it
        states its own, a gas's density is scaled in proportion.

        Args:
            path: of a CSV, TSV, XLSX, XLS or ODS file.
            name: the provider's; left out, the file's own.
            source: where its values come from, for results to cite. Left out, the file's name.
            fluid: what studies call the fluid; left out, `name`. It also picks the fluid's rows
                from a table of several.
            phase: "liquid" or "gas". Left out, the density decides.
            sheet: a workbook's sheet, by name or by number from 1.
            columns: which column is which, as for `PipeCatalog.from_file`.
            units: hxcore's column names, each with its unit.
        """
        from hxcore.reading.heat_curve_table import HeatCurveRows, read_fluid_file

        with located(os.fspath(path)):
            table = read_fluid_file(
                path, fluid=fluid or name, phase=phase, sheet=sheet, columns=columns, units=units
            )
            curve = curve_of(table, None) if isinstance(table, HeatCurveRows) else None
        name = name or Path(path).stem
        shared: dict[str, Any] = {
            "name": name,
            "fluids": (fluid or name,),
            "source": source or Path(path).name,
            "warnings": tuple(f"{Path(path).name}: {warning}" for warning in table.warnings),
            "reading": table.reading,
        }
        if isinstance(table, HeatCurveRows):
            return cls(**shared, heat_curve=lambda _, pressure: curve)
        rows = rows_of(table)

        def caveats(_: str, low: Quantity, high: Quantity, pressure: Quantity) -> Iterator[str]:
            yield from rows.caveats(low.m_as("K"), high.m_as("K"))
            if clause := other_pressure(table.gas_pressure, pressure.m_as("Pa")):
                yield f"Its table {clause}. Only the density is corrected, as for an ideal gas."

        return cls(
            **shared,
            properties=lambda _, at, pressure: properties_of(
                rows_of(table, pressure.m_as("Pa")), magnitude(at, "K")
            ),
            temperatures=(quantity(rows.reach[0], "K"), quantity(rows.reach[1], "K")),
            phase=phase,
            caveats=caveats,
        )
