"""What a result depends on besides its study: the plugins' code and data, and their libraries.

Stored runs, a sweep's kept rows and its workers are all compared by what is here.
"""

import ast
import hashlib
import inspect
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from hxcore.errors import InputError
from hxcore.reading.text import read_bytes
from hxcore.registry import Plugin, Registry

_CODE_AND_DATA = (".py", ".csv", ".tsv", ".xls", ".xlsx", ".ods", ".toml", ".json", ".yaml", ".npy")
#: What the core itself calculates with.
_CORE_LIBRARIES = {"numpy", "scipy", "pint"}


def digest(parts: Iterable[str | bytes]) -> str:
    whole = hashlib.sha256()
    for part in parts:
        whole.update(hashlib.sha256(part.encode() if isinstance(part, str) else part).digest())
    return whole.hexdigest()


def plugin_contents(registry: Registry) -> Iterator[str | bytes]:
    """Each plugin's files, and a company's functions as they are in memory."""
    for plugin in registry.plugins:
        yield f"{plugin.origin.plugin} {plugin.origin.version}"
        files, _ = _sources(plugin)
        yield from (content.replace(b"\r\n", b"\n") for content in files.values())
        if not plugin.origin.built_in:  # Their caches differ from run to run.
            # A module may be changed after it is loaded, or be made in memory.
            for record in (record for records in plugin.records.values() for record in records):
                yield from _compiled(vars(record), depth=4)


def versions(registry: Registry) -> set[str]:
    """Of the plugins, and of each library that they or the core calculate with."""
    imported = _CORE_LIBRARIES.union(*(_sources(plugin)[1] for plugin in registry.plugins))
    plugins = {f"{each.origin.plugin} {each.origin.version}".strip() for each in registry.plugins}
    return plugins.union(*map(_versions_of, imported - sys.stdlib_module_names))


@cache
def _versions_of(module: str) -> list[str]:
    with suppress(metadata.PackageNotFoundError):
        return [f"{module} {metadata.version(module)}"]
    if module.startswith("hxcore"):
        return []
    return [f"{name} {metadata.version(name)}" for name in _packages().get(module, ())]


_packages = cache(metadata.packages_distributions)


def _sources(plugin: Plugin) -> tuple[dict[Path, bytes], set[str]]:
    """Its package's files, or its own and those that it names; and the libraries they import."""
    if not plugin.origin.file:
        return {}, set()
    file, files, imported = Path(plugin.origin.file), dict[Path, bytes](), set[str]()
    in_package = getattr(plugin.module, "__package__", "")
    unread = sorted(file.parent.rglob("*")) if in_package else [file]
    while unread:
        if (path := unread.pop()) in files or path.suffix not in _CODE_AND_DATA:
            continue
        with suppress(InputError, OSError, SyntaxError, ValueError):
            # A worker is sent the plugin's own file.
            files[path] = read_bytes(path) if path == file else path.read_bytes()
            modules, texts = _mentioned(files[path]) if path.suffix == ".py" else ((), ())
            imported |= {module.split(".")[0] for module in modules}
            names = [*texts, *(f"{module.replace('.', '/')}.py" for module in modules)]
            for name in () if in_package else names:
                unread += [path.parent / name, Path(name).absolute()]
    return files, imported


@cache
def _mentioned(code: bytes) -> tuple[list[str], list[str]]:
    """The modules that it imports, and its short texts, which may name files."""
    modules, texts = [], []
    for node in ast.walk(ast.parse(code)):
        match node:
            case ast.Import(names=names):
                modules += [each.name for each in names]
            case ast.ImportFrom(module=str(module), level=0):
                modules.append(module)
            case ast.Constant(value=str(text)) if text.endswith(_CODE_AND_DATA):
                texts.append(text)
    return modules, texts


def _compiled(value: Any, depth: int) -> Iterator[str]:
    if isinstance(value, int | float | str) and not str(value).startswith("/"):
        yield repr(value)
    elif isinstance(value, dict | tuple) and depth:
        for item in value.values() if isinstance(value, dict) else value:
            yield from _compiled(item, depth - 1)
    elif hasattr(value, "units"):
        yield str(value)
    elif inspect.isfunction(value) and depth:
        known = inspect.getclosurevars(value)
        yield " ".join(value.__code__.co_names)
        for part in (value.__code__.co_consts, value.__defaults__, known.nonlocals, known.globals):
            yield from _compiled(part, depth - 1 if isinstance(part, dict) else depth)
