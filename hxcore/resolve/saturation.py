"""Finds a stream's pressure from a temperature at which it is saturated."""

import numpy as np

from hxcore.contracts.checked_fluid import CheckedFluid
from hxcore.contracts.curve_rows import CurveRows
from hxcore.contracts.origin import STUDY
from hxcore.display import show
from hxcore.errors import InputError, located
from hxcore.registry import Registry
from hxcore.resolve.fluids import resolve_fluid
from hxcore.resolve.notes import Notes
from hxcore.study.study import Study, with_stream
from hxcore.thermal.fluid import boiling_range
from hxcore.thermal.service import STREAMS
from hxcore.units import ATMOSPHERE, quantity

_FIRST_TRIES = (ATMOSPHERE, 1e6, 1e4, 3e6, 1e3)
#: d ln p / d ln T of most fluids, by Trouton's rule. It serves for the first step alone.
_USUAL_STEEPNESS = 10.0
_MOST_STEPS = 60


def with_pressures(study: Study, registry: Registry) -> Study:
    """The same study, with a pressure in place of each temperature that stands for one."""
    for side in STREAMS:
        given = getattr(study, side)
        key = given.saturated_key
        if key is None:
            continue
        with located(f"{side}.fluid"):
            source = resolve_fluid(given, registry, study._folder, ATMOSPHERE, Notes())
        stated = getattr(given, f"{key}_quality", None)
        with located(f"{side}.{key}"):
            quality = 1.0 if stated is None else stated.magnitude
            pressure = _pressure(source, getattr(given, key).magnitude, quality)
        stream = given.model_copy(update={key: None, "pressure": quantity(pressure, "Pa")})
        study = with_stream(study, side, stream._with_origin(pressure_from=key))
    return study


def temperature_at(curve: CurveRows, quality: float) -> float | None:
    """Where a mixture has this quality; None if its curve never does."""
    qualities, temperatures = curve.quality[curve.two_phase], curve.temperature[curve.two_phase]
    if not qualities.size or not qualities[0] <= quality <= qualities[-1]:
        return None
    return float(np.interp(quality, np.maximum.accumulate(qualities), temperatures))


def _saturated(source: CheckedFluid, pressure: float, quality: float) -> float | None:
    try:
        saturation = source.saturation(pressure)
        bubble, dew = boiling_range(saturation)
        if saturation and bubble != dew and 0 < quality < 1:
            curve = source.heat_curve(pressure)
            return temperature_at(curve, quality) if curve else None
    except InputError as error:
        if type(error) is not InputError:  # A plugin's fault is not the end of its data.
            raise
        return None
    temperature = dew if quality else bubble
    return temperature if 0 < temperature < np.inf else None


def saturation_pressure(source: CheckedFluid, temperature: float, quality: float) -> float:
    """0 where there is none."""
    try:
        return _pressure(source, temperature, quality) if temperature > 0 else 0.0
    except InputError:
        return 0.0


def _pressure(source: CheckedFluid, temperature: float, quality: float) -> float:
    """By secants in ln p against 1/T. A step to where nothing boils is halved."""
    if source.origin is STUDY:
        raise InputError("the study's own properties hold at one pressure. Give that pressure.")
    tries = ((p, _saturated(source, p, quality)) for p in _FIRST_TRIES)
    pressure, found = next(((p, found) for p, found in tries if found), (0.0, None))
    if found is None:
        raise InputError(
            f"{source.provider.name!r} gives no such boiling point for {source.name}. "
            "Give the stream's pressure."
        )
    slope, share = -_USUAL_STEEPNESS * found, 1.0
    for steps in range(_MOST_STEPS):
        # A curve made from flashes knows its dew point only so well.
        if abs(found - temperature) < (1e-5 if steps < 8 else 0.01):
            return pressure
        step = share * float(np.clip(slope * (1 / temperature - 1 / found), -3, 3))
        next_found = _saturated(source, pressure * np.exp(step), quality)
        if next_found is None or (next_found - found) * step <= 0:
            share /= 2
            continue
        slope, share = step / (1 / next_found - 1 / found), min(2 * share, 1.0)
        pressure, found = float(pressure * np.exp(step)), next_found
    end = "highest" if found < temperature else "lowest"
    raise InputError(
        f"{source.name} is not saturated at {show(temperature, 'temperature')} at any pressure: "
        f"the {end} found is about {show(found, 'temperature')}. Give a temperature between its "
        "triple and critical points, or give the pressure."
    )
