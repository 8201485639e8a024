"""Limits, ranges, fouling bands and walls, as a rating and a search apply them."""

from math import pi

import pytest
from builders import KERN_PIPES, WATER, codes, fixed, rated, study

import hxcore

FOULING = 0.1761102


def limit(result, kind, side=""):
    (found,) = (
        each for each in result["limits"] if each["kind"] == kind and each["key"].startswith(side)
    )
    return found


def test_rate_holds_only_to_stated_limits():
    fast = {"flow": "5 kg/s", "outlet": "98 °C"}
    assert rated(fast)["feasible"]
    result = rated(fast | {"max_velocity": "3 m/s"})
    assert not result["feasible"]
    assert "hot.max_velocity allows 3 m/s" in result["diagnosis"]["message"]
    assert not hxcore.design(fixed(fast, exchanger={"annulus_paths": 1})).feasible


def test_design_lists_what_it_assumes():
    design = hxcore.design(study({"fouling": None}, {"fluid": "air", "pressure": "10 bar"}))
    assumed = {each.key: each.value for each in design.assumptions}
    assert (
        assumed.items()
        >= {
            "hot.pressure": "1 atm",
            "hot.fouling": "0",
            "hot.max_pressure_drop": "70 kPa",
            "hot.max_velocity": "3 m/s",
            "cold.max_pressure_drop": "100 kPa",
            "cold.max_velocity": "Mach 0.3",
            "cold.design_pressure": "1100 kPa",
            "search.min_overdesign": "10 %",
        }.items()
    )
    assert "no-fouling" in codes(design)


@pytest.mark.parametrize("arrangement", [{"direction": "cocurrent"}, {"inner_paths": 4}])
def test_an_arrangement_that_cannot_do_the_duty_gives_nulls(arrangement):
    result = rated({"outlet": "30 °C"}, {"outlet": "85 °C"}, arrangement)
    assert not result["feasible"]
    assert [result[key] for key in ("required_area_m2", "overdesign", "mtd_K")] == [None] * 3
    assert "no area could do the duty" in result["diagnosis"]["message"]
    assert result["u_fouled_W_m2K"] > 0
    assert result["hot"]["pressure_drop_Pa"] > 0


@pytest.mark.parametrize("model", ["mean", "integral"])
def test_a_sub_bank_that_boils_is_not_hidden_by_the_mixed_outlet(model):
    hot = {"inlet": "160 °C", "outlet": "60 °C"}
    cold = {"fluid": "water", "pressure": "1 atm", "outlet": "80 °C"}
    result = rated(hot, cold, {"inner_paths": 4}, method={"model": model})
    if model == "mean":
        # P₁ = 1 − (40/140)^¼, and the first sub-bank's water rises by 4 × 0.6 × P₁ × 140 K.
        expected = 293.15 + 2.4 * 140 * (1 - (40 / 140) ** 0.25)
        assert result["cold"]["extreme_outlet_K"] == pytest.approx(expected)
    assert any("leave one sub-bank at 1" in warning["message"] for warning in result["warnings"])
    space = KERN_PIPES | {"inner_paths": 4, "annulus_paths": 1, "hairpins": None}
    assert not hxcore.design(study(hot, cold, space, method={"model": model})).feasible
    assert hxcore.design(
        study(hot, cold, space, method={"model": model, "outside_range": "warn"})
    ).feasible
    assert hxcore.design(
        study(hot, cold | {"pressure": None}, space, method={"model": model})
    ).feasible


@pytest.mark.parametrize(
    ("hot_inlet", "outlet", "paths", "resistance"),
    [
        ("100 °C", "40 °C", (1, 1), 0.001),  # cool and fast
        ("100 °C", "40 °C", (2, 2), 0.002),  # cool and slow
        ("120 °C", "40 °C", (1, 1), 0.002),  # a hot side above 240 °F
        ("100 °C", "50 °C", (2, 2), 0.002),
        ("100 °C", "50 °C", (2, 1), 0.003),  # the first sub-bank passes 125 °F
    ],
)
def test_fouling_bands_follow_each_candidate(hot_inlet, outlet, paths, resistance):
    cold = {"outlet": outlet, "fouling": "brackish water"}
    result = rated(
        {"inlet": hot_inlet}, cold, dict(zip(("inner_paths", "annulus_paths"), paths, strict=True))
    )
    assert result["cold"]["fouling_m2K_W"] == pytest.approx(resistance * FOULING, rel=1e-3)


def test_a_liquid_must_leave_above_its_vapour_pressure():
    cold = {"fluid": "water", "pressure": "60 kPa", "outlet": "80 °C"}
    found = limit(rated({"outlet": "90 °C", "flow": "20 kg/s"}, cold), "outlet", "cold")
    assert found["limit"] == pytest.approx(60e3 - 47_414, abs=50)
    assert not found["met"]


STEEL = 20 * 6.894757  # MPa, up to 150 °C


