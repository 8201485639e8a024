"""A result as the page shows it. Every number is worded here, in the units being displayed."""

from typing import Any

from hxcore.display import show
from hxcore.report.chance import chance_text, doubt_text, least_sure
from hxcore.report.datasheet import contents, operation
from hxcore.report.datasheet.specification import least_overdesign
from hxcore.report.datasheet.tables import Cell, Formula, ReportTable
from hxcore.report.pictures import available
from hxcore.report.result_reader import ResultReader
from hxcore.report.sentences import (
    build_text,
    chosen_text,
    given_up_text,
    reason_text,
    recommendation_text,
    route_text,
)
from hxcore.results.limits import KINDS, most_used
from hxcore.results.parts import Limit, Remedy
from hxcore.results.rating import Design, Rating
from hxcore.thermal.service import STREAMS
from hxcore.web.designs import best_label, designs_table
from hxcore.web.document import as_typed
from hxcore.web.drawings import drawing

#: Limits of these kinds are always on a card, in this order. Others are once half of them is used.
_ALWAYS = ("pressure_drop", "velocity", "min_velocity")


def overview(parts: dict[str, Design | Rating], keys: dict[str, Any]) -> dict[str, Any]:
    """The verdict, a card for each of `parts`, and the other designs. `keys` are the study's."""
    subject = ResultReader(parts["result"])
    design, diagnosis = subject.design, subject.result.diagnosis
    view: dict[str, Any] = {
        "job": subject.problem.job,
        "feasible": subject.result.feasible,
        "stopped": any(each.code == "interrupted" for each in subject.result.warnings),
        "proven": bool(design and design.search.proven),
        "verdict": subject.verdict,
        "explanation": subject.explanation,
        "cards": [],
        "remedies": [_remedy(each) for each in diagnosis.remedies] if diagnosis else [],
        "designs": designs_table(subject, keys) if design and design.feasible else None,
    }
    if subject.rating is None:
        miss = diagnosis and diagnosis.nearest_miss
        return view | {
            "miss": miss and f"{build_text(miss.exchanger)}; {route_text(miss.exchanger)}",
            "limits": [_limit(each) for each in diagnosis.limits] if diagnosis else [],
            "warnings": subject.warnings,
        }
    view["cards"] = [
        _card(part, ResultReader(result), len(parts)) for part, result in parts.items()
    ]
    if design and design._recommends and design.recommended is None:
        view["explanation"] = f"Recommended: {recommendation_text(design)}."
    return view


def _card(part: str, subject: ResultReader, count: int) -> dict[str, Any]:
    rating, design = subject.rated, subject.design
    if design is None:
        label = "This exchanger"
    elif part == "recommended":
        label = "Recommended"
    else:
        label = best_label(design).capitalize()
        label += ", and recommended" * (count == 1 and design.recommended is not None)
    advice = ""
    if design and (part == "recommended" or count == 1):
        advice = f"{reason_text(design)} {given_up_text(design)}".strip()
    return {
        "part": part,
        "advice": advice,
        "doubt": doubt_text(rating),
        "label": label,
        "build": build_text(rating.exchanger),
        "route": route_text(rating.exchanger),
        "chosen": chosen_text(design.search.chosen) if design else "",
        "values": _values(rating),
        "limits": [_limit(each) for each in _worth_showing(rating)],
        "unlimited": _unlimited(rating),
        "pictures": [drawing(subject, "bank", small=count > 1)]
        + ([] if count > 1 else [drawing(subject, "section")]),
        "warnings": [
            text
            for text, warning in zip(subject.warnings, subject.result.warnings, strict=True)
            if warning.code != "interrupted"  # The page says that above the cards.
        ],
    }


def _worth_showing(rating: Rating) -> list[Limit]:
    """In a fixed order, so that two cards can be compared line by line."""
    among_values = "overdesign", "confidence"
    every = [each for each in operation.tightest_limits(rating) if each.kind not in among_values]
    shown = [
        limit
        for kind in _ALWAYS
        for side in STREAMS
        for limit in every
        if limit.kind == kind and limit.key.startswith(side)
    ]
    return shown + [each for each in every if each.kind not in _ALWAYS and most_used(each) >= 0.5]


