"""The specification sheet: the streams and the performance."""

from collections.abc import Sequence
from operator import attrgetter
from typing import Any

from hxcore.display import show
from hxcore.errors import listed
from hxcore.report.chance import chance_text, doubt_text
from hxcore.report.datasheet.tables import Entry, ReportTable, Row, as_cell, form, unit_label
from hxcore.report.sentences import fluid_names, fluid_text
from hxcore.resolve.problem import Problem
from hxcore.results.limits import limit_label
from hxcore.results.parts import State
from hxcore.results.rating import Rating
from hxcore.thermal.limits import ROUNDING
from hxcore.thermal.service import STREAMS

CHANNELS = {"tube": "inner pipe", "annulus": "annulus"}
WIDTHS = (23, 11, *[11] * 6)
_PROPERTIES = {
    "density": "Density",
    "heat_capacity": "Heat capacity",
    "viscosity": "Viscosity",
    "conductivity": "Thermal conductivity",
}


def line(label: str, kind: str, values: Sequence[Any], *, strong: bool = False) -> Row:
    """The values share the six columns of the two streams."""
    cells = [label, unit_label(kind), *(as_cell(value, kind) for value in values)]
    return Row(cells, [1, 1, *[6 // len(values)] * len(values)], "strong" if strong else "")


def sides(*headings: str) -> Row:
    return Row(["", *headings], [2, *[6 // len(headings)] * len(headings)], "head")


def streams(rating: Rating) -> ReportTable:
    both = rating.hot, rating.cold
    states = [s for each in both for s in (each.inlet_state, each.mean_state, each.outlet_state)]

    def of_streams(label: str, kind: str, name: str, *, strong: bool = False) -> Row:
        return line(label, kind, [getattr(stream, name) for stream in both], strong=strong)

    rows = [
        sides(
            *(
                f"{n.title()} stream, {CHANNELS[s.channel]}"
                for n, s in zip(STREAMS, both, strict=True)
            )
        ),
        line("Fluid", "", fluid_names(rating)),
        of_streams("Flow", "flow", "flow", strong=True),
        sides(*["in", "mean", "out"] * 2),
        line("Temperature", "temperature", [state.temperature for state in states], strong=True),
        line("Phase", "", [_phase(state) for state in states]),
    ]
    changes_phase = any(stream.latent_heat is not None for stream in both)
    if changes_phase:
        rows.append(line("Vapour, by mass", "fraction", [state.quality for state in states]))
    for name, label in _PROPERTIES.items():
        rows.append(line(label, name, [_property(state, name) for state in states]))
    if changes_phase:
        rows.append(of_streams("Latent heat", "latent_heat", "latent_heat"))
    allowed = [_allowed_drop(rating, name) for name in STREAMS]
    rows += [
        of_streams("Inlet pressure, absolute", "pressure", "pressure"),
        of_streams("Pressure drop", "pressure_drop", "pressure_drop", strong=True),
        line("Pressure drop allowed", "pressure_drop", allowed),
        of_streams("Velocity, mean state", "velocity", "velocity"),
        of_streams("Fouling resistance", "fouling", "fouling"),
    ]
    note = assumed(rating, "pressure", "max_pressure_drop", "fouling")
    short = rating.overdesign is None or rating.overdesign < -ROUNDING
    if short and rating._solved.problem.job != "simulate":
        note += "The outlets are those asked for: fouled, this exchanger does not reach them. "
    note += _STAND_IN * (not rating._solved.reachable)
    return ReportTable("Streams", WIDTHS, "lucccccc", rows, note.strip())


def films(rating: Rating) -> ReportTable:
    named = {
        "reynolds": ("Reynolds number", "number"),
        "film_coefficient": ("Film coefficient", "film"),
        "wall_temperature": ("Wall temperature, mean", "temperature"),
    }
    if len(rating.sub_banks) > 1:
        named["extreme_outlet"] = "Extreme outlet, unmixed", "temperature"
    rows = [
        line(label, kind, [getattr(stream, name) for stream in (rating.hot, rating.cold)])
        for name, (label, kind) in named.items()
    ]
    return ReportTable("Films", WIDTHS, "lucccccc", [sides("Hot stream", "Cold stream"), *rows])


_STAND_IN = (
    "No area could do the duty in this arrangement. Films, walls and friction are those of plain "
    "counter-current flow in the same pipes."
)


def assumed(rating: Rating, *names: str) -> str:
    """Nobody should sign for a value without knowing that the study did not give it."""
    keys = [each.key for each in rating.assumptions if each.key.rpartition(".")[2] in names]
    return f"Assumed, not given: {listed(keys)}. " * bool(keys)


def _phase(state: State) -> str:
    if state.phase != "two-phase":
        return state.phase
    return {0: "sat. liquid", 1: "sat. vapour"}.get(round(state.quality.magnitude, 9), state.phase)


def _property(state: State, name: str) -> Any:
    """Of two phases together, only the density is a true property."""
    return None if _phase(state) == "two-phase" and name != "density" else getattr(state, name)


def _allowed_drop(rating: Rating, side: str) -> Any:
    key = f"{side}.max_pressure_drop"
    return next((limit.limit for limit in rating.limits if limit.key == key), "no limit")


def service(problem: Problem) -> ReportTable:
    """The streams alone, for a study that no exchanger meets."""
    base, study = problem.cases[0].service, problem.cases[0].study
    named = zip((study.hot, study.cold), base.streams, strict=True)

    def of_streams(label: str, kind: str, name: str) -> Row:
        return line(label, kind, [attrgetter(name)(stream) for stream in base.streams])

    rows = [
        sides("Hot stream", "Cold stream"),
        line("Fluid", "", [fluid_text(given, stream.fluid.source.name) for given, stream in named]),
        of_streams("Flow", "flow", "flow"),
        of_streams("Inlet temperature", "temperature", "inlet"),
        of_streams("Outlet temperature", "temperature", "outlet"),
        of_streams("Inlet pressure, absolute", "pressure", "fluid.pressure"),
        line("Duty", "duty", [base.duty], strong=True),
    ]
    return ReportTable("Service", WIDTHS, "lucccccc", rows)


def performance(rating: Rating) -> ReportTable:
    left = [
        Entry("Duty", rating.duty, "duty"),
        Entry("Log-mean difference", rating.lmtd, "temperature_difference"),
        Entry("Effective mean difference", rating.mtd, "temperature_difference"),
        Entry("Closest approach", rating.closest_approach, "temperature_difference"),
        Entry("Pumping power, hydraulic", rating.pumping_power, "power"),
    ]
    right = [Entry("Area installed", rating.area, "area")]
    if rating._solved.problem.job != "simulate":
        left.append(Entry("Fouling it can bear, in all", _bearable(rating), "fouling"))
        right.append(Entry("Area required, fouled", rating.required_area, "area"))
        right.append(Entry("Overdesign", rating.overdesign, "fraction"))
        if rating.cases:
            right.append(Entry("Overdesign, worst case", least_overdesign(rating), "fraction"))
        right.append(chance_entry("Chance of meeting the duty", rating.confidence))
    right += [
        Entry("U, fouled", rating.u_fouled, "film"),
        Entry("U, clean", rating.u_clean, "film"),
        Entry("Controlling resistance", rating.controlling_resistance),
    ]
    if rating.exchanger.fins:
        left.append(Entry("Surface efficiency", rating.surface_efficiency, "fraction"))
        right.append(Entry("Area without the fins", rating.bare_area, "area"))
    if rating.uncertainty:
        left.append(chance_entry("Chance of meeting all", rating.uncertainty.chance))
    fins = ", with its fins" * bool(rating.exchanger.fins)
    fouling = sum(layer.resistance for layer in rating.resistances if "fouling" in layer.name)
    note = (
        f"Areas and U refer to the outside of the inner pipe{fins}. On that area, the fouling "
        f"allowed for comes to {show(fouling, 'fouling')}."
    )
    if rating.cases:
        note += f" This is the base case, one of {len(rating.cases) + 1}: see Cases."
        if limit := rating.governing:
            note += f" The tightest limit is the {limit_label(limit)}, in case {limit.case!r}."
    return form("Performance", left, right, f"{note} {doubt_text(rating)}".strip())


def chance_entry(label: str, chance: Any) -> Entry:
    """A number, unless it would print as certain."""
    if float(getattr(chance, "magnitude", chance)) < 0.995:
        return Entry(label, chance, "fraction")
    return Entry(label, chance_text(chance).removesuffix(" %"), "fraction")


def least_overdesign(rating: Rating) -> Any:
    """None if there is a case that no area could meet."""
    each = [case.overdesign for case in (rating, *rating.cases)]
    return None if any(overdesign is None for overdesign in each) else min(each)


def _bearable(rating: Rating) -> Any:
    fouling = rating.allowable_fouling
    return "none" if fouling is not None and fouling.magnitude < 0 else fouling
