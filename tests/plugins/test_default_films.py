"""The default films against their published forms, worked one point at a time, and scatter."""

from math import cos, exp, log10, pi, sin, sqrt

import fluids
import ht
import numpy as np
import pytest
from builders import codes, rated
from sample_flows import (
    DIAMETER,
    LATENT_HEAT,
    STEAM,
    SURFACE_TENSION,
    WATER,
    darcy,
    film,
    in_range,
    make_flow,
    nusselt,
    record,
    steam_flow,
)
from scipy.optimize import brentq

import hxcore
from hxcore.contracts.checked_correlation import CheckedCorrelation
from hxcore.contracts.origin import Origin
from hxcore.errors import PluginError
from hxcore_plugins.correlations import hxcore_correlations
from hxcore_plugins.correlations.dryout import flow_boiling_limit

G = 9.80665
LIQUID, VAPOUR, VISCOSITY = WATER["density"], STEAM["density"], WATER["viscosity"]
CONDUCTIVITY = WATER["conductivity"]
PRANDTL = WATER["heat_capacity"] * VISCOSITY / CONDUCTIVITY
BOILING = "liu-winterton-wojtan"


def all_liquid(mass_flux):
    number = ht.turbulent_Dittus_Boelter(mass_flux * DIAMETER / VISCOSITY, PRANDTL)
    return number * CONDUCTIVITY / DIAMETER


@pytest.mark.parametrize(("mass_flux", "x"), [(5, 0.5), (40, 0.1), (150, 0.9), (20, 1 - 1e-6)])
@pytest.mark.parametrize("channel", ["tube", "annulus"])
def test_condensation(mass_flux, x, channel):
    thin = STEAM["viscosity"] / VISCOSITY
    gain = 1.128 * x**0.817 * (LIQUID / VAPOUR) ** 0.3685 * thin**-0.2363 * (1 - thin) ** 2.144
    shear = all_liquid(mass_flux) * (1 + gain / PRANDTL**0.1)
    group = CONDUCTIVITY**3 * LIQUID * (LIQUID - VAPOUR) * G * LATENT_HEAT
    gravity = 0.725 * (group / (VISCOSITY * DIAMETER * 5)) ** 0.25
    if channel == "tube":
        gravity /= 1 + 0.741 * ((1 - x) / x) ** 0.3321
    found = film("cavallini-blend", steam_flow(mass_flux, x, -5, channel), "condensation")
    assert found == pytest.approx(sqrt(shear**2 + gravity**2))


def test_a_fast_wet_wall_has_liu_and_wintertons_film():
    flow = steam_flow(400, np.array([0.01, 0.1, 0.3]), 1)
    assert film(BOILING, flow, "boiling") == pytest.approx(film("liu-winterton", flow, "boiling"))


