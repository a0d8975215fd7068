"""The one table reader, against files as people really save them."""

import contextlib
import io
import math
import random
import zipfile

import numpy as np
import pytest
from openpyxl import Workbook, load_workbook

from propwright.base.errors import InputError
from propwright.base.notices import codes
from propwright.files.table_kinds import KINDS
from propwright.files.tables.fields import ANGLE, FORCE, LENGTH, SHAFT_SPEED, Field
from propwright.files.tables.reading import read_table
from propwright.files.tables.rows import number_rows
from propwright.files.tables.sheets import text_sheet
from propwright.files.tables.writing import write_table

FIELDS = (
    Field("radius", ("r/R",)),
    Field("thickness", ("t/c", "t0/c", "tmax/c")),
    Field("skew", ("skew", "skew angle"), ANGLE, "deg"),
    Field("rake", ("rake",), LENGTH, None),
)
CLEAN = {
    "radius": [0.2, 0.45, 0.7, 1.0],
    "thickness": [0.2055, 0.1, 0.054, 0.03],
    "skew": np.radians([-2.5, 0.0, 12.25, 31.0]),
    "rake": [0.0, -0.0127, 0.0254, 0.0508],
}
WAYS = {  # spellings, and units with what they multiply the SI value by
    "radius": (["r/R", "r_R", "R/r"], {"": 1, "-": 1, "%": 100}),
    "thickness": (["t/c", "t0/c", "TMAX/C", "t_c"], {"": 1, "%": 100}),
    "skew": (["skew", "Skew", "skew angle"], {"": 180 / math.pi, "deg": 180 / math.pi, "°": 180 / math.pi, "rad": 1}),
    "rake": (["rake", "RAKE"], {"mm": 1000, "in": 1 / 0.0254, "m": 1}),
}


def saved_by_someone(chance, path):
    separator = chance.choice([",", ", ", ";", "\t", " ", "   ", "xlsx"])
    mark = "." if "," in separator else chance.choice(".,")
    units_row = chance.random() < 0.4
    columns = []
    for name, (spellings, units) in WAYS.items():
        unit = chance.choice([unit for unit in units if unit or not (units_row and separator.isspace())])
        title = chance.choice(spellings)
        if unit and not units_row:
            title = chance.choice(["{} ({})", "{} [{}]", "{}[{}]"]).format(title, unit)
        values = [f"{value * units[unit]:.8f}".replace(".", mark) for value in CLEAN[name]]
        columns.append([title, *([f"[{unit}]" if unit else ""] * units_row), *values])
    if chance.random() < 0.5:
        columns.append(["remark", *(["[-]"] * units_row), "root", "a", "b", "tip"])
    chance.shuffle(columns)
    rows = [list(row) for row in zip(*columns, strict=True)]
    if chance.random() < 0.5:
        rows[-4:] = rows[:-5:-1]
    rows.insert(len(rows) - 2, chance.choice([[], [""] * 4, ["# checked, twice; by hand"]]))
    rows = chance.choice([[], [["Propeller für Schiff 12"], []], [["# r/R is the radius"]]]) + rows
    rows += chance.choice([[], [[]], [[], ["Drawn by the yard"]]])
    if separator == "xlsx":
        book = Workbook()
        book.active.append(["Notes", "only"])
        tab = book.create_sheet("Blade")
        for row in rows:
            tab.append([float(cell) if cell[-1:].isdigit() and mark == "." and "." in cell else cell for cell in row])
        book.save(path)
    else:
        text = chance.choice(["\n", "\r\n", "\r"]).join(separator.join(row) for row in rows)
        path.write_bytes(
            text.encode(chance.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]))
        )


def test_any_usual_way_of_saving_gives_the_clean_result(tmp_path):
    for seed in range(300):
        saved_by_someone(random.Random(seed), tmp_path / "table")
        table = read_table(tmp_path / "table", FIELDS).rising("radius")
        for name, values in CLEAN.items():
            assert table[name] == pytest.approx(values, abs=1e-7), (seed, name)


def test_damaged_files_give_numbers_or_an_error_that_names_the_file(tmp_path, damaged):
    path = tmp_path / "table"
    for seed in range(400):
        chance = random.Random(seed)
        saved_by_someone(chance, path)
        path.write_bytes(damaged(path.read_bytes(), chance))
        try:
            assert all(np.isfinite(column).all() for column in read_table(path, FIELDS).values.values())
        except InputError as error:
            assert str(path) in error.place and error.cause


