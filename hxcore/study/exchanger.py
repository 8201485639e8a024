"""`[exchanger]`: each key holds one value, a list of choices, or is left out."""

import os
from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import model_validator

from hxcore.reading import kinds, plausible
from hxcore.study.base import KeyFault, StudyTable
from hxcore.study.fields import (
    Reader,
    by,
    counts,
    measured,
    or_range,
    several,
    text,
    whole,
    within,
    word,
)
from hxcore.study.files import TableFile, path_text
from hxcore.units import Quantity


def _length(span: plausible.Span) -> Reader:
    return measured(kinds.LENGTH, span, allow_zero=span.least == 0)


_DIAMETER, _LEG = _length(plausible.DIAMETER), _length(plausible.LEG)
_DIRECTION = word(
    "counter", "cocurrent", also={"counter-current": "counter", "counterflow": "counter"}
)
PLAIN = "plain"
#: The keys that a list of sections takes the place of.
PIPE_KEYS = ("catalog", "inner_pipe", "outer_pipe", "tubes", "fins")
_CORROSION = _length(plausible.CORROSION)
_CONDUCTIVITY = measured(kinds.CONDUCTIVITY, plausible.WALL_CONDUCTIVITY)


class PipeSize(StudyTable):
    """A pipe by any two of its three dimensions."""

    outer_diameter: Annotated[Quantity | None, by(_DIAMETER)] = None
    wall: Annotated[Quantity | None, by(_length(plausible.WALL))] = None
    inner_diameter: Annotated[Quantity | None, by(_DIAMETER)] = None

    def outer_diameter_and_wall(self) -> tuple[Quantity, Quantity]:
        outer: Any = self.outer_diameter
        inner: Any = self.inner_diameter
        wall = (outer - inner) / 2 if self.wall is None else self.wall
        return inner + 2 * wall if outer is None else outer, wall

    @model_validator(mode="after")
    def _hollow(self) -> Self:
        missing = [key for key in type(self).model_fields if getattr(self, key) is None]
        if len(missing) > 1:
            raise KeyFault(
                missing[0], "missing. Give two of outer_diameter, wall and inner_diameter."
            )
        outer, wall = (size.magnitude for size in self.outer_diameter_and_wall())
        if wall <= 0:
            raise KeyFault("inner_diameter", "leaves no wall. It must be less than outer_diameter.")
        if 2 * wall >= outer:
            raise KeyFault("wall", "leaves no bore. It must be less than half the outer_diameter.")
        bore, stated = outer - 2 * wall, self.inner_diameter
        if stated is not None and abs(stated.magnitude - bore) > min(0.21e-3, 0.02 * outer):
            raise KeyFault(
                "inner_diameter",
                f"is not the {1e3 * bore:.5g} mm that outer_diameter and wall give. "
                "Leave one of the three out.",
            )
        return self


class Fins(StudyTable):
    """Longitudinal fins on each inner pipe."""

    count: Annotated[int, by(whole(1, 500))]
    height: Annotated[Quantity, by(_length(plausible.FIN_HEIGHT))]
    thickness: Annotated[Quantity, by(_length(plausible.FIN_THICKNESS))]


def _catalog(value: object) -> str | TableFile:
    if isinstance(value, str | os.PathLike) or not isinstance(value, Mapping | StudyTable):
        return path_text(value)
    table = TableFile.read(value)
    if table.file is None:
        raise KeyFault("file", "missing. Name the catalog's file.")
    return table


class CatalogPair(StudyTable):
    inner: Annotated[Any, by(several(_catalog))] = None
    outer: Annotated[Any, by(several(_catalog))] = None


def _catalogs(value: object) -> Any:
    pair = isinstance(value, Mapping) and bool({"inner", "outer"} & set(value))
    if pair or isinstance(value, CatalogPair):
        return CatalogPair.read(value)
    return several(_catalog)(value)


def _pipe(value: object) -> str | PipeSize:
    return PipeSize.read(value) if isinstance(value, Mapping | StudyTable) else text(value)


def _fins(value: object) -> Any:
    return Fins.read(value) if isinstance(value, Mapping | StudyTable) else word("none")(value)


class Pair(StudyTable):
    """A value for each of the two pipes."""

    inner: Any
    outer: Any


def _by_pipe(both: Reader, each: Reader) -> Reader:
    """One value for both pipes, or `{ inner, outer }`."""

    def read(value: object) -> Any:
        if not isinstance(value, Mapping | StudyTable):
            return both(value)
        pair = Pair.read(value)
        return Pair(**{role: within(role, each, given) for role, given in pair.stated().items()})

    return read


