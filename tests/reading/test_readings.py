"""Each guess about a file is said, with what the other reading would give.

The gaps, in €/MWh, are those of the same files with the other reading typed in under our labels.
"""

import pytest

from engine import evaluate
from engine_io import read
from support.sheets import Formatted, command, problems_in, save


def percent(share):
    return Formatted(share, "0.0%")


FARM = {
    "Installed capacity": (24, "MW"),
    "Full load hours": (2900, "h"),
    "Operating life": (20, "yr"),
    "Capex": (1450, "€/kW"),
    "Fixed O&M": (42, "€/kW/yr"),
    "Market price": (55, "€/MWh"),
    "Gearing": (percent(0.7), None),
    "Interest rate": (percent(0.05), None),
    "Cost of equity": (percent(0.1), None),
    "Tax rate": (percent(0.25), None),
    "Debt tenor": (15, "yr"),
}
GAP = 11.1469
INFLATION = {"Inflation": (percent(0.02), None)}


@pytest.fixture
def file(tmp_path):
    def saved(changes, base=FARM, **sheets):
        rows = [[label, *cells] for label, cells in (base | changes).items() if cells]
        return save(tmp_path / "in.xlsx", [["Parameter", "Value", "Unit"], *rows], **sheets)

    return saved


def run(path):
    return evaluate(read(path).cases[0])


def gap(figures, key="financial_gap"):
    return pytest.approx(figures[key], abs=1e-4)


def readings(result):
    return {priced.reading.kind: priced for priced in result.readings}


def test_a_plain_sheet_has_no_reading(file):
    result = run(file({}))
    assert (gap(result.results), result.readings) == (GAP, [])


@pytest.mark.parametrize(
    ("rows", "kind", "other"),
    [
        ({"Community fund": (4, "€/MWh")}, "unknown_yearly_amount", GAP + 4),
        ({"Community fund": (278.4, "k€/yr")}, "unknown_yearly_amount", GAP + 4),
        ({"Capex": (1400, "€/kW"), "Harbour dues": (50, "€/kW")}, "unknown_amount", GAP),
        ({"Capex": (1400, "€/kW"), "Harbour dues": (1.2, "M€")}, "unknown_amount", GAP),
        (
            {"Capex": (1400, "€/kW"), "Investment: quay": (50, "€/kW")},
            "own_investment_overruled",
            GAP,
        ),
        ({"Insurance": (4, "€/MWh")}, "running_cost_adds_up", GAP),
        (
            {"CO2 price": (80, "€/t"), "Emission factor": (0.4, "kg/kWh")},
            "carbon_price_as_income",
            GAP,
        ),
        ({"DSCR": (1.6, "x")}, "cover_sculpts_the_loan", GAP),
        ({"Inflation": (percent(0.025), None)}, "price_follows_inflation", 13.8214),
    ],
)
def test_the_other_reading_is_priced(file, rows, kind, other):
    priced = readings(run(file(rows)))[kind]
    assert gap(priced.figures) == other
    assert priced.message.is_point


@pytest.mark.parametrize(
    ("rows", "kind", "settled"),
    [
        (
            {"Feed-in tariff": (63, "€/MWh")},
            "tariff_on_top",
            {"Support scheme": ("fixed tariff", None)},
        ),
        (
            INFLATION
            | {
                "Strike price": (70, "€/MWh"),
                "Price year": (2024, None),
                "First year of operation": (2028, None),
            },
            "tariff_not_indexed",
            {"Tariff indexation": (percent(0.02), None)},
        ),
        (
            INFLATION | {"Capex": (1450, "€2020/kW"), "First year of operation": (2028, None)},
            "price_year_of_one_row",
            {"Capex": (1450 * 1.02**7, "€/kW")},
        ),
    ],
)
def test_the_other_reading_is_what_settling_it_gives(file, rows, kind, settled):
    other = readings(run(file(rows)))[kind].figures
    result = run(file(rows | settled))
    assert gap(other) == result.results["financial_gap"]
    assert kind not in readings(result)


def test_the_central_scenario_is_priced(file):
    years = range(1, 21)
    rows = [
        [f"Market price: {name}", "€/MWh", *[price] * 20]
        for name, price in [("Low", 45), ("Central", 55)]
    ]
    result = run(file({"Market price": None}, Prices=[["Parameter", "Unit", *years], *rows]))
    assert (gap(result.results), gap(readings(result)["first_scenario"].figures)) == (GAP + 10, GAP)


def test_a_first_year_from_the_curve_and_a_missing_price_are_named(file):
    curve = [["Parameter", "Unit", *range(2025, 2055)], ["Market price", "€/MWh", *[55] * 30]]
    result = run(file({"Market price": None}, Prices=curve))
    assert "2025" in readings(result)["first_year_of_the_curve"].message.text
    assert "no_market_price" in readings(run(file({"Market price": None, "Pool": (55, "€/MWh")})))


def test_an_unused_amount_is_one_point_however_small(file):
    result = run(file({"Community fund": (0.01, "€/MWh")}))
    assert [said.is_point for said in result.messages if "Community fund" in said.text] == [True]


def test_a_label_is_taken_by_its_words(file):
    result = run(file({"Interest rate": None, "Senior debt interest rate": (percent(0.05), None)}))
    assert gap(result.results) == GAP
    assert "“Return on debt”" in readings(result)["label_by_its_words"].message.text


