"""The table of values that a list gives, as CSV and as a workbook."""

import csv

import openpyxl
import pytest

from engine_io.vocabulary import languages
from engine_io.write.case_list import case_table
from support.cases import DUTCH_2008
from support.sheets import command, problems_in, save, save_text

NAMES = ['=Zuid; "oost", 1.5', "+31 <b>&", "Noord"]


def listed(*changes):
    rows = [
        DUTCH_2008 | {"support_scheme": "premium"} | each for each in changes or [{}] * len(NAMES)
    ]
    keys = list(dict.fromkeys(key for row in rows for key in row))
    named = zip(NAMES, rows, strict=False)
    return [["Case", *keys], *([name, *map(row.get, keys)] for name, row in named)]


def workbook_of(tmp_path, rows, *flags):
    assert command(save(tmp_path / "in.xlsx", rows), *flags).status == 0
    return openpyxl.load_workbook(tmp_path / "in-results.xlsx")


def heads_in(book):
    return [cell.value for cell in book.worksheets[0][4]]


@pytest.mark.parametrize(
    ("separator", "sign"), [(";", ","), (",", "."), ("\t", ","), (";", "."), (",", ",")]
)
def test_csv_follows_its_input(tmp_path, separator, sign):
    source = save_text(tmp_path / "in.csv", listed(), separator, decimal=sign)
    assert command(source, "-o", tmp_path / "out.csv").status == 0
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file, delimiter=separator))
    assert [row["name"] for row in rows] == [f"'{NAMES[0]}", f"'{NAMES[1]}", NAMES[2]]
    assert all(row["lcoe"].startswith(f"93{sign}079") for row in rows)
    assert (rows[2]["lcoe_per_kg"], rows[2]["warnings"][-1], None in rows[2]) == ("", ".", False)


def test_names_stay_text_in_a_workbook(tmp_path):
    cells = workbook_of(tmp_path, listed())["Results"]["A"][4:]
    assert [(each.value, each.data_type) for each in cells] == [(name, "s") for name in NAMES]


@pytest.mark.parametrize(
    ("products", "head", "own_units"),
    [
        (["electricity"] * 2, "Levelized electricity generation cost", []),
        (["heat"] * 2, "Levelized cost of heat", ["GJ"]),
        (["electricity", "heat", "hydrogen"], "Levelized cost", ["GJ", "kg"]),
    ],
)
def test_heads_suit_the_products(tmp_path, products, head, own_units):
    heads = heads_in(workbook_of(tmp_path, listed(*({"product": each} for each in products))))
    assert heads[2] == f"{head} (€/MWh)"
    assert [unit for unit in ("GJ", "m³", "kg") if f"€/{unit})" in " ".join(heads)] == own_units


@pytest.mark.parametrize(("inputs", "flags"), [({"language": "nl"}, []), ({}, ["--language=nl"])])
def test_a_workbook_follows_the_language(tmp_path, monkeypatch, inputs, flags):
    monkeypatch.setattr(languages, "_catalogue", lambda code: lambda text: f"{code} {text}")
    book = workbook_of(tmp_path, listed(inputs, inputs | {"debt_rate": 0.2}), *flags)
    assert heads_in(book)[0] == "nl Case"
    assert "nl Debt service cover (DSCR) falls to 0," in book.worksheets[0][6][-1].value


def test_the_reader_of_a_workbook_sees_the_points(tmp_path):
    rows = listed({"Parcel": 7}, {"loan_duration": 25}, {"loan_duration": 30})
    book = workbook_of(tmp_path, rows)
    points = list(book["Attention"].iter_rows(min_row=5, values_only=True))
    assert [(point[0][:30], *point[1:]) for point in points] == [
        ("In!S1: “Parcel” is not a known", "The whole file", None),
        ("In!O3: The loan duration of 25", NAMES[1], 2),
        ("Debt service cover (DSCR) fall", NAMES[1], 2),
    ]
    assert [each.font.b for each in book["Results"]["A"][4:]] == [False, True, True]
    ((sheet, address),) = book.defined_names["attention_points"].destinations
    assert (sheet, book[sheet][address].value) == ("Results", 3)


def test_without_points_there_is_no_sheet_for_them(tmp_path):
    book = workbook_of(tmp_path, listed())
    assert (book.sheetnames, book["Results"]["B3"].value) == (["Results"], 0)


def test_more_cases_than_a_sheet_holds_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(case_table, "_MOST_ROWS", 2)
    source = save(tmp_path / "in.xlsx", listed())
    assert "Found 3 cases; expected at most 2, or an output named .csv" in command(source).err
    assert command(source, "-o", tmp_path / "out.csv").status == 0


def test_a_number_apart_from_a_list_is_named_and_no_case(tmp_path):
    document = command(save(tmp_path / "in.xlsx", [*listed(), [], [None, 5000]]), "--json").json
    assert (len(document["cases"]), document["attention"][0]["cells"]) == (3, ["In!B6"])
    assert "“Row 5”" in problems_in(save(tmp_path / "in.xlsx", [*listed(), [None, 5000]]))
