"""Interval arithmetic: each operation gives the least and the most that its result can be.

An end that is NaN is unknown. Rounding is not directed, so users leave some slack.
"""

from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple

import numpy as np


class Bounds(NamedTuple):
    """The ends of many intervals. For a truth value: where it surely holds, and where it may."""

    low: Any
    high: Any

    @property
    def exact(self) -> bool:
        return self.low is self.high


class Unsupported(BaseException):
    """The function did something that has no rule here.

    It is no Exception, so that it passes through a plugin's own handlers.
    """


def _rising(function: Callable[..., Any]) -> Callable[..., Bounds]:
    return lambda *each: Bounds(function(*(x.low for x in each)), function(*(x.high for x in each)))


def _least(ends: Bounds) -> Any:
    return ends.low.min() if getattr(ends.low, "ndim", 0) else ends.low


def hull(*values: Any) -> Bounds:
    return Bounds(reduce(np.minimum, values), reduce(np.maximum, values))


def _corners(function: Callable[..., Any], x: Bounds, y: Bounds) -> Bounds:
    firsts, seconds = (each[:1] if each.exact else each for each in (x, y))
    return hull(*(function(first, second) for first in firsts for second in seconds))


def _unknown(where: Any, ends: Bounds) -> Bounds:
    return Bounds(*(np.where(where, np.nan, end) for end in ends)) if np.any(where) else ends


def _multiply(x: Bounds, y: Bounds) -> Bounds:
    if x.low is y.low and x.high is y.high:
        return _even(np.square, x)
    if _least(x) >= 0 and _least(y) >= 0:
        return Bounds(x.low * y.low, x.high * y.high)
    return _corners(np.multiply, x, y)


def _divide(x: Bounds, y: Bounds) -> Bounds:
    if _least(x) >= 0 and _least(y) > 0:
        return Bounds(np.divide(x.low, y.high), np.divide(x.high, y.low))
    return _unknown(~np.logical_or(y.low > 0, y.high < 0), _corners(np.divide, x, y))


def _even(function: Callable[..., Any], x: Bounds) -> Bounds:
    """Of a function that rises with the distance from zero."""
    if _least(x) < 0 or np.isnan(_least(x)):
        x = Bounds(np.maximum(np.maximum(x.low, -x.high), 0.0), np.maximum(-x.low, x.high))
    return Bounds(function(x.low), function(x.high))


def _power(x: Bounds, y: Bounds) -> Bounds:
    if not y.exact or np.ndim(y.low):
        return _unknown(~np.greater_equal(x.low, 0), _corners(np.float_power, x, y))
    exponent = float(y.low)
    if exponent < 0:
        return _divide(Bounds(1.0, 1.0), _power(x, Bounds(*[-exponent] * 2)))
    if exponent % 2 == 0:
        return _even(lambda value: value**exponent, x)
    return Bounds(np.power(x.low, exponent), np.power(x.high, exponent))


def _less(x: Bounds, y: Bounds) -> Bounds:
    return Bounds(np.less(x.high, y.low), ~np.greater_equal(x.low, y.high))


def _at_most(x: Bounds, y: Bounds) -> Bounds:
    return Bounds(np.less_equal(x.high, y.low), ~np.greater(x.low, y.high))


def _not(x: Bounds) -> Bounds:
    return Bounds(np.logical_not(x.high), np.logical_not(x.low))


def _equal(x: Bounds, y: Bounds) -> Bounds:
    return _rising(np.logical_and)(_at_most(x, y), _at_most(y, x))


def where(condition: Bounds, x: Bounds, y: Bounds) -> Bounds:
    low = np.where(condition.low, x.low, y.low)
    if condition.exact and x.exact and y.exact:
        return Bounds(low, low)
    high = np.where(condition.low, x.high, y.high)
    unsure = np.not_equal(condition.low, condition.high)
    if not unsure.any():
        return Bounds(low, high)
    return Bounds(
        np.where(unsure, np.minimum(x.low, y.low), low),
        np.where(unsure, np.maximum(x.high, y.high), high),
    )


def interpolated(x: Bounds, knots: Any, values: Any) -> Bounds:
    """Straight lines are highest and lowest at an end, or at a knot between the ends."""
    if x.exact:
        return Bounds(*[np.interp(x.low, knots, values)] * 2)
    places = (x.low, x.high, *(np.clip(knot, x.low, x.high) for knot in knots))
    return hull(*(np.interp(place, knots, values) for place in places))


_RISING = (
    np.add, np.sqrt, np.cbrt, np.exp, np.exp2, np.expm1, np.log, np.log2, np.log10, np.log1p,
    np.tanh, np.sinh, np.arctan, np.arcsinh, np.floor, np.ceil, np.sign, np.positive,
    np.minimum, np.maximum,
)  # fmt: skip
#: Those that take truth values.
LOGICAL: dict[Any, Callable[..., Bounds]] = {
    **{each: _rising(np.logical_and) for each in (np.logical_and, np.bitwise_and)},
    **{each: _rising(np.logical_or) for each in (np.logical_or, np.bitwise_or)},
    np.logical_not: _not,
    np.invert: _not,
}
RULES: dict[Any, Callable[..., Bounds]] = {
    **LOGICAL,
    **{function: _rising(function) for function in _RISING},
    np.subtract: lambda x, y: Bounds(np.subtract(x.low, y.high), np.subtract(x.high, y.low)),
    np.negative: lambda x: Bounds(np.negative(x.high), np.negative(x.low)),
    np.multiply: _multiply,
    np.divide: _divide,
    np.reciprocal: lambda x: _divide(Bounds(1.0, 1.0), x),
    np.power: _power,
    np.float_power: _power,
    np.square: lambda x: _even(np.square, x),
    np.absolute: lambda x: _even(np.absolute, x),
    np.fabs: lambda x: _even(np.fabs, x),
    np.hypot: lambda x, y: _rising(np.hypot)(_even(np.absolute, x), _even(np.absolute, y)),
    np.less: _less,
    np.less_equal: _at_most,
    np.greater: lambda x, y: _less(y, x),
    np.greater_equal: lambda x, y: _at_most(y, x),
    np.equal: _equal,
    np.not_equal: lambda x, y: _not(_equal(x, y)),
}


def apply(function: np.ufunc, operands: list[Bounds]) -> Bounds:
    if all(each.exact for each in operands):
        value = function(*(each.low for each in operands))
        return Bounds(value, value)
    if function not in RULES:
        raise Unsupported
    if function in LOGICAL and not all(is_truth(each) for each in operands):
        raise Unsupported
    return RULES[function](*operands)


def is_truth(ends: Bounds) -> bool:
    return bool(np.result_type(ends.low).kind == "b")
