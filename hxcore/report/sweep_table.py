"""A sweep's one table of results."""

import io
import json
from collections.abc import Sequence
from functools import reduce
from typing import Any

from hxcore.display import converted, unit
from hxcore.report.datasheet.tables import Column, ReportTable, listing
from hxcore.report.spreadsheet import csv_text, write_text
from hxcore.results.rating import SCHEMA, Design

SUFFIXES = (".csv", ".xlsx", ".json")
Row = dict[str, Any]

#: Each column's heading, its place in a result's JSON, and how it is displayed.
_COLUMNS = [
    *((key.replace("_", " "), f"exchanger.{key}", None) for key in ("inner_pipe", "outer_pipe")),
    ("leg length", "exchanger.leg_length_m", "length"),
    *(
        (key.replace("_", " "), f"exchanger.{key}", None)
        for key in ("hairpins", "inner_stream", "inner_paths", "annulus_paths", "direction")
    ),
    *((key, f"exchanger.{key}", None) for key in ("legs", "tubes", "material")),
    ("fins", "exchanger.fins.count", None),
    ("section", "exchanger.section", None),
    ("surface", "exchanger.surface.name", None),
    ("duty", "duty_W", "duty"),
    ("clean duty", "clean.duty_W", "duty"),
    ("area", "area_m2", "area"),
    ("required area", "required_area_m2", "area"),
    ("overdesign", "overdesign", "fraction"),
    ("confidence", "confidence", "fraction"),
    ("U fouled", "u_fouled_W_m2K", "film"),
    *(
        (f"{side} {name}", f"{side}.{key}", kind)
        for side in ("hot", "cold")
        for name, key, kind in (
            ("flow", "flow_kg_s", "flow"),
            ("outlet", "outlet_K", "temperature"),
            ("pressure drop", "pressure_drop_Pa", "pressure_drop"),
        )
    ),
    ("pumping power", "pumping_power_W", "power"),
    ("capital cost", "cost.capital_cost", None),
    ("annual cost", "cost.annual_cost", None),
    ("currency", "cost.currency", None),
    ("chance", "uncertainty.chance", "fraction"),
    ("proven", "search.proven", None),
]
_ROWS_IN_BRIEF = 12
_IN_BRIEF = (
    "status", "hairpins", "duty", "area", "overdesign", "hot pressure drop", "cold pressure drop",
)  # fmt: skip


def value_at(row: Row, path: str) -> Any:
    """What stands at a dotted path in the row's result; None if nothing does."""
    return reduce(lambda at, key: (at or {}).get(key), path.split("."), row.get("result"))


def as_json(rows: Sequence[Row]) -> dict[str, Any]:
    return {"schema": SCHEMA, "rows": list(rows)}


def _result_columns(rows: Sequence[Row]) -> dict[str, list[Any]]:
    """A column that no row fills is left out."""
    results = {}
    for name, path, kind in _COLUMNS:
        values = [value_at(row, path) for row in rows]
        if name == "confidence" and any(value_at(row, "clean") for row in rows):
            continue  # A simulation has no duty to meet.
        if kind:
            name = f"{name} [{unit(kind).label}]"
            values = [None if value is None else converted(value, kind) for value in values]
        if any(value is not None for value in values):
            results[name] = values
    return results


def design_columns(design: Design) -> dict[str, list[Any]]:
    """A search's best designs, each laid out as the result of a sweep's row is."""
    rows, cost = [], design.best.cost if design.best else None
    for each in design._ranked:
        result = each.to_dict()
        for side in ("hot", "cold"):
            result[side] = {"pressure_drop_Pa": result[f"{side}_pressure_drop_Pa"]}
            chosen = (name.partition(".") for name in each.chosen)
            result[side] |= {
                key: each.chosen[f"{side}.{key}"] for of, _, key in chosen if of == side
            }
        rows.append({"result": result | {"cost": result | {"currency": cost and cost.currency}}})
    columns = _result_columns(rows)
    for name in design.search.objective if rows else ():
        if not hasattr(design._ranked[0], name):
            columns[name] = [each.values.get(name) for each in design._ranked]
    return columns


def in_brief(rows: Sequence[Row]) -> ReportTable:
    """The first rows, with the table's own columns and the main results, for a notebook."""
    headings, *records = as_table(rows[:_ROWS_IN_BRIEF])
    kept = [
        place
        for place, heading in enumerate(headings)
        if place <= len(rows[0]["cells"]) or heading.partition(" [")[0] in _IN_BRIEF
    ]
    columns = [Column(headings[n], "number" * (" [" in headings[n])) for n in kept]
    shown = [
        [*(record[n] for n in kept), len(value_at(row, "warnings") or ())]
        for row, record in zip(rows, records, strict=False)
    ]
    notes = [f"Row {row['row']}: {row['message']}" for row in rows if row["message"]][:3]
    notes += [f"These are the first {len(records)} rows."] * (len(rows) > len(records))
    note = " ".join([*notes, "table() gives every column, warning and message."])
    return listing("", [*columns, Column("warnings", "number")], shown, note)


def as_table(rows: Sequence[Row]) -> list[list[Any]]:
    """A heading, then the rows."""
    results = {"status": [row["status"] for row in rows], **_result_columns(rows)}
    results["warnings"] = [
        " ".join(w["message"] for w in row.get("result", {}).get("warnings", ())) for row in rows
    ]
    results["message"] = [row["message"] for row in rows]
    columns: dict[str, list[Any]] = {"row": [row["row"] for row in rows]}
    for heading in rows[0]["cells"]:
        own = heading
        while own.casefold() in map(str.casefold, (*columns, *results)):
            own += " (given)"
        columns[own] = [row["cells"][heading] for row in rows]
    headings = [*columns, *results]
    return [headings, *map(list, zip(*columns.values(), *results.values(), strict=True))]


def render(rows: Sequence[Row], suffix: str) -> bytes:
    if suffix == ".json":
        return (json.dumps(as_json(rows), indent=2, allow_nan=False) + "\n").encode()
    table = as_table(rows)
    if suffix == ".csv":
        return csv_text(table).encode("utf-8-sig")
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet, bold = book.add_worksheet("Sweep"), book.add_format({"bold": True})
        for line, cells in enumerate(table):
            for column, cell in enumerate(cells):
                if isinstance(cell, str):
                    write_text(sheet, line, column, cell, None if line else bold)
                else:
                    sheet.write(line, column, cell)
        sheet.freeze_panes(1, 1)
        sheet.autofit(300)
    return content.getvalue()
