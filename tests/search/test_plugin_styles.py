"""A plugin's function, called as its author meant, is the truth, however it is written."""

import math
from functools import cache

import numpy as np
import pytest
from builders import fixed, plugin, study
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import hxcore
from hxcore.contracts.plugin_function import shortcuts
from hxcore.errors import InputError

WATER = {"fluid": "water", "pressure": "4 bar"}
PIPES = {"inner_pipe": ["1/2 sch 40", "1 sch 40", "2 sch 40"], "inner_paths": [1, 2, 8]}

# One film, the greater of a laminar and a turbulent Nusselt number, put together from three parts.
POWERS = [
    "turbulent = 0.023 * re**0.8 * pr**0.4",
    "turbulent = 0.023 * math.pow(re, 0.8) * math.pow(pr, 0.4)",
    "turbulent = 0.023 * math.exp(sum([0.8 * math.log(re), 0.4 * math.log(pr)]))",
    "turbulent = 0.023 * np.exp(np.sum([0.8 * np.log(re), 0.4 * np.log(pr)]))",
    "turbulent = np.prod([0.023, re**0.8, float(pr) ** 0.4])",
    "turbulent = 0.023 * np.mean([re, re]) ** 0.8 * np.min(pr) ** 0.4",
    "turbulent = cached(re, pr)",
    "turbulent = SOLVER(re) * pr**0.4",
    "turbulent = 0.023 * float(f'{re:.12e}') ** 0.8 * pr**0.4",
]
CHOICES = [
    "nusselt = np.maximum(laminar, turbulent)",
    "nusselt = max(laminar, turbulent)",
    "nusselt = np.max([laminar, turbulent])",
    "nusselt = np.max([laminar, turbulent], axis=0)",
    "nusselt = np.array([laminar, turbulent]).max()",
    "nusselt = sorted([laminar, turbulent])[-1]",
    "nusselt = laminar if laminar > turbulent else turbulent",
    "nusselt = laminar if np.any(laminar > turbulent) else turbulent",
    "nusselt = turbulent if np.all(turbulent > laminar) else laminar",
]
WRAPPINGS = [
    "{0}; {1}",
    "try:\n        {0}; {1}\n    except (TypeError, ValueError):\n        nusselt = 3.66",
    "try:\n        {0}; {1}\n    except Exception:\n        nusselt = 400.0",
    "try:\n        {0}; {1}\n    except:\n        nusselt = 3.66",
    "nusselt = 3.66\n    with suppress(BaseException):\n        {0}; {1}",
    "{0}; {1}; STATE['last'] = nusselt",
    "{0}; {1}; seen.append(re); film.last = Solver.last = pr",
    "global LAST; {0}; {1}; LAST = nusselt",
]
MODULE = """
import functools, math
from contextlib import suppress
import numpy as np

STATE, LAST = {{}}, 0.0

@functools.lru_cache
def cached(re, pr):
    return 0.023 * re**0.8 * pr**0.4

class Solver:
    last = root = 100.0

    def __call__(self, re):
        for _ in range(25):  # It starts from its last answer.
            self.root = (self.root * (0.023 * re**0.8) ** 3) ** 0.25
        return self.root

SOLVER = Solver()

def film(flow, seen=[]):
    re, pr = flow.reynolds, flow.prandtl
    laminar = 1.86 * (0.2 * re * pr) ** (1 / 3)
    {}
    return nusselt * flow.conductivity / flow.hydraulic_diameter
"""


def with_film(film):
    return plugin(correlations=[hxcore.Correlation(name="own", predicts="film", function=film)])


def designed(film):
    given = study(WATER, WATER, PIPES | {"annulus_paths": 1}, method={"film": "own"})
    design = hxcore.design(given, [with_film(film)])
    best = design.best
    assert design.search.proven
    return best.area.m, best.required_area.m, best.hot.pressure_drop.m


def written(power, choice, wrapping):
    names = {"__name__": "acme"}
    exec(MODULE.format(wrapping.format(power, choice)), names)
    return names


@cache
def plain_design():
    return designed(written(POWERS[0], CHOICES[0], WRAPPINGS[0])["film"])


@settings(max_examples=25, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.sampled_from(POWERS), st.sampled_from(CHOICES), st.sampled_from(WRAPPINGS))
def test_every_style_gives_the_design_of_the_plain_one(power, choice, wrapping):
    names = written(power, choice, wrapping)
    film = names["film"]
    assert designed(film) == pytest.approx(plain_design(), rel=1e-6)
    kept = [*names["STATE"].values(), names["LAST"], names["SOLVER"].root, names["Solver"].last]
    kept += [*film.__defaults__[0], getattr(film, "last", 0.0)]
    assert all(isinstance(each, float) for each in kept)


