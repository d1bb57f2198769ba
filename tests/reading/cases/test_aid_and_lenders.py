"""The inputs on State aid, lenders, tax classes and CO2, as consultants type them."""

import csv

import pytest

from engine import evaluate, evaluate_all
from engine.cases.case import OwnLine
from engine.cases.methods import INPUTS
from engine.model.units import SHARE
from engine_io import read
from support.cases import AID_AND_LENDERS, near, run
from support.sheets import (
    HEADER,
    Formatted,
    command,
    problems_in,
    result_of,
    save,
    save_text,
    table,
)

EQUITY = "Required return on equity"
UNFINANCED = dict.fromkeys(
    (EQUITY, "Return on debt", "Equity share (excluding EIA benefit)", "Loan duration")
)
GRANT, HOURS = "Upfront cash investment subsidy", "Operational time / full load hours"
CAPTURE = {
    "Product": (None, "CO2"),
    "Full load hours": ("h/yr", 8000),
    "Economic life": ("yr", 15),
    "Variable O&M": ("€/t", 30),
    "Fuel costs": ("€/tCO2", 20),
    "CO2 price": ("€/t", 80),
    "WACC": ("%", "8 %"),
    "Tax rate": ("%", "0 %"),
}


@pytest.fixture
def cases_of(tmp_path):
    return lambda rows, **sheets: read(save(tmp_path / "in.xlsx", rows, **sheets)).cases


@pytest.fixture
def case_of(cases_of):
    return lambda changes: cases_of(table(changes))[0]


def rows_of(values):
    return [HEADER, *([label, *row] for label, row in values.items())]


def typed(declared, value):
    return f"{value * 100!r} %" if declared.unit is SHARE else value


@pytest.mark.parametrize("name", AID_AND_LENDERS)
def test_each_reference_case_typed_under_its_labels_gives_its_results(name, tmp_path):
    single, yearly = [HEADER], [["Parameter", "Unit", *range(-2, 26)]]
    for key, value in AID_AND_LENDERS[name]["inputs"].items():
        if key == "depreciation_classes":
            single += [[f"Depreciation: {rule}", "%", f"{value[rule]:.2%}"] for rule in value]
            continue
        declared = INPUTS[key]
        start = [declared.label, declared.unit.text("€")]
        if isinstance(value, list):
            before = [None] * (3 - len(value) if declared.before_operation else 3)
            yearly.append([*start, *before, *(typed(declared, number) for number in value)])
        else:
            single.append([*start, typed(declared, value)])
    result = result_of(save(tmp_path / "in.xlsx", single, Years=yearly))
    expected = AID_AND_LENDERS[name]["results"]
    assert {key: result.results[key] for key in expected} == near(expected, rel=1e-6, abs=1e-3)


@pytest.mark.parametrize("label", ["WACC", "Hurdle rate", "CMPC", "Target IRR of the project"])
def test_without_financing_such_a_rate_is_the_projects(case_of, label):
    case = case_of(UNFINANCED | {label: ("%", "7 %")})
    assert (case.inputs["project_return"], "equity_return" in case.inputs) == (0.07, False)


def test_a_hurdle_rate_of_a_financed_case_stays_that_of_its_owners(case_of):
    case = case_of({EQUITY: None, "Hurdle rate": ("%", "15 %")})
    assert (case.inputs["equity_return"], "project_return" in case.inputs) == (0.15, False)


@pytest.mark.parametrize("label", ["WACC", "Hurdle rate"])
def test_beside_a_return_on_equity_it_changes_no_number_and_is_named_once(case_of, label):
    result = evaluate(case_of({label: ("%", "7 %")}))
    assert result.results["financial_gap"] == near(run().results["financial_gap"])
    assert [reading.kind for reading in result.case.readings].count("equity_is_valued") == 1
    assert len([said for said in result.warnings if "C18" in said]) == 1


def test_a_wacc_under_results_is_a_published_figure(cases_of):
    (case,) = cases_of([*table(), ["Results"], ["WACC", "%", "6 %"]])
    assert (case.published["wacc"].value, "project_return" in case.inputs) == (0.06, False)


