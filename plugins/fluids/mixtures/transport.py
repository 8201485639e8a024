"""A mixture's viscosity and conductivity, from those of its components, by `chemicals`' rules.

CoolProp's own are not used: it makes boiling ethanol and water conduct better than either.
"""

from collections.abc import Sequence

import numpy as np

from .. import water as pure_water
from ..common import GAS_CONSTANT, ZERO_CELSIUS, Numbers
from .components import Component

#: ln μ above its mean by moles, at 20 °C, against the alcohol's mole fraction. From Melinder's
#: fits in CoolProp up to 60 wt%, and above that from Laliberté's for ethanol.
_EXCESS = {
    "ethanol": (
        (0, 0.042, 0.089, 0.144, 0.207, 0.281, 0.37, 0.477, 0.61, 0.779, 1),
        (0, 0.416, 0.755, 0.952, 1.018, 1.0, 0.919, 0.747, 0.537, 0.271, 0),
    ),
    "methanol": (
        (0, 0.059, 0.123, 0.194, 0.273, 0.36, 0.458, 1),
        (0, 0.298, 0.533, 0.684, 0.754, 0.758, 0.716, 0),
    ),
}
#: The excess goes as this power of water's viscosity: 0.5 to 0.7 in Melinder's fit for ethanol.
_EXCESS_POWER = 0.65


def gas_transport(
    components: Sequence[Component], moles: Numbers, temperature: float, density: float
) -> tuple[float, float]:
    """Wilke's viscosity and Wassiljewa's conductivity, each with Stiel and Thodos's dense gas."""
    from chemicals import Stiel_Thodos_dense, Wassiljewa_Herning_Zipperer, Wilke

    shares, grams = list(moles), [1000 * each.molar_mass for each in components]
    viscosities, conductivities = zip(*(c.dilute_gas(temperature) for c in components), strict=True)
    critical, pressure, volume = (
        float(np.dot(moles, [getattr(each, f"critical_{name}") for each in components]))
        for name in ("temperature", "pressure", "volume")
    )
    molar_mass = float(np.dot(moles, grams))
    own_volume = molar_mass / 1000 / density
    # Jossi, Stiel and Thodos's residual viscosity, in cP, counted from zero density.
    reduced = volume / own_volume
    fourth_root = np.polyval([0.0093324, -0.040758, 0.058533, 0.023364, 0.1023], reduced)
    scale = molar_mass**0.5 * (pressure / 101_325) ** (2 / 3) / critical ** (1 / 6)
    viscosity = Wilke(shares, list(viscosities), grams) + 1e-3 * scale * (
        fourth_root**4 - 0.1023**4
    )
    dilute = Wassiljewa_Herning_Zipperer(shares, list(conductivities), grams)
    constants = critical, pressure, volume, pressure * volume / (GAS_CONSTANT * critical)
    return viscosity, Stiel_Thodos_dense(temperature, molar_mass, *constants, own_volume, dilute)


def liquid_transport(
    components: Sequence[Component], moles: Numbers, temperature: float
) -> tuple[float, float, float]:
    """The viscosity, conductivity and surface tension.

    ln μ is the mean by moles, plus an excess with water. The conductivity is Vredeveld's
    (Σ w/k²)^−½, or Filippov's rule between water and the rest.
    """
    viscosity, conductivity, tension = np.array([c.liquid(temperature) for c in components]).T
    masses = moles * np.array([each.molar_mass for each in components])
    masses /= masses.sum()
    is_water = np.array([each.name == "water" for each in components])
    water, rest = masses[is_water].sum(), ~is_water
    mixed = np.exp(moles @ np.log(viscosity))
    organic = np.average(conductivity[rest] ** -2, weights=masses[rest] + 1e-300) ** -0.5
    if water:
        solutes = [each.name for each in components if each.name != "water"]
        mixed *= _excess_viscosity(solutes, float(moles[rest].sum()), temperature)
        organic += (conductivity[is_water][0] - organic) * water * (1 - 0.72 * (1 - water))
    # The component of least tension gathers at the surface.
    return float(mixed), float(organic), float(1 / (moles @ (1 / tension)))


def _excess_viscosity(solutes: Sequence[str], moles: float, kelvin: float) -> float:
    """The factor by which water with these solutes is thicker than ideal. Others are as ethanol."""
    shape = excess_shape("methanol" if list(solutes) == ["methanol"] else "ethanol", moles)
    at = min(max(kelvin - ZERO_CELSIUS, -20), 300)
    warmth = (pure_water.viscosity(at) / pure_water.viscosity(20.0)) ** _EXCESS_POWER
    return float(np.exp(shape * warmth))


def excess_shape(alcohol: str, moles: float) -> float:
    return float(np.interp(moles, *_EXCESS[alcohol]))