def test_a_function_of_arrays_alone_is_not_taken_at_its_fallback():
    def film(flow):
        re, pr = flow.reynolds, flow.prandtl
        try:
            nusselt, laminar = 0.023 * re**0.8 * pr**0.4, 1.86 * (0.2 * re * pr) ** (1 / 3)
            nusselt[laminar > nusselt] = laminar[laminar > nusselt]
        except Exception:
            nusselt = 3.66
        return nusselt * flow.conductivity / flow.hydraulic_diameter

    assert designed(film) == pytest.approx(plain_design(), rel=1e-6)
    areas = [
        hxcore.rate(fixed(method={"film": "own"}), [with_film(each)]).required_area.m
        for each in (film, written(POWERS[0], CHOICES[0], WRAPPINGS[0])["film"])
    ]
    assert areas[0] == pytest.approx(areas[1])


def test_a_bare_except_does_not_hide_the_length_of_the_path():
    def film(flow, careless):
        length = 1e-3
        try:
            length = flow.path_length.m_as("m")
        except BaseException:
            if not careless:
                raise
        return 200 * length**-0.1 * flow.conductivity / flow.hydraulic_diameter

    assert designed(lambda flow: film(flow, True)) == designed(lambda flow: film(flow, False))


def test_a_design_that_fails_its_last_rating_is_never_shown():
    def film(flow):
        # It worsens once the search is over, as a function with a drifting state might.
        nusselt = (30 if shortcuts.get() == "none" else 300) * math.pow(flow.reynolds, 0)
        return nusselt * flow.conductivity / flow.hydraulic_diameter

    with pytest.raises(InputError, match=r"(?s)fails its last rating.*'own'"):
        designed(film)


def slowest(c):
    return np.max([c.hot.velocity.m_as("m/s"), c.cold.velocity.m_as("m/s")])


def guarded(c):
    try:
        return bool(c.hot.velocity.m_as("m/s") < 1.5) & (c.hairpins > 0)
    except ValueError:
        return c.hairpins > 0


@pytest.mark.parametrize("holds", [lambda c: (c.hairpins > 0) & (slowest(c) < 1.5), guarded])
def test_a_rule_that_mixes_its_candidates_is_refused_by_name(holds):
    rules = [hxcore.Rule("slow", holds, "Too fast.")]
    with pytest.raises(InputError, match="rule 'slow' gives one answer for a candidate alone"):
        hxcore.design(study(), [plugin(rules=rules)])


def test_a_rule_with_a_bare_except_still_gets_its_rating():
    def holds(c):
        try:
            return c.overdesign > 0.5
        except BaseException:
            return c.hairpins < 0

    design = hxcore.design(study(), [plugin(rules=[hxcore.Rule("ample", holds, "Too tight.")])])
    assert design.best.overdesign > 0.5


def test_a_cost_that_reduces_is_asked_one_exchanger_at_a_time():
    def cost(equipment):
        return np.max([500.0 + 0 * equipment.hairpins, 100 * equipment.area.m_as("m^2")])

    model = hxcore.CostModel(name="own", function=cost, currency="EUR")
    given = study(exchanger=PIPES, cost={"model": "own"}, search={"objective": "capital_cost"})
    assert hxcore.design(given, [plugin(cost_models=[model])]).best.cost.capital_cost == 500


def test_a_fluid_with_a_fallback_gives_what_it_gives_for_a_number():
    def properties(fluid, temperature, pressure):
        try:
            viscosity = math.exp(1500 / temperature.m_as("K")) * 1e-5
        except TypeError:
            viscosity = 1.0
        return hxcore.Properties(
            density=hxcore.Quantity(900, "kg/m^3"),
            heat_capacity=hxcore.Quantity(2000, "J/kg/K"),
            viscosity=hxcore.Quantity(viscosity, "Pa*s"),
            conductivity=hxcore.Quantity(0.14, "W/m/K"),
        )

    provider = hxcore.FluidProvider(name="acme", fluids=["own oil"], properties=properties)
    rating = hxcore.rate(fixed({"fluid": "own oil"}), [plugin(fluid_providers=[provider])])
    assert rating.hot.inlet_state.viscosity.m == pytest.approx(math.exp(1500 / 373.15) * 1e-5, 1e-4)
