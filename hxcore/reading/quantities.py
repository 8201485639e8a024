"""Quantities as people type them, or pass them from Python."""

import math
import re
from contextlib import suppress
from numbers import Real
from typing import Any

import pint

from hxcore.errors import InputError, listed, shown
from hxcore.reading import kinds
from hxcore.reading.kinds import Kind
from hxcore.reading.numbers import MAX_TEXT_LENGTH, plain, split_number
from hxcore.reading.unit_grammar import Unit, advice, unit_readings
from hxcore.units import Quantity, has_offset, is_in, magnitude, quantity

#: Those who write these mark thousands with a comma. Inches are left out: all the world uses them.
_US_UNIT = re.compile(
    r"(?<![a-z])(?:[mk]*(?:lb[ms]?|btuh?)|mbh|pph|pounds?|(?:us ?)?(?:gal(?:lons?)?|gp[mhd])|bbl"
    r"|barrels?|bp[dh]|[as]?cf[mhd]|scf|psi[agd]?|ft|feet|fp[sm]|(?:deg)?f)(?![a-z])",
    re.I,
)
_FEET_AND_INCHES = re.compile(
    r"""(?:'|ft\.?|feet|foot)[ -]*(\d.*?) ?(?:"|in\.?|inch(?:es)?)""", re.I
)


def read_quantity(
    value: object, kind: Kind, *, allow_zero: bool = False, allow_negative: bool = False
) -> Quantity:
    """Read text, or a scalar quantity of any Pint registry, as a finite quantity in SI units.

    It must be positive unless the options say otherwise; `allow_negative` allows zero too.
    A flow comes back in kg/s, m³/s or mol/s, and a viscosity in Pa s or m²/s, as it was given.

    >>> read_quantity("3 barg", kinds.PRESSURE).magnitude
    401325.0
    """
    return quantity(*read_si(value, kind, allow_zero=allow_zero, allow_negative=allow_negative))


def read_si(
    value: object,
    kind: Kind,
    *,
    allow_zero: bool = False,
    allow_negative: bool = False,
    unit: Unit | None = None,
    decimal: str = "",
) -> tuple[float, str]:
    """As `read_quantity`, giving a float and its SI unit.

    A table supplies `unit`, for a bare number, and `decimal`, its decimal mark.
    """
    if isinstance(value, pint.facets.plain.PlainQuantity):
        number, si = _from_pint(value, kind)
    elif isinstance(value, str):
        number, si = _from_text(value, kind, unit, decimal)
    elif isinstance(value, Real) and not isinstance(value, bool):
        number, si = _from_bare(_float(value), value, kind, unit)
    else:
        raise InputError(f"{shown(value)} is not {kind.name}. {_example(kind)}")

    if not math.isfinite(number):
        raise InputError(f"{_typed(value)} does not give a finite value. {_example(kind)}")
    if number <= 0 and kind == kinds.TEMPERATURE:
        raise InputError(f"{_typed(value)} is not above absolute zero. Check its sign and unit.")
    if not allow_negative and (number < 0 or (number == 0 and not allow_zero)):
        if kind == kinds.PRESSURE:
            raise InputError(
                f"{_typed(value)} is not above a perfect vacuum. "
                "For a gauge pressure, write barg or psig."
            )
        least = "zero or more" if allow_zero else "more than zero"
        raise InputError(f"{_typed(value)} is too low: give {kind.name} of {least}.")
    return number + 0.0, si


def check_quantity(value: object, kind: Kind, *, allow_zero: bool = False) -> Quantity:
    """As `read_quantity`, but quick where a record's value is already as it should be."""
    if type(value) is Quantity and is_in(value, kind.unit):
        number = getattr(value, "magnitude", None)
        if type(number) is float and 0 < number < math.inf:
            return value
    return read_quantity(value, kind, allow_zero=allow_zero)


def _from_text(text: str, kind: Kind, unit: Unit | None, decimal: str) -> tuple[float, str]:
    if not decimal and _US_UNIT.search(text[:MAX_TEXT_LENGTH]):
        decimal = "."
    parts = split_number(plain(text), decimal) if len(text) <= MAX_TEXT_LENGTH else None
    if parts is None:
        raise InputError(f"{shown(text)} does not start with a number. {_example(kind)}")
    number, rest = parts
    if not rest:
        return _from_bare(number, text, kind, unit)
    if kind == kinds.LENGTH and (match := _FEET_AND_INCHES.fullmatch(rest)):
        inches = split_number(match[1], decimal)
        if inches and not inches[1] and inches[0] < 12:
            return math.copysign(abs(number) * 12 + inches[0], number) * 0.0254, "m"
    first, *others = units = unit_readings(rest, kind)
    if others:
        readings = (f"{one.to_si(number):.6g} {one.si} ({one.label})" for one in units)
        raise InputError(f"{shown(text)} could be {listed(readings, 'or')}. {advice(kind)}")
    return first.to_si(number), first.si


def _from_bare(number: float, typed: object, kind: Kind, unit: Unit | None) -> tuple[float, str]:
    if unit:
        return unit.to_si(number), unit.si
    if kind == kinds.FRACTION and 1 < abs(number) < math.inf:
        raise InputError(
            f"{shown(typed)} could be {number:g} % or {100 * number:g} %. Write it with the % sign."
        )
    # Zero is zero in any unit, except on the scales that have more than one zero.
    if not kind.unit or (number == 0 and kind not in (kinds.TEMPERATURE, kinds.PRESSURE)):
        return number, kind.unit
    if not math.isfinite(number):
        raise InputError(f"{shown(typed)} is not a finite value. {_example(kind)}")
    raise InputError(
        f"{shown(typed)} has no unit. Give {kind.name} in {listed(kind.usual or [kind.unit], 'or')}"
        f', as in "{number:g} {(*kind.usual, kind.unit)[0]}".'
    )


def _from_pint(value: Any, kind: Kind) -> tuple[float, str]:
    if not isinstance(value.magnitude, Real) and getattr(value.magnitude, "shape", None) != ():
        raise InputError(f"{shown(value)} is not a single number. {_example(kind)}")
    if kind == kinds.TEMPERATURE and any(
        name.startswith("delta_") for name, _ in value.unit_items()
    ):
        raise InputError(
            f"{_typed(value)} is a difference, not a temperature. Use degC, degF or K."
        )
    if kind == kinds.TEMPERATURE_DIFFERENCE and has_offset(value):
        raise InputError(
            f"{_typed(value)} is a temperature, not a difference. Use delta_degC, delta_degF or K."
        )
    if any(re.fullmatch("[a-z]*barrel", name) for name, _ in value.unit_items()):
        raise InputError(
            f"{_typed(value)} is in Pint's barrels, of 31.5 gallons. For those of 42, write "
            'oil_bbl, or give text: "1000 bbl/day".'
        )
    for si in (kind.unit, *kind.other_units):
        with suppress(TypeError, OverflowError):
            return _float(magnitude(value, si)), si
    if kind == kinds.FOULING:
        with suppress(TypeError, OverflowError):
            coefficient = _float(magnitude(value, kinds.FILM_COEFFICIENT.unit))
            return Unit(kind.unit, reciprocal=True).to_si(coefficient), kind.unit
    raise InputError(f"{_typed(value)} is not {kind.name}. {advice(kind)}")


def _float(number: Any) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf


def _typed(value: object) -> str:
    return f"{value:~P}" if isinstance(value, pint.facets.plain.PlainQuantity) else shown(value)


def _example(kind: Kind) -> str:
    return f'Write one number and its unit, as in "{kind.typical:g} {(*kind.usual, kind.unit)[0]}".'
