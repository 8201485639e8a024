"""Properties that were once wrong, against their sources, and the warnings where doubt remains."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

from hxcore import InputError
from hxcore.registry import Registry
from hxcore.resolve.fluids import find_fluid, fluid_names

REGISTRY = Registry()


def at(name, celsius, bar=20):
    found = find_fluid(name, REGISTRY).properties(np.atleast_1d(celsius) + 273.15, bar * 1e5)
    return {key: np.squeeze(values) for key, values in found.items()}


@pytest.mark.parametrize(
    ("name", "celsius", "key", "value"),
    [
        ("n-pentane", -100, "viscosity", 1.24e-3),  # Perry's table 2-313, as is the next
        ("n-pentane", 25, "viscosity", 0.222e-3),
        ("cyclopentane", -10, "viscosity", 0.6322e-3),  # REFPROP, as is the next
        ("R22", -40, "viscosity", 0.3419e-3),
        ("CaCl2 25 wt%", -20, "viscosity", 9.789e-3),  # VDI Heat Atlas, as are the next three
        ("CaCl2 29 wt%", -30, "viscosity", 20.75e-3),
        ("MgCl2 20 wt%", -15, "viscosity", 9.896e-3),
        ("methanol 70 wt%", -20, "viscosity", 4.405e-3),
        ("CaCl2 25 wt%", 90, "viscosity", 0.7011e-3),  # Conde
        ("ethanol 80 wt%", 0, "viscosity", 3.414e-3),  # Laliberté
        ("diethanolamine", 30, "viscosity", 0.3853),  # ChemSep
        ("hydrogen cyanide", 25, "heat_capacity", 2612),  # CRC Handbook
        ("acetonitrile", 80, "conductivity", 0.1657),  # VDI Heat Atlas
        ("jet fuel", 60, "conductivity", 0.1122),  # Edwards
    ],
)
def test_within_a_tenth_of_its_source(name, celsius, key, value):
    assert at(name, celsius)[key] == pytest.approx(value, rel=0.1)


def test_strong_caustic_has_olssons_heat_capacity():
    assert at("NaOH 50 wt%", [30, 110])["heat_capacity"] == pytest.approx([3229, 3193], rel=0.01)


def test_pentane_thins_as_it_warms_and_thickens_under_pressure():
    temperatures = np.linspace(-125, 150, 30)
    low, high = (at("n-pentane", temperatures, bar)["viscosity"] for bar in (20, 100))
    assert (np.diff(low) < 0).all()
    assert ((low < high) & (high < 1.5 * low)).all()


@pytest.mark.parametrize(
    ("solute", "edge"),
    [("ethylene glycol", 60), ("propylene glycol", 60), ("glycerol", 60), ("ethanol", 60),
     ("methanol", 60), ("NaCl", 23), ("CaCl2", 30)],
)  # fmt: skip
def test_there_is_no_step_where_one_model_hands_over(solute, edge):
    weaker, stronger = (at(f"{solute} {p:g} wt%", [-19, 30, 90]) for p in (edge, edge + 0.01))
    for key in "density", "heat_capacity", "viscosity", "conductivity":
        assert stronger[key] == pytest.approx(weaker[key], rel=0.01), key


@pytest.mark.parametrize("name", ["R454B", "R448A", "R13", "cyclopropane", "dichlorofluoromethane"])
def test_a_cold_liquids_heat_capacity_does_not_run_wild(name):
    lowest = find_fluid(name, REGISTRY).temperatures(15e5)[0] - 273.15
    found = at(name, np.linspace(lowest + 0.01, -40, 12), 15)["heat_capacity"]
    assert found[0] < 1.3 * found.min()


def test_a_dense_gas_has_properties_at_every_temperature():
    shares = {"methane": 85, "ethane": 7, "propane": 3, "n-butane": 1, "n-hexane": 0.2}
    shares |= {"n-octane": 0.1, "nitrogen": 3.7}
    name = " ".join(f"{each} {share} mol%" for each, share in shares.items())
    found = at(name, np.arange(-40, 31, 5), 200)
    assert (np.diff(found["density"]) < 0).all()
    # From 30 to −20 °C at 0.3 kg/s. A Peng–Robinson flash gives 53.4 kW.
    assert 0.3 * (found["enthalpy"][-1] - found["enthalpy"][4]) == pytest.approx(53.4e3, rel=0.03)


@pytest.mark.parametrize("name", ["nitrogen dioxide", "10102-44-0", "10544-72-6"])
def test_a_gas_that_reacts_as_it_cools_is_refused(name):
    with pytest.raises(InputError, match="reacting mixture"):
        find_fluid(name, REGISTRY)


@pytest.mark.parametrize(
    ("name", "celsius", "told"),
    [
        ("potassium carbonate 35 wt%", -15, "up to 60 %"),
        ("HFO 180", 15, "eight times"),
        ("ISO VG 10", 300, "boiling is not checked"),
        ("R32 50 wt% R125 50 wt%", 0, "15 % low"),
        ("tetrahydrofuran", 20, "up to 35 %"),
        ("DEA 30 wt%", 40, "from memory"),
        ("KOH 45 wt%", 40, "from memory"),
        ("SAE 30", 40, "from memory"),
    ],
)
def test_a_doubt_is_told(name, celsius, told):
    kelvin = celsius + 273.15
    assert told in " ".join(find_fluid(name, REGISTRY).caveats(kelvin, kelvin, 20e5))


def test_every_listed_name_is_found():
    for entry in REGISTRY.providers:
        for name in fluid_names(entry):
            lowest, highest = find_fluid(name, REGISTRY).temperatures(1e5)[:2]
            assert lowest < highest, name


def test_the_coldest_calcium_chloride_errs_thick_and_within_its_warning():
    """Below −30 °C it follows Melinder's trend, which is steeper than the VDI's."""
    other = PropsSI("V", "T", 233.15, "P", 1e6, "INCOMP::VCA[0.29]")
    assert other < at("CaCl2 29 wt%", -40)["viscosity"] < 1.5 * other
