"""A study's exchanger as a component of a TESPy network. It needs the extra `hxcore[tespy]`."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from hxcore.errors import InputError, located, shown
from hxcore.jobs.model import Model
from hxcore.jobs.rate import simulate
from hxcore.registry import PluginSource, Registry
from hxcore.results.rating import Rating
from hxcore.study.named_fluids import Composition
from hxcore.study.stream import StreamOrigin
from hxcore.study.study import Study, with_stream
from hxcore.thermal.service import COLD, HOT, STREAMS
from hxcore.units import Array, Integers, quantity

try:
    from tespy.components import HeatExchanger
    from tespy.components.component import component_registry
    from tespy.tools import logger
    from tespy.tools.data_containers import ComponentMandatoryConstraints
    from tespy.tools.fluid_properties import T_mix_ph
except ModuleNotFoundError as error:
    raise ImportError('hxcore.tespy needs TESPy. Run: pip install "hxcore[tespy]"') from error

#: The steps of the finite differences: shares of the flow and the pressure, and J/kg.
_STEPS = 1e-3, 1e-3, 100.0
#: An inlet this near saturation, K, is saturated.
_SATURATED = 2e-3
#: A usual heat capacity, J/kg K. It steers an iterate that moves no heat, and is in no result.
_CAPACITY = 3000.0
_UNSOLVED = "it has no solved state. Solve the network first."
_UNITS = {"flow": "kg/s", "pressure": "Pa", "inlet": "K", "inlet_quality": ""}


class _Tangent(NamedTuple):
    """The duty and both drops near one state: each inlet's flow, pressure and enthalpy."""

    state: Array
    values: Array
    slopes: Array
    free: Integers
    #: Within one finite difference it errs only in the second order, and saves a simulation.
    reach: Array


