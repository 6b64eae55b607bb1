"""import, on workbooks and on published tables."""

import datetime
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from support import ROOT, TODAY, carrier, matrix_of, output_of, read, run, shared

BOOK = ROOT / "examples/aegean.xlsx"


def test_a_workbook_with_titles_totals_and_percentages():
    result = run("import", "--flow", f"{BOOK}:flows", "--nodes", BOOK, "--hubs", 2, "-o", "out.json")
    instance = read("out.json")
    assert instance["nodes"][0]["name"] == "İzmir" and instance["nodes"][0]["unemployment_rate"] == 0.12
    assert np.shape(instance["flow"]) == (8, 8) and instance["flow"][0][:2] == [0, 269]
    assert matrix_of(instance, "unit_cost")[0][1] == pytest.approx(33.6, abs=0.1)
    assert "Manager's note" in result.stderr and "derived" in result.stderr


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (datetime.date(2030, 4, 3), "a date or a time"),
        (datetime.time(4, 30), "a date or a time"),
        ("=A1+1", "a formula with no saved value"),
        ("ask", '"ask"'),
    ],
)
def test_a_cell_that_is_no_number_is_named(value, message):
    book = openpyxl.load_workbook(BOOK)
    book["Flows"]["D5"] = value
    book.save("odd.xlsx")
    error = run("import", "--flow", "odd.xlsx", "--nodes", "odd.xlsx", "--hubs", 2, "-o", "x", status=2).stderr
    assert 'odd.xlsx, sheet "Flows": cell D5' in error and message in error


def test_a_missing_sheet_and_a_damaged_workbook():
    assert "the sheets are Cities, Flows" in run("import", "--flow", f"{BOOK}:Costs", "-o", "x", status=2).stderr
    Path("cut.xlsx").write_bytes(BOOK.read_bytes()[:2000])
    assert "damaged" in run("import", "--flow", "cut.xlsx", "-o", "x", status=2).stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16be", "cp1254"])
def test_every_encoding_gives_the_same_instance(encoding):
    table = ";Ağrı;İçel\r\nAğrı;0;1,5\r\nİçel;2;0\r\n"
    Path("clean.csv").write_text(table, encoding="utf-8-sig")
    Path("saved.csv").write_bytes(table.encode(encoding))
    clean = output_of("import", "--flow=clean.csv", "--unit-cost=clean.csv", "--hubs=1")
    assert output_of("import", "--flow=saved.csv", "--unit-cost=saved.csv", "--hubs=1", "--encoding", encoding) == clean
    assert clean["nodes"] == [{"name": "Ağrı"}, {"name": "İçel"}]


def test_the_encoding_of_a_table_leaves_the_instance_in_utf_8():
    Path("today.csv").write_bytes(TODAY.read_text(encoding="utf-8").encode("cp1250"))
    instance = carrier()
    assert output_of("evaluate", instance, "today.csv", "--encoding=cp1250") == output_of("evaluate", instance, TODAY)


def test_the_turkish_workbook():
    book, expected = shared("data/turkey/tr81.xlsx"), read(shared("instances/turkey-81-6.json"))
    sheets = {"flow": "flow_original", "unit-cost": "distance_km", "link-cost": "fixed_link_cost", "nodes": "cities"}
    instance = output_of("import", "--hubs", 6, *(f"--{flag}={book}:{sheet}" for flag, sheet in sheets.items()))
    assert [node["name"] for node in instance["nodes"]] == [node["name"] for node in expected["nodes"]]
    assert np.allclose(instance["flow"], expected["flow"], rtol=1e-6)
    assert instance["unit_cost"][0][1] == 329 and instance["nodes"][0]["hub_cost"] == 478.957924


def test_the_long_cab_tables():
    flows, costs, nodes = (shared(f"data/cab/cab50_{part}.csv") for part in ("w", "c", "nodes"))
    instance = output_of("import", "--flow", flows, "--unit-cost", costs, "--nodes", nodes, "--hubs", 3)
    for key, file in (("flow", flows), ("unit_cost", costs)):
        assert np.array_equal(instance[key], np.loadtxt(file, delimiter=",", skiprows=1)[:, 2].reshape(50, 50))
    assert instance["nodes"][0]["lon"] == 0.091206


def pairs_book(hide):
    book = openpyxl.Workbook()
    for row in (["from", "to", "flow", "remark"], ["Ash", "Bay", 1, "a"], ["Bay", "Ash", 20, "b"]):
        book.active.append(row)
    hide(book.active)
    book.save("flow.xlsx")
    Path("towns.csv").write_text("name,x,y\nAsh,0,0\nBay,1,1\n")
    return ("import", "--flow=flow.xlsx", "--nodes=towns.csv", "--hubs=1")


