"""Two textbook forms for turbulent flow. An annulus is a tube of its hydraulic diameter."""

import numpy as np

from hxcore import Correlation, Flow, Quantity

from .common import FILM, film
from .scatter import power_law_scatter


def dittus_boelter(flow: Flow) -> Quantity:
    """Turbulent flow at a moderate temperature difference.

    Equation: Nu = 0.023 Re^0.8 Prⁿ, with n = 0.4 for a heated stream and 0.3 for a cooled one.
    Range: Re ≥ 10⁴, Pr 0.6 to 160.
    Source: Dittus and Boelter (1930), with McAdams's constant; read second-hand.
    """
    nusselt = 0.023 * flow.reynolds**0.8 * flow.prandtl ** (0.4 if flow.heating else 0.3)
    return film(flow, nusselt, flow.hydraulic_diameter.magnitude)


def chilton_colburn(flow: Flow) -> Quantity:
    """The analogy between heat transfer and friction in a smooth pipe.

    Equation: h/(cp G) Pr^⅔ = f/2, with Fanning f = 0.046 Re^−0.2; that is, Nu = 0.023 Re^0.8 Pr^⅓.
        All properties are those at the film temperature, (T + T_wall)/2.
    Range: Re ≥ 10⁴, Pr 0.7 to 160, both of the bulk.
    Source: Colburn, Trans. AIChE 29, 1933; read second-hand.
    """
    at_film = flow.properties_at((flow.temperature + flow.wall_temperature) / 2)
    viscosity, conductivity = at_film.viscosity.magnitude, at_film.conductivity.magnitude
    diameter = flow.hydraulic_diameter.magnitude
    reynolds = flow.mass_flux.magnitude * diameter / viscosity
    prandtl = at_film.heat_capacity.magnitude * viscosity / conductivity
    return Quantity(0.023 * reynolds**0.8 * np.cbrt(prandtl) * conductivity / diameter, FILM)


RECORDS = (
    Correlation(
        name="dittus-boelter",
        predicts="film",
        function=dittus_boelter,
        valid={"reynolds": (1e4, None), "prandtl": (0.6, 160)},
        source="Dittus and Boelter (1930), with McAdams's constant",
        scatter=power_law_scatter,
    ),
    Correlation(
        name="chilton-colburn",
        predicts="film",
        function=chilton_colburn,
        valid={"reynolds": (1e4, None), "prandtl": (0.7, 160)},
        source="Colburn (1933), with properties at the film temperature",
        scatter=power_law_scatter,
    ),
)
