"""What the other columns of a fluid table show: several fluids, or a change of phase."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, combinations, groupby

import numpy as np

from hxcore.errors import InputError, listed, shown
from hxcore.reading import kinds
from hxcore.reading.column_units import read_column_unit
from hxcore.reading.columns import Columns
from hxcore.reading.header_words import words_of
from hxcore.reading.headers import Column, key, stated_unit
from hxcore.reading.numbers import plain
from hxcore.units import Array

_NAMES = frozenset(
    words_of("fluid name grade product oil liquid gas medium substance brand coolant material vg")
)
_STRENGTHS = frozenset(words_of("concentration glycol salinity brix wt strength"))
_OTHER_ENTHALPIES = re.compile(r"vap|latent|gas|steam|fg|formation|fusion", re.IGNORECASE)
_VOCABULARY = _NAMES | _STRENGTHS | frozenset(words_of("vapour fraction mass quality enthalpy"))
_ENTHALPY = Column("enthalpy", kinds.LATENT_HEAT)
_FRACTION_SYMBOLS = ("x", "vf", "vfrac", "massvfra", "massvfrac")
HEAT_CURVE = (
    "This is a heat curve, of a stream that changes phase, and a fluid table holds one phase. "
    "Keep the rows of one phase, or add the vapour fraction and each phase's properties."
)


def of_fluid(table: Columns, name: str | None, warnings: list[str]) -> Columns:
    """The named fluid's rows; or all, if the table holds one fluid."""
    others = []
    for header, cells in table.unread:
        distinct = {_label_key(label): label for label in cells.values() if label}
        if len(distinct) > 1 and not is_vapour_fraction(header):
            if name and _label_key(name) in distinct:
                own = [_label_key(label) == _label_key(name) for label in table.labels(cells)]
                table = table.take(np.flatnonzero(own))
            else:
                others.append((header, cells, list(distinct.values())))
        elif name and len(distinct) == 1 and _names_fluids(header):
            ((only, label),) = distinct.items()
            if _label_key(name) not in only and only not in _label_key(name):
                warnings.append(
                    f"the fluid is named {shown(name)}, but column {shown(header)} says "
                    f"{shown(label)}. Check that this is the right table."
                )
    for header, cells, fluids in others:
        labels = table.labels(cells)
        is_named = _names_fluids(header) and len(set(map(_label_key, labels))) > 1
        if is_named or _parts_fluids(labels, table.values["temperature"]):
            cause = f"none is {shown(name)}" if name else "none is chosen"
            where = f"column {shown(header)}" if header else "the table"
            raise InputError(
                f"{where} lists several fluids, {listed(map(shown, fluids[:20]))}, and {cause}. "
                f'Choose one in the study: fluid = {{ file = "...", name = "{fluids[0][:60]}" }}.'
            )
    return table


def _label_key(label: str) -> str:
    return re.sub(r"[\s_-]+", "", plain(label)).casefold()


def _names_fluids(header: str) -> bool:
    words = set(words_of(header, _VOCABULARY))
    if words & _NAMES and words <= _NAMES | {"type", "id", "iso", "trade", "code", "viscosity"}:
        return "viscosity" not in words or "grade" in words
    is_share = words & {"%", "pct", "percent", "fraction"} and not words & {"expansion", "change"}
    bases = _STRENGTHS | {"volume", "mass", "weight", "mol", "mole", "w", "v"}
    return bool(words & {"concentration", "brix", "salinity"} or (is_share and words & bases))


def _parts_fluids(labels: Sequence[str], temperature: Array) -> bool:
    """Whether a column of any header parts the rows into blocks whose temperatures overlap."""
    counts = Counter(labels)
    if not 1 < len(counts) <= 100 or min(counts.values()) < 2:
        return False
    if len(list(groupby(labels))) > len(counts):
        return False
    blocks = np.split(temperature, list(accumulate(counts.values()))[:-1])
    return any(a.min() < b.max() and b.min() < a.max() for a, b in combinations(blocks, 2))


