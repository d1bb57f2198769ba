"""A model auditor's list, and what Excel is strict about, over the workbook of every sample."""

import re
import zipfile
from functools import cache
from typing import NamedTuple
from xml.etree import ElementTree

import openpyxl
import pytest
from openpyxl.formula import Tokenizer
from openpyxl.formula.translate import Translator
from openpyxl.xml.constants import SHEET_MAIN_NS

from engine import __version__, analyse
from engine_io import read, write_workbook
from support.cases import ROOT, SAMPLES, dutch, slow, under
from support.recalculation import by_ironcalc, cells_of, differences, formula_cells
from support.shared import report_on, results_of, study_in, workbook_of
from support.sheets import edit
from support.workbooks import styled

# All are in Excel 2013 and LibreOffice.
TAKE_RANGES = {
    "COUNT",
    "COUNTA",
    "COUNTIF",
    "COUNTIFS",
    "INDEX",
    "MATCH",
    "_xlfn.ISFORMULA",
    "IRR",
    "MAX",
    "MIN",
    "NPV",
    "SUM",
    "SUMIF",
    "SUMPRODUCT",
}
FUNCTIONS = {"ABS", "AND", "CHOOSE", "FIXED", "IF", "IFERROR", "INT", "ISNUMBER", "MOD", "NOT"}
FUNCTIONS |= {"FIND", "LEFT", "LEN", "MID", "OR", "PMT", "ROUND", "SIGN", *TAKE_RANGES}
TIMELINES = ("Cash flow", "Calculation", "Workings", "Solve")
REPORTS = ("Summary", "Overview", "Budget", "Checks", "Attention")
YEAR_ZERO = 7
QUICK = ("netherlands-2008-uncertainty", "index-france-2001")


class Audited(NamedTuple):
    source: object
    path: object
    book: object
    stored: dict
    formulas: dict


@pytest.fixture(
    scope="module",
    params=[sample if sample.stem in QUICK else slow(sample) for sample in SAMPLES],
    ids=lambda sample: sample.stem,
)
def audited(request):
    path = results_of(request.param)
    return Audited(request.param, path, styled(path), cells_of(path, True), formula_cells(path))


def is_case_sheet(sheet):
    return sheet["A5"].value == "Master check" and sheet.title not in REPORTS


def timelines(book):
    """Each sheet with the first row of its calculation, which is below a case's printed page."""
    return {
        sheet.title: int(sheet.print_area.rpartition("$")[2]) + 1 if is_case_sheet(sheet) else 5
        for sheet in book
        if sheet.title in TIMELINES or is_case_sheet(sheet)
    }


def model_rows(book):
    """The rows of the calculation, which come before a case sheet's tables and checks."""
    for name, top in timelines(book).items():
        if name == "Solve":  # its table of trials comes first
            top = 1 + next(cell.row for cell in book[name]["A"] if cell.value == "Line")
        for row in book[name].iter_rows(min_row=top):
            if row[0].value is None:
                break
            if row[0].fill.fgColor.rgb == "00000000":
                yield row


@cache
def faults_of(formula, is_calculation):
    open_functions, faults, tokens = [], [], Tokenizer(formula).items
    for before, token, after in zip([None, *tokens], tokens, [*tokens[1:], None], strict=False):
        if token.type == token.FUNC and token.subtype == token.OPEN:
            name = token.value[:-1]
            faults += [f"function {name}"] * (name not in FUNCTIONS) + ["IF inside IF"] * (
                name == "IF" and "IF" in open_functions
            )
            open_functions.append(name)
        elif token.type == token.FUNC:
            open_functions.pop()
        elif token.subtype == token.RANGE and ":" in token.value:
            alone = before.type in (token.FUNC, token.SEP) and after.type in (token.FUNC, token.SEP)
            faults += ["implicit intersection"] * (
                not open_functions or open_functions[-1] not in TAKE_RANGES or not alone
            )
        elif token.subtype == token.NUMBER:
            faults += [f"constant {token.value}"] * (
                is_calculation and token.value not in ("0", "1")
            )
        elif token.subtype == token.TEXT:
            faults += ["long text"] * (len(token.value) > 255)
    return (
        faults
        + ["long formula"] * (len(re.sub(r'"(?:[^"]|"")*"', "", formula)) > 250)
        + ["link to a file"] * ("[" in formula)
    )


