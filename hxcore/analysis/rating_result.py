"""Makes a Rating from the kernel's arrays."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from threading import Event
from typing import TypeVar

import numpy as np

from hxcore.analysis.construction import construction, hardware_sources
from hxcore.analysis.cost import cost_of, cost_warnings
from hxcore.analysis.ranges import correlation_sources, uses
from hxcore.analysis.uncertainty import assess, doubts_of, exact_films, less_sure, no_scatter
from hxcore.analysis.used_limits import limits_of
from hxcore.analysis.warnings import warnings_of
from hxcore.analysis.zones import sub_banks, zones
from hxcore.contracts.plugin_function import with_shortcuts
from hxcore.contracts.properties import BULK
from hxcore.errors import PluginError, listed, located
from hxcore.evaluation.solved_case import SolvedCase
from hxcore.hardware.banks import Banks
from hxcore.resolve.notes import Notice
from hxcore.resolve.problem import Problem, ResolvedCase
from hxcore.resolve.walls import design_temperature
from hxcore.results.limits import limit_sentence, most_used
from hxcore.results.parts import Confidence, Diagnosis, Limit, Resistance, State, StreamRating
from hxcore.results.rating import Rating, Views
from hxcore.study.cost import Uncertainty
from hxcore.thermal.curve import StreamCurve
from hxcore.thermal.fluid import PHASES
from hxcore.thermal.pressure_drop import mass_flux, pumping_power
from hxcore.thermal.segments import log_mean
from hxcore.thermal.service import COLD, HOT, STREAMS
from hxcore.thermal.transfer import Factors

Item = TypeVar("Item")
_SOLVED_TO = 1e-3
STOPPED_SAMPLING = Notice(
    "interrupted", "The sampling for [uncertainty] was stopped early, so its results are left out."
)
#: None, unless Ctrl-C is to end only the sampling. It is set once that has happened.
_sampling_stopped: ContextVar[Event | None] = ContextVar("sampling_stopped", default=None)


@contextmanager
def interruptible_sampling() -> Iterator[None]:
    """Within this, Ctrl-C in the sampling keeps the rating. Elsewhere a program gets it."""
    token = _sampling_stopped.set(Event())
    try:
        yield
    finally:
        _sampling_stopped.reset(token)


def _sampled(solved: SolvedCase, table: Uncertainty) -> tuple[Confidence | None, list[Notice]]:
    stopped = _sampling_stopped.get()
    if stopped is None:
        return assess(solved, table)
    try:
        if not stopped.is_set():
            return assess(solved, table)
    except KeyboardInterrupt:
        stopped.set()
    return None, [STOPPED_SAMPLING]


def once(items: Iterable[Item]) -> tuple[Item, ...]:
    return tuple(dict.fromkeys(items))


def rate_cases(problem: Problem, bank: Banks, views: Views) -> Rating:
    return with_cases([rate_case(problem, case, bank, views) for case in problem.cases])


def rate_found(problem: Problem, bank: Banks, views: Views) -> Rating:
    """A design that a search found to meet the study, which its last rating must bear out."""
    rating = rate_cases(problem, bank, views)
    limits = [limit for case in (rating, *rating.cases) for limit in case.limits]
    if any(not each.met and most_used(each) > 1 + _SOLVED_TO for each in limits):
        own = once(s.name for s in rating.sources if s.plugin not in ("hxcore", "study", ""))
        raise PluginError(
            f"the design that the search found fails its last rating. {rating.diagnosis}\n"
            f"{listed(map(repr, own), 'or') or 'A function'} gives other answers from one call to "
            "the next. Make each answer depend on its own point alone; `hxcore check` may help."
        )
    return rating


def with_cases(ratings: Sequence[Rating]) -> Rating:
    """The base case's rating, answering for the others too."""
    base, *others = ratings
    if not others:
        return base
    limits = [limit for rating in ratings for limit in rating.limits]
    warnings = [
        Notice(warning.code, f"In case {rating.name!r}: {warning.template}")
        for rating in others
        for warning in rating.warnings
        if warning not in base.warnings
    ]
    return replace(
        base,
        feasible=all(rating.feasible for rating in ratings),
        cases=tuple(others),
        governing=max(limits, key=most_used, default=None),
        warnings=(*base.warnings, *warnings, *less_sure(ratings)),
        diagnosis=_diagnosis(limits),
    )


