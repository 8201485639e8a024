"""The datasheet as one HTML page that needs nothing else, and its summary for a notebook."""

import re
from collections.abc import Sequence
from functools import cache
from importlib.metadata import version

import jinja2
from markupsafe import Markup, escape

from hxcore.report.datasheet import contents
from hxcore.report.datasheet.basis import study_text
from hxcore.report.datasheet.calculation import GUIDE, calculation
from hxcore.report.datasheet.designs import designs_in_brief
from hxcore.report.datasheet.specification import films, performance, streams
from hxcore.report.datasheet.tables import Cell, Formula, Number, ReportTable
from hxcore.report.result_reader import ResultReader
from hxcore.report.text import printable
from hxcore.results.rating import Design, Rating

_SIZE = re.compile(r"\b(?:(?:\d-)?\d{1,2}(?:/\d)? sch \w{1,3}|\d{1,4} × [\d.]{1,6} (?:m|ft))\b")
#: In a wide font, a narrow column would break it at any letter.
_UNIT = re.compile(r"\w{1,4}/\w{1,4}")


def render(subject: ResultReader) -> bytes:
    rating = subject.rating
    page = (
        _templates()
        .get_template("datasheet.html")
        .render(
            subject=subject,
            headline=contents.headline(subject),
            version=version("hxcore"),
            specification=contents.specification_tables(subject),
            signatures=contents.SIGNATURES.rows[0].cells,
            supporting=contents.supporting_tables(subject),
            pictures=_pictures(subject),
            designs=designs_in_brief(subject) if subject.design and rating else None,
            guide=GUIDE,
            calculation=calculation(rating) if rating else [],
            basis=contents.basis_tables(subject),
            study=study_text(subject.study).expandtabs(4).splitlines(),
        )
    )
    return page.encode()


def summary(result: Design | Rating) -> str:
    """A fragment with no pictures, which takes its colours from the notebook."""
    subject = ResultReader(result)
    tables = contents.specification_tables(subject)
    if subject.rating:
        tables = [performance(subject.rating), streams(subject.rating), films(subject.rating)]
    advice = contents.advice_lines(subject.design) if subject.design else []
    lines = [contents.headline(subject)]
    lines += [line.replace("--choose recommended", 'choose="recommended"') for line in advice]
    return fragment(f"{subject.title}. {subject.verdict}.", lines, tables, subject.warnings)


def fragment(
    title: str, lines: Sequence[str], tables: Sequence[ReportTable], warnings: Sequence[str]
) -> str:
    template = _templates().get_template("summary.html")
    return template.render(title=title, lines=lines, tables=tables, warnings=warnings)


def _pictures(subject: ResultReader) -> dict[str, tuple[str, Markup, str]]:
    # A notebook's summary does without Matplotlib, which is slow to import.
    from hxcore.report.pictures import PICTURES, available, draw
    from hxcore.report.pictures.svg import inline_svg

    drawn = {}
    for name in available(subject):
        title, _, caption = PICTURES[name]
        svg = inline_svg(draw(subject.result, name), name, title)
        drawn[name] = title, Markup(svg), caption(subject)
    return drawn


@cache
def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader("hxcore.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: value if isinstance(value, Markup) else printable(str(value)),
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {
        "cell": _cell,
        "unbroken": _unbroken,
        "heading": _heading,
        "css_string": _css_string,
    }
    return templates


def _cell(cell: Cell) -> str:
    if isinstance(cell, Formula):
        return Markup(re.sub(r"_([A-Za-z0-9]+)", r"<sub>\1</sub>", str(escape(cell.text))))
    if isinstance(cell, Number) or _UNIT.fullmatch(cell):
        return Markup('<span class="figure">{}</span>').format(str(cell))
    return _unbroken(cell)


def _unbroken(text: str) -> Markup:
    """A size stays on one line: "1-1/2 sch 40", broken at its hyphen, names another pipe."""
    escaped = str(escape(printable(text)))
    return Markup(_SIZE.sub(r'<span class="figure">\g<0></span>', escaped))


def _heading(text: str) -> str:
    """A heading may break before its unit, but not inside it."""
    name, comma, unit = text.partition(", ")
    return name + comma + unit.replace(" ", "\N{NO-BREAK SPACE}")


def _css_string(text: str) -> Markup:
    """Every character by its number, so that none can end the string or the style sheet."""
    return Markup('"' + "".join(f"\\{ord(character):06x}" for character in printable(text)) + '"')