@component_registry
class Hairpin(HeatExchanger):  # type: ignore[misc]
    """An exchanger whose duty and pressure drops follow from its geometry, in either mode.

    `in1` is the hot stream and `in2` the cold. Set no `pr1`, `pr2` or `UA`.
    """

    def __init__(
        self, label: str, study: Study, plugins: Iterable[PluginSource] | None = None, **keys: Any
    ) -> None:
        """The connections give the fluids, flows and states.

        Args:
            label: its name in the network.
            study: gives the one exchanger, the methods and the fouling.
            plugins: modules, or paths of files, to use beside the installed plugins.
            **keys: as for TESPy's `HeatExchanger`.
        """
        if not isinstance(study, Study):
            raise InputError(f"expected a Study, not {shown(study)}. Use hxcore.load_study(path).")
        self._study = study.replace({"duty": None, "case": None})
        self._plugins = None if plugins is None else list(plugins)
        self._model: tuple[list[str], Model] | None = None
        self._tangent: _Tangent | None = None
        self._is_differencing = False
        self._rating: Rating | str = _UNSOLVED
        super().__init__(label, **keys)

    def rating(self) -> Rating:
        """The exchanger in the state that was last solved, with its warnings and no `clean`."""
        if isinstance(self._rating, str):
            raise InputError(f"{self.label}: {self._rating}")
        return self._rating

    def get_mandatory_constraints(self) -> Any:
        self._rating, self._tangent = _UNSOLVED, None
        constraints = super().get_mandatory_constraints()
        for row, name in enumerate(("duty", "hot_pressure_drop", "cold_pressure_drop")):
            constraints[f"{name}_constraints"] = ComponentMandatoryConstraints(
                func=self._residual,
                deriv=self._derivatives,
                dependents=self._dependents,
                func_params={"row": row},
                num_eq_sets=1,
                description=f"{name.replace('_', ' ')} by hxcore",
            )
        return constraints

    def calc_parameters(self) -> None:
        super().calc_parameters()
        if self.bypass:
            return
        try:
            study = self._study_at(self._state(), self._fluids(), self._inlet)
            self._rating = simulate(study, Registry(self._plugins), with_clean=False)
        except InputError as fault:
            self._rating = f"this state cannot be rated, so do not rely on it. {fault}"
            logger.warning("%s", f"{self.label}: {self._rating}")
            return
        for warning in self._rating.warnings:
            logger.warning("%s", f"{self.label}: {warning.message} [{warning.code}]")

    def _variables(self) -> list[Any]:
        return [each for inlet in self.inl for each in (inlet.m, inlet.p, inlet.h)]

    def _state(self) -> Array:
        return np.array([each.val_SI for each in self._variables()], dtype=float)

    def _dependents(self, row: int) -> list[Any]:
        return [*self._variables(), self.outl[row - 1].p if row else self.outl[HOT].h]

    def _residual(self, row: int) -> float:
        if not self._is_differencing:
            self._linearise()
        assert self._tangent
        state, values, slopes, *_ = self._tangent
        found = values[row] + slopes[row] @ (self._state() - state)
        if row:
            return float(self.inl[row - 1].p.val_SI - self.outl[row - 1].p.val_SI - found)
        inlet, outlet = self.inl[HOT], self.outl[HOT]
        return float(inlet.m.val_SI * (inlet.h.val_SI - outlet.h.val_SI) - found)

    def _derivatives(self, increment_filter: Any, equation: int, dependents: Any, row: int) -> None:
        """TESPy differences the tangent, which costs nothing and keeps its linked variables."""
        self._linearise()
        self._is_differencing = True
        try:
            for variable in dependents["scalars"][0]:
                self._partial_derivative(variable, equation, self._residual, None, row=row)
        finally:
            self._is_differencing = False

    def _linearise(self) -> None:
        """The duty and drops, and their slopes in each free variable, from one call."""
        state, fluids = self._state(), self._fluids()
        free = np.flatnonzero([each.is_var for each in self._variables()])
        if (last := self._tangent) and self._model and self._model[0] == fluids:
            is_near = (abs(state - last.state) <= last.reach).all()
            if is_near and np.isin(free, last.free).all():
                return
        if not self._model or self._model[0] != fluids:
            with located(self.label):
                # Each call gives its own flows, and an iterate's may be none.
                flowing = np.where([1, 0, 0] * 2, 1.0, state)
                study = self._study_at(flowing, fluids, self._by_temperature)
                self._model = fluids, Model(study, self._plugins)
        steps = np.tile(_STEPS, 2) * np.where([1, 1, 0] * 2, np.maximum(abs(state), 1e-3), 1)
        states = np.vstack([state, state + np.diag(steps)[free]])
        points: dict[str, Any] = {}
        for side, name in enumerate(STREAMS):
            flow, pressure, enthalpy = states[:, 3 * side : 3 * side + 3].T
            inlets = np.array(
                [self._inlet(side, *at) for at in zip(pressure, enthalpy, strict=True)]
            )
            columns = zip(_UNITS.items(), (flow, pressure, *inlets.T), strict=True)
            points |= {f"{name}.{key}": quantity(each, unit) for (key, unit), each in columns}
        found = self._model[1].simulate(points)
        values = np.array([found.duty.m, found.hot.pressure_drop.m, found.cold.pressure_drop.m])
        trend = values.copy()
        if not values[0].all():
            # With crossed temperatures the duty is flat, and Newton's method needs a way back.
            difference = points["hot.inlet"].m - points["cold.inlet"].m
            trend[0] = _CAPACITY * abs(state[::3]).min() * difference
        slopes = np.zeros((3, 6))
        slopes[:, free] = (trend[:, 1:] - trend[:, :1]) / steps[free]
        reach = np.zeros(6)
        reach[free] = steps[free] * values[0].all()
        self._tangent = _Tangent(state, values[:, 0], slopes, free, reach)

    def _fluids(self) -> list[str]:
        fluids = []
        for inlet in self.inl:
            shares = {name: share for name, share in inlet.fluid.val.items() if share > 1e-9}
            if len(shares) > 1:
                fluids.append(Composition(mass_fractions=shares).spelled(None, 0.0))
            else:
                (name,) = shares
                back_end = inlet.fluid.back_end.get(name)
                fluids.append(f"{back_end}::{name}" if back_end else name)
        return fluids

    def _by_temperature(self, side: int, pressure: float, enthalpy: float) -> tuple[float, float]:
        inlet = self.inl[side]
        return T_mix_ph(pressure, enthalpy, inlet.fluid_data, inlet.mixing_rule), np.nan

    def _inlet(self, side: int, pressure: float, enthalpy: float) -> tuple[float, float]:
        """The temperature and the quality, which is NaN for one phase."""
        temperature, quality = self._by_temperature(side, pressure, enthalpy)
        fluids = [each for each in self.inl[side].fluid_data.values() if each["mass_fraction"]]
        if len(fluids) == 1 and fluids[0]["wrapper"].back_end != "INCOMP" and self._model:
            with suppress(ValueError, InputError, NotImplementedError):  # It has no saturation.
                liquid, vapour = (fluids[0]["wrapper"].h_pQ(pressure, end) for end in (0, 1))
                share = (enthalpy - liquid) / (vapour - liquid)
                # The enthalpy tells the phase, even where the two boiling points differ a little.
                own = self._model[1]._stream_at(side, float(pressure), 0.0).stream
                is_gas = share > 1 and temperature > own.dew + _SATURATED
                is_liquid = share < 0 and temperature < own.bubble - _SATURATED
                if own.saturation and not (is_gas or is_liquid):
                    quality = min(max(share, 0.0), 1.0)
        return temperature, quality

    def _study_at(self, state: Array, fluids: list[str], inlet: Any) -> Study:
        study = self._study
        for side in HOT, COLD:
            flow, pressure, enthalpy = state[3 * side : 3 * side + 3].tolist()
            temperature, quality = inlet(side, pressure, enthalpy)
            keys: dict[str, Any] = dict.fromkeys(
                ("inlet", "inlet_quality", "outlet", "outlet_quality", "saturation_temperature")
            )
            values = {"flow": flow, "pressure": pressure}
            values |= {"inlet": temperature} if np.isnan(quality) else {"inlet_quality": quality}
            keys |= {key: quantity(value, _UNITS[key]) for key, value in values.items()}
            stream = getattr(study, STREAMS[side]).model_copy(update=keys | {"fluid": fluids[side]})
            stream._origin = StreamOrigin(is_calculated=True)
            study = with_stream(study, STREAMS[side], stream)
        return study
