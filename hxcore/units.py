"""The border between Pint quantities, outside, and SI arrays, inside.

It is the one place that uses Pint's private attributes, for speed. `tests/test_units.py` holds them
to the public ones, and Pint's version is bounded.
"""

from functools import cache
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pint
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]

if TYPE_CHECKING:
    # Pint's own annotations cannot follow arithmetic between quantities and arrays.
    Quantity: TypeAlias = Any
else:
    Quantity = pint.Quantity

ATMOSPHERE = 101_325.0
GRAVITY = 9.80665


@cache
def _parsed(unit: str) -> Any:
    return pint.Unit(unit)._units


def quantity(value: Any, unit: str) -> Quantity:
    """Make a quantity of a number or an array, as it is.

    Pint's constructor costs more than most correlations, and wraps a number in an array if the
    host program has set `force_ndarray_like`.
    """
    made = object.__new__(Quantity)
    made._REGISTRY, made._magnitude = pint.application_registry.get(), value  # type: ignore[no-untyped-call]
    made._units = _parsed(unit)
    return made


def is_in(value: Quantity, unit: str) -> bool:
    """Whether its unit is this very one."""
    return bool(value._units == _parsed(unit))


def has_offset(value: Quantity) -> bool:
    """Whether its zero is not nothing, as with °C."""
    return not value._is_multiplicative


def magnitude(value: Any, unit: str) -> Any:
    """The number or array that a quantity of any registry holds, in the given unit.

    Raises TypeError, saying what was given, for anything of another dimension.
    """
    if not isinstance(value, pint.facets.plain.PlainQuantity):
        kind = "a plain number" if isinstance(value, int | float | np.ndarray) else repr(value)[:60]
        raise TypeError(f"{kind} with no unit")
    if is_in(value, unit):
        return _unwrapped(value.magnitude)
    try:
        return _unwrapped(value.m_as(unit))
    except pint.PintError:
        raise TypeError(f"a quantity in {value.units:~P}".removesuffix(" in ")) from None


def _unwrapped(number: Any) -> Any:
    return number.item() if isinstance(number, np.ndarray) and not number.ndim else number
