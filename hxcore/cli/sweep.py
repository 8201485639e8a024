"""`sweep`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from hxcore.cli.common import (
    JsonOption,
    PluginOption,
    StudyArgument,
    UnitsOption,
    WorkersOption,
    running,
    say_data,
    say_json,
    tell,
)
from hxcore.cli.jobs import Choice
from hxcore.cli.tables import SheetOption, naming_options, table_options
from hxcore.progress_bar import progress_bar

Job = Literal["design", "rate", "simulate"]


def sweep(
    study: StudyArgument,
    table: Annotated[
        Path, typer.Argument(metavar="TABLE", help="A table whose columns override its keys.")
    ],
    job: Annotated[
        Job, typer.Option(case_sensitive=False, help="What to do for each row.")
    ] = "design",
    choose: Annotated[
        Choice | None,
        typer.Option(case_sensitive=False, help="Make this design each row's result instead."),
    ] = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the results: .png or .svg.")
    ] = None,
    json: JsonOption = False,
    units: UnitsOption = "si",
    plugins: PluginOption = None,
    reports: Annotated[
        list[Path] | None,
        typer.Option(
            "--report",
            metavar="FILE",
            help="Write a .csv, .xlsx or .json, and keep finished rows. May repeat.",
        ),
    ] = None,
    workers: WorkersOption = 1,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Send the rows to a Dask cluster.")
    ] = None,
    sheet: SheetOption = None,
) -> None:
    """Design, rate or simulate once for each row of a table, and print the results as CSV."""
    from hxcore.jobs.sweep import run_sweep, write_files
    from hxcore.jobs.sweep_rows import DONE
    from hxcore.report.spreadsheet import csv_text
    from hxcore.report.sweep_table import as_table
    from hxcore.study.study import load_study

    reports = reports or []
    try:
        with running("si" if json else units):
            base = load_study(study)
            with naming_options(), progress_bar("rows") as progress:
                result = run_sweep(
                    base, table, plugins or [], job, reports, plot, choose=choose,
                    sheet=table_options(sheet, None, None)["sheet"],
                    workers=workers, scheduler=scheduler, tell=tell, progress=progress,
                )  # fmt: skip
    except KeyboardInterrupt:
        tell(
            "Stopped. Finished rows are kept: run the same command to go on."
            if reports
            else "Stopped. Give --report next time, and finished rows will be kept."
        )
        raise typer.Exit(130) from None
    with running(units):
        write_files(result, reports, plot)
        text = "" if json or reports else csv_text(as_table(result.rows))
    if json:
        say_json(result.to_dict())
    elif text:
        say_data(text.replace("\r\n", "\n").rstrip("\n"))
    done = DONE[job]
    for row in result.rows:
        if row["status"] != done:
            tell(f"{table}: row {row['row']}: {row['message']}")
    statuses = [row["status"] for row in result.rows]
    verdict = done if job == "design" else "meet the study"
    tell(f"{statuses.count(done)} of {len(statuses)} rows {verdict}.")
    raise typer.Exit(2 if "error" in statuses else 1 if "infeasible" in statuses else 0)
