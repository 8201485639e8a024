"""The highest film and the least gradient that a stream can have anywhere in each slice.

Each correlation is run in interval arithmetic. Where that fails, a film is bounded only by infinity
and friction by zero.
"""

from dataclasses import replace
from functools import cached_property, partial, reduce
from typing import Any

import numpy as np

from hxcore.contracts.checked_correlation import CheckedCorrelation
from hxcore.contracts.correlation import Prediction
from hxcore.contracts.flow import FLOW_UNITS, with_values
from hxcore.contracts.properties import BULK, PROPERTY_UNITS, Properties, Saturation
from hxcore.hardware.banks import Banks
from hxcore.intervals.arithmetic import Unsupported
from hxcore.intervals.interval import Interval, bounds_of
from hxcore.search.slices import Slices
from hxcore.thermal.films import wall_may_be_wet
from hxcore.thermal.fluid import GAS, LIQUID, TWO_PHASE, PhaseTable
from hxcore.thermal.passage import (
    OF_HARDWARE,
    QUALITY_MARGIN,
    Passage,
    film_prediction,
    friction_prediction,
)
from hxcore.thermal.segments import LEAST_DIFFERENCE
from hxcore.thermal.service import HOT, Service
from hxcore.units import Array, Integers, Quantity, magnitude, quantity


