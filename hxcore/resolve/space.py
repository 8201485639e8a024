"""The candidates that `[exchanger]` leaves open."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from hxcore.contracts.catalog import Pipe
from hxcore.contracts.material import Material
from hxcore.contracts.section import Section
from hxcore.errors import InputError, listed, located
from hxcore.hardware.banks import Banks
from hxcore.hardware.cross_sections import CrossSections
from hxcore.hardware.surfaces import Surfaces
from hxcore.registry import Entry, Registry
from hxcore.resolve.corrosion import Exposure
from hxcore.resolve.materials import resolve_materials
from hxcore.resolve.notes import Notes
from hxcore.resolve.pipe_choices import (
    PipeChoices,
    SectionKey,
    every_way,
    refuse_beyond,
    resolve_pipe_choices,
)
from hxcore.resolve.pipe_fit import check_fit
from hxcore.resolve.routes import Routes, resolve_routes
from hxcore.resolve.surfaces import label, resolve_surfaces
from hxcore.study.exchanger import PLAIN, Exchanger, Pair
from hxcore.study.fields import Range, choices
from hxcore.units import Array, Integers, Mask, magnitude
from hxcore.wording import hold

DEFAULT_LEG_LENGTHS = (3.0, 6.0)
DEFAULT_HAIRPINS = tuple(range(1, 61))
DEFAULT_PATHS = tuple(range(1, 9))
DEFAULT_MIN_GAP = 0.003
MOST_CANDIDATES = 2_000_000_000
_OVERRIDES = ("wall_conductivity", "roughness", "nozzle_diameter")


@dataclass(frozen=True)
class Space:
    """Every cross-section, with every length, route and count of hairpins that the route allows.

    `offer`, `material` and `outer_material` are each section's place in those lists.
    """

    pipe_choices: PipeChoices
    materials: list[Entry[Material]]
    offer: Integers
    material: Integers
    outer_material: Integers
    #: The study's keys that make up a section. No two sections agree in them all.
    section_keys: dict[str, SectionKey]
    sections: CrossSections
    leg_length: Array
    legs: Array
    #: By section and length: whether it is made in that length.
    lengths_made: Mask
    #: By section: the most hairpins that can be had.
    stock: Array
    routes: Routes
    hairpins: Integers
    #: The widest gap of any section that fits, for when `min_gap` leaves none.
    widest_gap: float
    #: Where the outer metal depends on the stream in it: the section that stands for each one
    #: with the hot stream inside, and with the cold one.
    by_route: Integers | None = None
    #: Each section's inner and outer corrosion allowance, where they are assumed.
    corrosion: Array | None = None

    def banks(
        self, section: Integers, length: Integers, route: Integers, hairpins: Integers | None
    ) -> Banks:
        if self.by_route is not None:
            section = self.by_route[np.where(self.routes.hot_inside[route], 0, 1), section]
        return Banks(
            sections=self.sections.take(section),
            leg_length=self.leg_length[length],
            legs=self.legs[length],
            hairpins=hairpins,
            **vars(self.routes.take(route)),
        )

    def most_hairpins(self, section: Integers, length: Integers) -> Array:
        """What can be had of these sections in these lengths."""
        return np.where(self.lengths_made[section, length], self.stock[section], 0.0)

    def pipes(self, section: int) -> tuple[Pipe, Pipe]:
        """The inner one and the outer."""
        pipe_choices, offer = self.pipe_choices, self.offer[section]
        return pipe_choices.inner_pipes[pipe_choices.inner[offer]], pipe_choices.outer_pipes[
            pipe_choices.outer[offer]
        ]

    def row(self, section: int) -> Section | None:
        """Its row in a list of sections, if it came from one."""
        return self.pipe_choices.rows[self.offer[section]] if self.pipe_choices.rows else None

    def materials_of(self, section: int) -> tuple[Entry[Material], Entry[Material]]:
        """The inner pipe's and the outer's."""
        return self.materials[self.material[section]], self.materials[self.outer_material[section]]

    @cached_property
    def candidates(self) -> int:
        count = 0
        for step, routes in zip(*np.unique(self.routes.step, return_counts=True), strict=True):
            counts = self.hairpins[self.hairpins % step == 0].searchsorted(self.stock, "right")
            count += int(routes) * int(counts @ self.lengths_made.sum(axis=1))
        return count if self.by_route is None else count // 2


def resolve_space(
    exchanger: Exchanger,
    registry: Registry,
    folder: Path,
    notes: Notes,
    exposures: Sequence[Exposure],
    *,
    single: bool,
) -> Space:
    """Its walls are not checked yet: that needs the streams."""
    pipe_choices = resolve_pipe_choices(exchanger, registry, folder, notes)
    if single:
        _require_one(exchanger, pipe_choices)
    metals = resolve_materials(exchanger, pipe_choices, registry, notes, exposures)
    surfaces = resolve_surfaces(exchanger, registry)
    overrides = [_numbers(getattr(exchanger, key), (np.nan,)) for key in _OVERRIDES]
    sizes = [len(pipe_choices.inner), len(metals.names), len(surfaces), *map(len, overrides)]
    offer, metal, surface, *override = every_way(sizes)
    material, outer_material = metals.inner[offer, metal], metals.outer[offer, metal]
    conductivity, roughness, nozzle = (own[at] for own, at in zip(overrides, override, strict=True))

    def of_material(stated: Array, name: str, unit: str, which: Integers) -> Array:
        own = [magnitude(getattr(entry.record, name), unit) for entry in metals.materials]
        return np.where(np.isnan(stated), np.take(own, which), stated)

    inner_outside, inner_bore = _diameters(pipe_choices.inner_pipes)[:, pipe_choices.inner[offer]]
    outer_outside, outer_bore = _diameters(pipe_choices.outer_pipes)[:, pipe_choices.outer[offer]]
    enhancements = tuple(fins + other for fins in pipe_choices.fin_sets for other in surfaces)
    choice = pipe_choices.fins[offer] * len(surfaces) + surface
    with located("exchanger.surface"):
        surface_columns = Surfaces.of(enhancements, choice, inner_bore, inner_outside)
    sections = CrossSections(
        number=np.arange(len(offer)),
        inner_bore=inner_bore,
        inner_outside=inner_outside,
        outer_bore=outer_bore,
        outer_outside=outer_outside,
        tubes=np.array(pipe_choices.tube_counts, dtype=float)[pipe_choices.tubes[offer]],
        surface=surface_columns,
        wall_conductivity=of_material(conductivity, "conductivity", "W/(m*K)", material),
        roughness=of_material(roughness, "roughness", "m", material),
        outer_roughness=of_material(roughness, "roughness", "m", outer_material),
        nozzle_diameter=np.nan_to_num(nozzle),
        wall_utilisation=np.zeros((2, len(offer))),
    )
    fits = check_fit(sections, pipe_choices, offer, notes)
    # A listed section is made as it is, so only the study's own `min_gap` can rule it out.
    (min_gap,) = _numbers(exchanger.min_gap, (0.0 if pipe_choices.rows else DEFAULT_MIN_GAP,))
    kept = fits if single else fits & (sections.gap >= min_gap - 1e-9)
    widest_gap = float(sections.gap[fits].max())
    is_fixed = exchanger.inner_pipe is not None and exchanger.outer_pipe is not None
    if is_fixed and exchanger.min_gap is None and not kept.any():
        kept = fits
        notes.warn(
            "narrow-gap",
            f"The gap between these pipes is at most {hold(widest_gap, 'diameter')}, under the "
            f"usual {hold(min_gap, 'diameter')}. It blocks easily, and the inner pipe must be "
            "well centred.",
        )
    sections, offer = sections.take(kept), offer[kept]
    sections.number = np.arange(len(sections))

    keys: dict[str, tuple[Sequence[Any], Integers]] = {
        "material": (metals.names, metal),
        "surface": ([label(each) or PLAIN for each in surfaces], surface),
    }
    for key, values, at in zip(_OVERRIDES, overrides, override, strict=True):
        keys[key] = values.tolist(), at
    leg_length, legs, made = _lengths(exchanger, pipe_choices)
    stock = [np.inf if row.stock is None or single else row.stock for row in pipe_choices.rows]
    hairpins = np.unique(choices(exchanger.hairpins, DEFAULT_HAIRPINS))
    by_route = None
    if metals.by_route:
        twins = np.stack([np.flatnonzero(metal[kept] == place) for place in (0, 1)])
        by_route = np.empty((2, len(offer)), dtype=np.int64)
        by_route[:, twins[0]] = by_route[:, twins[1]] = twins
    space = Space(
        pipe_choices=pipe_choices,
        materials=metals.materials,
        offer=offer,
        material=material[kept],
        outer_material=outer_material[kept],
        section_keys={
            **{
                k: SectionKey(_distinct(names), at[offer])
                for k, (names, at) in pipe_choices.keys.items()
            },
            **{k: SectionKey(_distinct(names), at[kept]) for k, (names, at) in keys.items()},
        },
        sections=sections,
        leg_length=leg_length,
        legs=legs,
        lengths_made=made[offer]
        if pipe_choices.rows
        else np.broadcast_to(True, (len(offer), len(legs))),
        stock=np.array(stock, dtype=float)[offer] if stock else np.full(len(offer), np.inf),
        routes=resolve_routes(exchanger, hairpins, (1,) if single else DEFAULT_PATHS),
        hairpins=hairpins,
        widest_gap=widest_gap,
        by_route=by_route,
    )
    refuse_beyond(space.candidates, MOST_CANDIDATES, "candidates")
    return space


def _lengths(exchanger: Exchanger, pipe_choices: PipeChoices) -> tuple[Array, Array, Mask]:
    """Each length of leg with each count of legs, and which of them each listed row comes in."""
    own = [0.0 if row.leg_length is None else row.leg_length.magnitude for row in pipe_choices.rows]
    stated = _numbers(exchanger.leg_length, DEFAULT_LEG_LENGTHS).tolist()
    lengths = dict.fromkeys([*(() if own and all(own) else stated), *filter(None, own)])
    leg_length, legs = np.array(list(product(lengths, choices(exchanger.legs, (2,))))).T
    fixed = np.array(own)[:, None]
    return leg_length, legs, np.where(fixed > 0, fixed == leg_length, np.isin(leg_length, stated))


def _distinct(names: Sequence[Any]) -> list[Any]:
    """Numbered, where two catalogs share a name."""
    if len(set(names)) == len(names):
        return list(names)
    return [f"{name} ({place})" for place, name in enumerate(names, start=1)]


def _numbers(given: Any, default: tuple[float, ...]) -> Array:
    return np.array([value.magnitude for value in choices(given)] or default, dtype=float)


def _diameters(pipes: list[Pipe]) -> Array:
    """The outside ones, then the bores."""
    outside, wall = np.array([[p.outer_diameter.magnitude, p.wall.magnitude] for p in pipes]).T
    return np.stack([outside, outside - 2 * wall])


def _require_one(exchanger: Exchanger, pipe_choices: PipeChoices) -> None:
    needed = (
        ["section"] * (len(pipe_choices.rows) > 1)
        if pipe_choices.rows
        else ["inner_pipe", "outer_pipe"]
    )
    if not (pipe_choices.rows and all(row.leg_length is not None for row in pipe_choices.rows)):
        needed.append("leg_length")
    needed += ["hairpins", "inner_stream"]
    missing = [f"exchanger.{key}" for key in needed if getattr(exchanger, key) is None]
    if missing:
        raise InputError(
            f"{listed(missing)}: missing. One exchanger is needed here: describe it under "
            "[exchanger], or run `hxcore design` to find one."
        )
    for key, value in exchanger.stated().items():
        if _holds_several(value) and key != "catalog":
            raise InputError(
                f"exchanger.{key}: holds several choices, but one exchanger is needed here. "
                "Give one value, or run `hxcore design` to choose."
            )


def _holds_several(value: Any) -> bool:
    if isinstance(value, Range):
        return bool(value.min != value.max)
    if isinstance(value, Pair):
        return _holds_several(value.inner) or _holds_several(value.outer)
    return isinstance(value, tuple) and (len(value) > 1 or _holds_several(value[0]))
