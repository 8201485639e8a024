"""The values of a fit, or of the fouling of runs, for a terminal."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from hxcore.display import number, show, significant, unit
from hxcore.fitting.fit_checks import OTHER_FILM_ERROR
from hxcore.fitting.log_times import LEAST_READINGS
from hxcore.report.text import columns, wrapped

FitJson: TypeAlias = Mapping[str, Any]
#: A column's heading, with the key and the kind of its value.
_Column: TypeAlias = tuple[str, str, str]

_BALANCE: list[_Column] = [
    ("hot duty", "hot_duty_W", "duty"),
    ("cold duty", "cold_duty_W", "duty"),
    ("imbalance", "imbalance", "fraction"),
    ("mean ΔT", "mtd_K", "temperature_difference"),
    ("U", "u_W_m2K", "film"),
]
_FILM: list[_Column] = [
    ("Re", "reynolds", "number"),
    ("Pr", "prandtl", "number"),
    ("film", "film_coefficient_W_m2K", "film"),
    ("share", "film_share", "fraction"),
    ("residual", "residual", "fraction"),
]
_FOULING: list[_Column] = [
    ("U clean", "u_clean_W_m2K", "film"),
    ("fouling", "fouling", "fouling"),
    ("± readings", "margin", "fouling"),
    ("± films", "film_doubt_m2K_W", "fouling"),
]


def film_summary(fit: FitJson) -> str:
    side, runs = fit["side"], fit["runs"]
    other = "cold" if side == "hot" else "hot"
    constants = {"C": fit["coefficient"], "a": fit["re_exponent"], "b": fit["pr_exponent"]}
    c, a, b = (significant(constant["value"], 4) for constant in constants.values())
    rows = [[name, significant(one["value"], 4), _interval(one)] for name, one in constants.items()]
    rest = fit["other_resistance_m2K_W"]
    if rest["held"]:
        told = f"{show(rest['value'], 'fouling')} on average, as the study gives them"
    else:
        told = f"{show(rest['value'], 'fouling')}, {_interval(rest, 'fouling')}"
    if factor := fit["other_film_factor"]:
        told += f"; that makes the {other} film {significant(factor)} times its correlation's"
    reynolds, prandtl = (map(significant, fit["valid"][group]) for group in ("reynolds", "prandtl"))
    sensitivities = [
        f"{sensitivity['to']} would move it by {show(sensitivity['film'], 'fraction', 2)}"
        for sensitivity in fit["sensitivities"]
    ]
    method = "Wilson plot" if fit["method"] == "wilson" else "Power law"
    lines = [
        f"{method} of {len(runs)} runs: the {side} stream's film, in the {fit['channel']}",
        "",
        *wrapped("Fit", f"Nu = {c} Re^{a} Pr^{b}, on the hydraulic diameter"),
        *columns(rows, indent=" " * 10),
        *wrapped("Range", "Re {} to {}, Pr {} to {}".format(*reynolds, *prandtl)),
        *wrapped("Rest", f"wall, fouling and {other} film: {told}"),
        *wrapped(
            "Trust",
            "; ".join(
                [
                    f"U scatters by {show(fit['rms_residual'], 'fraction', 2)} about the fit, "
                    f"which fixes the film to ±{show(fit['film_margin'], 'fraction', 2)}",
                    *sensitivities,
                ]
            )
            + ". The intervals allow for scatter alone, not for an instrument that is always off.",
        ),
        "",
        *_table(runs, _BALANCE + _FILM),
        "",
        *wrapped(
            "",
            f"U is on the outside area, {show(fit['area_m2'], 'area')}. The share is the film's "
            "part of 1/U, and the residual is measured U over fitted U, less 1.",
            0,
        ),
    ]
    return "\n".join(lines + _assumed(fit))


def fouling_summary(found: FitJson) -> str:
    runs = []
    for run in found["runs"]:
        fouling = run["fouling_m2K_W"]
        margin = fouling["high"] - fouling["value"]
        runs.append(run | {"fouling": fouling["value"], "margin": margin})
    step = 1 if len(runs) <= 60 else len(runs) // 12
    lines = [
        f"Fouling of {len(runs)} run{'s' * (len(runs) > 1)}: both sides together, on the outside "
        f"area of {show(found['area_m2'], 'area')}",
        "",
        *_table(runs[::-step][::-1], _BALANCE + _FOULING),
        *[f"One reading in {step} is shown; --json has them all."] * (step > 1),
        "",
        *wrapped(
            "",
            "± readings is the 95 % interval from the instruments' errors. ± films is how far the "
            f"fouling moves if both clean films are off by {show(OTHER_FILM_ERROR, 'fraction')}.",
            0,
        ),
    ]
    if found["forecast"]:
        lines += _forecast(found["forecast"])
    elif len(runs) >= LEAST_READINGS:
        lines += ["", *wrapped("Forecast", "none: that takes a column of dates, as 2025-03-14")]
    return "\n".join(lines + _assumed(found))


def _forecast(found: FitJson) -> list[str]:
    def when(moment: FitJson | None) -> str:
        if moment is None:
            return "never"
        return str(moment["date"] or f"day {moment['time_s'] / 86_400:.0f}")

    lines = ["", *wrapped("Cleaned", ", ".join(map(when, found["cleanings"])) or "not in this log")]
    if found["law"]:
        chance = max(found["asymptotic_chance"], 1 - found["asymptotic_chance"])
        other = "asymptotic" if found["law"] == "linear" else "linear"
        odds = "over 99" if chance > 0.99 else f"{100 * chance:.0f}"
        verdict = "tell it from" if chance >= 0.9 else "hardly tell it from"
        text = f"{found['law']}; the readings {verdict} the {other} law ({odds} % for it)"
        lines += wrapped("Law", f"{text}. With a [cleaning], put under [{found['side']}]:")
        lines.append(found["line"])
    if not found["falls_short"]:
        return lines + wrapped("Forecast", f"no date: {found['reason']}")
    return lines + wrapped(
        "Forecast",
        f"the study's duty is missed from {when(found['falls_short'])}, at a fouling of "
        f"{show(found['limit_m2K_W'], 'fouling')}; 90 % interval {when(found['earliest'])} to "
        f"{when(found['latest'])}. That covers the readings' scatter, not a change of service",
    )


def _interval(estimate: FitJson, kind: str = "number") -> str:
    if estimate["held"]:
        return "held"
    return f"95 % interval {number(estimate['low'], kind)} to {number(estimate['high'], kind)}"


def _table(runs: list[FitJson], wanted: list[_Column]) -> list[str]:
    def cell(value: float | None, kind: str, heading: str) -> str:
        if kind == "fraction" and value is not None:
            return f"{round(100 * value, 1) + 0.0:.1f}"
        return number(value, kind, 2 if heading.startswith("±") else 3)

    rows = [
        ["row", "run", *(heading for heading, _, _ in wanted)],
        ["", "", *(unit(kind).label for _, _, kind in wanted)],
    ]
    for run in runs:
        cells = (cell(run[key], kind, heading) for heading, key, kind in wanted)
        rows.append([str(run["row"]), run["run"][:20], *cells])
    if not any(run["run"] for run in runs):
        rows = [[row[0], *row[2:]] for row in rows]
    return columns(rows, ">" * len(rows[0]))


def _assumed(found: FitJson) -> list[str]:
    told = [f"{one['key']} {one['value']}" for one in found["assumptions"]]
    return wrapped("Assumed", "; ".join(told))
