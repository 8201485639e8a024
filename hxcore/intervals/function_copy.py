"""A copy of a plugin's function, with a state of its own, that can be tried on any input.

What the copy stores stays in the copy: in its globals, closures, containers, objects and classes.
"""

import builtins
import sys
from abc import ABCMeta
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from copy import copy
from functools import partial
from operator import is_not
from types import CellType, CodeType, FrameType, FunctionType, MethodType, ModuleType
from typing import Any

from hxcore.intervals.array_math import STAND_INS
from hxcore.intervals.interval import note_scalar_use

#: Their functions take intervals as they are, or never will.
_LEFT_ALONE = {"hxcore", "numpy", "pandas", "pint", "scipy", *sys.stdlib_module_names}


class CaughtError(Exception):
    """The function caught an error, so its answer may be a fallback that its author never meant."""


class FunctionCopy:
    """`function` is the copy, in which `math` and its like take intervals too."""

    def __init__(self, original: Callable[..., Any]) -> None:
        self._home = _package(getattr(original, "func", original))
        #: By `id`, each original (which keeps that `id` taken) and its copy.
        self._copies: dict[int, tuple[Any, Any]] = {}
        self._globals: dict[int, dict[str, Any]] = {}
        #: Each place that the copy could store something in, and what it held at first.
        self._stores: dict[int, tuple[Any, list[Any]]] = {}
        self.function: Callable[..., Any] = self.copied(original)

    @property
    def has_stored(self) -> bool:
        """Whether a call left anything behind, which a later call might read."""
        return any(
            len(now := _contents(store)) != len(held) or any(map(is_not, now, held))
            for store, held in self._stores.values()
        )

    @contextmanager
    def watched(self) -> Iterator[None]:
        """Raises CaughtError afterwards, if an error was raised in the copy and did not get out."""
        caught = []

        def on_error(frame: FrameType, event: str, error: Any) -> Any:
            if event == "exception" and error[0] not in (StopIteration, GeneratorExit):
                caught.append(error[0])
            return on_error

        def on_call(frame: FrameType, event: str, _: Any) -> Any:
            if frame.f_code.co_exceptiontable and "__copied__" in frame.f_globals:
                frame.f_trace_lines = False
                return on_error
            return None

        before = sys.gettrace()
        sys.settrace(on_call)
        try:
            yield
        finally:
            sys.settrace(before)
        if caught:
            raise CaughtError

    def copied(self, value: Any) -> Any:
        if isinstance(value, float | int | str):
            return value
        if id(value) in STAND_INS or id(value) in self._copies:
            return STAND_INS.get(id(value)) or self._copies[id(value)][1]
        if isinstance(value, partial):
            keywords = {name: self.copied(each) for name, each in value.keywords.items()}
            return partial(self.copied(value.func), *map(self.copied, value.args), **keywords)
        if isinstance(value, MethodType):
            return MethodType(self.copied(value.__func__), self.copied(value.__self__))
        if isinstance(value, staticmethod | classmethod):
            return type(value)(self.copied(value.__func__))
        if isinstance(value, property):
            return property(self.copied(value.fget), self.copied(value.fset))
        if type(value) is tuple:
            return tuple(map(self.copied, value))
        if isinstance(value, ModuleType):
            return self._stored(value, _Module(value, self))
        if isinstance(value, FunctionType):
            # A decorator's wrapper bears the module of what it wraps.
            return value if _package(value) in _LEFT_ALONE else self._function(value)
        if hasattr(type(value), "cache_info"):
            return partial(_past_cache, value, self.copied(value.__wrapped__))
        with suppress(TypeError, AttributeError):  # What cannot be copied is shared.
            return self._object(value)
        return value

    def _object(self, value: Any) -> Any:
        if isinstance(value, type):
            return self._class(value) if self._is_own(value) else value
        if isinstance(value, dict | list | set | deque):
            new = self._stored(value, copy(value))
            if isinstance(new, dict | list):
                for key, each in list(new.items() if isinstance(new, dict) else enumerate(new)):
                    new[key] = self.copied(each)
        elif self._is_own(type(value)) or type(value).__name__ == "SimpleNamespace":
            new = self._stored(value, copy(value))
            if self._is_own(type(value)):
                object.__setattr__(new, "__class__", self.copied(type(value)))
            for name, each in _attributes(new).items():
                object.__setattr__(new, name, self.copied(each))
        else:
            return value
        return self._stored(value, new)

    def _is_own(self, kind: type) -> bool:
        """Whether the plugin's author wrote this class. A library's objects may be very large."""
        file = getattr(sys.modules.get(kind.__module__), "__file__", None) or ""
        is_library = "-packages" in file and _package(kind) != self._home
        return type(kind) in (type, ABCMeta) and not (is_library or _package(kind) in _LEFT_ALONE)

    def _class(self, kind: type) -> type:
        new = self._stored(kind, type(kind)(kind.__name__, (kind,), {"__slots__": ()}))
        for base in filter(self._is_own, reversed(kind.__mro__)):
            for name, each in list(vars(base).items()):
                if not name.startswith("__") or isinstance(each, FunctionType):
                    setattr(new, name, self.copied(each))
        return self._stored(kind, new)  # type: ignore[no-any-return]

    def _function(self, function: FunctionType) -> FunctionType:
        code, closure = function.__code__, function.__closure__ or ()
        names = self._globals_of(function)
        fresh = [cell for cell in closure if id(cell) not in self._copies]
        cells = tuple(self._copies.setdefault(id(cell), (cell, CellType()))[1] for cell in closure)
        new = self._stored(function, FunctionType(code, names, function.__name__, None, cells))
        new.__defaults__ = self.copied(function.__defaults__)
        new.__kwdefaults__ = self.copied(function.__kwdefaults__)
        vars(new).update({name: self.copied(each) for name, each in vars(function).items()})
        for name in function.__globals__.keys() & set(_names(code)):
            names[name] = self.copied(function.__globals__[name])
        for name, original, cell in zip(code.co_freevars, closure, cells, strict=True):
            if original != CellType() and any(original is each for each in fresh):
                held = original.cell_contents
                cell.cell_contents = held if name == "__class__" else self.copied(held)
                self._stored(original, cell)
        self._stored(function.__globals__, names)
        return self._stored(function, new)  # type: ignore[no-any-return]

    def _globals_of(self, function: FunctionType) -> dict[str, Any]:
        def importing(*args: Any, **options: Any) -> Any:
            return self.copied(builtins.__import__(*args, **options))

        if id(function.__globals__) not in self._globals:
            stand_ins = {name: STAND_INS[id(vars(builtins)[name])] for name in _BUILT_IN}
            own = {"__builtins__": vars(builtins) | stand_ins | {"__import__": importing}}
            self._globals[id(function.__globals__)] = {
                **function.__globals__, **own, "__copied__": True
            }  # fmt: skip
        return self._globals[id(function.__globals__)]

    def _stored(self, original: Any, new: Any) -> Any:
        self._copies[id(original)] = original, new
        self._stores[id(new)] = new, _contents(new)
        return new


