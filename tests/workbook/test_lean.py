"""The table of trials, the bare model, and what a workbook of several cases solves."""

from dataclasses import replace

import pytest

from engine import evaluate, evaluate_all
from engine.cashflow import results
from support.cases import dutch, near, under
from support.recalculation import by_ironcalc, named, write
from support.shared import workbook_of
from support.workbooks import addresses_of, cells_of, edit, formula_cells, styled

VALUE, FIRST_STEP = 4, 7


def rows_labelled(cells, sheet, label):
    return [row for (name, row, at), text in cells.items() if (name, at, text) == (sheet, 1, label)]


@pytest.mark.slow
def test_solve_opens_on_the_trials_with_its_passes_folded_below():
    case = under("sliding premium", "carried forward")
    book, gap = workbook_of(case), evaluate(case).results["financial_gap"]
    cells = cells_of(book, True)
    trial = min(rows_labelled(cells, "Solve", "Financial gap")) + 1
    assert addresses_of(book, ["trials"]) == [("Solve", "A4")]
    assert cells["Solve", trial, VALUE] == near(gap)
    first, last = (cells["Solve", trial + 1, FIRST_STEP + step] for step in (0, 10))
    assert abs(first) > 1000 and last == near(0, abs=1e-3)
    sheet = styled(book, "Solve")["Solve"]
    folded = {
        row for row, look in sheet.row_dimensions.items() if look.hidden and look.outlineLevel
    }
    assert sheet.max_row - len(folded) < 30


@pytest.mark.slow
def test_more_steps_than_years_all_have_a_column():
    cells = cells_of(workbook_of(under("sliding premium", "lost", economic_life=2)), True)
    assert cells["Solve", 4, FIRST_STEP + 14] == "Step 15"


def test_without_live_choices_ecn_case_is_the_bare_model():
    book = workbook_of(dutch(live_choices="no"))
    formulas = formula_cells(book)
    assert len(formulas) <= 6000 and "Solve" not in {sheet for sheet, _row, _column in formulas}


@pytest.mark.slow
@pytest.mark.parametrize(
    "choice", [{"tax_losses": "lost"}, {"support_scheme": "none"}, {"tariff_is": "solved"}]
)
def test_the_bare_model_follows_a_number_and_asks_for_a_run_after_a_choice(choice, tmp_path):
    case = dutch(live_choices="no", tariff_is="given")
    book = workbook_of(case)
    gap, failed = named(
        edit(book, tmp_path / "a.xlsx", investment=1500), "financial_gap", "checks_failed"
    )
    assert gap == near(evaluate(case.with_inputs(investment=1500)).results["financial_gap"])
    assert not failed
    edited = edit(book, tmp_path / "b.xlsx", **choice)
    (row,) = (
        row
        for (sheet, row, _column), text in cells_of(book, True).items()
        if sheet == "Checks" and "no input that needs a new run" in str(text)
    )
    assert named(edited, "checks_failed", f"Checks!B{row}") == [1, 1]


def two_cases(**changes):
    case = under("premium", **changes)
    dearer = case.with_inputs(investment=1600)
    shared = frozenset(case.inputs) - {"investment"}
    return [replace(case, name="A"), replace(dearer, name="B", shared=shared)]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("label", "choice"),
    [
        ("Support scheme", {"support_scheme": "sliding premium"}),
        ("Support scheme", {"support_scheme": "none"}),
        ("Tax losses", {"tax_losses": "lost"}),
    ],
)
def test_live_choices_reach_each_case_of_an_advice(label, choice, tmp_path):
    given = {"live_choices": "yes", "tariff_is": "solved", "feed_in_tariff": None}
    given |= {"carbon_factor": 0.4, "planned_capacity": 50_000}
    book = write(two_cases(**given), tmp_path / "a.xlsx", 22)
    cell = f"Inputs!D{rows_labelled(cells_of(book, True), 'Inputs', label)[-1]}"
    edited = edit(book, tmp_path / "b.xlsx", **dict.fromkeys([cell], *choice.values()))
    cells = cells_of(book, True) | by_ironcalc(edited, formula_cells(book))
    assert not [value for value in cells.values() if str(value).startswith("#")]
    for result in evaluate_all(two_cases(**given, **choice)):
        for figure in (results.financial_gap, results.break_even_tariff, results.support_cost):
            places = (
                (result.name, row, VALUE) for row in rows_labelled(cells, result.name, figure.label)
            )
            expected = result.results[figure.key]
            shown = cells[min(place for place in places if place in cells)]
            assert shown == near("none" if expected is None else expected, abs=1e-6, rel=1e-7)
        assert (
            cells[result.name, *rows_labelled(cells, result.name, "Checks that fail"), VALUE] == 0
        )


@pytest.mark.slow
def test_an_advice_solves_only_the_prices_that_it_shows(tmp_path):
    cases = two_cases(carbon_factor=0.4)
    texts = set(map(str, cells_of(write(cases, tmp_path / "a.xlsx", 22), True).values()))
    assert "Break-even tariff" in texts
    assert not texts & {"Required tariff", "Levelized cost at the WACC", "Modified IRR on equity"}
    assert evaluate_all(cases)[0].results["required_tariff"] > 0
