"""What the exchanger may cost, and how sure its rating is."""

from operator import attrgetter

from hxcore.display import show
from hxcore.report.datasheet.specification import chance_entry
from hxcore.report.datasheet.tables import (
    Column,
    Entry,
    Number,
    ReportTable,
    Row,
    form,
    listing,
    unit_label,
)
from hxcore.results.parts import Confidence, CostBreakdown, SecondOpinion
from hxcore.results.rating import Rating

_LOSSES = ("friction", "two_phase_friction", "fittings")


def cost(breakdown: CostBreakdown) -> ReportTable:
    rows = []
    for heading, unit, items, total in (
        ("Capital cost", breakdown.currency, breakdown.capital, breakdown.capital_cost),
        ("Annual cost", f"{breakdown.currency} a year", breakdown.annual, breakdown.annual_cost),
    ):
        if total is not None:
            rows.append(Row([heading, unit], style="head"))
            rows += [Row([name, Number(value)]) for name, value in items.items()]
            rows.append(Row(["Total", Number(total)], style="strong"))
    note = f"An estimate, not a quotation. The basis is {breakdown.basis.rstrip('.')}."
    note += " This exchanger is outside the model's range." * (not breakdown.in_range)
    return ReportTable("Cost", (78, 22), "lr", rows, note)


def confidence(sure: Confidence) -> ReportTable:
    left = [
        chance_entry("Chance of meeting all", sure.chance),
        Entry("Its standard error", Number(sure.standard_error, "fraction", 1), "fraction"),
        Entry(
            f"Overdesign to be {show(sure.confidence, 'fraction')} sure",
            sure.needed_overdesign,
            "fraction",
        ),
        *(
            chance_entry(f"Meets {key}", chance)
            for key, chance in sure.chances.items()
            if chance < 1
        ),
    ]
    right = [
        Entry(f"Doubt from {key}", Number(share, "fraction", 2), "fraction")
        for key, share in sure.influences.items()
        if share >= 0.005
    ]
    note = (
        f"From {sure.samples:,} samples, with seed {sure.seed}. Each doubt is a share of the "
        f"variance in the {sure.weakest}, which is the least likely to be met. The duty counts as "
        "met with no overdesign. A limit that is not listed held in every sample."
    )
    return form("Uncertainty", left, right, note)


def second_opinions(rating: Rating, sure: Confidence) -> ReportTable:
    """For each thing predicted, the two ends of what the other correlations give."""
    groups: dict[tuple[str, str], list[SecondOpinion]] = {}
    for each in sure.other_correlations:
        groups.setdefault((each.stream, each.predicts), []).append(each)
    records = []
    for (stream, predicts), opinions in groups.items():
        name, kind, rated = "overdesign", "fraction", rating
        if predicts in _LOSSES:
            name, kind, rated = "pressure_drop", "pressure_drop", getattr(rating, stream)
        if known := [each for each in opinions if getattr(each, name) is not None]:
            ends = min(known, key=attrgetter(name)), max(known, key=attrgetter(name))
            records.append(
                [
                    f"{stream} {predicts.replace('_', ' ')}",
                    len(known),
                    f"{name.replace('_', ' ')}, {unit_label(kind)}",
                    Number(getattr(rated, name), kind),
                    *(c for end in ends for c in (Number(getattr(end, name), kind), end.name)),
                ]
            )
    columns = [Column("For", width=14), Column("Tried", "number", 6), Column("Value", width=19)]
    columns += [Column("As rated", "number", 9)]
    for end in ("Lowest", "Highest"):
        columns += [Column(end, "number", 8), Column("By", width=18)]
    note = "One change at a time, among the correlations in range. The JSON lists them all."
    return listing("With other correlations", columns, records, note)
