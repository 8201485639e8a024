"""The served folder: its study files, and the rule that nothing outside it is touched."""

import hashlib
import os
import re
import threading
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

from hxcore.errors import InputError, located, shown
from hxcore.reading.text import decode, read_bytes
from hxcore.study.base import StudyTable
from hxcore.study.files import FILE_KEYS
from hxcore.study.study import Study, under_case
from hxcore.writing import write_whole

#: How far the list of studies looks, so that serving a home folder stays quick.
_DEPTH, _MOST_FOLDERS, _MOST_STUDIES = 3, 2000, 500
_PLAIN_SQLITE = re.compile(r"sqlite:///(?!file:)([^?{}\n]+)")
_saving = threading.Lock()


class ConflictError(InputError):
    """The file on disk is not the one that the page last saw."""


class Folder:
    """Reads and writes within one folder, wherever a name or a link may point."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.root = Path(os.path.realpath(path))
        if not os.path.isdir(self.root):
            raise InputError(f"{os.fspath(path)}: there is no such folder. Name one that exists.")

    def inside(self, typed: str, start: Path | None = None) -> Path:
        """Where a path leads, through any links. It need not exist."""
        try:
            path = (start or self.root) / os.path.expanduser(typed)
            # On Windows, even to look at another drive may call on another machine.
            real = Path(os.path.realpath(path)) if _drive(path) == _drive(self.root) else None
            # At a loop of links, realpath gives up and leaves the rest of the path unresolved.
            if real and any(map(os.path.islink, (real, *real.parents))):
                real = None
        except (OSError, ValueError):
            raise InputError(f"{shown(typed)} cannot be the name of a file. Correct it.") from None
        if real is None or not real.is_relative_to(self.root):
            raise InputError(
                f"{shown(typed)} leads outside the served folder, and the workbench touches "
                "nothing there. Copy the file into the folder, or serve a folder that holds it."
            )
        if os.path.exists(real) and not (os.path.isfile(real) or os.path.isdir(real)):
            raise InputError(f"{shown(typed)} is a pipe or a device. Name an ordinary file.")
        return real

    def study(self, keys: object, name: str = "") -> Study:
        """The study of these keys, if all that it names is inside. `name` is its file's."""
        folder = self._study_path(name).parent if name else self.root
        study = Study.read(keys)._with_origin(folder=folder.as_posix())
        self._check_files(study, study._folder, ())
        for number, case in enumerate(study.case, start=1):
            self._check_files(under_case(study, case), study._folder, ("case", str(number)))
        if study.search.storage is not None:
            with located("search.storage"):
                self._check_storage(study.search.storage, study._folder)
        return study

    def _check_files(self, value: object, start: Path, place: tuple[str, ...]) -> None:
        if isinstance(value, StudyTable):
            # A case's overrides are still as typed. They are checked once they have been read.
            value = {key: item for key, item in value.stated().items() if key != "case"}
        if isinstance(value, Mapping):
            for key, item in value.items():
                self._check_files(item, start, (*place, str(key)))
        elif isinstance(value, tuple | list):
            for item in value:
                self._check_files(item, start, place)
        elif isinstance(value, str) and place[-1] in FILE_KEYS:
            with located(".".join(place)):
                self.inside(value, start)

    def _check_storage(self, url: str, start: Path) -> None:
        plain = _PLAIN_SQLITE.fullmatch(url)
        if not plain or re.search("[{}]", unquote(plain[1])):
            raise InputError(
                "the workbench opens no database server, and takes no options in an address. "
                'Name an SQLite file in the served folder, such as "sqlite:///runs.db".'
            )
        # A % may or may not start an escape, and SQLite keeps more files beside its own.
        for typed in {plain[1], unquote(plain[1])}:
            for ending in ("", "-journal", "-wal", "-shm"):
                self.inside(name := os.fspath(Path(typed)) + ending, start)
                # SQLAlchemy takes out each ".." before any link is followed.
                self.inside(os.path.normpath(start / os.path.expanduser(name)))

    def _study_path(self, name: str) -> Path:
        """As named and not resolved, since a study's own paths start from there."""
        with located("file name"):
            if not name.lower().endswith(".toml") or name.startswith("~"):
                raise InputError(f"{shown(name)} is no study's name. Give one such as cooler.toml.")
            real = self.inside(name)
            self.inside(os.path.dirname(name))
            if real.suffix.lower() != ".toml":
                raise InputError(f"{shown(name)} is a link to another kind of file. Give another.")
        return self.root / name

    def studies(self) -> list[str]:
        """The study files, in the folder and a few levels below it."""
        found: list[str] = []
        for count, (top, folders, files) in enumerate(os.walk(self.root)):
            here = Path(top).relative_to(self.root)
            deeper = len(here.parts) < _DEPTH and count < _MOST_FOLDERS
            folders[:] = sorted(each for each in folders if deeper and not each.startswith("."))
            for file in sorted(files, key=str.casefold):
                if file.lower().endswith(".toml") and file != "pyproject.toml":
                    found += [name] if self._opens(name := (here / file).as_posix()) else []
        return found[:_MOST_STUDIES]

    def _opens(self, name: str) -> bool:
        try:
            return os.path.isfile(self._study_path(name))
        except InputError:
            return False

    def open(self, name: str) -> tuple[str, str]:
        """A study's text, and the version to give back when it is saved."""
        path = self._study_path(name)
        with located(name):
            data = read_bytes(path)
            return decode(data).text, _version(data)

    def save(self, name: str, text: str, version: str) -> str:
        """Write over the version that was opened, or else only a new file. Gives its version."""
        path = Path(os.path.realpath(self._study_path(name)))
        with _saving:
            with located(name):
                before = read_bytes(path) if os.path.lexists(path) else None
            if before is not None and _version(before) != version:
                cause = "has changed on disk since it was opened" if version else "already exists"
                raise ConflictError(f"{name} {cause}, and was left alone. Give another name.")
            if before is not None and not os.access(path, os.W_OK):
                raise InputError(f"{name} is read-only, and was left alone. Give another name.")
            data = text.replace("\n", "\r\n" if b"\r\n" in (before or b"") else "\n").encode()
            mode = None if before is None else path.stat().st_mode
            write_whole(path, data, overwrite=before is not None)
            if mode is not None:
                with suppress(OSError):  # Some shared drives have no modes.
                    path.chmod(mode)
        return _version(data)


def _drive(path: Path) -> str:
    return path.drive.casefold()


def _version(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
