"""The correlations of the ht library for flow in tubes, each by name and with its range.

Each calls ht's own function, one point at a time: ht is written for scalars, and its dispatch by
name calls the wrong formula for some names. The ranges are those of ht's documentation.
"""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from hxcore import Correlation, Flow, Quantity

from .churchill import tube_darcy
from .common import Numbers, film
from .scatter import film_scatter, power_law_scatter

Range = tuple[float, float]
ANY: Range = (0, np.inf)
LAMINAR: Range = (0, 2300)
TURBULENT: Range = (1e4, 5e6)
#: Those that are as sure as Gnielinski's in turbulent flow.
_MODERN = ("churchill-zajic", "esdu", "gnielinski", "petukhov-kirillov-popov", "sandall")


@dataclass(frozen=True)
class Method:
    """One of ht's functions for the Nusselt number."""

    name: str
    function: str
    reynolds: Range
    prandtl: Range
    #: The ε/d of a method for rough pipe. The others are given a smooth pipe's friction factor.
    roughness: Range | None = None
    #: The least leg length, in diameters.
    length: float = 0
    #: The least Re (ε/d) √(f/8). Below 70 the wall is not fully rough.
    roughness_reynolds: float = 0

    def film(self, flow: Flow) -> Quantity:
        function, parameters = _load(self.function)
        diameter = flow.hydraulic_diameter.magnitude
        # Beyond their ranges several turn negative or divide by zero, so the inputs are held.
        reynolds = np.maximum(flow.reynolds, self.reynolds[0])
        relative_roughness = 0.0
        if self.roughness is not None:
            relative_roughness = np.clip(flow.roughness.magnitude / diameter, *self.roughness)
        available: dict[str, Callable[[], Numbers]] = {
            "Re": lambda: reynolds,
            "Pr": lambda: np.maximum(flow.prandtl, self.prandtl[0]),
            "fd": lambda: tube_darcy(reynolds, relative_roughness),
            "fd_smooth": lambda: tube_darcy(reynolds, 0.0),
            "eD": lambda: relative_roughness,
            "Di": lambda: diameter,
            "L": lambda: flow.leg_length.magnitude,
            "x": lambda: flow.leg_length.magnitude,
            "mu": lambda: flow.viscosity.magnitude,
            "mu_w": lambda: flow.wall_viscosity.magnitude,
            "heating": lambda: flow.heating,
        }
        arguments = {name: available[name]() for name in parameters if name in available}
        nusselt = np.vectorize(function, otypes=[float])(**arguments)
        # Below the range, let the held value fall with the flow, so that it is not optimistic.
        return film(flow, nusselt * flow.reynolds / reynolds, diameter)

    def in_range(self, flow: Flow) -> Any:
        diameter = flow.hydraulic_diameter.magnitude
        relative_roughness = flow.roughness.magnitude / diameter
        shear = np.sqrt(tube_darcy(flow.reynolds, relative_roughness) / 8)
        return (
            _within(flow.reynolds, self.reynolds)
            & _within(flow.prandtl, self.prandtl)
            & _within(relative_roughness, self.roughness or ANY)
            & (flow.reynolds * relative_roughness * shear >= self.roughness_reynolds)
            & (flow.leg_length.magnitude >= self.length * diameter)
        )

    def record(self) -> Correlation:
        source, valid = f"ht.conv_internal.{self.function}", self.in_range
        ranges = {"reynolds": self.reynolds, "prandtl": self.prandtl}
        is_plain = self.roughness is None and not self.length
        if not is_plain:
            limits = {"Re": self.reynolds, "Pr": self.prandtl, "roughness/d": self.roughness}
            spans = [f"{name} {ends[0]:g} to {ends[1]:g}" for name, ends in limits.items() if ends]
            spans += [f"L/d from {self.length:g}"] if self.length else []
            spans += ["fully rough"] if self.roughness_reynolds else []
            source += f" ({', '.join(spans)})"
        return Correlation(
            name=f"ht-{self.name}",
            predicts="film",
            function=self.film,
            channels=("tube",),
            valid={name: _open_ended(ends) for name, ends in ranges.items()} if is_plain else valid,
            source=source,
            scatter=film_scatter if self.name in _MODERN else power_law_scatter,
        )


