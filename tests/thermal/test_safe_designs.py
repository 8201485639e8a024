"""Where an optimiser would exploit a kind model: viscous oils, creeping flow, and boiling."""

import numpy as np
import pytest
from builders import codes, fixed, plugin, rated, study
from reference.correlations import darcy, equivalent, hairpin_nusselt
from sample_flows import make_flow, record

import hxcore
from hxcore.registry import Registry
from hxcore.resolve.problem import resolve
from hxcore.study.study import changed
from hxcore.thermal.ratings import rate
from hxcore.thermal.service import COLD, HOT
from hxcore.thermal.stability import path_drops

GEAR_OIL = {
    "temperature": ["10 °C", "40 °C", "70 °C", "100 °C", "140 °C"],
    "viscosity": ["4800 cP", "400 cP", "80 cP", "26 cP", "9.5 cP"],
    "density": "880 kg/m3",
    "heat_capacity": "2000 J/kg K",
    "conductivity": "0.13 W/m K",
}
OIL = {"fluid": GEAR_OIL, "flow": "600 kg/h", "inlet": "130 °C", "outlet": "45 °C"}
NARROW = {"inner_pipe": "1 sch 80", "outer_pipe": "1-1/2 sch 40"}
STEAM = {"fluid": "water", "pressure": "4 bar", "inlet": None, "outlet": None}


def kernel_rating(given):
    problem = resolve(given, Registry(), "rate")
    first, space, service = np.zeros(1, dtype=int), problem.space, problem.cases[0].service
    return service, rate(service, space.banks(first, first, first, space.hairpins))


@pytest.mark.parametrize("reynolds", [5, 60, 199, 800, 2300, 5000, 3e4])
@pytest.mark.parametrize(("channel", "ratio"), [("tube", 0), ("annulus", 0.8)])
def test_the_default_film(reynolds, channel, ratio):
    sizes = {"hydraulic_diameter": 0.0075, "leg_length": 3.0, "path_length": 24.0}
    flow = make_flow(reynolds, 300, channel, diameter_ratio=ratio, **sizes)
    film = record("gnielinski-hairpin").function(flow).magnitude
    assert film * 0.0075 / 0.6 == pytest.approx(
        hairpin_nusselt(reynolds, 300, 0.0075, ratio, 3, 24)
    )


def test_an_annulus_leaves_laminar_flow_where_its_film_does():
    reynolds = np.array([2300, 3000, 3500, 4000, 1e4])
    flow = make_flow(reynolds, channel="annulus", diameter_ratio=0.75)
    gradient = record("churchill-hairpin", "friction").function(flow).magnitude
    found = gradient * 2 * 1000 * 0.02 / flow.mass_flux.magnitude**2
    assert found == pytest.approx([darcy(each * equivalent(0.75), 0, each) for each in reynolds])
    assert found[1] > 1.4 * darcy(3000 * equivalent(0.75), 0)


@pytest.mark.parametrize(
    ("channel", "reynolds", "thickening", "exponent"),
    [
        ("tube", 2000, 10, 0.40),
        ("tube", 2000, 0.1, 0.25),
        ("annulus", 2000, 10, 0.22),
        ("annulus", 2000, 0.1, 0.10),
        ("tube", 2e4, 10, 0.14),
        ("annulus", 2e4, 0.1, 0.10),
        ("tube", 6150, 10, 0.27),
    ],
)
def test_friction_feels_the_viscosity_at_the_wall(channel, reynolds, thickening, exponent):
    plain, corrected = (
        record("churchill-hairpin", "friction").function(
            make_flow(reynolds, 100, channel, leg_length=3.0, wall_viscosity=wall)
        )
        for wall in (1e-3, 1e-3 * thickening)
    )
    assert (corrected / plain).m_as("") == pytest.approx(thickening**exponent)


def test_short_legs_gain_nothing_in_creeping_flow():
    syrup = {"fluid": GEAR_OIL, "flow": "100 kg/h", "inlet": "50 °C", "outlet": "45 °C"}
    short, long = (
        rated(
            syrup,
            {"film_coefficient": "3000 W/m2K"},
            exchanger={"leg_length": leg, "hairpins": count},
        )["hot"]["film_coefficient_W_m2K"]
        for leg, count in (("0.5 m", 12), ("6 m", 1))
    )
    assert short == pytest.approx(long)


