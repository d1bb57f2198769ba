"""Which stored values of formulas are trusted."""

import struct

import pytest
import xlsxwriter

from engine_io.read.cells import UNSTORED
from engine_io.read.cells.formulas import result_of
from support import xlsb
from support.cases import ROOT
from support.files import cells_in, repack, save_ods
from support.recalculation import libreoffice
from support.sheets import save

SHEET = "xl/worksheets/sheet1.xml"
FIXTURE = ROOT / "tests" / "fixtures" / "format-1-results.xlsx"


def by_library(path, mode="auto", comments="", twice=0):
    with xlsxwriter.Workbook(path) as book:
        book.set_calc_mode(mode)
        book.set_properties({"comments": comments})
        sheet = book.add_worksheet("In")
        sheet.write("A1", 20)
        sheet.write_formula("A2", "=A1*2", None, twice)
        sheet.write_formula("A3", "=25+15", None, 20)
        sheet.write_formula("A4", "=30+10", None, 40)
        sheet.write_formula("A5", "=1/3", book.add_format({"num_format": "0.00"}), 0.33)
    return path


def as_from_excel(path):
    return repack(
        path, path, "xl/workbook.xml", lambda xml: xml.replace(b' fullCalcOnLoad="1"', b"")
    )


def doubts_in(path):
    return {
        at: " ".join(doubt.text for doubt in cell.doubts)
        for at, cell in cells_in(path).items()
        if cell.doubts
    }


@pytest.mark.parametrize(
    ("mode", "said"), [("auto", "without calculating"), ("manual", "manual calculation")]
)
def test_a_workbook_that_was_not_calculated(mode, said, tmp_path):
    path = by_library(tmp_path / "a.xlsx", mode)
    doubts = doubts_in(path)
    assert list(doubts) == ["In!A2", "In!A3", "In!A5"]
    assert said in doubts["In!A2"]
    assert "stores 20 for a formula that gives 40" in doubts["In!A3"]
    assert cells_in(path)["In!A3"].value == 40


def test_in_a_calculated_workbook_only_wrong_arithmetic_is_doubted(tmp_path):
    path = as_from_excel(by_library(tmp_path / "a.xlsx", twice=40))
    assert list(doubts_in(path)) == ["In!A3"]
    assert cells_in(path)["In!A5"].value == 0.33


