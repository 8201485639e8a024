"""A vendor's list of whole hairpins: a row for each."""

import os
import re
from collections.abc import Callable, Mapping
from typing import Any, TypeVar, Unpack

from hxcore.errors import InputError
from hxcore.reading.cells import Cells
from hxcore.reading.columns import refuse_faults
from hxcore.reading.grid import Row
from hxcore.reading.headers import Column
from hxcore.reading.kinds import COUNT, LENGTH, PRICE_EACH
from hxcore.reading.other_columns import name_unused
from hxcore.reading.pipe_columns import DERIVED
from hxcore.reading.table import Reading, TableOptions, left_out, open_table

Record = TypeVar("Record")


def _pipe(role: str, *others: str) -> list[Column]:
    def aliases(*words: str) -> str:
        return ", ".join(f"{name} {word}" for name in (role, *others) for word in words)

    outside = aliases("outer diameter", "outside diameter", "od")
    wall = aliases("wall", "wall thickness", "thickness", "thk", "wt", "wall thk")
    bore = aliases("inner diameter", "inside diameter", "id", "bore")
    return [
        Column(f"{role} outer diameter", LENGTH, outside, qualifiers="pipe"),
        Column(f"{role} wall", LENGTH, wall, qualifiers="pipe nominal"),
        Column(f"{role} inner diameter", LENGTH, bore, instead_of=f"{role} wall"),
        Column(f"{role} material", aliases=aliases("material", "moc"), required=False),
    ]


def _optional(name: str, kind: Any, aliases: str, qualifiers: str = "") -> Column:
    return Column(name, kind, aliases, required=False, allow_zero=True, qualifiers=qualifiers)


def _count(things: str) -> str:
    forms = "number of {}s", "no of {}s", "no {}s", "{} count", "{} qty", "{}s qty", "n {}s"
    return ", ".join(form.format(things) for form in forms)


COLUMNS = (
    Column(
        "name",
        aliases="section, model, designation, part number, part no, code, article, item, type, "
        "sku, product, hairpin, description",
        qualifiers="section hairpin model name number no code",
    ),
    *_pipe("shell", "outer pipe", "outer tube", "jacket"),
    *_pipe("tube", "inner pipe", "inner tube"),
    _optional("tubes", COUNT, _count("tube"), "per shell leg inner"),
    _optional("fins", COUNT, _count("fin"), "per tube pipe"),
    _optional("fin height", LENGTH, "fin ht, fin h, height of fins"),
    _optional("fin thickness", LENGTH, "fin thk, fin t, thickness of fins"),
    _optional("leg length", LENGTH, "leg, length, nominal length, straight length", "nominal leg"),
    _optional("price", PRICE_EACH, "cost", "unit list net each per hairpin section piece"),
    _optional(
        "stock",
        COUNT,
        "in stock, on hand, available, inventory, qty, quantity",
        "qty quantity units pcs hairpins in stock available",
    ),
    Column("material", aliases="moc", required=False, qualifiers="construction grade"),
)
#: A column that is passed over though it has one of these words may change what is bought.
_WEIGHTY = r"\bfins?\b|tubes|length|price|cost|stock"
_NO_FINS = re.compile(r"bare|plain|no", re.IGNORECASE)
_SOLD_OUT = re.compile(r"none|nil|no|out of stock|sold out", re.IGNORECASE)
_UNPRICED = re.compile(r"p\.?o\.?[ar]\.?|(price )?on (request|application)|call|ask|tb[ad]", re.I)


def read_section_table(
    path: str | os.PathLike[str],
    make: Callable[[Mapping[str, Any]], Record],
    **options: Unpack[TableOptions],
) -> tuple[list[Record], list[str], Reading]:
    """What `make` gives for each row's SI values, the warnings, and how the file was read."""
    table = open_table(path, COLUMNS, **options)
    table.cells.refuse_duplicate_columns()
    table.cells.require_units(table.rows)
    records, faults = [], {}
    named: dict[str, int] = {}
    for row in table.rows:
        try:
            values = _values(row, table.cells)
            record = make(values)
            first = named.setdefault(" ".join(values["name"].casefold().split()), row.number)
            if first != row.number:
                raise InputError(f"row {first} has the same name. Give each its own.")
            records.append(record)
        except InputError as error:
            faults[row.number] = str(error)
    refuse_faults(faults, len(table.rows) / 2)
    unread = name_unused(table.reading.unread_columns, weighty=_WEIGHTY, harmless=DERIVED)
    return records, [*table.warnings, *left_out(faults), *unread], table.reading


def _values(row: Row, cells: Cells) -> dict[str, Any]:
    cells.check_width(row)
    values: dict[str, Any] = {}
    for column in COLUMNS:
        text = cells.text(row, column.name)
        in_words = {"fins": _NO_FINS, "price": _UNPRICED, "stock": _SOLD_OUT}.get(column.name)
        if text and not (in_words and in_words.fullmatch(text)):
            values[column.name] = cells.value(row, column.name) if column.kind else text
    for role in ("shell", "tube"):
        outside = cells.required(row, f"{role} outer diameter")
        if f"{role} wall" not in values and f"{role} inner diameter" in values:
            values[f"{role} wall"] = (outside - values[f"{role} inner diameter"]) / 2
        elif f"{role} wall" not in values:
            raise InputError(f"it has no {role} wall. Fill it in, or delete the row.")
    if "name" not in values:
        raise InputError("it has no name. Fill it in, or delete the row.")
    if values.get("fin height") and "fins" not in values:
        raise InputError("it has a fin height, but no count of fins. Fill it in.")
    # Elsewhere "none" is a blank, which here would mean any number.
    if any(_SOLD_OUT.fullmatch(row.cell(one.position)) for one in cells.places("stock")):
        values["stock"] = 0
    if values.get("price") == 0:  # Nobody gives hairpins away: a spreadsheet's blank.
        del values["price"]
    return values
