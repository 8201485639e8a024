"""The record of a correlation."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Real
from typing import Any, Literal, TypeAlias

from hxcore.contracts.flow import FLOW_UNITS, Channel
from hxcore.contracts.parameters import check_parameters
from hxcore.errors import InputError, located, suggestion
from hxcore.units import Quantity, magnitude

Prediction: TypeAlias = Literal[
    "film", "friction", "fittings", "condensation", "boiling", "two_phase_friction", "mixture",
    "fouling",
]  # fmt: skip

#: What each kind of correlation returns, and its SI unit.
RETURNS: dict[Prediction, tuple[str, str]] = {
    "film": ("a film coefficient", "W/(m^2*K)"),
    "friction": ("a pressure gradient", "Pa/m"),
    "fittings": ("a pressure loss", "Pa"),
    "condensation": ("a film coefficient", "W/(m^2*K)"),
    "boiling": ("a film coefficient", "W/(m^2*K)"),
    "two_phase_friction": ("a pressure gradient", "Pa/m"),
    "mixture": ("a resistance", "m^2*K/W"),
    "fouling": ("a resistance", "m^2*K/W"),
}


@dataclass(frozen=True, kw_only=True)
class Correlation:
    """A function from a `Flow` to a physical quantity, with its range and source.

    Attributes:
        name: what a study calls it.
        predicts: "film", "condensation" or "boiling" for a film coefficient; "friction" or
            "two_phase_friction" for a pressure gradient; "fittings" for one path's pressure loss;
            "mixture" for the resistance that a mixture's vapour adds to its two-phase film;
            "fouling" for the resistance on the stream's own surface, `flow.time` after cleaning.
        function: from a `Flow` to that quantity, for arrays or for scalars.
        channels: where it applies: "tube", "annulus" or both.
        valid: its range, as `{"reynolds": (1e4, None)}`, ends included and None for an open end; or
            a function from the flow to where the correlation holds.
        source: where it comes from. Results cite it.
        monotonic: has no effect. A search bounds every correlation by running it on intervals.
        scatter: the relative standard deviation of measurements about the correlation, taken as a
            log-normal factor: a fraction, or a function from the flow to one for each point.
        wet_wall: of a condensing film: it also holds under superheated vapour, wherever the wall
            is below the dew point.
        parameters: the unit of each keyword that its functions take, such as "m/s"; "" for a plain
            number. A study gives those of a fouling correlation.
        defaults: the values of the parameters that a study leaves out.
    """

    name: str
    predicts: Prediction
    function: Callable[..., Quantity]
    channels: Sequence[Channel] = ("tube", "annulus")
    valid: Mapping[str, tuple[Any, Any]] | Callable[..., Any] | None = None
    source: str = ""
    monotonic: bool = False
    scatter: float | Callable[..., Any] | None = None
    wet_wall: bool = False
    parameters: Mapping[str, str] = field(default_factory=dict, hash=False)
    defaults: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name.strip() or ":" in self.name:
            raise InputError(f"a correlation's name must be text with no colon, not {self.name!r}.")
        channels = (self.channels,) if isinstance(self.channels, str) else tuple(self.channels)
        object.__setattr__(self, "channels", channels)
        if self.predicts not in RETURNS:
            self._refuse(f"predicts {self.predicts!r}. {suggestion(str(self.predicts), RETURNS)}")
        if not callable(self.function):
            self._refuse("needs a function of the flow as `function`.")
        if not channels or not set(channels) <= {"tube", "annulus"}:
            self._refuse(f"has channels {channels!r}. Give 'tube', 'annulus' or both.")
        is_fraction = isinstance(self.scatter, Real) and 0 <= float(self.scatter) < 1
        if not (self.scatter is None or callable(self.scatter) or is_fraction):
            self._refuse(
                f"has scatter {self.scatter!r}. Give a fraction, such as 0.1, or a function of "
                "the flow."
            )
        if not (self.valid is None or callable(self.valid) or isinstance(self.valid, Mapping)):
            self._refuse("needs `valid` as a function or as {'reynolds': (low, high)}.")
        self._bounds()
        with located(f"correlation {self.name!r}"):
            check_parameters(self.parameters, self.defaults, "correlation")

    def _bounds(self) -> dict[str, tuple[float, float]]:
        """The stated range as SI numbers; empty where it is a function or not stated."""
        bounds = {}
        for name, ends in self.valid.items() if isinstance(self.valid, Mapping) else ():
            if name not in FLOW_UNITS:
                self._refuse(f"states a range of {name!r}. {suggestion(str(name), FLOW_UNITS)}")
            unit = FLOW_UNITS[name]
            try:
                low, high = (
                    open_end if end is None else float(magnitude(end, unit) if unit else end)
                    for end, open_end in zip(ends, (-float("inf"), float("inf")), strict=True)
                )
            except (TypeError, ValueError):
                low, high = 1, 0
            if not low <= high:
                kind = f"quantities in {unit}" if unit else "plain numbers"
                self._refuse(f"states {name} as {ends!r}. Give (low, high), as {kind}.")
            bounds[name] = (low, high)
        return bounds

    def _refuse(self, fault: str) -> None:
        raise InputError(f"correlation {self.name!r} {fault}")
