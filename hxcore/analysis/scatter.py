"""How far out a stream's film and friction may be, by its correlations' own account."""

from collections.abc import Sequence

import numpy as np

from hxcore.analysis.ranges import Use
from hxcore.evaluation.solved_case import SolvedCase
from hxcore.thermal.service import STREAMS
from hxcore.units import Array


def stream_scatter(
    solved: SolvedCase, used: Sequence[Use], side: int, of: str
) -> tuple[float, bool]:
    """Of the "film" or the "friction", and whether every correlation states one.

    Each point counts by its share of that film's resistance, or of that friction.
    """
    stations, is_film = solved.stations, of == "film"
    walls = stations.films.walls(stations.temperature)[side]
    scatter = np.zeros(len(walls))
    for use in used:
        unit, at = use.correlation.unit, use.points
        if at is not None and use.side == side and unit == ("W/(m^2*K)" if is_film else "Pa/m"):
            scatter[at] = use.correlation.scatter(use.passage.flow(walls[at]), len(at))
            if is_film:
                scatter[at] = _with_vapour(use, scatter[at], stations.films.film[side, at])
    parts = solved.layers[f"{STREAMS[side]} film"] if is_film else solved.gradients.value[side]
    weights = np.nan_to_num(stations.conductance * parts if is_film else solved.weights * parts)
    mean = np.nansum(weights * scatter) / weights.sum() if weights.any() else 0.0
    return float(mean), not np.isnan(scatter).any()


def _with_vapour(use: Use, scatter: Array, film: Array) -> Array:
    """A mixture's film holds its vapour's resistance, which has a scatter of its own."""
    passage = use.passage
    share = np.minimum(np.nan_to_num(passage.vapour_resistance()) * film, 1.0)
    if not share.any():
        return scatter
    ((_, correlations, _),) = passage.correlations("mixture")
    own = correlations[0].scatter(passage.flow(passage.value("temperature")), len(film))
    return (1 - share) * scatter + share * own  # type: ignore[no-any-return]
