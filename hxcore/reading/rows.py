"""A table whose headers are not known beforehand, as plain rows of text."""

import os
from collections.abc import Callable
from statistics import multimode
from typing import NamedTuple

from hxcore.errors import InputError, listed
from hxcore.reading.column_units import bare_unit, is_unit_cell
from hxcore.reading.grid import Row, Sheet
from hxcore.reading.kinds import FRACTION, KINDS
from hxcore.reading.sheets import HEADER_ROWS, read_sheets
from hxcore.reading.table import encoding_warnings, is_remark, rows_named


class TextRows(NamedTuple):
    """A header, and numbered rows of text that are as wide as it is."""

    header: tuple[str, ...]
    rows: tuple[Row, ...]
    warnings: tuple[str, ...]


def read_rows(
    path: str | os.PathLike[str],
    *,
    sheet: str | int | None = None,
    is_heading: Callable[[str], bool] = bool,
) -> TextRows:
    """Read the one sheet that has a cell that `is_heading`. Errors do not name the file.

    The header is the first row that is as wide as most. A row of units joins it, as "name [unit]".
    Comments and totals are passed over.
    """
    source = _only_sheet(path, sheet, is_heading)
    rows = [row for row in source.rows if not is_remark(row) or _is_numbered(row, is_heading)]
    if len(rows) < 2:
        raise InputError("the table needs a header and at least one row. Add them.")
    heading, *body = rows[_header_index(rows) :]
    used = [at for at, cell in enumerate(heading.cells) if cell]
    units = body.pop(0) if body and _is_row_of_units(body[0]) else Row(0, ())
    header = tuple(_with_unit(heading.cell(at), units.cell(at)) for at in used)
    _check_body(body, heading, used)
    warnings = encoding_warnings(source, (cell for row in body for cell in row.cells))
    below = (row for row in source.rows if row.number > heading.number and is_remark(row))
    if passed := [row.number for row in below if _width(row) > 1]:
        warnings.append(f"taken as notes, not as data: {rows_named(passed)}.")
    kept = (Row(row.number, tuple(map(row.cell, used))) for row in body)
    return TextRows(header, tuple(kept), tuple(warnings))


def _with_unit(name: str, cell: str) -> str:
    return f"{name} [{unit}]" if cell and (unit := bare_unit(cell, FRACTION)) else name


def _check_body(body: list[Row], heading: Row, used: list[int]) -> None:
    for row in body:
        if _width(row) > sum(bool(row.cell(at)) for at in used):
            raise InputError(
                f"row {row.number}: it has a cell under no header (the header is taken to be row "
                f"{heading.number}). Name the column, or look for a stray separator."
            )
    if not body:
        raise InputError(f"there are no rows below the header, row {heading.number}. Add some.")


def _width(row: Row) -> int:
    return sum(map(bool, row.cells))


def _header_index(rows: list[Row]) -> int:
    """Blank cells make rows narrower than their header, but a title is narrower still."""
    widths = list(map(_width, rows))
    least = max(*multimode(widths), min(2, max(widths)))
    return next(at for at, width in enumerate(widths) if width >= least)


def _only_sheet(
    path: str | os.PathLike[str], sheet: str | int | None, is_heading: Callable[[str], bool]
) -> Sheet:
    sheets = read_sheets(path, sheet)
    first = next(sheets)
    if first.name is None:
        return first
    every = [first, *sheets]
    likely = [
        one
        for one in every
        if any(is_heading(cell) for row in one.rows[:HEADER_ROWS] for cell in row.cells)
    ] or every
    if len(likely) > 1:
        names = listed(repr(one.name) for one in likely)
        raise InputError(f"the workbook has sheets {names}. Name one with `sheet`.")
    return likely[0]


def _is_numbered(row: Row, is_heading: Callable[[str], bool]) -> bool:
    """Whether the row is a header whose first column, of row numbers, is headed #."""
    return row.cells[0] == "#" and any(map(is_heading, row.cells[1:]))


def _is_row_of_units(row: Row) -> bool:
    cells = (cell for cell in row.cells if cell not in ("", "-"))
    return all(any(is_unit_cell(cell, kind) for kind in KINDS) for cell in cells)
