"""Each slip that people make in a correlation must be found, and sound ones left in peace."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

import hxcore
from hxcore import Quantity
from hxcore.checking.plugins import plugin_sections
from hxcore_plugins import correlations

TURBULENT = {"reynolds": (1e4, 1e6), "prandtl": (0.7, 160)}


def plugin(function, predicts="film", valid=TURBULENT, **fields):
    record = hxcore.Correlation(
        name="acme", predicts=predicts, function=function, valid=valid, channels="tube", **fields
    )
    return SimpleNamespace(hxcore_correlations=hxcore.hookimpl(lambda: [record]))


def findings(*arguments, **fields):
    sections = plugin_sections(plugin(*arguments, **fields))
    return {(f.code, f.is_fault): f.message for section in sections for f in section.findings}


def film(factor=lambda flow: 1):
    def function(flow):
        nusselt = 0.023 * flow.reynolds**0.8 * flow.prandtl**0.4 * factor(flow)
        return nusselt * flow.conductivity / flow.hydraulic_diameter

    return function


def blasius(constant):
    def function(flow):
        head = flow.density * flow.velocity**2 / 2
        return constant * flow.reynolds**-0.25 * head / flow.hydraulic_diameter

    return function


def test_sound_correlations_pass():
    assert not findings(film(), monotonic=True)
    assert not findings(blasius(0.3164), "friction", {"reynolds": (4e3, 1e5)}, monotonic=True)
    assert not findings(film(lambda flow: math.exp(1 / flow.reynolds)))
    steep = film(lambda flow: 1 + 0.2 * np.tanh((flow.reynolds - 5e4) / 50))
    assert not findings(steep)


def test_fanning_for_darcy_is_a_fault_and_the_reverse_a_warning():
    valid = {"reynolds": (1e4, 1e5)}
    assert "0.25 times" in findings(blasius(0.0791), "friction", valid)["ratio", True]
    assert "Fanning" in findings(blasius(4 * 0.3164), "friction", valid)["ratio", False]


@pytest.mark.parametrize(
    ("function", "finding", "words"),
    [
        (lambda flow: flow.reynolds**0.8, ("contract", True), "no unit"),
        (lambda flow: flow.reynolds * flow.conductivity, ("contract", True), "Expected a film"),
        (film(lambda flow: np.sqrt(1 - 1.01e4 / flow.reynolds)), ("contract", True), "nan"),
        (film(lambda flow: flow.prandlt), ("contract", True), "prandlt"),
        (film(lambda flow: 1 + np.max(flow.prandtl) / 500), ("arrays", True), "alone"),
        (film(lambda flow: 1000), ("ratio", True), "unit"),
        (film(lambda flow: 3), ("ratio", False), "constants"),
        (
            film(lambda f: np.where(f.reynolds > 31_416, 1.05, 1)),
            ("jump", False),
            "5 % at Re 31,416",
        ),
        (film(lambda flow: 0.9 if flow.prandtl > 20 else 1), ("jump", False), "10 % at Pr 20"),
    ],
)
def test_slips(function, finding, words):
    found = findings(function)
    assert list(found) == [finding]
    assert words in found[finding]


def test_a_range_in_other_figures_is_exercised():
    speeds = {"velocity": (Quantity(1, "ft/s"), Quantity(1.001, "ft/s")), "tubes": (3, 7)}
    assert ("contract", True) in findings(film(lambda flow: -1), valid=speeds)


def test_a_missing_or_empty_range_is_reported():
    assert "no range" in findings(film(), valid=None)["range", False]
    assert "not exercised" in findings(film(), valid=lambda f: f.reynolds < 0)["range", False]


def test_the_helper_fails_on_what_is_not_allowed():
    stepped = plugin(film(lambda flow: np.where(flow.reynolds > 5e4, 1.1, 1)))
    with pytest.raises(AssertionError, match=r"film correlation 'acme': it jumps.*\[jump\]"):
        hxcore.check_plugin(stepped, allow=["other:jump", "ratio"])
    hxcore.check_plugin(stepped, allow=["acme:jump"])
    with pytest.raises(hxcore.InputError, match="Did you mean 'jump'"):
        hxcore.check_plugin(stepped, allow="jumps")


def test_the_built_in_correlations_pass():
    # Kern's equations jump at Re 2100 as published, and Webb's is far below the rest at high Pr.
    hxcore.check_plugin(correlations, allow=["kern:jump", "kern-smooth:jump", "ht-webb:ratio"])


def test_a_sample_annulus_has_the_figures_of_a_real_one():
    # 1-1/4 in 2, schedule 40: 1.660 in within 2.067 in.
    flow = hxcore.sample_flow(
        channel="annulus",
        hydraulic_diameter=Quantity(0.407, "in"),
        diameter_ratio=1.660 / 2.067,
        velocity=Quantity([1, 2], "m/s"),
    )
    assert flow.heated_diameter.m_as("in") == pytest.approx(0.914, abs=1e-3)
    assert (flow.mass_flow / flow.mass_flux).m_as("in^2") == pytest.approx(1.191, abs=1e-3)
    assert flow.reynolds == pytest.approx([10_338, 20_676], rel=1e-4)


@pytest.mark.parametrize(
    "figures", [{"reynold": 1}, {"density": 5}, {"reynolds": 1, "velocity": Quantity(1, "m/s")}]
)
def test_a_sample_flow_refuses_what_it_cannot_make(figures):
    with pytest.raises(hxcore.InputError):
        hxcore.sample_flow(**figures)
