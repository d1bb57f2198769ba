"""A row that format 1 passed over does not stop a file that ran then."""

import pytest

from support.points import inputs_in, points_in
from support.sheets import assert_is_dutch_2008, command, problems_in, save, table

MISFIT = {"Construction time": ("months", 18)}


@pytest.fixture
def file(tmp_path):
    return lambda changes: save(tmp_path / "in.xlsx", table(changes))


@pytest.mark.parametrize(
    "row",
    [
        MISFIT,
        {"DECEX": ("% of revenue", "5%")},
        {"Product": (None, "Wind")},
        {"Tenor": ("yr", 12)},
        {"Strike price": ("€/MWh", "tbd")},
        {"Constrution period": ("yr", 2)},
        {"Construction period": ("months", 18)},
        {"Loan fee": ("k€", 500)},
    ],
)
def test_a_row_at_fault_is_left_out_and_named(file, row):
    path = file(row)
    assert_is_dutch_2008(path)
    (point,) = points_in(path)
    assert point.startswith(f"In!A18:C18: “{next(iter(row))}” is not used")


def test_the_run_says_what_is_wrong_with_it(file):
    assert "In!C18: Construction period: found 1.5" in command(file(MISFIT)).err


@pytest.mark.parametrize(
    "side",
    [
        [["Item", "Value"], ["Market price", 55], ["Investment costs", 1700]],
        [["Year", "Inflation", "Power price"], [2021, 0.02, 100], [2022, 0.1, 240], [2023, 0, 95]],
    ],
)
def test_a_side_table_at_fault_is_left_out_and_named(tmp_path, side):
    path = save(tmp_path / "in.xlsx", table(), Side=side)
    assert_is_dutch_2008(path)
    assert [each.cells[0][:5] for each in points_in(path)] == ["Side!"] * 2


def test_the_other_later_rows_count(file):
    assert inputs_in(file(MISFIT | {"Loan fee": ("%", "2%")}))["loan_fee"] == 0.02


@pytest.mark.parametrize(
    "changes",
    [
        {"construction_years": ("months", 18)},
        {"Construction period": ("yr", 1.5)},
        MISFIT | {"Feed-in tariff": ("€/kWh", "solve")},
        MISFIT | {"Loan fee": ("%", None)},
        MISFIT | {"Loan duration": None, "Tenor": ("yr", 15)},
    ],
)
def test_in_a_file_that_is_written_for_them_it_is_an_error(file, changes):
    assert "Construction period: found 1.5" in problems_in(file(changes))


@pytest.mark.parametrize(
    "row",
    [
        {"Price year": (None, 2026)},
        {"Reference price": ("€/MWh", "7O")},
        {"Target debt service cover": ("ratio", 0)},
    ],
)
def test_a_fault_under_an_inputs_own_label_and_a_fitting_unit_is_an_error(file, row):
    assert problems_in(file(row)).startswith("In!C18: ")


def test_the_language_that_is_asked_for_is_kept(file):
    ran = command(file(MISFIT), "--language", "de", "--json")
    assert ran.json["cases"][0]["inputs"]["language"] == "German"
