"""Builds a stream's curve from its provider, once, so that a rating asks the provider nothing."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hxcore.contracts.checked_fluid import CheckedFluid
from hxcore.contracts.curve_rows import CurveRows
from hxcore.contracts.properties import BULK, Saturation
from hxcore.thermal.curve import StreamCurve, TwoPhaseRange
from hxcore.thermal.fluid import GAS, LIQUID, SATURATION_GAP, PhaseTable, boiling_range
from hxcore.thermal.tabulation import tabulate
from hxcore.units import Array, quantity

#: Of the heat over a glide, at least this share is taken as latent, however coarse the curve.
_LEAST_LATENT_SHARE = 0.1

#: How far a curve goes on past its span, K, as a stream may where a boiling point shifts.
_BEYOND = 30.0

_Columns = dict[str, Array]


def build_curve(
    source: CheckedFluid,
    pressure: float,
    saturation: Saturation | None,
    phases: Sequence[int],
    span: tuple[float, float],
    exact: Sequence[float],
) -> StreamCurve:
    """The curve of one phase or of both over a `span` of temperature, with `exact` as points."""
    data_range = source.temperatures(pressure)
    rows = source.heat_curve(pressure) if len(phases) > 1 else None
    two_phase = None
    if rows is not None:
        two_phase = _gliding(rows)
        saturation = _with_ends(saturation, rows)
        if rows.boiling_range[0] is None:
            data_range = max(data_range[0], rows.temperature[0]), data_range[1]
    elif len(phases) > 1 and saturation is not None:
        latent = float(saturation.latent_heat.magnitude)  # type: ignore[union-attr]
        both = np.array([0.0, 1.0])
        boiling = np.full(2, boiling_range(saturation)[0])
        two_phase = TwoPhaseRange(latent * both, boiling, both, latent)

    boundaries = dict(zip((LIQUID, GAS), boiling_range(saturation), strict=True))
    columns: dict[int, _Columns] = {}
    for phase in phases:
        # Wet air is never all liquid, and a condenser's curve may never be all vapour.
        if two_phase is None or 0 < boundaries[phase] < np.inf:
            limits = data_range, boundaries[phase], span
            columns[phase] = _one_phase(source, pressure, phase, *limits, exact, two_phase)
    parts = list(columns.values())
    if rows is not None and two_phase is not None:
        glide = {"temperature": two_phase.temperature, "enthalpy": two_phase.enthalpy}
        inner = slice(int(LIQUID in columns), -1 if GAS in columns else None)
        parts.insert(int(LIQUID in columns), {key: glide[key][inner] for key in glide})
    temperatures, enthalpies = _straight_on(parts, span)
    tables = {phase: PhaseTable(own, pressure) for phase, own in columns.items()}
    if rows is not None:
        tables = {phase: _over_glide(tables.get(phase), rows, phase, pressure) for phase in phases}
    return StreamCurve(
        source, pressure, saturation, data_range, temperatures, enthalpies, tables, two_phase,
        source.flow_index(),
    )  # fmt: skip


def _gliding(rows: CurveRows) -> TwoPhaseRange:
    part = rows.two_phase
    temperature, quality = rows.temperature[part], rows.quality[part]
    enthalpy = rows.enthalpy[part] - rows.enthalpy[part][0]
    liquid, vapour = (phase["heat_capacity"][part] for phase in (rows.liquid, rows.vapour))
    sensible = np.trapezoid(quality * vapour + (1 - quality) * liquid, temperature)
    latent = max(enthalpy[-1] - sensible, _LEAST_LATENT_SHARE * enthalpy[-1])
    latent = min(latent / max(np.ptp(quality), 1e-9), 3e6)
    return TwoPhaseRange(enthalpy, temperature, quality, float(latent), rows.surface_tension)


def _with_ends(saturation: Saturation | None, rows: CurveRows) -> Saturation:
    """The record with the curve's own bubble and dew points, so that the two agree exactly."""
    bubble, dew = rows.boiling_range
    return replace(
        saturation or Saturation(temperature=None),
        temperature=bubble and quantity(bubble, "K"),
        dew_temperature=quantity(dew or np.inf, "K"),
    )


