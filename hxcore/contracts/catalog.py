"""The records of pipes and their catalogs."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from numbers import Real
from pathlib import Path
from typing import Any

from hxcore.contracts.table_record import RowsRead, TableRecord
from hxcore.errors import InputError, listed, located, suggestion
from hxcore.reading.fields import settle_name, settle_quantity, settle_sequence
from hxcore.reading.kinds import LENGTH
from hxcore.reading.pipe_names import (
    dimensions_name,
    iron_pipe_size,
    nominal_size,
    pipe_key,
    size_and_wall,
    size_name,
)
from hxcore.reading.plausible import DIAMETER
from hxcore.units import Quantity, quantity


@dataclass(frozen=True, kw_only=True)
class Pipe:
    """One size of pipe or tube.

    Attributes:
        name: what a study calls it.
        outer_diameter: as a quantity or as text, such as "33.7 mm".
        wall: the wall's thickness.
        price: for one metre, as a plain number.
        material: the name of a registered material, if the pipe comes in only one.
        aliases: its other names.
        hygienic: whether it is finished for food.
    """

    name: str
    outer_diameter: Quantity
    wall: Quantity
    price: float | None = None
    material: str | None = None
    aliases: Sequence[str] = ()
    hygienic: bool = False

    def __post_init__(self) -> None:
        with located(f"pipe {self.name!r}"):
            settle_name(self, "name")
            settle_quantity(self, "outer_diameter", LENGTH, DIAMETER)
            settle_quantity(self, "wall", LENGTH)
            settle_sequence(self, "aliases", str)
            if self.material is not None:
                settle_name(self, "material")
            if 2 * self.wall.magnitude >= self.outer_diameter.magnitude:
                raise InputError(
                    f"a wall of {self.wall.m_as('mm'):.5g} mm leaves no bore in a pipe of "
                    f"{self.outer_diameter.m_as('mm'):.5g} mm. Check both values and their units."
                )
            price: object = self.price
            if price is not None and not (isinstance(price, Real) and 0 <= float(price) < math.inf):
                raise InputError(
                    f"price is {price!r}. Give a plain number, zero or more, for one metre."
                )


@dataclass(frozen=True, kw_only=True)
class PipeCatalog(TableRecord):
    """Pipes to choose from.

    Attributes:
        name: what a study calls it.
        pipes: each with its own name.
        source: where it comes from. Results cite it.
        inner_choices: the names of the inner pipes that a search tries, unless the study lists its
            own. Left out, every pipe.
        outer_choices: the same, for the outer pipes.
        warnings: what a reader of the file should know, such as rows left out.
        reading: how its file was read, if it came from one.
    """

    pipes: Sequence[Pipe]
    inner_choices: Sequence[str] | None = None
    outer_choices: Sequence[str] | None = None

    def __post_init__(self) -> None:
        with located(f"catalog {self.name!r}"):
            settle_name(self, "name")
            settle_sequence(self, "pipes", Pipe, allow_empty=False)
            settle_sequence(self, "warnings", str)
            name, count = Counter(pipe.name.casefold() for pipe in self.pipes).most_common(1)[0]
            if count > 1:
                raise InputError(f"{count} pipes are named {name!r}. Give each its own name.")
        for choices in ("inner_choices", "outer_choices"):
            if getattr(self, choices) is not None:
                with located(f"catalog {self.name!r}: {choices}"):
                    settle_sequence(self, choices, str, allow_empty=False)
                    names = dict.fromkeys(self.pipe(name).name for name in getattr(self, choices))
                    object.__setattr__(self, choices, tuple(names))

    @staticmethod
    def _read_rows(path: Path, **options: Any) -> RowsRead:
        from hxcore.reading.pipe_table import read_pipe_table

        table = read_pipe_table(path, **options)
        metres = cache(lambda length: quantity(length, "m"))  # most values recur
        pipes = [
            Pipe(
                name=row.names[0],
                outer_diameter=metres(row.outer_diameter),
                wall=metres(row.wall),
                price=row.price,
                material=row.material,
                aliases=row.names[1:],
            )
            for row in table.pipes
        ]
        return {"pipes": pipes}, table.warnings, table.reading

    def pipe(self, name: str) -> Pipe:
        """The pipe of this name, however people write it. A near miss is an InputError.

        Args:
            name: such as "DN32 Sch. 40", or "25 x 2" in millimetres. A size in IPS with no wall,
                such as "2 in IPS", is of standard weight.
        """
        if not isinstance(name, str):
            raise InputError(
                f"a pipe's name is text, such as {self.pipes[0].name!r}, not {name!r}."
            )
        if name in self._by_name:
            return self._by_name[name]
        found = self._by_key.get(pipe_key(name)) or self._implied_by(name)
        if len(found) == 1:
            return found[0]
        if found:
            rivals = listed((repr(pipe.name) for pipe in found[:8]), "or")
            raise InputError(f"{name!r} could be {rivals} in catalog {self.name!r}. Name one.")
        raise InputError(f"catalog {self.name!r} has no pipe {name[:80]!r}. {self._offer(name)}")

    @cached_property
    def _by_name(self) -> dict[str, Pipe]:
        return {pipe.name: pipe for pipe in self.pipes}

    @cached_property
    def _by_key(self) -> dict[str, list[Pipe]]:
        pipes: dict[str, list[Pipe]] = {}
        for pipe in self.pipes:
            for key in {pipe_key(name) for name in (pipe.name, *pipe.aliases)}:
                pipes.setdefault(key, []).append(pipe)
        return pipes

    def _implied_by(self, name: str) -> list[Pipe]:
        if size := iron_pipe_size(name):
            # Above NPS 10, schedule 40 is heavier than standard weight.
            walls = ("STD", "sch 40", "sch 40S") if size <= 10 else ("STD",)
            found = (self._by_key.get(f"{size_name(size)} {wall}") for wall in walls)
            return next(filter(None, found), [])
        key = pipe_key(name)
        return [
            pipe
            for pipe in self.pipes
            if dimensions_name(pipe.outer_diameter.magnitude, pipe.wall.magnitude) == key
        ]

    def _offer(self, name: str) -> str:
        outside, by, wall = pipe_key(name).partition(" x ")
        if by and (outside + wall).replace(".", "").isdigit():
            unit = "in" if float(outside) < 6 and float(wall) < 0.5 else "mm"
            own = f'{{ outer_diameter = "{outside} {unit}", wall = "{wall} {unit}" }}'
            return f"For a pipe of that size, write {own}."
        parts = size_and_wall(name)
        size = parts[0] if parts else nominal_size(name.casefold().partition("sch")[0])
        keys = [key for key in self._by_key if size and key.startswith(f"{size_name(size)} ")]
        if names := dict.fromkeys(pipe.name for key in keys for pipe in self._by_key[key]):
            return f"In that size it has {listed(map(repr, list(names)[:20]))}."
        first, last = self.pipes[0].name, self.pipes[-1].name
        return suggestion(name, self._by_name, f"Its names run from {first!r} to {last!r}.")
