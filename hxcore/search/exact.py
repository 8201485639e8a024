"""Branch and bound: rate the most promising groups, until nothing left can win."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from hxcore.evaluation.objectives import Scorer
from hxcore.evaluation.rules import not_excluded_unrated
from hxcore.hardware.banks import Banks, HairpinsNeeded
from hxcore.resolve.problem import Problem
from hxcore.search.batch import RatedBatch
from hxcore.search.bounds import SLACK, least_area_ratio, least_swelling, most_favourable_pressures
from hxcore.search.groups import Counts, Groups
from hxcore.search.leaders import Leaders, unsplit
from hxcore.search.screening import screened
from hxcore.search.side_bounds import spare
from hxcore.thermal.pressure_drop import Ratings, add_pressure_drops
from hxcore.thermal.ratings import solve
from hxcore.thermal.transfer import Transfer
from hxcore.units import Array, Integers, Mask

#: Rows rated at a time, at first and at most. The most bounds the memory.
_FIRST_BATCH = 256
_LARGEST_BATCH = {"mean": 16_384, "integral": 2048}
_MOST_MEMBERS = 200_000
#: Rows from all over what is left, rated when the effort runs out.
_LAST_BATCH = 512
#: Would-be leaders that the rules are asked about at first. A rule may cost more than a rating.
_FIRST_RULED = 48
#: Under another temperature difference, the viscosity at the wall moves a gradient by less.
_WALL_SLACK = 0.95
#: And a film's scatter, with its share, by less than this.
_SCATTER_SLACK = 0.9
#: A rating that is only a bound is solved this much less closely, and gives up more for it.
_BOUND_COARSENESS, _COARSE_SLACK = 10, 0.99


class ExactSearch:
    """Finds the true leaders of a problem's space.

    With a limit on `effort`, in sub-banks rated, it may stop at good ones instead. A `surcharge`
    adds to the score, never less than 0, and is asked only of would-be leaders.
    """

    def __init__(
        self,
        problem: Problem,
        objectives: Sequence[Scorer],
        leaders: Leaders,
        effort: float = np.inf,
        surcharge: Callable[[Sequence[Ratings]], Array] | None = None,
    ) -> None:
        self.problem, self.objectives, self.leaders = problem, objectives, leaders
        self._effort, self._cut_short, self._surcharge = effort, False, surcharge
        self._last = int(min(_LAST_BATCH, effort / 8))
        #: The share of the space that is settled, and the batch that was judged last.
        self.progress = 0.0
        self.last_batch: RatedBatch | None = None
        self.finished = False
        #: How many banks have been rated.
        self.ratings = 0
        self.counts = Counts(problem.space)
        self._needs_hairpins = False
        #: Where a pressure falls, groups are rated at their most favourable, and members apart.
        self._is_coupled = any(case.service.falling for case in problem.cases)
        cases = list(map(most_favourable_pressures, problem.cases))
        self._slack = _COARSE_SLACK if self._is_coupled else 1.0
        self._bounding = self._of_groups = replace(problem, cases=cases)
        if self._is_coupled:
            cases = [
                replace(c, service=replace(c.service, coarseness=_BOUND_COARSENESS)) for c in cases
            ]
            self._of_groups = replace(problem, cases=cases)
        #: A rating was better than its bound allowed, as when a plugin's answers drift.
        self.bound_failed = False
        self._largest = _LARGEST_BATCH[problem.cases[0].service.model]
        self._unconverged: list[tuple[Array, Integers, Mask]] = []

    def run(self) -> "ExactSearch":
        for _ in self.steps():
            pass
        return self

    def steps(self) -> Iterator[None]:
        """The search, with a pause after each batch."""
        space = self.problem.space
        chunks = screened(self._bounding, self.counts, self._is_hopeful) if space.candidates else ()
        for share, groups in chunks:
            start = self.progress
            for left in self._search(groups) if len(groups) else ():
                self.progress = start + share * (1 - left / len(groups))
                yield
            self.progress = start + share
        self.progress, self.finished = 1.0, True

    @property
    def proven(self) -> bool:
        """False only if a candidate that was not rated, or did not converge, might have led."""
        doubted = any(self.leaders.open_to(*bounds).any() for bounds in self._unconverged)
        return self.finished and not (doubted or self._cut_short or self.bound_failed)

    def _is_hopeful(self, section: Integers, route: Integers) -> Mask:
        """Whether a score that is to be beaten can be, with the fewest hairpins and no drop."""
        space, (objective, *_) = self.problem.space, self.objectives
        hopeful = np.zeros(len(route), dtype=bool)
        if self.leaders.cutoff == np.inf or not objective.rises_with_hairpins:
            return ~hopeful
        for length in range(len(space.legs)):
            left = np.flatnonzero(~hopeful)
            fewest = space.routes.step[route[left]]
            banks = space.banks(section[left], 0 * left + length, route[left], fewest)
            hopeful[left] = objective.lower_bound(banks, ()) <= self.leaders.cutoff
        return hopeful

    def _search(self, groups: Groups) -> Iterator[int]:
        """Yields how many groups are left."""
        groups = self._not_excluded(groups)
        if not len(groups):
            return
        scores, hairpins, plain = self._lower_bounds(groups)
        for rows, left in self._batches(
            scores, hairpins, plain, self._first(_FIRST_BATCH), self._largest
        ):
            for _ in self._rate_groups(groups.take(rows)):
                yield left

    def _first(self, size: int) -> int:
        """Of a first batch. One leader takes fewer to find than a table of them."""
        return size if self.leaders.alternatives else size // 6

    def _not_excluded(self, groups: Groups) -> Groups:
        """Less those that a rule excludes whatever their hairpins, if a sample shows any."""
        problem = self.problem
        sample = groups.take(np.arange(0, len(groups), len(groups) // _FIRST_BATCH + 1))
        if not_excluded_unrated(problem, sample.banks(problem.space)).all():
            return groups
        return groups.take(not_excluded_unrated(problem, groups.banks(problem.space)))

    def _batches(
        self,
        scores: Array,
        hairpins: Integers,
        plain: Mask,
        size: int,
        largest: int,
        *,
        costs_effort: bool = True,
    ) -> Iterator[tuple[Integers, int]]:
        """The most promising rows and how many others wait, while any could still lead."""
        waiting = np.arange(len(hairpins))
        while True:
            can_improve = self.leaders.open_to(
                scores[:, waiting], hairpins[waiting], plain[waiting]
            )
            waiting, can_improve = (
                waiting[can_improve.any(axis=0)],
                can_improve[:, can_improve.any(axis=0)],
            )
            if not waiting.size:
                return
            if costs_effort and self._effort <= 0:
                yield self._spread_last_batch(waiting), 0
                return
            batch = _most_promising(can_improve, scores[:, waiting], hairpins[waiting], size)
            yield waiting[batch], int((~batch).sum())
            waiting, size = waiting[~batch], min(2 * size, largest)

    def _spread_last_batch(self, waiting: Integers) -> Integers:
        """Loose bounds put hopeless rows first, so the last effort is spread evenly."""
        self._cut_short |= len(waiting) > self._last
        return np.random.default_rng(0).permutation(waiting)[: self._last]

    def _spend(self, banks: Banks) -> None:
        self.ratings += len(banks)
        self._effort -= banks.sub_banks.sum() * len(self.problem.cases)

    def _lower_bounds(self, groups: Groups) -> tuple[Array, Integers, Mask]:
        """The best that each group could do: its scores, its hairpins, and if it is unsplit."""
        fewest = self.counts.values[groups.first]
        plain = groups.unsplit(self.problem.space)
        if all(objective.rises_with_hairpins for objective in self.objectives):
            return self._floor(groups, fewest), fewest, plain
        floors = []
        for part in self._parts(groups):
            some = groups.take(part)
            group, hairpins = some.members(self.counts)
            starts = np.flatnonzero(np.diff(group, prepend=-1))
            floors.append(
                np.minimum.reduceat(self._floor(some.take(group), hairpins), starts, axis=1)
            )
        return np.hstack(floors), fewest, plain

    def _parts(self, groups: Groups) -> list[Integers]:
        """The groups that have members, in parts small enough to list them."""
        members = np.maximum(groups.stop - groups.first, 0)
        filled = np.flatnonzero(members)
        block = np.cumsum(members[filled]) // _MOST_MEMBERS
        return np.split(filled, np.flatnonzero(np.diff(block)) + 1) if filled.size else []

    def _floor(self, groups: Groups, hairpins: Integers) -> Array:
        banks = groups.banks(self.problem.space, hairpins)
        best = groups.most_favourable(self.problem, banks)
        return np.stack([objective.lower_bound(banks, best) for objective in self.objectives])

    def _rate_groups(self, groups: Groups) -> Iterator[None]:
        transfers = self._transfers(groups)
        if transfers:
            self._note_unconverged(groups, transfers)
            self._check_bounds(groups, transfers)
            groups = self._with_rated_bounds(groups, transfers).narrowed(self.problem, self.counts)
        for part in self._parts(groups):
            group, hairpins = groups.take(part).members(self.counts)
            yield from self._rate_members(groups, part[group], hairpins, transfers)
        yield

    def _with_rated_bounds(self, groups: Groups, transfers: list[Transfer]) -> Groups:
        cases, area = self.problem.cases, np.stack([each.required_area for each in transfers])
        gradient = np.stack(
            [
                each.gradient * least_swelling(case)
                for case, each in zip(cases, transfers, strict=True)
            ]
        )
        if not self._is_coupled:
            return replace(groups, area_bound=area, gradient_bound=gradient)
        # Every stretch of a member is at least as long, though its mean gradient may be less.
        banks = groups.banks(self.problem.space)
        length = self._slack * np.nan_to_num(area, posinf=0) * [[spare(case)] for case in cases]
        drop = _WALL_SLACK * gradient * length[:, None] / (banks.sections.perimeter * banks.paths)
        return replace(
            groups,
            area_bound=SLACK * self._slack * area,
            drop_bound=np.maximum(groups.drop_bound, drop),
        )

    def _check_bounds(self, groups: Groups, transfers: list[Transfer]) -> None:
        for least, transfer in zip(groups.area_bound, transfers, strict=True):
            sound = transfer.settled & transfer.usable & transfer.film_in_range.all(axis=0)
            self.bound_failed |= bool(
                (sound & (transfer.required_area < self._slack * least)).any()
            )

    def _note_unconverged(self, groups: Groups, transfers: list[Transfer]) -> None:
        """Remember the best that each group could do whose rating did not converge."""
        unconverged = ~np.all([transfer.settled for transfer in transfers], axis=0)
        if not unconverged.any():
            return
        # Zones at their mean states are no differential equation, and give no such bound.
        if self.problem.cases[0].service.model == "integral":
            sure = np.stack([each.required_area * each.least_share for each in transfers])
            sure *= SLACK * self._slack
            groups = replace(groups, area_bound=np.maximum(groups.area_bound, sure))
            groups = groups.narrowed(self.problem, self.counts)
            unconverged &= groups.first < groups.stop
        if unconverged.any():
            self._unconverged.append(self._lower_bounds(groups.take(unconverged)))

    def _transfers(self, groups: Groups) -> list[Transfer] | None:
        """One rating for all the members of a group, unless a correlation tells them apart."""
        if not self._needs_hairpins:
            banks = groups.banks(self.problem.space)
            try:
                area = self._largest_open_area(groups) / self._slack
                transfers = self._solve(self._of_groups, banks, area)
            except HairpinsNeeded:
                self._needs_hairpins = True
            else:
                self._spend(banks)
                return transfers
        return None

    def _largest_open_area(self, groups: Groups) -> Array:
        """Of each group's members that could still lead."""
        area = np.zeros(len(groups))
        for part in self._parts(groups):
            group, hairpins = groups.take(part).members(self.counts)
            members = groups.take(part[group])
            plain = members.unsplit(self.problem.space)
            can_improve = self.leaders.open_to(self._floor(members, hairpins), hairpins, plain).any(
                axis=0
            )
            np.maximum.at(
                area, part[group], can_improve * members.banks(self.problem.space, hairpins).area
            )
        return area

    def _solve(self, problem: Problem, banks: Banks, area: Array) -> list[Transfer]:
        """A bank is given up as soon as it proves to need more than it may install."""
        return [
            solve(case.service, banks, cutoff=area / max(SLACK * spare(case), 1e-30)).transfer
            for case in problem.cases
        ]

    def _rate_members(
        self, groups: Groups, group: Integers, hairpins: Integers, transfers: list[Transfer] | None
    ) -> Iterator[None]:
        problem = self.problem
        if transfers and self._is_coupled:
            allowed = self._may_meet_limits(
                groups.take(group), hairpins, [t.take(group) for t in transfers]
            )
            group, hairpins, transfers = group[allowed], hairpins[allowed], None
        if not transfers and group.size:
            members = groups.take(group).banks(problem.space, hairpins)
            allowed = not_excluded_unrated(problem, members)
            group, hairpins = group[allowed], hairpins[allowed]
        if not group.size:
            return
        scores = self._floor(groups.take(group), hairpins)
        plain = groups.unsplit(problem.space)[group]
        size = 16 * _FIRST_BATCH if transfers else self._largest // 2
        bounds = scores, hairpins, plain
        first = self._first(_FIRST_RULED) if self._is_coupled else size
        for rows, _ in self._batches(*bounds, first, size, costs_effort=not transfers):
            banks = groups.take(group[rows]).banks(problem.space, hairpins[rows])
            if transfers:
                own = [transfer.take(group[rows]) for transfer in transfers]
            else:
                self._spend(banks)
                if self._is_coupled and self._needs_hairpins:
                    hopeful = self._may_be_acceptable(groups.take(group[rows]), hairpins[rows])
                    if not hopeful.any():
                        yield
                        continue
                    rows, banks = rows[hopeful], banks.take(hopeful)
                own = self._solve(problem, banks, banks.area)
            ratings = [
                add_pressure_drops(case.service, banks, each)
                for case, each in zip(problem.cases, own, strict=True)
            ]
            doubted = rows[~np.all([each.transfer.settled for each in ratings], axis=0)]
            if doubted.size:
                self._unconverged.append((scores[:, doubted], hairpins[doubted], plain[doubted]))
            self._admit(ratings)
            if not transfers:
                yield

    def _may_be_acceptable(self, members: Groups, hairpins: Integers) -> Mask:
        """By the rating that bounds a group, made for members that cannot share one."""
        banks = members.banks(self.problem.space, hairpins)
        best = self._solve(self._of_groups, banks, banks.area / self._slack)
        with np.errstate(divide="ignore", invalid="ignore"):  # Some need no end of area.
            allowed = self._may_meet_limits(members, hairpins, best)
            for case, each in zip(self.problem.cases, best, strict=True):
                allowed &= SLACK * self._slack * spare(case) * each.required_area <= banks.area
        return allowed | ~np.all([each.settled for each in best], axis=0)  # type: ignore[no-any-return]

    def _may_meet_limits(self, groups: Groups, hairpins: Integers, best: list[Transfer]) -> Mask:
        """The confidence, and the drops with their fittings, which go as the friction does."""
        banks, allowed = (
            groups.banks(self.problem.space, hairpins),
            np.ones(len(groups), dtype=bool),
        )
        for case, transfer in zip(self.problem.cases, best, strict=True):
            ratings = add_pressure_drops(case.service, banks, transfer)
            if errors := transfer.errors:
                surer = replace(errors, spread=_SCATTER_SLACK * errors.spread)
                chance = surer.chance((1 + ratings.overdesign) / (SLACK * self._slack) - 1)
                allowed &= (chance >= (least := case.limits.min_confidence)) | (least < 0.5)
            share = np.maximum(
                spare(case) / (1 + ratings.overdesign), least_area_ratio(case, transfer)
            )
            share = _WALL_SLACK * np.minimum(share, 1)
            drops = self._slack * share * least_swelling(case) * ratings.pressure_drop
            allowed &= (drops <= [[each.max_pressure_drop] for each in case.limits.streams]).all(
                axis=0
            )
        return allowed

    def _admit(self, ratings: list[Ratings]) -> None:
        """Add the acceptable candidates. The rules are asked only about would-be leaders."""
        problem = self.problem
        batch = RatedBatch.of(problem, self.objectives, ratings)
        met = np.flatnonzero(batch.acceptable)
        if not ((problem.goals.exclusions or self._surcharge) and met.size):
            self.leaders.add(batch)
            self.last_batch = batch
            return
        bounds = batch.scores[:, met], batch.banks.counted[met], unsplit(batch.banks)[met]
        for rows, _ in self._batches(
            *bounds, self._first(_FIRST_RULED), self._largest, costs_effort=False
        ):
            some = [each.take(met[rows]) for each in ratings]
            ruled = self.last_batch = batch.take(met[rows]).with_rules(problem, some)
            if self._surcharge and (left := ruled.acceptable).any():
                ruled.scores[:, left] += self._surcharge([each.take(left) for each in some])
            self.leaders.add(self.last_batch)


def _most_promising(can_improve: Mask, scores: Array, hairpins: Integers, size: int) -> Mask:
    """For each kind of leader, the few with the best hope of becoming it."""
    batch = np.zeros(len(hairpins), dtype=bool)
    fewest_first = hairpins + np.arctan(scores[0]) / np.pi
    overall = np.log(np.maximum(scores, 1e-300)).sum(axis=0)
    for open_to, priority, share in zip(
        can_improve, (overall, fewest_first, scores[0]), (1, 4, 4), strict=True
    ):
        rows, count = np.flatnonzero(open_to), size // share
        batch[rows if len(rows) <= count else rows[priority[rows].argpartition(count)[:count]]] = (
            True
        )
    return batch
