"""How near a stream is to running out of pressure: by choking, or by flashing."""

import numpy as np

from hxcore.thermal.fluid import GAS
from hxcore.thermal.service import COLD, BalancedStream
from hxcore.units import Array


def choking(stream: BalancedStream, mass_flux: Array, density: Array, losses: Array) -> Array:
    """How near a stream with vapour is to choking, which it does from 1.

    Isothermal flow, with s = G²/(ρ p) at the least `density`, chokes when s ≥ 1 or when its
    velocity heads K reach (1 − s)/s + ln s. Times s, that is K s + s − s ln s ≥ 1. With two phases,
    or from the outlet's pressure, only the first test is made.
    """
    pressure = stream.fluid.pressure
    momentum: Array = mass_flux**2 / (density * pressure)
    if stream.fluid.changes_phase or stream.stated_at_outlet:
        return momentum
    heads = 2 * losses / pressure * stream.mean_density / density
    return heads + momentum * (1 - np.log(np.minimum(momentum, 1)))  # type: ignore[no-any-return]


def pressure_to_lose(stream: BalancedStream, side: int, extreme_outlet: Array) -> Array:
    """The drop that would bring a liquid to its vapour pressure, or any other stream to zero."""
    fluid = stream.fluid
    subcooled = fluid.changes_phase & (stream.outlet < fluid.bubble - 1e-6)
    if GAS in fluid.tables and not np.any(subcooled):
        return np.full_like(extreme_outlet, fluid.pressure)
    hottest = extreme_outlet if side == COLD else np.full_like(extreme_outlet, stream.outlet)
    # A sub-bank that boils at the inlet pressure is a range violation of its own.
    hottest = np.where(hottest >= fluid.bubble, stream.outlet, hottest)
    left = np.maximum(fluid.pressure - fluid.vapour_pressure(hottest), 1e-9)
    return np.where(subcooled | (GAS not in fluid.tables), left, fluid.pressure)
