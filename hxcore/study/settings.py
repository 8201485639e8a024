"""`[method]` and `[search]`."""

from typing import Any

from hxcore import defaults
from hxcore.errors import InputError
from hxcore.reading import kinds
from hxcore.reading.plausible import Span
from hxcore.reading.quantities import read_quantity
from hxcore.study.base import StudyTable
from hxcore.study.fields import (
    FRACTION,
    TEXT,
    Reader,
    inline,
    key,
    like,
    several,
    table_or,
    takes,
    text,
    whole,
    word,
)
from hxcore.units import Quantity

_MIXTURE = defaults.CORRELATIONS["mixture"]
_NAMES = several(text)


class ByChannel(StudyTable):
    """Correlations for each channel."""

    tube: Any = key(_NAMES, "For the inner pipe.")
    annulus: Any = key(_NAMES, "For the annulus.")


_CORRELATIONS = table_or(
    Reader(ByChannel.read, inline(tube=_NAMES, annulus=_NAMES, needed=False)), _NAMES
)


def _correlations(prediction: Any, meaning: str) -> Any:
    return key(_CORRELATIONS, meaning, f'`"{defaults.CORRELATIONS[prediction]}"`')


class Method(StudyTable):
    """Which correlations and which model rate the exchanger.

    Name one correlation; a list, of which the first in range applies; or `{ tube, annulus }`.
    """

    film: Any = _correlations("film", "The correlation for a single-phase film.")
    friction: Any = _correlations("friction", "That for single-phase friction.")
    fittings: Any = _correlations("fittings", 'That for bends and nozzles, or `"none"`.')
    condensation: Any = _correlations("condensation", "That for a condensing film.")
    boiling: Any = _correlations("boiling", "That for a boiling film.")
    two_phase_friction: Any = _correlations("two_phase_friction", "That for two-phase friction.")
    mixture: Any = key(
        _CORRELATIONS,
        'That for the vapour\'s resistance when a mixture changes phase, or `"none"`.',
        f'`"{_MIXTURE}"`',
        default=_MIXTURE,
    )
    model: Any = key(
        word("mean", "integral"),
        "Properties at mean temperatures, as in textbooks, or local ones along the length.",
        '`"integral"`',
        default="integral",
    )
    pressure: str = key(
        word("local", "inlet"),
        "A stream boils or condenses at the pressure that it has there, or at the stated one.",
        '`"local"`',
        default="local",
    )
    outside_range: str = key(
        word("exclude", "warn"),
        "What a search does with a design outside a correlation's range. `rate` always warns.",
        '`"exclude"`',
        default="exclude",
    )


@takes(_NAMES.schema)
def _objective(value: object) -> Any:
    objective = several(text)(value)
    if isinstance(objective, tuple) and len(objective) > 2:
        raise InputError("a Pareto front takes two objectives. Leave the others out.")
    return objective


@takes(TEXT, {"type": "array", "items": TEXT})
def _rule_names(value: object) -> Any:
    return () if isinstance(value, list | tuple) and not value else several(text)(value)


@takes(FRACTION)
def _overdesign(value: object) -> Quantity:
    spare = read_quantity(value, kinds.FRACTION, allow_zero=True, allow_negative=True)
    if spare.magnitude <= -1:
        raise InputError("an exchanger cannot lack all its area. Give more than -100 %.")
    Span("spare area", -100, 1e5, "%", 0.01).require(spare.magnitude)
    return spare


@takes(FRACTION)
def _confidence(value: object) -> Quantity:
    chance = read_quantity(value, kinds.FRACTION)
    if chance.magnitude > 0.9999:
        raise InputError('no margin makes a duty certain. Give less, such as "95 %".')
    return chance


_SAMPLER_NAME = word("exact", "tpe", "nsga2", "random")


@takes(_SAMPLER_NAME.schema)
def _sampler(value: object) -> Any:
    return value if hasattr(value, "sample_independent") else _SAMPLER_NAME(value)


class Search(StudyTable):
    """What `design` looks for, and how."""

    objective: Any = key(
        _objective,
        "What to minimise. A list of two gives their Pareto front.",
        f'`"{defaults.OBJECTIVE}"`',
        default=defaults.OBJECTIVE,
    )
    min_overdesign: Quantity | None = key(
        _overdesign,
        "The least area to spare, when fouled.",
        "10 % in `design`; 0 in `rate`, or with `min_confidence`",
    )
    min_confidence: Quantity | None = key(_confidence, "The least chance of meeting the duty.")
    waive: Any = key(_rule_names, "Rules that only warn here: they neither exclude nor steer.")
    require: Any = key(_rule_names, "Rules that exclude designs here, whatever their own effect.")
    sampler: Any = key(
        _sampler,
        "The exact search, or Optuna's. In Python, any Optuna sampler.",
        '`"exact"`',
        default="exact",
    )
    trials: int | None = key(whole(1, 1_000_000), "How many trials an Optuna sampler draws.")
    seed: int | None = key(whole(0, 2**32 - 1), "That of its random numbers.")
    storage: str | None = key(
        Reader(text, like("sqlite:///runs.db")), "Where trials are kept, to resume or share."
    )
