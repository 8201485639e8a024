"""From a log to a forecast, on logs made from the closed form of constant films."""

import json
import math
import tomllib
from datetime import datetime, timedelta

import numpy as np
import pytest
from builders import WATER, fixed
from typer.testing import CliRunner

import hxcore
from hxcore.cli import app
from hxcore.fitting.fouling_growth import cleanings, fit_growth
from hxcore.fitting.log_times import running_rows
from hxcore.fitting.run_table import read_run_table
from hxcore.resolve.notes import Notes
from hxcore.study.writing import to_toml

BORE, OUTSIDE, DAY = 0.0350520, 0.0421640, 86_400
START = datetime(2025, 1, 1)
FILM = {"fluid": WATER, "film_coefficient": "2000 W/m2 K"}
PIPES = {"inner_pipe": "1-1/4 sch 40", "outer_pipe": "2 sch 40", "leg_length": "6 m"}
PIPES |= {"hairpins": 4, "inner_stream": "cold", "wall_conductivity": "50 W/m K"}


def duty(fouling, hot=2000.0, inlet=100.0):
    wall, ratio = OUTSIDE * math.log(OUTSIDE / BORE) / 100, hot / 4000
    units = math.pi * OUTSIDE * 48 / (1 / 2000 + wall + OUTSIDE / BORE * (1 / 2000 + fouling)) / hot
    left = np.exp(-units * (1 - ratio))
    return hot * (inlet - 20) * (1 - left) / (1 - ratio * left)


def fit(tmp_path, law, days, *options, step=0.5, noise=0.1, cleaned=np.inf, idle=(0, 0)):
    """The study's duty bears a fouling of 5e-4."""
    random, day = np.random.default_rng(1), np.arange(0, days, step)
    running = (day < idle[0]) | (day >= idle[1])
    age = np.cumsum(running) * step
    age = np.where(day >= cleaned, age - np.interp(cleaned, day, age), age)
    flow, inlet = 0.5 + 0.1 * np.sin(day), 95 + 5 * np.cos(day / 3)
    heat = duty(law(age), 4000 * flow, inlet)
    ends = np.array([inlet, inlet - heat / flow / 4000, 20 + 0 * day, 20 + heat / 4000])
    ends = np.where(running, ends, 25) + random.normal(0, noise, ends.shape)
    flows = np.array([flow, 1 + 0 * day]) * running * random.normal(1, 0.01, (2, len(day)))
    lines = [
        "date,hot flow [kg/s],cold flow [kg/s],hot in [C],hot out [C],cold in [C],cold out [C]"
    ]
    for when, *values in zip(day, *flows, *ends, strict=True):
        cells = ",".join(f"{value:.4f}" for value in values)
        lines.append(f"{START + timedelta(days=when):%Y-%m-%d %H:%M},{cells}")
    hot = FILM | {"flow": "0.5 kg/s", "inlet": "100 °C", "outlet": f"{100 - duty(5e-4) / 2000} °C"}
    study = {"hot": hot, "cold": FILM | {"flow": "1 kg/s", "inlet": "20 °C"}, "exchanger": PIPES}
    (tmp_path / "log.csv").write_text("\n".join(lines), encoding="utf-8")
    (tmp_path / "study.toml").write_text(to_toml(study), encoding="utf-8")
    files = str(tmp_path / "study.toml"), str(tmp_path / "log.csv")
    done = CliRunner().invoke(app, ["fit", *files, "--fouling", *options], catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return json.loads(done.stdout)["forecast"] if "--json" in options else done.stdout


def test_it_finds_the_cleaning_and_passes_over_the_shutdown(tmp_path):
    found = fit(tmp_path, lambda age: 2e-6 * age, 300, "--json", cleaned=150, idle=(200, 220))
    assert [each["time_s"] / DAY for each in found["cleanings"]] == [pytest.approx(150, abs=1)]
    assert found["law"] == "linear"
    assert found["rate_m2K_W_s"] * DAY == pytest.approx(2e-6, rel=0.02)
    assert found["falls_short"]["time_s"] / DAY == pytest.approx(150 + 20 + 250, abs=4)
    assert found["earliest"]["date"] < found["falls_short"]["date"] < found["latest"]["date"]


def test_its_line_can_be_pasted_into_a_study(tmp_path):
    def law(age):
        return 6e-4 * (1 - np.exp(-age / 100))

    text = fit(tmp_path, law, 140, "--units", "us", "--plot", str(tmp_path / "log.png"))
    assert "asymptotic; the readings tell it from the linear law" in text
    (line,) = (each for each in text.splitlines() if each.startswith("fouling = "))
    cold = FILM | {"flow": "1 kg/s", "outlet": None} | tomllib.loads(line)
    given = fixed(FILM | {"outlet": None}, cold, PIPES, cleaning={"every": "120 days"})
    assert hxcore.simulate(given).duty.m == pytest.approx(duty(law(120)), rel=3e-3)


@pytest.mark.parametrize(
    ("law", "days", "noise", "told"),
    [
        (lambda age: 2e-6 * age, 6, 0.5, "too short or too noisy"),
        (lambda age: 2e-6 * age, 25, 0.02, "too short to tell"),
        (lambda age: 3e-4 * (1 - np.exp(-age / 20)), 150, 0.1, "levels off"),
    ],
)
def test_no_date_comes_with_a_reason(tmp_path, law, days, noise, told):
    found = fit(tmp_path, law, days, "--json", noise=noise)
    assert found["falls_short"] is None
    assert told in found["reason"]


@pytest.mark.parametrize("constant", [np.inf, 150.0])
def test_the_interval_holds_the_true_date_nine_times_in_ten(constant):
    random, day = np.random.default_rng(0), np.arange(200.0)
    law = (lambda t: t) if constant == np.inf else (lambda t: -constant * np.expm1(-t / constant))
    held = []
    for _ in range(200):
        values = law(day) + random.normal(0, 0.05 * law(200), len(day))
        growth = fit_growth(day, values, cleanings(values))
        early, late = np.quantile(growth.ages_at(law(270)), [0.05, 0.95], method="nearest")
        held.append(early <= 270 <= late)
    assert 0.85 <= np.mean(held) <= 0.95


def test_a_spreadsheets_day_numbers_are_dates(tmp_path):
    rows = [f"{45658 + day},1,90,50,20,40" for day in range(8)]
    header = "date,hot flow [kg/s],hot in [C],hot out [C],cold in [C],cold out [C]"
    (tmp_path / "log.csv").write_text("\n".join([header, *rows]), encoding="utf-8")
    _, clock = running_rows(read_run_table(tmp_path / "log.csv"), Notes(), thin=False)
    assert clock.start == START
