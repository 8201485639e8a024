"""A material and a corrosion allowance for each pipe, and stress by temperature."""

import math

import pytest
from builders import fixed, plugin, rated, study

import hxcore
from hxcore.analysis import size_and_weight
from hxcore.report import terminal
from hxcore.report.datasheet import enquiry

PAIR = {"inner": "titanium", "outer": "carbon steel"}
KSI = 6.894757
#: Of 1-1/4 sch 40 and 2 sch 40, in m³ for a metre.
INNER, OUTER = (
    math.pi * wall * (d - wall) * 0.0254**2 for d, wall in ((1.66, 0.14), (2.375, 0.154))
)


def wall_used(**keys):
    return next(limit["used"] for limit in rated(**keys)["limits"] if limit["kind"] == "wall")


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("stainless steel 316", ["SS316", "316 SS", "AISI 316", "TP316", "UNS S31600", "1.4401"]),
        ("stainless steel 316L", ["316L", "ss-316 l", "1.4404", "1,4404", "ASTM A312 TP316L"]),
        ("90-10 copper-nickel", ["CuNi 90/10", "Cu-Ni 90-10", "90/10 CuNi", "C70600"]),
        ("duplex 2205", ["2205", "S32205", "1.4462"]),
        ("Alloy C-276", ["C276", "Hastelloy C-276", "N10276"]),
        ("carbon steel", ["CS", "A106 Gr. B"]),
    ],
)
def test_the_usual_spellings(name, spellings):
    assert {rated(exchanger={"material": each})["exchanger"]["material"] for each in spellings} == {
        name
    }


@pytest.mark.parametrize("name", ["stainless steel", "316H", "317L", "2507", "CuNi", "Alloy 825"])
def test_another_grade_is_not_taken_for_a_known_one(name):
    with pytest.raises(hxcore.InputError, match="no material is named"):
        rated(exchanger={"material": name})


def test_each_pipe_has_its_own_allowance_and_stress():
    allowance = {"inner": "0 mm", "outer": "0.077 in"}
    assert wall_used(exchanger={"corrosion_allowance": allowance}) == pytest.approx(0.5 / 0.875)
    # 50 barg in the shell, at 700 °F; the thick stainless tube is ample.
    hot = {"design_pressure": "50 barg", "design_temperature": "700 °F"}
    keys = {"material": PAIR | {"inner": "316"}}
    keys["inner_pipe"] = {"outer_diameter": "30 mm", "wall": "8 mm"}
    needed = 5 * 2.375 / (2 * (16.7 * KSI + 2))
    assert wall_used(hot=hot, exchanger=keys) == pytest.approx(needed / (0.875 * 0.154))


def test_the_inner_pipe_is_checked_at_the_hotter_design_temperature():
    hot, cold = {"design_temperature": "450 °F"}, {"design_pressure": "100 barg"}
    needed = 10 * 1.66 / (2 * ((15.7 + 14.8) / 2 * KSI + 4))
    used = wall_used(hot=hot, cold=cold, exchanger={"material": "316L"})
    assert used == pytest.approx(needed / (0.875 * 0.14))


def test_a_design_temperature_is_assumed_and_never_below_the_stream():
    assert rated()["cold"]["design_temperature_K"] == pytest.approx(273.15 + 40 + 25)
    with pytest.raises(hxcore.InputError, match=r"hot\.design_temperature: 90 °C is below"):
        rated({"design_temperature": "90 °C"})


def test_roughness_weight_and_cost_follow_each_pipe():
    prices = {"inner_pipe": "40 /kg", "pipe": "2 /kg", "hairpin": 0, "manifold": 0}
    cost = {"model": "itemised", "currency": "EUR", "prices": prices}
    mixed = hxcore.rate(fixed(exchanger={"material": PAIR}, cost=cost))
    smooth, rough = (hxcore.rate(fixed(exchanger={"material": name})) for name in PAIR.values())
    assert (mixed.exchanger.material, mixed.exchanger.outer_material) == tuple(PAIR.values())
    assert mixed.cold.friction_loss.m == pytest.approx(smooth.cold.friction_loss.m)
    assert smooth.hot.friction_loss < mixed.hot.friction_loss < rough.hot.friction_loss
    assert mixed.cost.capital_cost == pytest.approx(48 * (40 * 4510 * INNER + 2 * 7850 * OUTER))
    bend = math.pi / 2 * (2.375 * 0.0254 + 0.1)
    empty = 4510 * INNER * (48 + 7 * bend) + 7850 * OUTER * (48 + 4 * bend)
    assert size_and_weight.weights(mixed)[0] == pytest.approx(empty)


