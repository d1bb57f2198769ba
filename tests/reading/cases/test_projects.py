"""Construction, own yearly lines, other products, price years, solved tariffs and scenarios."""

import pytest

from engine import evaluate
from engine.cases.case import OwnLine
from engine_io import read
from support.cases import near, run
from support.points import inputs_in, points_in
from support.sheets import problems_in, result_of, save, table

YEARS = range(1, 21)
CALENDAR = range(2030, 2050)
FIRST = {"First year of operation": (None, 2030)}


@pytest.fixture
def file(tmp_path):
    def saved(changes=None, cases=None, **sheets):
        rows = table(changes)
        rows[0][2:] = cases or ["Value"]
        return save(tmp_path / "in.xlsx", rows, **sheets)

    return saved


def across(heads, *rows):
    return [["Parameter", "Unit", *heads], *rows]


@pytest.mark.parametrize(
    ("changes", "yearly"),
    [
        ({}, across([-2, -1, 0], ["Construction spending", "%", 20, 50, 30])),
        ({}, across(["Year -2", "Year −1", "Year 0"], ["CAPEX phasing", None, 0.2, 0.5, 0.3])),
        (
            {},
            across(range(-4, 21), ["Construction spending", "%", None, None, "20%", "50%", "30%"]),
        ),
        (
            {"Construction period": ("yr", 3)},
            across(range(-4, 3), ["Construction spending", "%", 0, 0, 20, 50, 30, 0, 0]),
        ),
        (FIRST, across([2027, 2028, 2029], ["Construction spending", "%", 20, 50, 30])),
        ({}, [["Year", "Construction spending (%)"], [2027, 20], [2028, 50], [2029, 30]]),
        ({}, across([-2, -1, 0], ["Construction spending", "€/kW", 265, 662.5, 397.5])),
        ({"Investment costs": None}, across([-2, -1, 0], ["CAPEX", "k€", 3975, 9937.5, 5962.5])),
        (
            {"Investment costs": None, "Other revenues": None},
            across(
                [2027, 2028, 2029, *CALENDAR],
                ["Investment costs", "€/kW", 265, 662.5, 397.5],
                ["Market price", "€/MWh", None, None, None, *[80] * 20],
            ),
        ),
    ],
)
def test_construction_as_shares_or_as_the_investment(file, changes, yearly):
    path = file(changes, Years=yearly)
    result, expected = result_of(path), run(construction_schedule=(0.2, 0.5, 0.3))
    assert result.case.inputs["construction_schedule"] == pytest.approx((0.2, 0.5, 0.3))
    assert result.results == near(expected.results, rel=1e-9)
    assert points_in(path) == []


def test_the_first_year_that_is_inferred_is_an_input(file):
    yearly = across([2027, 2028, 2029], ["Construction spending", "%", 20, 50, 30])
    assert inputs_in(file(Years=yearly))["first_year"] == 2030


def test_spending_that_differs_from_the_investment_names_both(file):
    yearly = across([-1, 0], ["Construction spending", "€/kW", 500, 500])
    assert "In!C5 and Years!C2:D2: Investment costs" in problems_in(file(Years=yearly))


def test_a_blank_replacement_is_zero(file):
    yearly = across(YEARS, ["Inverter replacement", "k€", *[None] * 9, 1500])
    assert result_of(file(Years=yearly)).results == near(
        run(replacement=(*[0] * 9, 100, *[0] * 10)).results
    )


def test_tariffs_for_the_support_period_only(file):
    yearly = across(range(1, 11), ["Feed-in tariff", "€/MWh", *[28] * 10])
    path = file({"Feed-in tariff": None, "Support period": ("yr", 10)}, Years=yearly)
    gap = run(support_period=10).results["financial_gap"]
    assert result_of(path).results["financial_gap"] == pytest.approx(gap)


