"""Cost price, commitments, what-ifs and who gets too much, on plants of 2,000 MWh a year."""

from dataclasses import replace

import pytest

from engine import InputError, Study, analyse, compare, evaluate, evaluate_all
from engine.analysis.changes import changes_between, finding, shown_tables
from engine_io import write_workbook
from support.advice import category
from support.workbooks import cells_of

near = pytest.approx
SLIDING = {"support_scheme": "sliding premium", "base_price": 0.03}


def tables(*cases):
    return {key: table.rows for key, table in analyse(Study(list(cases))).tables.items()}


def by(key, rows):
    return {row[key]: row for row in rows}


def sde(name, tariff, **changes):
    return category(name, **SLIDING, feed_in_tariff=tariff, **changes)


def test_commitments_stand_beside_the_expected_cost_and_may_fill_the_ceiling():
    def rows(**basis):
        both = (
            sde(name, f, budget_ceiling=1.5e6, **basis) for name, f in (("A", 0.08), ("B", 0.09))
        )
        return [[row[key] for key in keys] for row in tables(*both)["ranking"]]

    keys = "expected_cost", "commitment", "budget", "funded_share"
    # 20,000 MWh, at the tariff less 50 or less 30 €/MWh.
    assert rows() == [near([6e5, 10e5, 6e5, 1]), near([8e5, 12e5, 8e5, 1])]
    assert rows(budget_basis="commitment")[1] == near([8e5, 12e5, 12e5, 5 / 12])


def test_two_kinds_of_budget_are_an_error_that_names_the_cells():
    cases = [
        replace(sde(name, 0.08, budget_basis=basis), cells={"budget_basis": f"In!{name}9"})
        for name, basis in (("D", "commitment"), ("E", "expected"))
    ]
    with pytest.raises(InputError, match=r"In!D9.*E9.*Budget counts"):
        tables(*cases)


def test_the_what_ifs_by_hand():
    low = {"Low": {"market_price": [0.02] * 10}, "Mid": {"market_price": [0.05] * 10}}
    b = replace(sde("B", 0.09, market_price=None, scenario="Mid"), scenarios=low)
    rows = by("key", tables(sde("A", 0.08, budget_ceiling=1.5e6), b)["what_ifs"])
    budgets = {key: row["budget"] / 1e5 for key, row in rows.items()}
    assert budgets == near(
        dict.fromkeys(budgets, 14) | {"prices_down": 18, "prices_up": 10, "scenario: Low": 18}
    )
    assert rows["prices_down"]["categories_funded"] == 1
    assert rows["prices_down"]["tonnes_funded"] == near(17_000)


@pytest.mark.parametrize(
    ("key", "changes"),
    [("interest_up", {"debt_rate": 0.05}), ("investment_up", {"investment": 1100})],
)
def test_a_what_if_is_the_advice_with_that_input(key, changes):
    def advice(**changed):
        solved = category("A", **SLIDING, tariff_is="cost price", **changed)
        return tables(
            solved, replace(solved, name="B").with_inputs(target_dscr=1.3, equity_share=0.1)
        )

    row, (typed, *_others) = by("key", advice()["what_ifs"])[key], advice(**changes)["what_ifs"]
    assert (row["budget"], row["sculpted_loans"]) == near(
        (typed["budget"], typed["sculpted_loans"])
    )
    assert row["sculpted_loans"] > 0


def test_a_category_without_a_scheme_ranks_last_and_is_not_funded():
    found = tables(category("Bare", support_scheme="none"), sde("Paid", 0.09))
    assert [(row["case"], row["funded_share"]) for row in found["ranking"]] == [
        ("Paid", 1),
        ("Bare", 0),
    ]
    assert found["totals"][0]["tonnes_funded"] == near(10_000)


def test_the_excess_is_the_npv_at_the_planned_capacity_and_totals_leave_out_who_falls_short():
    rich, poor = sde("Rich", 0.12, planned_capacity=3000), sde("Poor", 0.055)
    found = tables(rich, poor)
    assert by("case", found["ranking"])["Rich"]["excess"] == near(
        3 * evaluate(rich).results["equity_npv"]
    )
    (totals,) = found["totals"]
    assert (totals["categories_short"], totals["budget"]) == near((1, 43e5))
    assert totals["budget_without_short"] == near(42e5)


def test_a_counterfactual_is_no_category():
    other = category("Go on", support_scheme="none", investment=100)
    found = tables(other, sde("A", 0.08, counterfactual="Go on"), sde("B", 0.09))
    assert [row["case"] for row in found["ranking"]] == ["A", "B"]
    assert found["totals"][0]["categories"] == 2


def solved(name, investment, how="solved"):
    prices = [0.04 + 0.008 * year for year in range(10)]
    return category(name, **SLIDING, tariff_is=how, investment=investment, market_price=prices)


def test_a_tariff_that_is_not_needed_says_so_and_its_jump_has_a_line_of_its_own():
    assert (
        tables(solved("A", 900), solved("B", 1100))["ranking"][0]["tariff_in_own_unit"]
        == "none needed"
    )
    then, step, jump, now = compare(solved("A", 900), solved("A", 1100)).tables["bridge"].rows
    at_cost = [evaluate(solved("A", x, "cost price")).results["tariff"] for x in (900, 1100)]
    assert then["break_even_tariff"] is None
    assert step["break_even_tariff"] == near(at_cost[1] - at_cost[0])
    assert jump["keys"] == ["jump"]
    assert step["break_even_tariff"] + jump["break_even_tariff"] == near(now["break_even_tariff"])
    sides = (evaluate_all([solved("A", x), solved("B", 1100)]) for x in (900, 1100))
    assert shown_tables(changes_between(*sides))[0].rows[0]["a"] == "none needed"


def test_compare_sees_the_money_between_one_tariff_and_one_for_each_class():
    def sites(**terms):
        return evaluate_all(
            category(f"{hours} h", **SLIDING, full_load_hours=hours, **terms)
            for hours in (1500, 1800)
        )

    changes = changes_between(sites(feed_in_tariff=0.12), sites(tariff_is="cost price"))
    budget, tariffs, *_cause = finding(changes)
    # 33,000 MWh at 70 €/MWh
    assert budget.startswith("The budget needed goes from 2.3 to ")
    assert tariffs == "Tariff: up in 0 and down in 2 of the 2 categories."


def test_no_cover_is_judged_at_a_tariff_that_nobody_proposed():
    def kinds(tariff):
        return {point.kind for point in evaluate(sde("A", tariff, investment=3000)).points}

    assert "cover_below_one" in kinds(0.055) - kinds(None)


def test_the_finding_says_that_tariffs_were_solved(tmp_path):
    cases = [solved(name, x).with_inputs(carbon_factor=0) for name, x in (("A", 900), ("B", 1200))]
    write_workbook(analyse(Study(cases)), tmp_path / "a.xlsx")
    cells = cells_of(tmp_path / "a.xlsx", True)
    assert (
        cells["Overview", 3, 1]
        == "Support is worked out for 2 of the 2 cases, and is needed in 1 of them."
    )
    assert "none needed" in [value for place, value in cells.items() if place[0] == "Overview"]
