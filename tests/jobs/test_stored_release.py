"""A study, its result and an Optuna run, as release 0.2.0 stored them. Never remake them."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import optuna
import pytest

import hxcore

STORED = Path(__file__).parent / "stored"
STUDY = hxcore.load_study(STORED / "release-0.2.0.toml")
RESULT = json.loads((STORED / "release-0.2.0.json").read_text(encoding="utf-8"))
#: As the changelog gives them.
OLD_METHODS = {
    "film": "gnielinski-hairpin", "friction": "churchill-hairpin", "condensation": "gravity-shear",
    "boiling": "liu-winterton", "pressure": "inlet",
}  # fmt: skip


def keys_of(value, path=""):
    if isinstance(value, dict):
        return {key for name, each in value.items() for key in keys_of(each, f"{path}.{name}")}
    return {path}.union(*(keys_of(each, path) for each in value)) if type(value) is list else {path}


def test_the_study_gives_every_key_that_it_gave():
    found = hxcore.design(STUDY).to_dict()
    assert found["schema"] == RESULT["schema"]
    assert keys_of(RESULT | {"warnings": []}) <= keys_of(found)


def test_the_changelogs_methods_give_its_numbers():
    found = hxcore.design(STUDY.replace({"method": OLD_METHODS})).to_dict()
    assert found["exchanger"] == pytest.approx(RESULT["exchanger"])
    for key in ("duty_W", "required_area_m2", "u_fouled_W_m2K", "pumping_power_W"):
        assert found[key] == pytest.approx(RESULT[key], rel=2e-3)


def test_its_run_stays_whole_beside_a_new_one(tmp_path):
    shutil.copy(STORED / "format-2.toml", tmp_path)
    with closing(sqlite3.connect(tmp_path / "runs.db")) as database:
        database.executescript((STORED / "format-2.sql").read_text(encoding="utf-8"))
    stored = {"study_name": "hxcore-9a503af7d608a810", "storage": f"sqlite:///{tmp_path}/runs.db"}
    before = optuna.load_study(**stored).trials
    study = hxcore.load_study(tmp_path / "format-2.toml")
    design = hxcore.design(study.replace({"search.trials": 4}))
    assert optuna.load_study(**stored).trials == before
    assert (len(before), design.search.trials) == (3, 4)
    again = hxcore.optuna_problem(study).result(before)
    assert again.best.area.magnitude in [pytest.approx(trial.value) for trial in before]
