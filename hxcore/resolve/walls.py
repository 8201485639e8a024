"""The design conditions, and the screening check of a space's walls against them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from hxcore.display import show
from hxcore.errors import InputError
from hxcore.hardware.strength import UNKNOWN_STRENGTH, Wall, wall_utilisation
from hxcore.resolve.corrosion import TEMPERATURE_MARGIN
from hxcore.resolve.notes import Notes
from hxcore.resolve.space import Space
from hxcore.study.exchanger import Exchanger
from hxcore.study.stream import Stream
from hxcore.thermal.service import BalancedStream
from hxcore.units import ATMOSPHERE, Array, Integers, Mask, magnitude
from hxcore.wording import hold


def design_temperature(given: Stream, stream: BalancedStream) -> float:
    if given.design_temperature is not None:
        return float(given.design_temperature.magnitude)
    return float(max(stream.inlet, stream.outlet)) + TEMPERATURE_MARGIN


def check_design_temperature(
    side: str, given: Stream, stream: BalancedStream, notes: Notes
) -> None:
    """Note one that is assumed for a wall check, and refuse one that the stream exceeds."""
    design, highest = design_temperature(given, stream), max(stream.inlet, stream.outlet)
    if design < highest - 1e-6:
        raise InputError(
            f"{side}.design_temperature: {show(design, 'temperature')} is below the stream's own "
            f"{show(highest, 'temperature')}. Give the highest that the metal is to bear."
        )
    has_pressure = given.pressure is not None or given.design_pressure is not None
    if given.design_temperature is None and has_pressure:
        notes.assume(f"{side}.design_temperature", hold(design, "temperature"))


def with_wall_check(
    space: Space, exchanger: Exchanger, pressures: Sequence[float], temperatures: Sequence[float]
) -> Space:
    """`pressures`, absolute, and `temperatures` are the hot and the cold stream's for design."""
    sections, materials = space.sections, [entry.record for entry in space.materials]
    moduli = (each.elastic_modulus for each in materials)
    modulus = np.array([np.inf if each is None else magnitude(each, "Pa") for each in moduli])
    corrosion: Any = exchanger._corrosion if space.corrosion is None else space.corrosion

    def wall(outside: Array, bore: Array, of: Integers, allowance: Array, heat: float) -> Wall:
        stress = np.array([each._stress_at(heat) for each in materials])
        return Wall(outside, (outside - bore) / 2, allowance, stress[of], modulus[of])

    def is_beyond(heat: float) -> Mask:
        return np.array([each._is_beyond(heat) for each in materials])

    # The inner pipe has a stream on each side of it.
    inner = wall(
        sections.inner_outside, sections.inner_bore, space.material, corrosion[0], max(temperatures)
    )
    inner = inner._replace(thickness=inner.thickness * sections.surface.wall_factor)
    utilisations = []
    for tube, annulus in ((0, 1), (1, 0)):
        outer = wall(
            sections.outer_outside, sections.outer_bore, space.outer_material, corrosion[1],
            temperatures[annulus],
        )  # fmt: skip
        gauge = pressures[tube] - ATMOSPHERE, pressures[annulus] - ATMOSPHERE
        beyond = is_beyond(max(temperatures))[space.material]
        beyond |= is_beyond(temperatures[annulus])[space.outer_material]
        utilisations.append(
            np.where(beyond, UNKNOWN_STRENGTH, wall_utilisation(*gauge, inner, outer))
        )
    return replace(space, sections=replace(sections, wall_utilisation=np.stack(utilisations)))
