"""The state that a fluid's rows are for: one phase, one pressure, one column of temperatures."""

import re

import numpy as np

from hxcore.errors import InputError, listed, shown
from hxcore.reading.columns import Columns
from hxcore.reading.header_words import words_of
from hxcore.reading.headers import key
from hxcore.units import Array

_PHASES = {
    "liquid": re.compile(r"(?:sat(?:urated)?|subcooled|compressed)?(?:l|liq|liquid)(?:phase)?"),
    "gas": re.compile(
        r"(?:sat(?:urated)?|superheated)?(?:[vg]|vap|vapou?r|gas|gaseous|steam)(?:phase)?"
    ),
}
#: Pressures this near to each other are one.
_SAME_PRESSURE = 0.03


def of_phase(table: Columns, phase: str | None) -> Columns:
    """The rows of the stated phase, where a column or titles say which each row is."""
    for header, cells in table.unread:
        labels = table.labels(cells)
        found = {
            label: name
            for label in set(labels)
            for name, spelling in _PHASES.items()
            if spelling.fullmatch(key(label)) and (len(label) > 1 or len(set(labels)) < 3)
        }
        phases, where = set(found.values()), f"column {shown(header)}" if header else "the table"
        if phase and phases == set(_PHASES):
            table = table.take(np.flatnonzero([found.get(label) == phase for label in labels]))
        elif len(phases) > 1:
            raise InputError(
                f"{where} has rows of both liquid and gas, and a fluid table holds one phase. "
                'Choose one: fluid = { file = "...", phase = "liquid" }.'
            )
        elif phase and phases - {phase} and re.search("phase|state", header, re.IGNORECASE):
            raise InputError(f"{where} says {phases.pop()}, where {phase} belongs. Correct one.")
    return table


def at_pressure(table: Columns, along: Array, pressure: float | None) -> Columns:
    """The rows for the stream's pressure, where there are several sets.

    In one set the pressure may rise or fall with `along`, but does not go back and forth.
    """
    if "pressure" not in table.values or (table.values["pressure"] == 0).any():
        return table
    own = table.filled("pressure")
    logs = np.log(own[np.lexsort((own, along))])
    if np.abs(np.diff(logs)).sum() - np.ptp(logs) < _SAME_PRESSURE:
        return table
    order = np.argsort(own, kind="stable")
    sets = np.split(order, np.flatnonzero(np.diff(np.log(own[order])) > _SAME_PRESSURE) + 1)
    if len(sets) < 2 or 2 * len(sets) > len(own):
        return table
    for rows in sets:
        if pressure and np.abs(np.log(own[rows] / pressure)).min() < _SAME_PRESSURE:
            return table.take(np.sort(rows))
    each = listed(f"{own[rows].max() / 1e5:.4g}" for rows in sets[:20])
    cause = f", and none for the stream's {pressure / 1e5:.4g} bar" if pressure else ""
    raise InputError(
        f"it has rows for several pressures, {each} bar absolute{cause}. "
        "Keep those of one, or use it in a study whose stream is at one of them."
    )


def refuse_other_temperatures(table: Columns) -> None:
    """Properties that each have their own temperatures would all be read against the first."""
    known = {word for one in table.reading.columns for word in words_of(one.header)}
    known |= {word for one in table.reading.columns for word in words_of(one.column.aliases)}
    known |= {"for", "at", "°c", "°f", "cold", "f", "k", "deg", "heat", "capacity", "density"}
    kelvin = table.values["temperature"]
    scales = kelvin, kelvin - 273.15, 1.8 * kelvin, 1.8 * kelvin - 459.67
    for header, cells in table.unread:
        words = {word for word in words_of(header) if not word.isdigit()}
        if "temperature" not in words or words - known or not header[0].isalpha():
            continue
        values = table.numbers(cells)
        given = np.isfinite(values)
        if len(set(values[given])) > 1 and not any(
            np.allclose(values[given], scale[given], atol=1) for scale in scales
        ):
            raise InputError(
                f"its temperature columns differ: {shown(header)} is not the same as the first. "
                "Give all the properties at one column of temperatures."
            )
