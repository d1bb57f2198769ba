"""The analyses on projects with construction years, real money, a lender's terms and the like."""

from dataclasses import replace

import pytest

from engine import Case, InputError, OwnLine, Published, Study, Uncertain, analyse, evaluate
from engine.wording import Text
from support.cases import REAL_PROJECTS, dutch, near, random_project

OFFSHORE = Case(REAL_PROJECTS["three building years, fee and reserve"]["inputs"])
FUEL = {"fuel_price": 20, "heating_value": 4, "efficiency": 0.25}
SOLVED = dutch(feed_in_tariff="solve", market_price=0.05)
COVERED = 80 + 28 - 8.564091614  # €/MWh of price and premium together, at an NPV of zero


def rows(study, table, by="key"):
    return {row[by]: row for row in analyse(study).tables[table].rows}


def with_value(case, key, value):
    if not key.startswith("own_line_"):
        return case.with_inputs(**{key: value})
    lines, at = list(case.own_lines), int(key.removeprefix("own_line_")) - 1
    lines[at] = lines[at]._replace(value=value)
    return replace(case, own_lines=lines)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_each_bar_of_the_tornado_is_the_case_with_that_value(seed):
    solved = seed % 2
    case = random_project(seed, tariff_is="solved" if solved else None)
    tornado = rows(case, "tornado")
    for key, row in tornado.items():
        if "yearly values" in row["note"]:
            continue
        results = evaluate(with_value(case, key, row["high"])).results
        assert (row["gap_at_high"], row["lcoe_at_high"]) == pytest.approx(
            (results["financial_gap"], results["lcoe"]), abs=1e-5
        ), key
        if solved:
            assert row["tariff_at_high"] == pytest.approx(results["break_even_tariff"] or 0), key
    lead = "tariff" if solved else "gap"
    swings = [abs(row[f"{lead}_at_high"] - row[f"{lead}_at_low"]) for row in tornado.values()]
    assert swings == pytest.approx(sorted(swings, reverse=True), abs=1e-8)


@pytest.mark.parametrize(
    ("changes", "moved", "still"),
    [
        (FUEL, FUEL, ["fuel_cost", "heat_price"]),
        (FUEL | {"fuel_cost": 0.01}, ["fuel_cost"], [*FUEL, "heat_price"]),
        ({"heat_price": 0.01, "efficiency": 0.4}, ["heat_price", "efficiency"], ["fuel_cost"]),
        (
            {"annual_production": 3e7, "full_load_hours": None},
            ["annual_production"],
            ["full_load_hours"],
        ),
        ({"annual_production": 3e7}, ["full_load_hours"], ["annual_production"]),
        ({"annual_production": [3e7] * 20}, ["annual_production"], ["full_load_hours"]),
        ({"construction_years": 4}, ["construction_years"], []),
        ({"construction_schedule": [0.4, 0.6]}, [], ["construction_years"]),
        ({"support_scheme": "none"}, ["market_price"], ["feed_in_tariff"]),
    ],
)
def test_the_tornado_moves_what_counts_and_moves_it_once(changes, moved, still):
    tornado = rows(dutch(**changes), "tornado")
    assert all(tornado[key]["gap_at_low"] != tornado[key]["gap_at_high"] for key in moved)
    assert tornado.keys().isdisjoint(still)


def test_yearly_production_stays_within_what_the_plant_can_make():
    case = dutch(full_load_hours=None, annual_production=15_000 * 8000, investment=9000)
    row = rows(case, "tornado")["annual_production"]
    assert 8700 < row["high"] / 15_000 <= 8784
    assert "clipped" in row["note"]


def test_the_tornado_of_a_solved_tariff():
    price = rows(SOLVED.with_inputs(market_price=0.08), "tornado")["market_price"]
    assert (price["tariff_at_low"], price["tariff_at_high"]) == pytest.approx((COVERED - 40, 0))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_each_critical_value_put_back_in_meets_its_criterion(seed):
    case, reached = random_project(seed), 0
    for row in analyse(case).tables["critical_values"].rows:
        for criterion, changes in row["inputs"].items():
            if changes is None:
                continue
            reached += 1
            result = evaluate(case.with_inputs(**changes))
            inputs, years = result.inputs, result.years
            left = result.results["equity_npv"]
            if criterion != "npv":
                line = "cash_flow" if criterion == "static_payback" else "discounted_cash_flow"
                target = years["year"].index(min(15, inputs["economic_life"]))
                left = min(years[f"cumulative_{line}"][target:])
            assert abs(left) < 1e-8 * inputs["unit_size"] * inputs["investment"]
    assert reached


