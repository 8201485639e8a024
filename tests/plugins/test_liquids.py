"""Solutions and trade liquids against figures that their models were not made from."""

import numpy as np
import pytest
from builders import rated
from CoolProp.CoolProp import PropsSI
from typer.testing import CliRunner

from hxcore import InputError
from hxcore.cli import app
from hxcore.registry import Registry
from hxcore.resolve.fluids import find_fluid, fluid_names

REGISTRY = Registry()
KEYS = ("density", "heat_capacity", "viscosity", "conductivity")


def at(name, celsius, bar=10):
    found = find_fluid(name, REGISTRY).properties(np.array([celsius + 273.15]), bar * 1e5)
    return {key: values[0] for key, values in found.items()}


#: Name, °C, kg/m³ and mPa s. The CRC Handbook's, second-hand, unless a comment says otherwise.
MEASURED = [
    ("NaOH 5 wt%", 20, None, 1.329),
    ("H2SO4 20 wt%", 20, 1139.8, 1.546),
    ("H2SO4 40 wt%", 20, 1302.8, 2.69),
    ("H2SO4 60 wt%", 20, 1498.7, 5.917),
    ("H2SO4 98 wt%", 20, 1836.1, None),
    ("H2SO4 98 wt%", 45, None, 12),  # read from a textbook's nomograph
    ("KOH 30 wt%", 20, 1281.3, 2.357),
    ("HNO3 30 wt%", 20, 1180.1, 1.311),
    ("H3PO4 30 wt%", 20, 1180.4, 2.553),
    ("H3PO4 85 wt%", 20, 1700, None),  # OpenStax Chemistry, appendix F
    ("HCl 20 wt%", 20, 1098, 1.37),  # Wikipedia, as is the next
    ("HCl 36 wt%", 20, 1179, 1.99),
    ("sucrose 20 Brix", 20, 1081, 1.945),
    ("sucrose 60 Brix", 20, 1286.4, 58.49),
    ("sucrose 70 Brix", 20, 1347.2, 481.6),
    ("ethanol 40 wt%", 20, 935.2, 2.846),
    ("ethanol 80 wt%", 20, 843.6, 1.881),
    ("glycerol 80 wt%", 20, 1208.5, 60.6),
]


@pytest.mark.parametrize(("name", "celsius", "density", "viscosity"), MEASURED)
def test_solutions_against_measurements(name, celsius, density, viscosity):
    found = at(name, celsius)
    assert density is None or found["density"] == pytest.approx(density, rel=0.015)
    assert viscosity is None or 1e3 * found["viscosity"] == pytest.approx(viscosity, rel=0.1)


@pytest.mark.parametrize(("percent", "capacity"), [(30, 3787), (40, 3585), (50, 3407), (60, 3174)])
def test_the_heat_capacity_of_mdea_against_weilands_measurements(percent, capacity):
    assert at(f"MDEA {percent} wt%", 25)["heat_capacity"] == pytest.approx(capacity, rel=0.05)


@pytest.mark.parametrize("celsius", [25, 40, 50, 80])
def test_the_viscosity_of_mdea_against_the_fit_in_neqsim(celsius):
    """That fit is straight in 1/T, where ln μ curves. Beyond 50 °C it is given water's curve."""
    other = np.exp(-12.197 - 8.905 * 0.45 + (1438.717 + 4218.749 * 0.45) / (celsius + 273.15))
    if celsius > 50:
        kelvin = np.array([25, 50, celsius]) + 273.15
        water = np.log(PropsSI("V", "T", kelvin, "P", 1e6, "Water"))
        other *= np.exp(
            water[2] - np.polyval(np.polyfit(1 / kelvin[:2], water[:2], 1), 1 / kelvin[2])
        )
    assert at("MDEA 45 wt%", celsius)["viscosity"] == pytest.approx(other, rel=0.1)


@pytest.mark.parametrize(
    ("name", "cas", "share"),
    [("NaCl 20 wt%", "7647-14-5", 0.2), ("CaCl2 25 wt%", "10043-52-4", 0.25)],
)
def test_a_hot_brine_against_laliberte(name, cas, share):
    from thermo import electrochem

    found = at(name, 90)
    for key, error in ("density", 0.015), ("heat_capacity", 0.05), ("viscosity", 0.1):
        other = getattr(electrochem, f"Laliberte_{key}")(363.15, [share], [cas])
        assert found[key] == pytest.approx(other, rel=error)


