"""The resistance of a mixture's vapour, which must cool or warm as the mixture changes phase."""

from typing import Any

from hxcore import Correlation, Flow, Quantity


def silver_bell_ghaly(flow: Flow) -> Quantity:
    """The resistance that is added to a condensing or boiling film.

    Equation: R = Z/h_vapour, where Z = x cp_v dT/dh is the vapour's sensible share of the heat, and
        h_vapour is the single-phase film of the vapour flowing alone in the whole channel.
    Range: glides to about 30 K. Beyond, diffusion matters.
    Source: Silver (1947); Bell and Ghaly (1973); read second-hand.
    """
    return flow.sensible_share / flow.vapour_film


def _vapour_has_film(flow: Flow) -> Any:
    return flow.vapour_film.magnitude > 0


RECORDS = (
    Correlation(
        name="silver-bell-ghaly",
        predicts="mixture",
        function=silver_bell_ghaly,
        valid=_vapour_has_film,
        source="Silver (1947); Bell and Ghaly (1973) (glides to 30 K)",
        scatter=0.4,
    ),
)
