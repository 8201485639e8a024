"""One continuous choice, with one objective.

The least score is a sawtooth: each exchanger gains along the range until it meets a limit. But one
exchanger's score and limits are smooth. So a few exact searches name the rivals, and interpolation
finds where each is best.
"""

from dataclasses import replace

import numpy as np
import optuna

from hxcore.errors import InputError, PluginError
from hxcore.evaluation.objectives import objectives_of
from hxcore.hardware.banks import Banks
from hxcore.jobs.continuous import LEG, ContinuousJob, Values, exact_leaders
from hxcore.jobs.progress import Progress
from hxcore.resolve.problem import Problem
from hxcore.search.batch import rate_all
from hxcore.search.leaders import Leaders
from hxcore.units import Array

_SEARCHES, _ROUNDS, _STEPS, _RIVALS = 6, 3, 12, 3
#: A gain of less than this share is not worth another step.
_WORTHWHILE = 5e-4


class LineJob(ContinuousJob):
    def search(self, trials: optuna.Study, progress: Progress | None) -> None:
        ((self._name, (_, unit, *_)),) = self._ranges.items()
        self._problems: dict[float, Problem] = {}
        self._found: list[Banks] = []
        self._least = np.inf
        spaced = np.linspace if unit == "K" else np.geomspace
        ends = [self._along(share)[self._name] for share in self._extremes()]

        def run(value: float) -> None:
            if progress:
                progress(len(trials.trials), _SEARCHES + _ROUNDS)
            trials.enqueue_trial({self._name: value})
            trials.optimize(self.objective, n_trials=1)

        for value in np.unique(spaced(ends[0], ends[-1], _SEARCHES)):
            run(float(value))
        for _ in range(_ROUNDS if self._found and len(self._problems) > 1 else 0):
            if (best := self._best_place(spaced(ends[0], ends[-1], 3000))) is None:
                break
            run(best)

    def _leaders(self, values: Values) -> Leaders:
        if (problem := self._problem_at(values[self._name])) is None:
            return Leaders()
        leaders = exact_leaders(problem, Leaders(_RIVALS, alternatives=False))
        if leaders.rated is not None:
            self._found.append(leaders.rated.banks)
            self._least = min(self._least, leaders.rated.scores[0, 0])
        return leaders

    def _problem_at(self, value: float) -> Problem | None:
        if value not in self._problems:
            try:
                self._problems[value] = self._resolved({self._name: value})
            except PluginError:
                raise
            except InputError:  # Such as a cross.
                return None
        return self._problems[value]

    def _rivals(self) -> Banks:
        """The leaders so far, each with a few hairpins more and fewer."""
        found, space = Banks.join(self._found), self.problem.space
        rows, more = (each.ravel() for each in np.mgrid[: len(found), -3:4])
        step = np.lcm(found.inner_paths, found.annulus_paths)
        banks = replace(found.take(rows), hairpins=found.counted[rows] + more * step[rows])
        traits = [banks.sections.number, banks.counted, *banks.paths, banks.hot_inside, banks.legs]
        traits += [banks.cocurrent, banks.leg_length * (self._name != LEG)]
        banks = banks.take(np.unique(traits, axis=1, return_index=True)[1])
        in_stock = banks.counted <= np.take(space.stock, banks.sections.number, mode="clip")
        return banks.take(np.isin(banks.counted, space.hairpins) & in_stock)

    def _rated(self, rivals: Banks, value: float) -> Array:
        """Each rival's score, and the logarithm of its most used limit."""
        problem = self._problems[value]
        if self._name == LEG:
            rivals = replace(rivals, leg_length=np.full(len(rivals), value))
        if len(problem.space.sections) > rivals.sections.number.max():  # For its own walls.
            rivals = replace(rivals, sections=problem.space.sections.take(rivals.sections.number))
        rated = rate_all(problem, objectives_of(problem), rivals)
        used = np.nan_to_num(rated.utilisations.max(axis=0), nan=np.inf)
        return np.array([rated.scores[0], np.log(np.clip(used, 0.1, 10))])

    def _best_place(self, places: Array) -> float | None:
        """Where a rival beats every trial so far, if anywhere."""
        from scipy.interpolate import PchipInterpolator

        rivals, best, least = self._rivals(), None, self._least
        known = {value: self._rated(rivals, value) for value in self._problems}
        for _ in range(_STEPS):
            nodes = sorted(known)
            table = np.array([known[node] for node in nodes])
            scores = table[:, 0]
            # An objective need not score what breaks a limit.
            hope = np.where(np.isfinite(scores), scores, 1e30).min(axis=0)
            table[:, 0] = np.where(np.isfinite(scores), scores, hope)
            score, used = PchipInterpolator(nodes, table)(places).swapaxes(0, 1)
            expected = np.where(used <= -2e-4, score, np.inf).min(axis=1)
            promising = np.flatnonzero(expected < least - _WORTHWHILE * abs(least))
            rounded = (
                self._rounded({self._name: float(places[at])})[self._name]
                for at in promising[expected[promising].argsort()]
            )
            value = next((each for each in rounded if each not in known), None)
            if value is None or self._problem_at(value) is None:
                break
            score, used = known[value] = self._rated(rivals, value)
            if (reached := np.where(used <= 0, score, np.inf).min()) < least:
                best, least = value, reached
        return best
