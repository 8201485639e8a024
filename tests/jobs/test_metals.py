"""The metals that are assumed, the rules that depend on the fluid, and the cost index."""

import math
import pickle
import types

import pytest

import hxcore

STEEL, C_276 = "carbon steel", "Alloy C-276"
BUILT = {
    "inner_pipe": "1 sch 40", "outer_pipe": "2 sch 40", "leg_length": "6 m", "hairpins": 3,
    "inner_stream": "hot",
}  # fmt: skip


def cooler(fluid, inlet=80, flow=0.4, **exchanger):
    hot = {"fluid": fluid, "flow": f"{flow} kg/s", "inlet": f"{inlet} °C"}
    return hxcore.Study(
        hot=hot | {"outlet": f"{inlet - 10} °C"},
        cold={"fluid": "water", "inlet": "10 °C", "outlet": "15 °C"},
        exchanger=exchanger,
    )


def metals(result):
    return result.exchanger.material, result.exchanger.outer_material


def codes(result):
    return {warning.code for warning in result.warnings}


@pytest.mark.parametrize(
    ("fluid", "inlet", "metal"),
    [
        ("water", 80, STEEL),
        ("NaOH 5%", 60, STEEL),
        ("caustic 5% w/w", 80, "stainless steel 304L"),
        ("NaOH 50 wt%", 90, "Nickel 200"),
        ("H2SO4 3%", 55, "stainless steel 316L"),
        ("sulfuric acid 98%", 80, C_276),
        ("HCl 20%", 40, C_276),
        ("seawater", 40, "70-30 copper-nickel"),
        ("MDEA 45 wt%", 80, STEEL),
        ("milk", 70, "stainless steel 304L"),
        ("orange juice", 70, "stainless steel 316L"),
    ],
)
def test_each_pipe_gets_the_cheapest_metal_that_is_not_rejected(fluid, inlet, metal):
    study = cooler(fluid, inlet, **BUILT)
    rating = hxcore.rate(study)
    assert metals(rating) == (metal, STEEL)
    assert "unsuitable-material" not in codes(rating)
    (assumed,) = (each.value for each in rating.assumptions if each.key == "exchanger.material")
    assert ("materials engineer" in assumed) == (fluid != "water")
    outside = hxcore.rate(study.replace({"exchanger.inner_stream": "cold"}))
    assert metals(outside) == (metal, metal)
    assert ("corrosive-annulus" in codes(outside)) == (metal != STEEL)


def test_where_no_metal_is_left_it_asks():
    with pytest.raises(hxcore.InputError, match=r"exchanger\.material.*no metal for hydrochloric"):
        hxcore.rate(cooler("HCl 20%", 80, **BUILT))


@pytest.mark.parametrize(("flow", "warned"), [(0.5, False), (1.5, True)])
def test_a_stated_metal_is_held_to_the_streams_velocity(flow, warned):
    # 1830 kg/m³ in 5.57 cm² runs at 0.49 and 1.47 m/s, and steel bears 0.9.
    rating = hxcore.rate(cooler("sulfuric acid 98%", 38, flow, material=STEEL, **BUILT))
    assert ("unsuitable-material" in codes(rating)) == warned


@pytest.mark.parametrize(("heating", "warned"), [(60, False), (98, True)])
def test_a_stated_metal_is_held_at_the_wall(heating, warned):
    study = hxcore.Study(
        hot={"fluid": "water", "flow": "2 kg/s", "inlet": f"{heating} °C"},
        cold={"fluid": "NaOH 10%", "flow": "0.3 kg/s", "inlet": "30 °C", "outlet": "45 °C"},
        exchanger=BUILT | {"material": STEEL},
    )
    assert ("unsuitable-material" in codes(hxcore.rate(study))) == warned


def test_a_companys_rows_add_to_the_table():
    plugin = types.ModuleType("acme")
    rows = [
        hxcore.CorrosionLimit(fluid="ethanol", materials=["CS"], max_temperature="50 °C"),
        hxcore.CorrosionLimit(fluid="ethanol", materials=["316L"], max_temperature="150 °C"),
    ]
    plugin.hxcore_corrosion_limits = hxcore.hookimpl(lambda: rows)
    hxcore.check_plugin(plugin)
    for inlet, metal in (45, STEEL), (70, "stainless steel 316L"):
        assert metals(hxcore.rate(cooler("ethanol", inlet, **BUILT), plugins=[plugin]))[0] == metal


