"""Weighted least squares for Nu = C Re^a Pr^b, on stations that the rating kernel gave.

The constants are in this order: ln C, a, b, and the other film's resistance as a multiple of
what the study gives it.
"""

from copy import copy
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares
from scipy.special import stdtrit

from hxcore.columns import total
from hxcore.fitting.instrument_errors import CONFIDENCE
from hxcore.fitting.resistances import Rated
from hxcore.units import Array, Mask

LOG_C, RE_EXPONENT, PR_EXPONENT, OTHER = range(4)
#: Past e to this power, a trial film has no resistance left to lose.
_FARTHEST = 30.0


class Estimate(NamedTuple):
    """A value and its confidence interval, which has no width if the value was held."""

    value: float
    low: float
    high: float

    @property
    def held(self) -> bool:
        return self.low == self.high


@dataclass(frozen=True)
class FittedConstants:
    """`residuals` are measured U over fitted U, less 1, in standard errors of the instruments."""

    constants: Array
    covariance: Array  #: infinite where the runs cannot separate the constants
    residuals: Array
    leverage: Array
    freedom: int

    def margin(self, gradient: Array, confidence: float = CONFIDENCE) -> float:
        """Half the interval of a function of the constants that has this gradient."""
        if not np.isfinite(self.covariance).all():
            return np.inf
        variance = max(float(gradient @ self.covariance @ gradient), 0.0)
        return float(stdtrit(self.freedom, (1 + confidence) / 2) * np.sqrt(variance))

    def estimate(self, which: int, confidence: float = CONFIDENCE) -> Estimate:
        value, margin = float(self.constants[which]), self.margin(np.eye(4)[which], confidence)
        return Estimate(value, value - margin, value + margin)


class Regression:
    """Each run's 1/U as a function of the constants, with wall temperatures as they were rated."""

    def __init__(self, rated: list[Rated], side: int, trial: Array) -> None:
        """`trial` are the constants that the runs were rated with."""
        self.trial = trial
        self.run = np.concatenate([np.full(len(one.stations), n) for n, one in enumerate(rated)])
        self.measured = np.array([one.measured for one in rated])
        self.error = np.array([one.error for one in rated])
        films = np.hstack([one.films * one.weight for one in rated])
        self.own = films[side]
        other = self._sum(films[1 - side])
        self.known = np.array([one.predicted for one in rated]) - self._sum(self.own) - other
        self.other = other / trial[OTHER]
        passages = [one.passage(side) for one in rated]
        self.reynolds, self.prandtl = (
            np.concatenate([passage.value(name) for passage in passages])
            for name in ("reynolds", "prandtl")
        )
        self._terms = np.stack([0 * self.own + 1, np.log(self.reynolds), np.log(self.prandtl)])

    def with_drift(self, along: Array, drift: float) -> "Regression":
        """The same runs, had the other film grown by this share over the span of `along`."""
        drifted = copy(self)
        drifted.other = self.other * (1 - drift * (along - along.mean()) / np.ptp(along))
        return drifted

    def _sum(self, at_stations: Array) -> Array:
        return total(self.run, at_stations, len(self.measured))

    def _own(self, constants: Array) -> Array:
        change = (self.trial - constants)[:OTHER] @ self._terms
        return self.own * np.exp(np.clip(change, -_FARTHEST, _FARTHEST))  # type: ignore[no-any-return]

    def fitted_film(self, constants: Array) -> Array:
        """The resistance of the fitted film in each run."""
        return self._sum(self._own(constants))

    def rest(self, constants: Array) -> Array:
        """The resistance of the wall, the fouling and the other film in each run."""
        return self.known + constants[OTHER] * self.other  # type: ignore[no-any-return]

    def _residuals(self, constants: Array) -> Array:
        fitted = self.fitted_film(constants) + self.rest(constants)
        return np.asarray((fitted / self.measured - 1) / self.error)

    def _jacobian(self, constants: Array) -> Array:
        own = [-self._sum(term) for term in self._terms * self._own(constants)]
        return np.transpose(np.array([*own, self.other]) / (self.measured * self.error))

    def solve(self, start: Array, free: Mask) -> FittedConstants:
        """Fit the `free` constants, and hold the others as in `start`."""
        # About the middle of the data, C no longer swings with every change of an exponent.
        uncentre = np.eye(4)
        uncentre[LOG_C, [RE_EXPONENT, PR_EXPONENT]] = -self._terms[1:].mean(axis=1)
        basis = uncentre[:, free]

        def residuals(step: Array) -> Array:
            return self._residuals(start + basis @ step)

        def jacobian(step: Array) -> Array:
            return self._jacobian(start + basis @ step) @ basis

        origin = np.zeros(basis.shape[1])
        found = least_squares(residuals, origin, jacobian, method="lm", xtol=1e-12, ftol=1e-12)
        constants = start + basis @ found.x
        freedom = len(self.measured) - basis.shape[1]
        left, sizes, right = np.linalg.svd(jacobian(found.x), full_matrices=False)
        covariance = np.full((4, 4), np.inf)
        if found.success and sizes[-1] > 1e-6 * max(sizes[0], 1):
            root = basis @ right.T / sizes
            covariance = root @ root.T * (found.fun @ found.fun) / freedom
        return FittedConstants(constants, covariance, found.fun, (left**2).sum(axis=1), freedom)
