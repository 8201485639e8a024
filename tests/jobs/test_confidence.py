"""The chance of meeting the duty, against sampling that shares none of its arithmetic."""

from pathlib import Path
from statistics import NormalDist

import numpy as np
import pytest
from builders import WATER, codes, fixed, plugin, study

import hxcore
from hxcore import Quantity

STUDIES = Path(__file__).parents[2] / "studies"
SCATTERS = {"hot": {"film": "15 %"}, "cold": {"film": "35 %", "fouling": "40 %"}}
DIRTY = {"fouling": "0.0002 m2 K/W"}


def sampled(rating, count=40_000):
    """With constant properties, the area goes as the sum of the resistances."""
    random, needed = np.random.default_rng(0), 0
    for each in rating.resistances:
        side, _, part = each.name.partition(" ")
        spread = float(SCATTERS.get(side, {}).get(part, "0 %").split()[0]) / 100
        needed += each.share.m * random.lognormal(0, np.sqrt(np.log(1 + spread**2)), count)
    return (needed <= 1 + rating.overdesign.m).mean()


def test_one_doubtful_film_gives_the_closed_form():
    given = {"film_coefficient": "1000 W/m2 K"}
    found = hxcore.rate(fixed(given, given, uncertainty={"hot": {"film": "20 %"}}))
    share = found.resistances[0].share.m
    bearable = np.log(1 + found.overdesign.m / share) / np.sqrt(np.log(1.04))
    assert found.confidence.m == pytest.approx(NormalDist().cdf(bearable), abs=1e-4)
    assert found.doubts == {"hot.film": 1.0}


@pytest.mark.parametrize("least", [0.7, 0.95])
def test_the_least_area_at_a_confidence_is_that_of_a_brute_force(least):
    space = {
        "inner_pipe": ["3/4 sch 40", "1-1/4 sch 40"], "outer_pipe": "2 sch 40",
        "leg_length": "3 m", "inner_stream": ["hot", "cold"], "inner_paths": 1, "annulus_paths": 1,
    }  # fmt: skip
    loose = {"max_pressure_drop": "50 bar", "max_velocity": "20 m/s"}
    keys = {"uncertainty": SCATTERS, "method": {"film": "gnielinski"}}
    given = study(loose, DIRTY | loose, space, search={"min_confidence": least}, **keys)
    areas = []
    for pipe in space["inner_pipe"]:
        for inside in space["inner_stream"]:
            built = space | {"inner_pipe": pipe, "inner_stream": inside, "hairpins": 1}
            one = hxcore.rate(study(loose, DIRTY | loose, built, method=keys["method"]))
            for count in range(1, 61):
                spare = Quantity(count * (1 + one.overdesign.m) - 1)
                if sampled(type("Many", (), {**vars(one), "overdesign": spare})) >= least:
                    areas.append(count * one.area.m)
                    break
    found = hxcore.design(given)
    assert found.search.proven
    assert found.best.area.m == pytest.approx(min(areas))
    assert found.best.confidence.m == pytest.approx(sampled(found.best), abs=0.01)


@pytest.mark.parametrize(
    ("name", "exchanger"),
    [
        ("viscous-heater", {"hairpins": 12}),
        ("vaporiser", {"hairpins": 2}),
        ("finned-oil-cooler", {}),
    ],
)
@pytest.mark.parametrize("table", [{}, {"hot": {"flow": "8 %"}, "cold": {"inlet": "2 K"}}])
def test_it_is_what_rating_the_samples_gives(name, exchanger, table):
    """The margin is set where the chance is most sensitive to an error."""
    given = hxcore.load_study(STUDIES / f"{name}.toml").replace({"method.pressure": "inlet"})
    pipes = {"inner_pipe": "1-1/4 sch 40", "outer_pipe": "2-1/2 sch 40", "inner_stream": "cold"}
    built = pipes | exchanger | {"leg_length": "6 m"} if exchanger else None
    given = given.replace({"exchanger": built or hxcore.design(given).best.exchanger})
    for _ in range(2):
        first = hxcore.rate(given)
        length = 1.08 * first.exchanger.leg_length / (1 + first.overdesign)
        given = given.replace({"exchanger.leg_length": length})
    found = hxcore.rate(given.replace({"uncertainty": table | {"samples": 128}}))
    assert 0.55 < found.confidence.m < 0.97
    assert found.confidence.m == pytest.approx(found.uncertainty.chances["duty"], abs=0.02)


def test_a_fluids_accuracy_counts_and_a_film_with_no_scatter_is_named():
    def film(flow):
        return 0.023 * flow.reynolds**0.8 * flow.conductivity / flow.hydraulic_diameter

    acme = plugin(correlations=[hxcore.Correlation(name="acme", predicts="film", function=film)])
    keys = {"method": {"film": "acme"}, "search": {"min_confidence": "90 %"}}
    found = hxcore.rate(fixed({"fluid": "diesel"}, {"fluid": WATER}, **keys), [acme])
    assert list(found.doubts) == ["hot.properties"]
    assert "no-scatter" in codes(found)


def test_it_is_a_limit_like_any_other():
    given = study(exchanger={"hairpins": 3}, search={"min_confidence": "99.9 %"})
    short = hxcore.rate(
        fixed(exchanger={"hairpins": 1, "leg_length": "3 m"}, search={"min_confidence": "99.9 %"})
    )
    assert "search.min_confidence asks for 99.9 %" in short.diagnosis.message
    assumed = {each.key for each in hxcore.design(given).assumptions}
    assert "search.min_overdesign" not in assumed
    with pytest.raises(hxcore.InputError, match="no margin makes a duty certain"):
        study(search={"min_confidence": "100 %"})
