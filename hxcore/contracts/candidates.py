"""What rules and objectives are told about many exchangers at once."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Generic, Protocol, TypeVar

import numpy as np

from hxcore.contracts.cost import price_of
from hxcore.units import Array, Mask, Quantity, quantity

Value = TypeVar("Value")


class Source(Protocol):
    """Works out values in SI units. `path` is their owner's: (), ("hot",) or ("hot", "local")."""

    def value(self, path: tuple[str, ...], name: str) -> Any: ...

    def rerated(self, *, fouling: bool, remixing: bool, friction: str | None) -> Source | None: ...


class _Record:
    """Values are worked out when they are read, and each read is noted."""

    def __init__(self, source: Source, path: tuple[str, ...], read: dict[str, bool]) -> None:
        self._source, self._path = source, path
        #: For each name that was read, whether it has a value for each candidate.
        self._read = read


class _Value(Generic[Value]):
    def __init__(self, unit: str | None = None) -> None:
        self.unit = unit

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, record: _Record, owner: type) -> Value:
        if record is None:
            return self
        value = record._source.value(record._path, self.name)
        is_array = record._read[self.name] = isinstance(value, np.ndarray)
        # A copy, so that a function that works in place cannot alter the rating.
        value = value.copy() if is_array else value
        return value if self.unit is None or value is None else quantity(value, self.unit)  # type: ignore[no-any-return]

    def __set__(self, record: _Record, value: Value) -> None:
        raise AttributeError(f"{self.name} cannot be changed")


class LocalValues(_Record):
    """One stream along the exchangers: a row for each candidate, and a column for each point.

    Every zone's ends are among the points, which are in no order. With two phases, the
    properties and `reynolds` are those of the whole flow taken as liquid.

    Attributes:
        area_share: the share of the area that the point stands for; each row adds up to 1.
        phase: "liquid", "gas" or "two-phase".
        quality: the vapour's share of the mass.
        temperature: of the bulk.
        wall_temperature: of the surface that the stream touches.
        clean_wall_temperature: the same with the fouling taken away, and the films as rated.
        heat_flux: on that surface.
        reynolds: on the hydraulic diameter.
        prandtl: of the bulk.
        density: of the bulk.
        wall_density: at the wall's temperature.
        viscosity: of the bulk.
        wall_viscosity: at the wall's temperature.
    """

    area_share = _Value[Array]()
    phase = _Value[Any]()
    quality = _Value[Array]()
    temperature = _Value[Quantity]("K")
    wall_temperature = _Value[Quantity]("K")
    clean_wall_temperature = _Value[Quantity]("K")
    heat_flux = _Value[Quantity]("W/m^2")
    reynolds = _Value[Array]()
    prandtl = _Value[Array]()
    density = _Value[Quantity]("kg/m^3")
    wall_density = _Value[Quantity]("kg/m^3")
    viscosity = _Value[Quantity]("Pa*s")
    wall_viscosity = _Value[Quantity]("Pa*s")


class StreamValues(_Record):
    """One stream in many exchangers. The first group below has a value for each candidate.

    Attributes:
        pressure_drop: of the worst path.
        velocity: at the mean state.
        lowest_velocity: anywhere.
        highest_velocity: anywhere.
        highest_liquid_velocity: where it is all liquid; 0 if it is nowhere.
        mach: the highest Mach number; 0 with no vapour.
        mass_flux: in one path.
        hydraulic_diameter: of its channel.
        reynolds: at the mean state.
        film_coefficient: the mean over the area.
        film_share: its film's share of the whole resistance.
        film_in_range: whether its film correlations hold everywhere.
        fouling: its resistance.
        extreme_wall_temperature: the hot stream's coldest wall, or the cold stream's hottest.
        extreme_clean_wall_temperature: the same, with the fouling taken away if that is worse.
        paths: in parallel.
        paths_are_stable: whether a path's pressure drop rises with its flow, fouled and clean.
        in_tube: False in the annulus.
        friction: the name of its first friction correlation.
        local: its values from point to point.
        name: "hot" or "cold". This and those below are single values.
        fluid: the fluid's name.
        corrosion_limits: the `CorrosionLimit` rows for that fluid at its strength.
        phases: those of "liquid" and "gas" that it is rated in.
        pressure: at the inlet.
        design_pressure: stated or assumed; absolute.
        inlet: the temperature.
        outlet: the mixed temperature.
        inlet_quality: the vapour's share of the mass at the inlet.
        outlet_quality: the same at the mixed outlet.
        mean_conductivity: at the mean state.
        mean_viscosity: at the mean state; a power-law liquid's consistency.
        boiling_point: a mixture's bubble point. None where it is not known, as are the next three.
        dew_point: at the inlet pressure.
        freezing_point: of the liquid.
        saturation: its `Saturation` at the inlet pressure, half way through a glide; or None.
        max_pressure_drop: its limit.
        film_is_given: whether the study states its film coefficient.
    """

    pressure_drop = _Value[Quantity]("Pa")
    velocity = _Value[Quantity]("m/s")
    lowest_velocity = _Value[Quantity]("m/s")
    highest_velocity = _Value[Quantity]("m/s")
    highest_liquid_velocity = _Value[Quantity]("m/s")
    mach = _Value[Array]()
    mass_flux = _Value[Quantity]("kg/(m^2*s)")
    hydraulic_diameter = _Value[Quantity]("m")
    reynolds = _Value[Array]()
    film_coefficient = _Value[Quantity]("W/(m^2*K)")
    film_share = _Value[Array]()
    film_in_range = _Value[Mask]()
    fouling = _Value[Quantity]("m^2*K/W")
    extreme_wall_temperature = _Value[Quantity]("K")
    extreme_clean_wall_temperature = _Value[Quantity]("K")
    paths = _Value[Array]()
    paths_are_stable = _Value[Mask]()
    in_tube = _Value[Mask]()
    friction = _Value[Any]()

    name = _Value[str]()
    fluid = _Value[str]()
    corrosion_limits = _Value[tuple[Any, ...]]()
    phases = _Value[tuple[str, ...]]()
    pressure = _Value[Quantity]("Pa")
    design_pressure = _Value[Quantity]("Pa")
    inlet = _Value[Quantity]("K")
    outlet = _Value[Quantity]("K")
    inlet_quality = _Value[float]()
    outlet_quality = _Value[float]()
    mean_conductivity = _Value[Quantity]("W/(m*K)")
    mean_viscosity = _Value[Quantity]("Pa*s")
    boiling_point = _Value[Quantity]("K")
    dew_point = _Value[Quantity]("K")
    freezing_point = _Value[Quantity]("K")
    saturation = _Value[Any]()
    max_pressure_drop = _Value[Quantity]("Pa")
    film_is_given = _Value[bool]()

    @property
    def local(self) -> LocalValues:
        return LocalValues(self._source, (*self._path, "local"), self._read)


