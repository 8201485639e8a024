"""A study's keys, and the readers of their values. Each reader states its form in JSON Schema."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any, Generic, TypeAlias, TypeVar

from pydantic import Field, PlainValidator

from hxcore.errors import InputError, listed, shown
from hxcore.reading.kinds import Kind
from hxcore.reading.plausible import Span
from hxcore.reading.quantities import read_si
from hxcore.study.base import KeyFault, StudyTable, faults_under
from hxcore.units import Quantity, quantity

Schema: TypeAlias = dict[str, Any]
Value = TypeVar("Value")

TEXT: Schema = {"type": "string"}
FRACTION: Schema = {"type": ["string", "number"], "examples": ["10 %"]}


@dataclass(frozen=True)
class Range(Generic[Value]):
    """Every value from `min` to `max`: whole numbers of a count, or any of a quantity."""

    min: Value
    max: Value


@dataclass(frozen=True)
class Reader:
    read: Callable[[Any], Any]
    schema: Schema

    def __call__(self, value: object) -> Any:
        return self.read(value)


def takes(*forms: Schema) -> Callable[[Callable[[Any], Any]], Reader]:
    """Makes a function the reader of values in any of these forms."""
    flat = [each for form in forms for each in form.get("anyOf", [form])]
    return lambda read: Reader(read, {"anyOf": flat} if flat[1:] else flat[0])


def key(reader: Reader, meaning: str, left_out: str = "", **options: Any) -> Any:
    """A key's field. The schema, the workbench and the manual all describe the key from this.

    `left_out` tells people what holds without it. `options` are those of Pydantic's `Field`.
    """
    if "default_factory" not in options:
        options.setdefault("default", None)
    description = f"{meaning} Left out: {left_out}." if left_out else meaning
    field = Field(description=description, json_schema_extra=reader.schema, **options)
    field.metadata.append(PlainValidator(lambda value: reader(value)))
    return field


def required(reader: Reader, meaning: str) -> Any:
    return key(reader, meaning, default=...)


def like(example: str) -> Schema:
    return TEXT | {"examples": [example]}


def inline(*, needed: bool = True, **readers: Reader) -> Schema:
    return {
        "type": "object",
        "properties": {name: reader.schema for name, reader in readers.items()},
        "required": list(readers) if needed else [],
        "additionalProperties": False,
    }


def table(kind: type[StudyTable]) -> Reader:
    return Reader(kind.read, {"$ref": f"#/definitions/{kind.__name__}"})


def table_or(tabular: Reader, otherwise: Reader) -> Reader:
    """`tabular` reads a table, and `otherwise` anything else."""

    @takes(otherwise.schema, tabular.schema)
    def read(value: object) -> Any:
        return (tabular if isinstance(value, Mapping | StudyTable) else otherwise)(value)

    return read


def named(each: Reader, example: str) -> Reader:
    """A table whose keys are the user's own."""

    @takes({"type": "object", "additionalProperties": each.schema})
    def read(value: object) -> dict[str, Any]:
        if not isinstance(value, Mapping):
            raise InputError(f"expected a table such as {{ {example} }}, not {shown(value)}.")
        return {text(name): within(name, each, item) for name, item in value.items()}

    return read


def measured(example: str, kind: Kind, *spans: Span, allow_zero: bool = False) -> Reader:
    """A quantity within what is possible: a span for each of the kind's dimensions."""

    @takes(like(example), *[{"enum": [0]}] * allow_zero)
    def read(value: object) -> Quantity:
        size, unit = read_si(value, kind, allow_zero=allow_zero)
        if size:
            spans[(kind.unit, *kind.other_units).index(unit)].require(size)
        return quantity(size, unit)

    return read


@takes(TEXT)
def text(value: object) -> str:
    if not isinstance(value, str) or not value.strip():
        raise InputError(f"expected text in quotes, not {shown(value)}.")
    return value.strip()


