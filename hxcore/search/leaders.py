"""The best candidates found so far, and whether another could displace one."""

import numpy as np

from hxcore.hardware.banks import Banks
from hxcore.search.batch import RatedBatch
from hxcore.units import Array, Integers, Mask

#: The best design and its runners-up.
TABLE_LENGTH = 10


def unsplit(banks: Banks) -> Mask:
    return (banks.inner_paths == 1) & (banks.annulus_paths == 1)  # type: ignore[no-any-return]


class Leaders:
    """The table of best designs, or the Pareto front of two objectives; and, if `alternatives`,
    the design with fewest hairpins and the best with no split stream."""

    def __init__(self, length: int = TABLE_LENGTH, *, alternatives: bool = True) -> None:
        self.length, self.alternatives = length, alternatives
        #: A score that something elsewhere has reached. Nothing worse need be looked for.
        self.cutoff = np.inf
        #: Every leader, best first. Those below are places in it.
        self.rated: RatedBatch | None = None
        self.table = np.empty(0, dtype=np.int64)
        self.fewest: int | None = None
        self.unsplit: int | None = None

    def add(self, new: RatedBatch) -> None:
        if not new.acceptable.any():
            return
        pool = RatedBatch.join([new.take(new.acceptable), *([self.rated] if self.rated else [])])
        pool = pool.take(pool.ranking())
        table = front(pool.scores) if len(pool.scores) == 2 else _unlike(pool.banks, self.length)
        fewest = int(pool.banks.counted.argmin())
        plain = np.flatnonzero(unsplit(pool.banks))[:1]
        kept = np.union1d(table, [fewest, *plain])
        first_plain = int(kept.searchsorted(plain[0])) if plain.size else None
        # In one step, so that Ctrl-C cannot leave them out of line with each other.
        found = (
            pool.take(kept),
            kept.searchsorted(table),
            int(kept.searchsorted(fewest)),
            first_plain,
        )
        self.rated, self.table, self.fewest, self.unsplit = found

    def open_to(self, scores: Array, hairpins: Integers, plain: Mask) -> Mask:
        """For each kind of leader (first axis): could a candidate this good beat or tie it?"""
        can_improve = np.ones((3, len(hairpins)), dtype=bool)
        can_improve[0] = scores[0] <= self.cutoff
        can_improve[2] = plain
        can_improve[1:] &= self.alternatives
        if self.rated is None or self.fewest is None:
            return can_improve
        held = self.rated.scores
        if len(held) == 2:
            first, second = held[:, self.table]
            before = first.searchsorted(scores[0], side="right") - 1
            ties = (first[before] == scores[0]) & (second[before] == scores[1])
            can_improve[0] = (before < 0) | (scores[1] < second[before]) | ties
        elif len(self.table) >= self.length:
            can_improve[0] &= scores[0] <= held[0, self.table[-1]]
        least = self.rated.banks.counted[self.fewest]
        can_improve[1] &= (hairpins < least) | (
            (hairpins == least) & (scores[0] <= held[0, self.fewest])
        )
        if self.unsplit is not None:
            can_improve[2] &= scores[0] <= held[0, self.unsplit]
        return can_improve


def front(scores: Array) -> Integers:
    """Of ranked candidates, those that no earlier one matches in the second objective."""
    return np.flatnonzero(scores[1] < np.append(np.inf, np.minimum.accumulate(scores[1])[:-1]))


def _unlike(banks: Banks, length: int) -> Integers:
    """The first few that differ in more than wall thickness, nozzles or count of hairpins."""
    sections = banks.sections
    traits = [sections.inner_outside, sections.outer_outside, sections.tubes]
    traits += [sections.wall_conductivity, banks.leg_length, banks.legs]
    routes = [banks.hot_inside, banks.cocurrent, banks.inner_paths, banks.annulus_paths]
    seen: dict[bytes, int] = {}
    for place, row in enumerate(np.column_stack([*traits, sections.surface.choice, *routes])):
        seen.setdefault(row.tobytes(), place)
        if len(seen) == length:
            break
    return np.array(list(seen.values()))


def knee(scores: Array) -> int:
    """The point of a front that lies farthest from the line through its ends."""
    span = np.ptp(scores, axis=1, keepdims=True)
    scaled = (scores - scores.min(axis=1, keepdims=True)) / np.where(span > 0, span, 1)
    return int(scaled.sum(axis=0).argmin())
