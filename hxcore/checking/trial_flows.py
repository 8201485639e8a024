"""The flows on which a correlation is tried: seeded, and spread over its stated range."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import TypeAlias

import numpy as np

from hxcore.checking.sample_flows import flow_of
from hxcore.contracts.checked_correlation import CheckedCorrelation
from hxcore.contracts.flow import (
    FLOW_UNITS,
    Channel,
    Flow,
    Phase,
    si_value,
)
from hxcore.units import Array, Integers, Mask

#: What is varied, by name: values of the flow, and two steps from the bulk to the wall.
Points: TypeAlias = dict[str, Array]
Span: TypeAlias = tuple[float, float]

_DRAWN, _KEPT, _FEW = 4000, 400, 20
#: Where a range leaves an end open, that of ordinary double-pipe service stands in.
_SERVICE: dict[str, Span] = {
    "reynolds": (20, 2e6), "hydraulic_diameter": (0.005, 0.1), "leg_length": (1, 12),
    "roughness": (1e-6, 2e-4), "path_hairpins": (1, 20), "wall_step": (1, 40),
}  # fmt: skip
_ONE_PHASE: dict[str, Span] = {"temperature": (280, 480), "pressure": (1e5, 3e6)}
_FLUIDS: dict[Phase, dict[str, Span]] = {
    "liquid": _ONE_PHASE | {
        "prandtl": (1, 5000), "density": (600, 1400), "viscosity": (2e-4, 0.2),
        "conductivity": (0.1, 0.7), "viscosity_step": (1.01, 3),
    },
    "gas": _ONE_PHASE | {
        "prandtl": (0.6, 1.2), "density": (0.5, 50), "viscosity": (1e-5, 3e-5),
        "conductivity": (0.02, 0.2), "viscosity_step": (1.001, 1.1),
    },
    "two-phase": {"reynolds": (200, 2e5), "quality": (0.001, 0.999), "wall_step": (0.5, 30)},
}  # fmt: skip
COUNTS = ("path_hairpins", "fin_count", "tubes", "legs")
_TWO_PHASE_HEATING = {
    "condensation": (False,),
    "boiling": (True,),
    "two_phase_friction": (True, False),
    "mixture": (True, False),
}


@dataclass(frozen=True)
class Trial:
    """One kind of call that a correlation can get, and the span of each thing that varies."""

    correlation: CheckedCorrelation
    channel: Channel
    phase: Phase
    heating: bool
    spans: Mapping[str, Span]

    @property
    def where(self) -> str:
        fluid = "wet steam" if self.phase == "two-phase" else self.phase
        return f"{'heated' if self.heating else 'cooled'} {fluid} in the {self.channel}"

    def flow(self, points: Points) -> Flow:
        given = {name: value for name, value in points.items() if name in FLOW_UNITS}
        bulk = flow_of(self.channel, self.phase, self.heating, given)
        sign = 1 if self.heating else -1
        given.setdefault(
            "wall_temperature", si_value(bulk, "temperature") + sign * points["wall_step"]
        )
        # A liquid is thinner at a hot wall, and a gas is thicker.
        step = points.get("viscosity_step", 1.0) ** (sign if self.phase == "gas" else -sign)
        given.setdefault("wall_viscosity", si_value(bulk, "viscosity") * step)
        return flow_of(self.channel, self.phase, self.heating, given)

    def rate(self, points: Points) -> tuple[Array, Mask]:
        """The value at each point, and whether it is in range. A broken contract raises."""
        flow = self.flow(points)
        inside = self.correlation.inside(flow, size(points))
        return self.correlation.evaluate(flow, inside), inside

    def draw(self, count: int, seed: int = 0) -> Points:
        random, points = np.random.default_rng(seed), {}
        for name, span in self.spans.items():
            # One point in twenty lies on an end, where formulas tend to break.
            points[name] = along(name, span, np.clip(random.uniform(-0.025, 1.025, count), 0, 1))
        return points

    def in_range(self, points: Points) -> Points:
        inside = self.correlation.inside(self.flow(points), size(points))
        return taken(points, np.flatnonzero(inside)[:_KEPT])


def size(points: Points) -> int:
    return len(points["wall_step"])


def taken(points: Points, index: Integers) -> Points:
    return {name: values[index] for name, values in points.items()}


def along(name: str, span: Span, share: Array) -> Array:
    """The values at these shares of a span: by ratios, unless it starts at zero."""
    low, high = span
    evenly = low <= 0 or name == "quality"
    values = low + share * (high - low) if evenly else low * (high / low) ** share
    return np.clip(np.round(values) if name in COUNTS else values, low, high)


def trials(correlation: CheckedCorrelation) -> Iterator[tuple[Trial, Points]]:
    """Each kind of call, with points that are in range; none where no point is."""
    record, stated = correlation.record, correlation.record._bounds()
    heating = _TWO_PHASE_HEATING.get(record.predicts)
    phases: tuple[Phase, ...] = ("two-phase",) if heating else ("liquid", "gas")
    for channel, phase, heats in product(record.channels, phases, heating or (True, False)):
        usual = _SERVICE | _FLUIDS[phase]
        if record.predicts == "fouling":
            usual |= {"time": (0, 3 * 365.25 * 86_400)}
        if channel == "annulus":
            usual |= {"diameter_ratio": (0.2, 0.9), "fin_count": (0, 0), "tubes": (1, 1)}
        if phase == "gas" and stated.get("prandtl", (0, 0))[0] > usual["prandtl"][1]:
            continue
        # A value that follows from others is met by chance if possible, and else is imposed.
        for imposed in (usual.keys(), usual.keys() | stated.keys()):
            spans = usual | {n: _span(usual.get(n), stated[n]) for n in stated if n in imposed}
            if spans.keys() & {"velocity", "mass_flux", "mass_flow"} and "reynolds" not in stated:
                del spans["reynolds"]
            trial = Trial(correlation, channel, phase, heats, spans)
            points = trial.in_range(trial.draw(_DRAWN))
            if size(points) >= _FEW:
                break
        if size(points):
            yield trial, points


def _span(usual: Span | None, stated: Span) -> Span:
    low, high = stated
    least, most = usual or (np.inf, 0)
    if low <= 0:
        low = min(least, high / 10) if high < np.inf else least if usual else 1.0
        low = max(low, 0)
    if high == np.inf:
        high = max(most, 3 * low)
    return float(low), float(high)
