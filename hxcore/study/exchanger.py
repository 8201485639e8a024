"""`[exchanger]`: each key holds one value, a list of choices, or is left out."""

from collections.abc import Mapping
from itertools import product
from math import prod
from typing import Any, Self

from pydantic import model_validator

from hxcore import defaults
from hxcore.errors import InputError
from hxcore.reading import kinds, plausible
from hxcore.study.base import KeyFault, StudyTable
from hxcore.study.fields import (
    TEXT,
    Reader,
    choices,
    counts,
    inline,
    key,
    like,
    measured,
    or_range,
    required,
    several,
    table,
    table_or,
    takes,
    text,
    whole,
    within,
    word,
)
from hxcore.study.files import TableFile, path_text
from hxcore.units import Quantity


def _length(example: str, span: plausible.Span) -> Reader:
    return measured(example, kinds.LENGTH, span, allow_zero=span.least == 0)


_DIAMETER, _LEG = _length("25 mm", plausible.DIAMETER), _length("6 m", plausible.LEG)
_DIRECTION = word(
    "counter",
    "cocurrent",
    also=dict.fromkeys(("counter-current", "counterflow", "counter-current flow"), "counter")
    | dict.fromkeys(("parallel", "parallel flow", "co-current flow", "concurrent"), "cocurrent"),
)
PLAIN = "plain"
#: The keys that a list of sections takes the place of.
PIPE_KEYS = ("catalog", "inner_pipe", "outer_pipe", "tubes", "fins")
_MOST_SURFACES = 1000
_CORROSION = _length("1.5 mm", plausible.CORROSION)
_CONDUCTIVITY = measured("16 W/m K", kinds.CONDUCTIVITY, plausible.WALL_CONDUCTIVITY)


class PipeSize(StudyTable):
    """A pipe by any two of its three dimensions."""

    outer_diameter: Quantity | None = key(_DIAMETER, "Give any two of the three dimensions.")
    wall: Quantity | None = key(_length("2 mm", plausible.WALL), "The wall's thickness.")
    inner_diameter: Quantity | None = key(_DIAMETER, "The bore.")

    def outer_diameter_and_wall(self) -> tuple[Quantity, Quantity]:
        outer: Any = self.outer_diameter
        inner: Any = self.inner_diameter
        wall = (outer - inner) / 2 if self.wall is None else self.wall
        return inner + 2 * wall if outer is None else outer, wall

    @model_validator(mode="after")
    def _hollow(self) -> Self:
        missing = [name for name in type(self).model_fields if getattr(self, name) is None]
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

    count: int = required(whole(1, 500), "On each inner pipe.")
    height: Quantity = required(_length("12.7 mm", plausible.FIN_HEIGHT), "From pipe to tip.")
    thickness: Quantity = required(_length("0.9 mm", plausible.FIN_THICKNESS), "Of one fin.")


@takes(table(TableFile).schema)
def _catalog_file(value: object) -> TableFile:
    found = TableFile.read(value)
    if found.file is None:
        raise KeyFault("file", "missing. Name the catalog's file.")
    return found


_CATALOG = table_or(_catalog_file, path_text)
_CATALOGS = several(_CATALOG)
_PIPES = several(table_or(table(PipeSize), Reader(text, like("1-1/4 sch 40"))))


class CatalogPair(StudyTable):
    """Catalogs for each of the two pipes."""

    inner: Any = key(_CATALOGS, "For the inner pipe.")
    outer: Any = key(_CATALOGS, "For the outer pipe.")


@takes(_CATALOGS.schema, inline(inner=_CATALOGS, outer=_CATALOGS, needed=False))
def _catalogs(value: object) -> Any:
    pair = isinstance(value, Mapping) and bool({"inner", "outer"} & set(value))
    return CatalogPair.read(value) if pair or isinstance(value, CatalogPair) else _CATALOGS(value)


class Pair(StudyTable):
    """A value for each of the two pipes."""

    inner: Any
    outer: Any


def _by_pipe(both: Reader, each: Reader) -> Reader:
    """One value for both pipes, or `{ inner, outer }`."""

    @takes(inline(inner=each, outer=each))
    def read(value: object) -> Pair:
        pair = Pair.read(value)
        return Pair(**{role: within(role, each, given) for role, given in pair.stated().items()})

    return table_or(read, both)


@takes(TEXT, {"type": "object", "required": ["name"]})
def _surface(value: object) -> Any:
    """Only the registry knows a surface's keys, so they are read when it is resolved."""
    if isinstance(value, Mapping):
        if "name" not in value:
            raise KeyFault("name", "missing. `hxcore list surfaces` gives the names.")
        name = within("name", text, value["name"])
        return {**value, "name": name} if len(value) > 1 else _surface(name)
    return PLAIN if text(value).casefold() in (PLAIN, "none") else text(value)


