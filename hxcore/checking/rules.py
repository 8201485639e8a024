"""Tries a rule or an objective on a sample of exchangers, in a plain liquid cooler."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from hxcore.checking.findings import CheckReport
from hxcore.contracts.candidates import Candidates
from hxcore.contracts.checked_rule import checked_message
from hxcore.contracts.rule import Objective, Rule
from hxcore.display import number
from hxcore.errors import InputError, PluginError
from hxcore.evaluation.candidates import CandidateSource
from hxcore.evaluation.objectives import PluginScorer, rounded
from hxcore.evaluation.rules import holds
from hxcore.registry import Entry, Registry
from hxcore.resolve.problem import resolve
from hxcore.study.study import Study
from hxcore.thermal.ratings import rate
from hxcore.units import Array

_LIQUID = {
    "density": "950 kg/m3",
    "heat_capacity": "3.5 kJ/kg K",
    "viscosity": "1 cP",
    "conductivity": "0.4 W/m K",
}
_STREAM = {"fluid": _LIQUID, "pressure": "5 bar", "fouling": "0.0002 m2 K/W"}
_SHAPES, _COUNTS = 12, np.array([2, 4, 10, 20])


def _sample(registry: Registry) -> CandidateSource:
    """Each shape with each count of hairpins, the counts running fastest."""
    study = Study.read(
        {
            "hot": _STREAM | {"flow": "1 kg/s", "inlet": "90 °C", "outlet": "60 °C"},
            "cold": _STREAM | {"inlet": "20 °C", "outlet": "40 °C"},
            "exchanger": {"inner_paths": [1, 2], "annulus_paths": [1, 2]},
        }
    )
    problem = resolve(study, registry, "design")
    space = problem.space
    sizes = len(space.sections), len(space.legs), len(space.routes)
    shapes = np.random.default_rng(0).integers(0, sizes, (_SHAPES, 3)).repeat(len(_COUNTS), axis=0)
    report, length, route = shapes.T
    banks = space.banks(report, length, route, np.tile(_COUNTS, _SHAPES))
    case = problem.cases[0]
    return CandidateSource(problem, case, banks, rate(case.service, banks))


def check_rule(entry: Entry[Rule], registry: Registry) -> CheckReport:
    report = CheckReport("rule", entry.name)
    report.tell("Effect", entry.record.effect)
    report.tell("Source", entry.record.source)
    with report.guarded(), _costs_aside(report):
        sample = _sample(registry)
        answer = holds(entry, sample)
        report.tell("Holds", f"for {answer.sum()} of {len(answer)} sample exchangers")
        one = Candidates(sample.take(np.array([answer.argmin()])))
        try:
            report.tell("Says", " ".join(checked_message(entry.record, entry.origin, one)))
        except PluginError as error:
            if not answer.all():
                raise
            report.tell("Says", f"nothing of a sample, since none breaks it. Asked anyway, {error}")
    return report


def check_objective(entry: Entry[Objective], registry: Registry) -> CheckReport:
    report = CheckReport("objective", entry.name)
    report.tell("Source", entry.record.source)
    with report.guarded(), _costs_aside(report):
        sample = _sample(registry)
        scorer = PluginScorer(entry, sample.problem)

        def values(source: CandidateSource) -> Array:
            assert source.ratings is not None
            return scorer.score([source.ratings], np.ones(len(source.banks), dtype=bool))[0]

        found = values(sample)
        ends = " to ".join(number(end, "number") for end in (found.min(), found.max()))
        report.tell("Gives", f"{ends} {entry.record.unit}".rstrip())
        promised = entry.record.rises_with
        if "hairpins" in promised and (np.diff(found.reshape(_SHAPES, -1)) < 0).any():
            report.fault("monotonic", "it falls as hairpins are added, against `rises_with`.")
        assert sample.ratings is not None
        lower = replace(sample, drop_bound=sample.ratings.pressure_drop / 2)
        if "pressure_drop" in promised and (rounded(scorer.values(lower)[0]) > found).any():
            report.fault("monotonic", "it falls as a pressure drop rises, against `rises_with`.")
    return report


@contextmanager
def _costs_aside(report: CheckReport) -> Iterator[None]:
    """The sample has no prices, which is no fault of a record that reads them."""
    try:
        yield
    except InputError as error:
        if isinstance(error, PluginError) or not re.search(r": cost[.:]", str(error)):
            raise
        report.tell("Not tried", "it needs a study's [cost]")
