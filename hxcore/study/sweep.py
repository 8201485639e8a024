"""A table whose columns override a study's keys, one study to a row."""

import re
import tomllib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hxcore.errors import InputError, located
from hxcore.reading.cells import decimals_of, is_blank
from hxcore.reading.column_units import split_multiplier
from hxcore.reading.grid import Row, StoredNumber, check_size
from hxcore.reading.numbers import decimal_mark, plain, split_number
from hxcore.reading.other_columns import DATUM, direction_in
from hxcore.reading.rows import TextRows, read_rows
from hxcore.study.study import Study, changed
from hxcore.study.sweep_headers import ColumnKey, column_key
from hxcore.study.writing import plain_keys, toml_value

if TYPE_CHECKING:
    import pandas

#: Keys of which "none" is a value, and no blank.
_MAY_BE_NONE = re.compile(r"fins|fittings|mixture")
#: Their cells may start with a digit, as "1,2-dichloroethane" does, and yet are no numbers.
_TEXT_KEYS = (
    "title",
    "name",
    "fluid",
    "file",
    "catalog",
    "inner_pipe",
    "outer_pipe",
    "material",
    "inner",
    "outer",
    "sections",
    "section",
    "tag",
    "client",
    "site",
    "document",
    "revision",
    "date",
    "currency",
)


@dataclass(frozen=True)
class SweepRow:
    """`cells` are as typed, by heading. There is a study, or else the row's fault."""

    number: int
    cells: dict[str, str]
    study: Study | None
    fault: str = ""


def read_sweep(
    study: Study, source: "Path | pandas.DataFrame", sheet: str | int | None
) -> tuple[list[SweepRow], list[str]]:
    """The rows, and what the user should know of how they were read."""
    with located(source if isinstance(source, Path) else "table"):
        if isinstance(source, Path):
            table = read_rows(source, sheet=sheet, is_heading=_names_a_key)
        else:
            table = _frame_rows(source)
        keys = _column_keys(table)
    warnings = [
        f"the column {heading!r} is no key, and is only copied to the results."
        for heading, key in zip(table.header, keys, strict=True)
        if not key
    ]
    numeric = [at for at, key in enumerate(keys) if key and not key[0].endswith(_TEXT_KEYS)]
    decimals = decimals_of(table.rows, numeric, warnings)
    rows = []
    for row in table.rows:
        cells = dict(zip(table.header, row.cells, strict=True))
        try:
            changes = dict(_changes(row, keys, decimals.of))
            rows.append(SweepRow(row.number, cells, changed(study, changes)))
        except InputError as fault:
            rows.append(SweepRow(row.number, cells, None, str(fault)))
    return rows, [*warnings, *table.warnings]


def _frame_rows(frame: "pandas.DataFrame") -> TextRows:
    """A DataFrame as its file would be read, in which the header is row 1."""
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    if frame.empty:
        raise InputError("the DataFrame has no rows. Add some.")
    check_size(*frame.shape)
    values = frame.astype(object).where(frame.notna(), "").itertuples(index=False)
    rows = (Row(number, tuple(map(_cell, row))) for number, row in enumerate(values, start=2))
    return TextRows(tuple(str(name).strip() for name in frame.columns), tuple(rows), ())


def _cell(value: Any) -> str:
    if isinstance(value, Real) and not isinstance(value, bool):
        return StoredNumber(str(value).removesuffix(".0"))
    if isinstance(value, dict | list | tuple):
        return toml_value(plain_keys(value))
    return str(plain_keys(value) if hasattr(value, "units") else value).strip()


def _column_keys(table: TextRows) -> list[ColumnKey | None]:
    keys = [column_key(heading) for heading in table.header]
    named = [key.name for key in keys if key]
    if not named:
        raise InputError(
            "no column names a key of the study. Head them as hot.flow, or hot.flow [kg/h]."
        )
    for names in named, table.header:
        for twice in (name for name in names if names.count(name) > 1):
            raise InputError(f"two columns are headed {twice!r}. Keep one.")
    for at in (at for at, key in enumerate(keys) if not key):
        _refuse_meaningful(table.header[at], {row.cells[at] for row in table.rows}, named)
    return keys


def _changes(
    row: Row, keys: list[ColumnKey | None], decimal_of: Callable[[Row, int], str]
) -> Iterator[tuple[str, Any]]:
    for at, (key, cell) in enumerate(zip(keys, row.cells, strict=True)):
        is_choice = key and cell.lower() == "none" and _MAY_BE_NONE.search(key.name)
        if key and (is_choice or not is_blank(cell)):
            with located(key.name):
                value = _value(cell, *key, decimal_of(row, at))
            yield key.name, value


def _refuse_meaningful(heading: str, cells: set[str], named: list[str]) -> None:
    """A column that is only copied may not change what the others mean."""
    cells = {cell for cell in cells if not is_blank(cell)}
    if cells and all(map(direction_in, cells)) and "exchanger.direction" not in named:
        raise InputError(f"the column {heading!r} gives directions. Head it exchanger.direction.")
    has_pressure = any(name.endswith("pressure") for name in named)
    if has_pressure and cells and all(len(cell) > 1 and DATUM.fullmatch(cell) for cell in cells):
        raise InputError(
            f"the column {heading!r} says gauge or absolute, and would not be applied. "
            "Delete it, and write that in each pressure's unit: barg or bara."
        )


def _names_a_key(cell: str) -> bool:
    try:
        return column_key(cell[:200]) is not None
    except InputError:
        return False


def _value(cell: str, key: str, unit: str, decimal: str) -> Any:
    """A cell as the study file would hold it."""
    if cell[0] in "[{":
        with suppress(tomllib.TOMLDecodeError, RecursionError):
            return tomllib.loads(f"value = {cell}")["value"]
        raise InputError("a list or a table in a cell is written as in the study file. Fix it.")
    parts = None if key.endswith(_TEXT_KEYS) else split_number(plain(cell), decimal)
    if parts is None:
        return cell
    if parts[1]:
        # The key's own reader knows nothing of the table's decimal mark.
        return f"{parts[0]!r} {parts[1]}" if decimal_mark(plain(cell)) == "?" else cell
    scale, unit = split_multiplier(plain(unit))
    return f"{parts[0] * scale!r} {unit}" if unit else parts[0]
