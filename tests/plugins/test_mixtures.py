"""Mixtures, blends and wet gases in a study, against CoolProp's own routines."""

import numpy as np
import pytest
from builders import codes, fixed, rated
from CoolProp.CoolProp import HAPropsSI, PropsSI
from scipy.optimize import brentq

import hxcore
from hxcore import InputError
from hxcore.registry import Registry
from hxcore.resolve.fluids import find_fluid
from hxcore.study.study import changed
from hxcore.study.writing import plain_keys

REGISTRY = Registry()
LPG = "HEOS::Propane[0.6]&n-Butane[0.4]"
COLD = {"inlet": "0 °C", "outlet": "5 °C"}


def hot(fluid, bar, inlet, outlet, **keys):
    ends = {"inlet": inlet and f"{inlet} °C", "outlet": outlet and f"{outlet} °C"}
    return {"fluid": fluid, "flow": "0.1 kg/s", "pressure": bar and f"{bar} bar", **ends, **keys}


@pytest.mark.parametrize(
    ("fluid", "theirs", "bar", "inlet", "outlet"),
    [
        ("propane 60 mol% butane 40 mol%", LPG, 8, 70, 20),
        ({"mole_fractions": {"propane": 60, "butane": "40 %"}}, LPG, 8, 43, 37),
        ("propane 60 mol% butane 40 mol%", LPG, 60, 70, 20),
        (
            "C1 70 mol% C3 20 mol% C6 10 mol%",
            "HEOS::Methane[0.7]&Propane[0.2]&Hexane[0.1]",
            40,
            120,
            30,
        ),
        ("R448A", "R448A.mix", 15, 60, 33),
        ("R407C", "R407C.mix", 18, 70, 43.5),
        ("R410A", "R410A", 28, 70, 40),
    ],
)
def test_duties_agree_with_coolprop(fluid, theirs, bar, inlet, outlet):
    ends = [PropsSI("H", "T", t + 273.15, "P", bar * 1e5, theirs) for t in (inlet, outlet)]
    found = rated(hot(fluid, bar, inlet, outlet), COLD)
    assert found["duty_W"] == pytest.approx(0.1 * (ends[0] - ends[1]), rel=0.01)


@pytest.mark.parametrize("bar", [1.5, 8, 30])
def test_wet_air_against_coolprops_humid_air(bar):
    air = {
        "gas": "air",
        "relative_humidity": "80 %",
        "at": {"temperature": "35 °C", "pressure": "1 atm"},
    }
    found = rated(hot(air, bar, 140, 25), COLD)
    before = HAPropsSI("W", "T", 308.15, "P", 101325, "R", 0.8)
    after = HAPropsSI("W", "T", 298.15, "P", bar * 1e5, "R", 1)
    gas = [
        HAPropsSI("H", "T", t, "P", bar * 1e5, "W", w)
        for t, w in ((413.15, before), (298.15, after))
    ]
    condensate = (before - after) * PropsSI("H", "T", 298.15, "P", bar * 1e5, "Water")
    assert found["duty_W"] == pytest.approx(
        0.1 * (gas[0] - gas[1] - condensate) / (1 + before), rel=0.01
    )
    assert 1 - found["hot"]["outlet_state"]["quality"] == pytest.approx(
        (before - after) / (1 + before), rel=0.02
    )
    assert "mixture" in codes(found)


def test_a_wall_below_the_dew_point_of_a_dry_stream_is_told():
    found = rated(hot({"gas": "air", "dew_point": "30 °C"}, 5, 100, 40), COLD)
    assert found["hot"]["outlet_state"]["phase"] == "gas"
    assert "dew point of 30 °C" in str(found["warnings"])


