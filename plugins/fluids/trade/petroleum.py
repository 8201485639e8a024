"""A petroleum liquid from its gravity and two viscosities. Every source was read second-hand."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from hxcore import InputError

from ..common import ZERO_CELSIUS, Numbers, degrees
from ..liquid import Fit, Liquid

#: K₀ and K₁ of API MPMS 11.1, for thermal expansion.
CRUDE, FUEL_OIL, JET, GASOLINE, LUBRICANT = (
    (341.0957, 0.0),
    (103.8720, 0.2701),
    (330.3010, 0.0),
    (192.4571, 0.2438),
    (0.0, 0.34878),
)
USUAL_WATSON_K = 11.8
#: ASTM D341's line is trusted this far beyond the measured points, K.
_TRUSTED = 40.0
_THICKEST = 1e6  # cSt


def api_density(gravity: float, kind: tuple[float, float]) -> Fit:
    """ρ = ρ₆₀ exp[−α Δ (1 + 0.8 α Δ)], with Δ the rise above 60 °F."""
    standard = 999.016 * gravity
    expansion = kind[0] / standard**2 + kind[1] / standard

    def density(at: Numbers) -> Numbers:
        growth = expansion * (1.8 * at - 28)
        return standard * np.exp(-growth * (1 + 0.8 * growth))

    return Fit(density, 0.01, -50, 150)


def double_log(viscosity: Numbers) -> Numbers:
    """ASTM D341's log log Z, of cSt."""
    z = viscosity + 0.7 + np.exp(-1.47 - 1.84 * viscosity - 0.51 * viscosity**2)
    return np.log10(np.log10(z))


def from_double_log(line: Numbers) -> Numbers:
    z = 10**10 ** np.minimum(line, 1.5) - 0.7
    near = np.minimum(z, 10)
    return z - np.exp(-0.7487 - 3.295 * near + 0.6119 * near**2 - 0.3193 * near**3)


def kinematic_viscosity(points: Sequence[tuple[float, float]]) -> Callable[[Numbers], Numbers]:
    """ASTM D341: log log Z is straight in log T. `points` are (°C, cSt), and the result is cSt."""
    at, measured = np.array(sorted(points)).T
    if not (np.diff(at) >= 5).all() or not (np.diff(measured) < 0).all() or measured[-1] < 0.21:
        raise InputError(
            "an oil's viscosity must fall as it warms, and stay above 0.21 cSt. Check the order, "
            "and give temperatures at least 5 K apart."
        )
    known, doubled = np.log(at + ZERO_CELSIUS), double_log(measured)

    def viscosity(temperature: Numbers) -> Numbers:
        wanted = np.log(temperature + ZERO_CELSIUS)
        left = np.clip(np.searchsorted(known, wanted) - 1, 0, len(known) - 2)
        line = doubled[left] + (wanted - known[left]) * (np.diff(doubled) / np.diff(known))[left]
        return from_double_log(line)

    return viscosity


def petroleum(
    name: str,
    gravity: float,
    points: Sequence[tuple[float, float]],
    watson_k: float | None = None,
    kind: tuple[float, float] = CRUDE,
) -> Liquid:
    """Watson and Nelson's heat capacity, and Cragoe's conductivity. `points` are (°C, cSt)."""
    density, kinematic = api_density(gravity, kind), kinematic_viscosity(points)
    character = 0.055 * (watson_k or USUAL_WATSON_K) + 0.35

    def heat_capacity(at: Numbers) -> Numbers:
        slope = 0.000815 - 0.000306 * gravity
        return 4186.8 * (0.6811 - 0.308 * gravity + slope * (1.8 * at + 32)) * character

    grid = np.arange(-50.0, 351.0)
    # The equations fail toward the critical point, where an oil thins below about 0.25 cSt.
    usable = grid[(kinematic(grid) <= _THICKEST) & (kinematic(grid) >= 0.25)]
    if usable.size < 2:
        raise InputError("no oil has these viscosities. Check their unit.")
    measured = [at for at, _ in points]

    def remarks(lowest: float, highest: float) -> Iterator[str]:
        if lowest < min(measured) - 25:
            yield (
                f"At {degrees(ZERO_CELSIUS + lowest)} it is far colder than its known viscosities, "
                "so its viscosity may be out by a further 15 % or more."
            )

    return Liquid(
        name=name,
        density=density,
        heat_capacity=Fit(heat_capacity, 0.05 if 0.75 <= gravity <= 0.96 else 0.1),
        viscosity=Fit(
            lambda at: 1e-6 * kinematic(at) * density.function(at),
            0.04,
            min(measured) - _TRUSTED,
            max(measured) + _TRUSTED,
        ),
        # It overrates light, paraffinic oils: hot dodecane by 28 %.
        conductivity=Fit(
            lambda at: 0.117 * (1 - 0.00054 * at) / gravity,
            float(np.interp(gravity, (0.76, 0.87), (0.3, 0.1)).round(2)),
            -20,
            150,
        ),
        lowest=float(usable[0]),
        highest=float(usable[-1]),
        remarks=remarks,
    )
