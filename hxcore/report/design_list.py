"""The table of designs as a CSV file."""

from hxcore.report.datasheet.designs import designs_in_full
from hxcore.report.datasheet.tables import Number
from hxcore.report.result_reader import ResultReader
from hxcore.report.spreadsheet import csv_text


def render(subject: ResultReader) -> bytes:
    head, *rows = designs_in_full(subject, others=False).rows
    headings = [_bracketed(str(cell)) for cell in head.cells]
    values = ([c.shown if isinstance(c, Number) else c for c in row.cells] for row in rows)
    # Without the mark, Excel would misread the units' ² and °.
    return csv_text([headings, *values]).encode("utf-8-sig")


def _bracketed(heading: str) -> str:
    """ "Area, m²" as "area [m²]", which is how a catalog's columns are headed."""
    name, _, unit = heading.partition(", ")
    return f"{name.lower()} [{unit}]" if unit else name.lower()
