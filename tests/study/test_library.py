"""What programs do with studies: change them, rate a result again, sweep a DataFrame."""

import dataclasses
import pickle
import tomllib
from pathlib import Path

import numpy as np
import pandas
import pytest

import hxcore
from hxcore.study.writing import to_toml

HOT = {"fluid": "water", "flow": "1 kg/s", "inlet": "90 °C", "outlet": "70 °C", "fouling": 0}
COLD = {"fluid": "water", "inlet": "20 °C", "outlet": "40 °C", "fouling": 0}
PIPES = {"inner_pipe": "1 sch 40", "outer_pipe": ["2 sch 40", "3 sch 40"]}
ONE = PIPES | {"outer_pipe": "2 sch 40", "leg_length": "6 m", "hairpins": 2, "inner_stream": "hot"}
STUDY = hxcore.Study(hot=HOT, cold=COLD, exchanger=ONE)
TAPE = {"name": "twisted-tape", "twist": [4, 6], "thickness": ["1 mm", "0.5 mm"]}
CATALOG = "name,OD [mm],wall [mm],material\nsmall,30,2,copper\nlarge,60,3,copper\n"
HARDWARE = {
    "fins": PIPES
    | {"fins": [{"count": n, "height": "8 mm", "thickness": "1 mm"} for n in (8, 16)]},
    "tubes": {"inner_pipe": "1/2 sch 40", "outer_pipe": "3 sch 40", "tubes": [3, 4]},
    "surface": PIPES | {"surface": TAPE},
    "section": {"sections": "standard"},
    "materials": PIPES | {"material": {"inner": ["304", "copper"], "outer": "carbon steel"}},
    "overrides": PIPES | {"roughness": ["0.1 mm", 0], "wall_conductivity": "9 W/m K", "legs": 1},
    "file": {"catalog": "pipes.csv"},
    "inline": PIPES | {"inner_pipe": [{"outer_diameter": "30 mm", "wall": "2 mm"}]},
}


def test_replace_changes_only_what_it_is_given():
    new = STUDY.replace({"hot.inlet": "95 °C", "cold.outlet": None, "cold.flow": "2 kg/s"})
    cold = COLD | {"outlet": None, "flow": "2 kg/s"}
    assert new == hxcore.Study(hot=HOT | {"inlet": "95 °C"}, cold=cold, exchanger=ONE)
    assert STUDY.hot.inlet.m_as("degC") == pytest.approx(90)
    cases = STUDY.replace({"case.2.hot.flow": "3 kg/s", "case": [{"name": "a"}, {"name": "b"}]})
    assert [case.hot for case in cases.case] == [{}, {"flow": "3 kg/s"}]


@pytest.mark.parametrize(
    ("changes", "told"),
    [
        ({"hot.inlt": "95 °C"}, "hot.inlt: unknown key"),
        ({"hot.inlet": "3 bar", "hot.flow": "1 m"}, "hot.flow: .*\nhot.inlet: "),
        ({"hot": None}, "hot: missing"),
        ({"exchanger": 3, "exchanger.legs": 1}, "exchanger: expected a table"),
        ({"exchanger.surface": TAPE | {"twist": []}}, "surface.twist: the list is empty"),
        ("hot.inlet", "expected keys"),
    ],
)
def test_replace_refuses_a_slip(changes, told):
    with pytest.raises(hxcore.InputError, match=told):
        STUDY.replace(changes)


