"""What a datasheet is made of: numbers that know their unit, in rows, in tables."""

import math
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, Literal, NamedTuple, TypeAlias

from hxcore.display import converted, number, unit

#: Sizes are told more closely than estimates, which get three digits.
_DIGITS = {"flow": 4, "duty": 4, "length": 4, "diameter": 4, "area": 4, "pressure": 4, "density": 4}


@dataclass(frozen=True)
class Number:
    """An SI number or quantity, and the kind of unit that it is displayed in."""

    value: Any
    kind: str = "number"
    digits: int | None = None

    @property
    def shown(self) -> float | None:
        """In the displayed unit; None if there is no such value."""
        shown = math.nan if self.value is None else float(converted(self.value, self.kind))
        return shown if math.isfinite(shown) else None

    def __str__(self) -> str:
        value = None if self.shown is None else self.value
        return number(value, self.kind, self.digits or _DIGITS.get(self.kind, 3))


@dataclass(frozen=True)
class Formula:
    """Our own text, in which an underscore starts a subscript. Users' text is never one."""

    text: str


Cell: TypeAlias = str | Number | Formula


@dataclass(frozen=True)
class Row:
    """`spans` gives the columns that each cell covers, if any covers several."""

    cells: Sequence[Cell]
    spans: Sequence[int] = ()
    style: Literal["", "head", "strong"] = ""

    def placed(self) -> Iterable[tuple[Cell, int, int]]:
        """Each cell, with its first column and its span."""
        column = 0
        for cell, span in zip(self.cells, self.spans or [1] * len(self.cells), strict=True):
            yield cell, column, span
            column += span


@dataclass(frozen=True)
class ReportTable:
    """`align` has a letter for each column: left, centre, right, or a unit."""

    title: str
    widths: Sequence[float]
    align: str
    rows: Sequence[Row]
    note: str = ""


class Entry(NamedTuple):
    """A label and its value, which is a value if it has a kind."""

    label: str
    value: Any
    kind: str = ""

    def cells(self) -> list[Cell]:
        return [self.label, unit_label(self.kind), as_cell(self.value, self.kind)]


class Column(NamedTuple):
    """A column of values if it has a kind, otherwise of text."""

    label: str
    kind: str = ""
    width: float = 1.0
    digits: int | None = None

    @property
    def heading(self) -> str:
        return f"{self.label}, {unit_label(self.kind)}".removesuffix(", ")


def unit_label(kind: str) -> str:
    return unit(kind).label if kind else ""


def as_cell(value: Any, kind: str, digits: int | None = None) -> Cell:
    if isinstance(value, str | Number | Formula):
        return value
    return Number(value, kind or "number", digits)


def form(title: str, left: Sequence[Entry], right: Sequence[Entry], note: str = "") -> ReportTable:
    """Two lists of entries, side by side."""
    pairs = zip_longest(left, right, fillvalue=Entry("", ""))
    rows = [Row([*first.cells(), *second.cells()]) for first, second in pairs]
    return ReportTable(title, (23, 11, 16, 23, 11, 16), "lucluc", rows, note)


def listing(
    title: str,
    columns: Sequence[Column],
    records: Iterable[Sequence[Any]],
    note: str = "",
    strong: Container[int] = (),
) -> ReportTable:
    """One row a record, under a row of headings. `strong` holds the places of those to stress."""
    rows = [Row([column.heading for column in columns], style="head")]
    for place, record in enumerate(records):
        cells = [as_cell(v, c.kind, c.digits) for v, c in zip(record, columns, strict=True)]
        rows.append(Row(cells, style="strong" if place in strong else ""))
    align = "".join("r" if column.kind else "l" for column in columns)
    return ReportTable(title, [column.width for column in columns], align, rows, note)


def remarks(title: str, sentences: Sequence[str]) -> ReportTable:
    rows = [Row([str(place), text]) for place, text in enumerate(sentences, start=1)]
    return ReportTable(title, (4, 96), "cl", rows)
