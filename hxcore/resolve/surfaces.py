"""The surfaces that `[exchanger]` offers."""

from collections.abc import Mapping
from typing import Any

from hxcore import defaults
from hxcore.contracts.checked_surface import CheckedSurface
from hxcore.contracts.surface import Surface
from hxcore.errors import located
from hxcore.hardware.surfaces import Enhancements
from hxcore.registry import Entry, Registry, named, pick
from hxcore.resolve.parameters import read_parameters
from hxcore.study.exchanger import PLAIN, Exchanger
from hxcore.study.fields import choices
from hxcore.units import Quantity


def resolve_surfaces(exchanger: Exchanger, registry: Registry) -> list[Enhancements]:
    """Each choice of `surface`. A plain pipe is an empty one."""
    with located("exchanger.surface"):
        return [
            () if given == PLAIN else (_surface(given, registry),)
            for given in choices(exchanger.surface, (PLAIN,))
        ]


def fins(count: int, height: Quantity, thickness: Quantity, registry: Registry) -> Enhancements:
    """The built-in surface that a study's `fins`, and a section's, stand for."""
    if not count:
        return ()
    entry = named(registry.surfaces, defaults.FINS)[-1]
    values = {"count": count, "height": height, "thickness": thickness}
    return (CheckedSurface(entry.record, entry.origin, values),)


def label(enhancements: Enhancements) -> str:
    """Text that tells choices apart, in SI units."""
    return " + ".join(
        " ".join(
            [each.record.name]
            + [f"{name}={getattr(v, 'magnitude', v):g}" for name, v in each.values.items()]
        )
        for each in enhancements
    )


def _surface(given: str | Mapping[str, Any], registry: Registry) -> CheckedSurface:
    given = {"name": given} if isinstance(given, str) else dict(given)
    return with_parameters(pick(registry.surfaces, given.pop("name"), "surface"), given)


def with_parameters(entry: Entry[Surface], given: Mapping[str, Any]) -> CheckedSurface:
    """`given` are as a study has them. The surface's defaults stand in for the rest."""
    return CheckedSurface(entry.record, entry.origin, read_parameters(entry, given, "name"))
