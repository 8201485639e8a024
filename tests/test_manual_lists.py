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
REFERENCE = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")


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


def listed_under(kind):
    return column(table("reference.md", kind.__name__))


def code_in(page, heading):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return set(names(re.split(r"(?m)^## ", text.split(f"## {heading}\n")[1])[0]))


@pytest.fixture(scope="module")
def design():
    return hxcore.design(hxcore.load_study(ROOT / "studies" / "oil-cooler.toml"))


def test_the_reference_is_current():
    page = runpy.run_path(str(ROOT / ".ci" / "reference.py"))["page"]()
    assert page == REFERENCE, "Run python .ci/reference.py"


def test_the_keys_of_a_study():
    for kind in study_tables():
        assert listed_under(kind) == keys(kind), kind


def test_the_fields_of_results_and_of_plugins_records():
    public = [getattr(hxcore, name) for name in hxcore.__all__]
    others = [notes.Notice, notes.Assumption, notes.Source, rating.SearchSummary]
    for kind in (*vars(parts).values(), *public, *others):
        if dataclasses.is_dataclass(kind) and keys(kind):
            listed = set(listed_under(kind))
            assert set(keys(kind)) <= listed <= {*keys(kind), *dir(kind)}, kind


def test_the_keys_of_the_json(design):
    rated, told = design.best.to_dict(), code_in("results.md", "What each job gives")
    rows = table("reference.md", "Rating")
    listed = {names(row[2] if "`" in row[2] else row[0])[0] for row in rows}
    assert listed - {"profile"} == rated.keys() - {"schema"}
    assert design.to_dict().keys() - rated.keys() <= told
    assert {name.replace("cold", "hot") for name in design.best.profile.columns} <= told


def test_the_commands_and_their_options():
    commands = typer.main.get_command(app).commands
    listed = {re.search(r"hxcore (\w+)", row[0])[1] for row in table("command-line.md")}
    assert listed == set(commands)
    for name, command in commands.items():
        text = re.split(r"(?m)^(?:\*\*|## )", REFERENCE.split(f"**`hxcore {name}")[1])[0]
        options = [each.opts[0] for each in command.params if each.opts[0].startswith("-")]
        assert re.findall(r"(?m)^\| `(.*?)`", text) == options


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
    assert listed_under(hxcore.Flow) == sorted(
        [*FLOW_UNITS, "channel", "phase", "heating", "saturation"]
    )
    assert "Flow.properties_at(" in REFERENCE


@pytest.mark.parametrize("kind", [hxcore.Candidates, StreamValues, LocalValues])
def test_the_values_of_candidates(kind):
    public = {name for name in dir(kind) if not name.startswith("_")}
    assert listed_under(kind) == sorted(public - {"price", "rerated"})


def test_the_public_names():
    for name in hxcore.__all__:
        assert re.search(rf"(?m)^### {name}$|`{name}[(`]", REFERENCE), name
