"""The records of whole hairpins, as a vendor lists them."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from typing import Any

from hxcore.contracts.catalog import Pipe
from hxcore.contracts.table_record import RowsRead, TableRecord
from hxcore.errors import InputError, located, suggestion
from hxcore.reading import plausible
from hxcore.reading.fields import settle_name, settle_quantity, settle_sequence
from hxcore.reading.kinds import LENGTH
from hxcore.units import Quantity, quantity

_LEG = plausible.Span("a section's leg", 0.05, 50, "m")


@dataclass(frozen=True, kw_only=True)
class Section:
    """One hairpin that can be ordered.

    Attributes:
        name: its name in a study.
        shell: the outer pipe.
        tube: each inner pipe. Its `material`, and the shell's, hold unless the study names one.
        tubes: inner pipes in a leg.
        fins: longitudinal fins on each inner pipe.
        fin_height: needed with fins.
        fin_thickness: needed with fins.
        leg_length: left out, the study's choices.
        price: of one hairpin.
        stock: the most hairpins that can be had; left out, any number.
    """

    name: str
    shell: Pipe
    tube: Pipe
    tubes: int = 1
    fins: int = 0
    fin_height: Quantity | None = None
    fin_thickness: Quantity | None = None
    leg_length: Quantity | None = None
    price: float | None = None
    stock: int | None = None

    def __post_init__(self) -> None:
        with located(f"section {self.name!r}"):
            settle_name(self, "name")
            if not (isinstance(self.shell, Pipe) and isinstance(self.tube, Pipe)):
                raise InputError("needs `shell` and `tube` as hxcore.Pipe records.")
            self._settle_count("tubes", 1, 2000)
            self._settle_count("fins", 0, 500)
            if self.stock is not None:
                self._settle_count("stock", 0, 10**9)
            settle_quantity(self, "fin_height", LENGTH, plausible.FIN_HEIGHT, optional=True)
            settle_quantity(self, "fin_thickness", LENGTH, plausible.FIN_THICKNESS, optional=True)
            settle_quantity(self, "leg_length", LENGTH, _LEG, optional=True)
            if self.fins and (self.fin_height is None or self.fin_thickness is None):
                raise InputError("it has fins, so it needs their height and thickness.")
            price: object = self.price
            if price is not None and not (isinstance(price, Real) and 0 < float(price) < math.inf):
                raise InputError(f"price is {price!r}. Give a positive number, for one hairpin.")

    def _settle_count(self, name: str, least: int, most: int) -> None:
        value = getattr(self, name)
        if not (isinstance(value, Real) and least <= float(value) <= most and value % 1 == 0):
            raise InputError(f"{name} is {value!r}. Give a whole number from {least} to {most:,}.")
        object.__setattr__(self, name, round(value))


@dataclass(frozen=True, kw_only=True)
class SectionCatalog(TableRecord):
    """Whole hairpins to choose from.

    Attributes:
        name: its name in `[exchanger] sections`.
        sections: each with its own name.
        source: what the list rests on. Results cite it.
        warnings: what a reader of the file should know, such as rows left out.
        reading: how its file was read, if it came from one.
    """

    sections: Sequence[Section]

    def __post_init__(self) -> None:
        with located(f"section catalog {self.name!r}"):
            settle_name(self, "name")
            settle_sequence(self, "sections", Section, allow_empty=False)
            settle_sequence(self, "warnings", str)
            name, count = Counter(_plain(each.name) for each in self.sections).most_common(1)[0]
            if count > 1:
                raise InputError(f"{count} sections are named {name!r}. Give each its own name.")

    @staticmethod
    def _read_rows(path: Path, **options: Any) -> RowsRead:
        from hxcore.reading.section_table import read_section_table

        sections, warnings, reading = read_section_table(path, _section, **options)
        return {"sections": sections}, warnings, reading

    def section(self, name: str) -> Section:
        """The section of this name, in any case. A near miss is an InputError.

        Args:
            name: as the list has it.
        """
        for each in self.sections:
            if _plain(each.name) == _plain(name):
                return each
        offer = suggestion(name, [each.name for each in self.sections])
        raise InputError(f"the list {self.name!r} has no section {name[:80]!r}. {offer}")


def _plain(name: str) -> str:
    return " ".join(name.casefold().split())


def _section(row: Mapping[str, Any]) -> Section:
    """From a table's row, in SI units."""

    def pipe(role: str) -> Pipe:
        outside, wall = row[f"{role} outer diameter"], row[f"{role} wall"]
        return Pipe(
            name=f"{1e3 * outside:.5g} × {1e3 * wall:.4g} mm",
            outer_diameter=quantity(outside, "m"),
            wall=quantity(wall, "m"),
            material=row.get(f"{role} material") or row.get("material"),
        )

    lengths: dict[str, Any] = {
        name.replace(" ", "_"): quantity(row[name], "m")
        for name in ("fin height", "fin thickness", "leg length")
        if row.get(name)
    }
    plain = {name: row[name] for name in ("name", "tubes", "fins", "price", "stock") if name in row}
    return Section(shell=pipe("shell"), tube=pipe("tube"), **plain, **lengths)