def rate_case(
    problem: Problem, case: ResolvedCase, bank: Banks, views: Views, factors: Factors | None = None
) -> Rating:
    with located("" if case.name == "base" else f"case {case.name!r}"):
        with with_shortcuts("none"):
            solved = SolvedCase(problem, case, bank, factors)
        used = list(uses(solved))
        warnings, rules = warnings_of(solved, used)
        power = pumping_power(case.service, solved.ratings.pressure_drop)
        cost = cost_of(problem, bank, power) if case.name == "base" else None
        warnings += cost_warnings(cost)
        confidence = None
        if problem.study.uncertainty is not None and problem.job != "simulate":
            confidence, doubts = _sampled(solved, problem.study.uncertainty)
            warnings += doubts
        elif case.limits.min_confidence:
            warnings += no_scatter(exact_films(solved))
    service, sections, layers = case.service, bank.sections, solved.layers
    resistance, stations = solved.stations.films.resistance, solved.stations
    area, required = bank.area[0], solved.transfer.required_area[0]
    u_fouled = solved.mean(1 / resistance)
    u_clean = solved.mean(1 / (resistance - layers["hot fouling"] - layers["cold fouling"]))
    approach = (stations.temperature[HOT] - stations.temperature[COLD]).min()
    mean_model = replace(service, model="mean", fall=None)
    limits = limits_of(solved)
    return Rating(
        feasible=all(limit.met for limit in limits),
        title=problem.study.title,
        name=case.name,
        model=service.model,
        duty=service.duty,
        area=area,
        required_area=required,
        overdesign=area / required - 1 if solved.reachable else None,
        confidence=solved.confidence,
        doubts=doubts_of(solved),
        _exact_films=tuple(exact_films(solved)),
        u_clean=u_clean,
        u_fouled=u_fouled,
        lmtd=_terminal_log_mean(solved),
        mtd=service.duty / (u_fouled * required) if solved.reachable else None,
        exchanger=construction(problem, bank),
        hot=_stream(solved, HOT),
        cold=_stream(solved, COLD),
        bare_area=area * (sections.bare_perimeter / sections.perimeter)[0],
        inside_area=area / sections.area_ratio[0],
        u_clean_inside=u_clean * sections.area_ratio[0],
        u_fouled_inside=u_fouled * sections.area_ratio[0],
        surface_efficiency=solved.mean(1 / stations.films.surface_ratio[1 - solved.inner]),
        closest_approach=max(approach, 0.0) if solved.reachable else None,
        allowable_fouling=_allowable_fouling(solved),
        mean_model_error=solved.area_change(mean_model) if service.model == "integral" else None,
        pumping_power=power[0],
        resistances=tuple(
            Resistance(name=name, resistance=share / u_fouled, share=share)
            for name, share in solved.shares.items()
        ),
        controlling_resistance=solved.controlling,
        zones=zones(solved),
        sub_banks=sub_banks(solved),
        limits=limits,
        governing=max(limits, key=most_used, default=None),
        warnings=once([*case.notes.warnings, *problem.notes.warnings, *warnings]),
        assumptions=once([*case.notes.assumptions, *problem.notes.assumptions]),
        sources=once(
            [
                *case.notes.sources,
                *correlation_sources(used),
                *problem.notes.sources,
                *hardware_sources(solved),
                *rules,
            ]
        ),
        cost=cost,
        uncertainty=confidence,
        diagnosis=_diagnosis(limits),
        _solved=solved,
        _views=views,
    )


