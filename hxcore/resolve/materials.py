"""The materials that `[exchanger]` offers for each pipe."""

from dataclasses import dataclass

import numpy as np

from hxcore import defaults
from hxcore.contracts.catalog import Pipe
from hxcore.contracts.material import Material
from hxcore.errors import InputError, located
from hxcore.registry import Entry, Registry, named, pick
from hxcore.resolve.notes import Notes
from hxcore.resolve.pipe_choices import PipeChoices
from hxcore.study.exchanger import Exchanger, Pair
from hxcore.study.fields import choices
from hxcore.units import Integers

_STAND_IN = "not given: the default's roughness, strength and density stand in"


@dataclass(frozen=True)
class MaterialChoices:
    """`inner` and `outer` are places in `materials`, by offer and then by choice."""

    materials: list[Entry[Material]]
    inner: Integers
    outer: Integers
    names: list[str]


def resolve_materials(
    exchanger: Exchanger, pipe_choices: PipeChoices, registry: Registry, notes: Notes
) -> MaterialChoices:
    """The study's, else the catalog's, else steel. An outer pipe with none has the inner's."""
    found: dict[int, Entry[Material]] = {}

    def place(name: str) -> int:
        entry = pick(registry.materials, name, "material")
        found.setdefault(id(entry), entry)
        return list(found).index(id(entry))

    def listed(pipes: list[Pipe], *, needed: bool) -> Integers:
        """Each pipe's own material; -1 where it has no known one."""
        places = {}
        for name in dict.fromkeys(pipe.material for pipe in pipes):
            known = name and named(registry.materials, name)
            if name and not known and needed and exchanger.wall_conductivity is None:
                raise InputError(
                    f"left out, and the catalog's pipes are of {name!r}, which is no known "
                    "material. Name one from `hxcore list materials`, or give "
                    "exchanger.wall_conductivity."
                )
            if not known and needed:
                stated = exchanger.wall_conductivity is not None
                notes.assume("exchanger.material", _STAND_IN if stated else defaults.MATERIAL)
            places[name] = place(name) if name and known else -1
            if places[name] < 0 and needed:
                places[name] = place(defaults.MATERIAL)
        return np.array([places[pipe.material] for pipe in pipes])

    with located("exchanger.material"):
        pairs = [pair for given in choices(exchanger.material) for pair in _pairs(given)]
        if pairs:
            stated = np.array(list(dict.fromkeys((place(a), place(b)) for a, b in pairs))).T
            inner, outer = np.broadcast_to(
                stated[:, None], (2, len(pipe_choices.inner), len(stated[0]))
            )
        else:
            inner = listed(pipe_choices.inner_pipes, needed=True)[pipe_choices.inner, None]
            outer = listed(pipe_choices.outer_pipes, needed=False)[pipe_choices.outer, None]
            outer = np.where(outer < 0, inner, outer)
    materials = list(found.values())
    names = [
        materials[a].name + f" in {materials[b].name}" * int(a != b)
        for a, b in zip(inner[0], outer[0], strict=True)
    ]
    return MaterialChoices(materials, inner, outer, names)


def _pairs(given: str | Pair) -> list[tuple[str, str]]:
    if isinstance(given, str):
        return [(given, given)]
    return [(inner, outer) for inner in choices(given.inner) for outer in choices(given.outer)]