@pytest.mark.parametrize(
    ("label", "unit", "value", "line"),
    [
        ("Cost: land lease", "€/kW/yr", 12, OwnLine("land lease", 12, "kW")),
        ("Kosten: pacht", "k€/jaar", 50, OwnLine("pacht", 50_000, "year")),
        ("Income: certificates", "€/MWh", 3, OwnLine("certificates", 0.003, "kWh", True)),
        ("Erlöse: HKN (ct/kWh)", None, 0.3, OwnLine("HKN", 0.003, "kWh", True)),
        (
            "Coût : assurance",
            "% de l'investissement",
            0.5,
            OwnLine("assurance", 0.005, "investment"),
        ),
        ("Cost: royalty", "% of revenue", "3%", OwnLine("royalty", 0.03, "revenue")),
        ("Cost: of debt", "€/MW", 2000, OwnLine("of debt", 2, "kW")),
    ],
)
def test_the_unit_says_what_an_own_line_falls_on(file, label, unit, value, line):
    (case,) = read(file({label: (unit, value)})).cases
    assert (case.own_lines, case.cells["own_line_1"]) == ([line], "In!C18")


@pytest.mark.parametrize("unit", [None, "%", "h/yr"])
def test_an_own_line_needs_such_a_unit(file, unit):
    assert "expected one that says what it falls on" in problems_in(file({"Cost: x": (unit, 3)}))


def test_own_lines_by_year_count_and_are_shared(file):
    yearly = across(YEARS, ["Cost: lease", "€/kW", *[10] * 20])
    first, second = read(file({"Income: heat": ("€/kW", 4, 6)}, ["A", "B"], Years=yearly)).cases
    assert second.own_lines == [OwnLine("heat", 6, "kW", True), OwnLine("lease", (10,) * 20)]
    assert second.shared & {"own_line_1", "own_line_2"} == {"own_line_2"}
    gap = run(fixed_om=31.39238321 + 10 - 4).results["financial_gap"]
    assert evaluate(first).results["financial_gap"] == pytest.approx(gap)


@pytest.mark.parametrize(
    ("product", "heating_value", "row", "key", "value"),
    [
        ("gas", ("kWh/m³", 10), ("Other revenues", "€/Nm³", 0.8), "market_price", 0.08),
        ("green gas", ("MJ/m³", 36), ("Other revenues", "ct/m3", 80), "market_price", 0.08),
        ("gas", ("kWh/m³", 10), ("Unit size", "Nm³/h", 1500), "unit_size", 15_000),
        ("gas", ("kWh/m³", 10), ("Investment costs", "€/(Nm³/h)", 13_250), "investment", 1325),
        ("hydrogen", ("kWh/kg", 40), ("Other revenues", "€/kg H2", 3.2), "market_price", 0.08),
        ("waterstof", ("kWh/kg", 40), ("Other revenues", "€/t", 3200), "market_price", 0.08),
        ("heat", (None, None), ("Other revenues", "€/GJ", 25), "market_price", 0.09),
    ],
)
def test_units_of_the_product(file, product, heating_value, row, key, value):
    changes = {"Product": (None, product), "product_heating_value": heating_value, row[0]: row[1:]}
    assert inputs_in(file(changes))[key] == pytest.approx(value)


@pytest.mark.parametrize(("product", "unit"), [("gas", "€/m³"), ("hydrogen", "€/kg")])
def test_the_default_heating_value_is_the_one_that_the_results_state(file, product, unit):
    inputs = result_of(file({"Product": (None, product), "Other revenues": (unit, 1)})).inputs
    assert inputs["market_price"] * inputs["product_heating_value"] == pytest.approx(1)


@pytest.mark.parametrize(("product", "unit"), [(None, "€/m³"), ("gas", "€/kg"), ("heat", "€/t")])
def test_a_unit_of_another_product_is_refused(file, product, unit):
    changes = {"Product": (None, product), "Other revenues": (unit, 1)}
    assert "In!C8: Other revenues: found the unit" in problems_in(file(changes))


REAL = FIRST | {"Inflation": ("%", "2%")}


@pytest.mark.parametrize(
    ("label", "unit"),
    [
        ("Market price (2026 prices)", "€/MWh"),
        ("Market price, real 2026", "€/MWh"),
        ("Market price [in 2026 money] (€/MWh)", None),
        ("Market price (€/MWh) - 2026 prices", None),
        ("Marktprijs (prijspeil 2026)", "€2026/MWh"),
        ("Prix de marché (valeur 2026)", "€/MWh"),
    ],
)
def test_a_label_states_the_price_year(file, label, unit):
    path = file(REAL | {"Other revenues": None, label: (unit, 80)})
    inputs = inputs_in(path)
    assert (inputs["price_year"], inputs["market_price"], points_in(path)) == (2026, 0.08, [])


