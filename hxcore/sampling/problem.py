"""A study's space as an ordinary Optuna objective."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import optuna

from hxcore.evaluation.objectives import objectives_of
from hxcore.hardware.banks import Banks, HairpinsNeeded
from hxcore.resolve.problem import Problem
from hxcore.sampling.constraints import set_constraints
from hxcore.sampling.parameters import Parameters
from hxcore.search.batch import RatedBatch, rate_all
from hxcore.search.leaders import Leaders
from hxcore.thermal.limits import ROUNDING
from hxcore.thermal.pressure_drop import add_pressure_drops
from hxcore.thermal.ratings import solve

#: No rated candidate breaks a limit by more, so one that cannot be built ranks below them all.
_MOST_EXCESS = 50.0
_UNBUILDABLE = 1000.0


class DiscreteObjective:
    """Rates the candidate that a trial draws. Each limit and exclusion is a constraint."""

    def __init__(self, problem: Problem, *, solve_hairpins: bool) -> None:
        self.problem, self.objectives = problem, objectives_of(problem)
        self.parameters = Parameters(problem.space, solve_hairpins=solve_hairpins)

    def __call__(self, trial: optuna.Trial) -> list[float]:
        values = self.parameters.suggest(trial)
        if faults := self.parameters.faults(values):
            set_constraints(trial, {"can be built": _UNBUILDABLE * faults})
            return [np.inf] * len(self.objectives)
        return self.tell(trial, self._rate(values).nearest())

    def tell(self, trial: optuna.Trial, rated: RatedBatch) -> list[float]:
        """Record one candidate in its trial, and give its scores: infinite unless it is acceptable.

        The dashboard takes the least value as the best, whatever the constraints.
        """
        trial.set_user_attr("exchanger", self.parameters.of(rated.banks, 0))
        utilisations = rated.utilisations[:, 0] - ROUNDING
        excess = np.where(utilisations > 1, np.log(np.maximum(utilisations, 1)), utilisations - 1)
        set_constraints(trial, dict(zip(rated.limits, excess.clip(-1, _MOST_EXCESS), strict=True)))
        return np.where(rated.acceptable, rated.scores[:, 0], np.inf).tolist()  # type: ignore[no-any-return]

    def _rate(self, values: Mapping[str, Any]) -> RatedBatch:
        problem, banks = self.problem, self.parameters.banks(values)
        same = np.zeros(len(banks), dtype=np.int64)
        group = replace(banks.take(same[:1]), hairpins=None)
        try:
            ratings = [
                add_pressure_drops(
                    case.service, banks, solve(case.service, group).transfer.take(same)
                )
                for case in problem.cases
            ]
        except HairpinsNeeded:
            return rate_all(problem, self.objectives, banks)
        return RatedBatch.of(problem, self.objectives, ratings).with_rules(problem, ratings)

    def leaders(self, trials: Iterable[optuna.trial.FrozenTrial]) -> Leaders:
        """Of the trials of any sitting, worker or release, rated again here."""
        found = {}
        for trial in trials:
            values = trial.user_attrs.get("exchanger", trial.params)
            named = values.keys() >= {*self.parameters.choices, "hairpins"}
            met = all(value <= 0 for value in trial.constraints.values())
            if named and met and not self.parameters.faults(values):
                found[str(sorted(values.items()))] = self.parameters.banks(values)
        leaders, banks = Leaders(), list(found.values())
        for start in range(0, len(banks), 1024):
            some = Banks.join(banks[start : start + 1024])
            leaders.add(rate_all(self.problem, self.objectives, some))
        return leaders
