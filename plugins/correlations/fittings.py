"""Losses in the return bends and nozzles of a path: the default."""

import numpy as np

from hxcore import Correlation, Flow, Quantity

from .common import PRESSURE, turbulent_share


def bends_and_nozzles(flow: Flow) -> Quantity:
    """The pressure lost in one path's fittings.

    Equation: one velocity head for each bend between legs, which is 2N − 1 for N hairpins and
        N − 1 for N straight sections. An annulus adds 4N nozzle velocity heads up to Re 2300
        and 2N from Re 10⁴, linear in the annulus's Re between them.
    Range: hairpins whose annulus turns inside a return housing. Allowances, not measurements.
    Source: Ray and Das, Process Equipment and Plant Design (2020); read second-hand.
    """
    units, mass_flux = flow.path_hairpins, flow.mass_flux.magnitude
    heads_by_flux_squared = np.maximum(flow.legs * units - 1, 0) * mass_flux * mass_flux
    if flow.channel == "annulus":
        nozzle_flux = flow.mass_flow.magnitude / (np.pi / 4 * flow.nozzle_diameter.magnitude**2)
        nozzle_heads = (4 - 2 * turbulent_share(flow.reynolds)) * units
        heads_by_flux_squared = heads_by_flux_squared + nozzle_heads * nozzle_flux * nozzle_flux
    return Quantity(heads_by_flux_squared / (2 * flow.density.magnitude), PRESSURE)


RECORDS = (
    Correlation(
        name="bends-and-nozzles",
        predicts="fittings",
        function=bends_and_nozzles,
        source="Ray and Das, Process Equipment and Plant Design (2020)",
        scatter=0.3,
    ),
)
