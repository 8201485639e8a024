"""Continuous choices: Optuna draws them, and the exact search runs inside each trial."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import optuna

from hxcore.analysis.construction import alternative
from hxcore.defaults import ANNUAL_COST
from hxcore.errors import InputError, PluginError
from hxcore.evaluation.objectives import objectives_of
from hxcore.jobs.design_result import design_result
from hxcore.jobs.diagnosis import diagnose_nearest
from hxcore.registry import Registry
from hxcore.report.sentences import chosen_text
from hxcore.resolve.problem import Problem, Resolver, open_ranges, resolve
from hxcore.resolve.utility import open_utility
from hxcore.results.rating import Design, SearchSummary
from hxcore.sampling.constraints import set_constraints
from hxcore.search.exact import ExactSearch
from hxcore.search.leaders import Leaders, front, knee
from hxcore.study.fields import choices
from hxcore.study.stream import Stream
from hxcore.study.study import Study, changed
from hxcore.thermal.service import STREAMS
from hxcore.units import quantity
from hxcore.wording import hold, in_every_system

Values = dict[str, float]
LEG = "exchanger.leg_length_m"
_ENDINGS = {"K": "K", "m": "m", "kg/s": "kg_s", "m**3/s": "m3_s", "mol/s": "mol_s"}
#: Places along the ranges. Most of a generous range may be a temperature cross.
_SHARES = (0.5, 0, 1, *(step / 32 for step in range(1, 32) if step != 16))


def with_priced_range(study: Study, registry: Registry) -> Study:
    """Where an open utility is paid for, its outlet becomes a range to search."""
    side = open_utility(study)
    is_priced = study.cost is not None and study.cost.utility == side
    if not (side and is_priced and ANNUAL_COST in choices(study.search.objective)):
        return study
    # One outlet serves every case, so none may have a utility of its own.
    if open_ranges(study) or any(getattr(case, side) for case in study.case):
        return study
    reach = Resolver(study, registry, "design").utilities["base"][1].reach
    if reach is None:
        return study
    low, high = (quantity(round(end, 2), "K") for end in reach)
    return changed(study, {f"{side}.outlet": {"min": low, "max": high}})


class ContinuousJob:
    """A trial's parameters are named by their keys and SI units: "cold.outlet_K"."""

    usual_trials = 40

    def __init__(self, study: Study, registry: Registry) -> None:
        self._utility = open_utility(study) if not open_ranges(study) else None
        study = with_priced_range(study, registry)
        self.study, self.registry = study, registry
        self._ranges: dict[str, tuple[str, str, float, float]] = {}
        for key, ends in open_ranges(study).items():
            unit = f"{ends.min.units:~C}"
            self._ranges[f"{key}_{_ENDINGS[unit]}"] = (
                key,
                unit,
                ends.min.magnitude,
                ends.max.magnitude,
            )
        _refuse_closed_balance(study)
        share, self.problem = next(self._sound(_SHARES))
        #: The ends often win, and a sampler never quite reaches them.
        self.first_trials = [self._along(each) for each in dict.fromkeys((0, 1, 0.5, share))]

    def _sound(self, shares: Sequence[float]) -> Iterator[tuple[float, Problem]]:
        """The places along the ranges whose streams can be; if none can, the first one's fault."""
        faults = []
        for share in shares:
            try:
                yield share, self._resolved(self._along(share))
            except PluginError:
                raise
            except InputError as fault:
                faults.append(fault)
        if len(faults) == len(shares):
            raise faults[0]

    def _extremes(self) -> dict[float, Problem]:
        """The first and the last sound place along the ranges."""
        rising = sorted(_SHARES)
        return dict(next(self._sound(shares)) for shares in (rising, rising[::-1]))

    def _along(self, share: float) -> Values:
        return {
            name: (1 - share) * low + share * high for name, (*_, low, high) in self._ranges.items()
        }

    def _resolved(self, values: Values) -> Problem:
        changes = {
            key: quantity(values[name], unit) for name, (key, unit, *_) in self._ranges.items()
        }
        problem = resolve(changed(self.study, changes), self.registry, "design")
        for name, (key, _, *ends) in self._ranges.items() if self._utility else ():
            taken, low, high = (hold(each, "temperature") for each in (values[name], *ends))
            problem.cases[0].notes.assume(key, f"{taken}, the cheapest from {low} to {high}")
        return problem

    def _rounded(self, drawn: Values) -> Values:
        """To values that can be typed back: a hundredth of a kelvin, a millimetre, four digits."""
        values = {}
        for name, (_, unit, low, high) in self._ranges.items():
            places = {"K": 2, "m": 3}.get(unit, 3 - int(np.floor(np.log10(drawn[name]))))
            values[name] = min(max(round(drawn[name], places), low), high)
        return values

    def objective(self, trial: optuna.Trial) -> list[float]:
        drawn = {
            name: trial.suggest_float(name, *ends) for name, (_, _, *ends) in self._ranges.items()
        }
        values = self._rounded(drawn)
        leaders = self._leaders(values)
        if shorter := self._trimmed(values, leaders):
            rival = self._leaders(shorter)
            if _score(rival) < _score(leaders):
                values, leaders = shorter, rival
        set_constraints(trial, {"feasible": float(leaders.rated is None)})
        if leaders.rated is None:
            return [np.inf] * len(self.problem.goals.objectives)
        scores = leaders.rated.scores[:, leaders.table]
        trial.set_user_attr("chosen", values)
        trial.set_user_attr("scores", scores.T.tolist())
        trial.set_user_attr("pumping_W", leaders.rated.pumping_power[leaders.table].tolist())
        return scores[:, knee(scores)].tolist()  # type: ignore[no-any-return]

    def _leaders(self, values: Values) -> Leaders:
        try:
            return exact_leaders(self._resolved(values), Leaders(1, alternatives=False))
        except PluginError:
            raise
        except InputError:  # Such as a cross, at this end of the range.
            return Leaders()

    def _trimmed(self, values: Values, leaders: Leaders) -> Values | None:
        """The values with a free leg cut to the area needed, which a draw all but never hits."""
        if LEG not in values or leaders.rated is None or len(leaders.rated.scores) > 1:
            return None
        wanted = np.array([case.limits.min_overdesign for case in self.problem.cases])
        share = ((1 + wanted) / (1 + leaders.rated.overdesign[:, 0])).max()
        length = max(math.ceil(1000 * share * values[LEG]) / 1000, self._ranges[LEG][2])
        return values | {LEG: length} if length < values[LEG] else None

    def result(
        self, done: Sequence[optuna.trial.FrozenTrial], summary: SearchSummary, trials: optuna.Study
    ) -> Design:
        points: list[tuple[Any, ...]] = sorted(
            (scores, power, sorted(trial.user_attrs["chosen"].items()), place)
            for trial in done
            if "scores" in trial.user_attrs
            for place, (scores, power) in enumerate(
                zip(trial.user_attrs["scores"], trial.user_attrs["pumping_W"], strict=True)
            )
        )
        if not points:
            return self._unmet(trials, summary)
        scores = np.array([point[0] for point in points]).T
        leading = front(scores) if len(scores) == 2 else np.array([0])
        searched: dict[Any, tuple[Problem, Leaders]] = {}
        for pairs in {tuple(points[row][2]) for row in leading}:
            problem = self._resolved(dict(pairs))
            searched[pairs] = problem, exact_leaders(problem, Leaders())

        def found(row: int) -> tuple[Problem, Leaders, int, Values]:
            *_, values, place = points[row]
            problem, leaders = searched[tuple(values)]
            return problem, leaders, leaders.table[min(place, len(leaders.table) - 1)], dict(values)

        best = leading[knee(scores[:, leading])]
        problem, leaders, chosen, values = found(best)
        # What befell the run itself was noted before these values were chosen.
        of_run = ("interrupted", "new-run", "shared-run")
        problem.notes.warnings += [w for w in self.problem.notes.warnings if w.code in of_run]
        self._warn_of_free_duty(problem)
        design = design_result(
            problem, leaders, replace(summary, chosen=values), trials, chosen=chosen
        )
        if len(scores) == 1:
            return design
        pareto = []
        for row in leading:
            problem, leaders, place, values = found(row)
            assert leaders.rated is not None
            pareto.append(
                replace(
                    alternative(problem, leaders.rated, place),
                    knee=bool(row == best),
                    chosen=values,
                )
            )
        return replace(design, pareto=tuple(pareto), _ranked=tuple(pareto))

    def _unmet(self, trials: optuna.Study, summary: SearchSummary) -> Design:
        """A short run may not have come to the middle or the ends, so those are tried here."""
        problems = {}
        for share, problem in (dict([next(self._sound(_SHARES))]) | self._extremes()).items():
            values = self._along(share)
            if (leaders := exact_leaders(problem, Leaders())).rated is not None:
                self._warn_of_free_duty(problem)
                return design_result(problem, leaders, replace(summary, chosen=values), trials)
            opening = f"None of {summary.trials:,} trials met the study."
            (taken,) = in_every_system(lambda: [chosen_text(values)])  # noqa: B023
            problems[f"{opening} Take {taken}."] = problem
        return design_result(
            self.problem, Leaders(), summary, trials, diagnosis=diagnose_nearest(problems)
        )

    def _warn_of_free_duty(self, chosen: Problem) -> None:
        streams = {key.split(".")[0] for key in open_ranges(self.study)} & set(STREAMS)
        for side in sorted(streams):
            if _fixes_duty(getattr(self.study, side)):
                chosen.notes.warn(
                    "free-duty",
                    f"The {side} stream's range changes the duty, and the search gains by doing "
                    f"less: it chose {hold(chosen.cases[0].service.duty, 'duty')}. A range is "
                    "meant for the utility, with its other value left to the heat balance.",
                )


def _fixes_duty(stream: Stream) -> bool:
    return stream.flow is not None and (
        stream.outlet is not None or stream.outlet_quality is not None
    )


def _refuse_closed_balance(study: Study) -> None:
    """With no value left to the balance, only a sliver of a range could close it."""
    for key in open_ranges(study):
        side = key.split(".")[0]
        if side not in STREAMS or not _fixes_duty(getattr(study, side)):
            continue
        if study.duty is not None or (_fixes_duty(study.hot) and _fixes_duty(study.cold)):
            other = "flow" if key.endswith("outlet") else "outlet"
            raise InputError(
                f"{key}: a range needs a value that follows it through the heat balance. "
                f"Leave {side}.{other} out."
            )


def _score(leaders: Leaders) -> float:
    return np.inf if leaders.rated is None else float(leaders.rated.scores[0, 0])


def exact_leaders(problem: Problem, leaders: Leaders) -> Leaders:
    return ExactSearch(problem, objectives_of(problem), leaders).run().leaders
