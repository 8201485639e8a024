"""A study with all that another process, or another machine, needs to run it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from uuid import uuid4

from hxcore import display
from hxcore.errors import InputError, listed
from hxcore.fingerprints import versions
from hxcore.reading.text import carrying, read_bytes
from hxcore.registry import Registry
from hxcore.study.files import named_files
from hxcore.study.study import Study

_last_opened: dict[str, Registry] = {}


@dataclass(frozen=True)
class PortableStudy:
    """`files` holds the plugin files, the tables that they read, and those that studies name."""

    study: Study
    plugins: tuple[str, ...]
    installed: set[str]
    files: dict[str, bytes]
    plugin_tables: list[bytes]
    units: str
    identity: str = field(default_factory=lambda: uuid4().hex)

    @classmethod
    def pack(
        cls, study: Study, plugins: Iterable[Path], others: Iterable[Study] = ()
    ) -> "PortableStudy":
        paths, files = (
            tuple(Path(path).resolve().as_posix() for path in plugins),
            dict[str, bytes](),
        )
        with carrying(files):
            registry = Registry(paths)
            installed, tables = versions(registry), list(files.values())
            for path in {
                path for each in (study, *others) for path in named_files(each, each._folder)
            }:
                with suppress(InputError):  # The study that names it will say so.
                    read_bytes(path)
        return cls(study, paths, installed, files, tables, display.system())

    @contextmanager
    def opened(self) -> Iterator[Registry]:
        with carrying(dict(self.files)), display.using(self.units):
            if self.identity not in _last_opened:
                registry = Registry(self.plugins)
                if (own := versions(registry)) != self.installed:
                    raise InputError(
                        "a worker's plugins and libraries are not those installed here, so its "
                        f"results could differ. It has {_only(own, self.installed)}, and this "
                        f"machine has {_only(self.installed, own)}. "
                        "Install the same on every machine, or give a file with --plugin."
                    )
                _last_opened.clear()
                _last_opened[self.identity] = registry
            yield _last_opened[self.identity]


def _only(these: set[str], others: set[str]) -> str:
    return listed(sorted(these - others)) or "nothing more"
