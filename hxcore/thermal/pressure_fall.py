"""The pressure along a stream that changes phase, and what it does to the stream's curve.

The curve is that of the stated pressure. Its two-phase part is shifted to the local boiling point,
and its vapour swells as 1/p. Every other property, and every enthalpy, stays the curve's.
"""

from dataclasses import dataclass

import numpy as np

from hxcore.columns import Columns
from hxcore.units import Array, Integers

#: Points of a profile, as shares of the enthalpy that a sub-bank's two phases take or give.
KNOTS = np.linspace(0, 1, 13)


@dataclass
class PressureFall(Columns):
    """By stream, knot, sub-bank and row. An axis of length 1 holds for all."""

    shift: Array  #: the stated boiling point less the local one, K
    swelling: Array  #: the stated pressure over the local one

    @classmethod
    def uniform(cls, shifts: Array) -> "PressureFall":
        shift = np.zeros((2, len(KNOTS), 1, 1)) + shifts[:, None, None, None]
        return cls(shift, np.ones_like(shift))

    def at(self, row: Integers, sub_bank: Integers, progress: Array) -> Array:
        """The shift and the swelling, each by stream and point. `progress` is among `KNOTS`."""
        place = progress * (len(KNOTS) - 1)
        knot = np.minimum(place.astype(np.int64), len(KNOTS) - 2)
        cell = np.minimum(sub_bank, self.shift.shape[2] - 1), np.minimum(row, len(self) - 1)
        before, after = ((np.array([[0], [1]]), each, *cell) for each in (knot, knot + 1))
        both = self.shift, self.swelling
        return np.array([v[before] + (place - knot) * (v[after] - v[before]) for v in both])

    @property
    def relief(self) -> tuple[float, float]:
        """The most that it raises the hot stream and lowers the cold one, K."""
        return max(-float(self.shift[0].min()), 0.0), max(float(self.shift[1].max()), 0.0)
