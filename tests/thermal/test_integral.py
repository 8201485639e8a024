"""The design integral against closed forms and against independent quadrature."""

from dataclasses import replace
from math import exp, inf, log, pi

import pytest
from builders import fixed, plugin, rated, typed_bank, typed_stream
from reference import exchanger as reference
from reference.exchanger import Bank, balancing_flow, duty, liquid, real
from scipy.integrate import quad
from scipy.optimize import brentq

import hxcore

BANK = Bank(outside=0.0334, bore=0.0266, shell=0.0525, leg=6.0, hairpins=24, hot_inside=True)
ARRANGEMENTS = [
    replace(BANK, inner_paths=inner, annulus_paths=annulus, hot_inside=inside, cocurrent=together)
    for inner, annulus in [(1, 1), (3, 3), (1, 2), (2, 1), (2, 8), (6, 2), (1, 8)]
    for inside in (True, False)
    for together in (False, True)
]


@pytest.mark.parametrize("model", ["integral", "mean"])
@pytest.mark.parametrize("cold_outlet", [305.0, 320.0, 340.0, 362.0])
def test_constant_properties_give_the_closed_form(model, cold_outlet):
    """320 K makes R₁ = 1 with two sub-banks, and 340 K with one."""
    hot = liquid(0.6, 380.0, 340.0, 900.0, 2200.0, 1e-3, 0.14, fouling=2e-4)
    cold = balancing_flow(liquid(0, 300.0, cold_outlet, 1000.0, 4180.0, 7e-4, 0.6, 1e-4), duty(hot))
    for bank in ARRANGEMENTS:
        result = rated(
            typed_stream(hot), typed_stream(cold), typed_bank(bank), method={"model": model}
        )
        expected, _ = reference.mean_area(hot, cold, bank)
        assert result["required_area_m2"] == (
            None if expected == inf else pytest.approx(expected, rel=1e-7)
        )
        for side, stream in ("hot", hot), ("cold", cold):
            drop, velocity = reference.hydraulics(stream, side == "hot", bank)
            assert result[side]["pressure_drop_Pa"] == pytest.approx(drop, rel=1e-7)
            assert result[side]["velocity_m_s"] == pytest.approx(velocity, rel=1e-9)


@pytest.mark.parametrize("direction", ["counter", "cocurrent"])
def test_u_linear_in_the_difference_gives_colburns_formula(direction):
    def film(flow):
        return hxcore.Quantity(200 + 20 * (flow.temperature.m_as("degC") - 60), "W/m^2/K")

    linear = plugin(
        correlations=[hxcore.Correlation(name="linear", predicts="film", function=film)]
    )
    result = rated(
        cold={"film_coefficient": "1e12 W/m2 K"},
        exchanger={"wall_conductivity": "1e12 W/m K", "direction": direction},
        method={"film": "linear"},
        plugins=[linear],
    )
    (u1, u2), (d1, d2) = (1000, 200), (60, 40) if direction == "counter" else (80, 20)
    flux = (u2 * d1 - u1 * d2) / log(u2 * d1 / (u1 * d2))
    assert result["required_area_m2"] == pytest.approx(80e3 / flux, rel=1e-4)
    assert result["u_fouled_W_m2K"] * result["mtd_K"] == pytest.approx(flux, rel=1e-4)


def oil_viscosity(temperature):
    """100 mPa s at 300 K and 1 mPa s at 420 K."""
    return 0.1 * exp(log(0.01) * (1 / 300 - 1 / temperature) / (1 / 300 - 1 / 420))


@pytest.mark.parametrize("flow", [0.25, 0.6, 1.5])
@pytest.mark.parametrize(
    "changes",
    [{}, {"hot_inside": True}, {"cocurrent": True}, {"annulus_paths": 3}, {"inner_paths": 2}],
    ids=str,
)
def test_oil_that_thins_a_hundredfold_through_transition(flow, changes):
    bank = replace(BANK, **{"hot_inside": False, **changes})
    oil = liquid(flow, 300.0, 420.0, 870.0, 2000.0, oil_viscosity, 0.13, fouling=2e-4)
    hot = balancing_flow(liquid(0, 480.0, 455.0, 850.0, 4500.0, 2e-4, 0.65), duty(oil))
    result = rated(typed_stream(hot), typed_stream(oil, table=[300.0, 480.0]), typed_bank(bank))
    expected = reference.integral_area(hot, oil, bank, tolerance=1e-5)
    assert result["required_area_m2"] == pytest.approx(expected, rel=1e-3)
    mean = reference.mean_area(hot, oil, bank)[0]
    assert result["mean_model_error"] == pytest.approx(mean / expected - 1, abs=2e-3)


