"""A pipe catalog's file, in long form or with a column of walls for each schedule."""

import os
from collections import Counter
from statistics import median
from typing import NamedTuple, Unpack

from hxcore.errors import InputError, listed, shown
from hxcore.reading.cells import Cells, refuse_date
from hxcore.reading.columns import refuse_faults
from hxcore.reading.grid import Row
from hxcore.reading.header_words import words_of
from hxcore.reading.layout import read_column_choice
from hxcore.reading.other_columns import name_unused
from hxcore.reading.pipe_columns import COLUMNS, DERIVED, infer_units, size_of
from hxcore.reading.pipe_names import dimensions_name, schedule_name, size_name
from hxcore.reading.pipe_walls import (
    ROUNDING,
    schedule_walls,
    unread_schedules,
    without_false_schedules,
    without_identifiers,
)
from hxcore.reading.table import Reading, Table, TableOptions, left_out, open_table, rows_named


class PipeRow(NamedTuple):
    """One pipe, in metres. `bore_error` is how far a stated bore is from what the wall implies."""

    number: int
    names: tuple[str, ...]
    outer_diameter: float
    wall: float
    price: float | None
    material: str | None
    bore_error: float = 0.0


class PipeRows(NamedTuple):
    pipes: list[PipeRow]
    warnings: tuple[str, ...]
    reading: Reading


def read_pipe_table(
    path: str | os.PathLike[str], *, max_pipes: int | None = None, **options: Unpack[TableOptions]
) -> PipeRows:
    """Read pipes, leaving out with a warning each row that cannot be right.

    `max_pipes` is the most that a search can pair with each other. Beyond it, reading stops.
    """
    table = open_table(path, COLUMNS, **options)
    chosen = {column.name for column, _ in read_column_choice(options.get("columns"), COLUMNS)}
    if "inner diameter" not in chosen:
        table = without_identifiers(table)
    table.cells.refuse_duplicate_columns()
    table.warnings.extend(unread_schedules(table))
    table = without_false_schedules(table, bool(chosen & {"wall", "inner diameter"}))
    table, inferred = infer_units(table)
    told = " ".join(table.warnings)
    unread = (header for header in table.reading.unread_columns if shown(header) not in told)
    table.warnings.extend(name_unused(unread, harmless=DERIVED))
    series = _series_word(table)
    pipes: list[PipeRow] = []
    faults: dict[int, str] = {}
    unpriced: list[int] = []
    names: set[str] = set()
    for row in table.rows:
        try:
            found = _pipes_of(row, table, series, unpriced)
        except InputError as error:
            faults[row.number] = str(error)
            continue
        pipes += found
        names.update(pipe.names[0].casefold() for pipe in found)
        if max_pipes is not None and len(names) > max_pipes:
            raise InputError(
                f"it holds more than {max_pipes:,} pipes, the limit for a search that tries each "
                "inside each. List some as inner_pipe or outer_pipe, or cut the catalog down."
            )
    if inferred and (
        len(faults) > len(table.rows) / 4
        or median(pipe.wall / pipe.outer_diameter for pipe in pipes) < 0.01
    ):
        first = f" Row {min(faults)}: {faults[min(faults)]}" if faults else ""
        raise InputError(
            f"no unit is given for the {listed(inferred)}, and the likeliest one does not give "
            f"sound pipes. Put it in the header, or state it with `units`.{first}"
        )
    pipes = _with_distinct_names(_with_consistent_bores(pipes, faults, table.warnings), faults)
    refuse_faults(faults, len(table.rows) / 2 if pipes else 0)
    if unpriced:
        table.warnings.append(
            f"the price cannot be read, and is left blank, in {rows_named(unpriced)}."
        )
    return PipeRows(pipes, (*table.warnings, *left_out(faults)), table.reading)


def _series_word(table: Table) -> str | None:
    """If the names are of series, as type K and L are, the word to put between size and name."""
    cells = table.cells
    if not cells.places("name"):
        return None
    sizes: dict[str, set[str]] = {}
    for row in table.rows:
        if name := cells.text(row, "name"):
            size = (cells.text(row, column) for column in ("nps", "dn", "outer diameter"))
            sizes.setdefault(name, set()).add(next(filter(None, size), ""))
    if "type" in words_of(cells.places("name")[0].header) and all(
        len(name) <= 3 and name.isalpha() for name in sizes
    ):
        return "type "
    if not (cells.places("nps") or cells.places("dn")):
        return None
    return "" if 2 * sum(len(found) > 1 for found in sizes.values()) >= len(sizes) else None


def _outer_diameter(row: Row, cells: Cells) -> float:
    if (outer := cells.value(row, "outer diameter")) is not None:
        return outer
    if cells.places("outer diameter"):
        return cells.required(row, "outer diameter")
    return cells.required(row, "inner diameter") + 2 * cells.required(row, "wall")


