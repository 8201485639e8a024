"""Worked examples from textbooks. published.md sets the figures side by side."""

from math import log, pi, tanh

import pytest
from builders import plugin, rated, study

import hxcore

KERN = {"model": "mean", "film": "kern", "friction": "kern", "fittings": "kern"}
NO_WALL = {"wall_conductivity": "1e9 W/m K", "leg_length": "20 ft"}
FILM, AREA = "Btu_it/(h*ft^2*delta_degF)", "ft^2"


def within_1_percent(expected):
    return pytest.approx(expected, rel=0.01)


def us_fluid(capacity, viscosity, conductivity, density, **more):
    return {
        "heat_capacity": f"{capacity} Btu/lb F",
        "viscosity": viscosity,
        "conductivity": f"{conductivity} Btu/h ft F",
        "density": density,
        **more,
    }


def us_stream(fluid, flow, inlet, outlet, fouling=0):
    return {
        "fluid": fluid,
        "flow": flow and f"{flow} lb/h",
        "inlet": f"{inlet} F",
        "outlet": f"{outlet} F",
        "fouling": f"{fouling} h ft2 F/Btu",
    }


def test_kern_6_1():
    toluene = us_stream(us_fluid(0.44, "0.41 cP", 0.085, "54.3 lb/ft3"), None, 160, 100, 0.002)
    benzene = us_stream(us_fluid(0.425, "0.50 cP", 0.091, "55 lb/ft3"), 9820, 80, 120)
    pipes = {
        "inner_pipe": "1-1/4 sch 40",
        "outer_pipe": "2 sch 40",
        "inner_stream": "cold",
        **NO_WALL,
    }
    rating = hxcore.rate(study(toluene, benzene, {**pipes, "hairpins": 3}, method=KERN))
    figures = [
        (rating.duty, "Btu_it/h", 166_940),
        (rating.lmtd, "delta_degF", 28.85),
        (rating.cold.film_coefficient, FILM, 349.4),
        (rating.hot.film_coefficient, FILM, 339.4),
        (rating.u_clean, FILM, 156.5),
        (rating.u_fouled, FILM, 119.2),
        (rating.required_area, AREA, 48.54),
        (rating.area, AREA, 52.15),
        (rating.cold.pressure_drop, "psi", 3.22),
        (rating.hot.pressure_drop, "psi", 9.38),
    ]
    for figure, unit, expected in figures:
        assert figure.m_as(unit) == within_1_percent(expected)
    chart = [{"film_coefficient": f"{h} Btu/h ft2 F"} for h in (323, 333)]
    his = hxcore.rate(study(toluene | chart[0], benzene | chart[1], {**pipes, "hairpins": 3}))
    assert his.required_area.m_as(AREA) == within_1_percent(50.5)
    limit = {"max_pressure_drop": "10 psi"}
    series = {**pipes, "inner_paths": 1, "annulus_paths": 1}
    design = hxcore.design(
        study(toluene | limit, benzene | limit, series, method=KERN, search={"min_overdesign": 0})
    )
    assert design.best.exchanger.hairpins == 3


def test_kern_6_1_is_marginal_by_modern_methods():
    named = {"pressure": "3 bar"}
    toluene = us_stream("toluene", None, 160, 100, 0.001) | named
    benzene = us_stream("benzene", 9820, 80, 120, 0.001) | named
    result = rated(
        toluene, benzene, {"leg_length": "20 ft", "hairpins": 3}, method={"model": "mean"}
    )
    assert result["required_area_m2"] / 0.3048**2 == within_1_percent(52.0)
    assert result["hot"]["friction_loss_Pa"] / 6894.757 == within_1_percent(11.9)


@pytest.mark.parametrize("model", ["mean", "integral"])
def test_kern_6_2(model):
    result = rated(
        {"inlet": "300 F", "outlet": "200 F"},
        {"inlet": "190 F", "outlet": "220 F"},
        {"hairpins": 6, "inner_paths": 6},
        method={"model": model},
    )
    assert result["mtd_K"] * 1.8 == pytest.approx(26.704, rel=1e-4)


