"""A study, resolved: its cases, their limits, and the candidates."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from hxcore.errors import InputError, located
from hxcore.hardware.strength import UNKNOWN_STRENGTH
from hxcore.registry import Registry
from hxcore.resolve.balance import close_balance
from hxcore.resolve.corrosion import Exposure, exposures
from hxcore.resolve.costing import Costing, resolve_costing
from hxcore.resolve.design_pressure import design_pressure
from hxcore.resolve.goals import Goals, resolve_goals
from hxcore.resolve.limits import resolve_limits, resolve_spreads
from hxcore.resolve.methods import CHANNELS, ChosenMethods
from hxcore.resolve.notes import Notes, Source
from hxcore.resolve.saturation import with_pressures
from hxcore.resolve.space import Space, resolve_space
from hxcore.resolve.streams import OpenStream
from hxcore.resolve.utility import UtilityOutlet, open_utility, utility_outlet
from hxcore.resolve.walls import design_temperature, with_wall_check
from hxcore.study.fields import Range
from hxcore.study.study import Study, under_case, with_stream
from hxcore.thermal.limits import Limits
from hxcore.thermal.service import COLD, HOT, STREAMS, BalancedStream, Service
from hxcore.units import ATMOSPHERE, Quantity
from hxcore.wording import hold

Job = Literal["design", "rate", "simulate"]


@dataclass(frozen=True)
class ResolvedCase:
    """One operating point."""

    name: str
    study: Study
    service: Service
    limits: Limits
    notes: Notes
    #: Each stream's, absolute; None where it states no pressure.
    design_pressures: tuple[float | None, float | None]


@dataclass(frozen=True)
class Problem:
    """The base case comes first. `notes` are those that belong to no one case."""

    study: Study
    registry: Registry
    job: Job
    cases: list[ResolvedCase]
    space: Space
    costing: Costing | None
    goals: Goals
    #: The hot and the cold stream's highest in any case. The pressures are absolute.
    design_pressures: list[float]
    design_temperatures: list[float]
    notes: Notes
    exposures: Sequence[Exposure] = ()

    @property
    def design_pressure(self) -> float:
        return max(self.design_pressures)


class Resolver:
    """What all the cases of a study share."""

    def __init__(self, study: Study, registry: Registry, job: Job) -> None:
        self.study, self.registry, self.job = study, registry, job
        self.notes = Notes()
        self.studies = {"base": study} | {case.name: under_case(study, case) for case in study.case}
        for name, each in self.studies.items():
            _refuse_ranges(each)
            with located(self.place(name)):
                self.studies[name] = with_pressures(each, registry)
        foulings = (getattr(s, side).fouling for s in self.studies.values() for side in STREAMS)
        if study.cleaning and not any(isinstance(each, Mapping) for each in foulings):
            self.notes.warn("ignored", "No fouling follows a correlation, so [cleaning] is unused.")
        self.methods = ChosenMethods(study.method, registry, self.notes)
        self.goals = resolve_goals(study.search, registry)
        self._design_pressures: dict[int, tuple[float | None, float | None]] = {}
        self._exposures: dict[int, list[Exposure]] = {}
        #: By case: the flows that a simulation has found, the keys that they hold, and its notes.
        self.found_flows: dict[str, tuple[list[float | None], list[str], Notes]] = {}
        #: By case: the side whose outlet a design has chosen, and that outlet.
        self.utilities: dict[str, tuple[str, UtilityOutlet]] = {}
        for name in self.studies if job == "design" else ():
            if side := open_utility(self.studies[name]):
                self._choose_outlet(name, side)

    def _choose_outlet(self, name: str, side: str) -> None:
        study = self.studies[name]
        with located(self.place(name)):
            own, other = self.open_streams(study, Notes())[:: 1 if side == "hot" else -1]
            outlet = utility_outlet(study, own, other)
        del self._design_pressures[id(study)]  # A later study may get the same id.
        self.utilities[name] = side, outlet
        stream = own.given.model_copy(update={outlet.key: outlet.usual})
        self.studies[name] = with_stream(study, side, stream)

    @cached_property
    def design_pressures(self) -> list[float]:
        """Each stream's highest in any case, and at least the atmosphere's."""
        each = [self._design_pressures_in(name) for name in self.studies]
        return [max(ATMOSPHERE, *(case[side] or 0 for case in each)) for side in (HOT, COLD)]

    def _design_pressures_in(self, name: str) -> tuple[float | None, float | None]:
        if id(self.studies[name]) not in self._design_pressures:
            with located(self.place(name)):
                self.open_streams(self.studies[name], Notes())
        return self._design_pressures[id(self.studies[name])]

    @cached_property
    def exposures(self) -> list[Exposure]:
        """Of each stream in each case."""
        for name in self.studies:
            self._design_pressures_in(name)  # This opens its streams.
        return [each for study in self.studies.values() for each in self._exposures[id(study)]]

    @cached_property
    def space(self) -> Space:
        """With its walls unchecked. A problem's space has them checked."""
        study, single = self.study, self.job != "design"
        return resolve_space(
            study.exchanger, self.registry, study._folder, self.notes, self.exposures, single=single
        )

    @cached_property
    def costing(self) -> Costing | None:
        highest = max(self.design_pressures)
        costing = resolve_costing(self.study, self.registry, self.space, highest, self.notes)
        if costing:
            costing.require_section_prices()
        return costing

    def place(self, name: str) -> str:
        return "" if name == "base" else f"case {name!r}"

    def open_streams(self, study: Study, notes: Notes) -> tuple[OpenStream, OpenStream]:
        hot, cold = (
            OpenStream(side, getattr(study, side), self.registry, study._folder, notes)
            for side in STREAMS
        )
        if id(study) not in self._design_pressures:
            self._design_pressures[id(study)] = design_pressure(hot), design_pressure(cold)
            self._exposures[id(study)] = exposures((hot, cold), self.registry)
        return hot, cold

    def balanced(self, name: str) -> ResolvedCase:
        study, notes = self.studies[name], Notes()
        if name in self.utilities:
            side, outlet = self.utilities[name]
            value = hold(outlet.usual, "temperature") if outlet.reach else f"{outlet.usual.m:g}"
            notes.assume(f"{side}.{outlet.key}", f"{value}, as is customary")
        with located(self.place(name)):
            stated = None if study.duty is None else study.duty.magnitude
            hot, cold, duty = close_balance(*self.open_streams(study, notes), stated, notes)
        return self.case(name, self.service((hot, cold), duty), notes)

    def service(self, streams: tuple[BalancedStream, BalancedStream], duty: float) -> Service:
        method = self.study.method
        power_law, plan = None, self.study.cleaning
        for side, stream in zip(STREAMS, streams, strict=True):
            if stream.law and plan is None:
                raise InputError(
                    f"cleaning: missing. {side}.fouling grows with time, so say how long a run "
                    'lasts: [cleaning] every = "1 year".'
                )
        if any(stream.fluid.flow_index != 1 for stream in streams):
            power_law = ChosenMethods(method, self.registry, Notes(), power_law=True)
        return Service(
            streams,
            duty,
            self.methods,
            method.model,
            power_law_methods=power_law,
            local_pressure=method.pressure == "local",
            time=float(plan.every.magnitude) if plan else 0.0,
        )

    def case(self, name: str, service: Service, notes: Notes) -> ResolvedCase:
        for side, stream in zip(STREAMS, service.streams, strict=True):
            if stream.fluid.glides and stream.film_coefficient is None:
                used = (each for channel in CHANNELS for each in self.methods("mixture", channel))
                notes.sources += [
                    Source.of(f"{side} mixture", each.record.name, each.origin, each.record.source)
                    for each in used
                ]
        study, pressures = self.studies[name], self._design_pressures_in(name)
        for side, pressure, highest in zip(STREAMS, pressures, self.design_pressures, strict=True):
            if pressure is not None and getattr(study, side).design_pressure is None:
                # One exchanger serves every case, so the wall check and the datasheet use this.
                notes.assume(f"{side}.design_pressure", hold(highest, "pressure"))
        limits = resolve_limits(study, service, self.job, notes)
        if limits.min_confidence:
            service = replace(service, spreads=resolve_spreads(study))
        return ResolvedCase(name, study, service, limits, notes, pressures)

    def problem(self, cases: list[ResolvedCase]) -> Problem:
        pressures, temperatures = self.design_pressures, design_temperatures(cases)
        space = with_wall_check(self.space, self.study.exchanger, pressures, temperatures)
        cases = [_with_wall_limit(case, space) for case in cases]
        return Problem(
            self.study, self.registry, self.job, cases, space, self.costing, self.goals,
            pressures, temperatures, self.notes, self.exposures,
        )  # fmt: skip