@pytest.mark.parametrize(
    ("catalog", "pipe", "outside", "wall", "material"),
    [
        ("DIN 11850", "DN 25", 29, 1.5, "stainless steel 316L"),
        ("ASME BPE", "1-1/2 in", 38.1, 1.651, "stainless steel 316L"),
        ("copper type K", '1" type K', 28.575, 1.651, "copper"),
        ("copper type L", "1", 28.575, 1.27, "copper"),
        ("instrument", "1/4 x 0.035 in", 6.35, 0.889, "stainless steel 316L"),
    ],
)
def test_the_catalogs_of_tube(catalog, pipe, outside, wall, material):
    keys = {"catalog": {"inner": catalog}, "inner_pipe": pipe}
    built = hxcore.rate(fixed(exchanger=keys)).exchanger
    assert built.inner_pipe_outside.m_as("mm") == pytest.approx(outside)
    assert built.inner_pipe_bore.m_as("mm") == pytest.approx(outside - 2 * wall)
    assert built.material == material


def test_a_conductivity_alone_names_no_material_and_steam_is_steam():
    steam = {"fluid": "steam", "pressure": "2 bar", "inlet": None, "inlet_quality": 1}
    steam |= {"outlet": None, "outlet_quality": 0, "flow": "0.02 kg/s"}
    text = terminal.summary(hxcore.rate(fixed(steam, exchanger={"wall_conductivity": "16 W/m K"})))
    assert "a wall of 16 W/m K" in " ".join(text.split())
    assert "carbon steel" not in " ".join(text.split())
    assert "steam (" in text


def test_the_enquiry_by_hand():
    """0.5 kg/s at 2230 Pa needs a bore of 20.6 mm, and 1 kg/s needs 29.2 mm."""
    hot = {"design_pressure": "10 barg", "design_temperature": "700 °F"}
    rating = hxcore.rate(fixed(hot, project={"tag": "E-1", "revision": 2}))
    rows = {
        row.cells[0]: list(map(str, row.cells[1:])) for row in enquiry.construction(rating).rows
    }
    assert rows["Design pressure, gauge"] == ["barg", "not given", "10"]
    assert float(rows["Test pressure, gauge *"][2]) == pytest.approx(13 * 20 / 16.7, abs=0.05)
    assert rows["Nozzles, in / out *"][1:] == ["NPS 1-1/2 / NPS 1-1/2", "NPS 1 / NPS 1"]
    assert {"E-1", "2"} <= {
        c for r in enquiry.project(rating._solved.case.study.project).rows for c in r.cells
    }


def test_a_search_chooses_among_pairs():
    keys = {"material": {"inner": ["titanium", "copper"], "outer": "CS"}, "leg_length": "1 m"}
    keys |= {"inner_pipe": "1 sch 40", "outer_pipe": "2 sch 40"}
    built = hxcore.design(study(exchanger=keys)).best.exchanger
    assert (built.material, built.outer_material) == ("copper", "carbon steel")


def test_a_companys_material_keeps_a_name_that_is_now_built_in():
    own = hxcore.Material(name="Monel 400", conductivity="30 W/m K", roughness="0 mm")
    for name, conductivity in ("Monel 400", 30), ("hxcore:Monel 400", 22):
        built = rated(exchanger={"material": name}, plugins=[plugin(materials=[own])])["exchanger"]
        assert built["wall_conductivity_W_mK"] == conductivity


def test_the_assumed_design_pressure_is_the_highest_of_any_case():
    cases = [{"name": "high", "hot": {"pressure": "20 bar"}}]
    built = {"inner_pipe": "1 sch 40", "outer_pipe": "2 sch 40", "leg_length": "6 m"}
    built |= {"hairpins": 4, "inner_stream": "hot"}
    rating = hxcore.rate(study(hot={"pressure": "10 bar"}, exchanger=built, case=cases))
    (assumed,) = (each for each in rating.assumptions if each.key == "hot.design_pressure")
    assert assumed.value == "2200 kPa"
