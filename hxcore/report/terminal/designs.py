"""The other designs of a search, or why it found none."""

from collections.abc import Sequence

from hxcore.display import number, show
from hxcore.report.sentences import (
    build_text,
    objective_text,
    pipes_text,
    route_text,
)
from hxcore.report.text import columns, heading, wrapped
from hxcore.results.parts import Alternative, Construction, Diagnosis
from hxcore.results.rating import Design

_RUNNERS_UP, _FRONT = 2, 8


def _pipes(built: Construction) -> str:
    if not built.section:
        return pipes_text(built)
    return built.section + (f", {built.surface.name}" if built.surface else "")


def _designs(labelled: Sequence[tuple[str, Alternative]], objectives: Sequence[str]) -> list[str]:
    extras = [name for name in objectives if name not in ("area", "hairpins", "pumping_power")]
    extras += ["pumping_power"] * ("pumping_power" in objectives or not extras)
    headings = [
        heading("pumping", "power") if name == "pumping_power" else name.removesuffix("_cost")
        for name in extras
    ]
    rows = [
        ["", "pipes", "hairpins", "inside", "paths", heading("area", "area"), "spare %", *headings]
    ]
    for label, design in labelled:
        built = design.exchanger
        rows.append(
            [
                label,
                _pipes(built),
                f"{built.hairpins} × {show(built.leg_length, 'length')}",
                built.inner_stream + (", co" if built.direction == "cocurrent" else ""),
                f"{built.inner_paths}/{built.annulus_paths}",
                number(design.area, "area"),
                number(design.overdesign, "fraction", 2),
                *(
                    number(design.pumping_power, "power")
                    if n == "pumping_power"
                    else number(design.values.get(n), "number")
                    for n in extras
                ),
            ]
        )
    return columns(rows, "<<><>>>>>")


def alternative_lines(design: Design) -> list[str]:
    front = design.pareto
    stride = max((len(front) - 1) / (_FRONT - 1), 1)
    shown = {round(place * stride) for place in range(_FRONT)}
    rows = [
        ("knee" if each.knee else f"front {place + 1}", each)
        for place, each in enumerate(front)
        if place in shown or each.knee
    ]
    rows += [("runner-up", each) for each in design.runners_up[:_RUNNERS_UP]]
    if design.search.choice and design.runners_up:
        rows[0] = f"least {objective_text(design.search.objective[0])}", rows[0][1]
    others = (
        ("recommended", design.recommended),
        ("fewest hairpins", design.fewest_hairpins),
        ("no split", design.best_unsplit),
    )
    lines = _designs(
        rows + [(label, each) for label, each in others if each], design.search.objective
    )
    if design.best_unsplit is None:
        verdict = "none meets the study" if design.search.proven else "none was found"
        lines.append("no split".ljust(lines[0].index("pipes")) + verdict)
    return lines


def diagnosis_lines(diagnosis: Diagnosis) -> list[str]:
    lines = [*wrapped("", diagnosis.message, 0), ""]
    if miss := diagnosis.nearest_miss:
        drops = (
            show(drop, "pressure_drop")
            for drop in (miss.hot_pressure_drop, miss.cold_pressure_drop)
        )
        lines += wrapped("Nearest", f"{build_text(miss.exchanger)}; {route_text(miss.exchanger)}")
        values = show(miss.area, "area"), show(miss.overdesign, "fraction"), *drops
        lines += wrapped("", "{}, {} overdesign; hot loses {}, cold {}".format(*values))
    for remedy in diagnosis.remedies:
        lines += wrapped("Change", "; ".join(remedy.lines()))
        found = f"{build_text(remedy.design.exchanger)} ({show(remedy.design.area, 'area')})"
        found += "" if remedy._is_best else ", or better"
        lines += wrapped("", f"run with that, the study gives {found}")
    if not (diagnosis.remedies or diagnosis._has_remedy):
        lines += wrapped(
            "Change", "no small change was found to work; this may be no job for double pipes"
        )
    return lines
