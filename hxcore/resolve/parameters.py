"""Reads the values that a study gives for a record's parameters."""

from collections.abc import Mapping
from typing import Any

from hxcore.contracts.checked_correlation import CheckedCorrelation
from hxcore.contracts.correlation import Correlation
from hxcore.contracts.parameters import bound
from hxcore.errors import InputError, listed, located, suggestion
from hxcore.reading import kinds
from hxcore.reading.quantities import read_quantity
from hxcore.registry import Entry
from hxcore.study.fields import number
from hxcore.units import quantity

_MEASURED = (
    kinds.LENGTH, kinds.AREA, kinds.CONDUCTIVITY, kinds.FOULING, kinds.TIME, kinds.VELOCITY,
    kinds.TEMPERATURE, kinds.STRESS,
)  # fmt: skip


def read_parameters(entry: Entry[Any], given: Mapping[str, Any], naming: str) -> dict[str, Any]:
    """The record's defaults stand in for the rest. `naming` is the key that names it."""
    wanted = entry.record.parameters
    for key in given.keys() - wanted.keys():
        offer = suggestion(key, wanted, f"Its keys are {listed([naming, *wanted])}.")
        raise InputError(f"{key}: {entry.name!r} has no such key. {offer}")
    given = {**entry.record.defaults, **given}
    if missing := [key for key in wanted if key not in given]:
        keys = ", ".join(f"{key} = …" for key in wanted if naming == "name" or key in missing)
        raise InputError(
            f'{listed(missing)}: missing. Write {{ {naming} = "{entry.name}", {keys} }}.'
        )
    values = {}
    for key, unit in wanted.items():
        with located(key):
            values[key] = _read(given[key], unit, is_size=naming == "name")
    return values


def with_values(entry: Entry[Correlation], given: Mapping[str, Any]) -> CheckedCorrelation:
    values = read_parameters(entry, given, "correlation")
    return CheckedCorrelation(bound(entry.record, values), entry.origin)


def _read(value: object, unit: str, *, is_size: bool) -> Any:
    if not unit:
        return number(1e-9 if is_size else -1e9, 1e9)(value)
    si = quantity(1.0, unit).to_base_units()
    alike = (kind for kind in _MEASURED if si.check(quantity(1.0, kind.unit).dimensionality))
    other = kinds.Kind(f"a quantity in {unit}", unit, (unit,))
    return read_quantity(value, next(alike, other), allow_zero=not is_size)
