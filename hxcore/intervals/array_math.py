"""What stands in for `math`, `min`, `np.max` and the like, so that they take intervals too."""

import math
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numpy as np

from hxcore.intervals.arithmetic import Unsupported
from hxcore.intervals.interval import Interval, note_scalar_use


def _holds_interval(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return any(map(_holds_interval, value))
    return isinstance(getattr(value, "magnitude", value), Interval)


def _either(original: Any, for_intervals: Any) -> Callable[..., Any]:
    def function(*args: Any, **options: Any) -> Any:
        return (for_intervals if _holds_interval(args) else original)(*args, **options)

    return function


def _number(value: Any) -> Any:
    """As `float` does, this takes a quantity only if it has no dimension."""
    note_scalar_use()
    return value.m_as("") if hasattr(value, "units") else value


def _of_numbers(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *args: function(*map(_number, args))


def _reduced(pair: Callable[..., Any], *values: Any, axis: int | None = None) -> Any:
    """Of one point's few numbers. An array of them differs, unless `axis` keeps points apart."""
    listed = len(values) == 1 and isinstance(values[0], list | tuple)
    if axis is None:
        note_scalar_use()
    elif axis != 0 or not listed:
        raise Unsupported
    return reduce(pair, values[0] if listed else values)


def _mean(values: Any, axis: int | None = None) -> Any:
    count = len(values) if isinstance(values, list | tuple) else 1
    return _reduced(np.add, values, axis=axis) / count


def _as_array(value: Any, dtype: Any = None) -> Any:
    if isinstance(value, list | tuple) or np.dtype(dtype or float).kind != "f":
        raise Unsupported
    return getattr(value, "magnitude", value).copy()


class _FloatType(type):
    def __instancecheck__(cls, value: Any) -> bool:
        if isinstance(value, Interval):
            note_scalar_use()
        return isinstance(value, float | Interval)


class _Float(float, metaclass=_FloatType):
    dtype = np.dtype(float)

    def __new__(cls, value: Any = 0.0) -> Any:
        return _number(value) if _holds_interval(value) else float(value)


_SAME_NAME = (
    "sqrt", "cbrt", "exp", "expm1", "log10", "log2", "log1p", "fabs", "floor", "ceil", "hypot",
    "sin", "cos", "tan", "sinh", "cosh", "tanh", "isnan", "isfinite",
)  # fmt: skip
_MATH: dict[str, Callable[..., Any]] = {name: getattr(np, name) for name in _SAME_NAME} | {
    "log": lambda x, base=None: np.log(x) if base is None else np.log(x) / np.log(base),
    "pow": np.float_power,
    "atan": np.arctan,
}
_REDUCTIONS: dict[Any, tuple[Any, ...]] = {
    np.minimum: (min, np.min, np.amin),
    np.maximum: (max, np.max, np.amax),
    np.add: (np.sum, math.fsum),
    np.multiply: (np.prod, math.prod),
}
#: By the `id` of what each stands in for.
STAND_INS: dict[int, Any] = {
    id(original): _either(original, for_intervals)
    for original, for_intervals in [
        *((getattr(math, name), _of_numbers(each)) for name, each in _MATH.items()),
        *((each, partial(_reduced, pair)) for pair, some in _REDUCTIONS.items() for each in some),
        (np.mean, _mean),
        *((each, _as_array) for each in (np.asarray, np.array, np.atleast_1d)),
    ]
} | {id(float): _Float}