class Candidates(_Record):
    """Many rated exchangers of one material, in one case. hxcore makes it; plugins read it.

    It has every value of `Equipment`, with the same meaning, and those below. A value is worked
    out when it is read, so a function that reads only the hardware needs no rating, and is fast.

    Attributes:
        inner_stream: "hot" or "cold", for each candidate.
        overdesign: the installed area over the required area, less 1.
        pumping_power: hydraulic, of both streams.
        capital_cost: by the study's `[cost]`, as a plain number; NaN where the model gives none.
        annual_cost: the same, for each year.
        controlling_resistance: the largest, such as "hot film" or "cold fouling".
        metal_temperature: of the inner pipe, as a mean over the area.
        highest_boiling_flux: that the clean cold surface could meet, at any state of both streams.
        hygienic_tube: whether its catalog marks the inner pipe as hygienic.
        relative_price: of the inner pipe's material, or None; a single value, as is the next.
        outer_relative_price: of the outer pipe's.
        duty: a single value.
        hot: the hot stream's values.
        cold: the cold stream's values.
    """

    area = _Value[Quantity]("m^2")
    bare_area = _Value[Quantity]("m^2")
    hairpins = _Value[Array]()
    legs = _Value[Array]()
    tubes = _Value[Array]()
    inner_paths = _Value[Array]()
    annulus_paths = _Value[Array]()
    leg_length = _Value[Quantity]("m")
    inner_pipe_length = _Value[Quantity]("m")
    outer_pipe_length = _Value[Quantity]("m")
    inner_pipe_diameter = _Value[Quantity]("m")
    outer_pipe_diameter = _Value[Quantity]("m")
    inner_pipe_volume = _Value[Quantity]("m^3")
    outer_pipe_volume = _Value[Quantity]("m^3")
    fin_volume = _Value[Quantity]("m^3")
    inner_pipe_price = _Value[Array]()
    outer_pipe_price = _Value[Array]()
    material = _Value[str]()
    density = _Value[Quantity]("kg/m^3")
    outer_material = _Value[str]()
    outer_density = _Value[Quantity]("kg/m^3")
    insert_volume = _Value[Quantity]("m^3")
    section_price = _Value[Array]()
    surface = _Value[Any]()
    section = _Value[Any]()
    fin_count = _Value[Array]()
    design_pressure = _Value[Quantity]("Pa")
    prices = _Value[Mapping[str, Any]]()

    inner_stream = _Value[Any]()
    overdesign = _Value[Array]()
    pumping_power = _Value[Quantity]("W")
    capital_cost = _Value[Array]()
    annual_cost = _Value[Array]()
    controlling_resistance = _Value[Any]()
    metal_temperature = _Value[Quantity]("K")
    highest_boiling_flux = _Value[Quantity]("W/m^2")
    hygienic_tube = _Value[Mask]()
    relative_price = _Value[float | None]()
    outer_relative_price = _Value[float | None]()
    duty = _Value[Quantity]("W")

    def __init__(self, source: Source, read: dict[str, bool] | None = None) -> None:
        super().__init__(source, (), {} if read is None else read)

    @property
    def hot(self) -> StreamValues:
        return StreamValues(self._source, ("hot",), self._read)

    @property
    def cold(self) -> StreamValues:
        return StreamValues(self._source, ("cold",), self._read)

    def price(self, name: str, per: str | None = None) -> float:
        """A price from the study's `[cost.prices]`.

        Args:
            name: its key.
            per: a unit such as "kg"; left out, the price of one item.
        """
        return price_of(self.prices, name, per)

    def rerated(
        self, *, fouling: bool = True, remixing: bool = True, friction: str | None = None
    ) -> Candidates | None:
        """The same exchangers at the same duty, rated another way; None if that cannot be done.

        Args:
            fouling: False rates them clean.
            remixing: False takes each path as one straight leg, whose bends do not mix the flow.
            friction: the name of another friction correlation.
        """
        other = self._source.rerated(fouling=fouling, remixing=remixing, friction=friction)
        return None if other is None else Candidates(other, self._read)


#: The SI unit of each value of `Candidates`; None for a plain one.
CANDIDATE_UNITS = {
    name: value.unit for name, value in vars(Candidates).items() if isinstance(value, _Value)
}
