"""The table of fluids against metals, and the metals that it leaves for a study with none."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from hxcore import defaults
from hxcore.contracts.corrosion import CorrosionLimit
from hxcore.display import show
from hxcore.errors import InputError, listed, located
from hxcore.registry import Registry, named, pick
from hxcore.resolve.streams import OpenStream

#: An assumed design temperature lies this far above the stream's highest, K.
TEMPERATURE_MARGIN = 25.0


def corrosion_limits(
    registry: Registry, fluid: str, typed: object = None
) -> tuple[CorrosionLimit, ...]:
    """The rows for this fluid at its strength, with each metal under its own name.

    A provider calls all water "water", so the name that the study `typed` counts there.
    """
    return _rows(
        registry, typed if fluid.casefold() == "water" and isinstance(typed, str) else fluid
    )


@lru_cache(maxsize=32)
def _rows(registry: Registry, fluid: str) -> tuple[CorrosionLimit, ...]:
    rows = []
    for entry in registry.corrosion_limits:
        if entry.record._is_for(fluid):
            with located(f"plugin {entry.origin.plugin!r}: corrosion limit {entry.name!r}"):
                names = [_own_name(registry, name) for name in entry.record.materials]
            rows.append(replace(entry.record, materials=names))
    return tuple(rows)


def _own_name(registry: Registry, typed: str) -> str:
    """Two plugins may give one name, which is a fault only for a study that uses it."""
    found = named(registry.materials, typed)
    return (found[0] if found else pick(registry.materials, typed, "material")).name


@dataclass(frozen=True)
class Exposure:
    """What one stream does to a wall in one case, as far as is known before any rating."""

    side: str
    fluid: str
    limits: tuple[CorrosionLimit, ...]
    #: The stream's own highest stated temperature, and the hot inlet, which no wall exceeds.
    own: float
    hottest: float
    outlet_is_known: bool
    velocity: float

    def allows(self, material: str, temperature: float) -> bool:
        """Where steel will not do, a metal of which the fluid's rows say nothing is not assumed."""

        def is_rejected(name: str) -> bool:
            return any(row.rejects(name, temperature, self.velocity) for row in self.limits)

        is_listed = any(material in row.materials for row in self.limits)
        return not is_rejected(material) and (is_listed or not is_rejected(defaults.MATERIAL))


def exposures(streams: Sequence[OpenStream], registry: Registry) -> list[Exposure]:
    def highest(stream: OpenStream) -> float:
        saturated = stream.dew if stream.has_quality and stream.saturation else 0.0
        return max(stream.inlet or saturated, stream.outlet or 0.0)

    return [
        Exposure(
            stream.side,
            stream.source.name,
            corrosion_limits(registry, stream.source.name, stream.given.fluid),
            highest(stream),
            max(map(highest, streams)),
            stream.outlet is not None,
            defaults.LIQUID_VELOCITY
            if stream.given.max_velocity is None
            else float(stream.given.max_velocity.magnitude),
        )
        for stream in streams
    ]


def cheapest_metal(touching: Sequence[Exposure], registry: Registry, *, inner: bool) -> str:
    """At the hottest that the wall can be; if none bears that, at the streams' own temperatures."""
    if not any(each.limits for each in touching):
        return defaults.MATERIAL
    records = {entry.name: entry.record for entry in reversed(registry.materials)}
    hottest = max(each.hottest if inner else each.own for each in touching) + TEMPERATURE_MARGIN
    priced = sorted(
        # At one price, the low-carbon grade, which is the one to weld.
        (each._is_beyond(hottest), each.relative_price, not name.endswith("L"), name)
        for name, each in records.items()
        if each.relative_price is not None and name != defaults.MATERIAL
    )
    worst = [e.own if e.outlet_is_known and not inner else e.hottest for e in touching]
    for walls in (worst, [each.own for each in touching]):
        for name in (defaults.MATERIAL, *(name for *_, name in priced)):
            if all(each.allows(name, wall) for each, wall in zip(touching, walls, strict=True)):
                return name
    fluids = {e.fluid: f"{e.fluid} at {show(e.own, 'temperature')}" for e in touching if e.limits}
    raise InputError(
        f"left out, and the corrosion table leaves no metal for {listed(fluids.values())}. "
        "Ask a materials engineer, and name one from `hxcore list materials` or from a plugin."
    )
