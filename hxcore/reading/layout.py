"""Finding a table within a sheet: its header, its row of units, and which column is which."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from hxcore.errors import InputError, listed, shown, suggestion
from hxcore.reading.column_units import MULTIPLIER, bare_unit, is_unit_cell, unbracketed
from hxcore.reading.grid import MAX_COLUMNS, Row, Sheet
from hxcore.reading.headers import Column, Match, key, match_header, stated_unit
from hxcore.reading.numbers import plain, starts_with_number
from hxcore.reading.sheets import HEADER_ROWS

#: Our column names, each with the file's header or column number; or our names in the file's order.
ColumnChoice: TypeAlias = Mapping[str, str | int | Sequence[str | int]] | Sequence[str | None]
ChosenColumns: TypeAlias = list[tuple[Column, str | int]]
FIRST_LIQUID = re.compile(r"liq[a-z.]*[ _]?1|1st liq", re.IGNORECASE)


class FoundColumn(NamedTuple):
    """Where a column is in the file (counted from 0), and the unit that it is read in."""

    column: Column
    position: int
    header: str = ""
    unit: str = ""
    label: str = ""

    @property
    def title(self) -> str:
        return shown(self.header) if self.header else f"{self.position + 1} ({self.column.name})"


class Layout(NamedTuple):
    """One way to see a sheet. It is a table if nothing is `missing`."""

    sheet: Sheet
    heading: list[Row]
    places: list[FoundColumn]
    missing: list[str]
    start: int
    headers: tuple[str, ...] = ()


def column_named(name: object, columns: tuple[Column, ...], option: str) -> Column:
    match = match_header(name, columns) if isinstance(name, str) else None
    if match and not match.label and not match.unit:
        return match.column
    known = [column.name for column in columns if not column.labels]
    raise InputError(
        f"`{option}` names {shown(name)}, which is unknown. {suggestion(str(name), known)}"
    )


def read_column_choice(choice: ColumnChoice | None, columns: tuple[Column, ...]) -> ChosenColumns:
    """The user's `columns`, checked."""
    if choice is None:
        return []
    pairs: list[tuple[object, object]]
    if isinstance(choice, Mapping):
        pairs = [
            (name, target)
            for name, targets in choice.items()
            for target in (targets if isinstance(targets, list | tuple) else [targets])
        ]
    elif isinstance(choice, list | tuple):
        pairs = [(name, at) for at, name in enumerate(choice, 1) if name not in (None, "", "-")]
    else:
        raise InputError(
            "`columns` must be a list of names, or give each name its header or number."
        )
    chosen: ChosenColumns = []
    for name, target in pairs:
        column = column_named(name, columns, "columns")
        if not (isinstance(target, str) or (type(target) is int and 1 <= target <= MAX_COLUMNS)):
            raise InputError(
                f"`columns` gives {column.name} as {shown(target)}. "
                "Give its header, or its number counted from 1."
            )
        if any(
            target == taken or (other == column and not column.repeats) for other, taken in chosen
        ):
            raise InputError(f"`columns` gives {column.name} or {shown(target)} twice. Keep one.")
        chosen.append((column, target))
    return chosen


def find_layout(sheet: Sheet, columns: tuple[Column, ...], chosen: ChosenColumns) -> Layout:
    """The first header that has all that is needed, or else the one that comes nearest."""
    numbered = [FoundColumn(column, at - 1) for column, at in chosen if isinstance(at, int)]
    if chosen and len(numbered) == len(chosen) and not _missing(numbered, columns, []):
        return _by_number(sheet, numbered, columns, chosen)
    best = Layout(sheet, [], [], _missing([], columns, chosen), 0)
    for index, row in enumerate(sheet.rows[:HEADER_ROWS]):
        if sum(map(bool, row.cells)) < 2 and len(columns) > 1:
            continue
        layout = _layout_at(sheet, index, 1, columns, chosen)
        if index + 1 < len(sheet.rows) and not _numbers_follow(layout, sheet.rows[index + 1]):
            stacked = _layout_at(sheet, index, 2, columns, chosen)
            below = (
                _layout_at(sheet, index + 1, 1, columns, chosen) if not stacked.missing else best
            )
            # On a tie, "Weight" and "Wall" below a schedule still say which column is which.
            moved = {one.position for one in stacked.places} != {
                one.position for one in layout.places
            }
            better = _score(stacked) > _score(layout) or (
                moved and _score(stacked) == _score(layout)
            )
            if not stacked.missing and better and _score(stacked) > _score(below):
                layout = stacked
        if not layout.missing:
            return layout
        best = max(best, layout, key=_score)
    return best


