"""Checks for the fields of a frozen record, which also put each in its standard form."""

from collections.abc import Iterable

from hxcore.errors import InputError, shown
from hxcore.reading.kinds import Kind
from hxcore.reading.plausible import Span
from hxcore.reading.quantities import check_quantity
from hxcore.units import Quantity


def settle_name(record: object, field: str) -> None:
    value = getattr(record, field)
    if not isinstance(value, str) or not value.strip():
        raise InputError(f"{field} is {shown(value)}. Give it as text that is not blank.")


def settle_quantity(
    record: object,
    field: str,
    kind: Kind,
    span: Span | None = None,
    *,
    optional: bool = False,
    allow_zero: bool = False,
) -> Quantity:
    """Make the field a quantity in SI units, and return it."""
    value = getattr(record, field)
    if value is None and optional:
        return None
    try:
        value = check_quantity(value, kind, allow_zero=allow_zero)
        if span:
            span.require(value.magnitude)
    except InputError as error:
        raise InputError(f"{field}: {error}") from None
    object.__setattr__(record, field, value)
    return value


def settle_sequence(record: object, field: str, of: type, *, allow_empty: bool = True) -> None:
    """Make the field a tuple, so that the record cannot change."""
    value = getattr(record, field)
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise InputError(f"{field} is {shown(value)}. Give a list of {of.__name__}.")
    items = tuple(value)
    for item in items:
        if not isinstance(item, of):
            raise InputError(f"{field} holds {shown(item)}. Give a list of {of.__name__}.")
    if not items and not allow_empty:
        raise InputError(f"{field} is empty. Give at least one.")
    object.__setattr__(record, field, items)
