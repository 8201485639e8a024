"""What a vendor needs beside the streams: whose it is, and how it is to be built."""

import math
from collections.abc import Sequence
from typing import Any

from hxcore import defaults
from hxcore.analysis.size_and_weight import weights
from hxcore.display import show
from hxcore.registry import named
from hxcore.report.chance import doubt_text
from hxcore.report.datasheet.specification import (
    WIDTHS,
    assumed,
    chance_entry,
    least_overdesign,
    line,
    sides,
)
from hxcore.report.datasheet.tables import Entry, ReportTable, Row, form
from hxcore.report.sentences import SCREENING, material_names, surface_text
from hxcore.results.parts import State, StreamRating
from hxcore.results.rating import Rating
from hxcore.study.project import Project
from hxcore.thermal.service import STREAMS
from hxcore.units import ATMOSPHERE

#: A hydraulic test is customarily at this multiple of the design pressure, for a cold wall.
TEST_FACTOR, TEST_TEMPERATURE = 1.3, 293.15
#: Customary limits of ρv² in a nozzle, Pa: for one phase, and for two or at saturation.
MOMENTUM_ONE_PHASE, MOMENTUM_TWO_PHASE = 2230.0, 740.0
#: Marks what the vendor must confirm.
CONFIRM = " *"


def project(head: Project | None) -> ReportTable:
    """What the study leaves out is left blank, to be filled in by hand."""
    head = head or Project()

    def cells(*names: str) -> list[str]:
        return [text for name in names for text in (name.title(), getattr(head, name) or "")]

    rows = [
        Row(cells("tag", "client", "site"), [1, 1, 1, 3, 1, 1]),
        Row(cells("document", "revision", "by", "date")),
    ]
    return ReportTable("", (10, 19, 9, 12, 4, 21, 6, 19), "ulululul", rows)


def duty(rating: Rating, advice: str = "") -> ReportTable:
    """`advice` is on the design to buy."""
    built = rating.exchanger
    empty, full = weights(rating)
    left = [
        Entry("Duty", rating.duty, "duty"),
        Entry("Effective mean difference", rating.mtd, "temperature_difference"),
        Entry("U, fouled", rating.u_fouled, "film"),
        Entry("Weight, empty" + CONFIRM, empty, "mass"),
        Entry("Weight, full of water" + CONFIRM, full, "mass"),
    ]
    right = [Entry("Area installed" + ", with fins" * bool(built.fins), rating.area, "area")]
    if rating._solved.problem.job != "simulate":
        right.append(Entry("Overdesign", rating.overdesign, "fraction"))
        if rating.cases:
            right.append(Entry("Overdesign, worst case", least_overdesign(rating), "fraction"))
        right.append(chance_entry("Chance of meeting the duty", rating.confidence))
    right += [
        Entry("Hairpins" if built.legs == 2 else "Straight sections", built.hairpins),
        Entry("Heated length of a leg", built.leg_length, "length"),
        Entry("Direction", "counter-current" if built.direction == "counter" else "co-current"),
    ]
    if rating.uncertainty:
        left.append(chance_entry("Chance of meeting all", rating.uncertainty.chance))
    note = f"This page gives the base case, one of {len(rating.cases) + 1}: see Cases."
    notes = note * bool(rating.cases), doubt_text(rating), advice
    return form("Duty and size", left, right, " ".join(filter(None, notes)))


def construction(rating: Rating) -> ReportTable:
    built, problem = rating.exchanger, rating._solved.problem
    inner, outer = order = STREAMS if built.inner_stream == "hot" else STREAMS[::-1]
    outside = built.inner_pipe_outside, built.outer_pipe_outside
    bores = built.inner_pipe_bore, built.outer_pipe_bore
    walls = [(diameter - bore) / 2 for diameter, bore in zip(outside, bores, strict=True)]
    paths = built.inner_paths, built.annulus_paths
    allowances, assumed = problem.study.exchanger._corrosion, problem.space.corrosion
    if assumed is not None:
        allowances = tuple(assumed[:, rating._solved.bank.sections.number[0]])
    rows = [
        sides(f"Inner pipe, {inner} stream", f"Outer pipe, {outer} stream"),
        line("Pipe", "", [built.inner_pipe, built.outer_pipe], strong=True),
        line("Outside diameter", "diameter", outside),
        line("Wall" + CONFIRM, "diameter", walls),
        line("Material" + CONFIRM, "", material_names(built)),
        line("Corrosion allowance", "diameter", allowances),
    ]
    if built.tubes > 1:
        rows.append(line("Pipes in a leg", "", [built.tubes, 1]))
    if fins := built.fins:
        sizes = (show(size, "diameter") for size in (fins.height, fins.thickness))
        told = "{} along it, {} high and {} thick".format(fins.count, *sizes)
        rows.append(line("Fins on each inner pipe", "", [told]))
    if built.surface:
        rows.append(line("Surface of the inner pipe", "", [surface_text(built.surface)]))
    rows += _design_conditions(rating, order)
    streams = [[getattr(case, side) for case in (rating, *rating.cases)] for side in order]
    suggested = [_nozzles(rating, each, count) for each, count in zip(streams, paths, strict=True)]
    rated = built.inner_pipe_bore * built.tubes**0.5, built.nozzle_diameter
    rows += [
        line("Parallel paths", "", paths),
        line("Nozzles, in / out" + CONFIRM, "", suggested),
        line("Nozzle bore, as rated", "diameter", rated),
    ]
    title = "Construction" + f": section {built.section}" * bool(built.section)
    return ReportTable(title, WIDTHS, "lucccccc", rows, _note(rating))


