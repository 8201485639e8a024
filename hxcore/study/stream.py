"""`[hot]` and `[cold]`."""

import re
from collections.abc import Callable, Mapping
from typing import Annotated, Any, Self

from pydantic import PrivateAttr, model_validator

from hxcore.errors import InputError, suggestion
from hxcore.reading import kinds, plausible
from hxcore.reading.quantities import read_quantity
from hxcore.reading.text import TABLE_SUFFIXES
from hxcore.study.base import KeyFault, StudyTable
from hxcore.study.fields import Range, Reader, by, measured, number, or_range, several, text, word
from hxcore.study.files import TableFile
from hxcore.study.named_fluids import KINDS, NamedFluid
from hxcore.units import Quantity

PROPERTY_KEYS = ("density", "heat_capacity", "viscosity", "conductivity")

_GALLONS = re.compile(r"gal|gp[mhd]|bbl|barrel|bp[dh]", re.IGNORECASE)


_THOUSANDS = re.compile(r"([1-9]\d{0,2}\.\d\d0) ?(?:kg|lbs?|l|nm[3³]) ?/ ?hr?", re.IGNORECASE)
_POWER_OF_SECONDS = re.compile(r"s(?:ec)?(?: ?(?:\^|\*\*) ?\(?(?:n|0?\.\d+)\)?|ⁿ|n\b)")
_CONSISTENCY = kinds.Kind("a consistency", "Pa*s", ("Pa s^n", "mPa s^n"), milli=True, typical=2)
_TEMPERATURE = measured(kinds.TEMPERATURE, plausible.TEMPERATURE)
_PRESSURE = measured(kinds.PRESSURE, plausible.PRESSURE)
_FOULING = measured(kinds.FOULING, plausible.STATED_FOULING, allow_zero=True)
_DROP = measured(kinds.PRESSURE_DIFFERENCE, plausible.PRESSURE_DROP)


def _column(kind: kinds.Kind, key: str, *others: plausible.Span) -> Reader:
    return several(measured(kind, plausible.PROPERTIES[key], *others), repeats=True)


def _consistency(value: object) -> Quantity:
    """Pa sⁿ has no fixed dimension. Its number is that of the viscosity at a shear rate of 1/s."""
    typed = _POWER_OF_SECONDS.sub("s", value) if isinstance(value, str) else value
    found: Quantity = measured(_CONSISTENCY, plausible.PROPERTIES["viscosity"])(typed)
    return found


class PhaseProperties(TableFile):
    """One phase, by constants, by lists against temperature or by a file."""

    temperature: Annotated[Any, by(several(_TEMPERATURE, repeats=True))] = None
    density: Annotated[Any, by(_column(kinds.DENSITY, "density"))] = None
    heat_capacity: Annotated[Any, by(_column(kinds.HEAT_CAPACITY, "heat_capacity"))] = None
    viscosity: Annotated[
        Any, by(_column(kinds.VISCOSITY, "viscosity", plausible.KINEMATIC_VISCOSITY))
    ] = None
    conductivity: Annotated[Any, by(_column(kinds.CONDUCTIVITY, "conductivity"))] = None
    consistency: Annotated[Any, by(several(_consistency, repeats=True))] = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        rows = len(self.temperature) if isinstance(self.temperature, tuple) else 1
        required = list(PROPERTY_KEYS)
        if self.consistency is not None:
            if self.viscosity is not None or not isinstance(self, FluidProperties):
                raise KeyFault("consistency", "stands for a liquid's viscosity. Give one of them.")
            required[required.index("viscosity")] = "consistency"
        for key in ("temperature", *required):
            value = getattr(self, key)
            if self.file and value is not None:
                raise KeyFault(key, "the file gives the properties. Leave this out, or the file.")
            if not self.file and value is None and key in required:
                raise KeyFault(key, f"missing. A fluid needs {', '.join(PROPERTY_KEYS)}.")
            if isinstance(value, tuple) and len(value) != rows:
                raise KeyFault(
                    key,
                    f"has {len(value)} values. Give one, or a `temperature` list of that length.",
                )
        if rows > 1 and len({point.magnitude for point in self.temperature}) < rows:
            raise KeyFault("temperature", "has a value twice. Give each once.")
        return self


