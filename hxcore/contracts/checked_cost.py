"""Calls a cost model and checks its answer."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from hxcore.contracts.cost import CostModel, Equipment
from hxcore.contracts.origin import FAILURES, Origin, describe_exception
from hxcore.contracts.plugin_function import for_all
from hxcore.errors import InputError, PluginError
from hxcore.units import Array, Mask, magnitude


def checked_cost(
    model: CostModel, origin: Origin, equipment: Equipment
) -> tuple[dict[str, Array], Mask]:
    """Each item's cost, NaN where the model gives none outside its range; and where it holds."""
    who, count = f"plugin {origin.plugin!r}: cost model {model.name!r}", np.size(equipment.hairpins)
    names: dict[str, None] = {}

    def column(value: Any, what: str, shape: tuple[int, ...]) -> Array:
        try:
            plain = magnitude(value, "") if hasattr(value, "units") else value
            array = np.asarray(plain, dtype=float)
        except (TypeError, ValueError) as error:
            raise PluginError(f"{who} gave {what} as {error}. Expected plain numbers.") from None
        if array.shape not in ((), shape):
            raise PluginError(
                f"{who} gave {what} of shape {array.shape}. Expected one value for each exchanger."
            )
        return np.full(shape, array, dtype=float)

    def run(function: Callable[[Equipment], Any], index: Any) -> Array:
        """A row for each item met so far."""
        some = equipment if index is None else _part(equipment, index)
        answer = function(some)
        items = answer if isinstance(answer, Mapping) else {"exchanger": answer}
        names.update(dict.fromkeys(items))
        shape = np.shape(some.hairpins)
        return np.array([column(items.get(n, 0), f"the cost of {n}", shape) for n in names])

    def holds(function: Callable[[Equipment], Any], index: Any) -> Array:
        some = equipment if index is None else _part(equipment, index)
        return column(function(some), "its range", np.shape(some.hairpins))[None]

    with _blamed(who):
        inputs = [equipment.area.magnitude, equipment.hairpins]
        costs = for_all(model.function, run, count, inputs, trusted=origin.built_in)
        inside = np.ones(count, dtype=bool)
        if model.valid is not None:
            inside = for_all(model.valid, holds, count, inputs, trusted=origin.built_in)[0] != 0
    items = {}
    for name, cost in zip(names, costs, strict=True):
        sound = np.isfinite(cost) & (cost >= 0)
        if (inside & ~sound).any():
            raise PluginError(
                f"{who} gave {cost[inside & ~sound][0]:g} for {name}, within its stated range. "
                "Expected a finite cost that is not negative."
            )
        items[str(name)] = np.where(sound, cost, np.nan)
    if not items:
        raise PluginError(f"{who} gave no item. Expected at least one cost.")
    return items, inside


@contextmanager
def _blamed(who: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except FAILURES as error:
        raise PluginError(f"{who} failed: {describe_exception(error)}") from error


def _part(equipment: Equipment, index: Any) -> Equipment:
    values = {name: v[index] for name, v in vars(equipment).items() if getattr(v, "ndim", 0)}
    return replace(equipment, **values)