@pytest.mark.parametrize("inner_paths", [7, 1])
def test_a_path_s_drops_are_those_of_simulating_it_alone(inner_paths):
    water = {"outlet": "30 °C", "fouling": "0.0004 m2 K/W"}
    whole = fixed(
        OIL, water, NARROW | {"hairpins": 14, "annulus_paths": 7, "inner_paths": inner_paths}
    )
    service, ratings = kernel_rating(whole)
    for factor, (fouled, clean) in zip((0.9, 1.1), path_drops(service, HOT, ratings), strict=True):
        hot = OIL | {"flow": f"{600 / 7 * factor} kg/h", "outlet": None}
        cold = water | {"flow": f"{service.cold.flow / inner_paths} kg/s", "outlet": None}
        alone = hxcore.simulate(fixed(hot, cold, NARROW | {"hairpins": 2}))
        assert fouled[0] == pytest.approx(alone.hot.pressure_drop.magnitude, rel=0.02)
        assert clean[0] == pytest.approx(alone.clean.hot.pressure_drop.magnitude, rel=0.02)
    assert "unstable-paths" in codes(hxcore.rate(whole))


def test_a_boiling_path_s_drops_are_those_of_simulating_it_alone():
    cold = {"fluid": "propane", "pressure": "15 bar", "flow": "0.1 kg/s", "inlet": "0 °C"}
    hot, pipes = {"flow": "1 kg/s", "outlet": None}, {"hairpins": 2, "leg_length": "2 m"}
    boiled = cold | {"outlet": None, "outlet_quality": 0.6}
    service, ratings = kernel_rating(fixed(hot, boiled, pipes | {"inner_paths": 2}))
    for factor, drops in zip((0.9, 1.1), path_drops(service, COLD, ratings), strict=True):
        one = cold | {"flow": f"{0.05 * factor} kg/s", "outlet": None}
        alone = hxcore.simulate(fixed(hot, one, pipes | {"hairpins": 1}))
        assert drops[0, 0] == pytest.approx(alone.cold.pressure_drop.magnitude, rel=0.03)


def test_an_oil_that_would_plug_is_split_only_if_the_rule_is_waived():
    pipes = {"inner_pipe": ["1 sch 80", "2 sch 40"], "outer_pipe": ["1-1/2 sch 40", "3 sch 40"]}
    given = study(OIL | {"max_pressure_drop": "400 kPa"}, {"outlet": "30 °C"}, pipes)
    safe = hxcore.design(given)
    waived = hxcore.design(changed(given, {"search.waive": ["unstable-paths"]}))
    assert safe.search.proven
    assert "unstable-paths" in codes(waived) - codes(safe)
    assert waived.best.area < safe.best.area


def test_fouling_does_not_hide_the_critical_heat_flux():
    dirt = {"fouling": "0.0002 m2 K/W"}
    cold = {"fluid": "pentane", "pressure": "1 atm", "flow": "0.08 kg/s", "inlet": None}
    cold |= {"outlet": None, "inlet_quality": 0, "outlet_quality": 0.3} | dirt
    pipes = {
        "inner_pipe": {"outer_diameter": "25 mm", "wall": "1 mm"},
        "outer_pipe": {"outer_diameter": "42 mm", "wall": "2 mm"},
        "material": "copper",
    }
    hot, method = (
        {"flow": "1.5 kg/s", "outlet": None} | dirt,
        {"boiling": "liu-winterton", "pressure": "inlet"},
    )
    fierce, mild = (
        codes(rated(hot | {"inlet": inlet}, cold, pipes, method=method))
        for inlet in ("85 °C", "55 °C")
    )
    assert "critical-heat-flux" in fierce - mild
    assert "outside-range" not in fierce


def test_a_stream_that_enters_with_two_phases_is_not_split():
    def paths(quality):
        hot = STEAM | {"flow": "0.1 kg/s", "inlet_quality": quality, "outlet_quality": 0}
        pipes = {"inner_pipe": "1 sch 40", "outer_pipe": "2 sch 40", "inner_stream": "hot"}
        design = hxcore.design(study(hot | {"max_pressure_drop": "8 kPa"}, exchanger=pipes))
        return design.best and design.best.exchanger.inner_paths

    assert paths(1) > 1
    assert paths(0.95) in (None, 1)


