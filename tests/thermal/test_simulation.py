"""Simulation, against effectiveness relations and against rating."""

from math import exp, pi
from pathlib import Path

import pytest
from builders import KERN_PIPES, codes, fixed
from CoolProp.CoolProp import PropsSI
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

import hxcore
from hxcore.study.study import changed

STUDIES = Path(__file__).parents[2] / "studies"
PATHS = st.sampled_from([(1, 1), (2, 2), (1, 2), (4, 1), (2, 4)])
DIRECTIONS = st.sampled_from(["counter", "cocurrent"])
MODELS = st.sampled_from(["mean", "integral"])


def effectiveness(units, rate, direction):
    if direction == "cocurrent":
        return (1 - exp(-units * (1 + rate))) / (1 + rate)
    if rate > 1:
        return effectiveness(units * rate, 1 / rate, direction) / rate
    if rate == 1:
        return units / (1 + units)
    return (1 - exp(-units * (1 - rate))) / (1 - rate * exp(-units * (1 - rate)))


@settings(max_examples=60)
@given(
    st.floats(-6, 6),
    st.sampled_from([0.01, 0.25, 0.5, 1, 3]),
    st.sampled_from([1, 2, 4]),
    DIRECTIONS,
    MODELS,
)
def test_from_tiny_to_hugely_oversized(size, rate, paths, direction, model):
    units = 10**size
    film = units * 2000 / (pi * 1.66 * 0.0254 * 48)
    rating = hxcore.simulate(
        fixed(
            {"outlet": None, "film_coefficient": f"{film!r} W/m2K"},
            {"outlet": None, "flow": f"{0.5 / rate} kg/s", "film_coefficient": "1e18 W/m2K"},
            {"wall_conductivity": "1e18 W/mK", "inner_paths": paths, "direction": direction},
            method={"model": model},
        )
    )
    each = effectiveness(units / paths, rate * paths, direction)
    assert rating.duty.magnitude == pytest.approx(2000 * 80 * (1 - (1 - each) ** paths), rel=1e-5)
    assert rating.required_area == rating.area


def with_bank(name, paths, direction, model, **more):
    bank = KERN_PIPES | {
        "inner_paths": paths[0],
        "annulus_paths": paths[1],
        "direction": direction,
        **more,
    }
    return changed(
        hxcore.load_study(STUDIES / f"{name}.toml"), {"exchanger": bank, "method.model": model}
    )


SERVICES = st.sampled_from(
    ["benzene-heater", "condenser", "gas-cooler", "steam-heater", "vaporiser", "viscous-heater"]
)


@settings(max_examples=20)
@given(SERVICES, PATHS, DIRECTIONS, MODELS)
def test_exactly_the_required_area_returns_the_outlets(name, paths, direction, model):
    leg = hxcore.Quantity(6, "m")
    for _ in range(12):  # The films depend a little on the leg itself.
        rating = hxcore.rate(with_bank(name, paths, direction, model, leg_length=leg))
        assume(rating.required_area is not None)
        if abs(rating.overdesign) < 1e-4:
            break
        leg = leg * rating.required_area / rating.area
    simulated = hxcore.simulate(with_bank(name, paths, direction, model, leg_length=leg))
    assert simulated.duty.magnitude == pytest.approx(rating.duty.magnitude, rel=5e-4)
    for side in ("hot", "cold"):
        outlets = (getattr(each, side).outlet.magnitude for each in (simulated, rating))
        assert next(outlets) == pytest.approx(next(outlets), abs=0.1)
    assert simulated.clean.duty > simulated.duty


@settings(max_examples=20)
@given(
    st.sampled_from(["condenser", "gas-cooler", "vaporiser"]),
    PATHS,
    DIRECTIONS,
    MODELS,
    st.floats(-3, 3),
)
@example("vaporiser", (2, 4), "cocurrent", "mean", -2.8)
def test_energy_is_conserved(name, paths, direction, model, size):
    """The tables place a temperature within a millikelvin, however small its change."""
    result = hxcore.simulate(
        with_bank(name, paths, direction, model, leg_length=f"{10**size!r} m").replace(
            {"method.pressure": "inlet"}
        )
    ).to_dict()
    fluids = {
        "propane": "Propane",
        "carbon dioxide": "CO2",
        "n-butane": "n-Butane",
        "water": "Water",
    }
    for stream in result["hot"], result["cold"]:

        def enthalpy(state, stream=stream):
            given = (
                ("Q", state["quality"])
                if state["phase"] == "two-phase"
                else ("T", state["temperature_K"])
            )
            return PropsSI("H", "P", stream["pressure_Pa"], *given, fluids[stream["fluid"]])

        change = abs(enthalpy(stream["outlet_state"]) - enthalpy(stream["inlet_state"]))
        capacity = max(
            stream[end]["heat_capacity_J_kgK"] for end in ("inlet_state", "outlet_state")
        )
        assert change == pytest.approx(result["duty_W"] / stream["flow_kg_s"], abs=1e-3 * capacity)
    for parts in result["zones"], result["sub_banks"]:
        assert sum(part["duty_W"] for part in parts) == pytest.approx(result["duty_W"], rel=1e-3)
    assert result["cold"]["inlet_K"] <= result["hot"]["outlet_K"]
    assert result["cold"]["outlet_K"] <= result["hot"]["inlet_K"]


def test_steam_with_no_flow_draws_what_condenses():
    study = changed(with_bank("steam-heater", (1, 1), "counter", "integral"), {"cold.outlet": None})
    rating = hxcore.simulate(study)
    latent = PropsSI("H", "P", 401_325, "Q", 1, "Water") - PropsSI(
        "H", "P", 401_325, "Q", 0, "Water"
    )
    assert rating.hot.flow.magnitude == pytest.approx(rating.duty.magnitude / latent, rel=1e-6)
    assert rating.clean.hot.flow > rating.hot.flow


def test_a_simulation_says_what_it_ignores_and_what_it_lacks():
    assert "ignored" in codes(hxcore.simulate(fixed(cold={"flow": "1 kg/s"})))
    with pytest.raises(hxcore.InputError, match=r"cold\.flow: missing"):
        hxcore.simulate(fixed({"outlet": None}, {"outlet": None}))


def test_a_simulated_stream_that_freezes_is_refused():
    water = {"fluid": "water", "flow": "0.1 kg/s", "inlet": "12 °C", "outlet": None}
    brine = {"flow": "2 kg/s", "inlet": "-15 °C", "outlet": None}
    with pytest.raises(hxcore.InputError, match=r"hot: .* freezes at 0 °C"):
        hxcore.simulate(fixed(water, brine))


def test_at_the_allowable_fouling_the_duty_is_just_met():
    allowable = hxcore.rate(fixed()).allowable_fouling
    assert hxcore.rate(fixed({"fouling": allowable})).overdesign.magnitude == pytest.approx(
        0, abs=1e-9
    )
