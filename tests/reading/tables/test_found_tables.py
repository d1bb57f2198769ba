"""Tables without a header of ours give what the same inputs give under one."""

from itertools import zip_longest

import pytest

from engine.messages import UNREAD_BLOCK
from engine_io import read
from support.points import inputs_in
from support.sheets import problems_in, save, save_text

PLANT = [
    ["Installed capacity", 24, "MW"],
    ["Full load hours", 2900, "h"],
    ["Operating life", 20, "years"],
    ["Capex", 1450, "€/kW"],
    ["Fixed O&M", 42, "€/kW/yr"],
]
FINANCE = [
    ["Gearing", 70, "%"],
    ["Interest rate", 5, "%"],
    ["Cost of equity", 10, "%"],
    ["Tax rate", 25, "%"],
    ["Debt tenor", 15, "years"],
]
PRICE = ["Market price", 55, "€/MWh"]
ROWS = [*PLANT, *FINANCE]
HEADER = ["Parameter", "Value", "Unit"]
HEADED = [HEADER, *ROWS]
YEARS = range(2027, 2047)


def beside(left, right, gap=0):
    return [[*one, *[None] * gap, *other] for one, other in zip(left, right, strict=True)]


def kinds_in(path):
    return [message.kind for message in read(path).cases[0].messages if message.is_point]


