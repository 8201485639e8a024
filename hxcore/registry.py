"""Finds plugins, collects their records and resolves names."""

import importlib.util
import os
import re
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from importlib.metadata import entry_points
from pathlib import Path
from types import ModuleType
from typing import Any, Generic, TypeAlias, TypeVar

import pluggy

from hxcore import hookspecs
from hxcore.contracts.catalog import PipeCatalog
from hxcore.contracts.correlation import RETURNS, Correlation
from hxcore.contracts.corrosion import CorrosionLimit
from hxcore.contracts.cost import CostModel
from hxcore.contracts.fluid import FluidProvider
from hxcore.contracts.fouling import FoulingTable
from hxcore.contracts.material import Material
from hxcore.contracts.origin import FAILURES, Origin, describe_exception
from hxcore.contracts.rule import Objective, Rule
from hxcore.contracts.section import SectionCatalog
from hxcore.contracts.surface import Surface
from hxcore.errors import InputError, PluginError, listed, suggestion
from hxcore.intervals.interval import sound_on_arrays
from hxcore.reading.text import is_file, read_bytes

PluginSource: TypeAlias = ModuleType | str | os.PathLike[str]
Record = TypeVar("Record")

#: A company's record of these kinds takes the place of a built-in one of its name, so that a
#: release can add a common name without breaking the plugins that already use it.
OVERRIDABLE = Material, PipeCatalog, CostModel
_YIELDS: dict[str, type] = {
    "hxcore_correlations": Correlation,
    "hxcore_fluid_providers": FluidProvider,
    "hxcore_pipe_catalogs": PipeCatalog,
    "hxcore_fouling_tables": FoulingTable,
    "hxcore_materials": Material,
    "hxcore_cost_models": CostModel,
    "hxcore_rules": Rule,
    "hxcore_objectives": Objective,
    "hxcore_section_catalogs": SectionCatalog,
    "hxcore_surfaces": Surface,
    "hxcore_corrosion_limits": CorrosionLimit,
}


@dataclass(frozen=True)
class Entry(Generic[Record]):
    """A record and the plugin that yielded it."""

    record: Record
    origin: Origin

    @property
    def name(self) -> str:
        return str(self.record.name)  # type: ignore[attr-defined]


@dataclass(frozen=True)
class Plugin:
    """A loaded plugin and everything that its hooks yielded."""

    origin: Origin
    module: Any
    records: dict[str, list[Any]] = field(default_factory=dict)


class Registry:
    """The records of the given plugins, then the installed ones, then the built-in ones."""

    def __init__(self, plugins: PluginSource | Iterable[PluginSource] | None = ()) -> None:
        if isinstance(plugins, ModuleType | str | os.PathLike):
            plugins = [plugins]
        unique: dict[object, Plugin] = {}
        for plugin in [*map(load_plugin, plugins or ()), *_installed(False), *_installed(True)]:
            unique.setdefault(plugin.origin.file or id(plugin.module), plugin)
        self.plugins = list(unique.values())
        self.correlations: list[Entry[Correlation]] = self._entries("hxcore_correlations")
        self.providers: list[Entry[FluidProvider]] = self._entries("hxcore_fluid_providers")
        self.catalogs: list[Entry[PipeCatalog]] = self._entries("hxcore_pipe_catalogs")
        self.fouling_tables: list[Entry[FoulingTable]] = self._entries("hxcore_fouling_tables")
        self.materials: list[Entry[Material]] = self._entries("hxcore_materials")
        self.cost_models: list[Entry[CostModel]] = self._entries("hxcore_cost_models")
        self.rules: list[Entry[Rule]] = self._entries("hxcore_rules")
        self.objectives: list[Entry[Objective]] = self._entries("hxcore_objectives")
        self.sections: list[Entry[SectionCatalog]] = self._entries("hxcore_section_catalogs")
        self.surfaces: list[Entry[Surface]] = self._entries("hxcore_surfaces")
        self.corrosion_limits: list[Entry[CorrosionLimit]] = self._entries(
            "hxcore_corrosion_limits"
        )

    def _entries(self, hook: str) -> list[Entry[Any]]:
        return [
            Entry(record, plugin.origin)
            for plugin in self.plugins
            for record in plugin.records.get(hook, ())
        ]


def plain(name: str) -> str:
    """A name with its case and spacing forgiven."""
    return " ".join(name.casefold().split())


def named(entries: Sequence[Entry[Record]], typed: str) -> list[Entry[Record]]:
    """The entries that answer to `name` or `plugin:name`; failing those, to another spelling."""
    plugin, _, name = typed.rpartition(":")
    offered = [entry for entry in entries if plain(plugin) in ("", plain(entry.origin.plugin))]
    found = [entry for entry in offered if plain(entry.name) == plain(name)] or [
        entry for entry in offered if _is_also_called(entry.record, name)
    ]
    own = [entry for entry in found if not entry.origin.built_in]
    return own if own and isinstance(own[0].record, OVERRIDABLE) else found


def _is_also_called(record: object, name: str) -> bool:
    if isinstance(record, Material):
        return record._answers_to(name)
    spelled_freely = isinstance(record, PipeCatalog | Surface)
    return spelled_freely and _letters(record.name) == _letters(name)  # type: ignore[attr-defined]


def _letters(name: str) -> str:
    return re.sub(r"[-_\s]", "", name.casefold())


