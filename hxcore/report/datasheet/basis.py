"""What a result rests on: its sources, its assumptions and the study itself."""

import inspect
import re
from typing import get_args

from hxcore.analysis.ranges import uses
from hxcore.contracts.correlation import Prediction
from hxcore.contracts.origin import STUDY
from hxcore.display import show
from hxcore.errors import InputError, listed, without_passwords
from hxcore.reading.text import is_file, read_text
from hxcore.report.datasheet.tables import Column, ReportTable, listing
from hxcore.report.result_reader import ResultReader
from hxcore.resolve.notes import Source
from hxcore.results.rating import Rating
from hxcore.study.study import Study, load_study
from hxcore.study.writing import to_toml
from hxcore.thermal.service import STREAMS

_MODELS = {
    "integral": "The design integral, A = ∫ dQ / (U ΔT), with local properties.",
    "mean": "The mean model: in each zone, properties at the mean temperatures and one U.",
}
_PREDICTED = {name.replace("_", " ") for name in get_args(Prediction)}
_ALWAYS = (
    "Flow is steady and splits equally among parallel paths. No heat is lost to the surroundings. "
    "Properties and saturation are taken at the inlet pressure."
)


def sources(subject: ResultReader) -> ReportTable:
    rating, problem = subject.rating, subject.problem
    if rating:
        used = [source for case in (rating, *rating.cases) for source in case.sources]
    else:
        notes = [*(case.notes for case in problem.cases), problem.notes]
        used = [source for each in notes for source in each.sources]
    roles: dict[tuple[str, ...], dict[str, None]] = {}
    for source in used:
        plugin = f"{source.plugin} {source.version}".strip()
        told = source.name, plugin, source.source or "not stated", _range(subject, source)
        roles.setdefault(told, {})[source.role] = None
    columns = [Column("Used for", width=16), Column("Name", width=19), Column("From", width=12)]
    columns += [Column("Source", width=35), Column("Range", width=18)]
    return listing("Sources", columns, [[listed(own), *told] for told, own in roles.items()])


def _range(subject: ResultReader, source: Source) -> str:
    side, _, role = source.role.partition(" ")
    if source.range or role != "fluid":
        return source.range or ("see Correlations" if role in _PREDICTED else "–")
    fluid = subject.problem.cases[0].service.streams[STREAMS.index(side)].fluid
    low, high = fluid.data_range
    if fluid.source.name not in source.name or not 0 < low < high < 1e4:
        return "–"
    beyond = ", extrapolation included" * (source.plugin == STUDY.plugin)
    return f"{show(low, 'temperature')} to {show(high, 'temperature')}{beyond}"


def equations(rating: Rating) -> ReportTable:
    """What each correlation's docstring says of itself, under "Equation:" and "Range:"."""
    records = {}
    for use in (use for case in (rating, *rating.cases) for use in uses(case._solved)):
        record = use.correlation.record
        told = [_paragraph(inspect.getdoc(record.function) or "", n) for n in ("Equation", "Range")]
        name = f"{record.name} ({record.predicts.replace('_', ' ')})"
        records[name, *told] = [name, *(text or "not stated" for text in told)]
    columns = [
        Column("Correlation", width=16),
        Column("Equation", width=53),
        Column("Range", width=31),
    ]
    return listing("Correlations", columns, records.values())


def _paragraph(docstring: str, label: str) -> str:
    found = re.search(rf"^{label}:(.*(?:\n[ \t]+.*)*)", docstring, re.MULTILINE)
    return " ".join(found[1].replace("`", "").split()) if found else ""


def assumptions(subject: ResultReader) -> ReportTable:
    records = [[each.key, each.value] for each in subject.result.assumptions]
    columns = [Column("Left out of the study", width=35), Column("Taken as", width=65)]
    note = f"{_MODELS[subject.problem.cases[0].service.model]} {_ALWAYS}"
    return listing("Assumptions", columns, records or [["nothing", ""]], note)


def study_text(study: Study) -> str:
    """The file as typed, if it still says the same; otherwise the study's keys in SI units."""
    text = to_toml(study)
    if study._path:
        path = study._folder / study._path.name
        try:
            if is_file(path) and to_toml(load_study(path)) == text:
                text = read_text(path)
        except InputError:
            pass
    # A datasheet is handed on, and the address of a storage may hold a password.
    return without_passwords(text)
