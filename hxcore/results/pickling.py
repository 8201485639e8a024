"""What a pickled result keeps in place of its plugins, fluids and trials.

A result's values are plain data. Its problem and its solved case hold plugins' functions, so they
are pickled as the way to make them again, which is done only when a report or a picture asks.
"""

import importlib
import sys
from dataclasses import replace
from functools import cached_property
from typing import Any
from uuid import uuid4

import numpy as np

from hxcore.errors import InputError
from hxcore.evaluation.solved_case import SolvedCase
from hxcore.hardware.banks import Banks
from hxcore.registry import Plugin, PluginSource, Registry
from hxcore.resolve.allowance import with_allowance
from hxcore.resolve.problem import Problem, Resolver, resolve
from hxcore.resolve.simulated import simulated_case
from hxcore.resolve.space import Space

#: The modules of results that this process has pickled, since a module may have no file.
_modules: dict[str, PluginSource] = {}
_PROCESS = uuid4().hex


class _StandIn:
    """Passes on to `made` whatever it is asked and does not hold."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") or name == "made":
            raise AttributeError(name)
        try:
            return getattr(self.made, name)
        except InputError as error:
            raise InputError(
                "this result was loaded from a pickle. Its values and to_dict() are whole, but "
                f"this needs its plugins and files as they were: {error}"
            ) from None

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "made"}


class StoredPlugin:
    def __init__(self, plugin: Plugin) -> None:
        self.name, self.file = plugin.origin.plugin, plugin.origin.file
        self.key = f"{_PROCESS} {id(plugin.module)}"
        # A plugin that was given as a file is named by the file, and not as its module is.
        self.is_module = getattr(plugin.module, "__name__", self.name) == self.name
        if self.is_module:
            _modules[self.key] = plugin.module

    def source(self) -> PluginSource:
        if not self.is_module:
            return self.file
        if found := _modules.get(self.key) or sys.modules.get(self.name):
            return found
        if not self.file:
            raise InputError(
                f"the plugin {self.name!r} was a module in memory. Put it in sys.modules under "
                "that name, or run the study again."
            )
        try:
            return importlib.import_module(self.name)
        except ImportError:
            return self.file


class StoredProblem(_StandIn):
    def __init__(self, problem: Problem) -> None:
        self.study, self.job = problem.study, problem.job
        self._routes = problem.space.routes  # A recommended design's has only some.
        self._corrodes = problem.space.corrosion is not None
        installed = [plugin.module for plugin in Registry().plugins]
        given = (each for each in problem.registry.plugins if each.module not in installed)
        self.plugins = [StoredPlugin(plugin) for plugin in given]

    def load_registry(self) -> Registry:
        return Registry([plugin.source() for plugin in self.plugins])

    @cached_property
    def made(self) -> Problem:
        problem = resolve(self.study, self.load_registry(), self.job)
        problem = with_allowance(problem) if self._corrodes else problem
        return replace(problem, space=replace(problem.space, routes=self._routes))


class StoredCase(_StandIn):
    def __init__(self, solved: SolvedCase) -> None:
        self._problem, self._name = stored(solved.problem), solved.case.name
        self._bank = replace(solved.bank, sections=None)  # type: ignore[arg-type]
        self._section, self.factors = solved.bank.sections.number, solved.factors
        self._values = _telling_values(solved)
        self.study, self.job = solved.study, solved.job

    @cached_property
    def made(self) -> SolvedCase:
        if self.job == "simulate":
            resolver = Resolver(self.study, self._problem.load_registry(), self.job)
            case = simulated_case(resolver, self._name, self._in(resolver.space), self.factors)
            problem = resolver.problem([case])
        else:
            problem = self._problem.made
        (case,) = (each for each in problem.cases if each.name == self._name)
        solved = SolvedCase(problem, case, self._in(problem.space), self.factors)
        # A report must not set the stored values beside a calculation that gives others.
        if not np.allclose(_telling_values(solved), self._values, rtol=1e-4, atol=0):
            raise InputError(_CHANGED)
        return solved

    def _in(self, space: Space) -> Banks:
        if self._section[0] >= len(space.sections):
            raise InputError(_CHANGED)
        return replace(self._bank, sections=space.sections.take(self._section))


_CHANGED = "they now give other values. Run the study again."


def _telling_values(solved: SolvedCase) -> list[float]:
    area, drops = solved.transfer.required_area[0], solved.ratings.pressure_drop[:, 0]
    return [solved.service.duty, solved.bank.area[0], area, *drops]


def stored(value: Any) -> Any:
    """A problem or a solved case, as it is pickled."""
    if isinstance(value, _StandIn):
        return value
    return StoredProblem(value) if isinstance(value, Problem) else StoredCase(value)


def stored_trials(run: Any) -> Any:
    """An Optuna study's trials in memory, without its sampler or its storage."""
    import optuna

    from hxcore.sampling.storage import quiet_optuna

    with quiet_optuna():
        copy = optuna.create_study(study_name=run.study_name, directions=run.directions)
        copy.add_trials([trial for trial in run.trials if trial.state.is_finished()])
    return copy
