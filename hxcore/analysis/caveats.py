"""Where the kernel's own assumptions matter: one pressure, equal paths, and a fluid's data."""

from collections.abc import Iterator

import numpy as np

from hxcore.analysis.property_accuracy import property_accuracy
from hxcore.analysis.ranges import saturation_shift_text
from hxcore.evaluation.solved_case import SolvedCase
from hxcore.resolve.notes import Notice
from hxcore.thermal.choking import pressure_to_lose
from hxcore.thermal.fluid import LIQUID, TWO_PHASE
from hxcore.thermal.model_range import MOST_NARROWING, saturation_shift
from hxcore.thermal.pressure_drop import expands, expansion_loss
from hxcore.thermal.service import COLD, HOT, STREAMS
from hxcore.wording import hold, in_every_system

#: Silver, Bell and Ghaly's method is trusted to about this glide, K.
WIDEST_GLIDE = 30.0


def caveats(solved: SolvedCase) -> Iterator[Notice]:
    for side, name in enumerate(STREAMS):
        for caveat in property_data, property_accuracy, mixture, pressure_loss, saturation:
            yield from caveat(solved, side, name)


def property_data(solved: SolvedCase, side: int, name: str) -> Iterator[Notice]:
    stream = solved.service.streams[side]
    fluid, ends = stream.fluid, sorted((stream.inlet, solved.transfer.extreme_wall[side, 0]))
    tables = list(fluid.tables.values())
    low, high = np.clip(ends, tables[0].temperature[0], tables[-1].temperature[-1])
    if not fluid.changes_phase and LIQUID in fluid.tables:
        high = min(high, fluid.bubble)
    low, high = np.clip([low, high], *fluid.data_range)
    for caveat in in_every_system(lambda: fluid.source.caveats(low, high, fluid.pressure)):
        whose = "" if fluid.source.name in caveat else f"{fluid.source.name}: "
        whose = whose if len(whose) < 40 else f"The {name} fluid: "
        yield Notice("estimated-property", whose + caveat)
    if fluid.flow_index != 1:
        yield Notice(
            "power-law",
            f"The {name} stream's viscosities are those at its own shear rate. Its consistency is "
            "taken as K of τ = K γⁿ, not a pipe's K′; a yield stress or elasticity is left out.",
        )
    beyond = [end for end in ends if not fluid.data_range[0] <= end <= fluid.data_range[1]]
    if beyond and stream.film_coefficient is None:
        yield Notice(
            "estimated-property",
            f"{fluid.source.name}: the wall reaches {hold(beyond[0], 'temperature')}, beyond its "
            "data, so its properties at the wall are extrapolated.",
        )


def mixture(solved: SolvedCase, side: int, name: str) -> Iterator[Notice]:
    stream, stations = solved.service.streams[side], solved.stations
    wet = stations.phase[side] == TWO_PHASE
    if not stream.fluid.glides or not wet.any() or stream.film_coefficient is not None:
        return
    glide = np.ptp(stations.temperature[side, wet])
    verb = "condenses" if side == HOT else "boils"
    over = f"The {name} stream {verb} over {hold(glide, 'temperature_difference')}"
    share = hold(stations.area[wet].sum() / stations.area.sum(), "fraction", 2)
    if not solved.service.methods("mixture", solved.passage(side).channel):
        if glide > 1:
            yield Notice("mixture", f"{over}, and its vapour's resistance is left out.")
    elif stream.fluid.bubble == 0 or glide > WIDEST_GLIDE:
        cause = "gas that does not condense" if stream.fluid.bubble == 0 else "so wide a glide"
        yield Notice(
            "mixture",
            f"{over}, on {share} of the area. With {cause}, diffusion matters, and Silver, Bell "
            "and Ghaly's method only approximates it: allow more spare area.",
        )


def _against_limit(solved: SolvedCase, side: int, drop: float) -> str:
    beyond = drop > solved.case.limits.streams[side].max_pressure_drop
    return hold(drop, "pressure_drop", 2) + (", beyond its limit" if beyond else "")