def kern_6_3(lube=None, crude=None, **exchanger):
    viscosities = ["7.7 cP", "3.0 cP", "1.4 cP"]
    oil = us_fluid(0.62, viscosities, 0.067, "775 kg/m3", temperature=["300 F", "400 F", "500 F"])
    hot = us_stream(oil, 6900, 450, 350, 0.006) | (lube or {})
    cold = us_stream(us_fluid(0.585, "0.83 cP", 0.073, "760 kg/m3"), 72_500, 300, 310) | (
        crude or {}
    )
    pipes = {"inner_pipe": "2 sch 40", "outer_pipe": "3 sch 40", "inner_stream": "cold"}
    paths = {"inner_paths": 2, "annulus_paths": 1}
    return study(
        hot,
        cold,
        {**pipes, **paths, **NO_WALL, **exchanger},
        method=KERN,
        search={"min_overdesign": 0},
    )


def test_kern_6_3_with_his_chart_readings():
    films = ({"film_coefficient": f"{h} Btu/h ft2 F"} for h in (38.3, 298 * 2.375 / 2.067))
    best = hxcore.design(kern_6_3(*films)).best
    assert best.exchanger.hairpins == 8
    assert best.u_fouled.m_as(FILM) == within_1_percent(28.2)
    assert best.mtd.m_as("delta_degF") == within_1_percent(86.8)
    assert best.required_area.m_as(AREA) == within_1_percent(175)


def test_kern_6_3_by_equations_needs_the_same_hairpins():
    assert hxcore.design(kern_6_3()).best.exchanger.hairpins == 8


@pytest.mark.parametrize(("film", "efficiency"), [(16, 0.660), (100, 0.303), (900, 0.102)])
def test_kern_16_1(film, efficiency):
    """Kern's height has no allowance for the tip, so the fin here is shorter by that allowance."""
    height, thickness = 0.75 - 0.035 / 2, 0.035
    conductivity = 2 / (5.24**2 * thickness / 12)
    result = rated(
        {"film_coefficient": f"{film} Btu/h ft2 F"},
        exchanger={
            "outer_pipe": "3-1/2 sch 40",
            "wall_conductivity": f"{conductivity} Btu/h ft F",
            "fins": {"count": 20, "height": f"{height} in", "thickness": f"{thickness} in"},
        },
    )
    fins, bare = 20 * 2 * 0.75, pi * 1.66 - 20 * thickness
    assert result["area_m2"] == pytest.approx((fins + bare) * 0.0254 * 48)
    assert result["bare_area_m2"] == pytest.approx(pi * 1.66 * 0.0254 * 48)
    assert (result["surface_efficiency"] * (fins + bare) - bare) / fins == within_1_percent(
        efficiency
    )


def kern_16_3(gas_oil=None, **exchanger):
    conductivity = (0.25**3 / (0.53 * 2.5 * 2.419)) ** 0.5  # from his k Pr^⅓ = 0.25
    viscosities, temperatures = ["3.5 cP", "2.5 cP", "2.05 cP"], ["184 F", "224 F", "250 F"]
    oil = us_fluid(0.53, viscosities, conductivity, "820 kg/m3", temperature=temperatures)
    water = us_stream("water", None, 80, 120, 0.003) | {"film_coefficient": "795 Btu/h ft2 F"}
    pipes = {
        "inner_pipe": "1-1/2 sch 40",
        "outer_pipe": "3 sch 40",
        "leg_length": "20 ft",
        "inner_stream": "cold",
        "inner_paths": 1,
        "annulus_paths": 1,
        "wall_conductivity": "26 Btu/h ft F",
        "fins": {"count": 24, "height": "0.5 in", "thickness": "0.035 in"},
    }
    finned = {"annulus": "kern-fins"}
    return study(
        us_stream(oil, 18_000, 250, 200, 0.002) | (gas_oil or {}),
        water,
        pipes | exchanger,
        method={"model": "mean", "film": finned, "friction": finned, "fittings": "none"},
        search={"min_overdesign": 0},
    )