class SliceBounds:
    """For slices of one phase, and rows that put the stream in the same channel.

    Results are by band of the wall, slice and row. `path_length` is that of the rows, in m.
    """

    def __init__(
        self, service: Service, side: int, banks: Banks, slices: Slices, path_length: Interval
    ) -> None:
        rows = np.arange(len(banks))
        self._passage = Passage(service, side, banks, rows, int(slices.phase[0]), np.empty(0))
        self._slices, self._path_length = slices, path_length
        self._shape = slices.wall.shape[1:]
        self._glides = self._passage.phase == TWO_PHASE and self._passage.stream.fluid.glides
        if self._glides:
            # Behind a mixture's vapour, its film feels only a part of the distance to the wall.
            bulk = slices.temperature[:, None]
            wall = np.stack([np.minimum(slices.wall, bulk)[0], np.maximum(slices.wall, bulk)[1]])
            self._slices = replace(slices, wall=wall)
        #: The least and the greatest share of the stream that flows here: all, or its vapour.
        self._share = np.ones((2, 1, 1))
        self._has_own_wall = True
        #: Whether a longer path would give another bound.
        self.read_length = False

    def highest_film(self) -> Array:
        passage = self._passage
        if passage.stream.film_coefficient is not None:
            return np.full((*self._shape, len(passage.rows)), passage.stream.film_coefficient)
        film = self._extreme(film_prediction(passage.side, passage.phase), highest=True)
        film = np.where(film > 0, film, np.inf)
        if passage.side == HOT and passage.phase == GAS and self._has_own_wall:
            return np.maximum(film, self._highest_on_wet_wall())
        if not self._glides:
            return film
        with np.errstate(divide="ignore"):
            return 1 / (1 / film + np.fmax(self._extreme("mixture", highest=False), 0.0))

    def _highest_on_wet_wall(self) -> Array | float:
        """The condensing film at the dew point, which feels only a part of the wall's distance."""
        passage, slices, service = self._passage, self._slices, self._passage.service
        if not wall_may_be_wet(service, passage.channel):
            return 0.0
        fluid = passage.stream.fluid
        wall = np.minimum(slices.wall - np.array([service.relief, 0])[:, None, None], fluid.dew)
        at_dew = replace(
            slices,
            phase=0 * slices.phase + TWO_PHASE,
            enthalpy=0 * slices.enthalpy + fluid.breaks[1],
            temperature=0 * slices.temperature + fluid.dew,
            wall=wall,
        )
        wet = SliceBounds(service, HOT, passage.banks, at_dew, self._path_length)
        film, felt = wet.highest_film(), fluid.dew - wall[0]
        self.read_length |= wet.read_length
        superheat = np.maximum(slices.temperature[0] - fluid.dew - service.relief, 0)
        share = (felt / np.maximum(felt + superheat, LEAST_DIFFERENCE))[..., None]
        return np.where(share > 0, film, 0.0) * share  # type: ignore[no-any-return]

    @cached_property
    def _vapour(self) -> "SliceBounds":
        """A mixture's vapour, flowing alone."""
        passage, slices = self._passage, self._slices
        alone = replace(slices, phase=0 * slices.phase + GAS, wall=slices.temperature[:, None])
        vapour = SliceBounds(passage.service, passage.side, passage.banks, alone, self._path_length)
        vapour._share, vapour._has_own_wall = self._over_glide("quality"), False
        return vapour

    def _over_glide(self, name: str) -> Array:
        """The extremes of the quality or of dT/dh in each slice, with an axis for the rows."""
        curve: Any = self._passage.stream.fluid.two_phase
        points = np.clip(curve.enthalpy[:, None], *self._slices.enthalpy)
        values = np.interp(points, curve.enthalpy, getattr(curve, name))
        if name == "quality":
            values = np.clip(values, QUALITY_MARGIN, 1 - QUALITY_MARGIN)
        return np.stack([values.min(axis=0), values.max(axis=0)])[..., None]

    def least_gradient(self) -> Array:
        gradient = self._extreme(friction_prediction(self._passage.phase), highest=False)
        return np.where((gradient > 0) & (gradient < np.inf), gradient, 0.0)

    def least_fouling(self) -> Array:
        """Of the stream's law, anywhere in each row."""
        law, points = self._passage.stream.law, np.arange(len(self._passage.rows))
        assert law is not None
        least = self._bound(law, points, highest=False)
        return np.where((least > 0) & (least < np.inf), least, 0.0).min(axis=(0, 1))  # type: ignore[no-any-return]

    def _extreme(self, prediction: Prediction, *, highest: bool) -> Array:
        """Of every correlation that the method might use; NaN where one is not bounded."""
        passage = self._passage
        found = np.full((*self._shape, len(passage.rows)), np.nan)
        for points, correlations, _ in passage.correlations(prediction):
            each = [self._bound(correlation, points, highest) for correlation in correlations]
            if each:
                found[..., points] = reduce(np.maximum if highest else np.minimum, each)
        return found

    def _bound(self, correlation: CheckedCorrelation, points: Integers, highest: bool) -> Array:
        values = {name: partial(self._interval, name, points) for name in FLOW_UNITS}
        flow = with_values(self._passage.flow(np.empty(0)), values, self._properties_at)
        if self._glides:
            flow.saturation = self._saturation()
        return correlation.enclosure(flow, (*self._shape, len(points)))[highest]  # type: ignore[no-any-return]

    def _saturation(self) -> Saturation:
        """A mixture's record, with each phase's properties as intervals."""
        fluid, ends = self._passage.stream.fluid, self._slices.temperature[..., None]
        record: Any = fluid.saturation_at(ends[0])
        liquid, vapour = (_as_intervals(fluid.tables[phase], *ends) for phase in (LIQUID, GAS))
        return replace(record, liquid=liquid, vapour=vapour)  # type: ignore[no-any-return]

    def _extremes(self, name: str) -> Array:
        """The least and the greatest, with an axis for the rows."""
        ends = self._slices.wall if name.startswith("wall_") else self._slices.temperature
        name = name.removeprefix("wall_")
        return (ends if name == "temperature" else self._passage.table.ranges(name, *ends))[
            ..., None
        ]

    def _interval(self, name: str, points: Integers) -> Any:
        passage, of = self._passage, partial(self._interval, points=points)
        if name in ("mass_flux", "mass_flow"):
            return _between(self._share * passage.value(name)[points])
        if name.endswith(("viscosity", "prandtl")) and passage.stream.fluid.flow_index != 1:
            thinning = passage.thinning(of("velocity") / of("hydraulic_diameter"))
            return _between(self._extremes(name)) * thinning
        if name in OF_HARDWARE:
            return Interval(passage.value(name)[points])
        if name.removeprefix("wall_") in (*BULK, "prandtl", "temperature"):
            return _between(self._extremes(name))
        match name:
            case "reynolds":
                return of("mass_flux") * of("hydraulic_diameter") / of("viscosity")
            case "velocity":
                return of("mass_flux") / of("density")
            case "quality" if self._glides:
                return _between(self._over_glide("quality"))
            case "quality":
                margin = QUALITY_MARGIN if passage.phase == TWO_PHASE else 0
                quality = passage.stream.fluid.quality(self._slices.enthalpy)
                return _between(np.clip(quality, margin, 1 - margin)[..., None])
            case "sensible_share" if self._glides:
                capacity = self._vapour._extremes("heat_capacity")
                return _between(
                    np.minimum(self._vapour._share * capacity * self._over_glide("slope"), 1.0)
                )
            case "vapour_film" if self._glides:
                highest = self._vapour.highest_film()[..., points]
                self.read_length |= self._vapour.read_length
                return Interval(1e-9 + 0 * points, highest)
            case "wall_shear":
                friction = friction_prediction(passage.phase)
                ends = (self._extreme(friction, highest=end)[..., points] for end in (False, True))
                return Interval(*ends) * of("hydraulic_diameter") / 4
            case "path_length":
                self.read_length = True
                return Interval(*(end[points] for end in self._path_length.ends))
            case "path_hairpins":
                return of("path_length") / passage.banks.hairpin_length[points]
        raise Unsupported

    def _properties_at(self, temperature: Quantity) -> Properties:
        ends = bounds_of(magnitude(temperature, "K"))
        if np.isnan(ends.low).any() or np.isnan(ends.high).any():
            raise Unsupported
        return _as_intervals(self._passage.table, *ends)


def _as_intervals(table: PhaseTable, low: Array, high: Array) -> Properties:
    found = {name: _between(table.ranges(name, low, high)) for name in BULK}
    return Properties(**{name: quantity(found[name], PROPERTY_UNITS[name]) for name in BULK})


def _between(ends: Array) -> Interval:
    return Interval(ends[0], None if np.array_equal(ends[0], ends[1]) else ends[1])
