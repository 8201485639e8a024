"""The rating kernel: arrays of candidates in, arrays of ratings out."""

import numpy as np

from hxcore.columns import total
from hxcore.hardware.banks import Banks
from hxcore.thermal.area_errors import area_errors
from hxcore.thermal.duty_split import Guess
from hxcore.thermal.pressure_drop import Ratings, add_pressure_drops
from hxcore.thermal.pressure_profile import settle
from hxcore.thermal.segments import is_pinched
from hxcore.thermal.service import Service
from hxcore.thermal.transfer import Factors, Solution, solve_under_profile
from hxcore.units import Array, Integers


def rate(service: Service, banks: Banks, factors: Factors | None = None) -> Ratings:
    return add_pressure_drops(service, banks, solve(service, banks, factors).transfer)


def solve(
    service: Service,
    banks: Banks,
    factors: Factors | None = None,
    points: int = 2,
    cutoff: Array | None = None,
) -> Solution:
    """Rate heat transfer and friction. `points` is the fewest stations in a zone.

    A candidate that proves to need more area than its `cutoff` may be rated as needing no end. So
    is one whose own drop brings its temperatures together.
    """
    solution = _solve(service, banks, factors or Factors.none(len(banks)), points, cutoff)
    if service.spreads:
        wanted = solution.transfer.required_area <= (np.inf if cutoff is None else cutoff)
        stations = solution.stations and solution.stations.take(wanted[solution.stations.row])
        hopeful = Solution(solution.transfer, stations or None, None)
        solution.transfer.errors = area_errors(service, service.spreads, banks, hopeful, solve)
    return solution


def _solve(
    service: Service, banks: Banks, given: Factors, points: int, cutoff: Array | None
) -> Solution:
    if not service.falling or service.fall is not None:
        return solve_under_profile(service, banks, given, points=points, cutoff=cutoff)

    memory = Guess.unknown(banks)

    def solve_rows(some: Service, rows: Integers) -> tuple[Service, Solution]:
        own = memory.take(rows)
        solution = solve_under_profile(
            some, banks.take(rows), given.take(rows), points=points, memory=own
        )
        for kept, new in zip(vars(memory).values(), vars(own).values(), strict=True):
            kept[:, rows] = new
        return some, solution

    banks.counted  # noqa: B018  The profile needs the installed length: ask before any work.
    transfer, stations, gradients = vars(
        settle(service, banks, solve_rows, cutoff).solution
    ).values()
    if stations is None:
        return Solution(transfer, None, None)
    pinched = total(stations.row, is_pinched(service, stations), len(banks)) > 0
    transfer.required_area[pinched] = np.inf
    kept = ~pinched[stations.row]
    if not kept.any():
        return Solution(transfer, None, None)
    return Solution(transfer, stations.take(kept), gradients.take(kept))
