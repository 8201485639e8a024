"""Fits one stream's film: by a Wilson plot, or against the other resistances as known."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from hxcore.contracts.correlation import Correlation
from hxcore.contracts.flow import Flow
from hxcore.errors import InputError
from hxcore.fitting import fit_checks
from hxcore.fitting.film_fit import FilmFit
from hxcore.fitting.regression import OTHER, Regression
from hxcore.fitting.resistances import Rated, rate_run, with_coefficient, with_film
from hxcore.fitting.rig import Rig
from hxcore.fitting.runs import Run
from hxcore.thermal.service import COLD, STREAMS
from hxcore.units import Array, Quantity

Exponent = float | Literal["fit"] | None
_MOST_PASSES = 25
#: Where the other film is one unknown constant, any value does to start from, W/m² K.
_ANY_FILM = 3000.0


@dataclass(frozen=True)
class Form:
    """What to fit. An exponent of None is held by a Wilson plot and fitted by a power law."""

    method: Literal["wilson", "power-law"] = "wilson"
    side: Literal["hot", "cold"] | None = None
    re_exponent: Exponent = None
    pr_exponent: Exponent = None


def fit_film(rig: Rig, runs: list[Run], form: Form) -> FilmFit:
    """Refuses, with an InputError, what the runs cannot determine."""
    side = _varied_side(rig, runs) if form.side is None else STREAMS.index(form.side)
    wilson = form.method == "wilson"
    usual = 0.8, 0.4 if side == COLD else 0.3
    asked = form.re_exponent, form.pr_exponent
    free = np.array([True, *(e == "fit" or (e is None and not wilson) for e in asked), wilson])
    exponents = [u if e is None or e == "fit" else e for e, u in zip(asked, usual, strict=True)]
    other = runs[0].service.streams[1 - side]
    if rig.bank.sections.surface.change(rig.channel(side)):
        raise InputError(
            f"exchanger.surface has its own film in the {rig.channel(side)}, which is the one to "
            "be fitted. Leave the surface out of the study: the fit then stands for it."
        )
    # A flow that only the balance gives is too noisy to scale a film by.
    unrecorded = wilson and all(run.duties[1 - side] is None for run in runs)
    services = [run.service for run in runs]
    if unrecorded:
        services = [with_coefficient(service, 1 - side, _ANY_FILM) for service in services]
    else:
        rig.note_film(1 - side)
    is_constant = unrecorded or other.film_coefficient is not None

    def rate(constants: Array) -> list[Rated]:
        record, factors = _power_law(constants), np.ones(2)
        factors[1 - side] = 1 / constants[OTHER]
        return [
            rate_run(
                rig, run, with_film(own, side, rig.channel(side), record), film_factors=factors
            )
            for run, own in zip(runs, services, strict=True)
        ]

    # Start from Dittus and Boelter's value at Re 20,000 and Pr 5.
    start = np.log(0.023) + (np.array(usual) - exponents) @ np.log([2e4, 5])
    constants = np.array([start, *exponents, 1.0])
    rated = rate(constants)
    fit_checks.require_enough_runs(
        rated, side, free, exponent_is_assumed=wilson and asked[0] is None
    )
    # Wall temperatures and fins depend on the answer, so rate again until it stands still.
    for _ in range(_MOST_PASSES):
        regression = Regression(rated, side, constants)
        solution = regression.solve(constants, free)
        fit = FilmFit(rig, form.method, side, is_constant, rated, regression, solution, free)
        fit_checks.require_resistances(fit)
        moved = regression.fitted_film(solution.constants) / regression.fitted_film(constants) - 1
        if max(np.abs(moved).max(), abs(solution.constants[OTHER] / constants[OTHER] - 1)) < 1e-3:
            fit_checks.require_precision(fit)
            fit_checks.add_warnings(fit)
            return fit
        constants = solution.constants
        rated = rate(constants)
    raise InputError("the fit does not settle. Hold an exponent, or add runs over a wider range.")


def _power_law(constants: Array) -> Correlation:
    def film(flow: Flow) -> Quantity:
        nusselt = (
            np.exp(constants[0]) * flow.reynolds ** constants[1] * flow.prandtl ** constants[2]
        )
        return nusselt * flow.conductivity / flow.hydraulic_diameter

    return Correlation(name="fitted", predicts="film", function=film)


def _varied_side(rig: Rig, runs: list[Run]) -> int:
    """The stream in the tube, unless only the annulus's flow was varied."""

    def varies(side: int) -> bool:
        flows = [run.service.streams[side].flow for run in runs]
        return bool(max(flows) >= fit_checks.LEAST_REYNOLDS_SPAN * min(flows))

    outside = 1 - rig.inside
    return outside if varies(outside) and not varies(rig.inside) else rig.inside
