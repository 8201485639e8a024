"""One exchanger: what to build, and how it performs."""

import textwrap
from collections.abc import Sequence
from itertools import zip_longest

from hxcore.display import number, show, unit
from hxcore.report.chance import chance_text, doubt_text
from hxcore.report.sentences import (
    SCREENING,
    build_text,
    cleaning_text,
    fluid_names,
    route_text,
)
from hxcore.report.terminal.cost_and_uncertainty import confidence_lines, cost_lines
from hxcore.report.text import MARGIN, columns, heading, wrapped
from hxcore.resolve.notes import Assumption
from hxcore.results.limits import KINDS, limit_label, most_used
from hxcore.results.parts import StreamRating
from hxcore.results.rating import Rating

#: Limits of these kinds are shown only when this much of them is used.
_WORTH_TELLING = {"outlet": 0.8, "velocity": 0.25, "mach": 0.25}
#: What a study may leave open, which is then its question.
_OPEN = "flow", "outlet", "outlet_quality"


def rating_lines(
    rating: Rating, verdict: str, chosen: str = "", to_buy: str = "", given_up: str = ""
) -> list[str]:
    built = rating.exchanger
    area = show(rating.area, "area")
    if built.fins:
        area += f" ({show(rating.bare_area, 'area')} bare)"
    if rating.required_area is not None and not rating.clean:
        spare = show(rating.overdesign, "fraction")
        area += f" installed, {show(rating.required_area, 'area')} required: {spare} overdesign"
        area += f", {chance_text(rating.confidence)} chance of meeting the duty"
    found = [f"{a.key} {a.value}" for a in rating.assumptions if a.key.partition(".")[2] in _OPEN]
    title = f"{rating.title}: {verdict}" if rating.title else verdict[0].upper() + verdict[1:]
    lines = [
        *wrapped("", title, 0),
        "",
        *wrapped("Chosen", chosen),
        *wrapped("Found", "; ".join(found) * (not chosen)),
        *wrapped("Build", build_text(built)),
        *wrapped("", route_text(built)),
        *wrapped("Area", area),
        *wrapped("", doubt_text(rating) if rating.required_area is not None else ""),
        *wrapped("To buy", f"recommended: {to_buy}" * bool(to_buy)),
        *wrapped("" if to_buy else "To buy", given_up),
        *wrapped("Duty", _duty(rating)),
        *wrapped("U", _overall(rating)),
        "",
        *_streams(rating),
        "",
    ]
    for label, text in _remarks(rating):
        lines += wrapped(label, text)
    return lines + _zones(rating) + _cases(rating) + assumed_lines(rating.assumptions)


def _duty(rating: Rating) -> str:
    text = show(rating.duty, "duty")
    if rating.mtd is not None:
        mean, closest = (
            show(d, "temperature_difference") for d in (rating.mtd, rating.closest_approach)
        )
        log_mean = number(rating.lmtd, "temperature_difference")
        text += f" at a mean difference of {mean} (LMTD {log_mean})"
        text += f"; closest approach {closest}"
    return text


def _overall(rating: Rating) -> str:
    text = f"{show(rating.u_fouled, 'film')} fouled, {number(rating.u_clean, 'film')} clean"
    if rating.allowable_fouling is not None and rating.allowable_fouling.magnitude > 0:
        text += f"; bears fouling up to {show(rating.allowable_fouling, 'fouling', 2)}"
    return text


def _streams(rating: Rating) -> list[str]:
    def end(stream: StreamRating, name: str) -> str:
        state = getattr(stream, f"{name}_state")
        quality = f" (x {number(state.quality, 'number', 2)})" if state.phase == "two-phase" else ""
        return number(state.temperature, "temperature") + quality

    def drop(stream: StreamRating) -> str:
        fittings = number(stream.fittings_loss, "pressure_drop", 2)
        return f"{number(stream.pressure_drop, 'pressure_drop')} (fittings {fittings})"

    def row(label: str, kind: str, cells: Sequence[str]) -> list[str]:
        return [f"{label}, {unit(kind).label}".removesuffix(", "), *cells]

    both = rating.hot, rating.cold
    # A mixture's name is its whole composition.
    names = [
        textwrap.wrap(f"{name} ({stream.provider})", 44, break_on_hyphens=False)
        for name, stream in zip(fluid_names(rating), both, strict=True)
    ]
    rows = [
        ["", f"hot, {rating.hot.channel}", f"cold, {rating.cold.channel}"],
        *map(list, zip_longest(["fluid"], *names, fillvalue="")),
        row("flow", "flow", [number(stream.flow, "flow", 4) for stream in both]),
        row("in → out", "temperature", [f"{end(s, 'inlet')} → {end(s, 'outlet')}" for s in both]),
    ]
    if len(rating.sub_banks) > 1:
        extremes = [number(stream.extreme_outlet, "temperature") for stream in both]
        rows.append(row("extreme outlet", "temperature", extremes))
    speeds = [f"{number(s.velocity, 'velocity')} (Re {number(s.reynolds, 'number')})" for s in both]
    rows += [
        row("velocity", "velocity", speeds),
        row("film", "film", [number(stream.film_coefficient, "film") for stream in both]),
        row("pressure drop", "pressure_drop", [drop(stream) for stream in both]),
    ]
    return columns(rows, indent=MARGIN)


