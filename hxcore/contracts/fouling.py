"""The records of fouling tables."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hxcore.contracts.table_record import RowsRead, TableRecord
from hxcore.errors import InputError, located
from hxcore.reading import plausible
from hxcore.reading.fields import settle_name, settle_quantity, settle_sequence
from hxcore.reading.kinds import FOULING, TEMPERATURE, VELOCITY
from hxcore.reading.numbers import plain
from hxcore.units import Quantity, quantity

_BANDS = {"velocity": VELOCITY, "temperature": TEMPERATURE, "hot_side_temperature": TEMPERATURE}


@dataclass(frozen=True, kw_only=True)
class Fouling:
    """One row of a fouling table: a service's resistance, and where it applies.

    Where several rows of a service apply, the largest resistance is used.

    Attributes:
        service: what a study calls it, such as "canal water".
        resistance: on the stream's own surface.
        min_velocity: the row applies above this velocity.
        max_velocity: and up to this one.
        min_temperature: the row applies where the stream's highest temperature is above this.
        max_temperature: and up to this.
        min_hot_side_temperature: the row applies where the hot stream's inlet is above this.
        max_hot_side_temperature: and up to this.
        warnings: what to tell whoever uses this service.
    """

    service: str
    resistance: Quantity
    min_velocity: Quantity | None = None
    max_velocity: Quantity | None = None
    min_temperature: Quantity | None = None
    max_temperature: Quantity | None = None
    min_hot_side_temperature: Quantity | None = None
    max_hot_side_temperature: Quantity | None = None
    warnings: Sequence[str] = ()

    def __post_init__(self) -> None:
        with located(f"fouling of {self.service!r}"):
            settle_name(self, "service")
            settle_sequence(self, "warnings", str)
            settle_quantity(self, "resistance", FOULING, plausible.FOULING, allow_zero=True)
            for band, kind in _BANDS.items():
                low = settle_quantity(self, f"min_{band}", kind, optional=True, allow_zero=True)
                high = settle_quantity(self, f"max_{band}", kind, optional=True)
                if low is not None and high is not None and low.magnitude >= high.magnitude:
                    raise InputError(
                        f"min_{band} is not below max_{band}, so the row never applies. "
                        "Correct one of them."
                    )


@dataclass(frozen=True, kw_only=True)
class FoulingTable(TableRecord):
    """Fouling resistances by service.

    Attributes:
        name: the table's, for listings and results.
        rows: one or more for each service.
        source: where it comes from. Results cite it.
        warnings: what a reader of its file should know.
        reading: how its file was read, if it came from one.
    """

    rows: Sequence[Fouling]

    def __post_init__(self) -> None:
        with located(f"fouling table {self.name!r}"):
            settle_name(self, "name")
            settle_sequence(self, "rows", Fouling, allow_empty=False)
            settle_sequence(self, "warnings", str)

    @staticmethod
    def _read_rows(path: Path, **options: Any) -> RowsRead:
        from hxcore.reading.fouling_table import read_fouling_table

        table, rows = read_fouling_table(path, **options), []
        for index, number in enumerate(table.row_numbers):
            numbers = {
                column.replace(" ", "_"): quantity(float(values[index]), table.units[column])
                for column, values in table.values.items()
                if not math.isnan(values[index])
            }
            with located(f"row {number}"):
                rows.append(Fouling(service=table.texts["service"][index], **numbers))
        return {"rows": rows}, table.warnings, table.reading

    @property
    def services(self) -> tuple[str, ...]:
        """The names of its services, each once."""
        return tuple({_service_key(row.service): row.service for row in self.rows}.values())

    def rows_for(self, service: str) -> tuple[Fouling, ...]:
        """A service's rows; none if it is unknown.

        Args:
            service: its name. Case, spaces and hyphens are forgiven.
        """
        wanted = _service_key(service)
        return tuple(row for row in self.rows if _service_key(row.service) == wanted)


def _service_key(service: str) -> str:
    # Other marks stay, since "water < 50 °C" is not "water > 50 °C".
    return re.sub(r"[ _]|[-,](?!\d)", "", plain(service).casefold())
