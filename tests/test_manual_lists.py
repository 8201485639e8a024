"""The manual's lists of keys, options and codes are the code's own: no more, and no fewer."""

import ast
import dataclasses
import re
import runpy
from pathlib import Path

import pytest
import typer

import hxcore
from hxcore import hookspecs
from hxcore.cli import app
from hxcore.contracts.candidates import LocalValues, StreamValues
from hxcore.contracts.flow import FLOW_UNITS
from hxcore.resolve import notes
from hxcore.results import parts, rating
from hxcore.study.schema import study_tables
from hxcore_plugins.rules import hxcore_rules

ROOT = Path(__file__).parents[1]


def table(page, heading=None, number=0):
    """The rows of a table under a heading, each as its cells."""
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    if heading:
        text = re.split(rf"(?m)^#+ {re.escape(heading)}\n", text)[1]
    lines = re.findall(r"(?m)(?:^\|.*\n)+", text)[number].splitlines()[2:]
    return [re.split(r"(?<!\\)\|", line)[1:-1] for line in lines]


def names(*cells):
    """The first word of each piece of code: `[hot]` is hot, and `--job NAME` is --job."""
    return [re.search(r"[\w.-]+", code)[0] for code in re.findall(r"`([^`]+)`", " ".join(cells))]


def column(rows, number=0):
    return sorted(names(*(row[number] for row in rows)))


def keys(*kinds):
    """Of tables of a study, or of records of a result."""
    return sorted(
        name
        for kind in kinds
        for name in getattr(kind, "model_fields", None) or kind.__dataclass_fields__
        if not name.startswith("_")
    )


RESULT_TABLES = {
    "`exchanger`": parts.Construction,
    "`hot` and `cold`": parts.StreamRating,
    "`cost`": parts.CostBreakdown,
    "`uncertainty`": parts.Confidence,
    "`diagnosis`": parts.Diagnosis,
    "`search`": rating.SearchSummary,
    "Other designs": parts.Alternative,
}
SMALLER_RECORDS = {
    "resistances": parts.Resistance,
    "zones": parts.Zone,
    "sub_banks": parts.SubBank,
    "limits": parts.Limit,
    "warnings": notes.Notice,
    "assumptions": notes.Assumption,
    "sources": notes.Source,
    "fins": parts.FinSize,
    "surface": parts.SurfaceChoice,
    "inlet_state": parts.State,
    "other_correlations": parts.SecondOpinion,
    "remedies": parts.Remedy,
    "history": parts.Moment,
    "cleaning": parts.Cleaning,
}


@pytest.fixture(scope="module")
def design():
    return hxcore.design(hxcore.load_study(ROOT / "studies" / "oil-cooler.toml"))


def test_the_tables_of_a_studys_keys_are_current():
    pages = runpy.run_path(str(ROOT / ".ci" / "key_tables.py"))["pages"]()
    for page, text in pages.items():
        assert page.read_text(encoding="utf-8") == text, "Run python .ci/key_tables.py"
    written = "".join(pages.values())
    for kind in study_tables():
        for key in kind.model_fields:
            assert re.search(rf"`{key}`|`{{[^`]*\b{key}\b", written), (kind, key)


@pytest.mark.parametrize("heading", RESULT_TABLES)
def test_the_keys_of_each_part_of_a_result(heading):
    assert column(table("results.md", heading)) == keys(RESULT_TABLES[heading])


def test_the_keys_of_smaller_records(design):
    rows = table("results.md", "Smaller records")
    expected = {name: keys(kind) for name, kind in SMALLER_RECORDS.items()}
    expected["profile"] = sorted(design.best.profile.columns)
    assert {names(row[0])[0]: sorted(names(row[2])) for row in rows} == expected


def test_the_keys_of_the_json(design):
    def in_json(heading):
        rows = table("results.md", heading)
        return column([row for row in rows if "in Python only" not in row[1]])

    rated = design.best.to_dict()
    assert in_json("A rating") == sorted(re.sub(r"_(W_m2K|m2K_W|m2|W|K)$", "", k) for k in rated)
    assert in_json("A design") == sorted(design.to_dict().keys() - rated.keys())


def test_no_record_is_left_out_of_these_tests():
    records = {kind for kind in vars(parts).values() if dataclasses.is_dataclass(kind)}
    assert column(table("results.md", "Other designs", 1)) == sorted(
        set(keys(parts.Recommended)) - set(keys(parts.Alternative))
    )
    assert records - {parts.Record, parts.Recommended} <= {
        *RESULT_TABLES.values(),
        *SMALLER_RECORDS.values(),
    }


def test_the_commands_and_their_options():
    commands = typer.main.get_command(app).commands
    listed = {re.search(r"hxcore (\w+)", row[0])[1] for row in table("command-line.md")}
    assert listed == set(commands)
    assert {
        (command, option)
        for row in table("command-line.md", "Options")
        for option in names(row[0])
        for command in names(row[1])
    } == {
        (name, parameter.opts[0])
        for name, command in commands.items()
        for parameter in command.params
        if parameter.opts[0].startswith("-")
    }


def codes_in(files):
    """The first argument of each call that makes a warning or a finding."""
    return {
        call.args[0].value
        for file in files
        for call in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(call, ast.Call)
        and re.search(r"(^|\.)(Notice|warn|fault|Finding)$", ast.unparse(call.func))
        and call.args
        and isinstance(call.args[0], ast.Constant)
    }


def test_the_warning_codes():
    source = [file for file in ROOT.glob("hxcore/**/*.py") if file.parent.name != "checking"]
    rows = [row for row in table("warnings.md") if row[0].strip()]
    assert column(rows) == sorted(codes_in(source) | {rule.name for rule in hxcore_rules()})
    assert all(row[1].strip() and row[2].strip() for row in rows)


def test_the_codes_of_hxcore_check():
    listed = column(table("plugins.md", "hxcore check"))
    assert listed == sorted(codes_in(ROOT.glob("hxcore/checking/*.py")))


def test_the_hooks():
    hooks = [name for name in vars(hookspecs) if name.startswith("hxcore_")]
    assert column(table("plugins.md", "Hooks and records")) == sorted(hooks)


def test_the_values_of_a_flow():
    others = ["channel", "phase", "heating", "saturation", "properties_at"]
    assert column(table("plugins.md", "The flow"), 1) == sorted([*FLOW_UNITS, *others])


def test_the_values_of_equipment_and_of_candidates():
    def public(kind):
        return {name for name in dir(kind) if not name.startswith("_")}

    equipment = {*keys(hxcore.Equipment), "price"}
    rows = table("plugins.md", "Cost models")
    assert {*column(rows, 0), *column(rows, 1)} - {"cost.prices", "per"} == equipment - {"prices"}
    values = public(hxcore.Candidates) | public(StreamValues) | public(LocalValues)
    listed = set(column(table("rules.md", "Candidates"), 1)) - {"Equipment", "hot", "cold"}
    assert listed == values - (equipment - public(LocalValues) - {"design_pressure"}) - {
        "hot",
        "cold",
        "local",
        "rerated",
    }


def test_the_public_names():
    assert column(table("python.md", "What is promised"), 1) == sorted(hxcore.__all__)
    reference = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    listed = re.findall(r"(?m)^(?::::|###) hxcore\.(\w+)$", reference)
    assert sorted(listed) == sorted([*hxcore.__all__, "hookspecs"])
