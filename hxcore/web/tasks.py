"""What a worker process is asked to do. It keeps its last results, to show them in other ways."""

import json
import uuid
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from hxcore.display import using
from hxcore.errors import InputError
from hxcore.jobs import design, rate
from hxcore.jobs.choosing import chosen
from hxcore.jobs.watched_choice import with_recommendation
from hxcore.reading.text import carrying
from hxcore.report.files import report_content
from hxcore.results.rating import Design, Rating
from hxcore.study.study import Study, placed
from hxcore.web import view
from hxcore.web.document import study_keys
from hxcore.web.folder import Folder
from hxcore.web.plugins import registry_of

#: Told the stage, and how many of how many are done. It raises KeyboardInterrupt to stop the work.
Watcher = Callable[[str, int, int], None]
UNTITLED = "Untitled.toml"
#: For each job, how many results are kept.
_KEPT = 3


class Held(NamedTuple):
    """A run's result, with the recommended design if that is another; and the study as typed."""

    job: str
    parts: dict[str, Design | Rating]
    path: Path
    text: str


class Tasks:
    """One worker's methods, which the server calls by name."""

    def __init__(self, folder: Folder, plugins: tuple[Path, ...], watcher: Watcher) -> None:
        self._folder, self._plugins, self._watcher = folder, plugins, watcher
        self._held: dict[str, Held] = {}

    def prepare(self) -> None:
        """Load the plugins before anyone waits for them."""
        registry_of(self._plugins)

    def as_json(self, job: str, keys: dict[str, Any]) -> str:
        """What `--json` prints."""
        return json.dumps(self._result(job, self._folder.study(keys)).to_dict(), allow_nan=False)

    def run(self, job: str, text: str, name: str, units: str) -> dict[str, Any]:
        """Run a study's text. `name` is its file's, if it has one."""
        with using(units):
            study = self._folder.study(study_keys(text), name)
            path = study._folder / Path(name or UNTITLED).name
            result = self._result(job, placed(study, path))
            parts = {"result": result}
            if isinstance(result, Design) and result.best:
                self._watcher("Choosing the design to recommend", 0, 0)
                result = with_recommendation(result, partial(self._watcher, "recommendation"))
                parts["result"], bought = result, result.recommended
                if bought and result.best and bought.exchanger != result.best.exchanger:
                    parts["recommended"] = chosen(result, "recommended")
        for old in [key for key, held in self._held.items() if held.job == job][: 1 - _KEPT]:
            del self._held[old]
        self._held[run := uuid.uuid4().hex] = Held(job, parts, path, text)
        self._watcher("Drawing", 0, 0)
        return self.overview(run, units)

    def _result(self, job: str, study: Study) -> Design | Rating:
        registry = registry_of(self._plugins)
        if job != "design":
            self._watcher("Rating" if job == "rate" else "Simulating", 0, 0)
            return (rate.rate if job == "rate" else rate.simulate)(study, registry)
        stage = "candidates" if design.is_exact(study) else "trials"
        self._watcher("Preparing the search", 0, 0)
        return design.design(study, registry, lambda done, total: self._watcher(stage, done, total))

    def overview(self, run: str, units: str) -> dict[str, Any]:
        held = self._find(run)
        with using(units):
            return {"run": run} | view.overview(held.parts, study_keys(held.text))

    def details(self, run: str, part: str, units: str) -> dict[str, Any]:
        with using(units):
            return view.details(self._find(run, part).parts[part])

    def report(self, run: str, part: str, units: str, suffix: str) -> bytes:
        held = self._find(run, part)
        # The datasheet quotes the study as it was run, whatever is on disk.
        with using(units), carrying({held.path.as_posix(): held.text.encode()}):
            return report_content(held.parts[part], suffix)

    def _find(self, run: str, part: str = "result") -> Held:
        if run not in self._held or part not in self._held[run].parts:
            raise InputError("This result is no longer held. Run the study again.")
        return self._held[run]
