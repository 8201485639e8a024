"""Plugins: how they are found, and how their faults are told."""

import math

import numpy as np
import pytest
from builders import plugin, rated, study

import hxcore
from hxcore import Quantity


def film(flow):
    return (
        0.021
        * flow.reynolds**0.82
        * flow.prandtl**0.4
        * flow.conductivity
        / flow.hydraulic_diameter
    )


def with_film(function, name="own", module="acme", **more):
    record = hxcore.Correlation(name=name, predicts="film", function=function, **more)
    return plugin(module, correlations=[record])


def oil(fluid, temperature, pressure, **changes):
    properties = {
        "density": Quantity(870, "kg/m^3"),
        "heat_capacity": Quantity(2.0, "kJ/(kg*K)"),
        "viscosity": Quantity(2, "cP") * (Quantity(350, "K") / temperature) ** 8,
        "conductivity": Quantity(0.13, "W/(m*K)"),
    }
    return hxcore.Properties(**properties | changes)


def with_oil(properties=oil, fluids=("acme oil",), **more):
    return plugin(
        fluid_providers=[
            hxcore.FluidProvider(name="lab", fluids=fluids, properties=properties, **more)
        ]
    )


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (
            lambda flow: flow.reynolds,
            r"returned a plain number with no unit\. Expected a film coefficient",
        ),
        (
            lambda flow: flow.conductivity,
            r"returned a quantity in W/K/m\. Expected a film coefficient",
        ),
        (lambda flow: None, "returned None"),
        (lambda flow: film(flow)[:, None], "returned an array of shape"),
        (lambda flow: -film(flow), "within its stated range"),
        (lambda flow: film(flow) * np.nan, "returned nan"),
        (lambda flow: film(flow) / 0, "returned inf"),
        (lambda flow: flow.reynods, r"AttributeError: .*reynods.*test_registry\.py, line"),
        (lambda flow: film(flow) + flow.pressure, "DimensionalityError"),
    ],
)
def test_a_faulty_correlation_stops_the_run(function, message):
    with pytest.raises(hxcore.InputError, match=f"^plugin 'acme': correlation 'own' .*{message}"):
        hxcore.design(study(method={"film": "own"}), [with_film(function)])


def test_outside_its_range_a_correlation_may_give_anything():
    def fails_below(flow):
        return film(flow) * math.sqrt(flow.reynolds / 2e4 - 1)

    own = [with_film(fails_below, valid={"reynolds": (2.1e4, None)})]
    space = {"inner_pipe": "1 sch 40", "outer_pipe": "1-1/2 sch 40"}
    fast = {"flow": "1.2 kg/s", "outlet": "90 C", "max_pressure_drop": "9 bar"}
    best = hxcore.design(study(fast, exchanger=space, method={"film": {"tube": "own"}}), own).best
    assert getattr(best, best.exchanger.inner_stream).reynolds >= 2.1e4
    with pytest.raises(hxcore.InputError, match="gives no usable number"):
        rated(method={"film": "own"}, plugins=own)


def test_scalars_and_arrays_agree_and_inputs_cannot_be_altered():
    def scalar(flow):
        wall = flow.viscosity / flow.wall_viscosity if flow.reynolds > 0 else 1
        return film(flow) * math.pow(wall, 0.14)

    def in_place(flow):
        reynolds = flow.reynolds
        reynolds *= 0
        return film(flow) * (flow.viscosity / flow.wall_viscosity) ** 0.14

    def scalar_oil(fluid, temperature, pressure):
        return oil(fluid, Quantity(math.fabs(temperature.m_as("K")), "K"), pressure)

    results = [
        rated(
            {"fluid": "Acme Oil"},
            exchanger={"inner_paths": 2},
            method={"film": "own"},
            plugins=[with_film(f), with_oil(p)],
        )
        for f, p in ((scalar, scalar_oil), (in_place, oil))
    ]
    assert results[0]["required_area_m2"] == pytest.approx(results[1]["required_area_m2"], rel=1e-9)


