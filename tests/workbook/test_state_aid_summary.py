"""The workbook of a project that asks about State aid, and of one with lender's terms."""

import re
from dataclasses import replace

import pytest

from engine import Case, Study, Uncertain, analyse, evaluate, evaluate_all
from engine.cases.case import TypedUnit
from engine_io import read, write_workbook
from engine_io.cli.screen import show_report
from support.cases import AID_AND_LENDERS, LOSS_RULES, ROOT, dutch, near
from support.recalculation import by_ironcalc, differences, named
from support.shared import made_once, results_of, workbook_of
from support.workbooks import addresses_of, cells_of, edit, formula_cells, styled

pytestmark = pytest.mark.slow

FINDING, ASIDE = ("Summary", 4, 1), ("Summary", 5, 1)
TILES = [("Summary", 8, column) for column in (1, 2, 4)]


def case(name, **changes):
    return Case(AID_AND_LENDERS[name]["inputs"]).with_inputs(**changes)


PROJECT = replace(
    case("its grant", counterfactual_npv=None, counterfactual="Grey plant"), name="Electrolyser"
)
GREY = replace(
    case("a funding gap at a project return", counterfactual_npv=None), name="Grey plant"
).with_inputs(investment=500, fixed_om=15, fuel_cost=0.088, terminal_value=0)


def book_of(name, *cases, **study):
    report = lambda: analyse(Study(list(cases), **study))  # noqa: E731
    return made_once(f"{name}.xlsx", lambda path: write_workbook(report(), path))


@pytest.fixture(scope="module")
def pair():
    spread = Uncertain("investment", "triangular", 1800, 2600)
    return book_of(
        "project-and-counterfactual",
        PROJECT.with_inputs(draws=200),
        GREY.with_inputs(draws=200),
        uncertainty=[spread],
    )


def summary_of(path):
    """By label, and then by column."""
    cells = cells_of(path, True)
    return {
        label: {column: cells.get(("Summary", row, column)) for column in (2, 3, 4)}
        for (sheet, row, first), label in cells.items()
        if (sheet, first) == ("Summary", 1)
    }


def said_after(book, folder, **changes):
    places = [FINDING, ASIDE, *TILES]
    return [*by_ironcalc(edit(book, folder / "b.xlsx", **changes), places).values()]


def cell_beside(path, name):
    """The counterfactual's cell in the row of one of the project's inputs."""
    ((sheet, cell),) = addresses_of(path, [name])
    return f"{sheet}!{chr(ord(cell[0]) + 1)}{cell[1:]}"


def test_the_finding_of_a_solved_grant_follows_an_edit(tmp_path):
    book = workbook_of(case("its grant"))
    finding, aside, *tiles = said_after(book, tmp_path)
    assert finding == cells_of(book, True)[FINDING]
    assert finding == (
        "A grant of 131.6 million € (59.8 % of the investment) lets the project earn 8 % plus "
        "the counterfactual's NPV."
    )
    assert "worth 120.2 million €, against a funding gap of 108.3 million €" in aside
    assert tiles == ["131.6 million €", "108.3 million €", "120.2 million €"]
    finding, _aside, grant, *_rest = said_after(
        book, tmp_path, market_price=0.2, counterfactual_npv=0
    )
    assert (finding, grant) == (
        "No grant is needed: the project earns 8 % without one.",
        "none needed",
    )
    finding, _aside, grant, *_rest = said_after(book, tmp_path, market_price=0.05)
    assert finding.startswith("Even a grant of 100 % (220.0 million €)") and grant == "not enough"


SCULPTED = case("a grant for the owners, at a real return", target_dscr=1.4)


@pytest.mark.parametrize(
    ("start", "rule"),
    [*((case("its grant"), rule) for rule in LOSS_RULES), (SCULPTED, "carried forward")],
    ids=[*LOSS_RULES, "sculpted"],
)
def test_an_edit_solves_the_grant_anew(start, rule, tmp_path):
    changes = {"tax_losses": rule, "investment": 2500, "depreciation_period": 4}
    keys = ["break_even_grant", "funding_gap", "aid_value", "aid_intensity"]
    expected = evaluate(start.with_inputs(**changes)).results
    edited = edit(workbook_of(start), tmp_path / "b.xlsx", **changes)
    assert named(edited, *keys) == pytest.approx([expected[key] for key in keys], rel=1e-6)
    assert named(edited, "checks_failed") == [0]


