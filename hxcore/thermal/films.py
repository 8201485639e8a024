"""Film coefficients, wall temperatures and the resistance between the streams, point by point."""

from dataclasses import dataclass, replace

import numpy as np

from hxcore.columns import Columns
from hxcore.contracts.checked_correlation import CheckedCorrelation, Predicted
from hxcore.contracts.flow import Channel, names_read
from hxcore.hardware.banks import Banks
from hxcore.thermal.deposits import settle_deposits
from hxcore.thermal.fluid import GAS, TWO_PHASE
from hxcore.thermal.passage import AT_WALL, Passage, alike, film_prediction, given
from hxcore.thermal.segments import LEAST_DIFFERENCE, local_temperatures, temperatures
from hxcore.thermal.service import COLD, HOT, Service
from hxcore.units import Array, Integers, Mask

#: Films are iterated with the wall temperatures until they change by less than this.
WALL_TOLERANCE = 1e-4
#: The same, where the result is only a first guess. The next step would be several times smaller.
ROUGH_TOLERANCE = 1e-2
_MOST_ITERATIONS = 40
#: A step from this many tolerances away, but from no farther than this, is taken as the last.
_LANDS_FROM, _FARTHEST_LANDING = 10, 0.05
_TOWARDS_WALL = np.array([[-1.0], [1.0]])


@dataclass
class FilmConditions(Columns):
    """For each stream and candidate: its fouling, and a factor on its film coefficient."""

    fouling: Array
    film_factor: Array
    law_factor: Array | None = None  #: on the fouling of a law; left out, no law is asked


@dataclass
class Films(Columns):
    """Heat transfer at points. Each film refers to its own surface."""

    resistance: Array  #: of the whole, on the outside area
    film: Array
    surface_ratio: Array  #: turns a resistance on a stream's surface into one on the outside area
    in_range: Mask
    usable: Mask
    choice: Integers
    fouling: Array  #: on each stream's own surface
    fouling_in_range: Mask

    def layers(self, wall: Array) -> dict[str, Array]:
        """Each resistance on the outside area, from the hot stream to the cold."""
        film, dirt = self.surface_ratio / self.film, self.surface_ratio * self.fouling
        return {
            "hot film": film[HOT],
            "hot fouling": dirt[HOT],
            "wall": wall + 0 * film[HOT],
            "cold fouling": dirt[COLD],
            "cold film": film[COLD],
        }

    def walls(self, temperature: Array) -> Array:
        """The temperature of the surface that each stream touches; with fins, at their roots."""
        flux = (temperature[HOT] - temperature[COLD]) / self.resistance
        return temperature + _TOWARDS_WALL * flux * self.surface_ratio / self.film  # type: ignore[no-any-return]

    def clean_walls(self, temperature: Array, wall: Array) -> Array:
        """The same with the fouling taken away. `wall` is the metal's resistance."""
        films = self.surface_ratio / self.film
        flux = (temperature[HOT] - temperature[COLD]) / (films.sum(axis=0) + wall)
        return temperature + _TOWARDS_WALL * flux * films  # type: ignore[no-any-return]


def side_resistance(surface_ratio: Array, film: Array, fouling: Array) -> Array:
    """A stream's film and fouling, on the outside area."""
    return surface_ratio * (1 / film + fouling)


