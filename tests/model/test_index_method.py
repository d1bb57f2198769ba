"""The profitability index method against Chabot's papers, and against the cash-flow model."""

import numpy_financial as npf
import pytest

from engine import Case, InputError, as_scheme, evaluate
from support.cases import CARBON_CASE

FRENCH_PLANT = {
    "economic_life": 15,
    "investment": 1067,
    "residual_value": 0.15,
    "real_discount_rate": 0.065,
    "tariff": None,
    "carbon_factor": None,
    "carbon_price": None,
}
DESIGN = FRENCH_PLANT | {
    "low_site_hours": 2000,
    "low_site_pi": 0.2,
    "high_site_hours": 3400,
    "high_site_pi": 0.5,
}


def index(**changes):
    return evaluate(Case(CARBON_CASE).with_inputs(**changes))


def site(result, hours):
    return next(row for row in result.tables["sites"] if row["full_load_hours"] == hours)


@pytest.mark.parametrize(
    ("pi", "irr", "decimals", "simple", "discounted"),
    [(0.15, 8.22, 2, 8.45, 12.13), (0.3, 10.3, 1, 7.47, 10.21)],
)
def test_slides_links_from_pi_to_irr_and_payback(pi, irr, decimals, simple, discounted):
    results = index(economic_life=15, target_pi=pi).results
    assert round(100 * results["target_irr"], decimals) == irr
    assert round(results["target_static_payback"], 2) == simple
    # Chabot's shortcut is continuous; ours is linear within the year.
    assert results["target_discounted_payback"] == pytest.approx(discounted, abs=0.01)


def test_slides_efficient_wind_tariff():
    result = index(economic_life=15, om_ratio=0.03, full_load_hours=2400)
    assert round(result.results["efficient_tariff"] / 10, 1) == 6.8
    assert result.tables["efficient_tariffs"][3]["2400"] == pytest.approx(
        result.results["efficient_tariff"]
    )


def test_slides_commercial_pv():
    results = index(real_discount_rate=0.05).results
    assert (
        round(100 * results["target_irr"], 1),
        round(results["target_discounted_payback"], 1),
    ) == (8.3, 13.4)


def test_slides_pv_roof():
    result = index(
        real_discount_rate=0.005,
        investment=50_000,
        om_ratio=0.015,
        full_load_hours=None,
        irradiation=1400,
        performance_ratio=0.7,
    )
    assert result.inputs["full_load_hours"] == pytest.approx(980)
    assert (
        round(result.results["capital_recovery_factor"], 5),
        round(result.results["cost_of_energy"] / 1000, 2),
    ) == (0.05267, 3.45)


def test_carbon_paper_case_study():
    results = index().results
    assert [
        round(results[key] / 10, 1)
        for key in (
            "cost_of_energy",
            "investment_part",
            "om_part",
            "carbon_credit",
            "carbon_lowest_price",
        )
    ] == [6.4, 4.4, 2.0, 0.4, 7.1]
    assert [round(results[key], 3) for key in ("profitability_index", "carbon_pi_gain")] == [
        0.262,
        0.092,
    ]
    assert round(results["carbon_target_price"] / 10, 2) == 7.27
    assert round(results["carbon_relative_gain"], 2) == 0.35
    assert round(results["carbon_pi"], 4) == 0.3535  # the paper's 0.354 adds rounded figures


def test_carbon_paper_range_of_prices():
    rows = index().tables["carbon_prices"]
    assert [row["carbon_price"] for row in rows] == list(range(0, 45, 5))
    assert round(rows[8]["carbon_pi_gain"] / 4, 3) == 0.092


@pytest.mark.parametrize(
    ("table", "equivalents"),
    [
        ("mainland", {2000: 8.38, 2600: 7.02, 3600: 5.41}),
        ("mainland after 1500 MW", {1900: 8.38, 2400: 7.02, 3300: 5.41}),
        ("overseas", {2050: 9.15, 2400: 8.21, 3300: 6.59}),
    ],
)
def test_french_paper_table_2_equivalent_tariffs(table, equivalents):
    result = index(**FRENCH_PLANT, tariff_table=table)
    assert {
        hours: round(site(result, hours)["equivalent_tariff"] / 10, 2) for hours in equivalents
    } == equivalents


def test_french_paper_inflation_does_not_reproduce():
    """The paper says 46 % and 21 %."""
    result = index(**FRENCH_PLANT, tariff_table="mainland", inflation=0.02)
    cuts = [
        1 - site(result, hours)["pi_with_inflation"] / site(result, hours)["pi"]
        for hours in (2000, 3600)
    ]
    assert [round(100 * cut) for cut in cuts] == [47, 16]


@pytest.mark.parametrize(("fuel_share", "ratio"), [(1 / 2, 2), (2 / 3, 3)])
def test_french_paper_zero_fuel_cost_paradox(fuel_share, ratio):
    wind = index().results
    fossil = index(fuel_cost=wind["cost_of_energy"] / 1000 * fuel_share / (1 - fuel_share)).results
    assert wind["target_margin"] / fossil["target_margin"] == pytest.approx(ratio)


def test_irr_by_site_is_that_of_the_flows():
    flows = [-1067] + [0.0838 * 2600 - 42.68] * 5 + [0.0595 * 2600 - 42.68] * 10 + [0.15 * 1067]
    row = site(index(**FRENCH_PLANT, tariff_table="mainland"), 2600)
    assert (row["irr"], row["pi"]) == pytest.approx((npf.irr(flows), npf.npv(0.065, flows) / 1067))


