"""The Summary's finding, large figures and waterfall, and the Statement, also after an edit."""

import json
import re

import pytest

from engine import Case, evaluate
from support.cases import DATA, DUTCH_2008, near
from support.recalculation import by_ironcalc, cells_of, differences, formula_cells
from support.shared import workbook_of
from support.sheets import edit
from support.workbooks import styled

PROJECTS = {
    each["name"]: each for each in json.loads((DATA / "real-projects.json").read_text("utf-8"))
}
OFFSHORE = PROJECTS["in the money of 2026"]["inputs"]
FINDING, ASIDE, LEADING_LABEL, LEADING_FIGURE = (("Summary", row, 1) for row in (4, 5, 7, 8))
TOTAL, FIRST_YEAR = 4, 7


def dutch(**changes):
    return Case(DUTCH_2008).with_inputs(support_period=15, **changes)


@pytest.fixture(scope="module")
def book():
    return workbook_of(dutch())


def after(book, folder, **changes):
    return cells_of(book, True) | by_ironcalc(
        edit(book, folder / "b.xlsx", **changes), formula_cells(book)
    )


def rows_of(cells, sheet):
    """By label, and then by column."""
    labels = {
        row: value for (name, row, column), value in cells.items() if (name, column) == (sheet, 1)
    }
    rows = {label: {} for label in labels.values()}
    for (name, row, column), value in cells.items():
        if name == sheet and row in labels:
            rows[labels[row]][column] = value
    return rows


def by_year(row, count):
    return [row[column] for column in sorted(row) if column >= FIRST_YEAR][:count]


SOLVED, SLIDING = {"tariff_is": "solved"}, {"support_scheme": "sliding premium"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "finding", "label"),
    [
        (
            SOLVED | SLIDING,
            "A base amount of {tariff} €/MWh for 15 years earns 15 % on equity, and costs the "
            "state {cost} million €.",
            "Base amount, to break even",
        ),
        (
            SOLVED | {"support_scheme": "fixed tariff", "market_price": 0.15},
            "A fixed tariff (strike price) of {tariff} €/MWh for 15 years earns 15 % on equity, "
            "and brings the state {cost} million €.",
            "Fixed tariff (strike price), to break even",
        ),
        (
            {"feed_in_tariff": 0},
            "No tariff is given. A premium of {tariff} €/MWh for 15 years would earn 15 % on "
            "equity.",
            "Premium, to break even",
        ),
        (
            SOLVED | {"market_price": 0.15},
            "The project needs no tariff: with {gap} €/MWh less, for 20 years, it still earns 15 "
            "% on equity.",
            "Financial gap",
        ),
        (
            {"support_scheme": "none", "tax_subsidy": 0},
            "The project needs {gap} €/MWh of support, for 20 years, to earn 15 % on equity.",
            "Financial gap",
        ),
        (
            {"feed_in_tariff": 0.0208},
            "The project breaks even as it is: it earns 15 % on equity, and needs no further "
            "support.",
            "Financial gap",
        ),
    ],
    ids=["solved", "pays back", "blank", "not needed", "no scheme", "rounding"],
)
def test_the_finding_switches_with_the_choices(book, changes, finding, label, tmp_path):
    case = dutch(**changes, **({"feed_in_tariff": None} if "tariff_is" in changes else {}))
    results, cells = evaluate(case).results, after(book, tmp_path, **changes)
    tariff, gap = results["break_even_tariff"] or 0, results["financial_gap"]
    cost = abs(results["support_cost"]) / 1e6
    said = finding.format(tariff=f"{tariff:.1f}", gap=f"{abs(gap):.1f}", cost=f"{cost:.1f}")
    assert (cells[FINDING], cells[LEADING_LABEL]) == (said, label)
    assert cells[LEADING_FIGURE] == f"{gap if label == 'Financial gap' else tariff:.1f} €/MWh"
    assert ("“Tariff is” to solved" in cells[ASIDE]) == said.startswith("No tariff")
    assert cells_of(workbook_of(case), True)[FINDING] == said


@pytest.mark.slow
def test_a_real_project_says_its_money_and_how_it_is_financed(tmp_path):
    path = workbook_of(Case(OFFSHORE).with_inputs(tariff_is="solved", feed_in_tariff=None))
    cells = cells_of(path, True)
    rows = rows_of(cells, "Summary")
    assert re.search(r"costs the state \d\.\d billion €\.$", cells[FINDING])
    assert rows["Break-even tariff"][3] == "€/MWh, 2026 money, indexed 2 %"
    assert rows["Required tariff"][3] == "€/MWh, real, 2026 money"
    assert rows["Investment costs"][3] == "€/kW, 2026 money"
    assert rows["Cost to the state"][3] == "million €, nominal"
    uses, sources = (
        sum(row[2] for label, row in rows.items() if label.startswith(kind))
        for kind in ("Use: ", "Source: ")
    )
    assert [uses, sources] == near([rows["All uses, equal to all sources"][2]] * 2)
    assert by_year(rows_of(cells, "Statement")["Line"], 5) == [2025, 2026, 2027, 2028, 2029]
    assert "none" not in [value for place, value in cells.items() if place[0] == "Summary"]
    shown = [place for place in formula_cells(path) if place[0] in ("Summary", "Statement")]
    recalculated = by_ironcalc(edit(path, tmp_path / "b.xlsx"), shown)
    assert differences(path, recalculated) == []