def _allowable_fouling(solved: SolvedCase) -> float | None:
    """With the films as rated, A = Σ (clean resistance + fouling) dQ/ΔT. Below 0, even a clean
    exchanger falls short."""
    if not solved.reachable or solved.problem.job == "simulate":
        return None
    layers, conductance = solved.layers, solved.stations.conductance
    clean = (conductance * (layers["hot film"] + layers["wall"] + layers["cold film"])).sum()
    return float((solved.bank.area[0] - clean) / conductance.sum())


def _terminal_log_mean(solved: SolvedCase) -> float | None:
    hot, cold = solved.ends
    ends = hot - (cold if solved.bank.cocurrent[0] else cold[::-1])
    if min(ends) <= 0 and solved.reachable:
        # Split co-current streams can pass each other once mixed.
        ends = hot - cold[::-1]
    return log_mean(*ends) if min(ends) > 0 else None


def _diagnosis(limits: Sequence[Limit]) -> Diagnosis | None:
    broken = tuple(limit for limit in limits if not limit.met)
    if not broken:
        return None
    message = f"This exchanger falls short: {'; '.join(map(limit_sentence, broken))}."
    if any(limit.used is None for limit in broken):
        message += (
            " The temperatures would cross inside it. Use counter-current flow and equal counts of "
            "paths; or, where a drop moves a boiling point, more paths or wider pipes."
        )
    return Diagnosis(message=message, limits=broken)


def _stream(solved: SolvedCase, side: int) -> StreamRating:
    stream, transfer, ratings = solved.service.streams[side], solved.transfer, solved.ratings
    fluid, passage = stream.fluid, solved.passage(side)
    flux = mass_flux(solved.service, solved.bank)[side, 0]
    wall = transfer.mean_wall[side, 0]
    thinning, (inlet, outlet) = passage.value("thinning")[0], solved.ends[side]
    return StreamRating(
        fluid=fluid.source.name,
        provider=fluid.source.provider.name,
        channel=passage.channel,
        flow=stream.flow,
        inlet=inlet,
        outlet=outlet,
        extreme_outlet=transfer.extreme_outlet[side, 0],
        pressure=fluid.pressure + ratings.pressure_drop[side, 0] * stream.stated_at_outlet,
        design_pressure=solved.case.design_pressures[side],
        design_temperature=design_temperature(getattr(solved.case.study, STREAMS[side]), stream),
        pressure_drop=ratings.pressure_drop[side, 0],
        friction_loss=ratings.friction[side, 0],
        fittings_loss=ratings.fittings[side, 0],
        acceleration_loss=ratings.acceleration[side, 0],
        velocity=passage.value("velocity")[0],
        lowest_velocity=flux / transfer.greatest_density[side, 0],
        highest_velocity=flux / transfer.least_density[side, 0],
        reynolds=passage.value("reynolds")[0],
        prandtl=passage.value("prandtl")[0],
        film_coefficient=solved.mean(solved.stations.films.film[side]),
        fouling=transfer.fouling[side, 0],
        wall_temperature=wall,
        extreme_wall_temperature=transfer.extreme_wall[side, 0],
        wall_viscosity=passage.table.at("viscosity", wall) * thinning,
        flow_area=solved.bank.flow_area[side, 0] / solved.bank.paths[side, 0],
        hydraulic_diameter=passage.value("hydraulic_diameter")[0],
        heated_diameter=passage.value("heated_diameter")[0],
        latent_heat=fluid.latent_heat or None,
        inlet_state=replace(_state(fluid, stream.inlet_enthalpy, thinning), temperature=inlet),
        mean_state=_state(fluid, stream.mean_enthalpy, thinning),
        outlet_state=replace(_state(fluid, stream.outlet_enthalpy, thinning), temperature=outlet),
    )


def _state(fluid: StreamCurve, enthalpy: float, thinning: float) -> State:
    at = np.array(enthalpy)
    return State(
        temperature=fluid.temperature(at),
        phase=PHASES[int(fluid.phase(at))],
        quality=fluid.quality(at),
        **{name: fluid.mixed(name, at) * (thinning if name == "viscosity" else 1) for name in BULK},
    )
