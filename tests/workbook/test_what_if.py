"""A ministry's questions, answered by editing a workbook. A run of it then says the same."""

from dataclasses import replace

import openpyxl
import pytest

from engine import Case, OwnLine, Study, analyse, evaluate, evaluate_all
from engine_io import read, write_workbook
from engine_io.vocabulary.languages import LANGUAGES
from support.cases import dutch, near, under
from support.recalculation import by_ironcalc, cells_of, named
from support.shared import workbook_of
from support.sheets import edit, save
from support.workbooks import styled

pytestmark = pytest.mark.slow

RESULTS = (
    "financial_gap",
    "lcoe",
    "required_tariff",
    "break_even_tariff",
    "equity_npv",
    "equity_irr",
    "support_cost",
    "wacc",
)
RISING = [0.04 + 0.002 * year for year in range(20)]
PRICES = {"Low": {"market_price": [0.03] * 20}, "High": {"market_price": RISING}}


def assert_stands_at(path, case, none="none"):
    """Both as it recalculates and when it is run."""
    expected = evaluate(case)
    *values, failed, points = named(path, *RESULTS, "checks_failed", "attention_points")
    shown = {key: None if each == none else each for key, each in zip(RESULTS, values, strict=True)}
    wanted = near({key: expected.results[key] for key in RESULTS}, rel=1e-8, abs=1e-3)
    assert (shown, failed, points) == (wanted, 0, len(expected.attention))
    again = evaluate(read(path).cases[0])
    assert {key: again.results[key] for key in RESULTS} == wanted


def by_year(path, label, values, first=1):
    """The edits that fill in a row of Yearly inputs."""
    cells = {at[1:]: text for at, text in cells_of(path, False).items() if at[0] == "Yearly inputs"}
    row = next(row for (row, column), text in cells.items() if (column, text) == (1, label))
    start = next(column for (at, column), text in cells.items() if (at, text) == (4, first))
    letter = openpyxl.utils.get_column_letter
    return {f"Yearly inputs!{letter(start + at)}{row}": each for at, each in enumerate(values)}


@pytest.mark.parametrize(
    "changes",
    [
        {"tax_losses": "carried forward"},
        {"tax_losses": "lost", "depreciation_period": 4},
        {"support_scheme": "none"},
        {"support_scheme": "fixed tariff", "feed_in_tariff": 0.1},
        {"support_scheme": "sliding premium", "feed_in_tariff": 0.1, "base_price": 0.05},
        {"support_scheme": "sliding premium", "tariff_is": "solved", "tax_losses": "lost"},
        {"tariff_is": "solved", "feed_in_tariff": None},
        {"tariff_is": "solved", "support_scheme": "none"},
        {"depreciation_method": "declining balance", "declining_factor": 1.5},
        {"base_price": 0.05, "declining_factor": 3},
    ],
    ids=str,
)
def test_a_choice_is_live(changes, tmp_path):
    case = dutch(price_indexation=0.01)
    edited = edit(workbook_of(case), tmp_path / "edited.xlsx", **changes)
    assert_stands_at(edited, case.with_inputs(**changes))


@pytest.mark.parametrize(
    "changes",
    [
        {"support_scheme": "none", "tax_losses": "lost"},
        {"support_scheme": "fixed tariff", "tariff_is": "solved", "feed_in_tariff": None},
        {
            "support_scheme": "sliding premium",
            "tax_losses": "carried forward",
            "feed_in_tariff": 0.1,
        },
        {"depreciation_method": "declining balance"},
    ],
    ids=str,
)
def test_a_choice_is_live_in_a_Dutch_workbook(changes, tmp_path):
    case, say = dutch(language="Dutch"), LANGUAGES["Dutch"].lookup
    picked = {key: say(each) if isinstance(each, str) else each for key, each in changes.items()}
    assert picked != changes
    edited = edit(workbook_of(case), tmp_path / "edited.xlsx", **picked)
    assert_stands_at(edited, case.with_inputs(**changes), none=say("none"))


@pytest.mark.parametrize("scheme", ["EEG 2009", "France 2001"])
def test_a_statutory_scheme_can_be_swapped_for_a_fixed_tariff(scheme, tmp_path):
    changes = {"support_scheme": "fixed tariff", "feed_in_tariff": 0.1}
    edited = edit(workbook_of(under(scheme)), tmp_path / "edited.xlsx", **changes)
    on_inputs = {"indexed_share": 0.6} if scheme == "France 2001" else {}
    assert_stands_at(edited, under(scheme, **changes, **on_inputs))


def test_a_scheme_that_is_not_offered_fails_the_master_check(tmp_path):
    edited = edit(workbook_of(dutch()), tmp_path / "edited.xlsx", support_scheme="EEG 2009")
    assert named(edited, "checks_failed")[0] > 0


