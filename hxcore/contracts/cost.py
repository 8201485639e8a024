"""The record of a cost model, and what it is told about an exchanger."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from hxcore.errors import InputError
from hxcore.reading.fields import settle_name
from hxcore.units import Array, Quantity, magnitude


@dataclass(frozen=True, kw_only=True)
class Equipment:
    """Many candidates of the same materials. Lengths and volumes are of all the straight legs.

    Attributes:
        area: the outside of the inner pipes, fins included.
        bare_area: the same, without the fins.
        hairpins: how many there are in all.
        legs: in each hairpin: 2, or 1 for straight sections.
        tubes: inner pipes in each outer pipe.
        inner_paths: parallel paths of the stream in the inner pipe.
        annulus_paths: parallel paths of the stream in the annulus.
        leg_length: the heated length of one leg.
        inner_pipe_length: of all the inner pipes together.
        outer_pipe_length: of all the outer pipes together.
        inner_pipe_diameter: the outside diameter.
        outer_pipe_diameter: the outside diameter.
        inner_pipe_volume: of metal.
        outer_pipe_volume: of metal.
        fin_volume: of metal.
        inner_pipe_price: the catalog's, for a metre; NaN where it has none.
        outer_pipe_price: the same, for the outer pipe.
        material: of the inner pipe, its fins and its insert.
        density: of that material, if it is known.
        design_pressure: the higher of the two streams', absolute.
        prices: the study's `[cost.prices]`. Read them with `price`.
        insert_volume: of metal within the inner pipes, such as tapes.
        section_price: of one hairpin, from a list of sections; NaN where there is none.
        outer_material: of the outer pipe.
        outer_density: of that material, if it is known.
        surface: the name of each one's enhanced surface; "plain" for none, or for fins alone.
        section: each one's name in a list of sections; "" for none.
        fin_count: on each inner pipe.
    """

    area: Quantity
    bare_area: Quantity
    hairpins: Array
    legs: Array
    tubes: Array
    inner_paths: Array
    annulus_paths: Array
    leg_length: Quantity
    inner_pipe_length: Quantity
    outer_pipe_length: Quantity
    inner_pipe_diameter: Quantity
    outer_pipe_diameter: Quantity
    inner_pipe_volume: Quantity
    outer_pipe_volume: Quantity
    fin_volume: Quantity
    inner_pipe_price: Array
    outer_pipe_price: Array
    material: str
    density: Quantity | None
    design_pressure: Quantity
    prices: Mapping[str, Any] = field(default_factory=dict)
    insert_volume: Quantity = None
    section_price: Array = None  # type: ignore[assignment]
    outer_material: str = ""
    outer_density: Quantity | None = None
    surface: Any = None
    section: Any = None
    fin_count: Array = None  # type: ignore[assignment]

    def __post_init__(self) -> None:
        """What is left out is as for plain pipes of one material, from no list."""
        usual = {"section_price": math.nan, "surface": "plain", "section": "", "fin_count": 0.0}
        left_out: dict[str, Any] = {
            name: np.full(np.shape(self.hairpins), value)[()]
            for name, value in usual.items()
            if getattr(self, name) is None
        }
        if self.insert_volume is None:
            left_out["insert_volume"] = 0 * self.fin_volume
        if not self.outer_material:
            left_out |= {"outer_material": self.material, "outer_density": self.density}
        for name, value in left_out.items():
            object.__setattr__(self, name, value)

    def price(self, name: str, per: str | None = None) -> float:
        """A price from the study's `[cost.prices]`.

        One that is missing, or per something else, is an `InputError` that asks for it.

        Args:
            name: the price's key.
            per: a unit such as "kg"; None for the price of one item.
        """
        return price_of(self.prices, name, per)


def price_of(prices: Mapping[str, Any], name: str, per: str | None) -> float:
    form = f'"<price> /{per}"' if per else "<price of one>"
    given = prices.get(name)
    if given is None:
        raise InputError(
            f"cost.prices.{name}: missing, and no price is invented. Under [cost.prices], give "
            f"{name} = {form}."
        )
    try:
        return float(magnitude(given, f"1/({per})") if per else given)
    except TypeError:
        raise InputError(f"cost.prices.{name}: is per the wrong unit. Give {form}.") from None


@dataclass(frozen=True, kw_only=True)
class CostModel:
    """A function from `Equipment` to its cost: an array, or a mapping of items to arrays.

    Attributes:
        name: what a study calls it.
        function: from `Equipment` to plain numbers in `currency`.
        currency: of the result; None where it is that of the study's own prices.
        index: the cost index (CEPCI) at which the result holds; None for today's prices.
        prices: the names that the function reads from `[cost.prices]`.
        valid: a function from the equipment to where the model holds; left out, everywhere.
        basis: what the cost covers, and its range, in a few words.
        source: where it comes from. Results cite it.
    """

    name: str
    function: Callable[[Equipment], Any]
    currency: str | None = None
    index: float | None = None
    prices: Sequence[str] = ()
    valid: Callable[[Equipment], Any] | None = None
    basis: str = ""
    source: str = ""

    def __post_init__(self) -> None:
        settle_name(self, "name")
        if not callable(self.function) or not (self.valid is None or callable(self.valid)):
            raise InputError(
                f"cost model {self.name!r} needs `function` and `valid` as functions of "
                "the equipment."
            )
        if self.index is not None and not (isinstance(self.index, int | float) and self.index > 0):
            raise InputError(f"cost model {self.name!r} needs `index` as a positive number.")