def kern_16_3_length(film):
    """Feet of pipe for a film on the fins, in inches, feet and Btu throughout."""
    height = 0.5 + 0.035 / 2
    reach = (2 * film / (26 * 0.035 / 12)) ** 0.5 * height / 12
    effective = (pi * 1.9 - 24 * 0.035 + 24 * 2 * height * tanh(reach) / reach) / 12
    per_foot = (
        (1 / film + 0.002) / effective
        + log(1.9 / 1.61) / (2 * pi * 26)
        + (1 / 795 + 0.003) / (pi * 1.61 / 12)
    )
    return 18_000 * 0.53 * 50 * per_foot * log(130 / 120) / 10


def test_kern_16_3_with_his_chart_reading():
    film = 18.4 * 0.25 / 0.0473 * (2.5 / 3.5) ** 0.14
    best = hxcore.design(kern_16_3({"film_coefficient": f"{film} Btu/h ft2 F"})).best
    assert best.exchanger.hairpins == 2
    length = (80 * best.required_area / best.area).m_as("")
    assert length == pytest.approx(kern_16_3_length(film), rel=1e-4)
    # Kern leaves the fins' tips out of the heated perimeter.
    with_tips = pi * 1.9 + 24 * 2 * 0.5
    diameter = best.hot.heated_diameter * with_tips / (with_tips - 24 * 0.035)
    assert diameter.m_as("ft") == within_1_percent(0.0473)
    reynolds = best.hot.reynolds * diameter / best.hot.hydraulic_diameter
    assert reynolds.m_as("") == within_1_percent(4903)


def test_kern_16_3_by_the_fit_needs_a_third_hairpin():
    """The fit gives jH 13.2 where Kern reads 18.4, and his two hairpins fall 6 % short."""
    rating = hxcore.rate(kern_16_3(hairpins=2))
    film = 13.2 * 0.25 / 0.0473 * (2.5 / 3.5) ** 0.14
    assert rating.hot.film_coefficient.m_as(FILM) == pytest.approx(film, rel=0.02)
    length = (80 * rating.required_area / rating.area).m_as("")
    assert length == within_1_percent(kern_16_3_length(film))
    assert hxcore.design(kern_16_3()).best.exchanger.hairpins == 3


def si_fluid(capacity, viscosity, conductivity, density):
    return {
        "heat_capacity": f"{capacity} J/kg K",
        "viscosity": f"{viscosity} Pa s",
        "conductivity": f"{conductivity} W/m K",
        "density": f"{density} kg/m3",
    }


def pipe(outside, wall):
    return {"outer_diameter": f"{outside} mm", "wall": f"{wall} mm"}


def test_incropera_11_1():
    oil = {
        "fluid": si_fluid(2131, 0.0325, 0.138, 850),
        "flow": "0.1 kg/s",
        "film_coefficient": "38.8 W/m2K",
    }
    water = {
        "fluid": si_fluid(4178, 725e-6, 0.625, 995),
        "flow": "0.2 kg/s",
        "inlet": "30 C",
        "outlet": None,
    }
    thin = {"inner_pipe": pipe(25.0002, 0.0001), "outer_pipe": pipe(49, 2)}
    result = rated(oil, water, thin, method={"film": "dittus-boelter"})
    assert result["duty_W"] == within_1_percent(8524)
    assert result["cold"]["outlet_K"] - 273.15 == pytest.approx(40.2, abs=0.05)
    assert result["lmtd_K"] == within_1_percent(43.2)
    assert result["cold"]["film_coefficient_W_m2K"] == within_1_percent(2250)
    assert result["u_fouled_W_m2K"] == within_1_percent(38.1)
    assert result["required_area_m2"] == within_1_percent(5.18)


