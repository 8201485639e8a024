"""Runs trials up to a study's total, in this process or in several."""

import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import optuna

from hxcore.errors import InputError
from hxcore.jobs.continuous import ContinuousJob, with_priced_range
from hxcore.jobs.discrete import DiscreteJob, summary_of
from hxcore.jobs.line_search import LineJob
from hxcore.jobs.portable_study import PortableStudy
from hxcore.jobs.processes import local_pool
from hxcore.jobs.progress import Progress, interruptible
from hxcore.registry import Registry
from hxcore.resolve.problem import open_ranges, resolve
from hxcore.results.rating import Design
from hxcore.sampling.fingerprint import run_name
from hxcore.sampling.samplers import BuildableSampler
from hxcore.sampling.storage import (
    finished,
    opened,
    quiet_optuna,
    sqlite_url,
    storage_url,
    warn_of_other_runs,
)
from hxcore.study.fields import choices
from hxcore.study.study import Study

_SAMPLERS: dict[str, Callable[..., optuna.samplers.BaseSampler]] = {
    "tpe": optuna.samplers.TPESampler,
    "nsga2": optuna.samplers.NSGAIISampler,
    "random": optuna.samplers.RandomSampler,
}


class SampledRun:
    """A study's trials. With a storage, other sittings and processes add to the same ones."""

    def __init__(self, study: Study, registry: Registry) -> None:
        self.study = study
        search, ranges = study.search, open_ranges(with_priced_range(study, registry))
        is_plain = search.sampler == "exact" and search.trials is None and not search.storage
        is_line = is_plain and len(ranges) == 1 and len(choices(search.objective)) < 2
        self.job = (
            (LineJob if is_line else ContinuousJob)(study, registry)
            if ranges
            else DiscreteJob(resolve(study, registry, "design"), solve_hairpins=True)
        )
        self.total = study.search.trials or self.job.usual_trials
        self.objectives = self.job.problem.goals.objectives
        self.sampler = "tpe" if study.search.sampler == "exact" else study.search.sampler
        if isinstance(self.sampler, type):
            name = self.sampler.__name__
            raise InputError(f"search.sampler: {name} is a class. Give an object: {name}().")

    def design(
        self, progress: Progress | None, portable: PortableStudy | None, workers: int
    ) -> Design:
        url, name = storage_url(self.study), run_name(self.study, self.job.problem)
        portable = None if isinstance(self.job, LineJob) else portable
        if portable is None or url is not None:
            return self._design(url, name, progress, portable, workers)
        # Processes cannot share a study in memory, so they share a file until they are done.
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            url, memory = (
                sqlite_url(Path(folder) / "trials.db"),
                optuna.storages.InMemoryStorage(),
            )
            design = self._design(url, name, progress, portable, workers)
            optuna.copy_study(from_study_name=name, from_storage=url, to_storage=memory)
        return replace(design, optuna_study=optuna.load_study(study_name=name, storage=memory))

    def _design(
        self,
        url: str | None,
        name: str,
        progress: Progress | None,
        portable: PortableStudy | None,
        workers: int,
    ) -> Design:
        with opened(self.study, url, name, self._sampler(0), len(self.objectives)) as trials:
            line = self.job if isinstance(self.job, LineJob) else None
            if not line and not trials.get_trials(deepcopy=False):
                for values in self.job.first_trials[: self.total]:
                    trials.enqueue_trial(values, skip_if_exists=True)
            warn_of_other_runs(self.study, trials, self.job.problem.notes)
            with interruptible(self.job.problem, progress, lambda: _any_met(trials)):
                if line:
                    line.search(trials, progress)
                    if not _any_met(trials):  # What can be met may lie between its trials.
                        self.work(trials, progress)
                elif portable is None:
                    self.work(trials, progress)
                else:
                    with local_pool(workers - 1) as pool:
                        others = [
                            pool.submit(_help, portable, url, name) for _ in range(workers - 1)
                        ]
                        self.work(trials, progress)
                        for other in others:
                            other.result()
            sampler = self.sampler if isinstance(self.sampler, str) else type(self.sampler).__name__
            done = finished(trials)
            summary = summary_of(self.job.problem, "line" if line else sampler, len(done))
            return replace(self.job.result(done, summary, trials), _study=self.study)

    def _sampler(self, trial: int) -> optuna.samplers.BaseSampler:
        seed = ((self.study.search.seed or 0) * 1_000_003 + trial) % 2**32
        given = self.sampler
        sampler = _SAMPLERS[given](seed=seed) if isinstance(given, str) else given
        # These two keep their own list of what is left to draw.
        exhaustive = optuna.samplers.GridSampler | optuna.samplers.BruteForceSampler
        if isinstance(self.job, DiscreteJob) and not isinstance(sampler, exhaustive):
            return BuildableSampler(sampler, self.job.rater.parameters, seed)
        return sampler

    def work(self, trials: optuna.Study, progress: Progress | None = None) -> None:
        """Until the total is reached, or the sampler has nothing left to draw."""

        def wanted() -> bool:
            done = len(finished(trials))
            if progress:
                progress(done, self.total)
            return done < self.total

        def objective(trial: optuna.Trial) -> list[float]:
            # A seed for each trial: a resumed run, or a second worker, repeats no draw.
            trials.sampler = self._sampler(trial.number)
            return self.job.objective(trial)

        if self.job.problem.space.candidates and wanted():
            trials.optimize(objective, callbacks=[lambda *_: None if wanted() else trials.stop()])


def _any_met(trials: optuna.Study) -> bool:
    return any(max(each.constraints.values(), default=0) <= 0 for each in finished(trials))


def _help(portable: PortableStudy, url: str | None, name: str) -> None:
    with portable.opened() as registry, quiet_optuna():
        run = SampledRun(portable.study, registry)
        with opened(portable.study, url, name, run._sampler(0), len(run.objectives)) as trials:
            run.work(trials)
