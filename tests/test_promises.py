"""The public surface. A line of promises.txt may be added, but never changed or taken away."""

import dataclasses
import inspect
import re
from pathlib import Path

import pytest
import typer

import hxcore
from hxcore import hookspecs
from hxcore.cli import app
from hxcore.resolve import notes
from hxcore.results import parts, rating, record
from hxcore.study.cost import Cost, Spread, Uncertainty
from hxcore.study.stream import FluidProperties

TESTS = Path(__file__).parent
PROMISED = set((TESTS / "promises.txt").read_text(encoding="utf-8").splitlines())
MANUAL = "\n".join(
    page.read_text(encoding="utf-8") for page in (TESTS.parent / "docs").glob("*.md")
)


def arguments(function):
    parameters = inspect.signature(function).parameters.values()
    return [p.name + "=" * (p.default is not p.empty) for p in parameters if p.name != "self"]


def python_names():
    for name in hxcore.__all__:
        value = getattr(hxcore, name)
        yield f"python {name}"
        if inspect.isfunction(value):
            yield from (f"python {name}({argument})" for argument in arguments(value))
        elif dataclasses.is_dataclass(value) and name not in ("Rating", "Design"):
            yield from (f"python {name}.{f.name}" for f in dataclasses.fields(value) if f.init)
        if hasattr(value, "from_file"):
            yield from (f"python {name}.from_file({each})" for each in arguments(value.from_file))
    of_flow = [*vars(hxcore.Flow), *vars(hxcore.sample_flow())]
    yield from (f"python Flow.{name}" for name in of_flow)
    for kind in (hxcore.Rating, hxcore.Design, hxcore.Equipment):
        for name in dir(kind):
            yield f"python {kind.__name__}.{name}"
            if inspect.isfunction(method := getattr(kind, name, None)):
                yield from (f"python {kind.__name__}.{name}({each})" for each in arguments(method))
    yield from (f"hook {name}" for name in vars(hookspecs) if name.startswith("hxcore_"))


def study_keys():
    tables = [
        getattr(hxcore, name)
        for name in ["Study", "Stream", "Exchanger", "Method", "Search", "Case"]
    ]
    for table in (*tables, FluidProperties, Cost, Uncertainty, Spread):
        yield from (f"study {table.__name__}.{key}" for key in table.model_fields)


def result_keys():
    kinds = [rating.Rating, rating.Design, rating.SearchSummary]
    kinds += [notes.Notice, notes.Assumption, notes.Source]
    kinds += [kind for kind in vars(parts).values() if inspect.getmodule(kind) is parts]
    for kind in kinds:
        for field in dataclasses.fields(kind):
            ending = record._ENDINGS[field.metadata.get("unit", "")]
            yield f"result {kind.__name__}.{field.name} {ending}".rstrip()


def command_line():
    for name, command in typer.main.get_command(app).commands.items():
        yield from (f"command {name} {p.opts[0]}" for p in command.params if p.opts[0][0] == "-")


def surface():
    lines = {*python_names(), *study_keys(), *result_keys(), *command_line()}
    return {line for line in lines if "._" not in line}


def test_nothing_promised_is_gone():
    assert PROMISED - surface() == set()


def test_nothing_is_public_by_accident():
    assert surface() - PROMISED == set()


@pytest.mark.parametrize("kind", ["python", "hook", "study", "result", "command"])
def test_the_manual_names_all_that_is_promised(kind):
    code = " ".join(re.findall(r"```.*?```|`[^`\n]+`", MANUAL, re.DOTALL))
    lines = [re.sub(r" _\w+$", "", line) for line in PROMISED if line.startswith(kind)]
    names = {re.findall(r"[\w-]+", line)[-1] for line in lines}
    assert names
    assert names - set(re.findall(r"[\w-]+", code)) == set()