def refuse_sideways(sheet: Sheet, columns: tuple[Column, ...]) -> None:
    rows = [row for row in sheet.rows[:HEADER_ROWS] if any(map(starts_with_number, row.cells[1:]))]
    matches = (match_header(row.cell(0), columns) for row in rows)
    if len({match.column for match in matches if match and match.column.kind}) > 2:
        raise InputError(
            "its properties run down the side. Turn it so that each has a column: in a "
            "spreadsheet, copy it and paste it transposed."
        )


def is_unit_row(row: Row, places: Sequence[FoundColumn]) -> bool:
    cells = [(row.cell(place.position), place.column.kind) for place in places]
    units = [is_unit_cell(cell, kind) for cell, kind in cells if kind and cell]
    values = [starts_with_number(cell) for cell, kind in cells if kind and cell]
    return any(units) and all(unit or not value for unit, value in zip(units, values, strict=True))


def _numbers_follow(layout: Layout, row: Row) -> bool:
    """Whether the row below a complete header is data, and so not the header's second line."""
    needed = [place for place in layout.places if place.column.kind and place.column.required]
    return not layout.missing and all(starts_with_number(row.cell(one.position)) for one in needed)


def _score(layout: Layout) -> tuple[int, int, int]:
    units = sum(bool(place.unit) and _has_valid_unit(place) for place in layout.places)
    return -len(layout.missing), len(layout.places), units


def _has_valid_unit(place: FoundColumn) -> bool:
    return Match(place.column, place.unit).has_valid_unit


def _layout_at(
    sheet: Sheet, index: int, height: int, columns: tuple[Column, ...], chosen: ChosenColumns
) -> Layout:
    heading = sheet.rows[index : index + height]
    headers = heading[0].cells if height == 1 else _stacked(*heading)
    places = _places(Row(0, headers), columns, chosen)
    missing, start = _missing(places, columns, chosen), index + height
    if not missing and start < len(sheet.rows) and is_unit_row(sheet.rows[start], places):
        heading.append(sheet.rows[start])
        places = [_with_unit_row(place, sheet.rows[start]) for place in places]
        units = (unbracketed(sheet.rows[start].cell(at)) for at in range(len(headers)))
        headers = tuple(
            f"{header} [{unit}]" if header and unit.strip("-") else header
            for header, unit in zip(headers, units, strict=True)
        )
        start += 1
    return Layout(sheet, heading, places, missing, start, headers)


def _stacked(upper: Row, lower: Row) -> tuple[str, ...]:
    """A header on two rows, where an upper cell may span the blanks to its right."""
    headers, span = [], ""
    for position in range(max(len(upper.cells), len(lower.cells))):
        above, below = upper.cell(position), lower.cell(position)
        span = above or span
        headers.append(f"{span} {below}".strip() if below and below != above else above)
    return tuple(headers)


def _places(row: Row, columns: tuple[Column, ...], chosen: ChosenColumns) -> list[FoundColumn]:
    places = []
    for column, target in chosen:
        positions = [target - 1] if isinstance(target, int) else _positions(row, target)
        for at in positions:
            places.append(FoundColumn(column, at, row.cell(at), stated_unit(row.cell(at), column)))
    taken = {place.position for place in places}
    pointed = {column.name for column, _ in chosen}
    for name, matches in _matches(row, columns, taken).items():
        if name not in pointed:
            places += _best_places(row, _likeliest(row, matches))
    return _without_scaled_twins(places, taken)


def _matches(row: Row, columns: tuple[Column, ...], taken: set[int]) -> dict[str, dict[int, Match]]:
    """For each column's name, the headers that may be it, by their position."""
    found: dict[str, dict[int, Match]] = {}
    for at, header in enumerate(row.cells):
        match = match_header(header, columns) if at not in taken else None
        if match and (match.has_valid_unit or not match.column.dispensable):
            found.setdefault(match.column.name, {})[at] = match
    return found


