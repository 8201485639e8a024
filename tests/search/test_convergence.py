"""Sub-banks whose duties are hard to share: a slow desuperheating zone, then fast condensation."""

import pytest
from builders import codes, fixed, plugin, study

import hxcore
from hxcore.report.sentences import search_text
from hxcore.thermal import duty_split

STEAM = {"fluid": "steam", "inlet": "150 °C", "pressure": "1.2 bar", "outlet_quality": 0}
STEAM |= {"flow": None, "outlet": None}
WATER = {"fluid": "water", "flow": "2 kg/s", "inlet": "20 °C", "outlet": "70 °C"}
WIDE = {"inner_pipe": "3/4 sch 40", "outer_pipe": "6 sch 40", "leg_length": "3 m"}
WIDE |= {"inner_stream": "cold", "annulus_paths": 1}
METHOD = {"condensation": "gravity-shear", "pressure": "inlet"}  # With a dry wall.


def design(**exchanger):
    return hxcore.design(study(STEAM, WATER, WIDE | exchanger, method=METHOD))


def test_a_stalled_iteration_starts_afresh():
    result = design(inner_paths=5, leg_length=["3 m", "6 m"])
    assert result.search.proven
    assert "not-converged" not in codes(result)


@pytest.mark.parametrize("iterations", [1, 4])
def test_a_bank_that_did_not_converge_is_never_wrongly_ruled_out(iterations, monkeypatch):
    assert design(inner_paths=[1, 5]).best.exchanger.inner_paths == 5
    monkeypatch.setattr(duty_split, "_MOST_ITERATIONS", iterations)
    result = design(inner_paths=[1, 5])
    assert search_text(result.search).endswith("candidates, not proven")
    assert "not-converged" in codes(result)


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_a_film_near_zero_overflows_nothing():
    def film(flow):
        return hxcore.Quantity(1e-12 + 0 * flow.reynolds, "W/m^2/K")

    own = plugin(correlations=[hxcore.Correlation(name="own", predicts="film", function=film)])
    space = {"inner_paths": [1, 2, 3], "annulus_paths": 1, "hairpins": 6}
    given = fixed(exchanger=space, method={"film": "own"})
    assert hxcore.design(given, [own]).best is None