class FluidProperties(PhaseProperties):
    """A fluid given in the study. With a latent heat, the properties are the liquid's."""

    name: Annotated[str | None, by(text)] = None
    flow_index: Annotated[float | None, by(number(0.05, 2))] = None
    #: That for which a heat curve's duties hold.
    flow: Annotated[Quantity | None, by(measured(kinds.FLOW, *plausible.FLOWS))] = None
    phase: Annotated[str | None, by(word("liquid", "gas"))] = None
    molar_mass: Annotated[Quantity | None, by(measured(kinds.MOLAR_MASS, plausible.MOLAR_MASS))] = (
        None
    )
    latent_heat: Annotated[
        Quantity | None, by(measured(kinds.LATENT_HEAT, plausible.LATENT_HEAT))
    ] = None
    saturation_temperature: Annotated[Quantity | None, by(_TEMPERATURE)] = None
    vapour: Annotated[PhaseProperties | None, by(PhaseProperties.read)] = None
    surface_tension: Annotated[
        Quantity | None, by(measured(kinds.SURFACE_TENSION, plausible.SURFACE_TENSION))
    ] = None
    critical_pressure: Annotated[Quantity | None, by(_PRESSURE)] = None

    @model_validator(mode="after")
    def _is_a_whole_power_law(self) -> Self:
        if (self.consistency is None) != (self.flow_index is None):
            key = "consistency" if self.consistency is None else "flow_index"
            raise KeyFault(
                key,
                "missing. A power-law liquid needs a flow_index, and a consistency in place "
                "of its viscosity.",
            )
        if self.flow_index is not None and (self.latent_heat is not None or self.phase == "gas"):
            raise KeyFault("flow_index", "a power-law fluid must stay liquid. Leave this out.")
        return self

    @model_validator(mode="after")
    def _changes_phase_completely(self) -> Self:
        needed = ("latent_heat", "saturation_temperature", "vapour")
        if self.latent_heat is not None or self.vapour is not None:
            for key in (key for key in needed if getattr(self, key) is None):
                raise KeyFault(
                    key,
                    "missing. A fluid that changes phase needs latent_heat, "
                    f"saturation_temperature and vapour = {{ {', '.join(PROPERTY_KEYS)} }}.",
                )
        return self


class FoulingFile(TableFile):
    service: Annotated[str, by(text)]


def _flow(value: object) -> Any:
    # Nobody gives a flow to the gram an hour, but many write four thousand as 4.000.
    if isinstance(value, str) and (typed := _THOUSANDS.fullmatch(value.strip())):
        raise InputError(
            f"{value!r} could be {typed[1].replace('.', '')} or {float(typed[1]):g}. "
            "Write the one that is meant."
        )
    return measured(kinds.FLOW, *plausible.FLOWS)(value)


def _fluid(value: object) -> str | FluidProperties | NamedFluid:
    if isinstance(value, NamedFluid):
        return value
    if not isinstance(value, Mapping | StudyTable):
        return text(value)
    for key in value if isinstance(value, Mapping) else ():
        if key in KINDS:
            return KINDS[key].read(value)
    known = [*FluidProperties.model_fields, *KINDS]
    for key in value if isinstance(value, Mapping) else ():
        if key not in known:
            advice = f"Its keys are {', '.join(known)}."
            raise KeyFault(key, f"unknown key. {suggestion(str(key), known, advice)}")
    return FluidProperties.read(value)


def _fouling(value: object) -> Any:
    if isinstance(value, Mapping | StudyTable):
        return FoulingFile.read(value)
    if isinstance(value, str) and value.lower().endswith(TABLE_SUFFIXES):
        raise InputError(
            f'{value!r} is a file. Write fouling = {{ file = "{value}", service = "its name" }}.'
        )
    if isinstance(value, str) and re.match(r"\s*(?!nan\b|inf\b)[^\W\d]", value):
        return text(value)
    return _FOULING(value)


def _quality(value: object) -> Quantity:
    quality = read_quantity(value, kinds.FRACTION, allow_zero=True)
    if quality.magnitude > 1:
        raise InputError("a quality is the vapour's share of the mass. Give 0 to 1.")
    return quality