def _unlimited(rating: Rating) -> str:
    """A search assumes limits that a rating does not, so a picked design may seem to gain."""
    stated = {limit.key for limit in operation.tightest_limits(rating)}
    sides = [side for side in STREAMS if f"{side}.max_pressure_drop" not in stated]
    if not sides:
        return ""
    return f"The study sets no limit on the {' or '.join(sides)} stream's pressure drop."


def _values(rating: Rating) -> list[tuple[str, str]]:
    if clean := rating.clean:
        return [
            (f"{label}, {state}", value)
            for state, each in (("fouled", rating), ("clean", clean))
            for label, value in (
                ("Duty", show(each.duty, "duty")),
                ("Hot outlet", show(each.hot.outlet, "temperature")),
                ("Cold outlet", show(each.cold.outlet, "temperature")),
            )
        ] + _times_to_clean(rating)
    spare = "Least overdesign" if rating.cases else "Overdesign"
    values = [
        ("Area", show(rating.area, "area")),
        (spare, show(least_overdesign(rating), "fraction")),
        ("Least chance" if rating.cases else "Chance", chance_text(least_sure(rating).confidence)),
        ("U, fouled", show(rating.u_fouled, "film")),
    ]
    if rating._solved.problem.job == "rate":
        values.append(("Duty", show(rating.duty, "duty")))
        values.append(("Hot drop", show(rating.hot.pressure_drop, "pressure_drop")))
        values.append(("Cold drop", show(rating.cold.pressure_drop, "pressure_drop")))
    if cost := rating.cost:
        values.append(("Capital cost", f"{show(cost.capital_cost, 'number')} {cost.currency}"))
        if cost.annual_cost is not None:
            values.append(("Annual cost", f"{show(cost.annual_cost, 'number')} {cost.currency}"))
    if rating.uncertainty:
        chances = [c.uncertainty.chance for c in (rating, *rating.cases) if c.uncertainty]
        values.append(("Chance of meeting all", chance_text(min(chances))))
    return values


def _times_to_clean(rating: Rating) -> list[tuple[str, str]]:
    if not (cleaning := rating.cleaning):
        return []
    times = ("Outlet missed after", cleaning.needed_after), ("Clean every", cleaning.best_interval)
    return [(label, show(time, "time")) for label, time in times if time is not None]


def _limit(limit: Limit) -> dict[str, Any]:
    kind = KINDS[limit.kind][1]
    digits = 3 if limit.met else operation.telling_digits(limit.value, limit.limit, kind)
    value = show(None if limit.used is None else limit.value, kind, digits)
    rule = ", at least" if limit.kind in ("overdesign", "confidence", "min_velocity") else " of"
    return {
        "name": operation.limit_name(limit) + f", in {limit.case}" * (limit.case != "base"),
        "text": f"{value}{rule} {show(limit.limit, kind, digits)}",
        "assumed": limit.assumed,
        "used": min(max(most_used(limit), 0.0), 1.0),
        "met": limit.met,
    }


def _remedy(remedy: Remedy) -> dict[str, Any]:
    found = remedy.design
    gives = f"{build_text(found.exchanger)} ({show(found.area, 'area')})"
    return {
        "lines": remedy.lines(),
        "gives": gives + ", or better" * (not remedy._is_best),
        "changes": {key: as_typed(key, value) for key, value in remedy.changes.items()},
    }


def details(result: Design | Rating) -> dict[str, Any]:
    """The datasheet's pictures and tables."""
    subject = ResultReader(result)
    tables = [*contents.specification_tables(subject), *contents.supporting_tables(subject)]
    if subject.rating:
        # The project's head is for paper, and the designs have their own table in the page.
        tables = tables[1:]
    return {
        "pictures": [drawing(subject, name) for name in available(subject)],
        "tables": [_table(each) for each in (*tables, *contents.basis_tables(subject)[:2])],
    }


def _table(table: ReportTable) -> dict[str, Any]:
    rows = [
        {
            "style": row.style,
            "cells": [(_text(cell), table.align[at], span) for cell, at, span in row.placed()],
        }
        for row in table.rows
    ]
    return {"title": table.title, "widths": list(table.widths), "rows": rows, "note": table.note}


def _text(cell: Cell) -> str:
    return cell.text if isinstance(cell, Formula) else str(cell)
