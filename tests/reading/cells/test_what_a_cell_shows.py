"""Number formats, rich text and hidden cells, in xlsx and as LibreOffice saves that again."""

import pytest
import xlsxwriter

from support.cases import slow
from support.files import cells_in
from support.recalculation import libreoffice

NEW_YEAR_2027 = 46388
ACCOUNTING = r'_-* #,##0.00\ "€"_-;\-* #,##0.00\ "€"_-;_-* "-"??\ "€"_-;_-@_-'
# The text beside the cell, what it holds and its format; then what is read, and words of the doubt.
FORMATS = [
    ("", 40, "0.00_%", {"value": 40, "percent": False, "decimals": 2}, ""),
    ("", 40, "#,##0_%_);(#,##0)_%", {"value": 40, "percent": False, "unit": ""}, ""),
    ("", 40, "0*%", {"value": 40, "percent": False}, ""),
    ("", 40, "0.0_k_€", {"value": 40, "unit": ""}, ""),
    ("", 0.255, "0.0%", {"value": 0.255, "percent": True, "decimals": 1}, ""),
    ("", 15, '0.0" %"', {"value": 0.15, "percent": True}, ""),
    ("", 15, r"0\%", {"value": 0.15, "percent": True}, ""),
    ("", 15, '0.0;-0.0"%"', {"value": 15, "percent": False}, ""),
    ("", 15, '0" a;b"', {"value": 15, "unit": "a;b"}, ""),
    ("", 15, '0" days"', {"value": 15, "flaw": "", "unit": "days"}, ""),
    ("", 40, "[$€-413] #,##0.00", {"unit": "€", "decimals": 2}, ""),
    ("", 40, "[$-409]0.0", {"unit": "", "decimals": 1}, ""),
    ("", 40, "[Red]0.0", {"flaw": "", "unit": ""}, ""),
    ("", 40, ACCOUNTING, {"value": 40, "unit": "€"}, ""),
    ("", -40, ACCOUNTING, {"value": -40, "unit": "€"}, ""),
    ("", 0, '0.0%;-0.0%;"-"', {"value": 0, "percent": True}, ""),
    ("", 0, "0;-0;", {"value": 0}, ""),
    ("", 0.5, '[>100]0" MW";[<1]0%;0.0', {"percent": True, "unit": ""}, ""),
    ("", 500, '[>100]0" MW";[<1]0%;0.0', {"percent": False, "unit": "MW"}, ""),
    ("", 5, '[>100]0" MW";[<1]0%;0.0', {"percent": False, "unit": "", "decimals": 1}, ""),
    ("", 0.00001, "0.00E+00", {"value": 0.00001, "decimals": None, "unit": ""}, ""),
    ("", 1.5, "# ?/?", {"value": 1.5, "decimals": None, "unit": ""}, ""),
    ("€", 1_325_000, '#,##0,"k"', {"value": 1_325_000, "unit": "", "decimals": -3}, ""),
    ("k€", 1_325_000, "#,##0,", {"value": 1325}, ""),
    ("Investment (M€)", 2_500_000, '0.0,,"M"', {"value": 2.5}, ""),
    ("MW", 15_000, '0.0," MW"', {"value": 15}, ""),
    ("kW", 15_000, '0.0," MW"', {"value": 15_000, "unit": ""}, "holds 15,000"),
    ("€", 1_325_000, "#,##0,", {"value": 1_325_000}, "shows as 1,325."),
    ("", NEW_YEAR_2027, "yyyy", {"value": 2027, "flaw": ""}, ""),
    ("", NEW_YEAR_2027, '"FY"yy', {"value": "FY27", "flaw": ""}, ""),
    ("", NEW_YEAR_2027, "mmm yyyy", {"flaw": "a date"}, ""),
    ("", 1325, "yyyy", {"flaw": "a date"}, ""),
    ("", 1.5, "[h]:mm", {"flaw": "a date"}, ""),
    ("", 0.001, "mm:ss.0", {"flaw": "a date"}, ""),
    ("", -5, "0;(0)", {"value": -5}, ""),
    ("", -5, "0;[Red]0", {"value": -5}, ""),
    ("", -5, "0;0", {"value": -5}, "shows as 5."),
    ("", -5, "[<0]0;0.0", {"value": -5}, "shows as 5."),
    ("", -5, "0;0;@", {"value": -5}, "shows as 5."),
    ("", -5, "[<10]0;0.0", {"value": -5}, ""),
    ("", -5, "[>10]0;0.0", {"value": -5}, ""),
    ("", 5, "-0", {"value": 5}, "shows as -5."),
    ("", 5, '"t-"0', {"value": 5}, ""),
    ("", 15, "[<1]0%", {"value": 15, "percent": False}, ""),
    ("", 0.5, "[<1]0%", {"value": 0.5, "percent": True}, ""),
    ("", 15, '0",000"', {"value": 15, "unit": ""}, "shows as 15,000."),
    ("k€", 15_200, '#,##0,",000"', {"value": 15_200, "unit": ""}, ""),
    ("", "40", '0;-0;0;"n/a"', {"value": "40"}, "number format hides"),
    ("", "15", '@" MW"', {"value": "15 MW"}, ""),
    ("", "15", ACCOUNTING, {"text": "15"}, ""),
    ("", 40, '"n/a"', {"value": 40, "unit": ""}, "shows as n/a."),
    ("", 40, ";;;", {"value": 40}, "number format hides"),
    ("", "40", ";;;", {"value": "40"}, "number format hides"),
    ("", 40, "[White]0", {"value": 40}, "colour of its background"),
]
RAISED, LOWERED, STRUCK = {"font_script": 1}, {"font_script": 2}, {"font_strikeout": True}
TEXTS = [
    (["40", RAISED, "1"], "40¹", ""),
    (["40", RAISED, "12)"], "40¹²⁾", ""),
    (["40", RAISED, "a"], "40ᵃ", ""),
    ([RAISED, "1", "40"], "¹40", ""),
    (["40", LOWERED, "1"], "40¹", ""),
    (["kWh/m", RAISED, "2"], "kWh/m²", ""),
    (["t CO", LOWERED, "2"], "t CO2", ""),
    (["4", {"bold": True}, "0"], "40", ""),
    ([STRUCK, "35", {"bold": True}, "40"], "40", "“35” is left out"),
    ([STRUCK, "4", STRUCK | {"bold": True}, "0"], "40", "struck through"),
]
FONTS = [
    (STRUCK, "Row 1 has text that is struck through"),
    ({"font_color": "white"}, "colour of its background"),
    ({"font_color": "#FEFEFE", "bg_color": "white"}, "colour of its background"),
    ({"font_color": "red", "bg_color": "red"}, "colour of its background"),
    ({"font_color": "white", "bg_color": "navy"}, ""),
    ({"font_color": "gray"}, ""),
]
HIDDEN = {
    "Rows!A1": "Row 1 is hidden, and its value is used.",
    "Rows!A2": "Row 2 is hidden",
    "Rows!A3": "Row 3 is hidden by its height",
    "Rows!A4": "",
    "Rows!B4": "Column B is hidden, and its value is used.",
    "Rows!C4": "Column C is hidden,",
    "Rows!D4": "Column D is hidden by its width",
    "Rows!E4": "",
    "Rows!A5": "Row 5 has text that is struck through",
    "Merged!A1": "",
    "Merged!B1": "under a merged cell",
    "Merged!A2": "under a merged cell",
    "Merged!C2": "",
    "Merged!A3": "",
    "Filter!A2": "Row 2 is hidden by a filter",
    "Filter!A3": "",
    "Hidden!A1": "Sheet Hidden is hidden, and its value is used.",
    "Deep!A1": "Sheet Deep is hidden",
}


