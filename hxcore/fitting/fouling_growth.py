"""Finds the cleanings in a series of fouling, and fits a law of growth between them.

Each run between cleanings has a level of its own, which takes up a poor cleaning and any error in
the films. For a given time constant the fit is linear, so time constants are tried on a grid and
weighed by their likelihood. The linear law is the endless one, and has half of the prior weight.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from hxcore.units import Array, Integers

#: Readings are averaged into about this many blocks, so that slow errors count for what they are.
_BLOCKS = 60
#: Time constants, as shares of the longest run.
_SHARES = np.geomspace(0.02, 5, 120)
_GONE = np.linspace(0, 1, 11)
_DRAWS = 4000
#: A cleaning takes away at least this share of the log's range, and this many standard errors.
_LEAST_DROP, _SURE_DROP = 0.25, 5.5


def _noise(values: Array) -> float:
    """The standard deviation of one reading, whatever the trend and the steps."""
    return max(float(np.median(np.abs(np.diff(values)))) / 0.9539, 1e-12)


def without_spikes(values: Array) -> Integers:
    local = np.median(sliding_window_view(np.pad(values, 3, mode="edge"), 7), axis=1)
    return np.flatnonzero(np.abs(values - local) < 6 * _noise(values))


def cleanings(values: Array) -> list[int]:
    """The first reading after each."""
    width, found = int(np.clip(len(values) // 50, 2, 72)), []
    means = sliding_window_view(values, width).mean(axis=1)
    drop = means[:-width] - means[width:]
    least = max(_SURE_DROP * _noise(values) * (2 / width) ** 0.5, _LEAST_DROP * np.ptp(means))
    while drop.size and drop.max() > least:
        found.append(int(drop.argmax()) + width)
        drop[max(found[-1] - 2 * width, 0) : found[-1] + 1] = 0
    return sorted(found)


@dataclass(frozen=True)
class Growth:
    """By time constant, the linear law last: the rate when clean, and the last run's level."""

    time_constants: Array
    weights: Array
    estimates: Array
    covariances: Array
    freedom: int
    age: float  #: of the last run, at its last reading

    @property
    def is_asymptotic(self) -> bool:
        return bool(self.weights[-1] < 0.5)

    @property
    def best(self) -> int:
        return int(self.weights[:-1].argmax()) if self.is_asymptotic else -1

    @property
    def certainty(self) -> float:
        """The rate over its standard error."""
        return float(self.estimates[self.best, 0] / np.sqrt(self.covariances[self.best, 0, 0]))

    def ages_at(self, fouling: float) -> Array:
        """Draws of the age at which the last run reaches this fouling; infinite for never."""
        random = np.random.default_rng(0)
        which = random.choice(len(self.weights), _DRAWS, p=self.weights)
        normal = random.standard_normal((_DRAWS, 2))
        normal /= np.sqrt(random.chisquare(self.freedom, (_DRAWS, 1)) / self.freedom)
        roots = np.linalg.cholesky(self.covariances * (1 + 1e-9 * np.eye(2)))[which]
        rate, level = (self.estimates[which] + np.einsum("nij,nj->ni", roots, normal)).T
        steady, constant = (fouling - level) / np.maximum(rate, 1e-300), self.time_constants[which]
        with np.errstate(all="ignore"):
            curved = -constant * np.log1p(-np.minimum(steady / constant, 1))
        return np.maximum(np.where(np.isinf(constant), steady, curved), 0.0)  # type: ignore[no-any-return]


def fit_growth(times: Array, values: Array, cleaned: list[int]) -> Growth | None:
    """None if there are too few readings for it."""
    edges, size = [0, *cleaned, len(times)], max(len(times) // _BLOCKS, 1)
    run = np.repeat(np.arange(len(edges) - 1), np.diff(edges))
    age = times - np.array([times[0], *((times[n] + times[n - 1]) / 2 for n in cleaned)])[run]
    starts = np.concatenate([np.arange(a, b, size) for a, b in pairwise(edges)])
    scale = np.sqrt(np.diff(np.append(starts, len(times))))
    if (freedom := len(starts) - len(edges) - 1 - bool(cleaned)) < 4 or age.max() <= 0:
        return None

    def blocks(series: Array) -> Array:
        return np.add.reduceat(series, starts, axis=-1) / scale

    levels, wanted = blocks(np.eye(len(edges) - 1)[:, run]), blocks(values)
    constants, fits = np.append(_SHARES * age.max(), np.inf), []
    for constant in constants:
        grown = (age if constant == np.inf else -constant * np.expm1(-age / constant)) / age.max()
        terms = np.vstack([blocks(grown), levels[::-1]]).T
        if cleaned and constant < np.inf:
            # The log may begin part way through a run, which has then grown some of the way.
            first = blocks(grown * (run == 0))
            tried = (np.column_stack([terms[:, 0] - gone * first, terms[:, 1:]]) for gone in _GONE)
            terms = min(tried, key=lambda each: np.square(_solve(each, wanted)[2]).sum())
        fits.append(_solve(terms, wanted))
    squares = np.array([max(residual @ residual, 1e-30) for *_, residual in fits])
    residual = fits[squares.argmin()][2]
    # Errors that last from block to block leave fewer independent ones.
    lasting = np.clip(residual[1:] @ residual[:-1] / squares.min() - 1 / freedom**0.5, 0, 0.9)
    inflation = (1 + lasting) / (1 - lasting)
    weights = (squares / squares.min()) ** (-freedom / inflation / 2)
    weights[:-1] /= len(_SHARES)
    per_second = np.array([1 / age.max(), 1.0])
    return Growth(
        constants,
        weights / weights.sum(),
        np.array([fit[0][:2] * per_second for fit in fits]),
        np.array([fit[1][:2, :2] * np.outer(per_second, per_second) for fit in fits])
        * (inflation * squares / freedom)[:, None, None],
        freedom,
        float(age[-1]),
    )


def _solve(terms: Array, wanted: Array) -> tuple[Array, Array, Array]:
    """The least-squares estimates, their covariance for unit noise, and the residuals."""
    inverse = np.linalg.pinv(terms.T @ terms, hermitian=True).astype(float)
    estimates = inverse @ (terms.T @ wanted)
    return estimates, inverse, wanted - terms @ estimates
