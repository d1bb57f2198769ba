"""What must hold for any project, on seeded random ones with every feature."""

from dataclasses import replace

import numpy as np
import pytest

from engine import OwnLine, evaluate, evaluate_all
from engine.cases.methods import INPUTS
from engine.cases.result import valid_case
from engine.cases.valid import model_for
from engine.messages import Severity
from engine.model.model import Purpose
from support.cases import LOSS_RULES, near, random_case, random_project

SEEDS = 8  # for each rule; every project has a model of its own to build


@pytest.fixture(scope="module", params=LOSS_RULES)
def results(request):
    first = SEEDS * LOSS_RULES.index(request.param)
    seeds = range(first, first + SEEDS)
    return evaluate_all(random_project(seed, loss_rule=request.param) for seed in seeds)


def size_of(result):
    return result.inputs["unit_size"] * result.inputs["investment"]


def line(result, key):
    return np.array(result.years.get(key, [0] * len(result.years["year"])), float)


def operating(result, key):
    return line(result, key)[line(result, "year") >= 1]


def price_level(result, years):
    given = result.inputs
    base = given["price_year"] - given["first_year"] + 1 if "price_year" in given else 1
    return (1.0 + given.get("inflation", 0)) ** (years - base)


def per_kwh(result, key):
    """A price that was found, by operating year in money of the day."""
    level = price_level(result, operating(result, "year"))
    is_real = result.inputs.get("level_prices") == "real"
    return result.results[key] / 1000 * level ** int(is_real)


def to_type(result, of_the_day):
    level = price_level(result, operating(result, "year"))
    return (of_the_day / level ** int("price_year" in result.inputs)).tolist()


def within(result, period):
    return operating(result, "year") <= result.inputs[period]


def assert_breaks_even(cases):
    for result in evaluate_all(cases):
        assert abs(result.results["equity_npv"]) < 1e-8 * size_of(result), result.name


@pytest.mark.slow
def test_no_check_of_the_model_fails(results):
    for result in results:
        checks = valid_case(result).model.checks
        faults = {each.key for each in checks if each.severity is Severity.FAULT}
        assert [each for each in result.warnings if getattr(each, "check", "") in faults] == []


@pytest.mark.slow
def test_sources_equal_uses(results):
    for result in results:
        given, years = result.inputs, line(result, "year")
        building = years[years <= 0]
        shares = given.get("construction_schedule", 1 / len(building)) * np.ones(len(building))
        spend = size_of(result) * shares * price_level(result, building) ** ("price_year" in given)
        loan = operating(result, "principal").sum()
        interest = given["debt_rate"] * loan * (spend.cumsum() / spend.sum())[:-1].sum()
        reserve = given.get("debt_reserve_months", 0) / 12 * operating(result, "debt_service")[0]
        uses = spend.sum() * (1 - given["cash_subsidy"]) + interest + reserve
        uses += given.get("loan_fee", 0) * loan

        deductible = given.get("municipal_tax_deductible") == "yes"
        tax = given["national_tax"] + given["municipal_tax"] * (
            1 - deductible * given["national_tax"]
        )
        benefit = given["tax_subsidy"] * spend.sum() * tax
        benefit *= given["tax_subsidy_use"] == "reduces debt"
        equity = -line(result, "fcfe")[years <= 0].sum()
        equity -= given["unit_size"] * given["working_capital"]
        assert loan + benefit + equity == pytest.approx(uses), result.name
        assert result.results["gearing"] == pytest.approx(loan / uses, abs=1e-12)

        ceiling = max(0, given["debt_share"] * uses - benefit)
        assert loan == pytest.approx(ceiling) or (loan < ceiling and "target_dscr" in given)


def test_the_loan_the_reserve_and_the_book_value_close_at_zero(results):
    for result in results:
        for key in ("closing_debt", "closing_reserve", "closing_book_value"):
            assert abs(line(result, key)[-1]) < 1e-9 * size_of(result), key


def test_a_sculpted_loan_takes_the_same_share_of_each_years_cash(results):
    sculpted = [each for each in results if "target_dscr" in each.inputs]
    for result in sculpted:
        given = result.inputs
        cash = operating(result, "ebitda") - operating(result, "replacement_spending")
        if given.get("dscr_basis") != "before tax":
            cash -= np.maximum(0, operating(result, "tax"))
        years = operating(result, "year") - given["grace_period"]
        cash = np.maximum(0, cash) * within(result, "loan_duration") * (years > 0)
        worth = (cash / (1 + given["debt_rate"]) ** years).sum()
        loan = operating(result, "principal").sum()
        assert loan <= worth / given["target_dscr"] + 1e-8 * size_of(result)
        assert operating(result, "debt_service")[years > 0] == pytest.approx(
            cash[years > 0] * loan / (worth or 1), abs=1e-8 * size_of(result)
        )
    assert sculpted


