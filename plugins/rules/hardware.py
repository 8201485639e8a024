"""Wear, cleaning and the choice of equipment."""

import re
from typing import Any

import numpy as np

from hxcore import Candidates, show

from .common import CUSTOMARY, advice, for_each_stream, in_annulus, in_tube

LARGE_DUTY, LARGE_AREA = 500e3, 50.0
#: API RP 14E's erosional velocity is this over √density, in SI units.
EROSION_CONSTANT = 122.0
EROSIVE_LIQUID_VELOCITY = 3.0
SETTLING_VELOCITY = 0.9
WATERY_VISCOSITY, WATERY_DENSITY = 5e-3, 930.0
#: A stream with this much fouling counts as dirty, m² K/W.
DIRTY = 3.4e-4
STRESSING_DIFFERENCE = 50.0
EMBRITTLING_TEMPERATURE = 244.15
#: Fluids that plain steel surely does not suit, by the names that their providers give them.
_UNFIT_FOR_STEEL = re.compile(
    r"(nitric|hydrochloric|phosphoric|acetic|formic) acid|sulfuric acid [1-8]?\d(\.\d+)? wt"
    r"|sea water|milk|juice",
    re.IGNORECASE,
)


def _erodes(c: Candidates, stream: Any) -> Any:
    momentum = stream.mass_flux.magnitude * stream.highest_velocity.magnitude
    as_liquid = stream.highest_liquid_velocity.magnitude
    return (momentum > EROSION_CONSTANT**2) | (as_liquid > EROSIVE_LIQUID_VELOCITY)


def _settles(c: Candidates, stream: Any) -> Any:
    """Only watery liquids carry solids as a rule, and no oil is run at such a speed."""
    if stream.phases != ("liquid",):
        return False
    thin = stream.local.viscosity.magnitude.max(axis=1) < WATERY_VISCOSITY
    watery = thin & (stream.local.density.magnitude.min(axis=1) > WATERY_DENSITY)
    slow = stream.lowest_velocity.magnitude < SETTLING_VELOCITY
    return watery & (stream.fouling.magnitude >= DIRTY) & slow


def _bundle_matters(c: Candidates) -> Any:
    if not (several := c.tubes > 1).any():
        return False
    return several & in_annulus(c, lambda s: (s.film_share > 0.25) & (not s.film_is_given))


def _annulus_is_dirtier(c: Candidates) -> Any:
    tube, annulus = (pick(c, lambda s: s.fouling.magnitude) for pick in (in_tube, in_annulus))
    return (annulus >= DIRTY) & (annulus > 1.5 * tube)


def _dirty_annulus(c: Candidates) -> str:
    dirty = in_annulus(c, lambda s: s.name)[0]
    return (
        f"The dirtier ({dirty}) stream is in the annulus, which is hard to clean. "
        f'inner_stream = "{dirty}" puts it in the tube.'
    )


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
    for_each_stream(
        "unsuitable-material",
        lambda c, s: c.material == "carbon steel" and bool(_UNFIT_FOR_STEEL.search(s.fluid)),
        lambda c, s: (
            f"Carbon steel does not suit {s.fluid}, which corrodes it or is spoiled by it. Give "
            "exchanger.material."
        ),
        CUSTOMARY,
    ),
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
    for_each_stream(
        "erosion",
        _erodes,
        lambda c, s: (
            f"The {s.name} stream reaches {show(s.highest_velocity, 'velocity')}, which may erode "
            "the pipe and its bends."
        ),
        "The erosional velocity of API RP 14E, not consulted; the limit for liquids is customary",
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
    for_each_stream(
        "settling",
        _settles,
        lambda c, s: (
            f"The {s.name} stream fouls, and moves at only "
            f"{show(s.lowest_velocity, 'velocity', 2)}. Any solids may settle below about "
            f"{show(SETTLING_VELOCITY, 'velocity', 1)}: see {s.name}.min_velocity."
        ),
        CUSTOMARY,
    ),
    advice("dirty-annulus", _annulus_is_dirtier, _dirty_annulus, CUSTOMARY),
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
