"""Cases for tests: the reference ones, and seeded random ones."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from engine import Case, OwnLine, evaluate

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
SAMPLES = sorted(each for each in (ROOT / "samples").glob("*.xlsx") if "-results" not in each.name)
REFERENCE = {
    each["name"]: each for each in json.loads((DATA / "reference.json").read_text("utf-8"))
}
DUTCH_2008 = REFERENCE["2008 as printed"]["inputs"]
REAL_PROJECTS = {
    each["name"]: each for each in json.loads((DATA / "real-projects.json").read_text("utf-8"))
}
AID_AND_LENDERS = {
    case["name"]: case for case in json.loads((DATA / "aid-and-lenders.json").read_text("utf-8"))
}
LOSS_RULES = ("used at once", "carried forward", "lost")
SCHEMES = {
    "premium": {"feed_in_tariff": 0.028, "tariff_indexation": 0.01},
    "fixed tariff": {"feed_in_tariff": 0.1, "tariff_indexation": 0.01},
    "sliding premium": {"feed_in_tariff": 0.12, "base_price": 0.049, "max_full_load_hours": 1760},
    "EEG 2009": {"feed_in_tariff": 0.092, "site_quality": 1.1, "tariff_bonus": 0.005},
    "France 2001": {"tariff_indexation": 0.02, "contract_year": 2004},
}
# 1,000 kWh a year for four years from an investment of 1,000.
SMALL = {
    "unit_size": 1,
    "full_load_hours": 1000,
    "economic_life": 4,
    "investment": 1000,
    "market_price": 0.4,
    "equity_return": 0.1,
    "equity_share": 1,
    "national_tax": 0.25,
}
CARBON_CASE = {
    "method": "profitability index",
    "investment": 1000,
    "full_load_hours": 2000,
    "economic_life": 20,
    "om_ratio": 0.04,
    "real_discount_rate": 0.06,
    "tariff": 0.075,
    "carbon_factor": 0.4,
    "carbon_price": 10,
}


def dutch(**changes):
    return Case(DUTCH_2008).with_inputs(**changes)


def run(**changes):
    return evaluate(dutch(**changes))


def under(scheme, loss_rule="used at once", **changes):
    inputs = {
        "feed_in_tariff": None,
        "support_scheme": scheme,
        "tax_losses": loss_rule,
        "market_price": 0.045,
        "price_indexation": 0.03,
        "support_period": 15,
        "depreciation_period": 6,
    }
    return dutch(**inputs | SCHEMES[scheme] | changes)


def random_case(seed, scheme=None, loss_rule=None):
    """Every option of the model takes part, with rich and loss-making projects alike."""
    rng = np.random.default_rng(seed)

    def sometimes(low, high):
        return rng.uniform(low, high) if rng.random() < 0.5 else 0.0

    def one_of(*options):
        return options[rng.integers(len(options))]

    life, loan = int(rng.integers(3, 36)), int(rng.integers(3, 28))
    scheme = scheme or one_of(*SCHEMES)
    inputs = {
        "unit_size": rng.uniform(100, 50_000),
        "economic_life": life,
        "investment": rng.uniform(500, 3500),
        "full_load_hours": one_of(rng.uniform(900, 4500), rng.uniform(1800, 3200, life).tolist()),
        "derate": sometimes(0, 200),
        "degradation": sometimes(0, 0.02),
        "gap_period": int(rng.integers(1, 30)),
        "decommissioning": sometimes(0, 300),
        "residual_value": sometimes(0, 0.2),
        "working_capital": sometimes(0, 100),
        "fixed_om": rng.uniform(0, 80),
        "variable_om": sometimes(0, 0.02),
        "fuel_cost": sometimes(0, 0.05),
        "om_indexation": sometimes(0, 0.04),
        "market_price": one_of(rng.uniform(0, 0.12), rng.uniform(0.01, 0.12, life).tolist()),
        "other_costs": sometimes(0, 0.01),
        "price_indexation": sometimes(-0.02, 0.05),
        "other_income": sometimes(0, 30),
        "carbon_factor": sometimes(0.1, 0.8),
        "carbon_price": sometimes(0, 40),
        "tax_subsidy": sometimes(0, 0.45),
        "cash_subsidy": sometimes(0, 0.3),
        "tax_credit": sometimes(0, 0.02),
        "tax_deduction": sometimes(0, 0.02),
        "support_scheme": scheme,
        "support_period": int(rng.integers(1, 25)),
        "max_full_load_hours": one_of(None, rng.uniform(1000, 3000)),
        "debt_rate": one_of(0.0, *rng.uniform(0.01, 0.09, 4)),
        "equity_return": rng.uniform(0.03, 0.2),
        "equity_share": one_of(1.0, *rng.uniform(0.05, 0.9, 4)),
        "loan_duration": loan,
        "loan_type": one_of("annuity", "linear"),
        "grace_period": int(rng.integers(0, 3)),
        "national_tax": rng.uniform(0, 0.4),
        "municipal_tax": sometimes(0, 0.1),
        "tax_holiday": one_of(0, int(rng.integers(1, 9))),
        "tax_losses": loss_rule or one_of(*LOSS_RULES),
        "depreciation_period": int(rng.integers(1, 30)),
        "depreciation_method": one_of(
            "straight line", "straight line", "declining balance", "MACRS 5"
        ),
        "values_are": one_of("first year", "average"),
        "tax_subsidy_use": one_of("reduces debt", "paid in year 1"),
        "lcoe_other_costs": one_of("no", "yes"),
        "lcoe_upfront_support": one_of("no", "yes"),
        "payback_basis": one_of("equity", "total investment"),
    }
    varied = {
        key: value * rng.uniform(0.5, 1.5) if isinstance(value, float) else value
        for key, value in SCHEMES[scheme].items()
    }
    return Case({}, name=f"Seed {seed}").with_inputs(**varied | inputs)


def random_project(seed, scheme=None, loss_rule=None, **changes):
    """A random case in which construction, money, the lender's terms and the rest take part too.

    Each feature is there about half the time; `changes` fix an input, or take it out with None.
    """
    rng = np.random.default_rng([seed, 1])

    def maybe(value):
        return value if rng.random() < 0.5 else None

    def between(low, high):
        return maybe(rng.uniform(low, high))

    scheme = scheme or ("premium", "fixed tariff", "sliding premium")[rng.integers(3)]
    case = random_case(seed, scheme, loss_rule)
    life, size = case.inputs["economic_life"], case.inputs["unit_size"]
    building = int(rng.integers(2, 6))
    inputs = {
        "first_year": int(rng.integers(2026, 2036)),
        "construction_years": maybe(building),
        "construction_schedule": maybe(rng.dirichlet([2] * building).tolist()),
        "inflation": between(0, 0.04),
        "price_year": maybe(int(rng.integers(2020, 2032))),
        "level_prices": maybe(("nominal", "real")[rng.integers(2)]),
        "product": maybe(("heat", "gas", "hydrogen")[rng.integers(3)]),
        "om_ratio": between(0.003, 0.02),
        "revenue_cost_share": between(0.01, 0.08),
        "replacement": maybe((rng.uniform(50, 300, life) * (rng.random(life) < 0.15)).tolist()),
        "replacement_depreciation": int(rng.integers(1, 12)),
        "loan_fee": between(0.005, 0.03),
        "debt_reserve_months": between(1, 12),
        "target_dscr": between(1.1, 2),
        "dscr_basis": maybe("before tax"),
        "municipal_tax_deductible": maybe("yes"),
        "investment_tax_credit": between(0.05, 0.3),
        "credit_basis_cut": between(0, 1),
        "tax_credit_use": maybe("carried forward"),
        "reference_price": between(0.03, 0.08),
        "correction_factor": between(0.7, 1.25),
        "unsupported_share": between(0.01, 0.15),
    }
    heat = {"heat_ratio": rng.uniform(0.2, 1.5), "heat_sale_price": rng.uniform(0.005, 0.02)}
    fuel = {"fuel_price": rng.uniform(5, 40), "heating_value": 4.0, "efficiency": 0.35}
    production = (size * rng.uniform(1800, 3200, life)).tolist()
    inputs |= maybe(heat) or {}
    inputs |= maybe(fuel | {"fuel_cost": None}) or {}
    inputs |= maybe({"om_indexation": None, "price_indexation": None}) or {}
    if rng.random() < 0.3:
        inputs |= {"full_load_hours": None, "annual_production": maybe(production) or production[0]}
    if (inputs | changes)["price_year"]:
        inputs["values_are"] = None
    own_lines = [
        OwnLine("Lease", rng.uniform(1, 10)),
        OwnLine("Balancing", rng.uniform(0.001, 0.004, life).tolist(), "kWh"),
        OwnLine("Insurance", rng.uniform(0.002, 0.01), "investment"),
        OwnLine("Royalty", rng.uniform(0.01, 0.04), "revenue"),
        OwnLine("Grid service", size * rng.uniform(1, 10), "year", income=True),
    ]
    own_lines = [each for each in own_lines if rng.random() < 0.3]
    return replace(case, own_lines=own_lines).with_inputs(**inputs | changes)


def slow(value):
    """A parameter that the quick set leaves out."""
    return pytest.param(value, marks=pytest.mark.slow)


def near(expected, **tolerance):
    """pytest.approx for results, of which some may be None or text."""
    if isinstance(expected, dict):
        return {key: near(value, **tolerance) for key, value in expected.items()}
    return (
        expected
        if expected is None or isinstance(expected, str)
        else pytest.approx(expected, **tolerance)
    )