@pytest.mark.parametrize(("mass_flux", "x"), [(8, 0.5), (30, 0.3), (45, 0.6), (150, 0.97)])
def test_a_partly_dry_wall(mass_flux, x):
    """With the exact angle of the pool, and dry-out solved at the wall's own flux."""
    flow_rate = mass_flux * pi / 4 * DIAMETER**2
    void = fluids.Steiner(x, LIQUID, VAPOUR, SURFACE_TENSION, flow_rate, DIAMETER)
    pool = brentq(lambda angle: (angle - sin(angle)) / (2 * pi) - (1 - void), 0, 2 * pi)
    depth, above, below = (1 - cos(pool / 2)) / 2, pi / 4 * void, pi / 4 * (1 - void)
    bond = G * DIAMETER**2 * LIQUID / SURFACE_TENSION
    waves = 16 * above**3 * G * DIAMETER * LIQUID * VAPOUR / sqrt(1 - (2 * depth - 1) ** 2)
    wavy = sqrt(waves * (pi**2 / (25 * depth**2 * bond) + 1)) / (x * pi) + 50
    weight = 226.3**2 * below * above**2 * VAPOUR * (LIQUID - VAPOUR) * VISCOSITY * G
    stratified = (weight / (x**2 * (1 - x) * pi**3)) ** (1 / 3)
    calm = min(max((wavy - mass_flux) / (wavy - stratified), 0), 1)
    covered = 1 - (1 - pool / (2 * pi)) * calm**0.61

    wet = all_liquid(mass_flux) * (1 + x * PRANDTL * (LIQUID / VAPOUR - 1)) ** 0.35
    zuber = ht.Zuber(SURFACE_TENSION, LATENT_HEAT, LIQUID, VAPOUR, pi / 24)
    weber = mass_flux**2 * DIAMETER / (VAPOUR * SURFACE_TENSION)
    froude = mass_flux**2 / (VAPOUR * (LIQUID - VAPOUR) * G * DIAMETER)

    def left(share):
        groups = weber**0.17 * froude**0.37 * (VAPOUR / LIQUID) ** 0.25
        onset = 0.58 * exp(0.52 - 0.235 * groups * (share * covered * wet / zuber) ** 0.7)
        return min((1 - x) / (1 - onset), 1)

    share = covered * brentq(lambda share: left(share) - share, 0, 1)
    reynolds = mass_flux * x / void * DIAMETER / STEAM["viscosity"]
    prandtl = STEAM["heat_capacity"] * STEAM["viscosity"] / STEAM["conductivity"]
    dry = nusselt("gnielinski", make_flow(reynolds, prandtl)) * STEAM["conductivity"] / DIAMETER
    flow = steam_flow(mass_flux, x, 1, without=["molar_mass"])
    assert share < 0.95
    # Two passes fall short of the solved dry-out.
    tolerance = 0.2 if x > 0.9 else 0.01
    assert film(BOILING, flow, "boiling") == pytest.approx(
        share * wet + (1 - share) * dry, rel=tolerance
    )


@pytest.mark.parametrize("channel", ["tube", "annulus"])
@pytest.mark.parametrize(
    ("name", "kind"), [(BOILING, "boiling"), ("cavallini-blend", "condensation")]
)
def test_the_flux_rises_with_the_difference_and_the_film_has_no_step(name, kind, channel):
    difference = np.geomspace(0.02, 200, 400)
    quality = 1 / (1 + np.exp(np.linspace(-13, 13, 4000)))
    for mass_flux in 2, 20, 60, 300, 2000:
        for x in 0.01, 0.4, 0.8, 0.95, 0.999:
            flux = film(name, steam_flow(mass_flux, x, difference, channel), kind) * difference
            assert np.diff(np.log(flux)).min() > -1e-12
        along = film(name, steam_flow(mass_flux, quality, 5, channel), kind)
        assert np.abs(np.diff(np.log(along))).max() < 0.05


@pytest.mark.parametrize(("mass_flux", "length"), [(3000, 100), (1500, 200), (6000, 30)])
def test_the_limit_is_katto_and_ohnos_at_the_quality_that_their_tube_reaches(mass_flux, length):
    liquid, vapour = 740.0, 36.5
    inverse_weber = SURFACE_TENSION * liquid / (mass_flux**2 * length * DIAMETER)
    forms = 0.1 * inverse_weber ** (1 / 3), 0.098 * inverse_weber**0.433 * length**0.27
    boiling_number = min(forms) * (vapour / liquid) ** 0.133 / (1 + 0.0031 * length)
    zuber = ht.Zuber(SURFACE_TENSION, LATENT_HEAT, liquid, vapour, pi / 24)
    saturation, quality = steam_flow(1, 0.5).saturation, 4 * length * boiling_number
    assert flow_boiling_limit(
        saturation, liquid, vapour, mass_flux, DIAMETER, quality
    ) == pytest.approx(min(boiling_number * mass_flux * LATENT_HEAT, zuber), rel=1e-3)


def test_a_fast_flow_leaves_the_range_below_zubers_flux():
    flow = steam_flow(3000, 0.5, np.array([0.5, 8]))
    zuber = ht.Zuber(SURFACE_TENSION, LATENT_HEAT, LIQUID, VAPOUR, pi / 24)
    assert film(BOILING, flow, "boiling")[1] * 8 < 0.99 * zuber
    assert in_range(BOILING, flow, "boiling") == [True, False]


