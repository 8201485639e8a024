"""A column that changes the meaning of the others is applied, or refused, or named."""

import csv
import json
import shutil
from pathlib import Path

import pytest
import xlsxwriter
from typer.testing import CliRunner

import hxcore
from hxcore.cli import app
from hxcore.errors import InputError
from hxcore.reading import kinds
from hxcore.reading.fluid_table import read_fluid_table
from hxcore.reading.fouling_table import read_fouling_table
from hxcore.reading.heat_curve_table import read_fluid_file
from hxcore.reading.quantities import read_si
from hxcore.study.sweep import read_sweep

FIELD = Path(__file__).parent / "field"
PROPERTIES = "density [kg/m3],cp [kJ/kg K],viscosity [cP],k [W/m K]"


@pytest.fixture
def run(tmp_path, monkeypatch):
    shutil.copytree(FIELD, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)

    def run(command, status=0):
        done = CliRunner().invoke(app, command.split())
        assert done.exit_code == status, done.output
        return json.loads(done.stdout) if "--json" in command else " ".join(done.output.split())

    return run


def lines(name):
    return (FIELD / name).read_text(encoding="utf-8").splitlines()


def edit(name, old, new):
    text = Path(name).read_text(encoding="utf-8")
    assert old in text
    Path(name).write_text(text.replace(old, new), encoding="utf-8")


def with_column(name, header, cells):
    return "\n".join(map(",".join, zip(lines(name), [header, *cells], strict=True)))


@pytest.mark.parametrize(
    ("command", "says"),
    [
        ("rate gas-at-30bar.toml", ["is for 3000 kPa", "at 500 kPa"]),
        ("rate own-temperatures.toml", ["temperature columns differ"]),
        ("check curve-two-pressures.csv", ["several pressures, 9 and 10 bar"]),
        ("fit rig.toml both-directions.csv --fouling", ["two directions"]),
        ("sweep cooler.toml exchanger-list.csv", ["'hot.fluid'"]),
        ("check curve-sideways.csv", ["down the side"]),
        ("rate metric-pipe.toml", ['{ outer_diameter = "42.4 mm", wall = "3.2 mm" }']),
    ],
)
def test_refusals(run, command, says):
    told = run(command, 2)
    assert all(words in told for words in says), told


def test_the_curve_for_the_streams_pressure_is_taken(run):
    old = '[method]\npressure = "inlet"\ncondensation = "gravity-shear"\n\n[exchanger]'
    edit("curve-two-pressures.toml", "[exchanger]", old)
    found = run("rate curve-two-pressures.toml --json")
    assert found["duty_W"] == pytest.approx(0.2 * (551.1 - 164) * 1e3, rel=1e-4)
    assert found["required_area_m2"] == pytest.approx(2.05, rel=0.01)
    edit("curve-two-pressures.toml", "10 bar", "9.5 bar")
    assert "none for the stream's 9.5 bar" in run("rate curve-two-pressures.toml", 2)


def test_a_pressure_that_falls_along_one_curve(saved):
    path = saved(with_column("curve-sound.csv", "P [bar]", ["10", "10", "9.5", "9.5", "9"]))
    assert len(read_fluid_file(path, pressure=1e6).temperature) == 5


def test_the_enthalpy_gives_the_duty_across_a_peak(run):
    found = run("rate co2-90bar.toml --json")
    assert found["duty_W"] == pytest.approx(0.1 * (512.15 - 276.32) * 1e3, rel=1e-4)
    assert "typing slip" not in str(found["warnings"])


@pytest.mark.parametrize(
    "name", ["sound", "molecular-weight", "molar-enthalpy", "liquid-1", "weight-percent", "stars"]
)
def test_each_spelling_of_one_curve(run, name):
    assert "Bubble point 55 °C" in run(f"check curve-{name}.csv")
    curve = read_fluid_file(f"curve-{name}.csv")
    assert curve.quality[2] == pytest.approx(0.450, abs=5e-4)
    assert curve.heat[0] - curve.heat[-1] == pytest.approx(387.1e3)
    assert curve.liquid["density"][2] == pytest.approx(526.12)
    assert curve.warnings == ()