def test_the_outer_metal_follows_the_route_through_a_search():
    study = cooler("NaOH 5%", inner_pipe="1 sch 40", outer_pipe="2 sch 40")
    design = hxcore.design(study)
    found = [design.best, *design.runners_up, design.recommended]
    assert {(each.exchanger.inner_stream, metals(each)[1]) for each in found} <= {
        ("hot", STEEL),
        ("cold", "stainless steel 304L"),
    }
    each_way = [
        hxcore.design(study.replace({"exchanger.inner_stream": side})) for side in ("hot", "cold")
    ]
    assert design.best.area == min(each.best.area for each in each_way if each.best)


def test_the_recommended_metals_and_allowance_are_saved_and_pickled(tmp_path):
    design = hxcore.design(cooler("NaOH 5%"), choose="recommended")
    assert metals(design.best) == ("stainless steel 304L", STEEL)
    assert "exchanger.corrosion_allowance" in {each.key for each in design.assumptions}
    design.save(tmp_path / "bought.toml")
    saved = hxcore.load_study(tmp_path / "bought.toml")
    allowance = saved.exchanger.corrosion_allowance
    assert (allowance.inner.m_as("mm"), allowance.outer.m_as("mm")) == pytest.approx((0, 1.5))
    rating = hxcore.rate(saved)
    assert metals(rating) == metals(design.best)
    assert rating.overdesign == pytest.approx(design.best.overdesign)
    space = pickle.loads(pickle.dumps(design)).best._solved.problem.space
    assert space.corrosion.max() == pytest.approx(1.5e-3)


def test_food_is_recommended_one_path_of_hygienic_tube():
    built = hxcore.design(cooler("milk", 70)).recommended.exchanger
    assert built.section.startswith("HY")
    assert (built.inner_stream, built.inner_paths, built.tubes) == ("hot", 1, 1)


def test_food_among_fins_is_warned_of():
    keys = {"section": "DP3-1.5-F24", "leg_length": "6 m", "hairpins": 1, "inner_stream": "cold"}
    rating = hxcore.rate(cooler("milk", 70, **keys))
    assert {"hygiene", "hygienic-tube", "unsuitable-fins"} <= codes(rating)


@pytest.mark.parametrize(("metal", "warned"), [("copper", True), (STEEL, False)])
def test_erosion_depends_on_the_metal(metal, warned):
    # 2.4 m/s, where copper bears 2.1 and steel 2.7.
    rating = hxcore.rate(cooler("water", 40, 1.33, material=metal, **BUILT))
    assert any(w.code == "erosion" and "hot" in w.message for w in rating.warnings) == warned


def test_the_cost_index_prices_each_pipes_metal():
    study = cooler("water", **BUILT, material={"inner": "316L", "outer": STEEL})
    design = hxcore.design(study.replace({"search.objective": "cost_index"}))
    inner = 8000 * math.pi * (1.315 - 0.133) * 0.133 * 0.0254**2 * 36
    outer = 7850 * math.pi * (2.375 - 0.154) * 0.154 * 0.0254**2 * 36
    fittings = (3 * 100 + 2 * 40) * (0.75 + 0.25 * (4.8 + 1) / 2)
    assert design.search.values["cost_index"] == pytest.approx(4.8 * inner + outer + fittings, 1e-3)


@pytest.mark.parametrize("fluid", ["palm oil", "WFI", "tap water"])
def test_what_people_eat_or_drink_is_not_left_in_carbon_steel(fluid):
    hot = {"fluid": fluid, "flow": "0.5 kg/s", "inlet": "90 °C", "outlet": "60 °C"}
    cold = {"fluid": "water", "inlet": "40 °C", "outlet": "45 °C"}
    built = {"inner_pipe": "1 sch 40", "outer_pipe": "2 sch 40", "leg_length": "6 m", "hairpins": 2}
    found = hxcore.rate(hxcore.Study(hot=hot, cold=cold, exchanger=built | {"inner_stream": "hot"}))
    assert found.exchanger.material.startswith("stainless")
