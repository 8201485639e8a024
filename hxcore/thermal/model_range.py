"""Where a rating leaves what the model covers."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hxcore.thermal.fluid import GAS, LIQUID
from hxcore.thermal.pressure_drop import Ratings
from hxcore.thermal.service import COLD, HOT, Service
from hxcore.units import Array, Mask

#: The share of its temperature difference that a condensing stream's pressure drop may take.
MOST_NARROWING = 0.05
#: How far the coldest wall may be below a freezing point, K.
MOST_FROST = 10.0


def saturation_shift(service: Service, side: int, ratings: Ratings) -> Array:
    """How far the pressure drop lowers the saturation temperature, K."""
    return service.streams[side].fluid.saturation_shift(ratings.pressure_drop[side])


class RangeViolation(NamedTuple):
    """A way of leaving what the model covers. Unless it `counts`, it only warns."""

    fault: str
    side: int
    where: Mask
    counts: bool = True


def range_violations(service: Service, ratings: Ratings) -> Iterator[RangeViolation]:
    transfer = ratings.transfer
    for side, stream in enumerate(service.streams):
        fluid, stated = stream.fluid, stream.pressure_is_stated
        yield RangeViolation("film", side, ~transfer.film_in_range[side])
        yield RangeViolation("friction", side, ~transfer.friction_in_range[side])
        yield RangeViolation("fittings", side, ~ratings.fittings_in_range[side])
        yield RangeViolation("fouling", side, ~transfer.fouling_in_range[side])
        outlet, (low, high) = transfer.extreme_outlet[side], fluid.data_range
        yield RangeViolation("properties", side, (outlet < low - 1e-6) | (outlet > high + 1e-6))
        if side == HOT and LIQUID in fluid.tables:
            # A touch of ice at one end only warrants advice.
            wall = np.minimum(transfer.mean_wall[side], transfer.extreme_wall[side] + MOST_FROST)
            yield RangeViolation("wall-freezing", side, wall < fluid.freezing_point)
        if fluid.changes_phase:
            is_narrowed = (side == HOT) != stream.stated_at_outlet
            if is_narrowed and side not in service.falling:
                shift = saturation_shift(service, side, ratings)
                narrowed = shift > MOST_NARROWING * transfer.two_phase_difference[side]
                yield RangeViolation("saturation-shift", side, narrowed, stated)
        elif side == COLD and LIQUID in fluid.tables:
            yield RangeViolation("sub-bank-phase", side, outlet > fluid.bubble + 1e-6, stated)
            yield RangeViolation(
                "wall-boiling", side, transfer.extreme_wall[side] > fluid.bubble, stated
            )
        elif side == HOT and GAS in fluid.tables:
            yield RangeViolation("sub-bank-phase", side, outlet < fluid.dew - 1e-6, stated)
