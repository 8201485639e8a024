"""A table file that a study names, with what its reader cannot tell by itself."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import model_validator

from hxcore.errors import InputError, shown
from hxcore.study.base import KeyFault, StudyTable
from hxcore.study.fields import by, text

#: Keys whose text may be the path of a file.
FILE_KEYS = ("file", "catalog", "inner", "outer", "sections")


def path_text(value: object) -> str:
    return text(os.fspath(value) if isinstance(value, os.PathLike) else value)


def _label(value: object) -> str | int:
    return value if isinstance(value, int) and not isinstance(value, bool) else text(value)


def _columns(value: object) -> dict[str, str | int] | tuple[str, ...]:
    if isinstance(value, list | tuple) and all(isinstance(name, str) for name in value):
        return tuple(value)
    if not isinstance(value, Mapping):
        raise InputError(f'expected a table such as {{ wall = "Thk" }}, not {shown(value)}.')
    return {text(name): _label(column) for name, column in value.items()}


def _units(value: object) -> dict[str, str]:
    if not isinstance(value, Mapping):
        raise InputError(f'expected a table such as {{ wall = "mm" }}, not {shown(value)}.')
    return {text(name): text(unit) for name, unit in value.items()}


class TableFile(StudyTable):
    file: Annotated[str | None, by(path_text)] = None
    sheet: Annotated[str | int | None, by(_label)] = None
    columns: Annotated[Any, by(_columns)] = None
    units: Annotated[dict[str, str] | None, by(_units)] = None

    @model_validator(mode="after")
    def _options_have_a_file(self) -> Self:
        for key, value in self.options().items():
            if value is not None and self.file is None:
                raise KeyFault(key, "says how to read a file. Name the `file`, or leave this out.")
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
