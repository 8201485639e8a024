"""Each piece of advice appears where it applies, and none does on a sound design."""

import re
from math import pi

import pytest
from builders import WATER, codes, rated

OIL = WATER | {
    "temperature": ["20 °C", "100 °C"],
    "viscosity": ["300 cP", "20 cP"],
    "conductivity": "0.13 W/mK",
}
AIR = {"fluid": "air", "pressure": "2 bar"}
STEAM = {"fluid": "water", "pressure": "1 bar", "flow": "0.005 kg/s"}
SATURATED = {"inlet": None, "outlet": None}
BOILING = SATURATED | {"fluid": "propane", "inlet_quality": 0, "outlet_quality": 0.5}
TO_SATURATION = {"fluid": "water", "pressure": "2 bar", "outlet": None, "outlet_quality": 0}


def message(result, code):
    (found,) = (each["message"] for each in result["warnings"] if each["code"] == code)
    return found


def test_a_sound_design_gets_no_advice():
    named = {"fluid": "water", "pressure": "4 bar", "fouling": "0.0002 m2K/W"}
    assert codes(rated(named | {"flow": "0.9 kg/s"}, named)) == set()


@pytest.mark.parametrize(
    ("code", "hot", "cold", "exchanger"),
    [
        ("shell-and-tube", {"flow": "4 kg/s"}, {}, {}),
        ("shell-and-tube", {}, {}, {"hairpins": 40}),
        ("erosion", {"flow": "2.5 kg/s"}, {}, {}),
        ("settling", {}, {"fouling": "0.0005 m2K/W"}, {"inner_paths": 2}),
        ("dirty-annulus", {"fouling": "0.0005 m2K/W"}, {}, {}),
        (
            "wall-freezing",
            {"fluid": "water", "inlet": "10 °C", "outlet": "5 °C"},
            {"inlet": "-30 °C", "outlet": "-28 °C"},
            {},
        ),
        ("wall-condensation", STEAM | {"inlet": "200 °C", "outlet": "150 °C"}, {}, {}),
        (
            "outside-range",
            {"inlet": "250 °C", "outlet": "240 °C"},
            {"fluid": "water", "inlet": "80 °C", "outlet": "95 °C"},
            {},
        ),
        ("laminar", {"fluid": OIL}, {}, {}),
        (
            "buoyancy",
            {"fluid": "water", "flow": "0.01 kg/s", "inlet": "90 °C"},
            {},
            {"inner_stream": "hot"},
        ),
        (
            "thermal-stress",
            {
                "fluid": OIL | {"temperature": ["20 °C", "250 °C"]},
                "inlet": "250 °C",
                "outlet": "200 °C",
            },
            {},
            {},
        ),
        ("gas-pressure-drop", AIR | {"flow": "0.05 kg/s"}, {}, {}),
        ("mach", AIR | {"flow": "0.2 kg/s"}, {}, {"hairpins": 1, "leg_length": "0.1 m"}),
        ("uneven-paths", {"outlet": "40 °C"}, {"fluid": OIL}, {"inner_paths": 4}),
        ("estimated-property", {"fluid": OIL, "inlet": "110 °C"}, {}, {}),
        ("assumed-pressure", {"fluid": "air", "flow": "0.01 kg/s"}, {}, {}),
        ("transition", {"flow": "0.18 kg/s"}, {}, {}),
        ("bundle", {}, {}, {"tubes": 7, "inner_pipe": "1/2 sch 40", "outer_pipe": "4 sch 40"}),
        ("brittle", {}, {"inlet": "-60 °C"}, {}),
        ("film-boiling", {}, BOILING | {"pressure": "5 bar"}, {}),
        ("flashing", {"inlet": "200 °C", "outlet": "160 °C"}, TO_SATURATION, {}),
        ("imbalance", {}, {"flow": "0.99 kg/s"}, {}),
        ("wall-check", {"inlet": "600 °C", "pressure": "2 bar"}, {}, {}),
    ],
)
def test_advice_applies(code, hot, cold, exchanger):
    assert code in codes(rated(hot, cold, exchanger))
    assert code not in codes(rated())


