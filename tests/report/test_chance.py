"""The chance and the recommended design, wherever they are shown or may be stopped."""

import json

import pandas
import pytest
from builders import study
from typer.testing import CliRunner

import hxcore
from hxcore.cli import app
from hxcore.report import terminal
from hxcore.report.chance import chance_text, doubt_text
from hxcore.report.files import report_content
from hxcore.study.writing import to_toml
from hxcore.web.document import edited
from hxcore.web.folder import Folder
from hxcore.web.tasks import Tasks

PIPES = {"inner_pipe": "1 sch 40", "outer_pipe": "2 sch 40", "leg_length": "3 m"}
#: So wide that the least area cannot be sure enough to recommend.
DOUBTFUL = {"hot": {"film": "90 %"}, "cold": {"film": "90 %"}, "samples": 20}


def small(**tables):
    return study(exchanger=PIPES, **tables)


def flat(result):
    return " ".join(terminal.summary(result).split())


def stop(*_, **__):
    raise KeyboardInterrupt


@pytest.fixture(scope="module")
def design():
    return hxcore.design(small(uncertainty=DOUBTFUL))


@pytest.mark.parametrize(
    ("chance", "text"),
    [(0.004, "under 1 %"), (0.899, "89 %"), (0.9, "90 %"), (0.994, "99 %"), (1.0, "over 99 %")],
)
def test_a_chance_never_flatters(chance, text):
    assert chance_text(chance) == text


def test_the_terminal_and_the_enquiry_sheet_give_both_chances(design):
    assert design.recommended.exchanger != design.best.exchanger
    page = report_content(design, ".html").decode()
    sheet = page[: page.index('id="remarks"')]
    assert f"overdesign, {chance_text(design.best.confidence)} chance" in flat(design)
    assert "Chance of meeting the duty" in sheet
    for text in (flat(design).partition(" Duty ")[0], sheet):
        assert "covers the stated scatter and nothing else" in text
        assert f"chance {chance_text(design.recommended.confidence)}" in text
        assert design.recommended.reason[1:] in text


def test_a_film_without_scatter_is_named():
    own = hxcore.design(small(hot={"film_coefficient": "3000 W/m2 K"})).best
    assert "takes the hot film as exact" in doubt_text(own)


def test_a_simulation_has_no_chance(design):
    simulated = hxcore.simulate(
        small().replace({"exchanger": design.best.exchanger, "hot.outlet": None,
                         "cold.outlet": None, "cold.flow": "1 kg/s"})
    )  # fmt: skip
    assert "chance" not in flat(simulated).casefold()
    assert b"Chance of" not in report_content(simulated, ".html")


def test_a_chance_out_of_reach_is_named_in_the_diagnosis(design):
    given = small(uncertainty=DOUBTFUL, search={"min_confidence": "99 %"})
    missed = hxcore.design(given.replace({"exchanger": design.best.exchanger}))
    assert "search.min_confidence asks for 99 %" in missed.diagnosis.message


def test_a_sweep_gives_the_recommended_design_and_keeps_its_rows_apart(tmp_path, design):
    base, report = small(uncertainty=DOUBTFUL), tmp_path / "rows.csv"
    rows = pandas.DataFrame({"exchanger.leg_length": ["3 m"]})
    least = hxcore.sweep(base, rows, report=report).table()
    bought = hxcore.sweep(base, rows, report=report, choose="recommended")
    assert bought.kept == 0
    assert bought.table()["hairpins"][0] == design.recommended.hairpins
    assert least["confidence [%]"][0] < 90 <= bought.table()["confidence [%]"][0]
    with pytest.raises(hxcore.InputError, match="no designs to choose from"):
        hxcore.sweep(base, rows, job="rate", choose="recommended")


@pytest.mark.parametrize(
    "stopped",
    ["hxcore.analysis.rating_result.assess", "hxcore.jobs.recommendation.Recommendation._search"],
)
def test_ctrl_c_keeps_the_design_already_found(tmp_path, monkeypatch, stopped):
    given, path = small(uncertainty={}), tmp_path / "study.toml"
    path.write_text(to_toml(given), encoding="utf-8")
    monkeypatch.setattr(stopped, stop)
    run = CliRunner().invoke(app, ["design", str(path), "--json", "--choose", "recommended"])
    assert run.exit_code == 0, run.output
    found = json.loads(run.stdout)
    assert (found["search"]["proven"], found["recommended"]) == (True, None)
    assert "not a recommended one" in found["warnings"][-1]["message"]
    with pytest.raises(KeyboardInterrupt):  # A program still gets it.
        hxcore.design(given, choose="recommended")


def test_the_workbench_takes_the_new_keys_and_can_stop_the_recommendation(tmp_path):
    def watcher(stage, done, total):
        if stage == "recommendation" and total:
            stop()

    typed = {"search.min_confidence": "95 %", "search.require": "many-paths"}
    text = edited(to_toml(small()), typed)
    view = Tasks(Folder(tmp_path), (), watcher).run("design", text, "", "si")
    (card,) = view["cards"]
    assert (view["stopped"], view["proven"]) == (True, True)
    assert int(dict(card["values"])["Chance"].split()[-2]) >= 95
