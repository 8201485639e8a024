"""Describes one stream at many points to a correlation."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property, partial
from typing import Any, NoReturn

import numpy as np

from hxcore.contracts.checked_correlation import CheckedCorrelation, Predicted, predict
from hxcore.contracts.correlation import Prediction
from hxcore.contracts.flow import (
    FLOW_UNITS,
    Channel,
    Flow,
    names_read,
    part_of,
    si_value,
    with_values,
)
from hxcore.contracts.properties import BULK
from hxcore.errors import InputError
from hxcore.hardware.banks import Banks
from hxcore.hardware.cross_sections import CrossSections
from hxcore.thermal.fluid import GAS, LIQUID, PHASES, TWO_PHASE
from hxcore.thermal.service import COLD, Service, at_rows
from hxcore.units import Array, Integers, Mask

#: Two-phase correlations are singular at a quality of exactly 0 or 1.
QUALITY_MARGIN = 1e-6
AT_WALL = frozenset(
    {"wall_temperature", "wall_viscosity", "wall_prandtl", "wall_density", "wall_shear"}
)

#: Friction gives the shear, so it cannot read it.
_WITHOUT_SHEAR = {*FLOW_UNITS, "row"} - {"wall_shear"}

_Shape = Callable[[CrossSections], Array]
#: Each value of a cross-section, for the tube and for the annulus.
_SHAPES: dict[str, tuple[_Shape, _Shape]] = {
    "hydraulic_diameter": (
        lambda s: s.inner_bore,
        lambda s: 4 * s.annulus_area / (s.perimeter + np.pi * s.outer_bore),
    ),
    "heated_diameter": (lambda s: s.inner_bore, lambda s: 4 * s.annulus_area / s.perimeter),
    "surface_diameter": (lambda s: s.inner_bore, lambda s: s.inner_outside),
    "diameter_ratio": (
        lambda s: 0 * s.inner_bore,
        lambda s: s.inner_outside * np.sqrt(s.tubes) / s.outer_bore,
    ),
    "nozzle_diameter": (
        lambda s: np.sqrt(4 / np.pi * s.tube_area),
        lambda s: np.where(
            s.nozzle_diameter > 0, s.nozzle_diameter, np.sqrt(4 / np.pi * s.annulus_area)
        ),
    ),
    "fin_count": (lambda s: 0 * s.tubes, lambda s: s.surface.fin_count),
    "fin_height": (lambda s: 0 * s.tubes, lambda s: s.surface.height * (s.surface.fin_count > 0)),
    "fin_thickness": (lambda s: 0 * s.tubes, lambda s: s.surface.fin_thickness),
    "roughness": (lambda s: s.roughness, lambda s: s.annulus_roughness),
    "tubes": (lambda s: s.tubes, lambda s: s.tubes),
}

#: The values that do not depend on the stream's state, nor on the count of hairpins.
OF_HARDWARE = frozenset(
    {*_SHAPES, "leg_length", "legs", "mass_flow", "mass_flux", "pressure", "flow_index", "time"}
)


class Passage:
    """Points of one stream that share a channel and a phase. Values are made when read."""

    def __init__(
        self, service: Service, side: int, banks: Banks, rows: Integers, phase: int, enthalpy: Array
    ) -> None:
        self.service = service
        self.side = side
        self.stream = service.streams[side]
        self.banks = banks
        self.rows = rows
        self.phase = phase
        self.enthalpy = enthalpy
        self.channel: Channel = "tube" if banks.in_tube[side, rows[0]] else "annulus"
        self.table = self.stream.fluid.tables[GAS if phase == GAS else LIQUID]
        #: Values already made. One set here takes the place of the stream's own.
        self.values: dict[str, Any] = {}

    def value(self, name: str) -> Any:
        if name not in self.values:
            self.values[name] = self._make(name)
        return self.values[name]

    @property
    def _flow(self) -> Any:
        factor = self.banks.flow_factor
        flow = at_rows(self.stream.flow, self.rows)
        return flow if factor is None else flow * factor[self.side, self.rows]

    def _make(self, name: str) -> Any:
        banks, fluid = self.banks, self.stream.fluid
        if name == "viscosity" and fluid.flow_index != 1:
            return self.table.read(name, self.value("place")) * self.value("thinning")
        if name in BULK:
            return self.table.read(name, self.value("place"))
        if name in _SHAPES:
            return _SHAPES[name][self.channel == "annulus"](banks.sections)[self.rows]
        match name:
            case "temperature":
                return fluid.temperature(self.enthalpy)
            case "flow_index":
                return np.full(len(self.rows), fluid.flow_index)
            case "thinning":
                return self.thinning(self.value("velocity") / self.value("hydraulic_diameter"))
            case "place":
                return self.table.locate(self.value("temperature"))
            case "reynolds":
                inertia = self.value("mass_flux") * self.value("hydraulic_diameter")
                return inertia / self.value("viscosity")
            case "prandtl":
                product = self.value("heat_capacity") * self.value("viscosity")
                return product / self.value("conductivity")
            case "velocity":
                return self.value("mass_flux") / self.value("density")
            case "quality":
                margin = QUALITY_MARGIN if self.phase == TWO_PHASE else 0
                return np.clip(fluid.quality(self.enthalpy), margin, 1 - margin)
            case "sensible_share":
                curve = fluid.two_phase
                slope = np.interp(self.enthalpy, curve.enthalpy, curve.slope) if curve else 0.0
                capacity = self._vapour.value("heat_capacity")
                return np.minimum(self.value("quality") * capacity * slope, 1.0)
            case "vapour_film":
                vapour = self._vapour
                return vapour.predict("film", vapour.flow(vapour.value("temperature"))).value
            case "pressure":
                return np.full(len(self.rows), fluid.pressure)
            case "time":
                return np.zeros(len(self.rows)) + at_rows(self.service.time, self.rows)
            case "mass_flow":
                return self._flow / banks.paths[self.side, self.rows]
            case "mass_flux":
                return self._flow / banks.flow_area[self.side, self.rows]
            case "leg_length" if not self.service.bends_remix:
                return self.value("path_length")
            case "path_length":
                return banks.path_length[self.side, self.rows]
            case "path_hairpins":
                return (banks.counted / banks.paths[self.side])[self.rows]
        return getattr(banks, name)[self.rows]

    @cached_property
    def _vapour(self) -> "Passage":
        """The vapour of two-phase points, flowing alone in the whole channel."""
        if self.phase != TWO_PHASE:
            raise AttributeError("only a two-phase flow has a vapour_film and a sensible_share")
        vapour = Passage(self.service, self.side, self.banks, self.rows, GAS, self.enthalpy)
        for name in ("mass_flux", "mass_flow"):
            vapour.values[name] = self.value("quality") * self.value(name)
        return vapour

    def vapour_resistance(self) -> Array:
        """What a mixture's vapour adds to the film: 0 for a pure fluid; NaN where there is none."""
        stream = self.stream
        if self.phase != TWO_PHASE or not stream.fluid.glides or stream.film_coefficient:
            return np.zeros(len(self.rows))
        found = self.predict("mixture", self.flow(self.value("temperature")))
        return np.where(found.inside, found.value, np.nan)

    def thinning(self, rate: Any) -> Any:
        """A power-law liquid's viscosity over its consistency, at this velocity over diameter.

        It is Metzner and Reed's, for a tube or for an annulus taken as a slot.
        """
        n = self.stream.fluid.flow_index
        shape, nominal = (0.75 + 0.25 / n, 8) if self.channel == "tube" else ((2 + 1 / n) / 3, 12)
        return shape**n * (nominal * rate) ** (n - 1)

    def flow(self, wall: Array, points: Integers | None = None) -> Flow:
        """The flow at some of the points, or all, given the wall's temperature at each."""
        place = cache(lambda: self.table.locate(wall))
        values: dict[str, Any] = {
            name: partial(self.value, name) if points is None else partial(self._at, name, points)
            for name in FLOW_UNITS
        }
        values["wall_temperature"] = wall
        values["row"] = lambda: self.rows if points is None else self.rows[points]
        is_newtonian = self.stream.fluid.flow_index == 1

        def at_wall(name: str) -> Any:
            value = self.table.read(name, place())
            everywhere = slice(None) if points is None else points
            return value if is_newtonian else value * self.value("thinning")[everywhere]

        values["wall_viscosity"] = partial(at_wall, "viscosity")
        values["wall_prandtl"] = partial(at_wall, "prandtl")
        values["wall_density"] = lambda: self.table.read("density", place())
        values["wall_shear"] = partial(self._wall_shear, wall, points)
        fluid = self.stream.fluid
        saturation = fluid.saturation
        if self.phase == TWO_PHASE and fluid.glides and len(self.enthalpy):
            saturation = fluid.saturation_at(values["temperature"]())
        flow = Flow(
            channel=self.channel,
            phase=PHASES[self.phase],
            heating=self.side == COLD,
            figures=values,
            properties_at=self.table.properties_at if is_newtonian else _refuse_properties_at,
            saturation=saturation,
        )
        if saturation is not fluid.saturation:
            names_read(flow).add("temperature")  # Points that differ in it differ in their vapour.
        return flow

    def _wall_shear(self, wall: Array, points: Integers | None) -> Array:
        flow = self.flow(wall, points)
        flow = with_values(
            flow, {n: partial(si_value, flow, n) for n in _WITHOUT_SHEAR}, flow.properties_at
        )
        gradient = self.predict(friction_prediction(self.phase), flow).value
        return gradient * si_value(flow, "hydraulic_diameter") / 4  # type: ignore[no-any-return]

    def _at(self, name: str, points: Integers) -> Any:
        return self.value(name)[points]

    def predict(self, prediction: Prediction, flow: Flow) -> Predicted:
        count = len(si_value(flow, "wall_temperature"))
        correlations = self.service.methods_of(self.side)(prediction, self.channel)
        if self.is_enhanced:
            return self._predict_by_surface(prediction, flow, count)
        return predict(correlations, flow, count) if correlations else given(0.0, count)

    @property
    def is_enhanced(self) -> bool:
        """Whether some of the points may be on a surface that has its own correlations."""
        return self.banks.sections.surface.change(self.channel)

    def correlations(
        self, prediction: Prediction, rows: Integers | None = None
    ) -> Iterator[tuple[Integers, Sequence[CheckedCorrelation], bool]]:
        """The points in groups, each with its correlations and whether they suit its surface."""
        surface, rows = self.banks.sections.surface, self.rows if rows is None else rows
        for points, own in surface.own_correlations(prediction, self.channel, rows):
            is_suited = own is None or (own != [] and self.stream.fluid.flow_index == 1)
            yield (
                points,
                own or self.service.methods_of(self.side)(prediction, self.channel),
                is_suited,
            )

    def _predict_by_surface(self, prediction: Prediction, flow: Flow, count: int) -> Predicted:
        whole = given(0.0, count)
        for points, correlations, suited in self.correlations(prediction, si_value(flow, "row")):
            if correlations:
                part = predict(correlations, part_of(flow, points), len(points))
                whole.value[points], whole.choice[points] = part.value, part.choice
                whole.inside[points] = part.inside & suited
        return whole


def _refuse_properties_at(temperature: Any) -> NoReturn:
    raise InputError(
        "it needs the viscosity at a temperature, and a power-law liquid's depends on its shear "
        "too. Use the default correlation."
    )


def given(value: float, count: int) -> Predicted:
    """A value that no correlation predicts."""
    return Predicted(np.full(count, value), np.ones(count, bool), np.zeros(count, np.int64))


def film_prediction(side: int, phase: int) -> Prediction:
    if phase != TWO_PHASE:
        return "film"
    return "boiling" if side == COLD else "condensation"


def friction_prediction(phase: int) -> Prediction:
    return "two_phase_friction" if phase == TWO_PHASE else "friction"


def alike(*labels: Integers | Mask) -> Iterator[Integers]:
    """The points, in groups that share every label. Labels are 0, 1 or 2."""
    key = sum(3**place * label.astype(np.int64) for place, label in enumerate(labels))
    for value in np.flatnonzero(np.bincount(key)):
        yield np.flatnonzero(key == value)
