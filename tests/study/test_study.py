"""Reading a study, and closing its balance."""

import pickle
import tomllib
from pathlib import Path

import pint
import pytest
from builders import KERN_PIPES, WATER, fixed, rated, study

import hxcore
from hxcore.study.writing import plain_keys, to_toml

STUDIES = sorted((Path(__file__).parents[2] / "studies").glob("*.toml"))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"hot": {"inelt": "1 K"}}, r"hot\.inelt: unknown key\. Did you mean 'inlet'"),
        ({"exchangr": {}}, "exchangr: unknown key. Did you mean 'exchanger'"),
        ({"hot": {"inlet": 80}}, r"hot\.inlet: .*°C"),
        ({"hot": {"inlet": None}}, r"hot\.inlet: missing"),
        ({"hot": {"fluid": None}}, r"hot\.fluid: missing"),
        ({"hot": {"fluid": {"density": "1 kg/m3"}}}, r"hot\.fluid\.heat_capacity: missing"),
        (
            {"hot": {"fluid": WATER | {"viscosity": ["1 cP", "2 cP"]}}},
            r"hot\.fluid\.viscosity: has 2 values",
        ),
        (
            {"hot": {"fluid": WATER | {"latent_heat": "900 kJ/kg"}}},
            "saturation_temperature: missing",
        ),
        ({"hot": {"outlet_quality": 0, "pressure": "2 bar"}}, "Leave one of the two out"),
        ({"hot": {"min_velocity": "2 m/s", "max_velocity": "1 m/s"}}, "is below min_velocity"),
        ({"exchanger": {"hairpins": 2.5}}, r"exchanger\.hairpins: expected a whole number"),
        ({"exchanger": {"hairpins": True}}, "expected a whole number"),
        ({"exchanger": {"hairpins": []}}, "the list is empty"),
        ({"exchanger": {"hairpins": {"min": 5, "max": 2}}}, "min is above max"),
        ({"exchanger": {"direction": "countr"}}, "Choose from 'counter' or 'cocurrent'"),
        (
            {"exchanger": {"inner_pipe": {"outer_diameter": "2 mm", "wall": "1 mm"}}},
            r"inner_pipe\.wall: leaves no bore",
        ),
        ({"search": {"objective": ["area", "hairpins", "pumping_power"]}}, "takes two objectives"),
        ({"method": "mean"}, "method: expected a table"),
        ({"case": [{"name": "a", "hot": {"flw": "1 kg/s"}}]}, r"case\.1\.hot\.flw: unknown key"),
        ({"case": [{"name": "a", "hot": {"inlet": "balance"}}]}, "can be left to the balance"),
        ({"case": [{"name": "a"}, {"name": "A"}]}, r"case\.2\.name: 'A' is taken"),
    ],
)
def test_a_bad_key_is_named_with_its_cause(keys, message):
    with pytest.raises(hxcore.InputError, match=message):
        study(**keys)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"hot": {"fluid": "tolune"}}, r"hot\.fluid: .*Did you mean 'toluene'"),
        ({"hot": {"fluid": "acme:water"}}, "no fluid provider is named 'acme'"),
        ({"hot": {"fouling": "see water"}}, r"hot\.fouling: .*'sea water'"),
        ({"hot": {"outlet": "110 °C"}}, r"hot\.outlet: the hot stream must lose heat"),
        ({"hot": {"inlet": "15 °C", "outlet": "10 °C"}}, "is not above the cold inlet"),
        ({"cold": {"flow": "1.1 kg/s"}}, "hot stream gives 80 kW and the cold stream gives 88 kW"),
        (
            {"hot": {"flow": None}, "cold": {"outlet": None}},
            r"cold\.flow and cold\.outlet are both left out",
        ),
        (
            {"cold": {"fluid": "water", "inlet": "-20 °C"}},
            r"cold\.inlet: -20 °C is beyond the data",
        ),
        ({"method": {"film": "gnelinski"}}, r"method\.film: .*Did you mean 'gnielinski'"),
        ({"exchanger": {"material": "steel"}}, r"exchanger\.material: .*'carbon steel'"),
        ({"exchanger": {"catalog": "missing.csv"}}, r"exchanger\.catalog: .*missing\.csv"),
        ({"exchanger": {"outer_pipe": "1 sch 40"}}, "will not fit"),
        ({"exchanger": {"inner_paths": 3}}, "need a multiple of 3 hairpins"),
        ({"exchanger": {"inner_paths": 2, "annulus_paths": 3}}, "must divide the other"),
        ({"exchanger": {"hairpins": [1, 2]}}, "holds several choices"),
        ({"exchanger": {"leg_length": None}}, r"exchanger\.leg_length: missing"),
        (
            {"case": [{"name": "hot day", "cold": {"inlet": "70 °C", "outlet": "80 °C"}}]},
            "case 'hot day': hot.outlet",
        ),
    ],
)
def test_a_study_that_makes_no_sense_is_refused(keys, message):
    with pytest.raises(hxcore.InputError, match=message):
        rated(**keys)


