"""Flows, throughputs and utility outlets that a study leaves open."""

import pickle
from pathlib import Path

import numpy as np
import pytest
from builders import WATER, codes, fixed, study
from scipy.optimize import brentq

import hxcore

QUESTIONS = Path(__file__).parent / "questions"
OIL = WATER | {"density": "870 kg/m3", "heat_capacity": "2 kJ/kg K", "viscosity": "8 cP"}
OIL["conductivity"] = "0.13 W/m K"


def question(name):
    return hxcore.load_study(QUESTIONS / f"{name}.toml")


def kelvin(value):
    return value.m_as("K")


def seeded(seed):
    """A study with its flows, those to leave out, and the sides whose outlets then hold."""
    draw = np.random.default_rng(seed).uniform
    water = {"fluid": "water", "pressure": "5 bar", "outlet": None, "fouling": "2e-4 m2 K/W"}
    hot = water | {"flow": f"{draw(0.3, 1.5)} kg/s", "inlet": f"{draw(70, 130)} °C"}
    cold = water | {"flow": f"{draw(0.3, 1.5)} kg/s", "inlet": f"{draw(10, 30)} °C"}
    vapour = {"inlet": None, "inlet_quality": 1, "pressure": "2 bar"}
    kinds = [
        (hot | {"fluid": "toluene"}, cold, ["cold"], ["hot"]),
        (hot, cold, ["cold"], ["cold"]),
        (hot, cold, ["hot", "cold"], ["hot", "cold"]),
        (hot | vapour | {"flow": None, "outlet_quality": 0}, cold, ["cold"], ["cold"]),
        (hot | vapour | {"flow": f"{draw(0.02, 0.04)} kg/s"}, cold, ["hot"], ["cold"]),
        (
            hot | vapour | {"fluid": "ethanol", "flow": f"{draw(0.05, 0.08)} kg/s"},
            cold,
            ["cold"],
            ["hot"],
        ),
    ]
    hot, cold, open_sides, held = kinds[seed % len(kinds)]
    return fixed(hot, cold, {"hairpins": 2}), open_sides, held


@pytest.mark.parametrize("seed", range(12))
def test_a_found_flow_put_back_gives_the_stated_outlet(seed):
    whole, open_sides, held = seeded(seed)
    first = hxcore.simulate(whole)
    outlets = {f"{side}.outlet": getattr(first, side).outlet for side in held}
    found = hxcore.simulate(whole.replace(outlets | {f"{side}.flow": None for side in open_sides}))
    flows = {f"{side}.flow": getattr(found, side).flow for side in open_sides}
    back = hxcore.simulate(whole.replace(flows))
    for side in held:
        stated = kelvin(outlets[f"{side}.outlet"])
        assert kelvin(getattr(back, side).outlet) == pytest.approx(stated, abs=0.02)
    assert flows.keys() <= {each.key for each in found.assumptions}
    assert "ignored" not in codes(found)
    assert found.clean.cold.flow == found.cold.flow


def test_the_throughput_equals_the_closed_form():
    film = {"film_coefficient": "2000 W/m2 K"}
    found = hxcore.simulate(fixed(film | {"flow": None}, film))
    duty = (found.u_fouled * found.area).m_as("W/K") * 20 / np.log(60 / 40)
    assert found.hot.flow.m_as("kg/s") == pytest.approx(duty / 4000 / 40, rel=1e-3)
    assert found.cold.flow.m_as("kg/s") == pytest.approx(duty / 4000 / 20, rel=1e-3)


def test_a_duty_or_a_quality_is_held_and_the_result_pickles():
    open_water = {"outlet": None}
    found = hxcore.simulate(fixed({"outlet": None}, open_water, duty="70 kW"))
    assert found.duty.m_as("kW") == pytest.approx(70, rel=3e-4)
    again = pickle.loads(pickle.dumps(found))._solved.made
    assert again.service.cold.flow == found.cold.flow.m_as("kg/s")
    steam = {"fluid": "water", "pressure": "2 bar", "inlet": None, "outlet": None}
    steam |= {"flow": "0.1 kg/s", "inlet_quality": 1, "outlet_quality": 0.2}
    found = hxcore.simulate(fixed(steam, open_water, method={"pressure": "inlet"}))
    assert found.hot.outlet_state.quality.magnitude == pytest.approx(0.2, abs=1e-3)


def test_where_no_flow_can_the_nearest_outlet_is_told():
    """With stated films and endless water, the outlet is that against a wall at 20 °C."""
    film = {"film_coefficient": "500 W/m2 K"}
    whole = hxcore.simulate(fixed(film, film))
    nearest = 20 + 80 * np.exp(-(whole.u_fouled * whole.area).m_as("W/K") / 2000)
    with pytest.raises(hxcore.InputError, match=r"no cold\.flow can hold") as refusal:
        hxcore.simulate(fixed(film | {"outlet": "30 °C"}, film | {"outlet": None}))
    told = float(str(refusal.value).split("outlet of ")[1].split()[0])
    assert told == pytest.approx(nearest, abs=0.3)


