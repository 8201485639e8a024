"""`[cleaning]`."""

from typing import Self

from pydantic import model_validator

from hxcore.errors import InputError
from hxcore.reading import kinds
from hxcore.reading.plausible import Span
from hxcore.study.base import KeyFault, StudyTable
from hxcore.study.cost import read_price
from hxcore.study.fields import key, like, measured, number, required, takes
from hxcore.units import Quantity

_RUN = measured("1 year", kinds.TIME, Span("a run", 1 / 24, 36_525, "days", 86_400))


@takes(like("0.03 /kWh"))
def _heat_price(value: object) -> Quantity:
    price: Quantity = read_price(value)
    if not (hasattr(price, "check") and price.check("1/[energy]") and price.magnitude > 0):
        raise InputError('give a price above 0 for each unit of energy, such as "0.03 /kWh".')
    return price


class CleaningPlan(StudyTable):
    """How long the exchanger runs between cleanings, where its fouling follows a correlation."""

    every: Quantity = required(_RUN, "The length of a run. Every job holds for its end.")
    cost: float | None = key(number(1e-9, 1e15), "Of one cleaning, lost production included.")
    heat_price: Quantity | None = key(_heat_price, "Of the heat that fouling loses.")

    @model_validator(mode="after")
    def _prices_come_together(self) -> Self:
        if (self.cost is None) != (self.heat_price is None):
            missing = "cost" if self.cost is None else "heat_price"
            raise KeyFault(missing, "missing. The best interval needs both cost and heat_price.")
        return self
