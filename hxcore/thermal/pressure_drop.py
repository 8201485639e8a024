"""Each stream's whole pressure drop, and the values of a flow at its mean state."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hxcore.columns import Columns
from hxcore.contracts.properties import BULK
from hxcore.hardware.banks import Banks
from hxcore.thermal.fluid import GAS, TWO_PHASE
from hxcore.thermal.passage import Passage, alike, friction_prediction
from hxcore.thermal.service import COLD, HOT, BalancedStream, Service, at_rows
from hxcore.thermal.transfer import Transfer
from hxcore.units import Array, Integers, Mask


@dataclass
class Ratings(Columns):
    """Candidates, each with its count of hairpins, rated for one service."""

    banks: Banks
    transfer: Transfer
    friction: Array
    fittings: Array
    acceleration: Array
    fittings_in_range: Mask
    fittings_choice: Integers
    usable: Mask  #: false where a correlation, outside its range, gave no number

    @property
    def pressure_drop(self) -> Array:
        """Of each stream's worst path."""
        return self.friction + self.fittings + self.acceleration

    @property
    def overdesign(self) -> Array:
        return self.banks.area / self.transfer.required_area - 1


def add_pressure_drops(service: Service, banks: Banks, transfer: Transfer) -> Ratings:
    """Stretch each candidate's profile over its installed length, and add its fittings."""
    shape = transfer.gradient.shape
    fittings, in_range, choice = np.empty(shape), np.empty(shape, bool), np.empty(shape, np.int64)
    for side in (HOT, COLD):
        for rows in mean_groups(service, side, banks):
            passage = mean_passage(service, side, banks, rows)
            if passage.stream.fluid.changes_phase:
                passage.values["density"] = 1 / transfer.specific_volume[side, rows]
            predicted = passage.predict("fittings", passage.flow(transfer.mean_wall[side, rows]))
            fittings[side, rows], in_range[side, rows], choice[side, rows] = predicted
    # A boiling stream speeds up at the cost of pressure. A condensing one regains some of it,
    # which is not counted on.
    acceleration = np.zeros(shape)
    if service.cold.fluid.changes_phase:
        growth = 1 / transfer.least_density[COLD] - 1 / transfer.greatest_density[COLD]
        acceleration[COLD] = mass_flux(service, banks)[COLD] ** 2 * growth
    friction = transfer.gradient * banks.path_length
    losses = np.nan_to_num(fittings) * transfer.friction_factor
    for side in (HOT, COLD):
        if expands(service, side):
            acceleration[side] = expansion_loss(
                friction[side] + losses[side], service.streams[side]
            )
    return Ratings(
        banks=banks,
        transfer=transfer,
        friction=friction,
        fittings=losses,
        acceleration=acceleration,
        fittings_in_range=in_range,
        fittings_choice=choice,
        usable=transfer.usable & ~np.isnan(fittings).any(axis=0),
    )


def end_temperatures(service: Service, side: int, drop: Array) -> Array:
    """A stream's inlet and mixed outlet, each at the pressure that it has there."""
    stream = service.streams[side]
    enthalpy = np.array([stream.inlet_enthalpy + 0 * drop, stream.outlet_enthalpy + 0 * drop])
    fluid, temperature = stream.fluid, stream.fluid.temperature(enthalpy)
    if side not in service.falling:
        return temperature
    shift = fluid.saturation_shift(np.array([0 * drop, drop]) - drop * stream.stated_at_outlet)
    return fluid.shifted(temperature, fluid.phase(enthalpy), shift)


def expands(service: Service, side: int) -> bool:
    """Whether a rating counts a gas's thinning as it loses pressure. Textbooks do not."""
    stream = service.streams[side]
    is_gas = list(stream.fluid.tables) == [GAS]
    return is_gas and stream.pressure_is_stated and service.model == "integral"


def expansion_loss(drop: Array, stream: BalancedStream) -> Array:
    """What a gas loses beyond its `drop` at the stated pressure p: p₁² − p₂² = 2 p × that drop.

    Stated at the outlet, it loses less. Stated at the inlet, it chokes from half of p, and the
    whole loss is then more than all of it.
    """
    share = drop / stream.fluid.pressure * (-1 if stream.stated_at_outlet else 1)
    return drop * (2 / (1 + np.sqrt(np.maximum(1 - 2 * share, 0))) - 1)  # type: ignore[no-any-return]


def mean_groups(service: Service, side: int, banks: Banks) -> Iterator[Integers]:
    """The rows in which a stream has the same channel, and the same phase at its mean state."""
    stream = service.streams[side]
    return alike(banks.hot_inside, stream.fluid.phase(stream.mean_enthalpy))


def drop_without_heat(service: Service, side: int, banks: Banks) -> Array:
    """Of a stream that stays at its mean state."""
    drop = np.empty(len(banks))
    for rows in mean_groups(service, side, banks):
        mean = mean_passage(service, side, banks, rows)
        along, wall = (
            Passage(service, side, banks, rows, mean.phase, mean.enthalpy),
            mean.value("temperature"),
        )
        gradient = along.predict(friction_prediction(mean.phase), along.flow(wall)).value
        drop[rows] = (
            gradient * mean.value("path_length") + mean.predict("fittings", mean.flow(wall)).value
        )
    if expands(service, side):
        drop += expansion_loss(drop, service.streams[side])
    return drop


def mean_passage(service: Service, side: int, banks: Banks, rows: Integers) -> Passage:
    """One path at the stream's mean state; two phases are taken to move as one."""
    stream = service.streams[side]
    enthalpy = np.zeros(len(rows)) + at_rows(stream.mean_enthalpy, rows)
    phase = int(stream.fluid.phase(enthalpy[0]))
    passage = Passage(service, side, banks, rows, phase, enthalpy)
    if phase == TWO_PHASE:
        passage.values |= {name: stream.fluid.mixed(name, enthalpy) for name in BULK}
    return passage


def mean_value(service: Service, side: int, banks: Banks, name: str) -> Array:
    """A value of the flow at the stream's mean state, whichever channel each bank gives it."""
    values = np.empty(len(banks))
    for rows in mean_groups(service, side, banks):
        values[rows] = mean_passage(service, side, banks, rows).value(name)
    return values


def mass_flux(service: Service, banks: Banks) -> Array:
    return service.by_stream("flow") / banks.flow_area


def pumping_power(service: Service, pressure_drop: Array) -> Array:
    """Hydraulic: volume flow times pressure drop, of both streams."""
    hot, cold = (stream.flow / stream.mean_density for stream in service.streams)
    return hot * pressure_drop[HOT] + cold * pressure_drop[COLD]  # type: ignore[no-any-return]
