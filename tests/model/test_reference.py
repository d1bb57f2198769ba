"""The cases of a separate implementation of the method, and ECN's published figures."""

import pytest

from engine import Case, evaluate
from support.cases import AID_AND_LENDERS, DATA, REAL_PROJECTS, REFERENCE, near, run
from support.sheets import result_of


@pytest.mark.parametrize("name", REFERENCE)
def test_reference_case(name):
    expected = REFERENCE[name]
    result = evaluate(Case(expected["inputs"]))
    assert {key: result.results[key] for key in expected["results"]} == near(
        expected["results"], rel=1e-8
    )
    assert result.years["fcfe"] == pytest.approx(expected["fcfe"], abs=6e-5)


@pytest.mark.parametrize("name", REAL_PROJECTS | AID_AND_LENDERS)
def test_real_project(name):
    expected = (REAL_PROJECTS | AID_AND_LENDERS)[name]
    inputs = expected["inputs"]
    result = evaluate(Case(inputs))
    repeated = "target_dscr" in inputs and inputs.get("dscr_basis") != "before tax"
    within, investment = 1e-6 if repeated else 1e-8, inputs["unit_size"] * inputs["investment"]
    for key, value in expected["results"].items():
        around_zero = within * (investment if key.endswith(("_npv", "overcompensation")) else 1)
        assert result.results[key] == near(value, rel=within, abs=around_zero), key
    assert result.years["fcfe"] == pytest.approx(expected["fcfe"], rel=within, abs=6e-5)


@pytest.mark.parametrize(
    ("name", "key", "published", "off"),
    [
        ("ATB wind ($)", "wacc_lcoe", 23.892319, 5e-7),
        ("ATB PV ($)", "wacc_lcoe", 29.684989, 5e-7),
        ("UK offshore wind (£, real, before tax)", "lcoe", 89, 0.5),
    ],
)
def test_outside_figures_within_the_digits_published(name, key, published, off):
    result = evaluate(Case(REAL_PROJECTS[name]["inputs"]))
    assert result.results[key] == pytest.approx(published, abs=off)


@pytest.mark.parametrize(
    ("year", "lcoe", "gap", "published"),
    [(2007, 91.09, -53.68, (91, -36)), (2008, 93.08, -8.56, (94, 3))],
)
def test_ecn_sheets_as_printed(year, lcoe, gap, published):
    result = result_of(DATA / f"ecn-nl-{year}.xlsx")
    assert (round(result.results["lcoe"], 2), round(result.results["financial_gap"], 2)) == (
        lcoe,
        gap,
    )
    assert tuple(result.case.published[key].value for key in ("lcoe", "financial_gap")) == published


AVERAGES = {"values_are": "average", "om_indexation": 0.02, "price_indexation": 0.02}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, (91.09, -40.60, 93.08, -6.72)),
        (AVERAGES, (89.15, -36.77, 90.86, -3.30)),
        (AVERAGES | {"loan_type": "linear"}, (91.10, -35.05, 94.34, -0.04)),
    ],
)
def test_ecn_other_readings(changes, expected):
    found = []
    for name, period in (("2007 as printed", 10), ("2008 as printed", 15)):
        results = evaluate(
            Case(REFERENCE[name]["inputs"] | changes | {"support_period": period})
        ).results
        found += [round(results["lcoe"], 2), round(results["financial_gap"], 2)]
    assert tuple(found) == expected


def test_ecn_2008_paid_what_the_sde_guaranteed():
    result = run(support_scheme="fixed tariff", feed_in_tariff=0.0977, support_period=15)
    assert round(result.results["financial_gap"], 2) == 2.90


def test_ecn_2007_fixed_om_is_the_mean_of_a_rising_series():
    result = run(fixed_om=48.32746853, **AVERAGES)
    assert result.years["fixed_rate"][1] == pytest.approx(39.78, abs=1e-6)
