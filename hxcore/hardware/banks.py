"""Banks of hairpins: a cross-section, its length and the ways through it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hxcore.columns import Columns
from hxcore.hardware.cross_sections import CrossSections
from hxcore.units import Array, Integers, Mask


@dataclass
class Banks(Columns):
    """Candidates. With `hairpins` None, each row stands for every count of hairpins."""

    sections: CrossSections
    leg_length: Array
    legs: Array
    hot_inside: Mask
    cocurrent: Mask
    inner_paths: Integers
    annulus_paths: Integers
    hairpins: Integers | None = None
    #: By stream: the flow in a path, as correlations see it, over its even share.
    flow_factor: Array | None = None

    @cached_property
    def in_tube(self) -> Mask:
        return np.stack([self.hot_inside, ~self.hot_inside])

    @cached_property
    def paths(self) -> Integers:
        return np.where(self.in_tube, self.inner_paths, self.annulus_paths)

    @cached_property
    def flow_area(self) -> Array:
        """Of all of each stream's paths together."""
        one = np.where(self.in_tube, self.sections.tube_area, self.sections.annulus_area)
        return one * self.paths

    @cached_property
    def sub_banks(self) -> Integers:
        """How many sub-banks the series stream passes through."""
        return self.paths.max(axis=0) // self.paths.min(axis=0)  # type: ignore[no-any-return]

    @cached_property
    def series(self) -> Integers:
        """The stream that runs in series; the hot one where neither is split further."""
        return (self.paths[1] < self.paths[0]).astype(np.int64)  # type: ignore[no-any-return]

    @property
    def hairpin_length(self) -> Array:
        return self.legs * self.leg_length

    @property
    def counted(self) -> Integers:
        if self.hairpins is None:
            raise HairpinsNeeded
        return self.hairpins

    @property
    def area(self) -> Array:
        return self.sections.perimeter * self.hairpin_length * self.counted

    @property
    def metal(self) -> Array:
        """The volume of the straight legs, with their fins and inserts."""
        across: Array = np.sum(list(self.sections.metal.values()), axis=0)
        return across * self.hairpin_length * self.counted

    @property
    def path_length(self) -> Array:
        return self.hairpin_length * self.counted / self.paths


class HairpinsNeeded(BaseException):
    """A correlation read the path's length, so each count of hairpins must be rated apart.

    It is no Exception, so that it passes through a plugin's own handlers.
    """
