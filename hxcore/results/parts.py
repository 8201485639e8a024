"""The parts that results are made of."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from hxcore.display import show
from hxcore.resolve.notes import Notice
from hxcore.results.record import DIFFERENCE, Record, in_unit
from hxcore.study.writing import toml_value
from hxcore.units import Quantity
from hxcore.wording import Wording


@dataclass(frozen=True, kw_only=True)
class FinSize(Record):
    count: int
    height: Quantity = in_unit("m")
    thickness: Quantity = in_unit("m")


@dataclass(frozen=True, kw_only=True)
class SurfaceChoice(Record):
    """An enhanced surface. Its `parameters` are SI numbers, in the `units` given."""

    name: str
    parameters: dict[str, float]
    units: dict[str, str]


@dataclass(frozen=True, kw_only=True)
class Construction(Record):
    """What to build: each of the study's `[exchanger]` keys with its one value, and the sizes."""

    inner_pipe: str
    outer_pipe: str
    leg_length: Quantity = in_unit("m")
    hairpins: int
    inner_stream: str
    inner_paths: int
    annulus_paths: int
    direction: str
    legs: int
    tubes: int
    fins: FinSize | None
    material: str
    inner_pipe_outside: Quantity = in_unit("m")
    inner_pipe_bore: Quantity = in_unit("m")
    outer_pipe_outside: Quantity = in_unit("m")
    outer_pipe_bore: Quantity = in_unit("m")
    nozzle_diameter: Quantity = in_unit("m")
    wall_conductivity: Quantity = in_unit("W/(m*K)")
    roughness: Quantity = in_unit("m")  #: of the inner pipe, as `material` is
    outer_material: str
    outer_roughness: Quantity = in_unit("m")
    section: str | None  #: its name in a list of sections
    surface: SurfaceChoice | None
    #: False where the study gives only the wall's conductivity, so `material` is a stand-in.
    _material_is_known: bool = field(default=True, repr=False)
    #: As a study's `[exchanger]`. No argument, so that a copy with other values does not keep it.
    _study_keys: dict[str, Any] | None = field(default=None, init=False, repr=False, compare=False)


@dataclass(frozen=True, kw_only=True)
class State(Record):
    """A stream's properties at one point; two phases are taken to move as one."""

    temperature: Quantity = in_unit("K")
    phase: str
    quality: Quantity = in_unit()
    density: Quantity = in_unit("kg/m^3")
    heat_capacity: Quantity = in_unit("J/(kg*K)")
    viscosity: Quantity = in_unit("Pa*s")
    conductivity: Quantity = in_unit("W/(m*K)")


@dataclass(frozen=True, kw_only=True, repr=False)
class StreamRating(Record):
    """`velocity`, `reynolds` and `prandtl` are those of one path at the mean state."""

    fluid: str
    provider: str  #: where the fluid's properties came from
    channel: str  #: "tube" or "annulus"
    flow: Quantity = in_unit("kg/s")
    inlet: Quantity = in_unit("K")
    outlet: Quantity = in_unit("K")
    extreme_outlet: Quantity = in_unit("K")  #: of any sub-bank, before mixing
    pressure: Quantity = in_unit("Pa")
    design_pressure: Quantity = in_unit("Pa")
    design_temperature: Quantity = in_unit("K")
    pressure_drop: Quantity = in_unit("Pa")  #: of the worst path: the sum of the next three
    friction_loss: Quantity = in_unit("Pa")  #: in the straight legs
    fittings_loss: Quantity = in_unit("Pa")  #: in bends and nozzles
    acceleration_loss: Quantity = in_unit("Pa")  #: from boiling, or a gas's expansion
    velocity: Quantity = in_unit("m/s")
    lowest_velocity: Quantity = in_unit("m/s")  #: anywhere; the limits apply to the extremes
    highest_velocity: Quantity = in_unit("m/s")
    reynolds: Quantity = in_unit()
    prandtl: Quantity = in_unit()
    film_coefficient: Quantity = in_unit("W/(m^2*K)")  #: on its own surface, as `fouling` is
    fouling: Quantity = in_unit("m^2*K/W")
    wall_temperature: Quantity = in_unit("K")  #: the mean, of the surface that the stream touches
    extreme_wall_temperature: Quantity = in_unit("K")  #: the coldest if hot, the hottest if cold
    wall_viscosity: Quantity = in_unit("Pa*s")
    flow_area: Quantity = in_unit("m^2")  #: of one path
    hydraulic_diameter: Quantity = in_unit("m")
    heated_diameter: Quantity = in_unit("m")
    latent_heat: Quantity = in_unit("J/kg")  #: of a fluid that changes phase
    inlet_state: State
    mean_state: State
    outlet_state: State

    def __repr__(self) -> str:
        ends = (
            f"{show(state.temperature, 'temperature')} {state.phase}"
            for state in (self.inlet_state, self.outlet_state)
        )
        return (
            f"<StreamRating {self.fluid!r} in the {self.channel}: {show(self.flow, 'flow', 4)}, "
            f"{' → '.join(ends)}; pressure drop {show(self.pressure_drop, 'pressure_drop')}, "
            f"velocity {show(self.velocity, 'velocity')}, "
            f"film {show(self.film_coefficient, 'film')}>"
        )


@dataclass(frozen=True, kw_only=True)
class Resistance(Record):
    """One layer between the streams, on the outside area."""

    name: str
    resistance: Quantity = in_unit("m^2*K/W")
    share: Quantity = in_unit()


