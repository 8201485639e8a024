"""A stream's fouling: a value, or a service in a table."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from hxcore.contracts.checked_correlation import CheckedCorrelation
from hxcore.contracts.fouling import Fouling, FoulingTable
from hxcore.contracts.origin import STUDY
from hxcore.errors import InputError, listed, suggestion
from hxcore.reading import plausible
from hxcore.registry import Entry, Registry, pick, plain
from hxcore.resolve.notes import Notes, Source
from hxcore.resolve.parameters import with_values
from hxcore.study.stream import FoulingFile
from hxcore.thermal.service import FoulingBands
from hxcore.units import magnitude
from hxcore.wording import hold

_BANDS = (("velocity", "m/s"), ("temperature", "K"), ("hot_side_temperature", "K"))


def resolve_law(
    side: str, given: Any, registry: Registry, notes: Notes
) -> CheckedCorrelation | None:
    if not isinstance(given, Mapping):
        return None
    values = dict(given)
    laws = [entry for entry in registry.correlations if entry.record.predicts == "fouling"]
    try:
        entry = pick(laws, values.pop("correlation"), "fouling correlation")
    except InputError as error:
        raise InputError(f"{error} A company's needs its plugin: --plugin FILE.py.") from None
    if len(entry.record.channels) < 2:
        raise InputError(f"{entry.name!r} must cover both channels. Branch on flow.channel in it.")
    if entry.record.scatter is not None:
        text = f"The chance does not count a law's scatter. Give uncertainty.{side}.fouling."
        notes.warn("no-scatter", text)
    notes.sources.append(
        Source.of(f"{side} fouling", entry.name, entry.origin, entry.record.source)
    )
    return with_values(entry, values)


def resolve_fouling(
    side: str, given: Any, registry: Registry, folder: Path, notes: Notes
) -> FoulingBands:
    if given is None:
        notes.assume(f"{side}.fouling", "0")
        notes.warn(
            "no-fouling",
            f"{side}.fouling is left out, so that side is taken to stay clean. Give a resistance, "
            "a service from `hxcore list fouling`, or 0.",
        )
        return FoulingBands.fixed(0.0)
    if isinstance(given, Mapping):
        return FoulingBands.fixed(0.0)
    if isinstance(given, FoulingFile):
        tables, service = registry.fouling_tables, given.service
        if given.file:
            tables = [Entry(FoulingTable.from_file(given.path(folder), **given.options()), STUDY)]
    elif isinstance(given, str):
        tables, service = registry.fouling_tables, given
    else:
        if not plausible.FOULING.holds(given.magnitude):
            notes.warn(
                "heavy-fouling",
                f"{side}.fouling, {hold(given, 'fouling')}, is over ten times the worst customary "
                "value. Check its unit.",
            )
        return FoulingBands.fixed(given.magnitude)
    table, rows = _find(tables, service)
    notes.sources.append(
        Source.of(
            f"{side} fouling", f"{table.name}:{rows[0].service}", table.origin, table.record.source
        )
    )
    own = dict.fromkeys(warning for row in rows for warning in row.warnings)
    for warning in (*table.record.warnings, *own):
        notes.warn("table", warning)
    return FoulingBands(
        resistance=np.array([magnitude(row.resistance, "m^2*K/W") for row in rows], dtype=float),
        above=np.array([_edges(row, "min", -np.inf) for row in rows]),
        up_to=np.array([_edges(row, "max", np.inf) for row in rows]),
    )


def _edges(row: Fouling, end: str, open_end: float) -> list[float]:
    edges = [(getattr(row, f"{end}_{band}"), unit) for band, unit in _BANDS]
    return [open_end if edge is None else magnitude(edge, unit) for edge, unit in edges]


def _find(
    tables: list[Entry[FoulingTable]], typed: str
) -> tuple[Entry[FoulingTable], tuple[Fouling, ...]]:
    prefix, colon, service = typed.partition(":")
    chosen = [t for t in tables if colon and plain(prefix) in map(plain, (t.name, t.origin.plugin))]
    if not chosen:
        chosen, service = tables, typed
    found = [(table, rows) for table in chosen if (rows := table.record.rows_for(service))]
    if not found:
        known = [name for table in chosen for name in table.record.services]
        advice = "See `hxcore list fouling`, or give a resistance such as '0.0002 m2 K/W', or 0."
        raise InputError(
            f"no fouling table has the service {typed!r}. {suggestion(service, known, advice)}"
        )
    found = [each for each in found if not each[0].origin.built_in] or found
    if len(found) > 1:
        plugins = listed(repr(table.origin.plugin) for table, _ in found)
        distinct = len({table.name for table, _ in found}) == len(found)
        names = (
            f"{table.name if distinct else table.origin.plugin}:{service}" for table, _ in found
        )
        raise InputError(
            f"the plugins {plugins} each give fouling for {service!r}. "
            f"Write {listed(map(repr, names), 'or')}."
        )
    return found[0]