@pytest.mark.parametrize("scheme", ["premium", "sliding premium"])
def test_other_tables_hold_a_solved_tariff_and_say_so(scheme):
    case = SOLVED.with_inputs(support_scheme=scheme)
    tables, tariff = analyse(case).tables, COVERED - 50 * (scheme == "premium")
    typed = analyse(case.with_inputs(feed_in_tariff=tariff / 1000)).tables
    critical = {row["key"]: row for row in tables["critical_values"].rows}
    assert critical["tariff"]["present"] == pytest.approx(tariff)
    assert all(row["npv"] == pytest.approx(row["present"]) for row in critical.values())
    assert tables["equity_share"].rows[7] == near(typed["equity_share"].rows[7])
    for key in ("critical_values", "equity_share"):
        assert f"held at its solved value of {tariff:.2f} €/MWh" in tables[key].notes[-1]


def test_a_sculpted_loan_in_the_financing_tables():
    tables = analyse(OFFSHORE.with_inputs(target_dscr=1.4)).tables
    gearing = [row["gearing"] for row in tables["equity_share"].rows]
    assert gearing[0] == pytest.approx(gearing[1]) and gearing[0] < 0.9
    assert gearing[7] == pytest.approx(0.3)
    society = [row["societal_lcoe"] for row in tables["constant_wacc"].rows]
    assert society == pytest.approx([society[0]] * 10)
    assert "not sculpted" in tables["constant_wacc"].notes[0]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_the_references_own_inputs_change_nothing_and_fit_another_case(seed):
    reference = random_project(seed)
    other = replace(dutch(economic_life=3), name="Other")
    table = rows(Study([reference, other]), "importance_of_financing", "case")
    for group in ("investment", "production", "om", "financing"):
        assert table[reference.name][group] == pytest.approx(table[reference.name]["lcoe"])
        assert table["Other"][group] is not None


def test_a_swap_replaces_the_cases_own_terms():
    own = {"om_ratio": 0.03, "annual_production": [3e7] * 20, "target_dscr": 1.5, "loan_fee": 0.02}
    row = rows(Study([dutch(), replace(dutch(**own), name="B")]), "importance_of_financing", "case")
    for group, gone in (
        ("om", ["om_ratio"]),
        ("production", ["annual_production"]),
        ("financing", ["target_dscr", "loan_fee"]),
    ):
        expected = evaluate(dutch(**own | dict.fromkeys(gone))).results["lcoe"]
        assert row["B"][group] == pytest.approx(expected)


def test_published_years_are_those_of_the_timeline():
    flows = REAL_PROJECTS["three building years, fee and reserve"]["fcfe"]
    published = {year: Published(flows[year + 2], 0.5) for year in (-2, 0, 1, 5)}
    case = replace(OFFSHORE, published_years={"fcfe": published})
    row = rows(case.with_inputs(first_year=2030), "published")["fcfe"]
    assert (row["agrees"], row["year"], row["calendar_year"]) == (True, 5, 2034)
    best = analyse(case.with_inputs(loan_type="linear")).tables["hypotheses"].rows[0]
    assert (best["inputs"], best["matched"]) == ({"loan_type": "annuity"}, "4 of 4")


@pytest.mark.slow
def test_hypotheses_are_readings_that_the_case_could_have():
    case = OFFSHORE.with_inputs(target_dscr=1.3, first_year=2030, price_year=2026, inflation=0.02)
    published = {"financial_gap": Published(-50, 0.5), "lcoe": Published(20, 0.5)}
    readings = analyse(replace(case.with_inputs(support_period=8), published=published))
    for row in readings.tables["hypotheses"].rows:
        again = evaluate(case.with_inputs(**{"support_period": 8} | row["inputs"]))
        assert again.results["financial_gap"] == pytest.approx(row["financial_gap"])


def simulated(case, *uncertainty):
    return analyse(Study([case.with_inputs(draws=20_000)], uncertainty=uncertainty))


