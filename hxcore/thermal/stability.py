"""Whether parallel paths keep their shares of a stream, by Ledinegg's criterion.

Where a path's pressure drop falls as its flow rises, a path that slows goes on slowing. So one
path is simulated at less and at more than its flow, with both inlets and the other flow held.
"""

from dataclasses import replace

import numpy as np

from hxcore.thermal.fluid import LIQUID
from hxcore.thermal.pressure_drop import Ratings, mass_flux, mean_value
from hxcore.thermal.ratings import rate
from hxcore.thermal.service import COLD, HOT, Service
from hxcore.thermal.simulation import simulate
from hxcore.units import Array, Mask

FLOWS = np.array([0.9, 1.1])
#: The drop must rise by more than the simulation's error, or the search would pick that.
LEAST_RISE = 1.02
_AREA_TOLERANCE = 5e-3
#: A liquid's drop goes at least as its flow, and at most as its viscosity. Within this ratio of
#: viscosities along a path, a slower one cannot thicken enough to make up for its lower flow.
_HARMLESS_THICKENING = 4.0
_TURBULENT_FROM = 1e4


def paths_are_stable(service: Service, side: int, ratings: Ratings) -> Mask:
    """Fouled and clean. A single path always is."""
    stable = np.ones(len(ratings), dtype=bool)
    doubtful = np.flatnonzero(
        (ratings.banks.paths[side] > 1) & _may_run_away(service, side, ratings)
    )
    if doubtful.size:
        slower, faster = path_drops(service, side, ratings.take(doubtful))
        stable[doubtful] = (faster > LEAST_RISE * slower).all(axis=0)
    return stable


def _may_run_away(service: Service, side: int, ratings: Ratings) -> Mask | bool:
    """A slower path must grow harder to pass: more vapour, or a thicker liquid."""
    fluid, banks = service.streams[side].fluid, ratings.banks
    if side == COLD or list(fluid.tables) != [LIQUID]:
        return side == COLD and fluid.changes_phase
    transfer, inlet = ratings.transfer, service.hot.inlet
    # Clean, with all its area and less flow, it cools by no more than this.
    fouling_share = (
        transfer.fouling.sum(axis=0) * transfer.film.min(axis=0) * banks.sections.area_ratio
    )
    more = (1 + ratings.overdesign) * (1 + fouling_share) / FLOWS[0]
    coldest = np.maximum(inlet - more * (inlet - transfer.extreme_outlet[HOT]), service.cold.inlet)
    thinnest, thickest = fluid.tables[LIQUID].ranges("viscosity", coldest, inlet + 0 * coldest)
    diameter = mean_value(service, side, banks, "hydraulic_diameter")
    slow = mass_flux(service, banks)[side] * diameter / thickest < _TURBULENT_FROM
    return slow & (thickest > _HARMLESS_THICKENING**fluid.flow_index * thinnest)  # type: ignore[no-any-return]


def path_drops(service: Service, side: int, ratings: Ratings) -> Array:
    """The drop of a path in the sub-bank where the other stream enters.

    It is by flow, then fouled or clean, then candidate. A stream that runs through several
    sub-banks is taken to meet the other as in one, and each boiling point to stay as stated.
    """
    shape = len(FLOWS), 2, len(ratings)
    flow, clean, candidate = np.indices(shape).reshape(3, -1)
    whole, fouling = ratings.banks.take(candidate), ratings.transfer.fouling[:, candidate]
    parts = np.where(whole.series == side, 1, whole.sub_banks)
    paths = whole.paths.min(axis=0)
    # The balance sees one sub-bank; correlations see the flow in each of the other stream's paths.
    seen = np.ones((2, len(whole)))
    seen[1 - side] = paths / whole.paths[1 - side]
    banks = replace(
        whole,
        inner_paths=paths,
        annulus_paths=paths,
        hairpins=whole.counted // parts,
        flow_factor=seen,
    )
    shares = {side: FLOWS[flow] / parts, 1 - side: 1.0}
    hot, cold = (
        replace(stream, flow=stream.flow * shares[n], stated_fouling=fouling[n] * (1 - clean))
        for n, stream in enumerate(service.streams)
    )
    one = replace(
        service, streams=(hot, cold), local_pressure=False, fall=None, coarseness=20, spreads=None
    )
    found = simulate(one, banks, tolerance=_AREA_TOLERANCE)
    return rate(found, banks).pressure_drop[side].reshape(shape)  # type: ignore[no-any-return]
