"""Hot walls: the stress falls as the code's does, and beyond its table no wall passes."""

import pytest
from builders import fixed, plugin, rated, study

import hxcore
from hxcore.report import terminal

OIL = {
    "density": "800 kg/m3",
    "heat_capacity": "2.5 kJ/kg K",
    "viscosity": "1 cP",
    "conductivity": "0.1 W/m K",
}
COMMON = {"conductivity": "20 W/m K", "roughness": "0 mm", "elastic_modulus": "200 GPa"}
OURS = plugin(
    materials=[
        hxcore.Material(
            name="curve",
            stress_by_temperature=[("20 °C", "150 MPa"), ("300 °C", "120 MPa")],
            **COMMON,
        ),
        hxcore.Material(name="one", allowable_stress="120 MPa", max_temperature="300 °C", **COMMON),
    ]
)


@pytest.mark.parametrize(
    ("material", "fahrenheit", "ksi"),
    [("carbon steel", 1000, 2.5), ("304", 1100, 9.8), ("316L", 1200, 6.4), ("copper", 400, 3)],
)
def test_a_hot_wall_has_the_codes_stress(material, fahrenheit, ksi):
    hot = {"design_pressure": "40 barg", "design_temperature": f"{fahrenheit} °F"}
    pipes = {"inner_pipe": {"outer_diameter": "30 mm", "wall": "10 mm"}, "material": material}
    (wall,) = (x for x in rated(hot, exchanger=pipes)["limits"] if x["kind"] == "wall")
    needed = 4 * 2.375 / (2 * (6.894757 * ksi + 1.6))
    assert wall["used"] == pytest.approx(needed / (0.875 * 0.154))


@pytest.mark.parametrize("job", [hxcore.rate, hxcore.simulate])
@pytest.mark.parametrize("material", ["carbon steel", "titanium", "curve", "one"])
@pytest.mark.parametrize(
    "hot",
    [{"design_temperature": "620 °C"}, {"fluid": OIL, "inlet": "600 °C", "pressure": "2 bar"}],
)
def test_no_wall_passes_beyond_its_table(job, material, hot):
    hot = hot | {"flow": "0.05 kg/s"}
    found = job(fixed(hot, exchanger={"material": material}), [OURS])
    assert not found.feasible
    assert "wall_temperature" in [limit.kind for limit in found.limits if not limit.met]
    assert "known only to" in " ".join(terminal.summary(found).split())


def test_a_search_passes_over_a_material_that_is_too_hot():
    hot = {"design_temperature": "350 °C"}
    keys = {"inner_pipe": "1 sch 40", "outer_pipe": "2 sch 40", "leg_length": "6 m"}
    found = hxcore.design(study(hot, exchanger=keys | {"material": ["copper", "316"]}))
    assert found.best.exchanger.material == "stainless steel 316"
    assert hxcore.design(study(hot, exchanger=keys | {"material": "curve"}), [OURS]).best is None


def test_a_cool_outer_pipe_is_not_held_to_the_hot_streams_temperature():
    keys = {"material": {"inner": "316", "outer": "copper"}, "inner_stream": "hot"}
    found = rated({"design_temperature": "350 °C"}, exchanger=keys)
    assert [x["met"] for x in found["limits"] if x["kind"].startswith("wall")] == [True]


@pytest.mark.parametrize(
    ("keys", "warns"),
    [
        ({"exchanger": {"material": "titanium"}}, True),
        ({"exchanger": {"material": "316L"}}, False),
        ({"hot": {"fouling": "closed loop water"}}, True),
        ({"hot": {"fouling": "city water"}}, False),
    ],
)
def test_what_is_from_memory_warns(keys, warns):
    assert ("from memory" in str(rated(**keys)["warnings"])) == warns
