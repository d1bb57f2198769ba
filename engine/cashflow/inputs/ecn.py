"""The rows of ECN's summary sheet, in its order and with its labels and symbols."""

from engine.model.inputs import ANY, BLANK, FRACTION, POSITIVE, REQUIRED, Input
from engine.model.units import HOURS, KW, PER_KW, PER_KWH, SHARE, YEARS
from engine.wording import _

LONGEST = 100  # years, for the life and every other period

unit_size = Input(
    "unit_size",
    "Unit size",
    KW,
    "Rated output of the project.",
    default=REQUIRED,
    valid=POSITIVE,
    usual=(1, 5e6),
    symbol="U",
)
full_load_hours = Input(
    "full_load_hours",
    "Operational time / full load hours",
    HOURS,
    "Yearly production per kW, before derate. Or give a capacity factor.",
    default=REQUIRED,
    valid=(0, 8784),
    usual=(400, 8784),
    yearly=True,
    symbol="H",
)
economic_life = Input(
    "economic_life",
    "Economic life",
    YEARS,
    "Years of operation, after year 0.",
    default=REQUIRED,
    valid=(1, LONGEST),
    whole=True,
    symbol="Tb",
)
investment = Input(
    "investment",
    "Investment costs",
    PER_KW,
    "Paid during construction. Required, unless a cash-flow case gives its breakdown.",
    default=REQUIRED,
    valid=POSITIVE,
    usual=(100, 30_000),
    symbol="Ctot / U",
)
decommissioning = Input(
    "decommissioning",
    "Decommissioning costs",
    PER_KW,
    "Paid in the last year, net of scrap value. Not indexed, unless there is a price year.",
    valid=ANY,
    usual=(1, 3000),
)
fixed_om = Input(
    "fixed_om",
    "Maintenance costs fixed",
    PER_KW,
    "Per kW and year.",
    usual=(1, 2000),
    yearly=True,
    symbol="cf",
)
variable_om = Input(
    "variable_om",
    "Maintenance costs variable",
    PER_KWH,
    "Per kWh produced.",
    usual=(0.0002, 0.15),
    yearly=True,
    symbol="cv",
)
market_price = Input(
    "market_price",
    "Market price",
    PER_KWH,
    "What the product sells for, without support. ECN calls it “Other revenues”.",
    valid=ANY,
    usual=(0.003, 0.8),
    yearly=True,
    symbol="pe",
    row_label=_("Market price (other revenues)"),
)
other_costs = Input(
    "other_costs",
    "Other costs",
    PER_KWH,
    "Costs of selling, such as imbalance and contract costs.",
    usual=(0.0002, 0.15),
    yearly=True,
)
tax_subsidy = Input(
    "tax_subsidy",
    "Upfront tax-based investment subsidy",
    SHARE,
    "Share of the investment that is deducted from taxable profit once, as under the EIA, the "
    "Dutch energy investment allowance.",
    valid=FRACTION,
    usual=(0.02, 1),
)
cash_subsidy = Input(
    "cash_subsidy",
    "Upfront cash investment subsidy",
    SHARE,
    "A grant, as a share of the investment.",
    valid=FRACTION,
    usual=(0.01, 0.95),
)
feed_in_tariff = Input(
    "feed_in_tariff",
    "Feed-in tariff",
    PER_KWH,
    "The premium on top of the market price; under other schemes the tariff or base amount. "
    "Not used while the tariff is solved.",
    usual=(0.001, 0.9),
    yearly=True,
)
tax_credit = Input(
    "tax_credit",
    "Production-based tax credit",
    PER_KWH,
    "Taken off the tax, in the support period unless it has a term of its own.",
    usual=(0.0005, 0.2),
    yearly=True,
)
tax_deduction = Input(
    "tax_deduction",
    "Production-based tax deduction",
    PER_KWH,
    "Taken off the taxable profit, in the support period.",
    usual=(0.0005, 0.3),
    yearly=True,
)
debt_rate = Input(
    "debt_rate",
    "Return on debt",
    SHARE,
    "Interest on the loan; needed if there is debt.",
    default=BLANK,
    valid=(-0.05, 1),
    usual=(0.003, 0.25),
    symbol="Rd",
)
equity_return = Input(
    "equity_return",
    "Required return on equity",
    SHARE,
    "After tax, and nominal unless it is said to be real. It is the discount rate of the NPV.",
    default=REQUIRED,
    valid=FRACTION,
    usual=(0.01, 0.5),
    symbol="Re",
)
equity_share = Input(
    "equity_share",
    "Equity share (excluding EIA benefit)",
    SHARE,
    "Share of the net investment that the owners pay. Or give the debt share. The EIA benefit is "
    "the tax that the tax-based subsidy saves; without that subsidy it is 0.",
    default=REQUIRED,
    valid=FRACTION,
    usual=(0.02, 1),
    symbol="e",
)
debt_share = Input(
    "debt_share",
    "Debt share (including EIA benefit)",
    SHARE,
    "What the equity share leaves of 100 %.",
    default=1 - equity_share,
    valid=FRACTION,
    usual=(0.02, 1),
    symbol="d",
    varied=False,
)
municipal_tax = Input(
    "municipal_tax",
    "Corporate tax rate (Municipal/state)",
    SHARE,
    "Added to the national rate.",
    valid=(0, 0.99),
    usual=(0.004, 0.3),
    symbol="τ",
)
national_tax = Input(
    "national_tax",
    "Corporate tax rate (National/federal)",
    SHARE,
    "Tax on profit; 0 % for none.",
    default=REQUIRED,
    valid=(0, 0.99),
    usual=(0.02, 0.7),
    symbol="τ",
)
loan_duration = Input(
    "loan_duration",
    "Loan duration",
    YEARS,
    "Grace years included; needed if there is debt.",
    default=BLANK,
    valid=(0, LONGEST),
    whole=True,
    symbol="Tr",
)
depreciation_period = Input(
    "depreciation_period",
    "Depreciation period",
    YEARS,
    "Years over which the investment is written off for tax.",
    default=economic_life,
    valid=(1, LONGEST),
    whole=True,
    symbol="Td",
)
gap_period = Input(
    "gap_period",
    "Time horizon for cost calculations",
    YEARS,
    "Years over which the financial gap is paid.",
    default=economic_life,
    valid=(1, LONGEST),
    whole=True,
)

GROUPS: dict[str, list[Input]] = {
    _("Project features"): [unit_size, full_load_hours, economic_life],
    _("Costs"): [investment, decommissioning, fixed_om, variable_om],
    _("Market"): [market_price, other_costs],
    _("Policy support"): [tax_subsidy, cash_subsidy, feed_in_tariff, tax_credit, tax_deduction],
    _("Project financing features"): [
        debt_rate,
        equity_return,
        equity_share,
        debt_share,
        municipal_tax,
        national_tax,
    ],
    _("Time horizons"): [loan_duration, depreciation_period, gap_period],
}
