"""A stream that condenses over a glide, against closed forms and a plain quadrature."""

import math

import numpy as np
import pytest
from builders import WATER, fixed, plugin, rated
from CoolProp.CoolProp import PropsSI

import hxcore
from hxcore import Quantity

#: The references hold the pressure constant.
AT_INLET = {"pressure": "inlet"}


def phase(density, heat_capacity, viscosity, conductivity):
    return hxcore.Properties(
        density=Quantity(density, "kg/m^3"),
        heat_capacity=Quantity(heat_capacity, "J/kg/K"),
        viscosity=Quantity(viscosity, "Pa*s"),
        conductivity=Quantity(conductivity, "W/m/K"),
    )


def provider(temperature, enthalpy, quality, **changes):
    keys = {
        "temperature": temperature,
        "enthalpy": Quantity(enthalpy, "J/kg"),
        "quality": quality,
        "liquid": phase(550, 2500, 1.5e-4, 0.1),
        "vapour": phase(10, 1880, 7.5e-6, 0.0159),
    }
    curve = hxcore.HeatCurve(**keys | changes)
    return hxcore.FluidProvider(name="flash", fluids=["mix"], heat_curve=lambda name, p: curve)


def test_thomes_example_of_silver_bell_and_ghaly():
    """At G 200, d 15 mm and x 0.5, a film of 4768 becomes 4167; his book has 4160."""

    def vapour_film(flow):
        nusselt = 0.023 * flow.reynolds**0.8 * flow.prandtl**0.4
        return nusselt * flow.conductivity / flow.hydraulic_diameter

    acme = plugin(
        fluid_providers=[provider(Quantity([320, 325], "K"), [0, 383_975], [0, 1])],
        correlations=[
            hxcore.Correlation(name="v", predicts="film", function=vapour_film),
            hxcore.Correlation(
                name="c",
                predicts="condensation",
                function=lambda flow: Quantity(4768 + 0 * flow.quality, "W/m^2/K"),
            ),
        ],
    )
    hot = {"fluid": "mix", "flow": f"{200 * np.pi / 4 * 0.015**2} kg/s", "pressure": "5 bar"}
    hot |= {"inlet": None, "outlet": None, "inlet_quality": 0.501, "outlet_quality": 0.499}
    tube = {"inner_pipe": {"outer_diameter": "19 mm", "wall": "2 mm"}, "inner_stream": "hot"}
    for mixture, expected in ("silver-bell-ghaly", 4167), ("none", 4768):
        method = {"film": "v", "condensation": "c", "mixture": mixture}
        found = rated(hot, {"outlet": "21 °C"}, tube, method=method, plugins=[acme])
        assert found["hot"]["film_coefficient_W_m2K"] == pytest.approx(expected, abs=1)


def test_the_weighted_mean_difference_of_kerns_example_13_3():
    fahrenheit = Quantity([283, 270, 250, 230, 200, 160, 120], "degF")
    duty = np.array([0, 3.4765, 7.2696, 10.109, 13.468, 17.399, 21.203])
    acme = plugin(fluid_providers=[provider(fahrenheit, -3e4 * duty, 1 - duty / duty[-1])])
    film = {"film_coefficient": "1000 W/m2 K"}
    hot = {"fluid": "mix", "pressure": "5 bar", "inlet": "283 °F", "outlet": "120 °F"} | film
    found = rated(
        hot, {"inlet": "80 °F", "outlet": "120 °F"} | film, method=AT_INLET, plugins=[acme]
    )
    assert 1.8 * found["mtd_K"] == pytest.approx(100.64, abs=0.05)


@pytest.mark.parametrize("direction", ["counter", "cocurrent"])
def test_the_area_over_a_wide_glide_is_that_of_a_plain_quadrature(direction):
    theirs = "HEOS::Propane[0.4]&n-Pentane[0.3]&n-Heptane[0.3]"
    fractions = np.linspace(1, 0, 121)
    kelvin, enthalpy = (PropsSI(key, "Q", fractions, "P", 8e5, theirs) for key in "TH")
    assert np.ptp(kelvin) > 75
    done = (enthalpy[0] - enthalpy) / np.ptp(enthalpy)
    water = 293.15 + 25 * (done if direction == "cocurrent" else 1 - done)
    conductance = -0.2 * np.trapezoid(1 / (kelvin - water), enthalpy)

    hot = {"fluid": "propane 40 mol% pentane 30 mol% heptane 30 mol%", "flow": "0.2 kg/s"}
    hot |= {"pressure": "8 bar", "inlet": None, "outlet": None, "inlet_quality": 1}
    hot |= {"outlet_quality": 0, "film_coefficient": "900 W/m2 K"}
    cold = {"fluid": WATER, "outlet": "45 °C", "film_coefficient": "4000 W/m2 K"}
    tube = {"inner_pipe": {"outer_diameter": "40 mm", "wall": "2 mm"}, "direction": direction}
    found = rated(hot, cold, tube | {"wall_conductivity": "50 W/m K"}, method=AT_INLET)
    resistance = 1 / 900 + 0.02 * np.log(40 / 36) / 50 + 40 / 36 / 4000
    assert found["required_area_m2"] == pytest.approx(conductance * resistance, rel=2e-3)