def test_degression_starts_in_2003():
    rows = index(**FRENCH_PLANT, tariff_table="mainland").tables["contracts"]
    assert [row["t1"] for row in rows[:4]] == pytest.approx(
        [83.8, 83.8, 83.8 * 0.967, 83.8 * 0.967**2]
    )


def test_a_design_gives_each_reference_site_its_target():
    results = index(**DESIGN).results
    for hours, name, target in ((2000, "low", 0.2), (2700, "middle", 0.35), (3400, "high", 0.5)):
        tariffs = [results["two_step_t1"]] * 5 + [results[f"two_step_t2_{name}"]] * 10
        flows = [-1067, *(tariff * hours / 1000 - 42.68 for tariff in tariffs), 0.15 * 1067]
        assert npf.npv(0.065, flows) / 1067 == pytest.approx(target)


def plain_project(inputs):
    return Case(
        {
            "unit_size": 1,
            "investment": inputs["investment"],
            "full_load_hours": inputs["full_load_hours"],
            "economic_life": inputs["economic_life"],
            "fixed_om": inputs["om_ratio"] * inputs["investment"],
            "fuel_cost": inputs["fuel_cost"],
            "equity_return": inputs["real_discount_rate"],
            "equity_share": 1,
            "national_tax": 0,
        }
    )


def test_both_methods_agree_without_tax_debt_inflation_or_residual_value():
    by_index = index(fuel_cost=0.005)
    by_flows = evaluate(plain_project(by_index.inputs).with_inputs(market_price=0.075)).results
    assert by_flows["lcoe"] == pytest.approx(by_index.results["cost_of_energy"])
    assert by_flows["equity_npv"] / 1000 == pytest.approx(by_index.results["profitability_index"])
    for key in ("project_irr", "static_payback", "discounted_payback"):
        assert by_flows[key] == pytest.approx(by_index.results[key])


def test_a_designed_table_is_the_scheme_of_a_cash_flow_case():
    design = index(**DESIGN | {"residual_value": 0, "full_load_hours": 3400})
    result = evaluate(plain_project(design.inputs).with_inputs(**as_scheme(design)))
    assert result.results["equity_npv"] / 1067 == pytest.approx(0.5)


def test_the_subsidy_lifts_the_pi_of_what_the_investor_pays_to_its_target():
    share = index(tariff=0.06).results["subsidy_rate"]
    paid = 1000 * (1 - share)
    assert npf.npv(0.06, [-paid] + [0.06 * 2000 - 40] * 20) / paid == pytest.approx(0.3)


def test_a_soft_loan_is_worth_a_subsidy():
    share = index(soft_discount_rate=0.03).results["soft_loan_subsidy"]
    assert npf.pmt(0.06, 20, 1 - share) == pytest.approx(npf.pmt(0.03, 20, 1))


def test_inputs_in_other_terms():
    result = index(
        real_discount_rate=None,
        nominal_discount_rate=0.0812,
        inflation=0.02,
        fuel_price=56,
        heating_value=7,
        efficiency=0.4,
        plant_emissions=0.8,
        carbon_tax=10,
    )
    assert result.inputs["real_discount_rate"] == pytest.approx(0.06)
    assert result.results["fuel_part"] == pytest.approx(20 + 8)


def test_a_stepped_or_drifting_price_counts_as_its_constant_equivalent():
    stepped = index(
        **FRENCH_PLANT | {"tariff": 0.0838, "price_step_after": 5, "later_tariff": 0.0595}
    )
    assert round(stepped.results["equivalent_price"] / 10, 2) == 7.02
    drifting = [0, *(75 * 0.98**year for year in range(20))]
    assert index(price_drift=-0.02).results["equivalent_price"] == pytest.approx(
        -npf.pmt(0.06, 20, npf.npv(0.06, drifting))
    )


@pytest.mark.parametrize(
    ("target", "band"),
    [
        (-0.1, "loss-making"),
        (0.1, "below the minimum for investors"),
        (0.3, "the minimum for investors"),
        (0.45, "robust growth"),
        (0.8, "crash programme"),
    ],
)
def test_bands(target, band):
    assert index(tariff=None, target_pi=target).results["pi_band"] == band


def test_programme_cost_by_hand():
    result = index(
        economic_life=3,
        capacity_added=[1000, 2000],
        avoided_cost=0.04,
        programme_discount_rate=0.05,
        consumption=1e9,
        population=5000,
    )
    by_year = [0, 70_000, 210_000, 210_000, 140_000, 0, 0]
    assert result.years["over_cost"] == pytest.approx(by_year)
    expected = {
        "peak": 210_000,
        "peak_year": 2,
        "discounted_cost": npf.npv(0.05, by_year),
        "peak_per_mwh": 0.21,
        "peak_per_inhabitant": 42,
    }
    assert {key: result.results[f"programme_{key}"] for key in expected} == pytest.approx(expected)


def test_programme_under_a_two_step_tariff_with_degression():
    result = index(
        **FRENCH_PLANT,
        tariff_table="mainland",
        full_load_hours=2600,
        capacity_added=[1, 0, 1],
        avoided_cost=0,
    )
    # In year 6 the 2001 contract has moved to T2, and the 2003 contract is still at T1.
    assert result.years["over_cost"][6] == pytest.approx(2600 * (0.0595 + 0.0838 * 0.967))


def test_targets_that_cannot_be_met_are_said_in_words():
    assert any(
        "cannot be met" in each
        for each in index(**DESIGN | {"high_site_hours": 8000, "high_site_pi": 0.1}).warnings
    )
    hopeless = index(tariff=0.01)
    assert "running costs" in hopeless.why_none["subsidy_rate"]
    with pytest.raises(InputError, match="none of the investment comes back"):
        index(target_pi=-1)
