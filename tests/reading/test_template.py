"""The blank template, filled in as its hints say, and the samples that are made from it."""

import pytest

from engine import InputError, evaluate, evaluate_all
from engine.cases.case import OwnLine
from engine.cashflow.inputs import ecn
from engine.cashflow.method import CASH_FLOW
from engine_io import read
from support.cases import AID_AND_LENDERS, DUTCH_2008, ROOT, SAMPLES, dutch, near
from support.points import points_in
from support.sheets import ROWS, assert_is_dutch_2008, save
from support.template import Form

TARIFF = "Feed-in tariff"


@pytest.fixture
def form(tmp_path):
    form = Form(tmp_path / "plan.xlsx")
    form.values("Inputs", {label: value for label, (_unit, value) in ROWS.items()})
    return form


def only_case(form):
    (case,) = read(form.save()).cases
    assert not case.remarks
    return case


def test_blank_optional_sheets_change_nothing_and_raise_nothing(form):
    case = only_case(form)
    assert (case.name, case.inputs.keys()) == ("plan", DUTCH_2008.keys())
    assert_is_dutch_2008(form.path)


def test_every_input_has_a_row_and_the_first_sheet_has_only_ecns(form):
    labels = {sheet.title: [cell.value for cell in sheet["A"]] for sheet in form.book}
    declared = [each for group in CASH_FLOW.groups.values() for each in group]
    inputs = [each.row_label for each in declared if not each.key.startswith("macrs")]
    assert [each for each in labels["Inputs"] if each in inputs] == [
        each.row_label for group in ecn.GROUPS.values() for each in group
    ]
    assert len(labels["Inputs"]) == 38
    assert set(inputs) <= {each for column in labels.values() for each in column}
    del labels["Yearly values"], labels["Uncertainty"]
    single = [each for column in labels.values() for each in column if each in inputs]
    assert len(single) == len(set(single))


def test_construction_own_lines_scenarios_and_solve(form):
    form.values("Inputs", {TARIFF: "solve", "Other revenues": None})
    form.enter("Construction", "Construction spending", {-2: 0.2, -1: 0.3, 0: 0.5})
    form.enter("Plant", "Cost: …", {"Parameter": "Cost: lease", "Unit": "€/MWh", "Value": 2})
    by_year = {year: year for year in range(1, 21)}
    form.enter("Yearly values", "Income: …", {"Parameter": "Income: hay", "Unit": "€/yr"} | by_year)
    for name, price in (("Low", 0.04), ("High", 0.09)):
        form.enter("Yearly values", f"Market price: {name}", dict.fromkeys(by_year, price))
    form.values("Options", {"Scenario": "High"})
    case = only_case(form)
    assert case.inputs["construction_schedule"] == (0.2, 0.3, 0.5)
    assert (case.inputs["tariff_is"], case.inputs["scenario"]) == ("solved", "High")
    assert list(case.own_lines) == [
        OwnLine("lease", 0.002, "kWh"),
        OwnLine("hay", tuple(by_year), "year", income=True),
    ]
    assert case.scenarios == {
        "Low": {"market_price": (0.04,) * 20},
        "High": {"market_price": (0.09,) * 20},
    }


def offered(form, sheet, cell):
    rules = form.book[sheet].data_validations.dataValidation
    return [each for each in rules if cell.coordinate in each.sqref]


@pytest.mark.slow
def test_every_offered_unit_is_read_and_none_is_guessed(form):
    row = form.row("Plant", "Cost: …")
    row["Value"].value = 0.02
    with pytest.raises(InputError, match="found no unit"):
        read(form.save())
    (rule,) = offered(form, "Plant", row["Unit"])
    bases = []
    for row["Unit"].value in rule.formula1.strip('"').split(","):
        row["Value"].value = "2 %" if "%" in row["Unit"].value else 2
        bases += [line.basis for line in read(form.save()).cases[0].own_lines]
    assert bases == ["kW", "kWh", "kWh", "year", "investment", "revenue"]


def test_the_cells_for_words_accept_words(form):
    (rule,) = offered(form, "Inputs", form.row("Inputs", TARIFF)["Value"])
    assert rule.formula1 == 'OR(D22="solve",D22="cost price",AND(ISNUMBER(D22),D22>=0))'
    assert offered(form, "Options", form.row("Options", "Scenario")["Value"]) == []


def in_rows(form):
    form.enter("Categories", None, {"Category": "Coast", ecn.full_load_hours.label: 2900})
    form.enter("Categories", None, {"Category": "Inland", "Investment costs": 1250})