def test_incropera_11_1_by_gnielinski():
    """Unbent, the book's 66 m is nearly fully developed. Bends every 6 m renew the entry."""
    oil = {"fluid": si_fluid(2131, 0.0325, 0.138, 850), "flow": "0.1 kg/s"}
    thin = {"inner_pipe": pipe(25.0002, 0.0001), "outer_pipe": pipe(49, 2)}
    ratio, peclet = 25 / 45, 4 * 0.1 * 2131 / (pi * 0.07 * 0.138)
    for leg in 66, 6:
        entry = (1.615 * (1 + 0.14 / ratio**0.5)) ** 3 * peclet * 0.02 / leg
        nusselt = ((3.66 + 1.2 * ratio**-0.8) ** 3 + entry) ** (1 / 3)
        result = rated(
            oil, exchanger=thin | {"leg_length": f"{leg} m"}, method={"film": "gnielinski"}
        )
        assert result["hot"]["film_coefficient_W_m2K"] == within_1_percent(nusselt * 0.138 / 0.02)


def test_cengel_11_2():
    result = rated(
        {"film_coefficient": "1200 W/m2K", "fouling": "0.0001 m2K/W"},
        {"film_coefficient": "800 W/m2K", "fouling": "0.0004 m2K/W"},
        {"inner_pipe": pipe(19, 2), "outer_pipe": pipe(36, 2), "wall_conductivity": "15.1 W/mK"},
    )
    assert result["u_fouled_inside_W_m2K"] == within_1_percent(399)
    assert result["u_fouled_W_m2K"] == within_1_percent(315)
    # The book's resistances for a metre, in K/W.
    shares = [r / 0.0532 for r in (0.01396, 0.00168, 0.0025, 0.00849, 0.02654)]
    assert [layer["share"] for layer in result["resistances"]] == within_1_percent(shares)
    assert result["controlling_resistance"] == "cold film"


def test_ray_and_das_caustic_cooler():
    def book(flow):
        return (
            0.027
            * flow.reynolds**0.8
            * flow.prandtl**0.33
            * flow.conductivity
            / flow.hydraulic_diameter
        )

    caustic = {
        "fluid": si_fluid(3983.2, 5.8e-4, 0.688, 1055),
        "flow": "2000 kg/h",
        "inlet": "80 C",
        "outlet": "40 C",
    }
    water = {"fluid": si_fluid(4185, 6.65e-4, 0.6541, 1000), "inlet": "33 C", "outlet": "45 C"}
    pipes = {"inner_pipe": pipe(42.1, 3.56), "outer_pipe": pipe(60.3, 3.91)}
    own = plugin(correlations=[hxcore.Correlation(name="book", predicts="film", function=book)])
    for film, tolerance in ("sieder-tate", 0.01), ("book", 0.001):
        result = rated(caustic, water, pipes, method={"film": film}, plugins=[own])
        nusselt = result["cold"]["film_coefficient_W_m2K"] * 0.03498 / 0.6541
        assert nusselt == pytest.approx(423.1, rel=tolerance)
    assert result["duty_W"] == within_1_percent(88_515)
    assert result["lmtd_K"] == within_1_percent(17.397)
    assert result["cold"]["flow_kg_s"] == within_1_percent(1.7625)
    assert result["cold"]["reynolds"] == within_1_percent(96_497)
    assert result["hot"]["reynolds"] == within_1_percent(12_895)


def test_a_bundle_has_the_perimeters_of_all_its_tubes():
    bundle = {"inner_pipe": pipe(19, 2), "outer_pipe": pipe(110, 5), "tubes": 7}
    rating = hxcore.rate(
        study(exchanger={**bundle, "leg_length": "6 m", "hairpins": 1, "inner_stream": "cold"})
    )
    assert rating.area.m_as("m^2") == pytest.approx(7 * pi * 0.019 * 12)
    assert rating.cold.velocity.m_as("m/s") == pytest.approx(1e-3 / (7 * pi / 4 * 0.015**2))
    assert rating.hot.hydraulic_diameter.m_as("mm") == pytest.approx(
        (100**2 - 7 * 19**2) / (100 + 7 * 19)
    )


def by_book(nusselt, diameter="hydraulic_diameter"):
    """A plugin whose film is `nusselt(Re, Pr, heating)`, on the given diameter."""

    def film(flow):
        length = getattr(flow, diameter)
        reynolds = (flow.mass_flux * length / flow.viscosity).m_as("")
        return nusselt(reynolds, flow.prandtl, flow.heating) * flow.conductivity / length

    return [plugin(correlations=[hxcore.Correlation(name="book", predicts="film", function=film)])]


