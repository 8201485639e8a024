"""`hxcore schema` takes every sound study, and no misspelt key."""

import json
import subprocess
import sys
import tomllib
from copy import deepcopy

import pytest
from jsonschema import Draft7Validator
from served import COOLER
from typer.testing import CliRunner

import hxcore
from hxcore.cli import app
from hxcore.examples import examples

VALIDATOR = Draft7Validator(hxcore.schema())
STUDIES = {name: tomllib.loads(text) for name, text in examples().items()}
#: Forms that no example has.
STUDIES["rare"] = tomllib.loads("""
project = { date = 2027-01-15, revision = 2 }
case = { name = "a", duty = "balance", hot = { outlet_quality = "balance" } }
[hot]
fluid.gas = { mole_fractions = { argon = "100 %" } }
fluid.dew_point = "5 °C"
fluid.at = { pressure = "1 bar" }
inlet = "90 °C"
fouling = { file = "a.xlsx", sheet = 2, service = "b", columns = ["service", "resistance"] }
[cold]
fluid = { api_gravity = 34, temperature = ["40 °C", "100 °C"], viscosity = ["5 cSt", "2 cSt"] }
inlet = "20 °C"
flow = { min = "1 kg/s", max = "2 kg/s" }
[exchanger]
catalog = { inner = ["bwg", { file = "a.csv", units = { wall = "mm" } }] }
inner_pipe = { outer_diameter = "25 mm", wall = "2 mm" }
material = [{ inner = ["304", "316"], outer = "carbon steel" }]
corrosion_allowance = { inner = 0, outer = "3 mm" }
direction = "Counter Current"
hairpins = { min = 1, max = 9 }
surface = ["plain", { name = "twisted-tape", twist = 4 }]
[method]
film = { tube = ["kern", "gnielinski"] }
[search]
waive = []
min_overdesign = 0.1
""")
#: Tables whose keys are the user's own, or a plugin's.
FREE = ("prices", "mole_fractions", "mass_fractions", "units", "surface")


def places(value, path=()):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            if isinstance(key, str):
                yield *path, key
            if key not in FREE:
                yield from places(item, (*path, key))


def test_the_command_prints_a_sound_schema():
    printed = json.loads(CliRunner().invoke(app, ["schema"]).stdout)
    Draft7Validator.check_schema(printed)
    assert printed == hxcore.schema()


@pytest.mark.parametrize("name", STUDIES)
def test_a_study_validates_until_any_key_is_misspelt(name):
    study = STUDIES[name]
    hxcore.Study(**study)
    VALIDATOR.validate(study)
    for *parents, key in places(study):
        table = wrong = deepcopy(study)
        for parent in parents:
            table = table[parent]
        table[key + "x"] = table.pop(key)
        assert not VALIDATOR.is_valid(wrong), (parents, key)


@pytest.mark.parametrize(
    "keys",
    [
        {"duty": 50},
        {"hot": {"inlet": "80 °C"}},
        {"exchanger": {"hairpins": "3"}},
        {"exchanger": {"legs": 3}},
        {"exchanger": {"inner_stream": "warm"}},
        {"exchanger": {"leg_length": []}},
    ],
)
def test_a_value_of_the_wrong_form_is_refused_by_both(keys):
    assert not VALIDATOR.is_valid(COOLER | keys)
    with pytest.raises(hxcore.InputError):
        hxcore.Study(**COOLER | keys)


def test_each_key_has_a_meaning_and_a_form():
    schema = hxcore.schema()
    for table in (schema, *schema["definitions"].values()):
        for name, key in table["properties"].items():
            assert key.pop("description"), name
            assert key, name


def test_other_commands_load_nothing_of_the_server():
    script = (
        "import sys, hxcore, hxcore.cli; hxcore.design; hxcore.schema();"
        "print({'fastapi', 'starlette', 'uvicorn', 'tomlkit', 'hxcore.web'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