def test_a_space_beyond_the_limit_is_refused():
    huge = {"hairpins": {"min": 1, "max": 100_000}, "tubes": {"min": 1, "max": 7}, "legs": [1, 2]}
    with pytest.raises(hxcore.InputError, match="the limit is 2,000,000,000"):
        hxcore.design(study(exchanger=huge))


@pytest.mark.parametrize(
    ("hot", "cold", "duty"),
    [
        ({"flow": None}, {"flow": "1 kg/s"}, None),
        ({"outlet": None}, {"flow": "1 kg/s"}, None),
        ({}, {"flow": "3.6 m3/h", "outlet": None}, None),
        ({}, {"flow": "0.985 kg/s"}, None),
        ({"flow": None}, {}, "80 kW"),
        ({"outlet": None}, {"flow": "1 kg/s", "outlet": None}, "80 kW"),
    ],
)
def test_any_one_unknown_is_found(hot, cold, duty):
    result = rated(hot, cold, duty=duty)
    found = [result[side][key] for side in ("hot", "cold") for key in ("flow_kg_s", "outlet_K")]
    assert [result["duty_W"], *found] == pytest.approx([80e3, 0.5, 333.15, 1, 313.15])


def test_a_table_is_integrated_and_interpolated_as_documented():
    table = {
        "temperature": ["60 °C", "100 °C"],
        "heat_capacity": ["1 kJ/kg K", "3 kJ/kg K"],
        "viscosity": ["100 cSt", "1 cSt"],
    }
    result = rated({"fluid": WATER | table | {"density": "800 kg/m3"}, "outlet": "80 °C"})
    assert result["duty_W"] == pytest.approx(0.5 * 2500 * 20)
    share = (1 / 333.15 - 1 / 363.15) / (1 / 333.15 - 1 / 373.15)
    assert result["hot"]["mean_state"]["viscosity_Pa_s"] == pytest.approx(0.08 * 0.01**share)


def test_a_normal_volume_of_gas():
    result = rated({"fluid": "nitrogen", "pressure": "10 bar", "flow": "100 Nm3/h"})
    assert result["hot"]["flow_kg_s"] == pytest.approx(100 / 22.414 * 28.0134 / 3600, rel=1e-4)


def test_a_case_leaves_to_the_balance_what_the_base_does():
    cases = [
        {"name": "more", "hot": {"flow": "1 kg/s"}},
        {"name": "set", "cold": {"flow": "2 kg/s", "outlet": "balance"}},
    ]
    result = rated(case=cases)
    more, held = result["cases"]
    assert (more["cold"]["flow_kg_s"], held["cold"]["outlet_K"]) == pytest.approx((2, 303.15))
    assert result["governing"]["case"] == "more"


def test_quantities_of_any_registry_go_in_and_the_applications_come_out():
    units = pint.UnitRegistry()
    hot = hxcore.Stream(
        fluid=WATER, flow=1800 * units("kg/h"), inlet=units.Quantity(212, "degF"), outlet="60 C"
    )
    given = hxcore.Study(hot=hot, cold=study().cold, exchanger=hxcore.Exchanger(**KERN_PIPES))
    assert given.hot.inlet.m_as("degC") == pytest.approx(100)
    assert (hxcore.rate(given).duty + pint.Quantity(20, "kW")).m_as("kW") == pytest.approx(100)


@pytest.mark.parametrize("path", STUDIES, ids=lambda path: path.stem)
def test_a_study_reads_back_from_its_toml_and_its_pickle(path):
    original = hxcore.load_study(path)
    assert plain_keys(hxcore.Study(**tomllib.loads(to_toml(original)))) == plain_keys(original)
    assert pickle.loads(pickle.dumps(original)) == original


def test_files_are_found_beside_the_study(tmp_path, monkeypatch):
    folder = tmp_path / "plant"
    folder.mkdir()
    (folder / "pipes.csv").write_text("name,outer diameter [mm],wall [mm]\nA-25,25,2\nA-50,50,3\n")
    (folder / "dirt.csv").write_text("service,resistance [m2 K/W]\nmud,0.0007\n")
    header = "T [C],density [kg/m3],heat capacity [kJ/kg K],viscosity [cP],conductivity [W/m K]"
    (folder / "oil.csv").write_text(f"{header}\n20,900,2,5,0.13\n100,800,2,1,0.12\n")
    own = {"fluid": {"file": "oil.csv"}, "fouling": {"file": "dirt.csv", "service": "Mud"}}
    (folder / "a.toml").write_text(
        to_toml(
            fixed(
                own, exchanger={"catalog": "pipes.csv", "inner_pipe": "A-25", "outer_pipe": "A-50"}
            )
        )
    )
    monkeypatch.chdir(tmp_path)
    hot = hxcore.rate(hxcore.load_study("plant/a.toml")).hot
    assert (hot.fluid, hot.fouling.magnitude, hot.mean_state.density.magnitude) == (
        "oil",
        0.0007,
        pytest.approx(825),
    )
