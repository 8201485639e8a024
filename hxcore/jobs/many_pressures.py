"""Operating points at so many pressures that a fluid's curve for each would take too long.

Each is solved at the three nearest of a fixed ladder of pressures, and interpolated. Where the
three do not lie on a smooth line, the ladder is refined, and in the end the point is solved at its
own pressure.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from hxcore.jobs.operating_points import INLET, OUTLET, QUALITY, Conditions, Outcome
from hxcore.units import Array

#: The first step of ln p.
STEP = 0.03
#: How far the parabola through the three may be from the line through the nearest two.
_STRAIGHTNESS = 4e-4


def across_pressures(
    given: Conditions,
    side: int,
    step: float,
    boiling_point: Callable[[Array], Array],
    solve: Callable[[Conditions], Outcome],
) -> Outcome:
    place = np.log(given.pressure[side]) / step
    rungs = np.round(place) + np.array([[-1], [0], [1]])
    if len(np.unique(place)) <= 2 * len(np.unique(rungs)):
        return solve(given)
    tried = given.take(np.tile(np.arange(len(given)), 3))
    tried.pressure[side] = np.exp(step * rungs).ravel()
    offset = place - rungs[1]
    weights = np.array([offset * (offset - 1) / 2, 1 - offset**2, offset * (offset + 1) / 2])
    # An inlet near saturation keeps its distance from it, and so its phase.
    boiling = boiling_point(tried.pressure[side]).reshape(3, -1)
    moves = np.nan_to_num(boiling - (weights * boiling).sum(axis=0))
    is_near = np.abs(given.inlet[side] - boiling[1]) < 2 * np.abs(moves).max(axis=0)
    tried.inlet[side] += (moves * is_near).ravel()

    each = solve(tried)
    duty, values = each.duty.reshape(3, -1), each.values.reshape(*each.values.shape[:2], 3, -1)
    in_range = each.in_range.reshape(3, -1)
    found = Outcome((weights * duty).sum(axis=0), (weights * values).sum(axis=2), in_range[1])
    scale = np.abs(found.values)
    scale[[INLET, OUTLET]] = np.abs(np.subtract(*found.values[INLET]))
    scale[QUALITY] = 1
    bend = np.abs(offset) * (1 - np.abs(offset)) / 2
    is_smooth = (bend * np.abs(np.diff(values, 2, axis=2)[:, :, 0]) <= _STRAIGHTNESS * scale).all(
        (0, 1)
    )
    is_smooth &= bend * np.abs(np.diff(duty, 2, axis=0)[0]) <= _STRAIGHTNESS * found.duty
    is_smooth &= (in_range == in_range[1]).all(axis=0) & ((duty > 0) == (duty[1] > 0)).all(axis=0)
    is_unsolved = np.isnan(values).all(axis=(0, 1, 2))
    if (rough := np.flatnonzero(~is_smooth & ~is_unsolved)).size:
        found.put(rough, across_pressures(given.take(rough), side, step / 4, boiling_point, solve))
    found.values[QUALITY] = np.clip(found.values[QUALITY], 0, 1)
    return replace(found, duty=np.maximum(found.duty, 0))
