"""The textbook model: in each zone, properties at the mean temperatures and one U."""

import numpy as np

from hxcore.columns import runs
from hxcore.hardware.banks import Banks
from hxcore.thermal.segments import Segments, between, oriented
from hxcore.thermal.service import COLD, HOT, Service, at_rows
from hxcore.thermal.stations import FilmSolver, Stations
from hxcore.units import Array, Integers


def closed_form(service: Service, banks: Banks, rows: Integers) -> Segments:
    """The sub-banks of constant capacity rates, less those of a candidate that cannot do the duty.

    The series stream closes the same fraction P₁ = 1 − (1 − P)^(1/p) of its distance from the
    split stream's inlet in each of the p sub-banks.
    """
    owner, sub_bank = runs(banks.sub_banks[rows])
    row = rows[owner]
    count, series = banks.sub_banks[row], banks.series[row]
    service = service.take(row)
    inlets = service.by_stream("inlet")
    changes = service.by_stream("outlet") - inlets
    effectiveness = np.minimum(np.abs(changes) / (inlets[HOT] - inlets[COLD]), 1 - 1e-15)
    effectiveness = np.where(series == HOT, *effectiveness)
    decay = np.log1p(-effectiveness) / count
    # An isothermal series stream has P = 0, and gives every sub-bank the same share.
    moves = effectiveness > 0
    safe = np.where(moves, effectiveness, 1)
    share = np.where(moves, -np.expm1(decay) / safe * np.exp(decay * sub_bank), 1 / count)
    before = np.where(moves, -np.expm1(decay * sub_bank) / safe, sub_bank / count)

    in_series = series == np.array([[HOT], [COLD]])
    done = oriented(
        in_series * before, np.where(in_series, before + share, share * count), banks.cocurrent[row]
    )
    temperature = inlets + changes * done
    enthalpy = np.empty_like(temperature)
    phase = np.empty((2, len(row)), dtype=np.int64)
    for side, stream in enumerate(service.streams):
        phase[side] = stream.fluid.phase(stream.mean_enthalpy)
        if stream.fluid.changes_phase:
            change = stream.outlet_enthalpy - stream.inlet_enthalpy
            enthalpy[:, side] = stream.inlet_enthalpy + change * done[:, side]
        else:
            enthalpy[:, side] = stream.fluid.enthalpy(temperature[:, side])
    crossed = (temperature[:, HOT] <= temperature[:, COLD]).any(axis=0)
    segments = Segments(row, sub_bank, 0 * row, share * service.duty, phase, enthalpy, temperature)
    return segments.take(~np.isin(row, row[crossed]))


def rate_at_means(
    service: Service, segments: Segments, films: FilmSolver, points: int = 2, *, whole: bool = False
) -> Stations:
    """Stations at equal steps of area along each segment, all with the films of its mean state.

    With `whole`, that is the mean state of the whole exchanger.
    """
    if whole:
        rows, first, source = np.unique(segments.row, return_index=True, return_inverse=True)
        phase = segments.phase[:, first]
        means = at_rows(service.by_stream("mean_enthalpy"), rows) + 0.0 * rows
    else:
        rows, phase, source = segments.row, segments.phase, np.arange(len(segments))
        means = _zone_means(service, segments)
    segment, step = runs(np.full(len(segments), points))
    position = step / (points - 1)
    fraction, _ = segments.spaced(segment, position)
    weight = np.where((step == 0) | (step == points - 1), 0.5, 1.0) / (points - 1)
    return Stations(
        row=segments.row[segment],
        sub_bank=segments.sub_bank[segment],
        position=2 * segments.zone[segment] + position,
        conductance=weight * (segments.duty / segments.log_mean)[segment],
        phase=segments.phase[:, segment],
        enthalpy=between(segments.enthalpy, segment, fraction),
        temperature=between(segments.temperature, segment, fraction),
        rated_enthalpy=means[:, source[segment]],
        films=films(rows, phase, means).take(source[segment]),
    )


def _zone_means(service: Service, segments: Segments) -> Array:
    means: Array = segments.enthalpy.mean(axis=0)
    for side, stream in enumerate(service.streams):
        ends = segments.temperature[:, side]
        sensible = np.abs(ends[1] - ends[0]) > 1e-6
        means[side, sensible] = stream.fluid.enthalpy(ends.mean(axis=0)[sensible])
    return means
