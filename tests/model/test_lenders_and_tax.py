"""A lender's output, a second loan, reserves and tax classes: properties, and sums by hand."""

from dataclasses import replace

import numpy as np
import pytest

from engine import Case, InputError, OwnLine, analyse, evaluate
from engine.cashflow.depreciation_classes import Rule, rule_in
from support.cases import AID_AND_LENDERS, LOSS_RULES, random_project

# 1,000 € buys 200 € a year for five years.
SMALL = {
    "unit_size": 1,
    "full_load_hours": 1000,
    "economic_life": 5,
    "investment": 1000,
    "market_price": 0.2,
    "national_tax": 0,
    "equity_return": 0.1,
    "equity_share": 1,
}
BORROWING = {"equity_share": 0, "debt_rate": 0, "loan_duration": 5}


def run(*own_lines, **changes):
    return evaluate(Case(SMALL | changes, own_lines=own_lines))


def with_lenders(seed):
    rng = np.random.default_rng([seed, 4])

    def maybe(value):
        return value if rng.random() < 0.6 else None

    case = random_project(seed, loss_rule=LOSS_RULES[seed % 3])
    classes = [
        OwnLine("land, none", rng.uniform(0, 0.1), "depreciation"),
        OwnLine("buildings, 25 years", rng.uniform(0, 0.2), "depreciation"),
    ]
    return replace(case, own_lines=[*case.own_lines, *classes[: seed % 3]]).with_inputs(
        sizing_output=maybe(rng.uniform(0.8, 1)),
        merchant_dscr=maybe(rng.uniform(1.5, 2.5)),
        second_loan_share=maybe(rng.uniform(0.05, 0.3)),
        second_loan_rate=rng.uniform(0, 0.05),
        second_loan_duration=int(rng.integers(5, 25)),
        second_loan_grace=int(rng.integers(0, 4)),
        currency_loss=maybe(rng.uniform(-0.01, 0.05)),
        replacement_reserve=maybe("yes"),
        working_capital_months=maybe(rng.uniform(1, 6)),
        reserve_interest=maybe(rng.uniform(0.005, 0.04)),
        depreciation_start=maybe("half year"),
        loss_expiry=maybe(int(rng.integers(1, 8))),
        tax_credit_period=maybe(int(rng.integers(1, 10))),
        tax_credit_indexation=maybe(0.02),
        indexed_share=maybe(rng.uniform(0.1, 0.9)),
        terminal_value=maybe(rng.uniform(10, 200)),
    )


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(24))
def test_money_closes_and_each_price_leaves_no_npv(seed):
    case = with_lenders(seed)
    result = evaluate(case)
    years, figures = result.years, result.results
    investment = case.inputs["unit_size"] * case.inputs["investment"]
    nothing = pytest.approx(0, abs=1e-6 * investment)
    closing = ("closing_debt", "second.closing_debt", "closing_reserve", "replacement_savings")
    for key in (*closing, "closing_working_capital"):
        assert years.get(key, [0])[-1] == nothing, key
    assert not [message for message in result.messages if message.severity.value == "fault"]

    building = years["year"].index(1)
    lent = sum(sum(years.get(key, [0])) for key in ("drawdown", "second.drawdown"))
    benefit = sum(years["upfront_support"][:building])  # with the grant
    spent = ("building_interest", "second.building_interest")
    uses = sum(years.get("spending", [investment])) + sum(sum(years.get(key, [0])) for key in spent)
    uses += case.inputs.get("loan_fee", 0) * sum(years["drawdown"])
    uses += years.get("closing_reserve", [0] * building)[building - 1]
    assert lent + benefit + sum(years["equity_paid_in"]) - uses == nothing

    # A payment on output is an own income line, which is indexed by nothing if it goes by year.
    life, level = case.inputs["economic_life"], years.get("price_level", [1] * 999)[building:]
    is_real = result.inputs.get("level_prices") == "real"
    is_inflated = "price_year" in case.inputs
    gap = [
        figures["financial_gap"] / 1000 * flag * level[year] ** (is_real - is_inflated)
        for year, flag in enumerate(years["gap_year"][building : building + life])
    ]
    paid = replace(case, own_lines=[*case.own_lines, OwnLine("Gap", gap, "kWh", income=True)])
    assert evaluate(paid).results["equity_npv"] == nothing
    if figures["break_even_tariff"] is not None:
        at_tariff = case.with_inputs(feed_in_tariff=figures["break_even_tariff"] / 1000)
        assert evaluate(at_tariff).results["equity_npv"] == nothing


