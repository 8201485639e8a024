"""What physics requires of the correlations, on seeded random flows far beyond their ranges."""

import numpy as np
import pytest
from sample_flows import DIAMETER, darcy, in_range, make_flow, nusselt, properties, steam_flow

from hxcore_plugins.correlations import hxcore_correlations

COUNT = 20_000
RECORDS = list(hxcore_correlations())


def rises_with_flow(record):
    """Those of the plain form: Nu of Re, Pr and the wall's ratios, or f of Re alone."""
    others = "churchill-hairpin", "churchill-wall", "chilton-colburn", "kern", "pigford"
    others += ("dodge-metzner", "churchill-bundle")
    is_other = record.name in others and (record.name, record.predicts) != ("kern", "friction")
    return not (is_other or record.name.startswith("ht-"))


def cases(keep):
    return [
        pytest.param(record, channel, id=f"{record.predicts}-{record.name}-{channel}")
        for record in RECORDS
        for channel in record.channels
        if keep(record)
    ]


def spread(random, low, high, count=COUNT):
    return np.exp(random.uniform(np.log(low), np.log(high), count))


def random_channels(random, channel, count=COUNT):
    shape = {
        "leg_length": spread(random, 0.005, 1e3, count),
        "roughness": DIAMETER * spread(random, 1e-7, 0.2, count),
    }
    if channel == "annulus":
        shape["diameter_ratio"] = random.uniform(0.01, 0.9999, count)
        shape["heated_diameter"] = DIAMETER * random.uniform(1, 5, count)
        shape["fin_count"] = random.choice([0, 0, 0, 4, 24, 30, 36, 72], count)
    return shape


def random_reynolds(random):
    """Half of them near transition, where a promise is likeliest to break."""
    near = random.random(COUNT) < 0.5
    return np.where(near, spread(random, 300, 2e4), spread(random, 1e-3, 1e9))


@pytest.mark.parametrize("phase", ["liquid", "gas"])
@pytest.mark.parametrize(
    ("record", "channel"), cases(lambda r: rises_with_flow(r) and r.predicts == "film")
)
def test_monotonic_films(record, channel, phase):
    random = np.random.default_rng(1)
    shape = random_channels(random, channel)
    groups = {
        "reynolds": random_reynolds(random),
        "prandtl": spread(random, 1e-3, 1e6),
        "viscosity_ratio": spread(random, 1e-3, 1e3),
        "prandtl_ratio": spread(random, 1e-3, 1e3),
        "temperature_ratio": spread(random, 0.2, 5),
    }

    def rate(reynolds, prandtl, viscosity_ratio, prandtl_ratio, temperature_ratio, scale=1.0):
        state = {
            "viscosity": 1e-3 * scale,
            "wall_viscosity": 1e-3 * scale / viscosity_ratio,
            "wall_prandtl": prandtl / prandtl_ratio,
            "temperature": 300 * scale,
            "wall_temperature": 300 * scale / temperature_ratio,
            "conductivity": 0.6 / scale,
            "density": 1000 * scale**2,
        }
        flow = make_flow(reynolds, prandtl, channel, phase=phase, **state, **shape)
        return nusselt(record.name, flow)

    base = rate(**groups)
    assert np.all(np.isfinite(base) & (base > 0))
    np.testing.assert_allclose(rate(**groups, scale=3.0), base, rtol=1e-10)
    for name, value in groups.items():
        raised = rate(**groups | {name: value * (1 + spread(random, 1e-4, 10))})
        assert np.all(raised >= base * (1 - 1e-12)), name


@pytest.mark.parametrize(
    ("record", "channel"), cases(lambda r: rises_with_flow(r) and r.predicts == "friction")
)
def test_monotonic_friction(record, channel):
    random = np.random.default_rng(2)
    shape, reynolds = random_channels(random, channel), random_reynolds(random)
    base = darcy(record.name, make_flow(reynolds, 5, channel, **shape))
    assert np.all(np.isfinite(base) & (base > 0))
    other = {"viscosity": 0.02, "wall_viscosity": 0.3, "density": 4, "wall_temperature": 500}
    same = darcy(record.name, make_flow(reynolds, 90, channel, **other, **shape))
    np.testing.assert_allclose(same, base, rtol=1e-10)
    faster = reynolds * (1 + spread(random, 1e-4, 10))
    raised = darcy(record.name, make_flow(faster, 5, channel, **shape))
    assert np.all(raised * faster >= base * reynolds * (1 - 1e-12))


@pytest.mark.parametrize(("record", "channel"), cases(lambda r: r.predicts in ("film", "friction")))
def test_single_phase_values_are_positive_and_the_same_for_scalars(record, channel):
    random = np.random.default_rng(3)
    figures = random_channels(random, channel, 200) | {
        "reynolds": spread(random, 1, 1e7, 200),
        "prandtl": spread(random, 0.01, 1e5, 200),
    }
    # Only Kern's film may read the path's length; for the others it is not there to be read.
    if (record.name, record.predicts) == ("kern", "film"):
        figures["path_length"] = figures["leg_length"] * 4
    extras = {"properties_at": lambda temperature: properties(1000, 4000, 1e-3, 0.6)}

    def rate(point):
        picked = {name: value[point] for name, value in figures.items()}
        flow = make_flow(channel=channel, extras=extras, **picked)
        return record.function(flow).magnitude, in_range(record.name, flow, record.predicts)

    values, inside = rate(slice(None))
    assert np.all(np.isfinite(values) & (values > 0))
    for point in range(5):
        assert rate(point) == (pytest.approx(values[point]), inside[point])


@pytest.mark.parametrize(
    ("record", "channel"),
    cases(lambda r: r.predicts in ("condensation", "boiling", "two_phase_friction")),
)
def test_two_phase_values_are_finite_and_positive(record, channel):
    random = np.random.default_rng(4)
    quality = np.clip(random.uniform(-0.1, 1.1, COUNT), 1e-6, 1 - 1e-6)
    difference = spread(random, 1e-9, 300) * random.choice([-1, 0, 1], COUNT)
    shape = random_channels(random, channel)
    flow = steam_flow(spread(random, 0.01, 1e4), quality, difference, channel, **shape)
    values = record.function(flow).magnitude
    assert np.all(np.isfinite(values) & (values > 0))
    assert len(in_range(record.name, flow, record.predicts)) == COUNT


def test_every_record_is_unique_and_sourced():
    keys = [(r.name, r.predicts, channel) for r in RECORDS for channel in r.channels]
    assert len(keys) == len(set(keys))
    assert all(record.source for record in RECORDS)
