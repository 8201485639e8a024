"""Pipe catalogs as people save them."""

import datetime
import re

import pytest
import xlsxwriter

from hxcore import InputError, PipeCatalog

HEADER = "name,outer diameter [mm],wall [mm]\n"
CLEAN = HEADER + "A-25,25.4,1.651\nA-38,38.1,2.5\n"
EXPECTED = {"A-25": (25.4, 1.651), "A-38": (38.1, 2.5)}
GRID = [["name", "OD (mm)", "wall (mm)"], ["A-25", 25.4, 1.651], ["A-38", 38.1, 2.5]]


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "pipes.csv").write_bytes(text.encode(encoding))
        return PipeCatalog.from_file(tmp_path / "pipes.csv", **options)

    return read


def workbook(folder, **sheets):
    with xlsxwriter.Workbook(folder / "pipes.xlsx", {"default_date_format": "d-mmm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 1, row)
    return folder / "pipes.xlsx"


def sizes(catalog, unit="mm"):
    return {
        pipe.name: (round(pipe.outer_diameter.m_as(unit), 9), round(pipe.wall.m_as(unit), 9))
        for pipe in catalog.pipes
    }


def reported(catalog):
    return [int(n) for text in catalog.warnings for n in re.findall(r"row (\d+) is left", text)]


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", " | "),
        CLEAN.replace(",", "    "),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Acme, Inc.; stock list\n\n,,\n" + CLEAN + "\n# checked\nSource: stores, 2020\n",
        '"Acme" stock\n' + CLEAN,
        HEADER + 'A-25,"25,4","1,651"\n' + HEADER + 'A-38,"38,1","2,5"\n',
        "Name,O.D.,Thickness\n-,mm,[mm]\nA-25,25.4,1.651\nA-38,38.1,2.5\n",
        "Part,Outer,Wall\nnumber,diameter (mm),thickness (mm)\nA-25,25.4,1.651\nA-38,38.1,2.5",
        'name,OD,wall\nA-25,1",0.065 in\nA-38,1 1/2 in,2.5 mm\n',
        "inner_diameter_mm;name;outer_diameter_mm;k_mm\n22.098;A-25;25.4;1\n33.1;A-38;38.1;1\n",
        'name,OD in mm,"Wall thickness, t / mm",wt [kg/m]\nA-25,25.4,1.651,1\nA-38,38.1,2.5,2\n',
        "name,OD [mm],OD [in],wall [mm]\nA-25,25.4,1,1.651\nA-38,38.1,1.5,2.5\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_layouts_give_the_clean_result(read, text, encoding):
    catalog = read(text, encoding)
    assert sizes(catalog) == EXPECTED
    named = ("pipes.csv: column 'k_mm' is not understood, so it is not used.",)
    assert catalog.warnings == (named if "k_mm" in text else ())


@pytest.mark.parametrize(
    ("row", "says"),
    [
        ("B,10.3,12.4", "no bore"),
        ("B,25,2,5", "4 cells"),
        ("B,25,", "no wall"),
        ("B,-25,2", "too low"),
        ("B,#DIV/0!,2", "number"),
        ("B,25,2-Jan", "date"),
        ("01/02/2024,25,2", "date"),
        ("B,25 kg,2", "a mass"),
        ("B;25;2", "no outer diameter"),
        ('"B,25,2', "no outer diameter"),
    ],
)
def test_a_bad_row_is_left_out_and_named(read, row, says):
    catalog = read(CLEAN.replace("A-38", f"\n{row}\nA-38"))
    assert sizes(catalog) == EXPECTED
    assert reported(catalog) == [4]
    assert says in catalog.warnings[0]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("", "empty"),
        (HEADER, "no rows"),
        ("name,OD,wall\nA,25,2\n", "'OD' has no unit"),
        ("name,OD [mm],gauge\nA,25,2\n", "no column for wall or inner diameter"),
        ("name,OD [kg],wall [mm]\nA,25,2\n", "a mass"),
        ("name,OD [mm],wall [mm],thickness [mm]\nA,25,2,3\n", "could be the wall"),
        ("name,OD [mm],wall [mm]\n,in,mm\nA,25,2\n", "mm or in"),
        ("name;OD [in];wall [mm]\nA;1,315;3\n", "1315 or 1.315"),
        ("name,OD [mm],wall\nA,42.2,0.14\n", "no unit is given for the wall"),
        ("name,OD [in],wall\nA,1.66,3.56\n", "no unit is given for the wall"),
        (CLEAN + "name,OD [in],wall [in]\nB,1,0.1\n", "row 4 starts a second table"),
        (HEADER + "A,25,2\nA,25,3\n", "rows 2 and 3 give different values"),
        (HEADER + "A,25,2\n" * 100_000, "limit"),
    ],
    ids=lambda value: value[:40],
)
def test_what_cannot_be_told_is_refused(read, text, says):
    with pytest.raises(InputError, match=rf"pipes\.csv: .*{says}"):
        read(text)


