"""Which key of a study each column of a sweep's table sets, and in what unit."""

import re
from functools import cache
from typing import NamedTuple, get_args

from hxcore.errors import InputError, suggestion
from hxcore.reading.column_units import bare_unit, is_column_unit, unbracketed
from hxcore.reading.header_words import words_of
from hxcore.reading.headers import names_and_units
from hxcore.reading.kinds import KINDS, PRICE
from hxcore.study.base import StudyTable
from hxcore.study.study import Study

#: Words that a header may add to a key, by the key's last word.
_QUALIFIERS = {
    "flow": {"mass", "volume", "rate"},
    "inlet": {"temperature"},
    "outlet": {"temperature"},
    "fouling": {"factor", "resistance"},
}
_ALSO_LABELS = ("project.", "exchanger.section", "exchanger.surface")


class ColumnKey(NamedTuple):
    name: str
    unit: str = ""


def column_key(header: str) -> ColumnKey | None:
    """The dotted key that a header names, by its words in any order. A near miss is refused."""
    header, known = header.strip(), _keys()
    name, _, unit = (part.strip() for part in header.partition("[" if "[" in header else "("))
    # Tables of free keys, such as hot.fluid.density and cost.prices.pipe.
    if name.count(".") > 1 and ".".join(name.split(".")[:2]) in known:
        return ColumnKey(name, unit[:-1].strip())
    for start, rest in names_and_units(header):
        # A last C is a unit, and not the cold stream: inlet_C.
        if not rest and re.search(r"[ _(\[°]c\W?$", start, re.IGNORECASE):
            continue
        if (key := _key_of(start)) and (stated := _unit(rest)) is not None:
            return ColumnKey(key, stated)
    _refuse_near_miss(header, name)
    return None


def _refuse_near_miss(header: str, name: str) -> None:
    """`name` is the header without its unit."""
    known = _keys()
    if (side := set(words_of(name)) - {"side", "stream"}) in ({"hot"}, {"cold"}):
        raise InputError(
            f"the column {header!r} is no key of a study. If it names the fluid, head it "
            f"'{side.pop()}.fluid'; if it is only a label, head it 'label' or 'service'."
        )
    starts = [name, *(start for start, rest in names_and_units(header) if _unit(rest))]
    # A column named "tag" or "section" labels its rows, as it always could.
    meant = [key for key in known if not key.startswith(_ALSO_LABELS)]
    bare = [key for key in meant if any(_spells(one, key.partition(".")[2]) for one in starts)]
    # Passed over, "design flow, hot" would leave the study's own flow in every row.
    every = set(words_of(re.sub(r"(?i)\b[ch]\b|_[ch]$", " ", header), _vocabulary()))
    near = [key for key in meant if "." in key and every.issuperset(words_of(key))]
    first = re.split(r"[\s._]+", name.casefold())[0]
    if (
        bare
        or near
        or "." in name.strip(". ")
        or (first in Study.model_fields and first not in ("case", "project"))
    ):
        offer = suggestion(name, bare or near or known, "See the keys of the study file.")
        raise InputError(f"the column {header!r} is no key of a study. {offer}")


def _key_of(name: str) -> str | None:
    if name.count("(") + name.count("[") != name.count(")") + name.count("]"):
        return None
    return next((key for key in _keys() if _spells(name, key)), None)


def _spells(name: str, key: str) -> bool:
    if not (own := words_of(key)):
        return False
    ignored = _QUALIFIERS.get(own[-1], set()) | {"side", "stream"}
    words = words_of(name, _vocabulary())
    return sorted(own) == sorted(word for word in words if word in own or word not in ignored)


def _unit(text: str) -> str | None:
    """The unit that follows a key; None if the text is something else."""
    if not text or unbracketed(text) != text.strip(" _,:"):
        return "" if unbracketed(text) == "-" else unbracketed(text)
    kinds = [kind for kind in KINDS if kind != PRICE]
    if any(is_column_unit(unbracketed(text), kind) for kind in kinds):
        return unbracketed(text)
    found = {unit for kind in kinds if is_column_unit(unit := bare_unit(text, kind), kind)}
    return found.pop() if len(found) == 1 else None


@cache
def _vocabulary() -> frozenset[str]:
    return frozenset(word for key in _keys() for word in words_of(key)).union(*_QUALIFIERS.values())


@cache
def _keys() -> list[str]:
    keys = []
    for name, field in Study.model_fields.items():
        kinds = (field.annotation, *get_args(field.annotation))
        tables = [kind for kind in kinds if isinstance(kind, type) and issubclass(kind, StudyTable)]
        if name != "case":
            keys += [f"{name}.{key}" for key in tables[0].model_fields] if tables else [name]
    return keys