def _likeliest(row: Row, matches: dict[int, Match]) -> dict[int, Match]:
    # Beside "wall [mm]", "wt [kg/m]" is a weight and not a wall in the wrong unit.
    matches = {at: match for at, match in matches.items() if match.has_valid_unit} or matches
    # "Liquid 1" is the liquid only where no column gives the whole of it.
    whole = {at: match for at, match in matches.items() if not FIRST_LIQUID.search(row.cells[at])}
    return whole or matches


def _best_places(row: Row, matches: dict[int, Match]) -> list[FoundColumn]:
    best_rank = min(match.rank for match in matches.values())
    # Beside "hot flow [kg/h]", a looser match with no unit, such as "h_hot", is something else.
    stated = min((match.rank for match in matches.values() if match.unit), default=math.inf)
    return [
        FoundColumn(match.column, at, row.cells[at], match.unit, match.label)
        for at, match in matches.items()
        if match.column.repeats or match.unit or match.rank <= stated
        if match.column.repeats or match.column.kind or match.rank == best_rank
    ]


def _without_scaled_twins(places: list[FoundColumn], taken: set[int]) -> list[FoundColumn]:
    """Beside a plain viscosity, which gives the same, "ν × 10⁶" need not be understood."""
    plain_ones = {_role(place) for place in places if _has_valid_unit(place)}
    return [
        place
        for place in places
        if _has_valid_unit(place)
        or place.position in taken
        or not (MULTIPLIER.search(place.unit) and _role(place) in plain_ones)
    ]


def _role(place: FoundColumn) -> str:
    return place.column.instead_of or place.column.name


def _positions(row: Row, wanted: str) -> list[int]:
    """Where a header is, whether or not its unit was typed with it."""
    for name in (str.strip, key, lambda text: key(plain(text).replace("(", "[").split("[")[0])):
        typed = name(wanted)
        if found := [at for at, cell in enumerate(row.cells) if typed and name(cell) == typed]:
            return found if name in (str.strip, key) or key(wanted) == typed else []
    return []


def _with_unit_row(place: FoundColumn, row: Row) -> FoundColumn:
    kind, cell = place.column.kind, row.cell(place.position)
    unit = bare_unit(cell, kind) if kind and cell != place.header else ""
    if unit and place.unit and key(unit) != key(place.unit):
        unit = f"{place.unit} or {unit}"  # two units: it will be reported as unreadable
    return place._replace(unit=unit or place.unit)


def _by_number(
    sheet: Sheet, numbered: list[FoundColumn], columns: tuple[Column, ...], chosen: ChosenColumns
) -> Layout:
    """The table starts at the first value in the numbered columns. It need have no header."""
    for index, row in enumerate(sheet.rows[:HEADER_ROWS]):
        values = [starts_with_number(row.cell(one.position)) for one in numbered if one.column.kind]
        if not any(values) or sum(map(bool, row.cells)) < min(2, len(numbered)):
            continue
        above = index - 1
        if above > 0 and is_unit_row(sheet.rows[above], numbered):
            above -= 1
        if above < 0 or sum(map(bool, sheet.rows[above].cells)) < 2:
            above += 1
        if above == index:
            return Layout(sheet, [], numbered, [], index)
        if is_unit_row(sheet.rows[above], numbered):
            places = [_with_unit_row(place, sheet.rows[above]) for place in numbered]
            return Layout(sheet, [sheet.rows[above]], places, [], index)
        return _layout_at(sheet, above, 1, columns, chosen)
    return Layout(sheet, [], [], ["values, at the numbers given"], 0)


def _missing(
    places: list[FoundColumn], columns: tuple[Column, ...], chosen: ChosenColumns
) -> list[str]:
    found = {place.column.name for place in places}
    absent = {column.name: target for column, target in chosen if column.name not in found}
    missing = [f"{name} (given as {shown(target)})" for name, target in absent.items()]
    for column in columns:
        if column.derived_from and found.issuperset(column.derived_from):
            continue
        others = [other for other in columns if other.instead_of == column.name]
        names = [one.name for one in (column, *others)]
        if column.required and not column.instead_of and not (found | set(absent)) & set(names):
            missing.append(listed([one.name for one in (column, *others) if not one.labels], "or"))
    return missing
