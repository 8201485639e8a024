"""The built-in fluids against steam tables, handbook figures and each other."""

import numpy as np
import pytest

import hxcore
from hxcore import Quantity
from hxcore_plugins.fluids import hxcore_fluid_providers

COOLPROP, CAUSTIC, *_, THERMO = hxcore_fluid_providers()
ATMOSPHERE = Quantity(1, "atm")
CAUSTIC_5 = "sodium hydroxide 5 wt%"


def celsius(value):
    return Quantity(np.asarray(value, dtype=float), "degC")


def bar(value):
    return Quantity(value, "bar")


def at(provider, typed, degrees, pressure=ATMOSPHERE):
    return provider.properties(provider.fluids(typed), celsius(degrees), pressure)


def caveats(provider, name, lowest, highest, pressure=ATMOSPHERE):
    return " ".join(provider.caveats(name, celsius(lowest), celsius(highest), pressure))


def test_water_from_freezing_upward():
    water = at(COOLPROP, "water", [0, 20, 80])
    assert water.density.m_as("kg/m^3") == pytest.approx([999.84, 998.21, 971.79], abs=0.02)
    assert water.viscosity.m_as("cP") == pytest.approx([1.792, 1.002, 0.354], rel=2e-3)
    assert water.heat_capacity.m_as("J/kg/K") == pytest.approx([4219, 4184, 4197], rel=1e-3)
    assert water.conductivity.m_as("W/m/K")[1] == pytest.approx(0.598, rel=2e-3)
    assert water.speed_of_sound.m_as("m/s")[1] == pytest.approx(1482.3, rel=1e-3)
    assert (water.enthalpy[2] - water.enthalpy[1]).m_as("kJ/kg") == pytest.approx(251.05, rel=1e-3)
    assert COOLPROP.temperatures("water", ATMOSPHERE)[0] <= Quantity(32, "degF").to("K")


def test_water_at_125_celsius_is_liquid_at_2_barg_and_steam_at_2_bara():
    assert at(COOLPROP, "water", 125, bar(3.01325)).density.m_as("kg/m^3") == pytest.approx(
        939, abs=0.5
    )
    assert COOLPROP.phase("water", celsius(125), bar(3.01325)) == "liquid"
    assert COOLPROP.phase("water", celsius(125), bar(2)) == "gas"


@pytest.mark.parametrize(
    ("pressure", "degrees", "latent_heat", "vapour_volume"),
    [
        (1.01325, 99.97, 2256.5, 1.6733),
        (10, 179.88, 2014.6, 0.19436),
        (100, 311.0, 1317.4, 0.01803),
    ],
)
def test_steam_tables(pressure, degrees, latent_heat, vapour_volume):
    saturation = COOLPROP.saturation("water", bar(pressure))
    assert saturation.temperature.m_as("degC") == pytest.approx(degrees, abs=0.01)
    assert saturation.latent_heat.m_as("kJ/kg") == pytest.approx(latent_heat, rel=2e-4)
    assert 1 / saturation.vapour.density.m_as("kg/m^3") == pytest.approx(vapour_volume, rel=5e-4)
    assert saturation.critical_pressure.m_as("bar") == pytest.approx(220.64)
    assert saturation.molar_mass.m_as("g/mol") == pytest.approx(18.015, abs=1e-3)


@pytest.mark.parametrize(
    ("provider", "name", "pressure"),
    [
        (COOLPROP, "water", 0.05),
        (COOLPROP, "water", 150),
        (COOLPROP, "carbon dioxide", 60),
        (COOLPROP, "toluene", 1),
        (THERMO, "acetone", 1),
        (THERMO, "aniline", 20),
    ],
)
def test_each_phase_holds_to_a_hundredth_of_a_kelvin_from_saturation(provider, name, pressure):
    saturation = provider.saturation(name, bar(pressure))
    beside = Quantity(saturation.temperature.m_as("K") + np.array([-0.01, 0.01]), "K")
    found = provider.properties(name, beside, bar(pressure))
    for figure in ("density", "heat_capacity", "viscosity", "conductivity"):
        ends = [
            getattr(phase, figure).magnitude for phase in (saturation.liquid, saturation.vapour)
        ]
        assert getattr(found, figure).magnitude == pytest.approx(ends, rel=0.005)


