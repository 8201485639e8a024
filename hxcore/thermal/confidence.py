"""The chance that candidates meet their duty, without sampling.

With a log-normal factor e^(σz) on each film and fouling, and flows and inlets t standard
deviations along their worst direction, the required area is

    A/A₀ = G(t) [1 + Σ share (e^(σz) − 1)].

A film's share is found by rating its stations again, so it counts fins, and a film that grows with
the flux. The largest term is integrated in closed form, and the rest by quadrature.
"""

import math
from dataclasses import dataclass
from functools import cache
from statistics import NormalDist

import numpy as np

from hxcore.columns import Columns
from hxcore.units import Array, Mask

#: Where G is rated. Beyond them it is held.
DEVIATIONS = np.linspace(-2.4, 3.2, 8)
SOURCES = tuple(
    f"{stream}.{source}"
    for source in ("film", "fouling", "properties", "flow", "inlet")
    for stream in ("hot", "cold")
)
_POINTS = 256


@dataclass
class AreaErrors(Columns):
    """How far out each candidate's required area may be."""

    share: Array  #: of the hot and the cold film, then of their fouling
    spread: Array  #: σ of each
    variance: Array  #: of ln A, from each of `SOURCES`
    is_stated: Mask  #: by stream: whether its film's scatter is known, and not just taken as 0
    inverse_growth: Array | None = None  #: 1/G at each of `DEVIATIONS`

    def chance(self, overdesign: Array) -> Array:
        order = np.argsort(-self.share * self.spread, axis=0)
        share, spread = (np.take_along_axis(v, order, axis=0) for v in (self.share, self.spread))
        is_simple = self.inverse_growth is None and not self.spread[2:].any()
        nodes, weights = _nodes(is_simple)
        room = (1 + overdesign)[:, None] * self._inverse_growth(nodes[0]) - 1
        for term, normal in enumerate(nodes[1:], start=1):
            room = room - share[term, :, None] * np.expm1(spread[term, :, None] * normal)
        factor = 1 + (room + 1e-12) / np.maximum(share[0], 1e-300)[:, None]
        with np.errstate(over="ignore"):
            bearable = np.log(np.maximum(factor, 1e-300)) / np.maximum(spread[0], 1e-300)[:, None]
        chance = np.interp(bearable, *_normal_distribution()) @ weights
        return np.clip(chance, 0.0, 1.0) * (overdesign > -1)  # type: ignore[no-any-return]

    def _inverse_growth(self, normal: Array) -> Array | float:
        if self.inverse_growth is None:
            return 1.0
        weights = [np.interp(normal, DEVIATIONS, each) for each in np.eye(len(DEVIATIONS))]
        return self.inverse_growth.T @ np.array(weights)


@cache
def _nodes(is_simple: bool) -> tuple[Array, Array]:
    """Standard normal values of t and of the lesser terms, and their weights."""
    if is_simple:
        normal, weights = np.polynomial.hermite_e.hermegauss(15)
        return np.stack([0 * normal, normal]), weights / weights.sum()
    # A lattice: these multipliers are odd, so each dimension meets every slice once.
    slices = np.outer([1, 99, 27, 75], np.arange(_POINTS)) % _POINTS
    normal = np.array([NormalDist().inv_cdf((n + 0.5) / _POINTS) for n in range(_POINTS)])
    return normal[slices], np.full(_POINTS, 1 / _POINTS)


@cache
def _normal_distribution() -> tuple[Array, Array]:
    """As a table, since importing SciPy's takes longer than a search."""
    normal = np.linspace(-8.5, 8.5, 3401)
    return normal, np.array([math.erfc(-each / math.sqrt(2)) / 2 for each in normal])