def pressure_loss(solved: SolvedCase, side: int, name: str) -> Iterator[Notice]:
    stream, transfer = solved.service.streams[side], solved.transfer
    fluid, drop = stream.fluid, solved.ratings.pressure_drop[side, 0]
    lost = drop / fluid.pressure
    if (solved.stations.phase[side] != LIQUID).any() and lost > 0.1 * (1 + 1e-6):
        if side in solved.service.falling:
            outcome = "That counts its vapour's expansion, but its film is at the stated pressure"
        elif fluid.changes_phase:
            outcome = "Its density is taken at the inlet pressure, so the true drop is larger"
        elif expands(solved.service, side):
            outcome = "That counts its expansion as an ideal gas's, but not its gain in speed"
        else:
            drop_at_inlet = solved.ratings.pressure_drop[side]
            true = drop + expansion_loss(drop_at_inlet, stream)[0]
            outcome = (
                "Its density is taken at the inlet pressure, so the true drop is about "
                + _against_limit(solved, side, true)
            )
        text = f"The {name} stream loses {hold(lost, 'fraction', 2)} of its pressure. {outcome}."
        if not (fluid.changes_phase or stream.stated_at_outlet) and lost >= (
            1 if expands(solved.service, side) else 0.5
        ):
            text = f"The {name} stream would lose all its pressure: it chokes, and cannot pass."
        yield Notice("gas-pressure-drop", text)
    room = pressure_to_lose(solved.service.streams[side], side, transfer.extreme_outlet[side])[0]
    if not stream.pressure_is_stated and drop > room:
        yield Notice(
            "assumed-pressure",
            f"From the assumed 1 atm, the {name} stream cannot lose {hold(drop, 'pressure_drop')} "
            f"without flashing or running out of pressure. Give {name}.pressure.",
        )
    worst, best = transfer.gradient[side, 0], transfer.least_gradient[side, 0]
    if worst > 1.2 * best:
        yield Notice(
            "uneven-paths",
            f"The {name} stream's paths differ in friction, the best having "
            f"{hold(best / worst, 'fraction', 2)} of the worst's, so its flow will not split "
            "equally without balancing valves.",
        )


def saturation(solved: SolvedCase, side: int, name: str) -> Iterator[Notice]:
    stream, stations = solved.service.streams[side], solved.stations
    fluid = stream.fluid
    if not fluid.changes_phase:
        return
    shift = saturation_shift(solved.service, side, solved.ratings)[0]
    share = shift / solved.transfer.two_phase_difference[side, 0]
    is_ignored, is_narrowed = (
        side not in solved.service.falling,
        (side == HOT) != stream.stated_at_outlet,
    )
    if is_ignored and (0.02 < share <= MOST_NARROWING if is_narrowed else share > MOST_NARROWING):
        yield Notice("saturation-shift", saturation_shift_text(solved, side))
    wet, liquid = stations.phase[side] == TWO_PHASE, stations.phase[side] == LIQUID
    if stream.stated_at_outlet:
        return
    if is_ignored and side == HOT and wet.any():
        # The mean difference can hide a close approach where the last vapour condenses.
        last = wet & (stations.enthalpy[HOT] <= stations.enthalpy[HOT, wet].min() + 1e-3)
        approach = (stations.temperature[HOT, last] - stations.temperature[COLD, last]).min()
        if shift > approach / 2:
            kind = "temperature_difference"
            yield Notice(
                "saturation-pinch",
                f"Where condensing ends the streams are {hold(approach, kind, 2)} apart, and the "
                f"pressure drop takes up to {hold(shift, kind, 2)}: the duty may be out of reach.",
            )
    leaves_liquid = liquid.all() or (side == HOT and stream.outlet < fluid.bubble - 1e-6)
    if leaves_liquid and stream.outlet > fluid.bubble - shift:
        yield Notice(
            "flashing",
            f"The {name} stream leaves at {hold(stream.outlet, 'temperature')}, but at its outlet "
            f"pressure it boils at {hold(fluid.bubble - shift, 'temperature')}: some will flash.",
        )
