"""The bank from the side and from the end, with its overall dimensions."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyBboxPatch, Rectangle

from hxcore.analysis.size_and_weight import envelope
from hxcore.display import show
from hxcore.report.pictures.style import INK, MUTED, PAGE_WIDTH, canvas
from hxcore.report.result_reader import ResultReader

#: On the page, mm: the side view's ends, where the end view may stand, and the height of both.
_LEFT, _RIGHT, _END_VIEW, _HEIGHT = 32.0, 124.0, (134.0, 176.0), 15.0
_WIDEST_PITCH = 6.5
_LINE: dict[str, Any] = {"ec": INK, "fc": "white", "lw": 0.5}


def caption(subject: ResultReader) -> str:
    box, legs = envelope(subject.rated.exchanger), subject.rated.exchanger.leg_length
    stacks = f"{box.stacks} stack{'s' * (box.stacks > 1)}"
    return (
        f"An estimate for layout, not to scale: {stacks}, without headers and supports. "
        f"Leave {show(legs, 'length')} free at one end to draw the inner pipes."
    )


def draw(subject: ResultReader) -> Figure:
    built = subject.rated.exchanger
    box = envelope(built)
    levels = box.in_a_stack * built.legs
    pitch = min(_HEIGHT / levels, _WIDEST_PITCH)
    radius, top = 0.3 * pitch, levels * pitch
    figure, axes = canvas(0, PAGE_WIDTH, -6, top + 1)
    start, stop = _LEFT + 4, _RIGHT - (6 if built.legs == 2 else 4)
    for level in range(levels):
        y = (level + 0.5) * pitch
        bore = 0.4 * radius
        axes.add_patch(Rectangle((_LEFT, y - bore), stop - _LEFT + 4, 2 * bore, **_LINE))
        axes.add_patch(Rectangle((start, y - radius), stop - start, 2 * radius, **_LINE))
        for x in (_LEFT, start, stop):
            axes.plot([x, x], [y - 1.3 * radius, y + 1.3 * radius], color=INK, lw=0.9)
        if level % 2 and built.legs == 2:  # The housing of the return bend.
            corner, size = (stop, y - pitch - 1.2 * radius), (_RIGHT - stop, pitch + 2.4 * radius)
            shape = f"round,pad=0,rounding_size={radius:.3f}"
            axes.add_patch(FancyBboxPatch(corner, *size, boxstyle=shape, zorder=3, **_LINE))
    _dimension(axes, (_LEFT, -2), (_RIGHT, -2), f"length {show(box.length, 'length')}")
    _dimension(axes, (_LEFT - 3, 0), (_LEFT - 3, top), f"height\n{show(box.height, 'length')}")

    step = min(pitch, (_END_VIEW[1] - _END_VIEW[0]) / box.stacks)
    left = sum(_END_VIEW) / 2 - step * box.stacks / 2
    for unit in range(built.hairpins if built.hairpins <= 400 else 0):
        level, stack = divmod(unit, box.stacks)
        for leg in range(built.legs):
            centre = left + (stack + 0.5) * step, (level * built.legs + leg + 0.5) * pitch
            axes.add_patch(Circle(centre, min(radius, 0.4 * step), **_LINE))
    width = f"width {show(box.width, 'length')}"
    _dimension(axes, (left, -2), (left + step * box.stacks, -2), width)
    return figure


def _dimension(axes: Axes, start: tuple[float, float], end: tuple[float, float], text: str) -> None:
    level = start[1] == end[1]
    axes.plot(
        *zip(start, end, strict=True), color=MUTED, lw=0.5, marker="|" if level else "_", ms=4
    )
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    if level:
        axes.text(x, y - 0.9, text, ha="center", va="top")
    else:
        axes.text(x - 1.5, y, text, ha="right", va="center")