@pytest.mark.parametrize(
    ("properties", "message"),
    [
        (lambda *a: oil(*a, viscosity=Quantity(2, "cSt")), r"gave viscosity as a quantity in cSt"),
        (lambda *a: oil(*a, density=870), "gave density as a plain number"),
        (lambda *a: oil(*a, density=Quantity(-1, "kg/m^3")), "finite, positive"),
        (lambda *a: oil(*a, density=Quantity([1, 2], "kg/m^3")), "of shape"),
        (lambda *a: {}, "Expected hxcore.Properties"),
        (lambda *a: {}["x"], "KeyError"),
        (lambda *a: oil(*a, enthalpy=Quantity(1, "J/kg")), "does not rise"),
    ],
)
def test_a_faulty_provider_stops_the_run(properties, message):
    with pytest.raises(hxcore.InputError, match=f"^plugin 'acme': .*{message}"):
        rated({"fluid": "acme oil"}, plugins=[with_oil(properties)])


def test_users_fluids_come_first_and_a_prefix_picks():
    own = [with_oil(fluids=["water"])]
    assert rated(cold={"fluid": "water"}, plugins=own)["cold"]["provider"] == "lab"
    assert rated(cold={"fluid": "coolprop:water"}, plugins=own)["cold"]["provider"] == "coolprop"


def test_one_name_in_two_plugins_is_an_error_only_when_used():
    two = [with_film(film), with_film(lambda flow: 2 * film(flow), module="rival")]
    assert rated(plugins=two)["feasible"]
    with pytest.raises(
        hxcore.InputError, match=r"'acme' and 'rival' .* Write 'acme:own' or 'rival:own'"
    ):
        rated(method={"film": "own"}, plugins=two)
    one, other = (
        rated(method={"film": f"{name}:own"}, plugins=two)["hot"] for name in ("acme", "rival")
    )
    assert other["film_coefficient_W_m2K"] == pytest.approx(2 * one["film_coefficient_W_m2K"])


def test_a_correlation_for_one_channel_leaves_the_other_its_default():
    result = rated(method={"film": "own"}, plugins=[with_film(film, channels=("tube",))])
    assert result["hot"]["film_coefficient_W_m2K"] == pytest.approx(
        rated()["hot"]["film_coefficient_W_m2K"]
    )
    assert "does not cover the annulus" in result["warnings"][0]["message"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("import nothing_of_that_name", r"failed to load: ModuleNotFoundError.*line 2"),
        ("def (", "failed to load: SyntaxError"),
        ("raise SystemExit(0)", "failed to load"),
        ("x = 1", "has no hook"),
        ("def hxcore_materials(): yield", "Put @hxcore.hookimpl above it"),
        ("@hxcore.hookimpl\ndef hxcore_correlation(): yield", "Did you mean 'hxcore_correlations'"),
        ("@hxcore.hookimpl\ndef hxcore_materials(a): yield", "takes arguments"),
        ("@hxcore.hookimpl\ndef hxcore_materials(): yield 3", "must yield hxcore.Material"),
        (
            "@hxcore.hookimpl\ndef hxcore_materials(): yield 1 / 0",
            "hxcore_materials failed: ZeroDivisionError",
        ),
        (
            "@hxcore.hookimpl\ndef hxcore_correlations():\n"
            " yield hxcore.Correlation(name='a', predicts='film', function=len, "
            "valid={'Reynold': (1, 2)})",
            "Did you mean 'reynolds'",
        ),
    ],
)
def test_a_plugin_that_fails_to_load_is_named(tmp_path, text, message):
    file = tmp_path / "broken.py"
    file.write_text(f"import hxcore\n{text}\n")
    with pytest.raises(hxcore.InputError, match=f"^plugin '.*broken.*{message}"):
        rated(plugins=[file])
