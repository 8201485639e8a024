"""Accounts for the columns that a reader did not ask for: each is applied, checked or named."""

import re
from collections.abc import Iterable, Sequence

from hxcore.errors import InputError, listed, shown
from hxcore.reading import kinds
from hxcore.reading.cells import is_blank
from hxcore.reading.column_units import is_column_unit, is_unit_cell, unbracketed
from hxcore.reading.grid import Row
from hxcore.reading.headers import key, match_header, names_and_units
from hxcore.reading.layout import FoundColumn
from hxcore.reading.numbers import MAX_TEXT_LENGTH, plain
from hxcore.reading.unit_grammar import fits, unit_readings

_UNIT_WORD = re.compile(r"units?(?: of measure\w*)?|uom|einheit", re.IGNORECASE)
DATUM = re.compile(r"gauge|gage|absolute|abs\.?|[ga]", re.IGNORECASE)
_DIRECTIONS = {
    "counter": re.compile(r"(?:counter|contr[ae])(?:c[ou]|flow|\d|$)|gegenstrom"),
    "cocurrent": re.compile(
        r"co(?:n?current|flow|courant|$)|parallel(?:flow|cur|\d|$)|gleichstrom"
    ),
}


def direction_in(cell: str) -> str | None:
    return next((name for name, words in _DIRECTIONS.items() if words.match(key(cell))), None)


def name_unused(headers: Iterable[str], *, weighty: str = "$^", harmless: str = "$^") -> list[str]:
    """A warning that names each column with a unit or a `weighty` word, unless it is `harmless`."""
    named = [
        shown(header)
        for header in headers
        if re.search(weighty, header, re.IGNORECASE)
        or (_states_unit(header) and not re.search(harmless, header, re.IGNORECASE))
    ]
    if not named:
        return []
    return [
        f"column {listed(named[:8])} is not understood, so it is not used."
        if len(named) == 1
        else f"columns {listed(named[:12])} are not understood, so they are not used."
    ]


def _states_unit(header: str) -> bool:
    rests = (rest for _, rest in names_and_units(plain(header[:MAX_TEXT_LENGTH])))
    return any(
        ("/" in unit and unit != rest.strip()) or any(is_column_unit(unit, k) for k in kinds.KINDS)
        for rest in rests
        # A lone letter is a unit only in brackets.
        if len(unit := unbracketed(rest)) > 1 or rest.endswith((")", "]", "%"))
    )


def with_unit_columns(
    rows: list[Row], headers: Sequence[str], places: Sequence[FoundColumn], decimal: str
) -> tuple[list[Row], list[int]]:
    """The rows with each column of units, or of gauge and absolute, written into its values.

    Also the positions of those columns.
    """
    used, applied = {place.position for place in places}, []
    for at, header in enumerate(headers):
        words = set() if at in used else {row.cell(at) for row in rows}
        words = {word for word in words if not is_blank(word)}
        for place in _described(header, at, words, places) if words else ():
            rows = [_with_unit(row, place, row.cell(at), header, decimal) for row in rows]
            applied.append(at)
    return rows, applied


def _gives_datum(header: str, words: set[str]) -> bool:
    """Whether a column says gauge or absolute. Single letters do so only under such a header."""
    headed = re.search("(?i)pres|basis|ref|g.*/.*a|a.*/.*g", header)
    return all(map(DATUM.fullmatch, words)) and bool(headed or max(map(len, words)) > 1)


def _described(
    header: str, at: int, words: set[str], places: Sequence[FoundColumn]
) -> list[FoundColumn]:
    """The columns whose unit these words give."""
    if _gives_datum(header, words):
        return [place for place in places if place.column.kind == kinds.PRESSURE]
    if not _UNIT_WORD.search(header):
        return []
    fitting = [
        place
        for place in places
        if (kind := place.column.kind) and all(is_unit_cell(word, kind) for word in words)
    ]
    subject = _UNIT_WORD.sub("", header).strip(" _.")
    if named := [one for one in fitting if match_header(subject, (one.column,))]:
        return named
    # Pipe is sold by the metre or the foot, but not sized in them.
    if words <= {"m", "M", "ft", "FT"}:
        return []
    beside = next((place for place in fitting if place.position == at - 1), None)
    if beside and (beside.unit or beside.column.kind != kinds.LENGTH):
        return [beside]
    return [place for place in fitting if not place.unit]


def _with_unit(row: Row, place: FoundColumn, unit: str, header: str, decimal: str) -> Row:
    cell, kind = row.cell(place.position), place.column.kind
    assert kind
    if is_blank(unit) or not re.fullmatch(r"[-+−]?[\d.,/ ]+(?:[eE][-+]?\d+)?", plain(cell)):
        return row
    if kind == kinds.PRESSURE and DATUM.fullmatch(unit):
        own = place.unit
        if fits(f"{own} {unit}", kind):
            unit, place = f"{own} {unit}", place._replace(unit="")
        elif own:  # The header says which, too.
            unit = f"{re.sub(r'(?i)[ (]*(gauge|abs|[ga])[)]?$', '', own)} {unit}"
    if place.unit and fits(place.unit, kind) and fits(unit, kind):
        if unit_readings(place.unit, kind) != unit_readings(unit, kind):
            raise InputError(
                f"row {row.number}: column {shown(header)} says {shown(unit)}, but the header "
                f"{place.title} says otherwise. Take the unit out of one of them."
            )
        return row
    if type(cell) is not str and decimal == ",":  # A workbook's number, among typed commas.
        cell = cell.replace(".", ",")
    cells = list(row.cells)
    cells[place.position] = f"{cell} {unit}"
    return row._replace(cells=tuple(cells))
