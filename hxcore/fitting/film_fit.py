"""A fitted film, with its residuals and its scatter."""

from dataclasses import dataclass

import numpy as np

from hxcore.fitting.regression import LOG_C, OTHER, Estimate, FittedConstants, Regression
from hxcore.fitting.resistances import Rated
from hxcore.fitting.rig import Rig
from hxcore.units import Array, Mask


@dataclass(frozen=True)
class FilmFit:
    """Nu = C Re^a Pr^b on the hydraulic diameter, and how the runs bear it out."""

    rig: Rig
    method: str
    side: int
    #: Whether the other film is one constant; if not, it follows the study's correlation.
    other_is_constant: bool
    rated: list[Rated]
    regression: Regression
    solution: FittedConstants
    free: Mask

    @property
    def other_flow_is_assumed_steady(self) -> bool:
        unrecorded = all(one.run.duties[1 - self.side] is None for one in self.rated)
        return unrecorded and bool(self.free[OTHER])

    @property
    def coefficient(self) -> Estimate:
        return Estimate(*map(float, np.exp(self.solution.estimate(LOG_C))))

    @property
    def rest(self) -> Estimate:
        """The mean resistance of wall, fouling and other film: a Wilson plot's intercept."""
        known, other = self.regression.known.mean(), self.regression.other.mean()
        return Estimate(*(float(known + other * end) for end in self.solution.estimate(OTHER)))

    @property
    def residuals(self) -> Array:
        """Measured U over fitted U, less 1."""
        return np.asarray(self.solution.residuals * self.regression.error)

    @property
    def shares(self) -> Array:
        """The fitted film's share of each run's resistance."""
        own = self.regression.fitted_film(self.solution.constants)
        return own / (own + self.regression.rest(self.solution.constants))

    @property
    def scatter(self) -> float:
        """The relative standard deviation of the measured films about the fitted one."""
        return float(np.sqrt(((self.residuals / self.shares) ** 2).sum() / self.solution.freedom))

    @property
    def terms(self) -> Array:
        """1, ln Re and ln Pr of each run at its mean state, and 0 for the other film."""
        return np.array(
            [
                [1, *np.log([one.mean(self.side, name) for name in ("reynolds", "prandtl")]), 0]
                for one in self.rated
            ]
        )
