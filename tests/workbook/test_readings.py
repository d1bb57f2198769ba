"""A guess keeps the finding provisional until a cell of the workbook settles it."""

import json
import re

import pytest
from openpyxl import Workbook

from engine import analyse
from engine_io import read, write_workbook
from engine_io.cli import main
from support.recalculation import by_ironcalc, differences, libreoffice, named
from support.workbooks import cells_of, edit, formula_cells

PLANT = [
    ("Investment costs", "€/kW", 1200),
    ("Full load hours", "h/yr", 2500),
    ("Fixed O&M", "€/kW/yr", 30),
    ("Market price", "€/MWh", 50),
    ("Economic life", "years", 15),
    ("Return on equity", "%", 10),
    ("Interest rate", "%", 5),
    ("Equity share", "%", 30),
    ("Corporate tax", "%", 25),
    ("Loan duration", "years", 15),
    ("Depreciation period", "years", 15),
    ("Unit size", "kW", 1000),
]
INFLATION = ("Inflation", "%", 2)
TARIFF = ("Feed-in tariff", "€/MWh", 60)
COVENANT = ("DSCR", "", 2.5)
FINDING = ("Summary", 4, 1)


def sheet(path, rows, heads=("Value",), others=()):
    book = Workbook()
    for row in (("Parameter", "Unit", *heads), *PLANT, *rows):
        book.active.append(row)
    for row in others:
        (book["More"] if "More" in book else book.create_sheet("More")).append(row)
    book.save(path)
    return path


def run(source, target):
    report = analyse(read(source))
    write_workbook(report, target)
    return report


def results_of(tmp_path, *rows, **layout):
    path = tmp_path / "results.xlsx"
    return path, run(sheet(tmp_path / "in.xlsx", rows, **layout), path)


def texts(path, first="Summary"):
    return [str(text) for place, text in cells_of(path, True).items() if place[0] == first]


def cell_to_settle(path, first="Summary"):
    pattern = r"(?:fill in|choose “yes” in) (\w+![A-Z]+\d+)"
    lines = (text for place, text in cells_of(path, True).items() if place[::2] == (first, 2))
    return re.search(pattern, " ".join(str(line).strip() for line in lines))[1]


def finding(path, place=FINDING):
    return by_ironcalc(path, [place])[place]


def kinds(report):
    return [priced.reading.kind for result in report.results for priced in result.readings]


@pytest.mark.slow
@pytest.mark.parametrize(("row", "same"), [(INFLATION, 0.02), (TARIFF, "premium")])
def test_typing_the_assumed_value_settles_a_reading(tmp_path, row, same):
    path, report = results_of(tmp_path, row)
    untouched, typed = tmp_path / "untouched.xlsx", tmp_path / "typed.xlsx"
    edit(path, untouched)
    assert not differences(path, by_ironcalc(untouched, formula_cells(path)))
    assert finding(untouched).startswith("Provisional: ")
    before = named(untouched, "attention_points", "financial_gap")
    edit(path, typed, **{cell_to_settle(path): same})
    assert "Provisional" not in finding(typed)
    assert named(typed, "attention_points", "financial_gap") == [before[0] - 1, before[1]]
    assert named(typed, "checks_failed") == [0]

    again = run(untouched, tmp_path / "again.xlsx")
    assert again.tables["readings"].rows == report.tables["readings"].rows
    assert again.results[0].attention == report.results[0].attention
    assert kinds(run(tmp_path / "again.xlsx", tmp_path / "third.xlsx")) == kinds(report)
    assert not kinds(analyse(read(typed)))


@pytest.mark.slow
def test_an_assumed_choice_survives_saving_as_xls(tmp_path):
    path, report = results_of(tmp_path, TARIFF)
    (saved,) = libreoffice([path], "xls", tmp_path / "saved")
    assert kinds(analyse(read(saved))) == kinds(report) == ["tariff_on_top"]


@pytest.mark.slow
def test_a_second_run_prices_an_unknown_amount_as_the_first_did(tmp_path):
    path, report = results_of(tmp_path, ("Badger relocation", "€/kW", 200))
    (first,), (second,) = (own.tables["readings"].rows for own in (report, analyse(read(path))))
    assert second == pytest.approx(first)
    assert second["financial_gap"] > report.results[0].results["financial_gap"]