@pytest.mark.parametrize(
    ("row", "inputs"),
    [
        ({GRANT: ("%", "solve")}, {"grant_is": "solved"}),
        ({"Zuschuss": ("%", "berechnen")}, {"grant_is": "solved"}),
        ({"Feed-in tariff": ("€/MWh", "cost price")}, {"tariff_is": "cost price"}),
        ({"Feed-in tariff": ("€/MWh", "kostprijs")}, {"tariff_is": "cost price"}),
        # The plant costs 15,000 kW × 1,325 €/kW = 19.875 million.
        ({"Grant": ("M€", 3.975)}, {"cash_subsidy": 0.2}),
        ({GRANT: ("€/kW", 530)}, {"cash_subsidy": 0.4}),
        ({GRANT: ("%", "1987.5 k€")}, {"cash_subsidy": 0.1}),
        ({"P90 yield": ("h/yr", 1980)}, {"sizing_output": 0.9}),
        ({"P90": ("GWh", 29.7)}, {"sizing_output": 0.9}),
        ({"P90 yield": ("%", "88 %")}, {"sizing_output": 0.88}),
        ({"P90 net energy output": ("MWh", 26_400)}, {"sizing_output": 0.8}),
        (
            {HOURS: None, "P50 yield": ("MWh", 40_000), "P90 yield": ("MWh", 34_000)},
            {"sizing_output": 0.85},
        ),
        (
            {HOURS: None, "P50 yield": ("%", "40 %"), "P90 yield": ("%", "36 %")},
            {"sizing_output": 0.9},
        ),
        ({EQUITY: ("% real", "8 %")}, {"equity_return": 0.08, "return_is": "real"}),
        (UNFINANCED | {"WACC (real)": ("%", "5 %")}, {"project_return": 0.05, "return_is": "real"}),
        ({"Terminal value": ("M€", 1.5)}, {"terminal_value": 100}),
        ({"Terminal value": ("%", "10 %")}, {"residual_value": 0.1}),
    ],
)
def test_words_amounts_and_a_p90_become_the_models_inputs(case_of, row, inputs):
    case = case_of(row)
    assert {key: case.inputs.get(key) for key in inputs} == near(inputs)


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ({"P90 yield": ("h/yr", 2300)}, "expected at most the 2,200"),
        ({GRANT: ("M€", 30)}, "expected a share from 0 % to 100 %"),
        ({GRANT: ("€", Formatted(50_000, "0%"))}, "expected one unit"),
        ({EQUITY: ("% real", "8 %"), "Required returns are": (None, "nominal")}, "both real and"),
        ({"Depreciation: buildings": ("%", "10 %")}, "a name that ends in a rule"),
        ({"Indexation: lease": ("%", "3 %")}, "the name of a cost or income of your own"),
    ],
)
def test_what_cannot_be_meant_is_refused_with_its_cell(tmp_path, row, said):
    rows = table(row | {"Feed-in tariff": ("€/kWh", "solve")})
    problems = problems_in(save(tmp_path / "in.xlsx", rows))
    assert said in problems and "C18" in problems


def test_an_amount_that_is_only_called_a_subsidy_is_a_point(case_of):
    assert "a grant that is paid once" in case_of({"Subsidy": ("€/kW", 30)}).remarks[0]
    assert not case_of({"Grant": ("€/kW", 30)}).remarks


def test_columns_headed_p50_and_p90_stay_cases(cases_of):
    rows = table({HOURS: ("h/yr", 2200, 1900)})
    rows[0][2:] = ["P50", "P90"]
    assert [(case.name, case.inputs["full_load_hours"]) for case in cases_of(rows)] == [
        ("P50", 2200),
        ("P90", 1900),
    ]


@pytest.mark.parametrize(
    ("of_class", "rule", "cost", "index"),
    [
        ("Depreciation", "buildings, 25 years", "Cost: lease", "Indexation: lease"),
        ("Afschrijving", "grond, geen", "Kosten: tarief", "Indexatie: tarief"),
        ("Abschreibung", "20 Jahre", "Kosten: Pacht", "Indexierung: Pacht"),
        ("Amortissement ", "20 ans", "Coût : loyer", "Indexation : loyer"),
    ],
)
def test_classes_and_own_indexation_in_four_languages(case_of, of_class, rule, cost, index):
    rows = {f"{of_class}: {rule}": ("%", "15 %"), cost: ("€/kW", 4), index: ("%", "3 %")}
    name = cost.partition(": ")[2]
    assert list(case_of(rows).own_lines) == [
        OwnLine(rule, 0.15, "depreciation"),
        OwnLine(name, 4, "kW"),
        OwnLine(name, 0.03, "indexation"),
    ]


def test_a_case_without_a_line_does_not_inherit_its_indexation(cases_of):
    rows = table({"Cost: lease": ("€/kW", 4, "-"), "Indexation: lease": ("%", "3 %")})
    rows[0][2:] = ["Leased", "Owned"]
    assert [len(case.own_lines) for case in cases_of(rows)] == [2, 0]


