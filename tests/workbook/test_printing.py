"""Printing the whole workbook of one case gives a short and legible report."""

import json
import math
import re
from typing import NamedTuple
from zipfile import ZipFile

import openpyxl
import pytest
from pypdf import PdfReader

from engine import Case, Study, analyse
from engine.messages import Message, Severity
from engine_io import read, write_workbook
from support.cases import DATA, SAMPLES, dutch
from support.recalculation import by_ironcalc, cells_of, formula_cells, libreoffice
from support.shared import results_of, study_in
from support.sheets import edit

pytestmark = pytest.mark.slow

PRICES = {"Low": {"market_price": [0.05] * 20}, "High": {"market_price": [0.2] * 20}}
LONGER_PRICES = {name: {"market_price": [0.06] * 30} for name in ("Low", "Central", "High")}
LONG_POINTS = [
    f"Row {number} "
    + "was read in one of two ways, and this sentence says at length why. " * 4
    + "End."
    for number in range(3)
]


def with_scenarios(**changes):
    return Case(dutch(market_price=None, **changes).inputs, scenarios=PRICES)


def summary_of(cells):
    """Its rows, each by column."""
    rows = {}
    for (sheet, row, column), value in sorted(cells.items()):
        if sheet == "Summary":
            rows.setdefault(row, {})[column] = value
    return list(rows.values())


class Page(NamedTuple):
    text: str
    smallest_type: float


def pages_of(pdf):
    def page_of(page):
        sizes = []

        def note(text, matrix, text_matrix, _font, size):
            if text.strip():
                sizes.append(size * math.hypot(*matrix[:2]) * math.hypot(*text_matrix[:2]))

        return Page(page.extract_text(visitor_text=note), min(sizes))

    return [page_of(page) for page in PdfReader(pdf).pages]


def sheet_of(page):
    return re.search(r"([^\n]+?)\s*Page \d+ of", page.text)[1]


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    folder = tmp_path_factory.mktemp("printing")
    studies = {}
    longest = json.loads((DATA / "real-projects.json").read_text("utf-8"))[3]["inputs"]
    by_year = {"market_price": [0.06 + year / 1000 for year in range(30)]}
    studies["longest"] = Study([Case(longest | by_year)])
    extras = {"heat_ratio": 0.2, "heat_sale_price": 0.02, "fuel_cost": 0.01, "other_income": 2}
    extras |= {
        "cash_subsidy": 0.05,
        "tax_subsidy": 0.1,
        "working_capital": 20,
        "other_costs": 0.002,
    }
    extras |= {"tax_deduction": 0.002, "tax_credit": 0.002, "revenue_cost_share": 0.02}
    studies["crowded"] = Study([Case(longest | extras)])
    points = [Message("doubt", Severity.POINT, text) for text in LONG_POINTS]
    studies["doubtful"] = Study([Case(longest, scenarios=LONGER_PRICES).with_messages(points)])
    for name, study in studies.items():
        write_workbook(analyse(study), folder / f"{name}.xlsx")
    paths = [folder / f"{name}.xlsx" for name in studies]
    paths += [results_of(sample) for sample in SAMPLES if len(study_in(sample).cases) == 1]
    return dict(zip(paths, map(pages_of, libreoffice(paths, "pdf", folder)), strict=True))


def test_a_report_has_at_most_ten_legible_pages(reports):
    found = {
        path.stem: (len(each), min(page.smallest_type for page in each))
        for path, each in reports.items()
    }
    assert {name: each for name, each in found.items() if each[0] > 10 or each[1] < 6.45} == {}


def test_about_names_the_sheets_that_are_left_out(reports):
    for path, report in reports.items():
        printed, book = (
            [sheet_of(each) for each in report],
            openpyxl.load_workbook(path, read_only=True),
        )
        left_out = [each for each in book.sheetnames if each not in printed]
        assert printed.count("Summary") == 1 or path.stem == "crowded", path.stem
        assert printed.count("Statement") <= 2, path.stem
        assert not {"Workings", "Solve", "Cash flow"} & set(printed)
        assert list(dict.fromkeys(printed)) + left_out == book.sheetnames, path.stem
        assert "Statement" not in left_out and "Inputs" not in left_out
        said = f"Printing the whole workbook leaves out: {', '.join(left_out)}."
        assert said in [row[1] for row in book["About"].values if len(row) > 1], path.stem
        book.close()


def text_of(reports, stem, sheet):
    (report,) = (report for path, report in reports.items() if path.stem.startswith(stem))
    return " ".join(" ".join(page.text.split()) for page in report if sheet_of(page) == sheet)


def test_long_points_are_printed_whole(reports):
    summary = text_of(reports, "doubtful", "Summary")
    assert [point for point in LONG_POINTS if point not in summary] == []


def test_price_paths_and_construction_shares_are_printed(reports):
    yearly = text_of(reports, "offshore-wind", "Yearly inputs")
    assert all(text in yearly for text in ("20.00% 40.00% 40.00%", "Market price: High", "2060"))
    assert "Fill in every year" not in yearly


def test_no_page_has_a_negative_zero(reports):
    for path, report in reports.items():
        text = " ".join(page.text for page in report)
        assert not re.search(r"(?<!\S)-0(\.0+)?%?(?!\S)", text), path.stem


def test_the_scenarios_say_where_no_tariff_is_needed_and_when_they_are_out_of_date(tmp_path):
    path, case = tmp_path / "run.xlsx", with_scenarios(tariff_is="solved", feed_in_tariff=None)
    write_workbook(analyse(Study([case])), path)
    stored = cells_of(path, True)

    def table(**changes):
        edited = by_ironcalc(edit(path, tmp_path / "edited.xlsx", **changes), formula_cells(path))
        return {row.get(1): row for row in summary_of(stored | edited)}

    picked = table(scenario="High")
    assert picked["High"][2] == "none needed"
    assert picked["Under each scenario"][4] == "Values of the run."
    assert table(full_load_hours=2000)["Under each scenario"][4].startswith("OUT OF DATE")


def test_a_workbook_is_read_back_in_any_order_of_its_sheets(tmp_path):
    (path,) = (results_of(sample) for sample in SAMPLES if sample.stem == "electrolyser-grant")
    with ZipFile(path) as source, ZipFile(tmp_path / "reversed.xlsx", "w") as target:
        for name in source.namelist():
            part = source.read(name)
            if name == "xl/workbook.xml":
                sheets = re.findall(rb"<sheet .*?/>", part)
                part = part.replace(b"".join(sheets), b"".join(reversed(sheets)))
                part = re.sub(rb'<definedName name="_xlnm.*?</definedName>', b"", part)
                assert part.index(b'name="About"') < part.index(b'name="Summary"')
            target.writestr(name, part)
    ours, theirs = (
        [(case.name, case.inputs, case.remarks) for case in read(book).cases]
        for book in (path, tmp_path / "reversed.xlsx")
    )
    assert theirs == ours