def test_the_area_that_no_remixing_would_need():
    """In the thermal entry Nu goes as L^−⅓, so a path of eight legs needs twice the area."""
    oil = WATER | {"viscosity": "500 cP", "conductivity": "0.13 W/mK"}
    result = rated(
        {"fluid": oil},
        {"film_coefficient": "1e12 W/m2K"},
        {"wall_conductivity": "1e12 W/mK", "inner_stream": "hot"},
        method={"film": "sieder-tate-laminar"},
    )
    assert any("would need 100 % more area" in each["message"] for each in result["warnings"])


def test_advice_that_nearly_applies_does_not():
    assert "film-boiling" not in codes(rated(cold=BOILING | {"pressure": "20 bar"}))
    assert "brittle" not in codes(rated({}, {"inlet": "-60 °C"}, {"material": "titanium"}))
    liquid = rated({"inlet": "200 °C", "outlet": "160 °C", "flow": "5 kg/s"}, TO_SATURATION)
    assert liquid["cold"]["pressure_drop_Pa"] > 0.1 * 2e5
    assert "gas-pressure-drop" not in codes(liquid)


THIN_WALL = {"inner_pipe": {"outer_diameter": "42 mm", "wall": "1e-6 mm"}}
EQUAL_FILMS = {"film_coefficient": "2000 W/m2K"}


def test_a_wall_that_freezes_only_while_clean():
    """Equal films put a clean wall half way between 5 and -15 °C. Fouled, it is at 1.7 °C."""
    water = {"fluid": "water", "inlet": "10 °C", "outlet": "5 °C", "fouling": "0.002 m2K/W"}
    brine = {"inlet": "-15 °C", "outlet": "-13 °C"}
    result = rated(water | EQUAL_FILMS, brine | EQUAL_FILMS, THIN_WALL)
    assert message(result, "wall-freezing").startswith("While clean, the wall falls to -5 °C")


def test_a_wall_that_boils_only_while_clean():
    oil = {"inlet": "180 °C", "outlet": "160 °C"}
    water = {"fluid": "water", "pressure": "1 atm", "outlet": "60 °C", "fouling": "0.002 m2K/W"}
    result = rated(oil | EQUAL_FILMS, water | EQUAL_FILMS, THIN_WALL)
    assert message(result, "wall-boiling").startswith("While clean, the wall reaches 120 °C")
    assert "outside-range" not in codes(result)


def test_laminar_flow_at_the_cold_end_is_not_hidden_by_the_mean():
    oil = OIL | {"temperature": ["20 °C", "150 °C"], "viscosity": ["120 cP", "1.5 cP"]}
    hot = {"fluid": oil, "flow": "0.7 kg/s", "inlet": "150 °C", "outlet": "45 °C"}
    result = rated(hot, exchanger={"inner_stream": "hot"})
    assert result["hot"]["reynolds"] > 3000
    assert "of the area and controls" in message(result, "laminar")


def test_the_drop_of_an_oil_that_is_thick_at_the_wall():
    """Poiseuille's, times (μ_wall/μ)^0.4, for oil at 100 °C on a wall at 20 °C."""
    hot = {"fluid": OIL, "inlet": "100 °C", "outlet": "99.9 °C", "max_pressure_drop": "20 kPa"}
    result = rated(
        hot,
        {"outlet": "20.1 °C", "film_coefficient": "1e9 W/m2K"},
        {"inner_stream": "hot", "wall_conductivity": "1e9 W/mK"},
        method={"fittings": "none", "friction": "churchill"},
    )
    drop = 128 * 0.02 * 48 * 0.5e-3 / (pi * (1.38 * 0.0254) ** 4) * 15**0.4
    assert f"about {drop / 1e3:.0f} kPa, beyond its limit" in message(result, "wall-viscosity")


