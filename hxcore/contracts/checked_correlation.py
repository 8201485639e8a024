"""Calls a correlation and checks its answer, once for the whole array."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from hxcore.contracts.correlation import RETURNS, Correlation
from hxcore.contracts.flow import Flow, names_read, part_of, si_value
from hxcore.contracts.flow_function import FlowFunction
from hxcore.contracts.origin import FAILURES, Origin, describe_exception
from hxcore.errors import InputError, PluginError
from hxcore.intervals.arithmetic import Bounds
from hxcore.units import Array, Integers, Mask, magnitude


class Predicted(NamedTuple):
    """Values in SI, NaN where a correlation gives nothing usable outside its range."""

    value: Array
    inside: Mask
    choice: Integers  #: which correlation of a list gave the value


class CheckedCorrelation:
    """A correlation whose every answer is checked for dimension, shape, sign and finiteness."""

    def __init__(self, record: Correlation, origin: Origin) -> None:
        self.record = record
        self.origin = origin
        self._bounds = record._bounds()
        self._expected, self.unit = RETURNS[record.predicts]
        own = partial(FlowFunction, trusted=origin.built_in)
        self._function = own(record.function, self.unit, self._magnitude)
        self._valid = own(record.valid, None, self._truth) if callable(record.valid) else None
        stated = record.scatter
        self._scatter = own(stated, "", self._fraction) if callable(stated) else stated

    def enclosure(self, flow: Flow, shape: tuple[int, ...]) -> Bounds:
        """The least and the most that it gives for a flow of intervals; NaN where unknown."""
        return self._function.enclosure(flow, shape)

    def inside(self, flow: Flow, count: int) -> Mask:
        """Where the flow is within the stated range."""
        inside = np.ones(count, dtype=bool)
        if self._valid:
            return self._apply(self._valid, flow, inside) != 0  # type: ignore[no-any-return]
        for name, (low, high) in self._bounds.items():
            names_read(flow).add(name)
            value = si_value(flow, name)
            inside &= (value >= low) & (value <= high)
        return inside

    def evaluate(self, flow: Flow, inside: Mask) -> Array:
        value = self._apply(self._function, flow, inside)
        is_film = self.unit.startswith("W")
        sound = np.isfinite(value) & (value > 0 if is_film else value >= 0)
        if sound.all():
            return value
        faulty = np.flatnonzero(inside & ~sound)
        if faulty.size:
            raise self._fault(
                f"returned {value[faulty[0]]:g} {self.unit} {_where(flow, faulty[0])}, within its "
                f"stated range. Expected {self._expected} that is finite and "
                f"{'positive' if is_film else 'not negative'}: fix it, or narrow `valid`."
            )
        return np.where(sound, value, np.nan)

    def scatter(self, flow: Flow, count: int) -> Array:
        """The relative standard deviation at each point; NaN where none is stated."""
        if not isinstance(self._scatter, FlowFunction):
            return np.full(count, np.nan if self._scatter is None else self._scatter, dtype=float)
        value = self._apply(self._scatter, flow, np.zeros(count, dtype=bool))
        sound = (value >= 0) & (value < 1)
        if not sound.all() and (faulty := self.inside(flow, count) & ~sound).any():
            self._apply(self._scatter, flow, faulty)  # An exception tells more than its NaN.
            point = int(faulty.argmax())
            raise self._fault(
                f"gave a scatter of {value[point]:g} {_where(flow, point)}, within its stated "
                "range. Expected a fraction from 0 to below 1."
            )
        return np.where(sound, value, np.nan)

    def _apply(self, function: FlowFunction, flow: Flow, required: Mask) -> Array:
        with np.errstate(all="ignore"):
            values = function.quickly(flow, len(required))
            if values is None:
                return self._point_by_point(function, flow, required)
            if not function.gives_all and (left := np.flatnonzero(np.isnan(values))).size:
                values[left] = self._point_by_point(function, part_of(flow, left), required[left])
        return values

    def _point_by_point(self, function: FlowFunction, flow: Flow, required: Mask) -> Array:
        """Call a function once for each distinct input."""
        run = function.run_on(flow)
        while True:
            read = sorted(names_read(flow))
            inputs = np.column_stack([required, *(si_value(flow, name) for name in read)])
            _, first, inverse = np.unique(inputs, axis=0, return_index=True, return_inverse=True)
            values = np.full(len(first), np.nan)
            for place, point in enumerate(first):
                try:
                    value = function.alone(run, point)
                except PluginError:
                    raise
                except InputError as error:
                    raise InputError(f"correlation {self.record.name!r}: {error}") from error
                except FAILURES as error:
                    if required[point]:
                        raise self._failure(function, flow, point, error) from error
                    value = np.array(np.nan)
                if value.size != 1:
                    raise self._fault(f"returned shape {value.shape} for one point. Expected one.")
                values[place] = value.item()
                if len(names_read(flow)) > len(read):
                    break  # A branch read more, so the points may differ in more.
            else:
                return values[inverse.ravel()]

    def _failure(
        self, function: FlowFunction, flow: Flow, point: int, error: BaseException
    ) -> PluginError:
        try:  # A function written for arrays is best described by how it fails on them.
            function.run_on(flow)(function.copy.function, np.array([point]))
        except PluginError as fault:
            return fault
        except FAILURES as on_arrays:
            error = error if "scalar" in str(on_arrays) else on_arrays
        return self._fault(
            f"failed {_where(flow, point)}: {describe_exception(error)}. Expected {self._expected}."
        )

    def _magnitude(self, answer: Any) -> Array:
        try:
            value = np.asarray(magnitude(answer, self.unit))
            if value.ndim > 1:
                raise ValueError(f"an array of shape {value.shape}")
            if value.dtype.kind == "c":
                value = np.where(value.imag == 0, value.real, np.nan)
            return value.astype(float, copy=False)
        except (TypeError, ValueError) as error:
            raise self._fault(
                f"returned {error}. Expected {self._expected}, as a quantity in {self.unit}."
            ) from None

    def _fraction(self, answer: Any) -> Array:
        try:
            return np.asarray(answer.m_as("") if hasattr(answer, "m_as") else answer, dtype=float)
        except (TypeError, ValueError):
            raise self._fault("has a `scatter` function that must return plain numbers.") from None

    def _truth(self, answer: Any) -> Array:
        value = np.asarray(answer)
        if value.dtype.kind != "b":
            raise self._fault("has a `valid` function that must return True or False per point.")
        return value.astype(float)

    def _fault(self, fault: str) -> PluginError:
        return PluginError(
            f"plugin {self.origin.plugin!r}: correlation {self.record.name!r} {fault}"
        )


def _where(flow: Flow, point: int) -> str:
    reynolds, prandtl = (si_value(flow, name)[point] for name in ("reynolds", "prandtl"))
    return f"in the {flow.channel} at Re {reynolds:.5g} and Pr {prandtl:.4g}"


def predict(correlations: Sequence[CheckedCorrelation], flow: Flow, count: int) -> Predicted:
    """At each point, the first correlation that is in range; failing that, the very first."""
    choice = np.zeros(count, dtype=np.int64)
    inside = correlations[0].inside(flow, count)
    for number, correlation in enumerate(correlations[1:], start=1):
        takes = ~inside & correlation.inside(flow, count)
        choice[takes] = number
        inside = inside | takes
    if not choice.any():
        return Predicted(correlations[0].evaluate(flow, inside), inside, choice)
    value = np.empty(count)
    for number in np.unique(choice):
        points = np.flatnonzero(choice == number)
        value[points] = correlations[number].evaluate(part_of(flow, points), inside[points])
    return Predicted(value, inside, choice)
