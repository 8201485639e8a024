"""How far a fluid's typical or estimated properties could move the area, and what to measure."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hxcore.display import show
from hxcore.errors import listed
from hxcore.evaluation.solved_case import SolvedCase
from hxcore.resolve.notes import Notice
from hxcore.thermal.fluid import PhaseTable
from hxcore.thermal.pressure_drop import Ratings
from hxcore.thermal.ratings import rate
from hxcore.thermal.service import COLD, HOT

#: Those that bear on a film but not on the heat balance, and which way each is worse.
_WORSE = {"viscosity": 1, "conductivity": -1}


def property_accuracy(solved: SolvedCase, side: int, name: str) -> Iterator[Notice]:
    """Re-rates with the viscosity, and then the conductivity too, at the worse end of its band."""
    fluid = solved.service.streams[side].fluid
    errors = fluid.source.accuracy()
    if not errors or not solved.reachable:
        return
    bands = listed(
        f"{key.replace('_', ' ')} by {show(error, 'fraction', 2)}" for key, error in errors.items()
    )
    text = f"The {name} fluid's properties are typical or estimated. They may be out: {bands}."
    factors: dict[str, float] = {}
    growth: dict[str, float] = {}
    for key in (key for key in _WORSE if key in errors):
        factors[key] = (1 + errors[key]) ** _WORSE[key]
        worse = _rated_with(solved, side, factors)
        more = worse.transfer.required_area[0] / solved.transfer.required_area[0] - 1
        growth[key] = more - sum(growth.values())
    if growth and np.isfinite(more):
        text += f" That could need {show(max(more, 0), 'fraction', 2)} more area"
        drop = worse.pressure_drop[side, 0] / solved.ratings.pressure_drop[side, 0] - 1
        text += f" and {show(drop, 'fraction', 2)} more pressure drop" if drop > 0.05 else ""
        text += ", and the duty moves with the heat capacity" * ("heat_capacity" in errors)
        text += f". Measure the {max(growth, key=growth.__getitem__)} first."
    yield Notice("estimated-property", text)


def _rated_with(solved: SolvedCase, side: int, factors: dict[str, float]) -> Ratings:
    streams = list(solved.service.streams)
    fluid = streams[side].fluid
    tables = {
        phase: PhaseTable(
            {key: column * factors.get(key, 1.0) for key, column in table.columns.items()},
            fluid.pressure,
        )
        for phase, table in fluid.tables.items()
    }
    streams[side] = replace(streams[side], fluid=replace(fluid, tables=tables))
    return rate(replace(solved.service, streams=(streams[HOT], streams[COLD])), solved.bank)