def in_columns(form):
    form.book["Inputs"].insert_cols(5, 2)
    for column, head in zip("DEF", ("Shared", "Coast", "Inland"), strict=True):
        form.book["Inputs"][f"{column}4"] = head
    form.enter("Inputs", ecn.full_load_hours.label, {"Coast": 2900})
    form.enter("Inputs", "Investment costs", {"Inland": 1250})


@pytest.mark.parametrize("enter", [in_rows, in_columns])
def test_an_advice_shares_what_is_left_blank(enter, form):
    form.values("Inputs", {TARIFF: "solve"})
    form.values("Lenders", {"Loan fee": 0.02})
    enter(form)
    assert points_in(form.save()) == []
    found = {each.name: each.results for each in evaluate_all(read(form.path).cases)}
    for name, own in (("Coast", {"full_load_hours": 2900}), ("Inland", {"investment": 1250})):
        alone = dutch(feed_in_tariff=None, tariff_is="solved", loan_fee=0.02, **own)
        assert found[name] == near(evaluate(alone).results, abs=1e-5)


def test_a_list_without_cases_is_refused_where_it_stands_alone(tmp_path):
    heads = [["Category", "Unit size", "Investment costs"], ["Unit", "kW", "€/kW"]]
    with pytest.raises(InputError, match="found no case under this header"):
        read(save(tmp_path / "a.xlsx", heads))


@pytest.mark.slow
@pytest.mark.parametrize("path", SAMPLES, ids=lambda each: each.stem)
def test_all_of_a_sample_is_used_and_has_a_source(path):
    assert points_in(path) == []
    for case in read(path).cases:
        assert set(case.inputs) - set(case.sources) <= {"method"}


def sample(name):
    return evaluate(read(ROOT / "samples" / f"{name}.xlsx").cases[0])


def test_the_atb_sample_has_the_published_cost():
    assert sample("atb-wind").results["wacc_lcoe"] == pytest.approx(23.892319, abs=5e-7)


def test_the_sde_sample_takes_off_the_price_with_its_wind_factor():
    paid = 15_000 * 1760 * (0.120 - 1.25 * 0.05)
    assert sample("sde-2010").years["support"][1] == pytest.approx(paid)


def test_it_opens_on_a_page_whose_jobs_name_sheets_that_it_has(form):
    start = form.book.worksheets[0]
    jobs = [row[1].value.split(", ") for row in start.iter_rows(min_row=5, max_row=9)]
    assert {sheet for sheets in jobs for sheet in sheets} <= set(form.book.sheetnames[1:])
    assert form.book.sheetnames[-1] == "Old schemes"


def test_a_solved_grant_a_class_an_own_index_and_support_received(form):
    form.values("Inputs", {"Upfront cash investment subsidy": "solve"})
    form.values("Lenders", {"Output that the lender counts": 0.9})
    form.values("State aid", {"NPV of the counterfactual": 5000})
    form.enter("Finance", "Depreciation: …", {"Parameter": "Depreciation: none", "Value": 0.05})
    form.enter("Plant", "Cost: …", {"Parameter": "Cost: lease", "Unit": "€/kW", "Value": 2})
    form.enter("Plant", "Indexation: …", {"Parameter": "Indexation: lease", "Value": 0.03})
    form.enter("Yearly values", "Support received", {1: 900_000, 2: 800_000})
    case = only_case(form)
    assert {key: case.inputs[key] for key in case.inputs.keys() - DUTCH_2008.keys()} == {
        "grant_is": "solved",
        "sizing_output": 0.9,
        "counterfactual_npv": 5000,
        "support_received": (900_000, 800_000),
    }
    assert list(case.own_lines) == [
        OwnLine("lease", 2, "kW"),
        OwnLine("lease", 0.03, "indexation"),
        OwnLine("none", 0.05, "depreciation"),
    ]


@pytest.mark.parametrize(
    ("name", "reference"),
    [
        ("wind-five-years-on", "five years on, overcompensated"),
        ("solar-two-loans", "two loans, one in dollars; land; losses that expire (KES)"),
        ("sam-wind", "SAM's default wind farm ($)"),
    ],
)
def test_a_sample_gives_the_results_of_its_reference_case(name, reference):
    expected, results = AID_AND_LENDERS[reference]["results"], sample(name).results
    assert {key: results[key] for key in expected} == near(expected, rel=1e-6, abs=1e-3)


def test_the_taiwan_sample_has_the_published_tariff():
    tariff = sample("taiwan-offshore-2023").results["break_even_tariff"]
    assert tariff == pytest.approx(4508.5, abs=0.05)
