"""What enhanced surfaces add to the inner pipes of cross-sections."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self, TypeAlias

import numpy as np

from hxcore.columns import Columns
from hxcore.contracts.checked_correlation import CheckedCorrelation
from hxcore.contracts.checked_surface import SHAPE_UNITS, CheckedSurface
from hxcore.contracts.correlation import Prediction
from hxcore.contracts.flow import Channel
from hxcore.units import Array, Integers, Mask

#: All that is done to one pipe, such as fins outside and a tape inside. A plain pipe has none.
Enhancements: TypeAlias = tuple[CheckedSurface, ...]


@dataclass
class Surfaces(Columns):
    """What is added to one metre of one inner pipe. `choice` is a row's place in `choices`."""

    choice: Integers
    outside_area: Array
    inside_area: Array
    outside_metal: Array
    inside_metal: Array
    height: Array
    fin_count: Array
    fin_thickness: Array
    wall_factor: Array
    fits: Mask
    choices: tuple[Enhancements, ...]

    @classmethod
    def of(
        cls, choices: tuple[Enhancements, ...], choice: Integers, bore: Array, outside: Array
    ) -> Self:
        added = {name: np.zeros(len(choice)) for name in SHAPE_UNITS if name != "fits"}
        added["wall_factor"] += 1
        fits = np.ones(len(choice), dtype=bool)
        for place, enhancements in enumerate(choices):
            rows = np.flatnonzero(choice == place) if enhancements else choice[:0]
            for surface in enhancements if rows.size else ():
                shape = surface.shape(bore[rows], outside[rows])
                fits[rows] &= shape.pop("fits") > 0
                added["wall_factor"][rows] *= np.nan_to_num(shape.pop("wall_factor"), nan=1.0)
                # Two things cannot both stand on the outside of one pipe.
                fits[rows] &= (shape["height"] == 0) | (added["height"][rows] == 0)
                for name, value in shape.items():
                    added[name][rows] += np.nan_to_num(value)
        fits &= added["inside_metal"] < np.pi / 4 * bore**2
        return cls(choice=choice, fits=fits, choices=choices, **added)

    def change(self, channel: Channel) -> bool:
        """Whether any of the choices has correlations of its own for this channel."""
        return any(surface.changes(channel) for each in self.choices for surface in each)

    def own_correlations(
        self, prediction: Prediction, channel: Channel, rows: Integers
    ) -> Iterator[tuple[Integers, list[CheckedCorrelation] | None]]:
        """Places in `rows`, in groups, each with its surface's correlations.

        None is a plain channel. An empty list is an enhanced one that none of them covers.
        """
        if not self.change(channel):
            yield np.arange(len(rows)), None
            return
        choice, plain = self.choice[rows], np.ones(len(rows), dtype=bool)
        for place in np.flatnonzero(np.bincount(choice)):
            for surface in (each for each in self.choices[place] if each.changes(channel)):
                own = surface.correlations(prediction, channel)
                if own or prediction not in ("fittings", "mixture"):
                    plain &= choice != place
                    yield np.flatnonzero(choice == place), own
                break
        if plain.any():
            yield np.flatnonzero(plain), None

    def fin_loss(self, film: Array, conductivity: Array, rows: Integers) -> Array:
        """The area of straight fins that their efficiency takes away, for each metre of pipe."""
        thickness = np.where(self.fin_count > 0, self.fin_thickness, 1.0)
        height = self.height + thickness / 2
        reach = np.sqrt(film) * (height * np.sqrt(2 / (conductivity * thickness)))[rows]
        return (self.fin_count * 2 * height)[rows] * (1 - np.tanh(reach) / reach)
