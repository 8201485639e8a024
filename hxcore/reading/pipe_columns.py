"""The columns of a pipe catalog, and the units that one leaves unsaid."""

import re
from contextlib import suppress
from functools import partial
from statistics import median

from hxcore.errors import InputError, listed, shown
from hxcore.reading.cells import Cells, refuse_date
from hxcore.reading.column_units import bare_unit
from hxcore.reading.grid import Row, StoredNumber
from hxcore.reading.headers import Column
from hxcore.reading.kinds import LENGTH, PRICE
from hxcore.reading.layout import FoundColumn
from hxcore.reading.numbers import plain, split_number
from hxcore.reading.pipe_names import nominal_size, schedule_name
from hxcore.reading.table import Table
from hxcore.reading.unit_grammar import fits

_WALL_WORDS = re.compile(
    r"nom(?:inal)?|wall|thick(?:ness)?|thk|pipe|\b(?:wt|w\.t|t)\b", re.IGNORECASE
)
_BORE_WORDS = re.compile(
    r"(?:inside|inner|internal|int)\.? ?dia(?:meter|m)?|bore|(?<![a-z])i\.?d\b", re.IGNORECASE
)
_LENGTH_UNIT = re.compile(r"(?:\bin )?(mm|inch(?:es)?|(?<![a-z])in)\b\.?", re.IGNORECASE)


def _schedule_header(header: str, *, bore: bool) -> tuple[str, str] | None:
    """The schedule and unit in a header such as "40", "Sch 40 wall [mm]" or "SCH80ID"."""
    text, unit = re.sub(r"_|(?<=[a-z])(?=[A-Z])", " ", header), ""
    for inside in re.findall(r"[(\[][^)\]]*[)\]]", text):
        if not unit and fits(bare_unit(inside, LENGTH), LENGTH):
            text, unit = text.replace(inside, " "), bare_unit(inside, LENGTH)
    text, bores = _BORE_WORDS.subn(" ", text)
    if not unit and (stated := _LENGTH_UNIT.search(text)):
        text, unit = _LENGTH_UNIT.sub(" ", text, count=1), stated[1]
    # One column may serve several: "Sch 40 / STD".
    parts = [part.strip(" .:-") for part in re.split(r"[/&,()\[\]]", _WALL_WORDS.sub(" ", text))]
    labels = [schedule_name(part) or "" for part in parts if part]
    return ("/".join(labels), unit) if labels and all(labels) and bool(bores) == bore else None


#: Columns that follow from a pipe's size, or only name it again.
DERIVED = (
    r"weight|mass|wt|kg|lb|area|surface|volume|capacity|content|inertia|modulus|radius|circumf|"
    r"length|price|cost|sch|nom|size|\b(?:dn|nb|nps)|[23²³4⁴]|gal"
)
_OF_A_PIPE = "pipe tube nominal actual average"
COLUMNS = (
    Column(
        "name",
        aliases="pipe name, designation, pipe, tube, std type, part number, part no, part, code, "
        "item, article, type, description",
        required=False,
        qualifiers="pipe tube",
    ),
    Column(
        "nps",
        aliases="nominal pipe size, nominal size, pipe size, nb, nominal bore, "
        "nominal diameter, size, nd, ips, nominal",
        required=False,
        qualifiers="pipe tube nominal size trade nps",
    ),
    Column("dn", required=False, qualifiers="pipe nominal size diameter"),
    Column(
        "schedule",
        aliases="sch, sched, schedule no, schedule number",
        required=False,
        repeats=True,
        qualifiers="pipe wall number designation class weight steel stainless asme ansi",
    ),
    Column(
        "outer diameter",
        LENGTH,
        "outside diameter, od, do, d out, d o",
        qualifiers=f"{_OF_A_PIPE} outer diameter",
        derived_from=("inner diameter", "wall"),
    ),
    Column(
        "wall",
        LENGTH,
        "wall thickness, thickness, thk, wt, t, s",
        qualifiers=_OF_A_PIPE,
    ),
    Column(
        "inner diameter",
        LENGTH,
        "inside diameter, bore, id, di, d i, nominal inside diameter, nominal id",
        instead_of="wall",
        # A nominal bore is a size.
        qualifiers="pipe tube actual average inner diameter",
    ),
    *(
        Column(
            name,
            LENGTH,
            instead_of="wall",
            repeats=True,
            allow_zero=True,
            labels=partial(_schedule_header, bore=bore),
        )
        for name, bore in (("schedule wall", False), ("schedule bore", True))
    ),
    Column(
        "price",
        PRICE,
        "cost, unit price, unit cost",
        required=False,
        allow_zero=True,
        qualifiers="pipe tube unit list",
    ),
    Column(
        "material",
        aliases="moc",
        required=False,
        qualifiers="pipe tube wall construction name type grade",
    ),
)


