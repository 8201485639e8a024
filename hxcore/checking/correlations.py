"""Exercises a correlation over its stated range."""

import numpy as np

from hxcore.analysis.ranges import range_text
from hxcore.checking.findings import CheckReport
from hxcore.checking.jumps import largest_jump
from hxcore.checking.ratios import compare_with_default
from hxcore.checking.trial_flows import COUNTS, Points, Trial, along, size, taken, trials
from hxcore.contracts.correlation import Correlation
from hxcore.contracts.flow import FLOW_UNITS, si_value
from hxcore.contracts.origin import FAILURES
from hxcore.display import show, significant
from hxcore.errors import listed
from hxcore.intervals.function_copy import FunctionCopy
from hxcore.reading.plausible import STATED_FOULING
from hxcore.registry import Entry, Registry
from hxcore.resolve.parameters import with_values
from hxcore.units import Array, Integers

_SINGLES, _SWEEPS = 8, 3
_NAMES = {
    "reynolds": "Re",
    "prandtl": "Pr",
    "wall_step": "a wall-to-bulk difference (K) of",
    "viscosity_step": "a wall-to-bulk viscosity step of",
}


def check_correlation(
    entry: Entry[Correlation], registry: Registry, *, enhanced: bool = False
) -> CheckReport:
    """An `enhanced` surface's is meant to differ from the default, but only upwards."""
    record = entry.record
    report = CheckReport(f"{record.predicts.replace('_', ' ')} correlation", record.name)
    stated = range_text(record) or ("by a function" if record.valid else "not stated")
    report.tell("Range", f"{stated}; {' and '.join(record.channels)}")
    report.tell("Source", record.source)
    if needed := [name for name in record.parameters if name not in record.defaults]:
        report.tell("Tried", f"not yet: check a study that gives its {listed(needed)}")
        return report
    if not record.valid and record.predicts not in ("fittings", "fouling") and not enhanced:
        report.warn(
            "range",
            "it states no range, so a search will trust it everywhere. Give `valid`, such as "
            "{'reynolds': (1e4, 1e6)}.",
        )
    with report.guarded():
        found = list(trials(with_values(entry, {})))
        if not found:
            report.warn(
                "range",
                "no trial flow is within its range, so it was not exercised. Check `valid`, or "
                "test it on flows of your own from hxcore.sample_flow.",
            )
            return report
        values = [trial.rate(points)[0] for trial, points in found]
        for trial, points in found:
            trial.correlation.scatter(trial.flow(points), size(points))
        count = sum(map(len, values))
        report.tell("Tried", f"{count:,} flows: the right dimension, finite and of the right sign")
        if not _takes_arrays(*found[0]):
            report.tell("Speed", "written for scalars: NumPy's functions would speed a search")
        if not _arrays_match_singles(found, values, report):
            return report
        if record.predicts == "fouling":
            _look_at_deposits(np.concatenate(values), report)
            return report
        _look_for_jumps(found, report)
        compare_with_default(found, registry, report, enhanced=enhanced)
    return report


def _look_at_deposits(values: Array, report: CheckReport) -> None:
    typical = float(np.median(values))
    report.tell("Typical", f"{show(typical, 'fouling', 2)}, over three years")
    if not STATED_FOULING.holds(typical):
        report.warn("range", "no deposit is so thick. Check its constants, and the unit of time.")


def _takes_arrays(trial: Trial, points: Points) -> bool:
    try:
        copy = FunctionCopy(trial.correlation.record.function)
        with np.errstate(all="ignore"), copy.watched():
            copy.function(trial.flow(points))
    except FAILURES:
        return False
    return True


def _arrays_match_singles(
    found: list[tuple[Trial, Points]], values: list[Array], report: CheckReport
) -> bool:
    for (trial, points), together in zip(found, values, strict=True):
        # The extremes of Re are where a branch taken for the whole array shows.
        order = np.argsort(si_value(trial.flow(points), "reynolds"))
        for point in order[np.linspace(0, size(points) - 1, _SINGLES).astype(int)]:
            alone, inside = trial.rate(taken(points, np.array([point])))
            if not inside[0]:
                cause = "is in range among others, but not alone"
            elif not np.isclose(alone[0], together[point], rtol=1e-4, atol=0):
                cause = f"gives {alone[0]:.5g} alone and {together[point]:.5g} among others (SI)"
            else:
                continue
            reynolds = significant(si_value(trial.flow(points), "reynolds")[point])
            report.fault(
                "arrays",
                f"a {trial.where} at Re {reynolds} {cause}. Each point must stand by itself: "
                "look for max, mean, any or all, and use np.where or np.maximum.",
            )
            return False
    report.tell("Arrays", "the same as one point at a time")
    return True


def _look_for_jumps(found: list[tuple[Trial, Points]], report: CheckReport) -> None:
    jumps = [jump for trial, points in found if (jump := _jump(trial, points))]
    if not jumps:
        report.tell("Jumps", "none found")
        return
    ratio, place = max(jumps, key=lambda jump: abs(np.log(jump[0])))
    report.warn(
        "jump",
        f"it jumps {'up' if ratio > 1 else 'down'} by {show(abs(ratio - 1), 'fraction', 2)} at "
        f"{place}. A search will settle on the favourable side of a jump: blend the two forms.",
    )


def _jump(trial: Trial, points: Points) -> tuple[float, str] | None:
    """Sweep each thing that varies across its span, from a few points that are in range."""
    names = [name for name, (low, high) in trial.spans.items() if low < high and name not in COUNTS]
    sweeps = min(_SWEEPS, size(points))

    def values_at(line: Integers, share: Array) -> Array:
        swept = taken(points, line % sweeps)
        for number, name in enumerate(names):
            moved = along(name, trial.spans[name], share)
            swept[name] = np.where(line // sweeps == number, moved, swept[name])
        values, inside = trial.rate(swept)
        return np.where(inside, values, np.nan)

    jump = largest_jump(values_at, len(names) * sweeps)
    if jump is None:
        return None
    name = names[jump.line // sweeps]
    at = significant(float(along(name, trial.spans[name], np.array(jump.share))), 4)
    place = f"{_NAMES.get(name, name)} {at} {FLOW_UNITS.get(name) or ''}".strip()
    return jump.ratio, f"{place} ({trial.where})"
