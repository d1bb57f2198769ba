"""From rows to entries, without a file."""

import pytest

from engine_io.read.log import Log
from engine_io.read.meaning.notation import notation_of
from engine_io.read.meaning.owners import case_names, entries_by_case
from engine_io.read.meaning.recognise import recognise
from engine_io.read.tables.rows import table_of
from engine_io.read.tables.scan import scan
from support.points import rows_of
from support.sheets import HEADER


def meant(*rows, header=HEADER):
    """Each case's values by key, and what was found."""
    log = Log()
    (block,) = scan(rows_of([header, *rows]), "in.xlsx").blocks
    table = table_of(block, 0, None, log)
    known = recognise(table.rows, log)
    said = entries_by_case(known, case_names([table], known), notation_of(known), log)
    return [{each.key: each.value for each in case.entries} for case in said.values()], log


@pytest.mark.parametrize(
    ("row", "key", "value"),
    [
        (["OPEX", "€/kW/yr", 45], "fixed_om", 45),
        (["OPEX", "€/MWh", 12], "variable_om", 0.012),
        (["OPEX", "% of CAPEX", "3%"], "om_ratio", 0.03),
        (["OPEX", None, "12 €/MWh"], "variable_om", 0.012),
        (["Betriebskosten (ct/kWh)", None, 1.2], "variable_om", 0.012),
        (["Productible", "h/an", 2400], "full_load_hours", 2400),
        (["P50 yield", "kWh/kWp", 950], "full_load_hours", 950),
        (["P50", "%", "35%"], "capacity_factor", 0.35),
        (["Subsidie", "€/MWh", 28], "feed_in_tariff", 0.028),
        (["Subsidie", "%", "30%"], "cash_subsidy", 0.3),
        (["Fuel price", "€/GJ", 10], "heat_price", 0.036),
        (["Fuel price", "€/t", 80], "fuel_price", 80),
        (["Interest", "bps", 475], "debt_rate", 0.0475),
        (["Tax", None, "25%"], "national_tax", 0.25),
        (["Gearing", "%", "70%"], "debt_share", 0.7),
        (["Corporate income tax (CIT)", "%", "25%"], "national_tax", 0.25),
        (["Tenor²", "years*", "15¹"], "loan_duration", 15),
        (["CAPEX*", "€/kW²", 1300], "investment", 1300),
        (["Capacity", "MWth", 12], "unit_size", 12_000),
        (["Market price", "€/MWh_th", 30], "market_price", 0.03),
        (["Market price", "€/GJ", 10], "market_price", 0.036),
        (["Support scheme", None, "Two-way CfD"], "support_scheme", "fixed tariff"),
        (["Fördermodell", None, "gleitende Marktprämie"], "support_scheme", "sliding premium"),
        (["Déficits fiscaux", None, "report en avant"], "tax_losses", "carried forward"),
        (["Corporate tax rate", "%", "25.000%"], "national_tax", 0.25),
        (["Corporate tax rate", "%", "25,000"], "national_tax", 0.25),
        (["Economic life", "yr", "20.000"], "economic_life", 20),
        (["Feed-in tariff", "€/kWh", "none"], "feed_in_tariff", 0),
    ],
)
def test_what_a_row_means(row, key, value):
    (case,), log = meant(row)
    assert (case, log.errors) == ({key: pytest.approx(value)}, [])


@pytest.mark.parametrize(
    ("row", "nearest"),
    [
        (["DEVEX", "€/kW", 50], None),
        (["PLCR", "x", 1.3], None),
        (["P75 yield", "GWh", 120], None),
        (["Debt", "M€", 56], None),
        (["Fuel costs of the boat", "h/yr", 56], None),
        (["OPEX (indicative)", "€/kW", 45], "OPEX"),
    ],
)
def test_a_label_is_suggested_only_if_it_is_near_and_its_unit_fits(row, nearest):
    (case,), log = meant(row)
    (point,) = log.warnings
    assert (case, log.errors, point.is_point) == ({}, [], True)
    assert f"nearest is “{nearest}”" in point.text if nearest else "nearest" not in point.text


def test_a_key_lets_a_row_keep_its_own_label():
    (case,), log = meant(
        ["investment", "Our build budget (k€/MW)", 1300],
        ["debt_rate", "Bank", "5%"],
        ["A.3", "Lifetime", 20],
        header=["Key", "Parameter", "Value"],
    )
    assert case == {"investment": 1300, "debt_rate": 0.05, "economic_life": 20}
    assert log.warnings == []


@pytest.mark.parametrize(
    ("row", "values"),
    [
        (["Residual value", "%", 5, 0.5, 2], [0.05, 0.005, 0.02]),
        (["Return on debt", "%", 0.05, 0.2, 0.003], [0.05, 0.2, 0.003]),
        (["Equity share", "%", 30, 1, "25%"], [0.3, 0.01, 0.25]),
        (["Market price", None, "50 €/MWh", 60, "7 ct/kWh"], [0.05, 0.06, 0.07]),
    ],
)
def test_a_row_has_one_scale(row, values):
    cases, _ = meant(row, header=["Parameter", "Unit", *"ABC"])
    assert [value for case in cases for value in case.values()] == values


@pytest.mark.parametrize("label", ["Investment: costs", "Investment: subsidy", "Investition: Kran"])
def test_any_label_after_the_prefix_is_an_own_line(label):
    (case,), log = meant([label, "€/kW", 12])
    assert [key.startswith("own line") for key in case] == [True]
    assert log.errors == log.warnings == []
