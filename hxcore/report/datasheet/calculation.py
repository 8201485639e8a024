"""The rating worked through by hand, from the heat balance to the area."""

import math
from dataclasses import replace

from hxcore.display import show
from hxcore.report.datasheet.arithmetic import FOUR, ONE, PI, TWO, Step, Term, symbol
from hxcore.report.datasheet.slices import slices
from hxcore.report.datasheet.stream_steps import Side, films, heat_balance, pressure_drops
from hxcore.report.datasheet.tables import ReportTable
from hxcore.results.rating import Rating

GUIDE = (
    "Each line gives its arithmetic, or names where its value comes from; the correlations are "
    "under Basis. Numbers keep the units in which this datasheet gives them, and a factor in "
    "square brackets changes units."
)
_DIFFERENCE = "temperature_difference"
_ONE_U_WILL_DO = 0.03


def calculation(rating: Rating) -> list[ReportTable]:
    sides = Side(rating, "hot"), Side(rating, "cold")
    shape = Shape(rating, sides)
    tables = [
        heat_balance(sides),
        shape.table,
        films(sides),
        _overall(rating, shape),
        *slices(rating),
        _area(rating, shape),
        pressure_drops(sides, shape.heated_length),
    ]
    return [replace(t, title=f"Step {n}. {t.title}") for n, t in enumerate(tables, start=1)]


class Shape:
    """The geometry, as a step and as terms for later steps. It gives each side its channel."""

    def __init__(self, rating: Rating, sides: tuple[Side, Side]) -> None:
        built, step = rating.exchanger, Step("Geometry")

        def size(label: str, name: str, value: object, origin: str) -> Term:
            return step.take(label, name, value, "diameter", origin)

        self.bore = size("Inner pipe, bore", "d_i", built.inner_pipe_bore, built.inner_pipe)
        self.outside = size(
            "Inner pipe, outside", "d_o", built.inner_pipe_outside, built.inner_pipe
        )
        shell = size("Outer pipe, bore", "D", built.outer_pipe_bore, built.outer_pipe)

        def of_all_tubes(term: Term) -> Term:
            return term if built.tubes == 1 else symbol("tubes", built.tubes) * term

        perimeter = PI * self.outside
        free = PI / FOUR * (shell.squared() - of_all_tubes(self.outside.squared()))
        if built.fins:
            self.fins = of_all_tubes(symbol("fins", built.fins.count))
            self.fin_height = size("Fin height", "H", built.fins.height, "given")
            self.fin_thickness = size("Fin thickness", "b", built.fins.thickness, "given")
            perimeter += TWO * symbol("fins", built.fins.count) * self.fin_height
            free -= self.fins * self.fin_height * self.fin_thickness
        added, inside = rating._solved.bank.sections.surface, PI * self.bore
        origin = built.surface.name if built.surface else ""
        if not built.fins and added.outside_area[0]:
            perimeter += size("Perimeter added outside", "p_o", added.outside_area[0], origin)
        if not built.fins and added.outside_metal[0]:
            blocked = step.take(
                "Metal added outside", "a_s", added.outside_metal[0], "flow_area", origin
            )
            free -= of_all_tubes(blocked)
        if added.inside_area[0]:
            inside += size("Perimeter added inside", "p_i", added.inside_area[0], origin)
        self.perimeter = step.work("Heated perimeter", "P", of_all_tubes(perimeter), "diameter")
        self.ratio = step.work(
            "Outside over inside area", "r", self.perimeter / of_all_tubes(inside)
        )
        self.turn = of_all_tubes(TWO * PI)
        self.tube, self.annulus = sides if built.inner_stream == "hot" else sides[::-1]
        bores = of_all_tubes(PI / FOUR * self.bore.squared())
        self.tube.flow_area = step.work("Flow area, inner pipe", "a_t", bores, "flow_area")
        self.annulus.flow_area = step.work("Flow area, annulus", "a_a", free, "flow_area")
        self.tube.diameter = self.bore
        hydraulic = FOUR * self.annulus.flow_area / (self.perimeter + PI * shell)
        self.annulus.diameter = step.work("Its hydraulic diameter", "d_h", hydraulic, "diameter")
        heated = FOUR * self.annulus.flow_area / self.perimeter
        self.annulus.heated_diameter = step.work("Its heated diameter", "d_e", heated, "diameter")
        if built.tubes == 1:
            step.work("Its diameter ratio", "a", self.outside / shell)
        size("Roughness", "ε", built.roughness, "as rated")
        if built.outer_roughness != built.roughness:
            mean = rating._solved.bank.sections.annulus_roughness[0]
            size("Roughness, annulus", "ε_a", mean, "both pipes', by wetted perimeter")
        legs = symbol("units", built.hairpins) * symbol("legs", built.legs)
        length = legs * symbol("leg", built.leg_length, "length")
        self.heated_length = step.work("Heated length", "L", length, "length")
        self.area = step.work("Area installed", "A", self.perimeter * self.heated_length, "area")
        step.notes.append("Bends transfer no heat.")
        self.table = step.table()