@pytest.mark.slow
def test_an_edit_outdates_the_other_figure_and_a_run_prices_it_anew(tmp_path):
    path, _report = results_of(tmp_path, INFLATION)
    edited = tmp_path / "edited.xlsx"
    edit(path, edited, investment=1500)
    shown = by_ironcalc(edited, [place for place in formula_cells(path) if place[0] == "Summary"])
    assert any(str(text).endswith("These figures are out of date.") for text in shown.values())
    study = read(edited)
    flat = analyse(study.cases[0].with_inputs(price_indexation=0)).results[0]
    (row,) = analyse(study).tables["readings"].rows
    assert row["financial_gap"] == pytest.approx(flat.results["financial_gap"])


@pytest.mark.slow
@pytest.mark.parametrize(
    "layout",
    [{"rows": [COVENANT]}, {"rows": [], "others": [(n, 3 * n, 7 * n) for n in range(1, 9)]}],
    ids=["reading", "unread block"],
)
def test_what_no_input_settles_is_confirmed_in_a_cell_of_its_own(tmp_path, layout):
    path, confirmed = tmp_path / "results.xlsx", tmp_path / "confirmed.xlsx"
    run(sheet(tmp_path / "in.xlsx", **layout), path)
    assert cells_of(path, True)[FINDING].startswith("Provisional: ")
    assert analyse(read(path)).results[0].is_provisional
    edit(path, confirmed, **{cell_to_settle(path): "yes"})
    assert "Provisional" not in finding(confirmed)
    assert not analyse(read(confirmed)).results[0].is_provisional


@pytest.mark.slow
def test_one_cell_settles_a_reading_that_cases_share(tmp_path):
    path, report = results_of(tmp_path, TARIFF, ("Variable O&M", "€/MWh", 1, 9), heads=("A", "B"))
    assert [case["provisional"] for case in report.to_dict()["cases"]] == [True, True]
    untouched, typed, place = tmp_path / "same.xlsx", tmp_path / "typed.xlsx", ("Overview", 3, 1)
    edit(path, untouched)
    assert not differences(path, by_ironcalc(untouched, formula_cells(path)))
    assert finding(untouched, place).startswith("Provisional: ")
    assert all(case.readings for case in read(untouched).cases)
    edit(path, typed, **{cell_to_settle(path, "Overview"): "premium"})
    assert "Provisional" not in finding(typed, place)
    assert not any(case.readings for case in read(typed).cases)


@pytest.mark.slow
def test_the_first_page_names_the_scenario_and_has_the_figure_under_each(tmp_path):
    prices = [
        ("Parameter", "Unit", "Scenario", *range(1, 16)),
        ("Market price", "€/MWh", "Low", *[30] * 15),
        ("Market price", "€/MWh", "Central", *[45] * 15),
    ]
    path, _report = results_of(tmp_path, others=prices)
    cells = cells_of(path, True)
    assert cells[FINDING].startswith("Provisional: Scenario “Low”: ")
    low, central = (
        next(
            cells["Summary", row, 2]
            for (page, row, column), text in cells.items()
            if (page, column, text) == ("Summary", 1, name)
        )
        for name in ("Low", "Central")
    )
    assert low - central == pytest.approx(45 - 30)
    picked = tmp_path / "picked.xlsx"
    edit(path, picked, **{cell_to_settle(path): "Central"})
    assert finding(picked).startswith("Scenario “Central”: ")
    assert kinds(analyse(read(path))) == ["first_scenario"]


@pytest.mark.slow
def test_the_screen_and_json_tell_a_reading_from_a_warning(tmp_path, capsys):
    source = str(sheet(tmp_path / "in.xlsx", [INFLATION]))
    main([source])
    out, err = capsys.readouterr()
    assert out.startswith("Provisional") and err.startswith("Reading: ")
    main([source, "--json"])
    (case,) = json.loads(capsys.readouterr().out)["cases"]
    assert case["provisional"]
    first = case["messages"][0]
    assert (first["kind"], first["severity"]) == ("price_follows_inflation", "point")


def test_a_long_list_names_a_reading_once(tmp_path, capsys):
    rows = [*PLANT, INFLATION]
    lines = [",".join(["Case", *(f"{label} ({unit})" for label, unit, _value in rows)])]
    lines += [",".join([f"P{n}", *(str(row[2]) for row in rows)]) for n in range(5)]
    source, target = tmp_path / "list.csv", tmp_path / "out.csv"
    source.write_text("\n".join(lines), "utf-8")
    assert main([str(source), "-o", str(target)]) == 0
    out, err = capsys.readouterr()
    assert out.startswith("Provisional") and err.count("Reading: ") == 1
    assert target.read_text("utf-8").count("is taken to rise with inflation") == 1