@pytest.mark.parametrize(("pressure", "peak"), [(80, 34.7), (90, 40.0)])
def test_carbon_dioxide_through_its_pseudo_critical_point(pressure, peak):
    degrees = np.linspace(25, 60, 1401)
    found = at(COOLPROP, "CO2", degrees, bar(pressure))
    capacity = found.heat_capacity.magnitude
    assert degrees[capacity.argmax()] == pytest.approx(peak, abs=0.1)
    assert np.all(np.diff(found.density.magnitude) < 0)
    rise = (found.enthalpy[-1] - found.enthalpy[0]).magnitude
    assert np.trapezoid(capacity, degrees) == pytest.approx(rise, rel=1e-3)
    assert "critical point" in caveats(COOLPROP, "carbon dioxide", 25, 60, bar(pressure))


def test_no_saturation_beyond_the_triple_and_critical_pressures():
    assert COOLPROP.saturation("carbon dioxide", bar(80)) is None
    assert COOLPROP.saturation("carbon dioxide", ATMOSPHERE) is None
    phases = [COOLPROP.phase("carbon dioxide", celsius(value), bar(80)) for value in (30, 32)]
    assert phases == ["liquid", "gas"]
    assert COOLPROP.phase("carbon dioxide", celsius(-50), ATMOSPHERE) == "gas"


@pytest.mark.parametrize(("name", "pressure"), [("air", 1), ("R407C", 10)])
def test_a_blend_is_a_boundary_without_latent_heat(name, pressure):
    saturation = COOLPROP.saturation(name, bar(pressure))
    assert saturation.latent_heat is None
    assert saturation.dew_temperature > saturation.temperature


def test_air_is_nearly_ideal():
    ideal = 101_325 * COOLPROP.molar_mass("air").m_as("kg/mol") / (8.314462 * 300)
    assert at(COOLPROP, "air", 26.85).density.magnitude == pytest.approx(ideal, rel=1e-3)


@pytest.mark.parametrize("typed", [name for name in COOLPROP.names() if not name.startswith("R")])
def test_coolprop_answers_over_the_whole_range_that_it_states(typed):
    name = COOLPROP.fluids(typed)
    if name is None:
        pytest.skip("this CoolProp has no viscosity or conductivity for it")
    lowest, highest = COOLPROP.temperatures(name, ATMOSPHERE)
    temperatures = Quantity(np.linspace(lowest.magnitude, highest.magnitude, 4), "K")
    assert np.all(COOLPROP.properties(name, temperatures, ATMOSPHERE).viscosity.magnitude > 0)


@pytest.mark.parametrize(("typed", "degrees"), [("water", -20), ("therminol 66", 450)])
def test_a_bad_point_is_refused(typed, degrees):
    with pytest.raises(hxcore.InputError, match=f"{degrees} °C"):
        at(COOLPROP, typed, [20, degrees])


def test_glycol_by_mass_and_by_volume():
    """30 vol% is 32.3 wt%, since glycol weighs 1113 kg/m³. The two fits have separate sources."""
    freezing = {
        strength: COOLPROP.freezing_point(f"ethylene glycol {strength}").m_as("degC")
        for strength in ("30 wt%", "32.3 wt%", "30 vol%")
    }
    assert freezing["30 wt%"] == pytest.approx(-14.5, abs=0.5)
    assert freezing["30 vol%"] == pytest.approx(freezing["32.3 wt%"], abs=1)
    assert freezing["30 vol%"] < freezing["30 wt%"] - 1
    assert at(COOLPROP, "MEG 30 wt%", 20).density.magnitude == pytest.approx(1038, abs=2)
    lowest, _ = COOLPROP.temperatures("ethylene glycol 30 wt%", ATMOSPHERE)
    assert lowest.m_as("degC") == pytest.approx(freezing["30 wt%"])


@pytest.mark.parametrize(
    ("typed", "degrees", "within"),
    [("ethylene glycol 50 wt%", 107.2, 0.5), ("therminol 66", 359, 1), ("therminol vp-1", 257, 1)],
)
def test_bubble_points_are_boundaries(typed, degrees, within):
    saturation = COOLPROP.saturation(COOLPROP.fluids(typed), ATMOSPHERE)
    assert saturation.temperature.m_as("degC") == pytest.approx(degrees, abs=within)
    assert saturation.latent_heat is None


def test_caustic_against_laliberte():
    found = at(CAUSTIC, CAUSTIC_5, [20, 40, 60, 80])
    assert found.density.magnitude == pytest.approx([1053.2, 1046.4, 1036.5, 1024.1], abs=0.06)
    assert found.viscosity[0].m_as("cP") == pytest.approx(1.329, rel=0.02)  # the CRC Handbook
    assert found.heat_capacity.magnitude == pytest.approx([3930, 3965, 3989, 4007], abs=0.6)


