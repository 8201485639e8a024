"""The duty that given exchangers do, each at its own operating point."""

from dataclasses import replace

import numpy as np

from hxcore.hardware.banks import Banks
from hxcore.thermal.attainable_duty import CLOSEST
from hxcore.thermal.duty_split import attainable_duty
from hxcore.thermal.pressure_profile import settle
from hxcore.thermal.service import Service
from hxcore.thermal.transfer import Factors, Solution, required_area, solve_under_profile
from hxcore.units import Array, Integers

_DEEPEST = np.log(-np.log(1.01 * CLOSEST))
_SHALLOWEST = -30.0
_MOST_ITERATIONS = 80
_LOOSE = 0.02
#: A large exchanger truly comes near a pinch.
_PINCH = 2e-3


def simulate(
    service: Service, banks: Banks, factors: Factors | None = None, tolerance: float = 2e-5
) -> Service:
    """The service whose required area is each bank's, to a `tolerance`. Its outlets are ignored.

    It holds the pressure profile that goes with that duty.
    """
    given, service = factors or Factors.none(len(banks)), replace(service, fall=None, pinch=_PINCH)
    start = np.array([[-0.5], [1.0]]) + np.zeros(len(banks))

    def at_duty(some: Service, rows: Integers, tolerance: float) -> Service:
        own = banks.take(rows), given.take(rows)
        duty, start[:, rows] = _find_duty(some, *own, start[:, rows], tolerance)
        return some.with_duty(duty)

    def solve_rows(some: Service, rows: Integers) -> tuple[Service, Solution]:
        # The duty settles together with the profile.
        found = at_duty(some, rows, _LOOSE)
        return found, solve_under_profile(found, banks.take(rows), given.take(rows))

    if service.falling:
        service = replace(
            service, fall=settle(service, banks, solve_rows, None, 5 * tolerance).fall
        )
    return at_duty(service, np.arange(len(banks)), tolerance)


def _find_duty(
    service: Service, banks: Banks, factors: Factors, start: Array, tolerance: float
) -> tuple[Array, Array]:
    """The duty; and the depth and the slope to `start` from another time.

    The unknown is the depth ln z, where the duty is 1 − e^(−z) of the most possible. The logarithm
    of the area is nearly linear in it, from a tiny exchanger to a hugely oversized one, so secants
    serve. Each row stops by itself, and none depends on another.
    """
    rows, found, (depth, slope) = np.arange(len(banks)), start.copy(), start
    most = attainable_duty(service, banks, rows).most

    def excess_at(depth: Array) -> Array:
        part = service.take(rows).with_duty(-most[rows] * np.expm1(-np.exp(depth)))
        some = banks if len(rows) == len(banks) else banks.take(rows)
        return np.minimum(np.log(required_area(part, some, factors.take(rows)) / some.area), 50.0)

    low, high, last_depth, last = np.array([[-np.inf], [np.inf], [np.nan], [np.inf]]) * slope
    for iteration in range(_MOST_ITERATIONS):
        excess = excess_at(depth)
        low, high = np.where(excess <= 0, depth, low), np.where(excess > 0, depth, high)
        if iteration:
            secant = (excess - last) / np.where(depth == last_depth, np.inf, depth - last_depth)
            slope = np.where(secant > 0, secant, slope / 2)
        ahead = np.clip(depth - np.clip(excess / slope, -10, 10), _SHALLOWEST, _DEEPEST)
        is_within = (ahead >= low) & (ahead <= high)
        # The step ahead is still taken, and leaves far less than the tolerance.
        settled = ((np.abs(excess) < tolerance) | (ahead == depth)) & is_within
        # At a jump, such as the edge of a fouling band, keep to the side that the area can do.
        jumps = ~settled & ((high - low < tolerance / 100) | (iteration == _MOST_ITERATIONS - 1))
        found[:, rows] = (
            np.where(jumps, np.maximum(low, _SHALLOWEST), ahead),
            np.clip(slope, 0.1, 1e3),
        )
        going = ~(settled | jumps)
        if not going.any():
            break
        halve = (high - low < np.inf) & (~is_within | (np.abs(excess) > np.abs(last) / 2))
        ahead[halve] = (low[halve] + high[halve]) / 2
        state = rows, ahead, slope, low, high, depth, excess
        rows, depth, slope, low, high, last_depth, last = (each[going] for each in state)
    return -most * np.expm1(-np.exp(found[0])), found