def test_a_simulation_of_a_solved_tariff():
    report = simulated(SOLVED, Uncertain("market_price", "uniform", 0.04, 0.12))
    assert report.uncertainty["break_even_tariff"] == pytest.approx(
        {"mean": (COVERED - 40) ** 2 / 160, "p10": 0, "p50": COVERED - 80, "p90": COVERED - 48},
        abs=0.7,
    )
    (facts,) = report.tables["uncertainty_summary"].rows
    assert facts["chance_of_gap"] == 0
    assert facts["chance_of_tariff"] == pytest.approx((COVERED - 40) / 80, abs=0.01)
    assert report.tables["uncertainty_inputs"].rows[0]["break_even_tariff"] < -0.95
    assert report.tables["histogram"].rows[-1]["to"] == pytest.approx(COVERED - 40, abs=0.1)


def test_own_lines_and_construction_years_can_be_drawn():
    case = replace(dutch(construction_years=2), own_lines=[OwnLine("Balancing", 0.0, "kWh")])
    report = simulated(
        case,
        Uncertain("own_line_1", "uniform", 0, 0.01),
        Uncertain("construction_years", "uniform", 3, 3),
    )
    lcoe = evaluate(dutch(construction_years=3)).results["lcoe"]
    assert report.uncertainty["lcoe"]["p90"] == pytest.approx(lcoe + 9, abs=0.1)
    assert report.tables["uncertainty_inputs"].rows[0]["input"] == "Cost: Balancing"


@pytest.mark.parametrize(
    ("case", "key", "said"),
    [
        (SOLVED, "feed_in_tariff", "solved in each draw"),
        (OFFSHORE, "construction_years", "overruled by “Construction spending”"),
        (dutch(**FUEL, fuel_cost=0.01), "efficiency", "overruled by “Fuel costs”"),
        (dutch(), "loan_fee", "a value for it among the inputs"),
    ],
)
def test_what_cannot_be_drawn(case, key, said):
    with pytest.raises(InputError, match=f"B7: .*{said}"):
        simulated(case, Uncertain(key, "uniform", 0.1, 2, "B7"))


PRICES = {"Low": {"market_price": [0.06] * 20}, "High": {"market_price": [0.09] * 20}}


def test_results_under_each_scenario():
    solved = replace(SOLVED, scenarios=PRICES, name="Solved")
    study = Study([replace(dutch(scenario="High"), scenarios=PRICES), dutch(), solved])
    table = analyse(study).tables["scenarios"].rows
    assert [(row["case"], row["scenario"]) for row in table] == [
        (case, name) for case in ("Case", "Solved") for name in PRICES
    ]
    assert [row["break_even_tariff"] for row in table] == pytest.approx(
        [COVERED - 60, COVERED - 90] * 2
    )
    assert [row["financial_gap"] for row in table] == pytest.approx(
        [COVERED - 88, COVERED - 118, 0, 0], abs=1e-7
    )
    assert "scenarios" not in analyse(dutch()).tables


def test_a_scenario_that_is_not_picked_has_to_be_valid_too():
    case = replace(
        dutch(),
        scenarios=PRICES | {"Short": {"market_price": [0.06] * 12}},
        cells={"market_price: Low": "Years!B2", "market_price: Short": "Years!B4"},
    )
    with pytest.raises(InputError, match=r"Years!B4: Scenario “Short”: .* end early"):
        analyse(case)


def test_tables_speak_of_the_product_and_the_money_in_texts_that_can_be_translated():
    case = replace(
        SOLVED.with_inputs(product="heat", first_year=2030, price_year=2026, inflation=0.02),
        scenarios=PRICES,
        published={"lcoe": Published(60, 0.5)},
    )
    tables = simulated(case, Uncertain("investment", "uniform", 1000, 1500)).tables
    for key in ("tornado", "equity_share", "constant_wacc", "uncertainty_results", "scenarios"):
        assert any("real, in money of 2026" in note for note in tables[key].notes), key
    for key in ("tornado", "uncertainty_results", "scenarios"):
        assert any("tariff is that of 2026" in note for note in tables[key].notes), key
    for table in tables.values():
        texts = [table.title, *table.notes, *(each.label for each in table.columns)]
        words = {each.key for each in table.columns if each.label} - {"case", "scenario"}
        texts += [row[key] for row in table.rows for key in words if isinstance(row[key], str)]
        assert [each for each in texts if each and not isinstance(each, Text)] == []
        assert not any("electricity" in each for each in texts)
