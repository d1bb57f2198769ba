"""After an edit, every formula of the workbook says what the engine says for the edited case."""

import json
from dataclasses import replace
from functools import partial

import pytest

from engine import Case, OwnCost, OwnLine, evaluate
from engine_io import read
from support.cases import (
    AID_AND_LENDERS,
    CARBON_CASE,
    DATA,
    LOSS_RULES,
    ROOT,
    SCHEMES,
    dutch,
    under,
)
from support.recalculation import (
    after_an_edit,
    by_ironcalc,
    cells_of,
    differences,
    formula_cells,
    libreoffice,
    named,
    write,
)
from support.shared import made_once
from support.sheets import edit

PROJECTS = {
    each["name"]: each["inputs"]
    for each in json.loads((DATA / "real-projects.json").read_text("utf-8"))
}
EVERY_INPUT = {
    "unit_size": 9000,
    "full_load_hours": 2900,
    "derate": 60,
    "degradation": 0.004,
    "economic_life": 27,
    "gap_period": 12,
    "investment": 1150,
    "decommissioning": 40,
    "residual_value": 0.08,
    "working_capital": 25,
    "fixed_om": 28,
    "variable_om": 0.008,
    "fuel_cost": 0.002,
    "om_indexation": 0.015,
    "market_price": 0.06,
    "other_costs": 0.004,
    "price_indexation": 0.025,
    "other_income": 5,
    "carbon_factor": 0.4,
    "carbon_price": 20,
    "tax_subsidy": 0.3,
    "cash_subsidy": 0.1,
    "support_period": 18,
    "max_full_load_hours": 2500,
    "tax_credit": 0.003,
    "tax_deduction": 0.006,
    "debt_rate": 0.04,
    "equity_return": 0.11,
    "equity_share": 0.3,
    "loan_duration": 12,
    "loan_type": "linear",
    "grace_period": 2,
    "national_tax": 0.22,
    "municipal_tax": 0.05,
    "depreciation_period": 4,
    "tax_holiday": 3,
    "values_are": "average",
    "tax_subsidy_use": "paid in year 1",
    "lcoe_other_costs": "yes",
    "lcoe_upfront_support": "yes",
    "payback_basis": "total investment",
    "state_discount_rate": 0.03,
}
OF_THE_SCHEME = {
    "premium": {"feed_in_tariff": 0.04, "tariff_indexation": 0.02},
    "fixed tariff": {"feed_in_tariff": 0.11, "tariff_indexation": 0.02},
    "sliding premium": {"feed_in_tariff": 0.13, "base_price": 0.055, "tariff_indexation": 0.005},
    "EEG 2009": {
        "feed_in_tariff": 0.11,
        "site_quality": 0.95,
        "basic_tariff": 0.07,
        "eeg_yield_limit": 1.4,
    },
    "France 2001": {
        "contract_year": 2003,
        "mainland_t1": 0.1,
        "mainland_t2_middle": 0.08,
        "price_correction": 1.05,
        "excess_share": 0.6,
    },
}
LOSS_MAKING = {
    "investment": 4000,
    "fixed_om": 260,
    "market_price": 0.01,
    "debt_rate": 0,
    "loan_duration": 30,
    "economic_life": 14,
}
INDEX_EDITS = {
    "investment": 1200,
    "full_load_hours": 2500,
    "economic_life": 17,
    "om_ratio": 0.03,
    "residual_value": 0.1,
    "target_pi": 0.45,
}


def sample(name):
    return read(ROOT / "samples" / f"{name}.xlsx").cases[0]


def offshore(**changes):
    inputs = PROJECTS["in the money of 2026"] | {"target_dscr": 1.3, "equity_share": 0.1}
    return Case(inputs).with_inputs(**changes)


