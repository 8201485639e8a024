"""A sweep's main results, drawn against what its table varies."""

import io
import math
from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hxcore import display
from hxcore.report.pictures.style import DARK, INK, MUTED, NotebookFigure, brief, house_style
from hxcore.report.sweep_table import Row, value_at
from hxcore.study.base import StudyTable
from hxcore.study.study import Study


class Panel(NamedTuple):
    """`kind` is how values are displayed. A curve is a name, a place in the JSON and a colour."""

    title: str
    kind: str
    curves: Sequence[tuple[str, str, str]]


class Layout(NamedTuple):
    """Where each row stands on the x axis, and the rows that each line joins, by its name."""

    label: str
    x: Sequence[float]
    lines: dict[str, list[int]]
    ticks: Sequence[str] = ()


def _streams(title: str, kind: str, key: str) -> Panel:
    return Panel(title, kind, [(side, f"{side}.{key}", DARK[side]) for side in ("hot", "cold")])


_DROPS = _streams("pressure drop", "pressure_drop", "pressure_drop_Pa")
_AREAS = [("installed", "area_m2", INK), ("required", "required_area_m2", MUTED)]
_DUTY = Panel("duty", "duty", [("", "duty_W", INK)])
_PANELS = {
    "design": [_DUTY, Panel("area", "area", _AREAS), _DROPS],
    "rate": [_DUTY, Panel("overdesign", "fraction", [("", "overdesign", INK)]), _DROPS],
    "simulate": [
        Panel("duty", "duty", [("fouled", "duty_W", INK), ("clean", "clean.duty_W", "#8b949e")]),
        _streams("outlet", "temperature", "outlet_K"),
        _DROPS,
    ],
}
_KINDS = {"kg/s": "flow", "K": "temperature", "Pa": "pressure", "m": "length", "W": "duty"}
_MARKERS = "os^Dv*"
_MOST_TICKS = 40


def draw(job: str, rows: Sequence[Row], studies: Sequence[Study | None]) -> Figure:
    """`studies` are those of the rows; None for a row that could not be read."""
    readable = [(row, study) for row, study in zip(rows, studies, strict=True) if study]
    layout = _against_a_key([study for _, study in readable])
    if layout:
        rows = [row for row, _ in readable]
    layout = layout or _by_row(rows)
    with house_style():
        figure = NotebookFigure((7, 6.5), dpi=150, layout="constrained")
        stack = figure.subplots(len(_PANELS[job]), sharex=True)
        for axes, panel in zip(stack, _PANELS[job], strict=True):
            _draw_panel(axes, panel, rows, layout)
        stack[-1].set_xlabel(layout.label)
        if layout.ticks:
            stack[-1].set_xticks(layout.x, layout.ticks, rotation=90)
    return figure


def image(figure: Figure, suffix: str) -> bytes:
    content = io.BytesIO()
    with house_style():
        figure.savefig(content, format=suffix[1:].lower())
    return content.getvalue()


def _draw_panel(axes: Axes, panel: Panel, rows: Sequence[Row], layout: Layout) -> None:
    failed = []
    for curve, place, colour in panel.curves:
        values = (value_at(row, place) for row in rows)
        y = [math.nan if each is None else display.converted(each, panel.kind) for each in values]
        for (line, members), marker in zip(layout.lines.items(), cycle(_MARKERS)):
            axes.plot(
                [layout.x[n] for n in members],
                [y[n] for n in members],
                color=colour,
                marker=marker,
                markersize=3.5 if len(members) < 60 else 1.5,
                linewidth=0 if layout.label == "row" else 1,
                label=", ".join(filter(None, (curve, line))),
            )
        failed += [
            (layout.x[n], y[n]) for n, row in enumerate(rows) if row["status"] == "infeasible"
        ]
    if failed := [point for point in failed if not math.isnan(point[1])]:
        x, y_failed = zip(*failed, strict=True)
        axes.plot(x, y_failed, "x", color=INK, markersize=8, label="does not meet the study")
    axes.set_ylabel(f"{panel.title}, {display.unit(panel.kind).label}")
    axes.grid()
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1))


def _against_a_key(studies: Sequence[Study]) -> Layout | None:
    """One curve, or a family of them; None if the rows are unrelated, as in a plant's list."""
    keys = [dict(_flattened(study)) for study in studies]
    names = dict.fromkeys(name for each in keys for name in each if name != "title")
    columns = {name: [_displayed(each.get(name)) for each in keys] for name in names}
    columns = {name: column for name, column in columns.items() if len(set(column)) > 1}
    numeric = [
        name
        for name, column in columns.items()
        if all(isinstance(value, float) and unit == column[0][1] for value, unit in column)
    ]
    if not numeric:
        return None
    key = max(numeric, key=lambda name: len(set(columns[name])))
    x = [value for value, _ in columns[key]]
    label = ", ".join(filter(None, (key, columns[key][0][1])))
    order = sorted(range(len(x)), key=x.__getitem__)
    others = [name for name in columns if name != key]
    families: dict[str, list[int]] = {}
    for n in order:
        words = (f"{name} {_text(*columns[name][n])}" for name in others)
        families.setdefault(", ".join(words), []).append(n)
    if len(families) <= len(_MARKERS) and all(len(each) > 1 for each in families.values()):
        return Layout(label, x, families)
    # In a turndown, several flows may fall together.
    in_step = ([columns[name][n][0] for n in order] for name in numeric)
    monotonic = all(each in (sorted(each), sorted(each, reverse=True)) for each in in_step)
    if len(set(x)) == len(x) and len(numeric) == len(columns) and monotonic:
        return Layout(label, x, {"": order})
    return None


def _by_row(rows: Sequence[Row]) -> Layout:
    """Each row is named by its first cell, where those tell the rows apart."""
    tags = [brief(next(iter(row["cells"].values())), 24) for row in rows]
    if len(set(tags)) < len(tags):
        tags = [str(row["row"]) for row in rows]
    ticks = tags if len(rows) <= _MOST_TICKS else ()
    return Layout("row", [row["row"] for row in rows], {"": list(range(len(rows)))}, ticks)


def _flattened(table: StudyTable, prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in table.stated().items():
        if isinstance(value, StudyTable):
            yield from _flattened(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def _displayed(value: Any) -> tuple[Any, str]:
    """A number and its unit, or else text."""
    if hasattr(value, "units"):
        label = f"{value.units:~P}"
        if kind := _KINDS.get(label):
            return float(display.converted(value, kind)), display.unit(kind).label
        return float(value.magnitude), label
    return (float(value), "") if isinstance(value, int | float) else (str(value), "")


def _text(value: Any, unit: str) -> str:
    return f"{value:.5g} {unit}".strip() if isinstance(value, float) else brief(value, 30)