def test_a_total_is_not_a_pipe(read):
    catalog = read(CLEAN + "Total,63.5,4.151\n")
    assert sizes(catalog) == EXPECTED
    assert "row 4" in catalog.warnings[0]


def test_a_column_for_each_schedule(read):
    catalog = read("NPS_in,OD_in,10s,40s,40,Std,E.H.\n1.25,1.66,0.109,0.14,0.14,0.14,0.191\n")
    assert sizes(catalog, "in") == {
        "1-1/4 sch 10S": (1.66, 0.109),
        "1-1/4 sch 40": (1.66, 0.14),
        "1-1/4 XS": (1.66, 0.191),
    }
    assert catalog.pipe("DN32 STD").name == "1-1/4 sch 40"
    assert "inferred" in catalog.warnings[0]


def test_schedules_under_one_heading(read):
    catalog = read("Size,OD [in],Wall thickness [mm],\n,,40,80\n50,2.375,3.91,5.54\n")
    assert sizes(catalog) == {"2 sch 40": (60.325, 3.91), "2 sch 80": (60.325, 5.54)}


def test_bores_that_all_allow_for_tolerance(read):
    rows = [f"P{od},{od} in,{od - 0.3:.2f} in,0.14 in\n" for od in (1.5, 2, 2.5, 3)]
    catalog = read("PartNumber,OD,ID,Thk\n" + "".join(rows))
    assert sizes(catalog, "in")["P2"] == (2, 0.14)
    (warning,) = catalog.warnings
    assert "The outer diameter and the wall were used" in warning


HEADERLESS = """1;1.315;---;10S;0.109;1.097
1;1.315;STD;40;0.140;1.049
1 1/4;1.66;STD;40;0.140;1.380
2;2.375;---;160;0.344;1.687
"""


def test_a_file_without_a_header(read):
    with pytest.raises(InputError, match=r"no header.*columns = \["):
        read(HEADERLESS)
    in_order = ["nps", "outer diameter", "schedule", "schedule", "wall", "inner diameter"]
    by_number = {"nps": 1, "outer_diameter": 2, "schedule": [3, 4], "wall": 5, "inner diameter": 6}
    for columns in (in_order, by_number):
        catalog = read(HEADERLESS, columns=columns)
        assert list(sizes(catalog)) == ["1 sch 10S", "1-1/4 sch 40", "2 sch 160"]
        assert sizes(catalog, "in")["2 sch 160"] == (2.375, 0.344)
        assert reported(catalog) == [2]


@pytest.mark.parametrize(
    "columns",
    [
        {"name": "Rohr", "outer diameter": "außen", "wall": "Wand"},
        {"name": 1, "outer diameter": "Außen (mm)", "wall": 3},
        ["name", "outer diameter", "wall"],
    ],
)
def test_columns_and_units_can_be_named(read, columns):
    text = "Lager\nRohr;Außen (mm);Wand\nA-25;25,4;0,1651\nA-38;38,1;0,25\n"
    catalog = read(text, "cp1252", columns=columns, units={"wall": "cm"})
    assert sizes(catalog) == EXPECTED
    assert str(catalog.reading).splitlines() == [
        "cp1252, separated by semicolons",
        "header in row 2",
        "decimal commas",
        "column 1 'Rohr': name",
        "column 2 'Außen (mm)': outer diameter [mm]",
        "column 3 'Wand': wall [cm]",
    ]


