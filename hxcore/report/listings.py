"""What `hxcore list` shows."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hxcore.display import number, show, unit
from hxcore.errors import InputError, suggestion
from hxcore.examples import example, examples
from hxcore.report.text import columns, wrapped

if TYPE_CHECKING:
    from hxcore.registry import Registry


@dataclass(frozen=True)
class Listing:
    """A table. With `as_paragraphs`, each row is too wordy for one line."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    as_paragraphs: bool = False
    verbatim: str = ""

    def text(self) -> str:
        if self.verbatim:
            return self.verbatim.rstrip()
        if not self.as_paragraphs:
            return "\n".join(columns([self.header, *self.rows]))
        margin = max(map(len, self.header)) + 2
        return "\n\n".join(
            "\n".join(
                line
                for pair in zip(self.header, row, strict=True)
                for line in wrapped(*pair, margin)
            )
            for row in self.rows
        )


def listing(topic: str, name: str | None, plugins: Iterable[Path] | None) -> Listing:
    if topic == "examples":
        if name:
            return Listing(["name", "text"], [[name, example(name)]], verbatim=example(name))
        rows = [[key, text.split("\n")[0].lstrip("# ")] for key, text in examples().items()]
        return Listing(["name", "what it shows"], rows)
    from hxcore.registry import Registry

    return _TOPICS[topic](Registry(plugins), name)


def _matching(entries: Sequence[Any], name: str | None, what: str) -> list[Any]:
    from hxcore.registry import named

    found = list(entries) if name is None else named(entries, name)
    if name is not None and not found:
        raise InputError(
            f"no {what} is named {name!r}. {suggestion(name, (e.name for e in entries))}"
        )
    return found


def _sourced(
    entries: Sequence[Any], heading: str, cell: Callable[[Any], str], *, as_paragraphs: bool = False
) -> Listing:
    rows = [
        [e.name, cell(e.record), e.origin.plugin, e.record.source or "not stated"] for e in entries
    ]
    return Listing(["name", heading, "plugin", "source"], rows, as_paragraphs)


def _value(value: Any, si_unit: str, kind: str, digits: int = 4) -> str:
    return "" if value is None else number(value.m_as(si_unit), kind, digits)


def _correlations(registry: "Registry", name: str | None) -> Listing:
    from hxcore.analysis.ranges import range_text

    rows = [
        [
            entry.name,
            entry.record.predicts,
            ", ".join(entry.record.channels),
            entry.origin.plugin,
            range_text(entry.record)
            or ("as its source says" if entry.record.valid else "not stated"),
            entry.record.source,
        ]
        for entry in _matching(registry.correlations, name, "correlation")
    ]
    header = ["name", "predicts", "channels", "plugin", "range", "source"]
    if name:
        return Listing(header, rows, as_paragraphs=True)
    return Listing(header[:4], sorted((row[:4] for row in rows), key=lambda row: row[1]))


def _fluids(registry: "Registry", name: str | None) -> Listing:
    """Every provider's names; or one fluid in full; or the names that hold some words."""
    from hxcore.registry import named, plain
    from hxcore.resolve.fluids import find_fluid, fluid_names
    from hxcore.thermal.fluid import boiling_range
    from hxcore.units import ATMOSPHERE

    providers = registry.providers if name is None else named(registry.providers, name)
    if name is None or providers:
        rows = [
            [e.name, e.origin.plugin, e.record.source, ", ".join(fluid_names(e))] for e in providers
        ]
        return Listing(["provider", "plugin", "source", "fluids"], rows, as_paragraphs=True)
    found = [
        [known, entry.name]
        for entry in registry.providers
        for known in fluid_names(entry)
        if all(plain(word) in plain(known) for word in name.split())
    ]
    try:
        fluid = find_fluid(name, registry)
    except InputError:
        if not found:
            raise
        return Listing(["fluid", "provider"], found)
    low, high = fluid.temperatures(ATMOSPHERE)
    ends = dict.fromkeys(boiling_range(fluid.saturation(ATMOSPHERE)))
    boils = " to ".join(show(end, "temperature") for end in ends if 0 < end < float("inf"))
    errors = (f"{key} {show(e, 'fraction', 2)}" for key, e in fluid.accuracy().items())
    optional = {
        "taken as": fluid.assumed(),
        "may be out by": ", ".join(errors).replace("_", " "),
        "also found": ", ".join(dict.fromkeys(known for known, _ in found if known != fluid.name)),
    }
    told = {
        "fluid": fluid.name,
        "provider": fluid.provider.name,
        "source": fluid.provider.source,
        "data at 1 atm": f"{show(low, 'temperature')} to {show(high, 'temperature')}"
        if low
        else "not stated",
        "boils at 1 atm": boils or "not stated",
    } | {label: text for label, text in optional.items() if text}
    return Listing(list(told), [list(told.values())], True)


def _catalogs(registry: "Registry", name: str | None) -> Listing:
    entries = _matching(registry.catalogs, name, "pipe catalog")
    if name is None:
        return _sourced(entries, "pipes", lambda record: str(len(record.pipes)))
    header = [
        "name",
        *(f"{size} [{unit('diameter').label}]" for size in ("outer diameter", "wall")),
    ]
    pipes = [pipe for entry in entries for pipe in entry.record.pipes]
    return Listing(
        header,
        [
            [p.name, *(_value(s, "m", "diameter") for s in (p.outer_diameter, p.wall))]
            for p in pipes
        ],
    )