LAYOUTS = {
    "no header": ROWS,
    "units first": [[label, unit, value] for label, value, unit in ROWS],
    "units in labels": [["Wind farm"], [], *([f"{a} [{unit}]", b] for a, b, unit in ROWS)],
    "units in values": [[label, f"{value} {unit}"] for label, value, unit in ROWS],
    "strange header": [["What", "Our view", "In", "Why"], *([*row, "Offer"] for row in ROWS)],
    "units left of the labels": [[unit, label, value] for label, value, unit in ROWS],
    "a second column without a name": [[a, b, b + 1, unit] for a, b, unit in ROWS],
    "numbered": [[at, *row] for at, row in enumerate(ROWS, 1)],
    "spacers": [[label, None, None, value, None, unit] for label, value, unit in ROWS],
    "note first": [[label, "As offered", value, unit] for label, value, unit in ROWS],
    "sections in the margin": [
        [None, None, "Constant", "Unit"],
        ["PLANT"],
        *([None, *row] for row in PLANT),
        [],
        ["FINANCE"],
        *([None, *row] for row in FINANCE),
    ],
    "a header for each section": [
        ["Plant", "Value", "Unit"],
        *PLANT,
        ["Finance", "Unit", "Value"],
        *([label, unit, value] for label, value, unit in FINANCE),
    ],
    "indented": [*([a, None, b, c] for a, b, c in PLANT), *([None, *row] for row in FINANCE)],
    "side by side": beside(PLANT, FINANCE, gap=1),
    "adjacent": beside(PLANT, FINANCE),
    "beside a headed one": beside([HEADER, *PLANT], [["Finance"], *FINANCE], gap=1),
    "adjacent to a headed one": beside([HEADER, *PLANT], [["Finance", "Value", "Unit"], *FINANCE]),
    "left of a headed one": beside([["Plant", None, None], *PLANT], [HEADER, *FINANCE], gap=1),
    "last year below": [*ROWS, [], ["Last year"], ["Capex", 1300, "€/kW"], PRICE],
    "strangers beside": beside(ROWS, [[f"Mast {letter}", 7.5] for letter in "ABCDEFGHIJ"]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_column_of_labels_is_a_table(layout, tmp_path):
    expected = inputs_in(save(tmp_path / "headed.xlsx", HEADED))
    assert expected["unit_size"] == 24_000
    assert inputs_in(save(tmp_path / "own.xlsx", LAYOUTS[layout])) == expected


def test_a_text_file_needs_no_header(tmp_path):
    assert inputs_in(save_text(tmp_path / "a.csv", ROWS))["investment"] == 1450


def test_named_columns_are_cases(tmp_path):
    rows = [[None, None, "North", "South"], *([a, unit, b, b + 1] for a, b, unit in ROWS)]
    cases = read(save(tmp_path / "a.xlsx", rows)).cases
    assert {case.name: case.inputs["investment"] for case in cases} == {
        "North": 1450,
        "South": 1451,
    }


def test_a_name_above_the_header_is_read(tmp_path):
    rows = [["Project name", "Zephyr"], [], ["What", "Our view"], *ROWS]
    assert read(save(tmp_path / "a.xlsx", rows)).title == "Zephyr"


def test_a_bad_value_in_a_found_table_is_named(tmp_path):
    rows = beside(PLANT, [*FINANCE[:4], ["Debt tenor", "long", "years"]], gap=1)
    assert "F5" in problems_in(save(tmp_path / "a.xlsx", rows))


SIDE_TABLES = {
    "other values": [["Capex", 1300, "€/kW"], PRICE],
    "the same values": [["Capex", 1450, "€/kW"], PRICE],
    "another way to say it": [["Capacity factor", 40, "%"], PRICE],
    "last year": [["Last year"], ["Variable O&M", 3, "€/MWh"], PRICE],
    "competitors": [
        [None, "Us", "Them"],
        ["Variable O&M (€/MWh)", 3, 4],
        ["Inflation", 0.02, 0.03],
    ],
    "faulty": [["Variable O&M", 3, "years"], PRICE],
}


@pytest.mark.parametrize("side", SIDE_TABLES)
@pytest.mark.parametrize("on_its_own_sheet", [True, False])
def test_a_side_table_stays_unread(side, on_its_own_sheet, tmp_path):
    rows = SIDE_TABLES[side]
    if on_its_own_sheet:
        path = save(tmp_path / "a.xlsx", HEADED, Other=rows)
    else:
        path = save(tmp_path / "a.xlsx", beside(HEADED, [[], *rows, *[[]] * 10][:11], gap=2))
    assert inputs_in(path) == inputs_in(save(tmp_path / "b.xlsx", HEADED))
    assert UNREAD_BLOCK in kinds_in(path)


def test_a_table_that_adds_to_a_running_file_is_pointed_out(tmp_path):
    path = save(tmp_path / "a.xlsx", HEADED, Other=[["Variable O&M", 3, "€/MWh"], PRICE])
    assert inputs_in(path)["market_price"] == pytest.approx(0.055)
    assert "found_table" in kinds_in(path)


def down(title, *heads):
    rows = ([year, *(40 + 10 * at for at in range(len(heads) - 1))] for year in YEARS)
    return [[title], ["Source: autumn forecast"], [], list(heads), *rows]


CURVES = {
    "English": down("Onshore wind capture price, €/MWh", "Year", "Central", "Low", "High"),
    "Dutch": down("Verwachte stroomprijzen zon (€/MWh)", "Jaar", "Midden", "Laag", "Hoog"),
    "German": down("Marktwert Wind an Land in EUR/MWh", None, "Basis", "Niedrig", "Hoch"),
    "French": down("Prix capté éolien terrestre", "Année", "€/MWh"),
    "one column": down("Outlook", "Year", "Wind-weighted price (€/MWh)"),
    "across": [
        ["Our view of baseload prices"],
        ["Source: autumn forecast"],
        [None, None, *YEARS],
        ["Central", "€/MWh", *[40] * 20],
        ["High", "€/MWh", *[60] * 20],
    ],
}


@pytest.mark.parametrize("curve", CURVES)
@pytest.mark.parametrize("place", ["own sheet", "below", "below no header", "beside"])
def test_years_under_a_price_are_a_curve(curve, place, tmp_path):
    rows = CURVES[curve]
    if place == "own sheet":
        path = save(tmp_path / "a.xlsx", HEADED, Sheet2=rows)
    elif place == "beside":
        pairs = zip_longest(HEADED, rows, fillvalue=[None] * 3)
        path = save(tmp_path / "a.xlsx", [[*left, None, *right] for left, right in pairs])
    else:
        path = save(tmp_path / "a.xlsx", [*(HEADED if place == "below" else ROWS), [], *rows])
    (case,) = read(path).cases
    prices = case.inputs.get("market_price") or next(iter(case.scenarios.values()))["market_price"]
    assert list(prices) == pytest.approx([0.04] * 20)


@pytest.mark.parametrize(
    ("title", "more"),
    [
        ("TTF gas price outlook, €/MWh", []),
        ("Harbour dues, €/MWh, 2024 prices", []),
        ("Onshore wind capture price", []),
        ("Onshore wind capture price, €/MWh", [PRICE]),
    ],
)
def test_a_curve_that_is_unclear_or_would_displace_stays_unread(title, more, tmp_path):
    curve = down(title, "Year", "Low", "High")
    path = save(tmp_path / "a.xlsx", [*HEADED, *more], Sheet2=curve)
    assert inputs_in(path) == inputs_in(save(tmp_path / "b.xlsx", [*HEADED, *more]))
    assert UNREAD_BLOCK in kinds_in(path)
