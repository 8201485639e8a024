"""How the exchanger works: its limits, cases, zones, sub-banks and profile."""

from collections.abc import Sequence

from hxcore.display import number
from hxcore.report.datasheet.tables import Column, Number, ReportTable, listing, unit_label
from hxcore.report.sentences import SCREENING, cleaning_text
from hxcore.results.limits import KINDS, limit_label, most_used
from hxcore.results.parts import Limit
from hxcore.results.rating import Rating

_ENDS = [
    Column(f"{side} {end}", "temperature") for side in ("Hot", "Cold") for end in ("in", "out")
]
_NOTES = {
    "outlet": "The pressure available is what a stream can lose before it flashes or has none.",
    "wall": "The wall needed is for bursting or collapse at the design pressure, with "
    "corrosion, as "
    f"a share of the thinnest wall that a mill may deliver. It is {SCREENING}.",
}


def tightest_limits(rating: Rating) -> list[Limit]:
    """Each limit in the case that comes nearest to it, the most used first."""
    every = [limit for case in (rating, *rating.cases) for limit in case.limits]
    tightest: dict[tuple[str, str], Limit] = {}
    for limit in sorted(every, key=most_used, reverse=True):
        # A limit on a phase that the stream never has bears on nothing.
        if limit.value.magnitude or limit.kind not in ("velocity", "mach"):
            tightest.setdefault((limit.key, limit.kind), limit)
    return list(tightest.values())


def limit_name(limit: Limit) -> str:
    if limit.kind == "outlet":
        return f"{limit.key.split('.')[0].title()} drop, against pressure available"
    name = limit_label(limit) + " (screening)" * (limit.kind == "wall")
    if limit.kind == "velocity":  # The assumed limit holds only where the stream is a liquid.
        name += ", highest" + " as liquid" * limit.assumed
    return name[0].upper() + name[1:]


def telling_digits(value: object, bound: object, kind: str) -> int:
    """Enough digits that a value just past its bound does not print as the bound itself."""
    return next((n for n in range(3, 10) if number(value, kind, n) != number(bound, kind, n)), 3)


def share_used(limit: Limit) -> Number:
    return Number(
        limit.used, "fraction", 3 if limit.met else telling_digits(limit.used, 1, "fraction")
    )


def limits(found: Sequence[Limit], title: str = "Limits") -> ReportTable:
    records = []
    for limit in found:
        kind = KINDS[limit.kind][1]
        value = None if limit.used is None else limit.value
        rule = (
            "at least" if limit.kind in ("overdesign", "confidence", "min_velocity") else "at most"
        )
        digits = 3 if limit.met else telling_digits(value, limit.limit, kind)
        is_sure = limit.kind == "confidence" and limit.met and limit.value.magnitude >= 0.9995
        records.append(
            [
                limit_name(limit) + ("" if limit.case == "base" else f", in {limit.case}"),
                unit_label(kind),
                "over 99.9" if is_sure else Number(value, kind, digits),
                rule,
                Number(limit.limit, kind, digits),
                share_used(limit),
                _origin(limit),
                "met" if limit.met else "BROKEN",
            ]
        )
    columns = [Column("Limit", width=42), Column("Unit", width=8), Column("Value", "number", 9)]
    columns += [Column("Must be", width=11), Column("Bound", "number", 8)]
    columns += [
        Column("Used", "fraction", 10),
        Column("Origin", width=12),
        Column("Result", width=10),
    ]
    note = " ".join(text for kind, text in _NOTES.items() if any(n.kind == kind for n in found))
    broken = [place for place, limit in enumerate(found) if not limit.met]
    return listing(title, columns, records, note, broken)


def _origin(limit: Limit) -> str:
    if limit.kind == "outlet" or (limit.kind == "overdesign" and not limit.limit):
        return "physical"
    return "assumed" if limit.assumed else "stated"


def cases(rating: Rating) -> ReportTable:
    """The base case first; in a simulation, each case both fouled and clean."""
    named = []
    for case in (rating, *rating.cases):
        named.append((case.name + ", fouled" * bool(case.clean), case))
        if case.clean:
            named.append((f"{case.name}, clean", case.clean))
    simulated = rating._solved.problem.job == "simulate"
    columns = [Column("Case", width=1.7), Column("Duty", "duty", 1.25)]
    columns += [Column("Hot flow", "flow", 1.1), Column("Cold flow", "flow", 1.1), *_ENDS]
    columns += [Column(f"{side} drop", "pressure_drop", 1.1) for side in ("Hot", "Cold")]
    columns += [Column("U", "film", 1.2) if simulated else Column("Overdesign", "fraction", 1.4)]
    records = [
        [
            *(name, case.duty, case.hot.flow, case.cold.flow),
            *(case.hot.inlet, case.hot.outlet, case.cold.inlet, case.cold.outlet),
            *(case.hot.pressure_drop, case.cold.pressure_drop),
            case.u_fouled if simulated else case.overdesign,
            "met" if all(limit.met for limit in case.limits) else "BROKEN",
        ]
        for name, case in named
    ]
    note = f"The rest of this datasheet describes the first row, {named[0][0]}."
    broken = [place for place, record in enumerate(records) if record[-1] != "met"]
    return listing("Cases", [*columns, Column("Limits", width=1.5)], records, note, broken)


def zones(rating: Rating) -> ReportTable:
    columns = [Column("Zone", width=1.6), Column("Hot phase"), Column("Cold phase")]
    columns += [Column("Duty", "duty"), Column("U", "film")]
    columns += [Column("Mean ΔT", "temperature_difference"), Column("Area required", "area", 1.2)]
    records = [
        [z.name, z.hot_phase, z.cold_phase, z.duty, z.u, z.mtd, z.area] for z in rating.zones
    ]
    return listing("Zones", columns, records)


def sub_banks(rating: Rating) -> ReportTable:
    records = [
        [str(place), each.duty, each.hot_inlet, each.hot_outlet, each.cold_inlet, each.cold_outlet]
        for place, each in enumerate(rating.sub_banks, start=1)
    ]
    note = "In the order of the series stream. A duty is that of all the branches together."
    return listing("Sub-banks", [Column("Sub-bank"), Column("Duty", "duty"), *_ENDS], records, note)


def profile(rating: Rating) -> ReportTable:
    columns = {
        "position_m": Column("Position", "length"),
        "sub_bank": Column("Sub-bank", "number"),
        "zone": Column("Zone", width=1.6),
        "duty_W": Column("Duty so far", "duty"),
        "u_W_m2K": Column("U", "film"),
    }
    for side in ("hot", "cold"):
        name = side.title()
        columns |= {
            f"{side}_K": Column(f"{name} stream", "temperature"),
            f"{side}_wall_K": Column(f"{name} wall", "temperature"),
            f"{side}_film_coefficient_W_m2K": Column(f"{name} film", "film"),
            f"{side}_pressure_gradient_Pa_m": Column(f"{name} friction", "gradient"),
        }
        if getattr(rating, side).latent_heat is not None:
            columns[f"{side}_quality"] = Column(f"{name} vapour", "fraction")
    records = rating.profile[list(columns)].itertuples(index=False)
    note = "Along the series stream's path from its inlet, stretched over the installed length."
    return listing("Profile", list(columns.values()), records, note)


def history(rating: Rating) -> ReportTable:
    columns = [Column("Since cleaning", "time"), Column("Duty", "duty"), _ENDS[1], _ENDS[3]]
    records = [[e.time, e.duty, e.hot_outlet, e.cold_outlet] for e in rating.history[::4]]
    return listing("The run in time", columns, records, f"In this run {cleaning_text(rating)}.")
