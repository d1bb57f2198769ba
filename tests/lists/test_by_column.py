"""A list that is read by column gives what its rows give when each is read and run by itself."""

import csv
import re

import numpy as np
import pytest

from engine.messages import sentences
from engine_io.read import replay
from engine_io.read.draft import around_the_list
from engine_io.read.input_file import InputFile
from engine_io.read.lists import families, strips
from engine_io.read.lists.rows import listed_cases
from engine_io.read.study import opened
from engine_io.read.tables.headers import is_header
from support.cases import DUTCH_2008, near
from support.lists import messy_inputs, one_by_one, typed_list
from support.sheets import HEADER, command, save, save_text


@pytest.fixture(autouse=True)
def small_strips(monkeypatch):
    monkeypatch.setattr(strips, "_FIRST_ROWS", 70)
    monkeypatch.setattr(replay, "_CELLS_IN_MEMORY", 150)


# A list names each of these once, in its first row, where a single case prices them.
A_READING = re.compile(
    r"(?:\S+(?:, \S+)*(?: and \S+)?: )?"
    r"(?:The (?:tariff|market price) is taken|The price year \d+, which|"
    r"No market price is given).*? to the input file\. ?"
)


def row_by_row(path):
    """The results with the file's warnings, or else the problems."""
    contents = opened(path)
    built = list(listed_cases(around_the_list(contents), contents.log))
    cases = [each.case for each in built]
    cases[0] = cases[0].with_messages([*contents.log.warnings, *cases[0].messages])
    found = one_by_one(cases, [each.unreadable for each in built])
    problems = sentences(contents.log.errors)
    if isinstance(found, dict):
        problems += [f"Case “{cases[at].name}”: {each}" for at in found for each in found[at]]
    return found, problems


def assert_as_row_by_row(path, is_valid=True):
    results, problems = row_by_row(path)
    assert bool(problems) != is_valid, problems
    ran = command(path, "-o", out := path.with_name("out.csv"))
    if problems:
        assert ran.status == 2
        assert [each for each in problems if each not in ran.err] == []
        assert ran.err.count("Case “") == sum("Case “" in each for each in set(problems))
        return
    with out.open(encoding="utf-8-sig", newline="") as file:
        separator = file.read(5)[-1]
        file.seek(0)
        rows = list(csv.DictReader(file, delimiter=separator))
    for row, result in zip(rows, results, strict=True):
        assert (row.pop("name"), A_READING.sub("", row.pop("warnings")).strip()) == (
            result.name,
            " ".join(result.warnings),
        )
        for key, text in row.items():
            is_text = isinstance(result.results[key], str)
            row[key] = text if is_text else float(text.replace(",", ".")) if text else None
        assert dict.fromkeys(result.results) | row == near(result.results, rel=1e-8, abs=1e-6)


def is_single(inputs):
    return not any(isinstance(each, list | tuple) for each in inputs.values())


def saved(tmp_path, seed, inputs):
    if seed % 3 == 2:
        return save(tmp_path / "in.xlsx", typed_list(seed, inputs, None))
    decimal = ".,"[seed % 3]
    return save_text(tmp_path / "in.csv", typed_list(seed, inputs, decimal), ",;"[seed % 3])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_results_and_warnings(seed, tmp_path):
    inputs = list(filter(is_single, messy_inputs(seed, 150)))
    assert_as_row_by_row(saved(tmp_path, seed, inputs))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_errors(seed, tmp_path):
    inputs = list(filter(is_single, messy_inputs(seed * 3, 90, faults=True)))
    assert_as_row_by_row(saved(tmp_path, seed, inputs), is_valid=False)