def test_the_true_drop_of_a_gas():
    from fluids import isothermal_gas

    air = AIR | {"flow": "0.045 kg/s", "inlet": "100 °C", "outlet": "99.9 °C"}
    result = rated(air, exchanger={"hairpins": 2}, method={"fittings": "none", "model": "mean"})
    hot = result["hot"]
    density, drop = hot["mean_state"]["density_kg_m3"], hot["pressure_drop_Pa"]
    assert 0.2 < drop / 2e5 < 0.4
    # A pipe of the same loss, so long and slow that acceleration hardly counts.
    flow = pi / 4 * (2 * density * drop / 300) ** 0.5
    outlet = isothermal_gas(density, fd=1, P1=2e5, L=300, D=1, m=flow)
    told = re.search(r"about (\d+) kPa", message(result, "gas-pressure-drop"))
    assert float(told[1]) == pytest.approx((2e5 - outlet) / 1e3, abs=1)
    counted = rated(air, exchanger={"hairpins": 2}, method={"fittings": "none"})["hot"]
    # A hundred times as long at a tenth of the flow, it does not count at all.
    passes = isothermal_gas(density, fd=1, P1=2e5, P2=2e5 - counted["pressure_drop_Pa"], L=3e4, D=1)
    assert passes == pytest.approx(flow / 10, rel=2e-4)
    choked = rated(air, exchanger={"hairpins": 5})
    assert "cannot pass" in message(choked, "gas-pressure-drop")
    assert not next(limit for limit in choked["limits"] if limit["key"] == "hot.pressure")["met"]


def test_a_wall_that_is_mostly_frozen_is_out_of_range():
    """Equal films put the wall half way between the streams: near -3 °C, or near 1 °C."""
    water = {"fluid": "water", "inlet": "10 °C", "outlet": "5 °C"} | EQUAL_FILMS
    for inlet, frozen in ((-14, True), (-6, False)):
        brine = {"inlet": f"{inlet} °C", "outlet": f"{inlet + 1} °C"} | EQUAL_FILMS
        found = codes(rated(water, brine, THIN_WALL))
        assert "wall-freezing" in found
        assert ("outside-range" in found) == frozen
    # The wall is at -12.5 °C at the cold end, though well above freezing on average.
    found = rated(
        water | {"inlet": "90 °C"}, brine | {"inlet": "-30 °C", "outlet": "40 °C"}, THIN_WALL
    )
    assert found["hot"]["wall_temperature_K"] > 290
    assert "ice over" in message(found, "outside-range")


def test_a_saturated_liquid_that_is_cooled_must_stay_above_its_vapour_pressure():
    from CoolProp.CoolProp import PropsSI

    propane = {"fluid": "propane", "pressure": "10 bar", "inlet": None, "inlet_quality": 0}
    result = rated(
        propane | {"outlet": "26 °C", "flow": "2 kg/s"}, {"inlet": "10 °C", "outlet": "12 °C"}
    )
    limit = next(limit for limit in result["limits"] if limit["key"] == "hot.pressure")
    room = 1e6 - PropsSI("P", "T", 299.15, "Q", 0, "propane")
    assert (limit["limit"], limit["met"]) == (pytest.approx(room, rel=0.02), False)


def test_a_close_approach_where_condensing_ends():
    propane = SATURATED | {"fluid": "propane", "pressure": "18 bar", "flow": "0.05 kg/s"}
    propane |= {"inlet_quality": 1, "outlet_quality": 0}
    pipes = {"inner_pipe": "1/2 sch 40", "outer_pipe": "1 sch 40", "inner_stream": "hot"}
    for direction, pinched in ("cocurrent", True), ("counter", False):
        result = rated(
            propane,
            {"outlet": "51.9 °C"},
            pipes | {"direction": direction},
            method={"pressure": "inlet"},
        )
        assert ("saturation-pinch" in codes(result)) == pinched


@pytest.mark.parametrize(("height", "in_range"), [(20.1, True), (19.9, False)])
def test_fins_must_cross_two_thirds_of_the_gap(height, in_range):
    pipes = {
        "inner_pipe": {"outer_diameter": "40 mm", "wall": "3 mm"},
        "outer_pipe": {"outer_diameter": "110 mm", "wall": "5 mm"},
        "fins": {"count": 24, "height": f"{height} mm", "thickness": "1 mm"},
    }
    assert ("outside-range" not in codes(rated(exchanger=pipes))) == in_range


@pytest.mark.parametrize(
    ("fluid", "material", "told"),
    [
        ("nitric acid 30 wt%", "carbon steel", True),
        ("sulfuric acid 40 wt%", "carbon steel", True),
        ("milk", "carbon steel", True),
        ("nitric acid 30 wt%", None, False),
        ("milk", "316L", False),
    ],
)
def test_a_fluid_that_carbon_steel_does_not_suit(fluid, material, told):
    result = rated(cold={"fluid": fluid}, exchanger={"material": material})
    assert ("unsuitable-material" in codes(result)) == told
