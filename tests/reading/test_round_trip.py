"""A results workbook is an input, and gives the results that its formulas show."""

from dataclasses import replace

import pytest

from engine import OwnCost, Published, Study, analyse, evaluate, evaluate_all
from engine_io import read, write_workbook
from support.cases import DATA, ROOT, SAMPLES, dutch, near, random_case
from support.recalculation import libreoffice, named
from support.shared import study_in
from support.sheets import edit, problems_in, result_of

HEADLINE = ("financial_gap", "lcoe", "required_tariff", "equity_npv")


def results_file(source, path):
    write_workbook(analyse(read(source)), path)
    return path


@pytest.mark.slow
@pytest.mark.parametrize(
    "source", [*SAMPLES, DATA / "ecn-nl-2008.xlsx"], ids=lambda each: each.stem
)
def test_nothing_is_lost(source, tmp_path):
    before = study_in(source)
    after = read(results_file(source, tmp_path / "a.xlsx"))
    assert [each[:4] for each in after.uncertainty] == [each[:4] for each in before.uncertainty]
    for old, new in zip(evaluate_all(before.cases), evaluate_all(after.cases), strict=True):
        assert (new.name, new.case.currency) == (old.name, old.case.currency)
        given = {"tariff_is": "given"}  # a live choice is there even if the input lacked it
        assert given | new.inputs == near(given | old.inputs, rel=1e-14)
        assert new.results == near(old.results, rel=1e-11, abs=1e-6)  # a solved NPV is rounding
        assert new.case.published == near(dict(old.case.published))
        noted = old.case.sources.keys() & old.inputs.keys()
        assert {key.replace("debt_share", "equity_share") for key in noted} <= {*new.case.sources}
        assert set(new.case.remarks) == set()


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_random_cases(seed, tmp_path):
    result = evaluate(random_case(seed))
    write_workbook(result, tmp_path / "a.xlsx")
    assert result_of(tmp_path / "a.xlsx").results == near(result.results, rel=1e-9)


def test_own_lines_unused_inputs_and_pasted_rows(tmp_path):
    pasted = {"fcfe": {0: Published(-3_975_000, 500), 1: Published(831_000, 500)}}
    case = replace(
        dutch(investment=None, foundations=1000, base_price=0.04),
        own_costs=[OwnCost("Foundation", 300), OwnCost("Cable", 25, "grid_subtotal")],
        published_years=pasted,
    )
    write_workbook(analyse(case), tmp_path / "a.xlsx")
    again = result_of(tmp_path / "a.xlsx")
    assert (
        again.inputs["investment"],
        again.inputs["grid_subtotal"],
        again.case.inputs["base_price"],
    ) == (1325, 25, 0.04)
    assert again.case.published_years == pasted


@pytest.mark.slow
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"economic_life": 24, "foundations": 200, "equity_share": 0.3},
        {"investment": 1500, "debt_rate": 0.03},
        {"support_period": 12, "fixed_om": None},
    ],
)
def test_after_an_edit_without_stored_values(changes, tmp_path):
    edited = edit(
        results_file(DATA / "ecn-nl-2008.xlsx", tmp_path / "a.xlsx"), tmp_path / "b.xlsx", **changes
    )
    assert [result_of(edited).results[key] for key in HEADLINE] == pytest.approx(
        named(edited, *HEADLINE)
    )


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["xlsx", "ods", "xls"])
def test_after_an_edit_and_a_save_in_libreoffice(kind, tmp_path):
    changes = {
        "economic_life": 24,
        "foundations": "=115*1.2",
        "gap_period": "=economic_life-4",
        "loan_type": "linear",
    }
    edited = edit(
        results_file(DATA / "ecn-nl-2008.xlsx", tmp_path / "a.xlsx"), tmp_path / "b.xlsx", **changes
    )
    (saved,) = libreoffice([edited], kind, tmp_path / "out")
    assert [result_of(saved).results[key] for key in HEADLINE] == pytest.approx(
        named(edited, *HEADLINE)
    )


def test_a_users_own_formula_needs_a_stored_value(tmp_path):
    edited = edit(
        results_file(DATA / "ecn-nl-2008.xlsx", tmp_path / "a.xlsx"),
        tmp_path / "b.xlsx",
        support_period="=economic_life-1",
    )
    assert "Support period: found a formula with no stored value" in problems_in(edited)


def test_several_cases_without_stored_values(tmp_path):
    source = ROOT / "samples" / "wind-side-by-side.xlsx"
    edited = edit(results_file(source, tmp_path / "a.xlsx"), tmp_path / "b.xlsx")
    assert [each.results for each in evaluate_all(read(edited).cases)] == [
        each.results for each in evaluate_all(read(source).cases)
    ]


@pytest.mark.slow
def test_notes_on_published_figures_and_ranges_carry_through(tmp_path):
    published = read(results_file(ROOT / "samples" / "netherlands-2007.xlsx", tmp_path / "a.xlsx"))
    ranges = read(
        results_file(ROOT / "samples" / "netherlands-2008-uncertainty.xlsx", tmp_path / "b.xlsx")
    )
    assert published.cases[0].sources["lcoe"] == "Lensink (ECN), slides: Netherlands 2007"
    assert {each.source for each in ranges.uncertainty} == {"Illustrative"}


def test_a_later_format_is_refused(tmp_path):
    edited = edit(
        results_file(DATA / "ecn-nl-2007.xlsx", tmp_path / "a.xlsx"),
        tmp_path / "b.xlsx",
        **{"About!B6": "Results workbook, format 99"},
    )
    assert "format 99" in problems_in(edited)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["Case", "Source", "Unit", "Year", "Inputs", "Key"])
def test_a_case_named_like_the_head_of_a_column_keeps_its_name(name, tmp_path):
    cases = [
        replace(dutch(investment=investment, market_price=[price] * 20), name=each)
        for each, investment, price in (("First", 1300, 0.05), (name, 1400, 0.06))
    ]
    write_workbook(analyse(Study(cases)), tmp_path / "results.xlsx")
    again = read(tmp_path / "results.xlsx").cases
    assert [(each.name, each.inputs["investment"]) for each in again] == [
        ("First", 1300),
        (name, 1400),
    ]
    assert again[1].inputs["market_price"][0] == 0.06


def test_a_fuel_price_without_its_terms_is_left_aside_beside_typed_fuel_costs():
    result = evaluate(dutch(fuel_cost=0.01, fuel_price=60))
    assert result.results == evaluate(dutch(fuel_cost=0.01)).results
    assert [each for each in result.attention if "Fuel price per tonne” is ignored" in each]
