"""Checks every record of a plugin."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from hxcore.checking.correlations import check_correlation
from hxcore.checking.cost_models import check_cost_model
from hxcore.checking.findings import CODES, CheckReport
from hxcore.checking.fluid_providers import check_provider
from hxcore.checking.hardware import check_sections, check_surface
from hxcore.checking.rules import check_objective, check_rule
from hxcore.checking.tables import (
    check_catalog,
    check_corrosion_limit,
    check_fouling_table,
    check_material,
)
from hxcore.contracts.correlation import Correlation
from hxcore.errors import InputError, suggestion
from hxcore.registry import OVERRIDABLE, Entry, Plugin, PluginSource, Registry, plain

#: The check of each hook's records. A new kind of record needs one function and one line here.
CHECKS: dict[str, Callable[[Entry[Any], Registry], CheckReport]] = {
    "hxcore_correlations": check_correlation,
    "hxcore_fluid_providers": check_provider,
    "hxcore_pipe_catalogs": check_catalog,
    "hxcore_fouling_tables": check_fouling_table,
    "hxcore_materials": check_material,
    "hxcore_cost_models": check_cost_model,
    "hxcore_rules": check_rule,
    "hxcore_objectives": check_objective,
    "hxcore_section_catalogs": check_sections,
    "hxcore_surfaces": check_surface,
    "hxcore_corrosion_limits": check_corrosion_limit,
}


def check_plugin(plugin: PluginSource, *, allow: Iterable[str] = ()) -> None:
    """Run `hxcore check` in a test, and raise AssertionError on any fault or warning.

    Args:
        plugin: a module, the path of a file, or the name of an installed plugin.
        allow: the findings that are meant, each by its code ("jump"), or by a record's name and
            its code ("acme:jump").
    """
    __tracebackhide__ = True
    allowed = {allow} if isinstance(allow, str) else set(allow)
    for code in (entry.rpartition(":")[2] for entry in allowed):
        if code not in CODES:
            raise InputError(f"allow: no finding has the code {code!r}. {suggestion(code, CODES)}")
    told = [
        f"{report.title}: {finding.message} [{finding.code}]"
        for report in plugin_sections(plugin)
        for finding in report.findings
        if not allowed & {finding.code, f"{report.name}:{finding.code}"}
    ]
    if told:
        raise AssertionError("\n".join(told))


def installed(name: str) -> list[Plugin]:
    """The installed plugins of this name. The built-in ones are all named hxcore."""
    return [plugin for plugin in Registry().plugins if plain(plugin.origin.plugin) == plain(name)]


def plugin_sections(source: PluginSource, others: Iterable[PluginSource] = ()) -> list[CheckReport]:
    """`others` are plugins that are to be loaded with it."""
    if isinstance(source, str) and not Path(source).is_file() and (found := installed(source)):
        registry = Registry(others)
    else:
        registry = Registry([source, *others])
        found = registry.plugins[:1]
    sections = []
    for plugin in found:
        whole = CheckReport("plugin", plugin.origin.plugin)
        whole.tell("Version", plugin.origin.version)
        whole.tell("File", plugin.origin.file)
        if not any(plugin.records.values()):
            whole.fault("contract", "its hooks yield nothing. Put `yield` before each record.")
        sections.append(whole)
        for hook, check in CHECKS.items():
            for record in plugin.records.get(hook, ()):
                sections.append(check(Entry(record, plugin.origin), registry))
                _look_for_clashes(record, hook, plugin, registry, sections[-1])
    return sections


def _look_for_clashes(
    record: Any, hook: str, plugin: Plugin, registry: Registry, report: CheckReport
) -> None:
    if hook == "hxcore_corrosion_limits":  # A fluid has many rows, and they add up.
        return
    for other in registry.plugins:
        rivals = sum(_clash(record, rival) for rival in other.records.get(hook, ()))
        if other is plugin and rivals > 1:
            report.fault("clash", "the plugin gives it twice. Rename one.")
        elif other is not plugin and rivals and _takes_its_place(record, plugin, other):
            report.warn(
                "clash",
                f"it takes the place of the record of that name in plugin {other.origin.plugin!r}. "
                "Rename it, unless that is meant.",
            )
        elif other is not plugin and rivals:
            report.warn(
                "clash",
                f"plugin {other.origin.plugin!r} uses the same name, so a study must write "
                f"'{plugin.origin.plugin}:{record.name}'. Rename it.",
            )


def _takes_its_place(record: Any, plugin: Plugin, other: Plugin) -> bool:
    return isinstance(record, OVERRIDABLE) and other.origin.built_in and not plugin.origin.built_in


def _clash(one: Any, other: Any) -> bool:
    if plain(one.name) != plain(other.name):
        return False
    if isinstance(one, Correlation):
        return one.predicts == other.predicts and bool({*one.channels} & {*other.channels})
    return True
