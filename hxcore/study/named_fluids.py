"""Fluids that a study describes in a table. Each is spelled as a name, for a provider to find."""

from collections.abc import Mapping
from typing import Any, Self

from pydantic import model_validator

from hxcore.errors import InputError, shown
from hxcore.reading import kinds, plausible
from hxcore.reading.quantities import read_quantity
from hxcore.study.base import KeyFault, StudyTable
from hxcore.study.fields import (
    FRACTION,
    choices,
    key,
    measured,
    named,
    number,
    required,
    several,
    table,
    table_or,
    takes,
    text,
)
from hxcore.units import Quantity

TEMPERATURE = measured("80 °C", kinds.TEMPERATURE, plausible.TEMPERATURE)
PRESSURE = measured("3 barg", kinds.PRESSURE, plausible.PRESSURE)
VISCOSITY = measured(
    "6 cP", kinds.VISCOSITY, plausible.PROPERTIES["viscosity"], plausible.KINEMATIC_VISCOSITY
)


def _celsius(temperature: Quantity) -> str:
    return f"{round(temperature.magnitude - 273.15, 4):.7g} °C"


@takes({"type": ["number", "string"]})
def _share(value: Any) -> float | str:
    """A plain number, which the sum shows to be a fraction or a percentage; or "5 %"."""
    if isinstance(value, str) and "%" not in value:
        raise InputError(f'expected a number with no quotes, or "5 %", not {shown(value)}.')
    if isinstance(value, str) or hasattr(value, "units"):
        return f"{100 * read_quantity(value, kinds.FRACTION, allow_zero=True).magnitude:.12g} %"
    return float(number(0, 101)(value))


def _percentages(shares: Mapping[str, Any]) -> dict[str, float]:
    marked = sum(float(share[:-2]) for share in shares.values() if isinstance(share, str))
    bare = sum(share for share in shares.values() if not isinstance(share, str))
    for scale in (100, 1):
        if abs((total := marked + scale * bare) - 100) <= 1 + 1e-9:
            return {
                name: 100 / total * (float(share[:-2]) if isinstance(share, str) else scale * share)
                for name, share in shares.items()
            }
    raise InputError(
        f"they sum to {marked + bare:.6g}, which is not within 1 % of 1 or of 100. "
        "Correct one, or add the component that is missing."
    )


_SHARES = named(_share, "methane = 0.9, ethane = 0.1")


@takes(_SHARES.schema)
def _fractions(value: object) -> Any:
    shares = _SHARES(value)
    _percentages(shares)
    return shares


class Composition(StudyTable):
    """A mixture, spelled "propane 60 mol% butane 40 mol%"."""

    mole_fractions: Any = key(_fractions, "Each component's share. They sum to 1 or to 100.")
    mass_fractions: Any = key(_fractions, "The same by mass, in place of `mole_fractions`.")

    @model_validator(mode="after")
    def _has_one_basis(self) -> Self:
        if (self.mole_fractions is None) == (self.mass_fractions is None):
            raise InputError("give either mole_fractions or mass_fractions.")
        return self

    def spelled(self, inlet: Quantity | None, pressure: float) -> str:
        """The name that providers are asked for; the stream's state is nothing to it."""
        shares = _percentages(self.mole_fractions or self.mass_fractions)
        shares = {name: share for name, share in shares.items() if share > 0}
        basis = "mol" if self.mole_fractions else "wt"
        if len(shares) == 1:
            return next(iter(shares))
        return " ".join(f"{name} {share:.6g} {basis}%" for name, share in shares.items())


class HumidityState(StudyTable):
    """Where a wet gas's humidity was measured."""

    temperature: Quantity | None = key(TEMPERATURE, "Where the humidity was measured.")
    pressure: Quantity | None = key(PRESSURE, "Where the humidity was measured.")


@takes(FRACTION)
def _humidity(value: object) -> Quantity:
    humidity = read_quantity(value, kinds.FRACTION, allow_zero=True)
    if humidity.magnitude > 1:
        raise InputError('a relative humidity runs from 0 to 100 %. Write it as "60 %".')
    return humidity


