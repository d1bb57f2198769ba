"""Printing the whole workbook of one case gives a short and legible report."""

import json
import math
import re

import openpyxl
import pytest
from pypdf import PdfReader

from engine import Case, Study, analyse
from engine_io import read, write_workbook
from support.cases import DATA, SAMPLES
from support.recalculation import libreoffice
from support.shared import results_of

pytestmark = pytest.mark.slow


def smallest_type(page):
    sizes = []

    def note(text, matrix, text_matrix, _font, size):
        if text.strip():
            sizes.append(size * math.hypot(*matrix[:2]) * math.hypot(*text_matrix[:2]))

    page.extract_text(visitor_text=note)
    return min(sizes)


def sheet_of(page):
    return re.search(r"([^\n]+?)\s*Page \d+ of", page.extract_text())[1]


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
    for name, study in studies.items():
        write_workbook(analyse(study), folder / f"{name}.xlsx")
    paths = [folder / f"{name}.xlsx" for name in studies]
    paths += [results_of(sample) for sample in SAMPLES if len(read(sample).cases) == 1]
    return dict(zip(paths, map(PdfReader, libreoffice(paths, "pdf", folder)), strict=True))


def test_a_report_has_at_most_ten_legible_pages(reports):
    found = {
        path.stem: (len(each.pages), min(map(smallest_type, each.pages)))
        for path, each in reports.items()
    }
    assert {name: each for name, each in found.items() if each[0] > 10 or each[1] < 6.45} == {}


def test_about_names_the_sheets_that_are_left_out(reports):
    for path, report in reports.items():
        printed, book = (
            [sheet_of(each) for each in report.pages],
            openpyxl.load_workbook(path, read_only=True),
        )
        left_out = [each for each in book.sheetnames if each not in printed]
        assert printed.count("Summary") == 1 or path.stem == "crowded", path.stem
        assert printed.count("Statement") <= 2, path.stem
        assert not {"Workings", "Solve", "Cash flow"} & set(printed)
        assert "Statement" not in left_out and "Inputs" not in left_out
        said = f"Printing the whole workbook leaves out: {', '.join(left_out)}."
        assert said in [row[1] for row in book["About"].values if len(row) > 1], path.stem
        book.close()
