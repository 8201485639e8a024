"""Which columns of a pipe catalog give its walls, where several could."""

import math
import re
from contextlib import suppress
from itertools import pairwise

from hxcore.errors import InputError, listed, shown
from hxcore.reading.cells import Cells
from hxcore.reading.grid import Row
from hxcore.reading.header_words import words_of
from hxcore.reading.layout import FoundColumn
from hxcore.reading.numbers import plain, split_number, starts_with_number
from hxcore.reading.pipe_columns import COLUMNS
from hxcore.reading.table import Table

#: The most that rounding three values to 0.1 mm, or to 0.001 in, can part them.
ROUNDING = 0.21e-3
#: Rows enough to tell what a column holds.
_SAMPLE = 200


def without_identifiers(table: Table) -> Table:
    """Set aside an `ID` that numbers or names the rows, and so is no inner diameter."""
    cells, rows = table.cells, table.rows[:_SAMPLE]
    for place in cells.places("inner diameter"):
        words = words_of(place.header)
        if place.unit or "id" not in words or "diameter" in words:
            continue
        texts = [text for row in rows if (text := cells.text_at(row, place))]
        named = 2 * sum(map(starts_with_number, texts)) < len(texts)
        if not (named or _numbers_rows(place, texts, rows, cells)):
            continue
        table = table.without([place])
        if named and not cells.places("name"):
            table = table.with_place(place._replace(column=COLUMNS[0]))
        if not any(map(cells.places, ("wall", "inner diameter", "schedule wall", "schedule bore"))):
            raise InputError(
                f"column {place.title} seems to number the rows, and no other gives the wall. "
                "Add a wall; or if it is the bore, give its unit, as in 'ID [mm]'."
            )
        if not (cells.places("outer diameter") or cells.places("inner diameter")):
            raise InputError(
                f"column {place.title} seems to number the rows, and no other gives a diameter. "
                "Add the outer diameter; or if it is the bore, give its unit, as in 'ID [mm]'."
            )
    return table


def _numbers_rows(place: FoundColumn, texts: list[str], rows: list[Row], cells: Cells) -> bool:
    if not texts or not all(re.fullmatch(r"\d{1,18}(?:\.0)?", text) for text in texts):
        return False
    plausible = confirmed = 0
    for row in rows:
        bore = _number(cells.text_at(row, place), cells)
        outer, wall = (_number(cells.text(row, name), cells) for name in ("outer diameter", "wall"))
        plausible += 0.4 * outer < bore < outer
        confirmed += math.isclose(bore, outer - 2 * wall, rel_tol=0.03)
    if 2 * confirmed > len(texts):
        return False
    steps = [float(second) - float(first) for first, second in pairwise(texts)]
    counts_up = 2 * steps.count(1) > len(steps)
    return counts_up or 2 * plausible <= len(texts) or bool(cells.places("wall"))


def _number(text: str, cells: Cells) -> float:
    with suppress(InputError):
        if found := split_number(plain(text), cells.decimal):
            return found[0]
    return math.nan


def without_false_schedules(table: Table, wall_is_chosen: bool) -> Table:
    """Set aside what is headed like a schedule's wall, but is a weight, a tick or a rating."""
    cells = table.cells
    places = cells.places("schedule wall") + cells.places("schedule bore")
    if wall_is_chosen:
        return table.without(places)
    weights = [one for one in places if "wt" in words_of(one.header) and not one.unit]
    walls = {one.label for one in cells.places("schedule wall") if one not in weights}
    false = [one for one in weights if one.label in walls]
    if cells.places("wall") or cells.places("inner diameter"):
        for place in places:
            if not any(starts_with_number(row.cell(place.position)) for row in table.rows):
                false.append(place)
        if all(one.header.isdigit() for one in places) and cells.places("wall") and places:
            false = places
            table.warnings.append(
                f"the walls are those of column {cells.places('wall')[0].title}. Not taken as "
                f"schedules: {listed(one.title for one in places)}."
            )
    return table.without(false)


def schedule_walls(row: Row, cells: Cells, outer: float) -> dict[float, list[str]]:
    """Each wall in a row of a table by schedules, with its schedules. 0 means "not made"."""
    by_label: dict[str, float] = {}
    for place in cells.places("schedule wall") + cells.places("schedule bore"):
        if not (found := cells.read(row, place)) or not found[0]:
            continue
        wall = found[0] if place.column.name == "schedule wall" else (outer - found[0]) / 2
        if 2 * abs(by_label.setdefault(place.label, wall) - wall) > max(ROUNDING, 0.1 * wall):
            raise InputError(
                f"its columns for {place.label} disagree: {place.title} gives a wall of "
                f"{1e3 * wall:.4g} mm, and another {1e3 * by_label[place.label]:.4g} mm. "
                "Correct one of them."
            )
    walls: dict[float, list[str]] = {}
    for label, wall in by_label.items():
        walls.setdefault(wall, []).extend(label.split("/"))
    inner = cells.value(row, "inner diameter")
    stated = cells.value(row, "wall") or (inner and (outer - inner) / 2)
    if stated and not any(abs(stated - wall) <= ROUNDING for wall in walls):
        place = (cells.places("wall") or cells.places("inner diameter"))[0]
        raise InputError(
            f"column {place.title} fits none of the schedules' walls. Delete one or the other, "
            f'or choose it: columns = {{ "{place.column.name}" = {place.position + 1} }}.'
        )
    return walls


def unread_schedules(table: Table) -> list[str]:
    """A warning for each column that may hold a schedule or its walls, but is not understood."""
    other = re.compile(r"weight|mass|kg|lb|wt|pres|psi|bar|pa\b|price|cost|area|vol", re.IGNORECASE)
    return [
        f"column {shown(header)} is not understood, so it is not used. Head a schedule's walls "
        "as 'Sch 40 [mm]', and a column of schedules as 'Schedule'."
        for header in table.reading.unread_columns
        if "schedule" in words_of(header) and not other.search(header)
    ]