def size_of(row: Row, cells: Cells, outer: float) -> float | str:
    """The row's NPS; or its size as typed, where that is not one."""
    places = [one for one in cells.places("nps") + cells.places("dn") if cells.text_at(row, one)]
    if not places:
        return ""
    sizes = [_size(row, one, cells, outer) for one in places if one.column == places[0].column]
    if len({size for size in sizes if isinstance(size, float)}) > 1:
        raise InputError("its two nominal sizes disagree. Correct one of them.")
    return sizes[0]


def _size(row: Row, place: FoundColumn, cells: Cells, outer: float) -> float | str:
    refuse_date(text := cells.text_at(row, place))
    if re.fullmatch(r"[34]\d{4}", text):
        raise InputError(
            f"the size {shown(text)} is the serial number of a date, which a spreadsheet makes "
            "of a size such as 1/2. Format the column as text, and type it again."
        )
    if text.isdigit() and (place.column.name == "dn" or place.unit == "mm"):
        text = f"DN{text}"
    decimal = "." if isinstance(row.cell(place.position), StoredNumber) else cells.decimal
    size = nominal_size(text, decimal)
    if size is None or text.upper().startswith("DN"):
        return float(size) if size else text
    # A bare 25 or 50 under "size" is as often millimetres as inches; the diameter tells.
    if outer < 0.9 * 0.0254 * size:
        dn = nominal_size(f"DN{text}")
        return float(dn) if dn and outer >= 0.9 * 0.0254 * dn else text
    return size


def infer_units(table: Table) -> tuple[Table, list[str]]:
    """Settle unstated units, with a warning, and list the columns that lacked one."""
    cells, rows = table.cells, table.rows
    if any(cells.lacks_unit(place, rows) for place in cells.places("price")):
        table = table.without(cells.places("price"))
        table.warnings.append(
            "the prices are not used, since nothing says what length they are for. "
            "Head the column 'price [1/m]' or 'price [1/ft]'."
        )
    lengths = ("outer diameter", "wall", "inner diameter", "schedule wall", "schedule bore")
    bare = [
        place for name in lengths for place in cells.places(name) if cells.lacks_unit(place, rows)
    ]
    outers = cells.places("outer diameter") or cells.places("inner diameter")
    if outers[0] in bare:
        unit, reason = _unit_from_sizes(table), "as the nominal sizes imply"
    else:
        unit, reason = (
            outers[0].unit if len(outers) == 1 else "",
            f"as the {outers[0].column.name} is",
        )
    if not bare or not unit:
        cells.require_units(rows)
        return table, []
    for place in bare:
        cells.set_unit(place, unit)
    names = list(dict.fromkeys(place.column.name.removeprefix("schedule ") for place in bare))
    table.warnings.append(
        f"no unit is given for the {listed(names)}: it is inferred to be {unit!r}, {reason}."
    )
    places = (one._replace(unit=unit) if one in bare else one for one in table.reading.columns)
    return table._replace(reading=table.reading._replace(columns=tuple(places))), names


def _unit_from_sizes(table: Table) -> str:
    """Inches or millimetres, where fractional nominal sizes show which the diameters are in."""
    ratios, fractional = [], False
    for row in table.rows:
        with suppress(InputError):
            size = nominal_size(table.cells.text(row, "nps"), table.cells.decimal)
            outer = split_number(
                plain(table.cells.text(row, "outer diameter")), table.cells.decimal
            )
            if size and outer:
                ratios.append(outer[0] / size)
                # Whole sizes from 6 up could be DN, beside diameters in millimetres.
                fractional |= size < 6 and "dn" not in table.cells.text(row, "nps").lower()
    ratio = median(ratios) if fractional else 0
    return "in" if 1 <= ratio <= 3.3 else "mm" if 25 <= ratio <= 84 else ""
