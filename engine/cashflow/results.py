"""What a cash-flow case reports. The formulas stand with the lines that they draw on."""

from engine.model.quantities import Outcome
from engine.model.units import (
    DURATION,
    KW,
    MONEY,
    PER_GJ,
    PER_KG,
    PER_M3,
    PER_MWH,
    PER_TONNE,
    RATIO,
    SHARE,
)
from engine.wording import _

financial_gap = Outcome(
    "financial_gap",
    "Financial gap",
    PER_MWH,
    "Extra payment that makes the NPV zero; negative if over-supported",
    "FG",
)
lcoe = Outcome(
    "lcoe",
    "Levelized electricity generation cost",
    PER_MWH,
    "Constant price that pays for the plant, without market or support",
    "LC",
)
required_tariff = Outcome(
    "required_tariff",
    "Required tariff",
    PER_MWH,
    "All-in price in the support period that makes the NPV zero",
)
break_even_tariff = Outcome(
    "break_even_tariff",
    "Break-even tariff",
    PER_MWH,
    "Feed-in tariff that makes the NPV zero under the present scheme",
)
equity_npv = Outcome(
    "equity_npv",
    "NPV of equity",
    MONEY,
    "Cash flows to equity, discounted at the required return",
    "NPV(E)",
)
equity_irr = Outcome(
    "equity_irr", "IRR on equity", SHARE, "Return that the owners earn, after tax and debt"
)
project_irr = Outcome(
    "project_irr", "Project IRR", SHARE, "Return on the net investment, before tax and debt"
)
static_payback = Outcome(
    "static_payback",
    "Static payback",
    DURATION,
    "When the cumulative cash flow turns positive for good",
)
discounted_payback = Outcome(
    "discounted_payback",
    "Discounted payback",
    DURATION,
    "The same, discounted at the required return",
)
min_dscr = Outcome(
    "min_dscr",
    "Lowest debt service cover (DSCR)",
    RATIO,
    "EBITDA less tax, over interest and principal",
)
wacc = Outcome("wacc", "WACC", SHARE, "Weighted average cost of capital, after tax")
societal_lcoe = Outcome(
    "societal_lcoe",
    "Levelized cost to society",
    PER_MWH,
    "Cost at the WACC, without tax or support",
)
support_cost = Outcome(
    "support_cost",
    "Cost to the state",
    MONEY,
    "All support over the life, undiscounted, tax measures included",
)
discounted_support_cost = Outcome(
    "discounted_support_cost",
    "Cost to the state, discounted",
    MONEY,
    "The same, at the discount rate of the state or else the WACC",
)
support_per_tonne = Outcome(
    "support_per_tonne",
    "Support per tonne of CO2",
    PER_TONNE,
    "Cost to the state over emissions avoided, undiscounted",
)
capacity_utilisation = Outcome(
    "capacity_utilisation",
    "Mean capacity utilisation",
    SHARE,
    "Mean power as a share of rated power",
    "kr",
)
mean_power = Outcome(
    "mean_power", "Mean power", KW, "Mean yearly production over 8,760 hours", "Pr"
)
reserve_capacity = Outcome(
    "reserve_capacity",
    "Reserve capacity",
    KW,
    "Reserve that the plant calls for, where a coefficient is given",
    "PAS",
)
RESERVE_KINDS = [
    Outcome(f"{kind}_reserve", label, KW, "Part of the reserve capacity")
    for kind, label in (
        ("secondary", _("Of which secondary control")),
        ("tertiary", _("Of which tertiary control")),
        ("dispatch", _("Of which dispatch reserve")),
    )
]

gearing = Outcome(
    "gearing", "Gearing", SHARE, "The loan, as a share of all that has to be financed"
)
wacc_lcoe = Outcome(
    "wacc_lcoe",
    "Levelized cost at the WACC",
    PER_MWH,
    "After tax, without a loan, discounted at the WACC, as NREL's baseline has it",
)
equity_mirr = Outcome(
    "equity_mirr",
    "Modified IRR on equity",
    SHARE,
    "Return if money is raised and reinvested at the required return",
)
lcoe_per_gj, lcoe_per_m3, lcoe_per_kg = (
    Outcome(key, label, unit, "The levelized cost in the unit of the product's trade")
    for key, label, unit in (
        ("lcoe_per_gj", _("Levelized cost per GJ"), PER_GJ),
        ("lcoe_per_m3", _("Levelized cost per m³"), PER_M3),
        ("lcoe_per_kg", _("Levelized cost per kg"), PER_KG),
    )
)

project_npv = Outcome(
    "project_npv",
    "NPV of the project",
    MONEY,
    "Cash flows after tax, discounted at the required return",
    "NPV",
)
project_irr_after_tax = Outcome(
    "project_irr_after_tax",
    "Project IRR after tax",
    SHARE,
    "Return that the project earns, after tax",
)
break_even_grant = Outcome(
    "break_even_grant",
    "Break-even grant",
    SHARE,
    "Share of the investment that closes the gap as a grant",
)
npv_without_aid = Outcome(
    "npv_without_aid", "NPV without aid", MONEY, "Without all that the cost to the state counts"
)
funding_gap = Outcome(
    "funding_gap", "Funding gap", MONEY, "NPV of the counterfactual less the NPV without aid"
)
aid_value = Outcome(
    "aid_value",
    "Present value of the aid",
    MONEY,
    "Cost to the state, discounted at the required return",
)
aid_intensity = Outcome(
    "aid_intensity", "Aid intensity", SHARE, "Present value of the aid over that of the investment"
)
overcompensation = Outcome(
    "overcompensation",
    "Overcompensation",
    MONEY,
    "What the aid adds to the NPV beyond what is needed, after tax",
)
support_so_far = Outcome(
    "support_so_far", "Support received so far", MONEY, "Its sum, in money of the day"
)
sizing_dscr = Outcome(
    "sizing_dscr",
    "Lowest cover at the lender's output",
    RATIO,
    "The cash that the lender counts, over interest and principal",
)
llcr = Outcome(
    "llcr",
    "Loan life cover (LLCR)",
    RATIO,
    "Present value of the cash in the years of the loan, over the loan",
)
tariff = Outcome(
    "tariff",
    "Tariff of the case",
    PER_MWH,
    "The tariff at which the case stands: given, solved or at cost price",
)
support_commitment = Outcome(
    "support_commitment",
    "Commitment of the state",
    MONEY,
    "Cost to the state if prices fall to the base price, which is what the SDE++ reserves",
)

# Those of State aid, of lenders and of an advice.
OF_A_FEATURE = [
    project_npv,
    project_irr_after_tax,
    break_even_grant,
    npv_without_aid,
    funding_gap,
    aid_value,
    aid_intensity,
    overcompensation,
    support_so_far,
    sizing_dscr,
    llcr,
    tariff,
    support_commitment,
]
ALL = [
    financial_gap,
    lcoe,
    required_tariff,
    break_even_tariff,
    equity_npv,
    equity_irr,
    project_irr,
    static_payback,
    discounted_payback,
    min_dscr,
    wacc,
    societal_lcoe,
    support_cost,
    discounted_support_cost,
    support_per_tonne,
    capacity_utilisation,
    mean_power,
    reserve_capacity,
    *RESERVE_KINDS,
    gearing,
    wacc_lcoe,
    equity_mirr,
    lcoe_per_gj,
    lcoe_per_m3,
    lcoe_per_kg,
    *OF_A_FEATURE,
]
