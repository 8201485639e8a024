"""Expected values are from quantities.tsv, or from the conversion factors of NIST SP 811."""

import csv
import math
from contextlib import suppress
from pathlib import Path

import numpy as np
import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hxcore import InputError, Quantity
from hxcore.reading import kinds
from hxcore.reading.quantities import read_quantity

FIELDS = {
    "inlet": kinds.TEMPERATURE,
    "max_pressure_drop": kinds.PRESSURE_DIFFERENCE,
    "leg_length": kinds.LENGTH,
    "outer_diameter": kinds.LENGTH,
    "duty": kinds.POWER,
}
with Path(__file__).with_name("quantities.tsv").open(encoding="utf-8") as file:
    SAMPLES = [row[:3] for row in csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE)][1:]


@pytest.mark.parametrize(("field", "typed", "expected"), SAMPLES)
def test_samples(field, typed, expected):
    kind = FIELDS.get(field) or getattr(kinds, field.upper())
    if expected == "refuse":
        with pytest.raises(InputError):
            read_quantity(typed, kind)
        return
    value = read_quantity(typed, kind)
    if not value.check(Quantity(1, kind.unit).dimensionality):
        value = value * Quantity(1000, "kg/m^3")
    assert value.m_as(kind.unit) == pytest.approx(float(expected), rel=1e-5)


@pytest.mark.parametrize(
    ("kind", "typed", "expected", "unit"),
    [
        (kinds.TEMPERATURE, "−40 ℉", 233.15, "K"),
        (kinds.TEMPERATURE, "80\u00a0deg. C", 353.15, "K"),
        (kinds.TEMPERATURE, "80 degrees Celsius", 353.15, "K"),
        (kinds.TEMPERATURE, "0 oC", 273.15, "K"),
        (kinds.TEMPERATURE, "540 °R", 300, "K"),
        (kinds.TEMPERATURE_DIFFERENCE, "72 °F", 40, "K"),
        (kinds.PRESSURE, "-0.5 barg", 51_325, "Pa"),
        (kinds.PRESSURE, "0 psig", 101_325, "Pa"),
        (kinds.PRESSURE, "200 kPa (g)", 301_325, "Pa"),
        (kinds.PRESSURE, "2 kgf/cm² abs", 196_133, "Pa"),
        (kinds.PRESSURE, "2 ata", 196_133, "Pa"),
        (kinds.PRESSURE, "760 mm Hg", 101_325, "Pa"),
        (kinds.PRESSURE, "1 mWC g", 111_131.65, "Pa"),
        (kinds.PRESSURE_DIFFERENCE, "10 in H₂O", 2490.889, "Pa"),
        (kinds.PRESSURE_DIFFERENCE, "1 lb/sq in", 6894.757, "Pa"),
        (kinds.FLOW, "3600 Nm³/h", 1 / 0.022413970, "mol/s"),
        (kinds.FLOW, "379.484 scfm", 453.59237 / 60, "mol/s"),
        (kinds.FLOW, "1.500,5 kg/s", 1500.5, "kg/s"),
        (kinds.FLOW, "1,50,000 kg/s", 150_000, "kg/s"),
        (kinds.FLOW, "0,820 kg/s", 0.82, "kg/s"),
        (kinds.FLOW, "1'500 kg per second", 1500, "kg/s"),
        (kinds.FLOW, "60 imp gal/min", 4.54609e-3, "m^3/s"),
        (kinds.FLOW, "60 LPM", 1e-3, "m^3/s"),
        (kinds.FLOW, "3.6 short tons/h", 0.9071847, "kg/s"),
        (kinds.POWER, "1 mw", 1e6, "W"),
        (kinds.POWER, "1 TR", 3516.853, "W"),
        (kinds.LENGTH, "19'-6 1/2\"", 5.9563, "m"),
        (kinds.LENGTH, "46 µm", 46e-6, "m"),
        (kinds.LENGTH, "¾″", 0.01905, "m"),
        (kinds.AREA, "10 sq ft", 0.9290304, "m^2"),
        (kinds.AREA, "2 m^2", 2, "m^2"),
        (kinds.TIME, "8000 hrs", 2.88e7, "s"),
        (kinds.VELOCITY, "3 ft/sec", 0.9144, "m/s"),
        (kinds.VELOCITY, "2 ms⁻¹", 2, "m/s"),
        (kinds.HEAT_CAPACITY, "4.18 kJ kg⁻¹ K⁻¹", 4180, "J/(kg*K)"),
        (kinds.HEAT_CAPACITY, "1 kcal/kg°C", 4186.8, "J/(kg*K)"),
        (kinds.HEAT_CAPACITY, "4.18 KJ/KGK", 4180, "J/(kg*K)"),
        (kinds.VISCOSITY, "1 kg/(m*s)", 1, "Pa*s"),
        (kinds.HEAT_CAPACITY, "1 Btu/lbF", 4186.8, "J/(kg*K)"),
        (kinds.STRESS, "117 MN/m2", 117e6, "Pa"),
        (kinds.SURFACE_TENSION, "72 mN/m", 0.072, "N/m"),
        (kinds.VISCOSITY, "18 uPas", 18e-6, "Pa*s"),
        (kinds.VISCOSITY, "1 kg/ms", 1, "Pa*s"),
        (kinds.VISCOSITY, "18 μPa·s", 18e-6, "Pa*s"),
        (kinds.VISCOSITY, "1 Ns/m2", 1, "Pa*s"),
        (kinds.VISCOSITY, "32 mm²/s", 32e-6, "m^2/s"),
        (kinds.CONDUCTIVITY, "26 mW/m/K", 0.026, "W/(m*K)"),
        (kinds.CONDUCTIVITY, "1 Btu/(hr)(ft2)(°F/ft)", 1.730735, "W/(m*K)"),
        (kinds.CONDUCTIVITY, "1 Btu in/h ft2 F", 0.1442279, "W/(m*K)"),
        (kinds.FILM_COEFFICIENT, "5 W/(m²·K)", 5, "W/(m^2*K)"),
        (kinds.FILM_COEFFICIENT, "1 BTU/HR-FT2-F", 5.678263, "W/(m^2*K)"),
        (kinds.FILM_COEFFICIENT, "1 kcal/m2h°C", 1.163, "W/(m^2*K)"),
        (kinds.FOULING, "2×10⁻⁴ m²·K/W", 2e-4, "m^2*K/W"),
        (kinds.FOULING, "0.2 m2K/kW", 2e-4, "m^2*K/W"),
        (kinds.FOULING, "2e-4 kelvin * meter ** 2 / watt", 2e-4, "m^2*K/W"),
        (kinds.LATENT_HEAT, "1 Btu/lb", 2326, "J/kg"),
        (kinds.SURFACE_TENSION, "72 dyn/cm", 0.072, "N/m"),
        (kinds.MOLAR_MASS, "18 lb/lb-mol", 0.018, "kg/mol"),
        (kinds.ENERGY, "1 kWh", 3.6e6, "J"),
        (kinds.ENERGY, "1 MWh", 3.6e9, "J"),
        (kinds.FRACTION, "10 %", 0.1, ""),
        (kinds.FRACTION, 0.1, 0.1, ""),
    ],
)
def test_other_spellings(kind, typed, expected, unit):
    value = read_quantity(typed, kind)
    assert value.units == pint.Unit(unit)
    assert value.magnitude == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("kind", kinds.KINDS, ids=lambda kind: kind.name)
