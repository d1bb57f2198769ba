"""A table evaluated by column gives what its cases give one by one."""

import numpy as np
import pandas as pd
import pytest

from engine import Case, InputError, evaluate, evaluate_table
from engine.cases import blocks, frames
from engine.expr.roots import all_rates, rates_of
from support.cases import DUTCH_2008, near
from support.lists import index_inputs, messy_inputs, one_by_one


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    monkeypatch.setattr(blocks, "_CASE_YEARS", 500)
    monkeypatch.setattr(blocks, "_WORTH_A_THREAD", 10)


def cases_in(frame, currency="€"):
    records = zip(frame.to_dict("records"), frame.isna().to_dict("records"), strict=True)
    return [
        Case({key: value for key, value in row.items() if not blank[key]}, currency=currency)
        for row, blank in records
    ]


def described(warnings):
    return [
        (each, getattr(each, "attention", None), getattr(each, "check", "")) for each in warnings
    ]


def assert_as_one_by_one(frame, currency="€"):
    table = evaluate_table(frame, currency)
    rows = table.astype(object).where(table.notna(), None).to_dict("records")
    for row, result in zip(rows, one_by_one(cases_in(frame, currency)), strict=True):
        assert {key: row[key] for key in result.results} == near(result.results, rel=1e-8, abs=1e-6)
        assert described(row["warnings"]) == described(result.warnings)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_results_and_warnings(seed):
    frame = pd.DataFrame(messy_inputs(seed, 240))
    assert_as_one_by_one(frame, "SEK" if seed == 3 else "€")


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_errors(seed):
    frame = pd.DataFrame(messy_inputs(seed * 2, 150, faults=True))
    with pytest.raises(InputError) as raised:
        evaluate_table(frame)
    expected = one_by_one(cases_in(frame))
    assert raised.value.problems == [
        f"Case “{row}”: {problem}" for row, problems in expected.items() for problem in problems
    ]


@pytest.mark.slow
def test_yearly_values_of_each_case():
    rng = np.random.default_rng(1)

    def path(low, high):
        values = rng.uniform(low, high, rng.choice([20, 25]))
        values[rng.integers(20)] *= rng.choice([1, 1, 1, 0, 1000])
        return [values, values.tolist(), tuple(values), low, None][rng.integers(5)]

    spreads = {"market_price": (0.04, 0.1), "fixed_om": (20, 40), "reference_price": (0.04, 0.06)}
    frame = pd.DataFrame([DUTCH_2008] * 150).assign(
        **{key: [path(*each) for _ in range(150)] for key, each in spreads.items()}
    )
    assert_as_one_by_one(frame)
    frame.at[70, "fixed_om"] = [30] * 19 + [True]
    frame.at[90, "fixed_om"] = [30] * 19
    with pytest.raises(InputError) as raised:
        evaluate_table(frame)
    assert [each[:9] for each in raised.value.problems] == ["Case “70”", "Case “90”"]


def test_a_fault_in_every_row_is_reported_for_the_first_of_them(monkeypatch):
    monkeypatch.setattr(frames, "_REPORTED_ROWS", 5)
    with pytest.raises(InputError) as raised:
        evaluate_table(pd.DataFrame([DUTCH_2008] * 50).assign(investment=range(-50, 0)))
    assert [each[:8] for each in raised.value.problems] == [f"Case “{row}”" for row in range(5)]


def test_both_methods_in_one_table():
    frame = pd.DataFrame([DUTCH_2008, *index_inputs(60)])
    assert_as_one_by_one(frame)
    own = list(evaluate(Case(DUTCH_2008)).results)
    assert list(evaluate_table(frame))[: len(own) + 2] == ["name", *own, "warnings"]


def test_pandas_own_types():
    frame = pd.DataFrame(
        [DUTCH_2008 | {"loan_type": "linear"}, DUTCH_2008 | {"grace_period": 2}] * 2
    )
    assert_as_one_by_one(frame.convert_dtypes())
    assert_as_one_by_one(frame.astype("category"))
    assert_as_one_by_one(frame.assign(fixed_om=[np.full(20, 30.0 + row % 3) for row in range(4)]))


def test_names_index_and_columns_without_a_value():
    frame = pd.DataFrame([DUTCH_2008 | {"equity_share": 1}] * 3, index=["a", "a", "c"])
    table = evaluate_table(frame.assign(name=["North", None, 7]))
    assert (list(table.index), list(table["name"])) == (["a", "a", "c"], ["North", "a", "7"])
    assert list(table["min_dscr"]) == [None] * 3
    first, second, _third = table["warnings"]
    assert first == second and first is not second
    assert evaluate_table(frame[:0]).empty


def test_a_column_that_is_there_twice_is_refused():
    frame = pd.DataFrame([DUTCH_2008])
    with pytest.raises(InputError, match="“investment” twice"):
        evaluate_table(pd.concat([frame, frame["investment"]], axis=1))


def test_the_rates_of_many_flows_are_the_roots_that_numpy_finds():
    rng = np.random.default_rng(1)
    flows = np.repeat(rng.normal(size=(6, 600)), 4, axis=0) * rng.uniform(0.1, 3, (24, 600))
    flows[rng.random(flows.shape) < 0.1] = 0
    flows[:, :2] = 0
    flows[:3, 0], flows[:3, 1] = (-1, 2.5, -1.56), (-1, 1e4, -1e4)  # 20 % and 30 %; far out
    found = rates_of(flows)
    assert found[0] == pytest.approx([0.2, 0.3])
    assert found == [pytest.approx(all_rates(each), abs=1e-8) for each in flows.T]
    assert {len(each) for each in found} >= {0, 1, 2, 3}