def test_aspens_names(saved):
    assert read_fluid_table(FIELD / "property-codes.csv").viscosity[0] == pytest.approx(0.854e-3)
    with pytest.raises(InputError, match="'LIQUID XX kg/cum'"):
        read_fluid_table(saved("\n".join(lines("property-codes.csv")).replace("RHOMX", "XX")))


def test_the_stated_phase_picks_its_columns(run):
    assert "is not understood" not in str(run("rate saturation-table.toml --json")["warnings"])
    for phase, density in ("liquid", 448.87), ("gas", 38.63):
        rows = read_fluid_table("saturation-table.txt", phase=phase)
        assert (rows.density[4], rows.warnings) == (pytest.approx(density), ())
    assert "Density (v, kg/m3)" in read_fluid_table("saturation-table.txt").warnings[0]


def coefficients(run, name):
    runs = run(f"fit rig.toml {name} --fouling --json")["runs"]
    return [one["u_W_m2K"] for one in runs]


@pytest.mark.parametrize("name", ["rig-th-inlet.csv", "rig-film-column.csv"])
def test_headers_of_a_log(run, name):
    assert coefficients(run, name) == pytest.approx([2141, 2572, 2883], rel=0.005)


def test_a_logs_direction_must_be_the_studys(run):
    header, *rows = lines("both-directions.csv")
    Path("log.csv").write_text("\n".join([header, *rows[3:]]), encoding="utf-8")
    assert 'direction = "cocurrent"' in run("fit rig.toml log.csv --fouling", 2)
    edit("rig.toml", "legs = 1", 'legs = 1\ndirection = "cocurrent"')
    assert coefficients(run, "log.csv") == pytest.approx([2209, 2642, 2952], rel=0.005)


def test_two_nominal_sizes(saved):
    names = [
        pipe.name for pipe in hxcore.PipeCatalog.from_file(FIELD / "two-nominal-sizes.csv").pipes
    ]
    assert names == ["1 sch 40", "1-1/4 sch 40", "2 sch 40"]
    text = "\n".join(lines("two-nominal-sizes.csv")).replace(",32,", ",40,")
    assert "sizes disagree" in hxcore.PipeCatalog.from_file(saved(text)).warnings[0]


def sweep(path):
    return read_sweep(hxcore.load_study(FIELD / "cooler.toml"), path, None)[0]


def test_trade_units():
    litres, gas, barrels, head = sweep(FIELD / "trade-units.csv")
    assert all(f"at {each} °C" in litres.fault for each in (0, 20, 25))
    assert gas.study.hot.flow.m_as("mol/s") * 0.028013 == pytest.approx(0.0388, rel=2e-3)
    assert barrels.study.hot.flow.m_as("oil_bbl/day") == pytest.approx(500)
    assert head.study.hot.max_pressure_drop.m_as("kPa") == pytest.approx(49.03, rel=1e-3)


def test_pints_barrel_is_not_the_oil_trades():
    for unit in "bbl/day", "kbbl/day":
        with pytest.raises(InputError, match="oil_bbl"):
            read_si(hxcore.Quantity(1000, unit), kinds.FLOW)
    flow, _ = read_si(hxcore.Quantity(1000, "oil_bbl/day"), kinds.FLOW)
    assert 3600 * flow == pytest.approx(6.624, rel=1e-3)


def test_a_formula_that_was_never_calculated(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "rows.xlsx") as book:
        book.add_worksheet().write_column("A1", ["cold.inlet [°C]", 25, "=A2", 0])
    typed, formula, zero = sweep(tmp_path / "rows.xlsx")
    assert typed.study.cold.inlet.m_as("degC") == pytest.approx(25)
    assert "#UNCALCULATED!" in formula.fault
    assert zero.study.cold.inlet.m_as("degC") == pytest.approx(0)


def test_a_sweeps_headings_stay_distinct(run):
    run("sweep cooler.toml own_headings.csv --job rate --report out.csv")
    header, row = csv.reader(Path("out.csv").read_text(encoding="utf-8-sig").splitlines())
    assert len(set(header)) == len(header)
    assert (header[:3], row[:3]) == (["row", "row (given)", "status (given)"], ["2", "A", "spare"])