@pytest.mark.parametrize(("changes", "outlet"), [({}, 328.15), ({"annulus_paths": 2}, 318.15)])
def test_carbon_dioxide_at_90_bar(changes, outlet):
    bank = replace(BANK, **changes)
    gas = real("CO2", 90e5, 0.2, 383.15, 306.15, gas=True)
    water = balancing_flow(real("Water", 5e5, 0, 293.15, outlet), duty(gas))
    result = rated(
        {
            "fluid": "CO2",
            "pressure": "90 bar",
            "flow": "0.2 kg/s",
            "inlet": "110 C",
            "outlet": "33 C",
        },
        {"fluid": "water", "pressure": "5 bar", "outlet": f"{outlet} K"},
        typed_bank(bank),
        method={"film": "gnielinski-hairpin"},
    )
    assert result["duty_W"] == pytest.approx(duty(gas), rel=1e-6)
    expected = reference.integral_area(gas, water, bank, tolerance=1e-4)
    assert result["required_area_m2"] == pytest.approx(expected, rel=1e-3)
    if not changes:
        heats = [duty(gas) * step / 200 for step in range(201)]
        hot = [gas.temperature(gas.enthalpy(306.15) + heat / 0.2) for heat in heats]
        cold = [water.temperature(water.enthalpy(293.15) + heat / water.flow) for heat in heats]
        closest = min(a - b for a, b in zip(hot, cold, strict=True))
        assert closest < 12, "the pinch is inside"
        assert result["closest_approach_K"] == pytest.approx(closest, abs=0.05)


@pytest.mark.parametrize("changes", [{}, {"annulus_paths": 2}, {"cocurrent": True}], ids=str)
def test_steam_through_three_zones(changes):
    """The condensing film is a test's own, which feels both the quality and the wall."""
    from CoolProp.CoolProp import PropsSI

    bank = replace(BANK, **changes)
    boiling, wet, dry = (
        PropsSI(name, "P", 5e5, "Q", x, "Water") for name, x in (("T", 0), ("H", 0), ("H", 1))
    )
    steam = real("Water", 5e5, 0.05, 500.0, 360.0)
    water = balancing_flow(real("Water", 10e5, 0, 293.15, 333.15), duty(steam))

    def condensing(quality, drop):
        return 6000 * (1 + 2 * quality) * (drop / 10) ** -0.25

    def local_u(warm, cool):
        bulk = steam.temperature(warm)

        def film(wall):
            if wet < warm < dry:
                return condensing((warm - wet) / (dry - wet), boiling - wall), True
            phase = replace(steam, gas=warm >= dry)
            edge = max(bulk, boiling + 1e-3) if warm >= dry else min(bulk, boiling - 1e-3)
            return reference.single_phase_film(phase, True, bank, edge, wall)

        return reference.overall(steam, water, bank, bulk, water.temperature(cool), film)[0]

    def for_hxcore(flow):
        drop = (flow.temperature - flow.wall_temperature).magnitude
        return hxcore.Quantity(condensing(flow.quality, drop), "W/m^2/K")

    record = hxcore.Correlation(name="own", predicts="condensation", function=for_hxcore)
    result = rated(
        {
            "fluid": "water",
            "pressure": "5 bar",
            "flow": "0.05 kg/s",
            "inlet": "500 K",
            "outlet": "360 K",
        },
        {"fluid": "water", "pressure": "10 bar", "outlet": "60 C"},
        typed_bank(bank),
        method={"condensation": "own", "film": "gnielinski-hairpin", "pressure": "inlet"},
        plugins=[plugin(correlations=[record])],
    )
    expected = reference.integral_area(steam, water, bank, local_u, (wet, dry), tolerance=1e-4)
    assert result["required_area_m2"] == pytest.approx(expected, rel=1e-3)
    zones = result["zones"]
    assert [zone["name"] for zone in zones] == ["desuperheating", "condensing", "subcooling"]
    duties = [steam.enthalpy(500.0) - dry, dry - wet, wet - steam.enthalpy(360.0)]
    assert [zone["duty_W"] for zone in zones] == pytest.approx([0.05 * q for q in duties], rel=1e-4)
    assert sum(zone["area_m2"] for zone in zones) == pytest.approx(result["required_area_m2"])


