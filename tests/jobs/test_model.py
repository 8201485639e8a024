"""Many operating points at once, held to `simulate` and to closed forms."""

import math
import pickle

import numpy as np
import pandas
import pytest
from builders import WATER, fixed, plugin

import hxcore
from hxcore import Quantity

COOLANT = {"fluid": "water", "flow": "1.2 kg/s", "inlet": "20 °C", "pressure": "4 bar"}
HEATER = COOLANT | {"inlet": "90 °C"}
PROPANE = {"fluid": "propane", "flow": "0.1 kg/s", "inlet": "70 °C", "pressure": "16 bar"}
STEAM = {"fluid": "water", "pressure": "3 bar", "inlet_quality": 1, "outlet_quality": 0}
HUMID = {"gas": "air", "relative_humidity": "40 %"}
SERVICES = {
    "water": (HEATER, COOLANT | {"fouling": "treated cooling tower water"}),
    "oil by volume": (HEATER | {"fluid": "ISO VG 46", "flow": "3 m3/h"}, COOLANT),
    "gas": (HEATER | {"fluid": "nitrogen", "flow": "300 Nm3/h", "pressure": "8 bar"}, COOLANT),
    "condenser": (PROPANE, COOLANT),
    "vaporiser": (HEATER, PROPANE | {"inlet": "10 °C"}),
    "steam with a trap": (STEAM, COOLANT),
    "blend": (PROPANE | {"fluid": "R407C", "pressure": "20 bar"}, COOLANT),
    "humid air": (PROPANE | {"fluid": HUMID, "pressure": "3 bar"}, COOLANT),
}
BANKS = [
    {},
    {"direction": "cocurrent"},
    {"inner_paths": 2},
    {"annulus_paths": 4, "inner_stream": "hot"},
    {"outer_pipe": "3 sch 40", "fins": {"count": 20, "height": "12.7 mm", "thickness": "1 mm"}},
]


def exchanger(hot=HEATER, cold=COOLANT, bank=None, **rest):
    blank = {"outlet": None, "flow": None, "inlet": None, "fouling": "1e-4 m2 K/W"}
    return fixed(blank | hot, blank | cold, bank, **rest)


def assert_agrees(study, points, found, places):
    for place in places:
        one = hxcore.simulate(study.replace({key: v[place] for key, v in points.items()}))
        assert found.duty[place].m == pytest.approx(one.duty.m, rel=1e-3)
        for own, other in (found.hot, one.hot), (found.cold, one.cold):
            assert own.outlet[place].m == pytest.approx(other.outlet.m, abs=0.05)
            assert own.flow[place].m == pytest.approx(other.flow.m, rel=1e-3)
            assert own.pressure_drop[place].m == pytest.approx(other.pressure_drop.m, rel=1e-3)
            quality = other.outlet_state.quality.m
            assert own.outlet_quality[place].m == pytest.approx(quality, abs=1e-3)


