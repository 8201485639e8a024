"""The pictures of a datasheet, as Matplotlib figures that pyplot knows nothing of."""

from collections.abc import Callable
from typing import NamedTuple

from matplotlib.figure import Figure

from hxcore.errors import InputError, suggestion
from hxcore.report.pictures import bank, charts, heat_curves, history, outline, section, space
from hxcore.report.pictures.style import house_style
from hxcore.report.result_reader import ResultReader
from hxcore.results.rating import Design, Rating


class Picture(NamedTuple):
    title: str
    draw: Callable[[ResultReader], Figure]
    caption: Callable[[ResultReader], str]


PICTURES = {
    "outline": Picture("Outline", outline.draw, outline.caption),
    "bank": Picture("The bank", bank.draw, bank.caption),
    "section": Picture("Cross-section", section.draw, section.caption),
    "resistances": Picture("Resistances", charts.resistances, charts.resistances_caption),
    "temperatures": Picture("Temperatures", charts.temperatures, charts.temperatures_caption),
    "heat-curves": Picture("Heat curves", heat_curves.heat_curves, heat_curves.caption),
    "history": Picture("The run in time", history.draw, history.caption),
    "limits": Picture("How near each limit is", charts.limits, charts.limits_caption),
    "designs": Picture("The choice among the designs", space.draw, space.caption),
}


def available(subject: ResultReader) -> list[str]:
    """The pictures that this result has something to show in."""
    rating = subject.rating
    limits = ["limits"] if charts.limits_shown(subject) else []
    curves = ["heat-curves"] if heat_curves.is_worth_drawing(subject) else []
    if rating is None:
        return [*curves, *limits]
    temperatures = ["temperatures"] if rating._solved.reachable else []
    designs = ["designs"] if subject.design else []
    charted = *temperatures, *curves, *["history"] * bool(rating.history), *limits, *designs
    return ["outline", "bank", "section", "resistances", *charted]


def draw(result: Design | Rating, name: str) -> Figure:
    subject = ResultReader(result)
    if name not in PICTURES:
        raise InputError(f"figure: no picture is named {name!r}. {suggestion(str(name), PICTURES)}")
    if name not in (names := available(subject)):
        others = suggestion(name, names) if names else "See its diagnosis."
        raise InputError(f"figure: this result has nothing to show in {name!r}. {others}")
    with house_style():
        return PICTURES[name].draw(subject)
