"""The results that users get."""

from __future__ import annotations

import os
from collections.abc import Callable
from copy import copy
from dataclasses import asdict, dataclass, field
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Protocol

from hxcore.resolve.notes import Assumption, Notice, Source
from hxcore.results.parts import (
    Alternative,
    Cleaning,
    Confidence,
    Construction,
    CostBreakdown,
    Diagnosis,
    Limit,
    Moment,
    Recommended,
    Resistance,
    StreamRating,
    SubBank,
    Zone,
)
from hxcore.results.pickling import stored, stored_trials
from hxcore.results.record import DIFFERENCE, Record, in_unit
from hxcore.units import Quantity

if TYPE_CHECKING:
    import optuna
    import pandas
    from matplotlib.figure import Figure

    from hxcore.evaluation.solved_case import SolvedCase
    from hxcore.resolve.problem import Problem
    from hxcore.study.study import Study

SCHEMA = 1


class Views(Protocol):
    """Shows results. A job hands it to each one, so that records need not know of reports."""

    def report(self, result: Any, path: str | os.PathLike[str], units: str) -> None: ...

    def figure(self, result: Any, name: str, units: str) -> Figure: ...

    def save(self, design: Any, path: str | os.PathLike[str]) -> None: ...

    def frame(self, design: Any, units: str) -> pandas.DataFrame: ...

    def html(self, result: Any) -> str: ...

    def one_line(self, result: Any) -> str: ...


class Reportable:
    """How a Rating or a Design shows itself."""

    _views: Views

    def report(self, path: str | os.PathLike[str], *, units: str = "si") -> None:
        """Write a report, whole or not at all.

        Args:
            path: ends in .html, .xlsx, .csv or .json.
            units: "si", "metric" or "us".
        """
        self._views.report(self, path, units)

    def figure(self, name: str, *, units: str = "si") -> Figure:
        """One of the datasheet's pictures.

        Args:
            name: "outline", "bank", "section", "resistances", "temperatures", "heat-curves",
                "history", "limits" or "designs".
            units: "si", "metric" or "us".
        """
        return self._views.figure(self, name, units)

    def _repr_html_(self) -> str:
        return self._views.html(self)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._views.one_line(self)}>"


