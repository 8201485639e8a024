"""Tries a cost model on banks of 1 to 60 hairpins, with every price set to 1."""

from dataclasses import dataclass

import numpy as np

from hxcore import defaults
from hxcore.checking.findings import CheckReport
from hxcore.contracts.checked_cost import checked_cost
from hxcore.contracts.cost import CostModel, Equipment
from hxcore.display import show, significant
from hxcore.registry import Entry, Registry
from hxcore.resolve.costing import total_of
from hxcore.units import Array, quantity

_HAIRPINS = np.arange(1.0, 61)


@dataclass(frozen=True, kw_only=True)
class _AtUnitPrices(Equipment):
    def price(self, name: str, per: str | None = None) -> float:
        if name not in self.prices:
            raise KeyError(f"it reads the price {name!r}, which its `prices` does not name")
        return 1.0


def check_cost_model(entry: Entry[CostModel], registry: Registry) -> CheckReport:
    model, report = entry.record, CheckReport("cost model", entry.name)
    report.tell("Basis", model.basis)
    report.tell("Prices", ", ".join(model.prices))
    with report.guarded():
        banks = _banks(model, _HAIRPINS)
        items, inside = checked_cost(model, entry.origin, banks)
        if not inside.any():
            report.warn("range", "no bank of 1 to 60 small steel hairpins lies within its range.")
            return report
        cost, area = total_of(items)[inside], banks.area[inside]
        ends = (f"{significant(cost[end])} for {show(area[end], 'area')}" for end in (0, -1))
        report.tell("Gives", " to ".join(ends) + ", with every price 1" * bool(model.prices))
        alone = [
            total_of(checked_cost(model, entry.origin, _banks(model, count))[0])
            for count in _HAIRPINS[inside, None]
        ]
        if not np.allclose(np.hstack(alone), cost, rtol=1e-9):
            report.fault("arrays", "a bank's cost depends on the others in the same call.")
        if (falls := np.diff(cost) < -0.02 * cost[1:]).any():
            report.warn(
                "implausible",
                f"beyond {show(area[falls.argmax()], 'area')}, one more hairpin costs less. "
                "A search will settle there.",
            )
    return report


def _banks(model: CostModel, hairpins: Array) -> Equipment:
    """NPS 1 in NPS 2, both schedule 40, in series, with 3 m legs."""
    one, length = np.ones_like(hairpins), 6 * hairpins
    area = quantity(np.pi * 0.0334 * length, "m^2")
    return _AtUnitPrices(
        area=area,
        bare_area=area,
        hairpins=hairpins,
        legs=2 * one,
        tubes=one,
        inner_paths=one,
        annulus_paths=one,
        leg_length=quantity(3 * one, "m"),
        inner_pipe_length=quantity(length, "m"),
        outer_pipe_length=quantity(length, "m"),
        inner_pipe_diameter=quantity(0.0334 * one, "m"),
        outer_pipe_diameter=quantity(0.0603 * one, "m"),
        inner_pipe_volume=quantity(319e-6 * length, "m^3"),
        outer_pipe_volume=quantity(693e-6 * length, "m^3"),
        fin_volume=quantity(0 * one, "m^3"),
        inner_pipe_price=one,
        outer_pipe_price=one,
        section_price=one,
        material=defaults.MATERIAL,
        density=quantity(7850.0, "kg/m^3"),
        design_pressure=quantity(1e6, "Pa"),
        prices=dict.fromkeys(model.prices, 1.0),
    )
