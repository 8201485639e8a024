"""The one table reader: it finds the table in a file, and says how it read it."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypedDict

from hxcore.errors import InputError, listed, located, shown
from hxcore.reading.cells import Cells, decimals_of
from hxcore.reading.grid import Row, Sheet
from hxcore.reading.headers import Column, key, match_header
from hxcore.reading.layout import (
    ColumnChoice,
    FoundColumn,
    Layout,
    column_named,
    find_layout,
    is_unit_row,
    read_column_choice,
    refuse_sideways,
)
from hxcore.reading.numbers import starts_with_number
from hxcore.reading.other_columns import with_unit_columns
from hxcore.reading.sheets import ALIGNED, SEPARATORS, read_sheets
from hxcore.reading.unit_grammar import fits

_NOTE = re.compile(r"#|\*|//|(?:notes?|sources?|remarks?|n\.?b)\b", re.IGNORECASE)
# A spreadsheet's #DIV/0! and #N/A are faults, not comments.
_COMMENT = re.compile(r"//|#(?![A-Z/0]+[!?]$|N/A$)|(?i:notes?|sources?) ?:")
_SUMMARY = re.compile(r"(?:(?:grand |sub-?)?totals?|sum|average|mean):?", re.IGNORECASE)


class TableOptions(TypedDict, total=False):
    """What the user says of a file, where its reader cannot tell."""

    sheet: str | int | None
    columns: ColumnChoice | None
    units: Mapping[str, str] | None


class Reading(NamedTuple):
    """How a file was read. `str()` gives it as lines for a person."""

    encoding: str | None
    separator: str | None
    sheet: str | None
    header_row: int | None
    decimal: str = ""
    columns: tuple[FoundColumn, ...] = ()
    unread_columns: tuple[str, ...] = ()
    note_rows: tuple[int, ...] = ()

    def __str__(self) -> str:
        separator = (SEPARATORS | ALIGNED).get(self.separator or "", self.separator)
        lines = [
            f"sheet {self.sheet!r}" if self.sheet else f"{self.encoding}, separated by {separator}",
            f"header in row {self.header_row}" if self.header_row else "no header",
        ]
        if self.decimal == ",":
            lines.append("decimal commas")
        for place in self.columns:
            header = f" {shown(place.header)}" if place.header else ""
            meaning = f"{place.column.name} {place.label}".strip()
            unit = f" [{place.unit}]" if place.unit and place.column.kind else ""
            lines.append(f"column {place.position + 1}{header}: {meaning}{unit}")
        if self.unread_columns:
            lines.append(f"not used: {listed(map(shown, self.unread_columns))}")
        if self.note_rows:
            lines.append(f"notes, passed over: {rows_named(self.note_rows)}")
        return "\n".join(lines)


class Table(NamedTuple):
    """A table that has been found. `cells` reads its `rows`."""

    rows: list[Row]
    cells: Cells
    reading: Reading
    warnings: list[str]
    headers: tuple[str, ...]
    titles: dict[int, str]

    def without(self, places: Sequence[FoundColumn]) -> "Table":
        """The table with these columns passed over."""
        for place in places:
            self.cells.remove(place)
        return self._with_columns([one for one in self.reading.columns if one not in places])

    def with_place(self, place: FoundColumn) -> "Table":
        self.cells.add(place)
        return self._with_columns([*self.reading.columns, place])

    def _with_columns(self, places: Sequence[FoundColumn]) -> "Table":
        used = {place.position for place in places}
        unread = (cell for at, cell in enumerate(self.headers) if cell and at not in used)
        ordered = tuple(sorted(places, key=lambda place: place.position))
        reading = self.reading._replace(columns=ordered, unread_columns=tuple(unread))
        return self._replace(reading=reading)


def rows_named(numbers: Sequence[int]) -> str:
    more = [f"{len(numbers) - 20} more"] if len(numbers) > 20 else []
    return f"row{'s' * (len(numbers) > 1)} {listed([*numbers[:20], *more])}"


def left_out(faults: Mapping[int, str]) -> list[str]:
    """A warning for each row that is left out, or for the first twenty and then the rest."""
    numbers = sorted(faults)
    warnings = [f"row {number} is left out: {faults[number]}" for number in numbers[:20]]
    return warnings + [f"also left out: {rows_named(numbers[20:])}."] * (len(numbers) > 20)


def encoding_warnings(source: Sheet, texts: Iterable[str]) -> list[str]:
    """A warning, if a guess at the encoding decided how one of these texts reads."""
    if source.guessed_encoding and (odd := next((t for t in texts if not t.isascii()), None)):
        return [
            f"the file does not state its encoding, and was read as {source.encoding}. "
            f"If {shown(odd)} looks wrong, save it as UTF-8."
        ]
    return []


def is_remark(row: Row) -> bool:
    """Whether a row is marked as a comment or a total, whatever its columns mean."""
    first = next(cell for cell in row.cells if cell)
    return bool(_COMMENT.match(first) or _SUMMARY.fullmatch(first) or first.startswith("```"))


def open_table(
    path: str | os.PathLike[str],
    wanted: Iterable[Column],
    *,
    sheet: str | int | None = None,
    columns: ColumnChoice | None = None,
    units: Mapping[str, str] | None = None,
) -> Table:
    """Find the table that has the wanted columns. Errors do not name the file."""
    wanted = tuple(wanted)
    layout = _only_layout(read_sheets(path, sheet), wanted, columns)
    with located(layout.sheet.name and f"sheet {layout.sheet.name!r}"):
        places, warnings = _with_units(layout.places, units, wanted)
        rows, notes = _body(layout, wanted, warnings)
    decimals = decimals_of(rows, [one.position for one in places if one.column.kind], warnings)
    rows, of_units = with_unit_columns(rows, layout.headers, places, decimals.table)
    headers = tuple("" if at in of_units else cell for at, cell in enumerate(layout.headers))
    source, header = layout.sheet, layout.heading[0] if layout.heading else Row(0, ())
    texts = (row.cell(one.position) for row in rows for one in places if not one.column.kind)
    warnings += encoding_warnings(source, texts)
    reading = Reading(
        source.encoding,
        source.separator,
        source.name,
        header.number or None,
        decimals.table,
        note_rows=tuple(notes),
    )
    usual = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    width = max((len(row.cells) for row in layout.heading), default=usual)
    cells = Cells(places, decimals, source.separator, width, usual)
    return Table(rows, cells, reading, warnings, headers, _titles(layout, rows))._with_columns(
        places
    )


def _titles(layout: Layout, rows: list[Row]) -> dict[int, str]:
    """By row number, each lone cell that stands directly above a row of data."""
    data = {row.number for row in rows if sum(map(bool, row.cells)) > 1}
    return {
        row.number: filled[0]
        for above, row in pairwise(layout.sheet.rows[max(layout.start - 1, 0) :])
        if row.number in data and above.number not in data
        if len(filled := [cell for cell in above.cells if cell]) == 1
    }


def _only_layout(
    sheets: Iterable[Sheet], wanted: tuple[Column, ...], columns: ColumnChoice | None
) -> Layout:
    chosen = read_column_choice(columns, wanted)
    layouts = []
    for sheet in sheets:
        layouts.append(find_layout(sheet, wanted, chosen))
        if sheet.name is None and not layouts[-1].missing:
            break
    nearest = min(layouts, key=_distance)
    if nearest.missing or len(nearest.places) < 2:
        refuse_sideways(nearest.sheet, wanted)
    tables = [layout for layout in layouts if not layout.missing]
    if len(tables) > 1:
        names = listed(repr(table.sheet.name) for table in tables)
        raise InputError(f"sheets {names} each hold such a table. Name one with `sheet`.")
    if tables:
        return tables[0]
    raise _missing_columns(nearest, wanted)


def _missing_columns(nearest: Layout, wanted: tuple[Column, ...]) -> InputError:
    if not nearest.sheet.rows:
        return InputError("the file holds no rows. Give it a header and some values.")
    where = f"sheet {nearest.sheet.name!r}: " if nearest.sheet.name else ""
    needed = [column for column in wanted if column.required and not column.instead_of]
    names = listed(column.name for column in wanted if not column.labels)
    if nearest.heading and any(not place.label for place in nearest.places):
        header = nearest.heading[0]
        example = next((one for one in needed if one.name in nearest.missing[0]), wanted[0])
        return InputError(
            f"{where}row {header.number} looks like the header, but has no column for "
            f"{'; nor for '.join(nearest.missing)}. It has "
            f"{listed([shown(cell) for cell in header.cells if cell][:20])}. Add or rename the "
            f'column, or point to it: columns = {{ "{example.name}" = "its header or number" }}.'
        )
    order = ", ".join(f'"{column.name}"' for column in needed)
    unit = next(
        (f'"{one.name}" = "{one.kind.usual[0]}"' for one in needed if one.kind and one.kind.usual),
        "",
    )
    return InputError(
        f"{where}no header names a column for {'; nor for '.join(nearest.missing)}. Add a header "
        f'row, or name the columns in their order ("" skips one) and give their units: '
        f"columns = [{order}], units = {{ {unit} }}. The names are {names}."
    )


def _distance(layout: Layout) -> tuple[bool, int]:
    """How far it is from a table. Split at spaces, a header with separators in it is no guide."""
    cells = layout.headers if layout.missing and layout.sheet.separator in ALIGNED else ()
    return any(re.search(r"\S[,;|]\w", cell) for cell in cells), len(layout.missing)


def _with_units(
    places: list[FoundColumn], units: Mapping[str, str] | None, wanted: tuple[Column, ...]
) -> tuple[list[FoundColumn], list[str]]:
    if units is not None and not (
        isinstance(units, Mapping) and all(isinstance(unit, str) for unit in units.values())
    ):
        raise InputError('`units` must give each column its unit, as in { wall = "mm" }.')
    given = {column_named(name, wanted, "units").name: unit for name, unit in (units or {}).items()}
    warnings, changed = [], []
    for place in places:
        column = place.column
        unit = given.get(column.instead_of if column.labels else column.name)
        if column.kind and unit is not None:
            if fits(place.unit, column.kind) and key(unit) != key(place.unit):
                warnings.append(f"column {place.title} is read in {unit}, as `units` says.")
            place = place._replace(unit=unit)
        changed.append(place)
    return changed, warnings


def _body(
    layout: Layout, wanted: tuple[Column, ...], warnings: list[str]
) -> tuple[list[Row], list[int]]:
    """The rows of data, and the numbers of those that are notes."""
    rows, notes, unmarked = [], [], []
    numeric = [place for place in layout.places if place.column.kind]
    heading = {row.cells for row in layout.heading}
    for row in layout.sheet.rows[layout.start :]:
        filled = [cell for cell in row.cells if cell]
        has_number = any(starts_with_number(row.cell(place.position)) for place in numeric)
        if row.cells in heading or not "".join(filled).strip("-=:+_ "):
            notes.append(row.number)
        elif _SUMMARY.fullmatch(filled[0]):
            notes.append(row.number)
            unmarked.append(row.number)
        elif has_number and not _COMMENT.match(filled[0]):
            rows.append(row)
        elif not has_number and _is_heading(row, numeric, wanted):
            raise InputError(
                f"row {row.number} starts a second table, with other headers or units. "
                "Give each table a file or sheet of its own."
            )
        elif _is_note(filled):
            notes.append(row.number)
            if _may_be_data(filled[0], has_number):
                unmarked.append(row.number)
        else:
            rows.append(row)
    if not rows:
        raise InputError("there are no rows of values below the header. Add some.")
    if unmarked:
        warnings.append(f"taken as notes, not as data: {rows_named(unmarked)}.")
    return rows, notes


def _is_heading(row: Row, numeric: list[FoundColumn], wanted: tuple[Column, ...]) -> bool:
    matches = (match_header(cell, wanted) for cell in row.cells)
    named = sum(bool(match and match.column.kind) for match in matches)
    return is_unit_row(row, numeric) or named >= min(2, len(numeric) or 2)


def _is_note(filled: list[str]) -> bool:
    return bool(_NOTE.match(filled[0])) or (len(filled) == 1 and not _is_unsplit(filled[0]))


def _may_be_data(first_cell: str, has_number: bool) -> bool:
    """Of a note: a row of values that is commented out, or text that nothing marks as a note."""
    return (has_number and first_cell[0] in "#/") or not _NOTE.match(first_cell)


def _is_unsplit(cell: str) -> bool:
    """Whether a lone cell is a whole row, pasted in with another separator."""
    return bool(re.search(r"[;,\t|] ?[\d.]+ ?(?:[;,\t|]|$)", cell[:200]))
