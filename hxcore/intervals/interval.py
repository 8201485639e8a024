"""An array of intervals that NumPy, Pint and `if` take for an array, or for one number."""

from collections.abc import Callable, Iterator
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from hxcore.intervals.arithmetic import Bounds, Unsupported, apply, interpolated, is_truth, where
from hxcore.units import Mask

Shape: TypeAlias = int | tuple[int, ...]

#: A function with more ways through it, or more tests on the way, is given up.
_MOST_BRANCHES = 64
_MOST_TESTS = 400


class Interval(NDArrayOperatorsMixin):
    """With no `high`, exact values. A value that has no rule raises `Unsupported`."""

    ndim = 1

    def __init__(self, low: Any, high: Any = None) -> None:
        self.ends = Bounds(low, low if high is None else high)

    @property
    def dtype(self) -> Any:
        return np.result_type(self.ends.low)

    def copy(self) -> "Interval":
        return Interval(*self.ends)

    def __array_ufunc__(self, function: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        if any(hasattr(each, "units") for each in inputs):
            return NotImplemented
        if method != "__call__" or options:
            raise Unsupported
        return Interval(*apply(function, [bounds_of(each) for each in inputs]))

    def __iadd__(self, other: Any) -> Any:
        """`x += 1` makes a new value, as it does of a float."""
        return NotImplemented

    __isub__ = __imul__ = __itruediv__ = __ipow__ = __iand__ = __ior__ = __iadd__

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        if any(hasattr(kind, "units") for kind in types):
            return NotImplemented
        if function not in _FUNCTIONS:
            raise Unsupported
        return _FUNCTIONS[function](*args, **options)

    def __bool__(self) -> bool:
        return _branch.get().decide(self._truth.ends)

    def any(self) -> Any:
        """Of one point, its own truth. Trusted code asks of the whole array, only to spare work."""
        if not _branch.get().whole_arrays:
            return self._truth
        return bool(np.any(self.ends.low) or np.any(self.ends.high))

    def all(self) -> Any:
        return bool(np.all((self != 0).ends.low)) if _branch.get().whole_arrays else self._truth

    @property
    def _truth(self) -> "Interval":
        note_scalar_use()
        return self if is_truth(self.ends) else self != 0

    def __getitem__(self, mask: Any) -> "Interval":
        """`x[mask]` keeps every point, and `y[mask] = …` then picks those that were meant."""
        _mask(mask)
        return self.copy()

    def __setitem__(self, mask: Any, value: Any) -> None:
        self.ends = where(_mask(mask), bounds_of(value), self.ends)

    def __array__(self, *args: Any, **options: Any) -> Any:
        raise Unsupported

    __float__ = __array__
    __iter__ = None


def bounds_of(value: Any) -> Bounds:
    if isinstance(value, Interval):
        return value.ends
    if not isinstance(value, int | float | np.generic | np.ndarray):
        raise Unsupported
    return Bounds(value, value)


def _mask(value: Any) -> Bounds:
    if not (isinstance(value, Interval) and is_truth(value.ends)):
        raise Unsupported
    return value.ends


def _where(condition: Any, x: Any, y: Any) -> Interval:
    truth = bounds_of(condition) if is_truth(bounds_of(condition)) else bounds_of(condition != 0)
    return Interval(*where(truth, bounds_of(x), bounds_of(y)))


def _select(conditions: Any, choices: Any, default: Any = 0) -> Any:
    for condition, choice in reversed(list(zip(conditions, choices, strict=True))):
        default = _where(condition, choice, default)
    return default


def _clip(value: Any, low: Any, high: Any) -> Any:
    value = value if low is None else np.maximum(value, low)
    return value if high is None else np.minimum(value, high)


_FUNCTIONS: dict[Any, Callable[..., Any]] = {
    np.where: _where,
    np.select: _select,
    np.clip: _clip,
    np.interp: lambda x, knots, values: Interval(*interpolated(x.ends, knots, values)),
    np.any: Interval.any,
    np.all: Interval.all,
    np.copy: Interval.copy,
    np.full_like: lambda _, value, dtype=None: Interval(*bounds_of(value)),
    np.ones_like: lambda _, dtype=None: Interval(1.0),
    np.zeros_like: lambda _, dtype=None: Interval(0.0),
    np.empty_like: lambda _, dtype=None: Interval(0.0),
}


@dataclass
class Branch:
    """One way through a function: the answer to each `if`, and the points that can take it."""

    answers: list[bool]
    points: Mask
    whole_arrays: bool = False
    #: Whether it did what means something else for an array than for each of its points.
    for_scalars: bool = False
    others: list[list[bool]] = field(default_factory=list)
    asked: int = 0

    def decide(self, truth: Bounds) -> bool:
        can = self.points & np.logical_not(truth.low), self.points & truth.high
        if self.asked == len(self.answers):
            if self.asked > _MOST_TESTS:
                raise Unsupported
            if can[False].any() and can[True].any():
                self.others.append([*self.answers, False])
            self.answers.append(bool(can[True].any()))
        answer = self.answers[self.asked]
        self.points, self.asked = can[answer], self.asked + 1
        return answer


_branch: ContextVar[Branch] = ContextVar("branch")


def note_scalar_use() -> None:
    if branch := _branch.get(None):
        branch.for_scalars = True


def sound_on_arrays(function: Callable[..., Any]) -> Callable[..., Any]:
    """Marks a function whose `any` and `all` only spare work, for a plugin that calls it."""

    def marked(*args: Any, **options: Any) -> Any:
        branch = _branch.get(Branch([], np.empty(0, dtype=bool)))
        before, branch.whole_arrays = branch.whole_arrays, True
        try:
            return function(*args, **options)
        finally:
            branch.whole_arrays = before

    marked.__doc__ = function.__doc__
    return marked


def branches(
    run: Callable[[], Any], shape: Shape, *, whole_arrays: bool = False
) -> Iterator[tuple[Branch, Bounds | None]]:
    """Run once for each way through the `if`s: that way, and the result.

    The result is None where `run` raised an exception.
    """
    waiting: list[list[bool]] = [[]]
    for _ in range(_MOST_BRANCHES):
        branch = Branch(waiting.pop(), np.ones(shape, dtype=bool), whole_arrays)
        token = _branch.set(branch)
        try:
            result = bounds_of(run())
        except (Exception, SystemExit):
            result = None
        finally:
            _branch.reset(token)
        yield branch, result
        if not (waiting := waiting + branch.others):
            return
    raise Unsupported
