"""No edit goes unnoticed: it drives the results, or a check or a mark says so."""

import openpyxl
import pytest

from engine import analyse, evaluate
from engine.cases.methods import INPUTS
from engine.model.inputs import BLANK, Choice
from engine_io import read, write_workbook
from support.cases import DATA, ROOT, dutch, random_case
from support.recalculation import by_ironcalc, cells_of, named
from support.sheets import edit
from support.workbooks import styled

LIVE_CHOICES = ("support_scheme", "tax_losses", "tariff_is", "depreciation_method")


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    path = tmp_path_factory.mktemp("checks") / "book.xlsx"
    write_workbook(
        analyse(
            read(DATA / "ecn-nl-2008.xlsx")
            .cases[0]
            .with_inputs(site_quality=0.8, other_income=[1] * 22)
        ),
        path,
    )
    return path


def shown(path, *places):
    return list(by_ironcalc(path, places).values())


@pytest.mark.slow
@pytest.mark.parametrize(
    "changes",
    [
        {
            "economic_life": 31,
            **{
                f"Yearly inputs!{column}5": 1
                for column in ("AD", "AE", "AF", "AG", "AH", "AI", "AJ", "AK")
            },
        },
        {"economic_life": 23},
        {"economic_life": 20.5},
        {"support_scheme": "EEG 2009"},
        {"tax_losses": "forgiven"},
        {"depreciation_method": "MACRS 5"},
        {"method": "profitability index"},
        {"site_quality": 0.9},
        {"seed": 2},
        {"loan_type": "bullet"},
        {"fixed_om": "thirty"},
        {"fixed_om": -1},
        {"max_full_load_hours": "many"},
        {"support_period": None},
        {"grace_period": 15},
        {"debt_share": 0.7, "equity_share": 0.1},
        {"loan_duration": None},
        {"unit_size": 0},
        {"Inputs!C7": "MW"},
        {"Yearly inputs!J5": None},
        {"Yearly inputs!J5": "x"},
        {"Yearly inputs!J5": -1},
    ],
    ids=str,
)
def test_the_master_check_fails(book, changes, tmp_path):
    edited = edit(book, tmp_path / "edited.xlsx", **changes)
    finding, master = shown(edited, ("Summary", 4, 1), ("Summary", 11, 2))
    assert "must not be used" in finding
    assert master.startswith("A CHECK FAILS")


@pytest.mark.slow
def test_the_timeline_runs_ten_years_past_the_life(tmp_path):
    write_workbook(evaluate(dutch()), tmp_path / "a.xlsx")
    assert [
        named(edit(tmp_path / "a.xlsx", tmp_path / "b.xlsx", economic_life=life), "checks_failed")
        for life in (30, 31)
    ] == [[0], [1]]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "changed"),
    [
        ({}, False),
        ({"fixed_om": 31.4}, True),
        ({"loan_type": "linear"}, True),
        ({"max_full_load_hours": 2000}, True),
        ({"Yearly inputs!J5": 2}, True),
    ],
    ids=str,
)
def test_computed_tables_are_marked_once_an_input_changes(book, changes, changed, tmp_path):
    edited = edit(book, tmp_path / "edited.xlsx", **changes)
    assert named(edited, "checks_failed") == [0]
    assert [
        mark.startswith("OUT OF DATE")
        for mark in shown(
            edited, *((sheet, 3, 1) for sheet in ("Sensitivity", "Financing", "Published"))
        )
    ] == [changed] * 3


@pytest.mark.slow
def test_an_edit_under_a_typed_subtotal_is_pointed_out(book, tmp_path):
    assert named(edit(book, tmp_path / "edited.xlsx", turbine=900), "master_check") == [
        "No check fails; points for attention: 2"  # the other is the unused base price
    ]


def test_the_finding_follows_an_edit(book, tmp_path):
    (finding,) = shown(
        edit(book, tmp_path / "edited.xlsx", market_price=0.06, gap_period=20), ("Summary", 4, 1)
    )
    # The price falls by 20 from a gap of −8.56, less 1 €/kW of other income over 2,200 hours.
    assert (
        finding
        == "The project needs 11.0 €/MWh on top of its present support, for 20 years, to earn "
        "15 % on equity."
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "case",
    [
        *(random_case(seed) for seed in range(6)),
        *(
            read(ROOT / "samples" / f"index-{name}.xlsx").cases[0]
            for name in ("france-2001", "tariff-design")
        ),
    ],
    ids=lambda case: case.name,
)
def test_every_input_has_a_name_and_reaches_a_result_or_needs_a_new_run(case, tmp_path):
    result = evaluate(case)
    write_workbook(result, tmp_path / "a.xlsx")
    names, stored = (
        styled(tmp_path / "a.xlsx", "About").defined_names,
        cells_of(tmp_path / "a.xlsx", True),
    )
    model = result._batch.model
    outputs = [key for key in result.results if key in model] + [
        cell.key for grid in model.grids for row in grid.rows for cell in row
    ]
    driving = {*model.upstream(outputs), *LIVE_CHOICES}
    for key, value in {
        **result.inputs,
        **{key: result.results[key] for key in outputs if key in result.results},
    }.items():
        if isinstance(value, list):
            continue
        sheet, address = next(names[key].destinations)
        row, column = openpyxl.utils.cell.coordinate_to_tuple(address.replace("$", ""))
        assert stored.get((sheet, row, column)) == (
            pytest.approx(value)
            if value is not None
            else None
            if key in INPUTS and INPUTS[key].default is BLANK
            else "none"
        ), key
        if key in result.inputs and key in INPUTS and key not in driving:
            other = (
                next(each for each in INPUTS[key].options if each != value)
                if isinstance(INPUTS[key], Choice)
                else (value or 0) + 1
            )
            assert named(
                edit(tmp_path / "a.xlsx", tmp_path / "b.xlsx", **{key: other}), "checks_failed"
            ) > [0], key


@pytest.mark.slow
def test_the_summary_stops_citing_a_source_for_an_edited_input(tmp_path):
    write_workbook(analyse(read(ROOT / "samples" / "netherlands-2007.xlsx")), tmp_path / "a.xlsx")
    stored = cells_of(tmp_path / "a.xlsx", True)
    note = next(
        ("Summary", row, 4)
        for (sheet, row, _), value in stored.items()
        if (sheet, value) == ("Summary", "Unit size")
    )
    assert "ECN" in stored[note]
    assert shown(edit(tmp_path / "a.xlsx", tmp_path / "b.xlsx", unit_size=5), note) == [
        "Changed since the run"
    ]