def _with_wall_limit(case: ResolvedCase, space: Space) -> ResolvedCase:
    """A wall under pressure and beyond its stresses fails, even with no design pressure stated."""
    utilisation = space.sections.wall_utilisation[
        np.unique(np.where(space.routes.hot_inside, HOT, COLD))
    ]
    stated = case.study.hot.pressure is not None or case.study.cold.pressure is not None
    if case.limits.check_wall or not stated or not (utilisation == UNKNOWN_STRENGTH).any():
        return case
    return replace(case, limits=replace(case.limits, check_wall=True))


def resolve(study: Study, registry: Registry, job: Job) -> Problem:
    resolver = Resolver(study, registry, job)
    return resolver.problem([resolver.balanced(name) for name in resolver.studies])


def with_exchanger(problem: Problem, study: Study) -> Problem:
    """The same cases, on the hardware of a study that differs only in `[exchanger]`."""
    registry, exchanger, notes = problem.registry, study.exchanger, Notes()
    notes.warnings += [n for n in problem.notes.warnings if n.code == "default-correlation"]
    space = resolve_space(
        exchanger, registry, study._folder, notes, problem.exposures, single=False
    )
    space = with_wall_check(space, exchanger, problem.design_pressures, problem.design_temperatures)
    costing = resolve_costing(study, registry, space, problem.design_pressure, notes)
    return replace(problem, study=study, space=space, costing=costing, notes=notes)


def with_confidence(problem: Problem, least: float) -> Problem:
    """The same, with at least this chance of meeting the duty in every case."""
    cases = [
        replace(
            case,
            service=replace(case.service, spreads=resolve_spreads(case.study)),
            limits=replace(case.limits, min_confidence=max(case.limits.min_confidence, least)),
        )
        for case in problem.cases
    ]
    return replace(problem, cases=cases)


def design_temperatures(cases: list[ResolvedCase]) -> list[float]:
    return [
        max(design_temperature(getattr(c.study, side), c.service.streams[place]) for c in cases)
        for place, side in enumerate(STREAMS)
    ]


def open_ranges(study: Study) -> dict[str, Range[Quantity]]:
    """The keys that hold a continuous range."""
    values = {
        f"{side}.{key}": getattr(getattr(study, side), key)
        for side in STREAMS
        for key in ("flow", "outlet")
    }
    values["exchanger.leg_length"] = study.exchanger.leg_length
    return {key: value for key, value in values.items() if isinstance(value, Range)}


def _refuse_ranges(study: Study) -> None:
    for key in open_ranges(study):
        raise InputError(
            f"{key}: a range is searched only by `design`, and only in the base case. "
            "Give one value."
        )
