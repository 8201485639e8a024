"""What `[exchanger]` offers to build with: any pipes together, or the rows of a list."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import prod
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from hxcore import defaults
from hxcore.contracts.catalog import Pipe
from hxcore.contracts.section import Section, SectionCatalog
from hxcore.errors import InputError, located
from hxcore.hardware.surfaces import Enhancements
from hxcore.registry import Registry
from hxcore.resolve.notes import Notes
from hxcore.resolve.pipes import find_listing, resolve_pipes
from hxcore.resolve.surfaces import fins
from hxcore.study.exchanger import Exchanger, Fins
from hxcore.study.fields import choices
from hxcore.units import Integers

MOST_SECTIONS = 3_000_000


class SectionKey(NamedTuple):
    """A key's choices as text or SI numbers, and each section's place among them."""

    choices: list[Any]
    place: Integers


@dataclass(frozen=True)
class PipeChoices:
    """Pipes put together. Each array has, for each offer, its place in the list of that name."""

    inner_pipes: list[Pipe]
    outer_pipes: list[Pipe]
    tube_counts: Sequence[int]
    fin_sets: list[Enhancements]
    inner: Integers
    outer: Integers
    tubes: Integers
    fins: Integers
    #: The study's keys that tell the offers apart.
    keys: dict[str, SectionKey]
    #: Each offer's row, if they come from a list.
    rows: list[Section] = field(default_factory=list)
    #: For each pipe, by its `id`, the catalog and the value that name it in a study.
    typed: dict[int, tuple[Any, Any]] = field(default_factory=dict)


def resolve_pipe_choices(
    exchanger: Exchanger, registry: Registry, folder: Path, notes: Notes
) -> PipeChoices:
    if exchanger.sections is None and exchanger.section is None:
        return _combinations(exchanger, registry, folder, notes)
    if exchanger.sections is None:
        notes.assume("exchanger.sections", defaults.SECTIONS)
    with located("exchanger.sections"):
        given = exchanger.sections or defaults.SECTIONS
        catalog = find_listing(SectionCatalog, "sections", given, registry.sections, folder, notes)
    with located("exchanger.section"):
        named = {id(row): row for row in map(catalog.section, choices(exchanger.section))}
    rows = list(named.values() or catalog.sections)
    sizes = [(row.fins, row.fin_height, row.fin_thickness) for row in rows]
    distinct = {str(size): size for size in sizes}
    places = {text: place for place, text in enumerate(distinct)}
    each = np.arange(len(rows))
    return PipeChoices(
        [row.tube for row in rows], [row.shell for row in rows], [row.tubes for row in rows],
        [fins(*size, registry) for size in distinct.values()],
        each, each, each, np.array([places[str(size)] for size in sizes]),
        {"section": SectionKey([row.name for row in rows], each)}, rows,
    )  # fmt: skip


def _combinations(
    exchanger: Exchanger, registry: Registry, folder: Path, notes: Notes
) -> PipeChoices:
    inner_pipes, outer_pipes, typed = resolve_pipes(
        exchanger, registry, folder, notes, MOST_SECTIONS
    )
    counts, stated = choices(exchanger.tubes, (1,)), choices(exchanger.fins, ("none",))
    fin_sets = [
        fins(each.count, each.height, each.thickness, registry) if isinstance(each, Fins) else ()
        for each in stated
    ]
    names = {
        "inner_pipe": [pipe.name for pipe in inner_pipes],
        "outer_pipe": [pipe.name for pipe in outer_pipes],
        "tubes": list(counts),
        "fins": [_fins_name(each) for each in stated],
    }
    inner, outer, tubes, finned = places = every_way([len(each) for each in names.values()])
    keys = {
        key: SectionKey(each, at) for (key, each), at in zip(names.items(), places, strict=True)
    }
    return PipeChoices(
        inner_pipes, outer_pipes, counts, fin_sets, inner, outer, tubes, finned, keys, typed=typed
    )


def _fins_name(given: Fins | str) -> str:
    if isinstance(given, str):
        return given
    height, thickness = 1e3 * given.height.magnitude, 1e3 * given.thickness.magnitude
    return f"{given.count} × {height:g} × {thickness:g} mm"


def every_way(sizes: Sequence[int]) -> Integers:
    """The places in lists of these sizes, a row for each list, in every combination."""
    refuse_beyond(prod(sizes), MOST_SECTIONS, "cross-sections")
    return np.indices(sizes).reshape(len(sizes), -1)


def refuse_beyond(count: int, most: int, what: str) -> None:
    if count > most:
        raise InputError(
            f"exchanger: the choices make {count:,} {what}, and the limit is {most:,}. "
            "List fewer pipes or other choices."
        )
