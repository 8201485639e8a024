"""Power-law liquids, τ = K γⁿ, with no yield stress and no elasticity: their defaults.

The flow's viscosity is Metzner and Reed's, which gives laminar friction its Newtonian form.
"""

from typing import Any

import numpy as np

from hxcore import Correlation, Flow, Quantity

from . import churchill, gnielinski, hairpin
from .common import LAMINAR_UP_TO, TURBULENT_FROM, Numbers, film, gradient
from .scatter import WIDEST, film_scatter, friction_scatter

#: Dodge and Metzner's data span these.
_TURBULENT_DATA_FROM, _TURBULENT_DATA_TO, _LEAST_TURBULENT_INDEX = 2900.0, 36_000.0, 0.36


def pigford(flow: Flow) -> Quantity:
    """The film of a power-law liquid, from that of a Newtonian one at the same Re and Pr.

    Equation: Nu = K [δ^⅓ Nu_l + r (Nu₀ − δ^⅓ Nu_l)], where Nu₀, its laminar part Nu_l and K are
        those of `gnielinski-hairpin`. In a tube δ = (3n + 1)/(4n); in an annulus it is 1. r is
        Dodge and Metzner's friction factor over that for n = 1, at Re 10⁴.
    Range: that of `gnielinski-hairpin`, with no fins, for n from 0.2 to 1. Above Re 2300, n from
        0.36 and Re up to 36,000.
    Source: Pigford (1955), from memory. The allowance r, by Reynolds's analogy, is hxcore's own.
        Neither the annulus nor turbulent flow is tested against measurements.
    """
    reynolds, prandtl, diameter = flow.reynolds, flow.prandtl, flow.hydraulic_diameter.magnitude
    index, laminar = flow.flow_index, hairpin.laminar_nusselt(flow, reynolds, prandtl, diameter)
    if flow.channel == "tube":
        laminar = laminar * np.cbrt(0.75 + 0.25 / index)
    gain = gnielinski.all_regimes(flow, laminar, reynolds, prandtl, diameter)
    share = np.minimum(turbulent_darcy(TURBULENT_FROM, index) / _NEWTONIAN_DARCY, 1.0)
    nusselt = (1 - share) * laminar + share * gain
    return film(flow, nusselt * gnielinski.wall_correction(flow, prandtl), diameter)


def dodge_metzner(flow: Flow) -> Quantity:
    """The pressure gradient of a power-law liquid.

    Equation: laminar, Darcy f = 64/Re in a tube, and 96/Re in an annulus, taken as a slot, up to
        Re = 6464 n (2 + n)^[(2 + n)/(1 + n)] / (3n + 1)². From Re 2900, 2/√f = (4/n^0.75)
        log₁₀[Re (f/4)^(1 − n/2)] − 0.4/n^1.2, times the ratio of rough to smooth pipe by
        `churchill`. Between, f is linear in Re. The wall's factor is that of `churchill-hairpin`.
    Range: no fins, and n from 0.2 to 1. Above Re 2300, n from 0.36 and Re up to 36,000.
    Source: Metzner and Reed (1955), Ryan and Johnson (1959), and Dodge and Metzner (1959); read
        second-hand.
    """
    reynolds, diameter, index = flow.reynolds, flow.hydraulic_diameter.magnitude, flow.flow_index
    darcy = (64 if flow.channel == "tube" else 96) / reynolds
    critical = transition_reynolds(index)
    if np.any(reynolds > critical):
        at = np.maximum(reynolds, _TURBULENT_DATA_FROM)
        rough = churchill.tube_darcy(at, flow.roughness.magnitude / diameter)
        rough = np.maximum(rough / churchill.tube_darcy(at, 0.0), 1.0)
        share = np.clip((reynolds - critical) / (_TURBULENT_DATA_FROM - critical), 0.0, 1.0)
        darcy = darcy + share * np.maximum(rough * turbulent_darcy(at, index) - darcy, 0.0)
    return gradient(flow, darcy * hairpin.wall_factor(flow, reynolds, diameter), diameter)


def transition_reynolds(index: Numbers) -> Numbers:
    """Ryan and Johnson's."""
    return 6464 * index * (2 + index) ** ((2 + index) / (1 + index)) / (3 * index + 1) ** 2


def turbulent_darcy(reynolds: Numbers, index: Numbers) -> Numbers:
    """Dodge and Metzner's, in smooth pipe. Newton's method finds 1/√f of Fanning's f."""
    slope = 4 / index**0.75 / np.log(10)
    known, weight = slope * np.log(reynolds) - 0.4 / index**1.2, slope * (2 - index)
    root = 15.0
    for _ in range(4):
        root = (known + weight * (1 - np.log(root))) / (1 + weight / root)
    return 4 / (root * root)


_NEWTONIAN_DARCY = turbulent_darcy(TURBULENT_FROM, 1.0)


def _in_range(flow: Flow) -> Any:
    index, reynolds = flow.flow_index, flow.reynolds
    turbulent = (index >= _LEAST_TURBULENT_INDEX) & (reynolds <= _TURBULENT_DATA_TO)
    holds = (index >= 0.2) & (index <= 1) & ((reynolds <= LAMINAR_UP_TO) | turbulent)
    return holds & (flow.fin_count == 0)


_RANGE = "no fins; flow index 0.2 to 1; above Re 2300, from 0.36 and up to Re 36,000"
RECORDS = (
    Correlation(
        name="pigford",
        predicts="film",
        function=pigford,
        valid=lambda flow: _in_range(flow) & hairpin.film_in_range(flow),
        source=f"Pigford (1955), on gnielinski-hairpin, for power-law liquids ({_RANGE})",
        scatter=lambda flow: np.minimum(np.hypot(film_scatter(flow), 0.2), WIDEST),
    ),
    Correlation(
        name="dodge-metzner",
        predicts="friction",
        function=dodge_metzner,
        valid=_in_range,
        source=f"Metzner and Reed (1955), Dodge and Metzner (1959) ({_RANGE})",
        scatter=lambda flow: np.maximum(friction_scatter(flow), 0.15),
    ),
)
