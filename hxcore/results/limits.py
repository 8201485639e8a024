"""Limits as results hold them, and as people read them."""

import numpy as np

from hxcore.results.parts import Limit
from hxcore.wording import hold

#: For each kind of limit: its SI unit, how it is displayed, and what it is called.
KINDS = {
    "overdesign": ("", "fraction", "overdesign"),
    "confidence": ("", "fraction", "chance of meeting the duty"),
    "pressure_drop": ("Pa", "pressure_drop", "pressure drop"),
    "outlet": ("Pa", "pressure_drop", "pressure drop"),
    "velocity": ("m/s", "velocity", "velocity"),
    "min_velocity": ("m/s", "velocity", "lowest velocity"),
    "mach": ("", "number", "Mach number"),
    "choking": ("", "number", "nearness to choking"),
    "wall": ("", "fraction", "wall needed for pressure"),
    "wall_temperature": ("K", "temperature", "design temperature of the wall"),
}


def most_used(limit: Limit) -> float:
    return np.inf if limit.used is None else float(limit.used.magnitude)


def limit_label(limit: Limit) -> str:
    """Such as "hot pressure drop"."""
    owner, name = limit.key.split(".")[0], KINDS[limit.kind][2]
    if limit.kind == "outlet":
        name = "pressure left at the outlet"
    return f"{owner} {name}" if owner in ("hot", "cold") else name


def limit_sentence(limit: Limit) -> str:
    """Such as "hot pressure drop is 81 kPa, and hot.max_pressure_drop allows 70 kPa"."""
    kind, side = KINDS[limit.kind][1], limit.key.split(".")[0]
    value, bound = hold(limit.value, kind), hold(limit.limit, kind)
    key = f"the assumed {limit.key}" if limit.assumed else limit.key
    match limit.kind:
        case "overdesign" if limit.used is None:
            text = "no area could do the duty in this arrangement"
        case "overdesign" | "min_velocity" | "confidence":
            text = f"the {limit_label(limit)} is {value}, and {key} asks for {bound}"
        case "outlet":
            text = (
                f"the {side} stream loses {value}, but {key} leaves only {bound} before it "
                "flashes or runs out of pressure"
            )
        case "choking":
            text = (
                f"the {side} stream chokes: at its pressure, this flow cannot pass below the "
                f"speed of sound. Give it wider pipes, more paths or a higher {limit.key}"
            )
        case "wall":
            text = (
                f"design pressure and corrosion need {value} of a pipe's wall (a screening check)"
            )
        case "wall_temperature":
            text = (
                f"a pipe's design temperature is {value}, and its allowable stress is known only "
                f"to {bound}. Choose another {limit.key}, or state a lower design_temperature"
            )
        case _:
            text = f"the {limit_label(limit)} is {value}, and {key} allows {bound}"
    return text if limit.case == "base" else f"in case {limit.case!r} {text}"
