"""A surface with its parameters given, whose every answer is checked."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from hxcore.contracts.checked_correlation import CheckedCorrelation
from hxcore.contracts.correlation import Prediction
from hxcore.contracts.flow import Channel
from hxcore.contracts.origin import FAILURES, Origin, describe_exception
from hxcore.contracts.parameters import bound
from hxcore.contracts.plugin_function import for_all
from hxcore.contracts.surface import Surface
from hxcore.errors import InputError, PluginError, suggestion
from hxcore.units import Array, magnitude, quantity

#: What a surface's shape may give, and the SI unit of each; None for a plain number.
SHAPE_UNITS = {
    "outside_area": "m",
    "inside_area": "m",
    "outside_metal": "m^2",
    "inside_metal": "m^2",
    "height": "m",
    "fin_count": None,
    "fin_thickness": "m",
    "wall_factor": None,
    "fits": None,
}


class CheckedSurface:
    """`values` holds each parameter as an SI quantity or a plain number."""

    def __init__(self, record: Surface, origin: Origin, values: Mapping[str, Any]) -> None:
        self.record, self.origin, self.values = record, origin, dict(values)
        self.bound_correlations = [
            CheckedCorrelation(bound(each, values), origin) for each in record.correlations
        ]

    def correlations(self, prediction: Prediction, channel: Channel) -> list[CheckedCorrelation]:
        return [
            each
            for each in self.bound_correlations
            if each.record.predicts == prediction and channel in each.record.channels
        ]

    def changes(self, channel: Channel) -> bool:
        """Whether the correlations for a plain pipe no longer hold in this channel."""
        return any(channel in each.channels for each in self.record.correlations)

    def shape(self, bore: Array, outside: Array) -> dict[str, Array]:
        """Every key of `SHAPE_UNITS`, in SI units, for inner pipes of these diameters."""
        function = self.record.shape or (lambda *_, **__: {})

        def run(function: Callable[..., Any], index: Any) -> Array:
            at = slice(None) if index is None else index
            return self._shape_rows(function, bore[at].copy(), outside[at].copy())

        rows = for_all(function, run, len(bore), [bore, outside], trusted=self.origin.built_in)
        found = dict(zip(SHAPE_UNITS, rows, strict=True))
        for name, value in found.items():
            if not (np.isfinite(value) & (value >= 0))[found["fits"] > 0].all():
                raise self._fault(
                    f"gave a negative or infinite {name}. Fix it, or say what `fits`."
                )
        if ((found["wall_factor"] == 0) & (found["fits"] > 0)).any():
            raise self._fault("gave a wall_factor of 0. Give the share of a plain wall's strength.")
        if ((found["fin_count"] > 0) & (found["fin_thickness"] * found["height"] == 0)).any():
            raise self._fault("gave a fin_count, so it must give their height and fin_thickness.")
        return found

    def _shape_rows(self, function: Callable[..., Any], bore: Any, outside: Any) -> Array:
        found = {
            name: np.full(bore.shape, float(name in ("fits", "wall_factor")))
            for name in SHAPE_UNITS
        }
        answer = self._call("shape", function, bore, outside)
        if not isinstance(answer, Mapping):
            raise self._fault('has a shape that must return a dict, such as {"height": …}.')
        for name, value in answer.items():
            if name not in SHAPE_UNITS:
                raise self._fault(f"gave {name!r}. {suggestion(str(name), SHAPE_UNITS)}")
            unit = SHAPE_UNITS[name]
            try:
                found[name][...] = magnitude(value, unit) if unit else value
            except (TypeError, ValueError):
                kind = f"a quantity in {unit}" if unit else "a plain value"
                raise self._fault(f"must give {name} as {kind}, one for each pipe.") from None
        return np.array(list(found.values()))

    def outline(self, bore: float, outside: float) -> list[Array]:
        """Each polygon's corners, in metres."""
        if self.record.outline is None:
            return []
        answer = self._call("outline", self.record.outline, bore, outside)
        try:
            return [np.array(polygon, dtype=float).reshape(-1, 2) for polygon in answer]
        except (TypeError, ValueError):
            raise self._fault(
                "has an outline that must return lists of (x, y) in metres."
            ) from None

    def _call(self, what: str, function: Callable[..., Any], bore: Any, outside: Any) -> Any:
        try:
            return function(quantity(bore, "m"), quantity(outside, "m"), **self.values)
        except InputError:
            raise
        except FAILURES as error:
            raise self._fault(f"failed in its {what}: {describe_exception(error)}.") from error

    def _fault(self, fault: str) -> PluginError:
        return PluginError(f"plugin {self.origin.plugin!r}: surface {self.record.name!r} {fault}")
