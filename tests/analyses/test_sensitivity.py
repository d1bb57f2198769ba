"""The tornado, the critical values and the financing tables."""

from dataclasses import replace

import pytest

from engine import Study, analyse, evaluate
from engine_io import read
from support.cases import ROOT, dutch, random_case, run, under


def rows(case, table, by="key"):
    return {row[by]: row for row in analyse(case).tables[table].rows}


@pytest.mark.slow
def test_each_bar_of_the_tornado_is_the_case_with_that_value():
    case = under("sliding premium", "carried forward", sensitivity_range=0.3)
    tornado = rows(case, "tornado")
    assert (tornado["investment"]["low"], tornado["investment"]["high"]) == pytest.approx(
        (927.5, 1722.5)
    )
    for key, row in tornado.items():
        for side in ("low", "high"):
            results = evaluate(case.with_inputs(**{key: row[side]})).results
            assert (row[f"gap_at_{side}"], row[f"lcoe_at_{side}"]) == pytest.approx(
                (results["financial_gap"], results["lcoe"])
            )
    swings = [abs(row["gap_at_high"] - row["gap_at_low"]) for row in tornado.values()]
    assert swings == pytest.approx(sorted(swings, reverse=True))


def test_the_tornado_says_where_it_rounded_or_clipped():
    tornado = rows(dutch(equity_share=0.8, grace_period=10, fixed_om=[30] * 22), "tornado")
    for key, side, value, note in (
        ("depreciation_period", "low", 8, "both rounded"),
        ("equity_share", "high", 1, "higher value clipped"),
        ("loan_duration", "low", 11, "lower value clipped"),
        ("economic_life", "high", 22, "higher value clipped"),
        ("fixed_om", "high", 45, "yearly"),
    ):
        assert tornado[key][side] == value
        assert note in tornado[key]["note"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "case",
    [
        dutch(),
        dutch(market_price=0, payback_target=8),
        dutch(fuel_cost=-0.03),
        read(ROOT / "samples" / "czech-wind.xlsx").cases[0],
        *map(random_case, range(25)),
    ],
    ids=lambda case: case.name,
)
def test_each_critical_value_put_back_in_meets_its_criterion(case):
    reached = 0
    for row in analyse(case).tables["critical_values"].rows:
        for criterion, changes in row["inputs"].items():
            assert (changes is None) == (row[criterion] is None)
            if changes is None:
                continue
            reached += 1
            result = evaluate(case.with_inputs(**changes))
            investment, years = (
                result.inputs["unit_size"] * result.inputs["investment"],
                min(result.inputs["payback_target"], result.inputs["economic_life"]),
            )
            if criterion == "npv":
                assert abs(result.results["equity_npv"]) < 1e-9 * investment
                continue
            cumulative = result.years[
                "cumulative_cash_flow"
                if criterion == "static_payback"
                else "cumulative_discounted_cash_flow"
            ]
            assert result.results[criterion] <= years + 1e-6
            assert abs(min(cumulative[years:])) < 1e-9 * investment
    assert reached


def test_critical_values_of_the_dutch_case():
    critical = rows(dutch(), "critical_values")
    # The gap is a constant payment over the life, so it comes straight off the price.
    assert critical["price"]["npv"] == pytest.approx(80 - 8.564091614)
    assert run(**critical["investment"]["inputs"]["static_payback"]).results[
        "static_payback"
    ] == pytest.approx(15)


@pytest.mark.parametrize(
    ("changes", "price"),
    [({"market_price": -0.02}, 71.4359), ({"feed_in_tariff": 0.12}, 71.4359 - 92)],
)
def test_the_critical_price_may_have_the_other_sign(changes, price):
    assert rows(dutch(**changes), "critical_values")["price"]["npv"] == pytest.approx(
        price, abs=1e-4
    )


def test_czech_table_2_price_and_utilisation_scale_alike_and_a_negative_cost_is_out_of_reach():
    critical = rows(read(ROOT / "samples" / "czech-wind.xlsx").cases[0], "critical_values")
    assert critical["price"]["npv"] / 2460 == pytest.approx(critical["utilisation"]["npv"] / 0.2)
    assert critical["operating_cost"]["present"] == pytest.approx(1.8e6)
    assert critical["operating_cost"]["discounted_payback"] is None


def test_results_against_the_equity_share():
    table = rows(dutch(), "equity_share", "equity_share")
    assert len(table) == 11
    assert table[0.6]["equity_npv"] == pytest.approx(run(equity_share=0.6).results["equity_npv"])
    assert list(rows(dutch(equity_share=1, debt_rate=None), "equity_share", "equity_share")) == [1]


def test_ecn_at_a_constant_wacc_only_the_developers_cost_moves():
    table = rows(dutch(), "constant_wacc", "equity_share")
    assert table[0.5]["equity_return"] == pytest.approx((0.0598 - 0.5 * 0.05 * 0.745) / 0.5)
    assert [row["societal_lcoe"] for row in table.values()] == pytest.approx([80.05647702] * 10)
    assert table[0.1]["lcoe"] > table[1]["lcoe"] + 5


def test_importance_of_financing():
    other = replace(
        dutch(
            investment=1600, full_load_hours=2600, fixed_om=50, equity_return=0.08, equity_share=0.4
        ),
        name="Other",
    )
    row = rows(
        Study([other, replace(dutch(), name="Dutch")], reference="Dutch"),
        "importance_of_financing",
        "case",
    )["Other"]
    swaps = {
        "investment": {"investment": 1325},
        "production": {"full_load_hours": 2200},
        "om": {"fixed_om": 31.39238321},
        "financing": {"equity_return": 0.15, "equity_share": 0.2},
    }
    for key, changes in swaps.items():
        assert row[key] == pytest.approx(evaluate(other.with_inputs(**changes)).results["lcoe"])


def test_the_references_om_keeps_its_meaning():
    reference = dutch(values_are="average", om_indexation=0.02)
    row = rows(
        Study([reference, replace(dutch(fixed_om=10), name="B")]), "importance_of_financing", "case"
    )["B"]
    assert round(row["om"], 2) == 90.86
