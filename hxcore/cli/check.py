"""`check`."""

from contextlib import nullcontext
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Literal

import typer

from hxcore.cli.common import (
    JsonOption,
    PluginOption,
    UnitsOption,
    running,
    say,
    say_json,
    tell,
)
from hxcore.cli.tables import (
    ColumnOption,
    ColumnUnitOption,
    SheetOption,
    naming_options,
    table_options,
)
from hxcore.report.text import wrapped

Kind = Literal["plugin", "study", "catalog", "sections", "fouling", "fluid", "runs"]


def check(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="A file, or the name of an installed plugin.")
    ],
    kind: Annotated[
        Kind | None, typer.Option("--as", help="What the file is, where that cannot be told.")
    ] = None,
    sheet: SheetOption = None,
    columns: ColumnOption = None,
    column_units: ColumnUnitOption = None,
    json: JsonOption = False,
    units: UnitsOption = "si",
    plugins: PluginOption = None,
) -> None:
    """Check a plugin, table or study, and show how it was read."""
    from hxcore.checking.files import check_file

    with running("si" if json else units):
        options = table_options(sheet, columns, column_units)
        # A study or a plugin says for itself how its tables are read.
        names_tables = Path(file).suffix.lower() in (".toml", ".py", "")
        with nullcontext() if names_tables else naming_options():
            sections = check_file(file, kind, options, plugins or ())
    findings = [(section, finding) for section in sections for finding in section.findings]
    faults = sum(finding.is_fault for _, finding in findings)
    if json:
        say_json({"schema": 1, "passed": not faults, "checked": list(map(asdict, sections))})
    else:
        verdict = f"{_counted(faults, 'fault')}, {_counted(len(findings) - faults, 'warning')}."
        say("\n\n".join([*(section.text() for section in sections), verdict.capitalize()]))
    for section, finding in sorted(findings, key=lambda pair: pair[1].is_fault):
        place = (
            "" if len(sections) == 1 or section.title[-20:] in finding.message else section.title
        )
        message = f"{place}: {finding.message} [{finding.code}]".removeprefix(": ")
        tell("\n".join(wrapped("fault:" if finding.is_fault else "warning:", message)))
    raise typer.Exit(2 if faults else 0)


def _counted(count: int, noun: str) -> str:
    return f"{count or 'no'} {noun}{'s' * (count != 1)}"