@pytest.mark.parametrize(
    ("name", "code", "bar", "kelvin", "error"),
    [
        ("methane", "Methane", 70, 300, 0.05),
        ("CO2", "CO2", 30, 330, 0.08),
        ("nitrogen", "Nitrogen", 200, 300, 0.08),
        ("hydrogen", "Hydrogen", 100, 300, 0.08),
        ("methane", "Methane", 60, 120, 0.12),
        ("decane", "n-Decane", 40, 320, 0.08),
    ],
)
def test_transport_tends_to_that_of_the_pure_fluid(name, code, bar, kelvin, error):
    other = "nonane" if name == "decane" else "argon"
    fluid = find_fluid(f"{name} 99.99 mol% {other} 0.01 mol%", REGISTRY)
    assert fluid.temperatures(bar * 1e5)[0] < kelvin
    found = fluid.properties(np.array([float(kelvin)]), bar * 1e5)
    for key, letter in ("viscosity", "V"), ("conductivity", "L"):
        assert found[key] == pytest.approx(
            PropsSI(letter, "T", kelvin, "P", bar * 1e5, code), rel=error
        )


def test_mixing_rules_give_air_and_r410a():
    for name, code, kelvin in (
        ("N2 78.12 mol% O2 20.96 mol% Ar 0.92 mol%", "Air", 350),
        ("R32 50 wt% R125 50 wt%", "R410A", 270),
    ):
        found = find_fluid(name, REGISTRY).properties(np.array([float(kelvin)]), 10e5)
        for key, letter in ("density", "D"), ("viscosity", "V"), ("conductivity", "L"):
            theirs = PropsSI(letter, "T", kelvin, "P", 10e5, code)
            assert found[key] == pytest.approx(theirs, rel=0.03 if code == "Air" else 0.2), key


def test_unifac_agrees_with_coolprop_on_a_mixture_that_both_have():
    ours = find_fluid("ethanol 80 wt% water 19.99 wt% acetone 0.01 wt%", REGISTRY).heat_curve(1e5)
    theirs = find_fluid("ethanol 80 wt% water 20 wt%", REGISTRY).heat_curve(1e5)
    assert ours.boiling_range == pytest.approx(theirs.boiling_range, abs=1.5)
    assert np.ptp(ours.enthalpy) == pytest.approx(np.ptp(theirs.enthalpy), rel=0.02)


@pytest.mark.parametrize(
    ("keys", "code", "kelvin", "quality"),
    [
        ({"fluid": "ammonia", "saturation_temperature": "38 °C"}, "Ammonia", 311.15, 1),
        ({"fluid": "R407C", "saturation_temperature": "45 °C"}, "R407C", 318.15, 1),
        ({"fluid": "R407C", "outlet": "40 °C", "outlet_quality": 0.25}, "R407C", 313.15, 0.25),
        ({"fluid": "CO2", "saturation_temperature": "30 °C"}, "CO2", 303.15, 1),
        ({"fluid": "steam", "saturation_temperature": "30 °C"}, "Water", 303.15, 1),
    ],
)
def test_a_saturated_temperature_fixes_the_pressure(keys, code, kelvin, quality):
    found = rated(hot(None, None, 90, None, outlet_quality=0) | keys, COLD)
    guess = PropsSI("P", "T", kelvin, "Q", 1, code)
    expected = brentq(
        lambda p: PropsSI("T", "P", p, "Q", quality, code) - kelvin,
        0.9 * guess,
        (1.2 if quality < 1 else 1.001) * guess,
    )
    assert found["hot"]["pressure_Pa"] == pytest.approx(expected, rel=1e-4)
    assert "phase-change" not in codes(found)


