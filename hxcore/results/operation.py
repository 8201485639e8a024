"""What an exchanger does at many operating points."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from hxcore import display
from hxcore.units import Mask, Quantity

if TYPE_CHECKING:
    import pandas

#: How each value is displayed.
_KINDS = {
    "flow": "flow",
    "inlet": "temperature",
    "outlet": "temperature",
    "outlet_quality": "number",
    "pressure_drop": "pressure_drop",
}


@dataclass(frozen=True, kw_only=True)
class StreamOperation:
    """One stream at each point. A gap in its flow is 0, and in its inlet, the study's inlet."""

    flow: Quantity
    inlet: Quantity
    outlet: Quantity
    outlet_quality: Quantity
    pressure_drop: Quantity


@dataclass(frozen=True, kw_only=True, repr=False)
class Operation:
    """Each value is an array, in the shape of the points, for the fouled exchanger.

    Attributes:
        duty: the heat moved.
        hot: its `flow`, `inlet`, `outlet`, `outlet_quality` and `pressure_drop`.
        cold: the same.
        in_range: False where a point could not be solved, or lies outside the model's range.
    """

    duty: Quantity
    hot: StreamOperation
    cold: StreamOperation
    in_range: Mask
    _labels: Any = field(default=None, compare=False)

    def table(self, *, units: str = "si") -> pandas.DataFrame:
        """A row for each point, headed as a sweep's table is. A DataFrame's index is kept.

        Args:
            units: "si", "metric" or "us".
        """
        import pandas

        values = [("duty", self.duty, "duty")] + [
            (f"{side} {name.replace('_', ' ')}", getattr(getattr(self, side), name), kind)
            for side in ("hot", "cold")
            for name, kind in _KINDS.items()
        ]
        columns = {}
        with display.using(units):
            for name, value, kind in values:
                label = display.unit(kind).label
                heading = f"{name} [{label}]" if label else name
                columns[heading] = np.ravel(display.converted(value, kind))
        index = None if self._labels is None else self._labels.index
        table = pandas.DataFrame(columns | {"in range": np.ravel(self.in_range)}, index=index)
        return table if index is None else pandas.concat([self._labels, table], axis=1)

    def __repr__(self) -> str:
        return f"<Operation: {self.in_range.size:,} points, {self.in_range.sum():,} in range>"