@pytest.mark.parametrize(
    ("formula", "fault"),
    [
        ("=IF(A1,IF(B1,1,0),0)", "IF inside IF"),
        ("=OFFSET(A1,1,1)", "function OFFSET"),
        ("=" + "A1+" * 84 + "A1", "long formula"),
        ("=A1*1.02", "constant 1.02"),
        ("=SUM(A1:A9*B1)", "implicit intersection"),
    ],
)
def test_the_audit_finds_a_planted_fault(formula, fault):
    assert faults_of(formula, True) == [fault]


def test_formulas_are_plain(audited):
    tops = timelines(audited.book)
    for (sheet, row, column), formula in audited.formulas.items():
        if column <= YEAR_ZERO + 1 or sheet not in tops:
            assert (
                faults_of(
                    formula,
                    sheet not in REPORTS
                    and row >= tops.get(sheet, 0)
                    and "checks pass" not in formula,
                )
                == []
            ), (sheet, row, formula)


@pytest.mark.slow
def test_formulas_stay_short_with_many_unused_lines_and_long_sheet_names(tmp_path):
    case = dutch(equity_share=1, loan_fee=0.02, debt_reserve_months=6, construction_years=3)
    formulas = formula_cells(workbook_of(case.with_inputs(language="French")))
    single = [each for (_, _, column), each in formulas.items() if column < YEAR_ZERO]
    assert not [each for each in single if "long formula" in faults_of(each, False)]


@pytest.mark.slow
@pytest.mark.parametrize("scheme", ["EEG 2009", "sliding premium"])
def test_a_solved_case_recalculates_to_the_same_words(scheme, tmp_path):
    path = workbook_of(under(scheme, tariff_is="solved", feed_in_tariff=None))
    bare = edit(path, tmp_path / "bare.xlsx")
    assert differences(path, by_ironcalc(bare, formula_cells(path))) == []


def test_a_heat_case_does_not_speak_of_electricity(tmp_path):
    cells = cells_of(workbook_of(dutch(product="heat")), True)
    assert [each for each in cells.values() if "electricity" in str(each).lower()] == []


def test_each_row_has_a_label_a_unit_words_and_one_formula(audited):
    rows = list(model_rows(audited.book))
    assert len(rows) > 50
    for row in rows:
        label, _, unit, value, words, _, *years = row
        assert label.value and words.value
        assert unit.value or re.search("[Ss]ign|[Bb]and|Rates", label.value), label.value
        if label.value == "Rate at the run":
            continue
        assert (value.data_type == "f") != (years[0].data_type == "f")
        if value.value is None:
            first = years[0]
            pattern = Translator(
                audited.formulas[first.parent.title, first.row, first.column], first.coordinate
            )
            assert all(
                audited.formulas[cell.parent.title, cell.row, cell.column]
                == pattern.translate_formula(cell.coordinate)
                for cell in years[1::7]
            ), label.value
            assert all(cell.data_type == "f" for cell in years)


def test_every_formula_has_its_value_stored_and_none_is_an_error(audited, tmp_path):
    assert not any(str(audited.stored[place]).startswith("#") for place in audited.formulas)
    assert (
        differences(
            audited.path, by_ironcalc(edit(audited.path, tmp_path / "bare.xlsx"), audited.formulas)
        )
        == []
    )


def test_the_first_sheet_answers_the_question(audited):
    first = audited.book.worksheets[0]
    assert first is audited.book.active
    values = [
        cell.value
        for row in first.iter_rows()
        for cell in row
        if cell.data_type == "n" and cell.value is not None
    ]
    # Only the figure under each scenario is a value of the run.
    assert len(values) == sum(len(case.scenarios) for case in study_in(audited.source).cases)
    texts = " ".join(
        str(value) for place, value in audited.stored.items() if place[0] == first.title
    )
    clean = not any(result.attention for result in report_on(audited.source).results)
    assert ("All checks pass" in texts) == clean
    assert clean or "No check fails" in texts
    assert re.search("not for", texts)
    assert first.title == "Overview" or (first.page_setup.fitToHeight or 1) == 1


