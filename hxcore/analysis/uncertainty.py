"""How sure a rating is, by sampling what is uncertain."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import NormalDist

import numpy as np

from hxcore.analysis.other_correlations import second_opinions
from hxcore.analysis.ranges import uses
from hxcore.errors import InputError, listed
from hxcore.evaluation.solved_case import SolvedCase
from hxcore.resolve.limits import resolve_spreads
from hxcore.resolve.notes import Notice
from hxcore.results.parts import Confidence
from hxcore.results.rating import Rating
from hxcore.study.cost import Uncertainty
from hxcore.thermal.confidence import SOURCES
from hxcore.thermal.limits import RANGE_KEY, ROUNDING, utilisations
from hxcore.thermal.perturbation import log_spread, perturbed, widened
from hxcore.thermal.ratings import rate
from hxcore.thermal.scatter import friction_scatter
from hxcore.thermal.service import COLD, HOT, STREAMS, at_rows
from hxcore.thermal.transfer import Factors
from hxcore.units import Array

DEFAULT_CONFIDENCE = 0.9
#: Films, friction and fouling are drawn this many times for each draw of flows and inlets.
DRAWS = 32
_BATCH = 1024
_OF_SERVICE, _OF_SURFACES = ("flow", "inlet"), ("film", "friction", "fouling")
_DUTY_KEY = "search.min_overdesign"


def assess(solved: SolvedCase, table: Uncertainty) -> tuple[Confidence, list[Notice]]:
    used = list(uses(solved))
    spreads, exact = _spreads(solved, table)
    random = np.random.default_rng(table.seed)
    count = table.samples * DRAWS
    normal = {
        key: np.repeat(_latin(random, table.samples), DRAWS)
        if key[1] in _OF_SERVICE
        else _latin(random, count)
        for key in spreads
    }
    found = _utilisations(solved, table, spreads, normal)
    met = {key: utilisation <= 1 + ROUNDING for key, utilisation in found.items()}
    whole = np.all(list(met.values()), axis=0).reshape(table.samples, DRAWS).mean(axis=1)
    weakest = min(met, key=lambda key: met[key].mean())
    wanted = DEFAULT_CONFIDENCE if table.confidence is None else float(table.confidence.magnitude)
    draws = table.samples if _service_varies(spreads) else count
    if (1 - wanted) * draws < 1 - ROUNDING:
        raise InputError(
            f"uncertainty.confidence: {draws:,} draws cannot tell {100 * wanted:g} % from "
            "certainty, which no overdesign gives. Lower it, or raise uncertainty.samples."
        )
    # The duty's demand is the required area over the installed one.
    needed = (
        np.quantile(found[_DUTY_KEY], wanted, method="higher") * (1 + solved.ratings.overdesign[0])
        - 1
    )
    confidence = Confidence(
        chance=whole.mean(),
        standard_error=whole.std(ddof=1) / np.sqrt(table.samples),
        chances={"duty" if key == _DUTY_KEY else key: float(m.mean()) for key, m in met.items()},
        weakest="duty" if weakest == _DUTY_KEY else weakest,
        influences=_influences(found[weakest], {k: v for k, v in normal.items() if spreads[k]}),
        confidence=wanted,
        needed_overdesign=needed if needed < 1e6 and solved.reachable else None,
        samples=count,
        seed=table.seed,
        other_correlations=tuple(second_opinions(solved, used)),
    )
    return confidence, no_scatter(exact)


def no_scatter(names: Sequence[str]) -> list[Notice]:
    text = f"No scatter is stated for {listed(names)}, so the chance takes them as exact."
    return [Notice("no-scatter", f"{text} Give it under [uncertainty].")] * bool(names)


def exact_films(solved: SolvedCase) -> list[str]:
    stated = zip(STREAMS, solved.errors.is_stated[:, 0], strict=True)
    return [f"{name}.film" for name, is_stated in stated if not is_stated]


def doubts_of(solved: SolvedCase) -> dict[str, float]:
    """Each source's share of the variance of the required area, largest first."""
    variance = solved.errors.variance[:, 0]
    order = np.argsort(-variance, kind="stable")
    return {SOURCES[n]: float(variance[n] / variance.sum()) for n in order if variance[n] > 1e-12}


def less_sure(ratings: Sequence[Rating]) -> list[Notice]:
    """The base case's chance comes first in every report, so say when it flatters."""
    chances = {r.name: r.uncertainty.chance.magnitude for r in ratings if r.uncertainty}
    worst = min(chances, key=chances.__getitem__, default=None)
    if worst is None or chances[worst] > chances["base"] - 0.01:
        return []
    text = (
        f"The chance of meeting the duty and every limit is {100 * chances[worst]:.0f} % in case "
        f"{worst!r}, against {100 * chances['base']:.0f} % in the base case."
    )
    return [Notice("less-sure-case", text)]