def _pipes_of(row: Row, table: Table, series: str | None, unpriced: list[int]) -> list[PipeRow]:
    cells = table.cells
    cells.check_width(row)
    name, outer = cells.text(row, "name"), _outer_diameter(row, cells)
    size = size_of(row, cells, outer)
    refuse_date(name)
    if not 0.5e-3 <= outer <= 5:
        raise InputError(f"no pipe is {_mm(outer)} across. Check the value and its unit.")
    try:
        price = cells.value(row, "price")
    except InputError:
        price = None
        unpriced.append(row.number)
    material = cells.text(row, "material") or None

    if cells.places("schedule wall") or cells.places("schedule bore"):
        walls, bore_error = schedule_walls(row, cells, outer), 0.0
        if price is not None and len(walls) > 1:  # one price cannot be that of several walls
            price = None
            unpriced.append(row.number)
        size, name = size or name or cells.text(row, "outer diameter"), ""
    else:
        walls, bore_error = _one_wall(row, cells, outer)
    if not walls:
        raise InputError("it has no wall. Fill it in, or delete the row.")

    pipes = []
    for wall, schedules in walls.items():
        if not outer / 1000 <= wall < outer / 2:
            cause = "leaves no bore" if wall >= outer / 2 else "is too thin to be true"
            raise InputError(
                f"a wall of {_mm(wall)} {cause} in a pipe of {_mm(outer)}. "
                "Check both values and their units."
            )
        names = _names(name, size, series, schedules, dimensions_name(outer, wall))
        pipes.append(PipeRow(row.number, names, outer, wall, price, material, bore_error))
    return pipes


def _one_wall(row: Row, cells: Cells, outer: float) -> tuple[dict[float, list[str]], float]:
    """The row's wall with its schedules, and how far a stated bore is from what that implies."""
    wall, inner = cells.value(row, "wall"), cells.value(row, "inner diameter")
    bore_error = 0.0 if inner is None or wall is None else inner - (outer - 2 * wall)
    if wall is None:
        if inner is None:
            return {}, 0.0
        if inner >= outer:
            raise InputError(
                f"the bore, {_mm(inner)}, is not less than the outer diameter, {_mm(outer)}. "
                "Correct one of them."
            )
        wall = (outer - inner) / 2
    parts = (part for text in cells.texts(row, "schedule") for part in text.split("/"))
    return {wall: [schedule_name(part) or part.strip() for part in parts]}, bore_error


def _names(
    name: str, size: float | str, series: str | None, schedules: list[str], dimensions: str
) -> tuple[str, ...]:
    # "sch 40" is the name to show, before "sch 40S" and "STD".
    schedules.sort(key=lambda label: (not label.startswith("sch"), label.endswith("S")))
    stem = size_name(size) if isinstance(size, float) else size
    names = [f"{stem} {label}" for label in schedules if stem]
    if name and series is not None:
        names = [*(f"{one} {series}{name}" for one in names or [stem or dimensions]), *names, name]
    elif name:
        names.insert(0, name)
    return tuple(dict.fromkeys(names)) or (dimensions,)


def _with_consistent_bores(
    pipes: list[PipeRow], faults: dict[int, str], warnings: list[str]
) -> list[PipeRow]:
    """A wrong bore in a few rows is a typo. In most, it is an allowance for tolerance."""
    mismatched = [p for p in pipes if abs(p.bore_error) > min(ROUNDING, 0.02 * p.outer_diameter)]
    slight = [p for p in mismatched if abs(p.bore_error) < min(0.06 * p.outer_diameter, p.wall / 2)]
    if len(slight) > max(2, len(pipes) / 2):
        warnings.append(
            f"outer diameter, wall and inner diameter disagree in {len(slight)} of {len(pipes)} "
            f"rows, by up to {_mm(max(abs(pipe.bore_error) for pipe in slight))}. "
            "The outer diameter and the wall were used."
        )
        mismatched = list(set(mismatched) - set(slight))
    for pipe in mismatched:
        bore = pipe.outer_diameter - 2 * pipe.wall
        faults[pipe.number] = (
            f"the outer diameter and wall of {shown(pipe.names[0])} give a bore of {_mm(bore)}, "
            f"but its inner diameter is {_mm(bore + pipe.bore_error)}. Correct the wrong one."
        )
    return [pipe for pipe in pipes if pipe.number not in faults]


def _with_distinct_names(pipes: list[PipeRow], faults: dict[int, str]) -> list[PipeRow]:
    """Drop repeated rows, tell materials apart, and leave out pipes that contend for a name."""
    distinct: dict[tuple[object, ...], PipeRow] = {}
    for pipe in pipes:
        distinct.setdefault(pipe[1:], pipe)
    uses = Counter(pipe.names[0].casefold() for pipe in distinct.values())
    named: dict[str, list[PipeRow]] = {}
    for pipe in distinct.values():
        if uses[pipe.names[0].casefold()] > 1 and pipe.material:
            pipe = pipe._replace(names=(f"{pipe.names[0]} {pipe.material}", *pipe.names))
        named.setdefault(pipe.names[0].casefold(), []).append(pipe)
    for alternatives in named.values():
        if len(alternatives) > 1:
            rows = rows_named([pipe.number for pipe in alternatives])
            for pipe in alternatives:
                faults[pipe.number] = (
                    f"{rows} give different values for {shown(pipe.names[0])}. "
                    "Give each its own name, or delete the wrong one."
                )
    return [pipe for pipe, *_ in named.values() if pipe.number not in faults]


def _mm(length: float) -> str:
    return f"{length * 1e3:.5g} mm"