@pytest.mark.parametrize(
    ("options", "says"),
    [
        ({"columns": {"wal": 3}}, "Did you mean 'wall'"),
        ({"columns": {"wall": 0}}, "counted from 1"),
        ({"columns": {"wall": "Wand"}}, "given as 'Wand'"),
        ({"columns": "wall"}, "must be a list"),
        ({"units": {"wall": "kg"}}, "a mass"),
        ({"sheet": "Pipes"}, "text file"),
    ],
)
def test_bad_options(read, options, says):
    with pytest.raises(InputError, match=says):
        read(CLEAN, **options)


def test_prices_and_materials(read):
    header = "nps,schedule,OD [in],wall [in],material,price"
    rows = "\n1,40,1.315,0.133,steel,$3.048\n1,40,1.315,0.133,brass,ask\n"
    catalog = read(header + " [$/ft]" + rows)
    assert [pipe.price for pipe in catalog.pipes] == [pytest.approx(10), None]
    assert catalog.pipe("1 sch 40 brass").material == "brass"
    with pytest.raises(InputError, match="could be '1 sch 40 steel' or '1 sch 40 brass'"):
        catalog.pipe("1 sch 40")
    assert "prices are not used" in read(header + rows).warnings[0]


def test_a_table_on_a_later_sheet(tmp_path):
    bad = [datetime.date(2024, 1, 2), 21.3, 2.77]
    path = workbook(tmp_path, Cover=[["Acme"]], Stock=[["Pipes"], [], *GRID, bad])
    catalog = PipeCatalog.from_file(path)
    assert sizes(catalog) == EXPECTED
    assert (catalog.reading.sheet, catalog.reading.header_row) == ("Stock", 3)
    assert reported(catalog) == [6]
    assert "is a date" in catalog.warnings[0]


def test_two_sheets_need_a_choice(tmp_path):
    path = workbook(tmp_path, Old=GRID[:2], New=GRID)
    with pytest.raises(InputError, match="'Old' and 'New'"):
        PipeCatalog.from_file(path)
    with pytest.raises(InputError, match="no sheet 'Newer'"):
        PipeCatalog.from_file(path, sheet="Newer")
    for sheet in ("new", 2):
        assert sizes(PipeCatalog.from_file(path, sheet=sheet)) == EXPECTED


def test_stored_numbers_keep_their_point_beside_typed_commas(tmp_path):
    path = workbook(tmp_path, Stock=[*GRID[:2], ["A-38", "38,1", "2,5"]])
    assert sizes(PipeCatalog.from_file(path)) == EXPECTED


def test_merged_cells_and_stray_ones(tmp_path):
    def saved(*stray):
        with xlsxwriter.Workbook(tmp_path / "pipes.xlsx") as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["OD [mm]", "wall [mm]"])
            sheet.merge_range("A2:A3", 25, book.add_format())
            sheet.write_column("B2", [2, 2.5])
            for cell in stray:
                sheet.write(cell, "x")
        return tmp_path / "pipes.xlsx"

    assert sizes(PipeCatalog.from_file(saved())) == {"25 x 2": (25, 2), "25 x 2.5": (25, 2.5)}
    with pytest.raises(InputError, match="stray cells"):
        PipeCatalog.from_file(saved("ZZ10000"))


def test_a_damaged_workbook(tmp_path):
    path = workbook(tmp_path, Stock=GRID)
    path.write_bytes(path.read_bytes()[:2000])
    with pytest.raises(InputError, match="damaged"):
        PipeCatalog.from_file(path)
