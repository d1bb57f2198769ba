"""Seeded random cases, year by year against NREL SAM's Single Owner model."""

import numpy as np
import pytest

from engine import Case, evaluate
from support.cases import DUTCH_2008
from support.sam import single_owner

SAM_LINES = {
    "production": "cf_energy_net",
    "interest": "cf_debt_payment_interest",
    "principal": "cf_debt_payment_principal",
    "depreciation": "cf_feddepr_total",
    "fcfe": "cf_project_return_aftertax",
}


def shared_inputs(seed):
    rng = np.random.default_rng(seed)
    life = int(rng.integers(10, 31))
    return {
        "unit_size": rng.uniform(500, 50_000),
        "full_load_hours": rng.uniform(900, 4500),
        "degradation": rng.uniform(0, 0.01),
        "economic_life": life,
        "investment": rng.uniform(600, 3000),
        "fixed_om": rng.uniform(5, 60),
        "variable_om": rng.uniform(0, 0.02),
        "om_indexation": rng.uniform(0, 0.03),
        "market_price": rng.uniform(0.03, 0.14),
        "price_indexation": rng.uniform(0, 0.03),
        "feed_in_tariff": rng.uniform(0, 0.04),
        # SAM rounds a tax credit to a tenth of a cent.
        "tax_credit": int(rng.integers(0, 20)) / 1000,
        "support_period": int(rng.integers(1, life + 1)),
        "debt_rate": rng.uniform(0.01, 0.09),
        "equity_return": rng.uniform(0.05, 0.18),
        "equity_share": rng.uniform(0.1, 0.9),
        "loan_duration": int(rng.integers(5, life + 1)),
        "loan_type": ["annuity", "linear"][seed % 2],
        "grace_period": int(rng.integers(0, 3)),
        "national_tax": rng.uniform(0, 0.4),
        "depreciation_period": int(rng.integers(3, life + 1)),
        "depreciation_method": "MACRS 5" if seed % 5 == 0 else "straight line",
    }


def assert_agrees(inputs):
    ours, sam = evaluate(Case(inputs)), single_owner(inputs)
    sam.execute()
    investment = inputs["unit_size"] * inputs["investment"]
    for line, theirs in SAM_LINES.items():
        assert ours.years[line] == pytest.approx(
            getattr(sam.Outputs, theirs), abs=1e-10 * investment
        ), line
    assert ours.results["equity_npv"] == pytest.approx(
        sam.Outputs.project_return_aftertax_npv, abs=1e-10 * investment
    )
    return ours


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(60))
def test_random_case_year_by_year(seed):
    assert_agrees(shared_inputs(seed))


def sculpted(seed, equity_share):
    """Every year's cash is positive: SAM lends against a negative one too."""
    rng = np.random.default_rng([seed, 1])
    return shared_inputs(seed) | {
        "full_load_hours": rng.uniform(2000, 3000),
        "investment": rng.uniform(2500, 3500),
        "fixed_om": rng.uniform(5, 25),
        "variable_om": 0.002,
        "market_price": rng.uniform(0.06, 0.08),
        "feed_in_tariff": 0,
        "target_dscr": rng.uniform(1.5, 2),
        "dscr_basis": "before tax",
        "equity_share": equity_share,
        "grace_period": 0,
    }


def further_terms(seed):
    rng = np.random.default_rng([seed, 2])
    return {
        "reserve": {"debt_reserve_months": rng.uniform(1, 12)},
        "credit": {"investment_tax_credit": rng.uniform(0.05, 0.4)},
        "tax": {"municipal_tax": rng.uniform(0.01, 0.1), "municipal_tax_deductible": "yes"},
    }


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("feature", ["reserve", "credit", "tax"])
def test_reserve_investment_credit_and_deductible_tax(seed, feature):
    assert_agrees(shared_inputs(seed) | further_terms(seed)[feature])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("equity_share", [0, 0.9], ids=["by its cover", "by its ceiling"])
def test_a_loan_sculpted_before_tax(seed, equity_share):
    inputs = sculpted(seed, equity_share)
    for feature, terms in further_terms(seed).items() if seed % 2 else ():
        # SAM leaves the reserve out of a sculpted loan's ceiling; we count all uses.
        inputs |= {} if equity_share and feature == "reserve" else terms
    results = assert_agrees(inputs).results
    if equity_share:
        assert results["gearing"] == pytest.approx(1 - equity_share)
    else:
        assert results["min_dscr"] == pytest.approx(inputs["target_dscr"])


def lenders_and_tax(seed):
    """Over a life that outlasts each straight line, as SAM writes nothing off at its end."""
    rng = np.random.default_rng([seed, 3])
    life, every, cost = 29, int(rng.choice([10, 11, 12])), rng.uniform(50, 300)
    shares = rng.dirichlet([2] * 5).tolist()
    names = ("MACRS 5", "MACRS 15", "20 years", "none")
    # SAM takes its debt share of the working capital too, so only a sculpted loan goes with that.
    is_sculpted = seed % 4 < 2
    return (sculpted(seed, 0) if is_sculpted else shared_inputs(seed)) | {
        "economic_life": life,
        "support_period": int(rng.integers(1, life)),
        "loan_duration": int(rng.integers(5, 20)),
        "depreciation_method": "straight line",
        "depreciation_period": 5,  # SAM rounds the shares of its line of 15 years
        "depreciation_start": "half year",
        "depreciation_classes": dict(zip(names, shares, strict=False)),
        "replacement": [cost * (year % every == 0) for year in range(1, life + 1)],
        "replacement_depreciation": 5,
        "replacement_reserve": "yes",
        "debt_reserve_months": rng.uniform(1, 12),
        "working_capital_months": rng.uniform(1, 9) * is_sculpted,
        "reserve_interest": rng.uniform(0.005, 0.04),
        "tax_credit": int(rng.integers(1, 30)) / 1000,
        "tax_credit_period": int(rng.integers(1, 15)),
    }


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(20))
def test_classes_a_half_year_three_reserves_and_the_credits_term(seed):
    assert_agrees(lenders_and_tax(seed))


def test_sam_solves_for_the_same_levelized_cost():
    sam = single_owner(DUTCH_2008 | {"feed_in_tariff": 0}, solve_for_price=True)
    sam.execute()
    assert evaluate(Case(DUTCH_2008)).results["lcoe"] == pytest.approx(
        10 * sam.Outputs.ppa, abs=1e-3
    )
