"""Writes reports: whole or not at all, and never over an input."""

import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from importlib import import_module
from pathlib import Path

from hxcore.display import using
from hxcore.errors import InputError, listed
from hxcore.registry import Registry
from hxcore.report.result_reader import ResultReader
from hxcore.results.rating import Design, Rating
from hxcore.study.files import named_files
from hxcore.study.study import Study
from hxcore.writing import write_whole

#: The module that renders each kind of file. It is imported on use, with its libraries.
_RENDERERS = {".html": "page", ".xlsx": "workbook", ".csv": "design_list"}
SUFFIXES = (*_RENDERERS, ".json")


def write_reports(result: Design | Rating, paths: Sequence[Path], units: str) -> None:
    """Nothing is written until every report has been made."""
    problem = ResultReader(result).problem
    check_reports(paths, problem.study, plugin_files(problem.registry))
    with using(units):
        write_all({path: report_content(result, path.suffix.lower()) for path in paths})


def write_all(contents: Mapping[Path, bytes]) -> None:
    for path, content in contents.items():
        # Through a link, so that the file is replaced and the link is kept.
        target = Path(os.path.realpath(path)) if path.is_symlink() else path
        write_whole(target, content, overwrite=True)


def check_reports(
    paths: Iterable[Path], study: Study, others: Iterable[Path], suffixes: Sequence[str] = SUFFIXES
) -> None:
    """Refuse a path that no report may be written to. It needs no result, so it can come first."""
    inputs = [*_study_files(study), *others]
    for path in paths:
        if fault := _fault(path, inputs, suffixes):
            raise InputError(f"{path}: {fault}")


def report_content(result: Design | Rating, suffix: str) -> bytes:
    if suffix == ".json":
        with using("si"):
            values = result.to_dict()
        return (json.dumps(values, indent=2, allow_nan=False) + "\n").encode()
    content: bytes = import_module(f"hxcore.report.{_RENDERERS[suffix]}").render(
        ResultReader(result)
    )
    return content


def _fault(path: Path, inputs: Sequence[Path], suffixes: Sequence[str]) -> str | None:
    if any(_same_file(path, each) for each in inputs):
        return "is an input of this study, and was left alone. Give the report another name."
    if path.suffix.lower() not in suffixes:
        what = "report" if len(suffixes) > 1 else "file that this option writes"
        return f"is no kind of {what}. End its name with {listed(suffixes, 'or')}."
    target = Path(os.path.realpath(path))
    if not os.path.isdir(target.parent):
        return "its folder does not exist. Make the folder, or give another place."
    exists = os.path.lexists(target)
    if exists and not os.path.isfile(target):
        return "is a folder or a device, not a file. Give the report another name."
    if not os.access(target.parent, os.W_OK) or (exists and not os.access(target, os.W_OK)):
        return "cannot be written: permission denied. Give another place."
    return None


def _same_file(one: Path, other: Path) -> bool:
    """By what the names lead to, which sees through both kinds of link."""
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return False


def _study_files(study: Study) -> Iterator[Path]:
    if study._path:
        yield study._folder / study._path.name
    yield from named_files(study, study._folder)


def plugin_files(registry: Registry) -> Iterator[Path]:
    """Each plugin, and the tables beside it: one read from a file has that name as its source."""
    yield from (Path(plugin.origin.file) for plugin in registry.plugins if plugin.origin.file)
    for entry in registry.catalogs:
        yield Path(entry.origin.file).parent / entry.record.source
    for listing in registry.sections:
        yield Path(listing.origin.file).parent / listing.record.source
    for table in registry.fouling_tables:
        yield Path(table.origin.file).parent / table.record.source
