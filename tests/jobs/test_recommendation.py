"""The design to buy: `recommended`, choosing it, and saving it."""

import json
import math
from itertools import product

import pytest
from builders import WATER, codes, plugin, study
from typer.testing import CliRunner

import hxcore
from hxcore.cli import app
from hxcore_plugins.rules import RANKED, hxcore_rules

OIL = {"fluid": WATER | {"viscosity": "30 cP", "conductivity": "0.13 W/m K"}}
MEAN = {"model": "mean"}
STUDY = """
[hot]
fluid = { file = "tables/oil.csv" }
flow = "1800 kg/h"
inlet = "212 °F"
outlet = "60 °C"
fouling = 0
[cold]
fluid = "water"
inlet = "20 °C"
outlet = "40 °C"
fouling = 0
[search]
min_overdesign = "15 %"
[exchanger]
"""


def index(design):
    """By hand, for carbon steel."""
    built = design.exchanger
    ring = [(o.magnitude**2 - b.magnitude**2) * math.pi / 4 for o, b in (
        (built.inner_pipe_outside, built.inner_pipe_bore),
        (built.outer_pipe_outside, built.outer_pipe_bore),
    )]  # fmt: skip
    fins = (
        built.fins.count * (built.fins.height * built.fins.thickness).magnitude if built.fins else 0
    )
    metal = (built.tubes * (ring[0] + 2 * fins) + ring[1]) * 2 * built.leg_length.magnitude * 7850
    return (metal + 100) * built.hairpins + 40 * (built.inner_paths + built.annulus_paths)


FOULING = {"fluid": "water", "fouling": "0.0002 m2 K/W", "pressure": "5 bar"}
SMALL = {
    "inner_pipe": ["3/4 sch 40", "1-1/4 sch 40"], "outer_pipe": ["1-1/2 sch 40", "2-1/2 sch 40"],
    "inner_stream": ["hot", "cold"], "leg_length": "6 m", "inner_paths": [1, 2],
    "annulus_paths": 1, "hairpins": {"min": 1, "max": 10}, "corrosion_allowance": "0 mm",
}  # fmt: skip


def test_its_fabrication_index_is_still_given():
    bought = hxcore.design(study(method=MEAN)).recommended
    assert bought.values["fabrication"] == pytest.approx(index(bought))


@pytest.mark.parametrize("flow", ["0.15 kg/s", "0.6 kg/s"])
def test_it_is_the_best_of_rating_every_candidate(flow):
    """By the manual: a 90 % chance; the preferences, in their order; then the index."""
    given = study(FOULING | {"flow": flow, "inlet": "90 °C"}, FOULING, SMALL, method=MEAN)
    rules = {rule.name: rule.effect for rule in hxcore_rules()}

    def merit(rating):
        told = {each.code for each in rating.warnings}
        slow = [
            stream.velocity.m < share * (0.9 if stream.channel == "tube" else 0.6)
            for share in (2 / 3, 1)
            for stream in (rating.cold, rating.hot)
        ]
        kept = [slow if name == "settling" else [name in told] for name in RANKED]
        warnings = sum(rules.get(code) == "warn" for code in told)
        return kept, index(rating) * 1.1**warnings

    sure, limits = [], {"max_pressure_drop": "0.7 bar", "max_velocity": "3 m/s"}
    for inner, outer, inside, paths in product(*(SMALL[key] for key in list(SMALL)[:3]), [1, 2]):
        keys = {"inner_pipe": inner, "outer_pipe": outer, "inner_stream": inside}
        for count in range(paths, 11, paths) if (inner[0], outer[0]) != ("1", "1") else ():
            changes = {f"{s}.{key}": v for s in ("hot", "cold") for key, v in limits.items()}
            changes["exchanger"] = SMALL | keys | {"inner_paths": paths, "hairpins": count}
            rating = hxcore.rate(given.replace(changes))
            if rating.overdesign.m >= 0.1 and rating.confidence.m >= 0.9:
                sure += [rating] * (rating.feasible and "outside-range" not in codes(rating))
                break
    best, bought = min(sure, key=merit), hxcore.design(given).recommended
    assert bought.exchanger == best.exchanger
    assert set(bought.given_up) == {code for code in codes(best) if rules.get(code) == "prefer"}