def word(*words: str, also: Mapping[str, str] | None = None) -> Reader:
    """One of some words, with any case, hyphens and spaces. `also` gives their other names."""
    meant = {
        _letters(name): one
        for name, one in [*zip(words, words, strict=True), *(also or {}).items()]
    }
    # The list is for completion. The pattern forgives what the reader does.
    spellings = (r"[-_\s]*".join(f"[{c}{c.upper()}]" for c in name) for name in meant)

    @takes(
        {"enum": [*words, *(also or ())]}, TEXT | {"pattern": rf"^\s*({'|'.join(spellings)})\s*$"}
    )
    def read(value: object) -> str:
        found = meant.get(_letters(text(value)))
        if found is None:
            # Never the nearest alone: of two opposites, that may be the wrong one.
            offer = listed(map(repr, words), "or")
            raise InputError(f"{shown(value)} is not known here. Choose from {offer}.")
        return found

    return read


def _letters(name: str) -> str:
    return re.sub(r"[-_\s]", "", name.casefold())


def whole(least: int, most: int) -> Reader:
    @takes({"type": "integer", "minimum": least, "maximum": most})
    def read(value: Any) -> int:
        exact = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
        if isinstance(value, bool) or not exact or not least <= value <= most:
            raise InputError(
                f"expected a whole number from {least} to {most:,}, with no quotes, "
                f"not {shown(value)}."
            )
        return int(value)

    return read


def number(least: float, most: float) -> Reader:
    @takes({"type": "number"})
    def read(value: Any) -> float:
        if isinstance(value, bool) or not isinstance(value, Real) or not least <= value <= most:  # type: ignore[operator]
            raise InputError(
                f"expected a number from {least:g} to {most:g}, with no quotes, not {shown(value)}."
            )
        return float(value)

    return read


def several(reader: Reader, *, repeats: bool = False) -> Reader:
    """One value, or a list or an array of them, which becomes a tuple."""

    @takes(reader.schema, {"type": "array", "items": reader.schema, "minItems": 1})
    def read(value: Any) -> Any:
        if getattr(value, "ndim", 0):
            value = list(value)
        if not isinstance(value, list | tuple | range):
            return reader(value)
        if not value:
            raise InputError("the list is empty. Give at least one value, or leave the key out.")
        items = [reader(item) for item in value]
        return tuple(items if repeats else {repr(item): item for item in items}.values())

    return read


def or_range(reader: Reader, otherwise: Reader | None = None) -> Reader:
    """`{ min, max }`, each end read by `reader`; or else what `otherwise` reads."""

    @takes((otherwise or reader).schema, inline(min=reader, max=reader))
    def read(value: object) -> Any:
        if isinstance(value, Range):
            value = vars(value)
        if not isinstance(value, Mapping):
            return (otherwise or reader)(value)
        if set(value) != {"min", "max"}:
            raise InputError(f"a range has the keys min and max, not {shown(list(value))}.")
        low, high = (within(key, reader, value[key]) for key in ("min", "max"))
        if getattr(low, "units", None) != getattr(high, "units", None):
            raise InputError("min and max are of different kinds. Give both by mass or by volume.")
        if low > high:
            raise InputError("min is above max. Swap them.")
        return Range(low, high)

    return read


def counts(most: int) -> Reader:
    return or_range(whole(1, most), several(whole(1, most)))


def within(key: str, reader: Callable[[Any], Any], value: object) -> Any:
    """Read a value that stands under a key of an inline table."""
    try:
        return reader(value)
    except InputError as error:
        first, *others = faults_under(key, error)
        raise KeyFault(*first, *others) from None


def choices(value: Any, default: tuple[Any, ...] = ()) -> tuple[Any, ...]:
    """What a key of `[exchanger]` leaves open."""
    if value is None:
        return default
    if isinstance(value, Range):
        return tuple(range(value.min, value.max + 1))
    return value if isinstance(value, tuple) else (value,)
