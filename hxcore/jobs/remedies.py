"""Changes to a study that might let something meet it."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from hxcore import defaults
from hxcore.display import converted, unit
from hxcore.evaluation.solved_case import SolvedCase
from hxcore.resolve.problem import Problem
from hxcore.results.parts import Limit
from hxcore.study.fields import choices
from hxcore.thermal.fluid import GAS, boiling_range
from hxcore.thermal.limits import RANGE_KEY
from hxcore.thermal.model_range import range_violations
from hxcore.thermal.service import COLD, STREAMS

Changes = dict[str, Any]
_WARN: Changes = {RANGE_KEY: "warn"}


def proposals(
    problem: Problem, broken: list[Limit], pressed: Changes, waived: Changes
) -> Iterator[Changes]:
    """Changes to try, the mildest first. Leaving the model's range is the last resort."""
    eased, wider = _eased(problem, broken), list(_wider(problem))
    together = {key: value for changes in wider for key, value in changes.items()}
    ordered = [eased, pressed | eased, *wider, together, eased | together, waived]
    if problem.study.method.outside_range == "exclude":
        ordered += [eased | _WARN, eased | together | _WARN]
    for place, changes in enumerate(ordered):
        if changes and changes not in ordered[:place]:
            yield changes


def _key(problem: Problem, case: str, key: str) -> str:
    """Where the study sets a key for a case: in that case, or else in the base."""
    side, name = key.split(".")
    for place, each in enumerate(problem.study.case, start=1):
        if each.name == case and side in STREAMS and name in getattr(each, side):
            return f"case.{place}.{key}"
    return key


def against_boiling(problem: Problem, details: Sequence[SolvedCase]) -> Changes:
    """The pressure at which the nearest miss's cold liquid would not boil at the wall."""
    needed: dict[str, float] = {}
    for solved in details:
        found = range_violations(solved.service, solved.ratings)
        if not any(
            each.fault == "wall-boiling" and each.counts and each.where[0] for each in found
        ):
            continue
        fluid, wall = solved.service.cold.fluid, solved.transfer.extreme_wall[COLD, 0]
        for pressure in fluid.pressure * 1.25 ** np.arange(1, 15):
            if wall < boiling_range(fluid.source.saturation(pressure))[0] < np.inf:
                key = _key(problem, solved.case.name, "cold.pressure")
                needed[key] = max(pressure, needed.get(key, 0.0))
                break
    return {key: _typed(pressure, "pressure") for key, pressure in needed.items()}


def _eased(problem: Problem, broken: list[Limit]) -> Changes:
    """The limits at which the nearest miss would pass."""
    changes: Changes = {}
    for limit in sorted(broken, key=lambda each: each.used.magnitude if each.used else np.inf):
        side, value = limit.key.split(".")[0], limit.value.magnitude
        service = next(case.service for case in problem.cases if case.name == limit.case)
        fluid = service.streams[side == "cold"].fluid
        key = _key(problem, limit.case, limit.key)
        match limit.kind:
            case "pressure_drop":
                changes[key] = _typed(value, "pressure_drop")
            case "velocity":
                changes[key] = _typed(value, "velocity")
            case "min_velocity":
                changes[key] = _typed(value, "velocity", up=False)
            case "overdesign" | "confidence" if value >= 0.01 * (limit.kind == "confidence"):
                changes[key] = f"{math.floor(100 * value)} %"
            case "mach":
                fastest = fluid.tables[GAS].columns["speed_of_sound"].max()
                if value < 0.7:
                    changes[key] = _typed(value * fastest, "velocity")
            case "choking":
                changes[key] = _typed(fluid.pressure * 2 * math.sqrt(value), "pressure")
            case "outlet":
                changes[key] = _typed(
                    fluid.pressure + 1.1 * value - limit.limit.magnitude, "pressure"
                )
    return changes


def _typed(value: float, kind: str, *, up: bool = True) -> str:
    """To two digits, rounded the way that keeps the limit met."""
    shown = converted(value, kind)
    step = 10.0 ** (math.floor(math.log10(shown)) - 1)
    rounded = (math.ceil if up else math.floor)(shown / step) * step
    return f"{rounded:.10g} {unit(kind).label}"


def _wider(problem: Problem) -> Iterator[Changes]:
    """Each way of offering the search more."""
    exchanger, space = problem.study.exchanger, problem.space
    if space.routes.cocurrent.all():
        yield {"exchanger.direction": "counter"}
    if not len(space.sections):
        yield {"exchanger.min_gap": _typed(space.widest_gap, "diameter", up=False)}
    for keys in (
        ("hairpins",),
        ("inner_paths", "annulus_paths"),
        ("inner_stream",),
        ("inner_pipe", "outer_pipe"),
        ("section",) if exchanger.sections else (),
    ):
        if stated := [key for key in keys if getattr(exchanger, key) is not None]:
            yield {f"exchanger.{key}": None for key in stated}
    if (
        exchanger.inner_pipe is None
        and exchanger.catalog is None
        and not space.pipe_choices.rows
        and space.sections.wall_utilisation.max(initial=0) > 1
    ):
        yield {
            "exchanger.inner_pipe": defaults.HEAVY_INNER_PIPES,
            "exchanger.outer_pipe": defaults.HEAVY_OUTER_PIPES,
        }
    most = max(4 * int(space.hairpins[-1]), 240)
    if most <= 1000:
        yield {"exchanger.hairpins": {"min": 1, "max": most}}
    if not choices(exchanger.inner_paths) + choices(exchanger.annulus_paths) and most <= 1000:
        paths = {"min": 1, "max": 24}
        yield {"exchanger.inner_paths": paths, "exchanger.annulus_paths": paths}