class WetGas(StudyTable):
    """A gas with water, spelled "air, 60 % RH at 25 °C and 1.01325 bar"."""

    gas: Any = required(table_or(table(Composition), text), "The dry gas.")
    relative_humidity: Quantity | None = key(_humidity, "At the inlet, unless `at` says where.")
    dew_point: Quantity | None = key(TEMPERATURE, "At the stream's pressure, or that of `at`.")
    at: HumidityState | None = key(table(HumidityState), "Where the humidity was measured.")

    @model_validator(mode="after")
    def _has_one_humidity(self) -> Self:
        if (self.relative_humidity is None) == (self.dew_point is None):
            raise InputError("give either its relative_humidity or its dew_point.")
        if self.relative_humidity is not None and self.at and len(self.at.stated()) == 1:
            raise KeyFault(
                "at",
                "needs both the temperature and the pressure at which the humidity holds. "
                "Leave it out for the stream's inlet.",
            )
        return self

    def spelled(self, inlet: Quantity | None, pressure: float) -> str:
        """The name that providers are asked for. Without `at`, the humidity is the inlet's."""
        at = self.at or HumidityState()
        gas = self.gas if isinstance(self.gas, str) else self.gas.spelled(inlet, pressure)
        bar = f"{(pressure if at.pressure is None else at.pressure.magnitude) / 1e5:.10g} bar"
        if self.relative_humidity is None:
            return f"{gas}, dew point {_celsius(self.dew_point)} at {bar}"
        if not self.relative_humidity.magnitude:
            return str(gas)
        temperature = inlet if at.temperature is None else at.temperature
        if temperature is None:
            raise InputError("a relative humidity needs a temperature. Give the inlet's, or `at`.")
        percent = 100 * self.relative_humidity.magnitude
        return f"{gas}, {percent:.6g} % RH at {_celsius(temperature)} and {bar}"


class Petroleum(StudyTable):
    """An oil, spelled "petroleum SG 0.855, 5.5 cSt at 40 °C, 2 cSt at 100 °C, Watson K 11.9"."""

    api_gravity: float | None = key(number(-5, 100), "In degrees API.")
    specific_gravity: float | None = key(number(0.61, 1.16), "In place of `api_gravity`.")
    temperature: Any = key(
        several(TEMPERATURE, repeats=True), "Those of the viscosities; best two or more."
    )
    viscosity: Any = key(several(VISCOSITY, repeats=True), "One for each temperature.")
    watson_k: float | None = key(number(9.5, 13.5), "The characterisation factor, if it is known.")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if (self.api_gravity is None) == (self.specific_gravity is None):
            raise InputError("give either its api_gravity or its specific_gravity.")
        for name in ("viscosity", "temperature"):
            if not 1 <= len(choices(getattr(self, name))) == len(choices(self.viscosity)):
                raise KeyFault(
                    name,
                    "gravity alone does not tell an oil's viscosity. Give one for each "
                    'temperature, best at two or more: temperature = ["40 °C", "100 °C"], '
                    'viscosity = ["46 cSt", "6.8 cSt"].',
                )
        return self

    def spelled(self, inlet: Quantity | None, pressure: float) -> str:
        """The name that providers are asked for; the stream's state is nothing to it."""
        gravity = self.specific_gravity or 141.5 / (131.5 + (self.api_gravity or 0))
        parts = [f"petroleum SG {gravity:.5g}"]
        for temperature, viscosity in zip(
            choices(self.temperature), choices(self.viscosity), strict=True
        ):
            unit = "cSt" if viscosity.check("[length]**2/[time]") else "cP"
            parts.append(f"{viscosity.m_as(unit):.6g} {unit} at {_celsius(temperature)}")
        return ", ".join(parts + [f"Watson K {self.watson_k or 0:g}"] * bool(self.watson_k))


NamedFluid = Composition | WetGas | Petroleum
#: The keys that show which kind of table a fluid is.
KINDS: dict[str, type[NamedFluid]] = {
    **dict.fromkeys(("gas", "relative_humidity", "dew_point"), WetGas),
    **dict.fromkeys(("mole_fractions", "mass_fractions"), Composition),
    **dict.fromkeys(("api_gravity", "specific_gravity", "watson_k"), Petroleum),
}
