"""`design`, `rate` and `simulate`."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

import hxcore
from hxcore.cli.common import (
    JsonOption,
    PluginOption,
    StudyArgument,
    Units,
    UnitsOption,
    WorkersOption,
    running,
    say,
    say_json,
    tell,
)
from hxcore.errors import located
from hxcore.progress_bar import progress_bar

Choice = Literal["recommended", "fewest-hairpins", "unsplit"]
ReportOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--report", metavar="FILE", help="Write a .html, .xlsx, .csv or .json report. May repeat."
    ),
]


def design(
    study: StudyArgument,
    json: JsonOption = False,
    units: UnitsOption = "si",
    plugins: PluginOption = None,
    reports: ReportOption = None,
    workers: WorkersOption = 1,
    choose: Annotated[
        Choice | None,
        typer.Option(case_sensitive=False, help="Make this design the result instead."),
    ] = None,
    save: Annotated[
        Path | None,
        typer.Option(metavar="FILE.toml", help="Write the study with its exchanger fixed."),
    ] = None,
) -> None:
    """Search for the best exchanger."""
    job = partial(_design, workers=workers, choose=choose)
    _run(job, study, json, units, plugins or [], reports or [], save)


def _command(job: str, summary: str) -> Callable[..., None]:
    """`rate` or `simulate`. The job is named, so that it is not imported until it runs."""

    def command(
        study: StudyArgument,
        json: JsonOption = False,
        units: UnitsOption = "si",
        plugins: PluginOption = None,
        reports: ReportOption = None,
    ) -> None:
        _run(getattr(hxcore, job), study, json, units, plugins or [], reports or [])

    command.__name__, command.__doc__ = job, summary
    return command


rate = _command("rate", "Does this exchanger meet this duty?")
simulate = _command("simulate", "What outlets does this exchanger give?")


def _design(study: Any, plugins: list[Path], workers: int, choose: Choice | None) -> Any:
    from hxcore.jobs import design as job
    from hxcore.jobs.portable_study import PortableStudy
    from hxcore.jobs.watched_choice import with_recommendation
    from hxcore.registry import Registry

    shared = workers > 1 and not job.is_exact(study)
    if workers > 1 and not shared:
        tell("The exact search has no trials to share, so it runs in one process.")
    with located(study._path):
        with progress_bar("candidates" if job.is_exact(study) else "trials") as progress:
            portable = PortableStudy.pack(study, plugins) if shared else None
            found = job.design(study, Registry(plugins), progress, portable, workers)
        with progress_bar("candidates to recommend") as progress:
            return with_recommendation(found, progress, choose)


def _run(
    job: Callable[[Any, list[Path]], Any],
    path: Path,
    json: bool,
    units: Units,
    plugins: list[Path],
    reports: list[Path],
    save: Path | None = None,
) -> None:
    from hxcore.analysis.rating_result import interruptible_sampling
    from hxcore.report import files, saving, terminal

    with running("si" if json else units):
        study = hxcore.load_study(path)
        files.check_reports(reports, study, plugins)
        files.check_reports([save] if save else [], study, plugins, saving.SUFFIXES)
        with interruptible_sampling():
            result = job(study, plugins)
        files.write_reports(result, reports, units)
        if save and result.feasible:
            result.save(save)
        summary = "" if json else terminal.summary(result)
    if json:
        say_json(result.to_dict())
    else:
        say(summary)
    for warning in result.warnings:
        tell(terminal.warning_text(warning))
    if save and not result.feasible:
        tell(f"Nothing was saved to {save}, since there is no design.")
    raise typer.Exit(0 if result.feasible else 1)
