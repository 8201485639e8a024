"""The record of an enhanced surface: fins, an insert, a corrugated or a low-finned tube."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from hxcore.contracts.correlation import Correlation
from hxcore.contracts.parameters import check_parameters
from hxcore.errors import InputError, located
from hxcore.reading.fields import settle_name, settle_sequence


@dataclass(frozen=True, kw_only=True)
class Surface:
    """Something done to the inner pipe, which a study chooses in `[exchanger] surface`.

    Each function takes the study's parameters as keywords: quantities, or plain numbers.

    Attributes:
        name: its name in a study.
        parameters: each parameter's unit, such as "m"; "" for a plain number.
        defaults: the values of the parameters that a study may leave out.
        correlations: each `function(flow, **parameters)`, its `valid` and `scatter` likewise. In
            their channels they take the place of the study's. The flow is that of the empty tube,
            or of the annulus less `outside_metal`.
        shape: `shape(bore, outside, **parameters)`, of the inner pipe's diameters, as quantities.
            It returns what the surface adds to one metre of one pipe, under any of the keys
            "outside_area" and "inside_area" (m²/m), "outside_metal" and "inside_metal" (m³/m),
            "height" (how far it stands out), "fin_count" and "fin_thickness" (if it is straight
            fins, whose efficiency is then worked out), "wall_factor" (the share of the wall that
            the pressure check counts on) and "fits" (False where it cannot be made).
        outline: `outline(bore, outside, **parameters)`, for the drawing of one pipe: polygons
            of metal, each a list of (x, y) in metres from the pipe's axis.
        source: what it rests on. Results cite it.
    """

    name: str
    parameters: Mapping[str, str] = field(default_factory=dict)
    defaults: Mapping[str, Any] = field(default_factory=dict)
    correlations: Sequence[Correlation] = ()
    shape: Callable[..., Mapping[str, Any]] | None = None
    outline: Callable[..., Sequence[Sequence[tuple[float, float]]]] | None = None
    source: str = ""

    def __post_init__(self) -> None:
        with located(f"surface {self.name!r}"):
            settle_name(self, "name")
            settle_sequence(self, "correlations", Correlation)
            if not all(each is None or callable(each) for each in (self.shape, self.outline)):
                raise InputError("needs `shape` and `outline` as functions of the diameters.")
            if not self.correlations and self.shape is None:
                raise InputError("changes nothing. Give it `correlations`, a `shape` or both.")
            check_parameters(self.parameters, self.defaults, "name")
            for channel in ("tube", "annulus"):
                given = {each.predicts for each in self.correlations if channel in each.channels}
                for film, friction in _PAIRS:
                    if film in given and friction not in given:
                        raise InputError(
                            f"has a {film} correlation for the {channel}, but none for {friction}. "
                            "Give both, or a search would get the better film for nothing."
                        )


_PAIRS = (
    ("film", "friction"),
    ("condensation", "two_phase_friction"),
    ("boiling", "two_phase_friction"),
)
