"""The design integral as a short sum, which a reader can repeat."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hxcore.display import show
from hxcore.report.datasheet.tables import Column, ReportTable, listing
from hxcore.results.rating import Rating
from hxcore.thermal.segments import LEAST_DIFFERENCE, log_mean

#: Slices in all, unless there are so many zones and sub-banks that each gets only two.
_SLICES = 8


class Slice(NamedTuple):
    name: str
    duty: float
    first_difference: float
    last_difference: float
    log_mean: float
    u: float
    area: float


def slices(rating: Rating) -> list[ReportTable]:
    """No table where one log mean is exact, or where no area could do the duty."""
    found = list(_slices(rating)) if rating._solved.reachable else []
    if len(found) < 2:
        return []
    area = sum(each.area for each in found)
    difference = "temperature_difference"
    columns = [Column("Slice", width=2.4), Column("ΔQ", "duty", digits=5)]
    columns += [Column(name, difference, digits=4) for name in ("First ΔT", "Last ΔT", "Log mean")]
    columns += [Column("U", "film", 1.2, 4), Column("ΔA", "area")]
    total = ["Sum", sum(each.duty for each in found), "", "", "", "", area]
    note = (
        "ΔA = ΔQ / (U × log mean), in consistent units, with each slice's own mean U. The rating "
        f"finds {show(rating.required_area, 'area', 4)}"
    )
    if rating._solved.problem.job == "simulate" and area < 0.95 * rating.area.magnitude:
        note += ", the installed area: the streams pinch, and the rest of it does next to nothing."
    else:
        note += " by the same sum in finer steps." if rating.model == "integral" else "."
    return [listing("The area, slice by slice", columns, [*found, total], note, [len(found)])]


def _slices(rating: Rating) -> Iterator[Slice]:
    profile = rating.profile
    stretches = profile.groupby(["sub_bank", "zone"], sort=False)
    cuts = max(_SLICES // len(stretches), 2) if rating.model == "integral" else 1
    for _, points in stretches:
        position, duty, u = (points[key].to_numpy() for key in ("position_m", "duty_W", "u_W_m2K"))
        difference = np.maximum((points["hot_K"] - points["cold_K"]).to_numpy(), LEAST_DIFFERENCE)
        wanted = np.linspace(position[0], position[-1], cuts + 1)[1:-1]
        edges = np.unique([0, *position.searchsorted(wanted), len(position) - 1])
        names = [f"sub-bank {points['sub_bank'].iloc[0]}"] * (len(rating.sub_banks) > 1)
        names += [points["zone"].iloc[0]] * (len(rating.zones) > 1)
        for place, (first, last) in enumerate(pairwise(edges), start=1):
            within = slice(first, last + 1)
            if position[last] > position[first]:
                mean_u = np.trapezoid(u[within], position[within]) / np.ptp(position[within])
                heat, ends = abs(duty[last] - duty[first]), (difference[first], difference[last])
                name = ", ".join(names + [f"part {place}"] * (len(edges) > 2))
                mean = log_mean(*ends)
                yield Slice(name, heat, *ends, mean, mean_u, heat / (mean_u * mean))
