"""From a log's fouling to a law for a study, and the date when the exchanger will fall short."""

from typing import Any

import numpy as np

from hxcore.display import converted, significant, unit
from hxcore.errors import InputError
from hxcore.fitting.fouling_growth import Growth, cleanings, fit_growth, without_spikes
from hxcore.fitting.log_times import DAY, LEAST_READINGS, Clock
from hxcore.fitting.measured_fouling import FouledRun, fouled_runs
from hxcore.fitting.resistances import rate_run
from hxcore.fitting.rig import Rig
from hxcore.fitting.runs import Run, conductance_of
from hxcore.resolve.balance import close_balance
from hxcore.resolve.notes import Notes
from hxcore.thermal.service import COLD, STREAMS, Service

INTERVAL = 0.05, 0.95
#: Growth must stand this many standard errors clear of none.
_SURE_GROWTH = 4.0
#: No date is given further ahead than this many times the log's own length.
_FARTHEST = 5.0
_KEYS = (
    "law", "asymptotic_chance", "rate_m2K_W_s", "resistance_m2K_W", "time_constant_s", "side",
    "line", "limit_m2K_W", "falls_short", "earliest", "latest", "reason",
)  # fmt: skip


def forecast(rig: Rig, fouled: list[FouledRun], clock: Clock, side: str | None) -> dict[str, Any]:
    """As JSON. Where there is no date, `reason` says why."""
    found: dict[str, Any] = dict.fromkeys(_KEYS) | {"cleanings": []}
    fouled = sorted(fouled, key=lambda one: clock.rows[one.run.row])
    times = clock.running[[clock.rows[one.run.row] for one in fouled]]
    values, growth = np.array([one.fouling.value for one in fouled]), None
    if len(values) >= LEAST_READINGS:
        kept = without_spikes(values)
        times, cleaned = times[kept], cleanings(values[kept])
        found["cleanings"] = [clock.moment((times[n] + times[n - 1]) / 2) for n in cleaned]
        growth = fit_growth(times, values[kept], cleaned)
    if growth is None:
        return found | {"reason": "the log has too few readings between its cleanings"}
    if growth.certainty < _SURE_GROWTH:
        reason = "no growth stands out from the scatter: the log is too short or too noisy"
        return found | {"reason": reason}
    found |= _law(rig, fouled[-1].run, growth, COLD if side is None else STREAMS.index(side))
    if (limit := _limit(rig)) is None:
        return found | {"reason": "the study states no duty: give its inlets, flows and an outlet"}
    ages = np.quantile(growth.ages_at(limit), [INTERVAL[0], 0.5, INTERVAL[1]], method="nearest")
    early, likely, _ = ahead = ages - growth.age
    horizon, found["limit_m2K_W"] = _FARTHEST * (times[-1] - times[0]), limit
    if early == np.inf:
        return found | {"reason": "the fouling levels off before the duty is missed"}
    if likely > horizon:
        reason = "the log is too short to tell, as the duty is still met far beyond its end"
        return found | {"reason": reason}
    moments = (clock.moment(times[-1] + each) if each < 20 * horizon else None for each in ahead)
    return found | dict(zip(("earliest", "falls_short", "latest"), moments, strict=True))


def _law(rig: Rig, run: Run, growth: Growth, side: int) -> dict[str, Any]:
    """All of the fouling is put on one stream's own surface."""
    rated = rate_run(rig, run, fouling=np.zeros(2))
    ratio = float(rated.weight @ rated.stations.films.surface_ratio[side])
    rate = float(growth.estimates[growth.best, 0]) / ratio
    constant = float(growth.time_constants[growth.best])

    def typed(resistance: float) -> str:
        return f"{converted(resistance, 'fouling'):.3g} {unit('fouling').label}"

    if growth.is_asymptotic:
        law = {
            "law": "asymptotic",
            "resistance_m2K_W": rate * constant,
            "time_constant_s": constant,
        }
        days = significant(constant / DAY).replace(",", "")
        keys = f'resistance = "{typed(rate * constant)}", time_constant = "{days} days"'
    else:
        law = {"law": "linear", "rate_m2K_W_s": rate}
        keys = f'rate = "{typed(rate * 365.25 * DAY)} per year"'
    return law | {
        "asymptotic_chance": float(1 - growth.weights[-1]),
        "side": STREAMS[side],
        "line": f'fouling = {{ correlation = "{law["law"]}", {keys} }}',
    }


def _limit(rig: Rig) -> float | None:
    """The fouling that the study's own duty can bear, found as a reading's is."""
    study = rig.resolver.studies["base"]
    try:
        stated = None if study.duty is None else study.duty.magnitude
        hot, cold, duty = close_balance(*rig.resolver.open_streams(study, Notes()), stated, Notes())
        service = Service((hot, cold), duty, rig.resolver.methods, study.method.model)
        run = Run(0, "", (duty, duty), service, conductance_of(rig, service), np.zeros((6, 6)))
    except InputError:
        return None
    rig.notes.warnings[:] = [each for each in rig.notes.warnings if each.code != "ignored"]
    return fouled_runs(rig, [run])[0].fouling.value
