"""When each row of a table was read, and whether the exchanger was running."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

import numpy as np

from hxcore.errors import InputError
from hxcore.reading.columns import Columns
from hxcore.reading.table import rows_named
from hxcore.resolve.notes import Notes
from hxcore.units import Array, Mask

_OF_TIME = re.compile(r"\b(?:date|time(?:stamp)?|datetime|day|hour|week|month)s?\b", re.IGNORECASE)
_DATES = ("%Y/%m/%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%d-%m-%Y", "%d %b %Y", "%d-%b-%Y")
DAY = 86_400.0
_SECONDS = {"days?|d": DAY, "hours?|hrs?|h": 3600.0, "weeks?": 7 * DAY, "months?": 30.4375 * DAY}
#: Fewer rows than this are single runs, and no log.
LEAST_READINGS = 8
#: A log's exchanger is shut down where a flow, or the inlets' difference, is under this share of
#: what is usual.
_IDLE = 0.15
_MOST_DEAR_ROWS = 200


@dataclass(frozen=True)
class Clock:
    """A log's rows in time. `running` stands still in a shutdown; both are in s from the start."""

    start: datetime | float
    rows: dict[int, int]  #: each row number's place in these
    elapsed: Array
    running: Array

    def moment(self, running: float) -> dict[str, Any]:
        """As JSON. After the log's end, the exchanger is taken to run without a stop."""
        elapsed = float(np.interp(running, self.running, self.elapsed))
        elapsed += max(running - self.running[-1], 0)
        if not isinstance(self.start, datetime):
            return {"date": None, "time_s": self.start + elapsed}
        date = (self.start + timedelta(seconds=elapsed)).date()
        return {"date": date.isoformat(), "time_s": elapsed}


def running_rows(table: Columns, notes: Notes, *, thin: bool) -> tuple[Columns, Clock | None]:
    """The table less its shutdowns. Where each row is dear, `thin` keeps only some of a log's."""
    clock, idle = _clock(table)
    if idle.all():
        raise InputError("every row has a flow of 0. Check the columns of the flows.")
    if idle.any():
        rows = rows_named([table.row_numbers[at] for at in np.flatnonzero(idle)])
        notes.warn("run-left-out", f"The exchanger is taken as shut down in {rows}.")
    kept = np.flatnonzero(~idle)
    if thin and clock and (step := len(kept) // _MOST_DEAR_ROWS + 1) > 1:
        notes.assume("log", f"one reading in {step}")
        kept = kept[::-step][::-1]
    return table.take(kept), clock


def _clock(table: Columns) -> tuple[Clock | None, Mask]:
    """The clock, if the table is a log; and the rows in which the exchanger is shut down."""
    title, times = time_axis(table, table.row_numbers)
    words = title.replace("_", " ")
    size = next((s for name, s in _SECONDS.items() if re.search(rf"(?i)\b({name})\b", words)), 0)
    # A spreadsheet counts its dates in days.
    if not size and all(isinstance(each, float) and 2e4 < each < 8e4 for each in times):
        times = [datetime(1899, 12, 30) + timedelta(days=each) for each in times]
    is_log = len(set(times)) >= LEAST_READINGS and bool(isinstance(times[0], datetime) or size)
    values = table.values
    signs = [values[name] for name in ("hot flow", "cold flow") if name in values]
    if is_log and "hot inlet" in values:
        signs.append(values["hot inlet"] - values["cold inlet"])
    idle = np.zeros(len(times), dtype=bool)
    for each in (each for each in signs if not np.isnan(each).all()):
        idle |= each <= is_log * _IDLE * np.nanquantile(each, 0.9)
    if not is_log:
        return None, idle
    first = min(times)
    is_dated = isinstance(first, datetime)
    since = [each - first for each in times]
    elapsed = np.array([each.total_seconds() if is_dated else size * each for each in since])
    order = np.argsort(elapsed, kind="stable")
    runs = 1 - (idle[order][1:] * 1.0 + idle[order][:-1]) / 2
    running = np.append(0, np.cumsum(np.diff(elapsed[order]) * runs))
    rows = {table.row_numbers[at]: place for place, at in enumerate(order)}
    return Clock(first if is_dated else size * first, rows, elapsed[order], running), idle


def time_axis(table: Columns, rows: Sequence[int]) -> tuple[str, list[Any]]:
    """A title, and each row's date or number. Failing those, the order of the rows."""
    columns = list(table.unread)
    for place in (one for one in table.reading.columns if one.column.name == "run"):
        columns.append(
            (place.header, dict(zip(table.row_numbers, table.texts["run"], strict=True)))
        )
    columns.sort(key=lambda column: not _OF_TIME.search(column[0].replace("_", " ")))
    for header, cells in columns:
        texts = [cells.get(row, "") for row in rows]
        if _OF_TIME.search(header.replace("_", " ")) and (times := _read(texts)):
            return header, times
    return "Run, in the table's order", list(range(1, len(rows) + 1))


def _read(texts: list[str]) -> list[Any]:
    """Dates that read two ways are taken the way that keeps them in order, if only one does."""
    if all(re.fullmatch(r"\d{1,7}(?:[.,]\d+)?", text) for text in texts):
        return [float(text.replace(",", ".")) for text in texts]
    with suppress(ValueError):
        return [datetime.fromisoformat(text).replace(tzinfo=None) for text in texts]
    readings = set()
    for form in (date + clock for date in _DATES for clock in ("", " %H:%M", " %H:%M:%S")):
        with suppress(ValueError):
            readings.add(tuple(datetime.strptime(text, form) for text in texts))
    ordered = [each for each in readings if len(readings) == 1 or list(each) == sorted(each)]
    return list(ordered[0]) if len(ordered) == 1 else []
