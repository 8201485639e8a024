"""Runs one job for each row of a table, keeping the rows that are finished."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

from hxcore import display
from hxcore.errors import InputError, listed, shown
from hxcore.jobs import sweep_rows
from hxcore.jobs.portable_study import PortableStudy
from hxcore.jobs.sweep_journal import Journal, row_keys
from hxcore.registry import PluginSource, Registry
from hxcore.report import files, sweep_table
from hxcore.study.study import Study
from hxcore.study.sweep import read_sweep

if TYPE_CHECKING:
    import pandas
    from matplotlib.figure import Figure

PLOT_SUFFIXES = (".png", ".svg")


@dataclass(frozen=True, kw_only=True, repr=False)
class Sweep:
    """The results of `hxcore.sweep`.

    Attributes:
        job: "design", "rate" or "simulate".
        rows: for each row of the table, its `row` number, `cells`, `status` and `message`, and
            its `result` as JSON unless the status is "error".
        kept: how many rows were taken from an earlier run.
        warnings: about how the table was read.
    """

    job: str
    rows: Sequence[dict[str, Any]] = field(repr=False)
    kept: int
    warnings: Sequence[str]
    _studies: Sequence[Study | None] = field(repr=False)

    def __repr__(self) -> str:
        counts = Counter(row["status"] for row in self.rows)
        return f"<Sweep: {', '.join(f'{count} {status}' for status, count in counts.items())}>"

    def _repr_html_(self) -> str:
        from hxcore.report.page import fragment

        return fragment(repr(self)[1:-1], [], [sweep_table.in_brief(self.rows)], self.warnings)

    def to_dict(self) -> dict[str, Any]:
        """The JSON of `hxcore sweep --json`."""
        return sweep_table.as_json(self.rows)

    def table(self, *, units: str = "si") -> pandas.DataFrame:
        """The table of results.

        Args:
            units: "si", "metric" or "us".
        """
        import pandas

        with display.using(units):
            headings, *rows = sweep_table.as_table(self.rows)
        return pandas.DataFrame(rows, columns=headings)

    def figure(self, *, units: str = "si") -> Figure:
        """The main results against what the table varies.

        Args:
            units: "si", "metric" or "us".
        """
        from hxcore.report.sweep_plot import draw

        with display.using(units):
            return draw(self.job, self.rows, self._studies)


def sweep(
    study: Study,
    table: str | os.PathLike[str] | pandas.DataFrame,
    plugins: Iterable[PluginSource] | None = None,
    *,
    job: str = "design",
    choose: str | None = None,
    report: str | os.PathLike[str] | None = None,
    plot: str | os.PathLike[str] | None = None,
    units: str = "si",
    sheet: str | int | None = None,
    workers: int = 1,
    scheduler: str | None = None,
) -> Sweep:
    """Design, rate or simulate once for each row of a table. A bad row does not stop the others.

    Args:
        study: what the rows start from.
        table: a file or a DataFrame, whose columns override the study's keys.
        plugins: paths of files, or modules. With a module, the rows run in this process, and
            none is kept for a later run.
        job: "design", "rate" or "simulate".
        choose: "recommended", "fewest-hairpins" or "unsplit" makes that design each row's result.
        report: a .csv, .xlsx or .json file to write. Finished rows are kept beside it, and the
            same call later runs only the rows that are missing or whose inputs changed.
        plot: a .png or .svg file to draw.
        units: "si", "metric" or "us", for the report, the plot and messages.
        sheet: the table's sheet in a workbook, by name or counted from 1.
        workers: how many local processes share the rows.
        scheduler: the address of a Dask cluster to send the rows to.
    """
    if not isinstance(study, Study):
        raise InputError(f"expected a Study, not {shown(study)}. Use hxcore.load_study(path).")
    if job not in sweep_rows.DONE:
        raise InputError(f"job: {shown(job)} is not known. Give {listed(sweep_rows.DONE, 'or')}.")
    if isinstance(plugins, ModuleType | str | os.PathLike):
        plugins = [plugins]
    source = Path(table) if isinstance(table, str | os.PathLike) else table
    if not isinstance(source, Path) and not hasattr(source, "itertuples"):
        raise InputError(f"table: expected a file's path or a DataFrame, not {shown(table)}.")
    reports, picture = [Path(report)] if report else [], Path(plot) if plot else None
    with display.using(units):
        result = run_sweep(
            study, source, list(plugins or ()), job, reports, picture,
            choose=choose, sheet=sheet, workers=workers, scheduler=scheduler,
        )  # fmt: skip
        write_files(result, reports, picture)
    return result


def run_sweep(
    study: Study,
    table: Path | pandas.DataFrame,
    plugins: Sequence[PluginSource],
    job: str,
    reports: Sequence[Path],
    plot: Path | None,
    *,
    sheet: str | int | None,
    workers: int,
    scheduler: str | None,
    choose: str | None = None,
    tell: Callable[[str], None] = lambda text: None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Sweep:
    """Check that the reports and the plot can be written, then run the rows that are missing."""
    task = job if choose is None else _choice(job, choose)
    paths = [Path(each) for each in plugins if isinstance(each, str | os.PathLike)]
    # A module cannot be sent to a worker, and nothing shows whether it has changed since.
    registry = Registry(plugins) if len(paths) < len(plugins) else None
    if scheduler and workers > 1:
        raise InputError("--workers is for this machine, and --scheduler for a cluster. Give one.")
    if registry and (scheduler or workers > 1):
        raise InputError("plugins: a module cannot be sent to workers. Give its file's path.")
    rows, warnings = read_sweep(study, table, sheet)
    own = [table] if isinstance(table, Path) else []
    for warning in warnings if own else ():
        tell(f"{table}: {warning}")
    studies = {row.number: row.study for row in rows if row.study}
    portable = PortableStudy.pack(study, paths, studies.values())
    inputs = [*own, *map(Path, portable.files)]
    files.check_reports(reports, study, inputs, sweep_table.SUFFIXES)
    files.check_reports([plot] if plot else [], study, inputs, PLOT_SUFFIXES)

    keys = row_keys(task, portable, studies) if reports and not registry else {}
    journal = Journal(reports[0] if keys else None, keys, tell)
    outcomes = journal.finished()
    if kept := len(outcomes):
        tell(f"Kept {kept} of {len(rows)} rows from an earlier run.")
    missing = {number: each for number, each in studies.items() if number not in outcomes}
    outcomes |= {row.number: sweep_rows.bad_row(row.fault) for row in rows if not row.study}
    arriving = (
        ((number, sweep_rows.outcome(task, each, registry)) for number, each in missing.items())
        if registry
        else sweep_rows.outcomes(task, portable, missing, workers, scheduler)
    )
    with closing(arriving):
        for number, outcome in arriving:
            journal.add(number, outcome)
            outcomes[number] = outcome
            progress(len(outcomes), len(rows))
    journal.drop_outdated(outcomes)
    return Sweep(
        job=job,
        rows=[{"row": row.number, "cells": row.cells, **outcomes[row.number]} for row in rows],
        kept=kept,
        warnings=warnings,
        _studies=[row.study for row in rows],
    )


def _choice(job: str, typed: str) -> str:
    from hxcore.jobs.choosing import read_choice

    if job != "design":
        raise InputError(f"choose: the job {job!r} has no designs to choose from. Leave it out.")
    return read_choice(typed)


def write_files(result: Sweep, reports: Sequence[Path], plot: Path | None) -> None:
    files.write_all({p: sweep_table.render(result.rows, p.suffix.lower()) for p in reports})
    if plot:
        from hxcore.report.sweep_plot import image

        files.write_all({plot: image(result.figure(units=display.system()), plot.suffix)})
