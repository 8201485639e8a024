"""Ethanol or methanol in water, whose liquid is brought to Melinder's tables."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from hxcore import Properties

from ..common import ZERO_CELSIUS, Numbers, degrees, make_properties
from ..coolprop_fits import FittedSolution
from ..coolprop_names import SOLUTES
from .mixture import Mixture
from .transport import excess_shape, liquid_transport

#: The tables end at this share by mass.
_STRONGEST = 0.6
#: Colder than this, K, the mixture's model fails for the tables' strengths.
_COLDEST = ZERO_CELSIUS - 42
_PRESSURE = 10e5


class AqueousAlcohol(Mixture):
    """Each of the liquid's properties is scaled by the tables' over the model's.

    Beyond the tables' strength, the ratio at their end fades as the excess viscosity does.
    """

    def properties(self, temperature: Numbers, pressure: float) -> Properties:
        points = np.ravel(temperature).tolist()
        gaseous = [self.phase(at, pressure) == "gas" for at in points]
        if all(gaseous):
            return super().properties(temperature, pressure)
        # With no enthalpy, which would not agree with the corrected heat capacity.
        rows = [
            np.multiply(self.row(self.moles, at, pressure, gas)[:4], 1 if gas else self._ratios(at))
            for at, gas in zip(points, gaseous, strict=True)
        ]
        return make_properties(*np.array(rows).T.reshape(4, *np.shape(temperature)))

    def caveats(self, lowest: float, highest: float, pressure: float) -> Iterator[str]:
        yield from super().caveats(lowest, highest, pressure)
        if lowest < _COLDEST:
            end = degrees(_COLDEST)
            yield f"Below {end} its viscosity is extrapolated, and may be out by 50 % or more."
        elif lowest < ZERO_CELSIUS and self._share > _STRONGEST:
            end = degrees(ZERO_CELSIUS)
            yield f"Above 60 wt% and below {end}, its viscosity may be out by 20 %."

    @cached_property
    def _is_alcohol(self) -> Numbers:
        return np.array([each.name != "water" for each in self.components])

    @cached_property
    def _share(self) -> float:
        return float((self.moles * self._masses) @ self._is_alcohol / self.molar_mass())

    @cached_property
    def _nearest_table(self) -> tuple[FittedSolution, Numbers, float]:
        """The tabulated solution, its mole fractions, and the weight of its correction."""
        (name,) = (each.name for each in self.components if each.name != "water")
        share = min(round(self._share, 5), _STRONGEST)
        moles = np.where(self._is_alcohol, share, 1 - share) / self._masses
        moles /= moles.sum()
        own, edge = (excess_shape(name, each @ self._is_alcohol) for each in (self.moles, moles))
        (solute,) = (each for each in SOLUTES if each.name == name)
        return FittedSolution(name, solute, 100 * share, "wt"), moles, own / edge if edge else 1.0

    def _ratios(self, temperature: float) -> Numbers:
        table, moles, weight = self._nearest_table
        at = min(
            max(temperature, _COLDEST, (table.freezing_point() or 0) + 0.01), ZERO_CELSIUS + 120
        )
        modelled = (
            *self.model.phase(moles, at, _PRESSURE, False)[:2],
            *liquid_transport(self.components, moles, at)[:2],
        )
        return np.divide(table.liquid(at), modelled) ** weight
