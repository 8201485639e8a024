"""Estimates of a bank's overall size, its parts and their weight."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from hxcore.display import show
from hxcore.results.parts import Construction
from hxcore.results.rating import Rating
from hxcore.units import magnitude

#: Between neighbouring outer pipes, for flanges and lagging, m.
CLEARANCE = 0.1
#: At an open end, for closures and nozzles, m.
END_ALLOWANCE = 0.3
#: A stack can be worked on from the floor up to this height, m.
TALLEST_STACK = 2.0
WATER_DENSITY = 1000.0


class Part(NamedTuple):
    """Lengths, and volumes of metal and of the space inside, are for all the pieces together."""

    name: str
    size: str
    pieces: int
    length: float | None = None
    metal: float | None = None
    holds: float = 0.0
    #: 0 if it is of the inner pipe's material, and 1 if of the outer's.
    material: int = 0


@dataclass(frozen=True)
class Envelope:
    """The box that the stacks fill, in metres."""

    stacks: int
    in_a_stack: int
    length: float
    width: float
    height: float


def leg_pitch(built: Construction) -> float:
    return float(built.outer_pipe_outside.magnitude + CLEARANCE)


def envelope(built: Construction) -> Envelope:
    pitch = leg_pitch(built)
    stacks = math.ceil(built.hairpins / max(int(TALLEST_STACK / (built.legs * pitch)), 1))
    in_a_stack = math.ceil(built.hairpins / stacks)
    far_end = pitch if built.legs == 2 else END_ALLOWANCE
    length = built.leg_length.magnitude + END_ALLOWANCE + far_end
    return Envelope(stacks, in_a_stack, length, stacks * pitch, in_a_stack * built.legs * pitch)


def parts(rating: Rating, surface: str = "") -> list[Part]:
    """`surface` is how to name the size of an enhanced surface's parts."""
    built, sections = rating.exchanger, rating._solved.bank.sections
    legs, leg_length = built.hairpins * built.legs, built.leg_length.magnitude
    bend, tubes = math.pi / 2 * leg_pitch(built), built.tubes
    # Of one piece, for each metre of it.
    metal = {part: float(volume[0]) / tubes for part, volume in sections.metal.items()}
    tube_bore, shell_bore = _circle(sections.inner_bore[0]), _circle(sections.outer_bore[0])

    def inner(name: str, count: int, each: float, *, shelled: bool = True) -> Part:
        length = count * each
        # What stands inside an outer pipe takes the place of its own metal in water.
        holds = -metal["inner_pipe"] if shelled else tube_bore
        return Part(
            name, built.inner_pipe, count, length, metal["inner_pipe"] * length, holds * length
        )

    def outer(name: str, count: int, each: float) -> Part:
        length = count * each
        volume = tubes * metal["outer_pipe"] * length
        return Part(name, built.outer_pipe, count, length, volume, shell_bore * length, material=1)

    def added(name: str, size: str, part: str, on_each: int = 1) -> Part:
        count, volume = on_each * legs * tubes, metal[part] * legs * tubes * leg_length
        return Part(name, size, count, count * leg_length, volume, -volume)

    found = [
        inner("Inner pipe, heated", legs * tubes, leg_length),
        outer("Outer pipe", legs, leg_length),
    ]
    if fins := built.fins:
        size = f"{show(fins.height, 'diameter')} × {show(fins.thickness, 'diameter')}"
        found.append(added("Fin strip", size, "fin", fins.count))
    elif metal["fin"]:
        found.append(added("Outside surface", surface, "fin"))
    if metal["insert"]:
        found.append(added("Insert", surface, "insert"))
    if built.legs == 2:
        found.append(inner("Return bend", built.hairpins * tubes, bend))
        found.append(outer("Return housing", built.hairpins, bend))
    if links := (built.hairpins - built.inner_paths) * tubes:
        found.append(inner("Bend between units", links, bend, shelled=False))
    bore = f"bore {show(built.nozzle_diameter, 'diameter')}"
    return [*found, Part("Annulus nozzle", bore, 2 * built.hairpins, material=1)]


def _circle(diameter: float) -> float:
    return math.pi / 4 * diameter**2


def densities_of(rating: Rating) -> list[float]:
    """The inner pipe's and the outer's. Not a number if none is stated, which blanks a weight."""
    space, section = rating._solved.problem.space, rating._solved.bank.sections.number[0]
    stated = (entry.record.density for entry in space.materials_of(section))
    return [math.nan if each is None else float(magnitude(each, "kg/m^3")) for each in stated]


def weights(rating: Rating) -> tuple[float, float]:
    """Empty, and full of water, in kg."""
    densities, found = densities_of(rating), parts(rating)
    empty = sum(densities[part.material] * (part.metal or 0) for part in found)
    return empty, empty + WATER_DENSITY * sum(part.holds for part in found)
