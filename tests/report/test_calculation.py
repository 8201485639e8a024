"""Repeats the printed calculation as a reader would, from the printed numbers alone."""

import math
import re

import pytest
from sample_results import KINDS, rate, result

from hxcore.analysis import size_and_weight
from hxcore.display import SYSTEMS, converted, using
from hxcore.report.datasheet import hardware
from hxcore.report.datasheet.calculation import calculation

RATINGS = [kind for kind in KINDS if kind not in ("design", "front", "chosen", "nothing")]
KEYS = str.maketrans({"×": "*", "−": "-", "²": "**2", "π": "pi", "√": "sqrt", "\xa0": " "})
FUNCTIONS = {"pi": math.pi, "sqrt": math.sqrt, "ln": math.log, "tanh": math.tanh}


def calculator(printed):
    return eval(re.sub(r"[,\[\]]", "", printed.translate(KEYS)), FUNCTIONS)


def worked_lines(rating):
    rows = [row.cells for table in calculation(rating) for row in table.rows if len(row.cells) == 5]
    return [cells for cells in rows if re.search(" [=×/] ", cells[1].text)]


@pytest.mark.parametrize("units", SYSTEMS)
@pytest.mark.parametrize("kind", RATINGS)
def test_each_line_follows_from_its_printed_numbers(kind, units):
    with using(units):
        lines = worked_lines(result(kind))
        assert len(lines) > 25
        for label, _, numbers, answer, _ in lines:
            margin = 0.02 if label == "Overdesign" else 0
            assert calculator(numbers) == pytest.approx(calculator(str(answer)), 1e-3, margin), (
                label
            )


@pytest.mark.parametrize("kind", RATINGS)
def test_the_lines_arrive_at_the_ratings_own_figures(kind):
    rating, worked = result(kind), {}
    for label, _, _, answer, _ in worked_lines(rating):
        worked.setdefault(label, []).append(answer.value)
    both = rating.hot, rating.cold
    expected = {
        "Duty": [rating.duty] * (3 if kind == "simulated" else 2),
        "Area installed": [rating.area],
        "Velocity": [stream.velocity for stream in both],
        "Reynolds number": [stream.reynolds for stream in both],
        "Pressure drop": [stream.pressure_drop for stream in both],
        "Pumping power, hydraulic": [rating.pumping_power],
    }
    if kind != "crossed":
        expected["Log-mean difference"] = [rating.lmtd]
    if kind not in ("crossed", "simulated"):
        expected |= {"Area required": [rating.required_area], "Overdesign": [rating.overdesign]}
    if rating.model == "mean":
        expected |= {"U, fouled": [rating.u_fouled], "U, clean": [rating.u_clean]}
    if kind == "finned":
        expected["Surface efficiency"] = [rating.surface_efficiency]
    for label, figures in expected.items():
        assert worked[label] == pytest.approx([each.magnitude for each in figures], 1e-4), label


@pytest.mark.parametrize("kind", ["split", "condensing", "boiling", "simulated"])
def test_the_slices_add_up_to_the_integral(kind):
    rating = result(kind)
    with using("us"):  # whose units of duty, U and area need no factor
        (table,) = (each for each in calculation(rating) if "slice" in each.title)
        rows = [[calculator(str(cell)) for cell in row.cells[1:]] for row in table.rows[1:-1]]
        duty, required = converted(rating.duty, "duty"), converted(rating.required_area, "area")
    for heat, first, last, mean, u, area in rows:
        assert min(first, last) <= mean <= max(first, last)
        assert heat / (u * mean) == pytest.approx(area, 2e-3)
    assert sum(row[0] for row in rows) == pytest.approx(duty, 1e-3)
    assert sum(row[-1] for row in rows) == pytest.approx(required, 5e-3)


def test_the_integral_owns_up_to_differing_from_the_hand_calculation():
    notes = {
        kind: " ".join(t.note for t in calculation(result(kind))) for kind in ("split", "mean")
    }
    assert "Adding the mean films" in notes["split"]
    assert "textbook model" in notes["split"]
    assert "textbook model" not in notes["mean"]


def test_weights_are_those_of_the_pipe_tables():
    rows = {row.cells[0]: row.cells for row in hardware.materials(rate()).rows}
    # ASME B36.10 gives 3.39 kg/m for NPS 1-1/4 and 5.44 kg/m for NPS 2, in schedule 40.
    assert rows["Inner pipe, heated"][-1].value == pytest.approx(48 * 3.39, 3e-3)
    assert rows["Outer pipe"][-1].value == pytest.approx(48 * 5.44, 3e-3)
    pieces = [
        rows[name][3].value for name in ("Return bend", "Bend between units", "Annulus nozzle")
    ]
    assert pieces == [4, 3, 8]


def test_water_fills_what_the_streams_flow_through():
    rating = result("finned")
    held = sum(part.holds for part in size_and_weight.parts(rating) if "Bend" not in part.name)
    assert held == pytest.approx((rating.hot.flow_area + rating.cold.flow_area).magnitude * 4 * 6)


def test_the_stacks_hold_every_hairpin_within_reach():
    box = size_and_weight.envelope(rate(exchanger={"hairpins": 59}).exchanger)
    assert 59 <= box.stacks * box.in_a_stack < 59 + box.stacks
    assert 1.5 < box.height <= size_and_weight.TALLEST_STACK


def test_the_default_film_follows_from_the_printed_figures_and_the_handbook():
    (geometry, films) = (
        [(row.cells[0], row.cells[3].value) for row in table.rows if len(row.cells) == 5]
        for table in calculation(result("mean"))[1:3]
    )
    first = dict(reversed(geometry + films))  # the hot stream's, which is in the annulus
    a, reynolds, prandtl = (
        first[n] for n in ("Its diameter ratio", "Reynolds number", "Prandtl number")
    )
    assert 2300 < reynolds < 1e4
    slenderness, log = first["Its hydraulic diameter"] / 6, math.log(a)
    graetz = 2300 * prandtl * slenderness
    laminar = math.cbrt(
        (3.66 + 1.2 * a**-0.8) ** 3
        + (1.615 * (1 + 0.14 * a**-0.5)) ** 3 * graetz
        + (2 / (1 + 22 * prandtl)) ** 0.5 * graetz**1.5
    )
    offset = 0.004 / first["Its hydraulic diameter"]
    laminar /= 1 + offset**2 + 3 * offset / (1 + graetz / 4)
    starred = 1e4 * ((1 + a**2) * log + 1 - a**2) / ((1 - a) ** 2 * log)
    eighth = (1.8 * math.log10(starred) - 1.5) ** -2 / 8
    divisor = 1.16 - 0.63 / (1 + 10 * prandtl) + 12.7 * eighth**0.5 * (prandtl ** (2 / 3) - 1)
    turbulent = eighth * 1e4 * prandtl / divisor * 0.75 * a**-0.17 * (1 + slenderness ** (2 / 3))
    between = laminar + (reynolds - 2300) / 7700 * (turbulent - laminar)
    wall = (prandtl / first["Pr at the wall"]) ** 0.11
    assert first["Nusselt number"] == pytest.approx(between * wall, 1e-3)
