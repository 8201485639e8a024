"""Cross-sections of candidates."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hxcore.columns import Columns
from hxcore.hardware.surfaces import Surfaces
from hxcore.units import Array, Integers, Mask

#: The least circle that holds n unit circles, in their diameters, for 1 to 19. Where a tighter
#: irregular packing is known, the value is that of the regular one that a tubesheet would use.
_BUNDLE = np.array(
    [1, 2, 1 + 2 / 3**0.5, 1 + 2**0.5, 1 + 1 / np.sin(np.pi / 5), 3, 3]
    + [1 + 1 / np.sin(np.pi / ring) for ring in (7, 8, 9)]
    + [1 + 2 * (7 / 3) ** 0.5] * 2
    + [1 + 2 * 3**0.5]
    + [5] * 6
)
#: Tubes in a bundle stand at this pitch, in diameters, or with their fins just touching.
TUBE_PITCH = 1.25


@dataclass
class CrossSections(Columns):
    """Cross-sections. Perimeters and flow areas are for all the tubes of one outer pipe."""

    number: Integers  #: its place in the space that it came from
    inner_bore: Array
    inner_outside: Array
    outer_bore: Array
    outer_outside: Array
    tubes: Array
    surface: Surfaces
    wall_conductivity: Array
    roughness: Array  #: of the inner pipe
    outer_roughness: Array
    nozzle_diameter: Array  #: 0 for a nozzle with the annulus's flow area
    #: The wall that pressure needs over the wall that there is, with the hot stream inside and
    #: with the cold one; 0 where it is not checked.
    wall_utilisation: Array

    @cached_property
    def tube_area(self) -> Array:
        return self.tubes * np.pi / 4 * self.inner_bore**2

    @cached_property
    def annulus_area(self) -> Array:
        bore = np.pi / 4 * self.outer_bore**2
        return bore - self.tubes * (np.pi / 4 * self.inner_outside**2 + self.surface.outside_metal)

    @cached_property
    def bare_perimeter(self) -> Array:
        return self.tubes * np.pi * self.inner_outside

    @cached_property
    def perimeter(self) -> Array:
        """The whole outside of the inner pipes."""
        return self.bare_perimeter + self.tubes * self.surface.outside_area

    @cached_property
    def area_ratio(self) -> Array:
        """Outside area over inside area."""
        inside = self.tubes * np.pi * self.inner_bore + self.tubes * self.surface.inside_area
        return self.perimeter / inside

    @cached_property
    def annulus_roughness(self) -> Array:
        """The two pipes' mean, by wetted perimeter."""
        shell = np.pi * self.outer_bore
        share = shell / (shell + self.perimeter)
        return self.roughness + share * (self.outer_roughness - self.roughness)

    @cached_property
    def wall_resistance(self) -> Array:
        """On the outside area."""
        per_length = np.log(self.inner_outside / self.inner_bore) / (2 * np.pi * self.tubes)
        return self.perimeter * per_length / self.wall_conductivity

    @property
    def pitch(self) -> Array:
        """Between the centres of neighbouring tubes."""
        outside = self.inner_outside
        return np.maximum(TUBE_PITCH * outside, outside + 2 * self.surface.height)

    @cached_property
    def gap(self) -> Array:
        """The radial gap between the bore and the nearest tube."""
        bundle = (bundle_diameter(self.tubes) - 1) * self.pitch + self.inner_outside
        return (self.outer_bore - bundle) / 2

    @property
    def metal(self) -> dict[str, Array]:
        """The volume of each part in one metre. Every weight is worked out from these."""
        return {
            "inner_pipe": self.tubes * np.pi / 4 * (self.inner_outside**2 - self.inner_bore**2),
            "outer_pipe": np.pi / 4 * (self.outer_outside**2 - self.outer_bore**2),
            "fin": self.tubes * self.surface.outside_metal,
            "insert": self.tubes * self.surface.inside_metal,
        }

    @property
    def clearance(self) -> Array:
        """Between the bore and whatever stands on the tubes."""
        return self.gap - self.surface.height

    @property
    def fits(self) -> Mask:
        """Whether the surface can be made on these tubes, and they go into the bore."""
        return self.surface.fits & (self.clearance > 1e-9)

    def surface_efficiency(self, film: Array, rows: Integers) -> Array:
        """The weighted efficiency of the outside of the given rows; 1 with no fins."""
        if not self.surface.fin_count.any():
            return np.ones_like(film)
        lost = self.surface.fin_loss(film, self.wall_conductivity, rows)
        return 1 - lost * (self.tubes / self.perimeter)[rows]


def bundle_diameter(tubes: Array) -> Array:
    """The circle that holds this many tubes, in pitches."""
    count = tubes.astype(int)
    # Beyond the table, the tubes nearest the centre of a triangular pitch.
    rings = np.arange(-(side := int(np.sqrt(count.max(initial=1))) + 1), side + 1)
    across, along = np.meshgrid(rings, rings)
    radii = np.sort(np.sqrt(across**2 + across * along + along**2), axis=None)
    listed = _BUNDLE[np.minimum(count, len(_BUNDLE)) - 1]
    return np.where(count <= len(_BUNDLE), listed, 1 + 2 * radii[count - 1])  # type: ignore[no-any-return]
