"""Candidates that differ only in their count of hairpins, and what is certain about them."""

from dataclasses import dataclass, replace

import numpy as np

from hxcore.columns import Columns, runs
from hxcore.hardware.banks import Banks
from hxcore.resolve.problem import Problem
from hxcore.resolve.space import Space
from hxcore.thermal.limits import ROUNDING, Performance
from hxcore.thermal.transfer import terminal_densities
from hxcore.units import Array, Integers, Mask


class Counts:
    """The counts of hairpins that each route allows, in one sorted array to search."""

    def __init__(self, space: Space) -> None:
        steps, self._block = np.unique(space.routes.step, return_inverse=True)
        self._stride = int(space.hairpins[-1]) + 2
        allowed = [space.hairpins[space.hairpins % step == 0] for step in steps]
        self.values = np.concatenate(allowed)
        self._keys = np.concatenate([n * self._stride + each for n, each in enumerate(allowed)])

    def first_from(self, route: Integers, least: Array) -> Integers:
        """The place of each route's first count that is at least `least`."""
        count = np.ceil(np.clip(least, 0, self._stride - 1)).astype(np.int64)
        return self._keys.searchsorted(self._block[route] * self._stride + count)


@dataclass
class Groups(Columns):
    """Only the counts at `first` up to, but not at, `stop` can meet the limits."""

    section: Integers
    length: Integers
    route: Integers
    first: Integers
    stop: Integers
    area_bound: Array  #: by case: at most the required area
    gradient_bound: Array  #: by case and stream: at most the worst path's
    drop_bound: Array  #: the same of its friction, with any count that has area enough

    def banks(self, space: Space, hairpins: Integers | None = None) -> Banks:
        return space.banks(self.section, self.length, self.route, hairpins)

    def unsplit(self, space: Space) -> Mask:
        return space.routes.step[self.route] == 1  # type: ignore[no-any-return]

    def narrowed(self, problem: Problem, counts: Counts) -> "Groups":
        """With the counts cut to those that the areas and gradients allow; some may keep none."""
        space = problem.space
        length = (space.leg_length * space.legs)[self.length]
        area = space.sections.perimeter[self.section] * length
        routes = space.routes
        in_tube = np.stack([routes.hot_inside, ~routes.hot_inside])
        paths = np.where(in_tube, routes.inner_paths, routes.annulus_paths)
        least, most = np.zeros(len(self)), space.most_hairpins(self.section, self.length)
        for place, case in enumerate(problem.cases):
            spare = max(1 + case.limits.min_overdesign, 1e-300)
            least = np.maximum(least, self.area_bound[place] * spare / area)
            for side, stream in enumerate(case.service.streams):
                allowed = case.limits.streams[side].max_pressure_drop
                if (
                    stream.pressure_is_stated
                    and case.limits.check_outlet
                    and not stream.stated_at_outlet
                ):
                    allowed = min(allowed, stream.fluid.pressure)
                per_hairpin = self.gradient_bound[place, side] * length / paths[side, self.route]
                most = np.minimum(most, allowed / np.maximum(per_hairpin, 1e-30))
                most[self.drop_bound[place, side] > allowed * (1 + 2 * ROUNDING)] = 0
        first = counts.first_from(self.route, least * (1 - 2 * ROUNDING))
        stop = counts.first_from(self.route, np.floor(most * (1 + 2 * ROUNDING)) + 1)
        return replace(self, first=first, stop=stop)

    def members(self, counts: Counts) -> tuple[Integers, Integers]:
        """Each candidate's group, and its count of hairpins."""
        group, place = runs(np.maximum(self.stop - self.first, 0))
        return group, counts.values[self.first[group] + place]

    def most_favourable(self, problem: Problem, banks: Banks) -> list[Performance]:
        """For each case, values that the rating of these banks cannot better."""
        drops = np.maximum(self.gradient_bound * banks.path_length, self.drop_bound)
        return [
            Performance(
                overdesign=banks.area / self.area_bound[place] - 1,
                pressure_drop=drops[place],
                losses=drops[place],
                extreme_outlet=np.array([[stream.outlet] for stream in case.service.streams]),
                densities=terminal_densities(case.service),
            )
            for place, case in enumerate(problem.cases)
        ]