def dittus_boelter(reynolds, prandtl, heating):
    return 0.023 * reynolds**0.8 * prandtl ** (0.4 if heating else 0.3)


def exponents_swapped(reynolds, prandtl, heating):
    return dittus_boelter(reynolds, prandtl, not heating)


def straight(bore, outside, shell, length, inside, wall="1e9 W/m K"):
    """Diameters in mm."""
    return {
        "inner_pipe": pipe(outside, (outside - bore) / 2),
        "outer_pipe": pipe(shell + 6, 3),
        "legs": 1,
        "hairpins": 1,
        "leg_length": length,
        "inner_stream": inside,
        "wall_conductivity": wall,
    }


def si_stream(properties, flow, inlet, outlet, **more):
    ends = {"inlet": f"{inlet} K", "outlet": outlet and f"{outlet} K"}
    return {"fluid": si_fluid(*properties), "flow": flow and f"{flow} kg/h", **ends, **more}


BOOK = {"model": "mean", "film": "book"}
#: Each is the hot stream, the cold one and the exchanger.
DUTTA_8_1 = (
    si_stream((1880, 3.7e-4, 0.154, 860), 1000, 348.15, 323.15),
    si_stream((4187, 8e-4, 0.623, 1000), None, 303.15, 313.15),
    straight(21, 25.4, 41, "15 m", "cold", "74.5 W/m K"),
)
GAVHANE_5_3 = (
    si_stream((2680, 3.4e-3, 0.248, 1080), 5500, 358, 341),
    si_stream((1800, 4.4e-4, 0.146, 840), None, 303, 335),
    straight(37, 43, 64, "37 m", "hot", "46.52 W/m K"),
)
THEODORE_15_8 = (
    us_stream(us_fluid(1, "2.16e-4 lb/ft s", 0.390, "60.13 lb/ft3"), 4000, 200, 0)
    | {"outlet": None},
    us_stream(us_fluid(0.415, "3.7e-4 lb/ft s", 0.092, "54.8 lb/ft3"), 2500, 60, 120),
    straight(52.50, 60.33, 102.26, "31.4 ft", "cold", "26 Btu/h ft F"),
)
JANNA_9_3 = (
    us_stream(us_fluid(0.9994, "0.514e-5 ft2/s", 0.376, "985 kg/m3"), 5000, 195, 0)
    | {"outlet": None},
    us_stream(us_fluid(0.612, "5.11e-5 ft2/s", 0.150, "1087 kg/m3"), 12_000, 85, 0)
    | {"outlet": None},
    straight(32.80, 34.925, 51.02, "20 ft", "hot"),
)
JANNA_9_4 = (
    si_stream((1013, 21.67e-6 * 1.0732, 0.03352, 1.0732), 90, 600, None, fouling="0.0024 m2 K/W"),
    si_stream((1007, 18.2e-6 * 1.088, 0.02814, 1.088), 100, 293, 353),
    straight(73.84, 79.38, 98, "2 m", "cold"),
)


def length_needed(rating):
    return rating.exchanger.leg_length * rating.required_area / rating.area


def films(rating, unit="W/(m^2*K)"):
    """Inside, then in the annulus."""
    streams = sorted((rating.hot, rating.cold), key=lambda stream: stream.channel != "tube")
    return [stream.film_coefficient.m_as(unit) for stream in streams]


def test_dutta_8_1():
    rating = hxcore.rate(study(*DUTTA_8_1, method=BOOK), by_book(exponents_swapped))
    assert films(rating) == within_1_percent([3560, 880.3])
    assert rating.u_clean.magnitude == within_1_percent(663.1)
    assert rating.u_clean_inside.magnitude == within_1_percent(802.0)
    assert rating.allowable_fouling.magnitude == within_1_percent(0.000949)


