"""Long lists with one case per row, and many cases side by side."""

import csv

import pandas as pd
import pytest

from engine import InputError, evaluate_table
from engine_io.read.lists import strips
from support.cases import DUTCH_2008, near, run
from support.recalculation import cells_of
from support.sheets import command, save, save_text, table

HOURS = [1800 + 100 * step for step in range(7)]


def listed():
    keys = list(DUTCH_2008)
    rows = [
        [
            f"=Site {hours}",
            *(
                hours
                if key == "full_load_hours"
                else 1.325
                if key == "investment"
                else DUTCH_2008[key]
                for key in keys
            ),
        ]
        for hours in HOURS
    ]
    return [
        ["Case", *keys],
        ["Unit", *("M€/MW" if key == "investment" else None for key in keys)],
        *rows,
    ]


@pytest.fixture(autouse=True)
def small_chunks(monkeypatch):
    monkeypatch.setattr(strips, "_FIRST_ROWS", 3)


@pytest.mark.parametrize("write", [save, save_text])
def test_a_list_equals_its_cases_one_by_one(write, tmp_path):
    document = command(write(tmp_path / "in.xlsx", listed()), "--json").json
    assert [each["results"] for each in document["cases"]] == [
        near(run(full_load_hours=hours).results) for hours in HOURS
    ]
    cells = cells_of(tmp_path / "in-results.xlsx", False)
    assert (cells["Results", 9, 1], cells["Results", 9, 3]) == (
        "=Site 2200",
        pytest.approx(93.0799, abs=1e-4),
    )


def test_a_list_to_csv_keeps_names_as_text(tmp_path):
    assert command(save(tmp_path / "in.xlsx", listed()), "-o", tmp_path / "out.csv").status == 0
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        row = list(csv.DictReader(file))[4]
    assert (row["name"], round(float(row["lcoe"]), 2)) == ("'=Site 2200", 93.08)


def test_bad_rows_are_named_and_nothing_is_written(tmp_path):
    rows = listed()
    rows[3][1], rows[8][3] = "big", 0
    ran = command(save(tmp_path / "in.xlsx", rows), "--json")
    assert (ran.status, ran.out, [each.name for each in tmp_path.iterdir()]) == (2, "", ["in.xlsx"])
    assert "Case “=Site 1900”: In!B4" in ran.err
    assert "Case “=Site 2400”: In!D9" in ran.err


def test_a_data_frame():
    frame = pd.DataFrame(
        [DUTCH_2008, DUTCH_2008 | {"loan_type": "linear", "fixed_om": [30] * 20}], index=["a", "b"]
    )
    results = evaluate_table(frame)
    assert list(results["lcoe"]) == pytest.approx(
        [run().results["lcoe"], run(loan_type="linear", fixed_om=30).results["lcoe"]]
    )
    with pytest.raises(InputError, match="Case “b”"):
        evaluate_table(frame.assign(unit_size=[1, -1]))


@pytest.mark.slow
def test_175_cases_side_by_side(tmp_path):
    rows = table({"Operational time / full load hours": ("h/yr", *range(2026, 2201))})
    rows[0][2:] = [f"Category {number}" for number in range(1, 176)]
    document = command(save(tmp_path / "in.xlsx", rows), "--json").json
    assert (document["cases"][-1]["name"], round(document["cases"][-1]["results"]["lcoe"], 2)) == (
        "Category 175",
        93.08,
    )
    assert command("compare", tmp_path / "in.xlsx", tmp_path / "in-results.xlsx").status == 0
