"""A plugin's function, called one point at a time, is the truth. Anything faster must agree."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from itertools import zip_longest
from math import isclose, isnan
from typing import Any, Literal, TypeAlias

import numpy as np

from hxcore.contracts.origin import FAILURES
from hxcore.intervals.function_copy import FunctionCopy
from hxcore.units import Array

#: Calls the function or its copy at one point (an integer) or at several (an array of integers, or
#: None for all), and gives its checked answer with the points on the last axis.
Run: TypeAlias = Callable[[Callable[..., Any], Any], Array]

#: A solver that stops when all its points have settled differs this much from one that has one.
_AGREEMENT = 1e-4
#: "none" for a rating that is shown: only what is proven sound on arrays is run on them.
#: "unchecked" for `hxcore check`, which makes its own comparison and tells the author.
Shortcuts: TypeAlias = Literal["none", "checked", "unchecked"]
shortcuts: ContextVar[Shortcuts] = ContextVar("shortcuts", default="checked")


@contextmanager
def with_shortcuts(allowed: Shortcuts) -> Iterator[None]:
    token = shortcuts.set(allowed)
    try:
        yield
    finally:
        shortcuts.reset(token)


class PluginFunction:
    """Arrays are tried only on a copy, so none is left in the state of a function of numbers."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        self._copy: FunctionCopy | None = None
        #: It cannot take a number, so one point is an array of one.
        self._needs_arrays = False

    @property
    def copy(self) -> FunctionCopy:
        """With nothing left in it from an earlier call."""
        if self._copy is None or self._copy.has_stored:
            self._copy = FunctionCopy(self.function)
        return self._copy

    def alone(self, run: Run, point: int) -> Array:
        """The truth at one point. What the function raises is raised."""
        if not self._needs_arrays:
            try:
                return run(self.function, point)
            except FAILURES:
                if not self._find_need_of_arrays(run, point):
                    raise
        return run(self.function, np.array([point])).squeeze(-1)

    def together(self, run: Run, count: int, inputs: Iterable[Array] = ()) -> Array | None:
        """The copy's answer for all the points, if the function agrees; otherwise None."""
        try:
            values = run(self.copy.function, None)
        except FAILURES:
            return None
        if values.shape[-1:] != (count,):
            return None
        if shortcuts.get() == "unchecked" and self._is_clean(run, None):
            return values
        return values if self.agrees(run, values, extremes(values, *inputs)) else None

    def agrees(self, run: Run, values: Array, points: Iterable[int]) -> bool:
        for point in points:
            try:
                same = are_close(self.alone(run, point), values[..., point])
            except FAILURES:
                same = not np.isfinite(values[..., point]).all()
            if not (same or self._find_need_of_arrays(run, point)):
                return False
            if not (same or self.agrees(run, values, [point])):
                return False
        return True

    def _find_need_of_arrays(self, run: Run, point: int) -> bool:
        """Whether it turns out to raise an error on a number, even a caught one, but not on an
        array of one."""
        if self._needs_arrays:
            return False
        self._needs_arrays = self._is_clean(run, np.array([point])) and not self._is_clean(
            run, point
        )
        return self._needs_arrays

    def _is_clean(self, run: Run, index: Any) -> bool:
        copy = self.copy
        with suppress(*FAILURES):
            with copy.watched():
                run(copy.function, index)
            return True
        return False


def for_all(
    function: Callable[..., Any], run: Run, count: int, inputs: Iterable[Array], *, trusted: bool
) -> Array:
    """Rows of values at every point. A row that only later points have is 0 at the others.

    A `trusted` function is one of hxcore's own, which its tests hold to be sound on arrays.
    """
    with np.errstate(all="ignore"):
        if trusted:
            return run(function, None)
        plugin = PluginFunction(function)
        if (values := plugin.together(run, count, inputs)) is not None:
            return values
        columns = [plugin.alone(run, point) for point in range(count)]
    return np.array(list(zip_longest(*columns, fillvalue=0.0)))


def are_close(first: Array, second: Array) -> bool:
    if np.size(first) != np.size(second):
        return False
    pairs = zip(np.ravel(first).tolist(), np.ravel(second).tolist(), strict=True)
    return all(isclose(a, b, rel_tol=_AGREEMENT) or (isnan(a) and isnan(b)) for a, b in pairs)


def extremes(*arrays: Array) -> list[int]:
    """The points where each row is least or greatest, which is where a reduction shows."""
    rows = (row for array in arrays for row in np.nan_to_num(np.atleast_2d(array)))
    return sorted({int(point) for row in rows for point in (row.argmin(), row.argmax())})
