"""Searches a study's space: exactly, or by Optuna's own samplers."""

from hxcore.jobs.continuous import with_priced_range
from hxcore.jobs.discrete import DiscreteJob, summary_of
from hxcore.jobs.portable_study import PortableStudy
from hxcore.jobs.progress import Progress, interruptible
from hxcore.registry import Registry
from hxcore.resolve.problem import open_ranges, resolve
from hxcore.results.rating import Design
from hxcore.sampling.fingerprint import run_name
from hxcore.sampling.samplers import ExactSampler
from hxcore.sampling.storage import (
    finished,
    opened,
    quiet_optuna,
    storage_url,
    warn_of_other_runs,
)
from hxcore.study.study import Study


def is_exact(study: Study) -> bool:
    return study.search.sampler == "exact" and not open_ranges(study)


def design(
    study: Study,
    registry: Registry,
    progress: Progress | None = None,
    portable: PortableStudy | None = None,
    workers: int = 1,
) -> Design:
    """With a `portable` study, `workers` share the trials. The exact search needs only one."""
    with quiet_optuna():
        if is_exact(with_priced_range(study, registry)):
            return _exact(study, registry, progress)
        from hxcore.jobs.sampled_design import SampledRun

        return SampledRun(study, registry).design(progress, portable, workers)


def _exact(study: Study, registry: Registry, progress: Progress | None) -> Design:
    problem = resolve(study, registry, "design")
    if study.search.trials is not None:
        problem.notes.warn("ignored", "The exact search needs no search.trials, and ignores it.")
    job, url = DiscreteJob(problem, solve_hairpins=False), storage_url(study)
    sampler, candidates = ExactSampler(job.rater), problem.space.candidates
    search = sampler.search

    def report(*_: object) -> None:
        if progress and not search.finished:
            progress(int(search.progress * candidates), candidates)

    name = run_name(study, problem) if url else "hxcore"
    with opened(study, url, name, sampler, len(problem.goals.objectives)) as trials:
        warn_of_other_runs(study, trials, problem.notes)
        with interruptible(problem, progress, lambda: search.leaders.rated is not None):
            report()
            if sampler.skip(len(finished(trials))):
                trials.optimize(job.objective, callbacks=[report])
        return job.exact_result(search, summary_of(problem, "exact", len(finished(trials))), trials)
