"""Heat-transfer oils, glycols and brines, from CoolProp's fits for incompressible liquids."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from hxcore import HeatCurve, InputError, Properties, Quantity, Saturation

from .common import KELVIN, WATER_MOLAR_MASS, ZERO_CELSIUS, Numbers, degrees, make_properties
from .coolprop_fits import FittedLiquid, FittedSolution
from .coolprop_library import coolprop
from .coolprop_names import Solute
from .coolprop_pure import PureFluid
from .mixtures import provider as mixtures

#: Below this many °C, the published viscosities of a solution differ by up to this percentage.
_DISPUTED = {
    "ethylene glycol": (-5, 15),
    "sodium chloride": (-10, 15),
    "calcium chloride": (-5, 50),
    "magnesium chloride": (-5, 20),
    "lithium chloride": (-5, 25),
    "potassium carbonate": (10, 60),
    "potassium formate": (np.inf, 15),
}


class Oil(FittedLiquid):
    """A proprietary heat-transfer liquid."""

    def __init__(self, name: str, code: str) -> None:
        super().__init__(name, code)
        state = self._new_state()
        curve = []
        for temperature in np.linspace(state.Tmin(), state.Tmax(), 60).tolist():
            try:
                state.update(self._library.QT_INPUTS, 0, temperature)
            except ValueError:
                continue  # The fit of vapour pressure starts above the others.
            if 0 < state.p() < np.inf:
                curve.append((np.log(state.p()), 1 / temperature))
        self._vapour_curve = np.array(curve)

    def saturation(self, pressure: float) -> Saturation | None:
        """The bubble point, with ln p linear in 1/T between the fit's points and beyond them."""
        if len(self._vapour_curve) < 2:
            return None
        logarithms, inverses = self._vapour_curve.T
        wanted = np.log(pressure)
        if wanted > logarithms[-1]:
            return None
        upper = max(int(np.searchsorted(logarithms, wanted)), 1)
        slope = np.diff(inverses)[upper - 1] / np.diff(logarithms)[upper - 1]
        inverse = inverses[upper] + slope * (wanted - logarithms[upper])
        return Saturation(temperature=Quantity(float(1 / inverse), KELVIN))

    def caveats(self, lowest: float, highest: float, pressure: float) -> Iterator[str]:
        yield (
            f"The properties of {self.name} are CoolProp's fits to the maker's data. Check the "
            "viscosity at the cold end against a current data sheet."
        )
        if self._code == "TX22":
            yield "It is 41 cSt at 40 °C here. If 22 is its grade, that is twice too thick."
        if len(self._vapour_curve) < 2:
            yield f"The vapour pressure of {self.name} is not known, so boiling is not checked."


class Incompressible(Oil):
    """Any other of CoolProp's liquids, by its code, with its fits as they are."""

    def __init__(self, name: str, code: str, fraction: float | None) -> None:
        pure, solutions = (
            coolprop().get_global_param_string(f"incompressible_list_{kind}").split(",")
            for kind in ("pure", "solution")
        )
        if code in solutions and fraction is None:
            raise InputError(f"how strong is {name}? Write, for example, '{name}[0.3]'.")
        if code not in (pure if fraction is None else solutions):
            raise InputError(f"CoolProp has no liquid {name!r}. See `hxcore list fluids`.")
        if code.startswith(("Example", "Food", "Ice", "Air")):
            raise InputError(f"{name} is no plain liquid. Give its properties in a table.")
        self._fraction = fraction
        try:
            super().__init__(name, code)
            self.temperatures(0.0)
        except ValueError as error:
            raise InputError(f"CoolProp refuses {name}: {error}") from None

    def freezing_point(self) -> float | None:
        with suppress(ValueError):  # Not every fit has one.
            found = float(self._new_state().keyed_output(self._library.iT_freeze))
            return found if 100 < found < np.inf else None
        return None

    def _new_state(self) -> Any:
        state = super()._new_state()
        if self._fraction is not None:
            try:
                state.set_mass_fractions([self._fraction])
            except ValueError:  # Each fit takes the one basis that it was made in.
                state.set_volu_fractions([self._fraction])
        return state


class Solution(FittedSolution):
    """A glycol, alcohol or salt in water."""

    def __init__(self, name: str, solute: Solute, percent: float, basis: str) -> None:
        super().__init__(name, solute, percent, basis)
        self._first_to_boil = PureFluid(name, "Water")
        #: An alcohol boils with its water, and above that is their mixture's vapour.
        self._mixture = None
        if solute.volatile and percent:
            self._mixture = mixtures.load(
                f"{solute.name} {percent:g} wt% water {100 - percent:g} wt%"
            )

    def temperatures(self, pressure: float) -> tuple[float, float]:
        lowest, highest = super().temperatures(pressure)
        highest = self._solute.extrapolated_to or highest
        if self._mixture and self._mixture.phase(highest, pressure) == "gas":
            highest = self._mixture.temperatures(pressure)[1]
        return lowest, highest

    def properties(self, temperature: Numbers, pressure: float) -> Properties:
        mixture, points = self._mixture, np.ravel(temperature).tolist()
        if mixture is None or mixture.phase(max(points), pressure) == "liquid":
            return super().properties(temperature, pressure)
        if mixture.phase(min(points), pressure) == "gas":
            return mixture.properties(temperature, pressure)
        each = [vars(self.properties(point, pressure)).values() for point in points]
        return make_properties(*np.array([[q.magnitude for q in list(row)[:4]] for row in each]).T)

    def heat_curve(self, pressure: float) -> HeatCurve | None:
        return self._mixture.heat_curve(pressure) if self._mixture else None

    def saturation(self, pressure: float) -> Saturation | None:
        """A bubble point by Raoult's law, which errs low; an alcohol's is its mixture's."""
        if self._mixture:
            return self._mixture.saturation(pressure)
        if self._solute.molar_mass is not None:
            # Counting no ions, and volume as mass, understates the moles of solute.
            solute_moles = self._fraction / self._solute.molar_mass
            pressure *= 1 + solute_moles / ((1 - self._fraction) / WATER_MOLAR_MASS)
        pure = self._first_to_boil.saturation(pressure)
        return pure and Saturation(temperature=pure.temperature)

    def caveats(self, lowest: float, highest: float, pressure: float) -> Iterator[str]:
        if self._solute.extrapolated_to and highest > self._fitted_to + 0.05:
            end = degrees(self._fitted_to)
            yield f"The properties of {self.name} are extrapolated above {end}."
        below, percent = _DISPUTED.get(self._solute.name, (-np.inf, 0))
        if lowest < below + ZERO_CELSIUS:
            where = f" below {degrees(ZERO_CELSIUS + below)}" if below < np.inf else ""
            yield f"Tables of the viscosity of {self.name} differ by up to {percent} %{where}."
