"""The fouling of a steam heater, against the closed form for given films."""

import json
import math
from datetime import datetime

import pytest
from CoolProp.CoolProp import PropsSI
from typer.testing import CliRunner

from hxcore.cli import app
from hxcore.fitting.log_times import time_axis
from hxcore.fitting.run_table import read_run_table

STUDY = """
[hot]
fluid = "steam"
pressure = "3 bar"
inlet_quality = 1
outlet_quality = 0
film_coefficient = "8000 W/m2 K"
[cold]
fluid = { density = "1000 kg/m3", heat_capacity = "4000 J/kg K", viscosity = "1 cP", \
conductivity = "0.6 W/m K" }
film_coefficient = "3000 W/m2 K"
[exchanger]
inner_pipe = { outer_diameter = "30 mm", wall = "2 mm" }
outer_pipe = { outer_diameter = "60 mm", wall = "3 mm" }
leg_length = "3 m"
hairpins = 2
inner_stream = "cold"
"""
CLEAN = 1 / 8000 + 0.03 * math.log(30 / 26) / 100 + 30 / 26 / 3000
FOULING = [0.0, 1e-4, 3e-4]


@pytest.mark.parametrize("column", ["", "steam pressure [bar]", "steam temperature [K]"])
def test_the_fouling_of_a_steam_heater(tmp_path, column):
    lines = [f"date,cold flow [kg/s],cold inlet [K],cold outlet [K],{column}"]
    for month, (fouling, bar) in enumerate(zip(FOULING, (2, 3, 4), strict=True), start=1):
        steam = PropsSI("T", "P", 1e5 * (bar if column else 3), "Q", 0, "Water")
        units = math.pi * 0.03 * 12 / (CLEAN + fouling) / (0.8 * 4000)
        reading = bar if "pressure" in column else steam if column else ""
        outlet = steam - (steam - 290) * math.exp(-units)
        lines.append(f"2027-0{month}-01,0.8,290,{outlet},{reading}")
    (tmp_path / "runs.csv").write_text("\n".join(lines))
    (tmp_path / "rig.toml").write_text(STUDY)
    files = [str(tmp_path / name) for name in ("rig.toml", "runs.csv", "trend.svg")]
    done = CliRunner().invoke(app, ["fit", *files[:2], "--fouling", "--json", "--plot", files[2]])
    found = [run["fouling_m2K_W"] for run in json.loads(done.stdout)["runs"]]
    assert [each["value"] for each in found] == pytest.approx(FOULING, abs=1e-6)
    assert all(0 < each["high"] - each["value"] < 0.03 * CLEAN for each in found)
    assert "Feb" in (tmp_path / "trend.svg").read_text()


@pytest.mark.parametrize(
    ("header", "cells", "times"),
    [
        ("Date", ["01/02/2027", "13/02/2027"], [datetime(2027, 2, 1), datetime(2027, 2, 13)]),
        ("Date", ["01/02/2027", "02/03/2027"], [1, 2]),
        ("time [h]", ["0", "720"], [0, 720]),
        ("run", ["7", "9"], [1, 2]),
    ],
)
def test_times_are_read_only_where_they_are_sure(tmp_path, header, cells, times):
    rows = "".join(f"{cell},1,290,320\n" for cell in cells)
    path = tmp_path / "runs.csv"
    path.write_text(f"{header},cold flow [kg/s],cold inlet [K],cold outlet [K]\n{rows}")
    table = read_run_table(path, condensing=True)
    assert time_axis(table, table.row_numbers)[1] == times
