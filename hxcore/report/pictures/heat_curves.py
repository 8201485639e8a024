"""Both streams' temperatures against the heat moved, which shows a glide and a pinch."""

import numpy as np
from matplotlib.figure import Figure

from hxcore.display import converted, show, unit
from hxcore.report.duty_curves import curves, duty_share
from hxcore.report.pictures.style import DARK, INK, PAGE_WIDTH, chart
from hxcore.report.result_reader import ResultReader
from hxcore.thermal.service import STREAMS, Service


def _service(subject: ResultReader) -> Service:
    return subject.rated._solved.service if subject.rating else subject.problem.cases[0].service


def is_worth_drawing(subject: ResultReader) -> bool:
    return any(stream.fluid.glides for stream in _service(subject).streams)


def caption(subject: ResultReader) -> str:
    _, (hot, cold) = curves(_service(subject))
    closest = show((hot - cold).min(), "temperature_difference")
    return f"At the inlet pressures, in counter-current flow. The streams come within {closest}."


def heat_curves(subject: ResultReader) -> Figure:
    service = _service(subject)
    figure, axes = chart(PAGE_WIDTH, 60)
    share, kelvin = curves(service)
    whole = service.duty / unit("duty").size
    degrees = np.vectorize(lambda value: converted(value, "temperature"))(kelvin)
    for name, stream, own in zip(STREAMS, service.streams, degrees, strict=True):
        axes.plot(whole * share, own, color=DARK[name], lw=1.9 if name == "hot" else 1.1)
        axes.lines[-1].set_label(f"{name} stream")
        breaks = duty_share(stream, np.array(stream.fluid.breaks))
        for point, at, marker in zip(("bubble", "dew"), breaks, "os", strict=True):
            if -1e-9 <= at <= 1 + 1e-9:
                axes.plot(
                    whole * at, np.interp(at, share, own), marker, color=DARK[name], mfc="white",
                    ms=4.5, clip_on=False, zorder=3, label=f"{point} point",
                )  # fmt: skip
    pinch = (kelvin[0] - kelvin[1]).argmin()
    axes.plot(
        [whole * share[pinch]] * 2, degrees[:, pinch], color=INK, lw=0.9, dashes=(2, 2),
        label="closest approach",
    )  # fmt: skip
    axes.margins(x=0.01)
    axes.grid(axis="y")
    axes.set_xlabel(f"Heat moved, from the cold end, {unit('duty').label}")
    axes.set_ylabel(f"Temperature, {unit('temperature').label}")
    figure.legend(loc="outside right upper", handlelength=2.6)
    return figure
