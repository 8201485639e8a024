"""The datasheet's pictures, as images for the page."""

import re
from typing import Any

from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from hxcore.report.pictures import PICTURES, draw
from hxcore.report.pictures.svg import inline_svg
from hxcore.report.result_reader import ResultReader

_PIXELS_IN_A_POINT = 1.7
#: How much larger the streams' labels are in a drawing that shares the page's width with another.
_SMALL_LABELS = 1.6


def drawing(subject: ResultReader, name: str, *, small: bool = False) -> dict[str, Any]:
    """One picture, with its title, its caption and its size in pixels."""
    title, _, caption = PICTURES[name]
    figure = draw(subject.result, name)
    svg = inline_svg(figure, name, title, _for_half_the_width(figure) if small else None)
    size = re.findall(r'viewBox="0 0 (\S+) (\S+)"', svg)[0]
    width, height = (round(_PIXELS_IN_A_POINT * float(points)) for points in size)
    return {
        "name": name,
        "title": title,
        "caption": caption(subject),
        "svg": svg.replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1),
        "width": width,
        "height": height,
    }


def _for_half_the_width(figure: Figure) -> Bbox:
    """Enlarge the streams' labels, and give the part of the page that is drawn on, in inches."""
    axes = figure.axes[0]
    for label in axes.texts:
        if label.get_text().startswith(("hot", "cold")):
            label.set_fontsize(_SMALL_LABELS * float(label.get_fontsize()))
    figure.draw_without_rendering()
    drawn = [each.get_window_extent() for each in (*axes.texts, *axes.patches, *axes.lines)]
    return Bbox.union(drawn).transformed(figure.dpi_scale_trans.inverted()).padded(0.08)
