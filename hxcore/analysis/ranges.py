"""Which correlations a rating used, and where it left the range of its model."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hxcore.contracts.checked_correlation import CheckedCorrelation
from hxcore.contracts.correlation import Correlation
from hxcore.contracts.flow import FLOW_UNITS
from hxcore.display import significant
from hxcore.errors import InputError
from hxcore.evaluation.solved_case import SolvedCase
from hxcore.resolve.notes import Notice, Source
from hxcore.thermal.model_range import RangeViolation, range_violations, saturation_shift
from hxcore.thermal.passage import Passage, alike, film_prediction, friction_prediction
from hxcore.thermal.service import COLD, HOT, STREAMS
from hxcore.units import Integers, Mask
from hxcore.wording import hold


class Use(NamedTuple):
    """A correlation, and the stations at which one stream used it."""

    side: int
    correlation: CheckedCorrelation
    passage: Passage
    in_range: Mask
    usable: bool
    #: False for a plain pipe's correlation on a surface that has none of this kind.
    suits_surface: bool = True
    #: Its places among the stations; None for fittings.
    points: Integers | None = None


def uses(solved: SolvedCase) -> Iterator[Use]:
    stations, service, ratings = solved.stations, solved.service, solved.ratings
    films, gradients = stations.films, solved.gradients
    for side in (HOT, COLD):
        mean = solved.passage(side)
        for points in alike(stations.phase[side]):
            phase = int(stations.phase[side, points[0]])
            kinds = [
                (
                    friction_prediction(phase),
                    gradients.choice,
                    gradients.in_range,
                    ~np.isnan(gradients.value),
                )
            ]
            if service.streams[side].film_coefficient is None:
                kinds.insert(
                    0, (film_prediction(side, phase), films.choice, films.in_range, films.usable)
                )
            for prediction, choice, in_range, usable in kinds:
                for number in np.unique(choice[side, points]):
                    at = points[choice[side, points] == number]
                    enthalpy = stations.rated_enthalpy[side, at]
                    passage = Passage(service, side, solved.bank, 0 * at, phase, enthalpy)
                    ((_, correlations, suited),) = mean.correlations(prediction)
                    inside, sound = in_range[side, at], usable[side, at].all()
                    yield Use(side, correlations[number], passage, inside, sound, suited, at)
        ((_, fittings, _),) = mean.correlations("fittings")
        if fittings:
            in_range = ratings.fittings_in_range[side]
            sound = bool(ratings.usable[0] or in_range[0] or not solved.transfer.usable[0])
            yield Use(side, fittings[ratings.fittings_choice[side, 0]], mean, in_range, sound)


def range_text(record: Correlation) -> str:
    """A correlation's range in words; empty where it is a function, or is not stated."""
    parts = []
    for name, (low, high) in record._bounds().items():
        ends = [
            f"{word} {significant(end)}"
            for word, end in (("from", low), ("to", high))
            if np.isfinite(end)
        ]
        parts.append(" ".join([name, *ends, FLOW_UNITS[name] or ""]).strip())
    return ", ".join(parts)


def correlation_sources(used: list[Use]) -> Iterator[Source]:
    for use in used:
        record = use.correlation.record
        role = f"{STREAMS[use.side]} {record.predicts.replace('_', ' ')}"
        yield Source.of(
            role, record.name, use.correlation.origin, record.source, range_text(record)
        )


def range_warnings(solved: SolvedCase, used: list[Use]) -> Iterator[Notice]:
    """Raises InputError where a correlation, outside its range, gave no usable number."""
    for use in used:
        if use.in_range.all() and use.usable:
            continue
        record = use.correlation.record
        reynolds, prandtl = (_span(use, name) for name in ("reynolds", "prandtl"))
        text = (
            f"{record.name!r} is outside its range "
            f"({range_text(record) or record.source or 'as stated'}) "
            f"for the {STREAMS[use.side]} stream, at Re {reynolds} and Pr {prandtl}"
        )
        if not use.suits_surface and use.passage.stream.fluid.flow_index != 1:
            text = (
                f"{record.name!r} does not cover a power-law liquid on an enhanced surface, as "
                f"the {STREAMS[use.side]} stream is"
            )
        elif not use.suits_surface:
            text = (
                f"{record.name!r} is for a plain pipe, and exchanger.surface has none of its own "
                f"for the {STREAMS[use.side]} stream"
            )
        if not use.usable:
            raise InputError(
                f"method.{record.predicts}: {text}, and gives no usable number there. Choose "
                "another correlation, or list a second one for it to fall back on."
            )
        yield Notice(
            "outside-range", f"The {record.predicts.replace('_', ' ')} correlation {text}."
        )
    for violation in range_violations(solved.service, solved.ratings):
        if violation.where[0] and violation.fault not in ("film", "friction", "fittings"):
            text = _violation_text(solved, violation)
            if not violation.counts:
                text += (
                    f" This rests on the assumed 1 atm: give {STREAMS[violation.side]}.pressure."
                )
            yield Notice("outside-range", text)


def _span(use: Use, name: str) -> str:
    values = use.passage.value(name)
    values = values if use.in_range.all() else values[~use.in_range]
    return " to ".join(dict.fromkeys(significant(end) for end in (values.min(), values.max())))


def _violation_text(solved: SolvedCase, violation: RangeViolation) -> str:
    side, name = violation.side, STREAMS[violation.side]
    fluid = solved.service.streams[side].fluid
    extreme = hold(solved.transfer.extreme_outlet[side, 0], "temperature")
    boundary = hold(fluid.bubble if side == COLD else fluid.dew, "temperature")
    match violation.fault:
        case "fouling" if law := solved.service.streams[side].law:
            return (
                f"The {name} stream's fouling correlation {law.record.name!r} is outside its range "
                f"({range_text(law.record) or 'as stated'})."
            )
        case "fouling":
            return (
                f"No band of the {name} stream's fouling table covers its velocity and "
                "temperature, so the service's largest resistance is used."
            )
        case "properties":
            return (
                f"The {name} stream reaches {extreme}, beyond the data for {fluid.source.name}, "
                "whose last properties are held from there on."
            )
        case "sub-bank-phase":
            return (
                f"The {name} stream would leave one sub-bank at {extreme}, but it "
                f"{'boils' if side == COLD else 'condenses'} at {boundary}; the mixed outlet hides "
                "this. Split it less."
            )
        case "wall-freezing":
            return (
                "The wall is well below the hot stream's freezing point of "
                f"{hold(fluid.freezing_point, 'temperature')}: it would ice over, which is not "
                "modelled. Use a warmer cold stream, or speed the hot one."
            )
        case "wall-boiling":
            wall = hold(solved.transfer.extreme_wall[side, 0], "temperature")
            return (
                f"The wall reaches {wall}, above the cold stream's boiling point of {boundary}: "
                "it may boil there, which is not modelled. Raise its pressure or its velocity."
            )
    return saturation_shift_text(solved, side)


def saturation_shift_text(solved: SolvedCase, side: int) -> str:
    shift = saturation_shift(solved.service, side, solved.ratings)[0]
    share = shift / solved.transfer.two_phase_difference[side, 0]
    narrows = (side == HOT) != solved.service.streams[side].stated_at_outlet
    return (
        f"The {STREAMS[side]} stream's pressure drop moves its saturation temperature by "
        f"{hold(shift, 'temperature_difference', 2)}, which {'narrows' if narrows else 'widens'} "
        f"the temperature difference by up to {hold(share, 'fraction', 2)}. The rating uses the "
        "stated pressure throughout."
    )
