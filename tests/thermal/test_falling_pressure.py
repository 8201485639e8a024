"""A boiling point that falls along the path, against a march with CoolProp's own states."""

import itertools
import math

import numpy as np
import pytest
from builders import WATER, codes, fixed, plugin, study
from CoolProp.CoolProp import PropsSI
from scipy.integrate import solve_ivp
from scipy.optimize import newton

import hxcore

BORE, OUTSIDE, FILM, DARCY = 0.016, 0.018, 3000.0, 0.03
PIPES = {
    "inner_pipe": {"outer_diameter": "18 mm", "wall": "1 mm"},
    "outer_pipe": {"outer_diameter": "40 mm", "wall": "2 mm"},
    "wall_conductivity": "1e9 W/m K",
    "hairpins": 3,
}


def homogeneous(flow):
    saturation, quality = flow.saturation, flow.quality
    volume = quality / saturation.vapour.density + (1 - quality) / saturation.liquid.density
    return DARCY * flow.mass_flux**2 * volume / (2 * flow.hydraulic_diameter)


def alone(flow):
    return DARCY * flow.mass_flux**2 / (2 * flow.density * flow.hydraulic_diameter)


ACME = plugin(
    correlations=[
        hxcore.Correlation(name="own", predicts="two_phase_friction", function=homogeneous),
        hxcore.Correlation(name="own", predicts="friction", function=alone),
    ]
)
METHOD = {"two_phase_friction": "own", "friction": "own", "fittings": "none"}


def march(fluid, flow, pressure, enthalpy, water, capacity, sign):
    """Along 36 m from the refrigerant's inlet. `sign` is 1 if the water flows the same way."""
    conductance, flux = FILM * math.pi / (1 / BORE + 1 / OUTSIDE), flow / (math.pi / 4 * BORE**2)
    boils = water > PropsSI("T", "P", pressure, "H", enthalpy, fluid)

    def slopes(_, state):
        h, p, t = state
        volume = 1 / PropsSI("D", "P", p, "H", h, fluid)
        heat = conductance * (t - PropsSI("T", "P", p, "H", h, fluid))
        growth = (1 / PropsSI("D", "P", p, "H", h + 10, fluid) - volume) / 10 * heat / flow
        loss = flux**2 * (DARCY * volume / (2 * BORE) + growth * boils)
        return heat / flow, -loss, -sign * heat / capacity

    return solve_ivp(slopes, (0, 36), [enthalpy, pressure, water], "LSODA", rtol=1e-5).y[:, -1]


@pytest.mark.parametrize(
    ("side", "saturated", "quality", "flow", "water", "direction"),
    [
        ("cold", 278.15, 0.2, 0.045, 281.15, "counter"),
        ("cold", 278.15, 0.2, 0.035, 285.15, "counter"),
        ("cold", 278.15, 0.2, 0.04, 279.65, "cocurrent"),
        ("hot", 308.15, 1.0, 0.085, 298.15, "counter"),
        ("hot", 308.15, 1.0, 0.085, 298.15, "cocurrent"),
    ],
)
def test_the_duty_is_that_of_a_march(side, saturated, quality, flow, water, direction):
    pressure, enthalpy = (PropsSI(key, "T", saturated, "Q", quality, "R134a") for key in "PH")
    capacity = 2000 if side == "hot" else 4000

    def end(start):
        sign = 1 if direction == "cocurrent" else -1
        return march("R134a", flow, pressure, enthalpy, start, capacity, sign)

    start = water
    if direction == "counter":
        start = newton(lambda t: end(t)[2] - water, (water + saturated) / 2, tol=1e-3)
    outlet_enthalpy, outlet_pressure, _ = end(start)
    outlet = PropsSI("T", "P", outlet_pressure, "H", outlet_enthalpy, "R134a")
    assert 2.5 < saturated - PropsSI("T", "P", outlet_pressure, "Q", 0, "R134a") < 10

    common = {"film_coefficient": f"{FILM} W/m2 K", "outlet": None}
    own = common | {
        "fluid": "R134a",
        "flow": f"{flow} kg/s",
        "inlet": None,
        "inlet_quality": quality,
    }
    other = common | {"fluid": WATER, "flow": f"{capacity / 4000} kg/s", "inlet": f"{water} K"}
    pipes = PIPES | {"inner_stream": side, "direction": direction}
    # A quality is read at the stated pressure, so the same inlet has another one there.
    liquid, vapour = (PropsSI("H", "P", outlet_pressure, "Q", q, "R134a") for q in (0, 1))
    as_stated = {"inlet_quality": min((enthalpy - liquid) / (vapour - liquid), 1)}
    for stated, method in (
        ({"pressure": f"{pressure} Pa"}, {}),
        ({"pressure": f"{outlet_pressure} Pa", "pressure_at": "outlet"} | as_stated, {}),
        ({"pressure": f"{pressure} Pa"}, {"pressure": "inlet"}),
    ):
        streams = (own | stated, other)[:: 1 if side == "hot" else -1]
        found = hxcore.simulate(fixed(*streams, pipes, method=METHOD | method), [ACME])
        error = found.duty.m / (flow * abs(outlet_enthalpy - enthalpy)) - 1
        if method:  # Unless its superheat limits it, one pressure throughout is far out.
            assert abs(error) > 0.1 or outlet_enthalpy > vapour
        else:
            assert abs(error) < 0.03
            own_end = getattr(found, side)
            assert own_end.outlet.m == pytest.approx(outlet, abs=0.4)
            # Area that a closed pinch leaves idle is spread over the zones, so that drop is low.
            is_idle = found.closest_approach.m < 1e-3
            assert is_idle or own_end.inlet.m == pytest.approx(saturated, abs=0.4)