_BUILT_IN = ("min", "max", "float")


class _Module:
    """Its names are copied when they are read, and what is set on it stays here."""

    __slots__ = ("__dict__", "_copy", "_module")

    def __init__(self, module: ModuleType, copy: FunctionCopy) -> None:
        self._module, self._copy = module, copy

    def __getattr__(self, name: str) -> Any:
        value = getattr(self._module, name)
        if self._module.__name__.split(".")[0] in _LEFT_ALONE:
            return STAND_INS.get(id(value), value)
        return self._copy.copied(value)


def _past_cache(cached: Any, uncached: Any, *args: Any, **options: Any) -> Any:
    """A cache may be asked for a table by its name, but must not keep what the copy is tried on."""
    is_plain = all(isinstance(each, str | int | float) for each in (*args, *options.values()))
    if is_plain:
        return cached(*args, **options)
    note_scalar_use()
    return uncached(*args, **options)


def _package(value: Any) -> str:
    return str(getattr(value, "__module__", "")).split(".")[0]


def _attributes(value: Any) -> dict[str, Any]:
    slots = (name for kind in type(value).__mro__ for name in vars(kind).get("__slots__", ()))
    held = {
        name: getattr(value, name) for name in slots if name[:2] != "__" if hasattr(value, name)
    }
    return held | dict(getattr(value, "__dict__", {}))


def _contents(store: Any) -> list[Any]:
    if isinstance(store, CellType):
        return [] if store == CellType() else [store.cell_contents]
    if isinstance(store, list | set | deque):
        return list(store)
    return list((store if isinstance(store, dict) else _attributes(store)).values())


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
