"""`[cost]` and `[uncertainty]`."""

import re
from typing import Any

from hxcore.errors import InputError, shown
from hxcore.reading import kinds
from hxcore.reading.numbers import plain, split_number
from hxcore.reading.plausible import Span
from hxcore.reading.quantities import read_quantity
from hxcore.study.base import StudyTable
from hxcore.study.fields import (
    FRACTION,
    Reader,
    key,
    like,
    measured,
    named,
    number,
    required,
    table,
    takes,
    text,
    whole,
    word,
)
from hxcore.units import Quantity, magnitude, quantity

_VOLUME = kinds.Kind("a volume", "m^3", ("m³", "gal"))
_PRICED_BY = (kinds.MASS, kinds.LENGTH, kinds.AREA, _VOLUME, kinds.ENERGY)


@takes({"type": "number"}, like("4 /kg"))
def read_price(value: Any) -> Any:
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


@takes(FRACTION)
def _share(value: object) -> Quantity:
    share = read_quantity(value, kinds.FRACTION)
    if not 0.01 <= share.magnitude <= 1:
        raise InputError(f'{100 * share.magnitude:.4g} % cannot be. Give 1 to 100 %, as in "70 %".')
    return share


@takes(like("8000 h"))
def _operating_time(value: object) -> Quantity:
    time = read_quantity(value, kinds.TIME)
    if time.magnitude > 366 * 86_400:
        raise InputError('is more than a year. Give the running time in one, such as "8000 h".')
    return time


@takes(like("10 years"))
def _life(value: object) -> Quantity:
    life = read_quantity(value, kinds.TIME)
    if life.magnitude < 30 * 86_400:
        raise InputError('is under a month. Give the years to recover the capital in: "10 years".')
    return life


def _fraction(what: str, most: float) -> Reader:
    within_span = measured("10 %", kinds.FRACTION, Span(what, 0, most, "%", 0.01), allow_zero=True)
    return Reader(within_span, FRACTION)


_SPREAD = _fraction("a spread", 300)
_KELVINS = measured(
    "2 K", kinds.TEMPERATURE_DIFFERENCE, Span("a spread", 0, 100, "K"), allow_zero=True
)


class Cost(StudyTable):
    """How an exchanger is priced, and what it costs to run."""

    model: str = required(text, "The cost model, which finds the capital cost.")
    currency: str | None = key(text, "That of your prices and of the result.")
    exchange_rate: float | None = key(number(1e-9, 1e9), "Your currency for one of the model's.")
    index: float | None = key(
        number(1, 1e6),
        "Today's Chemical Engineering Plant Cost Index (CEPCI).",
        "a textbook model's own year, with a warning",
    )
    installation_factor: float | None = key(number(1, 100), "Installed cost over purchase cost.")
    interest: Quantity | None = key(
        _fraction("a rate of interest", 200),
        "For a year: i in the capital recovery factor, i / (1 − (1 + i)⁻ⁿ).",
    )
    life: Quantity | None = key(_life, "The time to recover the capital in: n in that factor.")
    operating_time: Quantity | None = key(_operating_time, "The running time in a year.")
    pump_efficiency: Quantity | None = key(_share, "Hydraulic power over electric power.")
    utility: str | None = key(word("hot", "cold", "none"), "The stream that is paid for.")
    prices: dict[str, Any] = key(
        named(read_price, "hairpin = 350"),
        'A number for one item, or `"4 /kg"`. `electricity` is by energy; '
        "`utility` by mass, volume or energy.",
        default_factory=dict,
    )


class Spread(StudyTable):
    """Standard deviations for one stream."""

    flow: Quantity | None = key(_SPREAD, "As a share of the flow.", "0")
    inlet: Quantity | None = key(_KELVINS, "Of the inlet temperature.", "0")
    fouling: Quantity | None = key(_SPREAD, "As a share of the resistance.", "0")
    film: Quantity | None = key(_SPREAD, "As a share of it.", "the correlation's `scatter`")
    friction: Quantity | None = key(_SPREAD, "As a share of it.", "the correlation's `scatter`")


class Uncertainty(StudyTable):
    """What is not known exactly, and how sure the design should be."""

    hot: Spread = key(
        table(Spread), "The hot stream's standard deviations.", default_factory=Spread
    )
    cold: Spread = key(table(Spread), "The cold stream's.", default_factory=Spread)
    hold: str | None = key(
        word("hot", "cold", "duty"),
        "Which outlet, or the duty, must still be reached as flows and inlets vary.",
        "the outlet of the stream whose flow and outlet are both stated",
    )
    confidence: Quantity | None = key(
        _share,
        "How sure you want to be. It is refused if too few samples tell it from 100 %.",
        "90 %",
    )
    samples: int = key(
        whole(20, 10_000),
        "Sets of flows and inlets, by Latin hypercube. Each gets 32 draws of the rest.",
        "128",
        default=128,
    )
    seed: int = key(whole(0, 2**32 - 1), "That of the samples.", "0", default=0)
