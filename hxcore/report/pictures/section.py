"""The cross-section of one leg, to scale."""

import cmath
import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon

from hxcore.display import show
from hxcore.report.pictures.style import INK, METAL, PALE, brief, canvas
from hxcore.report.result_reader import ResultReader

_RADIUS = 22.0  # of the outer pipe on the page, mm


def tube_centres(count: int) -> list[complex]:
    """In pitches from the axis: the layouts whose size the rating's `bundle_diameter` gives."""
    if count == 1:
        return [0j]
    if count <= 10:
        ring = count if count <= 6 else count - 1
        radius = 0.5 / math.sin(math.pi / ring)
        places = [cmath.rect(radius, 2 * math.pi * place / ring) for place in range(ring)]
        return places + [0j] * (count - ring)
    slant, reach = cmath.rect(1, math.pi / 3), range(-math.isqrt(count), math.isqrt(count) + 1)
    axis = (1 + slant) / 3 if count <= 12 else 0
    return sorted((a + b * slant - axis for a in reach for b in reach), key=abs)[:count]


def caption(subject: ResultReader) -> str:
    sections = subject.rated._solved.bank.sections
    text = f"To scale. The least gap between the pipes is {show(sections.gap[0], 'diameter')}"
    if sections.surface.height[0]:
        tips = "the fins' tips" if subject.rated.exchanger.fins else "the surface's tips"
        text += f", and {show(sections.clearance[0], 'diameter')} at {tips}"
    return f"{text}."


def draw(subject: ResultReader) -> Figure:
    built = subject.rated.exchanger
    figure, axes = canvas(-25, 63, -26, 26)
    scale = 2 * _RADIUS / built.outer_pipe_outside.magnitude
    inner = built.inner_stream
    outer = "cold" if inner == "hot" else "hot"
    shell_bore, outside, bore = (
        scale * diameter.magnitude / 2
        for diameter in (built.outer_pipe_bore, built.inner_pipe_outside, built.inner_pipe_bore)
    )
    sections = subject.rated._solved.bank.sections
    centres = [scale * sections.pitch[0] * centre for centre in tube_centres(built.tubes)]
    outlines = [
        scale * corners
        for surface in sections.surface.choices[sections.surface.choice[0]]
        for corners in surface.outline(sections.inner_bore[0], sections.inner_outside[0])
    ]
    added = [Polygon(each + np.array([c.real, c.imag])) for c in centres for each in outlines]
    for patches, colour in (
        ([Circle((0, 0), _RADIUS)], METAL),
        ([Circle((0, 0), shell_bore)], PALE[outer]),
        ([Circle((c.real, c.imag), outside) for c in centres], METAL),
        ([Circle((c.real, c.imag), bore) for c in centres], PALE[inner]),
        (added, METAL),
    ):
        axes.add_collection(
            PatchCollection(patches, facecolors=colour, linewidths=0), autolim=False
        )
    tubes = f"{built.tubes} × " * (built.tubes > 1)
    size = _size(built.outer_pipe_outside, built.outer_pipe_bore)
    text = f"{brief(built.outer_pipe, 22)}\n{size}\n{outer} in the annulus"
    _label(axes, text, cmath.rect((_RADIUS + shell_bore) / 2, 0.7), 16)
    size = _size(built.inner_pipe_outside, built.inner_pipe_bore)
    text = f"{brief(tubes + built.inner_pipe, 22)}\n{size}\n{inner} inside"
    if fins := built.fins:
        text += f"\n{fins.count} fins, {show(fins.height, 'diameter')} high"
    if built.surface:
        text += f"\n{brief(built.surface.name, 22)}"
    nearest = max(centres, key=lambda centre: centre.real - 0.3 * centre.imag)
    _label(axes, text, nearest + cmath.rect((outside + bore) / 2, -0.5), -13)
    return figure


def _size(outside: object, bore: object) -> str:
    return f"outside {show(outside, 'diameter', 4)}\nbore {show(bore, 'diameter', 4)}"


def _label(axes: Axes, text: str, target: complex, height: float) -> None:
    axes.plot([target.real, 24, 26], [target.imag, height, height], color=INK, lw=0.5)
    axes.text(27, height, text, va="center", linespacing=1.3)
