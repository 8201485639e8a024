"""The design to buy: the least fabrication, in few paths, with the standard sections competing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hxcore import defaults
from hxcore.analysis.construction import alternative
from hxcore.errors import InputError, PluginError
from hxcore.evaluation.candidates import CandidateSource
from hxcore.evaluation.objectives import PluginScorer, objectives_of, rounded
from hxcore.hardware.banks import Banks
from hxcore.registry import named
from hxcore.resolve.problem import Problem, with_exchanger
from hxcore.results.parts import Alternative
from hxcore.search.batch import RatedBatch, rate_all
from hxcore.search.exact import ExactSearch
from hxcore.search.leaders import Leaders
from hxcore.study.study import changed
from hxcore.thermal.limits import Performance
from hxcore.thermal.pressure_drop import Ratings
from hxcore.thermal.service import COLD, HOT
from hxcore.units import ATMOSPHERE, Array, Integers, Mask

MOST_PATHS = 4
#: The preferred stream goes in the tube unless that raises the index by more than this factor.
PREFERENCE = 1.1
#: A design pressure is much higher at this multiple of the other's gauge, and this much above it.
PRESSURE_RATIO, PRESSURE_STEP = 2.0, 20e5
#: Streams' fouling is compared at this velocity, m/s, where a table has bands.
_USUAL_VELOCITY = 1.5
#: Sub-banks that may be rated for a study that chose a sampler over the exact search.
_SAMPLED_EFFORT = 8000


def tube_stream(problem: Problem) -> int | None:
    """The stream that belongs in the tube: the one at much higher pressure, else the dirtier."""
    gauge = np.array(problem.design_pressures) - ATMOSPHERE
    if gauge.max() >= max(PRESSURE_RATIO * gauge.min(), gauge.min() + PRESSURE_STEP):
        return int(gauge.argmax())
    service, velocity = problem.cases[0].service, np.array([_USUAL_VELOCITY])
    hot, cold = (
        stream.fouling.at(velocity, max(stream.inlet, stream.outlet), service.hot.inlet)[0][0]
        for stream in service.streams
    )
    return None if np.isclose(hot, cold, rtol=0.01, atol=0) else HOT if hot > cold else COLD


@dataclass(frozen=True)
class _Index:
    """The fabrication index, raised where the wrong stream is inside. It needs no rating."""

    problem: Problem
    preferred: int | None
    name = defaults.RECOMMENDING
    rises_with_hairpins = True

    def plain(self, banks: Banks) -> Array:
        scorer = PluginScorer(named(self.problem.registry.objectives, self.name)[-1], self.problem)
        return scorer.values(CandidateSource(self.problem, self.problem.cases[0], banks))[0]

    def lower_bound(self, banks: Banks, best: Sequence[Performance] = ()) -> Array:
        suits = True if self.preferred is None else banks.in_tube[self.preferred]
        return rounded(self.plain(banks) * np.where(suits, 1.0, PREFERENCE))

    def score(self, ratings: Sequence[Ratings], acceptable: Mask) -> tuple[Array, Mask]:
        return self.lower_bound(ratings[0].banks), np.ones_like(acceptable)


@dataclass(frozen=True)
class Recommended:
    """One candidate, and the problem whose space it is from."""

    problem: Problem
    rated: RatedBatch
    proven: bool


class Recommendation:
    """Searched for when first asked, since a sweep or a script may never ask.

    `known` are the leaders of the study's own search, which bound this one from the start.
    """

    def __init__(self, problem: Problem, known: RatedBatch | None, *, exact: bool) -> None:
        self._problem, self._known = problem, known
        self._effort = np.inf if exact else _SAMPLED_EFFORT

    def __call__(self) -> Alternative | None:
        if (found := self.found) is None:
            return None
        problem, banks = found.problem, found.rated.banks
        try:
            brief = alternative(problem, rate_all(problem, objectives_of(problem), banks), 0)
        except InputError:  # The study's prices need not cover a section, such as its fins.
            brief = alternative(replace(problem, costing=None), found.rated, 0, scored=False)
        index = float(_Index(problem, None).plain(banks)[0])
        return replace(brief, values=brief.values | {defaults.RECOMMENDING: index})

    @cached_property
    def found(self) -> Recommended | None:
        own, preferred = _in_few_paths(self._problem), tube_stream(self._problem)
        best = self._best_known(own, _Index(own, preferred))
        winner, proven = own, True
        # The sections first: they are few, and one that wins rules out most of the study's own.
        for problem in (*_standard(self._problem), own):
            leaders = Leaders(1, alternatives=False)
            if best is not None:
                leaders.cutoff = float(best.scores[0, 0])
            search = ExactSearch(problem, [_Index(problem, preferred)], leaders, self._effort)
            try:
                proven &= search.run().proven
            except InputError:
                if problem is own:
                    raise
                # The study never asked its plugins to rate fins or bundles.
                proven = False
                continue
            if leaders.rated is not None:
                rival = leaders.rated.take(leaders.table)
                if best is None or rival.scores[0, 0] <= best.scores[0, 0]:
                    winner, best = problem, rival
        return None if best is None else Recommended(winner, best, proven)

    def _best_known(self, own: Problem, index: _Index) -> RatedBatch | None:
        if self._known is None:
            return None
        banks = self._known.banks
        known = self._known.take(_has_few_paths(own, banks.inner_paths, banks.annulus_paths))
        if not len(known):
            return None
        known = replace(known, scores=index.lower_bound(known.banks)[None])
        return known.take(known.ranking()[:1])


def _has_few_paths(problem: Problem, inner: Integers, annulus: Integers) -> Mask:
    """A stream whose paths the study states keeps them all."""
    exchanger = problem.study.exchanger
    few_inside = (inner <= MOST_PATHS) | (exchanger.inner_paths is not None)
    return few_inside & ((annulus <= MOST_PATHS) | (exchanger.annulus_paths is not None))


def _in_few_paths(problem: Problem) -> Problem:
    routes = problem.space.routes
    routes = routes.take(_has_few_paths(problem, routes.inner_paths, routes.annulus_paths))
    return replace(problem, space=replace(problem.space, routes=routes))


def _standard(problem: Problem) -> list[Problem]:
    """The same duty on the standard sections, if the study leaves room for them."""
    if not problem.study.exchanger._pipes_are_open:
        return []
    study = changed(problem.study, {"exchanger.sections": defaults.SECTIONS})
    try:
        return [_in_few_paths(with_exchanger(problem, study))]
    except PluginError:
        raise
    except InputError:  # The study's surface fits none of them.
        return []
