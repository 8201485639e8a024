"""What candidates cost to buy and to own, by the study's `[cost]` table."""

import numpy as np

from hxcore import defaults
from hxcore.contracts.checked_cost import checked_cost
from hxcore.contracts.cost import price_of
from hxcore.display import show, significant
from hxcore.errors import InputError, listed, located, suggestion
from hxcore.hardware.banks import Banks
from hxcore.registry import Registry, pick
from hxcore.resolve.equipment import EquipmentValues, by_material
from hxcore.resolve.notes import Notes, Source
from hxcore.resolve.space import Space
from hxcore.study.cost import Cost
from hxcore.study.study import Study
from hxcore.thermal.service import STREAMS, Service
from hxcore.units import Array, Mask

YEAR = 365.25 * 86_400
_ANNUAL_KEYS = {
    "interest": '"10 %"',
    "life": '"10 years"',
    "operating_time": '"8000 h"',
    "pump_efficiency": '"70 %"',
}
_ANNUAL_PRICES = ("electricity", "utility")


def resolve_costing(
    study: Study, registry: Registry, space: Space, design_pressure: float, notes: Notes
) -> "Costing | None":
    if study.cost is None:
        return None
    return Costing(study.cost, registry, space, design_pressure, notes)


def missing_costs(registry: Registry) -> InputError:
    models = listed((repr(entry.name) for entry in registry.cost_models), "or")
    return InputError(f"cost: missing, and it is needed. Add [cost], with model = {models}.")


