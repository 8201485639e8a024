"""Sets a correlation beside the built-in default, where slips of a constant factor stand out."""

import numpy as np

from hxcore import defaults
from hxcore.checking.findings import CheckReport
from hxcore.checking.trial_flows import Points, Trial, size
from hxcore.contracts.checked_correlation import CheckedCorrelation
from hxcore.contracts.flow import si_value
from hxcore.display import significant
from hxcore.registry import Registry
from hxcore.units import Array

_REGIMES = {"laminar": (0, 2000), "in transition": (2000, 1e4), "turbulent": (1e4, np.inf)}
#: Honest correlations differ by less than this factor where flow is turbulent, and in laminar
#: friction, which is known exactly. Elsewhere they differ by more.
_CLOSE, _LOOSE = 2.0, 5.0
#: No surface has this much less friction than a smooth one, and no film is this far out.
_LEAST_FRICTION, _ABSURD = 0.35, 50.0
#: What enhanced tubes give in turbulent flow, over a plain one: in film, and in friction.
_ENHANCED = (0.8, 5.0), (0.8, 20.0)
_SMOOTH = 1e-6
_FEWEST = 5


def compare_with_default(
    found: list[tuple[Trial, Points]], registry: Registry, report: CheckReport, *, enhanced: bool
) -> None:
    record = found[0][0].correlation.record
    name = defaults.CORRELATIONS[record.predicts]
    for entry in registry.correlations:
        if entry.origin.built_in and (entry.name, entry.record.predicts) == (name, record.predicts):
            default = CheckedCorrelation(entry.record, entry.origin)
            break
    else:
        return
    if default.record is record:
        report.tell("Ratio", "this is the default")
        return
    regimes = _REGIMES if record.predicts in ("film", "friction") else {"all": (0, np.inf)}
    medians = []
    for channel in record.channels:
        own = [
            _ratios(trial, points, default) for trial, points in found if trial.channel == channel
        ]
        reynolds, ratios = np.hstack([np.empty((2, 0)), *own])
        for regime, (low, high) in regimes.items():
            within = ratios[(reynolds >= low) & (reynolds < high)]
            if len(within) >= _FEWEST:
                least, usual, most = np.quantile(within, [0.05, 0.5, 0.95])
                where = channel if regime == "all" else f"{channel}, {regime}"
                spread = f"mostly {significant(least, 2)} to {significant(most, 2)}"
                report.tell("Ratio", f"{significant(usual, 2)} × {name} ({where}; {spread})")
                medians.append((float(usual), where, regime))
    if not medians:
        report.tell("Ratio", f"its range has too little in common with that of {name}")
    if enhanced:
        _report_enhancement(medians, record.predicts, report)
    else:
        _report_worst_ratio(medians, record.predicts, name, report)


def _report_enhancement(
    medians: list[tuple[float, str, str]], predicts: str, report: CheckReport
) -> None:
    """A surface has no less film or friction than a plain pipe. Laminar flow gains the most."""
    what, found = predicts.replace("_", " "), []
    for ratio, where, regime in medians if predicts != "fittings" else ():
        is_known = regime in ("turbulent", "all")
        low, high = _ENHANCED["friction" in predicts] if is_known else (1 / _LOOSE, _ABSURD)
        if not low <= ratio <= high:
            is_fault = is_known and not _LEAST_FRICTION <= ratio <= _ABSURD
            found.append((is_fault, is_known, ratio, where))
    for is_fault, _, ratio, where in sorted(found)[-1:]:
        (report.fault if is_fault else report.warn)(
            "ratio",
            f"its {what} is {significant(ratio, 2)} times a plain pipe's ({where}). Check its "
            "constants, its units and which diameter it uses.",
        )


def _ratios(trial: Trial, points: Points, default: CheckedCorrelation) -> Array:
    """Re and the ratio, where both are in range. Many correlations know only smooth pipe."""
    smooth = trial.in_range(points | {"roughness": np.full(size(points), _SMOOTH)})
    points = smooth if size(smooth) >= _FEWEST else points
    flow = trial.flow(points)
    inside = default.inside(flow, size(points))
    with np.errstate(all="ignore"):
        ratios = trial.rate(points)[0] / default.evaluate(flow, inside)
    return np.stack([si_value(flow, "reynolds"), ratios])[:, inside & np.isfinite(ratios)]


def _report_worst_ratio(
    medians: list[tuple[float, str, str]], predicts: str, name: str, report: CheckReport
) -> None:
    """One finding, for the regime that is farthest out."""
    is_friction, odd = predicts == "friction", []
    for ratio, where, regime in medians:
        is_known = regime == "turbulent" or (is_friction and regime == "laminar")
        factor = max(ratio, 1 / max(ratio, 1e-300))
        impossible = is_friction and is_known and ratio < _LEAST_FRICTION
        impossible |= factor > _ABSURD and predicts != "fittings"
        # An allowance for fittings may leave a channel out.
        if factor > (_CLOSE if is_known else _LOOSE) and (ratio or predicts != "fittings"):
            odd.append((impossible, is_known, factor, ratio, where))
    if not odd:
        return
    impossible, _, factor, ratio, where = max(odd)
    if is_friction and 3 < factor < 5.3:
        advice = "Darcy's friction factor is 4 times Fanning's: the gradient is f G²/(2 ρ d) with "
        advice += "Darcy's, and 2 f G²/(ρ d) with Fanning's."
    elif factor > _ABSURD:
        advice = "Look for a slip in a unit or an exponent."
    else:
        advice = "Check its constants, its units and which diameter it uses, or narrow `valid`."
    tell = report.fault if impossible else report.warn
    tell("ratio", f"it gives {significant(ratio, 2)} times what {name!r} does ({where}). {advice}")