@dataclass(frozen=True, kw_only=True, repr=False)
class Rating(Reportable, Record):
    """One exchanger in one service. A value that would be infinite is None.

    Areas and U refer to the whole outside of the inner pipe, fins included, unless named inside.

    Attributes:
        feasible: whether it meets the duty and the limits, in this case and in all of `cases`.
        title: the study's.
        name: of the case.
        model: "integral" or "mean".
        duty: the heat moved.
        area: the installed area.
        required_area: what the duty needs when fouled.
        overdesign: `area / required_area - 1`.
        confidence: the chance that it meets the duty, from 0 to 1. It covers the stated scatter of
            the films, the stated accuracy of the fluids and `[uncertainty]`, and nothing else.
        doubts: each source's share of that doubt, such as "hot.film", largest first.
        u_clean: the overall coefficient without fouling, as a mean over the area.
        u_fouled: the same, with fouling.
        lmtd: the log mean of the temperature differences at the two ends.
        mtd: the true mean temperature difference, `duty / (u_fouled * required_area)`.
        exchanger: the pipes, the hairpins and how they are connected.
        hot: the hot stream's temperatures, pressure drop, velocities and film.
        cold: the same, for the cold stream.
        bare_area: the area without the fins.
        inside_area: the area of the bore.
        u_clean_inside: `u_clean` on the inside area.
        u_fouled_inside: `u_fouled` on the inside area.
        surface_efficiency: of fins and pipe together.
        closest_approach: the least temperature difference anywhere inside.
        allowable_fouling: of both sides together, on the outside area, at which the duty is just
            met.
        mean_model_error: the area that the mean model would require, over the integral's, less 1.
        pumping_power: hydraulic, of both streams.
        resistances: each film's, each fouling layer's and the wall's, with its share.
        controlling_resistance: the name of the largest.
        zones: the stretches in which neither stream changes its phase.
        sub_banks: the duty and temperatures of each part of a series/parallel bank.
        limits: each limit, and how much of it is used.
        governing: the limit most used, in any case.
        warnings: each with a `code` and a `message`.
        assumptions: each key that the study left out, and the value taken for it.
        sources: each correlation, fluid and table that was used.
        cost: capital and annual, where the study has a `[cost]`.
        uncertainty: the chance of meeting the study, where it has an `[uncertainty]`.
        diagnosis: which limits are not met, if any.
        cases: a rating of each of the study's other cases.
        clean: of a simulation: the same exchanger with no fouling.
        history: of a simulation whose fouling grows: from clean to the end of the run.
        cleaning: of the same: when cleaning is needed, and when it pays.
    """

    feasible: bool
    title: str | None
    name: str
    model: str
    duty: Quantity = in_unit("W")
    area: Quantity = in_unit("m^2")
    required_area: Quantity = in_unit("m^2")
    overdesign: Quantity = in_unit()
    confidence: Quantity = in_unit()
    doubts: dict[str, float]
    u_clean: Quantity = in_unit("W/(m^2*K)")
    u_fouled: Quantity = in_unit("W/(m^2*K)")
    lmtd: Quantity = in_unit(DIFFERENCE)
    mtd: Quantity = in_unit(DIFFERENCE)
    exchanger: Construction
    hot: StreamRating
    cold: StreamRating
    bare_area: Quantity = in_unit("m^2")
    inside_area: Quantity = in_unit("m^2")
    u_clean_inside: Quantity = in_unit("W/(m^2*K)")
    u_fouled_inside: Quantity = in_unit("W/(m^2*K)")
    surface_efficiency: Quantity = in_unit()
    closest_approach: Quantity = in_unit(DIFFERENCE)
    allowable_fouling: Quantity = in_unit("m^2*K/W")
    mean_model_error: Quantity = in_unit()
    pumping_power: Quantity = in_unit("W")
    resistances: tuple[Resistance, ...]
    controlling_resistance: str
    zones: tuple[Zone, ...]
    sub_banks: tuple[SubBank, ...]
    limits: tuple[Limit, ...]
    governing: Limit | None
    warnings: tuple[Notice, ...]
    assumptions: tuple[Assumption, ...]
    sources: tuple[Source, ...]
    cost: CostBreakdown | None = None
    uncertainty: Confidence | None = None
    diagnosis: Diagnosis | None = None
    cases: tuple[Rating, ...] = ()
    clean: Rating | None = None
    history: tuple[Moment, ...] = ()
    cleaning: Cleaning | None = None
    #: Films that state no scatter, which `confidence` takes as exact.
    _exact_films: tuple[str, ...] = ()
    _solved: SolvedCase = field(repr=False, compare=False)
    _views: Views = field(repr=False, compare=False)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_solved": stored(self._solved)}

    @cached_property
    def profile(self) -> pandas.DataFrame:
        """Temperatures, films and U along the series stream's path, in SI units."""
        from hxcore.evaluation.profile import profile

        return profile(self._solved)

    def to_dict(self) -> dict[str, Any]:
        """The JSON: always SI, with the unit in the key."""
        return {"schema": SCHEMA, **super().to_dict()}


@dataclass(frozen=True, kw_only=True)
class SearchSummary(Record):
    #: Whether every candidate that could beat the answer was ruled out.
    proven: bool
    candidates: int  #: how many exchangers there were to choose from
    trials: int
    sampler: str
    objective: tuple[str, ...]
    #: The values taken for continuous choices, by key and SI unit: "cold.outlet_K".
    chosen: dict[str, float] = field(default_factory=dict)
    #: Each objective's value for the best design, in its unit.
    values: dict[str, float] = field(default_factory=dict)
    #: Which design was made the result in place of the objective's best, if any was.
    choice: str | None = None


