"""The decline of a simulated exchanger from clean."""

from matplotlib.figure import Figure

from hxcore.display import converted, unit
from hxcore.report.pictures.style import DARK, INK, MUTED, PAGE_WIDTH, chart
from hxcore.report.result_reader import ResultReader
from hxcore.report.sentences import cleaning_text
from hxcore.thermal.service import STREAMS


def caption(subject: ResultReader) -> str:
    return f"From clean to the end of the run: {cleaning_text(subject.rated)}."


def draw(subject: ResultReader) -> Figure:
    history, cleaning = subject.rated.history, subject.rated.cleaning
    figure, axes = chart(PAGE_WIDTH, 68)
    outlets, days = axes.twinx(), [converted(each.time, "time") for each in history]
    axes.plot(days, [converted(e.duty, "duty") for e in history], color=INK, lw=1.9, label="duty")
    for name, dashes in zip(STREAMS, ((4, 2), (1, 1.5)), strict=True):
        degrees = [converted(getattr(each, f"{name}_outlet"), "temperature") for each in history]
        outlets.plot(days, degrees, color=DARK[name], lw=1.1, dashes=dashes, label=f"{name} outlet")
    assert cleaning is not None
    marks = (
        (cleaning.needed_after, "outlet missed", (8, 2, 1, 2)),
        (cleaning.best_interval, "cheapest interval", (8, 3)),
    )
    for time, label, pattern in marks:
        if time is not None and time <= history[-1].time:
            axes.axvline(converted(time, "time"), color=MUTED, lw=0.8, dashes=pattern, label=label)
    axes.margins(x=0)
    axes.set_ylim(0, 1.05 * converted(history[0].duty, "duty"))
    axes.grid(axis="y")
    axes.set_xlabel(f"Time since cleaning, {unit('time').label}")
    axes.set_ylabel(f"Duty, {unit('duty').label}")
    outlets.set_ylabel(f"Outlet, {unit('temperature').label}")
    figure.legend(loc="outside right upper", handlelength=2.6)
    return figure