def test_support_received_goes_by_calendar_year_and_ends_early(cases_of):
    years = [["Year", "Ontvangen subsidie (k€)"], [2021, 900], [2022, 0], [2023, 400], [2024]]
    (case,) = cases_of(table({"First year of operation": (None, 2021)}), Paid=years)
    assert case.inputs["support_received"] == (900_000, 0, 400_000)


def test_a_counterfactual_inherits_neither_link_nor_solve_and_may_be_bare(cases_of):
    rows = table(
        {
            "Feed-in tariff": None,
            HOURS: ("h/yr", 2200, 0),
            "Investment costs": ("€/kW", 2000, "-", 2100),
            GRANT: ("%", "solve"),
            "Counterfactual": (None, "Do nothing"),
        }
    )
    rows[0][2:] = ["Project", "Do nothing", "Dearer"]
    project, other, dearer = evaluate_all(cases_of(rows))
    assert other.case.inputs.keys().isdisjoint(("counterfactual", "grant_is", "investment"))
    for result in (project, dearer):
        assert result.results["equity_npv"] == near(other.results["equity_npv"], rel=1e-7)


def test_aid_that_a_counterfactual_inherits_is_a_point(cases_of):
    rows = table({"Counterfactual": (None, "Other"), "Investment costs": ("€/kW", 1325, 900)})
    rows[0][2:] = ["Project", "Other"]
    assert "yet it takes “Feed-in tariff”" in cases_of(rows)[1].remarks[0]


@pytest.mark.parametrize(
    "rows",
    [
        {"Capacity": ("t/h", 50), "Investment": ("M€/(t/h)", 4)},
        {"Capacity": ("kt/yr", 400), "Investment": ("€/(t/yr)", 500)},
        {"Capture capacity": ("Mtpa", 0.4), "Investment": ("€/tpa", 500)},
        {"Yearly production": ("tCO2/yr", 400_000), "Investment": ("M€", 200)},
    ],
)
def test_carbon_capture_in_tonnes(cases_of, rows):
    (case,) = cases_of(rows_of(CAPTURE | rows))
    assert (case.inputs["unit_size"], case.inputs["investment"]) == near((50_000, 4000))
    # 200 million over 15 years at 8 % is 23.3659 million a year, for 400,000 tonnes.
    results = evaluate(case).results
    assert (results["lcoe"], results["financial_gap"]) == near((108.41477, 28.41477), rel=1e-6)


def test_a_tonne_is_refused_for_electricity(tmp_path):
    path = save(tmp_path / "in.xlsx", table({"Unit size": ("t/h", 50)}))
    assert "a tonne for CO2" in problems_in(path)


def listed(tmp_path, heads, *rows):
    shared = {
        "Unit size (MW)": 10,
        "Economic life": 20,
        "Market price (€/MWh)": 50,
        "WACC": "8 %",
        "Tax rate": "25 %",
    }
    lines = [["Case", *heads, *shared], *([*row, *shared.values()] for row in rows)]
    path = save_text(tmp_path / "list.csv", lines, delimiter=",", decimal=".")
    ran = command(path, "-o", tmp_path / "out.csv", "--json")
    assert ran.status == 0, ran.err
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        by_column = list(csv.DictReader(file))
    alone = [result.results for result in evaluate_all(read(path).cases)]
    for row, printed, results in zip(by_column, ran.json["cases"], alone, strict=True):
        keys = row.keys() & results.keys()
        expected = {key: results[key] for key in keys}
        assert {key: float(row[key]) if row[key] else None for key in keys} == near(expected)
        assert {key: printed["results"][key] for key in keys} == near(expected)
    return by_column


def test_a_list_links_its_counterfactuals(tmp_path):
    heads = ["Full load hours", "Investment (€/kW)", "Counterfactual", GRANT]
    rows = [[f"Site {hours}", hours, 1800, "Old", "solve"] for hours in (2000, 2100, 2200)]
    *sites, old = listed(tmp_path, heads, *rows, ["Old", 300, 0, None, None])
    assert [float(site["project_npv"]) for site in sites] == near([float(old["project_npv"])] * 3)


def test_each_row_of_a_list_converts_by_its_own_values(tmp_path):
    heads = ["Full load hours", "Investment (€/kW)", "Grant (M€)", "Depreciation: none"]
    rows = [[f"Site {at}", 2000 + at, 1000 * at, at + 1, f"{at} %"] for at in (1, 2, 3)]
    results = listed(tmp_path, heads, *rows)
    assert [float(row["support_cost"]) for row in results] == near([2e6, 3e6, 4e6])
    assert not results[0].keys() & {"llcr", "sizing_dscr", "break_even_grant", "support_so_far"}
