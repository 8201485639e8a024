"""Solvents at low pressure, by Raoult's law with thermo's Dortmund UNIFAC."""

from collections.abc import Sequence
from itertools import permutations
from typing import Any

import numpy as np

from hxcore import InputError

from ..common import GAS_CONSTANT, Numbers, degrees
from .components import Component
from .helmholtz import GIVE_A_CURVE, Split

#: The vapour is an ideal gas, which holds to about here, Pa.
HIGHEST_PRESSURE = 10e5
_MOST_ITERATIONS = 300


class Activity:
    """Arguments are in kelvin, pascal and mole fractions."""

    estimated_pairs: Sequence[str] = ()

    def __init__(self, components: Sequence[Component]) -> None:
        from thermo import unifac

        self._chemicals = [each.chemical for each in components]
        self._masses = np.array([each.molar_mass for each in components])
        groups = [
            unifac.UNIFAC_group_assignment_DDBST(c.cas, "MODIFIED_UNIFAC") for c in components
        ]
        for each, own in zip(components, groups, strict=True):
            if not own or each.critical_temperature < 400:
                raise InputError(
                    f"no model here covers {each.name} in this mixture. {GIVE_A_CURVE}"
                )
        mains = {unifac.DOUFSG[group].main_group_id for own in groups for group in own}
        if any(b not in unifac.DOUFIP2016.get(a, ()) for a, b in permutations(mains, 2)):
            raise InputError(f"UNIFAC lacks a parameter for this mixture. {GIVE_A_CURVE}")
        self._model = unifac.UNIFAC.from_subgroups(
            300.0, [1 / len(groups)] * len(groups), groups, unifac.DOUFSG, unifac.DOUFIP2016, 1
        )
        self._hottest = 0.99 * min(each.critical_temperature for each in components)

    def phase(self, moles: Numbers, at: float, pressure: float, is_gas: bool) -> tuple[float, ...]:
        """The density, heat capacity, and an enthalpy that serves the two-phase range alone."""
        molar_mass = moles @ self._masses
        enthalpy = moles @ [
            each.models.functions["gas heat capacity"].T_dependent_property_integral(298.15, at)
            for each in self._chemicals
        ]
        if is_gas:
            volume = GAS_CONSTANT * at / pressure
            capacity = moles @ self._values("gas heat capacity", at)
        else:
            liquid = self._liquid(moles, at)
            self._require_one_liquid(moles, at)
            volume = moles @ self._values("liquid density", at)
            capacity = moles @ self._values("liquid heat capacity", at)
            enthalpy += liquid.HE() - moles @ self._values("latent heat", at)
        return molar_mass / volume, capacity / molar_mass, enthalpy / molar_mass

    def split_at_fraction(self, moles: Numbers, fraction: float, pressure: float) -> Split | None:
        """Rachford and Rice's equation in temperature, repeated until the liquid settles."""
        from fluids.numerics import brenth

        if pressure > HIGHEST_PRESSURE:
            return None

        def ratios(at: float) -> Numbers:
            return activity * self._values("vapour pressure", at) / pressure

        def excess(at: float) -> float:
            rise = ratios(at) - 1
            return float(moles @ (rise / (1 + fraction * rise + 1e-300)))

        liquid, activity = moles, np.ones(len(moles))
        for _ in range(_MOST_ITERATIONS):
            if not excess(200.0) < 0 < excess(self._hottest):
                return None
            at = brenth(excess, 200.0, self._hottest, xtol=1e-8)
            last, liquid = liquid, moles / (1 + fraction * (ratios(at) - 1))
            vapour, before = ratios(at) * liquid, activity
            activity = np.array(self._liquid(liquid, at).gammas())
            if np.abs(liquid - last).max() + np.abs(activity / before - 1).max() < 1e-7:
                return Split(at, fraction, liquid / liquid.sum(), vapour / vapour.sum())
        return None

    def _require_one_liquid(self, moles: Numbers, at: float) -> None:
        """Michelsen's tangent-plane test, from each nearly pure component."""
        potential = moles * self._liquid(moles, at).gammas()
        for trial in np.eye(len(moles)) + 1e-4:
            for _ in range(12):
                trial = potential / self._liquid(trial, at).gammas()
            if trial.sum() > 1.001:
                raise InputError(
                    f"this mixture forms two liquid phases at {degrees(at)}, by UNIFAC, and "
                    f"hxcore flashes only one. {GIVE_A_CURVE}"
                )

    def _liquid(self, moles: Numbers, at: float) -> Any:
        return self._model.to_T_xs(at, (moles / moles.sum()).tolist())

    def _values(self, what: str, at: float) -> Numbers:
        return np.array([each.value(what, at) for each in self._chemicals])
