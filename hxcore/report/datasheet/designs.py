"""The designs that a result holds besides its choice, and what would fix a failed study."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from hxcore.display import show
from hxcore.report.datasheet.tables import Column, ReportTable, listing
from hxcore.report.result_reader import ResultReader
from hxcore.report.sentences import (
    build_text,
    material_names,
    material_text,
    pipes_text,
    route_text,
    surface_text,
)
from hxcore.results.parts import Alternative, Diagnosis
from hxcore.results.rating import Rating

#: The page lists this many points of a front. The workbook and the CSV file list them all.
_FRONT_ON_THE_PAGE = 15
_COSTS = {"capital_cost": "Capital cost", "annual_cost": "Annual cost"}
#: By the SI unit that ends the name of a continuous choice. The others are shown in SI units.
_CHOSEN_KINDS = {"K": "temperature", "kg_s": "flow"}


def labelled(subject: ResultReader) -> list[tuple[str, Alternative]]:
    """The table of designs, best first; for a study that fails, its nearest miss and remedies."""
    design, diagnosis = subject.design, subject.result.diagnosis
    if design is None:
        return [
            ("rated" if subject.result.feasible else "rated, falls short", _brief(subject.rated))
        ]
    if design.best is None:
        assert diagnosis is not None
        misses = [("nearest miss", diagnosis.nearest_miss)] if diagnosis.nearest_miss else []
        return misses + [
            (f"if changed ({n})", r.design) for n, r in enumerate(diagnosis.remedies, 1)
        ]
    if design.pareto and not design.search.choice:
        return [("choice" if each.knee else "front", each) for each in design.pareto]
    if design.search.choice:
        others = [each for each in design._ranked if each.exchanger != design.best.exchanger]
        choice = replace(_brief(design.best), values=design.search.values)
        return [("choice", choice), *(("runner-up", each) for each in others)]
    return [("runner-up" if place else "choice", each) for place, each in enumerate(design._ranked)]


def other_designs(subject: ResultReader) -> list[tuple[str, Alternative]]:
    if not (design := subject.design):
        return []
    others = (
        ("recommended", design.recommended),
        ("fewest hairpins", design.fewest_hairpins),
        ("best unsplit", design.best_unsplit),
    )
    return [(label, each) for label, each in others if each]


def _brief(rating: Rating) -> Alternative:
    return Alternative(
        exchanger=rating.exchanger,
        area=rating.area,
        overdesign=rating.overdesign,
        hot_pressure_drop=rating.hot.pressure_drop,
        cold_pressure_drop=rating.cold.pressure_drop,
        pumping_power=rating.pumping_power,
        hairpins=rating.exchanger.hairpins,
        capital_cost=rating.cost.capital_cost if rating.cost else None,
        annual_cost=rating.cost.annual_cost if rating.cost else None,
    )


def _values(
    subject: ResultReader, designs: Sequence[tuple[str, Alternative]], chosen: dict[str, Column]
) -> tuple[list[Column], list[list[Any]]]:
    columns = {
        "area": Column("Area", "area", digits=3),
        "overdesign": Column("Overdesign", "fraction", 1.3),
        "hot_pressure_drop": Column("Hot drop", "pressure_drop"),
        "cold_pressure_drop": Column("Cold drop", "pressure_drop"),
        "pumping_power": Column("Pumping", "power", 1.25),
    }
    for name, label in _COSTS.items():
        if (costing := subject.problem.costing) and any(getattr(d, name) for _, d in designs):
            columns[name] = Column(f"{label}, {costing.currency}", "number", 1.2)
    own = {
        entry.name: Column(", ".join(filter(None, (entry.name, entry.record.unit))), "number", 1.2)
        for entry in subject.problem.goals.objectives
        if entry.name not in (*columns, "hairpins") and any(d.values for _, d in designs)
    }
    values = [
        [
            *(design.chosen.get(name) for name in chosen),
            *(getattr(design, n) for n in columns),
            *map(design.values.get, own),
        ]
        for _, design in designs
    ]
    return [*chosen.values(), *columns.values(), *own.values()], values


def _chosen(designs: Sequence[tuple[str, Alternative]], *, varying: bool) -> dict[str, Column]:
    """A column for each flow or outlet that the search chose; `varying` drops the constant."""
    columns = {}
    for name in dict.fromkeys(name for _, design in designs for name in design.chosen):
        key, _, ending = name.partition("_")
        values = {design.chosen.get(name) for _, design in designs}
        if not key.startswith("exchanger.") and (len(values) > 1 or not varying):
            label, kind = key.replace(".", " ").capitalize(), _CHOSEN_KINDS.get(ending)
            label += "" if kind else f", {ending.replace('_', '/')}"
            columns[name] = Column(label, kind or "number", digits=4)
    return columns


def designs_in_brief(subject: ResultReader) -> ReportTable:
    """Narrow enough for a page."""
    designs, note = labelled(subject), "Paths are those of the inner pipe, then of the annulus."
    if (count := len(designs)) > _FRONT_ON_THE_PAGE:
        kept = {
            round(n * (count - 1) / (_FRONT_ON_THE_PAGE - 1)) for n in range(_FRONT_ON_THE_PAGE)
        }
        designs = [pair for place, pair in enumerate(designs) if place in kept or pair[1].knee]
        note += f" The front has {count} points; the workbook and the CSV file list them all."
    if subject.design and subject.design.pareto and not subject.design.search.choice:
        note += " The choice is the knee of the front."
    return brief_table(subject, designs + other_designs(subject), note)


def brief_table(
    subject: ResultReader, designs: Sequence[tuple[str, Alternative]], note: str = ""
) -> ReportTable:
    materials = len({material_text(design.exchanger) for _, design in designs}) > 1
    if len(subject.problem.cases) > 1:
        note += " Values are the base case's."
    columns, values = _values(subject, designs, _chosen(designs, varying=True))
    records = []
    for (label, design), own in zip(designs, values, strict=True):
        built = design.exchanger
        pipes = f"{built.section}: " * bool(built.section) + pipes_text(built)
        pipes += f", {material_text(built)}" * materials
        units = f"{built.hairpins} × {show(built.leg_length, 'length', 4)}" + ", straight" * (
            built.legs == 1
        )
        route = f"{built.inner_stream}, {built.inner_paths}/{built.annulus_paths}"
        records.append(
            [label, pipes, units, route + ", co-current" * (built.direction != "counter"), *own]
        )
    heads = [
        Column("Design", width=1.9),
        Column("Pipes", width=3.2),
        Column("Hairpins", width=1.6),
    ]
    heads.append(Column("Inside, paths", width=1.4))
    return listing("Designs", heads + columns, records, note, _choice(designs))


def designs_in_full(subject: ResultReader, *, others: bool) -> ReportTable:
    """One value a column, for sorting."""
    designs = labelled(subject) + (other_designs(subject) if others else [])
    choices = {
        "inner_pipe": Column("Inner pipe", width=1.5),
        "outer_pipe": Column("Outer pipe", width=1.5),
        "leg_length": Column("Leg length", "length"),
        "hairpins": Column("Hairpins", "number", 1.1),
        "inner_stream": Column("Inner stream"),
        "inner_paths": Column("Inner paths", "number"),
        "annulus_paths": Column("Annulus paths", "number", 1.1),
        "direction": Column("Direction", width=1.2),
        "legs": Column("Legs", "number", 0.7),
        "tubes": Column("Tubes", "number", 0.8),
        "material": Column("Material", width=1.6),
        "nozzle_diameter": Column("Nozzle bore", "diameter"),
    }
    columns, numbers = _values(subject, designs, _chosen(designs, varying=False))
    records = []
    for (label, design), own in zip(designs, numbers, strict=True):
        built, fins = design.exchanger, design.exchanger.fins
        finned = [fins.count, fins.height, fins.thickness] if fins else [0, None, None]
        values = {name: getattr(built, name) for name in choices}
        values["material"], outer_material = material_names(built)
        more = (
            outer_material,
            built.section or "",
            surface_text(built.surface) if built.surface else "",
        )
        records.append([label, *values.values(), *finned, *own, *more])
    heads = [Column("Design", width=1.9), *choices.values(), Column("Fins", "number", 0.7)]
    heads += [Column("Fin height", "diameter"), Column("Fin thickness", "diameter", 1.2)]
    columns += [Column(name, width=1.6) for name in ("Outer material", "Section", "Surface")]
    return listing("Designs", heads + columns, records, strong=_choice(designs))


def _choice(designs: Sequence[tuple[str, Alternative]]) -> list[int]:
    return [place for place, (label, _) in enumerate(designs) if label == "choice"]


def remedies(diagnosis: Diagnosis) -> ReportTable:
    records = [
        [
            str(place),
            "; ".join(remedy.lines()),
            f"{build_text(remedy.design.exchanger)}; {route_text(remedy.design.exchanger)}",
        ]
        for place, remedy in enumerate(diagnosis.remedies, start=1)
    ]
    columns = [Column("", width=4), Column("Change in the study", width=44)]
    columns.append(Column("Run with that, the study gives", width=52))
    return listing("What would meet it", columns, records)
