"""Strong glycols and glycerol. Temperatures are in °C."""

from collections.abc import Callable, Iterator

import numpy as np

from .. import coolprop_provider, thermo_provider, water
from ..common import ZERO_CELSIUS, Numbers
from ..liquid import Fit, Liquid


def _cheng(share: float) -> Fit:
    """The viscosity of glycerol in water: Cheng, Ind. Eng. Chem. Res. 47, 2008; second-hand."""

    def viscosity(at: Numbers) -> Numbers:
        glycerol = 12.1 * np.exp((at - 1233) * at / (9900 + 70 * at))
        a = 0.705 - 0.0017 * at
        b = (4.9 + 0.036 * at) * a**2.5
        weight = 1 - share + a * b * share * (1 - share) / (a * share + b * (1 - share))
        return glycerol * (water.viscosity(at) / glycerol) ** weight

    return water.continued(Fit(viscosity, 0.04, 0, 100), as_viscosity=True)


def polyol(pure_name: str, weaker: str | None = None) -> Callable[[str, float], Liquid]:
    """Solutions between the pure liquid, from thermo, and CoolProp's `weaker` at 60 wt%, or water.

    Volume, heat capacity and ln μ are linear in the mass fraction between the two.
    """

    def make(name: str, percent: float) -> Liquid:
        chemical, share = thermo_provider.load(pure_name), percent / 100
        molar_mass = chemical.molar_mass() or 0.0

        def pure(what: str) -> Callable[[Numbers], Numbers]:
            return np.vectorize(lambda at: chemical.value(f"liquid {what}", at + ZERO_CELSIUS))

        def thinner(what: str) -> Callable[[Numbers], Numbers]:
            if weaker is None:
                return getattr(water, what)  # type: ignore[no-any-return]
            solution = coolprop_provider.load(f"{weaker} 60 wt%")
            return lambda at: getattr(solution.properties(at + ZERO_CELSIUS, 1e6), what).magnitude

        far = (share - 0.6) / 0.4 if weaker else share
        # From water there is no fit to hold the middle, where glycols shrink by about 1.8 % and
        # gain about 170 J/kg K, as CoolProp's propylene glycol does.
        middle = 0.0 if weaker else 4 * share * (1 - share)

        def density(at: Numbers) -> Numbers:
            volume = far * pure("density")(at) / molar_mass + (1 - far) / thinner("density")(at)
            return (1 + 0.018 * middle) / volume

        def heat_capacity(at: Numbers) -> Numbers:
            own = pure("heat capacity")(at) / molar_mass
            return far * own + (1 - far) * thinner("heat_capacity")(at) + 170 * middle

        def viscosity(at: Numbers) -> Numbers:
            return pure("viscosity")(at) ** far * thinner("viscosity")(at) ** (1 - far)

        def remarks(lowest: float, highest: float) -> Iterator[str]:
            if lowest < 0:
                yield "Its freezing point is not known: its range ends at a cautious guess."

        error = 0.1 + 0.15 * (4 * far * (1 - far))
        blended = water.continued(Fit(viscosity, error, 0, 100), as_viscosity=True)
        melting = (chemical.freezing_point() or 0.0) - ZERO_CELSIUS
        return Liquid(
            name=name,
            density=Fit(density, 0.015),
            heat_capacity=Fit(heat_capacity, 0.03 + 0.03 * middle),
            viscosity=_cheng(share) if pure_name == "glycerol" else blended,
            conductivity=Fit(water.filippov(share, pure("conductivity")), 0.1 + 0.05 * middle),
            # Water lowers the freezing point of the pure liquid, by at least 1 K for each wt%.
            lowest=max(melting - (100 - percent), np.interp(percent, (0, 40, 60), (0, -8, -20))),
            highest=150 if weaker else 210,
            boiling=water.raoult(share, molar_mass),
            remarks=remarks,
        )

    return make
