"""Wear, cleaning and the choice of equipment."""

from typing import Any

import numpy as np

from hxcore import Candidates, show

from .common import CUSTOMARY, advice, for_each_stream, in_annulus

LARGE_DUTY, LARGE_AREA = 500e3, 50.0
STRESSING_DIFFERENCE = 50.0
EMBRITTLING_TEMPERATURE = 244.15


def _bundle_matters(c: Candidates) -> Any:
    if not (several := c.tubes > 1).any():
        return False
    return several & in_annulus(c, lambda s: (s.film_share > 0.25) & (not s.film_is_given))


def _metal_difference(c: Candidates) -> Any:
    """The shell follows the annulus stream; the inner pipe lies between the two streams."""
    shell = in_annulus(c, lambda s: (s.local.area_share * s.local.temperature.magnitude).sum(1))
    return np.abs(c.metal_temperature.magnitude - shell)


def _is_brittle(c: Candidates) -> Any:
    coldest_in_shell = np.where(c.cold.in_tube, c.hot.outlet.magnitude, c.cold.inlet.magnitude)
    shell = (coldest_in_shell < EMBRITTLING_TEMPERATURE) & (c.outer_material == "carbon steel")
    tube = c.cold.inlet.magnitude < EMBRITTLING_TEMPERATURE and c.material == "carbon steel"
    return shell | tube


RULES = (
    advice(
        "brittle",
        _is_brittle,
        lambda c: (
            f"The cold stream enters at {show(c.cold.inlet, 'temperature')}. Plain carbon steel "
            f"may be brittle below about {show(EMBRITTLING_TEMPERATURE, 'temperature')}: see "
            "exchanger.material."
        ),
        CUSTOMARY,
    ),
    for_each_stream(
        "mach",
        lambda c, s: s.mach > 0.3,
        lambda c, s: (
            f"The {s.name} stream reaches Mach {show(s.mach, 'number', 2)}. Beyond 0.3 it is "
            "compressible, and its pressure drop is underestimated."
        ),
        CUSTOMARY,
    ),
    advice(
        "bundle",
        _bundle_matters,
        lambda c: (
            "The film outside the tubes is "
            f"{show(in_annulus(c, lambda s: s.film_share), 'fraction', 2)} of the resistance, and "
            "is rated for evenly spread tubes. Flow that passes round the bundle would lower it."
        ),
        "hxcore's own threshold",
    ),
    advice(
        "thermal-stress",
        lambda c: _metal_difference(c) > STRESSING_DIFFERENCE,
        lambda c: (
            "The inner pipe's metal and the shell differ by "
            f"{show(_metal_difference(c), 'temperature_difference')} on average. Let them expand "
            "apart, with a floating return bend, a gland or a bellows."
        ),
        CUSTOMARY,
    ),
    advice(
        "shell-and-tube",
        lambda c: (c.duty.magnitude > LARGE_DUTY) | (c.area.magnitude > LARGE_AREA),
        lambda c: (
            f"Beyond about {show(LARGE_DUTY, 'duty', 2)} or {show(LARGE_AREA, 'area', 2)}, a "
            "shell-and-tube exchanger is probably cheaper."
        ),
        CUSTOMARY,
    ),
)
