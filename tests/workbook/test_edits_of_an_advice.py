"""What a ministry does to the workbook of an advice, recalculated."""

import pytest

from engine import Study, analyse
from engine_io import read, write_workbook
from support.advice import category
from support.recalculation import by_ironcalc, differences
from support.shared import made_once
from support.workbooks import cells_of, edit, formula_cells

pytestmark = pytest.mark.slow


def cases():
    shared = {
        "support_scheme": "sliding premium",
        "tariff_is": "cost price",
        "base_price": 0.03,
        "budget_basis": "commitment",
        "budget_ceiling": 4e6,
        "planned_capacity": 2000,
    }
    return [
        category("Coast", **shared, market_price=[0.05] * 10),
        category("Well", **shared, product="heat", investment=900),
        category("Capture", **shared, product="CO2", carbon_factor=None, investment=3000),
        category("Hydrogen", **shared, product="hydrogen", investment=1500),
    ]


@pytest.fixture
def book():
    return made_once("four-products.xlsx", lambda to: write_workbook(analyse(Study(cases())), to))


def cell(book, label, column):
    (row,) = (
        at
        for (sheet, at, _), text in cells_of(book, True).items()
        if (sheet, text) == ("Inputs", label)
    )
    return f"Inputs!{column}{row}"


def after(book, tmp_path, edits):
    edited = edit(book, tmp_path / "edited.xlsx", **edits)
    return edited, cells_of(edited, True) | by_ironcalc(edited, formula_cells(edited))


def figure(cells, label):
    row = next(
        at for (sheet, at, _), text in sorted(cells.items()) if (sheet, text) == ("Overview", label)
    )
    return cells["Overview", row, 2]


def test_its_formulas_give_what_the_engine_stored(book, tmp_path):
    edited = edit(book, tmp_path / "edited.xlsx")
    assert differences(book, by_ironcalc(edited, formula_cells(book))) == []


def test_each_category_has_its_own_unit_and_capacities_are_not_added(book):
    cells = cells_of(book, True)
    units = [
        cells["Overview", row, 3]
        for (sheet, row, at), text in sorted(cells.items())
        if sheet == "Overview" and text == "cost price, nominal"
    ]
    assert units == ["€/MWh", "€/MWh", "€/t", "€/kg"]
    assert figure(cells, "Capacity funded, heat (kW)") == 2000
    assert 8000 not in [value for place, value in cells.items() if place[0] == "Overview"]


def test_a_new_name_reaches_every_sheet_and_the_next_run(book, tmp_path):
    edited, cells = after(book, tmp_path, {"Inputs!D4": "Dunes"})
    left = [place for place, text in cells.items() if "Coast" in str(text)]
    # Only the list of guarded rows names the tab, which no formula can rename.
    assert [place for place in left if place[0] != "Attention"] == [
        place for place in left if ", rows " in cells[place]
    ]
    shown = {place[0] for place, text in cells.items() if text == "Dunes"}
    assert shown >= {"Overview", "Budget", "Checks", "Yearly inputs", "Financing", "Coast"}
    assert "FAILS" not in figure(cells, "Master check")
    study = read(edited)
    assert (study.cases[0].name, study.reference) == ("Dunes", "Dunes")
    assert list(study.cases[0].inputs["market_price"]) == [0.05] * 10


def test_a_capacity_of_0_takes_a_category_out_of_the_counts(book, tmp_path):
    _edited, cells = after(book, tmp_path, {cell(book, "Planned capacity", "E"): 0})
    (totals,) = analyse(Study(cases()[:1] + cases()[2:])).tables["totals"].rows
    assert cells["Overview", 3, 1].startswith("The 3 categories need")
    assert figure(cells, "Categories funded in full") == totals["categories_funded"]
    assert figure(cells, "Commitments (thousand €)") == pytest.approx(totals["commitment"])
    assert figure(cells, "Mean support per tonne (€/t)") == pytest.approx(
        totals["mean_support_per_tonne"]
    )
    assert figure(cells, "What if").startswith("OUT OF DATE")
    assert "no capacity" in cells.values()


@pytest.mark.parametrize("column", ["H", "K"])
def test_a_category_typed_beside_the_last_fails_the_check_and_a_run_adds_it(book, tmp_path, column):
    typed = {f"Inputs!{column}4": "Dike", cell(book, "Investment costs", column): 1200}
    edited, cells = after(book, tmp_path, typed)
    assert "A CHECK FAILS" in figure(cells, "Master check")
    assert "the run will add it" in figure(cells, "Master check")
    added = read(edited).cases[-1]
    assert (added.name, added.inputs["investment"]) == ("Dike", 1200)


def test_the_kind_of_budget_is_live_and_has_to_be_one(book, tmp_path):
    edits = {cell(book, "Budget counts", column): "expected" for column in "DEFG"}
    _edited, cells = after(book, tmp_path, edits)
    expected = figure(cells_of(book, True), "Expected cost (thousand €)")
    assert figure(cells, "Budget needed (thousand €)") == pytest.approx(expected)
    assert "The ceiling is filled with the expected cost." in cells.values()
    by_year = [
        value for (sheet, row, _), value in sorted(cells.items()) if (sheet, row) == ("Budget", 9)
    ]
    assert (by_year[0], sum(by_year[2:])) == ("All categories", pytest.approx(expected))
    _edited, cells = after(book, tmp_path, {cell(book, "Budget counts", "E"): "expected"})
    assert "A CHECK FAILS" in figure(cells, "Master check")


def test_a_project_a_grant_two_loans_and_a_counterfactual_in_one_advice(tmp_path):
    as_a_project = {"valuation": "project", "project_return": 0.08, "counterfactual": "Go on"}
    loans = {"second_loan_share": 0.2, "second_loan_rate": 0.02, "second_loan_duration": 8}
    mixed = [
        category("Go on", support_scheme="none", investment=500),
        category("Project", tariff_is="solved", **as_a_project),
        category("Grant", grant_is="solved"),
        category("Loans", feed_in_tariff=0.03, reserve_interest=0.02, working_capital=20, **loans),
    ]
    write_workbook(analyse(Study(mixed)), book := tmp_path / "mixed.xlsx")
    edited = edit(book, tmp_path / "edited.xlsx")
    assert differences(book, by_ironcalc(edited, formula_cells(book))) == []
    cells = cells_of(book, True)
    assert cells["Overview", 3, 1].startswith("The 3 categories need")
    assert "grant solved, nominal" in cells.values()
    page = {row: text for (sheet, row, at), text in cells.items() if (sheet, at) == ("Project", 1)}
    end = min(row for row, text in page.items() if text == "Free cash flow of the project")
    assert not [text for row, text in page.items() if row <= end and "equity" in text.lower()]


def test_with_live_choices_the_overview_follows_another_scheme(tmp_path):
    def advice(scheme):
        own = {"support_scheme": scheme, "feed_in_tariff": 0.08, "live_choices": "yes"}
        return analyse(Study([category("A", **own), category("B", **own, investment=1200)]))

    write_workbook(advice("premium"), book := tmp_path / "live.xlsx")
    _edited, cells = after(book, tmp_path, {cell(book, "Support scheme", "E"): "fixed tariff"})
    assert "FAILS" not in figure(cells, "Master check")
    # 20,000 MWh at 80 €/MWh, and as much at 80 less 50
    assert figure(cells, "Budget needed (thousand €)") == pytest.approx(2.2e6)
