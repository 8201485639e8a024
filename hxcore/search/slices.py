"""A stream cut into slices, in each of which its state changes little."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hxcore.columns import Columns
from hxcore.thermal.fluid import LIQUID, TWO_PHASE
from hxcore.thermal.segments import LEAST_DIFFERENCE
from hxcore.thermal.service import COLD, HOT, Service
from hxcore.units import Array, Integers, Mask

#: The change of ln μ in a slice, and of quality.
_VISCOSITY_STEP, _QUALITY_STEP = 0.12, 0.08
#: And of the temperature over a glide, K.
_GLIDE_STEP = 4.0
#: Of one phase: up to the mixed outlet, and past it.
_MOST_SLICES = 20, 8
_STEPS = 8
#: Bands of the wall's distance from the stream, as shares of the most that it can be.
_BANDS = np.array([0, 0.04, 0.1, 0.18, 0.28, 0.4, 0.55, 0.7, 0.85, 1])
#: Bands are worth their cost from this ratio of viscosities between the two inlets.
_TELLING_RATIO = 4.0


@dataclass
class Slices(Columns):
    """Each pair on the first axis is the least and the greatest in the slice."""

    phase: Integers
    enthalpy: Array
    temperature: Array
    #: |T − T_wall|, by band: the wall lies in one of them.
    wall_distance: Array
    wall: Array
    #: Past the mixed outlet, where only a part of a split stream goes. These come last.
    beyond: Mask


def slices_of(service: Service, side: int) -> Slices:
    stream, other = service.streams[side], service.streams[1 - side]
    fluid, farthest = stream.fluid, other.inlet + (2 * side - 1) * service.relief
    if service.uses_mean_properties:
        pieces = [(stream.mean_enthalpy, stream.mean_enthalpy, False)]
        farthest = (other.inlet + other.outlet) / 2
    else:
        last = float(fluid.enthalpy(farthest, quality=float(side == COLD)))
        marks = stream.inlet_enthalpy, stream.outlet_enthalpy, last
        pieces = [
            (*piece, bool(beyond))
            for beyond, ends in enumerate(pairwise(marks))
            for piece in _pieces(service, side, min(ends), max(ends), _MOST_SLICES[beyond])
        ]
    enthalpy = np.array(pieces).T[:2]
    temperature = fluid.temperature(enthalpy)
    edges = _BANDS if _wall_matters(service, side) else _BANDS[[0, -1]]
    distance = np.stack([edges[:-1], edges[1:]])[..., None] * np.abs(temperature - farthest).max(0)
    if side == HOT:
        wall = np.maximum(
            temperature[:, None] - distance[::-1], np.minimum(farthest, temperature[0])
        )
    else:
        wall = np.minimum(temperature[:, None] + distance, np.maximum(farthest, temperature[1]))
    beyond = np.array([piece[2] for piece in pieces])
    return Slices(fluid.phase(enthalpy.mean(axis=0)), enthalpy, temperature, distance, wall, beyond)


def _wall_matters(service: Service, side: int) -> bool:
    stream = service.streams[side]
    if service.model == "mean" or stream.fluid.changes_phase:
        return service.model == "integral"
    (table,) = stream.fluid.tables.values()
    thinnest, thickest = table.extremes("viscosity", service.cold.inlet, service.hot.inlet)
    return thickest > _TELLING_RATIO * thinnest


def _pieces(
    service: Service, side: int, low: float, high: float, most: int
) -> Iterator[tuple[float, float]]:
    fluid = service.streams[side].fluid
    boundaries = fluid.breaks
    for start, stop in pairwise([low, *(b for b in boundaries if low < b < high), high]):
        phase = int(fluid.phase((start + stop) / 2))
        if phase == TWO_PHASE:
            change = np.ptp(fluid.quality(np.array([start, stop]))) / _QUALITY_STEP
            change += np.ptp(fluid.temperature(np.array([start, stop]))) / _GLIDE_STEP
        else:
            ends = fluid.temperature(np.array([start, stop]))
            thinnest, thickest = fluid.tables[phase].extremes("viscosity", *ends)
            # A gas's density and conductivity change as fast as its viscosity.
            change = np.log(thickest / thinnest) / _VISCOSITY_STEP * (1 if phase == LIQUID else 2)
        yield from pairwise(np.linspace(start, stop, min(int(change) + 1, most) + 1))


@dataclass
class DrivingForce(Columns):
    """Each slice's heat, and the temperature difference that drives it.

    First axes: counter-current, cocurrent, and in any bank. In a split bank, all that is certain
    is that the other stream is no farther away than at its inlet.
    """

    heat: Array
    widest: Array
    conductance: Array  #: the least ∫ dQ/ΔT


def driving_force(service: Service, side: int, slices: Slices) -> DrivingForce:
    stream, other = service.streams[side], service.streams[1 - side]
    if service.model == "mean":  # A zone at its mean state does not pass through the slices.
        heat = np.full(len(slices), service.duty * service.uses_mean_properties)
        widest = np.full((3, len(slices)), service.hot.inlet - service.cold.inlet)
        return DrivingForce(heat, widest, heat / widest)
    enthalpy = np.linspace(slices.enthalpy[0], slices.enthalpy[1], _STEPS + 1, axis=-1)
    done = np.abs(enthalpy - stream.inlet_enthalpy) * stream.flow / service.duty
    change = (other.outlet_enthalpy - other.inlet_enthalpy) * np.stack([1 - done, done, 0 * done])
    facing, own = (
        other.fluid.temperature(other.inlet_enthalpy + change),
        stream.fluid.temperature(enthalpy),
    )
    hot, cold = (own, facing) if side == HOT else (facing, own)
    widest = np.maximum(hot[..., 1:], hot[..., :-1]) - np.minimum(cold[..., 1:], cold[..., :-1])
    widest, heat = (
        np.maximum(widest + service.relief, LEAST_DIFFERENCE),
        stream.flow * np.diff(enthalpy),
    )
    return DrivingForce(heat.sum(axis=-1), widest.max(axis=-1), (heat / widest).sum(axis=-1))