def test_a_company_can_waive_require_or_replace_a_preference():
    given = study({"fluid": "toluene"}, FOULING | {"max_pressure_drop": "3 kPa"}, method=MEAN)
    plain = hxcore.design(given).recommended
    assert "settling" in plain.given_up
    assert "cold.max_pressure_drop" in plain.trade_offs[0] or "require" in plain.trade_offs[0]
    assert "settling" in [warning.code for warning in plain.warnings]

    waived = hxcore.design(given.replace({"search.waive": "settling"})).recommended
    assert "settling" not in waived.given_up
    required = hxcore.design(given.replace({"search.require": "settling"}))
    assert required.best is None or "settling" not in codes(required)
    own = hxcore.Rule("settling", lambda c: c.hairpins == 7, "Seven.", effect="prefer")
    replaced = hxcore.design(given.replace({"cold.max_pressure_drop": None}), [plugin(rules=[own])])
    assert replaced.recommended.hairpins == 7 != replaced.best.exchanger.hairpins
    with pytest.raises(hxcore.InputError, match="is waived too"):
        hxcore.design(given.replace({"search": {"waive": "settling", "require": "settling"}}))


@pytest.mark.parametrize("side", ["hot", "cold"])
@pytest.mark.parametrize("reason", [{"fouling": "0.0005 m2 K/W"}, {"design_pressure": "40 barg"}])
def test_a_dirty_or_pressed_stream_goes_inside(side, reason):
    bought = hxcore.design(study(**{side: reason}, method=MEAN)).recommended
    assert bought.exchanger.inner_stream == side


def test_a_wall_that_freezes_is_excluded_from_the_least_area_too():
    hot = {
        "fluid": "water",
        "flow": "5 m3/h",
        "pressure": "3 barg",
        "inlet": "15 °C",
        "outlet": "2 °C",
        "fouling": "0.0001 m2 K/W",
    }
    cold = {
        "fluid": "calcium chloride brine 25%",
        "pressure": "3 barg",
        "inlet": "-15 °C",
        "outlet": "-10 °C",
        "fouling": "0.0002 m2 K/W",
        "max_pressure_drop": "1 bar",
    }
    given = hxcore.Study(hot=hot, cold=cold)
    careless, sound = (
        hxcore.design(given.replace({"search.waive": w})) for w in ("wall-freezing", [])
    )
    assert careless.best.hot.extreme_wall_temperature.m < 273.15
    assert sound.best.hot.extreme_wall_temperature.m >= 273.15


def test_it_keeps_to_what_the_study_states():
    assert hxcore.design(study(search={"objective": "area"})).recommended is None
    keys = {"catalog": "bwg", "inner_paths": 6}
    built = hxcore.design(study(OIL, exchanger=keys, method=MEAN)).recommended.exchanger
    assert (built.section, built.inner_paths) == (None, 6)


def test_a_diagnosis_names_a_standard_section():
    given = study({"flow": "4 kg/s"}, exchanger={"hairpins": 1}, method=MEAN)
    diagnosis = hxcore.design(given).diagnosis
    remedy = diagnosis.remedies[-1]
    assert remedy.changes == {"exchanger.sections": "standard"}
    assert remedy.design.exchanger.section in diagnosis.message
    assert hxcore.design(given, choose="recommended").feasible


def test_a_choice_becomes_the_result():
    given = study(OIL, method=MEAN)
    plain = hxcore.design(given)
    for choice, brief in {
        "recommended": plain.recommended,
        "fewest-hairpins": plain.fewest_hairpins,
        "unsplit": plain.best_unsplit,
    }.items():
        found = hxcore.design(given, choose=choice)
        assert (found.best.exchanger, found.search.choice) == (brief.exchanger, choice)
        assert found.runners_up[0].exchanger == plain.best.exchanger
    split = hxcore.design(study(exchanger={"inner_paths": 2}), choose="unsplit")
    assert "both streams in series" in split.diagnosis.message
    with pytest.raises(hxcore.InputError, match="Choose from 'recommended'"):
        hxcore.design(given, choose="cheapest")


