"""A search of the catalog, by the exact sampler or by any of Optuna's."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import optuna

from hxcore.jobs.design_result import design_result
from hxcore.jobs.diagnosis import diagnose
from hxcore.resolve.problem import Problem
from hxcore.results.parts import Diagnosis
from hxcore.results.rating import Design, SearchSummary
from hxcore.sampling.problem import DiscreteObjective
from hxcore.sampling.samplers import ExactSampler
from hxcore.search.exact import ExactSearch
from hxcore.search.leaders import Leaders


class DiscreteJob:
    usual_trials = 500
    first_trials: Sequence[dict[str, float]] = ()

    def __init__(self, problem: Problem, *, solve_hairpins: bool) -> None:
        self.problem = problem
        self.rater = DiscreteObjective(problem, solve_hairpins=solve_hairpins)

    def objective(self, trial: optuna.Trial) -> list[float]:
        sampler = trial.study.sampler
        offer = sampler.offer_for(trial.number) if isinstance(sampler, ExactSampler) else None
        if offer is None:
            return self.rater(trial)
        # The search has just rated this candidate.
        self.rater.parameters.suggest(trial)
        scores = self.rater.tell(trial, offer.rated)
        # Optuna gives a tie to the earlier trial, but the finished search has broken it.
        return scores if offer.final else np.nextafter(scores, np.inf).tolist()

    def result(
        self,
        trials: Sequence[optuna.trial.FrozenTrial],
        summary: SearchSummary,
        run: optuna.Study,
    ) -> Design:
        problem, leaders, diagnosis = self.problem, self.rater.leaders(trials), None
        if leaders.rated is None:
            exact = ExactSearch(problem, self.rater.objectives, Leaders(1, alternatives=False))
            diagnosis = (
                diagnose(problem)
                if exact.run().leaders.rated is None
                else Diagnosis(
                    message=f"None of {summary.trials:,} trials met the study, though an exchanger "
                    'does. Raise search.trials, or use search.sampler = "exact".'
                )
            )
        return design_result(problem, leaders, summary, run, diagnosis=diagnosis)

    def exact_result(
        self, search: ExactSearch, summary: SearchSummary, run: optuna.Study
    ) -> Design:
        if search.bound_failed:
            self.problem.notes.warn(
                "false-promise",
                "A correlation gave a higher film than its bound allowed, so a better design may "
                "have been passed over. Run `hxcore check` on its plugin: one point may depend "
                "on the others, or on an earlier call.",
            )
        elif search.finished and not search.proven:
            self.problem.notes.warn(
                "not-converged",
                "The duties of some series/parallel banks did not converge, so they were left "
                "out, and one of them might belong among the designs shown. Equal counts of paths "
                "always converge.",
            )
        return design_result(
            self.problem, search.leaders, replace(summary, proven=search.proven), run
        )


def summary_of(problem: Problem, sampler: str, trials: int) -> SearchSummary:
    """Not proven, until the exact search says so."""
    return SearchSummary(
        proven=False,
        candidates=problem.space.candidates,
        trials=trials,
        sampler=sampler,
        objective=tuple(entry.name for entry in problem.goals.objectives),
    )
