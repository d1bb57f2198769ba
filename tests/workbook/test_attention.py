"""Points for attention stand on the first sheet, follow an edit, and agree with the engine."""

from dataclasses import replace

import pytest

from engine import Case, Report, Study, evaluate, evaluate_all
from engine.messages import point
from engine_io import write_workbook
from support.cases import dutch, random_case
from support.recalculation import by_ironcalc, cells_of, formula_cells, named
from support.sheets import command, edit, save, table

STRAY = point("stray", ["In!C40"], "The row “Rent” was not used.").sentence


def written(path, *cases):
    report = Report(Study(cases), evaluate_all(cases))
    write_workbook(report, path)
    return report


def first_sheet(path, **changes):
    """Its texts, as stored or as recalculated after these edits."""
    cells = cells_of(path, True)
    sheet = next(iter(cells))[0]
    if changes:
        edited = edit(path, path.with_name("edited.xlsx"), **changes)
        cells |= by_ironcalc(edited, formula_cells(edited))
    return "\n".join(str(value) for place, value in cells.items() if place[0] == sheet)


def count(path, **changes):
    return named(edit(path, path.with_name("edited.xlsx"), **changes), "attention_points")[0]


def row_of(path, label):
    cells = cells_of(path, True).items()
    return next(place[1] for place, value in cells if (place[0], value) == ("Inputs", label))


def test_a_clean_case_has_none(tmp_path):
    written(path := tmp_path / "a.xlsx", dutch())
    assert "All checks pass" in first_sheet(path)
    assert count(path) == 0


def test_a_point_of_the_reader_stands_with_its_cell(tmp_path):
    written(path := tmp_path / "a.xlsx", replace(dutch(), remarks=[STRAY, "Only a remark."]))
    for texts in (first_sheet(path), first_sheet(path, fixed_om=30)):
        assert "In!C40\nThe row “Rent” was not used." in texts
        assert "All checks pass" not in texts and "Only a remark" not in texts
    assert count(path) == 1


@pytest.mark.slow
def test_an_edit_raises_a_point(tmp_path):
    written(path := tmp_path / "a.xlsx", dutch())
    texts = first_sheet(path, investment=1.325)
    row = row_of(path, "Investment costs")
    assert f"Inputs!D{row}\nInvestment costs is outside the usual" in texts
    assert "All checks pass" not in texts
    assert count(path, fixed_om=0) == 0
    assert "The loan ends within the life" in first_sheet(path, loan_duration=25)
    assert count(path, loan_duration=25) == len(
        evaluate(dutch().with_inputs(loan_duration=25)).attention
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("given", "change", "said"),
    [
        ({"inflation": 0.02, "om_indexation": 0}, {"price_indexation": 0}, "changes nothing"),
        (
            {
                "support_scheme": "CfD",
                "feed_in_tariff": [0.11] * 15 + [0] * 5,
                "support_period": 15,
            },
            {"support_period": 16},
            "is 0 in the last year of support",
        ),
    ],
)
def test_an_edit_raises_an_idle_inflation_or_a_lapsed_tariff(tmp_path, given, change, said):
    written(path := tmp_path / "a.xlsx", dutch(**given))
    assert said not in first_sheet(path, fixed_om=30)
    assert said in first_sheet(path, **change)
    assert count(path, **change) == len(evaluate(dutch(**given | change)).attention)


@pytest.mark.slow
def test_an_edit_clears_a_point_and_stops_citing_the_input_file(tmp_path):
    case = replace(dutch().with_inputs(investment=1.325), cells={"investment": "In!C5"})
    written(path := tmp_path / "a.xlsx", case)
    cell = f"Inputs!D{row_of(path, 'Investment costs')}"
    assert f"{cell}; in the input file In!C5\nInvestment costs: 1.325" in first_sheet(path)
    still_odd = first_sheet(path, investment=2)
    assert f"{cell}\nInvestment costs is outside" in still_odd and "In!C5" not in still_odd
    assert "All checks pass" in first_sheet(path, investment=1325)