SCENARIOS = {
    **{
        f"{scheme}, {rule}, rich": (under(scheme, rule), EVERY_INPUT | OF_THE_SCHEME[scheme])
        for scheme in SCHEMES
        for rule in LOSS_RULES
    },
    **{
        f"{scheme}, {rule}, loss-making": (under(scheme, rule), LOSS_MAKING)
        for scheme in SCHEMES
        for rule in LOSS_RULES
    },
    **{
        f"sculpted, {rule}, {name}": (offshore(tax_losses=rule, **start), changes)
        for rule in LOSS_RULES
        for name, start, changes in (
            ("onto its ceiling", {}, {"equity_share": 0.45, "investment": 3000}),
            ("off its ceiling", {"equity_share": 0.45}, {"target_dscr": 2.2, "debt_rate": 0.06}),
        )
    },
    "sculpted before tax, solved": (
        offshore(dscr_basis="before tax", tariff_is="solved", feed_in_tariff=None),
        {"grace_period": 2, "loan_fee": 0.03, "debt_reserve_months": 12, "target_dscr": 1.6},
    ),
    "construction and real money": (
        offshore(target_dscr=None, construction_schedule=None),
        {"loan_type": "linear", "inflation": 0.04, "price_year": 2033, "first_year": 2031},
    ),
    "reference price and unsupported output": (
        under("sliding premium", reference_price=0.05, correction_factor=1, unsupported_share=0),
        {"reference_price": 0.04, "correction_factor": 1.25, "unsupported_share": 0.3},
    ),
    "heat, lease and overhaul": (
        Case(PROJECTS["biomass with heat, lease and overhaul"]).with_inputs(
            depreciation_method="declining balance",
            fuel_cost=None,
            fuel_price=70,
            heating_value=3,
            efficiency=0.25,
        ),
        {
            "heat_ratio": 1.5,
            "heat_sale_price": 0.09,
            "revenue_cost_share": 0.06,
            "om_ratio": 0.02,
            "replacement_depreciation": 12,
            "efficiency": 0.3,
        },
    ),
    "credits carried forward": (
        Case(PROJECTS["PV with a credit that is carried forward"]),
        {
            "investment_tax_credit": 0.4,
            "credit_basis_cut": 1,
            "tax_credit": 0.01,
            "municipal_tax_deductible": "no",
            "lcoe_upfront_support": "yes",
        },
    ),
    "hydrogen from yearly production": (
        dutch(product="hydrogen", full_load_hours=None, annual_production=3e7),
        {"annual_production": 4e7, "product_heating_value": 33.3, "unit_size": 12000},
    ),
    "breakdown": (
        replace(read(DATA / "ecn-nl-2008.xlsx").cases[0], own_costs=[OwnCost("Land", 20)]),
        {
            "foundations": 200,
            "certification": 12,
            "soft_loan_advantage": 0.02,
            "risk_adder": 0.01,
            "local_equity": 0.1,
        },
    ),
    "overruled subtotal": (
        read(DATA / "ecn-nl-2008.xlsx").cases[0],
        {"investment": 1500, "grid_subtotal": 90},
    ),
    "defaults follow the life": (dutch(depreciation_period=None), {"economic_life": 30}),
    "all equity": (dutch(), {"equity_share": 1, "support_period": 0}),
    "no loan terms": (dutch(equity_share=1, debt_rate=None, loan_duration=None), {"unit_size": 50}),
    "schedule past the life": (
        dutch(depreciation_schedule=[0.2] * 6, economic_life=5),
        {"economic_life": 4},
    ),
    "no equity": (dutch(), {"equity_share": 0}),
    "low IRR": (dutch(equity_share=1), {"market_price": 0.0105, "economic_life": 6}),
    "MACRS": (
        dutch(depreciation_method="MACRS 15", depreciation_period=None),
        {"economic_life": 12},
    ),
    "declining balance": (
        sample("biomass"),
        {"declining_factor": 1.5, "depreciation_period": 9, "economic_life": 18},
    ),
    "capacity factor and reserve": (
        sample("czech-wind"),
        {"capacity_factor": 0.27, "reserve_coefficient": 0.3},
    ),
    "index with carbon": (
        Case(CARBON_CASE | {"soft_discount_rate": 0.05}),
        INDEX_EDITS
        | {
            "real_discount_rate": 0.04,
            "price_drift": -0.01,
            "price_step_after": 8,
            "later_tariff": 0.06,
            "carbon_price": 25,
            "soft_discount_rate": 0.02,
        },
    ),
    "index at a rate of zero": (Case(CARBON_CASE), {"real_discount_rate": 0, "tariff": 0.01}),
    "index in other terms": (
        Case(CARBON_CASE).with_inputs(
            real_discount_rate=None,
            nominal_discount_rate=0.08,
            fuel_price=60,
            heating_value=7,
            efficiency=0.4,
        ),
        {"inflation": 0.02, "efficiency": 0.45, "carbon_tax": 20, "plant_emissions": 0.8},
    ),
    "index, PV": (sample("index-pv-roof"), {"irradiation": 1700, "performance_ratio": 0.8}),
    "index, French table and programme": (
        sample("index-france-2001"),
        INDEX_EDITS
        | {"inflation": 0.03, "mainland_t1": 0.09, "avoided_cost": 0.05, "contract_year": 2002},
    ),
    "index, designed table": (
        sample("index-tariff-design"),
        INDEX_EDITS | {"low_site_pi": 0.3, "high_site_hours": 3100, "first_step_years": 6},
    ),
}


