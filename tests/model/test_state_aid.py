"""Project returns, a solved grant and a counterfactual: properties, and sums by hand."""

import random
from dataclasses import replace

import pytest

from engine import Case, InputError, OwnLine, analyse, evaluate, evaluate_all
from support.cases import AID_AND_LENDERS, LOSS_RULES, random_project

ELECTROLYSER = AID_AND_LENDERS["a funding gap at a project return"]["inputs"]
# 1,000 € buys 100 € a year for ten years, without tax.
PLAIN = {
    "unit_size": 1,
    "full_load_hours": 1000,
    "economic_life": 10,
    "investment": 1000,
    "market_price": 0.1,
    "national_tax": 0,
    "project_return": 0.1,
}
PLAIN_NPV = -1000 + 100 * (1 - 1.1**-10) / 0.1


def results(inputs, **changes):
    return evaluate(Case(inputs).with_inputs(**changes)).results


def problems(*cases):
    with pytest.raises(InputError) as refused:
        evaluate_all(cases)
    return refused.value.messages


def test_a_project_needs_no_financing_and_has_no_equity_figures():
    result = evaluate(Case(PLAIN))
    assert result.results["project_npv"] == pytest.approx(PLAIN_NPV)
    assert result.results["funding_gap"] == pytest.approx(-PLAIN_NPV)
    of_equity = ("equity_npv", "equity_irr", "equity_mirr", "gearing", "min_dscr")
    assert [result.results[key] for key in of_equity] == [None] * 5
    assert {"interest", "principal"}.isdisjoint(result.years)


def test_the_lenders_inputs_are_named_as_ignored():
    result = evaluate(Case(PLAIN | {"target_dscr": 1.3, "loan_duration": 8, "loan_fee": 0.02}))
    assert [point.kind for point in result.points] == ["ignored_input"] * 3
    assert result.results["project_npv"] == pytest.approx(PLAIN_NPV)


def test_a_valuation_year_compounds_the_npv_and_the_cost_to_the_state():
    found = results(PLAIN, first_year=2030, valuation_year=2032, cash_subsidy=0.1)
    assert found["project_npv"] == pytest.approx((PLAIN_NPV + 100) * 1.1**3)
    assert found["discounted_support_cost"] == pytest.approx(100 * 1.1**3)


@pytest.mark.parametrize(
    ("price", "grant", "npv"),
    [(0.1, -PLAIN_NPV / 1000, 0), (0.2, 0, PLAIN_NPV + 100 * (1 - 1.1**-10) / 0.1)],
)
def test_a_grant_by_hand(price, grant, npv):
    found = results(PLAIN, market_price=price, cash_subsidy="solve")
    assert (found["break_even_grant"], found["project_npv"]) == pytest.approx(
        (grant, npv), abs=1e-9
    )


def test_a_grant_that_cannot_be_enough_is_none_and_stands_at_all():
    result = evaluate(Case(PLAIN | {"fixed_om": 150, "grant_is": "solved"}))
    assert (result.results["break_even_grant"], result.inputs["cash_subsidy"]) == (None, 1)
    assert "grant_not_enough" in [point.kind for point in result.points]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(24))
def test_the_solved_grant_makes_the_npv_that_of_the_counterfactual(seed):
    case = random_project(seed, loss_rule=LOSS_RULES[seed % 3]).with_inputs(tariff_is=None)
    case = case.with_inputs(valuation="project" if seed % 4 == 0 else None)
    share = random.Random(seed).uniform(0.02, 0.95)
    at_share = evaluate(case.with_inputs(cash_subsidy=share)).results
    key = "project_npv" if seed % 4 == 0 else "equity_npv"
    solved = evaluate(case.with_inputs(cash_subsidy="solve", counterfactual_npv=at_share[key]))
    assert solved.results["break_even_grant"] == pytest.approx(share, abs=1e-6)
    assert not [message for message in solved.messages if message.kind.endswith("_unsolved")]