def _sections(registry: "Registry", name: str | None) -> Listing:
    from hxcore.report.sentences import section_table

    entries = _matching(registry.sections, name, "list of sections")
    if name is None:
        return _sourced(entries, "sections", lambda record: str(len(record.sections)))
    header, *table = section_table([each for entry in entries for each in entry.record.sections])
    return Listing(header, table)


def _surfaces(registry: "Registry", name: str | None) -> Listing:
    def parameters(record: Any) -> str:
        return ", ".join(key + f" [{si}]" * bool(si) for key, si in record.parameters.items())

    entries = _matching(registry.surfaces, name, "surface")
    return _sourced(entries, "parameters", parameters, as_paragraphs=True)


def _fouling(registry: "Registry", name: str | None) -> Listing:
    from hxcore.registry import named

    tables = registry.fouling_tables
    whole = tables if name is None else named(tables, name)
    label = f"resistance [{unit('fouling').label}]"
    if whole:
        rows = []
        for table in whole:
            for service in table.record.services:
                values = sorted(row.resistance for row in table.record.rows_for(service))
                ends = dict.fromkeys(
                    _value(v, "m^2*K/W", "fouling", 3) for v in (values[0], values[-1])
                )
                rows.append([service, " to ".join(ends), table.name])
        return Listing(["service", label, "table"], rows)
    found = [(table, row) for table in tables for row in table.record.rows_for(name or "")]
    if not found:
        known = [service for table in tables for service in table.record.services]
        raise InputError(
            f"no fouling table has the service {name!r}. {suggestion(name or '', known)}"
        )

    def band(row: Any, key: str, si_unit: str, kind: str) -> str:
        ends = (
            (word, getattr(row, f"{end}_{key}"))
            for word, end in (("above", "min"), ("up to", "max"))
        )
        return ", ".join(
            f"{word} {show(v.m_as(si_unit), kind)}" for word, v in ends if v is not None
        )

    rows = [
        [
            _value(row.resistance, "m^2*K/W", "fouling", 3),
            band(row, "velocity", "m/s", "velocity"),
            band(row, "temperature", "K", "temperature"),
            band(row, "hot_side_temperature", "K", "temperature"),
            f"{table.name}:{row.service}",
        ]
        for table, row in found
    ]
    return Listing([label, "velocity", "temperature", "hot side", "service"], rows)


def _materials(registry: "Registry", name: str | None) -> Listing:
    values = [
        ("conductivity", "W/(m*K)", "conductivity"),
        ("roughness", "m", "diameter"),
        ("allowable_stress", "Pa", "stress"),
    ]
    header = [f"{key.replace('_', ' ')} [{unit(kind).label}]" for key, _, kind in values]
    header += [f"up to [{unit('temperature').label}]"]
    rows = [
        [
            e.name,
            *(_value(getattr(e.record, key), si, kind, 3) for key, si, kind in values),
            _value(e.record.max_temperature, "K", "temperature", 2),
            e.origin.plugin,
        ]
        for e in _matching(registry.materials, name, "material")
    ]
    if name:
        for row, entry in zip(rows, _matching(registry.materials, name, "material"), strict=True):
            stresses = entry.record.stress_by_temperature
            curve = (f"{show(s, 'stress')} at {show(t, 'temperature', 2)}" for t, s in stresses)
            row += ["; ".join(curve), ", ".join(entry.record.aliases), entry.record.source]
        more = ["stress by temperature", "also called", "source"]
        return Listing(["name", *header, "plugin", *more], rows, as_paragraphs=True)
    return Listing(["name", *header, "plugin"], rows)


def _corrosion(registry: "Registry", name: str | None) -> Listing:
    rows = []
    for row in (e.record for e in registry.corrosion_limits if not name or e.record._is_for(name)):
        limits = (row.max_temperature, "temperature"), (row.max_velocity, "velocity")
        beyond = " or ".join(show(most, kind) for most, kind in limits if most is not None)
        rejected = f"above {beyond}" if beyond else "always"
        strength = "{:g} to {:g} wt%".format(*row.strength)
        rows.append([row.name, strength, ", ".join(row.materials), rejected, row.source])
    header = ["fluid", "strength", "materials", "rejected", "source"]
    return Listing(header, rows, as_paragraphs=True)


def _costs(registry: "Registry", name: str | None) -> Listing:
    rows = [
        [e.name, e.record.currency or "yours", str(e.record.index or ""), e.record.basis]
        for e in _matching(registry.cost_models, name, "cost model")
    ]
    return Listing(["name", "currency", "CEPCI", "basis"], rows)


def _rules(registry: "Registry", name: str | None) -> Listing:
    entries = _matching(registry.rules, name, "rule")
    return _sourced(entries, "effect", lambda record: record.effect, as_paragraphs=bool(name))


def _objectives(registry: "Registry", name: str | None) -> Listing:
    entries = _matching(registry.objectives, name, "objective")
    return _sourced(entries, "unit", lambda record: record.unit)


_TOPICS: dict[str, Callable[["Registry", str | None], Listing]] = {
    "correlations": _correlations,
    "fluids": _fluids,
    "catalogs": _catalogs,
    "sections": _sections,
    "surfaces": _surfaces,
    "fouling": _fouling,
    "materials": _materials,
    "corrosion": _corrosion,
    "costs": _costs,
    "rules": _rules,
    "objectives": _objectives,
}