def test_of_several_throughputs_the_greatest_is_taken():
    oil = {"fluid": OIL, "flow": None, "outlet": "72 °C"}
    given = fixed(oil, {"film_coefficient": "5000 W/m2 K"}, {"inner_stream": "hot"})
    found = hxcore.simulate(given)
    assert "several-flows" in codes(found)
    assert found.hot.reynolds > 4000


STEAM = {"fluid": "water", "pressure": "3 bar", "flow": None, "outlet": None}
HEATED = {"flow": "0.5 kg/s"}


@pytest.mark.parametrize(
    ("hot", "cold", "key", "expected"),
    [
        ({}, {"fluid": "water", "outlet": None}, "cold.outlet", 30),
        ({}, {"fluid": "water", "inlet": "38 °C", "outlet": None}, "cold.outlet", 45),
        ({"outlet": "29 °C"}, {"outlet": None}, "cold.outlet", 26),
        ({}, {"inlet": "-5 °C", "outlet": None}, "cold.outlet", 0),
        ({"flow": None, "outlet": None}, HEATED, "hot.outlet", 80),
        (STEAM | {"inlet": None, "inlet_quality": 1}, HEATED, "hot.outlet_quality", 133.5),
        (STEAM | {"inlet": "150 °C"}, HEATED, "hot.outlet_quality", 133.5),
    ],
)
def test_an_open_utility_gets_a_customary_outlet(hot, cold, key, expected):
    design = hxcore.design(fixed(hot, cold, {"hairpins": None}, method={"pressure": "inlet"}))
    outlet = getattr(design.best, key.split(".")[0]).outlet
    assert outlet.m_as("degC") == pytest.approx(expected, abs=0.3)
    assert key in {each.key for each in design.assumptions}


def priced(water, fluid=WATER):
    """Constant U, short legs, and nothing to pay for but the area and the water."""
    free = {"film_coefficient": "500 W/m2 K", "max_velocity": "30 m/s"}
    free["max_pressure_drop"] = "100 bar"
    sizes = {"leg_length": "0.5 m", "hairpins": {"min": 1, "max": 400}}
    return fixed(
        free,
        free | {"fluid": fluid, "outlet": None},
        sizes | {"inner_paths": 1, "annulus_paths": 1},
        search={"objective": "annual_cost", "min_overdesign": 0},
        cost={
            "model": "itemised",
            "currency": "EUR",
            "interest": "0 %",
            "life": "10 years",
            "operating_time": "8000 h",
            "pump_efficiency": "70 %",
            "utility": "cold",
            "prices": {"pipe": "0 /kg", "hairpin": 100, "manifold": 0, "electricity": "0 /kWh"}
            | {"utility": f"{water} /kg"},
        },
    )


def test_the_cheapest_outlet_equals_the_closed_form():
    """X = [(t₂ − t₁)/(Δ₂ − Δ₁)]² [ln(Δ₂/Δ₁) − 1 + Δ₁/Δ₂], counter-current with constant U."""
    design = hxcore.design(priced(1e-5))
    best = design.best
    per_area = 10 * best.exchanger.hairpins / best.area.m_as("m**2")
    u = best.u_fouled.m_as("W/m**2/K")
    x = u * 8000 * 3600 * 1e-5 / (4000 * per_area)

    def condition(t):
        return ((t - 20) / (60 - t)) ** 2 * (np.log((100 - t) / 40) - 1 + 40 / (100 - t)) - x

    def cost(t):
        area = 80e3 / u * np.log((100 - t) / 40) / (60 - t)
        return per_area * area + 80e3 / 4000 / (t - 20) * 8000 * 3600 * 1e-5

    optimum, found = brentq(condition, 21, 95), best.cold.outlet.m_as("degC")
    assert found == pytest.approx(optimum, abs=1.5)
    assert design.search.values["annual_cost"] == pytest.approx(cost(optimum), rel=0.005)
    assert design.search.trials < 20
    assert "cold.outlet" in {each.key for each in design.assumptions}


def test_dear_cooling_water_leaves_at_its_limit():
    outlet = hxcore.design(priced(1e-3, "water")).best.cold.outlet
    assert outlet.m_as("degC") == pytest.approx(45, abs=0.01)


def test_us_units_take_a_comma_for_thousands():
    given = question("us-spelling")
    assert given.hot.flow.m_as("lb/h") == pytest.approx(6400)
    assert given.exchanger.direction == ("counter", "cocurrent")
    with pytest.raises(hxcore.InputError, match="could be 6400"):
        study({"flow": "6,400 kg/h"})


def test_one_viscosity_is_kept_and_warned_of():
    design = hxcore.design(question("one-viscosity").replace({"exchanger.inner_pipe": "1 sch 40"}))
    assert any("one viscosity" in each.message for each in design.warnings)


def test_an_assumed_gap_only_warns_and_a_stated_one_binds():
    design = hxcore.design(question("own-tubes"))
    assert "narrow-gap" in codes(design)
    assert design.best.overdesign.magnitude == pytest.approx(0.1, abs=0.002)
    assert hxcore.design(question("own-tubes").replace({"exchanger.min_gap": "3 mm"})).best is None
