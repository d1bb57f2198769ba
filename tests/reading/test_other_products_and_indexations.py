"""Forms in which users give a capture plant, an electrolyser and an indexation."""

import pytest

from engine import evaluate_all
from engine_io import read
from support.points import inputs_in
from support.sheets import Formatted, problems_in, result_of, save, table

INFLATION = {"Inflation": ("%", Formatted(0.03, "0%"))}
CAPTURE = {
    "Product": ("", "CO2"),
    "Unit size": ("t/h", 50),
    "Operational time / full load hours": ("h/yr", 8000),
    "Investment costs": ("M€", 160),
    "Other revenues": ("€/t", 80),
    "Maintenance costs fixed": None,
    "Maintenance costs variable": None,
    "Other costs": None,
    "Feed-in tariff": None,
}


def test_an_own_line_and_the_production_credit_may_follow_inflation(tmp_path):
    rows = INFLATION | {
        "Indexation of maintenance and fuel costs": ("%", Formatted(0.01, "0%")),
        "Cost: lease": ("€/yr", 1000),
        "Indexation: lease": ("%", "CPI"),
        "Production-based tax credit": ("€/kWh", 0.01),
        "Indexation of the production credit": ("%", "CPI"),
    }
    result = result_of(save(tmp_path / "in.xlsx", table(rows)))
    assert result.years["own_line_1_amount"][1:3] == pytest.approx([1000, 1030])
    assert result.inputs["tax_credit_indexation"] == 0.03
    assert sum("does not follow an edit" in warning for warning in result.warnings) == 2


@pytest.mark.parametrize(
    ("label", "unit", "yearly"),
    [
        ("Maintenance costs fixed", "€/t", 12 * 400_000),
        ("Fixed O&M", "€/t", 12 * 400_000),
        ("Fixed O&M", "€/(t/yr)", 12 * 400_000),
        ("Fixed O&M", "€/t/yr", 12 * 400_000),
        ("Fixed O&M", "k€/(t/h)", 12_000 * 50),
    ],
)
def test_fixed_maintenance_of_a_capture_plant(tmp_path, label, unit, yearly):
    inputs = inputs_in(save(tmp_path / "in.xlsx", table(CAPTURE | {label: (unit, 12)})))
    assert inputs["fixed_om"] * inputs["unit_size"] == pytest.approx(yearly)


def test_opex_per_tonne_stays_a_variable_cost(tmp_path):
    inputs = inputs_in(save(tmp_path / "in.xlsx", table(CAPTURE | {"OPEX": ("€/t", 12)})))
    assert (inputs["variable_om"], inputs.get("fixed_om")) == (0.012, None)


def test_a_capture_category_is_told_which_values_for_energy_it_takes(tmp_path):
    categories = [
        ["Category", "Product", "Unit size", "Investment costs", "Market price"],
        ["Wind", "electricity", "10 MW", "1400 €/kW", "60 €/MWh"],
        ["Capture", "CO2", "50 t/h", "3.2 M€/(t/h)", "80 €/t"],
    ]
    shared = table({"Avoided emissions": ("kg/kWh", 0.3)})
    path = save(tmp_path / "in.xlsx", shared, Categories=categories)
    wind, capture = (
        [point.text for point in result.points if point.kind == "energy_taken_as_tonnes"]
        for result in evaluate_all(read(path).cases)
    )
    assert not wind
    assert "“Maintenance costs fixed”" in capture[0]
    assert "Market price" not in capture[0]


def test_the_intake_of_an_electrolyser_is_not_offered_as_its_size(tmp_path):
    rows = {"Unit size": None, "Electrolyser capacity": ("MW", 20)}
    said = problems_in(save(tmp_path / "in.xlsx", table(rows)))
    assert "times its efficiency" in said
    assert "headed Key" not in said


def test_every_case_that_shares_a_guess_is_provisional(tmp_path):
    header, *rows = table(INFLATION | {"Feed-in tariff": None})
    rows = [[*header[:2], "Coast", "Inland"], *rows]
    rows[2].append(1900)
    results = evaluate_all(read(save(tmp_path / "in.xlsx", rows)).cases)
    assert [result.is_provisional for result in results] == [True, True]