HEADER = "r/R,t/c,skew,rake (mm)\n"


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        (HEADER + "0.2,0.2,0,0\n1,o.1,0,0", "line 3, column t/c", "'o.1' is not a number"),
        (HEADER + "0.2,,0,0\n1,0.1,0,0", "line 2, column t/c", "empty"),
        (HEADER + "0.2,nan,0,0\n1,0.1,0,0", "line 2, column t/c", "not a number"),
        (HEADER + "#DIV/0!,0.2,0,0\n1,0.1,0,0", "line 2, column r/R", "'#DIV/0!' is not a number"),
        (HEADER + "0.2,1e999,0,0", "line 2, column t/c", "too large"),
        (HEADER + "0,2,0,2,0,0\n1,0,1,0,0", "line 2", "decimal commas"),
        (HEADER + '0.2,0.2,0,"1,200"', "line 2, column rake (mm)", "may mean 1.200 or 1200"),
        ("r/R;t/c;skew;rake (mm)\n0,2;0,2;0;1.200", "line 2", "may mean 1.200 or 1200"),
        ("r/R,t/c,skew,rake\n0.2,0.2,0,0", "column rake", "unit is not stated"),
        ("r/R,t/c,skew,rake (kg)\n0.2,0.2,0,0", "column rake (kg)", "not a unit of rake"),
        (HEADER + "-,-,deg,in\n0.2,0.2,0,0", "column rake (mm)", "row below says in"),
        ("r/R,t/c,t0/c,skew,rake_mm\n0.2,0.2,0.3,0,0", "line 1", "both give t/c"),
        ("r/R,skew,rake_mm\n0.2,0,0", "line 1", "no column t/c"),
        ("r/R t/c skew rake_mm\n0.2 0.2 0 0\n1 0.1 0", "line 3", "3 values under 4"),
        ("0.2,0.2,0,0\n1,0.1,0,0", "clipboard", "no header"),
        (HEADER, "clipboard", "no rows of numbers"),
        (" \n", "clipboard", "empty"),
        (HEADER + "0.2,0.2,0,0\n0.7,0.1,0,0\n0.5,0.1,0,0\n1,0.1,0,0", "line 4, column r/R", "out of order"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_named(text, place, cause):
    with pytest.raises(InputError) as caught:
        read_table(text_sheet(text), FIELDS).rising("radius")
    assert place in caught.value.place and cause in caught.value.cause


@pytest.mark.parametrize(
    "text",
    [
        "rpm\tT (kN)\n1,500.0\t2.5",
        "rpm;T (kN)\n1.500,0;2,500",
        'rpm,T (kN)\n"1500,0","2,5"',
        'rpm,"T\n(kN)"\n1500,2.5',
        "# rpm T_N\n1.5D3 2500 # trial",
        "n (1/s)\t\tT in kN\n25\t2.5\n25\t\t\t2.5",
        "n      T\n      (kN)\n1500   2.5",
        "#,rpm,T (kN)\n1,1500,2.5",
        "Run,Note,rpm,T (kN)\nA,test #1,1500,2.5",
        "sep=;\nrpm;T/kN\n1500;2,5",
        "| rpm | T (kN) |\n|---|---|\n| 1500 | 2.5 |",
    ],
)
def test_other_habits(text):
    fields = Field("n", ("n", "rpm"), SHAFT_SPEED, "rpm"), Field("T", ("T",), FORCE, None)
    table = read_table(text_sheet(text), fields)
    assert (table["n"][0], table["T"][0]) == pytest.approx((25, 2500))


def test_a_percent_sign_begins_a_comment_only_above_the_header():
    table = read_table(text_sheet("% exported, 1 2\nt/c\tskew\n%\trad\n20\t0.5"), FIELDS[1:3])
    assert (table["thickness"][0], table["skew"][0]) == (0.2, 0.5)


def test_unused_columns_and_skipped_rows_are_warned_of():
    table = read_table(text_sheet("r/R,t/c,colour\n0.2,0.2,red\nouter part\n1,0.1,blue"), FIELDS[:2])
    assert len(table.warnings) == 2 and codes(table.warnings) == {"table.row_skipped", "table.column_unused"}


def test_a_table_without_a_header_takes_the_callers_order_and_says_so():
    table = read_table(text_sheet("0.2\t0.25\n1\t0.1"), FIELDS[:2], order=("radius", "thickness"))
    assert table["thickness"].tolist() == [0.25, 0.1] and codes(table.warnings) == {"table.no_header"}


def test_a_cell_formatted_as_percent_is_not_divided_twice(tmp_path):
    book = Workbook()
    book.active.append(["r/R", "t/c (%)"])
    book.active.append([0.2, 0.205])
    book.active["B2"].number_format = "0.0%"
    book.save(tmp_path / "a.xlsx")
    assert read_table(tmp_path / "a.xlsx", FIELDS[:2])["thickness"] == pytest.approx([0.205])


def test_a_grid_keeps_its_words_and_numbers_apart():
    rows = number_rows(text_sheet("Axial wake\nangle;0,3;0,7\n0;0,5;0,6\n180;;0,9"))
    assert [row.words for row in rows] == [("Axial wake",), ("angle",), (), ()]
    assert rows[1].numbers == (0.3, 0.7) and math.isnan(rows[3].numbers[1])


def workbook_with(path, sheet_xml):
    plain = io.BytesIO()
    Workbook().save(plain)
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as out:
        for name in source.namelist():
            out.writestr(name, sheet_xml if name.endswith("sheet1.xml") else source.read(name))


SHEET = (
    '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>{}</sheetData></worksheet>'
)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda path: path.write_bytes(b"1" * (16 * 2**20 + 1)), "limit of 16 MB"),
        (lambda path: path.write_text("1,2\n" * 100_001), "limit of 100,000 rows"),
        (lambda path: path.write_text(("1," * 1000 + "1\n") * 1001), "limit of 1,000,000 cells"),
        (lambda path: path.write_text("1 " * 60_000), "line is longer"),
        (lambda path: workbook_with(path, " " * (48 * 2**20)), "unpacked"),
        (lambda path: workbook_with(path, SHEET.format("<row/>" * 100_001)), "100,000 rows"),
        (lambda path: workbook_with(path, SHEET.format('<row r="999999999"><c><v>1</v></c></row>')), "100,000 rows"),
        (lambda path: workbook_with(path, SHEET.format("<a>" * 100 + "</a>" * 100)), "nested"),
        (lambda path: workbook_with(path, '<!DOCTYPE a [<!ENTITY b "c">]>' + SHEET.format("")), "entities"),
        (lambda path: path.write_bytes(b"\xd0\xcf\x11\xe0" + bytes(100)), "save it as xlsx"),
        (lambda path: path.write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256))), "neither text"),
        (lambda path: path.mkdir(), "folder"),
        (lambda path: None, "No such file"),
    ],
)
def test_limits_and_other_kinds_of_file(tmp_path, make, cause):
    make(tmp_path / "table")
    with pytest.raises(InputError, match=cause):
        read_table(tmp_path / "table", FIELDS)


FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", "a;=1", "a\n=1"]


def test_text_is_never_a_formula_in_csv(tmp_path):
    write_table(tmp_path / "a.csv", ["=x", "y"], [[text, -1.5] for text in FORMULAS], ["a,=1\n=2", 'b,"=3"'])
    text = (tmp_path / "a.csv").read_text()
    for cell in text.replace(";", ",").replace("\n", ",").split(","):
        assert cell == "-1.5" or not cell.strip('" ').startswith(tuple("=+-@")), cell
    assert text.count("-1.5") == len(FORMULAS)


def test_text_is_never_a_formula_in_xlsx(tmp_path):
    write_table(tmp_path / "a.xlsx", ["=x", "y"], [[text, -1.5] for text in FORMULAS], ["=1\x01"])
    with contextlib.closing(load_workbook(tmp_path / "a.xlsx")) as book:
        assert {cell.data_type for cell in book.active["A"]} == {"s"}
        assert (book.active["A3"].value, book.active["B3"].value) == ("=1+1", -1.5)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_written_table_reads_back(tmp_path, suffix):
    path = tmp_path / f"a{suffix}"
    write_table(path, ["r/R", "skew (°)"], [[np.float64(0.2), 1.234], [1, math.nan]], ["A note"])
    table = read_table(path, [FIELDS[0], Field("skew", ("skew",), ANGLE, None, blanks=True)])
    assert np.degrees(table["skew"]) == pytest.approx([1.234, math.nan], nan_ok=True) and table.notes == ("# A note",)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("tank", "V,rpm,thrust,torque\n1.5,9e-298,186,7.2\n2,900,150,6.5\n"),
        ("duct", "x/L,inner,outer\n0,.18,.18\n5e-301,.11,.21\n"),
    ],
)
def test_a_vanishing_number_is_refused_and_overflows_nothing(kind, text):
    with pytest.raises(InputError):
        KINDS[kind].check((text_sheet(text),))