def test_only_what_is_live_looks_editable(tmp_path):
    book = styled(workbook_of(dutch(depreciation_method="MACRS 5")), "Inputs")
    lists = {
        str(rule.sqref): rule.formula1
        for rule in book["Inputs"].data_validations.dataValidation
        if rule.type == "list"
    }

    def look(name):
        address = next(book.defined_names[name].destinations)[1].replace("$", "")
        return book["Inputs"][address].fill.fill_type, lists.get(address)

    assert look("support_scheme") == ("solid", '"none,premium,fixed tariff,sliding premium"')
    assert look("depreciation_method") == look("method") == (None, None)


def test_the_debt_share_can_be_edited_in_place_of_the_equity_share(tmp_path):
    run = workbook_of(dutch())
    edited = edit(run, tmp_path / "a.xlsx", debt_share=0.6)
    assert_stands_at(edited, dutch(equity_share=0.4))
    (shown,) = (
        (sheet, row, 2)
        for (sheet, row, _), text in cells_of(run, True).items()
        if (sheet, text) == ("Summary", "Equity share")
    )
    assert by_ironcalc(edited, [shown]) == {shown: pytest.approx(0.4)}
    at_odds = edit(run, tmp_path / "b.xlsx", debt_share=0.6, equity_share=0.3)
    assert named(at_odds, "checks_failed") == [1]
    with pytest.raises(ValueError, match="sum to 100"):
        read(at_odds)


@pytest.mark.parametrize(
    ("label", "key", "values"),
    [
        ("Market price", "market_price", RISING),
        ("Operational time / full load hours", "full_load_hours", [2000, 2500] * 10),
        ("Feed-in tariff", "feed_in_tariff", [0.03] * 5 + [0.02] * 7),
        ("Maintenance costs fixed", "fixed_om", [20] * 10 + [45] * 10),
        ("Maintenance costs variable", "variable_om", [0.01] * 10 + [0.02] * 10),
    ],
)
def test_a_blank_yearly_row_takes_over_when_it_is_filled_in(label, key, values, tmp_path):
    case = dutch(support_period=12, om_indexation=0.02, price_indexation=0.01)
    run = workbook_of(case)
    whole = edit(run, tmp_path / "a.xlsx", **by_year(run, label, values))
    assert_stands_at(whole, case.with_inputs(**{key: values}))
    part = edit(run, tmp_path / "b.xlsx", **by_year(run, label, values[:-1]))
    assert named(part, "checks_failed") == [1]


def test_the_scenario_is_picked_in_the_workbook(tmp_path):
    scenarios = PRICES | {"Dear fuel": {"fuel_cost": [0.01] * 20}}
    case = replace(dutch(fuel_cost=0.002, price_indexation=0.02), scenarios=scenarios)
    run = workbook_of(case)
    for name, values in scenarios.items():
        edited = edit(run, tmp_path / "edited.xlsx", scenario=name)
        assert_stands_at(edited, replace(case, scenarios={}).with_inputs(**values))
        assert list(read(edited).cases[0].scenarios) == list(scenarios)


def test_construction_can_take_two_years_longer(tmp_path):
    case = dutch(construction_years=2, construction_schedule=[0.4, 0.6], first_year=2030)
    run = workbook_of(case)
    shares = [0.1, 0.2, 0.3, 0.4]
    changes = by_year(run, "Construction spending", shares, first=-3)
    longer = edit(run, tmp_path / "a.xlsx", construction_years=4, **changes)
    assert_stands_at(longer, case.with_inputs(construction_years=4, construction_schedule=shares))
    too_long = edit(run, tmp_path / "b.xlsx", construction_years=5)
    assert named(too_long, "checks_failed")[0] > 0
    shown = cells_of(run, True)
    assert [shown[sheet, 3, 7] for sheet in ("Cash flow", "Yearly inputs")] == [2026, 2026]


def test_own_lines_are_live_and_read_back(tmp_path):
    lines = [
        OwnLine("land lease", 0.02, "revenue"),
        OwnLine("insurance", [5] * 10 + [8] * 10),
        OwnLine("certificates", 0.004, "kWh", income=True),
        OwnLine("office", 40_000, "year"),
    ]
    case = replace(dutch(), own_lines=lines)
    edited = edit(workbook_of(case), tmp_path / "edited.xlsx", own_line_3=0.01)
    lines[2] = lines[2]._replace(value=0.01)
    assert_stands_at(edited, replace(case, own_lines=lines))


