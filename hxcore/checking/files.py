"""Works out what kind of file it has been given, and checks it as that."""

import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from hxcore.checking import tables
from hxcore.checking.findings import CheckReport
from hxcore.checking.hardware import check_sections
from hxcore.checking.plugins import installed, plugin_sections
from hxcore.checking.studies import check_study
from hxcore.contracts.catalog import PipeCatalog
from hxcore.contracts.fouling import FoulingTable
from hxcore.contracts.origin import STUDY
from hxcore.contracts.section import SectionCatalog
from hxcore.display import number, significant
from hxcore.errors import InputError, listed, located, suggestion
from hxcore.fitting import run_table
from hxcore.reading import fluid_table, fouling_table, pipe_columns, section_table
from hxcore.reading.headers import Column
from hxcore.reading.heat_curve_table import HeatCurveRows, read_fluid_file
from hxcore.reading.layout import find_layout, read_column_choice, refuse_sideways
from hxcore.reading.sheets import HEADER_ROWS, read_sheets
from hxcore.registry import Entry, Registry

Options = Mapping[str, Any]


def check_file(
    typed: str, kind: str | None, options: Options, plugins: Sequence[Path] = ()
) -> list[CheckReport]:
    """`typed` is a path or an installed plugin's name; `options` are those of the table reader."""
    path = Path(typed)
    if not path.is_file() and kind in (None, "plugin"):
        name = path.name if path.is_dir() else typed
        if not installed(name):
            known = dict.fromkeys(plugin.origin.plugin for plugin in Registry().plugins)
            raise InputError(
                f"{typed}: this is a folder. Install it with pip, or name its .py file."
                if path.is_dir()
                else f"{typed}: no such file, and no installed plugin has that name. Check the "
                f"path, or name a plugin. {suggestion(typed, known)}"
            )
        typed, kind = name, "plugin"
    kind = kind or {".py": "plugin", ".toml": "study"}.get(path.suffix.lower())
    if kind in ("plugin", "study") and any(value is not None for value in options.values()):
        raise InputError(f"{typed} is a {kind}, and has no sheet or columns. Leave those out.")
    if kind == "plugin":
        return plugin_sections(typed, plugins)
    registry = Registry(plugins)
    if kind == "study":
        return [check_study(path, registry)]
    return [_TABLES[one].check(path, options, registry) for one in _kinds(path, kind, options)]


def _kinds(path: Path, stated: str | None, options: Options) -> list[str]:
    """Every kind of table that the headers fit; a workbook may hold several."""
    if stated:
        return [stated]
    with located(path):
        sheets = list(read_sheets(path, options["sheet"]))
    whole, partly = [], {}
    for kind, table in _TABLES.items():
        try:
            chosen = read_column_choice(options["columns"], table.columns)
            layouts = [find_layout(sheet, table.columns, chosen) for sheet in sheets]
        except InputError:
            continue  # The columns that were named are not this kind's.
        if any(not layout.missing for layout in layouts):
            whole.append(kind)
        partly[kind] = max(
            (sum(not place.label for place in layout.places) for layout in layouts), default=0
        )
    if whole:
        # A list of sections has a tube's diameter and wall too.
        return [kind for kind in whole if kind != "catalog" or "sections" not in whole]
    cells = (cell for sheet in sheets for row in sheet.rows[:HEADER_ROWS] for cell in row.cells)
    if any(re.match(r"(?:hot|cold|exchanger)\.[a-z]", cell) for cell in cells):
        raise InputError(f"{path}: this is a sweep's table. Run: hxcore sweep STUDY {path}")
    if "fluid" in partly and fluid_table.vapour_fraction_header(path, options["sheet"]):
        return ["fluid"]
    with located(path):
        for table in _TABLES.values():
            refuse_sideways(sheets[0], table.columns)
    # The nearest kind's own reader says best what is missing.
    nearest = [kind for kind, count in partly.items() if count == max(partly.values())]
    if len(nearest) == 1 and (partly[nearest[0]] >= 2 or len(partly) == 1):
        return nearest
    needs = listed((f"{kind} ({table.needs})" for kind, table in _TABLES.items()), "or")
    raise InputError(
        f"{path}: cannot tell what this is. Its headers are not those of {needs}, and it is no "
        ".py plugin or .toml study.\nSay which with --as, and name its columns with --column."
    )


def _catalog(path: Path, options: Options, registry: Registry) -> CheckReport:
    return tables.check_catalog(Entry(PipeCatalog.from_file(path, **options), STUDY), registry)


def _sections(path: Path, options: Options, registry: Registry) -> CheckReport:
    return check_sections(Entry(SectionCatalog.from_file(path, **options), STUDY), registry)


def _fouling(path: Path, options: Options, registry: Registry) -> CheckReport:
    entry = Entry(FoulingTable.from_file(path, **options), STUDY)
    return tables.check_fouling_table(entry, registry)


def _fluid(path: Path, options: Options, registry: Registry) -> CheckReport:
    with located(path):
        rows = read_fluid_file(path, **options)
        if isinstance(rows, HeatCurveRows):
            return tables.check_heat_curve(path.stem, rows)
    report = CheckReport("fluid table", path.stem)
    tables.tell_reading(report, rows.reading, rows.warnings)
    report.table = tables.property_table(rows.temperature, vars(rows))
    return report


def _runs(path: Path, options: Options, registry: Registry) -> CheckReport:
    with located(path):
        runs = run_table.read_run_table(path, **options)
    report = CheckReport("run table", path.stem)
    tables.tell_reading(report, runs.reading, runs.warnings)
    found = [["row", *map(str, runs.row_numbers)]]
    for name in (column.name for column in run_table.COLUMNS if column.name in runs.values):
        values = runs.values[name]
        if kind := {"K": "temperature", "kg/s": "flow"}.get(runs.units[name]):
            found.append(
                [tables.heading(name, kind), *(number(v, kind, 4) if v > 0 else "" for v in values)]
            )
        else:
            label = "m³/h" if runs.units[name] == "m^3/s" else "mol/h"
            cells = ("" if np.isnan(value) else significant(3600 * value, 4) for value in values)
            found.append([f"{name} [{label}]", *cells])
    report.table = list(zip(*found, strict=True))
    return report


class _Kind(NamedTuple):
    columns: tuple[Column, ...]
    needs: str
    check: Callable[[Path, Options, Registry], CheckReport]


_TABLES = {
    "catalog": _Kind(pipe_columns.COLUMNS, "outer diameter, wall", _catalog),
    "sections": _Kind(section_table.COLUMNS, "name, shell and tube sizes", _sections),
    "fouling": _Kind(fouling_table.COLUMNS, "service, resistance", _fouling),
    "fluid": _Kind(fluid_table.COLUMNS, "temperature and four properties", _fluid),
    "runs": _Kind(run_table.COLUMNS, "a flow and four temperatures", _runs),
}
