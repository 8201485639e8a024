"""Calls a rule or an objective, and checks its answer."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from hxcore.contracts.candidates import Candidates, Source
from hxcore.contracts.origin import FAILURES, Origin, describe_exception
from hxcore.contracts.plugin_function import are_close, extremes
from hxcore.contracts.rule import Objective, Rule
from hxcore.errors import InputError, PluginError
from hxcore.units import Array, Mask, magnitude


def who(record: Rule | Objective, origin: Origin) -> str:
    kind = "rule" if isinstance(record, Rule) else "objective"
    return f"plugin {origin.plugin!r}: {kind} {record.name!r}"


def checked_rule(rule: Rule, origin: Origin, candidates: Candidates, count: int) -> Mask:
    """Where the rule holds."""
    name = who(rule, origin)

    def truth(answer: Any) -> Any:
        if hasattr(answer, "units") or np.asarray(answer, dtype=_kind(answer)).dtype.kind != "b":
            raise PluginError(
                f"{name} returned {repr(answer)[:60]}. Expected True or False for each candidate."
            )
        return np.asarray(answer)

    return _for_each(name, rule.holds, truth, candidates, count, origin)  # type: ignore[no-any-return]


def checked_message(rule: Rule, origin: Origin, candidate: Candidates) -> list[str]:
    """What the rule says of one candidate that breaks it."""
    message = rule.message
    if isinstance(message, str):
        return [message]

    def sentences(candidate: Candidates) -> list[str]:
        told = message(candidate)
        return [told] if isinstance(told, str) else [str(each) for each in told]

    return _call(who(rule, origin), sentences, candidate)  # type: ignore[no-any-return]


def checked_objective(
    objective: Objective, origin: Origin, candidates: Candidates, count: int
) -> Array:
    """Its values, in its unit. They are not yet known to be finite."""
    name, unit = who(objective, origin), objective._physical_unit

    def numbers(answer: Any) -> Any:
        try:
            plain = magnitude(answer, unit) if unit or hasattr(answer, "units") else answer
            if np.asarray(plain).dtype.kind not in "biuf":
                raise TypeError(repr(answer)[:60])
        except (TypeError, ValueError) as error:
            expected = f"a quantity in {objective.unit}" if unit else "plain numbers"
            raise PluginError(f"{name} returned {error}. Expected {expected}.") from None
        return np.asarray(plain, dtype=float)

    return _for_each(name, objective.function, numbers, candidates, count, origin)  # type: ignore[no-any-return]


def _kind(answer: Any) -> Any:
    """A ragged list must not stop NumPy."""
    ragged = isinstance(answer, list | tuple) and any(np.ndim(each) for each in answer)
    return object if ragged else None


def _call(name: str, function: Callable[[Candidates], Any], candidates: Candidates) -> Any:
    try:
        with np.errstate(all="ignore"):
            return function(candidates)
    except InputError as error:
        raise error if isinstance(error, PluginError) else InputError(f"{name}: {error}") from None
    except FAILURES as error:
        hint = ""
        if "truth value" in str(error):
            hint = " Its values are arrays: use &, | and ~ in place of and, or and not."
        raise PluginError(f"{name} failed: {describe_exception(error)}{hint}") from error


def _for_each(
    name: str,
    function: Callable[[Candidates], Any],
    convert: Callable[[Any], Any],
    candidates: Candidates,
    count: int,
    origin: Origin,
) -> Any:
    """A company's answer for many must be what it gives for each alone, at the extremes."""
    source = _Recorded(candidates._source)

    def answer(source: "_Recorded", count: int) -> Any:
        value = convert(_call(name, function, Candidates(source, candidates._read)))
        for signal in source.raised:  # A bare `except` caught what was meant for hxcore.
            raise signal
        # One value is right only from a function that read nothing that varies.
        if value.shape == () and (count == 1 or not any(candidates._read.values())):
            return np.full(count, value)
        if value.shape != (count,):
            raise PluginError(
                f"{name} returned the shape {value.shape} for {count:,} candidates. "
                "Expected one value for each."
            )
        return value

    together = answer(source, count)
    if origin.built_in or count == 1:
        return together
    for row in extremes(together * 1.0, *source.columns):
        if not are_close(answer(replace(source, row=row), 1) * 1.0, together[row] * 1.0):
            raise PluginError(
                f"{name} gives one answer for a candidate alone, and another among others. Its "
                "values are arrays, and each candidate must stand by itself: look for max, min, "
                "sum, any or a caught error, and use np.maximum, np.where, & and |."
            )
    return together


@dataclass
class _Recorded:
    """Keeps what is read, so that one `row` can be asked about again at no cost."""

    source: Source
    row: int | None = None
    known: dict[object, Any] = field(default_factory=dict)
    raised: list[BaseException] = field(default_factory=list)

    def _once(self, key: object, make: Callable[[], Any]) -> Any:
        if key not in self.known:
            try:
                self.known[key] = make()
            except BaseException as error:
                self.raised += [] if isinstance(error, Exception) else [error]
                raise
        return self.known[key]

    def value(self, path: tuple[str, ...], name: str) -> Any:
        value = self._once((path, name), partial(self.source.value, path, name))
        is_whole = self.row is None or not isinstance(value, np.ndarray)
        return value if is_whole else value[[self.row]]

    def rerated(self, **how: Any) -> "_Recorded | None":
        def other() -> "_Recorded | None":
            found = self.source.rerated(**how)
            return None if found is None else _Recorded(found, raised=self.raised)

        found = self._once(str(how), other)
        return found and replace(found, row=self.row)  # type: ignore[no-any-return]

    @property
    def columns(self) -> list[Array]:
        """The numbers that were read, where there is one for each candidate."""
        arrays = (each for each in self.known.values() if isinstance(each, np.ndarray))
        return [each * 1.0 for each in arrays if each.ndim == 1 and each.dtype.kind in "fib"]
