"""Findings name the right cause, for combinations that no sample has."""

from dataclasses import replace

import pytest

from engine import Case, InputError, evaluate, evaluate_all
from engine.analysis.changes import changes_between
from engine.analysis.comparison import compare
from engine.analysis.critical import critical_values
from engine.cases.case import OwnLine
from engine.cases.result import valid_case
from support.cases import SMALL, dutch
from support.recalculation import write
from support.shared import workbook_of
from support.workbooks import cells_of


def texts_of(case, sheet):
    cells = cells_of(workbook_of(case), True)
    return " ".join(str(value) for place, value in cells.items() if place[0] == sheet)


def test_a_plain_case_without_live_choices_is_written():
    assert "The project is over-supported" in texts_of(dutch(live_choices="no"), "Summary")


def test_a_project_at_the_wacc_of_its_shares_has_no_owners():
    case = dutch(valuation="project")
    assert "owners" not in texts_of(case, "Summary")
    assert "“Loan duration” is ignored: it has no part in a case that is valued as a project." in (
        evaluate(case).warnings
    )


def test_a_class_that_outlasts_the_plant_is_named_and_the_period_is_not():
    lines = [OwnLine(name, 0.2, "depreciation") for name in ("hall, 25 years", "pumps, 2 years")]
    result = evaluate(replace(Case(SMALL | {"depreciation_period": 4}), own_lines=lines))
    assert [warning for warning in result.warnings if "within the life" in warning] == [
        "“Depreciation: hall, 25 years” does not end within the life; the last year writes off "
        "what is left."
    ]


def test_two_projects_with_a_counterfactual_are_compared_as_one_pair():
    def side(price_otherwise):
        common = SMALL | {"national_tax": 0}
        project = Case(common | {"investment": 2000, "counterfactual": "Old"}, name="New")
        return evaluate_all([project, Case(common | {"market_price": price_otherwise}, name="Old")])

    tables = changes_between(side(0.4), side(0.5)).one_pair.tables
    assert "Market price, of “Old”" in [row["input"] for row in tables["inputs"].rows]
    _start, step, _end = tables["bridge"].rows
    assert step["keys"] == ["counterfactual_npv"]
    assert step["funding_gap"] == pytest.approx(100 * (1 - 1.1**-4) / 0.1)


def test_a_sculpted_loan_against_a_counterfactual_has_critical_values():
    case = dutch(target_dscr=1.3, counterfactual_npv=1e6)
    rows = critical_values(valid_case(evaluate(case))).rows
    (investment,) = (row for row in rows if row["key"] == "investment")
    at_it = evaluate(case.with_inputs(investment=investment["npv"]))
    assert at_it.results["equity_npv"] == pytest.approx(1e6, rel=1e-4)


@pytest.mark.slow
def test_a_counterfactual_that_makes_hydrogen_without_investing_has_its_sheet(tmp_path):
    cases = [Case(SMALL | {"counterfactual": "Old"}, name=name) for name in ("Small", "Large")]
    cases.append(Case(SMALL | {"product": "hydrogen", "investment": 0}, name="Old"))
    cells = cells_of(write(cases, tmp_path / "out.xlsx"), True)
    npv = 400 * 0.75 * (1 - 1.1**-4) / 0.1
    assert pytest.approx(npv) in [value for place, value in cells.items() if place[0] == "Old"]


def test_a_counterfactual_that_breaks_even_is_not_said_to_lose():
    warnings = evaluate(Case(SMALL | {"counterfactual_npv": -1e-9})).warnings
    assert not any("negative NPV" in warning for warning in warnings)


def test_a_grant_is_not_solved_for_a_counterfactual_without_investment():
    old = Case(SMALL | {"investment": 0, "grant_is": "solved"}, name="Old")
    with pytest.raises(InputError, match="a grant to solve for a counterfactual"):
        evaluate_all([Case(SMALL | {"counterfactual": "Old"}), old])


def test_picking_another_scenario_changes_no_scenario():
    scenarios = {"Low": {"market_price": (0.3,) * 4}, "High": {"market_price": (0.5,) * 4}}
    a, b = (Case(SMALL | {"scenario": name}, scenarios=scenarios) for name in scenarios)
    differing = {row["key"] for row in compare(a, b).tables["inputs"].rows}
    assert differing == {"market_price", "scenario"}
