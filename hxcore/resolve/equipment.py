"""The hardware of candidates, as cost models, rules and objectives are told of it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from hxcore import defaults
from hxcore.contracts.candidates import CANDIDATE_UNITS
from hxcore.contracts.catalog import Pipe
from hxcore.contracts.cost import Equipment
from hxcore.contracts.material import Material
from hxcore.contracts.section import Section
from hxcore.hardware.banks import Banks
from hxcore.resolve.space import Space
from hxcore.study.exchanger import PLAIN
from hxcore.units import Array, Integers, Mask, magnitude, quantity


def by_material(space: Space, banks: Banks) -> Iterator[Mask]:
    """The candidates of each pair of materials. Plugins are told of one pair at a time."""
    number = banks.sections.number
    pair = space.material[number] * len(space.materials) + space.outer_material[number]
    for place in np.flatnonzero(np.bincount(pair)):
        yield pair == place


@dataclass(frozen=True)
class EquipmentValues:
    """Each value of `Equipment` in SI units, for candidates of one material."""

    space: Space
    banks: Banks
    design_pressure: float
    prices: Mapping[str, Any]

    def equipment(self) -> Equipment:
        values: dict[str, Any] = {}
        for name in (field.name for field in fields(Equipment)):
            value, unit = EQUIPMENT_VALUES[name](self), CANDIDATE_UNITS[name]
            value = value.copy() if isinstance(value, np.ndarray) else value
            values[name] = value if unit is None or value is None else quantity(value, unit)
        return Equipment(**values)

    @property
    def length(self) -> Array:
        return self.banks.hairpin_length * self.banks.counted

    @property
    def materials(self) -> list[Material]:
        return [each.record for each in self.space.materials_of(self.banks.sections.number[0])]

    @property
    def surface(self) -> Any:
        surfaces = self.banks.sections.surface
        names = ([each.record.name for each in choice] for choice in surfaces.choices)
        shown = [next((name for name in own if name != defaults.FINS), PLAIN) for own in names]
        return np.array(shown)[surfaces.choice]

    @property
    def section(self) -> Any:
        names = np.array([row.name for row in self.space.pipe_choices.rows] or [""])
        return names[self.space.offer[self.banks.sections.number] % len(names)]

    @property
    def hygienic_tube(self) -> Any:
        choices, offer = self.space.pipe_choices, self.space.offer[self.banks.sections.number]
        return np.array([pipe.hygienic for pipe in choices.inner_pipes])[choices.inner[offer]]

    def volume(self, part: str) -> Array:
        return self.length * self.banks.sections.metal[part]

    def price(self, records: Sequence[Pipe | Section], place: Integers | None = None) -> Array:
        """`place` is each offer's among the records, if not its own."""
        offer = self.space.offer[self.banks.sections.number]
        if not records:
            return np.full(len(offer), np.nan)
        prices = np.array([np.nan if each.price is None else each.price for each in records])
        return prices[offer if place is None else place[offer]]


def _density(material: Material) -> Any:
    return None if material.density is None else magnitude(material.density, "kg/m^3")


EQUIPMENT_VALUES: dict[str, Callable[[EquipmentValues], Any]] = {
    "area": lambda e: e.banks.area,
    "bare_area": lambda e: e.length * e.banks.sections.bare_perimeter,
    "hairpins": lambda e: e.banks.counted.astype(float),
    "legs": lambda e: e.banks.legs,
    "tubes": lambda e: e.banks.sections.tubes,
    "inner_paths": lambda e: e.banks.inner_paths.astype(float),
    "annulus_paths": lambda e: e.banks.annulus_paths.astype(float),
    "leg_length": lambda e: e.banks.leg_length,
    "inner_pipe_length": lambda e: e.length * e.banks.sections.tubes,
    "outer_pipe_length": lambda e: e.length,
    "inner_pipe_diameter": lambda e: e.banks.sections.inner_outside,
    "outer_pipe_diameter": lambda e: e.banks.sections.outer_outside,
    "inner_pipe_volume": lambda e: e.volume("inner_pipe"),
    "outer_pipe_volume": lambda e: e.volume("outer_pipe"),
    "fin_volume": lambda e: e.volume("fin"),
    "insert_volume": lambda e: e.volume("insert"),
    "inner_pipe_price": lambda e: e.price(
        e.space.pipe_choices.inner_pipes, e.space.pipe_choices.inner
    ),
    "outer_pipe_price": lambda e: e.price(
        e.space.pipe_choices.outer_pipes, e.space.pipe_choices.outer
    ),
    "section_price": lambda e: e.price(e.space.pipe_choices.rows),
    "surface": lambda e: e.surface,
    "section": lambda e: e.section,
    "fin_count": lambda e: e.banks.sections.surface.fin_count,
    "material": lambda e: e.materials[0].name,
    "density": lambda e: _density(e.materials[0]),
    "outer_material": lambda e: e.materials[1].name,
    "outer_density": lambda e: _density(e.materials[1]),
    "relative_price": lambda e: e.materials[0].relative_price,
    "outer_relative_price": lambda e: e.materials[1].relative_price,
    "hygienic_tube": lambda e: e.hygienic_tube,
    "design_pressure": lambda e: e.design_pressure,
    "prices": lambda e: e.prices,
}