SIZES = [1000, 15_000, 2500.5, 40_000, None]
RATES = ["5%", "15%", "9.5%", None]
# Columns whose values the reader sets against others, converts by others, or gives to other keys.
ENTANGLED = {
    "totals": {"Unit size (kW)": SIZES, "Investment costs (k€)": [19_000, 2500, None]},
    "a shared total": {"Unit size (MW)": [1, 15, 2.5, 40], "Cost: lease (€/yr)": [0, 1e4, 3e4]},
    "own lines": {"Cost: lease (€/kW)": [1, 2.5, 9e3], "Income: tours (€/MWh)": [1, 2, None]},
    "gross and net": {"gross_hours": [2300, 2400], "net_hours": [2200, 2300], "derate": [50, 100]},
    "net tax": {"net_tax": ["25%", "30%"], "national_tax": ["25%", "20%", "30%"]},
    "parts": {"investment": [1300, 1400], "turbine": [1200, 1300], "foundations": [100, 200]},
    "discount rate": {"Discount rate": RATES, "equity_return": RATES},
    "gas": {
        "product": ["gas"],
        "Market price (€/m³)": [0.3, 0.4],
        "product_heating_value": [9, 10],
    },
    "price years": {
        "first_year": [2027, 2029],
        "inflation": ["2%", "3%"],
        "price_year": [2020, 2026, None],
        "Market price (€2026/MWh)": [0, 60, 70],
    },
    "words": {"Strike price (€/MWh)": [0, 80, 90, "none", "-", "solve"], "Scenario": ["Low", None]},
    "bare shares": {"debt_share": [70, 80], "equity_share": [None], "debt_rate": [0, 4, 5, 0.5]},
}


def entangled(columns, count=90):
    rng = np.random.default_rng(1)
    rows = [[each[rng.integers(len(each))] for each in columns.values()] for _ in range(count)]
    named = ([f"Site {at}", 20 + at % 3, *row] for at, row in enumerate(rows))
    return [["Case", "economic_life", *columns], *named]


def shared_inputs():
    shares = ("debt_rate", "equity_return", "equity_share", "national_tax", "tax_subsidy")
    rows = [[k, None, f"{v * 100:g}%" if k in shares else v] for k, v in DUTCH_2008.items()]
    return [HEADER, *rows, ["Decommissioning", "€", 300_000], ["Scheme", None, "premium"]]


@pytest.mark.slow
@pytest.mark.parametrize("name", ENTANGLED)
def test_columns_that_bear_on_each_other(name, tmp_path):
    years = [["Parameter", "Case", *range(1, 23)], ["other_income", "site 7", *[9] * 22]]
    path = save(tmp_path / "in.xlsx", shared_inputs(), List=entangled(ENTANGLED[name]), Years=years)
    assert_as_row_by_row(path)


def test_rows_that_differ_in_numbers_alone_are_read_once(tmp_path):
    columns = {"Unit size (MW)": [1.5, 2, 40], "CAPEX (€)": ["€ 2,500,000.50", 3e6, 4e6]}
    columns |= {"Cost: lease (€/kW)": [1, 2.5], "debt_rate": ["4%", "4.125%", "5 %"]}
    contents = opened(save(tmp_path / "in.xlsx", shared_inputs(), List=entangled(columns, 300)))
    *_earlier, last = families.families_by_strip(around_the_list(contents))
    assert len(last.cases.cases) <= 2 < len(last.rows)


def test_a_second_pass_has_the_rows_of_the_first(tmp_path):
    path = save(tmp_path / "in.xlsx", shared_inputs(), List=entangled(ENTANGLED["totals"]))
    file = opened(path).file
    again = list(file.rows(lambda sheet: sheet == "List"))
    assert again == list(InputFile(path, is_header).rows(lambda sheet: sheet == "List"))
    assert again[-1][0].address == "List!A91"


def test_json_has_each_rows_own_cells(tmp_path):
    path = save(tmp_path / "in.xlsx", shared_inputs(), List=entangled(ENTANGLED["own lines"]))
    document = command(path, "--json", "-o", tmp_path / "out.csv").json
    results, _problems = row_by_row(path)
    for entry, result in zip(document["cases"], results, strict=True):
        assert (entry["name"], entry["warnings"]) == (result.name, result.warnings)
        assert entry["inputs"] == near(result.inputs)
    assert any("List!C" in cell for each in document["attention"] for cell in each["cells"])
