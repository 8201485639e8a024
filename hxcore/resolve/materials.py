"""The materials that `[exchanger]` offers for each pipe."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hxcore import defaults
from hxcore.contracts.catalog import Pipe
from hxcore.contracts.material import Material
from hxcore.errors import InputError, located
from hxcore.registry import Entry, Registry, named, pick
from hxcore.resolve.corrosion import Exposure, cheapest_metal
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
    #: Whether the two choices are those for the hot stream inside, and for the cold one.
    by_route: bool


def resolve_materials(
    exchanger: Exchanger,
    pipe_choices: PipeChoices,
    registry: Registry,
    notes: Notes,
    exposures: Sequence[Exposure],
) -> MaterialChoices:
    """The study's, else the catalog's, else the cheapest that the corrosion table leaves.

    An outer pipe with none has the material that the catalog names for the inner one.
    """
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
            places[name] = place(name) if name and known else -1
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
            if (inner < 0).any():
                tube, shells = _assumed(exchanger, exposures, registry, notes)
                inner = np.where(inner < 0, place(tube), inner)
                outer = np.where(outer < 0, [place(shell) for shell in shells], outer)
                inner = np.broadcast_to(inner, outer.shape)
    materials = list(found.values())
    names = [
        materials[a].name + f" in {materials[b].name}" * int(a != b)
        for a, b in zip(inner[0], outer[0], strict=True)
    ]
    return MaterialChoices(materials, inner, outer, names, not pairs and len(names) > 1)


def _assumed(
    exchanger: Exchanger, exposures: Sequence[Exposure], registry: Registry, notes: Notes
) -> tuple[str, list[str]]:
    """The inner pipe's metal, and the outer's: one, or one for each stream that may be inside."""
    if exchanger.wall_conductivity is not None:
        notes.assume("exchanger.material", _STAND_IN)
        return defaults.MATERIAL, [defaults.MATERIAL]
    tube = cheapest_metal(exposures, registry, inner=True)
    shells = {
        annulus: cheapest_metal([e for e in exposures if e.side == annulus], registry, inner=False)
        for inside, annulus in (("hot", "cold"), ("cold", "hot"))
        if inside in choices(exchanger.inner_stream, ("hot", "cold"))
    }
    distinct, text = list(dict.fromkeys(shells.values())), tube
    if distinct != [tube]:
        outer = (f"{shell} round the {side} stream" for side, shell in shells.items())
        text += f", in an outer pipe of {' or '.join(outer if distinct[1:] else distinct)}"
    if fluids := dict.fromkeys(each.fluid for each in exposures if each.limits):
        text += (
            f": the cheapest that the corrosion table does not reject for {' and '.join(fluids)}; "
            "for a materials engineer to confirm"
        )
    notes.assume("exchanger.material", text)
    return tube, distinct


def _pairs(given: str | Pair) -> list[tuple[str, str]]:
    if isinstance(given, str):
        return [(given, given)]
    return [(inner, outer) for inner in choices(given.inner) for outer in choices(given.outer)]
