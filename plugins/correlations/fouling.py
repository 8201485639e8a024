"""Forms of fouling in time. They have no constants of their own, since those belong to a site."""

import numpy as np

from hxcore import Correlation, Flow, Quantity

GAS_CONSTANT = 8.314462618
#: How far from the bulk to the wall the deposit forms.
FILM_SHARE = 0.55
_BY_VELOCITY = {"at_velocity": "m/s", "velocity_exponent": ""}
_AT_ANY_VELOCITY = {"at_velocity": "1 m/s", "velocity_exponent": 0}


def _slowed(flow: Flow, at_velocity: Quantity, exponent: float) -> np.ndarray | float:
    return (flow.velocity.m / at_velocity.m_as("m/s")) ** -exponent if exponent else 1.0


def asymptotic(
    flow: Flow,
    resistance: Quantity,
    time_constant: Quantity,
    at_velocity: Quantity,
    velocity_exponent: float,
) -> Quantity:
    grown = 1 - np.exp(-flow.time.m / time_constant.m_as("s"))
    most = resistance.m_as("m^2*K/W") * _slowed(flow, at_velocity, velocity_exponent)
    return Quantity(most * grown, "m^2*K/W")


def linear(flow: Flow, rate: Quantity, at_velocity: Quantity, velocity_exponent: float) -> Quantity:
    growth = rate.m_as("m^2*K/J") * _slowed(flow, at_velocity, velocity_exponent)
    return Quantity(growth * flow.time.m, "m^2*K/W")


def threshold(
    flow: Flow,
    deposition: Quantity,
    reynolds_exponent: float,
    activation_energy: Quantity,
    removal: Quantity,
) -> Quantity:
    """The present rate, over the whole run. Below the threshold nothing deposits."""
    film = (1 - FILM_SHARE) * flow.temperature.m + FILM_SHARE * flow.wall_temperature.m
    arrhenius = np.exp(-activation_energy.m_as("J/mol") / GAS_CONSTANT / film)
    rate = deposition.m_as("m^2*K/J") * flow.reynolds**reynolds_exponent * arrhenius
    rate = rate - removal.m_as("m^2*K/(J*Pa)") * flow.wall_shear.m
    return Quantity(np.maximum(rate, 0.0) * flow.time.m, "m^2*K/W")


RECORDS = (
    Correlation(
        name="asymptotic",
        predicts="fouling",
        function=asymptotic,
        parameters={"resistance": "m^2*K/W", "time_constant": "s", **_BY_VELOCITY},
        defaults=_AT_ANY_VELOCITY,
        source="Kern and Seaton's form (1959), second-hand, with the study's constants",
    ),
    Correlation(
        name="linear",
        predicts="fouling",
        function=linear,
        parameters={"rate": "m^2*K/(W*s)", **_BY_VELOCITY},
        defaults=_AT_ANY_VELOCITY,
        source="A steady rate, the study's own",
    ),
    Correlation(
        name="threshold",
        predicts="fouling",
        function=threshold,
        parameters={
            "deposition": "m^2*K/(W*s)",
            "reynolds_exponent": "",
            "activation_energy": "J/mol",
            "removal": "m^2*K/(W*s*Pa)",
        },
        defaults={"reynolds_exponent": -0.88},
        source="Ebert and Panchal's form (1995), second-hand, with the study's constants. Its "
        "exponent of Re, unless given, is from memory",
    ),
)