CONDENSER = {"fluid": "R134a", "saturation_temperature": "35 °C", "flow": "0.06 kg/s"}
CONDENSER |= {"inlet": "55 °C", "outlet": None, "outlet_quality": 0, "max_pressure_drop": "1.5 bar"}
EVAPORATOR = CONDENSER | {"saturation_temperature": "2 °C", "inlet": None, "inlet_quality": 0.2}
EVAPORATOR |= {"outlet_quality": 0.9, "max_pressure_drop": "0.5 bar"}


def test_a_condenser_that_its_own_drop_pinches_does_not_meet_the_study():
    narrow = PIPES | {
        "inner_pipe": {"outer_diameter": "12 mm", "wall": "1 mm"},
        "inner_stream": "hot",
    }
    water = {"inlet": "29 °C", "outlet": "31 °C", "film_coefficient": "2e4 W/m2 K"}
    given = fixed(CONDENSER | {"max_pressure_drop": None}, water, narrow | {"hairpins": 8})
    assert hxcore.rate(given.replace({"method.pressure": "inlet"})).overdesign > 0
    assert not hxcore.rate(given).feasible


@pytest.mark.parametrize(("side", "at"), [*itertools.product(["hot", "cold"], ["inlet", "outlet"])])
def test_the_search_equals_rating_every_candidate(side, at):
    draw = np.random.default_rng(len(side + at))
    flow = {"flow": f"{draw.uniform(0.04, 0.08)} kg/s", "pressure_at": at}
    streams = CONDENSER | flow, {"inlet": "22 °C", "outlet": "28 °C"}
    if side == "cold":
        streams = {"flow": None, "inlet": "14 °C", "outlet": "9 °C"}, EVAPORATOR | flow
    pipes = {
        "inner_pipe": ["3/8 sch 40", "1/2 sch 40", "3/4 sch 40"],
        "outer_pipe": ["1-1/4 sch 40", "1-1/2 sch 40"],
        "leg_length": "3 m",
        "hairpins": {"min": 1, "max": 18},
        "inner_paths": [1, 2],
        "annulus_paths": [1, 2],
    }
    given = study(*streams, pipes, search={"objective": "area"})
    design = hxcore.design(given)
    assert design.search.proven
    assert "saturation-shift" not in codes(design)
    assert design.best.area.m == pytest.approx(least_area_of_all(given))


def least_area_of_all(given):
    from hxcore.evaluation.objectives import objectives_of
    from hxcore.registry import Registry
    from hxcore.resolve.problem import resolve
    from hxcore.search.batch import rate_all

    problem = resolve(given, Registry(), "design")
    space = problem.space
    sizes = len(space.sections), len(space.legs), len(space.routes), len(space.hairpins)
    section, length, route, place = np.indices(sizes).reshape(4, -1)
    kept = space.hairpins[place] % space.routes.step[route] == 0
    banks = space.banks(section[kept], length[kept], route[kept], space.hairpins[place[kept]])
    rated = rate_all(problem, objectives_of(problem), banks)
    return banks.area[rated.acceptable].min()


def test_a_wet_wall_takes_superheat_at_the_condensing_film():
    """With constant films, the wet wall passes U (T_dew − T_water) everywhere."""

    def film(flow):
        return hxcore.Quantity(FILM + 0 * flow.reynolds, "W/m^2/K")

    record = hxcore.Correlation(name="own", predicts="condensation", function=film, wet_wall=True)
    water = {"inlet": "20 °C", "outlet": "20.01 °C", "film_coefficient": f"{FILM} W/m2 K"}
    method = {"condensation": "own", "pressure": "inlet"}
    hot = CONDENSER | {"inlet": "55 °C", "flow": "0.005 kg/s"}
    given = fixed(hot, water, PIPES | {"inner_stream": "hot"}, method=method)
    rating = hxcore.rate(given, [plugin(correlations=[record])])
    overall = FILM / (1 + OUTSIDE / BORE)
    assert rating.required_area.m == pytest.approx(rating.duty.m / (overall * 14.995), rel=1e-3)


def test_a_gas_stated_at_its_outlet_has_the_drop_of_the_same_gas_stated_at_its_inlet():
    air = {"fluid": "nitrogen", "flow": "0.02 kg/s", "pressure": "4 bar"}
    given = fixed(air, exchanger=PIPES | {"inner_stream": "hot"})
    drop = hxcore.rate(given).hot.pressure_drop.m
    assert drop > 0.2 * 4e5
    changes = {"hot.pressure": f"{4e5 - drop} Pa", "hot.pressure_at": "outlet"}
    other = hxcore.rate(given.replace(changes)).hot
    assert (other.pressure_drop.m, other.pressure.m) == pytest.approx((drop, 4e5), rel=5e-3)