def test_caustic_conductivity_errs_low_of_ray_and_das():
    assert 0.94 * 0.688 < at(CAUSTIC, CAUSTIC_5, 60).conductivity.magnitude < 0.688


def test_dilute_caustic_boils_by_the_ebullioscopic_constant():
    """0.512 K for each mole of ions in a kilogram of water, with 1.316 mol of NaOH."""
    boiling = CAUSTIC.saturation(CAUSTIC_5, ATMOSPHERE).temperature.m_as("degC")
    assert boiling == pytest.approx(99.97 + 2 * 1.316 * 0.512, abs=0.3)


def test_caustic_caveats():
    assert "above 70 °C" in caveats(CAUSTIC, CAUSTIC_5, 40, 80)
    assert "viscosity" not in caveats(CAUSTIC, CAUSTIC_5, 40, 70)
    assert "heat capacity" not in caveats(CAUSTIC, "sodium hydroxide 50 wt%", 40, 60)


@pytest.mark.parametrize(
    ("name", "density", "viscosity", "heat_capacity", "boils"),
    [("acetone", 785, 0.306, 2175, 56.05), ("aniline", 1017, 3.85, 2061, 184.1)],
)
def test_chemicals_at_25_celsius(name, density, viscosity, heat_capacity, boils):
    found = at(THERMO, name, 25)
    assert found.density.magnitude == pytest.approx(density, rel=0.005)
    assert found.viscosity.m_as("cP") == pytest.approx(viscosity, rel=0.05)
    assert found.heat_capacity.magnitude == pytest.approx(heat_capacity, rel=0.02)
    assert THERMO.saturation(name, ATMOSPHERE).temperature.m_as("degC") == pytest.approx(
        boils, abs=0.5
    )


@pytest.mark.parametrize(
    ("name", "degrees", "pressure"), [("toluene", 40, 1), ("toluene", 200, 3), ("nitrogen", 50, 40)]
)
def test_thermo_agrees_with_coolprop(name, degrees, pressure):
    ours, reference = (at(source, name, degrees, bar(pressure)) for source in (THERMO, COOLPROP))
    for figure, within in {
        "density": 0.02,
        "heat_capacity": 0.02,
        "viscosity": 0.05,
        "conductivity": 0.08,
    }.items():
        expected = getattr(reference, figure).magnitude
        assert getattr(ours, figure).magnitude == pytest.approx(expected, rel=within)


def test_thermo_latent_heat_agrees_with_coolprop():
    ours, reference = (source.saturation("toluene", bar(2)) for source in (THERMO, COOLPROP))
    assert ours.latent_heat.magnitude == pytest.approx(reference.latent_heat.magnitude, rel=0.01)
    assert ours.surface_tension.magnitude == pytest.approx(
        reference.surface_tension.magnitude, rel=0.03
    )


def test_misprints_in_thermos_first_choices_are_passed_over():
    """Unchecked, these come out at 10,000 J/(kg K), 0.15 W/(m K) and 0.5 W/(m K)."""
    assert 1900 < at(THERMO, "phenol", 100).heat_capacity.magnitude < 2600
    assert at(THERMO, "methyl acetate", 70).conductivity.magnitude < 0.03
    assert at(THERMO, "methyl benzoate", 190).conductivity.magnitude < 0.16


def test_a_solid_is_outside_the_range():
    lowest, _ = THERMO.temperatures(THERMO.fluids("naphthalene"), ATMOSPHERE)
    assert lowest.m_as("degC") == pytest.approx(80.2, abs=0.5)


def test_thermo_keeps_away_from_the_critical_region():
    assert THERMO.saturation("acetone", bar(60)) is None
    assert THERMO.saturation("acetone", bar(42)).latent_heat is None
    assert THERMO.temperatures("acetone", bar(60))[1].m_as("K") == pytest.approx(
        0.95 * 508.1, abs=0.5
    )
    assert THERMO.temperatures("carbon monoxide", bar(60))[0].m_as("K") > 1.29 * 132.9


def test_estimates_and_extrapolations_are_declared():
    assert caveats(THERMO, "aniline", 20, 80) == ""
    assert "viscosity of aniline is extrapolated" in caveats(THERMO, "aniline", 20, 250, bar(10))
    assert "estimate" in caveats(THERMO, "dichlorofluoromethane", -40, 0)
    assert "associates" in caveats(THERMO, "acetic acid", 100, 130)
    assert "corresponding states" in caveats(COOLPROP, "R12", -40, 20)
    assert caveats(COOLPROP, "water", 20, 80) == ""