@pytest.mark.parametrize(
    ("solute", "edge"),
    [("ethylene glycol", 60), ("propylene glycol", 60), ("glycerol", 60), ("ethanol", 60),
     ("methanol", 60), ("NaCl", 23), ("CaCl2", 30), ("H2SO4", 60), ("H2SO4", 78), ("NaOH", 19.999)],
)  # fmt: skip
def test_two_sources_agree_where_they_meet(solute, edge):
    weaker, stronger = (at(f"{solute} {percent:g} wt%", 30) for percent in (edge, edge + 0.01))
    for key, error in zip(KEYS, (0.015, 0.05, 0.1, 0.1), strict=True):
        assert stronger[key] == pytest.approx(weaker[key], rel=error), key


@pytest.mark.parametrize(
    ("name", "celsius", "centistokes"),
    [("olive oil", 20, 91.5), ("soybean oil", 20, 75), ("cottonseed oil", 40, 35),
     ("castor oil", 20, 1017), ("SAE 30", 20, 350), ("kerosene", 30, 1.85)],
)  # fmt: skip
def test_a_typical_grade_is_within_its_stated_band_of_a_pump_makers_table(
    name, celsius, centistokes
):
    found, band = at(name, celsius), find_fluid(name, REGISTRY).accuracy()["viscosity"]
    assert abs(np.log(1e6 * found["viscosity"] / found["density"] / centistokes)) < np.log1p(band)


@pytest.mark.parametrize(
    ("name", "celsius", "centipoise"),
    [("soybean oil", 23.9, 54.24), ("soybean oil", 60, 16.09), ("soybean oil", 110, 6.03),
     ("corn oil", 23.9, 52.37), ("coconut oil", 60, 13.42)],
)  # fmt: skip
def test_vegetable_oils_against_noureddinis_measurements(name, celsius, centipoise):
    """The pump table's soybean oil is thicker than these samples: hence the wider stated band."""
    assert 1e3 * at(name, celsius)["viscosity"] == pytest.approx(centipoise, rel=0.1)


def test_milk_against_coolprops_copy_of_choi_and_okos():
    shares = {"Protein": 0.033, "Fat": 0.035, "Carbohydrate": 0.048, "Ash": 0.007, "Water": 0.877}
    each = {
        key: np.array([PropsSI(key, "T", 333.15, "P", 1e6, f"INCOMP::Food{n}") for n in shares])
        for key in "DCL"
    }
    masses, found = np.array(list(shares.values())), at("milk", 60)
    volumes = masses / each["D"]
    assert found["density"] == pytest.approx(1 / volumes.sum(), rel=0.005)
    assert found["heat_capacity"] == pytest.approx(masses @ each["C"], rel=0.01)
    assert found["conductivity"] == pytest.approx(volumes @ each["L"] / volumes.sum(), rel=0.02)


def oil(api):
    return f"petroleum SG {141.5 / (131.5 + api):.5f}, 46 cSt at 40 °C, 6.8 cSt at 100 °C"


def test_petroleum_against_worked_figures():
    crude = at(oil(34), 100)
    assert [crude[key] for key in KEYS if key != "viscosity"] == pytest.approx(
        [792.3, 2238, 0.1295], rel=1e-3
    )
    kern = at(oil(26), (400 - 32) / 1.8)  # his Example 6.3
    assert kern["heat_capacity"] / 4186.8 == pytest.approx(0.62, rel=0.005)
    assert kern["conductivity"] / 1.7307 == pytest.approx(0.067, rel=0.005)
    cold, standard = (at(oil(17.785), (degrees - 32) / 1.8)["density"] for degrees in (-27.7, 60))
    assert cold / standard == pytest.approx(1.03301, abs=2e-5)  # the standard's own example
    for celsius, centistokes in (70, 14.85), (0, 577.3):
        found = at("ISO VG 46", celsius)
        assert 1e6 * found["viscosity"] / found["density"] == pytest.approx(centistokes, rel=1e-3)


