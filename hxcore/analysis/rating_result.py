"""Makes a Rating from the kernel's arrays."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from hxcore.analysis.construction import construction, hardware_sources
from hxcore.analysis.cost import cost_of, cost_warnings
from hxcore.analysis.ranges import correlation_sources, uses
from hxcore.analysis.uncertainty import assess, less_sure
from hxcore.analysis.used_limits import limits_of
from hxcore.analysis.warnings import warnings_of
from hxcore.analysis.zones import sub_banks, zones
from hxcore.contracts.plugin_function import with_shortcuts
from hxcore.contracts.properties import BULK
from hxcore.errors import PluginError, listed, located
from hxcore.evaluation.detail import Detail
from hxcore.hardware.banks import Banks
from hxcore.resolve.notes import Notice
from hxcore.resolve.problem import OperatingCase, Problem
from hxcore.resolve.walls import design_temperature
from hxcore.results.limits import limit_sentence, most_used
from hxcore.results.parts import Diagnosis, Limit, Resistance, State, StreamRating
from hxcore.results.rating import Rating, Views
from hxcore.thermal.curve import StreamCurve
from hxcore.thermal.fluid import PHASES
from hxcore.thermal.ratings import mass_flux, pumping_power
from hxcore.thermal.segments import log_mean
from hxcore.thermal.service import COLD, HOT, STREAMS
from hxcore.thermal.transfer import Factors

Item = TypeVar("Item")


def once(items: Iterable[Item]) -> tuple[Item, ...]:
    return tuple(dict.fromkeys(items))


def rate_cases(problem: Problem, bank: Banks, views: Views) -> Rating:
    return with_cases([rate_case(problem, case, bank, views) for case in problem.cases])


def rate_found(problem: Problem, bank: Banks, views: Views) -> Rating:
    """A design that a search found to meet the study, which its last rating must bear out."""
    rating = rate_cases(problem, bank, views)
    if not rating.feasible:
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
        Notice(warning.code, f"In case {rating.name!r}: {warning.message}")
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
    problem: Problem, case: OperatingCase, bank: Banks, views: Views, factors: Factors | None = None
) -> Rating:
    with located("" if case.name == "base" else f"case {case.name!r}"):
        with with_shortcuts("none"):
            detail = Detail(problem, case, bank, factors)
        used = list(uses(detail))
        warnings, rules = warnings_of(detail, used)
        power = pumping_power(case.service, detail.ratings.pressure_drop)
        cost = cost_of(problem, bank, power) if case.name == "base" else None
        warnings += cost_warnings(cost)
        confidence = None
        if problem.study.uncertainty is not None and problem.job != "simulate":
            confidence, doubts = assess(detail, problem.study.uncertainty)
            warnings += doubts
    service, sections, layers = case.service, bank.sections, detail.layers
    resistance, stations = detail.stations.films.resistance, detail.stations
    area, required = bank.area[0], detail.transfer.required_area[0]
    u_fouled = detail.mean(1 / resistance)
    u_clean = detail.mean(1 / (resistance - layers["hot fouling"] - layers["cold fouling"]))
    approach = (stations.temperature[HOT] - stations.temperature[COLD]).min()
    mean_model = replace(service, model="mean")
    limits = limits_of(detail)
    return Rating(
        feasible=all(limit.met for limit in limits),
        title=problem.study.title,
        name=case.name,
        model=service.model,
        duty=service.duty,
        area=area,
        required_area=required,
        overdesign=area / required - 1 if detail.reachable else None,
        u_clean=u_clean,
        u_fouled=u_fouled,
        lmtd=_terminal_log_mean(detail),
        mtd=service.duty / (u_fouled * required) if detail.reachable else None,
        exchanger=construction(problem, bank),
        hot=_stream(detail, HOT),
        cold=_stream(detail, COLD),
        bare_area=area * (sections.bare_perimeter / sections.perimeter)[0],
        inside_area=area / sections.area_ratio[0],
        u_clean_inside=u_clean * sections.area_ratio[0],
        u_fouled_inside=u_fouled * sections.area_ratio[0],
        surface_efficiency=detail.mean(1 / stations.films.surface_ratio[1 - detail.inner]),
        closest_approach=max(approach, 0.0) if detail.reachable else None,
        allowable_fouling=_allowable_fouling(detail),
        mean_model_error=detail.area_change(mean_model) if service.model == "integral" else None,
        pumping_power=power[0],
        resistances=tuple(
            Resistance(name=name, resistance=share / u_fouled, share=share)
            for name, share in detail.shares.items()
        ),
        controlling_resistance=detail.controlling,
        zones=zones(detail),
        sub_banks=sub_banks(detail),
        limits=limits,
        governing=max(limits, key=most_used, default=None),
        warnings=once([*case.notes.warnings, *problem.notes.warnings, *warnings]),
        assumptions=once([*case.notes.assumptions, *problem.notes.assumptions]),
        sources=once(
            [
                *case.notes.sources,
                *correlation_sources(used),
                *problem.notes.sources,
                *hardware_sources(detail),
                *rules,
            ]
        ),
        cost=cost,
        uncertainty=confidence,
        diagnosis=_diagnosis(limits),
        _detail=detail,
        _views=views,
    )


def _allowable_fouling(detail: Detail) -> float | None:
    """With the films as rated, A = Σ (clean resistance + fouling) dQ/ΔT. Below 0, even a clean
    exchanger falls short."""
    if not detail.reachable or detail.problem.job == "simulate":
        return None
    layers, conductance = detail.layers, detail.stations.conductance
    clean = (conductance * (layers["hot film"] + layers["wall"] + layers["cold film"])).sum()
    return float((detail.bank.area[0] - clean) / conductance.sum())


def _terminal_log_mean(detail: Detail) -> float | None:
    hot, cold = detail.service.streams
    facing = (cold.inlet, cold.outlet) if detail.bank.cocurrent[0] else (cold.outlet, cold.inlet)
    ends = hot.inlet - facing[0], hot.outlet - facing[1]
    if min(ends) <= 0 and detail.reachable:
        # Split co-current streams can pass each other once mixed.
        ends = hot.inlet - cold.outlet, hot.outlet - cold.inlet
    return log_mean(*ends) if min(ends) > 0 else None


def _diagnosis(limits: Sequence[Limit]) -> Diagnosis | None:
    broken = tuple(limit for limit in limits if not limit.met)
    if not broken:
        return None
    message = f"This exchanger falls short: {'; '.join(map(limit_sentence, broken))}."
    if any(limit.used is None for limit in broken):
        fixes = ("counter-current flow", "equal counts of inner and annulus paths")
        message += f" The temperatures would cross in a sub-bank: use {listed(fixes)}."
    return Diagnosis(message=message, limits=broken)


def _stream(detail: Detail, side: int) -> StreamRating:
    stream, transfer, ratings = detail.service.streams[side], detail.transfer, detail.ratings
    fluid, passage = stream.fluid, detail.passage(side)
    flux = mass_flux(detail.service, detail.bank)[side, 0]
    wall = transfer.mean_wall[side, 0]
    thinning = passage.value("thinning")[0]
    return StreamRating(
        fluid=fluid.source.name,
        provider=fluid.source.provider.name,
        channel=passage.channel,
        flow=stream.flow,
        inlet=stream.inlet,
        outlet=stream.outlet,
        extreme_outlet=transfer.extreme_outlet[side, 0],
        pressure=fluid.pressure,
        design_pressure=detail.case.design_pressures[side],
        design_temperature=design_temperature(getattr(detail.case.study, STREAMS[side]), stream),
        pressure_drop=ratings.pressure_drop[side, 0],
        friction_loss=ratings.friction[side, 0],
        fittings_loss=ratings.fittings[side, 0],
        acceleration_loss=ratings.acceleration[side, 0],
        velocity=passage.value("velocity")[0],
        lowest_velocity=flux / transfer.greatest_density[side, 0],
        highest_velocity=flux / transfer.least_density[side, 0],
        reynolds=passage.value("reynolds")[0],
        prandtl=passage.value("prandtl")[0],
        film_coefficient=detail.mean(detail.stations.films.film[side]),
        fouling=transfer.fouling[side, 0],
        wall_temperature=wall,
        extreme_wall_temperature=transfer.extreme_wall[side, 0],
        wall_viscosity=passage.table.at("viscosity", wall) * thinning,
        flow_area=detail.bank.flow_area[side, 0] / detail.bank.paths[side, 0],
        hydraulic_diameter=passage.value("hydraulic_diameter")[0],
        heated_diameter=passage.value("heated_diameter")[0],
        latent_heat=fluid.latent_heat or None,
        inlet_state=_state(fluid, stream.inlet_enthalpy, thinning),
        mean_state=_state(fluid, stream.mean_enthalpy, thinning),
        outlet_state=_state(fluid, stream.outlet_enthalpy, thinning),
    )


def _state(fluid: StreamCurve, enthalpy: float, thinning: float) -> State:
    at = np.array(enthalpy)
    return State(
        temperature=fluid.temperature(at),
        phase=PHASES[int(fluid.phase(at))],
        quality=fluid.quality(at),
        **{name: fluid.mixed(name, at) * (thinning if name == "viscosity" else 1) for name in BULK},
    )
