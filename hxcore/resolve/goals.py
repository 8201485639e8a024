"""The objectives and rules of a study."""

import re
from dataclasses import dataclass

from hxcore.contracts.rule import Objective, Rule
from hxcore.errors import InputError, located, suggestion
from hxcore.registry import Entry, Registry, named, pick, plain
from hxcore.study.fields import choices
from hxcore.study.settings import Search


@dataclass(frozen=True)
class Goals:
    """What a search minimises, every rule, and what those that are not waived do in this study."""

    objectives: list[Entry[Objective]]
    rules: list[Entry[Rule]]
    exclusions: list[Entry[Rule]]
    #: The weightiest first.
    preferences: list[Entry[Rule]]
    advice: list[Entry[Rule]]


def resolve_goals(search: Search, registry: Registry) -> Goals:
    with located("search.objective"):
        objectives = {
            id(entry): entry
            for entry in (_objective(name, registry) for name in choices(search.objective))
        }
    own = {plain(entry.name) for entry in registry.rules if not entry.origin.built_in}
    rules = [e for e in registry.rules if not (e.origin.built_in and plain(e.name) in own)]
    waived, required = (_named_rules(search, key, registry) for key in ("waive", "require"))
    for both in waived.keys() & required.keys():
        raise InputError(f"search.require: {waived[both]!r} is waived too. Leave one out.")

    def with_effect(effect: str) -> list[Entry[Rule]]:
        return [
            entry
            for entry in rules
            if id(entry) not in waived
            and effect == ("exclude" if id(entry) in required else entry.record.effect)
        ]

    return Goals(list(objectives.values()), rules, *map(with_effect, ("exclude", "prefer", "warn")))


def _named_rules(search: Search, key: str, registry: Registry) -> dict[int, str]:
    found: dict[int, str] = {}
    for name in choices(getattr(search, key)):
        if not (entries := named(registry.rules, name)):
            known = [entry.name for entry in registry.rules]
            raise InputError(
                f"search.{key}: no rule is named {name!r}. {suggestion(name, known)} A company's "
                "rule needs its plugin, as with --plugin FILE.py."
            )
        found |= {id(entry): entry.name for entry in entries}
    return found


def _objective(typed: str, registry: Registry) -> Entry[Objective]:
    def letters(name: str) -> str:
        return re.sub(r"[-_\s]", "", name.casefold())

    alike = [entry.name for entry in registry.objectives if letters(entry.name) == letters(typed)]
    exact = named(registry.objectives, typed) or not alike
    return pick(registry.objectives, typed if exact else alike[0], "objective")
