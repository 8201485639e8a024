"""Runs of a heater whose hot stream condenses, such as steam. They give fouling, and no film."""

from math import isnan
from typing import Any

import numpy as np
from scipy.optimize import brentq

from hxcore.display import show
from hxcore.errors import InputError, listed, located
from hxcore.fitting.instrument_errors import Instruments
from hxcore.fitting.rig import Rig
from hxcore.fitting.runs import Run, checked_imbalance, conductance_of, report_runs
from hxcore.reading.columns import Columns, refuse_faults
from hxcore.resolve.fluids import resolve_fluid
from hxcore.resolve.notes import Notes
from hxcore.resolve.problem import Resolver
from hxcore.study.study import Study, changed
from hxcore.thermal.fluid import boiling_range
from hxcore.units import ATMOSPHERE, quantity

#: A reading this near to the saturation temperature is taken to be that, K.
_AT_SATURATION = 1.0
_PRESSURES = 1e3, 3e7


def condenses(study: Study) -> bool:
    return study.hot.inlet_quality is not None or study.hot.outlet_quality is not None


def condensing_runs(rig: Rig, table: Columns, file: str, instruments: Instruments) -> list[Run]:
    """The runs that can be right. The others are left out, each with a warning."""
    heater, runs, faults = _Heater(rig), [], {}
    for at, row in enumerate(table.row_numbers):
        readings = {
            name: quantity(float(values[at]), table.units[name])
            for name, values in table.values.items()
            if not isnan(values[at])
        }
        label = table.texts["run"][at] if "run" in table.texts else ""
        try:
            runs.append(heater.run(row, label, readings, instruments))
        except InputError as error:
            faults[row] = str(error)
    with located(file):
        refuse_faults(faults, len(table.row_numbers) / 2)
    report_runs(rig, table, faults, file, instruments)
    if heater.assumed:
        rig.notes.assume("hot stream", listed(heater.assumed))
    return runs


class _Heater:
    """The study's hot stream, at each run's own pressure."""

    def __init__(self, rig: Rig) -> None:
        self.rig, self.hot = rig, rig.study.hot
        self.assumed: dict[str, None] = {}
        with located(rig.study._path), located("hot.fluid"):
            self._fluid = resolve_fluid(
                self.hot, rig.resolver.registry, rig.study._folder, ATMOSPHERE, Notes()
            )

    def run(self, row: int, label: str, readings: dict[str, Any], errors: Instruments) -> Run:
        rig, known = self.rig, "cold flow" in readings
        if not known and "hot flow" not in readings:
            raise InputError("it has no flow. Fill one in, or delete the row.")
        changes: dict[str, Any] = {"duty": None, "case": None, **self._hot_ends(readings)}
        changes |= {f"cold.{end}": readings[f"cold {end}"] for end in ("inlet", "outlet")}
        # The cold side gives the duty: a trap's flow is the poorer reading.
        changes["cold.flow"] = readings.get("cold flow")
        changes["hot.flow"] = None if known else readings["hot flow"]
        case = Resolver(changed(rig.study, changes), rig.resolver.registry, "rate").balanced("base")
        service, duty = case.service, case.service.duty
        hot_duty = None if known else duty
        if known and "hot flow" in readings and readings["hot flow"].check("[mass]/[time]"):
            hot_duty = duty * readings["hot flow"].magnitude / service.hot.flow
        duties = hot_duty, duty if known else None
        checked_imbalance(*duties)
        rig.notes.sources += case.notes.sources
        variance = [0.0, errors.flow**2, *[errors.temperature**2] * 4]
        covariance = np.diag(variance)
        covariance[2, 3] = covariance[3, 2] = errors.temperature**2  # One reading gives both ends.
        return Run(row, label, duties, service, conductance_of(rig, service), covariance)

    def _hot_ends(self, readings: dict[str, Any]) -> dict[str, Any]:
        """Each end is saturated as the study says, unless a reading shows that it is not."""
        inlet, outlet = (readings.get(f"hot {end}") for end in ("inlet", "outlet"))
        if "hot pressure" in readings:
            pressure = readings["hot pressure"].magnitude
        elif inlet is not None and self.hot.inlet_quality is not None:
            pressure = self._pressure_at(inlet.magnitude)
            self.assumed["saturated at its measured inlet temperature"] = None
        elif self.hot.pressure is not None:
            pressure = self.hot.pressure.magnitude
            self.assumed["at the study's pressure, which a control valve would lower"] = None
        else:
            raise InputError("it has no hot pressure. Give it there, or as hot.pressure.")
        saturation = self._saturation(pressure)
        if isnan(saturation):
            raise InputError(f"the hot stream cannot condense at {show(pressure, 'pressure')}.")
        if inlet is not None and inlet.magnitude < saturation - 3 * _AT_SATURATION:
            raise InputError(
                f"the hot inlet, {show(inlet, 'temperature')}, is below the "
                f"{show(saturation, 'temperature')} at which it condenses. Check its pressure, "
                "which is absolute unless its unit is barg or psig."
            )
        ends: dict[str, Any] = {"hot.pressure": quantity(pressure, "Pa")}
        if inlet is not None and inlet.magnitude > saturation + _AT_SATURATION:
            ends["hot.inlet"] = inlet
        else:
            ends["hot.inlet_quality"] = _or(self.hot.inlet_quality, 1)
        subcooled = outlet is not None and outlet.magnitude < saturation - _AT_SATURATION
        if subcooled and self.hot.outlet_quality is None:
            ends["hot.outlet"] = outlet
        else:
            ends["hot.outlet_quality"] = _or(self.hot.outlet_quality, 0)
            if subcooled:
                self.assumed["drained as it condenses, though its outlet reads colder"] = None
        return ends

    def _saturation(self, pressure: float) -> float:
        """NaN where it has none."""
        found = self._fluid.saturation(pressure)
        return (boiling_range(found)[0] or np.nan) if found else np.nan

    def _pressure_at(self, temperature: float) -> float:
        pressures = np.geomspace(*_PRESSURES, 24)
        excess = np.array([self._saturation(each) for each in pressures]) - temperature
        for place in np.flatnonzero(excess[:-1] * excess[1:] <= 0):
            low, high = pressures[place : place + 2]
            return float(brentq(lambda p: self._saturation(p) - temperature, low, high, rtol=1e-9))
        raise InputError(
            f"no pressure is known at which the hot stream condenses at "
            f"{show(temperature, 'temperature')}. Check the hot inlet, or give the hot pressure."
        )


def _or(given: Any, otherwise: int) -> Any:
    return otherwise if given is None else given
