"""Each number of a file is used or named, and a clean file has no point for attention."""

import random

import openpyxl
import pytest
from openpyxl.styles import Font

from engine import InputError
from engine_io import read
from support.cases import DATA, SAMPLES
from support.points import names, points_in, points_of
from support.recalculation import cells_of
from support.shared import study_in
from support.sheets import HEADER, command, problems_in, save, table

SOURCES = [*SAMPLES, *sorted(DATA.glob("ecn-*.xlsx"))]
WORDS = ["Harbour dues", "Turbines", "Bird survey", "Q3", "Low", "Mid", "Zwischenstand", "Year"]
YEARS = range(1, 21)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "in.xlsx"


@pytest.mark.slow
@pytest.mark.parametrize("source", [*SOURCES, *DATA.glob("*.csv")], ids=lambda each: each.name)
def test_a_clean_file_has_no_point(source):
    assert points_in(source) == []


def add_stray(book, rng):
    """A cell, row, column or table in empty cells. Gives the places of its numbers."""
    sheet = book.create_sheet() if rng.random() < 0.2 else rng.choice(book.worksheets)
    height, width = rng.choice([(1, 1), (1, 2), (1, 4), (6, 1), (4, 3), (15, 4)])
    top = rng.choice([1, rng.randint(1, sheet.max_row), sheet.max_row + rng.randint(1, 4)])
    left = rng.choice([1, rng.randint(1, sheet.max_column), sheet.max_column + rng.randint(1, 3)])
    has_heads, has_labels = (size > 1 and rng.random() < 0.7 for size in (height, width))
    # A blank in a row or under a head that is there would be no stray, but an input.
    rows = {cell.row for cell in sheet._cells.values() if cell.value is not None}
    columns = {cell.column for cell in sheet._cells.values() if cell.value is not None}
    if rows & set(range(top, top + height)) and columns & set(range(left, left + width)):
        top, left = rng.choice([(sheet.max_row + 1, left), (top, sheet.max_column + 1)])
    places = []
    for row in range(top, top + height):
        for column in range(left, left + width):
            if (has_heads and row == top) or (has_labels and column == left):
                sheet.cell(row, column, f"{rng.choice(WORDS)}{' ' * (row - top)}")
            else:
                number = round(rng.uniform(-50, 5000), 2)
                sheet.cell(row, column, rng.choice([number, number, str(number), 0]))
                places.append((sheet.title, row, column))
    return places


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(60))
def test_strays_are_named_and_change_nothing(seed, path):
    rng, source = random.Random(seed), SOURCES[seed % len(SOURCES)]
    book = openpyxl.load_workbook(source)
    strays = [place for _ in range(rng.randint(1, 4)) for place in add_stray(book, rng)]
    book.save(path)
    before = study_in(source).cases
    try:
        after = read(path).cases
    except InputError as error:
        # A stray may read as an input that is not valid; then its own cell is refused.
        added = cells_of(path, False).keys() - cells_of(source, False).keys()
        cells = {f"{sheet}!{book[sheet].cell(*at).coordinate}" for sheet, *at in added}
        cells |= {f"Case “Row {row}”" for sheet, row, _column in added if sheet == "Categories"}
        assert any(cell in str(error) for cell in cells), error
        return
    assert [each.inputs for each in after[: len(before)]] == [each.inputs for each in before]
    used = {cell for case in after for cell in case.cells.values()}
    points, case_names = points_of(after), [each.name for each in after]
    assert [
        (sheet, *at)
        for sheet, *at in strays
        if f"{sheet}!{book[sheet].cell(*at).coordinate}" not in used
        and str(book[sheet].cell(*at).value) not in case_names
        and not any(names(point, sheet, *at) for point in points)
    ] == []


def test_a_block_that_is_no_table_is_named_once(path):
    prices = [["Year", "Low", "Mid", "High"], *([2027 + at, 50, 60, 70] for at in range(15))]
    (point,) = points_in(save(path, table(), Prices=prices))
    assert point.cells == ("Prices!A1:D16",)


