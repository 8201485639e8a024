"""A search's designs as a table to sort, each with the changes that make the study rate it."""

import re
from typing import Any

from hxcore.display import converted, unit
from hxcore.jobs.recommendation import Recommendation
from hxcore.report.datasheet.designs import brief_table, labelled, other_designs
from hxcore.report.datasheet.tables import Cell, Number
from hxcore.report.result_reader import ResultReader
from hxcore.report.sentences import objective_text
from hxcore.resolve.fixed_exchanger import fixed_exchanger, in_own_words
from hxcore.resolve.problem import Problem
from hxcore.results.parts import Alternative
from hxcore.results.rating import Design
from hxcore.study.exchanger import Exchanger
from hxcore.web.document import as_typed

_CHOSEN = re.compile(r"((?:hot|cold)\.(?:flow|outlet))_(\w+)")
#: By the SI unit that ends the name of a continuous choice.
_KINDS = {"K": "temperature", "kg_s": "flow"}
#: How the objectives that a design's record holds are displayed.
_DISPLAYED = {"area": "area", "pumping_power": "power"}
#: A design that comes up twice is known by the earlier of these labels.
_LABELS = ("choice", "recommended", "fewest hairpins", "best unsplit", "runner-up", "front")


def best_label(design: Design) -> str:
    """What the search's own answer is best at."""
    if design.pareto:
        return "knee"
    aim = f"least {objective_text(design.search.objective[0])}".replace("least count of", "fewest")
    return aim if design.search.proven else f"{aim} found"


def designs_table(subject: ResultReader, keys: dict[str, Any]) -> dict[str, Any]:
    """`keys` are the study's, as typed."""
    design = subject.design
    assert design is not None
    roles: dict[str, tuple[Alternative, list[str]]] = {}
    for label, each in (*labelled(subject), *other_designs(subject)):
        roles.setdefault(repr((each.exchanger, each.chosen)), (each, []))[1].append(label)
    ranked = [(min(labels, key=_LABELS.index), each, labels) for each, labels in roles.values()]
    ranked.sort(key=lambda row: _LABELS.index(row[0]))
    names = {"choice": best_label(design), "best unsplit": "no split"}
    head, *body = brief_table(
        subject, [(names.get(label, label), each) for label, each, _ in ranked]
    ).rows
    rows: list[dict[str, Any]] = []
    for (label, each, labels), row in zip(ranked, body, strict=True):
        problem = _problem(design, label)
        order = [_order(cell) for cell in row.cells]
        order[0], order[2] = len(rows), each.hairpins
        rows.append(
            {
                "cells": [str(cell) for cell in row.cells],
                "order": order,
                "parts": ["result"] * ("choice" in labels)
                + ["recommended"] * ("recommended" in labels),
                "point": _point(design, each) if {"front", "choice"} & set(labels) else None,
                "changes": _changes(problem, each, keys),
            }
        )
    return {
        "headings": [str(cell) for cell in head.cells],
        "numeric": [isinstance(cell, Number) for cell in body[0].cells],
        "rows": rows,
        "note": "Paths are those of the inner pipe, then of the annulus."
        + " Values are the base case's." * (len(design._problem.cases) > 1),
        "axes": [_axis(design, name) for name in design.search.objective]
        if design.pareto
        else None,
    }


def _problem(design: Design, label: str) -> Problem:
    """The recommended design may come from the standard sections, and not the study's pipes."""
    recommendation = design._recommendation
    if label == "recommended" and isinstance(recommendation, Recommendation):
        assert recommendation.found is not None
        return recommendation.found.problem
    return design._problem


def _order(cell: Cell) -> float | str | None:
    return cell.shown if isinstance(cell, Number) else str(cell)


def _point(design: Design, each: Alternative) -> list[float] | None:
    if not design.pareto:
        return None
    return [
        converted(each.values[name], _DISPLAYED.get(name, "number"))
        for name in design.search.objective
    ]


def _axis(design: Design, name: str) -> str:
    problem = design._problem
    label = next(each.record.unit for each in problem.goals.objectives if each.name == name)
    if name in _DISPLAYED:
        label = unit(_DISPLAYED[name]).label
    elif name.endswith("_cost") and problem.costing:
        label = problem.costing.currency
    return f"{objective_text(name).capitalize()}, {label}".removesuffix(", ")


def _changes(problem: Problem, design: Alternative, keys: dict[str, Any]) -> dict[str, str]:
    fixed = in_own_words(fixed_exchanger(problem, design._banks), keys.get("exchanger", {}))
    changes = {
        f"exchanger.{key}": as_typed(f"exchanger.{key}", fixed.get(key))
        for key in (*fixed, *Exchanger.model_fields)
        if key != "min_gap"
    }
    for name, value in design.chosen.items():
        if found := _CHOSEN.fullmatch(name):
            kind = _KINDS.get(found[2])
            size = converted(value, kind) if kind else value
            label = unit(kind).label if kind else found[2].replace("_", "/")
            changes[found[1]] = f"{size:.10g} {label}"
    return changes
