"""Two cases against each other, and one against published figures."""

import pytest

from engine import Case, InputError, analyse, compare, evaluate
from engine_io import read
from support.cases import CARBON_CASE, DATA, REFERENCE, ROOT, random_case, run, under
from support.recalculation import cells_of
from support.sheets import command, save, table

ECN_2007, ECN_2008 = DATA / "ecn-nl-2007.xlsx", DATA / "ecn-nl-2008.xlsx"


def test_compare_tells_why_the_dutch_gap_moved(tmp_path):
    ran = command("compare", ECN_2007, ECN_2008, "-o", tmp_path / "bridge.xlsx")
    assert ran.status == 1
    # The premium fell from 66 to 28 €/MWh, and 13.36 €/MWh of variable costs came in.
    assert (
        "moved by +45.12 €/MWh. The largest causes: Feed-in tariff (+38.00); Maintenance "
        "costs variable (+13.36)" in " ".join(ran.out.split())
    )
    assert "Feed-in tariff: +38.0" in cells_of(tmp_path / "bridge.xlsx", True).values()


def test_compare_tells_why_a_solved_grant_moved(tmp_path):
    # One year's sales of 550 €/kW are worth 500 at 10 %: half of 1,000 €/kW, and 40 % of 1,250.
    project = {"unit_size": 1000, "full_load_hours": 5500, "market_price": 0.1, "economic_life": 1}
    project |= {"valuation": "project", "project_return": 0.1, "tax_rate": 0, "grant_is": "solved"}
    rows = [["Parameter", "Value"], *map(list, project.items())]
    cheap, dear = (
        save(tmp_path / f"{cost}.xlsx", [*rows, ["investment", cost]]) for cost in (1000, 1250)
    )
    said = " ".join(command("compare", cheap, dear).out.split())
    assert "grant moved by +10.00 percentage points. The largest causes: Investment costs" in said
    assert "Funding gap moved by +250,000 €. The largest causes: Investment costs" in said


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(20))
def test_the_bridge_sums_exactly(seed):
    a, b = evaluate(random_case(seed)), evaluate(random_case(seed + 100))
    first, *steps, last = compare(a, b).tables["bridge"].rows
    for key in ("financial_gap", "lcoe"):
        assert (first[key], last[key]) == (a.results[key], b.results[key])
        assert sum(step[key] for step in steps) == pytest.approx(last[key] - first[key], abs=1e-9)


def test_inputs_that_are_valid_only_together_are_one_step():
    steps = compare(evaluate(under("premium")), evaluate(under("EEG 2009"))).tables["bridge"].rows
    assert any({"support_scheme", "site_quality"} <= set(step["keys"]) for step in steps)


def test_the_first_line_and_year_where_flows_part():
    (row,) = compare(run(), run(support_period=12)).tables["first_parting"].rows
    assert (row["key"], row["year"], row["a"], row["b"]) == ("supported_hours", 13, 2200, 0)


@pytest.mark.slow
def test_an_input_equals_its_results_and_its_csv(tmp_path):
    command(ECN_2008, "-o", tmp_path / "out.xlsx")
    for other in (tmp_path / "out.xlsx", DATA / "ecn-nl-2008-dutch-excel.csv"):
        ran = command("compare", ECN_2008, other, "--json")
        assert (ran.status, ran.json["differs"]) == (0, False)


def test_tolerance(tmp_path):
    near_miss = save(tmp_path / "b.xlsx", table({"Investment costs": ("€/kW", 1325.01)}))
    assert [
        command("compare", ECN_2008, near_miss, *flag).status
        for flag in ([], ["--tolerance", "0.001"], ["--tolerance", "x"])
    ] == [1, 0, 2]


def test_cases_are_paired_by_name_and_the_rest_is_listed():
    document = command(
        "compare",
        ROOT / "samples" / "netherlands-2008.xlsx",
        ROOT / "samples" / "wind-side-by-side.xlsx",
        "--json",
    ).json
    assert (document["comparisons"][0]["differs"], document["only_in_b"]) == (
        False,
        ["Windy coast", "Inland", "Cheap capital"],
    )


def test_the_index_method_compares_with_itself_only():
    plant = evaluate(Case(CARBON_CASE))
    (step,) = (
        compare(plant, evaluate(plant.case.with_inputs(fuel_cost=0.01))).tables["bridge"].rows[1:-1]
    )
    assert step["cost_of_energy"] == pytest.approx(10)
    with pytest.raises(InputError, match="expected the same"):
        compare(plant, run())


def test_published_figures_are_compared_within_the_digits_shown():
    study = read(ECN_2007)
    report = analyse(study)
    assert [(row["key"], row["agrees"]) for row in report.tables["published"].rows] == [
        ("financial_gap", False),
        ("lcoe", True),
    ]
    assert report.results[0].results == evaluate(study.cases[0]).results
    for row in report.tables["hypotheses"].rows:
        assert evaluate(study.cases[0].with_inputs(**row["inputs"])).results[
            "financial_gap"
        ] == pytest.approx(row["financial_gap"])


def test_pasted_rows_give_away_the_convention_behind_them(tmp_path):
    theirs = REFERENCE["averages of indexed series, linear loan"]
    changes = {
        "Indexation of maintenance and fuel costs": ("%", "2%"),
        "Indexation of market price and other costs": ("%", "2%"),
    }
    pasted = [
        ["Parameter", "Unit", *range(21)],
        ["Free cash flow to equity", "k€", *(round(each / 1000) for each in theirs["fcfe"])],
        ["Depreciation", "€", 0, *[-1_325_000] * 15],
    ]
    tables = analyse(read(save(tmp_path / "in.xlsx", table(changes), Theirs=pasted))).tables
    assert [(row["year"], row["verdict"]) for row in tables["published"].rows] == [
        (1, "differs in 20 of 21 years"),
        (15, "agrees in all 16 years, with the sign turned"),
    ]
    best = tables["hypotheses"].rows[0]
    assert (best["inputs"], best["matched"]) == (
        {"support_period": 15, "values_are": "average", "loan_type": "linear"},
        "37 of 37",
    )