@pytest.mark.parametrize(
    "label", ["Concessional loan duration", "Soft loan duration", "Senior loan tenor"]
)
def test_a_guess_displaces_no_known_label(file, label):
    result = run(file({label: (8, "yr")}))
    assert gap(result.results) == GAP
    assert any(label in said.text and said.is_point for said in result.messages)


def test_a_guess_that_fails_is_an_unknown_row(file):
    result = run(file({"Annual output degradation rate": ("see annex", "%")}))
    assert (gap(result.results), result.readings) == (GAP, [])


def test_running_costs_add_up(file):
    costs = {"Wartung und Instandhaltung": 700, "Versicherung": 200, "Pacht": 108}
    rows = {f"{label} [TEUR p.a.]": (cost, None) for label, cost in costs.items()}
    assert gap(run(file(rows | {"Fixed O&M": None})).results) == GAP


@pytest.mark.parametrize("label", ["Total operating costs per year", "Opex"])
def test_running_costs_do_not_add_to_their_total(file, label):
    rows = {"Insurance": (12, "€/kW/yr"), "Land lease": (30, "€/kW/yr"), label: (42, "€/kW/yr")}
    assert gap(run(file(rows | {"Fixed O&M": None})).results) == GAP


def test_two_everyday_words_for_running_costs_add_up(file):
    rows = {"Wartungskosten": (30, "€/kW/a"), "Betriebskosten": (12, "€/kW/a"), "Fixed O&M": None}
    assert gap(run(file(rows)).results) == GAP


def test_a_missing_input_names_the_rows_that_could_be_it(file):
    rows = {"Operating life": None, "Concession": (20, "yr"), "Community fund": (4, "€/MWh")}
    curve = [["Parameter", "Unit", *range(1, 21)], ["Other costs", "€/MWh", *[1] * 20]]
    said = problems_in(file(rows, Prices=curve))
    assert "In!A12 “Concession”" in said
    assert "Community" not in said
    assert "Prices" not in said


@pytest.mark.parametrize("sign", ["NT$", "R$", "A$", "C$", "KSh", "₩"])
def test_currency_signs(file, sign):
    rows = {
        label: (value, unit and unit.replace("€", sign)) for label, (value, unit) in FARM.items()
    }
    result = run(file(rows))
    assert gap(result.results) == GAP
    assert result.case.currency == sign.replace("₩", "KRW")


@pytest.mark.parametrize(
    "label", ["Fuel costs", "Variable O&M", "Other costs", "Opex", "Cost: water"]
)
def test_a_hydrogen_plant_has_costs_per_kg(file, label):
    plant = {"Product": ("hydrogen", None), "Heating value of the product": (40, "kWh/kg")}
    assert gap(run(file(plant | {label: (0.16, "€/kg")})).results) == GAP + 4


@pytest.mark.parametrize("word", ["CPI", "inflatie", "IPC", "VPI", "CPI-linked"])
def test_an_indexation_may_be_the_inflation(file, word):
    labels = ["Opex indexation", "Price indexation", "Tariff indexation"]
    rows = INFLATION | {"Feed-in tariff": (10, "€/MWh")}
    typed = run(file(rows | dict.fromkeys(labels, (percent(0.02), None))))
    assert run(file(rows | dict.fromkeys(labels, (word, None)))).results == typed.results


def test_cpi_needs_an_inflation_and_no_margin(file):
    assert "“Inflation”" in problems_in(file({"Opex indexation": ("CPI", None)}))
    assert "CPI + 1%" in problems_in(file(INFLATION | {"Opex indexation": ("CPI + 1%", None)}))


def test_rounded_shares_are_scaled(file):
    def spending(*shares):
        heads = ["Parameter", "Unit", *range(1 - len(shares), 1)]
        return file({}, Build=[heads, ["Construction spending", "%", *map(percent, shares)]])

    result = run(spending(0.333, 0.333, 0.333))
    assert result.case.inputs["construction_schedule"] == pytest.approx([1 / 3] * 3)
    assert any("99.9 %" in said.text for said in result.messages)
    assert "100 %" in problems_in(spending(0.5, 0.49))


@pytest.mark.parametrize(
    "cells", [(percent(0.05), None), (5, "% of capex"), (percent(0.05), "%"), ("5%", None)]
)
def test_decommissioning_as_a_share_of_the_investment(file, cells):
    assert read(file({"Decommissioning": cells})).cases[0].inputs[
        "decommissioning"
    ] == pytest.approx(72.5)


def test_a_guessed_label_keeps_its_price_year(file):
    rows = INFLATION | {"First year of operation": (2028, None), "Market price": None}
    inputs = (
        read(file(rows | {"Wholesale power price (2024 prices)": (55, "€/MWh")})).cases[0].inputs
    )
    assert (inputs["market_price"], inputs["price_year"]) == (0.055, 2024)


@pytest.mark.slow
def test_an_unused_amount_stays_one_point_in_a_second_run(file, tmp_path):
    path = file({"Community fund": (0.01, "€/MWh"), "Investment: quay": (1, "€/kW")})
    assert command(path, "-o", tmp_path / "out.xlsx").status == 0
    again = run(tmp_path / "out.xlsx").readings
    assert sorted((priced.reading.kind, priced.message.is_point) for priced in again) == [
        ("own_investment_overruled", True),
        ("unknown_yearly_amount", True),
    ]
