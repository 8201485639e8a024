"""A study with its exchanger fixed, to rate again without typing it."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from hxcore.errors import InputError
from hxcore.reading.toml import read_toml
from hxcore.report.files import check_reports, plugin_files, write_all
from hxcore.resolve.fixed_exchanger import fixed_exchanger, in_own_words, repointed
from hxcore.results.rating import Design
from hxcore.study.study import Study
from hxcore.study.writing import plain_keys, to_toml

SUFFIXES = (".toml",)
_HEADING = "# A design's study, with its exchanger fixed. `hxcore rate` gives its values again.\n"


def save(design: Design, path: Path) -> None:
    if design.best is None:
        raise InputError(f"{path}: there is no design to save, since none meets the study.")
    problem = design.best._solved.problem
    check_reports([path], problem.study, plugin_files(problem.registry), SUFFIXES)
    keys = _as_typed(problem.study, plain_keys(problem.study))
    fixed = fixed_exchanger(problem, design.best._solved.bank)
    keys["exchanger"] = in_own_words(fixed, keys.get("exchanger", {}))
    # The limits and the waived rules stay. How the search ran is no part of the exchanger.
    search = {
        key: v for key, v in keys.pop("search", {}).items() if key in ("min_overdesign", "waive")
    }
    keys |= {"search": search} if search else {}
    folder = Path(os.path.realpath(path)).parent
    write_all({path: (_HEADING + to_toml(repointed(keys, problem, folder))).encode()})


def _as_typed(study: Study, keys: dict[str, Any]) -> dict[str, Any]:
    """The keys, each in the user's own words and units where the study's file still agrees."""

    def merged(now: Any, read: Any, typed: Any) -> Any:
        if now == read and not hasattr(typed, "isoformat"):
            return typed
        if all(isinstance(each, Mapping) for each in (now, read, typed)):
            return {key: merged(v, read.get(key), typed.get(key)) for key, v in now.items()}
        return now

    if study._path:
        with suppress(InputError):
            typed = read_toml(study._folder / study._path.name)
            read = plain_keys(Study.read(typed))
            tables = {key: merged(v, read.get(key), typed.get(key)) for key, v in keys.items()}
            return tables | {key: keys[key] for key in ("project",) if key in keys}
    return keys
