"""A mixture of known make-up, with one liquid phase at most."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import pairwise

import numpy as np

from hxcore import HeatCurve, InputError, Properties, Quantity, Saturation

from ..common import ENERGY, KELVIN, MOLAR_MASS, PASCAL, TENSION, Numbers, kelvin, make_properties
from ..provider import Fluid
from .activity import HIGHEST_PRESSURE, Activity
from .components import Component
from .envelope import Envelope, find_envelope
from .helmholtz import GIVE_A_CURVE, Helmholtz, Split
from .transport import gas_transport, liquid_transport

HIGHEST_TEMPERATURE = 1300.0
#: An interval of the glide is halved until its midpoint is predicted this well, K.
_TOLERANCE = 0.04


class Mixture(Fluid):
    """Arguments are in kelvin and pascal. `model` gives the phases and their equilibrium."""

    def __init__(
        self,
        name: str,
        components: Sequence[Component],
        moles: Numbers,
        model: Helmholtz | Activity,
        typical: str | None = None,
    ) -> None:
        self.name, self.components, self.moles, self.model = name, components, moles, model
        self._masses = np.array([each.molar_mass for each in components])
        self._critical = float(moles @ [each.critical_temperature for each in components])
        self._typical = typical
        self._envelopes: dict[float, Envelope] = {}
        self._curves: dict[float, HeatCurve | None] = {}

    def properties(self, temperature: Numbers, pressure: float) -> Properties:
        rows = [
            self.row(self.moles, at, pressure, self.phase(at, pressure) == "gas")
            for at in np.ravel(temperature).tolist()
        ]
        # A model with no speed of sound has no enthalpy for one phase either.
        columns = np.array(rows).T if len(rows[0]) == 6 else np.array(rows).T[:4]
        return make_properties(*columns.reshape(-1, *np.shape(temperature)))

    def row(self, moles: Numbers, at: float, pressure: float, is_gas: bool) -> tuple[float, ...]:
        """One phase's properties, in the order of `make_properties`."""
        try:
            density, capacity, *rest = self.model.phase(moles, at, pressure, is_gas)
        except InputError:
            if not self.envelope(pressure).is_dense:
                raise
            # There is one phase, and its name only tells the solver at which density to start.
            density, capacity, *rest = self.model.phase(moles, at, pressure, not is_gas)
        gaseous = float(is_gas)
        if self.envelope(pressure).is_dense:
            # With no boiling between them, the liquid's rules give way to the gas's by degrees.
            gaseous = float(np.interp(at / self._critical, (0.85, 1.0), (0.0, 1.0)))
        logarithms = np.zeros(2)
        if gaseous > 0:
            logarithms += gaseous * np.log(gas_transport(self.components, moles, at, density))
        if gaseous < 1:
            logarithms += (1 - gaseous) * np.log(liquid_transport(self.components, moles, at)[:2])
        viscosity, conductivity = np.exp(logarithms)
        return density, capacity, viscosity, conductivity, *rest

    def envelope(self, pressure: float) -> Envelope:
        if pressure not in self._envelopes:
            found = find_envelope(self.model, self.moles, pressure, self._critical)
            if found.bubble and found.bubble < self.freezing_point() - 10:
                # It would freeze first, and so cold a flash is not to be trusted.
                found = found._replace(bubble=None, floor=found.bubble)
            self._envelopes[pressure] = found
        return self._envelopes[pressure]

    def temperatures(self, pressure: float) -> tuple[float, float] | tuple[float, float, str]:
        if floor := self.envelope(pressure).floor:
            why = f"Below that its flash is not reliable. {GIVE_A_CURVE}"
            if floor > self.freezing_point():
                return floor, HIGHEST_TEMPERATURE, why
        dew = self.envelope(pressure).dew
        lowest = min(self.freezing_point(), dew or np.inf)
        if dew is None and isinstance(self.model, Activity):
            bubble = self.model.split_at_fraction(self.moles, 0, min(pressure, HIGHEST_PRESSURE))
            if bubble is None:
                raise InputError(f"the flash of {self.name} does not converge. {GIVE_A_CURVE}")
            return (
                lowest,
                bubble.temperature,
                "Beyond, it may freeze, or boil with no model for it.",
            )
        if isinstance(self.model, Helmholtz) and (boils := self.envelope(pressure).bubble):
            sound = self._sound_from(lowest, boils, pressure)
            if sound > lowest:
                return sound, HIGHEST_TEMPERATURE, "Below that, its equation of state fails."
        return lowest, HIGHEST_TEMPERATURE, "Below that, a component may freeze out."

    def _sound_from(self, lowest: float, bubble: float, pressure: float) -> float:
        """Below a component's triple point the liquid may have no root, or a wild heat capacity."""
        top = min(max(each.melting_point for each in self.components) + 30, bubble - 1)
        sound, least = None, np.inf
        for at in np.linspace(top, lowest, 15).tolist() if top > lowest else ():
            try:
                capacity = self.model.phase(self.moles, at, pressure, False)[1]
            except InputError:
                capacity = np.inf
            if not capacity < 1.25 * least:
                # The solver is erratic just short of where it fails.
                return min(sound + 3, top) if sound else lowest
            sound, least = at, min(least, capacity)
        return lowest

    def phase(self, temperature: float, pressure: float) -> str:
        envelope = self.envelope(pressure)
        if envelope.dew is None:
            is_solvent = isinstance(self.model, Activity)
            return "liquid" if is_solvent or temperature < self._critical else "gas"
        return "liquid" if temperature < (envelope.bubble or 0) else "gas"

    def saturation(self, pressure: float) -> Saturation | None:
        envelope = self.envelope(pressure)
        if envelope.dew is None:
            return None
        critical = self.moles @ [each.critical_pressure for each in self.components]
        return Saturation(
            temperature=envelope.bubble and Quantity(envelope.bubble, KELVIN),
            dew_temperature=Quantity(envelope.dew, KELVIN),
            critical_pressure=Quantity(float(critical), PASCAL),
            molar_mass=Quantity(self.molar_mass(), MOLAR_MASS),
        )

    def heat_curve(self, pressure: float) -> HeatCurve | None:
        envelope = self.envelope(pressure)
        if envelope.dew is None:
            return None
        if pressure not in self._curves:
            quick = self._by_fraction(pressure) if envelope.bubble else None
            self._curves[pressure] = quick or self._by_temperature(pressure, envelope)
        return self._curves[pressure]

    def _by_fraction(self, pressure: float) -> HeatCurve | None:
        """From flashes at given vapour fractions, which are quick; None if one goes astray."""
        points: dict[float, HeatCurve] = {}
        rough = list(pairwise(np.linspace(0, 1, 4).tolist()))
        while rough:
            low, high = rough.pop()
            three = low, (low + high) / 2, high
            for fraction in (each for each in three if each not in points):
                split = self.model.split_at_fraction(self.moles, fraction, pressure)
                if split is None:
                    return None
                points[fraction] = self._point(split, pressure)
            temperature = np.array([points[each].temperature.magnitude for each in three])
            enthalpy = np.array([points[each].enthalpy.magnitude for each in three])
            if np.diff(temperature).min() < -1e-3 or np.diff(enthalpy).min() <= 0:
                return None
            sag = np.interp(enthalpy[1], enthalpy[::2], temperature[::2]) - temperature[1]
            if (abs(sag) > _TOLERANCE or np.ptp(temperature) > 20) and high - low > 1e-6:
                rough += pairwise(three)
        curve = HeatCurve.joined([points[fraction] for fraction in sorted(points)])
        # An azeotrope's temperatures may fall by a rounding error.
        np.maximum.accumulate(curve.temperature.magnitude, out=curve.temperature.magnitude)
        return curve

    def _by_temperature(self, pressure: float, envelope: Envelope) -> HeatCurve:
        model = self.model
        if not isinstance(model, Helmholtz):
            raise InputError(f"the flash of {self.name} does not converge. {GIVE_A_CURVE}")

        @cache
        def point(at: float) -> HeatCurve:
            tried.append(at)
            return self._point(model.split_at(self.moles, at, pressure), pressure)

        tried: list[float] = []
        highest = (envelope.dew or 0) + 0.5
        lowest = envelope.floor or (envelope.bubble or 0) - 0.5
        lowest = max(lowest, min(self.freezing_point(), highest - 1))
        while True:
            try:
                ends = Quantity(lowest, KELVIN), Quantity(highest, KELVIN)
                return HeatCurve.from_flash(lambda at: point(float(kelvin(at))), *ends)
            except InputError:
                # The cold end of a glide is the hardest, and is seldom needed: stop short of it.
                lowest = tried[-1] + 5
                if lowest > highest - 5:
                    raise

    def _point(self, split: Split, pressure: float) -> HeatCurve:
        at, fraction = split.temperature, split.vapour_fraction
        vaporous = fraction * (split.vapour @ self._masses)
        quality = float(vaporous / (vaporous + (1 - fraction) * (split.liquid @ self._masses)))
        one_phase = split.liquid is split.vapour
        liquid, vapour = (
            self.row(moles, at, pressure, quality > 0 if one_phase else is_gas)
            for moles, is_gas in ((split.liquid, False), (split.vapour, True))
        )
        tension = np.nan
        with suppress(InputError):
            tension = liquid_transport(self.components, split.liquid, at)[2]
        return HeatCurve(
            temperature=Quantity(at, KELVIN),
            enthalpy=Quantity(quality * vapour[4] + (1 - quality) * liquid[4], ENERGY),
            quality=quality,
            liquid=make_properties(*liquid[:4]),
            vapour=make_properties(*vapour[:4]),
            surface_tension=Quantity(tension, TENSION),
        )

    def freezing_point(self) -> float:
        """The highest at which a component could freeze out of an ideal solution.

        The entropy of melting is taken as 6.8 R, by Walden's rule, or as 2.65 R for water.
        """
        entropy = np.array([2.65 if each.name == "water" else 6.8 for each in self.components])
        melting = np.array([each.melting_point for each in self.components])
        return float((melting / (1 - np.log(self.moles) / entropy)).max())

    def molar_mass(self) -> float:
        return float(self.moles @ self._masses)

    def caveats(self, lowest: float, highest: float, pressure: float) -> Iterator[str]:
        if pairs := self.model.estimated_pairs:
            yield f"No data fix how {', or '.join(pairs[:3])} mixes: it is estimated."
        if pressure > 50e5 and self.phase(lowest, pressure) == "liquid":
            yield "Its liquid's viscosity and conductivity ignore the pressure, so they are low."
        is_blend = sum(each.name[0] == "R" for each in self.components) > 1
        if is_blend and lowest < (self.envelope(pressure).dew or self._critical):
            yield "Its liquid's conductivity is by a mixing rule, and may be up to 15 % low."
        if isinstance(self.model, Activity):
            yield "Its equilibrium is predicted by UNIFAC, and its liquid mixes ideally in volume."
            for each in self.components:
                yield from each.chemical.caveats(lowest, highest, pressure)

    def accuracy(self) -> dict[str, float]:
        has_water = any(each.name == "water" for each in self.components)
        if isinstance(self.model, Activity) and has_water:
            return {"density": 0.04, "heat_capacity": 0.15, "viscosity": 0.35, "conductivity": 0.1}
        if has_water and any(each.name == "methanol" for each in self.components):
            return {"heat_capacity": 0.08}
        return {}

    def assumed(self) -> str | None:
        return self._typical
