"""The tables of a bank's overall size and of its materials."""

import math

from hxcore.analysis.size_and_weight import (
    CLEARANCE,
    END_ALLOWANCE,
    TALLEST_STACK,
    densities_of,
    envelope,
    parts,
    weights,
)
from hxcore.display import show
from hxcore.errors import listed
from hxcore.report.datasheet.tables import Column, Entry, Number, ReportTable, form, listing
from hxcore.report.sentences import material_names, surface_text
from hxcore.results.rating import Rating


def size_and_weight(rating: Rating) -> ReportTable:
    built, box = rating.exchanger, envelope(rating.exchanger)
    empty, full = weights(rating)
    spare = " or fewer" * (box.stacks * box.in_a_stack > built.hairpins)
    left = [
        Entry("Overall length", Number(box.length, "length", 3), "length"),
        Entry("Overall width", Number(box.width, "length", 3), "length"),
        Entry("Overall height", Number(box.height, "length", 3), "length"),
        Entry("Room to draw the pipes", built.leg_length, "length"),
    ]
    right = [
        Entry("Stacks × units in each", f"{box.stacks} × {box.in_a_stack}" + spare),
        Entry("Floor space", Number(box.length * box.width, "area", 3), "area"),
        Entry("Weight, empty", empty, "mass"),
        Entry("Weight, full of water", full, "mass"),
    ]
    note = (
        f"An estimate for layout. Legs lie one above another, {show(CLEARANCE, 'diameter', 2)} "
        f"apart, in stacks of up to {show(TALLEST_STACK, 'length', 2)}, with "
        f"{show(END_ALLOWANCE, 'diameter', 2)} at each open end for closures. Headers, supports, "
        "access and the room to draw the inner pipes are extra."
    )
    return form("Size and weight", left, right, note)


def materials(rating: Rating) -> ReportTable:
    built, total = rating.exchanger, weights(rating)[0]
    densities, names = densities_of(rating), material_names(built)
    found = parts(rating, surface_text(built.surface) if built.surface else "")
    density = listed(dict.fromkeys(show(each, "density", 4) for each in densities))
    records: list[list[object]] = [
        [
            part.name,
            part.size,
            names[part.material],
            part.pieces,
            part.length,
            part.metal and densities[part.material] * part.metal,
        ]
        for part in found
    ]
    records.append(["Total", "", "", "", "", total])
    columns = [
        Column("Part", width=23),
        Column("Size", width=27),
        Column("Material", width=17),
        Column("Pieces", "number", 11),
        Column("Length", "length", 11, 3),
        Column("Weight", "mass", 11),
    ]
    note = (
        f"Weights are of nominal walls at {density}, with each bend as half a "
        "circle of its pipe. They leave out nozzles, flanges, closures, headers, supports and "
        "lagging. Lengths have no allowance for cutting."
        if math.isfinite(total)
        else "The material states no density, so there are no weights."
    )
    return listing("List of materials", columns, records, note, strong=[len(found)])
