"""How much the bounds spare. A weaker bound gives the same design, so only a count shows it."""

from pathlib import Path

import pytest

import hxcore
from hxcore.evaluation.objectives import objectives_of
from hxcore.registry import Registry
from hxcore.resolve.problem import open_ranges, resolve
from hxcore.search.exact import ExactSearch
from hxcore.search.leaders import Leaders

STUDIES = Path(__file__).parents[2] / "studies"
#: Banks rated by each example's search: a budget, about a quarter above today's count.
MOST_RATINGS = {
    "air-aftercooler": 1300, "annual-cost": 350, "benzene-heater": 375, "caustic-cooler": 390,
    "condenser": 1330, "finned-oil-cooler": 1280, "fuel-gas-heater": 400, "gas-cooler": 370,
    "lube-oil-cooler": 1500, "mixture-condenser": 2700, "oil-cooler": 45, "pareto": 3850,
    "seasons": 380, "steam-heater": 365, "uncertainty": 375, "vaporiser": 1300,
    "viscous-heater": 3100,
}  # fmt: skip


def searched(name):
    study = hxcore.load_study(STUDIES / f"{name}.toml")
    study = study.replace({key: ends.min for key, ends in open_ranges(study).items()})
    problem = resolve(study, Registry(), "design")
    return ExactSearch(problem, objectives_of(problem), Leaders()).run()


@pytest.mark.parametrize("name", sorted(path.stem for path in STUDIES.glob("*.toml")))
def test_each_example_keeps_within_its_count_of_ratings(name):
    search = searched(name)
    assert search.proven
    assert 0 < search.ratings <= MOST_RATINGS[name]


def test_a_weaker_bound_would_show(monkeypatch):
    for module in "bounds", "side_bounds":
        monkeypatch.setattr(f"hxcore.search.{module}.SLACK", 0.7)
    assert searched("benzene-heater").ratings > MOST_RATINGS["benzene-heater"]
