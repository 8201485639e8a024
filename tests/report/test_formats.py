"""What each kind of report holds, for each kind of result."""

import csv
import json
import re
import subprocess
import sys
import zipfile
from html.parser import HTMLParser

import matplotlib
import pytest
from builders import WATER, fixed, plugin, study
from matplotlib.figure import Figure
from python_calamine import CalamineWorkbook
from sample_results import COLD, COST, HOT, KINDS, MEAN, OIL, SOLVENT, rate, result

import hxcore
from hxcore.display import using
from hxcore.report.datasheet.basis import study_text
from hxcore.report.sentences import SCREENING

HOSTILE = '=1+1</style><script>alert("x")</script> $\\frac{$ id="a" 熱\x00'


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.pieces = [], [], []
        self.feed(html)
        self.text = " ".join(" ".join(self.pieces).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.pieces.append(data)


def written(outcome, path, **options):
    outcome.report(path, **options)
    if path.suffix == ".html":
        return Page(path.read_text(encoding="utf-8"))
    if path.suffix == ".csv":
        return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
    book = CalamineWorkbook.from_path(path)
    sheets = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    return {name: [[c for c in row if c != ""] for row in rows] for name, rows in sheets.items()}


TOLD = {
    "design": [
        "Oil cooler",
        "proven",
        "runner-up",
        "highest as liquid",
        "The choice among the designs",
        SCREENING,
    ],
    "front": ["Pareto front", "Capital cost, EUR", "EUR a year", "not a quotation"],
    "chosen": [
        "Chosen by the search: cold.outlet",
        "Cold outlet, °C",
        "the choice: the knee",
        "outlet = { min",
    ],
    "steam": ["sat. vapour", "sat. liquid", "next sub-bank"],
    "nothing": ["No exchanger meets the study", "nearest miss", "exchanger.hairpins left out"],
    "mean": ["The mean model", "Gnielinski, VDI Heat Atlas", "Nu = K", "see Correlations"],
    "split": ["Sub-banks", "2 like branches, of 3 sub-banks each", "Extreme outlet"],
    "finned": ["Straight sections", "Fin strip", "Fin efficiency", "Pipes in a leg"],
    "condensing": [
        "Zones",
        "desuperheating",
        "check the slices instead",
        "Latent heat",
        "given in the study",
    ],
    "boiling": ["superheating", "Acceleration"],
    "crossed": ["Does not meet the study", "no area could do the duty", "out of reach"],
    "cases": ["summer", "one of 2", "Chance of meeting all", "With other correlations"],
    "simulated": ["Simulated, fouled", "base, clean"],
}


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_result_has_every_report(kind, tmp_path):
    outcome = result(kind)
    page = written(outcome, tmp_path / "sheet.html")
    assert [words for words in TOLD[kind] if words not in page.text] == []
    assert [w for w in outcome.warnings if w.message not in page.text] == []
    ids = [value for name, value in page.attributes if name == "id"]
    assert len(ids) == len(set(ids))
    links = [value for name, value in page.attributes if name in ("href", "src")]
    links += re.findall(r"url\((.*?)\)", str(page.attributes))
    assert set(links) <= {"data:,", *(f"#{each}" for each in ids)}

    book, table = (written(outcome, tmp_path / f"sheet.{end}") for end in ("xlsx", "csv"))
    assert table
    assert not re.findall(r"\b(?:nan|inf|None)\b", f"{page.text} {book} {table}")
    outcome.report(tmp_path / "sheet.json", units="us")
    assert json.loads((tmp_path / "sheet.json").read_text()) == outcome.to_dict()


def test_the_workbook_holds_whole_numbers_in_the_units_asked_for(tmp_path):
    design = result("design")
    book, best = written(design, tmp_path / "sheet.xlsx", units="us"), design.best
    assert " ".join(book) == "Datasheet Details Calculation Designs Profile Cases Basis"
    rows = {row[0]: row[1:] for row in book["Datasheet"] if row}
    assert rows["Temperature"] == ["°F", *map(pytest.approx, (212, 176, 140, 68, 86, 104))]
    assert rows["Duty"][1] == pytest.approx(best.duty.m_as("Btu_it/h"), 1e-9)
    assert rows["Duty"][2:] == ["Area installed", "ft²", pytest.approx(best.area.m_as("ft^2"))]
    assert len(book["Profile"]) == 1 + len(best.profile)
    assert [row[0] for row in book["Designs"]].count("runner-up") == len(design.runners_up)
    with zipfile.ZipFile(tmp_path / "sheet.xlsx") as archive:
        for number in range(1, len(book) + 1):
            assert b'fitToPage="1"' in archive.read(f"xl/worksheets/sheet{number}.xml")


@pytest.mark.parametrize("kind", ["design", "front"])
def test_the_csv_file_is_the_table_of_designs(kind, tmp_path):
    rows, table = written(result(kind), tmp_path / "designs.csv", units="us"), result(kind).table
    areas = [float(row["area [ft²]"]) * 0.3048**2 for row in rows]
    assert areas == pytest.approx(list(table["area_m2"]))
    assert [row["inner pipe"] for row in rows] == list(table["inner_pipe"])
    assert [row["design"] for row in rows].count("choice") == 1


def test_each_point_of_a_front_is_listed_with_its_own_continuous_choices(tmp_path):
    design = result("chosen")
    outlets = [each.chosen["cold.outlet_K"] * 1.8 - 459.67 for each in design.pareto]
    assert len(set(outlets)) > 1
    rows = written(design, tmp_path / "designs.csv", units="us")
    assert [float(row["cold outlet [°F]"]) for row in rows] == pytest.approx(outlets)


def test_the_signed_sheet_gives_the_worst_case_and_the_chance(tmp_path):
    rating = result("cases")
    cells = [c for row in written(rating, tmp_path / "sheet.xlsx")["Datasheet"] for c in row]
    assert rating.cases[0].overdesign < rating.overdesign
    for label, share in (
        ("Overdesign, worst case", rating.cases[0].overdesign),
        ("Chance of meeting all", rating.uncertainty.chance),
    ):
        assert cells[cells.index(label) + 2] == pytest.approx(100 * share.magnitude)


def test_other_correlations_are_given_by_their_two_ends(tmp_path):
    rating = result("cases")
    rows = {row[0]: row for row in written(rating, tmp_path / "sheet.xlsx")["Details"] if row}
    for predicts, name, size in ("film", "overdesign", 0.01), ("friction", "pressure_drop", 1e3):
        figures = [
            getattr(each, name).magnitude / size
            for each in rating.uncertainty.other_correlations
            if (each.stream, each.predicts) == ("cold", predicts)
        ]
        _, tried, _, _, lowest, _, highest, _ = rows[f"cold {predicts}"]
        assert [tried, lowest, highest] == pytest.approx([len(figures), min(figures), max(figures)])


@pytest.mark.parametrize(("inside", "hottest"), [("cold", [100, 100]), ("hot", [100, 40])])
def test_the_inner_pipe_is_touched_by_both_streams(inside, hottest, tmp_path):
    sheet = written(rate(exchanger={"inner_stream": inside}), tmp_path / "sheet.xlsx")["Datasheet"]
    assert ["Hottest fluid touching it", "°C", *map(pytest.approx, hottest)] in sheet


def test_a_limit_that_is_barely_broken_does_not_print_as_its_bound(tmp_path):
    drop = rate().hot.pressure_drop.magnitude
    rating = rate({"max_pressure_drop": f"{drop / 1.00002} Pa"})
    text = written(rating, tmp_path / "sheet.html").text
    value, bound, used = re.search(r"kPa (\S+) at most (\S+) (\S+) stated BROKEN", text).groups()
    assert float(value) > float(bound)
    assert float(used) > 100
    assert f"{used} %, broken" in text


@pytest.mark.parametrize(("hairpins", "short"), [(1, True), (4, False)])
def test_outlets_that_are_not_reached_are_marked_so(hairpins, short):
    summary = Page(rate(exchanger={"hairpins": hairpins})._repr_html_()).text
    assert ("does not reach them" in summary) == short


def test_a_split_stream_shows_its_zones_again_in_each_sub_bank():
    rating = rate(
        {"inlet": "130 °C", "outlet": "120 °C", "fluid": WATER},
        {
            "fluid": SOLVENT,
            "outlet": None,
            "outlet_quality": 0.5,
            "film_coefficient": "3000 W/m2 K",
        },
        {"inner_paths": 2},
    )
    axes = rating.figure("temperatures").axes[0]
    spans = sorted((span.get_x(), span.get_width(), span.get_label()) for span in axes.patches)
    assert [label.split()[-1] for *_, label in spans] == ["boiling", "heating"] * 2
    assert sum(width for _, width, _ in spans) == pytest.approx(48)


def test_sentences_follow_the_reports_units_and_not_the_runs(tmp_path):
    keys = {
        "cold": {"pressure": "10 bar", "flow": "20 kg/s", "outlet": None},
        "hot": {"max_pressure_drop": "1 kPa"},
        "method": MEAN,
    }
    in_si = rate(**keys)
    with using("us"):
        in_us = rate(**keys)
        read_in_us = [warning.message for warning in in_si.warnings]
        diagnosis_in_us = in_us.diagnosis.message
    assert in_si.warnings == in_us.warnings
    assert [warning.message for warning in in_us.warnings] != read_in_us
    text = written(in_si, tmp_path / "sheet.html", units="us").text.partition("The study ")[0]
    assert diagnosis_in_us in text
    assert not re.findall(r"kPa|m/s|°C|m²|\bmm\b", text)
    in_us.report(tmp_path / "sheet.json")
    saved, wanted = json.loads((tmp_path / "sheet.json").read_text()), in_si.to_dict()
    assert (saved["warnings"], saved["diagnosis"]) == (wanted["warnings"], wanted["diagnosis"])


@pytest.mark.parametrize("text", [HOSTILE, "<r><t>x</t></r>"])
def test_users_text_stays_text(text, tmp_path):
    pipes = [
        hxcore.Pipe(name=name, outer_diameter=size, wall="2 mm")
        for name, size in (("=A1 $^$ <b>;@B2", "25 mm"), ("+SUM(1)", "45 mm"))
    ]
    maker = plugin(pipe_catalogs=[hxcore.PipeCatalog(name="own", pipes=pipes, source=text)])
    hostile = study(
        {**HOT, "fluid": {**OIL, "name": text}},
        COLD,
        {"catalog": "own"},
        title=text,
        method=MEAN,
        cost={**COST, "currency": "$_$"},
        search={"objective": "capital_cost"},
        case=[{"name": f"$^$ {text}", "cold": {"inlet": "30 °C"}}],
    )
    design, shown = hxcore.design(hostile, [maker]), text.rstrip("\x00")
    page = written(design, tmp_path / "sheet.html")
    for each in (page, Page(design._repr_html_())):
        assert shown in each.text
        assert not {"script", "b", "r"} & set(each.tags)
    assert "Capital cost, $_$" in page.text
    assert written(design, tmp_path / "sheet.xlsx")["Datasheet"][1][0].strip() == shown
    with zipfile.ZipFile(tmp_path / "sheet.xlsx") as archive:
        assert not [name for name in archive.namelist() if b"<f>" in archive.read(name)]
    row = written(design, tmp_path / "sheet.csv")[0]
    assert (row["inner pipe"], row["outer pipe"]) == ("'=A1 $^$ <b>;'@B2", "'+SUM(1)")
    assert design.figure("section")._repr_png_().startswith(b"\x89PNG")


def test_a_material_with_no_density_leaves_the_weights_blank(tmp_path):
    glass = hxcore.Material(name="glass", conductivity="1.1 W/m K", roughness="0 m")
    rating = hxcore.rate(fixed(exchanger={"material": "glass"}), [plugin(materials=[glass])])
    details = written(rating, tmp_path / "sheet.xlsx")["Details"]
    assert ["Total", "–"] in details
    assert ["The material states no density, so there are no weights."] in details


def test_the_study_is_shown_as_typed_only_while_its_file_says_the_same(tmp_path):
    path = tmp_path / "study.toml"
    typed = '# mine\n[hot]\nfluid = "a"\ninlet = "90 °C"\n[cold]\nfluid = "b"\ninlet = "9 °C"\n'
    path.write_text(typed + '[search]\nstorage = "mysql://me:secret@db/x"\n', encoding="utf-8")
    loaded = hxcore.load_study(path)
    assert study_text(loaded).startswith(typed)
    assert "secret" not in study_text(loaded)
    path.write_text(typed.replace("90", "95"), encoding="utf-8")
    assert 'inlet = "363.15 K"' in study_text(loaded)


def test_a_notebook_gets_a_summary_and_figures():
    design, settings = result("design"), dict(matplotlib.rcParams)
    assert repr(design).startswith("<Design 'Oil cooler'. Meets the study")
    assert len(repr(design.best)) < 200
    assert "Overdesign" in Page(design.best._repr_html_()).text
    assert "What would meet it" in Page(result("nothing")._repr_html_()).text
    figure = design.figure("temperatures", units="us")
    assert isinstance(figure, Figure)
    assert figure.axes[0].get_ylabel() == "Temperature, °F"
    assert figure.axes[0].lines[0].get_ydata().max() == pytest.approx(212)
    assert dict(matplotlib.rcParams) == settings


def test_the_choice_is_marked_where_it_lies_and_no_sample_beats_it():
    design = result("design")
    marks = {line.get_label(): line.get_xydata() for line in design.figure("designs").axes[0].lines}
    area, power = design.best.area.magnitude, design.best.pumping_power.magnitude
    assert list(marks["the choice"][0]) == pytest.approx([area, power])
    assert marks["meets the study"][:, 0].min() >= area * (1 - 1e-9)


@pytest.mark.parametrize(
    ("kind", "name", "units", "message"),
    [
        ("mean", "temperature", "si", "Did you mean 'temperatures'"),
        ("mean", "designs", "si", "nothing to show in 'designs'"),
        ("nothing", "bank", "si", "Choose from 'limits'"),
        ("mean", "bank", "imperial", "units: 'imperial' is not known"),
    ],
)
def test_a_picture_that_cannot_be_had_is_refused(kind, name, units, message):
    with pytest.raises(hxcore.InputError, match=message):
        result(kind).figure(name, units=units)


def test_libraries_load_only_when_they_are_needed(pytestconfig):
    script = """
import sys
sys.modules["dask"] = None  # Pint imports Dask where it is installed, and Dask imports Jinja.
import builders, hxcore, hxcore.cli, hxcore.report.files
rating = hxcore.rate(builders.fixed())
repr(rating)
print(sorted({"jinja2", "matplotlib", "xlsxwriter"} & set(sys.modules)))
rating._repr_html_()
print("matplotlib" in sys.modules)
rating.figure("bank")
print("matplotlib.pyplot" in sys.modules)
"""
    tests = pytestconfig.rootpath / "tests"
    run = subprocess.run([sys.executable, "-c", script], cwd=tests, capture_output=True, text=True)
    assert run.stdout.split() == ["[]", "False", "False"], run.stderr