def _one_phase(
    source: CheckedFluid,
    pressure: float,
    phase: int,
    data_range: tuple[float, float],
    boundary: float,
    span: tuple[float, float],
    exact: Sequence[float],
    two_phase: TwoPhaseRange | None,
) -> _Columns:
    floor, ceiling = data_range
    if phase == LIQUID:
        ceiling = min(ceiling, boundary - SATURATION_GAP)
    else:
        floor = max(floor, boundary + SATURATION_GAP)
        ceiling = max(ceiling, floor)
    low, high = (min(max(end, floor), ceiling) for end in span)
    columns = tabulate(source, pressure, low, high, exact)
    if phase == LIQUID and span[0] < low < high:
        columns = _extended(columns, span[0], thickens=True)
    end = -1 if phase == LIQUID else 0
    if two_phase or abs(boundary - columns["temperature"][end]) < 2 * SATURATION_GAP:
        columns = _extended(columns, boundary)
        datum = two_phase.enthalpy[-1] if two_phase and phase == GAS else 0.0
        columns["enthalpy"] += datum - columns["enthalpy"][end]
    return columns


def _straight_on(parts: list[_Columns], span: tuple[float, float]) -> tuple[Array, Array]:
    """The parts as one curve, which goes on beyond the span."""
    temperature, enthalpy = (
        np.concatenate([part[name] for part in parts]) for name in ("temperature", "enthalpy")
    )
    slopes = np.diff(enthalpy) / np.maximum(np.diff(temperature), SATURATION_GAP)
    first, last = (parts[end].get("heat_capacity", slopes)[end] for end in (0, -1))
    below, above = min(temperature[0], span[0]) - _BEYOND, max(temperature[-1], span[1]) + _BEYOND
    lowest = enthalpy[0] + first * (below - temperature[0])
    highest = enthalpy[-1] + last * (above - temperature[-1])
    return np.hstack([below, temperature, above]), np.hstack([lowest, enthalpy, highest])


def _over_glide(
    alone: PhaseTable | None, rows: CurveRows, phase: int, pressure: float
) -> PhaseTable:
    """A phase's table, carried through the range in which the other phase is with it."""
    own = rows.liquid if phase == LIQUID else rows.vapour
    columns = {name: own[name][rows.two_phase] for name in BULK}
    columns["temperature"] = rows.temperature[rows.two_phase]
    if alone is None:
        return PhaseTable(columns, pressure)
    if "speed_of_sound" in alone.columns and phase == GAS:
        # Scaled from the dew point's as √(p/ρ), since a curve does not give it.
        ratio = alone.columns["density"][0] / columns["density"]
        columns["speed_of_sound"] = alone.columns["speed_of_sound"][0] * np.sqrt(ratio)
    for name, column in columns.items():
        pair = (alone.columns[name], column[1:]), (column[:-1], alone.columns[name])
        columns[name] = np.concatenate(pair[phase == GAS])
    return PhaseTable(columns, pressure)


def _extended(columns: _Columns, to: float, thickens: bool = False) -> _Columns:
    """A table with one more row, which holds the properties of the nearest."""
    temperature = columns["temperature"]
    end = 0 if to < temperature[0] else -1
    row = {name: column[end] for name, column in columns.items()}
    row["temperature"] = to
    row["enthalpy"] += row["heat_capacity"] * (to - temperature[end])
    if thickens:
        # Holding the viscosity at a cold wall would flatter the film: go on as ln μ against 1/T.
        slope = np.log(row["viscosity"] / columns["viscosity"][1]) / np.diff(-1 / temperature)[0]
        row["viscosity"] *= np.exp(np.clip(slope * (1 / to - 1 / temperature[0]), 0, 10))
    place = 0 if end == 0 else len(temperature)
    return {name: np.insert(column, place, row[name]) for name, column in columns.items()}