@takes(several(_surface).schema)
def _surfaces(value: object) -> Any:
    """Lists among a surface's parameters give a choice for each combination of their values."""
    found: list[Any] = []
    as_given = several(Reader(lambda item: item, {}))
    for one in choices(given := several(_surface)(value)):
        if isinstance(one, str):
            found.append(one)
            continue
        lists = [choices(within(name, as_given, item), (None,)) for name, item in one.items()]
        if prod(map(len, lists)) > _MOST_SURFACES:
            raise InputError(f"its lists make over {_MOST_SURFACES} surfaces. Shorten them.")
        found += [dict(zip(one, values, strict=True)) for values in product(*lists)]
    return as_given(found) if found[1:] or isinstance(given, tuple) else found[0]


class Exchanger(StudyTable):
    """The exchanger to rate, or the choices to search.

    A key holds one value or a list of choices, or is left out for the default choices.
    """

    catalog: Any = key(
        _catalogs,
        "A name from `hxcore list catalogs`, a file, or `{ inner, outer }`.",
        f'`"{defaults.CATALOG}"`',
    )
    inner_pipe: Any = key(
        _PIPES,
        'A name in the catalog (`"1-1/4 sch 40"`, `"DN32 Sch. 40"`), or its dimensions.',
        "NPS 1/2 to 4, schedules 40 and 80; or all of your own catalog",
    )
    outer_pipe: Any = key(_PIPES, "The same, for the outer pipe.", "NPS 1 to 8, likewise")
    leg_length: Any = key(
        or_range(_LEG, several(_LEG)), "The heated length of one leg.", "3 m or 6 m"
    )
    legs: Any = key(counts(2), "Legs in a unit: 2 is a hairpin, 1 a straight section.", "2")
    hairpins: Any = key(counts(100_000), "How many units there are in all.", "1 to 60")
    inner_stream: Any = key(several(word("hot", "cold")), "That in the inner pipe.", "either")
    inner_paths: Any = key(counts(100), "Parallel paths of the stream in the inner pipe.", "1 to 8")
    annulus_paths: Any = key(counts(100), "Parallel paths of the stream in the annulus.", "1 to 8")
    direction: Any = key(several(_DIRECTION), "How the streams pass each other.", '`"counter"`')
    material: Any = key(
        several(_by_pipe(text, several(text))),
        "Of both pipes, or `{ inner, outer }`.",
        "the catalog's, or else the cheapest that the fluids allow",
    )
    wall_conductivity: Any = key(several(_CONDUCTIVITY), "In place of the material's.")
    roughness: Any = key(
        several(_length("0.045 mm", plausible.ROUGHNESS)), "In place of the material's."
    )
    nozzle_diameter: Any = key(
        several(_DIAMETER), "The bore of the annulus nozzles.", "one with the annulus's flow area"
    )
    corrosion_allowance: Any = key(
        _by_pipe(_CORROSION, _CORROSION),
        "For the wall check: one value, or `{ inner, outer }`.",
        "0",
    )
    tubes: Any = key(counts(500), "Inner pipes in each outer pipe.", "1")
    fins: Any = key(several(table_or(table(Fins), word("none"))), "Longitudinal fins.", "none")
    min_gap: Quantity | None = key(
        _length("1.5 mm", plausible.GAP),
        "One value: the least radial gap that a search accepts.",
        "3 mm; a warning, if the stated pipes leave less",
    )
    sections: Any = key(_CATALOG, "A list of whole hairpins, in place of pipes, tubes and fins.")
    section: Any = key(several(text), "Which names in that list to use.", "all")
    surface: Any = key(
        _surfaces,
        "An enhanced surface's `name` and parameters, each a value or a list.",
        '`"plain"`',
    )

    @classmethod
    def read(cls, given: object) -> Self:
        """Validate a table of keys, or the `exchanger` of a result.

        Args:
            given: either of them.
        """
        keys = getattr(given, "_study_keys", given)
        if keys is None and given is not None:
            raise InputError(
                "this exchanger was altered after it was rated. Pass the result's own, and "
                'then change its keys, as in study.replace({"exchanger.hairpins": 4}).'
            )
        return super().read(keys)

    @model_validator(mode="after")
    def _sections_stand_alone(self) -> Self:
        listed = next((name for name in ("sections", "section") if getattr(self, name)), None)
        for name in PIPE_KEYS if listed else ():
            if getattr(self, name) is not None:
                raise KeyFault(
                    name,
                    f"cannot be given with {listed}, whose rows fix the pipes, tubes and fins. "
                    "Leave one of the two out.",
                )
        return self

    @property
    def _pipes_are_open(self) -> bool:
        """Whether the study says nothing of what the hairpins are made from."""
        return all(getattr(self, name) is None for name in (*PIPE_KEYS, "sections", "section"))

    @property
    def _corrosion(self) -> tuple[float, float]:
        """The inner pipe's allowance and the outer's, in metres."""
        given = self.corrosion_allowance
        inner, outer = (given.inner, given.outer) if isinstance(given, Pair) else (given, given)
        return (0.0, 0.0) if given is None else (inner.magnitude, outer.magnitude)