def test_petroleum_against_dodecane():
    def true(key, celsius):
        return PropsSI(key, "T", celsius + 273.15, "P", 1e6, "n-Dodecane")

    points = "".join(f", {1e3 * true('V', t):.4f} cP at {t} °C" for t in (40, 100))
    found = at(f"petroleum SG {true('D', 15.56) / 999.016:.4f}{points}, Watson K 12.74", 130)
    for key, letter, error in zip(KEYS, "DCVL", (0.02, 0.05, 0.1, 0.35), strict=True):
        assert found[key] == pytest.approx(true(letter, 130), rel=error), key


@pytest.mark.parametrize("provider", ["solutions", "liquids"])
def test_every_listed_liquid_is_sound_over_its_whole_range(provider):
    (entry,) = (each for each in REGISTRY.providers if each.name == provider)
    for name in fluid_names(entry):
        fluid = find_fluid(name, REGISTRY)
        found = fluid.properties(np.linspace(*fluid.temperatures(1e6), 15), 1e6)
        assert (np.diff(found["viscosity"]) < 0).all(), name
        assert 450 < found["density"].min() < found["density"].max() < 2000, name
        assert 1200 < found["heat_capacity"].min() < found["heat_capacity"].max() < 4400, name
        assert 0.08 < found["conductivity"].min() < found["conductivity"].max() < 0.7, name


def test_a_fit_is_not_extrapolated_by_its_library():
    """thermo takes aniline down to 0.01 mPa s. No liquid is below a gas's 0.02, nor near it."""
    hot = [1e3 * at("aniline", celsius, 30)["viscosity"] for celsius in (200, 275, 350)]
    assert 0.4 > hot[0] > hot[1] > hot[2] > 0.08


def test_the_list_of_fluids_can_be_searched():
    found = CliRunner().invoke(app, ["list", "fluids", "acid"]).output
    assert "nitric acid" in found
    assert "diesel" not in found
    assert "3 cSt at 40 °C" in CliRunner().invoke(app, ["list", "fluids", "diesel"]).output


OIL = {"flow": "0.5 kg/s", "inlet": "90 °C", "outlet": "70 °C", "pressure": "5 bar"}
GRAVITY = {
    "api_gravity": 30,
    "temperature": ["40 °C", "100 °C"],
    "viscosity": ["46 cSt", "6.8 cSt"],
}


def test_a_typical_grade_is_an_assumption_whose_effect_on_the_area_is_told():
    found = rated(OIL | {"fluid": "ISO VG 46"})
    assert "6.8 cSt at 100 °C" in str(found["assumptions"])
    (told,) = (w["message"] for w in found["warnings"] if "typical" in w["message"])
    degrees = np.arange(20, 101, 10)
    rows = [at("ISO VG 46", celsius) for celsius in degrees]
    factors = {"kg/m3": 1, "J/kg K": 1, "Pa s": 1.15, "W/m K": 1 / 1.1}
    worse = {
        key: [f"{row[key] * factor} {unit}" for row in rows]
        for key, (unit, factor) in zip(KEYS, factors.items(), strict=True)
    }
    other = rated(OIL | {"fluid": worse | {"temperature": [f"{t} °C" for t in degrees]}})
    more = 100 * (other["required_area_m2"] / found["required_area_m2"] - 1)
    assert float(told.split("need ")[1].split(" %")[0]) == pytest.approx(more, abs=0.3)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"viscosity": "46 cSt"}, "one for each temperature"),
        ({"viscosity": ["6.8 cSt", "46 cSt"]}, "must fall as it warms"),
        ({"temperature": ["40 °C"] * 2}, "5 K apart"),
        ({"temperature": ["40 °C", "60 °C", "100 °C"]}, "one for each temperature"),
        ({"specific_gravity": 0.87}, "either its api_gravity or"),
        ({"api_gravity": 870}, "api_gravity: expected a number from"),
    ],
)
def test_a_badly_described_oil_is_refused(keys, message):
    with pytest.raises(InputError, match=message):
        rated(OIL | {"fluid": GRAVITY | keys})
