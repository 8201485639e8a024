"""The command line, as a user meets it."""

import json
import re
import subprocess
import sys

import pytest
from builders import fixed, study
from typer.testing import CliRunner

import hxcore
from hxcore.cli import app
from hxcore.examples import examples
from hxcore.report.text import encodable
from hxcore.study.writing import to_toml

HEAVY = (
    "numpy",
    "pint",
    "pandas",
    "scipy",
    "optuna",
    "CoolProp",
    "thermo",
    "matplotlib",
    "sqlalchemy",
)


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def invoke(*arguments, given=None):
        if given is not None:
            (tmp_path / "a.toml").write_text(to_toml(given), encoding="utf-8")
        return CliRunner().invoke(app, arguments, catch_exceptions=False)

    return invoke


def imported_by(*arguments):
    code = (
        "import sys, atexit; atexit.register(lambda: print(*sys.modules)); "
        "from hxcore.cli import main; main()"
    )
    done = subprocess.run(
        [sys.executable, "-c", code, *arguments], capture_output=True, text=True, check=True
    )
    return set(done.stdout.splitlines()[-1].split()) & set(HEAVY)


def test_heavy_libraries_load_only_when_needed(tmp_path):
    assert imported_by("--help") == imported_by("design", "--help") == set()
    (tmp_path / "a.toml").write_text(to_toml(study()), encoding="utf-8")
    assert imported_by("design", str(tmp_path / "a.toml")) <= {"numpy", "pint", "optuna", "scipy"}


@pytest.mark.parametrize("name", examples())
def test_every_example_is_designed(run, name):
    assert run("new", "a.toml", "--example", name).exit_code == 0
    done = run("design", "a.toml")
    assert done.exit_code == 0
    assert ", proven" in done.stdout or name == "annual-cost"
    assert len(done.stdout.splitlines()) <= 45 + 5, "a screen; five lines tell of the chance"
    assert "warning:" not in done.stdout
    assert not re.search(r"\d\n +(%|kPa|m/s|m²)", done.stdout + done.stderr)


def test_new_never_overwrites(run, tmp_path):
    (tmp_path / "a.toml").write_text("mine")
    done = run("new", "a.toml")
    assert (done.exit_code, (tmp_path / "a.toml").read_text()) == (2, "mine")
    assert "already exists" in done.stderr
    assert (
        run("new", "nowhere/a.toml").exit_code
        == run("new", "b.toml", "--example", "x").exit_code
        == 2
    )
    assert [file.name for file in tmp_path.iterdir()] == ["a.toml"]


def test_the_json_has_the_documented_keys_and_is_the_python_result(run):
    result = json.loads(run("design", "a.toml", "--json", "--units", "us", given=study()).stdout)
    assert result == hxcore.design(hxcore.load_study("a.toml")).to_dict()
    top = (
        "schema feasible duty_W area_m2 required_area_m2 overdesign u_clean_W_m2K "
        "u_fouled_W_m2K lmtd_K mtd_K warnings pareto"
    )
    keys = {
        "": top,
        "exchanger": (
            "inner_pipe outer_pipe leg_length_m hairpins inner_stream inner_paths "
            "annulus_paths direction"
        ),
        "hot": (
            "flow_kg_s inlet_K outlet_K pressure_drop_Pa velocity_m_s reynolds "
            "film_coefficient_W_m2K"
        ),
        "search": "proven candidates trials",
    }
    for part, names in keys.items():
        assert set(names.split()) <= set(result.get(part, result))
    assert result["overdesign"] == pytest.approx(result["area_m2"] / result["required_area_m2"] - 1)
    assert result["duty_W"] == pytest.approx(
        result["u_fouled_W_m2K"] * result["required_area_m2"] * result["mtd_K"]
    )


def test_exit_statuses(run):
    assert run("rate", "a.toml", given=fixed()).exit_code == 0
    assert "clean" in json.loads(run("simulate", "a.toml", "--json").stdout)
    short = run("rate", "a.toml", "--json", given=fixed({"fouling": "0.02 m2K/W"}))
    assert (short.exit_code, json.loads(short.stdout)["feasible"]) == (1, False)
    assert run("design", "a.toml").exit_code == 1
    bad = run("design", "a.toml", given=study(cold={"outlet": "110 °C"}))
    assert (bad.exit_code, bad.stdout) == (2, "")
    assert bad.stderr.startswith("a.toml: cold.outlet: 110 °C is above the hot inlet, 100 °C.\n")
    assert (
        run("design", "missing.toml").exit_code
        == run("rate", "a.toml", "--plugin", "no.py").exit_code
        == 2
    )
    assert run("--version").stdout == f"hxcore {hxcore.__version__}\n"


@pytest.mark.parametrize(
    ("units", "duty"), [("si", "80 kW"), ("metric", "68,788 kcal/h"), ("us", "272,971 Btu/h")]
)
def test_units(run, units, duty):
    assert duty in run("rate", "a.toml", "--units", units, given=fixed()).stdout


def test_users_text_stays_text_and_a_plugins_prints_stay_out_of_results(run, tmp_path):
    (tmp_path / "noisy.py").write_text(
        "import hxcore\nprint('hello')\n@hxcore.hookimpl\ndef hxcore_materials(): return []"
    )
    done = run("rate", "a.toml", "--plugin", "noisy.py", given=fixed(title="[bold]A\x1b[2J"))
    assert done.stdout.startswith("[bold]A [2J: meets the study")
    assert done.stderr == "hello\n"


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        ("correlations", "dittus-boelter"),
        ("correlations sieder-tate", "reynolds from 10,000"),
        ("fluids caustic", "sodium hydroxide"),
        ("fluids Water", "100 °C"),
        ("catalogs", "asme-b36.19"),
        ("catalogs asme-b36.10", "42.16"),
        ("fouling", "caustic solution"),
        ("materials", "titanium"),
        ("costs", "turton"),
        ("examples", "steam-heater"),
        ("examples condenser", 'fluid = "propane"'),
    ],
)
def test_listings(run, arguments, shown):
    assert shown in run("list", *arguments.split()).stdout


@pytest.mark.parametrize("topic", ["correlations", "fluids", "catalogs", "fouling", "examples"])
def test_listing_an_unknown_name_is_refused(run, topic):
    assert run("list", topic, "no such thing").exit_code == 2


def test_a_plain_terminal_gets_letters_without_their_accents():
    assert encodable("Kühler, 6 m² at 80 °C", "ascii") == "Kuhler, 6 m2 at 80 degC"
