"""Keeps a sweep's finished rows beside its report, each under a hash of all that it depends on."""

import json
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from importlib.metadata import distributions
from pathlib import Path

import hxcore
from hxcore.errors import InputError
from hxcore.fingerprints import digest, plugin_contents
from hxcore.jobs.portable_study import PortableStudy
from hxcore.jobs.sweep_rows import Outcome
from hxcore.reading.text import carrying, read_bytes
from hxcore.registry import Registry
from hxcore.study.files import named_files
from hxcore.study.study import Study
from hxcore.study.writing import plain_keys
from hxcore.writing import write_whole


class Journal:
    """A file with a line of JSON for each finished row. A line cut short by a kill is ignored.

    Args:
        report: the file that the journal stands beside; None to keep nothing.
        keys: each row's hash, by its number. A row that has none is not kept.
        tell: told if the journal cannot be written.
    """

    def __init__(
        self, report: Path | None, keys: Mapping[int, str], tell: Callable[[str], None]
    ) -> None:
        self.path = report and report.with_name(f".{report.name}.rows")
        self.keys, self.tell = keys, tell

    def finished(self) -> dict[int, Outcome]:
        stored = {}
        if self.path:
            with suppress(OSError), self.path.open("rb") as lines:
                for line in lines:
                    with suppress(ValueError, TypeError, KeyError):
                        entry = json.loads(line)
                        stored[entry["key"]] = entry["outcome"]
        return {number: stored[key] for number, key in self.keys.items() if key in stored}

    def add(self, number: int, outcome: Outcome) -> None:
        if not self.path:
            return
        try:
            with self.path.open("ab") as file:
                file.write(self._line(number, outcome))
        except OSError as error:
            self.tell(f"{self.path}: cannot be written ({error.strerror}), so rows are not kept.")
            self.path = None

    def drop_outdated(self, outcomes: Mapping[int, Outcome]) -> None:
        """Once every row is done, so that the file does not grow from run to run."""
        if self.path:
            lines = b"".join(self._line(*each) for each in outcomes.items())
            with suppress(InputError):  # The longer file serves as well.
                write_whole(self.path, lines, overwrite=True)

    def _line(self, number: int, outcome: Outcome) -> bytes:
        # An error may have a cause that no hash shows, so its row is always tried again.
        if number not in self.keys or outcome["status"] == "error":
            return b""
        # The newline comes first, to end a line that was cut short.
        return b"\n" + json.dumps({"key": self.keys[number], "outcome": outcome}).encode()


def row_keys(job: str, portable: PortableStudy, studies: Mapping[int, Study]) -> dict[int, str]:
    """Each row's hash: of its study, the files that it names, the plugins and the versions."""
    shared = digest([job, portable.units, hxcore.__version__, *_software(portable)])
    with carrying(dict(portable.files)):
        return {
            number: digest([shared, *_inputs(study)])
            for number, study in studies.items()
            if isinstance(study.search.sampler, str)  # A sampler object has a state of its own.
        }


def _inputs(study: Study) -> Iterator[str | bytes]:
    yield json.dumps(plain_keys(study), default=repr)
    yield repr([study.hot._origin.flow_in_gallons, study.cold._origin.flow_in_gallons])
    for path in named_files(study, study._folder):
        with suppress(InputError):  # It is a registered name, or else the row will be an error.
            yield read_bytes(path)


def _software(portable: PortableStudy) -> Iterator[str | bytes]:
    # Any installed package may supply a plugin with its numbers.
    yield from sorted({f"{each.name} {each.version}" for each in distributions()})
    # The bytes that the rows will run on, even if a file has been edited since it was packed.
    with carrying(dict(portable.files)):
        yield from plugin_contents(Registry(portable.plugins))
    yield from portable.plugin_tables
