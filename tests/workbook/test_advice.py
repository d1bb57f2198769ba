"""The Overview of an advice, its Budget sheet and the sheets of its cases."""

import zipfile
from dataclasses import replace

import openpyxl
import pytest

from engine import Study, analyse, evaluate
from engine.wording import ENGLISH
from engine_io import read, write_workbook
from engine_io.write.overview.tab_names import tab_names
from support.advice import advice, category
from support.recalculation import by_ironcalc, cells_of, differences, formula_cells, write
from support.sheets import command, edit, save, table
from support.workbooks import styled


def rows_of(cells, sheet):
    rows = {}
    for (name, row, _column), value in sorted(cells.items()):
        if name == sheet:
            rows.setdefault(row, []).append(value)
    return list(rows.values())


def starting(rows, label):
    return [row[1:] for row in rows if row[0] == label]


def input_cell(path, label, case=0):
    sheet = styled(path, "Inputs")["Inputs"]
    row = next(row for row in sheet.iter_rows() if row[0].value == label)
    return f"Inputs!{row[3 + case].coordinate}"


def test_the_overview_by_hand(tmp_path):
    rows = rows_of(cells_of(write(advice(), tmp_path / "a.xlsx", 12), True), "Overview")
    assert rows[2] == [
        "The 5 categories need a budget of 4.0 million €. The ceiling of 2.6 million € "
        "funds 3 of them in full. Short of their return: 4."
    ]
    in_table, _in_returns, in_ranking = starting(rows, "Dear")
    assert in_table[:2] == ["given, nominal", 40]
    assert in_table[4:9] == pytest.approx([80, 4, 2000, 1_600_000, 0.25])
    assert in_ranking == pytest.approx(["funded in part", 4, 80, 20_000, 1.6e6, 3.8e6, 0.25])
    assert starting(rows, "All categories")[0] == pytest.approx([9500, 3_800_000])
    assert starting(rows, "Funded under the ceiling")[0][:3] == pytest.approx([0, 260e3, 260e3])


@pytest.mark.parametrize(
    "more",
    [
        {},
        {"other_costs": 0.004, "other_income": 5, "revenue_cost_share": 0.03, "replacement": 2},
        {"working_capital": 20, "debt_reserve_months": 6, "construction_years": 3},
    ],
)
def test_the_totals_on_the_page_of_a_case_add_up(tmp_path, more):
    cases = [category("Wind", equity_share=0.4, national_tax=0.25, **more), category("Sun")]
    rows = rows_of(cells_of(write(cases, tmp_path / "a.xlsx", 12), True), "Wind")
    labels = [row[0] for row in rows]
    top = labels.index("Totals over the life of one plant, in money of the day") + 2
    revenue, ebitda, fcfe = (
        labels.index(label, top) for label in ("Revenue", "EBITDA", "Free cash flow to equity")
    )
    totals = [row[-1] for row in rows]
    assert sum(totals[top:revenue]) == pytest.approx(totals[revenue])
    assert sum(totals[revenue + 1 : ebitda + 1]) == pytest.approx(totals[revenue])
    assert sum(totals[ebitda + 1 : fcfe + 1]) == pytest.approx(totals[ebitda])


@pytest.mark.slow
def test_the_other_income_and_costs_among_those_totals_follow_an_edit(tmp_path):
    def written(name, hours):
        more = {"other_costs": 0.004, "other_income": 5, "revenue_cost_share": 0.03}
        cases = [category("Wind", full_load_hours=hours, **more), category("Sun")]
        return write(cases, tmp_path / name, 12)

    before, after = written("before.xlsx", 2000), written("after.xlsx", 2500)
    assert starting(rows_of(cells_of(before, True), "Wind"), "Other income")
    hours = input_cell(before, "Operational time / full load hours")
    edited = edit(before, tmp_path / "edited.xlsx", **{hours: 2500})
    assert differences(after, by_ironcalc(edited, formula_cells(before))) == []