def test_the_summary_sets_the_project_beside_its_counterfactual(pair, tmp_path):
    rows, alone = summary_of(pair), evaluate(GREY).results["project_npv"]
    without_aid = AID_AND_LENDERS["a funding gap at a project return"]["results"]["project_npv"]
    assert [rows["NPV without aid"][column] for column in (2, 3)] == near([without_aid, alone])
    assert rows["Funding gap"][2] == near(alone - without_aid)
    spent = 0.2 + 0.4 / 1.08 + 0.4 / 1.08**2
    assert [rows["Investment"][column] for column in (2, 3)] == near(
        [-220e6 * spent, -50e6 * spent]
    )
    recalculated = by_ironcalc(edit(pair, tmp_path / "b.xlsx"), formula_cells(pair))
    assert differences(pair, recalculated) == []


def test_an_edit_to_the_counterfactual_moves_the_grant(pair, tmp_path):
    edited = edit(pair, tmp_path / "b.xlsx", **{cell_beside(pair, "fixed_om"): 5})
    project, grey = evaluate_all([PROJECT, GREY.with_inputs(fixed_om=5)])
    expected = [grey.results["project_npv"], project.results["break_even_grant"]]
    assert named(edited, "counterfactual_npv", "break_even_grant") == near(expected)
    failed, changed = named(edited, "checks_failed", "inputs_changed")
    assert failed == 0 < changed
    again = evaluate_all(read(edited).cases)[0]
    assert again.results["break_even_grant"] == near(expected[1])


def test_support_that_is_typed_for_the_project_stays_out_of_the_counterfactual(pair, tmp_path):
    edited = edit(pair, tmp_path / "b.xlsx", feed_in_tariff=0.01)
    assert named(edited, "counterfactual_npv") == near([evaluate(GREY).results["project_npv"]])


def test_a_counterfactual_with_support_is_a_point_for_attention():
    for tariff in (0, 0.01):
        _project, grey = evaluate_all([PROJECT, GREY.with_inputs(feed_in_tariff=tariff)])
        assert any(point.kind == "counterfactual_gets_aid" for point in grey.points) == bool(tariff)


def test_a_bad_input_of_the_counterfactual_fails_the_master_check(pair, tmp_path):
    edited = edit(pair, tmp_path / "b.xlsx", **{cell_beside(pair, "national_tax"): 1.5})
    assert named(edited, "master_check")[0].startswith("A CHECK FAILS")


IDLE = Case(
    {"unit_size": 100000, "economic_life": 15, "other_income": 5, "project_return": 0.08}
    | {"first_year": 2029, "valuation_year": 2026, "national_tax": 0.25},
    name="Grey plant",
)


@pytest.mark.parametrize(
    ("name", "cases"),
    [
        ("counterfactual-first", [GREY, PROJECT]),
        ("counterfactual-without-output", [PROJECT, IDLE]),
        (
            "two-projects",
            [PROJECT, replace(PROJECT, name="Larger").with_inputs(investment=2400), GREY],
        ),
    ],
)
def test_a_study_with_a_counterfactual_recalculates_and_runs_again(name, cases, tmp_path):
    book = book_of(name, *cases)
    formulas = formula_cells(book)
    assert any(place[0] == "Summary" for place in formulas) == (len(cases) == 2)
    links = [
        text
        for place, text in formulas.items()
        if place[0] == "Inputs" and re.match("=(Counterfactual|.Grey plant.)!", text)
    ]
    assert len(links) == len(cases) - 1
    assert differences(book, by_ironcalc(edit(book, tmp_path / "b.xlsx"), formulas)) == []
    for first, again in zip(evaluate_all(cases), evaluate_all(read(book).cases), strict=True):
        assert again.name == first.name
        for key, value in first.results.items():
            assert again.results[key] == (value and pytest.approx(value, rel=1e-9, abs=1e-5)), key


def test_a_project_has_no_word_of_its_financing(pair):
    words = re.compile(r"\b(equity|gearing|covers?|loans?|debt|lenders?|DSCR)\b", re.IGNORECASE)
    found = {
        (place[0], text)
        for place, text in cells_of(pair, True).items()
        if isinstance(text, str) and words.search(text)
    }
    assert found == set()


def test_the_analyses_of_a_project_report_its_grant(pair):
    texts = {(place[0], text) for place, text in cells_of(pair, True).items()}
    assert ("Sensitivity", "Grant at lower") in texts
    assert ("Monte Carlo", "Distribution of: Break-even grant") in texts


def test_the_screen_has_the_finding_and_the_counterfactual(pair, capsys):
    show_report(analyse(Study([GREY, PROJECT])))
    screen = " ".join(capsys.readouterr().out.split())
    assert cells_of(pair, True)[FINDING] in screen
    assert "The counterfactual “Grey plant” has an NPV of 6," in screen