def test_numbers_fit_their_columns(audited):
    for sheet in audited.book:
        widths = {
            column: each.width
            for each in sheet.column_dimensions.values()
            for column in range(each.min, each.max + 1)
        }
        for (row, column), cell in sheet._cells.items():
            value = audited.stored.get((sheet.title, row, column))
            if isinstance(value, int | float) and "0" in cell.number_format:
                code = cell.number_format.split(";")[0]
                decimals = len(re.search(r"(?:\.(0+))?(?:#*%|\D*)$", code)[1] or "")
                shown = f"{value * (100 if '%' in code else 1):,.{decimals}f}" + "%" * ("%" in code)
                fits = len(shown) <= widths[column] or cell.alignment.shrink_to_fit
                assert fits, (sheet.title, cell.coordinate)


def is_printed(sheet):
    return ":" in sheet.print_area


def assert_sheets_are_in_order(book):
    printed = [is_printed(sheet) for sheet in book]
    assert printed == sorted(printed, reverse=True)
    for sheet in book:
        assert len(sheet.title) <= 31 and not re.search(r"[\[\]:*?/\\]", sheet.title)
        assert sheet.sheet_state == "visible" and not sheet.merged_cells.ranges
        assert not any(
            each.hidden and not each.outlineLevel  # a group shows that it is folded
            for each in (*sheet.row_dimensions.values(), *sheet.column_dimensions.values())
        )
        assert (
            sheet.page_setup.paperSize == 9
            and sheet.print_area
            and sheet.sheet_properties.pageSetUpPr.fitToPage
        )
        if sheet.title not in ("Summary", "Start", "About", "Tables", "Two-step tariff"):
            assert sheet.freeze_panes, sheet.title
            assert bool(sheet.print_title_rows) == is_printed(sheet), sheet.title
        for rule in sheet.data_validations.dataValidation:
            assert (
                len(rule.formula1 or "") <= 255
                and len(rule.error or "") <= 255
                and len(rule.errorTitle or "") <= 32
            )


def test_sheets_print_and_hide_nothing(audited):
    assert_sheets_are_in_order(audited.book)


@pytest.mark.slow
@pytest.mark.parametrize(
    "path", sorted((ROOT / "templates").glob("*.xlsx")), ids=lambda each: each.stem
)
def test_templates_print_and_guard_their_cells(path):
    book = openpyxl.load_workbook(path)
    assert_sheets_are_in_order(book)
    assert {rule.type for sheet in book for rule in sheet.data_validations.dataValidation} == {
        "list",
        "whole",
        "decimal",
        *["custom"] * (path.stem == "cash-flow"),  # the tariff's cell takes a word too
    }


def test_names_are_ones_that_excel_accepts(audited):
    with zipfile.ZipFile(audited.path) as archive:
        names = [
            each.get("name")
            for each in ElementTree.fromstring(archive.read("xl/workbook.xml")).findall(
                ".//{*}definedName"
            )
            if "localSheetId" not in each.attrib
        ]
    assert len({name.lower() for name in names}) == len(names)
    for name in names:
        assert re.fullmatch(r"[a-z][a-z0-9_]{2,250}", name) and not re.fullmatch(
            r"[a-z]{1,3}\d+|r\d*c\d*", name
        ), name


def test_the_parts_of_the_file(audited):
    with zipfile.ZipFile(audited.path) as archive:
        parts = {name: ElementTree.fromstring(archive.read(name)) for name in archive.namelist()}
    assert not any(re.search("vba|externalLink|metadata", name) for name in parts)
    formulas = (
        formula for part in parts.values() for formula in part.iter(f"{{{SHEET_MAIN_NS}}}f")
    )
    assert {formula.get("t") for formula in formulas} - {"shared"} == {None}
    charts = [part for name, part in parts.items() if name.startswith("xl/charts/chart")]
    assert charts and all(
        axis.find("{*}title") is not None
        for chart in charts
        for axis in chart.findall(".//{*}valAx")
    )
    assert all(
        each.get("descr")
        for name, part in parts.items()
        if name.startswith("xl/drawings/")
        for each in part.findall(".//{*}graphicFrame//{*}cNvPr")
    )


def test_it_says_where_it_came_from_and_is_the_same_each_time(audited, tmp_path):
    study = read(audited.source)
    about = " ".join(str(value) for place, value in audited.stored.items() if place[0] == "About")
    assert all(text in about for text in (__version__, audited.source.name, study.checksum))
    write_workbook(analyse(study), tmp_path / "again.xlsx")
    assert (tmp_path / "again.xlsx").read_bytes() == audited.path.read_bytes()
