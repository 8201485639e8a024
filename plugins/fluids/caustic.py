"""The "caustic" provider: sodium hydroxide in water, by mass fraction."""

from collections.abc import Iterator

import numpy as np
from numpy.polynomial.polynomial import polyval

from hxcore import InputError, Properties, Quantity, Saturation

from . import water
from .common import KELVIN, ZERO_CELSIUS, Numbers, degrees, make_properties
from .concentration import read_concentration
from .provider import Fluid, make_provider

CAS = "1310-73-2"
MOLAR_MASS = 0.039997
STRONGEST = 50
_DILUTE, _ROOM = 0.2, 293.15
#: L/mol, the sum of Na⁺'s 0.086 and OH⁻'s 0.122 (Jenkins and Marcus, 1995; from memory).
_JONES_DOLE = 0.208
#: Olsson, Jernqvist and Aly's (1997) enthalpy in kJ/kg: the terms in t, t² and t³, each a
#: polynomial in the water's share. Read second-hand.
_OLSSON = (
    (2.3087919, -9.0004252, 167.59914, -1051.6368, 3394.3378, -6115.0986, 6220.8249, -3348.8098,
     743.87432),
    (0.02302860, -0.37866056, 2.4529593, -8.2693542, 15.728833, -16.944427, 9.6254192, -2.2410628),
    (-8.5131313e-5, 136.52823e-5, -875.68741e-5, 2920.0398e-5, -5488.2983e-5, 5841.8034e-5,
     -3278.7483e-5, 754.45993e-5),
)  # fmt: skip
_SPELLINGS = {"sodiumhydroxide", "naoh", "caustic", "causticsoda", "causticlye", "causticsodalye"}


def find(typed: str) -> str | None:
    read = read_concentration(typed)
    if read.solute not in _SPELLINGS and typed.strip() != CAS:
        return None
    if read.percent is None:
        raise InputError(
            "how strong is the caustic soda? Write, for example, 'sodium hydroxide 5 wt%'."
        )
    if read.basis == "vol":
        raise InputError("the data for caustic soda are by mass. Give its strength in wt%.")
    if not 0 < read.percent <= STRONGEST:
        raise InputError(
            f"the data for caustic soda run from above 0 to {STRONGEST} wt%, not to "
            f"{read.percent:g}. Give this solution's properties in a table."
        )
    return f"sodium hydroxide {read.percent:g} wt%"


class Caustic(Fluid):
    """One strength of caustic soda. Arguments are in kelvin and pascal."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._fraction = (read_concentration(name).percent or 0.0) / 100
        self._molality = self._fraction / (MOLAR_MASS * (1 - self._fraction))

    def properties(self, temperature: Numbers, pressure: float) -> Properties:
        """Laliberté's (2009) density, heat capacity and viscosity, and water's conductivity."""
        from chemicals.iapws import iapws95_rhol_sat
        from chemicals.thermal_conductivity import k_IAPWS
        from thermo import electrochem

        solute = [self._fraction], [CAS]
        rows = [
            (
                electrochem.Laliberte_density(value, *solute),
                self._heat_capacity(value),
                self._viscosity(value),
                k_IAPWS(value, iapws95_rhol_sat(value)),
            )
            for value in np.ravel(temperature).tolist()
        ]
        return make_properties(*np.array(rows).T.reshape(4, *np.shape(temperature)))

    def _heat_capacity(self, temperature: float) -> float:
        """Laliberté's data end at 30 wt%, so from 25 to 30 his fit gives way to Olsson's."""
        from thermo.electrochem import Laliberte_heat_capacity

        weak = Laliberte_heat_capacity(temperature, [self._fraction], [CAS])
        slopes = [n * polyval(1 - self._fraction, row) for n, row in enumerate(_OLSSON, 1)]
        strong = 1000 * polyval(temperature - ZERO_CELSIUS, slopes)
        return float(np.interp(self._fraction, (0.25, 0.3), (weak, strong)))

    def _viscosity(self, temperature: float) -> float:
        """Laliberté's fit is 9 % low at 5 wt%, so below 20 wt% it gives only the end point.

        ln(μ/μ_water) then goes as B c + D c², where B is Jones and Dole's and D meets the fit.
        """
        from thermo.electrochem import Laliberte_density, Laliberte_viscosity

        if self._fraction >= _DILUTE:
            return float(Laliberte_viscosity(temperature, [self._fraction], [CAS]))

        def rise(at: float) -> float:
            fitted = Laliberte_viscosity(at, [_DILUTE], [CAS])
            return float(np.log(fitted / water.viscosity(at - ZERO_CELSIUS)))

        own, end = (
            share * Laliberte_density(_ROOM, [share], [CAS]) / (1000 * MOLAR_MASS)
            for share in (self._fraction, _DILUTE)
        )
        at_room = _JONES_DOLE * own + (rise(_ROOM) - _JONES_DOLE * end) * (own / end) ** 2
        factor = np.exp(at_room * rise(temperature) / rise(_ROOM))
        return float(factor * water.viscosity(temperature - ZERO_CELSIUS))

    def temperatures(self, pressure: float) -> tuple[float, float]:
        """The span of the fits, except that strong solutions crystallise at up to 16 °C."""
        return ZERO_CELSIUS + (4 if self._fraction <= 0.3 else 16), ZERO_CELSIUS + 120

    def saturation(self, pressure: float) -> Saturation | None:
        """The bubble point by Balej (1985): log₁₀ p = a + b log₁₀ p_water, in bar."""
        from chemicals.iapws import Tsat_IAPWS

        # The fit overshoots toward its end, so it is held at 40 wt%. That errs low.
        m = min(self._molality, 16.7)
        a = -0.010986 * m - 1.461e-3 * m**2 + 2.03528e-5 * m**3
        b = 1 - 1.34141e-3 * m + 7.07241e-4 * m**2 - 9.5362e-6 * m**3
        water_pressure = 1e5 * 10 ** ((np.log10(pressure / 1e5) - a) / b)
        if water_pressure >= 220e5:
            return None
        # Water's curve ends at its triple point, which is below this fluid's range anyway.
        bubble_point = Tsat_IAPWS(max(float(water_pressure), 611.7))
        return Saturation(temperature=Quantity(bubble_point, KELVIN))

    def freezing_point(self) -> float | None:
        """By the depression of 1.86 K for each mole of ions, while ice is what freezes out."""
        return ZERO_CELSIUS - 2 * 1.86 * self._molality if self._fraction <= 0.18 else None

    def accuracy(self) -> dict[str, float]:
        return {"conductivity": 0.08} if self._fraction > 0.3035 else {}

    def caveats(self, lowest: float, highest: float, pressure: float) -> Iterator[str]:
        yield f"The conductivity of {self.name} is taken as water's, which is a few percent low."
        if highest > ZERO_CELSIUS + 70:
            end = degrees(ZERO_CELSIUS + 70)
            yield f"The viscosity of {self.name} is extrapolated above {end}."
        if lowest < ZERO_CELSIUS + 12.5:
            end = degrees(ZERO_CELSIUS + 12.5)
            yield f"The viscosity of {self.name} is extrapolated below {end}."


PROVIDER = make_provider(
    name="caustic",
    source="Laliberté (2009) through thermo, and Olsson (1997); water's conductivity; "
    "bubble point by Balej (1985)",
    find=find,
    load=Caustic,
    names=lambda: [f"sodium hydroxide {percent} wt%" for percent in (5, 20, 50)],
)