def _design_conditions(rating: Rating, order: Sequence[str]) -> list[Row]:
    problem, cases = rating._solved.problem, (rating, *rating.cases)
    materials = problem.space.materials_of(rating._solved.bank.sections.number[0])
    design: list[Any] = []
    test: list[Any] = []
    hottest, reached, coldest = [], [], []
    for side, entry in zip(order, materials, strict=True):
        streams: list[StreamRating] = [getattr(case, side) for case in cases]
        hottest.append(max(stream.design_temperature.magnitude for stream in streams))
        reached.append(max(max(s.inlet, s.extreme_outlet).magnitude for s in streams))
        coldest.append(min(min(s.inlet, s.extreme_outlet).magnitude for s in streams))
        stated = [s.design_pressure.magnitude for s in streams if s.design_pressure is not None]
        gauge = max(stated, default=0.0) - ATMOSPHERE
        cold, hot = map(entry.record._stress_at, (TEST_TEMPERATURE, hottest[-1]))
        ratio = cold / hot if cold > hot else 1.0
        design.append(ATMOSPHERE + max(gauge, 0.0) if stated else "not given")
        test.append(ATMOSPHERE + TEST_FACTOR * ratio * gauge if gauge > 0 else "by the vendor")
    return [
        line("Design pressure, gauge", "gauge_pressure", design, strong=True),
        line("Test pressure, gauge" + CONFIRM, "gauge_pressure", test),
        line("Design temperature", "temperature", hottest, strong=True),
        # The inner pipe has a stream on each side of it.
        line("Hottest fluid touching it", "temperature", [max(reached), reached[1]]),
        line("Coldest fluid touching it", "temperature", [min(coldest), coldest[1]]),
    ]


def _nozzles(rating: Rating, cases: Sequence[StreamRating], paths: int) -> str:
    """The smallest that keep ρv² within its limit in every case, at the inlet and the outlet."""
    catalog = named(rating._solved.problem.registry.catalogs, defaults.CATALOG)[-1].record
    pipes = {size: catalog.pipe(name) for size, name in defaults.NOZZLES.items()}

    def size(end: str) -> str:
        needed = max(
            least_nozzle_bore(each.flow.magnitude / paths, getattr(each, end)) for each in cases
        )
        bores = {name: (p.outer_diameter - 2 * p.wall).magnitude for name, p in pipes.items()}
        fits = (name for name, bore in bores.items() if bore >= needed)
        return next(fits, f"bore {show(needed, 'diameter')}")

    return f"{size('inlet_state')} / {size('outlet_state')}"


def least_nozzle_bore(flow: float, state: State) -> float:
    """In metres, for a flow in kg/s."""
    most = MOMENTUM_TWO_PHASE if state.phase == "two-phase" else MOMENTUM_ONE_PHASE
    return math.sqrt(4 / math.pi * flow / math.sqrt(most * state.density.magnitude))


def _note(rating: Rating) -> str:
    walls = f"The walls have had only {SCREENING}."
    if not any(limit.kind.startswith("wall") for limit in rating.limits):
        walls = f"No limit is set on the walls. State a design pressure for {SCREENING}."
    else:
        walls += " It takes the inner pipe at the higher design temperature."
    vacuum = any(
        stream.pressure.magnitude < 0.99 * ATMOSPHERE
        for case in (rating, *rating.cases)
        for stream in (case.hot, case.cold)
    )
    return (
        "* The vendor must confirm these, the dimensions and the thermal design, and state the "
        f"code, closures, flanges and supports. {walls} The test is at {TEST_FACTOR} times the "
        "design pressure, raised by the stress cold over the stress hot. Nozzles are suggested by "
        "ρv², for one path; the rating keeps its own. Weights leave out closures, nozzles, headers "
        "and supports. "
        + "A stream is under vacuum, which must be designed for. " * vacuum
        + assumed(rating, "design_pressure", "design_temperature", "material")
    ).strip()