def _remarks(rating: Rating) -> list[tuple[str, str]]:
    remarks = []
    if clean := rating.clean:
        outlets = (show(stream.outlet, "temperature") for stream in (clean.hot, clean.cold))
        remarks.append(
            ("Clean", "{}; hot leaves at {}, cold at {}".format(show(clean.duty, "duty"), *outlets))
        )
    remarks += [("Run", cleaning_text(rating))] * bool(rating.cleaning)
    shares = sorted(rating.resistances, key=lambda layer: -layer.share.magnitude)
    told = [
        f"{r.name} {r.share.magnitude * 100:.0f} %" for r in shares if r.share.magnitude >= 0.005
    ]
    remarks.append(("Controls", ", ".join(told)))
    limits, wall = [], []
    for limit in sorted(rating.limits, key=most_used, reverse=True):
        kind = KINDS[limit.kind][1]
        if limit.kind == "wall":
            wall = [("Wall", f"{most_used(limit) * 100:.0f} % used, in {SCREENING}")]
        elif limit.kind == "confidence":
            limits.append(f"chance {chance_text(limit.value)}, at least {show(limit.limit, kind)}")
        elif limit.kind in ("overdesign", "choking", "wall_temperature") or most_used(
            limit
        ) < _WORTH_TELLING.get(limit.kind, 0):
            continue
        else:
            word = "at least" if limit.kind == "min_velocity" else "of"
            limits.append(
                f"{limit_label(limit)} {number(limit.value, kind)} {word} {show(limit.limit, kind)}"
            )
    if limits:
        remarks.append(("Limits", "; ".join(limits)))
    remarks += wall
    error = rating.mean_model_error
    if error is not None and abs(error.magnitude) >= 0.01:
        size, way = show(abs(error), "fraction", 2), "more" if error.magnitude > 0 else "less"
        remarks.append(("Model", f"the textbook mean model would ask for {size} {way} area"))
    return remarks + cost_lines(rating.cost) + confidence_lines(rating)


def _labelled(label: str, lines: list[str]) -> list[str]:
    return [label.ljust(len(MARGIN)) + lines[0][len(MARGIN) :], *lines[1:]]


def _zones(rating: Rating) -> list[str]:
    if len(rating.zones) < 2:
        return []
    kinds = {"duty": "duty", "u": "film", "mtd": "temperature_difference", "area": "area"}
    names = ("duty", "U", "ΔT", "area")
    rows = [["", *map(heading, names, kinds.values())]]
    rows += [
        [z.name, *(number(getattr(z, key), kind) for key, kind in kinds.items())]
        for z in rating.zones
    ]
    return _labelled("Zones", columns(rows, "<>>>>", MARGIN))


def _cases(rating: Rating) -> list[str]:
    if not rating.cases:
        return []
    drops = [heading(f"{side} drop", "pressure_drop") for side in ("hot", "cold")]
    rows = [["", heading("duty", "duty"), "overdesign %", *drops, ""]]
    for case in (rating, *rating.cases):
        limit = rating.governing
        governs = f"governs: {limit_label(limit)}" if limit and limit.case == case.name else ""
        drops = [number(stream.pressure_drop, "pressure_drop") for stream in (case.hot, case.cold)]
        rows.append(
            [
                case.name,
                number(case.duty, "duty"),
                number(case.overdesign, "fraction"),
                *drops,
                governs,
            ]
        )
    return _labelled("Cases", columns(rows, "<>>>>", MARGIN))


def assumed_lines(assumptions: Sequence[Assumption]) -> list[str]:
    values: dict[tuple[str, str], list[str]] = {}
    for assumption in assumptions:
        table, _, key = assumption.key.partition(".")
        values.setdefault((key, assumption.value), []).append(table)
    told = [
        f"{tables[0] + '.' if tables in (['hot'], ['cold']) else ''}{key} {value}"
        for (key, value), tables in values.items()
    ]
    return wrapped("Assumed", "; ".join(told))