def test_a_loan_is_sized_on_the_lenders_output_and_merchant_years():
    terms = {"target_dscr": 1.25, "merchant_dscr": 2, "sizing_output": 0.9, "support_period": 3}
    result = run(**BORROWING, **terms)
    service = [180 / 1.25] * 3 + [180 / 2] * 2
    assert result.years["debt_service"][1:] == pytest.approx(service)
    found = [result.results[key] for key in ("sizing_dscr", "min_dscr", "llcr")]
    assert found == pytest.approx([1.25, 200 / 144, 1000 / sum(service)])


@pytest.mark.parametrize(("output", "is_raised"), [(0.7, True), (0.9, False)])
def test_a_cover_below_one_at_the_lenders_output_is_pointed_out(output, is_raised):
    result = run(**BORROWING, market_price=0.25, sizing_output=output)
    assert ("lenders_cover_below_one" in [point.kind for point in result.points]) == is_raised


def test_without_a_scheme_every_year_is_a_merchant_year():
    result = run(**BORROWING, target_dscr=1.25, merchant_dscr=2, support_scheme="none")
    assert result.results["gearing"] == pytest.approx(0.5)


def test_no_cover_counts_the_terminal_value_or_its_tax():
    terms = BORROWING | {"national_tax": 0.25, "market_price": 0.4}
    for sculpting in ({}, {"target_dscr": 2}):
        plain, sold = (run(**terms, **sculpting, terminal_value=value) for value in (0, 500))
        assert sold.years["dscr"] == pytest.approx(plain.years["dscr"])
        assert sold.years["fcfe"][-1] - plain.years["fcfe"][-1] == pytest.approx(375)


def test_a_second_loan_in_a_rising_currency():
    terms = {"second_loan_share": 0.4, "second_loan_rate": 0.05, "second_loan_duration": 2}
    result = run(**BORROWING, **terms, currency_loss=0.1, loan_type="linear")
    paid = [220 * 1.1, 210 * 1.21]
    assert result.years["second_debt_service"][1:3] == pytest.approx(paid)
    assert result.years["second_loan_cost"][1:3] == pytest.approx([paid[0] - 200, paid[1] - 200])
    assert result.results["wacc"] == pytest.approx(0.4 * (1.05 * 1.1 - 1))


def test_replacements_are_saved_for_since_the_one_before():
    result = run(replacement=[0, 100, 0, 90], replacement_reserve="yes", reserve_interest=0.1)
    assert result.years["replacement_paid"] == pytest.approx([0, 50, 50, 45, 45, 0])
    assert result.years["interest_earned"] == pytest.approx([0, 0, 5, 0, 4.5, 0])


def test_classes_with_a_half_year_and_land():
    classes = OwnLine("land, none", 0.1, "depreciation"), OwnLine("10 years", 0.4, "depreciation")
    result = run(*classes, depreciation_period=2, depreciation_start="half year")
    assert result.years["depreciation"] == pytest.approx([0, 145, 290, 165, 40, 260])
    assert result.years["closing_book_value"][-1] == pytest.approx(100)


def test_a_declining_balance_leaves_the_classes_alone():
    land = OwnLine("none", 0.5, "depreciation")
    result = run(land, depreciation_method="declining balance", depreciation_period=4)
    assert result.years["depreciation"] == pytest.approx([0, 250, 125, 62.5, 62.5, 0])


@pytest.mark.parametrize(
    ("name", "rule"),
    [
        ("25 years", Rule(25)),
        ("buildings, 25 years", Rule(25)),
        ("Gebäude 33 Jahre", Rule(33)),
        ("hall 2 (20 ans)", Rule(20)),
        ("MACRS 15", Rule(macrs=15)),
        ("grid, MACRS 15-year", Rule(macrs=15)),
        ("land, none", Rule()),
        *(
            (name, None)
            for name in ("buildings", "MACRS 20 years", "2.5 years", "2,5 jaar", "0 yr")
        ),
    ],
)
def test_the_rule_in_a_name(name, rule):
    assert rule_in(name) == rule


