"""The steps of the calculation that are worked for each stream: balance, film and friction."""

from collections.abc import Sequence

import numpy as np

from hxcore.report.datasheet.arithmetic import TWO, Step, Term, symbol
from hxcore.report.datasheet.specification import CHANNELS
from hxcore.report.datasheet.tables import ReportTable
from hxcore.results.parts import StreamRating
from hxcore.results.rating import Rating
from hxcore.thermal.service import STREAMS


class Side:
    """One stream, and the terms that earlier steps have worked out for it."""

    flow_area: Term
    diameter: Term
    heated_diameter: Term
    mass_flux: Term
    density: Term
    film: Term

    def __init__(self, rating: Rating, name: str) -> None:
        self.rating, self.name, self.title = rating, name, name.title()
        self.place = STREAMS.index(name)
        self.stream: StreamRating = getattr(rating, name)
        self.heading = f"{self.title} stream, {CHANNELS[self.stream.channel]}"
        self.changes_phase = self.stream.latent_heat is not None
        self.flow = symbol("m", self.stream.flow, "flow")
        self.paths = symbol("paths", rating._solved.bank.paths[self.place, 0])
        self.fouling = symbol(f"R_{name}", self.stream.fouling, "fouling")

    def method(self, *roles: str) -> str:
        """The names of the correlations that served in these roles."""
        wanted = [f"{self.name} {role}" for role in roles]
        names = (source.name for source in self.rating.sources if source.role in wanted)
        return ", ".join(dict.fromkeys(names))


def heat_balance(sides: Sequence[Side]) -> ReportTable:
    step = Step("Heat balance")
    for side in sides:
        stream, closed = side.stream, side.rating._solved.service.streams[side.place]
        step.heading(side.heading)
        change = abs(closed.outlet_enthalpy - closed.inlet_enthalpy)
        enthalpy = step.take("Change of enthalpy", "Δi", change, "latent_heat", "fluid data")
        step.work("Duty", "Q", side.flow * enthalpy, "duty")
        if not side.changes_phase:
            letter = "T" if side.name == "hot" else "t"
            inlet = symbol(f"{letter}_in", stream.inlet, "temperature")
            outlet = symbol(f"{letter}_out", stream.outlet, "temperature")
            capacity = symbol("c_p", stream.mean_state.heat_capacity, "heat_capacity")
            span = inlet - outlet if side.name == "hot" else outlet - inlet
            step.work("Duty, by the mean state", "", side.flow * capacity * span, "duty")
    step.notes.append(
        "The rating uses the duty by enthalpy. That by the mean state is only a check, and agrees "
        "as far as the heat capacity is linear in temperature."
    )
    return step.table()


def films(sides: Sequence[Side]) -> ReportTable:
    step = Step("Flow and film coefficients")
    for side in sides:
        step.heading(side.heading)
        flux = side.flow / (side.paths * side.flow_area)
        side.mass_flux = step.work("Mass flux", "G", flux, "mass_flux")
        side.density = symbol("ρ", side.stream.mean_state.density, "density")
        step.work("Velocity", "v", side.mass_flux / side.density, "velocity")
        _film(step, side)
    step.notes.append(
        "Properties are those of the mean state. Each film is on its own surface. In the annulus, "
        "Nu is given on the hydraulic diameter, whichever diameter its correlation is written for."
    )
    if any(side.changes_phase for side in sides):
        step.notes.append(
            "Two phases are taken to move as one for velocity and Re. Their film depends on the "
            "local quality, and cannot be had from one state."
        )
    return step.table()


