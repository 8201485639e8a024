"""A table file that a study names, with what its reader cannot tell by itself."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, Self

from pydantic import model_validator

from hxcore.study.base import KeyFault, StudyTable
from hxcore.study.fields import (
    TEXT,
    key,
    named,
    takes,
    text,
)

#: Keys whose text may be the path of a file.
FILE_KEYS = ("file", "catalog", "inner", "outer", "sections")


@takes(TEXT)
def path_text(value: object) -> Any:
    return text(os.fspath(value) if isinstance(value, os.PathLike) else value)


@takes({"type": ["string", "integer"]})
def _label(value: object) -> str | int:
    return value if isinstance(value, int) and not isinstance(value, bool) else text(value)


_BY_NAME = named(_label, 'wall = "Thk"')


@takes(_BY_NAME.schema, {"type": "array", "items": TEXT})
def _columns(value: object) -> Any:
    if isinstance(value, list | tuple) and all(isinstance(name, str) for name in value):
        return tuple(value)
    return _BY_NAME(value)


class TableFile(StudyTable):
    """A table in a file."""

    file: str | None = key(path_text, "A CSV file or a workbook, from the study's folder.")
    sheet: str | int | None = key(_label, "The workbook's sheet, by name or number.")
    columns: Any = key(_columns, "Which column is which, where hxcore cannot tell.")
    units: dict[str, str] | None = key(
        named(text, 'wall = "mm"'), "For columns whose headings give none."
    )

    @model_validator(mode="after")
    def _options_have_a_file(self) -> Self:
        for name, value in self.options().items():
            if value is not None and self.file is None:
                raise KeyFault(name, "says how to read a file. Name the `file`, or leave this out.")
        return self

    def path(self, folder: Path) -> Path:
        return folder / os.path.expanduser(self.file or "")

    def options(self) -> dict[str, Any]:
        return {"sheet": self.sheet, "columns": self.columns, "units": self.units}


def named_files(value: object, folder: Path, key: str = "") -> Iterator[Path]:
    """Every value of a study that may name a file, in its cases too. A catalog needs no `file`."""
    if isinstance(value, StudyTable):
        value = value.stated()
    if isinstance(value, Mapping):
        for name, item in value.items():
            yield from named_files(item, folder, name)
    elif isinstance(value, tuple | list):
        for item in value:
            yield from named_files(item, folder, key)
    elif isinstance(value, str | os.PathLike) and key in FILE_KEYS:
        yield folder / os.path.expanduser(value)
