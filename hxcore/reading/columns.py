"""Any table as named columns in SI units."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import NamedTuple, Unpack

import numpy as np

from hxcore.errors import InputError
from hxcore.reading.cells import Cells, is_blank
from hxcore.reading.grid import Row
from hxcore.reading.headers import Column
from hxcore.reading.numbers import plain, split_number
from hxcore.reading.table import Reading, Table, TableOptions, left_out, open_table
from hxcore.units import Array, Integers


class Columns(NamedTuple):
    """The columns that a table has, by our names, with one entry for each of `row_numbers`.

    Attributes:
        values: in the SI unit that `units` gives; NaN where an optional cell is blank.
        unread: each other column's header, and its cells by row number, bad rows included.
            The titles between rows come last, as a column with no header.
    """

    row_numbers: tuple[int, ...]
    values: dict[str, Array]
    units: dict[str, str]
    texts: dict[str, tuple[str, ...]]
    warnings: tuple[str, ...]
    reading: Reading
    unread: tuple[tuple[str, dict[int, str]], ...] = ()

    def take(self, rows: Integers) -> "Columns":
        """The table with only the rows at these indices, in their order."""
        return self._replace(
            row_numbers=tuple(self.row_numbers[at] for at in rows),
            values={name: column[rows] for name, column in self.values.items()},
            texts={name: tuple(column[at] for at in rows) for name, column in self.texts.items()},
        )

    def labels(self, cells: Mapping[int, str]) -> list[str]:
        """An unread column's text for each row. A name is often written only on its first."""
        filled, last = {}, ""
        for number, cell in cells.items():
            filled[number] = last = cell or last
        return [filled[number] for number in self.row_numbers]

    def numbers(self, cells: Mapping[int, str]) -> Array:
        """An unread column's number for each row, without its unit; NaN where there is none."""
        values = np.full(len(self.row_numbers), np.nan)
        for at, number in enumerate(self.row_numbers):
            with suppress(InputError):
                if found := split_number(plain(cells[number]), self.reading.decimal):
                    values[at] = found[0]
        return values

    def filled(self, name: str) -> Array:
        """A column in which each blank takes the value above it, or else the first."""
        known = np.flatnonzero(~np.isnan(values := self.values[name]))
        above = np.maximum(known.searchsorted(range(len(values)), "right") - 1, 0)
        return values[known[above]] if known.size else values


def read_columns(
    path: str | os.PathLike[str],
    wanted: Iterable[Column],
    *,
    strict: bool = False,
    **options: Unpack[TableOptions],
) -> Columns:
    """Read the wanted columns. Errors do not name the file.

    A bad row is left out with a warning. It is an error if `strict`, or if most rows are bad.
    """
    wanted = tuple(wanted)
    table = _without_doubtful(open_table(path, wanted, **options))
    cells = table.cells
    cells.refuse_duplicate_columns()
    cells.require_units(table.rows)
    present = [column for column in wanted if cells.places(column.name)]
    needs = [
        {one.name for one in wanted if column.name in (one.name, one.instead_of)}
        for column in wanted
        if column.required and not column.instead_of
    ]
    si: dict[str, str] = {}
    kept: dict[int, dict[str, float | str]] = {}
    faults: dict[int, str] = {}
    for row in table.rows:
        try:
            kept[row.number] = _row_values(row, cells, present, needs, si)
        except InputError as error:
            faults[row.number] = str(error)
    refuse_faults(faults, 0 if strict else len(table.rows) / 2)
    return Columns(
        tuple(kept),
        {name: np.array([row.get(name, np.nan) for row in kept.values()]) for name in si},
        si,
        {
            column.name: tuple(str(row.get(column.name, "")) for row in kept.values())
            for column in present
            if not column.kind
        },
        (*table.warnings, *left_out(faults)),
        table.reading,
        _unread(table),
    )


def _without_doubtful(table: Table) -> Table:
    """The table less each dispensable column that has no unit, or that comes twice in one."""
    places = [place for place in table.reading.columns if place.column.dispensable]
    roles = [(place.column, place.unit) for place in places]
    return table.without(
        [
            place
            for place, role in zip(places, roles, strict=True)
            if roles.count(role) > 1 or table.cells.lacks_unit(place, table.rows)
        ]
    )


def _row_values(
    row: Row, cells: Cells, present: list[Column], needs: list[set[str]], si: dict[str, str]
) -> dict[str, float | str]:
    """`si` gathers each column's unit, which every row must keep to."""
    cells.check_width(row)
    values: dict[str, float | str] = {}
    for column in present:
        if not column.kind:
            if text := cells.text(row, column.name):
                values[column.name] = text
        elif found := _value(row, cells, column):
            values[column.name] = found[0]
            if si.setdefault(column.name, found[1]) != found[1]:
                raise InputError(
                    f"its {column.name} is of another dimension than in the rows above. "
                    "Use one unit for the column."
                )
    if lacking := next((names for names in needs if not names & values.keys()), None):
        raise InputError(f"it has no {min(lacking, key=len)}. Fill it in, or delete the row.")
    return values


def _value(row: Row, cells: Cells, column: Column) -> tuple[float, str] | None:
    try:
        return cells.value_and_unit(row, column.name)
    except InputError:
        if column.dispensable:  # "sat" for a pressure does not spoil its row.
            return None
        raise


def _unread(table: Table) -> tuple[tuple[str, dict[int, str]], ...]:
    used = {place.position for place in table.reading.columns}
    unread = (
        (header, {row.number: "" if is_blank(row.cell(at)) else row.cell(at) for row in table.rows})
        for at, header in enumerate(table.headers)
        if at not in used
    )
    return (*unread, ("", {row.number: table.titles.get(row.number, "") for row in table.rows}))


def refuse_faults(faults: Mapping[int, str], most: float) -> None:
    """Beyond `most` bad rows, the fault is more likely in how the table is understood."""
    if len(faults) > most:
        first = min(faults)
        others = f" Other rows with faults: {len(faults) - 1}." if len(faults) > 1 else ""
        raise InputError(f"row {first}: {faults[first]}{others}")
