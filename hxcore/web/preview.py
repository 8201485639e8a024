"""What the page shows while one types: the heat balance, its curves, and names to pick from."""

from contextlib import suppress
from typing import Any

from hxcore import defaults
from hxcore.display import converted, show, unit
from hxcore.errors import InputError, PluginError
from hxcore.registry import Registry
from hxcore.report.duty_curves import curves
from hxcore.resolve.fluids import fluid_names
from hxcore.resolve.problem import Resolver, open_ranges
from hxcore.study.study import Study, changed
from hxcore.thermal.service import STREAMS, Service
from hxcore.units import quantity
from hxcore.web.faults import faults

#: Where along a range the balance is shown: the first place at which it closes.
_SHARES = (0.5, 0.0, 1.0)


def preview(study: Study, registry: Registry) -> dict[str, Any]:
    """The base case's balance if it closes, and the first fault that a run would meet."""
    balance = None
    try:
        resolver, service = _balanced(study, registry)
        balance = _balance(service) | {"ranged": list(open_ranges(study))}
        for name in list(resolver.studies)[1:]:
            resolver.balanced(name)
        _ = resolver.space, resolver.costing
    except InputError as error:
        return {"balance": balance, "faults": faults(str(error))}
    return {"balance": balance, "faults": []}


def _balanced(study: Study, registry: Registry) -> tuple[Resolver, Service]:
    ranges, errors = open_ranges(study), []
    for share in _SHARES if ranges else _SHARES[:1]:
        values = {
            key: quantity(
                (1 - share) * ends.min.magnitude + share * ends.max.magnitude,
                f"{ends.min.units:~C}",
            )
            for key, ends in ranges.items()
        }
        try:
            resolver = Resolver(changed(study, values) if ranges else study, registry, "design")
            return resolver, resolver.balanced("base").service
        except InputError as error:
            errors.append(error)
    raise errors[0]


def _balance(service: Service) -> dict[str, Any]:
    share, kelvin = curves(service)
    values = {"duty": show(service.duty, "duty", 4)}
    for side, stream in zip(STREAMS, service.streams, strict=True):
        values[f"{side}.flow"] = show(stream.flow, "flow", 4)
        values[f"{side}.inlet"] = show(stream.inlet, "temperature")
        values[f"{side}.outlet"] = show(stream.outlet, "temperature")
    return {
        "values": values,
        "approach": show((kelvin[0] - kelvin[1]).min(), "temperature_difference"),
        "heat": (share * converted(service.duty, "duty")).tolist(),
        "hot": [converted(each, "temperature") for each in kelvin[0]],
        "cold": [converted(each, "temperature") for each in kelvin[1]],
        "units": [unit("duty").label, unit("temperature").label],
    }


def names(registry: Registry) -> dict[str, list[tuple[str, str]]]:
    """For each topic, the names that a study may use, each with where it is from."""

    def records(entries: list[Any]) -> list[tuple[str, str]]:
        return [(e.name, "" if e.origin.built_in else e.origin.plugin) for e in entries]

    fluids: dict[str, tuple[str, str]] = {}
    for provider in registry.providers:
        with suppress(PluginError):  # Its fault is told if the study names one of its fluids.
            for name in fluid_names(provider):
                fluids.setdefault(str(name).casefold(), (str(name), provider.name))
    found = {
        "fluids": list(fluids.values()),
        "fouling": [(s, t.name) for t in registry.fouling_tables for s in t.record.services],
        "materials": records(registry.materials),
        "catalogs": records(registry.catalogs),
        "sections": records(registry.sections),
        "surfaces": records(registry.surfaces),
        "objectives": records(registry.objectives),
    }
    for entry in reversed(registry.catalogs):
        found[f"pipes {entry.name}"] = [(pipe.name, "") for pipe in entry.record.pipes]
    for listing in reversed(registry.sections):
        found[f"section {listing.name}"] = [(each.name, "") for each in listing.record.sections]
    for kind in ("film", "friction"):
        found[kind] = records([e for e in registry.correlations if e.record.predicts == kind])
    found["pipes "] = found[f"pipes {defaults.CATALOG}"]
    found["section "] = found[f"section {defaults.SECTIONS}"]
    return found