def test_an_excess_beyond_the_aid_is_the_markets(tmp_path):
    book = workbook_of(case("five years on, overcompensated"))
    finding, aside, *tiles = said_after(book, tmp_path)
    assert finding == "The support overcompensates by 9.0 million € after tax."
    assert aside.endswith("the other 28.5 million € is the market's.")
    assert tiles == ["9.0 million €", "4.2 million €", "none needed"]


def test_the_remaining_years_get_their_tariff(tmp_path):
    book = workbook_of(case("the tariff of the remaining years"))
    needed = "the remaining years need 16.5 €/MWh to earn 10 % on equity."
    assert cells_of(book, True)[FINDING] == f"No overcompensation: {needed}"
    finding, aside, *_tiles = said_after(book, tmp_path, tariff_is="given", feed_in_tariff=0.03)
    assert finding.startswith("The support overcompensates") and "16.5 €/MWh" in finding
    assert "market" not in aside


def test_a_cost_price_has_its_own_finding(tmp_path):
    book = workbook_of(case("a base amount where the market pays"))
    finding, aside, tariff, *_rest = said_after(book, tmp_path)
    assert finding.startswith("A base amount of 56.9 €/MWh for 15 years is the cost price")
    assert "10.8 €/MWh more than it needs" in aside and tariff == "56.9 €/MWh"
    assert said_after(book, tmp_path, tariff_is="solved")[0].startswith("The project needs no")


def test_the_lenders_figures_stand_together_only_with_lenders_terms():
    name = "the same, sculpted"
    rows, expected = summary_of(workbook_of(case(name))), AID_AND_LENDERS[name]["results"]
    labels = [*rows]
    together = labels[labels.index("For the lender") : labels.index("Main assumptions")]
    ratios = [rows[label][2] for label in together[-4:]]
    first, second = (rows[f"Source: {which} loan"][2] for which in ("first", "second"))
    assert ratios == pytest.approx(
        [expected[key] for key in ("gearing", "min_dscr", "sizing_dscr", "llcr")], rel=1e-6
    )
    assert second == near(0.4 * 20000 * 130000)
    uses, sources = (
        sum(row[2] for label, row in rows.items() if label.startswith(kind))
        for kind in ("Use: ", "Source: ")
    )
    assert sources == near(uses) and (first + second) / uses == near(ratios[0])
    assert "For the lender" not in summary_of(workbook_of(dutch(support_period=15)))


def test_periods_are_said_as_they_are(tmp_path):
    book = workbook_of(dutch(support_period=15))
    assert "The tariff itself is paid for 15 years" in cells_of(book, True)[ASIDE]
    assert "for 1 year," in said_after(book, tmp_path, gap_period=1)[0]
    assert "tariff itself" not in said_after(book, tmp_path, support_period=20)[1]


def test_assumptions_are_in_the_unit_in_which_they_were_typed():
    typed = {"market_price": TypedUnit("€/MWh", 0.001), "feed_in_tariff": TypedUnit("ct/kWh", 0.01)}
    rows = summary_of(workbook_of(replace(dutch(market_price=0.0891), typed_units=typed)))
    assert (rows["Market price"][2], rows["Market price"][3]) == (near(89.1), "€/MWh, nominal")
    assert (rows["Premium"][2], rows["Premium"][3]) == (near(2.8), "ct/kWh, nominal")


def test_a_solved_tariff_that_is_not_needed_says_so():
    rows = summary_of(
        workbook_of(dutch(tariff_is="solved", feed_in_tariff=None, market_price=0.15))
    )
    assert rows["Premium"][2] == "none needed"


@pytest.mark.parametrize("name", ["the same, sculpted", "five years on, overcompensated"])
def test_a_full_summary_gives_up_minor_rows_for_one_page(name):
    sheet = styled(workbook_of(case(name)), "Summary")["Summary"]
    assert sheet.page_setup.fitToHeight != 0 and not sheet.row_breaks.brk
    assert sheet.page_setup.orientation != "landscape"


def test_the_summary_links_to_the_proof_and_the_trials():
    book = workbook_of(case("its grant"))
    cells = (cell for row in styled(book, "Summary")["Summary"].iter_rows() for cell in row)
    links = [cell.hyperlink.location for cell in cells if cell.hyperlink]
    homes = addresses_of(book, ["ecn_formula", "proof", "trials"])
    assert links == [f"{sheet}!A{cell[1:]}" for sheet, cell in homes]


def test_the_scenarios_on_the_summary_show_a_loan_that_is_sized_anew():
    source = ROOT / "samples" / "offshore-wind.xlsx"
    (offshore,) = read(source).cases
    share = evaluate(offshore.with_inputs(scenario="Low")).results["gearing"]
    assert summary_of(results_of(source))["Low"][4].endswith(f"a gearing of {100 * share:.1f} %")
