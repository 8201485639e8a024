"""Fouling that follows a correlation, point by point."""

from collections.abc import Callable

import numpy as np

from hxcore.contracts.flow import names_read
from hxcore.thermal.passage import AT_WALL, Passage
from hxcore.units import Array, Integers, Mask

_MOST_ITERATIONS = 40


def settle_deposits(
    passages: list[tuple[int, Integers, Passage]],
    fouling: Array,
    factor: Array,
    first_walls: Array,
    solve: Callable[[Array], tuple[Array, Array]],
    tolerance: float,
) -> tuple[Mask, Mask]:
    """Calls `solve` until its walls give the fouling that it was last given. Tells where each law
    is then in range, and where it gives a number.

    `passages` are those of the streams that have a law. `solve` gives the walls, and the whole
    resistance on each stream's surface. A deposit shields its surface, so it takes secants.
    """

    def deposits(walls: Array) -> tuple[Array, Mask, bool]:
        found, inside, feels_wall = fouling.copy(), np.ones(fouling.shape, dtype=bool), False
        for side, at, passage in passages:
            law, flow = passage.stream.law, passage.flow(walls[side, at])
            assert law is not None
            inside[side, at] = law.inside(flow, len(at))
            found[side, at] = law.evaluate(flow, inside[side, at]) * factor[side, at]
            feels_wall |= bool(names_read(flow) & AT_WALL)
        return found, inside, feels_wall

    found, inside, feels_wall = deposits(first_walls)
    guess, slope, last = np.nan_to_num(found), np.zeros(fouling.shape), None
    for _ in range(_MOST_ITERATIONS):
        walls, whole = solve(guess)
        if feels_wall:
            found, inside, _ = deposits(walls)
        answer = np.nan_to_num(found)
        moving = (np.abs(answer - guess) > tolerance * whole).any(axis=0)
        if not moving.any():
            break
        if last is not None:
            moved = guess - last[0]
            slope = np.clip((answer - last[1]) / np.where(moved != 0, moved, np.inf), -1e3, 0.8)
        last = guess, answer
        guess = np.maximum(guess + moving * (answer - guess) / (1 - slope), 0.0)
    return inside & ~moving, ~np.isnan(found)