def is_vapour_fraction(header: str) -> bool:
    words = set(words_of(header, _VOCABULARY))
    share = {"fraction", "%", "pct", "percent"} & words
    phase = {"vapour", "gas", "liquid", "dryness", "condensed", "vaporised", "vaporized"} & words
    return bool(share and phase) or "quality" in words or key(header) in _FRACTION_SYMBOLS


def refuse_vapour_fraction(table: Columns) -> None:
    """Refuse a table whose latent heat would be lost."""
    for header, cells in table.unread:
        if is_vapour_fraction(header):
            values = table.numbers(cells)
            values = values[~np.isnan(values)]
            if len(values) and (np.ptp(values) > 0 or 0 < values[0] < 1):
                raise InputError(
                    f"column {shown(header)} runs from {values.min():g} to {values.max():g}. "
                    + HEAT_CURVE
                )


def enthalpy_of(table: Columns, warnings: list[str]) -> Array | None:
    """The table's enthalpy, where it shows more than the heat capacities do.

    The rows are in order of temperature. An enthalpy that contradicts them is refused.
    """
    columns = [(header, cells) for header, cells in table.unread if _is_enthalpy(header)]
    found = [_checked_enthalpy(header, table.numbers(cells), table) for header, cells in columns]
    enthalpy = next((one for one in found if one is not None), None)
    if enthalpy is not None:
        warnings.append(
            "its rows are too far apart for the heat capacities to add up to its enthalpy, so "
            "the enthalpy gives the duty. Add rows where the heat capacity changes fast."
        )
    return enthalpy


def _is_enthalpy(header: str) -> bool:
    words = set(words_of(header, _VOCABULARY))
    symbol = re.match(r"[hH](?:[ _]*[(\[]|[ _,]+(?:k?J|Btu|kcal))", header)
    named = words & {"enthalpy", "enth", "duty"} or {"heat", "load"} <= words
    return bool(symbol or named) and not _OTHER_ENTHALPIES.search(header)


def _checked_enthalpy(header: str, values: Array, table: Columns) -> Array | None:
    known = np.isfinite(values)
    values, table = values[known], table.take(np.flatnonzero(known))
    if len(values) < 2 or not np.ptp(values):
        return None
    capacity, rise = table.values["heat capacity"], np.diff(table.values["temperature"])
    least, most = np.sort([capacity[:-1], capacity[1:]], axis=0) * rise
    steps, implied = np.abs(np.diff(values)), (least + most) / 2
    rounding = next((10.0**-n for n in range(6) if np.allclose(values, values.round(n))), 0.0)
    try:
        size, by_mass = (
            read_column_unit(stated_unit(header, _ENTHALPY), kinds.LATENT_HEAT).size,
            True,
        )
    except InputError:
        # By the mole, or with no unit: its steps must still keep in proportion to the others.
        size, by_mass = float((least / (steps + rounding + 1e-300)).max()), False
    for at in np.flatnonzero((steps - rounding) * size > 1.1 * most)[:1]:
        first, second = sorted(table.row_numbers[at : at + 2])
        raise InputError(
            f"between rows {first} and {second}, column {shown(header)} changes by more than the "
            f"heat capacity accounts for. Add rows there, if it has a peak. Or else: {HEAT_CURVE}"
        )
    if not by_mass:
        size = float(np.median(implied / np.maximum(steps, 1e-300)))
    error = ((np.abs(steps * size - implied) - rounding * size) / implied).max()
    is_usable = by_mass and known.all() and (np.diff(values) > 0).all()
    if error < (0.03 if is_usable else 0.1):
        return None
    if not is_usable or (steps.sum() + rounding) * size < 0.8 * least.sum():
        raise InputError(
            f"column {shown(header)} does not agree with the heat capacities. Check both units; "
            "or the rows are too far apart, so add some where the heat capacity changes fast."
        )
    return values * size