class Costing:
    """Money is in plain numbers, of `currency`. Running costs are those of the base case."""

    def __init__(
        self,
        table: Cost,
        registry: Registry,
        space: Space,
        design_pressure: float,
        notes: Notes,
    ) -> None:
        self.table, self.space, self.design_pressure = table, space, design_pressure
        with located("cost.model"):
            self.entry = pick(registry.cost_models, table.model, "cost model")
        model = self.model = self.entry.record
        notes.sources.append(
            Source.of("cost", model.name, self.entry.origin, model.source, model.basis)
        )
        known = [*model.prices, *_ANNUAL_PRICES]
        for name in table.prices.keys() - set(known):
            raise InputError(
                f"cost.prices.{name}: {model.name!r} reads no such price. {suggestion(name, known)}"
            )
        self.currency = table.currency or model.currency or ""
        if not self.currency and space.pipe_choices.rows and not table.prices:
            notes.assume("cost.currency", "that of the list of sections")
        elif not self.currency:
            raise InputError('cost.currency: missing. Name that of your prices, such as "EUR".')
        self._basis = [f"{model.name}: {model.basis}" if model.basis else model.name]
        self._factor = self._escalation(notes) * self._exchange()
        stated = [getattr(table, key) for key in (*_ANNUAL_KEYS, "utility")]
        stated += map(table.prices.get, _ANNUAL_PRICES)
        self.is_annual = any(key is not None for key in stated)
        if table.installation_factor:
            self._basis.append(f"installed at {table.installation_factor:g} times that")
        if self.is_annual:
            self._read_annual(notes)
        self.basis = "; ".join(self._basis)

    def require_section_prices(self) -> None:
        """With none, a search would rate every candidate before it found that none has a cost."""
        if not (self.entry.origin.built_in and self.model.name == defaults.SECTION_COSTS):
            return
        if all(row.price is None for row in self.space.pipe_choices.rows):
            raise InputError(
                f"cost.model: {self.model.name!r} sums a list's prices, and no section of this "
                "study has one. Give exchanger.sections a list with a price column, or choose "
                "another model."
            )

    def _escalation(self, notes: Notes) -> float:
        own, wanted = self.model.index, self.table.index
        if own is None:
            if wanted is not None:
                raise InputError(
                    f"cost.index: {self.model.name!r} is at today's prices. Leave it out."
                )
            return 1.0
        self._basis.append(f"at CEPCI {wanted or own:g}")
        if wanted is None:
            notes.warn(
                "cost-index",
                f"cost.index is left out, so the capital is at the prices of CEPCI {own:g}, when "
                f"{self.model.name!r} was fitted. Give today's index.",
            )
        return (wanted or own) / own

    def _exchange(self) -> float:
        own, rate = self.model.currency or self.currency, self.table.exchange_rate
        if own.casefold() == self.currency.casefold():
            if rate is not None:
                raise InputError(f"cost.exchange_rate: all is in {own} already. Leave it out.")
            return 1.0
        if rate is None:
            raise InputError(
                f"cost.exchange_rate: missing. {self.model.name!r} is in {own}: give the "
                f"{self.currency} that one {own} buys."
            )
        self._basis.append(f"{rate:g} {self.currency} to the {own}")
        return rate

    def _require_annual(self) -> None:
        table = self.table
        missing = [
            f"{key} = {like}" for key, like in _ANNUAL_KEYS.items() if getattr(table, key) is None
        ]
        if missing:
            raise InputError(f"cost: the annual cost needs your own values for {listed(missing)}.")

    def _read_annual(self, notes: Notes) -> None:
        self._require_annual()
        table = self.table
        interest, years = table.interest.magnitude, table.life.magnitude / YEAR  # type: ignore[union-attr]
        self.recovery = interest / -np.expm1(-years * np.log1p(interest)) if interest else 1 / years
        self._time = float(table.operating_time.magnitude)  # type: ignore[union-attr]
        efficiency = table.pump_efficiency.magnitude  # type: ignore[union-attr]
        self._per_watt = (
            price_of(table.prices, "electricity", "kWh") / 3.6e6 * self._time / efficiency
        )
        if table.utility in STREAMS:
            if not hasattr(table.prices.get("utility"), "units"):
                price_of(table.prices, "utility", "m3")
        elif "utility" in table.prices:
            raise InputError('cost.utility: say which stream that price is for: "hot" or "cold".')
        elif table.utility is None:
            notes.assume("cost.utility", "none")
        self._basis.append(
            f"recovered over {significant(years)} years at {show(interest, 'fraction')}; "
            f"{significant(self._time / 3600, 4)} h a year, pumps "
            f"{show(efficiency, 'fraction')} efficient"
        )

    def capital(self, banks: Banks) -> tuple[dict[str, Array], Mask]:
        """Each item's cost, and where the model holds."""
        items: dict[str, Array] = {}
        inside = np.ones(len(banks), dtype=bool)
        for rows in by_material(self.space, banks):
            some = banks if rows.all() else banks.take(rows)
            values = EquipmentValues(self.space, some, self.design_pressure, self.table.prices)
            equipment = values.equipment()
            found, inside[rows] = checked_cost(self.model, self.entry.origin, equipment)
            for name, cost in found.items():
                items.setdefault(name, np.zeros(len(banks)))[rows] = cost * self._factor
        if factor := self.table.installation_factor:
            extra = (factor - 1) * total_of(items)
            items["installation"] = items.get("installation", 0) + extra
        return items, inside

    def annual(self, capital: Array, service: Service, pumping_power: Array) -> dict[str, Array]:
        self._require_annual()
        items = {
            "capital recovery": self.recovery * capital,
            "pumping": self._per_watt * pumping_power,
        }
        if self.table.utility in STREAMS:
            stream = service.streams[STREAMS.index(self.table.utility)]
            volume = stream.flow / float(
                stream.fluid.mixed("density", np.array(stream.inlet_enthalpy))
            )
            price = self.table.prices["utility"]
            rates = {"1/[mass]": stream.flow, "1/[volume]": volume, "1/[energy]": service.duty}
            used = [rate for dimension, rate in rates.items() if price.check(dimension)]
            if not used:
                raise InputError("cost.prices.utility: give it for a mass, a volume or an energy.")
            items["utility"] = np.full_like(capital, used[0] * price.magnitude * self._time)
        return items


def total_of(items: dict[str, Array]) -> Array:
    return np.sum(list(items.values()), axis=0)  # type: ignore[no-any-return]
