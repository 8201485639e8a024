"""The corrosion allowance that the recommended design assumes."""

from dataclasses import replace

import numpy as np

from hxcore import defaults
from hxcore.resolve.notes import Assumption
from hxcore.resolve.problem import Problem
from hxcore.resolve.walls import with_wall_check
from hxcore.wording import hold


def with_allowance(problem: Problem) -> Problem:
    """Pipe of carbon steel must keep its strength when corroded, unless the study says how far.

    Alloys get no allowance, and nor do gauge tubes or those of a bundle, which are replaced.
    """
    space, exchanger = problem.space, problem.study.exchanger
    corrodes = np.array([entry.name in defaults.CORRODING for entry in space.materials])
    choices = space.pipe_choices
    is_gauge = np.array(["BWG" in pipe.name.upper() for pipe in choices.inner_pipes])
    is_pipe = ~is_gauge[choices.inner[space.offer]] & (space.sections.tubes == 1)
    where = np.stack([corrodes[space.material] & is_pipe, corrodes[space.outer_material]])
    if exchanger.corrosion_allowance is not None or not where.any():
        return problem
    space = replace(space, corrosion=defaults.CORROSION_ALLOWANCE * where)
    space = with_wall_check(space, exchanger, problem.design_pressures, problem.design_temperatures)
    allowance = hold(defaults.CORROSION_ALLOWANCE, "diameter")
    inside = np.unique(np.where(space.routes.hot_inside, 0, 1))
    if (space.sections.wall_utilisation[inside] <= 1).any():
        text = f"{allowance} on each wetted face of carbon steel pipe; none on alloys or tubes"
        cases = [replace(c, limits=replace(c.limits, check_wall=True)) for c in problem.cases]
        problem = replace(problem, space=space, cases=cases)
    else:
        text = f"none, as no pipe offered has the wall for the usual {allowance}"
    assumed = [*problem.notes.assumptions, Assumption("exchanger.corrosion_allowance", text)]
    return replace(problem, notes=replace(problem.notes, assumptions=assumed))