@pytest.mark.parametrize(
    ("method", "exchanger"),
    [
        ({}, {"tubes": 7, "inner_pipe": "1/2 sch 40", "outer_pipe": "4 sch 40"}),
        ({"film": "kern"}, {"hairpins": 40}),
    ],
)
def test_laminar_flow_that_a_film_cannot_rate_is_out_of_range(method, exchanger):
    slow = {"flow": "0.02 kg/s"}
    assert "outside-range" in codes(rated(slow, {"outlet": "21 °C"}, exchanger, method=method))
    assert "outside-range" not in codes(rated({"flow": "2 kg/s"}, None, exchanger, method=method))


@pytest.mark.parametrize(
    ("fluid", "pressure", "expected"),
    # Vapour pressures at 50 °C and the critical pressure of CO2, from the NIST tables.
    [("R134a", 2, 13.18), ("ammonia", 3, 20.33), ("CO2", 25, 73.77), ("pentane", 0.6, 4.513)],
)
def test_the_assumed_design_pressure_covers_a_liquid_at_rest(fluid, pressure, expected):
    cold = {"fluid": fluid, "pressure": f"{pressure} bar", "inlet": None, "outlet": None}
    result = rated(cold=cold | {"inlet_quality": 0, "outlet_quality": 0.5})
    assert result["cold"]["design_pressure_Pa"] == pytest.approx(expected * 1e5, rel=2e-3)


def test_buoyancy_is_told_of_in_a_slow_near_critical_flow():
    cold = {"fluid": "CO2", "pressure": "80 bar", "inlet": "25 °C", "outlet": "45 °C"}
    assert "buoyancy" in codes(rated({"flow": "0.1 kg/s"}, cold))


def test_a_clean_or_oily_stream_is_not_said_to_settle():
    oil, water = OIL | {"fouling": "0.001 m2K/W"}, {"fluid": "water", "pressure": "3 bar"}
    assert "settling" not in codes(rated(oil, water | {"fouling": "0.00005 m2K/W"}))
    assert "settling" in codes(rated(oil, water | {"fouling": "0.0002 m2K/W"}))


@pytest.mark.parametrize(
    "hot",
    [
        {"flow": "1.5 kg/s", "inlet": "70 °C", "outlet": None},
        STEAM | {"pressure": "0.4 bar", "flow": None, "inlet": "200 °C", "outlet_quality": 0},
    ],
)
def test_no_clean_rating_passes_the_highest_boiling_flux(hot):
    def holds(c):
        local = c.rerated(fouling=False).cold.local
        met = (local.heat_flux * (local.phase == "two-phase")).max(axis=1)
        return (met < 1.05 * c.highest_boiling_flux) & (met > 0.5 * c.highest_boiling_flux)

    cold = {"fluid": "pentane", "pressure": "1 atm", "flow": "0.08 kg/s", "outlet": "40 °C"}
    own = plugin(rules=[hxcore.Rule("beyond", holds, "Beyond it.")])
    assert "beyond" not in codes(rated(hot, cold, method={"pressure": "inlet"}, plugins=[own]))


def test_a_mixture_s_clean_wall_is_checked_too():
    dirt = {"fouling": "0.002 m2 K/W"}
    hot = STEAM | {"pressure": "15 bar", "flow": None, "inlet_quality": 1, "outlet_quality": 0}
    cold = {"fluid": "R407C", "pressure": "6 bar", "flow": "0.5 kg/s", "inlet": None}
    cold |= {"outlet": None, "inlet_quality": 0, "outlet_quality": 0.5}
    assert "critical-heat-flux" in codes(rated(hot, cold | dirt, {"material": "copper"}))


@pytest.mark.parametrize(("flow", "runs_back"), [("0.005 kg/s", True), ("0.03 kg/s", False)])
def test_buoyancy_that_outruns_a_laminar_flow_is_told_of(flow, runs_back):
    # Gr/Re² goes as d⁵/flow²: in the hundreds in the wide pipe, and below 1 in the narrow one.
    inner, outer = ("3 sch 40", "4 sch 40") if runs_back else ("1/2 sch 40", "1 sch 40")
    hot = {"fluid": "ethylene glycol 50 wt%", "flow": flow, "inlet": "70 °C", "outlet": "50 °C"}
    cold = {"fluid": "water", "flow": "0.5 kg/s", "inlet": "20 °C"}
    pipes = {"inner_pipe": inner, "outer_pipe": outer, "inner_stream": "hot"}
    exchanger = pipes | {"leg_length": "3 m", "hairpins": 1}
    result = hxcore.rate(hxcore.Study(hot=hot, cold=cold, exchanger=exchanger))
    assert any("run back" in warning.message for warning in result.warnings) == runs_back
