"""Results come back from a pickle whole, and need their plugins only for reports."""

import pickle
import subprocess
import sys
from types import ModuleType

import pytest
from builders import KERN_PIPES, fixed, study

import hxcore
from hxcore.display import using

PLUGIN = """
import hxcore

@hxcore.hookimpl
def hxcore_correlations():
    yield hxcore.Correlation(
        name="house", predicts="film", channels=("tube", "annulus"),
        function=lambda f: 0.023 * f.reynolds**0.8 * f.conductivity / f.hydraulic_diameter,
    )

@hxcore.hookimpl
def hxcore_rules():
    yield hxcore.Rule(
        name="short-legs", effect="warn", holds=lambda c: c.hairpins < 0,
        message=lambda c: f"Legs of {hxcore.show(c.leg_length, 'length').upper()}.",
    )
"""
HOUSE = {"method": {"film": "house"}}
SMALL = {**KERN_PIPES, "hairpins": None}


def in_memory():
    module = ModuleType("house_in_memory")
    exec(PLUGIN, vars(module))
    return module


def again(value):
    return pickle.loads(pickle.dumps(value))


@pytest.fixture
def plugin(tmp_path):
    (tmp_path / "house.py").write_text(PLUGIN)
    return tmp_path / "house.py"


@pytest.mark.parametrize(
    "make",
    [
        lambda plugins: hxcore.rate(fixed(**HOUSE), plugins),
        lambda plugins: hxcore.simulate(fixed(**HOUSE), plugins),
        lambda plugins: hxcore.design(study(exchanger=SMALL, **HOUSE), plugins),
        lambda plugins: hxcore.design(study(**HOUSE), plugins, choose="recommended"),
        lambda plugins: hxcore.design(fixed(exchanger={"hairpins": 1}, **HOUSE), plugins),
    ],
    ids=["rate", "simulate", "design", "recommended", "unmet"],
)
def test_a_result_pickled_twice_gives_the_same_json_and_datasheet(make, tmp_path):
    result = make([in_memory()])
    loaded = again(again(result))
    assert loaded.to_dict() == result.to_dict()
    assert repr(loaded) == repr(result)
    result.report(tmp_path / "before.html", units="us")
    loaded.report(tmp_path / "after.html", units="us")
    assert (tmp_path / "after.html").read_bytes() == (tmp_path / "before.html").read_bytes()


def test_a_fresh_process_reports_with_a_file_and_says_which_module_it_lacks(plugin, tmp_path):
    given = study(exchanger=SMALL, **HOUSE)
    results = [hxcore.design(given, [each]) for each in (plugin, in_memory())]
    (tmp_path / "results").write_bytes(pickle.dumps((results, results[1].to_dict())))
    script = """
import pickle, hxcore
(filed, lost), json = pickle.load(open("results", "rb"))
filed.report("sheet.xlsx")
filed.save("saved.toml")
assert lost.to_dict() == json and lost.recommended and len(lost.table) == len(lost.to_frame())
assert lost.optuna_study.trials and "hairpins" in repr(lost) + repr(lost.best)
try:
    lost.report("sheet.html")
except hxcore.InputError as error:
    print(error)
"""
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr
    assert "'house_in_memory' was a module in memory" in done.stdout
    assert (tmp_path / "sheet.xlsx").exists()
    assert not (tmp_path / "sheet.html").exists()


@pytest.mark.parametrize("job", [hxcore.rate, hxcore.simulate])
def test_a_report_is_refused_if_a_plugin_has_changed_since(job, plugin, tmp_path):
    stored = pickle.dumps(job(fixed(**HOUSE), [plugin]))
    plugin.write_text(PLUGIN.replace("0.023", "0.03"))
    with pytest.raises(hxcore.InputError, match="now give other values"):
        pickle.loads(stored).report(tmp_path / "sheet.html")


def test_a_sweep_and_a_design_have_the_same_columns_and_a_sweep_pickles(tmp_path):
    (tmp_path / "rows.csv").write_text("hot.inlet\n100 °C\n<b>\n", encoding="utf-8")
    given = study(exchanger=SMALL)
    swept, design = hxcore.sweep(again(given), tmp_path / "rows.csv"), hxcore.design(given)
    table, best = again(swept).table(units="us"), design.to_frame(units="us").iloc[0]
    assert best["area [ft²]"] == pytest.approx(design.best.area.m_as("ft^2"))
    assert "hot pressure drop [psi]" in best
    assert dict(best) == {name: table[name][0] for name in best.index}
    assert repr(swept) == "<Sweep: 1 designed, 1 error>"
    assert "&lt;b&gt;" in swept._repr_html_()
    assert "Recommended: " in design._repr_html_()
    assert "0.5 kg/s, 100 °C liquid → 60 °C liquid" in repr(design.best.hot)


def test_notices_are_worded_in_the_units_in_force_when_read():
    hot = {"fouling": "0.1 m2 K/W"}
    design = again(hxcore.design(study(hot, exchanger=SMALL)))
    rating = again(hxcore.rate(fixed(hot), [in_memory()]))

    def told():
        texts = [each.message for each in rating.warnings]
        return " ".join([*texts, *(each.value for each in design.assumptions)])

    assert all(text in told() for text in ("Legs of 6 M.", "0.1 m² K/W", "70 kPa", "3 m/s"))
    with using("us"):
        wanted = "Legs of 19.7 FT.", "0.568 h ft² °F/Btu", "10.2 psi", "9.84 ft/s"
        assert all(text in told() for text in wanted)
