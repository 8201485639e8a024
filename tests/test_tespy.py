"""`Hairpin` in real TESPy networks, held to `simulate` of the same state."""

import os

import pytest
from builders import fixed

import hxcore

if not os.environ.get("HXCORE_REQUIRE_SERVICES"):
    pytest.importorskip("tespy")

from tespy.components import Sink, Source
from tespy.connections import Connection
from tespy.networks import Network

from hxcore.tespy import Hairpin

FOULING = {"fouling": "1e-4 m2 K/W"}
HOT = {"fluid": {"water": 1}, "m": 1, "T": 363.15, "p": 4e5}
COLD = {"fluid": {"water": 1}, "m": 1.2, "T": 293.15, "p": 4e5}
PROPANE = {"fluid": {"propane": 1}, "m": 0.1, "T": 343.15, "p": 16e5}
#: At a fixed inlet temperature, two pressures would give the same duty.
SATURATED = PROPANE | {"m": 0.25, "T": None, "x": 1}


def solved(hot=HOT, cold=COLD, hot_out=None, cold_out=None):
    network, hairpin = Network(iterinfo=False), Hairpin("hairpin", fixed(FOULING, FOULING))
    ends = [
        Connection(Source("hot"), "out1", hairpin, "in1", **hot),
        Connection(Source("cold"), "out1", hairpin, "in2", **cold),
        Connection(hairpin, "out1", Sink("cooled"), "in1", **(hot_out or {})),
        Connection(hairpin, "out2", Sink("warmed"), "in1", **(cold_out or {})),
    ]
    network.add_conns(*ends)
    network.solve("design")
    assert network.converged
    return hairpin, ends, network


def assert_rated(hairpin, ends):
    rating = hairpin.rating()
    assert rating.duty.m_as("W") == pytest.approx(-hairpin.Q.val_SI, rel=1e-3)
    for stream, inlet, outlet in zip((rating.hot, rating.cold), ends, ends[2:], strict=False):
        drop = inlet.p.val_SI - outlet.p.val_SI
        assert stream.pressure_drop.m_as("Pa") == pytest.approx(drop, rel=2e-3)
    assert rating.cold.outlet.m_as("K") == pytest.approx(ends[3].T.val_SI, abs=0.1)


@pytest.mark.parametrize(
    ("hot", "cold"),
    [
        (HOT, COLD | {"fluid": {"INCOMP::MEG[0.3]|mass": 1}}),
        (HOT | {"fluid": {"INCOMP::T66": 1}}, COLD | {"fluid": {"IF97::Water": 1}}),
        (HOT | {"fluid": {"N2": 0.8, "CO2": 0.2}, "m": 0.05}, COLD),
        (HOT | {"m": 0.05, "p": 3e5, "T": 406.97}, COLD),  # It boils at 406.67 K.
        (HOT | {"m": 0.05, "p": 3e5, "T": None, "x": 1, "fluid": {"IF97::Water": 1}}, COLD),
        (PROPANE | {"T": None, "x": 0.6}, COLD),
    ],
)
def test_the_connections_give_the_fluids_and_states(hot, cold):
    assert_rated(*solved(hot, cold)[:2])


@pytest.mark.parametrize(
    ("hot", "free", "guess"),
    [
        (HOT, "m", {}),
        (HOT, "m", {"m0": 1e-9}),
        (HOT, "T", {}),
        (HOT, "T", {"h0": 3e4}),  # Colder than the cold stream.
        (SATURATED, "p", {}),
    ],
)
def test_it_finds_whichever_is_free(hot, free, guess):
    cold_out = {"T": solved(hot)[1][3].T.val_SI}
    hairpin, ends, _ = solved(hot | {free: None} | guess, cold_out=cold_out)
    assert getattr(ends[0], free).val_SI == pytest.approx(hot[free], rel=1e-3)
    assert_rated(hairpin, ends)


def test_it_leaves_a_pressure_that_condenses_below_the_cold_stream():
    """Two pressures give this duty: near the critical point there is less latent heat."""
    cold_out = {"T": solved(SATURATED)[1][3].T.val_SI}
    hairpin, ends, _ = solved(SATURATED | {"p": None, "p0": 6e5}, cold_out=cold_out)
    assert_rated(hairpin, ends)


def test_off_design_follows_the_geometry_and_passes_warnings_on(tmp_path, caplog):
    hairpin, ends, network = solved()
    network.save(str(tmp_path / "design.json"))
    ends[0].set_attr(m=0.05)
    network.solve("offdesign", design_path=str(tmp_path / "design.json"))
    assert_rated(hairpin, ends)
    assert hairpin.rating().warnings
    assert all(warning.message in caplog.text for warning in hairpin.rating().warnings)


def test_reversed_inlets_move_no_heat_and_say_so(caplog):
    hairpin, *_ = solved(HOT | {"T": 283.15})
    assert hairpin.Q.val_SI == pytest.approx(0, abs=1e-3)
    assert "cannot be rated" in caplog.text
    with pytest.raises(hxcore.InputError, match="cannot be rated"):
        hairpin.rating()
