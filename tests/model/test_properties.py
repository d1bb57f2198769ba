"""What must hold for any case, on seeded random ones under every scheme and rule for losses."""

import numpy as np
import pytest

from engine import evaluate, evaluate_all
from support.cases import LOSS_RULES, SCHEMES, near, random_case

pytestmark = pytest.mark.parametrize(
    ("scheme", "rule"),
    [(scheme, rule) for scheme in SCHEMES for rule in LOSS_RULES],
    scope="module",  # so that the tests of one pair follow each other, and share its models
)


@pytest.fixture(scope="module")
def results(scheme, rule):
    return evaluate_all(random_case(seed, scheme, rule) for seed in range(40))


def assert_breaks_even(cases):
    for result in evaluate_all(cases):
        investment = result.inputs["unit_size"] * result.inputs["investment"]
        assert abs(result.results["equity_npv"]) < 1e-9 * investment, result.name


def paid(result, per_kwh):
    """The case with a taxable payment on top, entered as a lower cost of fuel."""
    fuel = np.array(result.years["fuel_rate"][1:]) - per_kwh
    return result.case.with_inputs(fuel_cost=fuel)


def years_up_to(result, period):
    return np.arange(1, result.inputs["economic_life"] + 1) <= result.inputs[period]


@pytest.mark.slow
def test_paying_the_gap_makes_the_npv_zero(results):
    assert_breaks_even(
        paid(each, each.results["financial_gap"] / 1000 * years_up_to(each, "gap_period"))
        for each in results
    )


@pytest.mark.slow
def test_the_levelized_cost_as_the_only_revenue_makes_the_npv_zero(results):
    def bare(result):
        nothing = ["other_income", "carbon_price", "tax_credit", "tax_deduction", "support_period"]
        nothing += ["other_costs"] * (result.inputs["lcoe_other_costs"] == "no") + [
            "tax_subsidy",
            "cash_subsidy",
        ] * (result.inputs["lcoe_upfront_support"] == "no")
        return result.case.with_inputs(
            market_price=[result.results["lcoe"] / 1000] * result.inputs["economic_life"],
            **dict.fromkeys(nothing, 0),
        )

    assert_breaks_even(map(bare, results))


@pytest.mark.slow
def test_the_required_tariff_in_place_of_price_and_scheme_makes_the_npv_zero(results):
    def at_tariff(result):
        price = np.where(
            years_up_to(result, "support_period"),
            result.results["required_tariff"] / 1000,
            result.years["price"][1:],
        )
        return result.case.with_inputs(
            market_price=price, support_scheme="premium", feed_in_tariff=0
        )

    assert_breaks_even(map(at_tariff, results))


@pytest.mark.slow
def test_the_break_even_tariff_makes_the_npv_zero(results, scheme):
    solved = [each for each in results if each.results["break_even_tariff"] is not None]
    assert_breaks_even(
        each.case.with_inputs(feed_in_tariff=each.results["break_even_tariff"] / 1000)
        for each in solved
    )
    assert (len(solved) > 10) == (scheme != "France 2001")
    for result in (each for each in results if each not in solved and scheme != "France 2001"):
        assert evaluate(result.case.with_inputs(feed_in_tariff=0)).results["equity_npv"] > 0


@pytest.mark.slow
def test_prices_do_not_depend_on_unit_size(results):
    resized = evaluate_all(each.case.with_inputs(unit_size=3) for each in results)
    for before, after in zip(results, resized, strict=True):
        for key in (
            "financial_gap",
            "lcoe",
            "required_tariff",
            "break_even_tariff",
            "societal_lcoe",
            "equity_irr",
        ):
            assert after.results[key] == near(before.results[key], rel=1e-8, abs=1e-8)


@pytest.mark.slow
def test_principal_sums_to_the_debt_and_depreciation_to_the_net_investment(results):
    for result in results:
        given = result.inputs
        total = given["unit_size"] * given["investment"]
        net = total * (1 - given["cash_subsidy"])
        benefit = (
            given["tax_subsidy"]
            * total
            * (given["national_tax"] + given["municipal_tax"])
            * (given["tax_subsidy_use"] == "reduces debt")
        )
        assert sum(result.years["principal"]) == pytest.approx(
            max(0, (1 - given["equity_share"]) * net - benefit), abs=1e-6
        )
        assert sum(result.years["depreciation"]) == pytest.approx(net)


@pytest.mark.slow
def test_a_batch_equals_the_same_cases_one_by_one(results):
    for together in results[:12]:
        alone = evaluate(together.case)
        assert together.results == near(alone.results, rel=1e-11)
        assert together.years["fcfe"] == pytest.approx(alone.years["fcfe"], rel=1e-11)
        assert together.warnings == alone.warnings
