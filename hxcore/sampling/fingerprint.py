"""Names a run by all that its trials depend on, so that no other run can resume it."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np

from hxcore.contracts.properties import BULK
from hxcore.errors import InputError
from hxcore.evaluation.objectives import objectives_of
from hxcore.fingerprints import digest, plugin_contents
from hxcore.resolve.problem import Problem
from hxcore.search.batch import rate_all
from hxcore.study.study import Study, changed
from hxcore.study.writing import plain_keys

#: What may change between the sittings of one run.
_FREE = ("title", "project", "uncertainty", "search.trials", "search.seed", "search.storage")
_PROBES = 6


def settled_keys(study: Study) -> Study:
    counted = "uncertainty" if study.search.min_confidence else None
    return changed(study, {key: None for key in _FREE if key != counted})


def run_name(study: Study, problem: Problem) -> str:
    """Libraries count by what they give, so that machines with other versions can share a run."""
    parts = [json.dumps(plain_keys(settled_keys(study)), sort_keys=True)]
    # Six digits, so that another machine's rounding is the same run.
    parts += [" ".join(map("{:.6g}".format, np.ravel(values))) for values in _data(problem)]
    if study.exchanger.catalog is not None:
        space = problem.space
        names = [
            pipe.name for pipe in (*space.pipe_choices.inner_pipes, *space.pipe_choices.outer_pipes)
        ]
        metals = [entry.record.name for entry in space.materials]
        parts.append(json.dumps([names, metals, space.material.tolist()]))
    plugins = list(plugin_contents(problem.registry))  # Before a rating changes their state.
    parts.append(" ".join(map("{:.5g}".format, _behaviour(problem))))
    return f"hxcore-{digest([*parts, *plugins])[:16]}"


def _data(problem: Problem) -> Iterator[Any]:
    """What names and files turned out to mean."""
    space = problem.space
    for pipe in (*space.pipe_choices.inner_pipes, *space.pipe_choices.outer_pipes):
        yield pipe.outer_diameter.m_as("m"), pipe.wall.m_as("m"), pipe.price or 0
    for row in space.pipe_choices.rows:
        yield row.tubes, row.fins, row.price or 0, -1 if row.stock is None else row.stock
    if space.pipe_choices.rows:
        yield space.sections.surface.outside_metal, space.sections.surface.height
        yield space.lengths_made @ space.leg_length, space.material, space.outer_material
    for column in (space.sections.wall_conductivity, space.sections.roughness):
        yield np.unique(column)
    for case in problem.cases:
        span = np.linspace(case.service.cold.inlet, case.service.hot.inlet, 41)
        for stream in case.service.streams:
            yield from vars(stream.fouling).values()
            for table in stream.fluid.tables.values():
                yield [table.at(name, span) for name in BULK]


def _behaviour(problem: Problem) -> list[float]:
    """How a few candidates rate. That shows the kernel, and what a plugin reads unseen."""
    space = problem.space
    if not space.candidates:
        return []
    counts = len(space.sections), len(space.legs), len(space.routes)
    section, length, route = (np.linspace(0, n - 1, _PROBES).astype(np.int64) for n in counts)
    banks = space.banks(section, length, route, space.routes.step[route])
    try:
        rated = rate_all(problem, objectives_of(problem), banks)
    except InputError:  # A trial that meets the fault will tell of it.
        return []
    return [*rated.scores.ravel(), *(1 + rated.overdesign.ravel()), *rated.pressure_drop.ravel()]
