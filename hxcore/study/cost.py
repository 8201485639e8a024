"""`[cost]` and `[uncertainty]`."""

import re
from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field

from hxcore.errors import InputError, shown
from hxcore.reading import kinds
from hxcore.reading.numbers import plain, split_number
from hxcore.reading.plausible import Span
from hxcore.reading.quantities import read_quantity
from hxcore.study.base import StudyTable
from hxcore.study.fields import by, measured, number, text, whole, within, word
from hxcore.units import Quantity, magnitude, quantity

_VOLUME = kinds.Kind("a volume", "m^3", ("m³", "gal"))
_PRICED_BY = (kinds.MASS, kinds.LENGTH, kinds.AREA, _VOLUME, kinds.ENERGY)


def _price(value: Any) -> Any:
    """A number for one item, or text such as "0.12 /kWh", which becomes a quantity in 1/J."""
    if not isinstance(value, str) and not hasattr(value, "units"):
        return number(0, 1e15)(value)
    parts = split_number(plain(value)) if isinstance(value, str) else None
    per = parts and re.fullmatch(r"(?:1?/|per )\s*(.+)", parts[1].strip())
    for kind in _PRICED_BY:
        try:
            if parts and per:
                size = read_quantity(per[1] if per[1][0].isdigit() else f"1 {per[1]}", kind)
                amount = parts[0] / size.magnitude
            else:
                amount = float(magnitude(value, f"1/({kind.unit})"))
        except (InputError, TypeError):
            continue
        return quantity(number(0, 1e15)(amount), f"1/({kind.unit})")
    raise InputError(
        f"{shown(value)} is not a price. Give a bare number for one item, or a number for each "
        'unit of mass, length, area, volume or energy, with no currency: "4.5 /kg", "0.12 /kWh".'
    )


def _prices(value: object) -> dict[str, Any]:
    if not isinstance(value, Mapping):
        raise InputError(f"expected a table such as {{ hairpin = 350 }}, not {shown(value)}.")
    return {text(name): within(name, _price, price) for name, price in value.items()}


def _share(value: object) -> Quantity:
    share = read_quantity(value, kinds.FRACTION)
    if not 0.01 <= share.magnitude <= 1:
        raise InputError(f'{100 * share.magnitude:.4g} % cannot be. Give 1 to 100 %, as in "70 %".')
    return share


def _operating_time(value: object) -> Quantity:
    time = read_quantity(value, kinds.TIME)
    if time.magnitude > 366 * 86_400:
        raise InputError('is more than a year. Give the running time in one, such as "8000 h".')
    return time


def _life(value: object) -> Quantity:
    life = read_quantity(value, kinds.TIME)
    if life.magnitude < 30 * 86_400:
        raise InputError('is under a month. Give the years to recover the capital in: "10 years".')
    return life


_INTEREST = measured(kinds.FRACTION, Span("a rate of interest", 0, 200, "%", 0.01), allow_zero=True)
_FRACTION = measured(kinds.FRACTION, Span("a spread", 0, 300, "%", 0.01), allow_zero=True)
_KELVINS = measured(kinds.TEMPERATURE_DIFFERENCE, Span("a spread", 0, 100, "K"), allow_zero=True)


class Cost(StudyTable):
    """How an exchanger is priced, and what it costs to run."""

    model: Annotated[str, by(text)]
    currency: Annotated[str | None, by(text)] = None
    exchange_rate: Annotated[float | None, by(number(1e-9, 1e9))] = None
    index: Annotated[float | None, by(number(1, 1e6))] = None
    installation_factor: Annotated[float | None, by(number(1, 100))] = None
    interest: Annotated[Quantity | None, by(_INTEREST)] = None
    life: Annotated[Quantity | None, by(_life)] = None
    operating_time: Annotated[Quantity | None, by(_operating_time)] = None
    pump_efficiency: Annotated[Quantity | None, by(_share)] = None
    utility: Annotated[str | None, by(word("hot", "cold", "none"))] = None
    prices: Annotated[dict[str, Any], by(_prices)] = Field(default_factory=dict)


class Spread(StudyTable):
    """Standard deviations for one stream. `film` and `friction` replace a correlation's scatter."""

    flow: Annotated[Quantity | None, by(_FRACTION)] = None
    inlet: Annotated[Quantity | None, by(_KELVINS)] = None
    fouling: Annotated[Quantity | None, by(_FRACTION)] = None
    film: Annotated[Quantity | None, by(_FRACTION)] = None
    friction: Annotated[Quantity | None, by(_FRACTION)] = None


class Uncertainty(StudyTable):
    """What is not known exactly, and how sure the design should be."""

    hot: Spread = Field(default_factory=Spread)
    cold: Spread = Field(default_factory=Spread)
    hold: Annotated[str | None, by(word("hot", "cold", "duty"))] = None
    confidence: Annotated[Quantity | None, by(_share)] = None
    samples: Annotated[int, by(whole(20, 10_000))] = 128
    seed: Annotated[int, by(whole(0, 2**32 - 1))] = 0
