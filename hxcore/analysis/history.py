"""A run in time: the decline from clean, and when to clean."""

from dataclasses import replace

import numpy as np

from hxcore.hardware.banks import Banks
from hxcore.results.parts import Cleaning, Moment
from hxcore.study.cleaning import CleaningPlan
from hxcore.study.study import Study
from hxcore.thermal.pressure_drop import end_temperatures
from hxcore.thermal.ratings import rate
from hxcore.thermal.service import COLD, HOT, Service
from hxcore.thermal.simulation import simulate
from hxcore.units import Array, magnitude

_MOMENTS = 25
#: Times are tried from a minute to a century, this far apart in their logarithm.
_FIRST, _LAST, _STEP = 60.0, 100 * 365.25 * 86_400, 0.05
#: A duty this near the one that is needed still meets it.
_ROUNDING = 2e-5


def run_in_time(study: Study, service: Service, bank: Banks) -> tuple[tuple[Moment, ...], Cleaning]:
    """`service` is the clean exchanger's, whose curves reach farthest."""
    plan, shown = study.cleaning, np.linspace(0, service.time, _MOMENTS)
    assert plan is not None
    needed = _needed_duty(study, service)
    looks_ahead = needed is not None or plan.cost is not None
    step = _STEP * (4 if service.falling else 1)
    ahead = np.exp(np.arange(np.log(_FIRST), np.log(_LAST), step)) if looks_ahead else shown[:0]
    times = np.unique(np.concatenate([shown, ahead]))
    banks = bank.take(np.zeros(len(times), dtype=np.int64))
    found = simulate(replace(service, time=times), banks, tolerance=_ROUNDING / 4)

    rows = times.searchsorted(shown)
    run = found.take(rows)
    drops = rate(run, banks.take(rows)).pressure_drop if run.falling else np.zeros((2, _MOMENTS))
    hot, cold = (end_temperatures(run, side, drops[side])[1] for side in (HOT, COLD))
    history = tuple(
        Moment(time=time, duty=duty, hot_outlet=warm, cold_outlet=cool)
        for time, duty, warm, cool in zip(shown, run.duty, hot, cold, strict=True)
    )
    return history, Cleaning(
        needed_after=None if needed is None else _first_below(times, found.duty, needed),
        best_interval=_best_interval(times, found.duty[0] - found.duty, plan),
    )


def _needed_duty(study: Study, service: Service) -> float | None:
    """The most that any stated outlet, or the stated duty, takes."""
    duties = [] if study.duty is None else [float(study.duty.magnitude)]
    for sign, given, stream in zip((-1, 1), (study.hot, study.cold), service.streams, strict=True):
        fluid = stream.fluid
        if given.outlet is not None:
            outlet = fluid.enthalpy(magnitude(given.outlet, "K"))
        elif given.outlet_quality is not None and fluid.two_phase and not stream.flow_follows_duty:
            curve = fluid.two_phase
            outlet = np.interp(given.outlet_quality.magnitude, curve.quality, curve.enthalpy)
        else:
            continue
        duties.append(float(sign * stream.flow * (outlet - stream.inlet_enthalpy)))
    return max(duties, default=None)


def _first_below(times: Array, duty: Array, needed: float) -> float | None:
    if not (missed := np.flatnonzero(duty < needed * (1 - _ROUNDING))).size:
        return None
    around = [missed[0], max(missed[0] - 1, 0)]
    return float(np.interp(needed, duty[around], times[around])) if missed[0] else 0.0


def _best_interval(times: Array, lost: Array, plan: CleaningPlan) -> float | None:
    """Where the heat now being lost costs as much as the whole cycle's mean."""
    if plan.cost is None or plan.heat_price is None:
        return None
    whole = np.append(0, np.cumsum(np.diff(times) * (lost[1:] + lost[:-1]) / 2))
    whole += plan.cost / plan.heat_price.magnitude
    best = 1 + int((whole[1:] / times[1:]).argmin())
    if best == len(times) - 1:
        return None
    around = slice(best - 1, best + 2)
    excess = np.maximum.accumulate((times * lost - whole)[around])
    return float(np.interp(0.0, excess, times[around]))