def test_losses_expire_oldest_first():
    result = run(national_tax=0.5, depreciation_period=1, loss_expiry=2)
    assert result.inputs["tax_losses"] == "carried forward"
    assert result.years["tax"] == pytest.approx([0, 0, 0, 0, 100, 100])


def test_a_production_credit_has_its_own_term_and_rate():
    result = run(tax_credit=0.01, tax_credit_period=2, tax_credit_indexation=0.1, support_period=4)
    assert result.years["credit"] == pytest.approx([0, 10, 11, 0, 0, 0])


@pytest.mark.parametrize("scheme", ["premium", "fixed tariff", "sliding premium"])
def test_a_tariff_that_is_indexed_in_part(scheme):
    terms = {"feed_in_tariff": 0.1, "tariff_indexation": 0.1, "indexed_share": 0.2}
    result = run(support_scheme=scheme, market_price=0, **terms)
    assert result.years["support"][1:4] == pytest.approx([100, 102, 104.2])


def test_an_own_line_with_its_own_rate():
    lines = OwnLine("Land lease", 10, "year"), OwnLine("land lease", 0.5, "indexation")
    assert run(*lines, om_indexation=0.02).years["own_line_1_amount"][1:4] == [10, 15, 22.5]


@pytest.mark.parametrize(
    ("lines", "changes", "words"),
    [
        ([OwnLine("lease", 0.02, "indexation")], {}, "name of a cost or income"),
        ([OwnLine("buildings", 0.2, "depreciation")], {}, "ends in a rule"),
        ([OwnLine("none", 0.6, "depreciation")] * 2, {}, "more than 100 %"),
        ([], {"second_loan_share": 0.2, "second_loan_duration": 5}, "Interest on the second"),
        ([], {"second_loan_share": 0.2, "second_loan_rate": 0.02}, "duration of the second"),
    ],
)
def test_inputs_at_odds(lines, changes, words):
    with pytest.raises(InputError, match=words):
        run(*lines, **changes)


def test_a_table_that_resizes_a_sculpted_loan_shows_it():
    prices = {"P50": {"market_price": [0.2] * 5}, "P90": {"market_price": [0.16] * 5}}
    report = analyse(Case(SMALL | BORROWING | {"target_dscr": 2}, scenarios=prices))
    scenarios, tornado = report.tables["scenarios"], report.tables["tornado"]
    assert [row["gearing"] for row in scenarios.rows] == pytest.approx([0.5, 0.4])
    (row,) = (row for row in tornado.rows if row["key"] == "market_price")
    assert (row["gearing_at_low"], row["gearing_at_high"]) == pytest.approx((0.25, 0.75))
    assert all("sized anew" in " ".join(table.notes) for table in (scenarios, tornado))


@pytest.mark.parametrize(
    ("inputs", "ours"),
    [((2463, 117, 0.0063), 81.5), ((1719, 118, 0.0053), 64.5), ((1340, 121, 0.0058), 57.4)],
)
def test_pbls_geothermal_heat_as_a_separate_implementation_has_it(inputs, ours):
    """PBL published 79.9, 69.6 and 62.7."""
    costs = dict(zip(("investment", "fixed_om", "variable_om"), inputs, strict=True))
    terms = {"equity_share": 0.3, "debt_rate": 0.0575, "equity_return": 0.145, "loan_duration": 15}
    plant = {"full_load_hours": 6000, "economic_life": 15, "national_tax": 0.258, "inflation": 0.02}
    assert round(run(**costs, **terms, **plant).results["lcoe"], 1) == ours


def test_outside_figures():
    wind = evaluate(Case(AID_AND_LENDERS["SAM's default wind farm ($)"]["inputs"])).results
    assert wind["equity_npv"] == pytest.approx(-5.755e6, abs=0.00025 * 200_000 * 1629)
    taiwan = evaluate(Case(AID_AND_LENDERS["Taiwan offshore wind 2023 (TWD)"]["inputs"])).results
    assert round(taiwan["break_even_tariff"] / 1000, 4) == 4.5085