@pytest.mark.slow
def test_paying_the_gap_makes_the_npv_zero(results):
    def paid(result):
        gap = to_type(result, per_kwh(result, "financial_gap") * within(result, "gap_period"))
        payment = OwnLine("Gap", gap, "kWh", income=True)
        return replace(result.case, own_lines=[*result.case.own_lines, payment])

    assert_breaks_even(map(paid, results))


@pytest.mark.slow
def test_the_levelized_cost_as_the_only_revenue_makes_the_npv_zero(results):
    def bare(result):
        given = result.inputs
        nothing = ["other_income", "carbon_price", "tax_credit", "tax_deduction", "support_period"]
        if given["lcoe_other_costs"] == "no":
            nothing += ["other_costs"]
        if given["lcoe_upfront_support"] == "no":
            nothing += ["tax_subsidy", "cash_subsidy", "investment_tax_credit"]
        costs = [each for each in result.case.own_lines if not each.income]
        return replace(result.case, own_lines=costs).with_inputs(
            market_price=to_type(result, per_kwh(result, "lcoe")), **dict.fromkeys(nothing, 0)
        )

    assert_breaks_even(map(bare, results))


@pytest.mark.slow
def test_the_required_tariff_in_place_of_price_and_scheme_makes_the_npv_zero(results):
    def at_tariff(result):
        tariff, market = per_kwh(result, "required_tariff"), operating(result, "price")
        price = np.where(within(result, "support_period"), tariff, market)
        return result.case.with_inputs(market_price=to_type(result, price), support_scheme="none")

    assert_breaks_even(map(at_tariff, results))


@pytest.mark.slow
def test_a_solved_case_is_the_case_with_its_break_even_tariff_typed_in(results):
    for result in results:
        tariff = result.results["break_even_tariff"]
        typed = evaluate(result.case.with_inputs(feed_in_tariff=(tariff or 0) / 1000))
        solved = evaluate(result.case.with_inputs(tariff_is="solved"))
        npv = typed.results["equity_npv"]
        assert npv > 0 if tariff is None else abs(npv) < 1e-8 * size_of(result)
        assert solved.results == near(typed.results, rel=1e-9, abs=1e-6)
        assert solved.years["fcfe"] == pytest.approx(typed.years["fcfe"])


@pytest.mark.slow
def test_a_batch_equals_the_same_cases_one_by_one(results):
    for result in results:
        cases = [result.case, result.case.with_inputs(investment=400, economic_life=2)]
        given = result.case.inputs
        if "construction_years" in given and "construction_schedule" not in given:
            cases.append(result.case.with_inputs(construction_years=7))
        for together in evaluate_all(cases):
            alone = evaluate(together.case)
            assert together.results == near(alone.results, rel=1e-10)
            assert together.years["fcfe"] == pytest.approx(alone.years["fcfe"], rel=1e-10)
            assert together.warnings == alone.warnings


def test_no_row_has_the_key_of_an_input(results):
    """A row would silently take the place of an input that its formulas draw on."""
    for result in results[:3]:
        valid = valid_case(result)
        for purpose in (Purpose.CALCULATION, Purpose.ONE_CASE):
            model = model_for(valid.method.name, valid.shape._replace(purpose=purpose))
            # The index method's selling price has the key of the result `tariff`.
            assert (model.quantities.keys() - model.inputs.keys()) & INPUTS.keys() == {"tariff"}


AT_THEIR_DEFAULTS = {
    "first_year": 2030,
    "construction_years": 1,
    "construction_schedule": [1],
    "inflation": 0,
    "level_prices": "nominal",
    "product": "electricity",
    "heat_ratio": 0,
    "om_ratio": 0,
    "revenue_cost_share": 0,
    "replacement": 0,
    "loan_fee": 0,
    "debt_reserve_months": 0,
    "dscr_basis": "after tax",
    "municipal_tax_deductible": "no",
    "investment_tax_credit": 0,
    "tax_credit_use": "at once",
    "tariff_is": "given",
    "correction_factor": 1,
    "unsupported_share": 0,
}


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "key"), [*enumerate(AT_THEIR_DEFAULTS), (30, None), (31, None)])
def test_a_feature_at_its_default_changes_nothing(seed, key):
    case = random_case(seed, loss_rule=LOSS_RULES[seed % 3])
    typed = {key: AT_THEIR_DEFAULTS[key]} if key else AT_THEIR_DEFAULTS
    before, after = evaluate(case), evaluate(case.with_inputs(**typed))
    assert after.results == near(before.results, rel=1e-9)
    assert after.years["fcfe"] == pytest.approx(before.years["fcfe"], rel=1e-11)