def _spreads(
    solved: SolvedCase, table: Uncertainty
) -> tuple[dict[tuple[int, str], float], list[str]]:
    """Each standard deviation, and the correlations that have none."""
    spreads, exact = {}, []
    for side, name in enumerate(STREAMS):
        given = getattr(table, name)
        for key in (*_OF_SERVICE, *_OF_SURFACES):
            stated = getattr(given, key)
            spreads[side, key] = 0.0 if stated is None else float(stated.magnitude)
        # With the fluid's accuracy in it.
        spreads[side, "film"] = float(np.sqrt(np.expm1(solved.errors.spread[side, 0] ** 2)))
        exact += [f"{name}.film"] * (not solved.errors.is_stated[side, 0])
        if given.friction is None:
            (spreads[side, "friction"],), (is_stated,) = friction_scatter(
                solved.service, solved.bank, solved.stations, solved.gradients, side
            )
            exact += [f"{name}.friction"] * (not is_stated)
    return spreads, exact


def _service_varies(spreads: dict[tuple[int, str], float]) -> bool:
    return any(spreads[side, key] for side in (HOT, COLD) for key in _OF_SERVICE)


def _latin(random: np.random.Generator, count: int) -> Array:
    """Standard normal values, one from each of equally likely slices, in random order."""
    shares = (random.permutation(count) + random.uniform(0.001, 0.999, count)) / count
    return np.array(list(map(NormalDist().inv_cdf, shares)))


def _utilisations(
    solved: SolvedCase,
    table: Uncertainty,
    spreads: dict[tuple[int, str], float],
    normal: dict[tuple[int, str], Array],
) -> dict[str, Array]:
    """The part of each limit that each sample uses."""

    def drawn(key: str) -> Array:
        """Inlets are normal. The rest are log-normal factors, with a median of 1."""
        spread = np.array([[spreads[side, key]] for side in (HOT, COLD)])
        values = np.stack([normal[side, key] for side in (HOT, COLD)])
        return spread * values if key == "inlet" else np.exp(log_spread(spread) * values)

    flows, inlets = drawn("flow"), drawn("inlet")
    factors = Factors(**{key: drawn(key) for key in _OF_SURFACES})
    service, own = solved.service, resolve_spreads(solved.case.study)
    varies = _service_varies(spreads)
    if varies:
        service = widened(service, own, tuple(np.abs(inlets).max(axis=1)))
    limits = replace(
        solved.case.limits, min_overdesign=0.0, min_confidence=0.0, exclude_outside_range=False
    )
    keys = [key for key in utilisations(solved.service, limits, solved.ratings) if key != RANGE_KEY]
    found = {key: np.zeros(len(factors)) for key in keys}
    samples, duty = (
        perturbed(service, flows, inlets, own.hold) if varies else (service, service.duty)
    )
    is_needed = np.broadcast_to(duty > 0, len(factors))
    is_reversed = samples.hot.inlet <= samples.cold.inlet
    found[_DUTY_KEY][is_needed & is_reversed] = np.inf
    every = np.flatnonzero(is_needed & np.logical_not(is_reversed))
    for rows in (every[start : start + _BATCH] for start in range(0, len(every), _BATCH)):
        some = samples.take(rows).with_duty(at_rows(duty, rows))
        each = utilisations(
            some, limits, rate(some, solved.bank.take(0 * rows), factors.take(rows))
        )
        # A sample that cannot be rated is not counted as meeting the duty.
        each[_DUTY_KEY] = np.where(each[RANGE_KEY] > 1, np.inf, each[_DUTY_KEY])
        for key in keys:
            found[key][rows] = each[key]
    return found


def _influences(utilisation: Array, normal: dict[tuple[int, str], Array]) -> dict[str, float]:
    """Each uncertainty's share of the variance that a linear fit explains, largest first."""
    known = (utilisation > 0) & (utilisation < 1e20)
    if not normal or known.sum() <= 2 * len(normal):
        return {}
    inputs = np.column_stack([*normal.values(), np.ones(len(utilisation))])[known]
    effects = np.linalg.lstsq(inputs, np.log(utilisation[known]))[0][:-1] ** 2
    if effects.sum() < 1e-20:
        return {}
    names = [f"{STREAMS[side]}.{key}" for side, key in normal]
    effects[effects < 1e-12 * effects.sum()] = 0  # Rounding, in an input that has no bearing.
    shares = effects / effects.sum()
    return {names[place]: float(shares[place]) for place in np.argsort(-shares) if shares[place]}