def test_a_block_under_a_table_is_named_once(path):
    (point,) = points_in(save(path, [*table(), [], *([f"Lot {at}", None, at] for at in YEARS)]))
    assert point.cells == ("In!A19:C38",)


def test_another_table_with_our_heads_makes_no_cases(path):
    budget = [["Item", "Unit", "Quantity", "Price"], ["Coffee", "kg", 3, 12], ["Tea", "kg", 1, 30]]
    assert len(read(save(path, table(), Budget=budget)).cases) == 1
    assert [each.cells for each in points_in(path)] == [("Budget!A2:D2",), ("Budget!A3:D3",)]


@pytest.mark.parametrize(("total", "named"), [(1.6, []), (0.08, []), (7, [("Years!W2",)])])
def test_a_total_beside_the_years_is_named_unless_it_is_right(path, total, named):
    yearly = [["Parameter", "Unit", *YEARS, "Total"], ["Market price", None, *[0.08] * 20, total]]
    save(path, table({"Other revenues": None}), Years=yearly)
    assert [each.cells for each in points_in(path)] == named


def test_row_numbers_and_page_numbers_are_no_values(path):
    rows = [[at, *row, 12] for at, row in enumerate(table()[1:], 1)]
    assert points_in(save(path, [["#", *HEADER, "Page"], *rows])) == []


def test_a_single_value_that_yearly_values_replace(path):
    yearly = [["Parameter", "Unit", *YEARS], ["Market price", None, *[0.09] * 20]]
    (point,) = points_in(save(path, table(), Years=yearly))
    assert "replace the value in In!C8" in point


def test_hidden_and_struck_values_are_pointed_out_only_if_used(path):
    more = [HEADER, ["Derate of full load hours", "h/yr", 50], ["Residual value", "%", "5%"]]
    book = openpyxl.load_workbook(save(path, table({"Fuel costs": ("€/kWh", None)}), More=more))
    book["In"].row_dimensions[10].hidden = book["In"].row_dimensions[18].hidden = True
    book["In"]["A11"].font = Font(strike=True)
    book["More"].sheet_state = "hidden"
    book.save(path)
    assert [each.cells for each in points_in(path)] == [("In!C10",), ("In!A11",), ("More!C2:C3",)]


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        ([["Project IRR", "%", "7%"]], True),
        ([["Financial gap", "€/MWh", 3], ["LCOE", "€/MWh", 94]], False),
        ([["Published results"], ["WACC", "%", "7%"]], False),
        ([["Ergebnisse"], ["Project IRR", "%", "7%"], ["WACC", "%", "7%"]], False),
        ([["Output"], ["Derate of full load hours", "h/yr", 50], ["Project IRR", "%", "7%"]], True),
        ([["Results"], ["Financing"], ["Project IRR", "%", "7%"]], True),
    ],
)
def test_a_published_figure_needs_a_heading_that_says_so(path, rows, named):
    save(path, [*table(), *rows])
    assert ["“Project IRR” is taken as a published" in each for each in points_in(path)] == [
        True
    ] * named
    assert read(path).cases[0].published


def test_a_missing_input_lists_the_skipped_rows(path):
    save(path, table({"Investment costs": None, "Lot A": ("€/kW", 1325)}))
    assert "In!A17 “Lot A”" in problems_in(path)
    assert all(line.startswith(f"Error: {path}: ") for line in command(path).err.splitlines()[:-1])


def test_a_list_names_what_it_does_not_use_in_its_results(path):
    labels, units, values = zip(*table()[1:], strict=True)
    rows = [
        ["Case", *labels, "Harbour dues", None, "WACC"],
        ["Unit", *units],
        ["A", *values, 12, 5, 0.07],
    ]
    assert command(save(path, rows, Other=[["Spare", 3]])).status == 0
    texts = " ".join(map(str, cells_of(path.with_name("in-results.xlsx"), False).values()))
    assert all(each in texts for each in ("“Harbour dues”", "In!S3", "“WACC”", "Other!A1:B1"))
