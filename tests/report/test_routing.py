"""The drawing of the bank, judged by the lines that it draws."""

from itertools import combinations, pairwise, product

import numpy as np
import pytest
from builders import fixed

import hxcore
from hxcore.hardware.cross_sections import bundle_diameter
from hxcore.report.pictures.bank import joints, routing_of
from hxcore.report.pictures.routing import CHANNELS, Routing
from hxcore.report.pictures.section import tube_centres
from hxcore.report.pictures.style import PAGE_WIDTH

BANKS = [
    *[(1, 1, 1), (3, 1, 1), (6, 3, 1), (6, 1, 2), (4, 4, 4), (12, 2, 4), (24, 6, 2)],
    *[(60, 1, 1), (60, 1, 4), (60, 6, 2), (60, 2, 2), (59, 1, 1), (56, 8, 8), (56, 1, 8)],
]
every_routing = pytest.mark.parametrize(
    "routing",
    [Routing(*bank, together, legs) for bank in BANKS for together in (0, 1) for legs in (1, 2)],
    ids=lambda routing: "-".join(map(str, vars(routing).values())),
)


def visits(routing, path):
    """The hairpins whose middle a line crosses, in order, each with the way that it goes."""
    found = []
    for start, end in pairwise(path.body):
        crossed = [
            (abs(symbol.x - start[0]), int(symbol.label), np.sign(end[0] - start[0]))
            for symbol in routing.symbols
            if (start[0] > symbol.x + 1e-6) != (end[0] > symbol.x + 1e-6)
            and symbol.y - routing.depth < start[1] <= symbol.y
        ]
        found += [visit[1:] for visit in sorted(crossed)]
    return found


def routes(routing):
    return {c: [visits(routing, path) for path in routing.paths(c)] for c in CHANNELS}


@every_routing
def test_each_stream_passes_each_hairpin_once_and_the_right_way(routing):
    found = routes(routing)
    for channel, count in zip(CHANNELS, (routing.inner_paths, routing.annulus_paths), strict=True):
        assert [len(path) for path in found[channel]] == [routing.hairpins // count] * count
        visited = sorted(number for path in found[channel] for number, _ in path)
        assert visited == list(range(1, routing.hairpins + 1))
    tube, annulus = (dict(visit for path in found[c] for visit in path) for c in CHANNELS)
    assert {tube[number] * annulus[number] for number in tube} == {1 if routing.cocurrent else -1}


@every_routing
def test_a_split_path_is_one_stretch_of_one_series_path(routing):
    series, split = sorted(routes(routing).values(), key=len)
    for path in split:
        numbers = [number for number, _ in path][:: 1 if routing.cocurrent else -1]
        stretches = [
            [number for number, _ in whole[first : first + len(path)]]
            for whole in series
            for first in range(0, len(whole), len(path))
        ]
        assert numbers in stretches


@every_routing
def test_paths_run_unbroken_from_one_inlet_to_one_outlet(routing):
    for channel in CHANNELS:
        paths = routing.paths(channel)
        assert len({path.supply[0] for path in paths}) == len({p.drain[-1] for p in paths}) == 1
        for path in paths:
            assert (path.supply[-1], path.body[-1]) == (path.body[0], path.drain[0])
        # Each path beyond the first leaves the supply at one dot, and joins the drain at one.
        assert len(joints([path.supply[::-1] for path in paths])) == len(paths) - 1
        assert len(joints([path.drain for path in paths])) == len(paths) - 1


def straight_runs(lines):
    runs = {tuple(sorted(run)) for line in lines for run in pairwise(line)}
    return [(a, b) for a, b in runs if a != b and (a[0] == b[0] or a[1] == b[1])]


def lie_together(one, other):
    for along, across in (0, 1), (1, 0):
        offsets = [point[across] for point in (*one, *other)]
        shared = min(one[1][along], other[1][along]) - max(one[0][along], other[0][along])
        if max(offsets) - min(offsets) < 1 and shared > 0.5:
            return True
    return False


@every_routing
def test_no_pipe_hides_another_and_all_fits_the_page(routing):
    pipes = []
    for channel in CHANNELS:
        paths = routing.paths(channel)
        pipes += [straight_runs(p.supply for p in paths), straight_runs(p.drain for p in paths)]
        links = straight_runs(path.body for path in paths)
        inside = straight_runs(routing.through(symbol, channel) for symbol in routing.symbols)
        pipes.append([run for run in links if run not in inside])
    for ours, theirs in combinations(pipes, 2):
        assert not [(a, b) for a in ours for b in theirs if lie_together(a, b)]
    x, y = np.array([point for runs in pipes for run in runs for point in run]).T
    assert np.abs(x).max() < PAGE_WIDTH / 2 - 13  # room for the temperatures
    assert np.ptp(y) < 225
    assert routing.pitch > 8


@pytest.mark.parametrize("legs", [1, 2])
def test_every_bank_of_the_default_search_is_drawn_whole_on_one_page(legs):
    for hairpins, split, series in product(range(1, 61), range(1, 9), range(1, 9)):
        if hairpins % split == split % series == 0:
            routing = Routing(hairpins, split, series, False, legs)
            paths = [path for channel in CHANNELS for path in routing.paths(channel)]
            heights = [y for path in paths for part in path for _, y in part]
            assert len(routing.symbols) == hairpins, routing
            assert np.ptp(heights) < 215, routing  # with its margins, the tallest picture allowed
            assert routing.pitch > 8, routing


@pytest.mark.parametrize(("inner", "annulus", "series"), [(4, 2, "annulus"), (1, 4, "tube")])
def test_the_numbers_follow_the_stream_that_the_rating_runs_in_series(inner, annulus, series):
    rating = hxcore.rate(fixed(exchanger={"inner_paths": inner, "annulus_paths": annulus}))
    assert (rating.hot, rating.cold)[rating._solved.bank.series[0]].channel == series
    numbers = [number for number, _ in routes(routing_of(rating.exchanger))[series][0]]
    assert numbers == list(range(1, len(numbers) + 1))


def test_a_huge_bank_is_drawn_one_symbol_a_sub_bank():
    assert [symbol.label for symbol in Routing(4000, 2, 8, False, 2).symbols] == ["×500"] * 8
    assert [symbol.label for symbol in Routing(96, 12, 1, False, 2).symbols] == ["×8"] * 12


@pytest.mark.parametrize("tubes", [*range(1, 22), 37, 55, 500])
def test_the_cross_section_shows_the_bundle_that_was_rated(tubes):
    centres = np.array(tube_centres(tubes))
    assert len(centres) == tubes
    assert 2 * np.abs(centres).max() + 1 == pytest.approx(bundle_diameter(np.array([tubes]))[0])
    assert (np.abs(centres[:, None] - centres) + np.eye(tubes)).min() == pytest.approx(1)
