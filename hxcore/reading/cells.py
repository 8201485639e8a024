"""The cells of a table's rows, as text or as values in SI units."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from hxcore.errors import InputError, listed, shown
from hxcore.reading.column_units import read_column_unit, without_currency
from hxcore.reading.grid import Row, StoredNumber
from hxcore.reading.kinds import MOLAR_MASS, PRICE, PRICE_EACH
from hxcore.reading.layout import FoundColumn
from hxcore.reading.numbers import MAX_TEXT_LENGTH, MIXED, ORDINARY, decimal_mark, plain
from hxcore.reading.quantities import read_si
from hxcore.reading.sheets import ALIGNED
from hxcore.reading.unit_grammar import Unit

_BLANK = re.compile(r"[-–—.…]*|\*{2,}|n/?a|n\.a\.|none|null|nan|<empty>", re.IGNORECASE)
_MONTH = r"(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}\.?"
_DATE = re.compile(
    rf"""(?: \d{{4}}([-/])\d\d?\1\d\d? | \d\d?([-/.])\d\d?\2(?:19|20)\d\d | \d\d?/\d\d?/\d\d
    | \d\d?[-. /]{{1,2}}{_MONTH}(?:[-. /]\d{{2,4}})? | {_MONTH}[-. /]\d\d? )(?:[ T][\d:]+)?""",
    re.IGNORECASE | re.VERBOSE,
)


def is_blank(text: str) -> bool:
    return bool(_BLANK.fullmatch(text))


def refuse_date(text: str) -> None:
    if len(text) < 30 and _DATE.fullmatch(text):
        raise InputError(
            f"{shown(text)} is a date, which a spreadsheet makes of a size such as 1/2 or 1.5. "
            "Format the column as text, and type it again."
        )


class Decimals(NamedTuple):
    """The mark that a table's values agree on, or ""; and where they do not, each column's."""

    table: str
    columns: dict[int, str]

    def of(self, row: Row, position: int) -> str:
        if isinstance(row.cell(position), StoredNumber):
            return "."
        return self.columns.get(position, self.table)


def decimals_of(rows: Sequence[Row], positions: Sequence[int], warnings: list[str]) -> Decimals:
    """The decimal marks that the values in these columns show."""
    mark = _decimal_of(rows, positions, warnings)
    if mark != MIXED:
        return Decimals(mark, {})
    return Decimals("", {at: _decimal_of(rows, [at], warnings, MIXED) for at in positions})


def _decimal_of(
    rows: Sequence[Row], positions: Sequence[int], warnings: list[str], otherwise: str = ""
) -> str:
    marks: set[str] = set()
    seen = {""}
    ambiguous: dict[str, tuple[int, str]] = {}
    for row in rows:
        for position in positions:
            cell = row.cell(position)
            if cell in seen or isinstance(cell, StoredNumber):
                continue
            seen.add(cell)
            if "," not in cell and ("." not in cell or ("." in marks and "." in ambiguous)):
                continue  # It can show nothing new.
            if len(cell) > MAX_TEXT_LENGTH or _DATE.fullmatch(cell):
                continue
            mark = decimal_mark(plain(cell).lstrip("$€£ "))
            if mark == "?":
                ambiguous.setdefault(re.findall("[.,]", plain(cell))[0], (row.number, cell))
            elif mark:
                marks.add(mark)
    if not marks and not otherwise and "." in ambiguous:
        number, cell = ambiguous["."]
        warnings.append(
            f"row {number}: the point in {shown(cell)} is read as a decimal point, and others like "
            "it likewise. If it sets off thousands, take it out."
        )
    if len(marks) != 1:
        return MIXED if marks else otherwise
    decimal = marks.pop()
    for mark, (number, cell) in ambiguous.items():
        if mark != decimal:
            warnings.append(
                f"row {number}: {shown(cell)} is read as {cell.replace(mark, '', 1)}, and others "
                f"like it likewise, since the table's decimal mark is {decimal!r}."
            )
    return decimal


class Cells:
    """Reads cells by their column's name. Errors name the column; the caller names the row."""

    def __init__(
        self,
        places: list[FoundColumn],
        decimals: Decimals,
        separator: str | None,
        width: int,
        usual_width: int,
    ) -> None:
        self._decimals, self.decimal = decimals, decimals.table
        self._separator, self._width, self._usual_width = separator, width, usual_width
        self._places: dict[str, list[FoundColumn]] = {}
        self._units: dict[int, Unit] = {}
        for place in places:
            self._places.setdefault(place.column.name, []).append(place)
            if place.column.kind and place.unit:
                self.set_unit(place, place.unit)
            elif place.column.kind == MOLAR_MASS:  # A molecular weight needs no unit.
                self.set_unit(place, "g/mol")

    def refuse_duplicate_columns(self) -> None:
        for name, duplicates in self._places.items():
            # One value in two units is common, and each row checks it. All else is a choice.
            units = {self._units.get(one.position, one.unit) for one in duplicates} - {""}
            if len(duplicates) > max(1, len(units)) and not duplicates[0].column.repeats:
                raise InputError(
                    f"columns {listed(one.title for one in duplicates[:6])} could be the {name}. "
                    f'Choose one: columns = {{ "{name}" = {duplicates[0].position + 1} }}.'
                )

    def places(self, name: str) -> list[FoundColumn]:
        return self._places.get(name, [])

    def set_unit(self, place: FoundColumn, unit: str) -> None:
        assert place.column.kind
        try:
            self._units[place.position] = read_column_unit(unit, place.column.kind)
        except InputError as error:
            raise InputError(
                f"column {place.title}: {error} Correct the header, or state the unit with `units`."
            ) from None

    def lacks_unit(self, place: FoundColumn, rows: Sequence[Row]) -> bool:
        """Whether the column has values, but a unit neither in its header nor in any cell."""
        if not (place.column.kind and place.column.kind.unit) or place.position in self._units:
            return False
        texts = [text for row in rows if (text := self.text_at(row, place))]
        texts = [text for text in texts if re.match(r"[-+−]?[.,]?\d", text) and text != "0"]
        bare = [re.fullmatch(r"[-+−\d\s.,/eE]+", text) or _DATE.fullmatch(text) for text in texts]
        return bool(texts) and 2 * sum(map(bool, bare)) > len(texts)

    def require_units(self, rows: Sequence[Row]) -> None:
        for places in self._places.values():
            for place in places:
                if place.column.kind and self.lacks_unit(place, rows):
                    name = place.column.instead_of if place.label else place.column.name
                    unit = (*place.column.kind.usual, place.column.kind.unit)[0]
                    raise InputError(
                        f"column {place.title} has no unit. Put it in the header, as in "
                        f'\'{name} [{unit}]\', or state it: units = {{ "{name}" = "{unit}" }}.'
                    )

    def add(self, place: FoundColumn) -> None:
        self._places[place.column.name] = [*self.places(place.column.name), place]

    def remove(self, place: FoundColumn) -> None:
        name = place.column.name
        self._places[name] = [one for one in self.places(name) if one != place]

    def check_width(self, row: Row) -> None:
        """Refuse a row whose cells may have slid into their neighbours' columns."""
        count = len(row.cells)
        if self._separator in ALIGNED:
            slid = count != self._width
        else:
            longer = self._separator == "," and count > max(self._width, self._usual_width)
            slid = any(row.cells[self._width :]) or (longer and not self._is_only_padded(row))
        if slid:
            raise InputError(
                f"it has {count} cells, where the table has {self._width} columns. "
                "Look for a missing or stray separator, or a decimal comma that needs quotes."
            )

    def _is_only_padded(self, row: Row) -> bool:
        """Whether a long row shows no sign of a stray comma or a decimal comma."""
        places = [place for places in self._places.values() for place in places]
        last = max(places, key=lambda place: place.position)
        if not all(row.cells[: last.position + 1]):
            return False
        # A comma too many pushes a last value out of the table, unless that one may be blank.
        if last.position == self._width - 1 and last.column.required and not last.label:
            return True
        pairs = (row.cells[one.position : one.position + 2] for one in places if one.column.kind)
        return not any(all(cell.isdigit() for cell in pair) for pair in pairs)

    def text(self, row: Row, name: str) -> str:
        """The cell's text, or "" if it is blank or the table lacks the column."""
        return next(iter(self.texts(row, name)), "")

    def texts(self, row: Row, name: str) -> list[str]:
        return [text for place in self.places(name) if (text := self.text_at(row, place))]

    def value(self, row: Row, name: str) -> float | None:
        """The value in SI units; None if it is blank."""
        found = self.value_and_unit(row, name)
        return found[0] if found else None

    def value_and_unit(self, row: Row, name: str) -> tuple[float, str] | None:
        values = [found for place in self.places(name) if (found := self.read(row, place))]
        for value, unit in values[1:]:
            if unit == values[0][1] and not math.isclose(
                value, values[0][0], rel_tol=0.004 if unit == "K" else 0.05
            ):
                raise InputError(f"its columns for the {name} disagree. Correct one of them.")
        return values[0] if values else None

    def required(self, row: Row, name: str) -> float:
        if (value := self.value(row, name)) is None:
            raise InputError(f"it has no {name}. Fill it in, or delete the row.")
        return value

    def read(self, row: Row, place: FoundColumn) -> tuple[float, str] | None:
        if not (text := self.text_at(row, place)):
            return None
        column = place.column
        assert column.kind
        try:
            refuse_date(text)
            return read_si(
                text,
                column.kind,
                allow_zero=column.allow_zero,
                allow_negative=column.allow_negative,
                unit=self._units.get(place.position),
                decimal=self._decimals.of(row, place.position),
            )
        except InputError as error:
            raise InputError(f"column {place.title}: {error}") from None

    def text_at(self, row: Row, place: FoundColumn) -> str:
        text = row.cell(place.position)
        if not text or ORDINARY.fullmatch(text):
            return text
        if not text.isalnum():
            text = " ".join(re.sub("[\u200b-\u200f\u2060]", "", text).split())
            # How spreadsheets are told to keep text as it is: ="1/2" and '1/2.
            text = text[2:-1] if text.startswith('="') and text.endswith('"') else text
            text = text[1:] if re.match(r"'[-\d]", text) else text
        if place.column.kind in (PRICE, PRICE_EACH):
            text = without_currency(text)
        return "" if _BLANK.fullmatch(text) else text