@pytest.mark.parametrize(
    ("keys", "options"),
    [
        ("", ["--choose", "recommended"]),
        ('catalog = { inner = ["bwg", "tables/pipes.csv"], outer = "tables/pipes.csv" }', []),
        ('sections = "tables/list.csv"\n[cost]\nmodel = "sections"', ["--choose", "unsplit"]),
        (
            'inner_pipe = [{ outer_diameter = "1 in", wall = "2 mm" }, "2 sch 40"]\n'
            'surface = ["plain", { name = "twisted-tape", twist = 4 }]\n'
            'fins = ["none", { count = 24, height = "0.5 in", thickness = "1 mm" }]\n'
            'material = { inner = ["316L", "copper"], outer = "CS" }\n'
            'roughness = ["0.01 mm", "0.1 mm"]\nleg_length = ["10 ft", "20 ft"]',
            ["--choose", "fewest-hairpins"],
        ),
    ],
)
def test_a_saved_design_rates_the_same_from_any_folder(tmp_path, monkeypatch, keys, options):
    for folder in ("job/tables", "out"):
        (tmp_path / folder).mkdir(parents=True)
    for name, text in {
        "study.toml": STUDY + keys,
        "tables/oil.csv": "T [C],density [kg/m3],cp [J/kg K],viscosity [cP],k [W/m K]\n"
        "15,870,1900,20,0.13\n105,820,2200,4,0.125\n",
        "tables/pipes.csv": "name,od [mm],wall [mm]\nsmall,21,1\nlarge,42,2\n",
        "tables/list.csv": "name,shell od [mm],shell wall [mm],tube od [mm],tube wall [mm],tubes,"
        "leg length [m],price\nMT-4,114.3,6.02,19.05,2.11,7,4.5,6100\n",
    }.items():
        (tmp_path / "job" / name).write_text(text, encoding="utf-8")
    monkeypatch.chdir(tmp_path / "job")
    arguments = ["design", "study.toml", "--json", "--save", "../out/chosen.toml", *options]
    designed = json.loads(CliRunner().invoke(app, arguments).stdout)
    monkeypatch.chdir(tmp_path)
    rated = hxcore.rate(hxcore.load_study("out/chosen.toml")).to_dict()
    assert rated["feasible"]
    for key in ("exchanger", "overdesign", "hot", "cold", "cost"):
        assert rated[key] == designed[key]
    assert 'inlet = "212 °F"' in (tmp_path / "out/chosen.toml").read_text(encoding="utf-8")
    refused = CliRunner().invoke(app, ["design", "job/study.toml", "--save", "job/study.toml"])
    assert (refused.exit_code, "is an input" in refused.stderr) == (2, True)


def test_plugins_and_prices_for_plain_pipe_still_serve():
    prices = {"pipe": "2 /kg", "hairpin": 100, "manifold": 50}
    priced = study(
        OIL, method=MEAN, cost={"model": "itemised", "currency": "EUR", "prices": prices}
    )
    bought = hxcore.design(priced).recommended
    assert (bought.exchanger.fins, bought.capital_cost > 0) == (None, True), "they rank it"

    def film(flow):
        return (
            (2 - flow.tubes)
            * 0.02
            * flow.reynolds**0.8
            * flow.conductivity
            / flow.hydraulic_diameter
        )

    acme = plugin(correlations=[hxcore.Correlation(name="acme", predicts="film", function=film)])
    bought = hxcore.design(study(method=MEAN | {"film": "acme"}), [acme]).recommended
    assert bought.exchanger.section is None


def test_ctrl_c_while_recommending_keeps_the_finished_search(tmp_path, monkeypatch):
    def stop(_):
        raise KeyboardInterrupt

    monkeypatch.setattr("hxcore.jobs.recommendation.Recommendation.__call__", stop)
    path, page = tmp_path / "study.toml", tmp_path / "sheet.html"
    text = STUDY.replace('{ file = "tables/oil.csv" }', '"water"').replace("212", "180")
    path.write_text(text + 'inner_pipe = "1 sch 40"', encoding="utf-8")
    run = CliRunner().invoke(app, ["design", str(path), "--json", "--report", str(page)])
    found = json.loads(run.stdout)
    assert (run.exit_code, found["search"]["proven"], found["recommended"]) == (0, True, None)
    assert "interrupted" in [warning["code"] for warning in found["warnings"]]
    assert "at most four paths for each stream meets" not in page.read_text(encoding="utf-8")


def test_a_wall_that_boils_even_when_fouled_breaks_the_preference():
    """At an assumed pressure the model's range only warns, so the preference has to keep it out."""
    oil = {"fluid": "Therminol 66", "flow": "3000 kg/h", "inlet": "190 °C", "outlet": "150 °C"}
    water = {"fluid": "water", "inlet": "70 °C", "outlet": "92 °C"}
    given = {"hot": oil | {"fouling": "0.0002 m2 K/W"}, "cold": water | {"fouling": 0}}
    bought = hxcore.design(hxcore.Study(**given), choose="recommended").to_dict()
    assert bought["cold"]["extreme_wall_temperature_K"] < 373.15
    assert not bought["recommended"]["given_up"]