def test_gavhane_5_3():
    rating = hxcore.rate(
        study(*GAVHANE_5_3, method=BOOK), by_book(dittus_boelter, "heated_diameter")
    )
    assert films(rating) == within_1_percent([1021, 1071])
    assert length_needed(rating).m_as("m") == within_1_percent(36.9)


def test_theodore_15_8():
    """He takes the benzene's Re as 13,000 in the Stanton number, though it is 13,870."""

    def colburn(reynolds, prandtl, heating):
        return 0.023 * (13_000 if heating else reynolds) ** -0.2 * reynolds * prandtl**0.333

    rating = hxcore.rate(study(*THEODORE_15_8, method=BOOK), by_book(colburn))
    assert films(rating, FILM) == within_1_percent([46.6, 153.2])
    assert length_needed(rating).m_as("ft") == within_1_percent(31.4)


def test_janna_9_3():
    rating = hxcore.simulate(
        study(*JANNA_9_3, method=BOOK), by_book(dittus_boelter, "heated_diameter")
    )
    assert films(rating, FILM) == within_1_percent([664, 214])
    outlets = [stream.outlet.m_as("degF") for stream in (rating.hot, rating.cold)]
    assert outlets == pytest.approx([173.9, 99.4], abs=0.2)


def test_janna_9_4():
    rating = hxcore.rate(
        study(*JANNA_9_4, method=BOOK), by_book(exponents_swapped, "heated_diameter")
    )
    assert films(rating) == within_1_percent([25.3, 39.4])
    assert rating.u_fouled.magnitude == within_1_percent(14.24)
    assert length_needed(rating).m_as("m") == within_1_percent(1.94)


def kern_16_2(film=None):
    """Steam inside, as a stream so large that it stays at 302 °F. His U leaves out the wall."""
    oil = us_fluid(0.523, "1.94 lb/ft h", 0.079, "800 kg/m3")
    steam = us_stream(oil, 2e7, 302, 0) | {"outlet": None, "film_coefficient": "3000 Btu/h ft2 F"}
    bore = 0.277 / pi * 304.8
    pipes = straight(bore, 31.75, 77.93, "20 ft", "hot", f"{2 / (5.24**2 * 0.035 / 12)} Btu/h ft F")
    pipes["fins"] = {"count": 20, "height": "0.7325 in", "thickness": "0.035 in"}
    return steam, us_stream(oil, 15_200, 151, 185) | {"film_coefficient": film}, pipes


def test_kern_16_2():
    """His 120 on the fins is 418 on the inside area."""
    rating = hxcore.rate(study(*kern_16_2("120 Btu/h ft2 F"), method={"model": "mean"}))
    assert rating.duty.m_as("Btu_it/h") == within_1_percent(270_290)
    assert rating.lmtd.m_as("delta_degF") == within_1_percent(133.3)
    on_inside = 120 * rating.surface_efficiency * rating.area / rating.inside_area
    assert float(on_inside) == within_1_percent(418)


def geankoplis_4_5_2():
    """Water at 65.6 °C, whose viscosity falls to the book's at its wall, 80 °C."""
    water = si_fluid(2.72 * 0.663 / 4.32e-4, 0, 0.663, 980)
    water |= {"temperature": ["65.6 °C", "80 °C"], "viscosity": ["4.32e-4 Pa s", "3.56e-4 Pa s"]}
    flow = 980 * 2.44 * pi / 4 * 0.0266**2
    steam = {
        "flow": "100 kg/s",
        "inlet": "107.8 °C",
        "outlet": None,
        "film_coefficient": "10500 W/m2K",
    }
    cold = {"fluid": water, "flow": f"{flow} kg/s", "inlet": "65.6 °C", "outlet": "65.61 °C"}
    return steam, cold, straight(26.6, 33.4, 60, "0.305 m", "cold", "45 W/m K")


def test_geankoplis_4_5_2():
    rating = hxcore.rate(study(*geankoplis_4_5_2(), method={"film": "sieder-tate"}))
    assert rating.cold.film_coefficient.magnitude == within_1_percent(13_150)
    assert rating.u_clean_inside.magnitude == within_1_percent(4569)
