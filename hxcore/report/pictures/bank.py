"""The drawing of the bank, with each stream's route through the hairpins."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from hxcore.display import show
from hxcore.report.pictures.routing import CHANNELS, Path, Point, Routing
from hxcore.report.pictures.style import DARK, PAGE_WIDTH, PALE, POINTS_IN_A_MILLIMETRE, canvas
from hxcore.report.result_reader import ResultReader
from hxcore.report.sentences import route_text
from hxcore.results.parts import Construction, StreamRating

_TUBE, _PIPING, _EDGE = 0.42, 0.95, 0.14  # widths of lines, mm


def routing_of(built: Construction) -> Routing:
    cocurrent = built.direction == "cocurrent"
    return Routing(built.hairpins, built.inner_paths, built.annulus_paths, cocurrent, built.legs)


def caption(subject: ResultReader) -> str:
    built = subject.rated.exchanger
    routing, route = routing_of(built), route_text(built)
    units = "hairpins" if built.legs == 2 else "sections"
    text = f"{route[0].upper()}{route[1:]}. "
    branches = min(built.inner_paths, built.annulus_paths)
    if 1 < branches < routing.groups:
        text += (
            f"There are {branches} like branches, of {routing.groups // branches} sub-banks each. "
        )
    if routing.stands_for > 1:
        text += f"Each symbol stands for {routing.stands_for} {units} in series. "
    return (
        f"{text}The thin dark line is the inner pipe, and the wide pale one the annulus. Lines "
        "join only at a dot. A diagram of the connections, not to scale."
    )


def draw(subject: ResultReader) -> Figure:
    rating = subject.rated
    routing = routing_of(rating.exchanger)
    paths = {channel: routing.paths(channel) for channel in CHANNELS}
    heights = [y for own in paths.values() for path in own for part in path for _, y in part]
    figure, axes = canvas(-PAGE_WIDTH / 2, PAGE_WIDTH / 2, min(heights) - 5, max(heights) + 5)
    names = {rating.hot.channel: "hot", rating.cold.channel: "cold"}
    _annulus(axes, routing, paths["annulus"], names["annulus"])
    _tube(axes, routing, paths["tube"], names["tube"])
    for channel, name in names.items():
        _ends(axes, paths[channel], name, getattr(rating, name))
    for symbol in routing.symbols:
        above = routing.shell / 2 + 1.5
        if routing.stands_for > 1 and routing.legs == 2:  # A count does not fit between the legs.
            above = -routing.depth - 1.8
        size = 7.5 if routing.pitch > 14 else 6
        axes.text(symbol.x, symbol.y + above, symbol.label, size=size, ha="center", va="center")
    return figure


def _annulus(axes: Axes, routing: Routing, paths: Sequence[Path], name: str) -> None:
    shells = [routing.through(symbol, "annulus")[1:-1] for symbol in routing.symbols]
    bodies = [path.body for path in paths]
    for lines in ([p.drain for p in paths] + bodies, [p.supply for p in paths]):
        _lines(axes, lines, "white", _PIPING + 0.8, cap="butt")
        _lines(axes, lines, DARK[name], _PIPING, cap="butt")
        _lines(axes, lines, PALE[name], _PIPING - 2 * _EDGE)
    _lines(axes, shells, DARK[name], routing.shell)
    _lines(axes, shells, PALE[name], routing.shell - 2 * _EDGE)
    _lines(axes, bodies, PALE[name], _PIPING - 2 * _EDGE)
    _marks(axes, paths, name, 1.7)
    drops = [step for path in paths for step in (path.supply[-2:], path.drain[:2])]
    _arrows(axes, [(a, b, 0.5) for a, b in drops if math.dist(a, b) > 9], name, 1.7)


def _tube(axes: Axes, routing: Routing, paths: Sequence[Path], name: str) -> None:
    for lines in ([p.drain for p in paths], [p.supply for p in paths]):
        _lines(axes, lines, "white", _TUBE + 0.9, cap="butt")
        _lines(axes, lines, DARK[name], _TUBE)
    _lines(axes, [path.body for path in paths], DARK[name], _TUBE)
    _marks(axes, paths, name, 1.4)
    way = -1 if routing.runs_backwards("tube") else 1
    legs = []
    for symbol in routing.symbols:
        line = routing.through(symbol, "tube")[::way]
        legs += [line] if routing.legs == 1 else [line[:2], line[-2:]]
    _arrows(axes, [(start, end, 0.5) for start, end in legs], name, min(0.7 * routing.shell, 1.7))


def _marks(axes: Axes, paths: Sequence[Path], name: str, size: float) -> None:
    """Arrows at a stream's inlet and outlet, and a dot wherever its flow splits or joins."""
    first = paths[0]
    arrows = [(first.supply[0], first.supply[1], 0.4), (first.drain[-2], first.drain[-1], 0.95)]
    _arrows(axes, arrows, name, 2.2)
    for lines in ([path.supply[::-1] for path in paths], [path.drain for path in paths]):
        if dots := joints(lines):
            dot = size * 0.85 * POINTS_IN_A_MILLIMETRE
            axes.plot(*zip(*dots, strict=True), "o", ms=dot, mew=0, color=DARK[name], zorder=4)


def joints(lines: Sequence[list[Point]]) -> list[Point]:
    """The corners at which one of a header's lines meets another that came a different way."""
    found = []
    for line in lines:
        tee, corner = line[1], line[2]
        passing = any(
            o[1][1] == tee[1] and abs(o[1][0] - corner[0]) > abs(tee[0] - corner[0]) for o in lines
        )
        found += [tee] * passing
        farther = any(abs(o[2][1] - line[3][1]) > abs(corner[1] - line[3][1]) for o in lines)
        found += [corner] * farther
    return list(dict.fromkeys(found))


def _ends(axes: Axes, paths: Sequence[Path], name: str, stream: StreamRating) -> None:
    ends = ("in", paths[0].supply[0], stream.inlet), ("out", paths[0].drain[-1], stream.outlet)
    for word, (x, y), temperature in ends:
        text = f"{name} {word}\n{show(temperature, 'temperature')}"
        beside, side = x + math.copysign(1.4, x), "left" if x > 0 else "right"
        axes.text(beside, y, text, ha=side, va="center", color=DARK[name], size=7, weight="bold")


def _lines(
    axes: Axes, lines: Iterable[list[Point]], colour: str, width: float, cap: str = "projecting"
) -> None:
    # A point given twice would leave a corner with no direction.
    distinct = [[line[0], *(b for a, b in pairwise(line) if a != b)] for line in lines]
    widths = width * POINTS_IN_A_MILLIMETRE
    axes.add_collection(
        LineCollection(distinct, colors=colour, linewidths=widths, capstyle=cap, joinstyle="miter"),
        autolim=False,
    )


def _arrows(
    axes: Axes, arrows: Iterable[tuple[Point, Point, float]], name: str, size: float
) -> None:
    """Each is a head that points from one point to another, a given share of the way along."""
    heads = []
    for start, end, share in arrows:
        run = complex(*end) - complex(*start)
        middle, way = complex(*start) + share * run, size * run / abs(run)
        corners = (middle + way * corner for corner in (0.6, -0.6 + 0.5j, -0.6 - 0.5j))
        heads.append([(corner.real, corner.imag) for corner in corners])
    collection = PolyCollection(heads, facecolors=DARK[name], linewidths=0, zorder=3)
    axes.add_collection(collection, autolim=False)