class TestSharedInputs:
    @pytest.fixture
    def run(self, tmp_path):
        rows = [["Parameter", "Unit", "Coast", "Inland", "Small"]]
        rows += [[key, None, value] for key, value in dutch(market_price=None).inputs.items()]
        own = {"full_load_hours": [1900], "debt_rate": [None, 0.07]}
        rows = [[*row, *own.get(row[0], [])] for row in rows]
        prices = [["Parameter", "Unit", *range(1, 21)], ["Market price", "€/kWh", *RISING]]
        study = read(save(tmp_path / "in.xlsx", rows, Prices=prices))
        write_workbook(analyse(study), tmp_path / "run.xlsx")
        return tmp_path / "run.xlsx"

    @staticmethod
    def cell(run, label, column="D"):
        cells = cells_of(run, False).items()
        row = next(row for (sheet, row, _), text in cells if (sheet, text) == ("Inputs", label))
        return f"Inputs!{column}{row}"

    @staticmethod
    def assert_gaps(path, cases):
        expected = [each.results["financial_gap"] for each in evaluate_all(cases)]
        places = [
            (sheet, row, 4)
            for (sheet, row, column), text in cells_of(path, False).items()
            if (column, text) == (1, "Financial gap") and sheet not in ("Overview", "Inputs")
        ]
        gaps = {place[0]: gap for place, gap in by_ironcalc(path, places).items()}
        assert [each for each in gaps.values() if each is not None] == pytest.approx(expected)
        assert named(path, "checks_failed") == [0]
        again = evaluate_all(read(path).cases)
        assert [each.results["financial_gap"] for each in again] == pytest.approx(expected)

    def test_an_edit_moves_every_case_that_shares_it(self, run, tmp_path):
        coast, inland, small = read(run).cases
        edits = {self.cell(run, "Return on debt"): 0.03, self.cell(run, "Yearly degradation"): 0.01}
        self.assert_gaps(
            edit(run, tmp_path / "edited.xlsx", **edits),
            [
                *(each.with_inputs(debt_rate=0.03, degradation=0.01) for each in (coast, inland)),
                small.with_inputs(degradation=0.01),
            ],
        )

    def test_so_does_an_edit_to_a_year_or_to_the_debt_share(self, run, tmp_path):
        edits = by_year(run, "Market price", [0.09])
        edits[self.cell(run, "Debt share (including EIA benefit)")] = 0.5
        changes = {"market_price": [0.09, *RISING[1:]], "equity_share": 0.5}
        self.assert_gaps(
            edit(run, tmp_path / "edited.xlsx", **edits),
            [each.with_inputs(**changes) for each in read(run).cases],
        )

    def test_what_is_shared_stays_so_after_a_run_until_it_is_typed_over(self, run, tmp_path):
        typed = edit(run, tmp_path / "typed.xlsx", **{self.cell(run, "Investment costs", "E"): 900})
        write_workbook(analyse(read(typed)), tmp_path / "again.xlsx")
        _coast, inland, small = read(tmp_path / "again.xlsx").cases
        asked = {"investment", "debt_rate", "full_load_hours", "market_price", "equity_share"}
        assert inland.shared & asked == {"debt_rate", "market_price", "equity_share"}
        assert small.shared & asked == asked - {"debt_rate"}


def test_scenarios_survive_in_a_workbook_of_several_cases(tmp_path):
    base = replace(dutch(), scenarios=PRICES | {"As typed": {"fuel_cost": [0.01] * 20}})
    base = base.with_inputs(fuel_cost=0.001)
    cases = [
        replace(base, name="A"),
        replace(base.with_inputs(scenario="As typed"), name="B"),
        Case(dutch().inputs, name="C"),
    ]
    write_workbook(analyse(Study(cases)), tmp_path / "run.xlsx")
    again = read(tmp_path / "run.xlsx").cases
    assert [list(each.scenarios) for each in again] == [list(each.scenarios) for each in cases]
    for old, new in zip(evaluate_all(cases), evaluate_all(again), strict=True):
        assert new.results == near(old.results)


def test_a_shared_value_that_the_first_category_overrules_is_linked_among_the_others(tmp_path):
    shared = [["Parameter", "Unit", "Value"], *([k, None, v] for k, v in dutch().inputs.items())]
    categories = [["Category", "investment", "full_load_hours"], ["A", 900, 2000]]
    categories += [[name, None, hours] for name, hours in (("B", 2100), ("C", 2200), ("D", 2300))]
    path = save(tmp_path / "in.xlsx", shared, Categories=categories)
    for name in ("run.xlsx", "again.xlsx"):
        write_workbook(analyse(read(path)), tmp_path / name)
        path = tmp_path / name
    cell = TestSharedInputs.cell(path, "Investment costs", "E")
    cases = read(edit(path, tmp_path / "edited.xlsx", **{cell: 1500})).cases
    assert [each.inputs["investment"] for each in cases] == [900, 1500, 1500, 1500]
