"""One candidate as the `[exchanger]` of a study, which then rates as the candidate did."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from hxcore import defaults
from hxcore.hardware.banks import Banks
from hxcore.reading.text import is_file
from hxcore.registry import Entry, named
from hxcore.resolve.problem import Problem
from hxcore.study.exchanger import PLAIN, Exchanger
from hxcore.study.fields import choices
from hxcore.study.files import FILE_KEYS
from hxcore.study.writing import plain_keys


def fixed_exchanger(problem: Problem, banks: Banks, row: int = 0) -> dict[str, Any]:
    """The keys that leave only this candidate, as plain values."""
    space, stated = problem.space, problem.study.exchanger
    number = banks.sections.number[row]
    keys: dict[str, Any] = {}
    if listing := space.row(number):
        keys |= {"sections": stated.sections or defaults.SECTIONS, "section": listing.name}
    else:
        (inner_catalog, inner), (outer_catalog, outer) = (
            space.pipe_choices.typed[id(pipe)] for pipe in space.pipes(number)
        )
        differ = inner_catalog and outer_catalog and inner_catalog != outer_catalog
        pair = {"inner": inner_catalog, "outer": outer_catalog}
        keys["catalog"] = pair if differ else inner_catalog or outer_catalog
        keys |= {"inner_pipe": inner, "outer_pipe": outer, "tubes": int(banks.sections.tubes[row])}
    keys |= {
        "leg_length": f"{float(banks.leg_length[row])!r} m",
        "legs": int(banks.legs[row]),
        "hairpins": int(banks.counted[row]),
        "inner_stream": "hot" if banks.hot_inside[row] else "cold",
        "inner_paths": int(banks.inner_paths[row]),
        "annulus_paths": int(banks.annulus_paths[row]),
        "direction": "cocurrent" if banks.cocurrent[row] else "counter",
    }
    is_steel = all(each.name == defaults.MATERIAL for each in space.materials_of(number))
    if stated.material is not None or not (is_steel or space.pipes(number)[0].material):
        inner, outer = (
            each.name
            if named(problem.registry.materials, each.name) == [each]
            else f"{each.origin.plugin}:{each.name}"
            for each in space.materials_of(number)
        )
        keys["material"] = inner if inner == outer else {"inner": inner, "outer": outer}
    for key in ("fins", "surface", "wall_conductivity", "roughness", "nozzle_diameter"):
        if offered := choices(getattr(stated, key)):
            keys[key] = offered[space.section_keys[key].place[number]]
    keys["corrosion_allowance"] = stated.corrosion_allowance
    if space.corrosion is not None and space.corrosion[:, number].any():
        inner, outer = (f"{1e3 * each:g} mm" for each in space.corrosion[:, number])
        keys["corrosion_allowance"] = inner if inner == outer else {"inner": inner, "outer": outer}
    return {key: value for key, value in plain_keys(keys).items() if value not in ("none", PLAIN)}


def in_own_words(keys: Mapping[str, Any], typed: Mapping[str, Any]) -> dict[str, Any]:
    """The same keys, each as the user typed it where one of their choices means the same."""

    def meaning(key: str, value: Any) -> Any:
        return plain_keys(Exchanger.read({key: value}))

    def own(key: str, value: Any) -> Any:
        words = typed[key] if isinstance(typed[key], list) else [typed[key]]
        return next((word for word in words if meaning(key, word) == meaning(key, value)), value)

    return {key: own(key, value) if key in typed else value for key, value in keys.items()}


def repointed(value: Any, problem: Problem, folder: Path | None = None, key: str = "") -> Any:
    """With each file's path from the new folder if it is in there, and otherwise in full."""
    if isinstance(value, Mapping):
        return {
            name: item if name == "material" else repointed(item, problem, folder, name)
            for name, item in value.items()
        }
    if isinstance(value, list):
        return [repointed(item, problem, folder, key) for item in value]
    if not isinstance(value, str) or key not in FILE_KEYS:
        return value
    registry, file = problem.registry, problem.study._folder / os.path.expanduser(value)
    listings: list[Entry[Any]] = [*registry.catalogs, *registry.sections]
    if (key != "file" and named(listings, value)) or not is_file(file):
        return value
    file = file.resolve()
    return (file.relative_to(folder) if folder and file.is_relative_to(folder) else file).as_posix()