@pytest.mark.slow
@pytest.mark.parametrize(("price", "points"), [(80, 1), (1e-7, 1), (0.09, 0)])
def test_a_yearly_value_is_tested_too(price, points, tmp_path):
    written(path := tmp_path / "a.xlsx", dutch().with_inputs(market_price=[0.08] * 20))
    edited = dutch().with_inputs(market_price=[0.08] * 19 + [price])
    assert count(path, **{"Yearly inputs!AA5": price}) == len(evaluate(edited).attention) == points


def test_more_points_than_lines_are_counted(tmp_path):
    strays = [point("stray", [f"In!C{n}"], f"Stray {n}.").sentence for n in range(1, 31)]
    written(path := tmp_path / "a.xlsx", replace(dutch(), remarks=strays))
    assert "30, of which the first 20 stand here" in first_sheet(path, fixed_om=30)


@pytest.mark.slow
def test_a_shared_point_counts_once(tmp_path):
    odd = replace(dutch().with_inputs(investment=1.325), remarks=[STRAY])
    cases = [replace(odd, name=name) for name in "ABC"]
    report = written(path := tmp_path / "a.xlsx", *cases, replace(dutch(), name="D"))
    assert count(path) == report.to_dict()["attention_points"] == 2
    row = row_of(path, "Investment costs")
    assert f"A and 2 more: Inputs!D{row}" in first_sheet(path)
    assert f"B and 1 more: Inputs!E{row}" in first_sheet(path, **{f"Inputs!D{row}": 1325})
    assert count(path, **{f"Inputs!G{row}": 1.325}) == 2
    assert count(path, **{f"Inputs!G{row}": 2}) == 3


@pytest.mark.slow
def test_the_count_is_the_engines_for_random_cases(tmp_path):
    cases = [replace(random_case(seed), name=str(seed)) for seed in range(8)]
    report = written(path := tmp_path / "a.xlsx", *cases)
    assert count(path) == report.to_dict()["attention_points"] > 3


def test_decommissioning_alone_raises_no_doubt_about_the_irr():
    result = evaluate(dutch().with_inputs(decommissioning=300))
    assert result.years["fcfe"][-1] < 0 < result.results["equity_irr"]
    assert result.attention == []


@pytest.mark.slow
def test_a_warning_that_cases_share_is_one_line(tmp_path):
    rows = table({"Investment costs": ("€/kW", *[1.325] * 12)})
    rows[0][2:] = [f"Plant {letter}" for letter in "ABCDEFGHIJKL"]
    ran = command(save(tmp_path / "in.xlsx", rows))
    (line,) = [each for each in ran.err.splitlines() if "outside the usual" in each]
    assert "In!C5, In!D5, In!E5, In!F5 and 8 more" in line
    cells = cells_of(tmp_path / "in-results.xlsx", True)
    about = [text for place, text in cells.items() if place[0] == "About"]
    assert sum("outside the usual" in text for text in about) == 1


def test_of_several_rates_the_workbook_shows_the_engines(tmp_path):
    """The flows −100, 240 and −135 have the rates −10 % and 50 %."""
    inputs = {"unit_size": 1, "full_load_hours": 1, "economic_life": 2, "investment": 100}
    inputs |= {"market_price": [240, -135], "equity_return": 0.1, "equity_share": 1}
    report = written(path := tmp_path / "a.xlsx", Case(inputs | {"national_tax": 0}))
    assert report.results[0].results["equity_irr"] == pytest.approx(-0.1)
    assert named(edit(path, tmp_path / "b.xlsx"), "equity_irr") == [pytest.approx(-0.1)]
    assert "several rates make the NPV zero (-10.00 %, 50.00 %)" in first_sheet(path)
    assert count(path) == len(report.results[0].attention)
