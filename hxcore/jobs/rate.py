"""Rates or simulates the one exchanger that a study describes."""

from dataclasses import replace

import numpy as np

from hxcore.analysis.history import run_in_time
from hxcore.analysis.rating_result import rate_case, rate_cases, with_cases
from hxcore.errors import located
from hxcore.hardware.banks import Banks
from hxcore.registry import Registry
from hxcore.report.views import VIEWS
from hxcore.resolve.problem import Resolver, resolve
from hxcore.resolve.simulated import simulated_case
from hxcore.resolve.space import Space
from hxcore.results.rating import Rating
from hxcore.study.study import Study
from hxcore.thermal.transfer import Factors


def the_bank(space: Space) -> Banks:
    first = np.array([0])
    return space.banks(first, first, first, space.hairpins)


def rate(study: Study, registry: Registry) -> Rating:
    problem = resolve(study, registry, "rate")
    return rate_cases(problem, the_bank(problem.space), VIEWS)


def simulate(study: Study, registry: Registry, with_clean: bool = True) -> Rating:
    resolver = Resolver(study, registry, "simulate")
    bank = the_bank(resolver.space)

    def run(name: str, factors: Factors | None) -> Rating:
        with located("with no fouling" if factors else ""):
            case = simulated_case(resolver, name, bank, factors)
        problem = resolver.problem([case])
        return rate_case(problem, problem.cases[0], the_bank(problem.space), VIEWS, factors)

    def whole(name: str) -> Rating:
        fouled = run(name, None)
        grows = any(stream.law for stream in fouled._solved.service.streams)
        if not (with_clean or grows):
            return fouled
        clean = run(name, replace(Factors.none(1), fouling=np.zeros((2, 1))))
        if grows:
            with located(resolver.place(name)):
                history, cleaning = run_in_time(resolver.studies[name], clean._solved.service, bank)
            fouled = replace(fouled, history=history, cleaning=cleaning)
        return replace(fouled, clean=clean if with_clean else None)

    return with_cases([whole(name) for name in resolver.studies])
