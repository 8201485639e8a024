"""The datasheet as a workbook, with numbers as numbers and each sheet one page wide."""

import io
import math
from collections.abc import Sequence
from importlib.metadata import version
from itertools import accumulate
from typing import Any

import xlsxwriter

from hxcore.report.datasheet import contents, operation
from hxcore.report.datasheet.basis import study_text
from hxcore.report.datasheet.calculation import GUIDE, calculation
from hxcore.report.datasheet.designs import designs_in_full, labelled
from hxcore.report.datasheet.tables import Cell, Formula, Number, ReportTable
from hxcore.report.result_reader import ResultReader
from hxcore.report.spreadsheet import write_text
from hxcore.report.text import printable

#: The width of a sheet, in pixels; and of a character, and the height of a line in points.
_PORTRAIT, _COLUMN, _CHARACTER, _LINE = 760, 62, 5.7, 12.0
_ALIGNMENTS = {"l": "left", "u": "left", "c": "center", "r": "right"}
_STYLES: dict[str, dict[str, Any]] = {
    "": {},
    "strong": {"bold": True},
    "head": {"bold": True, "bg_color": "#e4e9ef"},
}
_RULED = {"border": 1, "border_color": "#c3c9d0"}
#: Blank space after a number. LibreOffice honours a right indent only now and then.
_MARGIN = "_W"
_TALLEST_ROW = 409


def render(subject: ResultReader) -> bytes:
    content, rating = io.BytesIO(), subject.rating
    book = xlsxwriter.Workbook(content, {"in_memory": True})
    book.set_properties({"title": printable(subject.title)[:250]})

    signed = contents.specification_tables(subject)
    sheet = Sheet(book, "Datasheet", [*signed, contents.SIGNATURES])
    sheet.paragraph(
        f"Double-pipe heat exchanger datasheet: hxcore {version('hxcore')}, {subject.problem.job}"
    )
    sheet.paragraph(subject.title, bold=True, font_size=15)
    warned = " Read the warnings on the next sheet." * bool(subject.warnings)
    sheet.paragraph(f"{subject.verdict}.{warned}", bold=True)
    sheet.paragraph(contents.headline(subject))
    sheet.tables(signed)
    if rating:
        sheet.signatures()
    sheet.page.fit_to_pages(1, 1)

    if supporting := contents.supporting_tables(subject):
        Sheet(book, "Details", supporting).tables(supporting)
    if rating:
        steps = calculation(rating)
        sheet = Sheet(book, "Calculation", steps)
        sheet.paragraph(GUIDE)
        sheet.tables(steps)
    if subject.design and labelled(subject):
        _records(book, designs_in_full(subject, others=True))
    if rating and rating._solved.reachable:
        _records(book, operation.profile(rating))
    if rating:
        _records(book, operation.cases(rating))

    basis = contents.basis_tables(subject)
    sheet = Sheet(book, "Basis", basis)
    sheet.tables(basis)
    sheet.heading("The study")
    for line in study_text(subject.problem.study).expandtabs(4).splitlines():
        sheet.paragraph(line, font_name="Courier New", font_size=8)
    book.close()
    return content.getvalue()


def _records(book: Any, table: ReportTable) -> None:
    """A sheet of one table, whose first row is its headings: to sort, plot or read back."""
    sheet = Sheet(book, table.title, [table], round(_COLUMN * sum(table.widths)))
    sheet.rows(table)
    sheet.page.set_landscape()
    sheet.page.freeze_panes(1, 0)
    sheet.page.repeat_rows(0)


