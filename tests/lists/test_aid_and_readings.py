"""Lists with the inputs on State aid and lenders, their readings, and their size."""

import csv

import numpy as np
import pandas as pd
import pytest

from engine import Case, evaluate, evaluate_all, evaluate_table
from engine.cases.valid import model_for
from engine_io.read.meaning.values import Number
from support.cases import DUTCH_2008, dutch, near
from support.sheets import command, save_text

# Of two values that alternate from row to row.
LATER_INPUTS = {
    "project return": {"valuation": ["project"] * 2, "project_return": [0.06, 0.08]},
    "solved grant": {"grant_is": ["solved"] * 2, "market_price": [0.04, 0.12]},
    "second loan": {
        "second_loan_share": [0.1, 0.3],
        "second_loan_rate": [0.01, 0.02],
        "second_loan_duration": [8, 12],
    },
    "counterfactual": {"counterfactual_npv": [-250_000.5, 1_500_000]},
    "cost price": {"tariff_is": ["cost price"] * 2, "feed_in_tariff": [None] * 2},
}


def saved(rows, tmp_path):
    keys = list(dict.fromkeys(key for row in rows for key in row))
    lines = [[f"Site {at}", *map(row.get, keys)] for at, row in enumerate(rows)]
    return save_text(tmp_path / "in.csv", [["Case", *keys], *lines], ",")


def listed(rows, tmp_path):
    ran = command(saved(rows, tmp_path), "-o", out := tmp_path / "out.csv")
    assert ran.status == 0, ran.err
    with out.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def assert_same(row, result):
    found = {
        key: float(row[key].replace(",", ".")) if row.get(key) else None for key in result.results
    }
    assert found == near(result.results, rel=1e-8, abs=1e-6)


@pytest.mark.parametrize("name", LATER_INPUTS)
def test_a_list_and_a_table_give_what_each_case_gives(name, tmp_path):
    rows = [
        dutch(
            investment=1300 + 70 * at,
            economic_life=16 + 3 * at,
            **{key: values[at % 2] for key, values in LATER_INPUTS[name].items()},
        ).inputs
        for at in range(4)
    ]
    table = evaluate_table(pd.DataFrame(rows))
    records = table.astype(object).where(table.notna(), None).to_dict("records")
    for inputs, row, record in zip(rows, listed(rows, tmp_path), records, strict=True):
        alone = evaluate(Case(inputs))
        assert_same(row, alone)
        assert {key: record[key] for key in alone.results} == near(
            alone.results, rel=1e-8, abs=1e-6
        )


def test_a_list_may_name_a_counterfactual(tmp_path):
    rows = [DUTCH_2008 | {"counterfactual": "Site 1"}, DUTCH_2008 | {"investment": 900}]
    results = evaluate_all(Case(row, name=f"Site {at}") for at, row in enumerate(rows))
    assert results[0].results["funding_gap"] > 0
    assert_same(listed(rows, tmp_path)[0], results[0])


@pytest.mark.parametrize(
    ("shared", "key", "values", "reading"),
    [
        ({}, "feed_in_tariff", [0, 0, 0.03], "The tariff is taken to be paid on top"),
        ({"feed_in_tariff": None}, "tariff_is", ["given", "solved"], "The tariff is taken to be"),
        ({"market_price": None}, "support_period", [20, 20, 12], "No market price is given"),
    ],
)
def test_a_reading_that_only_a_later_value_raises(shared, key, values, reading, tmp_path):
    rows = [dutch(**shared, **{key: value}).inputs for value in values]
    assert reading not in listed(rows[:1] * 2, tmp_path)[0]["warnings"]
    assert reading in listed(rows, tmp_path)[0]["warnings"]


def test_a_column_is_rounded_to_fifteen_digits_as_python_rounds():
    rng = np.random.default_rng(1)
    numbers = rng.normal(size=50_000) * 10.0 ** rng.integers(-12, 18, 50_000)
    powers = 10.0 ** np.arange(-12, 18)
    numbers = np.concatenate([numbers, powers, powers * (1 - 7e-16), [0, 2.8 * 0.01, np.inf]])
    expected = [float(f"{number:.15g}") for number in numbers]
    assert Number(1, factors=(1, 1)).alike(numbers).tolist() == expected


def test_too_many_different_rows_are_refused_before_their_models_are_built(tmp_path):
    sculpted = DUTCH_2008 | {"target_dscr": 1.3, "tax_losses": "carried forward"}
    extras = {"debt_reserve_months": 6, "terminal_value": 50, "working_capital_months": 2}
    extras |= {"loan_fee": 0.01, "om_ratio": 0.01, "revenue_cost_share": 0.02}
    extras |= {"sizing_output": 0.9, "merchant_dscr": 1.8}
    rows = [
        sculpted | {key: extras[key] for bit, key in enumerate(extras) if number >> bit & 1}
        for number in range(256)
    ]
    built = model_for.cache_info().misses
    ran = command(saved(rows, tmp_path), "--live", "-o", tmp_path / "out.xlsx")
    assert ran.status == 2 and "different rows" in ran.err
    assert model_for.cache_info().misses <= built + 2
