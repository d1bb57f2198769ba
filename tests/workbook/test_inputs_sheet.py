"""The sheets of inputs: what they show, what an edit does, and what a second run reads."""

from dataclasses import replace

import openpyxl
import pytest

from engine import Case, evaluate, evaluate_all
from engine.cases.case import OwnLine, TypedUnit
from engine_io import read, write_workbook
from support.cases import AID_AND_LENDERS, DUTCH_2008, dutch, near, slow
from support.recalculation import named, write
from support.shared import workbook_of
from support.workbooks import addresses_of, cells_of, edit

PER_MWH = TypedUnit("€/MWh", 0.001)
TYPED = replace(
    dutch(market_price=0.0891, variable_om=(0.012,) * 20, live_choices="no"),
    typed_units={"market_price": PER_MWH, "variable_om": PER_MWH},
)
SOLVED = dutch(feed_in_tariff="solve")
GRANT = Case(AID_AND_LENDERS["its grant"]["inputs"])
CAPTURE = {"product": "CO2", "budget_basis": "commitment", "live_choices": "no"}
LINES = [OwnLine("lease", 4.0), OwnLine("lease", 0.03, "indexation")]
CASES = {
    name: Case(AID_AND_LENDERS[name]["inputs"])
    for name in (
        "its grant, untaxed, at the WACC",
        "five years on, overcompensated",
        "a base amount where the market pays",
        "the same, sculpted",
    )
}
CASES["capture"] = Case(DUTCH_2008 | CAPTURE, own_lines=LINES)


def below(path, name):
    ((sheet, cell),) = addresses_of(path, [name])
    return f"{sheet}!{cell[0]}{int(cell[1:]) + 1}"


def stored(path, name):
    ((sheet, cell),) = addresses_of(path, [name])
    return openpyxl.load_workbook(path, data_only=True, read_only=True)[sheet][cell].value


@pytest.mark.parametrize("name", [slow(name) for name in CASES])
def test_each_case_reads_back_as_it_was(name):
    before = evaluate(CASES[name])
    after = evaluate(read(workbook_of(CASES[name])).cases[0])
    assert after.results == near(before.results, rel=1e-9, abs=1e-3)
    assert sorted(after.case.own_lines) == sorted(before.case.own_lines)
    for key, value in before.inputs.items():
        assert key.startswith("own_line") or after.inputs[key] == near(value), key


def test_a_value_is_repeated_in_its_typed_unit_and_that_unit_is_read_back(tmp_path):
    path = workbook_of(TYPED)
    repeat = below(path, "market_price")
    assert (stored(path, "market_price"), stored(path, repeat)) == near((0.0891, 89.1))
    edited = edit(path, tmp_path / "edited.xlsx", market_price=0.095)
    assert named(edited, repeat) == near([95])
    (case,) = read(edited).cases
    assert (case.inputs["market_price"], case.typed_units) == (0.095, TYPED.typed_units)
    assert not case.remarks


def test_the_page_of_one_of_several_cases_has_its_values_as_they_were_typed(tmp_path):
    cases = [replace(TYPED, name="Typed"), replace(dutch(market_price=0.0891), name="Plain")]
    cells = cells_of(write(cases, tmp_path / "two.xlsx"), True)
    for name, unit, value in (("Typed", "€/MWh", 89.1), ("Plain", "€/kWh", 0.0891)):
        row = min(at[1] for at, text in cells.items() if (at[0], text) == (name, "Market price"))
        assert (cells[name, row, 3], cells[name, row, 4]) == (unit, near(value))


def test_a_value_typed_into_the_repeat_is_named(tmp_path):
    repeat = below(path := workbook_of(TYPED), "market_price")
    (case,) = read(edit(path, tmp_path / "edited.xlsx", **{repeat: 95})).cases
    assert case.inputs["market_price"] == 0.0891
    assert case.remarks[0].startswith(f"{repeat}: This row only repeats")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("case", "key", "choice"),
    [(SOLVED, "feed_in_tariff", "tariff_is"), (GRANT, "cash_subsidy", "grant_is")],
)
def test_a_solved_input_shows_its_value_follows_an_edit_and_stays_solved(
    case, key, choice, tmp_path
):
    path = workbook_of(case)
    assert stored(path, key) == near(evaluate(case).inputs[key])
    edited = edit(path, tmp_path / "edited.xlsx", fixed_om=50)
    expected = evaluate(case.with_inputs(fixed_om=50))
    assert named(edited, key, "attention_points") == near(
        [expected.inputs[key], len(expected.points)]
    )
    (again,) = read(edited).cases
    assert (again.inputs[choice], key in again.inputs) == ("solved", False)


@pytest.mark.slow
def test_a_given_case_does_not_follow_the_cell_of_a_solved_one(tmp_path):
    cases = [replace(SOLVED, name="Solved"), replace(dutch(feed_in_tariff=None), name="None")]
    again = read(write(cases, tmp_path / "two.xlsx")).cases
    assert [result.results["tariff"] for result in evaluate_all(again)] == near(
        [evaluate(SOLVED).results["break_even_tariff"], 0]
    )


@pytest.mark.slow
def test_a_named_counterfactual_reads_back_as_named(tmp_path):
    project = replace(GRANT.with_inputs(counterfactual_npv=None, counterfactual="Old"), name="New")
    old = GRANT.with_inputs(counterfactual_npv=None, grant_is=None, investment=0, fuel_cost=0.09)
    results = evaluate_all([project, replace(old, name="Old")])
    write([result.case for result in results], tmp_path / "pair.xlsx")
    again = evaluate_all(read(tmp_path / "pair.xlsx").cases)
    assert again[0].case.inputs["counterfactual"] == "Old"
    assert again[0].results == near(results[0].results, abs=1e-3)


@pytest.mark.slow
def test_a_case_in_tonnes_lends_its_units_to_no_other(tmp_path):
    capture = replace(dutch(product="CO2"), typed_units={"unit_size": TypedUnit("t/h", 1000)})
    cases = [replace(capture, name="Capture"), replace(TYPED, name="Wind")]
    again = read(write(cases, tmp_path / "mixed.xlsx")).cases
    assert [case.typed_units for case in again] == [{}, TYPED.typed_units]
    assert [case.inputs["unit_size"] for case in again] == [15_000, 15_000]


def test_a_selling_price_that_a_cash_flow_ignores_is_not_its_tariff(tmp_path):
    write_workbook(evaluate(dutch(tariff=0.07)), path := tmp_path / "a.xlsx")
    assert named(edit(path, tmp_path / "b.xlsx", feed_in_tariff=0.03), "tariff") == [
        pytest.approx(30)
    ]
    assert read(path).cases[0].inputs["tariff"] == 0.07