def financed(name, *own_lines, **changes):
    return Case(AID_AND_LENDERS[name]["inputs"], own_lines=own_lines).with_inputs(**changes)


SCENARIOS |= {
    "a grant at a real return, in another year": (
        Case(AID_AND_LENDERS["its grant"]["inputs"]).with_inputs(
            return_is="nominal", grant_lowers_depreciation="yes", valuation_year=2026
        ),
        {
            "return_is": "real",
            "project_return": 0.05,
            "grant_lowers_depreciation": "no",
            "valuation_year": 2027,
            "terminal_value": 300,
        },
    ),
    "support received": (
        Case(AID_AND_LENDERS["five years on, overcompensated"]["inputs"]),
        {"full_load_hours": 2400, "feed_in_tariff": 0.06},
    ),
    "two loans, reserves and classes": (
        financed(
            "the same, sculpted",
            OwnLine("Lease", 300),
            OwnLine("Lease", 0.03, "indexation"),
            target_dscr=None,
            tax_credit=0.5,
            tax_credit_period=5,
            tax_credit_indexation=0.02,
        ),
        {
            "sizing_output": 0.85,
            "second_loan_share": 0.25,
            "second_loan_rate": 0.02,
            "second_loan_duration": 14,
            "second_loan_grace": 1,
            "currency_loss": 0.07,
            "replacement_reserve": "no",
            "working_capital_months": 5,
            "reserve_interest": 0.03,
            "depreciation_start": "full year",
            "loss_expiry": 2,
            "indexed_share": 0.4,
            "tax_credit_period": 9,
            "tax_credit_indexation": 0.04,
        },
    ),
    "sculpted on P90 beside a second loan": (
        financed(
            "the same, sculpted",
            support_period=7,
            merchant_dscr=1.9,
            market_price=8,
            live_choices="no",
        ),
        {"sizing_output": 0.8, "merchant_dscr": 2.3, "second_loan_share": 0.3, "economic_life": 22},
    ),
    "at cost price": (
        financed("a base amount where it does not"),
        {"investment": 1700, "base_price": 0.04, "budget_basis": "expected"},
    ),
}


def horizon_for(name, *inputs):
    """Two years past the longest period show that it ends. An index workbook is small anyway."""
    periods = (given.get(key, 0) for given in inputs for key in ("economic_life", "loan_duration"))
    return 45 if name.startswith("index") else 2 + int(max(filter(None, periods)))


def edited_and_expected(name, folder):
    """The workbook of a scenario after its edit, and the one written for the edited case."""
    case, changes = SCENARIOS[name]
    stem = "".join(filter(str.isalnum, name))
    start = stem.removesuffix("rich").removesuffix("lossmaking")  # these two edit the same case
    edited = case.with_inputs(**changes)
    horizon = horizon_for(
        name, case.inputs, *([changes] if start == stem else [EVERY_INPUT, LOSS_MAKING])
    )
    before = made_once(f"{start}-before.xlsx", partial(write, [case], horizon=horizon))
    expected = made_once(f"{stem}-expected.xlsx", partial(write, [edited], horizon=horizon))
    return edit(before, folder / f"{stem}.xlsx", **changes), expected


@pytest.mark.slow
@pytest.mark.parametrize("name", SCENARIOS)
def test_every_formula_follows_an_edit(name, tmp_path):
    edited, expected = edited_and_expected(name, tmp_path)
    formulas = formula_cells(edited)
    assert len(formulas) > 1500
    assert after_an_edit(expected, edited, by_ironcalc(edited, formulas)) == []


