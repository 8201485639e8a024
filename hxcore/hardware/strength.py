"""A screening check of pipe walls against pressure. It is no design to any pressure code."""

from typing import NamedTuple

import numpy as np

from hxcore.units import Array

#: Pipe may leave the mill this fraction of its nominal wall.
MILL_TOLERANCE = 0.875
#: The demand on a wall that is hotter than its stress is known for. No thickness passes.
UNKNOWN_STRENGTH = 1e6
_POISSON = 0.3
_COLLAPSE_SAFETY = 3.0


class Wall(NamedTuple):
    """Pipes, with their corrosion allowance and their allowable stress when at their hottest."""

    outside: Array
    thickness: Array
    corrosion: Array | float
    stress: Array
    modulus: Array


def wall_for_internal(pressure: float, outside: Array, stress: Array) -> Array:
    """Hoop stress in a pipe. Pressures are above the atmosphere's.

    Boardman's formula holds to a wall of a sixth of the diameter, where Lamé's overtakes it.
    """
    boardman = pressure / (2 * (stress + 0.4 * pressure))
    load = pressure / stress
    lame = (1 - np.sqrt(np.maximum(1 - load, 0) / (1 + load))) / 2
    return outside * np.maximum(boardman, lame)  # type: ignore[no-any-return]


def wall_for_external(pressure: float, outside: Array, stress: Array, modulus: Array) -> Array:
    """Against the elastic collapse of a long tube and against crushing, which weaken each other.

    The two allowable pressures add as reciprocals, as in Rankine's rule for struts. If either
    alone needs t/D = e or c, together they need the root of x³ = c x² + e³ (Cardano).
    """
    half = _COLLAPSE_SAFETY * pressure * (1 - _POISSON**2) / (4 * modulus)
    third = pressure / (6 * stress)
    middle, spread = third**3 + half, np.sqrt(half * (half + 2 * third**3))
    return outside * (third + np.cbrt(middle + spread) + np.cbrt(middle - spread))


def wall_utilisation(tube: float, annulus: float, inner: Wall, outer: Wall) -> Array:
    """The wall needed over the wall there is, for the worse pipe.

    `tube` and `annulus` are gauge pressures, and each acts with the other side empty. The inner
    pipe corrodes on both faces.
    """
    needed = np.maximum(
        wall_for_internal(tube, inner.outside, inner.stress),
        wall_for_external(annulus, inner.outside, inner.stress, inner.modulus),
    )
    shell = wall_for_internal(annulus, outer.outside, outer.stress)
    utilisation = np.maximum(
        (needed + 2 * inner.corrosion) / inner.thickness,
        (shell + outer.corrosion) / outer.thickness,
    )
    return utilisation / MILL_TOLERANCE
