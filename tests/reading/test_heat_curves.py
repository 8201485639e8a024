"""Heat curves as simulators export them. Each holds the same naphtha: 360 kJ/kg in all."""

import pytest
from builders import fixed, rated
from typer.testing import CliRunner

import hxcore
from hxcore.cli import app

#: °C, kJ/kg, quality, then the liquid's and the vapour's kg/m³, kJ/kg K, cP and W/m K.
ROWS = [
    (130, 520, 0.60, 600, 2.62, 0.17, 0.095, 8.1, 2.10, 0.0089, 0.023),
    (120, 425, 0.38, 607, 2.57, 0.18, 0.098, 8.0, 2.06, 0.0087, 0.022),
    (110, 338, 0.17, 613, 2.52, 0.19, 0.101, 7.9, 2.01, 0.0085, 0.021),
    (100, 255, 0, 619, 2.47, 0.20, 0.104, 7.8, 1.97, 0.0083, 0.020),
    (80, 206.5, 0, 639, 2.37, 0.23, 0.110, None, None, None, None),
    (60, 160, 0, 658, 2.28, 0.27, 0.116, None, None, None, None),
]
UNITS = ("kg/m3", "kJ/kg K", "cP", "W/m K")
PLAIN = ["temperature [°C]", "enthalpy [kJ/kg]", "vapour mass fraction"] + [
    f"{phase} {name} [{unit}]"
    for phase in ("liquid", "vapour")
    for name, unit in zip(
        ("density", "heat capacity", "viscosity", "conductivity"), UNITS, strict=True
    )
]
HOT = {"flow": "0.5 kg/s", "inlet": "130 °C", "outlet": "60 °C", "pressure": "3 bar"}


def table(headers, rows=ROWS, blank="", mark=","):
    cells = [[blank if cell is None else str(cell) for cell in row] for row in rows]
    return "\n".join(mark.join(row) for row in [*headers, *cells])


def replaced(place, function, rows=ROWS):
    return [(*row[:place], function(row), *row[place + 1 :]) for row in rows]


def by_moles(row):
    return row[2] / 80 / (row[2] / 80 + (1 - row[2]) / 100)


HYSYS = table(
    [
        ["Temperature", "Heat Flow", "Vap. Mass Frac."]
        + [f"{phase} {name}" for phase in ("Light Liq.", "Vapour")
           for name in ("Mass Density", "Mass Specific Heat", "Viscosity", "Thermal Cond.")]
        + ["Vap. Frac.", "Pressure", "Mass Flow"],
        ["(C)", "(kJ/h)", "", *["(kg/m3)", "(kJ/kg-C)", "(cP)", "(W/m-K)"] * 2,
         "", "(kPa)", "(kg/h)"],
    ],
    [(*row, by_moles(row), 300, 1000) for row in replaced(1, lambda row: 1000 * (row[1] - 160))],
    "<empty>",
    "\t",
)  # fmt: skip
ASPEN = table(
    [
        ["Temperature", "HMX", "MASSVFRA"]
        + [f"{name} {phase}" for phase in ("LIQUID", "VAPOR")
           for name in ("RHOMX", "CPMX", "MUMX", "KMX")],
        ["C", "kJ/kg", "", *["kg/cum", "kJ/kg-K", "cP", "Watt/m-K"] * 2],
    ],
    replaced(1, lambda row: row[1] - 2500),
)  # fmt: skip
DWSIM = table(
    [
        ["Temperature (C)", "Mixture Specific Enthalpy (kJ/kg)", "Vapor Phase Molar Fraction"]
        + [f"{phase} Phase {name}" for phase in ("Overall Liquid", "Vapor")
           for name in ("Density (kg/m3)", "Heat Capacity Cp (kJ/[kg.K])", "Viscosity (cP)",
                        "Thermal Conductivity (W/[m.K])")]
        + ["Liquid Phase Molecular Weight (kg/kmol)", "Vapor Phase Molecular Weight (kg/kmol)"]
    ],
    [(*row, 100, 80) for row in replaced(2, by_moles)][::-1],
    "0",
    ";",
)  # fmt: skip
DUTIES = table(
    [[PLAIN[0], "Heat duty [kW]", *PLAIN[2:]]], replaced(1, lambda row: 0.5 * (520 - row[1]))
)