@pytest.mark.slow
@pytest.mark.parametrize("part", range(2))
def test_libreoffice_agrees_too(part, tmp_path):
    # Of the large workbooks and the many like ones, one of each kind is enough here.
    left_out = (
        "at once, onto",
        "at once, off",
        "lost, onto",
        "lost, off",
        "lost, loss",
        "once, loss",
    )
    names = [name for name in SCENARIOS if not any(each in name for each in left_out)]
    pairs = [edited_and_expected(name, tmp_path) for name in names[part::2]]
    converted = libreoffice([edited for edited, _ in pairs], "xlsx", tmp_path / "out")
    for (edited, expected), recalculated in zip(pairs, converted, strict=True):
        values = cells_of(recalculated, True)
        found = after_an_edit(
            expected, edited, {place: values.get(place) for place in formula_cells(edited)}
        )
        assert found == [], edited.name


@pytest.mark.parametrize("scheme", SCHEMES)
def test_the_scenarios_have_negative_gaps_and_losses(scheme):
    rich, poor = (
        evaluate(case.with_inputs(**changes))
        for case, changes in (
            SCENARIOS[f"{scheme}, lost, {kind}"] for kind in ("rich", "loss-making")
        )
    )
    assert rich.results["financial_gap"] < 0 < poor.results["financial_gap"]
    assert max(poor.years["taxable_profit"]) <= 0


def test_a_planted_wrong_formula_is_found(tmp_path):
    edited, expected = edited_and_expected("premium, carried forward, rich", tmp_path)
    labels = cells_of(edited, False).items()
    row = next(at[1] for at, text in labels if (at[0], at[2], text) == ("Cash flow", 1, "Interest"))
    wrong = formula_cells(edited)["Cash flow", row, 13] + "*1.0001"
    edit(edited, edited, **{f"Cash flow!M{row}": wrong})
    found = after_an_edit(expected, edited, by_ironcalc(edited, formula_cells(edited)))
    assert {"Interest", "Financial gap"} <= {label for _, label, _, _ in found}


def test_a_selling_price_can_be_added_in_the_workbook(tmp_path):
    written = write([Case(CARBON_CASE).with_inputs(tariff=None)], tmp_path / "a.xlsx")
    index, failed = named(
        edit(written, tmp_path / "b.xlsx", tariff=0.075), "profitability_index", "checks_failed"
    )
    assert (round(index, 3), failed) == (0.262, 0)


@pytest.mark.slow
def test_yearly_values_follow_an_edit(tmp_path):
    hours = [2500, 2300, 2400, 2700, 2000] + [2600] * 15
    case = under("France 2001", full_load_hours=hours)
    edited = edit(
        write([case], tmp_path / "a.xlsx"),
        tmp_path / "b.xlsx",
        economic_life=21,
        **{"Yearly inputs!I5": 1500, "Yearly inputs!AB5": 2100},
    )
    expected = write(
        [case.with_inputs(economic_life=21, full_load_hours=[2500, 1500, *hours[2:], 2100])],
        tmp_path / "c.xlsx",
    )
    assert after_an_edit(expected, edited, by_ironcalc(edited, formula_cells(edited))) == []


@pytest.mark.slow
@pytest.mark.parametrize("name", ["wind-side-by-side", "index-plant-comparison"])
def test_cases_side_by_side_follow_an_edit(name, tmp_path):
    cases = list(read(ROOT / "samples" / f"{name}.xlsx").cases)
    if name.startswith("wind"):
        cases.append(
            replace(under("sliding premium", "carried forward", fixed_om=[30] * 20), name="SDE")
        )
    written = write(cases, tmp_path / "a.xlsx")
    row = next(
        row
        for (sheet, row, _), value in cells_of(written, True).items()
        if sheet == "Inputs" and value == "Investment costs"
    )
    edited = edit(written, tmp_path / "b.xlsx", **{f"Inputs!E{row}": 2600})
    cases[1] = cases[1].with_inputs(investment=2600)
    assert (
        differences(write(cases, tmp_path / "c.xlsx"), by_ironcalc(edited, formula_cells(edited)))
        == []
    )
