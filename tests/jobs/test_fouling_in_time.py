"""Fouling as a correlation, against the closed forms of constant films."""

import math
import pickle
from itertools import product

import numpy as np
import pytest
from builders import codes, fixed, plugin, study
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

import hxcore
from hxcore import Quantity

DAY, YEAR = 86_400, 365.25 * 86_400
BORE, OUTSIDE = 0.0350520, 0.0421640  # 1-1/4 sch 40
AREA = math.pi * OUTSIDE * 48
FILM = {"film_coefficient": "2000 W/m2 K"}
LINEAR = {"correlation": "linear", "rate": "3e-4 m2 K/W per year"}
ASYMPTOTIC = {
    "correlation": "asymptotic", "resistance": "4e-4 m2 K/W", "time_constant": "60 days",
    "at_velocity": "2 m/s", "velocity_exponent": 1.5,
}  # fmt: skip
VELOCITY = 1e-3 / (math.pi / 4 * BORE**2)
LAWS = [
    (LINEAR, lambda t: 3e-4 * t / YEAR),
    (ASYMPTOTIC, lambda t: 4e-4 * (VELOCITY / 2) ** -1.5 * (1 - math.exp(-t / 60 / DAY))),
]
PLAN = {"every": "1 year", "cost": 500, "heat_price": "0.03 /kWh"}


def duty(fouling):
    """Counter-current, with capacity rates of 2000 and 4000 W/K."""
    wall = OUTSIDE * math.log(OUTSIDE / BORE) / 100
    units = AREA / (1 / 2000 + wall + OUTSIDE / BORE * (1 / 2000 + fouling)) / 2000
    return 2000 * 80 * (1 - math.exp(-units / 2)) / (1 - math.exp(-units / 2) / 2)


def running(law, outlet=None, **plan):
    cold = FILM | {"flow": "1 kg/s", "outlet": None, "fouling": law}
    metal = {"wall_conductivity": "50 W/m K"}
    return fixed(FILM | {"outlet": outlet}, cold, metal, cleaning=PLAN | plan)


@pytest.mark.parametrize(("law", "fouling"), LAWS)
def test_the_history_and_the_cleaning_are_the_closed_forms(law, fouling):
    needed = duty(2e-4)
    found = hxcore.simulate(running(law, f"{373.15 - needed / 2000} K")).to_dict()
    history = found["history"]
    assert (history[0]["time_s"], history[-1]["time_s"]) == (0, pytest.approx(YEAR))
    for moment in history:
        expected = duty(fouling(moment["time_s"]))
        assert moment["duty_W"] == pytest.approx(expected, rel=1e-4)
        assert moment["hot_outlet_K"] == pytest.approx(373.15 - expected / 2000, abs=0.01)
    assert found["duty_W"] == pytest.approx(history[-1]["duty_W"], rel=1e-4)

    def mean_cost(time):
        lost = quad(lambda t: duty(0) - duty(fouling(t)), 0, time)[0]
        return (500 + 0.03 / 3.6e6 * lost) / time

    missed = brentq(lambda t: duty(fouling(t)) - needed, 0, 50 * YEAR)
    best = minimize_scalar(mean_cost, bounds=(DAY, 5 * YEAR), method="bounded").x
    expected = {"needed_after_s": missed, "best_interval_s": best}
    assert found["cleaning"] == pytest.approx(expected, rel=3e-3)


def test_cleaning_may_never_be_needed_or_pay(tmp_path):
    found = hxcore.simulate(running(ASYMPTOTIC, "80 °C", cost=1e6))
    assert found.to_dict()["cleaning"] == {"needed_after_s": None, "best_interval_s": None}
    assert pickle.loads(pickle.dumps(found)).history == found.history
    found.report(tmp_path / "run.html")
    assert "cleaning never pays" in (tmp_path / "run.html").read_text(encoding="utf-8")
    assert hxcore.simulate(running(LINEAR, "21 °C")).cleaning.needed_after.m == 0