@pytest.mark.parametrize("seed", range(2 * len(SERVICES)))
def test_it_agrees_with_simulate(seed):
    draw, (hot, cold) = np.random.default_rng(seed), list(SERVICES.values())[seed // 2]
    model = draw.choice(["integral", "integral", "mean"])
    study = exchanger(hot, cold, BANKS[draw.integers(len(BANKS))], method={"model": str(model)})
    points = {
        "cold.flow": study.cold.flow * draw.uniform(0.3, 1.5, 5),
        "cold.inlet": study.cold.inlet + Quantity(draw.uniform(-8, 8, 5), "K"),
        "hot.fouling": Quantity(draw.uniform(0, 5e-4, 5), "m^2*K/W"),
    }
    if study.hot.flow is not None:
        points["hot.flow"] = study.hot.flow * draw.uniform(0.3, 2, 5)
        points["hot.inlet"] = study.hot.inlet + Quantity(draw.uniform(-8, 8, 5), "K")
    if seed % 2:
        points["hot.pressure"] = study.hot.pressure * draw.choice([0.9, 1.1], 5)
    assert_agrees(study, points, hxcore.Model(study).simulate(points), [0, 4])


@pytest.mark.parametrize("name", ["water", "gas", "condenser"])
def test_it_agrees_where_every_point_has_its_own_pressure(name):
    study, draw = exchanger(*SERVICES[name]), np.random.default_rng(0)
    points = {
        "hot.pressure": study.hot.pressure * draw.uniform(0.97, 1.03, 40),
        "cold.pressure": study.cold.pressure * draw.uniform(0.8, 1.2, 40),
    }
    assert_agrees(study, points, hxcore.Model(study).simulate(points), [0, 1, 2])


def test_points_broadcast_and_follow_the_effectiveness_of_counterflow():
    film = {"fluid": WATER, "film_coefficient": "2000 W/m2 K", "fouling": 0}
    study = exchanger(HEATER | film, COOLANT | film, {"wall_conductivity": "1e12 W/m K"})
    flows, inlets = np.array([[0.2], [0.7], [3.0]]), np.array([10.0, 30.0])
    found = hxcore.Model(study).simulate(
        {"hot.flow": Quantity(flows, "kg/s"), "cold.inlet": Quantity(inlets, "degC")}
    )
    conductance = 2000 * math.pi * 48 * 0.0254 / (1 / 1.66 + 1 / 1.38)
    least, most = 4000 * np.minimum(flows, 1.2), 4000 * np.maximum(flows, 1.2)
    decay = np.exp(-conductance / least * (1 - least / most))
    expected = least * (90 - inlets) * (1 - decay) / (1 - least / most * decay)
    assert found.duty.m_as("W") == pytest.approx(expected, rel=1e-5)
    assert found.in_range.shape == (3, 2)


@pytest.mark.parametrize("service", [(HEATER, COOLANT), (PROPANE, COOLANT)])
def test_shutdowns_gaps_and_nonsense_spoil_nothing(service):
    study = exchanger(*service)
    flow, inlet, pressure = study.hot.flow.m, study.hot.inlet.m, study.hot.pressure.m
    rows = [
        (flow, inlet, pressure, True),
        (0, inlet, pressure, True),
        (flow, 293.15, pressure, True),
        (flow, 280, pressure, False),
        *((bad, inlet, pressure, False) for bad in (np.nan, -1, np.inf, 1e30)),
        *((flow, bad, pressure, False) for bad in (np.nan, -999, 0, 9999, np.inf)),
        *((flow, inlet, bad, False) for bad in (np.nan, 0, -5, 1e15)),
    ]
    *columns, in_range = zip(*rows, strict=True)
    keys = {"hot.flow": "kg/s", "hot.inlet": "K", "hot.pressure": "Pa"}
    points = {key: Quantity(v, unit) for (key, unit), v in zip(keys.items(), columns, strict=True)}
    found = hxcore.Model(study).simulate(points)
    assert found.in_range.tolist() == list(in_range)
    assert found.duty[0].m == pytest.approx(hxcore.simulate(study).duty.m, rel=1e-3)
    assert not found.duty.m[1:].any()
    assert np.isfinite(found.table().to_numpy(dtype=float)).all()
    assert found.cold.pressure_drop[1].m == pytest.approx(found.cold.pressure_drop[0].m, rel=0.1)


def test_steam_with_little_superheat_is_no_slip():
    steam = {"fluid": "water", "pressure": "3 bar", "flow": "0.05 kg/s", "inlet": "150 °C"}
    inlets = Quantity([133.6, 134.6], "degC")  # It boils at 133.5 °C.
    duty = hxcore.Model(exchanger(steam)).simulate({"hot.inlet": inlets}).duty.m
    assert duty[1] - duty[0] == pytest.approx(0.05 * 2250, rel=0.05)


@pytest.mark.parametrize("service", [(HEATER, COOLANT), (PROPANE, COOLANT)])
def test_it_is_smooth_enough_for_newton(service):
    study, steps = exchanger(*service), np.arange(14) * 1e-3
    found = hxcore.Model(study).simulate({"hot.flow": study.hot.flow * (1 + steps)})
    for values in found.duty.m, found.hot.pressure_drop.m:
        assert np.polyval(np.polyfit(steps, values, 2), steps) == pytest.approx(values, rel=2e-5)


def test_a_dataframe_keeps_its_index_and_labels():
    frame = pandas.DataFrame(
        {"tag": ["a", "b", "c"], "hot.flow [t/h]": [3.6, None, 1.8], "cold inlet [°F]": 68},
        index=pandas.date_range("2024-01-01", periods=3, freq="h"),
    )
    model = pickle.loads(pickle.dumps(hxcore.Model(exchanger())))
    table = model.simulate(frame).table()
    assert table.index.equals(frame.index)
    assert table["tag"].tolist() == ["a", "b", "c"]
    assert table["hot flow [kg/s]"].tolist() == pytest.approx([1, 0, 0.5])
    assert table["cold inlet [°C]"].tolist() == pytest.approx([20] * 3)
    assert table["in range"].tolist() == [True, False, True]


@pytest.mark.parametrize(
    ("points", "told"),
    [
        ({"hot.flow": [1.0, 2.0]}, "hot.flow: .*no unit"),
        ({"hot.flow": Quantity([1.0], "m")}, "hot.flow: .*not a flow"),
        ({"hot.inlet": Quantity([1.0], "delta_degC")}, "difference"),
        ({"hot.flwo": "1 kg/s"}, "hot.flow"),
        ({"hot.outlet": "50 °C"}, "no key of an operating point"),
        ({"hot.flow": Quantity([1, 2], "kg/s"), "cold.flow": Quantity([1, 2, 3], "kg/s")}, "shape"),
    ],
)
def test_a_wrong_unit_or_key_is_one_clear_error(points, told):
    with pytest.raises(hxcore.InputError, match=told):
        hxcore.Model(exchanger()).simulate(points)


def test_a_correlation_that_fails_at_one_point_spoils_no_other():
    def film(flow):
        return math.sqrt(flow.reynolds - 100) * flow.conductivity / flow.hydraulic_diameter

    acme = plugin(correlations=[hxcore.Correlation(name="own", predicts="film", function=film)])
    model = hxcore.Model(exchanger(method={"film": "own"}), [acme])
    found = model.simulate({"hot.flow": Quantity([1, 1e-4, 0.5], "kg/s")})
    assert found.in_range.tolist() == [True, False, True]


@pytest.mark.parametrize(
    ("points", "flows", "in_range"),
    [
        ({"hot.flow [kg/s]": np.ma.array([1, 0.5], mask=[0, 1])}, [1, 0], [True, False]),
        ({"hot.flow": Quantity(np.array([1, pandas.NA]), "kg/s")}, [1, 0], [True, False]),
        ({"hot.flow [kg/s]": pandas.array([1, None], dtype="Int64")}, [1, 0], [True, False]),
        ({"hot.flow [kg/s]": ["Bad Input", "0"]}, [0, 0], [False, True]),
        (pandas.Series({"tag": "a", "hot.flow [t/h]": 3.6}), [1], [True]),
        (pandas.DataFrame({"hot.flow [kg/s]": []}), [], []),
    ],
)
def test_gaps_are_read_however_they_are_marked(points, flows, in_range):
    found = hxcore.Model(exchanger()).simulate(points)
    assert found.hot.flow.m.tolist() == pytest.approx(flows)
    assert found.in_range.tolist() == in_range
