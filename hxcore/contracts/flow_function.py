"""Runs a correlation's function: on intervals for bounds, and on arrays where that is sound.

The ways to rate many points, fastest first:

1. The function on arrays, once it is proven to treat each point alone: a run on intervals met no
   `if`, reduction or error, and stored nothing.
2. A copy on arrays, or on exact intervals once for each way through its `if`s. Each call is held to
   the function itself, at the extremes and in each branch.
3. The function, one point at a time. A rating that is shown never takes the second way.
"""

from collections.abc import Callable, Iterator
from contextlib import nullcontext, suppress
from dataclasses import fields
from functools import partial
from typing import Any

import numpy as np

from hxcore.contracts.flow import FLOW_UNITS, Flow, names_read, part_of, si_value, with_values
from hxcore.contracts.origin import FAILURES
from hxcore.contracts.plugin_function import PluginFunction, Run, extremes, shortcuts
from hxcore.contracts.properties import Properties
from hxcore.intervals.arithmetic import Bounds, Unsupported
from hxcore.intervals.interval import Branch, Interval, Shape, branches
from hxcore.units import Array, Quantity, magnitude, quantity


class FlowFunction(PluginFunction):
    """`unit` is that of the answer, or None for True or False; `convert` checks an answer.

    A `trusted` function is one of hxcore's own, which its tests hold to be sound on arrays.
    """

    def __init__(
        self,
        function: Callable[[Flow], Any],
        unit: str | None,
        convert: Callable[[Any], Array],
        *,
        trusted: bool,
    ) -> None:
        super().__init__(function)
        self._unit, self._convert, self._trusted = unit, convert, trusted
        #: By kind of flow: whether it is proven to treat each point alone.
        self._proven: dict[object, bool] = {}
        self._ways = [self._on_arrays, self._by_branches]

    def run_on(self, flow: Flow) -> Run:
        def run(function: Callable[[Flow], Any], index: Any) -> Array:
            answer = self._convert(function(flow if index is None else part_of(flow, index)))
            # Raise again what a read raised, in case a bare `except` caught it.
            for name in names_read(flow) & {"path_length", "path_hairpins", "leg_length"}:
                si_value(flow, name)
            return answer if np.ndim(index) == 0 else np.broadcast_to(answer, len(index))

        return run

    @property
    def gives_all(self) -> bool:
        """Whether a NaN from `quickly` is the function's own answer."""
        return self._ways[:1] != [self._by_branches]

    def quickly(self, flow: Flow, count: int) -> Array | None:
        """Every point's value; None if each must be asked alone."""
        kind = flow.channel, flow.phase, flow.heating
        if self._trusted or self._proven.get(kind):
            with suppress(*FAILURES):
                return self._convert(self.function(flow)) + np.zeros(count)
            return None
        is_shown = shortcuts.get() == "none"
        if kind not in self._proven:  # The first call also finds whether it can take numbers.
            self._proven[kind] = self._is_elementwise(flow, count)
        elif is_shown:
            return None
        while self._ways:
            if (values := self._ways[0](flow, count)) is not None:
                return None if is_shown and not self._proven[kind] else values
            self._ways, self._proven[kind] = self._ways[1:], False
        return None

    def _is_elementwise(self, flow: Flow, count: int) -> bool:
        if np.ndim(getattr(getattr(flow.saturation, "vapour", None), "density", 0)):
            return False  # A mixture's arrays are no intervals, so their use is not seen.
        copy = self.copy
        with suppress(Unsupported):
            branch, ends = next(self._branches(_exact_intervals(flow), count))
            is_sound = ends is not None and not (branch.for_scalars or copy.has_stored)
            return is_sound and self._ways[:1] == [self._on_arrays]
        return False

    def _on_arrays(self, flow: Flow, count: int) -> Array | None:
        def run(function: Callable[[Flow], Any], index: Any) -> Array:
            answer = self.run_on(flow)(function, index)
            return answer + np.zeros(count) if index is None else answer

        return self.together(run, count, [si_value(flow, "reynolds")])

    def _by_branches(self, flow: Flow, count: int) -> Array | None:
        values, telling = np.full(count, np.nan), []
        with suppress(Unsupported):
            for branch, ends in self._branches(_exact_intervals(flow), count):
                if ends and np.result_type(ends.low).kind in ("b" if self._unit is None else "fi"):
                    np.copyto(values, ends.low, where=branch.points)
                if (known := np.flatnonzero(branch.points & np.isfinite(values))).size:
                    telling += known[extremes(values[known])].tolist()
            return values if self.agrees(self.run_on(flow), values, telling) else None
        return None

    def enclosure(self, flow: Flow, shape: Shape) -> Bounds:
        """The least and the most that it can give within the intervals; NaN where unknown."""
        low, high = np.full(shape, np.inf), np.full(shape, -np.inf)
        with suppress(Unsupported), np.errstate(all="ignore"):
            for branch, ends in self._branches(flow, shape):
                ends = ends or Bounds(np.nan, np.nan)
                if np.iscomplexobj(ends.low):
                    raise Unsupported
                np.minimum(low, ends.low, out=low, where=branch.points)
                np.maximum(high, ends.high, out=high, where=branch.points)
            return Bounds(low, high)
        return Bounds(np.full(shape, np.nan), np.full(shape, np.nan))

    def _branches(self, flow: Flow, shape: Shape) -> Iterator[tuple[Branch, Bounds | None]]:
        def run() -> Any:
            copy = self.copy
            with nullcontext() if self._trusted else copy.watched():
                answer = copy.function(flow)
            return answer if self._unit is None else magnitude(answer, self._unit)

        return branches(run, shape, whole_arrays=self._trusted)


def _exact_intervals(flow: Flow) -> Flow:
    def value(name: str) -> Interval:
        return Interval(si_value(flow, name))

    def properties_at(temperature: Quantity) -> Properties:
        kelvin = magnitude(temperature, "K")
        found = flow.properties_at(quantity(getattr(kelvin, "ends", [kelvin])[0], "K"))
        known = {field.name: getattr(found, field.name) for field in fields(found)}
        return Properties(
            **{name: Quantity(Interval(q.m), q.u) for name, q in known.items() if q is not None}
        )

    return with_values(flow, {name: partial(value, name) for name in FLOW_UNITS}, properties_at)
