"""The Statement of a case with State aid or lender's terms, and the trail to the gap."""

import re

import pytest

from engine import Case, evaluate
from support.cases import AID_AND_LENDERS, dutch, near, random_project, slow
from support.recalculation import named
from support.shared import workbook_of
from support.workbooks import addresses_of, cells_of, edit, styled

TOTAL = 4
SCALES = {"€": 1, "thousand €": 1e3, "million €": 1e6}


def case_named(name):
    return Case(AID_AND_LENDERS[name]["inputs"])


def statement_of(path):
    """Each row by its label: its unit, its total, and then its years or its note."""
    rows = {}
    for (sheet, row, column), value in sorted(cells_of(path, True).items()):
        if sheet == "Statement":
            rows.setdefault(row, {})[column] = value
    return {
        cells[1]: (cells.get(3), cells.get(TOTAL), [cells[at] for at in cells if at > TOTAL])
        for cells in rows.values()
    }


def amount(rows, label):
    unit, total, _years = rows[label]
    return total * SCALES[unit]


@pytest.mark.slow
@pytest.mark.parametrize("name", AID_AND_LENDERS)
def test_the_statement_adds_up_to_the_expected_cash_flow(name):
    expected, rows = AID_AND_LENDERS[name], statement_of(workbook_of(case_named(name)))
    is_project = "project_npv" in expected["results"]
    unit, _total, flows = rows[
        "Free cash flow of the project" if is_project else "Cash flow to equity"
    ]
    spare = 2 * ("construction_years" in expected["inputs"])
    shown = [flow * SCALES[unit] for flow in flows[spare:][: len(expected["fcfe"])]]
    assert shown == pytest.approx(expected["fcfe"], rel=1e-6, abs=1e-3)
    if is_project:
        assert not re.search("equity|owners|loan |interest|debt|·Ctot", str(rows).lower())


def test_a_solved_grant_ends_in_the_npv_of_the_counterfactual():
    expected = AID_AND_LENDERS["its grant"]
    rows = statement_of(workbook_of(case_named("its grant")))
    share = rows["Grant, as a share of the investment"][1]
    assert share == near(expected["results"]["break_even_grant"])
    assert amount(rows, "Cash subsidy") == near(share * 220e6)
    assert amount(rows, "Terminal value") == near(150 * 100_000)
    assert amount(rows, "NPV at this grant") == near(6e6)
    *_earlier, (_unit, left, (verdict,)) = rows.values()
    assert left == near(0, abs=1e-6) and verdict.startswith("Zero")


@pytest.mark.slow
@pytest.mark.parametrize(("price", "verdict"), [(0.3, "Above zero"), (0.01, "Below zero")])
def test_the_proof_says_when_no_grant_closes_the_gap(price, verdict, tmp_path):
    book = workbook_of(case_named("its grant"))
    ((_sheet, cell),) = addresses_of(book, ["proof"])
    (says,) = named(edit(book, tmp_path / "b.xlsx", market_price=price), f"Statement!I{cell[1:]}")
    assert says.startswith(verdict)


@pytest.mark.slow
def test_a_solved_tariff_is_a_row_for_the_years_that_remain():
    name = "the tariff of the remaining years"
    rows = statement_of(workbook_of(case_named(name)))
    tariff = AID_AND_LENDERS[name]["results"]["break_even_tariff"]
    assert rows["Tariff of the year"][2][:17] == pytest.approx([0] * 6 + [tariff] * 10 + [0])
    assert amount(rows, "Support received so far") == near(5 * 1.5e6)
    assert rows["NPV at this tariff"][1] == near(0, abs=1e-6)


@pytest.mark.slow
def test_the_cover_is_shown_at_both_outputs():
    name = "sized on P90, with a merchant tail"
    rows, expected = statement_of(workbook_of(case_named(name))), AID_AND_LENDERS[name]["results"]
    for label, key in [("", "min_dscr"), (" at the lender's output", "sizing_dscr")]:
        covers = [cover for cover in rows[f"Debt service cover{label}"][2] if cover != "–"]
        assert min(covers) == near(expected[key])


@pytest.mark.slow
def test_the_spare_construction_years_are_folded_away():
    sheet = styled(workbook_of(case_named("its grant")), "Statement")["Statement"]
    folded = [(group.min, group.max) for group in sheet.column_dimensions.values() if group.hidden]
    assert folded == [(7, 8)]


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, *map(slow, range(1, 4))])
def test_ecn_formula_is_the_gap_wherever_the_npv_is_linear(seed):
    linear = {"target_dscr": None, "tax_credit_use": None, "counterfactual_npv": 1e5}
    case = random_project(seed, loss_rule="used at once", **linear)
    rows = statement_of(workbook_of(case))
    assert rows["Quotient: the gap by ECN's formula"][1] == near(
        evaluate(case).results["financial_gap"]
    )


def test_the_named_gap_is_ecn_formula_while_losses_are_used_at_once(tmp_path):
    book = workbook_of(dutch())
    (sheet, gap), (_sheet, formula) = addresses_of(book, ["financial_gap", "ecn_formula"])
    assert sheet == "Statement" and int(gap[1:]) == int(formula[1:]) + 1
    changes = {"tax_losses": "lost", "depreciation_period": 3}
    gap, quotient = named(
        edit(book, tmp_path / "b.xlsx", **changes), "financial_gap", "ecn_formula"
    )
    assert gap == near(evaluate(dutch(**changes)).results["financial_gap"])
    assert quotient != near(gap, rel=1e-3)
    (typed,) = named(edit(book, tmp_path / "c.xlsx", ecn_formula=123), "financial_gap")
    assert typed == 123
