"""Writes docs/reference.md from the code. Run it after changing a key, a field or a docstring.

A field's meaning is its line under `Attributes:` in the class's docstring, or its `#:` comment.
"""

import dataclasses
import inspect
import json
import re
from functools import cached_property
from pathlib import Path

import typer

import hxcore
from hxcore import hookspecs
from hxcore.cli import app
from hxcore.contracts.candidates import LocalValues, StreamValues
from hxcore.contracts.flow import FLOW_UNITS
from hxcore.jobs.optuna_problem import OptunaProblem
from hxcore.resolve import notes
from hxcore.results import parts, rating, record
from hxcore.study.schema import study_tables
from hxcore_plugins.correlations import hxcore_correlations

PAGE = Path(__file__).parents[1] / "docs" / "reference.md"
HEAD = """# Reference

`python .ci/reference.py` writes this page from the code: edit the docstrings, not the page.

[Study keys](#study-keys) · [Results](#results) · [Plugin records](#plugin-records) ·
[Functions](#functions) · [Hooks](#hooks) · [Commands](#commands) · [Equations](#equations)"""
RESULTS = [
    hxcore.Rating,
    hxcore.Design,
    rating.SearchSummary,
    *(kind for kind in vars(parts).values() if inspect.getmodule(kind) is parts),
    notes.Notice,
    notes.Assumption,
    notes.Source,
    hxcore.Sweep,
]
JOBS = [hxcore.Model, OptunaProblem, hxcore.InputError]
PUBLIC = [getattr(hxcore, name) for name in hxcore.__all__ if name not in ("Quantity", "hookimpl")]
#: Other methods are the package's own, and to list them would be to promise them.
METHODS = (
    "replace", "report", "figure", "save", "to_frame", "to_dict", "table", "simulate", "from_file",
    "from_flash", "joined", "price", "rerated", "exact_sampler", "result", "properties_at",
)  # fmt: skip
INTERNAL = ("template", "services", "name")
ATTRIBUTES = re.compile(r"(?m)^Attributes:\n((?:    .*\n?)+)")


def table(head, rows):
    lines = (head, ["---"] * len(head), *rows)
    return "\n".join(f"| {' | '.join(c.replace('|', '&#124;') for c in row)} |" for row in lines)


def link(kind):
    return f"[{kind.__name__}](#{kind.__name__.lower()})"


def prose(thing):
    """A docstring as Markdown, without its attributes."""
    text = inspect.cleandoc(thing.__doc__ or "")
    if text.startswith(f"{getattr(thing, '__name__', '')}("):  # What `dataclass` makes up.
        return ""
    if "```" in text:  # Spaced as the formatter spaces a page's code.
        return re.sub(r"\n\n(?=def |@)", "\n\n\n", text)
    text = re.sub(r"\n {8}", " ", ATTRIBUTES.sub("", text)).replace("Re*", r"Re\*")
    text = re.sub(r"(?m)^Args:$", "", text)
    text = re.sub(r"(?m)^    (\*{0,2}\w+):", r"- `\1`:", text)
    text = re.sub(r"(?m)^(Equation|Range|Source):", r"\n- \1:", re.sub(r"\n +", " ", text))
    return re.sub(r"\n{3,}", "\n\n", re.sub(r"(?m)^(- .*)\n\n(?=- )", r"\1\n", text)).strip()


def function(name, value):
    signature = inspect.signature(value)
    plain = [
        each.replace(annotation=each.empty)
        for each in signature.parameters.values()
        if each.name != "self"
    ]
    return f"**`{name}{inspect.Signature(plain)}`**\n\n{prose(value)}"


def methods(kind):
    for name in METHODS if kind in (*PUBLIC, *JOBS) else ():
        if callable(value := getattr(kind, name, None)):
            yield function(f"{kind.__name__}.{name}", value)


def study_table(kind):
    def mentioned(field):
        forms = json.dumps(field.json_schema_extra)
        return [each for each in study_tables() if f'/{each.__name__}"' in forms]

    rows = []
    for name, field in kind.model_fields.items():
        meaning, _, left_out = (field.description or "").partition(" Left out: ")
        if words := re.search(r'"enum": \[(".*?)\]', json.dumps(field.json_schema_extra)):
            meaning += " One of " + re.sub(r'("[^"]*")', r"`\1`", words[1]) + "."
        if tables := mentioned(field):
            meaning += f" As a table: {', '.join(map(link, tables))}."
        rows.append([f"`{name}`", meaning, "required" if field.is_required() else left_out[:-1]])
    yield from (f"### {kind.__name__}", prose(kind), table(["key", "meaning", "left out"], rows))
    yield from methods(kind)


