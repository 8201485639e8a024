"""The pipes that `[exchanger]` offers."""

from collections.abc import Callable, Sequence
from math import isqrt
from pathlib import Path
from typing import Any, TypeVar

from hxcore import defaults
from hxcore.contracts.catalog import Pipe, PipeCatalog
from hxcore.contracts.origin import STUDY
from hxcore.contracts.table_record import TableRecord
from hxcore.errors import InputError, listed, located
from hxcore.reading.pipe_names import iron_pipe_size
from hxcore.reading.text import is_file
from hxcore.registry import Entry, Registry, named, pick
from hxcore.resolve.notes import Notes, Source
from hxcore.study.exchanger import CatalogPair, Exchanger, PipeSize
from hxcore.study.fields import choices
from hxcore.study.files import TableFile

Listing = TypeVar("Listing", bound=TableRecord)


def resolve_pipes(
    exchanger: Exchanger, registry: Registry, folder: Path, notes: Notes, max_pairs: int
) -> tuple[list[Pipe], list[Pipe], dict[int, tuple[Any, Any]]]:
    """The choices for the inner pipe and for the outer, and how a study names each, by its `id`.

    A file that serves both is read once.
    """
    is_open = exchanger.inner_pipe is None and exchanger.outer_pipe is None
    shared = is_open and not isinstance(exchanger.catalog, CatalogPair)
    read: dict[str, PipeCatalog] = {}

    def catalog(given: str | TableFile) -> PipeCatalog:
        if repr(given) not in read:
            max_pipes = isqrt(max_pairs) if shared else None
            read[repr(given)] = find_listing(
                PipeCatalog,
                "pipe catalog",
                given,
                registry.catalogs,
                folder,
                notes,
                max_pipes=max_pipes,
            )
        return read[repr(given)]

    inner, outer = (_pipes(exchanger, role, catalog, notes) for role in ("inner", "outer"))
    typed = {id(pipe): names for pipe, names in (*inner, *outer)}
    return [pipe for pipe, _ in inner], [pipe for pipe, _ in outer], typed


def _pipes(
    exchanger: Exchanger,
    role: str,
    find_catalog: Callable[[str | TableFile], PipeCatalog],
    notes: Notes,
) -> list[tuple[Pipe, tuple[Any, Any]]]:
    """The choices for the "inner" or the "outer" pipe, each with its catalog and its name."""
    typed = choices(getattr(exchanger, f"{role}_pipe"))
    catalogs: list[PipeCatalog] = []
    names: tuple[Any, ...] = ()
    if not typed or any(isinstance(pipe, str) for pipe in typed):
        given = exchanger.catalog
        given = getattr(given, role) if isinstance(given, CatalogPair) else given
        if given is None:
            notes.assume("exchanger.catalog", defaults.CATALOG)
        with located("exchanger.catalog"):
            names = choices(given, (defaults.CATALOG,))
            catalogs = [find_catalog(name) for name in names]
    with located(f"exchanger.{role}_pipe"):
        pipes = [_pipe(pipe, catalogs) for pipe in typed]
    _note_standard_weights(role, typed, pipes, notes)
    for catalog in () if typed else catalogs:
        usual = getattr(catalog, f"{role}_choices")
        pipes += catalog.pipes if usual is None else map(catalog.pipe, usual)
    home = {id(p): name for name, each in zip(names, catalogs, strict=True) for p in each.pipes}
    sizes = {id(pipe): given for given, pipe in zip(typed, pipes, strict=False)}
    return [
        (pipe, (home[key], pipe.name) if key in home else (None, sizes[key]))
        for key, pipe in {id(pipe): pipe for pipe in pipes}.items()
    ]


def _note_standard_weights(
    role: str, typed: Sequence[Any], pipes: list[Pipe], notes: Notes
) -> None:
    standard = [
        f"{pipe.name} for {name}"
        for name, pipe in zip(typed, pipes, strict=True)
        if isinstance(name, str) and iron_pipe_size(name) and name not in (pipe.name, *pipe.aliases)
    ]
    if standard:
        notes.assume(f"exchanger.{role}_pipe", f"{listed(standard)} (standard weight)")


def as_file(given: str | TableFile, entries: Sequence[Entry[Any]], folder: Path) -> str | TableFile:
    """Text is a registered name if there is one such; failing that, a file if it looks like one."""
    if isinstance(given, str) and not named(entries, given):
        path = Path(given)
        if path.suffix[1:].isalpha() or len(path.parts) > 1 or is_file(folder / path):
            return TableFile(file=given)
    return given


def find_listing(
    record: type[Listing],
    role: str,
    given: str | TableFile,
    entries: Sequence[Entry[Listing]],
    folder: Path,
    notes: Notes,
    **options: Any,
) -> Listing:
    """A registered catalog or list of sections, or a file's. Results cite it in this `role`."""
    given = as_file(given, entries, folder)
    if isinstance(given, str):
        entry = pick(entries, given, "list of sections" if role == "sections" else role)
    else:
        entry = Entry(record._read(given.path(folder), **given.options(), **options), STUDY)
    notes.sources.append(Source.of(role, entry.name, entry.origin, entry.record.source))
    for warning in entry.record.warnings:
        notes.warn("table", warning)
    return entry.record


def _pipe(typed: str | PipeSize, catalogs: list[PipeCatalog]) -> Pipe:
    if isinstance(typed, PipeSize):
        outside, wall = typed.outer_diameter_and_wall()
        name = f"{1e3 * outside.magnitude:.5g} × {1e3 * wall.magnitude:.4g} mm"
        return Pipe(name=name, outer_diameter=outside, wall=wall)
    errors = []
    for catalog in catalogs:
        try:
            return catalog.pipe(typed)
        except InputError as error:
            errors.append(error)
    raise errors[0]