@dataclass(frozen=True, kw_only=True)
class Zone(Record):
    """The part of the exchanger in which each stream is in a given phase."""

    name: str
    hot_phase: str
    cold_phase: str
    duty: Quantity = in_unit("W")
    u: Quantity = in_unit("W/(m^2*K)")
    mtd: Quantity = in_unit(DIFFERENCE)
    area: Quantity = in_unit("m^2")  #: required


@dataclass(frozen=True, kw_only=True)
class SubBank(Record):
    """One step of the series stream; its duty is that of all the branches together."""

    duty: Quantity = in_unit("W")
    hot_inlet: Quantity = in_unit("K")
    hot_outlet: Quantity = in_unit("K")
    cold_inlet: Quantity = in_unit("K")
    cold_outlet: Quantity = in_unit("K")


@dataclass(frozen=True, kw_only=True)
class Moment(Record):
    """A simulated exchanger, some time after it was cleaned."""

    time: Quantity = in_unit("s")
    duty: Quantity = in_unit("W")
    hot_outlet: Quantity = in_unit("K")
    cold_outlet: Quantity = in_unit("K")


@dataclass(frozen=True, kw_only=True)
class Cleaning(Record):
    """When to clean. Each is None if that does not come within a century."""

    needed_after: Quantity = in_unit("s")  #: when a stated outlet is first missed
    best_interval: Quantity = in_unit("s")  #: with the least mean cost of cleaning and lost heat


@dataclass(frozen=True, kw_only=True)
class Limit(Record):
    """How near a limit is. `value` and `limit` are in `unit`, and `used` passes 1 if broken."""

    key: str
    kind: str
    case: str
    value: Quantity
    limit: Quantity
    unit: str
    used: Quantity = in_unit()
    met: bool
    assumed: bool


@dataclass(frozen=True, kw_only=True)
class CostBreakdown(Record):
    """Money, in plain numbers of `currency`: to buy the exchanger, and for each year of it."""

    currency: str
    basis: str  #: what the cost covers
    in_range: bool  #: whether the cost model holds for this exchanger
    capital_cost: float
    capital: dict[str, float]  #: the items of `capital_cost`
    annual_cost: float | None
    annual: dict[str, float]  #: the items of `annual_cost`


@dataclass(frozen=True, kw_only=True)
class SecondOpinion(Record):
    """The margins if one stream used another correlation."""

    name: str
    predicts: str
    stream: str
    overdesign: Quantity = in_unit()
    pressure_drop: Quantity = in_unit("Pa")  #: of that stream


@dataclass(frozen=True, kw_only=True)
class Confidence(Record):
    """How likely the exchanger is to meet its duty and every limit."""

    chance: Quantity = in_unit()
    standard_error: Quantity = in_unit()  #: of `chance`, from the sampling
    chances: dict[str, float]  #: of the duty and of each limit, alone
    weakest: str  #: the one of those least likely to be met
    influences: dict[str, float]  #: each uncertainty's share in that one, largest first
    confidence: Quantity = in_unit()  #: as asked for
    needed_overdesign: Quantity = in_unit()  #: to meet the duty with that confidence
    samples: int
    seed: int
    other_correlations: tuple[SecondOpinion, ...]


@dataclass(frozen=True, kw_only=True)
class Alternative(Record):
    """A design in brief. Its values are the base case's."""

    exchanger: Construction
    area: Quantity = in_unit("m^2")
    overdesign: Quantity = in_unit()
    hot_pressure_drop: Quantity = in_unit("Pa")
    cold_pressure_drop: Quantity = in_unit("Pa")
    pumping_power: Quantity = in_unit("W")
    hairpins: int
    capital_cost: float | None = None
    annual_cost: float | None = None
    knee: bool = False  #: whether it is the knee of the Pareto front
    chosen: dict[str, float] = field(default_factory=dict)  #: its continuous choices
    values: dict[str, float] = field(default_factory=dict)  #: of each objective, in its unit
    #: The candidate itself, to rate in full if it is chosen.
    _banks: Any = field(default=None, repr=False, compare=False)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_banks": None}  # It holds plugins' functions.


@dataclass(frozen=True, kw_only=True)
class Recommended(Alternative):
    """The design to buy."""

    confidence: Quantity = in_unit()
    warnings: tuple[Notice, ...]
    given_up: tuple[str, ...]  #: the preferences that it could not keep, the weightiest first
    trade_offs: tuple[str, ...]  #: what it would take to keep the first two of those
    reason: str  #: why it differs from the objective's best; empty if it is that design


@dataclass(frozen=True, kw_only=True)
class Remedy(Record):
    """Keys of the study to set (None: to leave out), and the design that a run then found."""

    changes: dict[str, Any]
    design: Alternative
    #: False if a full run could find a better design than this one.
    _is_best: bool = True

    def lines(self) -> list[str]:
        """The changes as a study file would have them."""
        return [
            f"{key} left out" if value is None else f"{key} = {toml_value(value)}"
            for key, value in self.changes.items()
        ]


@dataclass(frozen=True, kw_only=True)
class Diagnosis(Record):
    """Why nothing meets the study, or why the rated exchanger does not."""

    message: Wording = Wording()  # noqa: RUF009
    limits: tuple[Limit, ...] = ()  #: those in the way
    nearest_miss: Alternative | None = None  #: the design that comes closest
    remedies: tuple[Remedy, ...] = ()  #: changes to the study that were tried, and work
    #: True if the message itself says what to change.
    _has_remedy: bool = False

    def __str__(self) -> str:
        return self.message
