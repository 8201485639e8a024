"""Uncertainty against cases whose distribution is known in closed form."""

import re
from math import exp, log, pi, sqrt
from statistics import NormalDist

import pytest
from builders import fixed, plugin, rated

import hxcore
from hxcore.report.terminal import summary

AREA, LMTD = pi * 1.66 * 0.0254 * 48, 20 / log(1.5)
NORMAL = NormalDist()


def with_spare(spare, uncertainty, hot=None, **more):
    """The hot film is the only resistance, and leaves this much overdesign."""
    film = {"film_coefficient": f"{80e3 * (1 + spare) / AREA / LMTD!r} W/m2K"}
    cold = {"film_coefficient": "1e12 W/m2K"}
    return rated(
        film if hot is None else hot,
        cold,
        {"wall_conductivity": "1e12 W/mK"},
        uncertainty=uncertainty,
        **more,
    )


def test_a_log_normal_film():
    found = with_spare(0.1, {"hot": {"film": "20 %"}, "confidence": "95 %"})["uncertainty"]
    sigma = sqrt(log(1.04))
    assert found["chance"] == pytest.approx(NORMAL.cdf(log(1.1) / sigma), abs=1e-3)
    assert found["needed_overdesign"] == pytest.approx(
        exp(sigma * NORMAL.inv_cdf(0.95)) - 1, abs=2e-3
    )
    assert found["influences"] == {"hot.film": 1}


def test_a_normal_inlet():
    """The flows are fixed, so both ends move with the cold inlet: find the shift that uses 5 %."""
    shift = 60 - 20 * exp(1.05 * log(1.5)) / (exp(1.05 * log(1.5)) - 1)
    found = with_spare(0.05, {"cold": {"inlet": "3 K"}})["uncertainty"]
    assert found["chance"] == pytest.approx(NORMAL.cdf(shift / 3), abs=1 / 128)


def test_a_flow_moves_the_duty_and_the_larger_spread_matters_more():
    table = {"hot": {"flow": "10 %", "film": "3 %"}}
    found = with_spare(0.1, table)["uncertainty"]
    assert list(found["influences"])[:2] == ["hot.flow", "hot.film"]
    assert 0.7 < found["chance"] < 0.85
    assert with_spare(0.1, table)["uncertainty"] == found
    assert with_spare(0.1, table | {"seed": 5})["uncertainty"]["chance"] != found["chance"]


def test_a_pressure_limit_can_be_the_least_sure():
    drop = rated()["hot"]["pressure_drop_Pa"]
    found = rated(
        {"max_pressure_drop": f"{1.1 * drop!r} Pa"}, uncertainty={"hot": {"friction": "10 %"}}
    )["uncertainty"]
    assert found["weakest"] == "hot.max_pressure_drop"
    assert found["chance"] == pytest.approx(NORMAL.cdf(log(1.1) / sqrt(log(1.01))), abs=1e-3)


def test_a_correlations_scatter_and_the_other_correlations():
    def no_scatter(result):
        (text,) = (each["message"] for each in result["warnings"] if each["code"] == "no-scatter")
        return text

    def constant(name, factor, **more):
        film = hxcore.Quantity(factor * 80e3 / AREA / LMTD, "W/m^2/K")
        return hxcore.Correlation(name=name, predicts="film", function=lambda flow: film, **more)

    records = [
        constant("own", 1.1, scatter=0.2),
        constant("rival", 0.9),
        constant("far", 1, valid={"reynolds": (0, 1)}),
    ]
    result = with_spare(
        0, {}, hot={}, method={"film": "own"}, plugins=[plugin(correlations=records)]
    )
    found = result["uncertainty"]
    assert found["chance"] == pytest.approx(NORMAL.cdf(log(1.1) / sqrt(log(1.04))), abs=1e-3)
    others = {
        each["name"]: each["overdesign"]
        for each in found["other_correlations"]
        if each["predicts"] == "film"
    }
    assert others["rival"] == pytest.approx(-0.1)
    assert "gnielinski" in others
    assert not {"far", "own"} & set(others)
    # The cold film is given as a number, so it has no scatter.
    assert "for cold.film," in no_scatter(result)
    result = with_spare(
        0, {}, hot={}, method={"film": "rival"}, plugins=[plugin(correlations=records)]
    )
    assert "hot.film" in no_scatter(result)


def test_a_scatter_counts_by_its_share_of_the_resistance():
    """With one film throughout, area goes as dQ/ΔT, and ΔT runs from 40 to 60 K."""

    def scatter(flow):
        return 0.4 * (flow.temperature.m_as("degC") - 60) / 40

    film = hxcore.Quantity(1.1 * 80e3 / AREA / LMTD, "W/m^2/K")
    own = hxcore.Correlation(name="own", predicts="film", function=lambda _: film, scatter=scatter)
    more = {"method": {"film": "own"}, "plugins": [plugin(correlations=[own])]}
    mean = 0.4 * (LMTD - 40) / 20
    expected = NORMAL.cdf(log(1.1) / sqrt(log(1 + mean**2)))
    found = with_spare(0, {}, hot={}, **more)["uncertainty"]
    assert found["chances"]["duty"] == pytest.approx(expected, abs=1e-3)


def test_the_least_sure_case_is_the_one_told():
    """The peak's flow uses all the spare area, so its chance is a half."""
    film = {"film_coefficient": f"{80e3 * 1.5 / AREA / LMTD!r} W/m2K"}
    given = fixed(
        film,
        {"film_coefficient": "1e12 W/m2K"},
        {"wall_conductivity": "1e12 W/mK"},
        uncertainty={"hot": {"film": "10 %"}},
        case=[{"name": "peak", "hot": {"flow": "0.75 kg/s"}}],
    )
    rating = hxcore.rate(given)
    assert re.search(r"Chance +50 % .* in case 'peak'", summary(rating))
    assert any("50 % in case 'peak', against 100 %" in each.message for each in rating.warnings)


@pytest.mark.parametrize(
    ("confidence", "spread"), [("100 %", {"film": "20 %"}), ("99.9 %", {"flow": "5 %"})]
)
def test_a_confidence_beyond_the_draws_is_refused(confidence, spread):
    with pytest.raises(hxcore.InputError, match=r"uncertainty\.confidence"):
        with_spare(0.1, {"hot": spread, "confidence": confidence, "samples": 20})
