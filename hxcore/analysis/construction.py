"""A candidate as something to build."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from hxcore import defaults
from hxcore.contracts.checked_surface import CheckedSurface
from hxcore.evaluation.objectives import UNKNOWN
from hxcore.evaluation.solved_case import SolvedCase
from hxcore.hardware.banks import Banks
from hxcore.registry import named
from hxcore.resolve.costing import total_of
from hxcore.resolve.fixed_exchanger import fixed_exchanger, repointed
from hxcore.resolve.notes import Source
from hxcore.resolve.problem import Problem
from hxcore.results.parts import Alternative, Construction, FinSize, SurfaceChoice
from hxcore.search.batch import RatedBatch

_COUNTS_AND_ROUTE = (
    "hairpins",
    "inner_stream",
    "inner_paths",
    "annulus_paths",
    "direction",
    "legs",
)


def construction(problem: Problem, banks: Banks, row: int = 0) -> Construction:
    space, sections, surface = problem.space, banks.sections, banks.sections.surface
    number = sections.number[row]
    (inner, outer), listing = space.pipes(number), space.row(number)
    material, outer_material = space.materials_of(number)
    count = int(surface.fin_count[row])
    fins = FinSize(count=count, height=surface.height[row], thickness=surface.fin_thickness[row])
    others = [s for s in surface.choices[surface.choice[row]] if s.record.name != defaults.FINS]
    exchanger = problem.study.exchanger
    listed = inner.material and named(problem.registry.materials, inner.material)
    keys = repointed(fixed_exchanger(problem, banks, row), problem)
    built = Construction(
        inner_pipe=inner.name,
        outer_pipe=outer.name,
        leg_length=banks.leg_length[row],
        **{key: keys[key] for key in _COUNTS_AND_ROUTE},
        tubes=int(sections.tubes[row]),
        fins=fins if count else None,
        material=material.name,
        inner_pipe_outside=sections.inner_outside[row],
        inner_pipe_bore=sections.inner_bore[row],
        outer_pipe_outside=sections.outer_outside[row],
        outer_pipe_bore=sections.outer_bore[row],
        nozzle_diameter=sections.nozzle_diameter[row]
        or np.sqrt(4 / np.pi * sections.annulus_area[row]),
        wall_conductivity=sections.wall_conductivity[row],
        roughness=sections.roughness[row],
        outer_material=outer_material.name,
        outer_roughness=sections.outer_roughness[row],
        section=listing.name if listing else None,
        surface=_surface_choice(others[0]) if others else None,
        _material_is_known=bool(
            exchanger.material or listed or exchanger.wall_conductivity is None
        ),
    )
    object.__setattr__(built, "_study_keys", keys)
    return built


def _surface_choice(surface: CheckedSurface) -> SurfaceChoice:
    values = surface.values.items()
    return SurfaceChoice(
        name=surface.record.name,
        parameters={name: float(getattr(value, "magnitude", value)) for name, value in values},
        units={
            name: f"{value.units:~C}" if hasattr(value, "units") else "" for name, value in values
        },
    )


def alternative(
    problem: Problem, rated: RatedBatch, row: int, *, scored: bool = True
) -> Alternative:
    """Unless `scored`, the batch's scores are not those of the study's objectives."""
    costs = {}
    if costing := problem.costing:
        capital = total_of(costing.capital(rated.banks.take(np.array([row])))[0])
        costs["capital_cost"] = capital[0]
        if costing.is_annual:
            annual = costing.annual(capital, problem.cases[0].service, rated.pumping_power[[row]])
            costs["annual_cost"] = total_of(annual)[0]
    priced: dict[str, Any] = {name: float(c) for name, c in costs.items() if np.isfinite(c)}
    return Alternative(
        exchanger=construction(problem, rated.banks, row),
        area=rated.banks.area[row],
        overdesign=rated.overdesign[0, row],
        hot_pressure_drop=rated.pressure_drop[0, 0, row],
        cold_pressure_drop=rated.pressure_drop[0, 1, row],
        pumping_power=rated.pumping_power[row],
        hairpins=int(rated.banks.counted[row]),
        values={
            entry.name: float(score)
            for entry, score in zip(problem.goals.objectives, rated.scores[:, row], strict=True)
            if score < UNKNOWN
        }
        if scored
        else {},
        _banks=rated.banks.take(np.array([row])),
        **priced,
    )


def hardware_sources(solved: SolvedCase) -> Iterator[Source]:
    sections = solved.bank.sections
    for entry in solved.problem.space.materials_of(sections.number[0]):
        yield Source.of("material", entry.name, entry.origin, entry.record.source)
    for each in sections.surface.choices[sections.surface.choice[0]]:
        yield Source.of("surface", each.record.name, each.origin, each.record.source)