def test_a_threshold_is_solved_with_its_own_wall():
    """The streams are so large that the exchanger is at one state."""
    law = {"correlation": "threshold", "deposition": "30 m2 K/J", "removal": "0 m2 K/J Pa"}
    law["activation_energy"] = "50 kJ/mol"
    cold = FILM | {"flow": "1 kg/s", "outlet": "20.001 °C", "fouling": law}
    given = fixed(FILM | {"flow": None, "outlet": "99.999 °C"}, cold, cleaning={"every": "1 year"})
    found = hxcore.rate(given.replace({"exchanger.wall_conductivity": "1e9 W/m K"}))

    def excess(fouling):
        wall = 80 / 2000 / (BORE / OUTSIDE / 2000 + 1 / 2000 + fouling)
        rate = 30 * (1000 * VELOCITY * BORE / 8e-4) ** -0.88
        return rate * math.exp(-50e3 / 8.314462618 / (293.15 + 0.55 * wall)) * YEAR - fouling

    assert found.cold.fouling.m == pytest.approx(brentq(excess, 0, 1), rel=2e-3)


def tower(flow):
    hotter = np.exp((flow.wall_temperature.m_as("K") - 320) / 15)
    grown = 1 - np.exp(-flow.time.m_as("day") / 90)
    return Quantity(4e-4 * flow.velocity.m_as("m/s") ** -1.6 * hotter * grown, "m^2*K/W")


def acme(function):
    record = hxcore.Correlation(name="tower", predicts="fouling", function=function)
    return [plugin(correlations=[record])]


def test_the_search_with_a_law_equals_rating_every_candidate():
    limits = {"max_pressure_drop": "1 bar", "max_velocity": "3 m/s"}
    space = {
        "inner_pipe": ["1/2 sch 40", "1 sch 40"], "outer_pipe": ["1-1/2 sch 40", "2-1/2 sch 40"],
        "inner_stream": ["hot", "cold"], "inner_paths": [1, 2],
    }  # fmt: skip
    same = {"leg_length": "3 m", "annulus_paths": 1}
    cold = limits | {"fouling": {"correlation": "tower"}}
    given = study(limits, cold, space | same, cleaning={"every": "1 year"})
    areas = []
    for values in product(*space.values()):
        built = dict(zip(space, values, strict=True)) | same
        paths = built["inner_paths"]
        one = hxcore.rate(given.replace({"exchanger": built | {"hairpins": paths}}), acme(tower))
        count = paths * math.ceil(1.1 / (1 + one.overdesign.m))
        rated = hxcore.rate(given.replace({"exchanger": built | {"hairpins": count}}), acme(tower))
        areas += [rated.area.m] * (rated.feasible and "outside-range" not in codes(rated))
    found = hxcore.design(given, acme(tower))
    assert (found.best.area.m, found.search.proven) == (pytest.approx(min(areas)), True)


@pytest.mark.parametrize(
    ("law", "plan", "told"),
    [
        (LINEAR, None, "cleaning: missing. cold.fouling grows with time"),
        (LINEAR | {"rate": "3e-4 m2 K/W per s"}, PLAN, "which no deposit has"),
        (LINEAR | {"rate": "-3e-4 m2 K/W per year"}, PLAN, "cold.fouling: rate"),
        (LINEAR | {"rate": "3e-4 m2 K/W"}, PLAN, "cold.fouling: rate"),
        ({"correlation": "asymptotic"}, PLAN, "resistance and time_constant: missing"),
        ({"correlation": "tower"}, PLAN, "'tower' returned -0.0001"),
    ],
)
@pytest.mark.parametrize("job", [hxcore.rate, hxcore.design])
def test_a_faulty_law_is_one_clear_error(law, plan, told, job):
    negative = acme(lambda flow: Quantity(-1e-4 + 0 * flow.reynolds, "m^2*K/W"))
    with pytest.raises(hxcore.InputError, match=told):
        job(fixed(cold={"fouling": law}, cleaning=plan), negative)


def test_a_law_is_checked_as_a_film_is():
    hxcore.check_plugin(*acme(tower))
    with pytest.raises(AssertionError, match="not negative"):
        hxcore.check_plugin(*acme(lambda flow: tower(flow) - Quantity(1e-4, "m^2*K/W")))
