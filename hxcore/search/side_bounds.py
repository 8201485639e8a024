"""What is certain of one stream's side, for each cross-section, leg and count of paths."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from hxcore.hardware.banks import Banks
from hxcore.hardware.cross_sections import CrossSections
from hxcore.resolve.problem import ResolvedCase
from hxcore.resolve.space import Space
from hxcore.search.bounds import SLACK, stream_bounds
from hxcore.search.slices import DrivingForce, driving_force, slices_of
from hxcore.thermal.limits import ROUNDING
from hxcore.thermal.segments import LEAST_DIFFERENCE
from hxcore.thermal.service import HOT
from hxcore.units import Array, Integers, Mask

#: The first axis of `DrivingForce` for a split bank, after counter-current (0) and cocurrent (1).
IN_SPLIT_BANK = 2


def spare(case: ResolvedCase) -> float:
    """The least installed area, over the required, that is acceptable."""
    return max(1 + case.limits.min_overdesign, 0.0) * (1 - ROUNDING)


@dataclass
class SideBounds:
    """Least values on the outside area, by band of the wall, slice up to the outlet, and row."""

    film: Array  #: its resistance, where the film works
    resistance: Array  #: of film, fins and fouling
    gradient: Array
    fouling: Array  #: by row
    #: The resistance and the gradient anywhere: in series, then split. A split stream goes farther.
    least: Array
    wall_distance: Array
    driving_force: DrivingForce

    def integrals(self, rows: Integers, kind: Integers, others: Array) -> tuple[Array, Array]:
        """The least ∫ dA and ∫ gradient dA from inlet to outlet, where the resistances besides
        this side's come to `others` or more.

        Wherever the wall lies, the heat flux is held by the whole resistance, by the film across
        its own difference, and by all else across what is left.
        """
        area, friction = np.zeros((2, len(rows)))
        near, far = self.wall_distance[..., None]
        rest = others + self.fouling[rows]
        for place, heat in enumerate(self.driving_force.heat):
            widest = self.driving_force.widest[kind, place]
            each = (self.resistance[:, place].take(rows, axis=1) + others) / widest
            if len(near) > 1:
                own = self.film[:, place] / np.maximum(far[:, place], LEAST_DIFFERENCE)
                left = np.maximum(widest - near[:, place], LEAST_DIFFERENCE)
                each = np.maximum(np.maximum(each, own.take(rows, axis=1)), rest / left)
            area += heat * each.min(axis=0)
            friction += heat * (each * self.gradient[:, place].take(rows, axis=1)).min(axis=0)
        return SLACK * area, SLACK * friction

    def excess(self) -> Array:
        """By kind and row: the area that its resistance takes beyond the least anywhere."""
        beyond_least: Array = self.resistance.min(axis=0) - self.least[0, 0]
        return SLACK * self.driving_force.conductance @ beyond_least


def side_bounds(
    case: ResolvedCase,
    side: int,
    space: Space,
    sections: CrossSections,
    paths: Integers,
    in_tube: bool,
) -> SideBounds:
    """The rows are all the sections for the first length of leg, then for the next."""
    service, stream, lengths = case.service, case.service.streams[side], len(space.legs)
    distinct, back = _distinct(np.stack([*_shape(sections, in_tube), paths]))
    rows, length = np.tile(distinct, lengths), np.repeat(np.arange(lengths), len(distinct))
    hot_inside: Mask = np.full(len(rows), in_tube == (side == HOT))
    banks = Banks(
        sections.take(rows), space.leg_length[length], space.legs[length],
        hot_inside, hot_inside & False, paths[rows], paths[rows],
    )  # fmt: skip
    slices = slices_of(service, side)
    film, gradient, deposits = stream_bounds(
        service, side, banks, slices, spare(case), space.hairpins[-1]
    )
    if not in_tube:
        # Friction feels the fins' roots, which lie beyond the wall that the film feels.
        gradient = np.minimum.accumulate(gradient[::-1], axis=0)[::-1]
    back = (back + len(distinct) * np.arange(lengths)[:, None]).ravel()
    own = np.tile(np.arange(len(sections)), lengths)
    series = ~slices.beyond
    # Past the outlet, only the extremes are of use.
    highest_film, least_gradient = film.max(axis=(0, 1))[back], gradient.min(axis=(0, 1))[back]
    film, gradient = (each[:, series].take(back, axis=-1) for each in (film, gradient))

    flow_area = paths * (sections.tube_area if in_tube else sections.annulus_area)
    velocity = stream.flow / stream.mean_density / flow_area
    fouling, _ = stream.fouling.at(velocity, max(stream.inlet, stream.outlet), service.hot.inlet)
    ratio = sections.area_ratio[own] if in_tube else 1.0
    fouling = (fouling[own] + deposits[back]) * ratio

    def resistance(film: Array) -> Array:
        # Film × efficiency rises with the film, but the efficiency alone may be as high as 1.
        efficiency = 1.0 if in_tube else sections.surface_efficiency(np.minimum(film, 1e12), own)
        return ratio / (film * efficiency) + fouling

    in_series = resistance(film)
    least = [
        [in_series.min(axis=(0, 1)), resistance(highest_film)],
        [gradient.min(axis=(0, 1)), least_gradient],
    ]
    slices = slices.take(series)
    return SideBounds(
        ratio / film, in_series, gradient, fouling, np.array(least), slices.wall_distance,
        driving_force(service, side, slices),
    )  # fmt: skip


def _shape(sections: CrossSections, in_tube: bool) -> list[Array]:
    """All that a stream feels of a section: the tube feels nothing of the outer pipe."""
    pipe: list[Any] = [sections.inner_outside, sections.tubes, sections.surface.choice]
    pipe += [sections.surface.outside_area, sections.surface.outside_metal, sections.surface.height]
    if in_tube:
        return [*pipe, sections.inner_bore, sections.roughness]
    return [*pipe, sections.outer_bore, sections.annulus_roughness, sections.nozzle_diameter]


def _distinct(columns: Array) -> tuple[Integers, Integers]:
    """The first of each set of equal columns, and each column's place among those."""
    order = np.lexsort(columns)
    new = np.append(True, (np.diff(columns[:, order]) != 0).any(axis=0))
    back = np.empty_like(order)
    back[order] = np.cumsum(new) - 1
    return order[new], back