def test_a_condenser_worked_with_ht_and_fluids():
    import fluids
    import ht
    from CoolProp.CoolProp import PropsSI

    def saturated(name, quality=0):
        return PropsSI(name, "P", 18e5, "Q", quality, "Propane")

    flow, bore, outside = 0.08, BANK.bore, BANK.outside
    wet, dry, viscosity, conductivity = saturated("D"), saturated("D", 1), *map(saturated, "VL")
    latent, capacity, vapour = saturated("H", 1) - saturated("H"), saturated("C"), saturated("V", 1)
    beyond = bore * log(outside / bore) / (2 * 50) + bore / outside / 5000
    drainage = 9.80665 * wet * (wet - dry) * conductivity**3 * latent / (viscosity * bore)

    def area_rate(quality):
        shear = ht.Boyko_Kruzhilin(flow, dry, wet, conductivity, viscosity, capacity, bore, quality)

        def flux(drop):
            return drop * max(shear, 0.555 * (drainage / drop) ** 0.25)

        drop = brentq(lambda drop: drop + flux(drop) * beyond - 20, 1e-3, 20)
        return flow * latent / flux(drop) * outside / bore

    def gradient(quality):
        return fluids.Muller_Steinhagen_Heck(
            flow, quality, wet, dry, viscosity, vapour, bore, 46e-6
        )

    propane = {"fluid": "propane", "pressure": "18 bar", "flow": f"{flow} kg/s"}
    propane |= {"inlet": None, "outlet": None, "inlet_quality": 1, "outlet_quality": 0}
    cool = saturated("T") - 20
    water = {"inlet": f"{cool} K", "outlet": f"{cool + 1e-3} K", "film_coefficient": "5000 W/m2K"}
    method = {"condensation": "gravity-shear", "pressure": "inlet"}
    result = rated(propane, water, typed_bank(BANK), method=method)
    area = quad(area_rate, 0, 1)[0]
    assert result["required_area_m2"] == pytest.approx(area, rel=1e-3)
    friction = quad(lambda x: area_rate(x) * gradient(x), 0, 1)[0] / area * 24 * 12
    assert result["hot"]["friction_loss_Pa"] == pytest.approx(friction, rel=0.01)


GIVEN_STEAM = {
    "density": "900 kg/m3",
    "heat_capacity": "4000 J/kg K",
    "viscosity": "0.2 cP",
    "conductivity": "0.6 W/m K",
    "latent_heat": "2000 kJ/kg",
    "saturation_temperature": "150 °C",
    "vapour": {
        "density": "2.5 kg/m3",
        "heat_capacity": "2000 J/kg K",
        "viscosity": "0.014 cP",
        "conductivity": "0.03 W/m K",
    },
}
ONE_U = {"wall_conductivity": "1e12 W/m K"}


@pytest.mark.parametrize("model", ["integral", "mean"])
def test_zones_of_constant_u_add_up_as_log_means(model):
    result = rated(
        {
            "fluid": GIVEN_STEAM,
            "flow": "0.1 kg/s",
            "inlet": "200 C",
            "outlet": "100 C",
            "film_coefficient": "1000 W/m2K",
        },
        {"flow": "1 kg/s", "outlet": None, "film_coefficient": "1e12 W/m2K"},
        ONE_U,
        method={"model": model},
    )
    # 10, 200 and 20 kW warm 4 kW/K of water from 20 °C to 25, 75 and 77.5 °C.
    zones = [(10e3, 122.5, 75), (200e3, 75, 125), (20e3, 125, 80)]
    areas = [heat * log(a / b) / (a - b) / 1000 for heat, a, b in zones]
    assert [zone["area_m2"] for zone in result["zones"]] == pytest.approx(areas, rel=1e-6)


@pytest.mark.parametrize("model", ["integral", "mean"])
@pytest.mark.parametrize("paths", [{}, {"inner_paths": 4}, {"direction": "cocurrent"}], ids=str)
def test_isothermal_condensing_needs_the_log_mean_area(model, paths):
    steam = {
        "fluid": GIVEN_STEAM,
        "inlet_quality": 1,
        "outlet_quality": 0,
        "film_coefficient": "1000 W/m2K",
    }
    result = rated(
        {**steam, "flow": None, "inlet": None, "outlet": None},
        {"flow": "1 kg/s", "outlet": "70 C", "film_coefficient": "1e12 W/m2K"},
        ONE_U | paths,
        method={"model": model},
    )
    assert result["hot"]["flow_kg_s"] == pytest.approx(0.1)
    assert result["required_area_m2"] == pytest.approx(4000 * log(130 / 80) / 1000, rel=1e-6)


def test_the_profile_is_the_exponential_of_constant_u():
    rating = hxcore.rate(fixed())
    profile = rating.profile
    assert profile.position_m.iloc[[0, -1]].tolist() == pytest.approx([0, 48])
    expected = 60 * (40 / 60) ** (profile.position_m / 48)
    assert (profile.hot_K - profile.cold_K).tolist() == pytest.approx(expected.tolist())
    assert (profile.hot_K > profile.hot_wall_K).all()
    assert (profile.cold_wall_K > profile.cold_K).all()
    assert rating.area.m_as("m^2") == pytest.approx(pi * 1.66 * 0.0254 * 48)
