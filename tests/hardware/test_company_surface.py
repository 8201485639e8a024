"""What a company needs to state, price and check a surface of its own."""

import math
from dataclasses import replace

import numpy as np
import pytest
from builders import fixed, plugin, study

import hxcore


def times(factor, name, predicts):
    plain = hxcore.correlation(name, predicts)
    return replace(plain, function=lambda flow: factor * plain.function(flow), channels="tube")


def corrugated(film=1.8, friction=3, **more):
    own = [times(film, "gnielinski", "film"), times(friction, "churchill", "friction")]
    return hxcore.Surface(name="corrugated", correlations=own, **more)


def test_a_multiple_of_a_built_in_film():
    method, acme = {"film": "gnielinski", "model": "mean"}, plugin(surfaces=[corrugated()])
    plain, own = (
        hxcore.rate(fixed(exchanger={"surface": name}, method=method), [acme]).cold.film_coefficient
        for name in ("plain", "corrugated")
    )
    assert (own / plain).m == pytest.approx(1.8)


@pytest.mark.parametrize(("extra", "winner"), [(0.01, "corrugated"), (5, None)])
def test_a_price_sees_the_surface(extra, winner):
    def cost(e):
        return 900 * e.area.m_as("m^2") * (1 + extra * (e.surface == "corrugated"))

    model = hxcore.CostModel(name="own", function=cost, currency="EUR")
    given = study(
        exchanger={"surface": ["plain", "corrugated"], "inner_pipe": "1 sch 40"},
        cost={"model": "own"},
        search={"objective": "capital_cost"},
    )
    design = hxcore.design(given, [plugin(surfaces=[corrugated()], cost_models=[model])])
    assert design.search.proven
    assert getattr(design.best.exchanger.surface, "name", None) == winner


def test_a_rule_sees_the_section_and_its_fins():
    rule = hxcore.Rule("own", lambda c: (c.fin_count == 20) & (c.section != ""), "Not ours.")
    best = hxcore.design(study(exchanger={"sections": "standard"}), [plugin(rules=[rule])]).best
    assert best.exchanger.fins.count == 20


def test_a_surface_far_from_plain_pipe_does_not_pass():
    hxcore.check_plugin(plugin(surfaces=[corrugated()]))
    with pytest.raises(AssertionError, match=r"film is 0\.1 times a plain pipe's"):
        hxcore.check_plugin(plugin(surfaces=[corrugated(0.1, 30)]))


def test_a_surface_may_weaken_the_wall():
    def used(factor):
        acme = plugin(surfaces=[corrugated(shape=lambda *_: {"wall_factor": factor})])
        given = fixed(cold={"design_pressure": "60 barg"}, exchanger={"surface": "corrugated"})
        return next(each.used for each in hxcore.rate(given, [acme]).limits if each.kind == "wall")

    assert used(0.8) / used(1) == pytest.approx(1.25)


def test_a_companys_fouling_wins():
    rows = [hxcore.Fouling(service="sea water", resistance="7e-4 m2 K/W")]
    acme = plugin(fouling_tables=[hxcore.FoulingTable(name="site", rows=rows)])
    assert hxcore.rate(fixed(cold={"fouling": "sea water"}), [acme]).cold.fouling.m == 7e-4


def test_the_wall_shear_is_that_of_the_friction():
    """In laminar flow τ = 8 μ v/d, so this film is 1000 W/m² K."""

    def film(flow):
        laminar = 8 * flow.viscosity * flow.velocity / flow.hydraulic_diameter
        ratio = flow.wall_shear / laminar * flow.wall_density / flow.density
        return ratio * hxcore.Quantity(1000, "W/m^2/K")

    record = hxcore.Correlation(name="own", predicts="film", function=film, channels="tube")
    thick = {"fluid": {**study().hot.fluid.stated(), "viscosity": "500 cP"}}
    given = fixed(cold=thick, method={"film": "own", "friction": "churchill"})
    acme = plugin(correlations=[record])
    assert hxcore.rate(given, [acme]).cold.film_coefficient.m == pytest.approx(1000)


def test_a_film_of_the_wall_shear_is_bounded():
    def film(flow):
        return np.sqrt(flow.wall_shear.m_as("Pa")) * hxcore.Quantity(1500, "W/m^2/K")

    def unbounded(flow):
        return film(flow) * (1 + 0 * math.sin(flow.reynolds))

    given = study(exchanger={"inner_pipe": "1 sch 40"}, method={"film": "own"})
    quick, slow = (
        hxcore.design(given, [plugin(correlations=[record])]).best.exchanger
        for each in (film, unbounded)
        for record in [hxcore.Correlation(name="own", predicts="film", function=each)]
    )
    assert quick == slow
