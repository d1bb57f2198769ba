"""Cases for tests: the reference ones, and seeded random ones."""

import json
from pathlib import Path

import numpy as np
import pytest

from engine import Case, evaluate

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
SAMPLES = sorted(each for each in (ROOT / "samples").glob("*.xlsx") if "-results" not in each.name)
REFERENCE = {
    each["name"]: each for each in json.loads((DATA / "reference.json").read_text("utf-8"))
}
DUTCH_2008 = REFERENCE["2008 as printed"]["inputs"]
LOSS_RULES = ("used at once", "carried forward", "lost")
SCHEMES = {
    "premium": {"feed_in_tariff": 0.028, "tariff_indexation": 0.01},
    "fixed tariff": {"feed_in_tariff": 0.1, "tariff_indexation": 0.01},
    "sliding premium": {"feed_in_tariff": 0.12, "base_price": 0.049, "max_full_load_hours": 1760},
    "EEG 2009": {"feed_in_tariff": 0.092, "site_quality": 1.1, "tariff_bonus": 0.005},
    "France 2001": {"tariff_indexation": 0.02, "contract_year": 2004},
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


def near(expected, **tolerance):
    """pytest.approx for results, of which some may be None or text."""
    if isinstance(expected, dict):
        return {key: near(value, **tolerance) for key, value in expected.items()}
    return (
        expected
        if expected is None or isinstance(expected, str)
        else pytest.approx(expected, **tolerance)
    )