@pytest.mark.parametrize("name", HARDWARE)
def test_a_results_exchanger_rates_the_same_in_any_study(name, tmp_path):
    (tmp_path / "pipes.csv").write_text(CATALOG)
    text = to_toml({"hot": HOT, "cold": COLD, "exchanger": HARDWARE[name]})
    (tmp_path / "a.toml").write_text(text, encoding="utf-8")
    study = hxcore.load_study(tmp_path / "a.toml")
    design = hxcore.design(study)
    for found in (design.best, *design.runners_up[:2]):
        built = pickle.loads(pickle.dumps(found.exchanger))
        elsewhere = hxcore.Study(hot=HOT, cold=COLD, exchanger=built)
        for rating in map(hxcore.rate, (study.replace({"exchanger": built}), elsewhere)):
            assert rating.exchanger == found.exchanger
            assert rating.area.m == pytest.approx(found.area.m, rel=1e-12)
            if found is design.best:  # The runners-up were rated in the search's batches.
                assert rating.overdesign.m == pytest.approx(found.overdesign.m, rel=1e-12)


def test_a_results_exchanger_is_changed_through_the_study_alone():
    built = hxcore.rate(STUDY).exchanger
    assert STUDY.replace({"exchanger.hairpins": 5, "exchanger": built}).exchanger.hairpins == 5
    with pytest.raises(hxcore.InputError, match="altered"):
        STUDY.replace({"exchanger": dataclasses.replace(built, hairpins=5)})


def test_lists_in_a_surface_are_the_tables_that_they_stand_for():
    each = [TAPE | {"twist": t, "thickness": s} for t in (4, 6) for s in ("1 mm", "0.5 mm")]
    assert hxcore.Exchanger(surface=TAPE) == hxcore.Exchanger(surface=each)
    assert len(hxcore.Exchanger(surface=TAPE | {"twist": np.arange(3, 6)}).surface) == 6


def test_a_dataframe_sweeps_as_its_file_does(tmp_path):
    frame = pandas.DataFrame(
        {
            "hot.flow [kg/s]": [1.125, np.nan, -1],
            "exchanger.material": [316, None, 304],
            "cold.inlet": ["15 °C", hxcore.Quantity(25, "degC"), None],
        },
        index=pandas.Index(["a", "b", "c"], name="label"),
    )
    (tmp_path / "a.csv").write_text(
        "label,hot.flow [kg/s],exchanger.material,cold.inlet\n"
        "a,1.125,316,15 °C\nb,,,25.0 °C\nc,-1,304,\n",
        encoding="utf-8",
    )
    swept = hxcore.sweep(STUDY, frame, job="rate", report=tmp_path / "out.csv")
    assert [row["status"] == "error" for row in swept.rows] == [False, False, True]
    assert swept.to_dict() == hxcore.sweep(STUDY, tmp_path / "a.csv", job="rate").to_dict()
    for wrong in (frame[:0], {"hot.flow": [1]}):
        with pytest.raises(hxcore.InputError, match="table: "):
            hxcore.sweep(STUDY, wrong)


def test_a_study_shows_its_stated_keys_and_no_password():
    assert (
        repr(STUDY.cold)
        == "Stream(fluid='water', inlet='20 °C', outlet='40 °C', fouling='0 K*m^2/W')"
    )
    study = STUDY.replace({"title": "<b>", "search.storage": "postgresql://a:secret@b/c"})
    assert "secret" not in repr(study) + study._repr_html_()
    assert "&lt;b&gt;" in study._repr_html_()


def test_any_text_is_written_as_toml_that_reads_back():
    text = "".join(map(chr, range(160))) + r"\e"
    keys = {"title": text, "cost": {"prices": {text: 1, "é": 2}}}
    assert tomllib.loads(to_toml(keys)) == keys


def test_a_table_from_a_file_takes_its_source(tmp_path):
    (path := tmp_path / "pipes.csv").write_text(CATALOG)
    assert hxcore.PipeCatalog.from_file(path, source="Acme").source == "Acme"
    assert hxcore.PipeCatalog.from_file(path).source == "pipes.csv"


def test_only_pydantics_documented_hook_is_used():
    for file in Path(hxcore.__file__).parent.rglob("*.py"):
        text = file.read_text(encoding="utf-8").replace("__pydantic_init_subclass__", "")
        assert "__pydantic" not in text, file