def test_isobars_of_a_gas_in_gauge_and_absolute(saved):
    path = saved(
        f"T [°C],P [bar],Ref,{PROPERTIES}\n20,4,gauge,5.76,1.05,0.018,0.026\n"
        "20,4,abs,4.60,1.05,0.018,0.026\n80,4,gauge,4.78,1.05,0.02,0.03\n"
        "80,4,abs,3.82,1.05,0.02,0.03"
    )
    assert read_fluid_table(path, pressure=5e5).density == pytest.approx([5.76, 4.78])
    assert read_fluid_table(path, pressure=4e5).density == pytest.approx([4.60, 3.82])


def test_a_gas_near_its_tables_pressure_and_a_liquid_far_from_it(run):
    edit("gas-at-30bar.toml", '"5 bar"\nmax', '"28 bar"\nmax')
    lower = run("rate gas-at-30bar.toml --json")["hot"]["velocity_m_s"]
    edit("gas-at-30bar.toml", "28 bar", "30 bar")
    assert run("rate gas-at-30bar.toml --json")["hot"]["velocity_m_s"] == pytest.approx(
        lower * 28 / 30
    )
    Path("gas-at-30bar.csv").write_text(
        f"T [C],P [bar],{PROPERTIES}\n10,1,870,2,2,0.13\n100,1,820,2,1,0.13", encoding="utf-8"
    )
    assert run("rate gas-at-30bar.toml --json")["duty_W"] == pytest.approx(0.15 * 2e3 * 60)


def test_a_provider_scales_its_gas():
    provider = hxcore.FluidProvider.from_file(FIELD / "gas-at-30bar.csv")
    state = hxcore.Quantity(313.15, "K"), hxcore.Quantity(5, "bar")
    assert provider.properties("", *state).density.m == pytest.approx(32.298 / 6)
    assert "is for 3000 kPa" in next(iter(provider.caveats("", state[0], *state)))


@pytest.mark.parametrize(
    ("header", "cell", "bar"),
    [
        ("Gauge pressure [bar]", 4, 5.01325),
        ("Line pressure (kPa)", 400, 4),
        ("P [bar]", "sat", None),
    ],
)
def test_spellings_of_a_pressure(saved, header, cell, bar):
    text = f"T [C],{header},{PROPERTIES}\n20,{cell},5,1,0.02,0.03\n80,{cell},4,1,0.02,0.03"
    found = read_fluid_table(saved(text)).gas_pressure
    assert found is None if bar is None else found == pytest.approx([1e5 * bar] * 2)


def test_isobars_under_titles(saved):
    path = saved(
        f"T [C],{PROPERTIES}\n10 bar\n20,11,1,0.018,0.026\n80,9,1,0.02,0.03\n"
        "30 bar\n30,35,1,0.018,0.026\n90,29,1,0.02,0.03"
    )
    with pytest.raises(InputError, match="'10 bar' and '30 bar'"):
        read_fluid_table(path)


def test_typical_values_above_a_table_do_not_turn_it(saved):
    notes = "Density,870 kg/m3\nViscosity,46 cSt\nPressure,1 bar\n"
    path = saved(f"{notes}T [C],{PROPERTIES}\n20,870,2,60,0.13\n80,830,2,9,0.13")
    assert read_fluid_table(path).density == pytest.approx([870, 830])


def test_a_column_of_phases(saved):
    # So near the critical point, the density's step does not give it away.
    path = saved(
        f"T [°C],{PROPERTIES},Phase\n10,870,2.8,0.085,0.099,liquid\n20,790,3.7,0.068,0.087,liquid\n"
        "30,190,2.9,0.019,0.032,vapor\n40,160,1.8,0.018,0.027,vapor"
    )
    with pytest.raises(InputError, match="both liquid and gas"):
        read_fluid_table(path)
    assert read_fluid_table(path, phase="gas").density == pytest.approx([190, 160])


def test_concentrations_in_turn(saved):
    path = saved(
        f"T [°C],EG vol%,{PROPERTIES}\n0,30,1052,3.6,4.2,0.42\n10,50,1078,3.2,5.5,0.37\n"
        "20,30,1045,3.6,2.2,0.45\n30,50,1069,3.3,2.9,0.39"
    )
    with pytest.raises(InputError, match="several fluids, '30' and '50'"):
        read_fluid_table(path)
    assert read_fluid_table(path, fluid="50").density == pytest.approx([1078, 1069])


