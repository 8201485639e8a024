"""With real fluids and the integral, no bound may hide a candidate that rating would accept."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import hxcore
from hxcore.evaluation.objectives import objectives_of
from hxcore.registry import Registry
from hxcore.resolve.problem import resolve
from hxcore.search import screening
from hxcore.search.batch import rate_all
from hxcore.search.groups import Counts
from hxcore.study.study import changed
from hxcore.thermal.limits import StreamLimits
from hxcore.thermal.ratings import solve

STUDIES = Path(__file__).parents[2] / "studies"
NAMES = [
    "benzene-heater",
    "caustic-cooler",
    "condenser",
    "gas-cooler",
    "steam-heater",
    "vaporiser",
    "viscous-heater",
]
FINS = {"count": 16, "height": "8 mm", "thickness": "1 mm"}


def example(name, **changes):
    keys = {key.replace("__", "."): value for key, value in changes.items()}
    study = hxcore.load_study(STUDIES / f"{name}.toml")
    return changed(study, {"exchanger.outer_pipe": None} | keys)


@pytest.mark.parametrize("model", ["integral", "mean"])
@pytest.mark.parametrize("name", NAMES)
def test_bounds_hold_and_every_bank_converges(name, model):
    assert_bounded(example(name, method__model=model), 200)


#: Services in which the single-phase zones of a stream that changes phase take most of the area.
ZONES = [
    ("condenser", {"hot__inlet": "200 °C", "hot__outlet": "28 °C"}),
    ("condenser", {"hot__inlet": "150 °C", "hot__outlet_quality": 0.95}),
    ("condenser", {"hot__inlet_quality": 0.05, "hot__outlet": "37 °C"}),
    ("vaporiser", {"cold__inlet": "-30 °C", "cold__outlet_quality": 0.05}),
    ("vaporiser", {"cold__inlet_quality": 0.9, "cold__outlet": "74 °C"}),
    ("vaporiser", {"hot__inlet": "260 °C", "hot__outlet": "90 °C"}),
]


@pytest.mark.parametrize(("name", "changes"), ZONES)
def test_bounds_hold_zone_by_zone(name, changes):
    assert_bounded(example(name, **changes), 100)


def assert_bounded(study, count):
    choices = {"direction": ["counter", "cocurrent"], "fins": ["none", FINS], "tubes": [1, 3]}
    study = changed(study, {f"exchanger.{key}": value for key, value in choices.items()})
    study = changed(study, {"method.pressure": "inlet"})  # A bound is for one pressure profile.
    problem = resolve(study, Registry(), "design")
    (case,) = problem.cases
    free = replace(
        case.limits,
        streams=(StreamLimits(),) * 2,
        min_overdesign=-1 + 1e-6,
        check_wall=False,
        check_outlet=False,
    )
    problem = replace(problem, cases=[replace(case, limits=free)])
    _, groups = next(screening.screened(problem, Counts(problem.space)))
    groups = groups.take(np.random.default_rng(1).choice(len(groups), count, replace=False))
    banks = groups.banks(problem.space, problem.space.routes.step[groups.route] * 2)
    transfer = solve(case.service, banks).transfer
    assert transfer.settled.all()
    assert (groups.area_bound[0] <= transfer.required_area).all()
    assert (groups.gradient_bound[0] <= transfer.gradient).all()
    needed = transfer.required_area / banks.sections.perimeter / banks.paths
    assert (groups.drop_bound[0] * 1e6 <= transfer.gradient * needed).all()
    assert (groups.area_bound[0] / transfer.required_area).max() > 0.3, "and they bound something"


@pytest.mark.parametrize("name", NAMES)
def test_the_design_is_the_best_of_rating_every_candidate(name, monkeypatch):
    monkeypatch.setattr(screening, "CHUNK", 30)
    assert_is_best(name)


def assert_is_best(name, **changes):
    study = example(
        name,
        **changes,
        exchanger__inner_pipe=["3/4 sch 80", "1-1/4 sch 40"],
        exchanger__outer_pipe=["1-1/2 sch 80", "2-1/2 sch 80"],
        exchanger__hairpins={"min": 1, "max": 12},
        exchanger__inner_paths=[1, 2],
        exchanger__annulus_paths=[1, 4],
        exchanger__leg_length="6 m",
    )
    problem = resolve(study, Registry(), "design")
    space = problem.space
    section, route, count = np.indices((len(space.sections), len(space.routes), 12)).reshape(3, -1)
    buildable = (count + 1) % space.routes.step[route] == 0
    banks = space.banks(section, 0 * section, route, count + 1).take(buildable)
    every = rate_all(problem, objectives_of(problem), banks)
    good = every.take(every.acceptable)
    result = hxcore.design(study)
    assert result.best.area.magnitude == pytest.approx(good.banks.area.min())
    assert result.fewest_hairpins.hairpins == good.banks.hairpins.min()


PASTE = {
    "temperature": ["20 °C", "100 °C"],
    "flow_index": 0.45,
    "density": "1050 kg/m3",
    "heat_capacity": "3.8 kJ/kg K",
    "conductivity": "0.55 W/m K",
}
#: Gliding streams, and power-law liquids both laminar and turbulent.
REAL = {
    "wet air": ("air-aftercooler", {}),
    "condensing": ("mixture-condenser", {}),
    "shah": ("mixture-condenser", {"method__condensation": "shah", "method__mixture": "none"}),
    "boiling": ("vaporiser", {"cold__fluid": "propane 10 mol% butane 90 mol%"}),
    "paste": (
        "lube-oil-cooler",
        {"hot__fluid": PASTE | {"consistency": ["3 Pa s^n", "1 Pa s^n"]}, "hot__flow": "600 kg/h"},
    ),
    "slurry": (
        "lube-oil-cooler",
        {"hot__fluid": PASTE | {"consistency": ["0.1 Pa s^n", "0.03 Pa s^n"]}},
    ),
}


@pytest.mark.parametrize("service", REAL)
def test_bounds_hold_for_real_fluids(service):
    name, changes = REAL[service]
    assert_bounded(example(name, **changes), 80)


@pytest.mark.parametrize("service", ["wet air", "condensing", "boiling", "paste", "slurry"])
def test_the_design_for_a_real_fluid_is_the_best_of_every_candidate(service):
    name, changes = REAL[service]
    assert_is_best(name, **changes)