@pytest.mark.parametrize(
    ("label", "unit", "problem"),
    [
        ("Market price (2026 prices)", "€2020/MWh", "other money in the unit"),
        ("Market price (nominal)", "€2026/MWh", "other money in the unit"),
        ("Market price (nominal)", "€/MWh", "a nominal value in a case with a price year"),
    ],
)
def test_a_label_in_other_money_is_refused(file, label, unit, problem):
    dated = REAL | {"Price year": (None, 2026), "Other revenues": None}
    assert problem in problems_in(file(dated | {label: (unit, 80)}))


def test_a_price_year_in_a_label_that_cannot_be_applied_is_a_point(file):
    (point,) = points_in(
        file({"Other revenues": None, "Market price (2026 prices)": ("€/MWh", 80)})
    )
    assert "taken as typed" in point.message


@pytest.mark.parametrize("unit", ["€2026/MWh", "EUR2026/MWh", "€/MWh (2026 prices)", "2026 €/MWh"])
def test_a_unit_states_the_price_year(file, unit):
    path = file(REAL | {"Other revenues": (unit, 80)})
    inputs = inputs_in(path)
    assert (inputs["price_year"], inputs["market_price"], points_in(path)) == (2026, 0.08, [])


@pytest.mark.parametrize(
    ("changes", "year", "cells"),
    [
        (FIRST, None, ("In!C8",)),
        ({"Inflation": ("%", "2%")}, None, ("In!C8",)),
        (REAL | {"Investment costs": ("€2020/kW", 1325)}, None, ("In!C5", "In!C8")),
        (REAL | {"Price year": (None, 2024)}, 2024, ("In!C8",)),
        (REAL | {"Indexed values are": (None, "average")}, None, ("In!C8",)),
        (REAL | {"Working capital": ("€2026/kW", 10)}, 2026, ("In!C20",)),
    ],
)
def test_otherwise_the_value_is_taken_as_typed(file, changes, year, cells):
    path = file({"Other revenues": ("€2026/MWh", 80)} | changes)
    assert (inputs_in(path).get("price_year"), inputs_in(path)["market_price"]) == (year, 0.08)
    assert [each.cells for each in points_in(path)] == [cells]


@pytest.mark.parametrize("word", ["solve", "Solved", "berekenen", "lösen", "résoudre"])
def test_the_word_solve_in_the_tariffs_cell(file, word):
    changes = {"Feed-in tariff": ("€/kWh", word), "Tariff is": (None, "given")}
    inputs = inputs_in(file(changes))
    assert (inputs["tariff_is"], "feed_in_tariff" in inputs) == ("solved", False)


@pytest.mark.parametrize(
    ("cells", "solved"),
    [(("solve", None, 0.03), [True, True, False]), ((0.03, "solve", None), [False, True, False])],
)
def test_each_case_solves_or_has_its_tariff(file, cells, solved):
    cases = read(file({"Feed-in tariff": ("€/kWh", *cells)}, [*"ABC"])).cases
    assert [each.inputs.get("tariff_is") == "solved" for each in cases] == solved
    assert ["feed_in_tariff" not in each.inputs for each in cases] == solved


@pytest.mark.parametrize("word", ["None", "-", "n/a", "geen", "keine", "aucun", "no", "Merchant"])
def test_a_word_for_none_turns_support_off(file, word):
    gap = run(feed_in_tariff=0).results["financial_gap"]
    result = result_of(file({"Support scheme": (None, word)}))
    assert result.results["financial_gap"] == pytest.approx(gap)


def test_none_is_no_tariff_under_a_statute_and_no_support_period(file):
    changes = {"Support scheme": (None, "EEG"), "Site quality": ("%", "100%")}
    assert inputs_in(file(changes | {"Feed-in tariff": (None, "none")}))["feed_in_tariff"] == 0
    assert "In!C18: Support period: found “none”" in problems_in(
        file({"Support period": ("yr", "none")})
    )


def test_a_strike_price_without_a_scheme_is_pointed_out(file):
    points = result_of(file({"Feed-in tariff": None, "Strike price": ("€/MWh", 90)})).attention
    assert sum("on top of the market price" in point for point in points) == 1