def test_a_unit_for_each_row_of_a_fluid(saved):
    path = saved(
        "T,T unit,density [kg/m3],cp [kJ/kg K],k [W/m K],viscosity,Unit\n"
        "20,°C,870,2,0.13,0.06,Pa s\n212,°F,820,2,0.13,6,cP"
    )
    rows = read_fluid_table(path)
    assert rows.temperature == pytest.approx([293.15, 373.15])
    assert (rows.viscosity, rows.warnings) == (pytest.approx([0.06, 0.006]), ())


def test_a_unit_for_each_pipe(saved):
    text = "name,OD,wall,units\nA,２５．４,2,mm\nB,1.5,0.1,in"
    pipes = hxcore.PipeCatalog.from_file(saved(text)).pipes
    assert [pipe.wall.m_as("mm") for pipe in pipes] == pytest.approx([2, 2.54])
    with pytest.raises(InputError, match="row 3: column 'units' says 'in'"):
        hxcore.PipeCatalog.from_file(saved(text.replace("OD,wall", "OD [mm],wall [mm]")))
    sold = hxcore.PipeCatalog.from_file(saved("name,OD [mm],wall [mm],UOM\nA,25.4,2,m"))
    assert sold.pipes[0].wall.m_as("mm") == pytest.approx(2)


def test_a_unit_for_each_fouling_resistance(saved):
    path = saved("service,Rf,unit\nriver,0.0002,m2 K/W\nsea,0.001,h ft2 F/Btu")
    assert read_fouling_table(path).values["resistance"] == pytest.approx([2e-4, 1.761e-4], 1e-3)


def test_a_column_that_gives_a_fractions_basis(saved):
    text = with_column("curve-molecular-weight.csv", "Basis", ["mole"] * 5)
    curve = read_fluid_file(saved(text.replace("vapour mole fraction", "vapour fraction")))
    assert curve.quality[2] == pytest.approx(0.450, abs=5e-4)


def test_two_streams_in_one_curve(saved):
    rows = (line.partition(",")[2] for line in lines("curve-two-pressures.csv"))
    names = ["Case", *["summer"] * 5, *["winter"] * 5]
    path = saved("\n".join(map(",".join, zip(names, rows, strict=True))))
    with pytest.raises(InputError, match="'summer' and 'winter'"):
        read_fluid_file(path)
    assert read_fluid_file(path, fluid="winter").temperature[0] == pytest.approx(363.02)


def test_a_second_liquid(saved):
    text = with_column("curve-liquid-1.csv", "Density (Liquid 2) (kg/m3)", ["0", *["980"] * 4])
    with pytest.raises(InputError, match="second liquid"):
        read_fluid_file(saved(text))


@pytest.mark.parametrize(
    ("header", "cells", "status", "says"),
    [
        ("Mode", ["Counterflow", "Parallel flow", ""], 2, "two directions"),
        ("Hot fluid", ["water", "water", "oil"], 2, "more than one set-up"),
        ("Cocurrent", ["no", "no", "yes"], 2, "more than one set-up"),
        ("Direction", ["1", "1", "-1"], 2, "more than one set-up"),
        ("Insert", ["none", "tape", "coil"], 2, "more than one set-up"),
        ("Bypass [%]", ["0", "10", "20"], 0, "'Bypass [%]' is not understood"),
    ],
)
def test_other_columns_of_a_log(run, header, cells, status, says):
    Path("log.csv").write_text(with_column("rig-th-inlet.csv", header, cells), encoding="utf-8")
    assert says in run("fit rig.toml log.csv --fouling", status)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("hot.pressure [bar],basis\n3,gauge\n4,absolute", "barg or bara"),
        ("hot.flow [kg/s],arrangement\n1,counter\n1,parallel", "exchanger.direction"),
    ],
)
def test_a_sweeps_label_may_not_change_its_values(saved, text, says):
    with pytest.raises(InputError, match=says):
        sweep(saved(text))