def test_a_hidden_row_is_read_or_skipped_as_the_flag_says():
    command = pairs_book(lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True))
    assert "row 3 is hidden" in run(*command, "-o", "x", status=2).stderr
    assert output_of(*command, "--hidden=flow=read")["flow"] == [[0, 1], [20, 0]]
    assert output_of(*command, "--hidden=flow=skip")["flow"] == [[0, 1], [0, 0]]


def test_a_hidden_column_matters_only_if_it_is_read():
    assert output_of(*pairs_book(lambda sheet: sheet.column_dimensions.group("D", hidden=True)))["flow"][1] == [20, 0]
    command = pairs_book(lambda sheet: sheet.column_dimensions.group("C", "D", hidden=True))
    assert "column C is hidden" in run(*command, "-o", "x", status=2).stderr


def test_a_hidden_sheet_is_read_only_by_name_and_a_chart_is_no_sheet():
    def add_sheets(sheet):
        old = sheet.parent.copy_worksheet(sheet)
        old.title, old.sheet_state, old["C2"] = "Flows", "veryHidden", 500
        sheet.parent.create_chartsheet("Chart", 0).add_chart(openpyxl.chart.BarChart())

    command = pairs_book(add_sheets)
    assert output_of(*command)["flow"][0] == [0, 1]
    assert 'flow.xlsx, sheet "Sheet": read' in run(*command, "-o", "x").stderr
    assert output_of("import", "--flow=flow.xlsx:Flows", *command[2:])["flow"][0] == [0, 500]


@pytest.mark.parametrize(
    "command",
    [
        "import --flow a --flow b -o x",
        "import --flow a -o x -o y",
        "solve a --baseline b --baseline c",
        "export a b --svg c --svg d",
    ],
)
def test_a_flag_for_one_file_is_not_given_twice(command):
    assert "is given twice, but takes one file" in run(*command.split(), status=2).stderr


def save_times(cells):
    book = openpyxl.Workbook()
    for row, line in enumerate([[(0, "General"), cells], [cells, (0, "General")]], 1):
        for column, (value, number_format) in enumerate(line, 1):
            book.active.cell(row, column, value).number_format = number_format
    book.save("time.xlsx")
    Path("ones.csv").write_text("0,1\n1,0\n")
    return ("import", "--flow=ones.csv", "--unit-cost=ones.csv", "--travel-time=time.xlsx", "--hubs=1")


@pytest.mark.parametrize(
    ("days", "number_format", "hours"),
    [
        (1.25, "[h]", 30),
        (1.25, "[h]:mm:ss", 30),
        (0.125, "[mm]", 3),
        (0.125, "h:mm", 3),
        (0.125, '[$-409]hh" h "mm', 3),
        (0.125, '[Red]0.000" h"', 0.125),
    ],
)
def test_a_time_format_gives_hours(days, number_format, hours):
    assert output_of(*save_times((days, number_format)))["travel_time"][0][1] == hours


@pytest.mark.parametrize("built_in", [14, 20, 27, 31, 36, 50, 58, 71, 81])
def test_a_date_is_never_taken_for_a_number(built_in):
    command = save_times((45000, "0.00%"))
    with zipfile.ZipFile("time.xlsx") as book:
        parts = {name: book.read(name) for name in book.namelist()}
    parts["xl/styles.xml"] = parts["xl/styles.xml"].replace(b'numFmtId="10"', b'numFmtId="%d"' % built_in)
    with zipfile.ZipFile("time.xlsx", "w") as book:
        for name, content in parts.items():
            book.writestr(name, content)
    assert "cell B1: this is a cell formatted as a" in run(*command, "-o", "x", status=2).stderr


def test_a_merged_cell_gives_its_value_to_each_node():
    book = openpyxl.Workbook()
    for row in (["name", "x", "y", "hub cost"], ["Ash", 0, 0, 7], ["Bay", 1, 1], ["Cove", 2, 2, 9]):
        book.active.append(row)
    book.active.merge_cells("D2:D3")
    book.save("nodes.xlsx")
    Path("flow.csv").write_text("from,to,flow\nAsh,Bay,1\n")
    instance = output_of("import", "--flow=flow.csv", "--nodes=nodes.xlsx", "--hubs=1")
    assert [node["hub_cost"] for node in instance["nodes"]] == [7, 7, 9]