def solve_films(
    service: Service,
    banks: Banks,
    conditions: FilmConditions,
    rows: Integers,
    phase: Integers,
    enthalpy: Array,
    tolerance: float = WALL_TOLERANCE,
    shift: Array | None = None,
) -> Films:
    """The films at points, each in the candidate `rows` with both streams' states given.

    `shift` is how far each boiling point is below the stated one. A wall below the dew point is
    wet, however hot the vapour: it then passes what it would at the dew point, if that is more.
    """
    count, source = len(rows), np.arange(len(rows))
    if (gas := _may_be_wet(service, banks, rows, phase)).size:
        source = np.append(source, gas)
        phase, enthalpy = phase[:, source], enthalpy[:, source]
        phase[HOT, count:], enthalpy[HOT, count:] = TWO_PHASE, service.hot.fluid.breaks[1]
    if shift is None:
        difference = np.subtract(*temperatures(service, enthalpy))
    else:
        difference = np.subtract(*local_temperatures(service, enthalpy, phase, shift[:, source]))
    difference[count:] = np.maximum(difference[count:], LEAST_DIFFERENCE)
    rows, tolerance = rows[source], max(tolerance, WALL_TOLERANCE * service.coarseness)
    conditions, in_tube = conditions.take(rows), banks.in_tube[:, rows]
    passages = [
        (side, at, Passage(service, side, banks, rows[at], phase[side, at[0]], enthalpy[side, at]))
        for side in (HOT, COLD)
        for at in alike(in_tube[side], phase[side])
    ]

    tried: list[Films] = []

    def under(fouling: Array) -> tuple[Array, Array]:
        own = replace(conditions, fouling=fouling)
        films, walls = _iterate(banks, own, rows, passages, difference, tolerance)
        tried[:] = [films]
        return walls, films.resistance / films.surface_ratio

    fouled = [each for each in passages if each[2].stream.law]
    if fouled and (factor := conditions.law_factor) is not None:
        walls = temperatures(service, enthalpy) + _TOWARDS_WALL * difference / 3
        inside, known = settle_deposits(fouled, conditions.fouling, factor, walls, under, tolerance)
        found = replace(tried[0], fouling_in_range=inside, usable=tried[0].usable & known)
    else:
        found, _ = _iterate(banks, conditions, rows, passages, difference, tolerance)
    if not gas.size:
        return found
    films, wet = found.take(source[:count]), found.take(np.arange(count, len(source)))
    resistance = wet.resistance * difference[gas] / difference[count:]
    own = resistance - wet.resistance + wet.surface_ratio[HOT] / wet.film[HOT]
    wet.resistance, wet.film[HOT] = resistance, wet.surface_ratio[HOT] / own
    wet.choice[HOT] = films.choice[HOT, gas]
    better = (resistance < films.resistance[gas]) & wet.usable.all(axis=0)
    for name, values in vars(wet).items():
        getattr(films, name)[..., gas[better]] = values[..., better]
    return films


def wall_may_be_wet(service: Service, channel: Channel) -> bool:
    """Whether the hot stream's condensing film holds under its superheated vapour too."""
    hot = service.hot
    if not hot.fluid.changes_phase or hot.film_coefficient or service.model == "mean":
        return False
    return service.methods("condensation", channel)[0].record.wet_wall


def _may_be_wet(service: Service, banks: Banks, rows: Integers, phase: Integers) -> Integers:
    if not service.hot.fluid.changes_phase:
        return rows[:0]
    tube, annulus = (wall_may_be_wet(service, each) for each in ("tube", "annulus"))
    return np.flatnonzero((phase[HOT] == GAS) & np.where(banks.hot_inside[rows], tube, annulus))


def _iterate(
    banks: Banks,
    conditions: FilmConditions,
    rows: Integers,
    passages: list[tuple[int, Integers, Passage]],
    difference: Array,
    tolerance: float,
) -> tuple[Films, Array]:
    """The films and walls. Each point stops by itself, so no result depends on its neighbours.

    Correlations are told the curve's temperatures, and walls at their true distance from those.
    """
    sections, in_tube, shape = banks.sections, banks.in_tube[:, rows], (2, len(rows))
    area_ratio = sections.area_ratio[rows]
    # The correlations' films are iterated, and each feels only its own part of the difference.
    bulk, added = np.empty((2, *shape))
    for side, at, passage in passages:
        bulk[side, at], added[side, at] = passage.value("temperature"), passage.vapour_resistance()
    vapour_has_film = ~np.isnan(added)
    added = np.where(vapour_has_film, added, 0.0) / conditions.film_factor
    wall_resistance = sections.wall_resistance[rows]
    # A film works at the mean temperature of fins and pipe.
    own_ratio = np.where(in_tube, area_ratio, 1.0)

    def layers(film: Array, at: Integers | slice) -> tuple[Array, Array, Array]:
        """The whole resistance, each whole film, and each surface ratio."""
        film, ratio = film / (1 + film * added[:, at]), own_ratio[:, at]
        if sections.surface.fin_count.any():
            outside = np.where(in_tube[HOT, at], film[COLD], film[HOT])
            ratio = np.where(
                in_tube[:, at], ratio, 1 / sections.surface_efficiency(outside, rows[at])
            )
        sides = side_resistance(ratio, film, conditions.fouling[:, at])
        return sides[HOT] + sides[COLD] + wall_resistance[at], film, ratio

    found = Predicted(np.ones(shape), np.ones(shape, dtype=bool), np.zeros(shape, dtype=np.int64))
    walls = bulk + _TOWARDS_WALL * difference / 3
    moving, waiting = np.ones(len(rows), dtype=bool), passages
    active: Integers | slice = slice(None)
    # The films that the walls stand for, each wall's share of the difference, and the last such.
    history = np.zeros((4, *shape)) + np.array([0, 1 / 3, 0, 1 / 3])[:, None, None]
    for iteration in range(_MOST_ITERATIONS):
        waiting = [each for each in waiting if _update(found, *each, walls, moving)]
        answer = np.log(_or_one(found.value[:, active]) * conditions.film_factor[:, active])
        guess, share, last_answer, last_share = history
        step = answer - guess
        error = np.abs(step).max(axis=0)
        changed = (error > tolerance) | (iteration == 0)
        if not changed.any():
            break
        if iteration == _MOST_ITERATIONS - 1:
            # No wall temperature agrees with its own film: take the lower, and flag it.
            found.value[:, active] *= np.exp(np.minimum(last_answer - answer, 0))
            found.inside[:, active] &= np.abs(step) < 100 * WALL_TOLERANCE
            break
        if iteration:
            step = _newton_step(step, share, answer - last_answer, np.log(share / last_share))
            # So near, the step lands within the tolerance, and needs no call to confirm it.
            lands = changed & (error < min(_LANDS_FROM * tolerance, _FARTHEST_LANDING))
            found.value[:, active] *= np.exp((guess + step - answer) * lands)
            changed &= ~lands
        guess = guess + step * 0.8 ** max(iteration - 12, 0)
        history = np.stack([guess, share, answer, share])
        if not changed.all():
            moving[active] = changed
            history, active = history[..., changed], np.flatnonzero(moving)
            if not active.size:
                break
        film = np.exp(history[0])
        history[1] = own_ratio[:, active] / film / layers(film, active)[0]
        walls[:, active] = bulk[:, active] + _TOWARDS_WALL * history[1] * difference[active]
        if not waiting:
            break
    for side, at, passage in passages:
        if correlation := _checked_last(passage):
            found.inside[side, at] &= correlation.inside(passage.flow(walls[side, at]), len(at))
    usable = ~np.isnan(found.value)
    film = _or_one(found.value) * conditions.film_factor
    in_range, usable = found.inside & vapour_has_film, usable & vapour_has_film
    everywhere = np.ones(shape, dtype=bool)
    films = Films(
        *layers(film, slice(None)), in_range, usable, found.choice, conditions.fouling, everywhere
    )
    return films, bulk + _TOWARDS_WALL * difference / films.resistance * own_ratio / films.film


