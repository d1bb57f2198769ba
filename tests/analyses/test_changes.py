"""Two advices against each other, and every kind of input in a comparison."""

from dataclasses import replace

import openpyxl
import pytest

from engine import OwnLine, Study, analyse, compare, evaluate, evaluate_all
from engine.analysis.changes import changes_between, tables_of
from engine.analysis.input_groups import group_of
from engine.cashflow.inputs import options, project, support
from engine.cashflow.method import CASH_FLOW
from engine_io import write_comparison, write_workbook
from support.advice import category
from support.cases import near
from support.recalculation import cells_of
from support.sheets import command

TARIFF = "break_even_tariff"


def solved(name="Sun", **changes):
    return category(name, tariff_is="solved", **changes)


def keys(comparison, table="inputs"):
    return [row["key"] for row in comparison.tables[table].rows]


def steps(comparison):
    return {tuple(row["keys"]): row[TARIFF] for row in comparison.tables["bridge"].rows[1:-1]}


# Under a premium for life, the tariff follows a cost or a price per kWh one for one.
THEN = [solved(), solved("Wind"), solved("Old")]
NOW = [solved("New"), solved("wind", fixed_om=10), solved(variable_om=0.004, market_price=0.047)]


def test_each_group_has_its_effect_by_hand():
    tariff, gap, cost = tables_of(changes_between(evaluate_all(THEN), evaluate_all(NOW)))
    shown = ("change", "running_costs", "prices", "financing")
    assert [[row[key] for key in shown] for row in tariff.rows[:2]] == [
        pytest.approx([7, 4, 3, 0]),
        pytest.approx([5, 5, 0, 0]),
    ]
    assert [(row["case"], row["remark"]) for row in tariff.rows[2:]] == [
        ("New", "new"),
        ("Old", "dropped"),
    ]
    assert (gap.rows[0]["change"], cost.rows[0]["change"]) == pytest.approx((0, 4), abs=1e-6)


@pytest.mark.slow
def test_the_command_opens_on_one_table(tmp_path):
    for name, cases in (("a", THEN), ("b", NOW)):
        write_workbook(analyse(Study(cases)), tmp_path / f"{name}.xlsx")
    files = tmp_path / "a.xlsx", tmp_path / "b.xlsx"
    ran = command("compare", *files, "-o", tmp_path / "c.xlsx")
    assert ran.out.startswith("Break-even tariff: up in ")
    assert "Break-even tariff (€/MWh)" in ran.out.split("\n")
    assert openpyxl.load_workbook(tmp_path / "c.xlsx").sheetnames == ["Changes", "Details"]
    cells = cells_of(tmp_path / "c.xlsx", True)
    assert {"New: New.", "Dropped: Old.", "Running costs"} <= {
        value for place, value in cells.items() if place[0] == "Changes"
    }
    assert command("compare", *files, "--json").json["changes"][TARIFF][0]["prices"] == near(3)


def test_a_solved_tariff_is_a_result():
    comparison = compare(solved(), solved(fixed_om=10))
    assert keys(comparison) == ["fixed_om"]
    assert TARIFF in keys(comparison, "results")
    assert "equity_npv" not in keys(comparison, "results")


def test_from_a_given_to_a_solved_tariff_is_one_step():
    given = category("Sun", feed_in_tariff=0.01)
    (step,) = compare(given, solved()).tables["bridge"].rows[1:-1]
    assert step["financial_gap"] == near(-evaluate(given).results["financial_gap"])
    assert set(step["keys"]) == {"feed_in_tariff", "tariff_is"}


def test_a_default_that_is_spelled_out_and_the_language_are_no_difference():
    spelled = {"correction_factor": 1, "language": "Dutch", "planned_capacity": 1000}
    assert not compare(solved(), solved(loan_fee=0, product="electricity", **spelled)).differs
    assert keys(compare(solved(), solved(planned_capacity=5000))) == ["planned_capacity"]


def test_own_lines_are_paired_by_name():
    lease, cover = OwnLine("Lease", 4), OwnLine("Insurance", 0.001, "kWh")
    a, b = (replace(solved(), own_lines=each) for each in ([lease, cover], [cover, lease]))
    assert not compare(a, b).differs
    comparison = compare(a, replace(b, own_lines=[cover._replace(value=0.004)]))
    assert list(steps(comparison).values()) == pytest.approx([-2, 3])
    assert keys(comparison, "groups") == ["running_costs"]


def test_another_scenario_is_bridged_by_its_values():
    prices = {"Low": {"market_price": [0.04] * 10}, "High": {"market_price": [0.045] * 10}}
    low = replace(solved(), scenarios=prices)
    comparison = compare(low, low.with_inputs(scenario="High"))
    assert steps(comparison) == {("market_price",): near(-5)}
    assert "scenario" in keys(comparison)


def test_timelines_that_start_apart_are_compared_by_year():
    (row,) = compare(solved(), solved(construction_years=3)).tables["first_parting"].rows
    assert (row["year"], row["a"]) == (-2, 0)


def test_inputs_between_two_that_need_each_other_keep_their_own_step():
    a = solved(market_price=[0.05] * 10)
    b = solved(market_price=[0.05] * 12, economic_life=12, variable_om=0.004)
    assert steps(compare(a, b))["variable_om",] == near(4)


@pytest.mark.slow
@pytest.mark.parametrize(
    "changes",
    [
        {"first_year": 2028, "price_year": 2026, "inflation": 0.02},
        {"construction_schedule": [0.3, 0.7], "loan_fee": 0.02, "target_dscr": 1.4},
        {"product": "heat", "fuel_price": 30, "heating_value": 3, "efficiency": 0.9},
        {"support_scheme": "none", "tariff_is": None},
        {"market_price": 0.2},
    ],
)
def test_steps_and_groups_sum_to_the_change_both_ways(changes, tmp_path):
    a, b = evaluate_all([solved(), solved().with_inputs(**changes)])
    for comparison in (compare(a, b), compare(b, a)):
        first, *middle, last = comparison.tables["bridge"].rows
        for key in (TARIFF, "financial_gap", "lcoe"):
            change = pytest.approx((last[key] or 0) - (first[key] or 0), abs=1e-8)
            assert sum(row[key] for row in middle) == change
            assert sum(row[key] for row in comparison.tables["groups"].rows) == change
    write_comparison([comparison], tmp_path / "one.xlsx")
    write_comparison([comparison, comparison], tmp_path / "two.xlsx")


def test_only_timing_and_conventions_fall_in_the_last_group():
    inputs = [each for group in CASH_FLOW.groups.values() for each in group if not each.part_of]
    other = {each.key for each in inputs if group_of(each.key, CASH_FLOW) == "other"}
    expected = [*project.MONEY, *options.CONVENTIONS, *options.STATE, *support.ADVICE]
    assert other - {each.key for each in expected} == {
        "first_year",
        "product",
        "product_heating_value",
        "valuation_year",
    }