@pytest.mark.parametrize(
    ("stream", "message"),
    [
        (hot({"mole_fractions": {"methane": 0.9, "ethane": 0.05}}, 5, 60, 30), "sum to 0.95"),
        (hot({"mole_fractions": {"methane": 0.9, "ethaen": 0.1}}, 5, 60, 30), "'ethaen' is not"),
        (
            hot({"mole_fractions": {"methane": 1.1, "ethane": -0.1}}, 5, 60, 30),
            r"fractions\.ethane",
        ),
        (hot({"mole_fraction": {"methane": 1}}, 5, 60, 30), "Did you mean 'mole_fractions'"),
        (hot("toluene 50 wt% water 50 wt%", 1, 120, 30), "two liquid phases.*heat curve"),
        (hot("C1 80 mol% C6 10 mol% H2O 10 mol%", 20, 200, 30), "second liquid.*heat curve"),
        (hot({"gas": "natural gas", "dew_point": "30 °C"}, 70, 60, 10), "hydrate"),
        (hot("ammonia 20 wt% water 80 wt%", 5, 60, 30), "ammonia.*heat curve"),
        (hot({"gas": "air"}, 5, 60, 30), "relative_humidity or its dew_point"),
        (hot({"gas": "air", "relative_humidity": "90 %"}, 2, 150, 30), "say with `at`"),
        (
            hot({"gas": "air", "dew_point": "50 °C"}, 2, 80, None, outlet_quality=0),
            "known only from",
        ),
        (hot("CO2", None, 90, 20, saturation_temperature="40 °C"), "highest found is about 31"),
        (hot("CO2", 50, 90, 20, saturation_temperature="20 °C"), "in place of the pressure"),
    ],
)
def test_what_cannot_be_flashed_is_refused_with_its_cause(stream, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        rated(stream, COLD)


def test_wet_air_may_not_freeze():
    with pytest.raises(InputError, match="its water freezes"):
        rated(
            hot({"gas": "air", "dew_point": "10 °C"}, 5, 30, -5),
            {"inlet": "-20 °C", "outlet": "-15 °C"},
        )


def test_the_pinch_check_sees_the_dew_point():
    with pytest.raises(InputError, match="cross inside"):
        rated(
            hot("propane 60 mol% butane 40 mol%", 8, 100, 25), {"inlet": "20 °C", "outlet": "60 °C"}
        )


@pytest.mark.parametrize("side", ["hot", "cold"])
def test_a_simulation_of_a_mixture_needs_just_the_area_that_it_has(side):
    mixture = {"fluid": "propane 60 mol% butane 40 mol%", "flow": "0.25 kg/s", "pressure": "8 bar"}
    streams = {
        "hot": (mixture | {"inlet": "70 °C", "outlet": None}, {"flow": "1 kg/s", "outlet": None}),
        "cold": ({"inlet": "70 °C", "outlet": None}, mixture | {"outlet": None}),
    }
    study = fixed(*streams[side], {"hairpins": 2}, method={"pressure": "inlet"})
    found = getattr(hxcore.simulate(study), side)
    assert 0.05 < found.outlet_state.quality < 0.95
    again = hxcore.rate(changed(study, {f"{side}.outlet_quality": found.outlet_state.quality}))
    assert again.overdesign.m_as("") == pytest.approx(0, abs=2e-3)


@pytest.mark.parametrize(
    "fluid",
    [
        {"mass_fractions": {"propane": "60 %", "butane": 40}},
        {
            "gas": {"mole_fractions": {"CH4": 0.6, "CO2": 0.4}},
            "dew_point": "5 °C",
            "at": {"pressure": "1 bar"},
        },
        {"api_gravity": 34, "temperature": ["100 °F", "210 °F"], "viscosity": ["5.5 cSt", "2 cP"]},
    ],
)
def test_a_described_fluid_is_written_so_that_it_reads_back(fluid):
    study = fixed(hot(fluid, 2, 90, 60))
    assert hxcore.rate(hxcore.Study(**plain_keys(study))).duty == hxcore.rate(study).duty


@pytest.mark.parametrize(
    "base",
    [
        {"inlet": "2 °C", "inlet_quality": 0.2},
        {"inlet": None, "inlet_quality": 0.2, "saturation_temperature": "2 °C"},
    ],
)
def test_a_case_may_move_what_fixes_the_pressure(base):
    key = "inlet" if base["inlet"] else "saturation_temperature"
    cases = [
        {"name": "colder", "cold": {key: "-5 °C"}},
        {"name": "wetter", "cold": {"inlet_quality": 0.1}},
        {"name": "by pressure", "cold": {"pressure": "2 bar"}},
    ]
    study = fixed(None, {"fluid": "R134a", "outlet": "10 °C"} | base, case=cases)
    expected = [*PropsSI("P", "T", [268.15, 275.15], "Q", 1, "R134a"), 2e5]
    found = [case.cold.pressure.m_as("Pa") for case in hxcore.rate(study).cases[-3:]]
    assert found == pytest.approx(expected, rel=1e-5)