@pytest.fixture
def rate(tmp_path):
    def run(text, hot=None, **keys):
        (tmp_path / "curve.csv").write_text(text, encoding="utf-8")
        fluid = {"fluid": {"file": str(tmp_path / "curve.csv"), **keys}}
        return rated(HOT | fluid | (hot or {}), method={"pressure": "inlet"})

    return run


@pytest.mark.parametrize(
    "text", [HYSYS, ASPEN, DWSIM, DUTIES], ids=["hysys", "aspen", "dwsim", "duties"]
)
def test_each_export_gives_the_same_exchanger(rate, text):
    found, plain = rate(text), rate(table([PLAIN]))
    assert found["duty_W"] == pytest.approx(0.5 * 360e3, rel=1e-5)
    assert found["hot"]["inlet_state"]["quality"] == pytest.approx(0.6)
    assert found["required_area_m2"] == pytest.approx(plain["required_area_m2"], rel=1e-6)


def test_an_end_may_be_a_quality_and_a_subcooled_stream_has_one_phase(rate):
    found = rate(
        table([PLAIN]), {"inlet": None, "inlet_quality": 0.38, "outlet": None, "outlet_quality": 0}
    )
    assert found["duty_W"] == pytest.approx(0.5 * 170e3, rel=1e-5)
    assert rate(table([PLAIN]), {"inlet": "80 °C"})["duty_W"] == pytest.approx(
        0.5 * 46.5e3, rel=1e-5
    )


def test_duties_hold_for_their_own_flow(rate, tmp_path):
    assert rate(DUTIES, {"flow": "0.25 kg/s"}, flow="0.5 kg/s")["duty_W"] == pytest.approx(
        90e3, rel=1e-5
    )
    with pytest.raises(hxcore.InputError, match="give the `flow`"):
        rate(DUTIES, {"flow": "0.25 kg/s"})
    hot = HOT | {"fluid": {"file": str(tmp_path / "curve.csv")}}
    study = fixed(hot, case=[{"name": "low", "hot": {"flow": "0.45 kg/s"}}])
    assert hxcore.rate(study).cases[-1].duty.m_as("kW") == pytest.approx(162, rel=1e-5)


def test_a_pure_fluids_plateau_is_a_curve_too(rate):
    rows = [(100, 555, 1, *ROWS[3][3:]), *ROWS[3:]]
    found = rate(table([PLAIN], rows), {"inlet": None, "inlet_quality": 1})
    assert found["duty_W"] == pytest.approx(0.5 * 395e3, rel=1e-5)
    with pytest.raises(hxcore.InputError, match="does not tell the phase"):
        rate(table([PLAIN], rows), {"inlet": "100 °C"})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            table([PLAIN], replaced(1, lambda row: -row[1])),
            "enthalpy falls as the temperature rises",
        ),
        (
            table([PLAIN], replaced(1, lambda row: 300 if row[0] == 120 else row[1])),
            "from 110 °C to 120 °C",
        ),
        (table([PLAIN], replaced(1, lambda row: 1000 * row[1])), "times the heat"),
        (table([PLAIN], replaced(2, lambda row: 100 * row[2])), "the % sign"),
        (table([PLAIN], replaced(2, lambda row: 1 - row[2])), "not the liquid's"),
        (
            table([PLAIN], replaced(9, lambda row: None if row[0] == 120 else row[9])),
            "no vapour viscosity at 120",
        ),
        (
            table([PLAIN[:7]], [row[:7] for row in ROWS]),
            "heat curve.*no column for the vapour's density",
        ),
        (table([[*PLAIN[:2], "vapour mole fraction", *PLAIN[3:]]]), "by moles"),
        (table([PLAIN], ROWS[1:]), "beyond the data"),
    ],
    ids=range(9),
)
def test_a_curve_that_cannot_be_is_refused(rate, text, message):
    with pytest.raises(hxcore.InputError, match=message):
        rate(text)


def test_check_and_a_plugin_read_one_too(tmp_path):
    (path := tmp_path / "curve.csv").write_text(ASPEN, encoding="utf-8")
    output = CliRunner().invoke(app, ["check", str(path)]).output
    assert "heat curve" in output.lower()
    assert "100 °C" in output
    assert hxcore.FluidProvider.from_file(path).heat_curve("curve", None).quality.max() == 0.6