def meanings(kind):
    """What the class and its bases say of each public attribute, in the order of the source."""
    found = {}
    for base in reversed(kind.__mro__):
        if not base.__module__.startswith("hxcore"):
            continue
        declared = r"(?m)^((?:    #: .*\n)*)    (\w+)(?::| = _Value).*?(?:  #: (.*))?$"
        for above, name, beside in re.findall(declared, inspect.getsource(base)):
            if name in (*vars(base), *vars(base).get("__annotations__", ())):
                found[name] = beside or " ".join(above.replace("#:", "").split())
        for name, value in vars(base).items():
            if isinstance(value, property | cached_property) and name not in INTERNAL:
                found[name] = " ".join((value.__doc__ or "").split())
        if listed := ATTRIBUTES.search(inspect.cleandoc(base.__doc__ or "")):
            found |= re.findall(r"(?m)^    (\w+): (.*)", re.sub(r"\n {8}", " ", listed[1]))
    return {name: meaning for name, meaning in found.items() if not name.startswith("_")}


def fields(kind):
    own = {f.name: f for f in dataclasses.fields(kind)} if dataclasses.is_dataclass(kind) else {}
    is_result, rows = kind in RESULTS, []
    for name, meaning in meanings(kind).items():
        field, note = own.get(name), getattr(vars(kind).get(name), "unit", None) or ""
        if kind is hxcore.Flow:
            note = FLOW_UNITS.get(name) or ""
        elif field and is_result:
            inner = [
                each for each in RESULTS if re.search(rf"\b{each.__name__}\b", str(field.type))
            ]
            ending = record._ENDINGS[field.metadata.get("unit", "")]
            note = f"`{name}{ending}`" if ending else ", ".join(map(link, inner))
        elif field and field.init and kind is not hxcore.Equipment:
            note = "required" if field.default is field.default_factory else ""
        elif kind is hxcore.Candidates and not meaning and name in meanings(hxcore.Equipment):
            meaning = f"as in {link(hxcore.Equipment)}."
        rows.append([f"`{name}`", meaning, note])
    yield from (f"### {kind.__name__}", prose(kind))
    if rows:
        yield table(["name", "meaning", "JSON key, or record" if is_result else "note"], rows)
    yield from methods(kind)


def commands():
    for name, command in typer.main.get_command(app).commands.items():
        words = [each.name.upper() for each in command.params if each.opts[0][0] != "-"]
        options = [[f"`{p.opts[0]}`", p.help or ""] for p in command.params if p.opts[0][0] == "-"]
        yield from (f"**`{' '.join(['hxcore', name, *words])}`**", inspect.cleandoc(command.help))
        if options:
            yield table(["option", "meaning"], options)


def paragraphs():
    yield from (HEAD, "## Study keys")
    tables = sorted(study_tables(), key=lambda kind: (kind is not hxcore.Study, kind not in PUBLIC))
    for kind in tables:
        yield from study_table(kind)
    yield "## Results"
    for kind in RESULTS:
        yield from fields(kind)
    yield "## Plugin records"
    for kind in (*PUBLIC, StreamValues, LocalValues):
        if inspect.isclass(kind) and kind not in (*tables, *RESULTS, *JOBS):
            yield from fields(kind)
    yield "## Functions"
    yield "`Quantity` makes a Pint quantity. `hookimpl` marks a plugin's function as a hook."
    yield from (function(each.__name__, each) for each in PUBLIC if inspect.isfunction(each))
    for kind in JOBS:
        yield from fields(kind)
    yield "## Hooks"
    yield from (function(*hook) for hook in vars(hookspecs).items() if hook[0][:7] == "hxcore_")
    yield from ("## Commands", *commands(), "## Equations")
    yield "Of the built-in [correlations](correlations.md), whose page defines the symbols."
    for each in hxcore_correlations():
        if "Equation:" in (each.function.__doc__ or ""):
            yield f"**`{each.name}`** ({each.predicts}). {prose(each.function)}"


def page():
    return "\n\n".join(filter(None, paragraphs())) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