def pick(entries: Sequence[Entry[Record]], typed: str, what: str) -> Entry[Record]:
    """The one entry of this name."""
    found = named(entries, typed)
    if not found:
        known = [entry.name for entry in entries]
        if ":" in typed:
            known = [f"{entry.origin.plugin}:{entry.name}" for entry in entries]
        raise InputError(f"no {what} is named {typed!r}. {suggestion(typed, known)}")
    if len(found) > 1:
        plugins = list(dict.fromkeys(entry.origin.plugin for entry in found))
        if len(plugins) == 1:
            raise InputError(f"plugin {plugins[0]!r} gives the {what} {typed!r} twice. Rename one.")
        raise InputError(
            f"the plugins {listed(map(repr, plugins))} each give a {what} named {typed!r}. "
            f"Write {listed((repr(f'{plugin}:{typed}') for plugin in plugins), 'or')}."
        )
    return found[0]


def correlation(name: str, predicts: str = "film") -> Correlation:
    """A built-in correlation's record, to build on: `correlation("gnielinski").function(flow)`.

    Args:
        name: as `hxcore list correlations` shows it.
        predicts: its kind, such as "film" or "friction".
    """
    if predicts not in RETURNS:
        raise InputError(f"predicts: {predicts!r} is not known. {suggestion(predicts, RETURNS)}")
    entries = [
        Entry(record, plugin.origin)
        for plugin in _installed(True)
        for record in plugin.records.get("hxcore_correlations", ())
        if record.predicts == predicts
    ]
    record: Correlation = pick(entries, name, f"built-in {predicts} correlation").record
    valid = sound_on_arrays(record.valid) if callable(record.valid) else record.valid
    scatter = sound_on_arrays(record.scatter) if callable(record.scatter) else record.scatter
    return replace(record, function=sound_on_arrays(record.function), valid=valid, scatter=scatter)


def load_plugin(source: PluginSource) -> Plugin:
    """Load a plugin from a module or a file, and call its hooks."""
    if isinstance(source, str | os.PathLike):
        path = Path(source)
        return _collect(_import_file(path), Origin(path.stem, file=str(path.resolve())))
    name = getattr(source, "__name__", type(source).__name__)
    return _collect(source, Origin(name, str(getattr(source, "__version__", "")), _file(source)))


def _file(module: object) -> str:
    file = getattr(module, "__file__", None)
    return str(Path(file).resolve()) if file else ""


def _import_file(path: Path) -> ModuleType:
    name = f"_hxcore_plugin_{path.stem}"
    spec = importlib.util.spec_from_file_location(name, path)
    if not is_file(path) or spec is None:
        raise PluginError(f"plugin {str(path)!r} is not a Python file. Give a .py file's path.")
    # Dataclasses look their module up by name.
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    try:
        # Compiled from the text, since cached bytecode misses an edit made within a second.
        exec(compile(read_bytes(path), str(path.resolve()), "exec"), module.__dict__)
    except FAILURES as error:
        raise PluginError(
            f"plugin {str(path)!r} failed to load: {describe_exception(error)}"
        ) from error
    return module


@cache
def _installed(built_in: bool) -> list[Plugin]:
    """Each kind apart, since a company's plugin may ask for a built-in record as it loads."""
    plugins = []
    # Each read of a package's name or version parses all its metadata.
    metadata = cache(lambda dist: dist.metadata)
    for point in entry_points(group="hxcore"):
        package = metadata(point.dist)["Name"] if point.dist else point.name
        if (package == "hxcore") != built_in:
            continue
        try:
            module = point.load()
        except FAILURES as error:
            raise PluginError(
                f"plugin {point.name!r} failed to load: {describe_exception(error)}\n"
                f"Fix it, or remove it with: pip uninstall {package}"
            ) from error
        name = "hxcore" if package == "hxcore" else point.name
        version = metadata(point.dist)["Version"] if point.dist else ""
        plugins.append(_collect(module, Origin(name, version, _file(module))))
    return sorted(plugins, key=lambda plugin: plugin.origin.plugin)


def _collect(module: Any, origin: Origin) -> Plugin:
    manager = pluggy.PluginManager("hxcore")
    manager.add_hookspecs(hookspecs)
    who = f"plugin {origin.plugin!r}"
    try:
        manager.register(module, origin.plugin)
    except pluggy.PluginValidationError as error:
        raise PluginError(f"{who} has a hook that takes arguments. Hooks take none.") from error
    hooks = {caller.name: caller for caller in manager.get_hookcallers(module) or ()}
    for name in _YIELDS.keys() - hooks.keys():
        if hasattr(module, name):
            raise PluginError(f"{who}: {name} is not marked. Put @hxcore.hookimpl above it.")
    if not hooks:
        raise PluginError(f"{who} has no hook. Give it one of {listed(_YIELDS, 'or')}.")
    plugin = Plugin(origin, module)
    for name, hook in hooks.items():
        if name not in _YIELDS:
            raise PluginError(f"{who}: no hook is named {name!r}. {suggestion(name, _YIELDS)}")
        expected = f"It must yield hxcore.{_YIELDS[name].__name__} records."
        try:
            (answer,) = hook() or [None]
            records = list(answer) if isinstance(answer, Iterable) else [answer]
        except FAILURES as error:
            raise PluginError(f"{who}: {name} failed: {describe_exception(error)}") from error
        for record in records:
            if not isinstance(record, _YIELDS[name]):
                raise PluginError(f"{who}: {name} gave {repr(record)[:60]}. {expected}")
        plugin.records[name] = records
    return plugin