def _surface(value: object) -> str | dict[str, Any]:
    """Only the registry knows a surface's keys, so they are read when it is resolved."""
    if isinstance(value, Mapping):
        if "name" not in value:
            raise KeyFault("name", "missing. `hxcore list surfaces` gives the names.")
        name = within("name", text, value["name"])
        return {**value, "name": name} if len(value) > 1 else _surface(name)
    return PLAIN if text(value).casefold() in (PLAIN, "none") else text(value)


class Exchanger(StudyTable):
    """The exchanger to rate, or the choices to search.

    A key holds one value or a list of choices, or is left out for the default choices.

    Attributes:
        catalog: a registered pipe catalog or a file; or `{"inner": ..., "outer": ...}`.
        inner_pipe: a name in the catalog, such as "1-1/4 sch 40"; or a table of two of
            `outer_diameter`, `wall` and `inner_diameter`.
        outer_pipe: the same, for the outer pipe.
        leg_length: the heated length of one leg.
        legs: in each unit: 2 is a hairpin, and 1 a straight section.
        hairpins: how many units there are in all.
        inner_stream: which stream is in the inner pipe, "hot" or "cold".
        inner_paths: how many parallel paths the stream in the inner pipe is split into.
        annulus_paths: the same, for the stream in the annulus.
        direction: "counter" or "cocurrent".
        material: of both pipes; or `{"inner": ..., "outer": ...}`.
        wall_conductivity: a value to use in place of the material's.
        roughness: a value to use in place of the material's.
        nozzle_diameter: the bore of the annulus nozzles. Left out, they have the annulus's flow
            area.
        corrosion_allowance: for the wall check; one value, or `{"inner": ..., "outer": ...}`.
        tubes: how many inner pipes each outer pipe holds.
        fins: the `count`, `height` and `thickness` of longitudinal fins; or "none".
        min_gap: the least radial gap that a search accepts.
        sections: a list of whole hairpins, registered or in a file, in place of the pipes, tubes
            and fins.
        section: one name in that list, or several.
        surface: "plain", or an enhanced surface's `name` and parameters.
    """

    catalog: Annotated[Any, by(_catalogs)] = None
    inner_pipe: Annotated[Any, by(several(_pipe))] = None
    outer_pipe: Annotated[Any, by(several(_pipe))] = None
    leg_length: Annotated[Any, by(or_range(_LEG, several(_LEG)))] = None
    legs: Annotated[Any, by(counts(2))] = None
    hairpins: Annotated[Any, by(counts(100_000))] = None
    inner_stream: Annotated[Any, by(several(word("hot", "cold")))] = None
    inner_paths: Annotated[Any, by(counts(100))] = None
    annulus_paths: Annotated[Any, by(counts(100))] = None
    direction: Annotated[Any, by(several(_DIRECTION))] = None
    material: Annotated[Any, by(several(_by_pipe(text, several(text))))] = None
    wall_conductivity: Annotated[Any, by(several(_CONDUCTIVITY))] = None
    roughness: Annotated[Any, by(several(_length(plausible.ROUGHNESS)))] = None
    nozzle_diameter: Annotated[Any, by(several(_DIAMETER))] = None
    corrosion_allowance: Annotated[Any, by(_by_pipe(_CORROSION, _CORROSION))] = None
    tubes: Annotated[Any, by(counts(500))] = None
    fins: Annotated[Any, by(several(_fins))] = None
    min_gap: Annotated[Quantity | None, by(_length(plausible.GAP))] = None
    sections: Annotated[Any, by(_catalog)] = None
    section: Annotated[Any, by(several(text))] = None
    surface: Annotated[Any, by(several(_surface))] = None

    @model_validator(mode="after")
    def _sections_stand_alone(self) -> Self:
        listed = next((key for key in ("sections", "section") if getattr(self, key)), None)
        for key in PIPE_KEYS if listed else ():
            if getattr(self, key) is not None:
                raise KeyFault(
                    key,
                    f"cannot be given with {listed}, whose rows fix the pipes, tubes and fins. "
                    "Leave one of the two out.",
                )
        return self

    @property
    def _pipes_are_open(self) -> bool:
        """Whether the study says nothing of what the hairpins are made from."""
        return all(getattr(self, key) is None for key in (*PIPE_KEYS, "sections", "section"))

    @property
    def _corrosion(self) -> tuple[float, float]:
        """The inner pipe's allowance and the outer's, in metres."""
        given = self.corrosion_allowance
        inner, outer = (given.inner, given.outer) if isinstance(given, Pair) else (given, given)
        return (0.0, 0.0) if given is None else (inner.magnitude, outer.magnitude)