class Stream(StudyTable):
    """One of the two streams, and its limits.

    A value is text with its unit, such as "80 °C", or a Pint quantity.

    Attributes:
        fluid: a name such as "water"; or a table of properties, a composition, or a file.
        flow: by mass, by volume at the inlet, or as Nm³/h or scfm.
        inlet: the inlet temperature.
        outlet: the outlet temperature. The heat balance finds one flow or outlet that is left out.
        inlet_quality: the vapour's share of the mass, in place of the inlet temperature.
        outlet_quality: the same, in place of the outlet temperature.
        pressure: at the inlet; absolute, unless in barg or psig. Left out, 1 atm.
        saturation_temperature: in place of `pressure`; for a mixture, its dew point.
        design_pressure: for the wall check and the datasheet.
        design_temperature: for the same. Left out, the highest temperature plus 25 K.
        fouling: a resistance, or a service in a fouling table. Left out, none, with a warning.
        max_pressure_drop: of the worst path, fittings included.
        min_velocity: the limit on the lowest velocity in the exchanger.
        max_velocity: the limit on the highest.
        film_coefficient: a value to use in place of the correlation's.
    """

    fluid: Annotated[str | FluidProperties | NamedFluid, by(_fluid)]
    flow: Annotated[Quantity | Range[Quantity] | None, by(or_range(_flow))] = None
    inlet: Annotated[Quantity | None, by(_TEMPERATURE)] = None
    outlet: Annotated[Quantity | Range[Quantity] | None, by(or_range(_TEMPERATURE))] = None
    inlet_quality: Annotated[Quantity | None, by(_quality)] = None
    outlet_quality: Annotated[Quantity | None, by(_quality)] = None
    pressure: Annotated[Quantity | None, by(_PRESSURE)] = None
    saturation_temperature: Annotated[Quantity | None, by(_TEMPERATURE)] = None
    design_pressure: Annotated[Quantity | None, by(_PRESSURE)] = None
    design_temperature: Annotated[Quantity | None, by(_TEMPERATURE)] = None
    fouling: Annotated[Quantity | str | FoulingFile | None, by(_fouling)] = None
    max_pressure_drop: Annotated[Quantity | None, by(_DROP)] = None
    min_velocity: Annotated[
        Quantity | None, by(measured(kinds.VELOCITY, plausible.VELOCITY, allow_zero=True))
    ] = None
    max_velocity: Annotated[Quantity | None, by(measured(kinds.VELOCITY, plausible.VELOCITY))] = (
        None
    )
    film_coefficient: Annotated[
        Quantity | None, by(measured(kinds.FILM_COEFFICIENT, plausible.FILM))
    ] = None

    #: Gallons and barrels measure only liquids, which the flow in SI units no longer shows.
    _flow_in_gallons: bool = PrivateAttr(default=False)
    #: In a case, the base case's flow, which a heat curve's duties are taken to hold for.
    _base_flow: Any = PrivateAttr(default=None)
    #: The key from which the pressure was found, once it has been.
    _pressure_from: str | None = PrivateAttr(default=None)

    @property
    def saturated_key(self) -> str | None:
        """The key whose temperature fixes the pressure, if any does."""
        return next(iter(self._saturated_keys()), None)

    def _saturated_keys(self) -> list[str]:
        keys = ["saturation_temperature"] * (self.saturation_temperature is not None)
        for end in ("inlet", "outlet"):
            if getattr(self, end) is not None and getattr(self, f"{end}_quality") is not None:
                keys.append(end)
        return keys

    @model_validator(mode="wrap")
    @classmethod
    def _note_gallons(cls, given: Any, read: Callable[[Any], Self]) -> Self:
        stream = read(given)
        if isinstance(given, Mapping):
            stream._flow_in_gallons = bool(_GALLONS.search(str(given.get("flow"))))
        return stream

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.inlet is None and self.inlet_quality is None:
            raise KeyFault("inlet", "missing. Give the inlet temperature, or inlet_quality.")
        fixing = ["pressure"] * (self.pressure is not None) + self._saturated_keys()
        if fixing[1:2] == ["saturation_temperature"]:
            raise KeyFault(fixing[1], "stands in place of the pressure. Leave one of the two out.")
        for end in fixing[1:]:
            raise KeyFault(
                f"{end}_quality",
                f"stands in place of the {end} temperature, which the "
                f"{fixing[0].replace('_', ' ')} then fixes. Leave one of the two out.",
            )
        if fixing == ["outlet"] and isinstance(self.outlet, Range):
            raise KeyFault("outlet", "a range cannot fix the pressure. Give one temperature.")
        for low, high in ("min_velocity", "max_velocity"), ("pressure", "design_pressure"):
            least, most = getattr(self, low), getattr(self, high)
            if least is not None and most is not None and least > most:
                raise KeyFault(high, f"is below {low}. Raise it, or lower {low}.")
        return self