@dataclass(frozen=True, kw_only=True, repr=False)
class Design(Reportable):
    """What a search found. If nothing meets the study, `best` is None and there is a `diagnosis`.

    With two objectives, `best` is the knee of `pareto`.

    Attributes:
        best: the best design's rating.
        search: whether the result is proven, and how it was found.
        warnings: each with a `code` and a `message`.
        assumptions: each key that the study left out, and the value taken for it.
        runners_up: up to nine designs that differ in more than wall thickness or count of hairpins.
        fewest_hairpins: the design with the fewest hairpins.
        best_unsplit: the best design in which neither stream is split.
        pareto: with two objectives, the front.
        diagnosis: which limits are in the way, and changes to the study that meet them.
        optuna_study: the search's trials.
    """

    best: Rating | None
    search: SearchSummary
    warnings: tuple[Notice, ...]
    assumptions: tuple[Assumption, ...]
    runners_up: tuple[Alternative, ...] = ()
    fewest_hairpins: Alternative | None = None
    best_unsplit: Alternative | None = None
    pareto: tuple[Alternative, ...] = ()
    diagnosis: Diagnosis | None = None
    optuna_study: optuna.Study = field(repr=False, compare=False)
    _ranked: tuple[Alternative, ...] = field(default=(), repr=False)
    #: The chance of the objective's own best, where another design is chosen.
    _own_confidence: float | None = field(default=None, repr=False)
    _problem: Problem = field(repr=False, compare=False)
    _views: Views = field(repr=False, compare=False)
    #: As it was given. The problem's has each continuous choice fixed.
    _study: Study | None = field(default=None, repr=False, compare=False)
    _recommendation: Callable[[], Recommended | None] = field(repr=False, compare=False)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {
            "_problem": stored(self._problem),
            "_recommendation": partial(copy, self.recommended),
            "optuna_study": stored_trials(self.optuna_study),
        }

    @property
    def feasible(self) -> bool:
        return self.best is not None

    @property
    def _recommends(self) -> bool:
        by_default = "objective" not in self._problem.study.search.model_fields_set
        return self.feasible and (by_default or self.search.choice == "recommended")

    @cached_property
    def recommended(self) -> Recommended | None:
        """The design to buy, where the study names no objective. It is sought when first read.

        Of those with a 90 % chance, it keeps the weightiest preferences, and then costs least. It
        is None if none reaches that chance.
        """
        return self._recommendation() if self._recommends else None

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the study with its exchanger fixed, so that `rate` gives the same values.

        Args:
            path: ends in .toml.
        """
        self._views.save(self, path)

    @cached_property
    def table(self) -> pandas.DataFrame:
        """The best designs, best first, or the Pareto front; in SI units."""
        import pandas

        return pandas.DataFrame([table_row(each) for each in self._ranked])

    def to_frame(self, *, units: str = "si") -> pandas.DataFrame:
        """The designs of `table`, with the columns and units of a sweep's table.

        Args:
            units: "si", "metric" or "us".
        """
        return self._views.frame(self, units)

    def to_dict(self) -> dict[str, Any]:
        """The JSON: always SI, with the unit in the key."""
        if self.best is None:
            return {
                "schema": SCHEMA,
                "feasible": False,
                "diagnosis": self.diagnosis and self.diagnosis.to_dict(),
                "warnings": [asdict(warning) for warning in self.warnings],
                "assumptions": [asdict(assumption) for assumption in self.assumptions],
                "search": self.search.to_dict(),
            }
        return {
            **self.best.to_dict(),
            "search": self.search.to_dict(),
            "runners_up": [each.to_dict() for each in self.runners_up],
            "recommended": self.recommended and self.recommended.to_dict(),
            "fewest_hairpins": self.fewest_hairpins and self.fewest_hairpins.to_dict(),
            "best_unsplit": self.best_unsplit and self.best_unsplit.to_dict(),
            "pareto": [each.to_dict() for each in self.pareto],
        }


def table_row(design: Alternative) -> dict[str, Any]:
    """A design as one flat row."""
    values = design.to_dict()
    exchanger = values.pop("exchanger")
    values |= values.pop("chosen")
    values |= {
        key: value for key, value in values.pop("values").items() if not hasattr(design, key)
    }
    fins = exchanger["fins"] or {"count": 0}
    names = list(exchanger)
    choices = {name: exchanger[name] for name in names[: names.index("material") + 1]}
    surface = exchanger["surface"] or {"name": "plain"}
    more = {"outer_material": exchanger["outer_material"], "section": exchanger["section"]}
    return {**choices, "fins": fins["count"], **values, **more, "surface": surface["name"]}
