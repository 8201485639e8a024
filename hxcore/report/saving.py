"""A study with its exchanger fixed, to rate again without typing it."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from hxcore import defaults
from hxcore.errors import InputError
from hxcore.hardware.banks import Banks
from hxcore.reading.text import is_file
from hxcore.reading.toml import read_toml
from hxcore.registry import Entry, named
from hxcore.report.files import check_reports, plugin_files, write_all
from hxcore.resolve.problem import Problem
from hxcore.results.parts import Construction
from hxcore.results.rating import Design
from hxcore.study.exchanger import PLAIN
from hxcore.study.fields import choices
from hxcore.study.files import FILE_KEYS
from hxcore.study.study import Study
from hxcore.study.writing import plain_keys, to_toml

SUFFIXES = (".toml",)
_HEADING = "# A design's study, with its exchanger fixed. `hxcore rate` gives its values again.\n"
_COUNTS_AND_ROUTE = (
    "legs", "hairpins", "inner_stream", "inner_paths", "annulus_paths", "direction",
)  # fmt: skip


def save(design: Design, path: Path) -> None:
    if design.best is None:
        raise InputError(f"{path}: there is no design to save, since none meets the study.")
    problem = design.best._solved.problem
    check_reports([path], problem.study, plugin_files(problem.registry), SUFFIXES)
    keys = _as_typed(problem.study, plain_keys(problem.study))
    keys["exchanger"] = fixed_exchanger(
        problem, design.best.exchanger, design.best._solved.bank, keys.get("exchanger", {})
    )
    # The limits and the waived rules stay. How the search ran is no part of the exchanger.
    search = {
        key: v for key, v in keys.pop("search", {}).items() if key in ("min_overdesign", "waive")
    }
    keys |= {"search": search} if search else {}
    folder = Path(os.path.realpath(path)).parent
    write_all({path: (_HEADING + to_toml(_repointed(keys, problem, folder))).encode()})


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


def fixed_exchanger(
    problem: Problem, built: Construction, bank: Banks, typed: Mapping[str, Any]
) -> dict[str, Any]:
    """The keys of `[exchanger]` that leave only this candidate, in the words of `typed`."""
    space, sections, stated = problem.space, bank.sections, problem.study.exchanger
    number = sections.number[0]

    def one(key: str, place: int) -> Any:
        """The chosen one of a key's choices, as it was typed if that can be told."""
        offered, words = choices(getattr(stated, key)), typed[key]
        words = words if isinstance(words, list) else [words]
        return words[place] if len(words) == len(offered) else plain_keys(offered[place])

    keys: dict[str, Any] = {}
    if built.section:
        keys |= {"sections": typed.get("sections", defaults.SECTIONS), "section": built.section}
    else:
        named_by = [space.pipe_choices.typed[id(pipe)] for pipe in space.pipes(number)]
        catalogs = {
            role: each[0]
            for role, each in zip(("inner", "outer"), named_by, strict=True)
            if each[0]
        }
        if catalogs:
            first, *_ = catalogs.values()
            keys["catalog"] = first if all(c == first for c in catalogs.values()) else catalogs
        for key, (catalog, pipe) in zip(("inner_pipe", "outer_pipe"), named_by, strict=True):
            keys[key] = pipe if catalog else one(key, choices(getattr(stated, key)).index(pipe))
        keys["tubes"] = built.tubes
    lengths = [each.magnitude for each in choices(stated.leg_length)]
    length = built.leg_length.magnitude
    keys["leg_length"] = (
        one("leg_length", lengths.index(length)) if length in lengths else f"{length!r} m"
    )
    keys |= {key: getattr(built, key) for key in _COUNTS_AND_ROUTE}
    if stated.material is not None:
        inner, outer = (
            each.name
            if named(problem.registry.materials, each.name) == [each]
            else f"{each.origin.plugin}:{each.name}"
            for each in space.materials_of(number)
        )
        keys["material"] = inner if inner == outer else {"inner": inner, "outer": outer}
    for key in ("fins", "surface", "wall_conductivity", "roughness", "nozzle_diameter"):
        if getattr(stated, key) is not None:
            keys[key] = one(key, space.section_keys[key].place[number])
    keys |= {key: typed[key] for key in ("corrosion_allowance",) if key in typed}
    return dict(plain_keys({key: v for key, v in keys.items() if v not in ("none", PLAIN)}))


def _repointed(value: Any, problem: Problem, folder: Path, key: str = "") -> Any:
    """With each file's path from the new folder if it is in there, and otherwise in full."""
    if isinstance(value, Mapping):
        return {
            name: item if name == "material" else _repointed(item, problem, folder, name)
            for name, item in value.items()
        }
    if isinstance(value, list):
        return [_repointed(item, problem, folder, key) for item in value]
    if not isinstance(value, str) or key not in FILE_KEYS:
        return value
    registry, file = problem.registry, problem.study._folder / os.path.expanduser(value)
    listings: list[Entry[Any]] = [*registry.catalogs, *registry.sections]
    registered = key != "file" and named(listings, value)
    if registered or not is_file(file):
        return value
    file = file.resolve()
    return (file.relative_to(folder) if file.is_relative_to(folder) else file).as_posix()