def _film(step: Step, side: Side) -> None:
    stream, state, solved = side.stream, side.stream.mean_state, side.rating._solved
    viscosity = symbol("μ", state.viscosity, "viscosity")
    step.work("Reynolds number", "Re", side.mass_flux * side.diameter / viscosity)
    name, rated = f"h_{side.name}", stream.film_coefficient
    method = side.method("film", "condensation", "boiling")
    if not method or side.changes_phase:
        origin = f"{method}: mean over the area" if method else "given in the study"
        side.film = step.take("Film coefficient", name, rated, "film", origin)
        return
    if stream.channel == "annulus":
        heated = side.mass_flux * side.heated_diameter / viscosity
        step.work("Re on heated diameter", "Re_e", heated)
    conductivity = symbol("k", state.conductivity, "conductivity")
    capacity = symbol("c_p", state.heat_capacity, "heat_capacity")
    step.work("Prandtl number", "Pr", capacity * viscosity / conductivity)
    passage = solved.passage(side.place)
    wall = np.array([stream.wall_temperature.magnitude])
    step.take("Viscosity at the wall", "μ_w", stream.wall_viscosity, "viscosity", "fluid data")
    at_wall = passage.table.at("prandtl", wall)[0]
    step.take("Pr at the wall", "Pr_w", at_wall, "number", "fluid data")
    local = not solved.service.uses_mean_properties
    film = passage.predict("film", passage.flow(wall)).value[0] if local else rated.magnitude
    if np.isfinite(film):
        number = film * side.diameter.value / conductivity.value
        nusselt = step.take("Nusselt number", "Nu", number, "number", f"{method}, at this state")
        worked = nusselt * conductivity / side.diameter
        side.film = step.work("Film coefficient", "" if local else name, worked, "film")
    if local:
        side.film = step.take(
            "Film, as rated", name, rated, "film", "mean of the local film over the area"
        )


def pressure_drops(sides: Sequence[Side], heated_length: Term) -> ReportTable:
    step, powers = Step("Pressure drop"), []
    for side in sides:
        stream, solved = side.stream, side.rating._solved
        step.heading(side.heading)
        length = step.work("Length of a path", "L_p", heated_length / side.paths, "length")
        method, mean = (
            side.method("friction", "two phase friction"),
            solved.transfer.gradient[side.place, 0],
        )
        if side.changes_phase:
            gradient = step.take("Friction gradient", "g", mean, "gradient", f"{method}: mean")
            friction = gradient * length
        else:
            head = side.mass_flux.squared() / (TWO * side.density)
            head = step.work("Velocity head", "q", head, "pressure_drop")
            darcy = mean * side.diameter.value / head.value
            factor = step.take("Darcy friction factor", "f", darcy, "number", f"{method}: mean")
            friction = factor * length / side.diameter * head
        drop = step.work("Friction", "Δp_f", friction, "pressure_drop")
        fittings = side.method("fittings") or "left out by the study"
        if side.changes_phase or not stream.fittings_loss:
            drop += step.take(
                "Bends and nozzles", "Δp_b", stream.fittings_loss, "pressure_drop", fittings
            )
        else:
            lost = stream.fittings_loss.magnitude / head.value
            heads = step.take("Velocity heads in fittings", "K", lost, "number", fittings)
            drop += step.work("Bends and nozzles", "Δp_b", heads * head, "pressure_drop")
        if stream.acceleration_loss and not side.changes_phase:
            how = "p (1 − √(1 − 2 (Δp_f + Δp_b)/p)) − (Δp_f + Δp_b)"
            drop += step.take("Expansion", "Δp_a", stream.acceleration_loss, "pressure_drop", how)
        elif stream.acceleration_loss:
            drop += step.work("Acceleration", "Δp_a", _acceleration(side), "pressure_drop")
        total = step.work("Pressure drop", "Δp", drop, "pressure_drop")
        powers.append(side.flow * total / side.density)
    step.heading("Both streams")
    step.work("Pumping power, hydraulic", "", powers[0] + powers[1], "power")
    step.notes.append(
        "Friction is the mean over the worst path, with the design's temperatures stretched over "
        "the installed length. A friction factor is that mean, referred to the mean state."
    )
    return step.table()


def _acceleration(side: Side) -> Term:
    transfer = side.rating._solved.transfer
    least = symbol("ρ_least", transfer.least_density[side.place, 0], "density")
    most = symbol("ρ_most", transfer.greatest_density[side.place, 0], "density")
    return side.mass_flux.squared() / least - side.mass_flux.squared() / most
