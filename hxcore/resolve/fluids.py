"""Finds who supplies a fluid."""

import re
from pathlib import Path

from hxcore.contracts.checked_fluid import CheckedFluid, PossibleFluid
from hxcore.contracts.fluid import FluidProvider
from hxcore.contracts.origin import FAILURES, STUDY, describe_exception
from hxcore.errors import InputError, PluginError, suggestion
from hxcore.reading.text import TABLE_SUFFIXES
from hxcore.registry import Entry, Registry, plain
from hxcore.resolve.given_fluid import given_provider
from hxcore.resolve.notes import Notes
from hxcore.study.stream import FluidProperties, Stream

_PHASE_WORDS = re.compile(r"\b(?:liquid|liquefied|gas|gaseous|vapou?r|pure|dry)\b", re.IGNORECASE)


def resolve_fluid(
    stream: Stream, registry: Registry, folder: Path, pressure: float, notes: Notes
) -> CheckedFluid:
    fluid = stream.fluid
    if not isinstance(fluid, FluidProperties):
        typed = fluid if isinstance(fluid, str) else fluid.spelled(stream.inlet, pressure)
        found = find_fluid(typed, registry)
        for warning in found.provider.warnings:
            notes.warn("table", warning)
        return found
    name = fluid.name or (Path(fluid.file).stem if fluid.file else "given fluid")
    return CheckedFluid(given_provider(stream, folder, pressure, notes), STUDY, name)


def find_fluid(typed: str, registry: Registry) -> CheckedFluid:
    """The first provider that knows `name`, or the one that `provider:name` picks."""
    providers, name = registry.providers, typed
    # "50:50" is a ratio, and "HEOS::Water" a name.
    if re.match("[^:]*:(?!:)", typed) and not re.search(r"\d ?: ?\d", typed):
        prefix, name = (part.strip() for part in typed.split(":", 1))
        providers = [e for e in providers if plain(prefix) in map(plain, (e.name, e.origin.plugin))]
        if not providers:
            known = [entry.name for entry in registry.providers]
            raise InputError(f"no fluid provider is named {prefix!r}. {suggestion(prefix, known)}")
    for entry in providers:
        if (own := own_name(entry, name)) is not None:
            checked = CheckedFluid if entry.origin.built_in else PossibleFluid
            return checked(entry.record, entry.origin, own)
    if typed.lower().endswith(TABLE_SUFFIXES):
        raise InputError(f'{typed!r} is a file, not a name. Write fluid = {{ file = "{typed}" }}.')
    name = _PHASE_WORDS.sub("", name).strip() or name
    known = [known for entry in providers for known in fluid_names(entry)]
    advice = "See `hxcore list fluids`, or give its properties."
    # Another grade of a brand, or another strength, is no spelling slip.
    alike = [each for each in known if _grade(name) in ([], _grade(each))]
    offer = suggestion(name, alike, advice)
    if len(alike) < len(known) and offer.startswith("Choose"):
        offer = advice
    raise InputError(f"no provider knows the fluid {typed!r}. {offer}")


def _grade(name: str) -> list[str]:
    """The numbers of a name, and the short words after its first: ["vp", "1"] of Therminol VP-1."""
    words = re.findall(r"\d+|[^\W\d]+", name.casefold())
    return [word for at, word in enumerate(words) if word.isdigit() or (at and len(word) <= 3)]


def fluid_names(entry: Entry[FluidProvider]) -> list[str]:
    """The names that a provider offers; it may know more."""
    provider = entry.record
    if not callable(provider.fluids):
        return list(provider.fluids)
    try:
        return list(provider.names() if callable(provider.names) else provider.names)
    except FAILURES as error:
        raise _failure(entry, "to list its fluids", error) from error


def own_name(entry: Entry[FluidProvider], typed: str) -> str | None:
    fluids = entry.record.fluids
    try:
        if not callable(fluids):
            return next((name for name in fluids if plain(name) == plain(typed)), None)
        own = fluids(typed)
        if not (own is None or isinstance(own, str)):
            raise TypeError(f"it returned {own!r}, where a name or None was expected")
    except InputError:
        raise
    except FAILURES as error:
        raise _failure(entry, f"on the name {typed!r}", error) from error
    return own


def _failure(entry: Entry[FluidProvider], doing: str, error: BaseException) -> PluginError:
    return PluginError(
        f"plugin {entry.origin.plugin!r}: fluid provider {entry.name!r} failed {doing}: "
        f"{describe_exception(error)}"
    )