@pytest.mark.parametrize("kind", ["array", "dataTable"])
def test_every_cell_of_an_array_is_a_formula(kind, tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet("In")
        for row in range(3):
            sheet.write_row(row, 0, [1, 2, 3, 4])
        sheet.write_array_formula("B1:C2", "{=A1*2}")
    repack(path, path, SHEET, lambda xml: xml.replace(b"array", kind.encode()))
    assert list(doubts_in(path)) == ["In!B1", "In!C1", "In!B2", "In!C2"]


def test_every_cell_of_an_ods_array_is_a_formula(tmp_path):
    cell = '<table:table-cell office:value-type="float" office:value="0" {}/>'.format
    first = cell(
        'table:formula="of:=[.D1:.D2]" table:number-matrix-rows-spanned="2" '
        'table:number-matrix-columns-spanned="1"'
    )
    body = "".join(
        f"<table:table-row>{each}{cell('')}</table:table-row>"
        for each in (first, cell(""), cell(""))
    )
    assert list(doubts_in(save_ods(tmp_path / "a.ods", body, program="ODFPY"))) == [
        "In!A1",
        "In!A2",
    ]


def test_one_sheet_may_ask_to_be_calculated(tmp_path):
    path = as_from_excel(by_library(tmp_path / "a.xlsx"))
    asks = b'</sheetData><sheetCalcPr fullCalcOnLoad="true"/>'
    repack(path, path, SHEET, lambda xml: xml.replace(b"</sheetData>", asks))
    assert "without calculating" in doubts_in(path)["In!A2"]


@pytest.mark.parametrize(
    ("options", "is_doubted"),
    [
        ({"flags": 0x6A}, False),
        ({"flags": 0x01}, True),
        ({"flags": 0x10}, True),
        ({"after": xlsb.record(663, b"\x01")}, True),
    ],
)
def test_an_xlsb_that_asks_to_be_calculated(options, is_doubted, tmp_path):
    formula = xlsb.record(9, struct.pack("<IIdHIB10x", 0, 0, 20, 0, 7, 0x44))
    path = xlsb.save_records(tmp_path / "a.xlsb", xlsb.row_head(0) + formula, **options)
    assert bool(doubts_in(path)) == is_doubted


def test_empty_text_is_a_result_only_in_a_calculated_workbook(tmp_path):
    path = by_library(tmp_path / "a.xlsx")
    repack(
        path, path, SHEET, lambda xml: xml.replace(b"><f>A1*2</f><v>0", b' t="str"><f>A1*2</f><v>')
    )
    assert cells_in(path)["In!A2"].flaw == UNSTORED
    assert "In!A2" not in cells_in(as_from_excel(path))


def test_a_library_is_known_by_its_name(tmp_path):
    path = as_from_excel(by_library(tmp_path / "a.xlsx"))
    repack(path, path, "docProps/app.xml", lambda xml: xml.replace(b"Microsoft Excel", b"SheetJS"))
    assert "without calculating" in doubts_in(path)["In!A2"]


def test_our_own_workbook_is_trusted_unless_it_is_set_to_manual(tmp_path):
    assert sum(bool(cell.formula) for cell in cells_in(FIXTURE).values()) > 1000
    assert not doubts_in(FIXTURE)
    manual = by_library(tmp_path / "a.xlsx", "manual", "Financial gap engine 1.0")
    assert "manual" in doubts_in(manual)["In!A2"]


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_what_libreoffice_saves(kind, tmp_path):
    clean = save(tmp_path / "clean.xlsx", [[20, "=A1*2", "=-(25+15.5)*10%/2", '=""']])
    sources = [clean, FIXTURE, by_library(tmp_path / "stale.xlsx", twice=40)]
    clean, ours, stale = libreoffice(sources, kind, tmp_path / "out")
    assert [cell.value for cell in cells_in(clean).values()] == pytest.approx([20, 40, -2.025])
    assert not doubts_in(clean)
    assert not doubts_in(ours)
    assert cells_in(stale)["In!A3"].value == 40
    if kind == "xls":
        # LibreOffice writes no calculation mode, so it takes the place of another record.
        iterations, manual = b"\x0c\0\x02\0\x64\0", b"\x0d\0\x02\0\0\0"
        clean.write_bytes(clean.read_bytes().replace(iterations, manual))
        assert list(doubts_in(clean)) == ["In!B1"]
        # xlwt gives no user, and stores empty text for every formula.
        clean.write_bytes(clean.read_bytes().replace(b"\x04\0\0Calc", b"None   "))
        assert cells_in(clean)["In!D1"].flaw == UNSTORED


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"program": "MicrosoftOffice/16.0 MicrosoftExcel/CalculationVersion-1"}, None),
        ({"program": "ODFPY/1.4.1"}, "without calculating"),
        ({"settings": '<item name="AutoCalculate" type="boolean">false</item>'}, "manual"),
    ],
)
def test_ods(options, said, tmp_path):
    cell = (
        '<table:table-cell table:formula="of:=[.B1]" office:value-type="float" office:value="0"/>'
    )
    path = save_ods(tmp_path / "a.ods", f"<table:table-row>{cell}</table:table-row>", **options)
    assert [said in doubt for doubt in doubts_in(path).values()] == [True] * bool(said)


def test_a_formula_without_a_stored_value(tmp_path):
    assert cells_in(save(tmp_path / "a.xlsx", [["=B1"]]))["In!A1"].flaw == UNSTORED


@pytest.mark.parametrize(
    ("formula", "result"),
    [
        ("=2+3*4", 14),
        ("= (2+3) * -4", -20),
        ("=1/5%", 20),
        ("=007+1E2-.5", 106.5),
        *((each, None) for each in ("=1/0", "=E1+1", "=-2^2", "=2**3", "=(5)%+1", "=1e999", "=")),
    ],
)
def test_arithmetic_on_constants(formula, result):
    assert result_of(formula) == result
