"""A fouling table's file: a row for each service and band."""

import os
import re
from typing import Unpack

from hxcore.errors import InputError, shown
from hxcore.reading import plausible
from hxcore.reading.columns import Columns, read_columns
from hxcore.reading.headers import Column
from hxcore.reading.kinds import FOULING, TEMPERATURE, VELOCITY, Kind
from hxcore.reading.other_columns import name_unused
from hxcore.reading.table import TableOptions

_OF_A_BAND = "veloc|speed|temp|°|/s"


def _band(kind: Kind, *names: str) -> list[Column]:
    ends = {
        "min": ("min {}", "{} from", "{} above", "{} over"),
        "max": ("max {}", "{} to", "{} up to", "{} below"),
    }
    return [
        Column(
            f"{end} {names[0]}",
            kind,
            ", ".join(form.format(name) for name in names for form in forms),
            required=False,
            allow_zero=True,
            qualifiers="fluid water stream bulk",
        )
        for end, forms in ends.items()
    ]


COLUMNS = (
    Column(
        "service",
        aliases="fluid, stream, medium, name, type of water, type, description, application",
        qualifiers="fluid service name type process description",
    ),
    Column(
        "resistance",
        FOULING,
        "fouling resistance, fouling factor, fouling, fouling coefficient, fouling allowance, "
        "dirt factor, rf, rd, r, r f, ff",
        allow_zero=True,
        qualifiers="typical design recommended thermal tema value factor",
    ),
    *_band(VELOCITY, "velocity", "v"),
    *_band(TEMPERATURE, "temperature", "temp", "t"),
    *_band(TEMPERATURE, "hot side temperature", "hot side"),
)


def read_fouling_table(path: str | os.PathLike[str], **options: Unpack[TableOptions]) -> Columns:
    """Read every row or none: with a band left out, a smaller resistance could apply instead."""
    table = read_columns(path, COLUMNS, strict=True, **options)
    for number, resistance in zip(table.row_numbers, table.values["resistance"], strict=True):
        if not plausible.FOULING.holds(resistance):
            raise InputError(
                f"row {number}: a resistance of {resistance:.4g} m² K/W is far beyond any fouling. "
                "Check its unit, and whether the table is scaled by a power of ten."
            )
    unread = [
        f"column {shown(header)} is not understood as a band, so it is not applied. "
        "Bands have headers such as 'max velocity [m/s]' and 'min temperature [°C]'."
        for header in table.reading.unread_columns
        if re.search(_OF_A_BAND, header, re.IGNORECASE)
    ]
    others = name_unused(
        table.reading.unread_columns, weighty="^(?:basis|side)$", harmless=_OF_A_BAND
    )
    return table._replace(warnings=(*table.warnings, *unread, *others))