@pytest.mark.parametrize("rule", LOSS_RULES)
def test_a_grant_that_leaves_depreciation_alone_is_worth_the_funding_gap(rule):
    found = results(
        ELECTROLYSER, grant_is="solved", grant_lowers_depreciation="no", tax_losses=rule
    )
    assert 0 < found["break_even_grant"] < 1
    assert found["aid_value"] == pytest.approx(found["funding_gap"], rel=1e-9)


def test_a_named_counterfactual_counts_as_its_npv():
    other = Case(PLAIN | {"market_price": 0.2}, name="Gas")
    project, gas = evaluate_all([Case(PLAIN | {"counterfactual": "gas"}, name="Green"), other])
    assert project.inputs["counterfactual_npv"] == gas.results["project_npv"]
    assert project.results["funding_gap"] == pytest.approx(100 * (1 - 1.1**-10) / 0.1)
    assert project.results["lcoe"] == pytest.approx(results(PLAIN)["lcoe"])


def test_a_counterfactual_may_have_no_output_and_no_investment():
    idle = Case(
        PLAIN | {"investment": 0, "full_load_hours": 0, "construction_years": 2},
        name="Idle",
        own_lines=[OwnLine("Rent", 10, "year", income=True)],
    )
    project, other = evaluate_all([Case(PLAIN | {"counterfactual": "Idle"}, name="P"), idle])
    assert project.inputs["counterfactual_npv"] == pytest.approx(10 * (1 - 1.1**-10) / 0.1)
    assert (other.results["lcoe"], other.results["financial_gap"], other.points) == (None, None, [])


@pytest.mark.parametrize(
    ("own", "theirs", "cells"),
    [
        ({"counterfactual_npv": 5}, {}, {"A!counterfactual", "A!counterfactual_npv"}),
        ({}, {"counterfactual": "A"}, {"A!counterfactual", "B!counterfactual"}),
        ({"first_year": 2030}, {"first_year": 2031}, {"A!first_year", "B!first_year"}),
        ({"counterfactual": "C"}, {}, {"A!counterfactual"}),
        ({"grant_is": "solved", "tariff_is": "solved"}, {}, {"A!grant_is", "A!tariff_is"}),
        ({"valuation_year": 2030}, {}, {"A!valuation_year"}),
        ({"support_received": [1] * 10, "tariff_is": "solved"}, {}, {"A!support_received"}),
    ],
)
def test_inputs_at_odds_name_their_cells(own, theirs, cells):
    cases = [Case(PLAIN | {"counterfactual": "B"} | own, name="A"), Case(PLAIN | theirs, name="B")]
    cases = [
        replace(case, cells={key: f"{case.name}!{key}" for key in case.inputs}) for case in cases
    ]
    assert set(problems(*cases)[0].cells) == cells


def test_a_counterfactual_at_another_return_or_with_a_loss_is_pointed_out():
    cases = [
        Case(PLAIN | {"counterfactual": "B"}),
        Case(PLAIN | {"project_return": 0.05}, name="B"),
    ]
    kinds = {point.kind for point in evaluate_all(cases)[0].points}
    assert kinds == {"counterfactual_at_another_return", "counterfactual_loses"}


def test_a_windfall_from_the_market_is_no_overcompensation():
    found = results(PLAIN, market_price=0.3, support_received=[11.0])
    assert (found["overcompensation"], found["support_so_far"]) == pytest.approx((10, 11))


def test_the_tornado_reports_a_solved_grant():
    tables = analyse(Case(PLAIN | {"grant_is": "solved"})).tables
    (row,) = (row for row in tables["tornado"].rows if row["key"] == "investment")
    worth = 1000 + PLAIN_NPV
    assert (row["grant_at_low"], row["grant_at_high"]) == pytest.approx((0, 1 - worth / 1500))
    assert "equity_share" not in tables
