"""CoolProp's own names, held to what CoolProp makes of them."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import hxcore
from hxcore.registry import Registry
from hxcore.resolve.fluids import find_fluid


@pytest.mark.parametrize(
    "name",
    [
        *("INCOMP::MEG[0.3]", "INCOMP::MEG-30%", "INCOMP::APG[0.4]", "INCOMP::MITSW[0.035]"),
        *("INCOMP::T66", "INCOMP::ZS25", "INCOMP::AN[0.3]", "INCOMP::MAM[0.1]", "INCOMP::Water"),
        *("HEOS::Water", "IF97::Water", "HEOS::n-Propane", "Propane[0.3]&Ethane[0.7]"),
        *("R410A.mix", "HEOS::R454B.mix", "Air.mix", "Amarillo.mix"),
    ],
)
def test_a_name_means_what_it_does_to_coolprop(name):
    density = find_fluid(name, Registry()).properties(np.array([300.0]), 2e5)["density"]
    assert density == pytest.approx(PropsSI("D", "T", 300, "P", 2e5, name), rel=3e-3)


@pytest.mark.parametrize(
    ("name", "told"),
    [
        ("INCOMP::MEG", "how strong"),
        ("INCOMP::T67", "no liquid"),
        ("INCOMP::MEG[0.3]|volume", "wt%"),
        ("Propane[0.5]&Ethane[0.3]", "sum to 80"),
        ("HEOS::Watr", "no provider knows"),
    ],
)
def test_a_wrong_name_is_refused(name, told):
    with pytest.raises(hxcore.InputError, match=told):
        find_fluid(name, Registry())