def _overall(rating: Rating, shape: Shape) -> ReportTable:
    step, built = Step("Overall coefficient"), rating.exchanger
    tube, annulus = shape.tube, shape.annulus
    stated = rating._solved.problem.study.exchanger.wall_conductivity is not None
    origin = "given" if stated else built.material
    metal = step.take("Wall conductivity", "k_w", built.wall_conductivity, "conductivity", origin)
    outer_film, outer_fouling = ONE / annulus.film, annulus.fouling
    if built.fins:
        height = shape.fin_height + shape.fin_thickness / TWO
        height = step.work("Fin height with its tip", "H_c", height, "diameter")
        reach = height * (TWO * annulus.film / (metal * shape.fin_thickness)).root()
        reach = step.work("Fin parameter", "z", reach)
        fin = step.work("Fin efficiency", "η_f", reach.through("tanh", math.tanh) / reach)
        lost = TWO * shape.fins * height / shape.perimeter * (ONE - fin)
        surface = step.work("Surface efficiency", "η", ONE - lost)
        outer_film, outer_fouling = ONE / (surface * annulus.film), annulus.fouling / surface
    wall = (
        shape.perimeter
        * (shape.outside / shape.bore).through("ln", math.log)
        / (shape.turn * metal)
    )
    layers = {
        f"{tube.title} film": shape.ratio / tube.film,
        f"{tube.title} fouling": shape.ratio * tube.fouling,
        "Wall": wall,
        f"{annulus.title} fouling": outer_fouling,
        f"{annulus.title} film": outer_film,
    }
    r1, r2, r3, r4, r5 = (
        step.work(label, f"R_{place}", term, "fouling")
        for place, (label, term) in enumerate(layers.items(), start=1)
    )
    step.work("U, clean", "", ONE / (r1 + r3 + r5), "film")
    by_hand = step.work("U, fouled", "", ONE / (r1 + r2 + r3 + r4 + r5), "film").value
    if not rating._solved.service.uses_mean_properties or len(rating.zones) > 1:
        origin = "mean of the local U over the area"
        step.take("U, clean, as rated", "", rating.u_clean, "film", origin)
        step.take("U, fouled, as rated", "U", rating.u_fouled, "film", origin)
        gap = by_hand / rating.u_fouled.magnitude - 1
        step.notes.append(
            "The rating adds the resistances at each point, and then takes the mean. Adding the "
            f"mean films, as here, gives {_difference(gap)}."
        )
        if abs(gap) > _ONE_U_WILL_DO:
            step.notes.append("The films vary too much for one U: check the slices instead.")
    return step.table()


def _difference(gap: float) -> str:
    if abs(gap) < 5e-4:
        return "the same within 0.05 %"
    return f"{show(abs(gap), 'fraction', 2)} {'more' if gap > 0 else 'less'}"


def _area(rating: Rating, shape: Shape) -> ReportTable:
    step = Step("Temperature difference and area")
    if rating.required_area is None or rating.mtd is None:
        step.take("Area installed", "A", rating.area, "area", "from the geometry")
        step.notes.append("The temperatures would cross, so no area could do the duty.")
        return step.table()
    log_mean = _log_mean(step, rating)
    plain = rating._solved.service.uses_mean_properties and len(rating.sub_banks) == 1
    origin = "the log mean: one U, and no split" if plain else "Q / ∫ dQ/ΔT: see the slices"
    mean = step.take("Effective mean difference", "ΔT_m", rating.mtd, _DIFFERENCE, origin)
    if log_mean and not plain:
        step.work("Correction factor", "F", mean / log_mean)
    duty, overall = symbol("Q", rating.duty, "duty"), symbol("U", rating.u_fouled, "film")
    if rating._solved.problem.job == "simulate":
        step.work("Duty", "Q", overall * shape.area * mean, "duty")
        step.notes.append("The outlets are those at which the duty takes all the installed area.")
    else:
        required = step.work("Area required", "A_r", duty / (overall * mean), "area")
        step.work("Overdesign", "", shape.area / required - ONE, "fraction")
    if rating.mean_model_error is not None:
        step.notes.append(
            "The textbook model, with properties at the mean temperatures of each zone, would ask "
            f"for an area that is {_difference(rating.mean_model_error.magnitude)}."
        )
    return step.table()


def _log_mean(step: Step, rating: Rating) -> Term | None:
    if rating.lmtd is None:
        return None
    hot_in, hot_out, cold_in, cold_out = (
        symbol(f"{letter}_{name}", value, "temperature")
        for letter, stream in (("T", rating.hot), ("t", rating.cold))
        for name, value in (("in", stream.inlet), ("out", stream.outlet))
    )
    # Split co-current streams can pass each other once mixed; their log mean is then counter.
    together = rating.exchanger.direction == "cocurrent" and hot_out.value > cold_out.value
    facing = (cold_in, cold_out) if together else (cold_out, cold_in)
    first = step.work("At the hot inlet", "ΔT_1", hot_in - facing[0], _DIFFERENCE)
    second = step.work("At the hot outlet", "ΔT_2", hot_out - facing[1], _DIFFERENCE)
    mean = (first + second) / TWO  # Of ends this near, the log mean is 0/0 to a calculator.
    if not math.isclose(first.value, second.value, rel_tol=0.02):
        mean = (first - second) / (first / second).through("ln", math.log)
    return step.work("Log-mean difference", "LMTD", mean, _DIFFERENCE)