@cache
def _load(name: str) -> tuple[Callable[..., float], tuple[str, ...]]:
    from ht import conv_internal

    function = getattr(conv_internal, name)
    return function, tuple(inspect.signature(function).parameters)


def _within(value: Numbers, ends: Range) -> Any:
    return (value >= ends[0]) & (value <= ends[1])


def _open_ended(ends: Range) -> tuple[float | None, float | None]:
    return ends[0] or None, ends[1] if np.isfinite(ends[1]) else None


# Where ht states no range of Re, that of its other laminar or turbulent methods applies.
METHODS = (
    Method("laminar-constant-temperature", "laminar_T_const", LAMINAR, ANY),
    Method("laminar-constant-flux", "laminar_Q_const", LAMINAR, ANY),
    Method("hausen-laminar", "laminar_entry_thermal_Hausen", LAMINAR, ANY),
    Method("sieder-tate-laminar", "laminar_entry_Seider_Tate", LAMINAR, (0.7, 16_700)),
    Method("baehr-stephan", "laminar_entry_Baehr_Stephan", LAMINAR, ANY),
    Method("churchill-zajic", "turbulent_Churchill_Zajic", TURBULENT, (0.5, np.inf)),
    Method("colburn", "turbulent_Colburn", (1e4, 1e5), (0.5, 3)),
    Method("dittus-boelter", "turbulent_Dittus_Boelter", (1e4, np.inf), (0.6, 160), length=10),
    Method("drexel-mcadams", "turbulent_Drexel_McAdams", TURBULENT, (0.5, 0.7)),
    Method("esdu", "turbulent_ESDU", (4000, 1e6), (0.3, 3000), length=60),
    Method("friend-metzner", "turbulent_Friend_Metzner", (5e4, 5e6), (50, 600)),
    Method("gnielinski", "turbulent_Gnielinski", (2300, 5e6), (0.5, 2000)),
    Method("gnielinski-smooth-1", "turbulent_Gnielinski_smooth_1", TURBULENT, (0.5, 1.5)),
    Method("gnielinski-smooth-2", "turbulent_Gnielinski_smooth_2", (3000, 1e6), (1.5, 500)),
    Method("hausen-turbulent", "turbulent_entry_Hausen", TURBULENT, (0.7, 3)),
    Method("petukhov-kirillov-popov", "turbulent_Petukhov_Kirillov_Popov", (4000, 5e6), (0.5, 1e6)),
    Method("prandtl", "turbulent_Prandtl", TURBULENT, (0.5, 5)),
    Method("sandall", "turbulent_Sandall", TURBULENT, (0.5, 2000)),
    Method("sieder-tate", "turbulent_Sieder_Tate", (1e4, np.inf), (0.7, 16_700)),
    Method("von-karman", "turbulent_von_Karman", (1e4, 1e5), (0.5, 3)),
    # ht allows Pr 100, but its form is half the other smooth-pipe methods' by Pr 6.
    Method("webb", "turbulent_Webb", TURBULENT, (0.5, 1.5)),
    # On a wall that is not fully rough these two raise the film far more than the friction.
    Method(
        "bhatti-shah",
        "turbulent_Bhatti_Shah",
        (1e4, np.inf),
        (0.5, 10),
        (0.002, 0.05),
        roughness_reynolds=70,
    ),
    Method(
        "dipprey-sabersky",
        "turbulent_Dipprey_Sabersky",
        (1.4e4, 5e5),
        (1.2, 5.94),
        (0.0024, 0.049),
        roughness_reynolds=70,
    ),
    Method("gowen-smith", "turbulent_Gowen_Smith", (1e4, 5e4), (0.7, 14.3), (0.0021, 0.095)),
    Method("kawase-de", "turbulent_Kawase_De", (5000, 5e5), (5.1, 390), (0.0024, 0.165)),
    Method("nunner", "turbulent_Nunner", TURBULENT, (0.65, 1), (0, 0.05)),
)

RECORDS = tuple(method.record() for method in METHODS)
