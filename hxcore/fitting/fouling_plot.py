"""The fouling of runs as a picture, against time."""

import io
from datetime import datetime
from typing import Any

from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from hxcore.display import converted, unit
from hxcore.fitting.fit_summary import FitJson
from hxcore.fitting.log_times import time_axis
from hxcore.reading.columns import Columns
from hxcore.report.pictures.style import DARK, MUTED, brief, house_style


def plot(found: FitJson, table: Columns, image_format: str) -> bytes:
    runs = found["runs"]
    title, times = time_axis(table, [run["row"] for run in runs])
    value, high = (
        [converted(run["fouling_m2K_W"][key], "fouling") for run in runs]
        for key in ("value", "high")
    )
    margin = [top - middle for top, middle in zip(high, value, strict=True)]
    doubt = [converted(run["film_doubt_m2K_W"], "fouling") for run in runs]
    image = io.BytesIO()
    with house_style():
        figure = Figure(figsize=(7, 3.5), layout="constrained")
        axes = figure.subplots()
        axes.errorbar(times, value, doubt, fmt="none", ecolor="#c9d0d8", lw=4, label="± films")
        size: dict[str, Any] = {"ms": 4} if len(runs) < 100 else {"ms": 1, "elinewidth": 0.1}
        if (limit := (found["forecast"] or {}).get("limit_m2K_W")) is not None:
            axes.axhline(converted(limit, "fouling"), color=DARK["hot"], label="the duty is missed")
        axes.errorbar(times, value, margin, fmt="o", **size, color=DARK["cold"], label="± readings")
        axes.axhline(0, color=MUTED, lw=0.6)
        if isinstance(times[0], datetime):
            axes.xaxis.set_major_locator(locator := AutoDateLocator(minticks=3))  # type: ignore[no-untyped-call]
            axes.xaxis.set_major_formatter(ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]
        elif all(time % 1 == 0 for time in times):
            axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.set(xlabel=brief(title, 60), ylabel=f"Fouling, both sides, {unit('fouling').label}")
        axes.grid()
        axes.legend()
        figure.savefig(image, format=image_format, dpi=150)
    return image.getvalue()