class Sheet:
    """Tables one below another. The columns of the sheet are cut wherever any table's are."""

    def __init__(
        self, book: Any, name: str, tables: Sequence[ReportTable], width: int = _PORTRAIT
    ) -> None:
        self.book, self.page, self.width, self.row = book, book.add_worksheet(name), width, 0
        self.edges = sorted({edge for table in tables for edge in self._edges(table)})
        for column in range(len(self.edges) - 1):
            self.page.set_column_pixels(column, column, self.edges[column + 1] - self.edges[column])
        self.page.hide_gridlines(2)
        self.page.fit_to_pages(1, 0)
        self.page.set_margins(0.5, 0.5, 0.5, 0.7)
        self.page.set_footer("&L&8&A&R&8Page &P of &N")
        self._formats: dict[tuple[tuple[str, Any], ...], Any] = {}

    def _edges(self, table: ReportTable) -> list[int]:
        """On a grid of 8 pixels, so that no column is a sliver."""
        shares = (edge / sum(table.widths) for edge in accumulate(table.widths, initial=0))
        return [8 * round(share * self.width / 8) for share in shares]

    def tables(self, tables: Sequence[ReportTable]) -> None:
        for table in tables:
            self.heading(table.title)
            self.rows(table)
            if table.note:
                self.paragraph(table.note, font_size=8, font_color="#454d56")

    def heading(self, text: str) -> None:
        self.paragraph(text, bold=True, font_size=10, valign="bottom")
        self.page.set_row(self.row - 1, 21)

    def paragraph(self, text: str, **look: Any) -> None:
        self._end_row([self._put(text, 0, self.edges[-1], look)])

    def signatures(self) -> None:
        self.paragraph("")
        self.rows(contents.SIGNATURES)
        self.page.set_row(self.row - 1, 36)

    def rows(self, table: ReportTable) -> None:
        edges = self._edges(table)
        for row in table.rows:
            heights = []
            for cell, column, span in row.placed():
                look = {**_RULED, **_STYLES[row.style], "align": _ALIGNMENTS[table.align[column]]}
                heights.append(self._put(cell, edges[column], edges[column + span], look))
            self._end_row(heights)

    def _end_row(self, heights: Sequence[float]) -> None:
        self.page.set_row(self.row, min(max(heights) + 1.5, _TALLEST_ROW))
        self.row += 1

    def _put(self, cell: Cell, left: int, right: int, look: dict[str, Any]) -> float:
        """Write a cell, and give the height that it needs: a merged cell never grows by itself."""
        first, last = self.edges.index(left), self.edges.index(right) - 1
        look = {"font_name": "Arial", "font_size": 9, "valign": "top", "text_wrap": True, **look}
        value = cell.shown if isinstance(cell, Number) else None
        if value is not None:
            look["num_format"] = _number_format(str(cell)) + _MARGIN * (look["align"] == "right")
        key = tuple(sorted(look.items()))
        if key not in self._formats:
            self._formats[key] = self.book.add_format(look)
        style = self._formats[key]
        if last > first:
            self.page.merge_range(self.row, first, self.row, last, "", style)
        if value is not None:
            self.page.write_number(self.row, first, value, style)
            return _LINE
        text = cell.text.replace("_", "") if isinstance(cell, Formula) else printable(str(cell))
        write_text(self.page, self.row, first, text, style)
        scale = look["font_size"] / 9
        character = _CHARACTER * scale * (1.12 if look.get("bold") else 1)
        return float(_LINE * scale * _lines(text, (right - left - 4) / character))


def _lines(text: str, room: float) -> int:
    """How many lines the words take, with room for so many characters in each."""
    lines, used = 1, -1.0
    for word in text.split(" "):
        if used > 0 and used + 1 + len(word) > room:
            lines, used = lines + 1, -1
        used += 1 + len(word)
        spill = max(math.ceil(used / room) - 1, 0)
        lines, used = lines + spill, used - spill * room
    return lines


def _number_format(shown: str) -> str:
    """The cell holds the whole number, and shows it as the page does."""
    if "e" in shown:
        return "0.00E+00"
    whole, _, decimals = shown.partition(".")
    return ("#,##0" if "," in whole else "0") + ("." + "0" * len(decimals) if decimals else "")
