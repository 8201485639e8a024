"""What a correlation is told about a stream."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from copy import copy
from functools import partial
from typing import Any, Generic, Literal, TypeAlias, TypeVar

from hxcore.contracts.properties import Properties, Saturation, saturation_at
from hxcore.units import Array, Quantity, quantity

Channel: TypeAlias = Literal["tube", "annulus"]
Phase: TypeAlias = Literal["liquid", "gas", "two-phase"]
Value = TypeVar("Value")

#: The SI unit of each value of a flow; None for a plain number.
FLOW_UNITS: dict[str, str | None] = {}


class _Value(Generic[Value]):
    def __init__(self, unit: str | None = None) -> None:
        self.unit = unit

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name
        FLOW_UNITS[name] = self.unit

    def __get__(self, flow: Flow, owner: type) -> Value:
        if flow is None:
            return self
        flow._read.add(self.name)
        value = si_value(flow, self.name)
        # A copy, so that a correlation that works in place cannot alter the rating.
        value = value.copy() if getattr(value, "ndim", 0) else value
        return value if self.unit is None else quantity(value, self.unit)  # type: ignore[no-any-return]

    def __set__(self, flow: Flow, value: Value) -> None:
        raise AttributeError(f"flow.{self.name} cannot be changed")


_DERIVED: dict[str, Callable[[Callable[[str], Any]], Any]] = {
    "velocity": lambda of: of("mass_flux") / of("density"),
    "reynolds": lambda of: of("mass_flux") * of("hydraulic_diameter") / of("viscosity"),
    "time": lambda of: 0 * of("density"),
    "flow_index": lambda of: 1.0 + 0 * of("density"),
    "prandtl": lambda of: of("heat_capacity") * of("viscosity") / of("conductivity"),
}


class Flow:
    """One path of one stream, for many candidates at once. Every value is in SI units.

    Where `phase` is "two-phase", the properties, `velocity` and `reynolds` are those of the
    whole flow taken as saturated liquid; `quality` and `saturation` give the rest.

    Attributes:
        mass_flow: of one path, all its tubes together.
        mass_flux: the mass flow over the flow area.
        velocity: the mean over the cross-section.
        hydraulic_diameter: 4 × flow area / wetted perimeter.
        heated_diameter: 4 × flow area / heated perimeter.
        surface_diameter: the inner pipe's bore in a tube, and its outside in an annulus.
        leg_length: the heated length of one leg.
        path_length: the heated length of the whole path.
        nozzle_diameter: the bore of the nozzles.
        roughness: of the wall.
        fin_height: from the pipe to the tip.
        fin_thickness: of one fin.
        temperature: of the bulk.
        wall_temperature: of the surface that the stream touches.
        wall_shear: the shear stress on the wall, by the study's friction correlation.
        pressure: absolute, at the inlet.
        density: at the bulk temperature.
        wall_density: at the wall temperature.
        heat_capacity: at the bulk temperature.
        viscosity: at the bulk temperature.
        wall_viscosity: at the wall temperature.
        conductivity: at the bulk temperature.
        reynolds: on the hydraulic diameter.
        prandtl: at the bulk temperature.
        wall_prandtl: at the wall temperature.
        diameter_ratio: in an annulus, the inner pipe's outside over the bore (times √tubes). In a
            tube, 0.
        path_hairpins: how many hairpins the path runs through.
        legs: in each hairpin: 2, or 1 for straight sections.
        tubes: inner pipes in each outer pipe.
        fin_count: on each inner pipe; 0 in a tube.
        flow_index: n of a power-law liquid, whose viscosities are Metzner and Reed's. Otherwise 1.
        quality: the vapour's share of the mass.
        sensible_share: of a mixture's two-phase heat, the part that cools or warms its vapour.
        vapour_film: the single-phase film of that vapour, were it to flow alone.
        time: since the last cleaning; 0 in a study with no `[cleaning]`.
        channel: "tube" or "annulus", for the whole call.
        phase: "liquid", "gas" or "two-phase", for the whole call.
        heating: whether the stream is being heated.
        saturation: both phases' properties, in two-phase flow.
    """

    mass_flow = _Value[Quantity]("kg/s")
    mass_flux = _Value[Quantity]("kg/(m^2*s)")
    velocity = _Value[Quantity]("m/s")
    hydraulic_diameter = _Value[Quantity]("m")
    heated_diameter = _Value[Quantity]("m")
    surface_diameter = _Value[Quantity]("m")
    leg_length = _Value[Quantity]("m")
    path_length = _Value[Quantity]("m")
    nozzle_diameter = _Value[Quantity]("m")
    roughness = _Value[Quantity]("m")
    fin_height = _Value[Quantity]("m")
    fin_thickness = _Value[Quantity]("m")
    temperature = _Value[Quantity]("K")
    wall_temperature = _Value[Quantity]("K")
    pressure = _Value[Quantity]("Pa")
    density = _Value[Quantity]("kg/m^3")
    wall_density = _Value[Quantity]("kg/m^3")
    wall_shear = _Value[Quantity]("Pa")
    vapour_film = _Value[Quantity]("W/(m^2*K)")
    heat_capacity = _Value[Quantity]("J/(kg*K)")
    viscosity = _Value[Quantity]("Pa*s")
    wall_viscosity = _Value[Quantity]("Pa*s")
    conductivity = _Value[Quantity]("W/(m*K)")
    time = _Value[Quantity]("s")

    reynolds = _Value[Array]()
    prandtl = _Value[Array]()
    wall_prandtl = _Value[Array]()
    diameter_ratio = _Value[Array]()
    path_hairpins = _Value[Array]()
    legs = _Value[Array]()
    tubes = _Value[Array]()
    fin_count = _Value[Array]()
    flow_index = _Value[Array]()
    quality = _Value[Array]()
    sensible_share = _Value[Array]()

    def __init__(
        self,
        *,
        channel: Channel,
        phase: Phase,
        heating: bool,
        figures: Mapping[str, Any],
        properties_at: Callable[[Quantity], Properties] | None = None,
        saturation: Saturation | None = None,
    ) -> None:
        """hxcore makes flows for correlations. In a test, `sample_flow` is easier.

        Args:
            channel: "tube" or "annulus".
            phase: "liquid", "gas" or "two-phase".
            heating: whether the stream is being heated.
            figures: each value's name, with an SI array or a function that makes it. All have one
                shape.
            properties_at: gives the properties at another temperature.
            saturation: both phases' properties, in two-phase flow.
        """
        self.channel = channel
        self.phase = phase
        self.heating = heating
        self.saturation = saturation
        self._values = dict(figures)
        self._properties_at = properties_at
        self._read: set[str] = set()

    def properties_at(self, temperature: Quantity) -> Properties:
        """The stream's properties at another temperature, in the same phase.

        Args:
            temperature: one for each point of the flow.
        """
        if self._properties_at is None:
            raise AttributeError("this flow was made without properties_at")
        return self._properties_at(temperature)


def si_value(flow: Flow, name: str) -> Any:
    """A value as a bare SI array, made when first asked for. It does not count as read."""
    value = flow._values.get(name)
    if value is None:
        if name not in _DERIVED:
            raise AttributeError(f"this flow was made without {name}")
        value = flow._values[name] = _DERIVED[name](partial(si_value, flow))
    elif callable(value):
        value = flow._values[name] = value()
    return value


def names_read(flow: Flow) -> set[str]:
    """What correlations have read of it, and of the flows made from it."""
    return flow._read


def part_of(flow: Flow, index: Any) -> Flow:
    """Some of the points, or a single one as scalars."""

    def pick(name: str) -> Any:
        return si_value(flow, name)[index]

    values = {name: partial(pick, name) for name in flow._values}
    part = with_values(flow, values, flow._properties_at)
    part.saturation = saturation_at(flow.saturation, index)
    return part


def with_values(
    flow: Flow, values: Mapping[str, Any], properties_at: Callable[[Quantity], Properties] | None
) -> Flow:
    """The same kind of flow with other values."""
    other = copy(flow)
    other._values, other._properties_at = dict(values), properties_at
    return other