def test_the_wall_check_by_hand():
    """200 barg in 1.66 × 0.14 in, of steel that is allowed 20 ksi."""
    high = {"design_pressure": "200 barg"}
    inside = limit(rated(cold=high), "wall")
    assert inside["used"] == pytest.approx(20 * 1.66 / (2 * (STEEL + 8)) / (0.875 * 0.14))
    corroded = limit(rated(exchanger={"corrosion_allowance": "0.07 in"}), "wall")
    assert (corroded["used"], corroded["met"]) == (pytest.approx(1 / 0.875), False)


def wall_used(stream, megapascals, wall):
    """Of a 40 mm inner pipe, whose least wall is given in mm, in a shell that is ample."""
    pipes = {
        "inner_pipe": {"outer_diameter": "40 mm", "wall": f"{wall / 0.875} mm"},
        "outer_pipe": {"outer_diameter": "200 mm", "wall": "70 mm"},
    }
    pressure = {stream: {"design_pressure": f"{10 * megapascals} barg"}}
    return limit(rated(exchanger=pipes, **pressure), "wall")["used"]


def test_a_thick_wall_is_used_up_at_lames_pressure():
    assert wall_used("cold", STEEL * (40**2 - 16**2) / (40**2 + 16**2), 12) == pytest.approx(1)


@pytest.mark.parametrize("wall", [0.4, 1.6, 4])
def test_collapse_and_crushing_weaken_each_other(wall):
    """At 1.6 mm each alone would allow 9.4 MPa."""
    collapse, crush = 2 * 200e3 / 0.91 * (wall / 40) ** 3 / 3, 2 * STEEL * wall / 40
    assert wall_used("hot", 1 / (1 / collapse + 1 / crush), wall) == pytest.approx(1)


def test_the_search_drops_thin_walls():
    pipes = KERN_PIPES | {"inner_pipe": ["1-1/4 sch 40", "1-1/4 sch 80"], "hairpins": None}
    for pressure, schedule in ("100 barg", "40"), ("240 barg", "80"):
        best = hxcore.design(study(cold={"design_pressure": pressure}, exchanger=pipes)).best
        assert best.exchanger.inner_pipe == f"1-1/4 sch {schedule}"


@pytest.mark.parametrize(
    ("tubes", "needed"), [(2, 45), (3, 20 + 50 / 3**0.5), (7, 70), (19, 120), (37, 170)]
)
def test_tubes_must_fit_the_bore(tubes, needed):
    """Tubes of 20 mm at a pitch of 25 mm."""

    def inside(bore):
        outer = {"outer_diameter": f"{bore + 4} mm", "wall": "2 mm"}
        return rated(
            exchanger={
                "inner_pipe": {"outer_diameter": "20 mm", "wall": "2 mm"},
                "outer_pipe": outer,
                "tubes": tubes,
            }
        )

    assert inside(needed + 0.1)["area_m2"] == pytest.approx(tubes * pi * 0.02 * 48)
    with pytest.raises(hxcore.InputError, match="will not fit"):
        inside(needed - 0.1)


def test_a_list_of_correlations_takes_the_first_in_range():
    method = {"film": ["sieder-tate", "sieder-tate-laminar"]}
    result = rated({"fluid": WATER | {"viscosity": "50 cP"}}, method=method)
    used = {source["role"]: source["name"] for source in result["sources"]}
    assert (used["hot film"], used["cold film"]) == ("sieder-tate-laminar", "sieder-tate")
    assert "outside-range" not in codes(result)
    assert "outside-range" in codes(
        rated({"fluid": WATER | {"viscosity": "50 cP"}}, method={"film": "sieder-tate"})
    )


def test_a_pressure_drop_that_narrows_a_condensers_difference():
    steam = {"fluid": "water", "pressure": "0.5 bar", "inlet_quality": 1, "outlet_quality": 0}
    steam |= {"flow": "0.012 kg/s", "inlet": None, "outlet": None}
    result = rated(
        steam,
        {"inlet": "55 °C", "outlet": "60 °C"},
        {"hairpins": 1, "outer_pipe": "2 sch 40"},
        method={"pressure": "inlet"},
    )
    from CoolProp.CoolProp import PropsSI

    boiling = [
        PropsSI("T", "P", p, "Q", 0, "Water")
        for p in (5e4, 5e4 - result["hot"]["pressure_drop_Pa"])
    ]
    (warning,) = (each for each in result["warnings"] if "saturation" in each["message"])
    assert warning["code"] == "outside-range"
    assert f"by {boiling[0] - boiling[1]:.2g} K" in warning["message"]


@pytest.mark.parametrize("fluid", ["ethylene glycol 30 wt%", "TEG 95 wt%"])
def test_a_solution_with_no_data_on_its_vapour_cannot_condense(fluid):
    hot = {
        "fluid": fluid,
        "pressure": "20 bar",
        "inlet": None,
        "inlet_quality": 1,
        "outlet": "30 °C",
    }
    with pytest.raises(hxcore.InputError, match=r"hot\.inlet_quality: .*heat curve"):
        rated(hot)
