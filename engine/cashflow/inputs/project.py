"""The optional inputs on time, money, building, the lender's terms and tax."""

from engine.cashflow.inputs.ecn import LONGEST
from engine.cashflow.inputs.options import USUAL_GROWTH
from engine.model.inputs import BLANK, FRACTION, GROWTH, REQUIRED, Choice, Input, yes_or_no
from engine.model.units import CALENDAR, MONTHS, RATIO, SHARE, YEARS

LONGEST_CONSTRUCTION = 15

first_year = Input(
    "first_year",
    "First year of operation",
    CALENDAR,
    "The calendar year of year 1. With it, every timeline shows calendar years.",
    default=REQUIRED,
    valid=(1900, 2200),
    whole=True,
    varied=False,
    optional=True,
)
construction_years = Input(
    "construction_years",
    "Construction period",
    YEARS,
    "Years of spending, up to and including year 0.",
    default=1,
    valid=(1, LONGEST_CONSTRUCTION),
    whole=True,
    optional=True,
)
construction_schedule = Input(
    "construction_schedule",
    "Construction spending",
    SHARE,
    "The share of the investment in each construction year. If blank, equal shares.",
    default=BLANK,
    valid=FRACTION,
    yearly=True,
    may_end_early=True,
    before_operation=True,
    varied=False,
    optional=True,
)

inflation = Input(
    "inflation",
    "Inflation",
    SHARE,
    "Links real to nominal money. In a cash flow, costs and prices follow it unless they have "
    "an indexation of their own; the tariff does not.",
    valid=GROWTH,
    usual=USUAL_GROWTH,
    symbol="i",
    optional=True,
)
price_year = Input(
    "price_year",
    "Price year",
    CALENDAR,
    "The year in whose money costs and prices are given. Needs the first year of operation.",
    default=REQUIRED,
    valid=(1900, 2200),
    whole=True,
    varied=False,
    optional=True,
)
level_prices = Choice(
    "level_prices",
    "Results per MWh are",
    ("nominal", "real"),
    "Constant in money of the day, or rising with inflation. With a price year, a blank is real.",
    synonyms={"nominaal": "nominal", "reëel": "real", "réel": "real"},
    rerun=True,
    optional=True,
)
NOMINAL, REAL = level_prices.options

loan_fee = Input(
    "loan_fee",
    "Loan fee",
    SHARE,
    "Share of the loan, paid in the first construction year and depreciated with the plant.",
    valid=(0, 0.5),
    usual=(0.001, 0.06),
    optional=True,
)
debt_reserve_months = Input(
    "debt_reserve_months",
    "Debt service reserve",
    MONTHS,
    "Months of next year's debt service that are held in reserve.",
    valid=(0, 36),
    usual=(1, 18),
    optional=True,
)
target_dscr = Input(
    "target_dscr",
    "Target debt service cover",
    RATIO,
    "Sculpts the loan: its size and repayments follow the cash. The debt share is then a ceiling.",
    default=REQUIRED,
    valid=(1, 20),
    usual=(1, 3.5),
    optional=True,
)
dscr_basis = Choice(
    "dscr_basis",
    "Debt service cover counts cash",
    ("after tax", "before tax"),
    "Whether tax is taken off the cash that the lender counts.",
    synonyms={"post-tax": "after tax", "pre-tax": "before tax"},
    rerun=True,
    optional=True,
)

municipal_tax_deductible = yes_or_no(
    "municipal_tax_deductible",
    "Municipal tax is deductible",
    "Whether it lowers the profit on which the national tax falls.",
    optional=True,
)
investment_tax_credit = Input(
    "investment_tax_credit",
    "Investment tax credit",
    SHARE,
    "Share of the investment that is taken off the tax of year 1.",
    valid=FRACTION,
    usual=(0.02, 0.7),
    optional=True,
)
credit_basis_cut = Input(
    "credit_basis_cut",
    "Share of the credit that is not depreciated",
    SHARE,
    "The investment tax credit lowers what may be depreciated by this share of itself.",
    default=0.5,
    valid=FRACTION,
    usual=(0.05, 1),
)
tax_credit_use = Choice(
    "tax_credit_use",
    "Use of tax credits",
    ("at once", "carried forward"),
    "In full in their year, or only against the project's own tax, with the rest kept for later.",
    synonyms={"used at once": "at once", "carry forward": "carried forward"},
    rerun=True,
    optional=True,
)

depreciation_start = Choice(
    "depreciation_start",
    "First year of depreciation",
    ("full year", "half year"),
    "With a half year first, a straight line takes half a year's amount at its start and its end.",
    synonyms={"half": "half year", "half-year convention": "half year", "full": "full year"},
    optional=True,
)
loss_expiry = Input(
    "loss_expiry",
    "Tax losses expire after",
    YEARS,
    "Losses are then carried forward for so many years, oldest first. If blank, they never expire.",
    default=BLANK,
    valid=(1, LONGEST),
    whole=True,
    optional=True,
)
tax_credit_period = Input(
    "tax_credit_period",
    "Term of the production credit",
    YEARS,
    "If blank, the support period.",
    default=BLANK,
    valid=(0, LONGEST),
    whole=True,
    optional=True,
)
tax_credit_indexation = Input(
    "tax_credit_indexation",
    "Indexation of the production credit",
    SHARE,
    "Yearly rise from year 1 or the price year on. It does not follow the inflation.",
    valid=GROWTH,
    usual=USUAL_GROWTH,
    optional=True,
)

TIME = [first_year, construction_years, construction_schedule]
MONEY = [inflation, price_year, level_prices]
LENDER = [loan_fee, debt_reserve_months, target_dscr, dscr_basis]
TAX = [
    municipal_tax_deductible,
    investment_tax_credit,
    credit_basis_cut,
    tax_credit_use,
    tax_credit_period,
    tax_credit_indexation,
]