@pytest.mark.slow
def test_the_scenario_of_an_advice_is_named_and_shared_also_by_default(tmp_path):
    years = [["Parameter", "Unit", *range(1, 21)]]
    years += [[f"Market price: {name}", "€/MWh", *[60] * 20] for name in ("Low", "High")]
    categories = [["Category", "Full load hours"], ["Coast", 3000], ["Dike", 2200]]
    path = save(tmp_path / "in.xlsx", table({"Other revenues": None}), Y=years, List=categories)
    first, second = tmp_path / "first.xlsx", tmp_path / "second.xlsx"
    assert command(path, "-o", first).status == 0
    edit(first, first, **{input_cell(first, "Scenario"): "High"})
    cases = command(first, "-o", second, "--json").json["cases"]
    assert [each["inputs"]["scenario"] for each in cases] == ["High", "High"]
    assert cells_of(second, True)["Overview", 2, 1].startswith("Scenario: High. ")


@pytest.mark.slow
def test_a_shared_curve_is_linked_by_calendar_year_also_after_a_second_run(tmp_path):
    def run(name, price_in_2035):
        prices = [price_in_2035 if year == 2035 else year - 1980 for year in range(2027, 2052)]
        years = [["Parameter", "Unit", *range(2027, 2052)], ["Market price", "€/MWh", *prices]]
        listed = [["Category", "First year of operation"], ["Wind", 2027], ["Well", 2031]]
        path = save(tmp_path / "in.xlsx", table({"Other revenues": None}), Y=years, List=listed)
        cases = command(path, "-o", tmp_path / name, "--json").json["cases"]
        assert not any("not used" in each for case in cases for each in case["warnings"])
        return [each["results"]["financial_gap"] for each in cases]

    run("first.xlsx", 55)
    assert command(tmp_path / "first.xlsx", "-o", tmp_path / "second.xlsx").status == 0
    expected = run("expected.xlsx", 200)
    for name in ("first.xlsx", "second.xlsx"):
        edited = edit(tmp_path / name, tmp_path / "edited.xlsx", **{"Yearly inputs!P5": 0.2})
        stored = cells_of(tmp_path / name, True)
        (head,) = (
            place
            for place, text in stored.items()
            if place[0] == "Overview" and text == "Financial gap (€/MWh)"
        )
        gaps = [("Overview", head[1] + row, head[2]) for row in (1, 2)]
        assert list(by_ironcalc(edited, gaps).values()) == pytest.approx(expected)


def test_the_sheet_of_a_case_has_its_own_money_and_product(tmp_path):
    dated = {"first_year": 2030, "price_year": 2026, "inflation": 0.02}
    cases = [
        category("Wind", support_scheme="sliding premium"),
        category("Well", support_scheme="sliding premium", product="heat", **dated),
    ]
    rows = rows_of(cells_of(write(cases, tmp_path / "a.xlsx", 12), True), "Well")
    assert starting(rows, "Investment costs")[0] == ["€/kW", 1000, "2026 money"]
    assert not [row for row in rows if "electricity" in str(row)]


def test_cases_that_start_apart_add_up_by_calendar_year(tmp_path):
    late = {"first_year": 2030, "construction_years": 2, "cash_subsidy": 0.1}
    cases = [
        category("Early", feed_in_tariff=0.01, first_year=2027),
        category("Late", feed_in_tariff=0.02, planned_capacity=2000, **late),
    ]
    rows = rows_of(cells_of(write(cases, tmp_path / "a.xlsx", 12), True), "Budget")
    assert starting(rows, "Category")[0] == ["Budget", *range(2026, 2040), "Later"]
    in_thousands = [1200, 0, 20, 120, 120, *[100] * 7, 80, 80, 80, 0]
    assert starting(rows, "All categories")[0] == pytest.approx([1000 * x for x in in_thousands])


def solved_advice(**shared):
    first = category(
        "Sun", tariff_is="solved", budget_ceiling=1.5e6, first_year=2027, planned_capacity=2000
    ).with_inputs(**shared)
    own = {
        "Wind & <sea>": {"investment": 2000, "full_load_hours": 4000, "fixed_om": 5},
        "2026": {"investment": 600, "fixed_om": 58, "first_year": 2029, "construction_years": 2},
        "A1": {"carbon_factor": 0, "product": "heat"},
    }
    return [first] + [
        replace(first, name=name, shared=frozenset(first.inputs)).with_inputs(**changes)
        for name, changes in own.items()
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("label", "key", "value"),
    [
        ("Return on debt", "debt_rate", 0.09),
        ("Budget ceiling", "budget_ceiling", 4e5),
        ("Planned capacity", "planned_capacity", 900),
    ],
)
def test_an_edit_to_a_shared_input_moves_the_advice_as_the_engine_says(label, key, value, tmp_path):
    before = write(solved_advice(), tmp_path / "before.xlsx", 12)
    after = write(solved_advice(**{key: value}), tmp_path / "after.xlsx", 12)
    edited = edit(before, tmp_path / "edited.xlsx", **{input_cell(before, label): value})
    recalculated = by_ironcalc(edited, formula_cells(before))
    assert differences(after, recalculated) == []
    assert [each for each in differences(before, recalculated) if each[0][0] == "Overview"]


