"""`[method]` and `[search]`."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field

from hxcore import defaults
from hxcore.errors import InputError
from hxcore.reading import kinds
from hxcore.reading.plausible import Span
from hxcore.reading.quantities import read_quantity
from hxcore.study.base import StudyTable
from hxcore.study.fields import by, several, text, whole, word
from hxcore.units import Quantity


class ByChannel(StudyTable):
    tube: Annotated[Any, by(several(text))] = None
    annulus: Annotated[Any, by(several(text))] = None


def _correlations(value: object) -> Any:
    return (
        ByChannel.read(value) if isinstance(value, Mapping | StudyTable) else several(text)(value)
    )


class Method(StudyTable):
    """Which correlations and which model rate the exchanger.

    Attributes:
        film: the single-phase film coefficient's correlation: a name; a list, of which the first in
            range applies; or `{"tube": ..., "annulus": ...}`.
        friction: the same, for single-phase friction.
        fittings: the same, for the losses in bends and nozzles; or "none".
        condensation: the same, for a condensing film.
        boiling: the same, for a boiling film.
        two_phase_friction: the same, for two-phase friction.
        mixture: the vapour's resistance when a mixture changes phase: "silver-bell-ghaly" or
            "none".
        model: "integral" uses local properties along the length; "mean", those at the mean
            temperatures.
        outside_range: what a search does with a design outside a correlation's range: "exclude" or
            "warn".
    """

    film: Annotated[Any, by(_correlations)] = None
    friction: Annotated[Any, by(_correlations)] = None
    fittings: Annotated[Any, by(_correlations)] = None
    condensation: Annotated[Any, by(_correlations)] = None
    boiling: Annotated[Any, by(_correlations)] = None
    two_phase_friction: Annotated[Any, by(_correlations)] = None
    mixture: Annotated[str, by(word("silver-bell-ghaly", "none"))] = "silver-bell-ghaly"
    model: Annotated[Any, by(word("mean", "integral"))] = "integral"
    outside_range: Annotated[str, by(word("exclude", "warn"))] = "exclude"


def _objective(value: object) -> Any:
    objective = several(text)(value)
    if isinstance(objective, tuple) and len(objective) > 2:
        raise InputError("a Pareto front takes two objectives. Leave the others out.")
    return objective


def _rule_names(value: object) -> Any:
    return () if isinstance(value, list | tuple) and not value else several(text)(value)


def _overdesign(value: object) -> Quantity:
    spare = read_quantity(value, kinds.FRACTION, allow_zero=True, allow_negative=True)
    if spare.magnitude <= -1:
        raise InputError("an exchanger cannot lack all its area. Give more than -100 %.")
    Span("spare area", -100, 1e5, "%", 0.01).require(spare.magnitude)
    return spare


def _sampler(value: object) -> Any:
    if hasattr(value, "sample_independent"):
        return value
    return word("exact", "tpe", "nsga2", "random")(value)


class Search(StudyTable):
    """What `design` looks for, and how.

    Attributes:
        objective: the name of what to minimise. A list of two gives their Pareto front.
        min_overdesign: the least spare area, fouled. Left out, 10 % in `design` and 0 in `rate`.
        waive: the names of rules that only warn in this study, though they would exclude.
        sampler: "exact"; or "tpe", "nsga2", "random" or any Optuna sampler.
        trials: how many trials such a sampler draws.
        seed: of its random numbers.
        storage: the address of an Optuna storage, in which trials are kept to resume or share.
    """

    objective: Annotated[Any, by(_objective)] = defaults.OBJECTIVE
    min_overdesign: Annotated[Quantity | None, by(_overdesign)] = None
    waive: Annotated[Any, by(_rule_names)] = None
    sampler: Annotated[Any, by(_sampler)] = "exact"
    trials: Annotated[int | None, by(whole(1, 1_000_000))] = None
    seed: Annotated[int | None, by(whole(0, 2**32 - 1))] = None
    storage: Annotated[str | None, by(text)] = Field(default=None, repr=False)
