"""What the records share that can be read from a table's file."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from hxcore.errors import located

if TYPE_CHECKING:
    from hxcore.reading.layout import ColumnChoice
    from hxcore.reading.table import Reading


@dataclass(frozen=True, kw_only=True)
class TableRecord:
    name: str
    source: str = ""
    warnings: Sequence[str] = ()
    reading: Reading | None = field(default=None, compare=False, repr=False)

    @classmethod
    def from_file(
        cls,
        path: str | os.PathLike[str],
        name: str | None = None,
        *,
        source: str | None = None,
        sheet: str | int | None = None,
        columns: ColumnChoice | None = None,
        units: Mapping[str, str] | None = None,
    ) -> Self:
        """Read the table from a file.

        A bad row of pipes or sections is left out, with a warning. One of fouling is an error,
        since without it a smaller resistance might apply.

        Args:
            path: of a CSV, TSV, XLSX, XLS or ODS file.
            name: left out, the file's own.
            source: where its values come from, for results to cite. Left out, the file's name.
            sheet: a workbook's sheet, by name or by number from 1.
            columns: our column names, each with the file's header or column number from 1; or our
                names in the file's order.
            units: our column names, each with its unit.
        """
        return cls._read(Path(path), name, source, sheet=sheet, columns=columns, units=units)

    @classmethod
    def _read(
        cls, path: Path, name: str | None = None, source: str | None = None, **options: Any
    ) -> Self:
        """As `from_file`, with every option of the table's reader."""
        with located(path):
            own, warnings, reading = cls._read_rows(path, **options)
            return cls(
                name=name or path.stem,
                source=source or path.name,
                warnings=[f"{path.name}: {warning}" for warning in warnings],
                reading=reading,
                **own,
            )

    @staticmethod
    def _read_rows(path: Path, **options: Any) -> RowsRead:
        raise NotImplementedError


#: The field that holds the rows, by its name; the reader's warnings; and how it read the file.
RowsRead = tuple[dict[str, Any], Sequence[str], "Reading"]