def test_a_discount_rate_is_the_methods_own_unless_that_is_given(file):
    rate = {"Discount rate": ("%", "8%")}
    assert inputs_in(file(rate | {"Required return on equity": None}))["equity_return"] == 0.08
    assert inputs_in(file(rate | {"Method": (None, "index")}))["real_discount_rate"] == 0.08
    assert inputs_in(file(rate))["equity_return"] == 0.15
    assert [each.cells for each in points_in(file(rate))] == [("In!C18",)]


LOW, HIGH = [50] * 20, [70] * 20
DOWN = [[year, 50, 70] for year in CALENDAR]


@pytest.mark.parametrize(
    "sheets",
    [
        {
            "S": across(
                YEARS, ["Market price: Low", "€/MWh", *LOW], ["PPA price: High", "€/MWh", *HIGH]
            )
        },
        {"S": [["Year", "Market price: Low (€/MWh)", "Market price (€/MWh): High"], *DOWN]},
        {"S": [["Market price scenarios (€/MWh)"], [], ["Year", "Low", "High"], *DOWN]},
        {"S": [["Strompreis"], ["Jahr", "Low", "High"], [None, "€/MWh", "€/MWh"], *DOWN]},
        {"S": [["Market price", "€/MWh"], ["Year", "Low", "High"], *DOWN]},
        {"S": [["Market price (€/MWh)", "Low", "High"], *DOWN]},
        {"S": [["Market price (€/MWh)", *CALENDAR], ["Low", *LOW], ["High", *HIGH]]},
        {"S": [["Market price, €/MWh"], [None, *CALENDAR], ["Low", *LOW], ["High", *HIGH]]},
        {
            "S": [
                ["Electricity price"],
                ["Scenario", "Unit", *YEARS],
                ["Low", "€/MWh", *LOW],
                ["High", "€/MWh", *HIGH],
            ]
        },
        {
            "S": across(
                ["Scenario", *YEARS],
                ["Market price", "€/MWh", "Low", *LOW],
                ["Market price", "€/MWh", "High", *HIGH],
            )
        },
        {"Market price": [["Year", "Low (€/MWh)", "High (€/MWh)"], *DOWN]},
    ],
)
def test_scenarios(file, sheets):
    path = file({"Other revenues": None, "Scenario": (None, "High")}, **sheets)
    result = result_of(path)
    assert result.case.scenarios == {
        "Low": {"market_price": (0.05,) * 20},
        "High": {"market_price": (0.07,) * 20},
    }
    assert (result.results, points_in(path)) == (near(run(market_price=0.07).results), [])


def test_a_case_with_its_own_price_is_outside_the_scenarios(file):
    yearly = across(
        YEARS, ["Market price: Low", "€/MWh", *LOW], ["Market price: High", "€/MWh", *HIGH]
    )
    changes = {"Other revenues": ("€/kWh", None, None, 0.06), "Scenario": (None, "low", "high")}
    cases = read(file(changes, [*"ABC"], S=yearly)).cases
    assert [evaluate(each).results["financial_gap"] for each in cases] == pytest.approx(
        [run(market_price=each).results["financial_gap"] for each in (0.05, 0.07, 0.06)]
    )


def test_production_by_year_is_an_input_where_nothing_else_gives_it(file):
    yearly = across(YEARS, ["Production", "GWh", *[33] * 20])
    assert list(read(file(Years=yearly)).cases[0].published_years) == ["production"]
    path = file({"Operational time / full load hours": None}, Years=yearly)
    assert result_of(path).results == near(run().results)


def test_a_scenario_that_only_describes_the_case_is_named(file):
    assert [each.cells for each in points_in(file({"Scenario": (None, "Base")}))] == [("In!C18",)]


def test_calendar_years_in_the_index_method_raise_no_point(file):
    rows = [
        ["Parameter", "Value"],
        *{"Method": "index", "CAPEX": 1000, "Full load hours": 2000, "Lifetime": 15}.items(),
        *{"Discount rate": "6%", "Selling price": 0.08, "Avoided cost": 0.04}.items(),
    ]
    yearly = across([2030, 2031], ["Capacity added", "MW", 100, 200])
    assert result_of(save(file(), rows, Years=yearly)).attention == []
