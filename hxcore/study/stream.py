"""`[hot]` and `[cold]`."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple, Self

from pydantic import model_validator

from hxcore.errors import InputError, suggestion
from hxcore.reading import kinds, plausible
from hxcore.reading.quantities import read_quantity
from hxcore.reading.text import TABLE_SUFFIXES
from hxcore.study.base import KeyFault, StudyTable
from hxcore.study.fields import (
    FRACTION,
    TEXT,
    Range,
    key,
    like,
    measured,
    number,
    or_range,
    required,
    several,
    table,
    takes,
    text,
    within,
    word,
)
from hxcore.study.files import TableFile
from hxcore.study.named_fluids import (
    KINDS,
    PRESSURE,
    TEMPERATURE,
    VISCOSITY,
    Composition,
    NamedFluid,
    Petroleum,
    WetGas,
)
from hxcore.units import Quantity

PROPERTY_KEYS = ("density", "heat_capacity", "viscosity", "conductivity")

_GALLONS = re.compile(r"gal|gp[mhd]|bbl|barrel|bp[dh]", re.IGNORECASE)


_THOUSANDS = re.compile(r"([1-9]\d{0,2}\.\d\d0) ?(?:kg|lbs?|l|nm[3³]) ?/ ?hr?", re.IGNORECASE)
_POWER_OF_SECONDS = re.compile(r"s(?:ec)?(?: ?(?:\^|\*\*) ?\(?(?:n|0?\.\d+)\)?|ⁿ|n\b)")
_CONSISTENCY = kinds.Kind("a consistency", "Pa*s", ("Pa s^n", "mPa s^n"), milli=True, typical=2)
_FOULING = measured("0.0002 m2 K/W", kinds.FOULING, plausible.STATED_FOULING, allow_zero=True)
_DROP = measured("70 kPa", kinds.PRESSURE_DIFFERENCE, plausible.PRESSURE_DROP)
_FLOW = measured("4000 kg/h", kinds.FLOW, *plausible.FLOWS)
_IF_NEEDED = "Asked for when a correlation needs it."


def _property(example: str, kind: kinds.Kind, name: str) -> Any:
    one = measured(example, kind, plausible.PROPERTIES[name])
    return key(several(one, repeats=True), "One value, or one for each temperature.")


@takes(like("9 Pa s^n"))
def _consistency(value: object) -> Any:
    """Pa sⁿ has no fixed dimension. Its number is that of the viscosity at a shear rate of 1/s."""
    typed = _POWER_OF_SECONDS.sub("s", value) if isinstance(value, str) else value
    return measured("", _CONSISTENCY, plausible.PROPERTIES["viscosity"])(typed)


class PhaseProperties(TableFile):
    """One phase, by constants, by lists against temperature or by a file."""

    temperature: Any = key(several(TEMPERATURE, repeats=True), "Those at which the lists hold.")
    density: Any = _property("870 kg/m3", kinds.DENSITY, "density")
    heat_capacity: Any = _property("2 kJ/kg K", kinds.HEAT_CAPACITY, "heat_capacity")
    viscosity: Any = key(several(VISCOSITY, repeats=True), "The same; dynamic or kinematic.")
    conductivity: Any = _property("0.13 W/m K", kinds.CONDUCTIVITY, "conductivity")
    consistency: Any = key(
        several(_consistency, repeats=True), "A power-law liquid's, in place of `viscosity`."
    )

    @model_validator(mode="after")
    def _complete(self) -> Self:
        rows = len(self.temperature) if isinstance(self.temperature, tuple) else 1
        needed = list(PROPERTY_KEYS)
        if self.consistency is not None:
            if self.viscosity is not None or not isinstance(self, FluidProperties):
                raise KeyFault("consistency", "stands for a liquid's viscosity. Give one of them.")
            needed[needed.index("viscosity")] = "consistency"
        for name in ("temperature", *needed):
            value = getattr(self, name)
            if self.file and value is not None:
                raise KeyFault(name, "the file gives the properties. Leave this out, or the file.")
            if not self.file and value is None and name in needed:
                raise KeyFault(name, f"missing. A fluid needs {', '.join(PROPERTY_KEYS)}.")
            if isinstance(value, tuple) and len(value) != rows:
                raise KeyFault(
                    name,
                    f"has {len(value)} values. Give one, or a `temperature` list of that length.",
                )
        if rows > 1 and len({point.magnitude for point in self.temperature}) < rows:
            raise KeyFault("temperature", "has a value twice. Give each once.")
        return self


class FluidProperties(PhaseProperties):
    """A fluid given in the study. With a latent heat, the properties are the liquid's."""

    name: str | None = key(text, "For the reports; or which fluid to take from a file of several.")
    flow_index: float | None = key(number(0.05, 2), "A power-law liquid's exponent.")
    flow: Quantity | None = key(_FLOW, "The flow for which a heat curve's duties hold.")
    phase: str | None = key(word("liquid", "gas"), "Its one phase.", "judged from the density")
    molar_mass: Quantity | None = key(
        measured("78 g/mol", kinds.MOLAR_MASS, plausible.MOLAR_MASS), _IF_NEEDED
    )
    latent_heat: Quantity | None = key(
        measured("390 kJ/kg", kinds.LATENT_HEAT, plausible.LATENT_HEAT),
        "With the next two, for a fluid that changes phase. The properties are then the liquid's.",
    )
    saturation_temperature: Quantity | None = key(TEMPERATURE, "Where it changes phase.")
    vapour: PhaseProperties | None = key(table(PhaseProperties), "The vapour's properties.")
    surface_tension: Quantity | None = key(
        measured("20 mN/m", kinds.SURFACE_TENSION, plausible.SURFACE_TENSION), _IF_NEEDED
    )
    critical_pressure: Quantity | None = key(PRESSURE, _IF_NEEDED)

    @model_validator(mode="after")
    def _is_a_whole_power_law(self) -> Self:
        if (self.consistency is None) != (self.flow_index is None):
            name = "consistency" if self.consistency is None else "flow_index"
            raise KeyFault(
                name,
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
            for name in (name for name in needed if getattr(self, name) is None):
                raise KeyFault(
                    name,
                    "missing. A fluid that changes phase needs latent_heat, "
                    f"saturation_temperature and vapour = {{ {', '.join(PROPERTY_KEYS)} }}.",
                )
        return self


class FoulingFile(TableFile):
    """A service in a fouling table's file."""

    service: str = required(text, "The service's name in the table.")


@takes(_FLOW.schema)
def _flow(value: object) -> Any:
    # Nobody gives a flow to the gram an hour, but many write four thousand as 4.000.
    if isinstance(value, str) and (typed := _THOUSANDS.fullmatch(value.strip())):
        raise InputError(
            f"{value!r} could be {typed[1].replace('.', '')} or {float(typed[1]):g}. "
            "Write the one that is meant."
        )
    return _FLOW(value)


@takes(TEXT, *(table(kind).schema for kind in (FluidProperties, Composition, WetGas, Petroleum)))
def _fluid(value: object) -> Any:
    if isinstance(value, NamedFluid):
        return value
    if not isinstance(value, Mapping | StudyTable):
        return text(value)
    for name in value if isinstance(value, Mapping) else ():
        if name in KINDS:
            return KINDS[name].read(value)
    known = [*FluidProperties.model_fields, *KINDS]
    for name in value if isinstance(value, Mapping) else ():
        if name not in known:
            advice = f"Its keys are {', '.join(known)}."
            raise KeyFault(name, f"unknown key. {suggestion(str(name), known, advice)}")
    return FluidProperties.read(value)


@takes(_FOULING.schema, table(FoulingFile).schema, {"type": "object", "required": ["correlation"]})
def _fouling(value: object) -> Any:
    if isinstance(value, Mapping) and "correlation" in value:
        # Only the registry knows a correlation's keys, so they are read when it is resolved.
        stated = {name: each for name, each in value.items() if each is not None}
        return stated | {"correlation": within("correlation", text, value["correlation"])}
    if isinstance(value, Mapping | StudyTable):
        return FoulingFile.read(value)
    if isinstance(value, str) and value.lower().endswith(TABLE_SUFFIXES):
        raise InputError(
            f'{value!r} is a file. Write fouling = {{ file = "{value}", service = "its name" }}.'
        )
    if isinstance(value, str) and re.match(r"\s*(?!nan\b|inf\b)[^\W\d]", value):
        return text(value)
    return _FOULING(value)


@takes(FRACTION)
def _quality(value: object) -> Quantity:
    quality = read_quantity(value, kinds.FRACTION, allow_zero=True)
    if quality.magnitude > 1:
        raise InputError("a quality is the vapour's share of the mass. Give 0 to 1.")
    return quality


class StreamOrigin(NamedTuple):
    #: Gallons and barrels measure only liquids, which the flow in SI units no longer shows.
    flow_in_gallons: bool = False
    #: In a case, the base case's flow, which a heat curve's duties are taken to hold for.
    base_flow: Any = None
    #: The key from which the pressure was found, once it has been.
    pressure_from: str | None = None
    #: A flowsheet found its state, so that no guard against a slip applies.
    is_calculated: bool = False


class Stream(StudyTable):
    """One of the two streams, and its limits.

    A value is text with its unit, such as "80 °C", or a Pint quantity.
    """

    fluid: str | FluidProperties | NamedFluid = required(
        _fluid, 'A name such as `"water"`; or a mixture, an oil, its properties or a file.'
    )
    flow: Quantity | Range[Quantity] | None = key(
        or_range(_flow),
        "By mass, by volume at the inlet, or as Nm³/h or scfm.",
        "from the heat balance",
    )
    inlet: Quantity | None = key(TEMPERATURE, "The inlet temperature. Give this or its quality.")
    outlet: Quantity | Range[Quantity] | None = key(
        or_range(TEMPERATURE), "The outlet temperature.", "from the heat balance"
    )
    inlet_quality: Quantity | None = key(
        _quality, "The vapour's share of the mass, from 0 to 1, in place of `inlet`."
    )
    outlet_quality: Quantity | None = key(_quality, "The same, in place of `outlet`.")
    pressure: Quantity | None = key(
        PRESSURE,
        "Absolute, unless in barg or psig.",
        "1 atm, and checks that rest on the pressure only warn",
    )
    pressure_at: str | None = key(
        word("inlet", "outlet"),
        "Where the pressure or the saturation temperature holds. Often an evaporator's outlet.",
        '`"inlet"`',
    )
    saturation_temperature: Quantity | None = key(
        TEMPERATURE, "In place of `pressure`; for a mixture, its dew point."
    )
    design_pressure: Quantity | None = key(
        PRESSURE,
        "For the wall check and the datasheet.",
        "the highest of 1.1 times a stated `pressure`, 3.5 barg, and a liquid's vapour pressure "
        "at 50 °C (or its critical pressure)",
    )
    design_temperature: Quantity | None = key(
        TEMPERATURE, "For the wall check and the datasheet.", "the highest temperature plus 25 K"
    )
    fouling: Quantity | str | FoulingFile | dict[str, Any] | None = key(
        _fouling,
        "A resistance, a service from `hxcore list fouling` or a file, or `{ correlation, … }`.",
        "0, with a warning",
    )
    max_pressure_drop: Quantity | None = key(
        _DROP,
        "Of the worst path, with its bends and nozzles.",
        "0.7 bar for a liquid, otherwise a tenth of the inlet pressure",
    )
    min_velocity: Quantity | None = key(
        measured("1 m/s", kinds.VELOCITY, plausible.VELOCITY, allow_zero=True),
        "The limit on the lowest velocity anywhere in the exchanger.",
    )
    max_velocity: Quantity | None = key(
        measured("3 m/s", kinds.VELOCITY, plausible.VELOCITY),
        "The limit on the highest velocity.",
        "3 m/s for a liquid, otherwise Mach 0.3",
    )
    film_coefficient: Quantity | None = key(
        measured("8500 W/m2 K", kinds.FILM_COEFFICIENT, plausible.FILM),
        "A value to use in place of the correlation's.",
    )

    _origin: StreamOrigin

    def __init__(self, /, **keys: Any) -> None:
        super().__init__(**keys)
        self._origin = StreamOrigin(bool(_GALLONS.search(str(keys.get("flow")))))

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