def test_the_rule_knows_the_limit_of_flow_boiling():
    """The flux is about a sixth of Zuber's."""
    cold = {"fluid": "R134a", "pressure": "8 bar", "flow": "0.25 kg/s", "inlet": None}
    cold |= {"outlet": None, "inlet_quality": 0}
    pipes = {"inner_stream": "cold", "material": "copper", "hairpins": 1}
    pipes |= {"inner_pipe": {"outer_diameter": "25 mm", "wall": "1 mm"}}
    hot = {"flow": "4 kg/s", "inlet": "50 °C", "outlet": None}
    drier, wetter = (codes(rated(hot, cold | {"outlet_quality": x}, pipes)) for x in (0.7, 0.3))
    assert "critical-heat-flux" in drier - wetter


@pytest.mark.parametrize("lighter", [0.0, 1.0, 20.0])
def test_buoyancy_adds_eubank_and_proctors_term(lighter):
    flow = make_flow(800, 5, leg_length=4, wall_density=1000 - lighter)
    rayleigh = G * lighter * 1000 * DIAMETER**3 / 1e-6 * 5 * DIAMETER / 4
    expected = nusselt("gnielinski", flow) ** 3 + 1.75**3 * 0.04 * rayleigh**0.75
    assert nusselt("gnielinski-buoyant", flow) == pytest.approx(expected ** (1 / 3))


@pytest.mark.parametrize("reynolds", [2400, 5000, 1e5])
def test_a_bundle_is_pressers_factor_on_a_tube(reynolds):
    pitch = 1.4
    flow = make_flow(reynolds, 20, "annulus", tubes=19, diameter_ratio=0.95231 / pitch)
    tube = ht.turbulent_Gnielinski(reynolds, 20, (1.8 * log10(reynolds) - 1.5) ** -2)
    presser = 0.9090 + 0.0783 * pitch - 0.1283 * exp(-2.4 * (pitch - 1))
    assert nusselt("gnielinski-buoyant", flow) == pytest.approx(presser * tube, rel=1e-4)
    # Its friction is turbulent too: near Colebrook's at an annulus's Re*.
    assert darcy("churchill-bundle", flow) == pytest.approx(
        fluids.Colebrook(reynolds * 2 / 3, 0), rel=0.06
    )


#: A form of fouling has the site's constants, and so the site's scatter.
WITH_CONSTANTS = [record for record in hxcore_correlations() if record.predicts != "fouling"]


@pytest.mark.parametrize("stated", WITH_CONSTANTS, ids=lambda r: r.name)
def test_every_correlation_states_a_scatter(stated):
    random, count = np.random.default_rng(0), 500
    figures = {
        "reynolds": np.geomspace(0.1, 1e7, count),
        "prandtl": random.uniform(0.1, 900, count),
    }
    figures["wall_density"] = hxcore.Quantity(random.uniform(700, 1100, count), "kg/m^3")
    phase = "liquid" if stated.predicts in ("film", "friction", "fittings") else "two-phase"
    for channel in stated.channels:
        flow = hxcore.sample_flow(channel=channel, phase=phase, **figures)
        scatter = CheckedCorrelation(stated, Origin("own")).scatter(flow, count)
        assert np.all((scatter > 0.02) & (scatter < 1))
        assert "path_length" not in flow._read


def test_doubtful_regimes_scatter_more():
    def scatter(reynolds, prandtl=5, channel="tube", **more):
        flow = make_flow(reynolds, prandtl, channel, leg_length=6, **more)
        return record("gnielinski-buoyant").scatter(flow)

    bundle, fins = (
        scatter(1e5, 5, "annulus", **more) for more in ({"tubes": 7}, {"fin_count": 24})
    )
    assert scatter(1e5) < scatter(1e5, 5, "annulus") < bundle < fins
    assert scatter(1e5) < scatter(500, 0.7) < scatter(500, 500)
    assert scatter(500) < scatter(500, wall_density=980)
    assert scatter(3000) > 2 * scatter(1e5)


@pytest.mark.parametrize("wrong", [lambda flow: -0.1, lambda flow: flow.velocity, lambda f: 1 / 0])
def test_a_wrong_scatter_is_the_plugins_fault(wrong):
    own = hxcore.Correlation(name="own", predicts="film", function=print, scatter=wrong)
    with pytest.raises(PluginError, match="correlation 'own'"):
        CheckedCorrelation(own, Origin("own")).scatter(hxcore.sample_flow(reynolds=[1e4, 2e4]), 2)