def _newton_step(residual: Array, share: Array, answered: Array, moved: Array) -> Array:
    """In both ln h. Each film is taken as the power of its wall's difference that it last showed.

    Plain substitution overshoots in nucleate boiling.
    """
    power = np.clip(answered / np.where(np.abs(moved) > 1e-9, moved, np.inf), -0.9, 4)
    share = share / np.maximum(share.sum(axis=0), 1)  # The roots of fins may be further off.
    own = 1 + power
    flux = (share * residual / own).sum(axis=0) / (1 - (share * power / own).sum(axis=0))
    return np.clip((residual + power * flux) / own, -2, 2)  # type: ignore[no-any-return]


def _or_one(film: Array) -> Array:
    """Where a correlation gave no number, the rating goes on and is flagged."""
    return np.where(np.isnan(film), 1.0, film)


def _update(
    found: Predicted, side: int, at: Integers, passage: Passage, walls: Array, moving: Mask
) -> bool:
    """Rate a passage's moving points at their walls. Tells whether that may be needed again."""
    points = np.flatnonzero(moving[at])
    if not points.size:
        return False
    some = at[points]
    predicted, feels_wall = _film(
        passage, walls[side, some], None if len(some) == len(at) else points
    )
    for whole, part in zip(found, predicted, strict=True):
        whole[side, some] = part
    return feels_wall


def _checked_last(passage: Passage) -> CheckedCorrelation | None:
    """A lone correlation, whose range need be asked only once, at the last wall."""
    if passage.stream.film_coefficient is not None:
        return None
    first, *others = passage.service.methods_of(passage.side)(
        film_prediction(passage.side, passage.phase), passage.channel
    )
    return None if others or passage.is_enhanced else first


def _film(passage: Passage, wall: Array, points: Integers | None) -> tuple[Predicted, bool]:
    """The film at this wall temperature, and whether that temperature mattered."""
    if passage.stream.film_coefficient is not None:
        return given(passage.stream.film_coefficient, len(wall)), False
    flow = passage.flow(wall, points)
    if correlation := _checked_last(passage):
        value = correlation.evaluate(flow, np.zeros(len(wall), dtype=bool))
        # Only the range tells whether a missing value is the plugin's fault.
        if not np.isnan(value).any():
            return given(0.0, len(wall))._replace(value=value), bool(names_read(flow) & AT_WALL)
    predicted = passage.predict(film_prediction(passage.side, passage.phase), flow)
    return predicted, bool(names_read(flow) & AT_WALL)