def write_hidden(book):
    sheet = book.add_worksheet("Rows")
    sheet.set_row(0, options={"hidden": True})
    sheet.set_row(1, options={"hidden": True, "level": 1})
    sheet.set_row(2, 0.75)
    sheet.set_row(4, None, book.add_format(STRUCK))
    sheet.set_column("B:C", options={"hidden": True})
    sheet.set_column("D:D", 0.1)
    sheet.write_column("A1", [1] * 5)
    sheet.write_row("B4", [1] * 4)
    sheet = book.add_worksheet("Merged")
    sheet.merge_range("A1:B2", "")
    for row in range(3):
        sheet.write_row(row, 0, [1, 2, 3])
    sheet = book.add_worksheet("Filter")
    sheet.write_column("A1", ["Value", 1, 2])
    sheet.autofilter("A1:A3")
    sheet.filter_column_list(0, [2])
    sheet.set_row(1, options={"hidden": True})
    for name, hide in (("Hidden", "hide"), ("Deep", "very_hidden")):
        sheet = book.add_worksheet(name)
        sheet.write("A1", 1)
        getattr(sheet, hide)()


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    path = tmp_path_factory.mktemp("shown") / "source.xlsx"
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Formats")
        for row, (beside, value, code, *_expected) in enumerate(FORMATS):
            sheet.write(row, 0, beside)
            sheet.write(row, 1, value, book.add_format({"num_format": code}))
        sheet = book.add_worksheet("Texts")
        for row, (runs, *_expected) in enumerate(TEXTS):
            pieces = [each if isinstance(each, str) else book.add_format(each) for each in runs]
            sheet.write_rich_string(row, 0, *pieces)
        sheet = book.add_worksheet("Fonts")
        for row, (font, _doubt) in enumerate(FONTS):
            sheet.write_row(row, 0, [40, "40"], book.add_format(font))
        write_hidden(book)
    return path


@pytest.fixture(scope="module", params=["xlsx", "xls", slow("ods")])
def cells(request, source):
    kind = request.param
    return cells_in(source if kind == "xlsx" else libreoffice([source], kind, source.parent)[0])


def assert_doubt(cell, words):
    assert [words in doubt.text for doubt in cell.doubts] == [True] * bool(words), cell


def test_number_formats(cells):
    for row, (_beside, _value, code, expected, doubt) in enumerate(FORMATS, 1):
        cell = cells[f"Formats!B{row}"]
        assert {field: getattr(cell, field) for field in expected} == expected, code
        assert_doubt(cell, doubt)


def test_raised_lowered_and_struck_runs(cells):
    for row, (_runs, text, doubt) in enumerate(TEXTS, 1):
        assert cells[f"Texts!A{row}"].text == text
        assert_doubt(cells[f"Texts!A{row}"], doubt)


def test_fonts(cells):
    for row, (_font, doubt) in enumerate(FONTS, 1):
        for column in "AB":
            assert_doubt(cells[f"Fonts!{column}{row}"], doubt)


def test_hidden_rows_columns_and_sheets(cells):
    for address, doubt in HIDDEN.items():
        assert_doubt(cells[address], doubt)


def test_xlsx_tells_how_something_is_hidden(source):
    cells = cells_in(source)
    assert_doubt(cells["Rows!A2"], "in a collapsed group")
    assert_doubt(cells["Deep!A1"], "only a macro")
