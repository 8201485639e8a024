"""A mixture's phases and their equilibrium, by CoolProp's multi-fluid equation of state."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from hxcore import InputError

from ..common import Numbers, degrees
from ..coolprop_library import coolprop
from .components import Component

GIVE_A_CURVE = 'Give its heat curve from a simulator: fluid = { file = "..." }.'


class Split(NamedTuple):
    """An equilibrium: the vapour's share of the moles, and each phase's mole fractions."""

    temperature: float
    vapour_fraction: float
    liquid: Numbers
    vapour: Numbers


class Helmholtz:
    """Arguments are in kelvin, pascal and mole fractions."""

    def __init__(self, components: Sequence[Component]) -> None:
        self._library, self._names = coolprop(), "&".join(str(c.code) for c in components)
        self.estimated_pairs = [
            f"{one.name} with {other.name}"
            for one, other in combinations(components, 2)
            if _estimate_if_missing(one, other)
        ]

    def state(self, moles: Numbers, at: float, pressure: float, is_gas: bool) -> Any:
        """CoolProp's state of one phase, whether or not that phase is stable."""
        state = self._new_state(moles)
        state.specify_phase(self._library.iphase_gas if is_gas else self._library.iphase_liquid)
        try:
            state.update(self._library.PT_INPUTS, pressure, at)
            if all(0 < v < np.inf for v in (state.rhomass(), state.cpmass(), state.speed_sound())):
                return state
        except ValueError:
            pass
        raise _failure(f"its {'gas' if is_gas else 'liquid'}", at, pressure)

    def phase(self, moles: Numbers, at: float, pressure: float, is_gas: bool) -> tuple[float, ...]:
        """The density, heat capacity, enthalpy and speed of sound."""
        state = self.state(moles, at, pressure, is_gas)
        return state.rhomass(), state.cpmass(), state.hmass(), state.speed_sound()

    def split_at_fraction(self, moles: Numbers, fraction: float, pressure: float) -> Split | None:
        """None where CoolProp finds none, or finds two phases that are one and the same."""
        state = self._new_state(moles)
        try:
            state.update(self._library.PQ_INPUTS, pressure, fraction)
            return self._split(state)
        except ValueError:
            return None

    def split_at(self, moles: Numbers, at: float, pressure: float) -> Split:
        """Slower than `split_at_fraction`, but it tests for stability."""
        state = self._new_state(moles)
        try:
            state.update(self._library.PT_INPUTS, pressure, at)
            if state.phase() != self._library.iphase_twophase:
                is_gas = state.rhomolar() < state.rhomolar_reducing()
                return Split(at, float(is_gas), moles, moles)
            if split := self._split(state):
                return split
        except ValueError:
            pass
        raise _failure("its equilibrium", at, pressure)

    def _split(self, state: Any) -> Split | None:
        density = self._library.iDmass
        liquid = state.saturated_liquid_keyed_output(density)
        if not 0 < 1.05 * state.saturated_vapor_keyed_output(density) < liquid or state.T() < 1:
            return None
        phases = np.array([state.mole_fractions_liquid(), state.mole_fractions_vapor()])
        return Split(state.T(), state.Q(), *phases) if (phases >= 0).all() else None

    def _new_state(self, moles: Numbers) -> Any:
        """A state for one call, so that threads share nothing."""
        state = self._library.AbstractState("HEOS", self._names)
        state.set_mole_fractions(list(moles))
        return state


_ESTIMATED: set[frozenset[str]] = set()


def _estimate_if_missing(one: Component, other: Component) -> bool:
    """CoolProp refuses a pair that nobody has fitted, until it is told which rule to use."""
    pair = frozenset((one.name, other.name))
    try:
        coolprop().AbstractState("HEOS", f"{one.code}&{other.code}")
    except ValueError:
        coolprop().apply_simple_mixing_rule(one.cas, other.cas, "Lorentz-Berthelot")
        _ESTIMATED.add(pair)
    return pair in _ESTIMATED


def _failure(what: str, temperature: float, pressure: float) -> InputError:
    return InputError(
        f"CoolProp's flash of this mixture does not converge on {what} at {degrees(temperature)} "
        f"and {pressure / 1e5:.4g} bar, which may be near its critical point. {GIVE_A_CURVE}"
    )