def test_every_unit_that_is_offered_or_returned_reads(kind):
    for unit in (*kind.usual, kind.unit, *kind.other_units):
        read_quantity(f"0.5 {unit}", kind)


@pytest.mark.parametrize(
    ("kind", "typed", "says"),
    [
        (kinds.FLOW, "9,820 kg/h", "9820 or 9.820"),
        (kinds.FLOW, "3.6 ton/h", "1 kg/s .metric.*0.907185 kg/s .short"),
        (kinds.FLOW, "100 Sm3/h", "15 °C.*20 °C"),
        (kinds.FLOW, "5 kW", "a power, where a flow belongs"),
        (kinds.FLOW, "5 mm2/s", "a viscosity"),
        (kinds.FLOW, "1,2,3 kg/s", "number"),
        (kinds.FLOW, "1e999 kg/s", "finite"),
        (kinds.AREA, "5 mm", "a length"),
        (kinds.POWER, "200 MBtu/h", "thousand.*million"),
        (kinds.POWER, "2 mW", "milli.*mega"),
        (kinds.PRESSURE, "500 mmWC", "gauge.*absolute"),
        (kinds.PRESSURE, "5 psid", "difference"),
        (kinds.PRESSURE, "-2 barg", "vacuum"),
        (kinds.TEMPERATURE, 0, "no unit.*°C"),
        (kinds.TEMPERATURE, "20-25 °C", "not a known unit"),
        (kinds.TEMPERATURE, "80°", "not a known unit"),
        (kinds.LENGTH, "11/4 in", "proper fraction"),
        (kinds.LENGTH, "10² m", "number"),
        (kinds.LENGTH, True, "not a length"),
        (kinds.FOULING, "0 W/m2K", "finite"),
        (kinds.FRACTION, 10, "10 % or 1000 %"),
        (kinds.LENGTH, Quantity(np.ones(2), "m"), "single number"),
        (kinds.LENGTH, Quantity(1, "kg"), "not a length"),
        (kinds.TEMPERATURE, Quantity(80, "delta_degC"), "a difference"),
        (kinds.TEMPERATURE_DIFFERENCE, Quantity(10, "degC"), "not a difference"),
    ],
)
def test_refusals_name_the_cause(kind, typed, says):
    with pytest.raises(InputError, match=says):
        read_quantity(typed, kind)


def test_zero_and_negative_only_where_allowed():
    assert read_quantity(0, kinds.FOULING, allow_zero=True).magnitude == 0
    assert read_quantity("-5 %", kinds.FRACTION, allow_negative=True).magnitude == -0.05
    with pytest.raises(InputError, match="zero or more"):
        read_quantity("-1 mm", kinds.LENGTH, allow_zero=True)


def test_a_quantity_of_another_registry_joins_ours():
    other = pint.UnitRegistry()
    value = read_quantity(other.Quantity(176, "degF"), kinds.TEMPERATURE)
    assert (value - Quantity(353.15, "K")).magnitude == pytest.approx(0, abs=1e-9)
    assert read_quantity(other("5 kW/m^2/K"), kinds.FOULING).magnitude == pytest.approx(2e-4)


PIECES = [*"0123456789.,-+/()^*e '\"°²¼%", "kg", "m", "ton", "K", "bar", "g", "**", "10", "ft", "W"]


@settings(max_examples=600, derandomize=True, deadline=None, database=None)
@given(
    st.text(max_size=200) | st.lists(st.sampled_from(PIECES), max_size=40).map("".join),
    st.sampled_from(["", "5 "]),
    st.sampled_from(kinds.KINDS),
)
def test_any_text_is_read_or_refused(text, start, kind):
    with suppress(InputError):
        assert 0 < read_quantity(start + text, kind).magnitude < math.inf


def test_text_is_never_evaluated(tmp_path):
    witness = tmp_path / "ran"
    for text in (f"open({str(witness)!r}, 'w')", "2*3 m", "1+1 m", "5 m" + "(" * 10**6):
        with pytest.raises(InputError):
            read_quantity(text, kinds.LENGTH)
    assert not witness.exists()
