"""The choice among the other designs: the Pareto front, or the leaders, over a sample."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from hxcore.analysis.construction import alternative
from hxcore.display import significant, unit
from hxcore.errors import InputError
from hxcore.evaluation.objectives import objectives_of
from hxcore.report.pictures.style import DARK, INK, MUTED, PAGE_WIDTH, brief, chart
from hxcore.report.result_reader import ResultReader
from hxcore.report.sentences import chosen_text, objective_text
from hxcore.results.parts import Alternative
from hxcore.results.rating import Design
from hxcore.search.batch import rate_all

#: Candidates drawn from the space, and the most of them that are rated.
_DRAWS, _SAMPLE = 40_000, 400
_KINDS = {"area": "area", "pumping_power": "power"}


def caption(subject: ResultReader) -> str:
    assert subject.design is not None
    lead = "Nothing on the front can gain on one axis without losing on the other. "
    chosen = chosen_text(subject.design.search.chosen)
    return lead * bool(subject.design.pareto) + (
        f"The small marks are a random sample of like size from the "
        f"{subject.design.search.candidates:,} candidates, rated for this picture alone"
        f"{f' with {chosen}' * bool(chosen)}."
    )


def draw(subject: ResultReader) -> Figure:
    design = subject.design
    assert design is not None
    first, *others = design.search.objective
    names = first, others[0] if others else "area" if first == "pumping_power" else "pumping_power"
    figure, axes = chart(PAGE_WIDTH, 72)

    def mark(designs: Sequence[Alternative | None], label: str, **look: object) -> None:
        points = [[_score(each, name) for name in names] for each in designs if each]
        if points:
            axes.plot(*np.transpose(points), label=label, **{"ls": "", **look})  # type: ignore[arg-type]

    meeting, failing = _sample(design)
    mark(failing, "fails the study", marker="x", ms=2.6, mew=0.5, color="#98a1ab")
    mark(meeting, "meets the study", marker="o", ms=2.6, mew=0, color=MUTED)
    ring = {"marker": "o", "ms": 4.5, "mfc": "white", "mew": 0.9, "color": DARK["cold"]}
    mark(design.pareto, "Pareto front", **ring, ls="-", lw=0.9)
    mark(design.runners_up, "runner-up", **ring)
    outline = {"mfc": "none", "mew": 0.8, "color": INK}
    known = *design._ranked, design.recommended, design.fewest_hairpins, design.best_unsplit
    chosen = next(each for each in known if each and each.exchanger == subject.rated.exchanger)
    for other, label, marker in (
        (design.recommended, "recommended", "^"),
        (design.fewest_hairpins, "fewest hairpins", "s"),
        (design.best_unsplit, "best unsplit", "D"),
    ):
        if other and other.exchanger != chosen.exchanger:  # It would hide the star.
            mark([other], label, marker=marker, ms=8, **outline)
    label = "the choice" + ": the knee" * chosen.knee
    mark([chosen], label, marker="*", ms=14, mec="white", mew=0.5, color=DARK["hot"])
    units = {entry.name: entry.record.unit for entry in design._problem.goals.objectives}
    for axis, name in zip("xy", names, strict=True):
        money = subject.rated.cost.currency if subject.rated.cost and "cost" in name else ""
        _scale(axes, axis, name, units.get(name) or money)
    axes.grid()
    figure.legend(loc="outside right upper", reverse=True, labelspacing=0.9)
    return figure


def _score(design: Alternative, name: str) -> float:
    value = design.values.get(name, getattr(design, name, None))
    if value is None:
        return np.nan
    return float(getattr(value, "magnitude", value) / unit(_KINDS.get(name, "number")).size)


def _scale(axes: Axes, which: str, name: str, own_unit: str) -> None:
    axis = axes.xaxis if which == "x" else axes.yaxis
    label = unit(_KINDS[name]).label if name in _KINDS else brief(own_unit, 12)
    label += " a year" * (name == "annual_cost")
    axis.set_label_text(
        f"{brief(objective_text(name).capitalize(), 40)}, {label}".removesuffix(", ")
    )
    low, high = axis.get_data_interval()
    if low > 0 and high > 12 * low:
        axes.set(**{f"{which}scale": "log"})
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 500 * low else (1,)))
        axis.set_minor_formatter(NullFormatter())
    elif name == "hairpins":
        axis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axis.set_major_formatter(FuncFormatter(lambda value, _: significant(round(value, 9), 6)))


def _sample(design: Design) -> tuple[list[Alternative], list[Alternative]]:
    """Candidates of about the leaders' area: those that meet the study, and those that do not."""
    problem, space = design._problem, design._problem.space
    sizes = len(space.sections), len(space.legs), len(space.routes), len(space.hairpins)
    drawn = np.random.default_rng(0).integers(0, sizes, (_DRAWS, len(sizes)))
    section, length, route, count = drawn[np.sort(np.unique(drawn, True, axis=0)[1])].T
    banks = space.banks(section, length, route, space.hairpins[count])
    areas = [each.area.magnitude for each in (*design._ranked, design.best) if each]
    near = (banks.area > 0.6 * min(areas)) & (banks.area < max(2.5 * min(areas), 1.1 * max(areas)))
    near &= banks.counted <= space.most_hairpins(section, length)
    rows = np.flatnonzero(near & (banks.counted % space.routes.step[route] == 0))[:_SAMPLE]
    if not rows.size:
        return [], []
    try:
        rated = rate_all(problem, objectives_of(problem), banks.take(rows))
    except InputError:  # A plugin may fail on candidates that the search had no need to rate.
        return [], []
    # Far outliers would squeeze everything else into a corner.
    powers = [each.pumping_power.magnitude for each in (*design._ranked, design.best) if each]
    shown = (rated.pumping_power > min(powers) / 30) & (rated.pumping_power < 15 * max(powers))
    shown &= np.isfinite(rated.overdesign[0]) & (rated.overdesign[0] > -1)
    meeting, failing = (
        [alternative(problem, rated, row) for row in np.flatnonzero(shown & wanted).tolist()]
        for wanted in (rated.acceptable, ~rated.acceptable)
    )
    return meeting, failing
