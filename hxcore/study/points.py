"""Operating points, as arrays of the keys of a study that change from hour to hour."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from hxcore.errors import InputError, located, shown, suggestion
from hxcore.reading import kinds
from hxcore.reading.column_units import read_column_unit
from hxcore.reading.quantities import read_si
from hxcore.reading.unit_grammar import Unit
from hxcore.study.sweep_headers import column_key
from hxcore.units import Array, magnitude

_KINDS = {
    "flow": kinds.FLOW,
    "inlet": kinds.TEMPERATURE,
    "inlet_quality": kinds.FRACTION,
    "pressure": kinds.PRESSURE,
    "fouling": kinds.FOULING,
}
KEYS = {f"{side}.{name}": kind for side in ("hot", "cold") for name, kind in _KINDS.items()}


class Points(NamedTuple):
    """Flat arrays in SI units, with NaN for a gap."""

    values: dict[str, Array]
    units: dict[str, str]
    shape: tuple[int, ...]
    #: A DataFrame's index, and its columns that are no key.
    labels: Any = None


def read_points(given: Any) -> Points:
    """A mapping from keys to values, or a DataFrame that is headed as a sweep's table is."""
    is_frame = hasattr(given, "columns")
    if not is_frame and hasattr(given, "to_frame"):  # One row of a DataFrame.
        return read_points(given.to_frame().T)
    if not (is_frame or isinstance(given, Mapping)):
        raise InputError(
            f'expected keys such as {{"hot.flow": Quantity(flows, "kg/s")}} or a DataFrame, not '
            f"{shown(given)}."
        )
    values, units, others = {}, {}, []
    for heading, column in given.items():
        key, unit = (heading, "") if heading in KEYS else column_key(str(heading)) or (None, "")
        if key is None and is_frame:
            others.append(heading)
            continue
        if key not in KEYS or key in values:
            fault = "is given twice." if key in KEYS else "is no key of an operating point."
            raise InputError(f"{heading!r} {fault} {suggestion(str(heading), KEYS)}")
        with located(heading):
            values[key], units[key] = _read(column, KEYS[key], unit)
    if is_frame and not values:
        raise InputError("no column names a key. Head one as in 'hot.flow [kg/s]'.")
    try:
        shape = np.broadcast_shapes(*(value.shape for value in values.values()))
    except ValueError:
        shapes = ", ".join(f"{key} {value.shape}" for key, value in values.items())
        raise InputError(f"the shapes do not agree: {shapes}. Give one, or one a point.") from None
    flat = {key: np.broadcast_to(value, shape).ravel() for key, value in values.items()}
    return Points(flat, units, shape, given[others] if is_frame else None)


def _read(value: Any, kind: kinds.Kind, unit_text: str) -> tuple[Array, str]:
    if hasattr(value, "units"):
        # One value stands for all, to be refused as it would be in a study.
        _, si = read_si(type(value)(0.5, value.units), kind)
        return _floats(magnitude(value, si)), si
    unit = read_column_unit(unit_text, kind) if unit_text else None
    if np.ma.is_masked(value):
        value = _floats(value) if value.dtype.kind in "fiu" else value.tolist()
    cells = np.array(value, dtype=object if isinstance(value, list | tuple) else None)
    if cells.dtype.kind in "fiu" and (unit or not kind.unit):
        with np.errstate(all="ignore"):
            si_values = np.vectorize(unit.to_si, otypes=[float])(cells) if unit else cells
        return _floats(si_values), unit.si if unit else ""
    return _read_cells(cells, kind, unit)


def _read_cells(cells: Any, kind: kinds.Kind, unit: Unit | None) -> tuple[Array, str]:
    """One that cannot be read is a gap, unless none can."""
    numbers, found, faults = np.full(cells.shape, np.nan), set(), []
    for place, cell in np.ndenumerate(cells):
        try:
            numbers[place], si = read_si(cell, kind, allow_negative=True, unit=unit)
            found |= {si} if numbers[place] else set()
        except InputError as fault:
            faults += [] if _is_gap(cell) else [fault]
    if faults and np.isnan(numbers).all():
        raise faults[0]
    if len(found) > 1:
        raise InputError("it mixes flows by mass, by volume and by moles. Give one kind.")
    return numbers, found.pop() if found else kind.unit


def _is_gap(cell: Any) -> bool:
    return cell is None or str(cell).strip() in ("nan", "<NA>", "")


def _floats(numbers: Any) -> Array:
    if getattr(numbers, "dtype", None) == np.dtype(object):
        numbers = np.where(np.vectorize(_is_gap, otypes=[bool])(numbers), np.nan, numbers)
    try:
        return np.ma.filled(np.ma.asarray(numbers, dtype=float), np.nan)
    except (TypeError, ValueError):
        raise InputError(f"{shown(numbers)} are not numbers. Give NaN for a gap.") from None