def test_a_flash_is_sampled_at_its_bubble_and_dew_points():
    def flash(temperature):
        kelvin = temperature.m_as("K")
        quality = np.clip((kelvin - 341.234) / 0.5, 0, 1)
        enthalpy = Quantity(2000 * kelvin + 3e5 * quality**2, "J/kg")
        return hxcore.HeatCurve(temperature=temperature, enthalpy=enthalpy, quality=quality)

    curve = hxcore.HeatCurve.from_flash(flash, Quantity(280, "K"), Quantity(500, "K"))
    kelvin = curve.temperature.magnitude
    assert kelvin[curve.quality == 0].max() == pytest.approx(341.234, abs=0.005)
    assert kelvin[curve.quality == 1].min() == pytest.approx(341.734, abs=0.005)
    assert len(kelvin) < 100


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"enthalpy": Quantity([3e5, 0], "J/kg")}, "enthalpy falls"),
        ({"enthalpy": Quantity([0, 3e5], "J/mol")}, "Expected J/kg"),
        ({"quality": [0, 100]}, "from 0 to 1"),
        ({"quality": [0, 0.5, 1]}, "3 values for 2"),
        ({"quality": [0, np.nan]}, "two points or more"),
        ({"vapour": None}, "no vapour density"),
        ({"liquid": phase(550, 2.5, 1.5e-4, 0.1)}, "check the unit"),
    ],
)
def test_a_plugins_bad_curve_is_its_fault(changes, message):
    keys = {"enthalpy": [0, 3e5], "quality": [0, 1]}
    record = provider(Quantity([320, 380], "K"), **keys)
    curve = record.heat_curve("mix", None)
    bad = hxcore.HeatCurve(**vars(curve) | changes)
    record = hxcore.FluidProvider(name="flash", fluids=["mix"], heat_curve=lambda name, p: bad)
    with pytest.raises(hxcore.InputError, match=f"plugin 'acme'.*{message}"):
        hxcore.rate(
            fixed({"fluid": "mix", "pressure": "5 bar"}), [plugin(fluid_providers=[record])]
        )


def test_a_correlation_written_for_scalars_sees_each_points_own_vapour():
    def of_arrays(flow):
        return Quantity(900 * np.log(flow.saturation.vapour.density.m_as("kg/m^3")), "W/m^2/K")

    def of_scalars(flow):
        return Quantity(900 * math.log(flow.saturation.vapour.density.m_as("kg/m^3")), "W/m^2/K")

    record = provider(
        Quantity([320, 380], "K"),
        [0, 3e5],
        [0, 1],
        vapour=phase(np.array([30, 5]), 1880, 7.5e-6, 0.0159),
    )
    hot = {"fluid": "mix", "pressure": "5 bar", "flow": "0.1 kg/s"}
    areas = []
    for function in of_arrays, of_scalars:
        own = hxcore.Correlation(name="c", predicts="condensation", function=function)
        acme = plugin(fluid_providers=[record], correlations=[own])
        areas.append(
            rated(hot, method={"condensation": "c"} | AT_INLET, plugins=[acme])["required_area_m2"]
        )
    assert areas[1] == pytest.approx(areas[0], rel=1e-9)


def test_a_curve_beside_properties_needs_no_saturation():
    curve = provider(Quantity([340, 360], "K"), [0, 3e5], [0, 1]).heat_curve("mix", None)
    record = hxcore.FluidProvider(
        name="both",
        fluids=["mix"],
        heat_curve=lambda name, pressure: curve,
        properties=lambda name, at, pressure: curve.liquid if at.m_as("K") < 350 else curve.vapour,
    )
    hot = {"fluid": "mix", "pressure": "5 bar", "flow": "0.1 kg/s", "inlet": "370 K"}
    found = rated(hot | {"outlet": "330 K"}, plugins=[plugin(fluid_providers=[record])])
    assert found["duty_W"] == pytest.approx(0.1 * (18_800 + 3e5 + 25_000))
