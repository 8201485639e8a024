"""One phase's properties at some temperatures, and how they are read between and beyond those."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hxcore.display import show
from hxcore.units import Array

#: A table is extrapolated, with a warning, by this share of its span, and at least by 10 K.
EXTRAPOLATION = 0.25


@dataclass(frozen=True)
class PropertyRows:
    """Viscosity is interpolated as ln μ against 1/T, and the others linearly in T. All is SI."""

    temperature: Array  #: rising
    columns: dict[str, Array]

    @property
    def varies(self) -> bool:
        return len(self.temperature) > 1

    @property
    def reach(self) -> tuple[float, float]:
        if not self.varies:
            return 0.0, np.inf
        margin = max(EXTRAPOLATION * np.ptp(self.temperature), 10.0)
        return max(self.temperature[0] - margin, 1.0), self.temperature[-1] + margin

    def at(self, key: str, temperature: Array) -> Array:
        column = self.columns[key]
        if not self.varies:
            return column[0] + 0 * temperature  # type: ignore[no-any-return]
        if key == "enthalpy":
            return _line(temperature, self.temperature, column)
        if key == "viscosity":
            return np.exp(_line(-1 / temperature, -1 / self.temperature, np.log(column)))
        return np.maximum(_line(temperature, self.temperature, column), column.min() / 2)  # type: ignore[no-any-return]

    def caveats(self, least: float, most: float) -> Iterator[str]:
        first, last = self.temperature[[0, -1]]
        beyond = [end for end in (least, most) if not first - 0.01 <= end <= last + 0.01]
        if self.varies and least <= most and beyond:
            yield (
                f"Its table runs from {show(first, 'temperature')} to "
                f"{show(last, 'temperature')}, and is extrapolated to "
                f"{' and '.join(show(end, 'temperature') for end in beyond)}."
            )


def _line(at: Array, known: Array, values: Array) -> Array:
    """Linear interpolation that goes straight on beyond the ends."""
    left = np.clip(known.searchsorted(at) - 1, 0, len(known) - 2)
    return values[left] + (at - known[left]) * (np.diff(values) / np.diff(known))[left]
