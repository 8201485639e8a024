"""Cuts the space with tests that are cheap and certain.

A stream's film and gradient depend on its cross-section, leg and paths, which are far fewer than
the candidates, so the bounds are worked out on those and then looked up.
"""

from collections.abc import Callable, Iterator
from itertools import product

import numpy as np

from hxcore.hardware.banks import Banks
from hxcore.hardware.cross_sections import CrossSections
from hxcore.resolve.problem import Problem, ResolvedCase
from hxcore.search.bounds import conductance_bound, conductance_bound_at_any_u, least_swelling
from hxcore.search.groups import Counts, Groups
from hxcore.search.side_bounds import IN_SPLIT_BANK, SideBounds, side_bounds, spare
from hxcore.search.slices import slices_of
from hxcore.thermal.limits import ROUNDING, velocity_checks
from hxcore.thermal.service import COLD, HOT
from hxcore.thermal.transfer import terminal_densities
from hxcore.units import Array, Integers, Mask

#: Groups screened at a time, or fewer for each so many slices and bands. It bounds the memory.
CHUNK, _CELLS = 200_000, 50
Hopeful = Callable[[Integers, Integers], Mask]


def screened(
    problem: Problem, counts: Counts, hopeful: Hopeful | None = None
) -> Iterator[tuple[float, Groups]]:
    """The groups that may hold an acceptable candidate, a chunk at a time, with its share.

    Only the pairs of a section and a route that are `hopeful` are bounded.
    """
    space = problem.space
    every_route = np.arange(len(space.routes))
    by_route = space.banks(0 * every_route, 0 * every_route, every_route, None)
    conductance = [conductance_bound(case.service, by_route) for case in problem.cases]
    routes = np.flatnonzero(np.isfinite(conductance).all(axis=0))
    # Small pipes first: they tend to win, which then rules out most of the rest.
    order = np.argsort(space.sections.perimeter, kind="stable")
    cells = max(
        slices_of(case.service, side).wall[0].size for case in problem.cases for side in (HOT, COLD)
    )
    size = max(CHUNK // (1 + cells // _CELLS) // (len(space.routes) * len(space.legs)), 1)
    for start in range(0, len(order) if routes.size else 0, size):
        sections = space.sections.take(order[start : start + size])
        groups = _screen(problem, sections, by_route, routes, conductance, hopeful)
        groups = groups.narrowed(problem, counts)
        yield len(sections) / len(order), groups.take(groups.first < groups.stop)


def _within_velocities(problem: Problem, sections: CrossSections, path_counts: Integers) -> Mask:
    """By stream, channel (tube first), count of paths and section; the walls count too."""
    channels = np.stack([sections.tube_area, sections.annulus_area])
    flow_area = channels[:, None] * path_counts[:, None]
    allowed = np.ones((2, *flow_area.shape), dtype=bool)
    if (own := problem.space.by_route) is not None:  # Each route has its own outer metal.
        allowed[:, 0] &= (own[:, sections.number] == sections.number)[:, None]
    for case in problem.cases:
        flux = np.stack([stream.flow / flow_area for stream in case.service.streams])
        for side in (HOT, COLD):
            for check in velocity_checks(case.limits, flux, terminal_densities(case.service), side):
                allowed[side] &= check.met
        if case.limits.check_wall:
            allowed[:, 0] &= (sections.wall_utilisation <= 1 + ROUNDING)[:, None]
    return allowed


def _screen(
    problem: Problem,
    sections: CrossSections,
    by_route: Banks,
    routes: Integers,
    conductance: list[Array],
    hopeful: Hopeful | None,
) -> Groups:
    """The groups within the limits on velocity, with their bounds: step 3 of the proof."""
    space = problem.space
    path_counts, path_place = np.unique(by_route.paths, return_inverse=True)
    path_place = path_place.reshape(by_route.paths.shape)
    channel = (~by_route.in_tube).astype(np.int64)  # 0 for the tube
    allowed = _within_velocities(problem, sections, path_counts)
    hot, cold = (allowed[s, channel[s, routes], path_place[s, routes]] for s in (HOT, COLD))
    route, section = np.nonzero(hot & cold)
    route = routes[route]
    if hopeful and route.size:
        is_open = hopeful(sections.number[section], route)
        route, section = route[is_open], section[is_open]

    lengths = len(space.legs)
    length = np.repeat(np.arange(lengths), len(route))
    route, section = np.tile(route, lengths), np.tile(section, lengths)
    wall = sections.wall_resistance[section]
    kind = np.where(by_route.sub_banks > 1, IN_SPLIT_BANK, by_route.cocurrent)[route]
    is_split = (by_route.sub_banks > 1) & (by_route.series != np.array([[HOT], [COLD]]))
    is_split = is_split[:, route].astype(np.int64)

    def sides(case: ResolvedCase) -> Iterator[tuple[int, Integers, SideBounds, Integers]]:
        """Each stream in each channel: the groups that put it there, and their rows of bounds."""
        for side, in_annulus in product((HOT, COLD), (0, 1)):
            if (some := np.flatnonzero(channel[side, route] == in_annulus)).size:
                key = path_place[side, route[some]] * len(sections) + section[some]
                needed = np.bincount(key, minlength=len(path_counts) * len(sections)) > 0
                paths, own = np.divmod(np.flatnonzero(needed), len(sections))
                bounds = side_bounds(
                    case, side, space, sections.take(own), path_counts[paths], not in_annulus
                )
                yield side, some, bounds, length[some] * len(own) + (np.cumsum(needed) - 1)[key]

    shape = len(problem.cases), 2, len(route)
    area_bound, gradient, drop = np.empty(shape[::2]), np.empty(shape), np.zeros(shape)
    for number, case in enumerate(problem.cases):
        found, resistance = list(sides(case)), np.empty(shape[1:])
        for side, some, bounds, rows in found:
            place = is_split[side, some] * bounds.least.shape[-1] + rows
            least = bounds.least.reshape(2, -1).take(place, axis=1)
            resistance[side, some], gradient[number, side, some] = least
        whole = resistance.sum(axis=0) + wall
        area_bound[number] = whole * conductance[number][route]
        if case.service.model == "mean":
            continue  # It has no slices to add up.
        in_series = (
            whole * conductance_bound_at_any_u(case.service, by_route, conductance[number])[route]
        )
        for side, some, bounds, rows in found:
            in_series[some] += bounds.excess()[kind[some], rows] * (1 - is_split[side, some])
            # Some part of a split stream passes through every slice, and all parts have one area.
            others = resistance[1 - side, some] + wall[some]
            area, drop[number, side, some] = bounds.integrals(rows, kind[some], others)
            area_bound[number, some] = np.maximum(area_bound[number, some], area)
        area_bound[number] = np.maximum(area_bound[number], in_series)
        drop[number] *= spare(case) / (sections.perimeter[section] * by_route.paths[:, route])
    swelling = np.array([least_swelling(case) for case in problem.cases])
    unset, gradient, drop = np.empty_like(route), gradient * swelling, drop * swelling
    return Groups(sections.number[section], length, route, unset, unset, area_bound, gradient, drop)