@pytest.mark.slow
def test_the_main_assumptions_follow_the_scenario(tmp_path):
    prices = {"Low": {"market_price": [0.05] * 20}, "High": {"market_price": [0.09] * 20}}
    path = workbook_of(Case(dutch(market_price=None).inputs, scenarios=prices))
    for cells, name in (
        (cells_of(path, True), "Low"),
        (after(path, tmp_path, scenario="High"), "High"),
    ):
        rows = rows_of(cells, "Summary")
        assert rows["Scenario"][2] == name
        assert rows["Market price, year 1"][2] == prices[name]["market_price"][0]


@pytest.mark.slow
@pytest.mark.parametrize(("product", "unit"), [("heat", "GJ"), ("gas", "m³"), ("hydrogen", "kg")])
def test_another_product_has_its_own_words(product, unit, tmp_path):
    cells = cells_of(workbook_of(dutch(product=product)), True)
    texts = " ".join(
        str(value)
        for place, value in cells.items()
        if place[0] in ("Summary", "Statement", "About")
    )
    assert f"€/{unit}" in texts and f"Levelized cost of {product}" in texts
    assert not re.search("electric|Other revenues", texts, re.IGNORECASE)


def test_the_waterfall_runs_across_zero(book):
    steps = [
        row
        for label, row in rows_of(cells_of(book, True), "Checks").items()
        if re.fullmatch(r"[\w ,]+: -?\d+\.\d", label)
    ]
    gap, (support, last) = evaluate(dutch()).results["financial_gap"], steps[-2:]
    assert len(steps) == 6 and gap < 0 < support[2]
    assert [support[column] for column in (4, 5, 6)] == near([0, support[2], gap])
    assert [last[column] for column in (4, 5, 6)] == near([0, 0, gap])
    assert steps[1][4] == near(steps[0][5])  # the second step floats on the first


@pytest.mark.slow
def test_the_chart_ends_with_the_life(book):
    (bars,) = styled(book, "Summary")["Summary"]._charts[0].series
    assert [float(each.v) for each in bars.cat.numRef.numCache.pt] == list(range(21))


def assert_statement_is_of(result, rows, spare_years=0):
    flows, row = list(result.years["fcfe"]), rows["Cash flow to equity"]
    scale = {"€": 1, "thousand €": 1e3, "million €": 1e6}[re.sub("[$£]", "€", row[3])]
    shown = by_year(row, spare_years + len(flows))[spare_years:]
    assert [each * scale for each in shown] == pytest.approx(flows, rel=1e-6, abs=1e-3)
    assert row[TOTAL] * scale == pytest.approx(sum(flows), rel=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("name", PROJECTS)
def test_the_statement_adds_up_to_the_cash_flow_and_the_gap(name, tmp_path):
    inputs = PROJECTS[name]["inputs"]
    result = evaluate(Case(inputs))
    rows = rows_of(cells_of(workbook_of(Case(inputs)), True), "Statement")
    assert_statement_is_of(result, rows, 2 * ("construction_years" in inputs))
    if not inputs.keys() & {"target_dscr", "tax_losses", "tax_credit_use"}:
        quotient = rows["Quotient: the gap by ECN's formula"][TOTAL]
        assert quotient == near(result.results["financial_gap"])
        note = rows["Financial gap"][FIRST_YEAR + 2 * ("construction_years" in inputs)]
        assert note.startswith("The quotient")


def test_the_statement_follows_a_longer_life_and_lines_that_had_no_row(book, tmp_path):
    changes = {"economic_life": 27, "fuel_cost": 0.02, "working_capital": 30, "tax_losses": "lost"}
    changes |= {"cash_subsidy": 0.1, "other_income": 2, "tax_credit": 0.001}
    assert not any("other items" in each for each in rows_of(cells_of(book, True), "Statement"))
    cells, result = after(book, tmp_path, **changes), evaluate(dutch(**changes))
    rows = rows_of(cells, "Statement")
    assert_statement_is_of(result, rows)
    assert sum("and other items" in each for each in rows) == 4
    assert "past the printed years" in cells["Statement", 3, 1]
    solved = rows["Financial gap"]
    assert solved[TOTAL] == near(result.results["financial_gap"])
    assert solved[FIRST_YEAR].startswith("Solved in steps")