def test_that_edit_changes_the_ranking():
    def order(cases):
        return [row["case"] for row in analyse(Study(cases)).tables["ranking"].rows]

    assert order(solved_advice()) != order(solved_advice(debt_rate=0.09))


def test_a_point_for_attention_shows_in_its_row(tmp_path):
    cases = [category("A", feed_in_tariff=0.05), category("B", feed_in_tariff=0.05)]
    path = write(cases, tmp_path / "a.xlsx", 12)
    edited = edit(path, tmp_path / "b.xlsx", **{input_cell(path, "Investment costs", 1): 1.1})
    rows = rows_of(cells_of(path, True) | by_ironcalc(edited, formula_cells(path)), "Overview")
    assert starting(rows, "A")[0][-1] == "–"
    assert "Investment costs is outside the usual" in starting(rows, "B")[0][-1]


def test_a_tariff_that_is_set_to_0_shows_its_break_even_and_the_finding_says_so(tmp_path):
    cases = [category(name, feed_in_tariff=0.02) for name in "AB"]
    path = write(cases, tmp_path / "a.xlsx", 12)
    edited = edit(path, tmp_path / "b.xlsx", **{input_cell(path, "Feed-in tariff", 1): 0})
    rows = rows_of(cells_of(path, True) | by_ironcalc(edited, formula_cells(path)), "Overview")
    even = evaluate(cases[1]).results["break_even_tariff"]
    assert starting(rows, "B")[0][:2] == ["break-even, nominal", pytest.approx(even)]
    assert "counts 1 of the 2 categories at a tariff of 0" in rows[2][0]


def test_variants_have_no_column_of_none(tmp_path):
    cases = [category(name, carbon_factor=0, equity_share=1, feed_in_tariff=0.05) for name in "AB"]
    cells = cells_of(write(cases, tmp_path / "a.xlsx", 12), True)
    assert not any(sheet == "Budget" for sheet, _row, _column in cells)
    assert "none" not in starting(rows_of(cells, "Overview"), "A")[0]


def test_tabs_are_valid_and_apart():
    long = "Wind on land, at a mean wind speed of {} m/s"
    names = [
        "inputs",
        "Sun",
        "SUN",
        "'a[b]:c?'",
        "History",
        "?",
        "🌞" * 20,
        *map(long.format, "78"),
    ]
    tabs = tab_names(names, ENGLISH)
    assert tabs[:6] == ["inputs (2)", "Sun", "SUN (2)", "’a(b)∶c ’", "History (2)", "Case 6"]
    assert all(len(each.encode("utf-16-le")) <= 62 for each in tabs)
    assert tabs[-1] == "Wind on land, a…speed of 8 m∕s"


@pytest.mark.slow
def test_it_runs_again_also_with_a_tab_renamed_and_prints_a_page_for_each_case(tmp_path):
    write_workbook(analyse(Study(advice())), tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    printed = [sheet.title for sheet in book if ":" in sheet.print_area]
    assert printed[-5:] == [case.name for case in advice()]
    sheet = book["Cheap"]
    assert (sheet.page_setup.fitToHeight or 1) == 1
    assert int(sheet.print_area.rpartition("$")[2]) < 70 < sheet.max_row
    assert not any(each.remarks for each in read(tmp_path / "a.xlsx").cases)
    ran = command(tmp_path / "a.xlsx", "-o", tmp_path / "b.xlsx")
    assert "The ceiling of 2,600,000 € funds 3 of the 5 categories in full" in " ".join(
        ran.out.split()
    )
    with (
        zipfile.ZipFile(tmp_path / "a.xlsx") as old,
        zipfile.ZipFile(tmp_path / "c.xlsx", "w") as new,
    ):
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b'name="Cheap"', b'name="Mine"'))
    assert not any(each.remarks for each in read(tmp_path / "c.xlsx").cases)
