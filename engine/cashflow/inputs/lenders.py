"""The optional inputs on the output that a lender counts, a second loan, and reserves."""

from engine.cashflow.inputs import ecn, project
from engine.cashflow.inputs.options import USUAL_GROWTH
from engine.model.inputs import BLANK, FRACTION, GROWTH, Input, yes_or_no
from engine.model.units import MONTHS, RATIO, SHARE, YEARS

sizing_output = Input(
    "sizing_output",
    "Output that the lender counts",
    SHARE,
    "As a share of the expected output, such as P90 over P50.",
    default=1,
    valid=(0.01, 1),
    usual=(0.6, 1),
    optional=True,
)
merchant_dscr = Input(
    "merchant_dscr",
    "Target cover after the support period",
    RATIO,
    "For a sculpted loan, in years that depend on the market. If blank, the target cover.",
    default=BLANK,
    valid=project.target_dscr.valid,
    usual=(1, 4),
    optional=True,
)

second_loan_share = Input(
    "second_loan_share",
    "Second loan",
    SHARE,
    "As a share of the net investment, such as a concessional loan. It is part of the debt share.",
    valid=FRACTION,
    usual=(0.02, 1),
    optional=True,
)
second_loan_rate = Input(
    "second_loan_rate",
    "Interest on the second loan",
    SHARE,
    "In its own currency; needed with a second loan.",
    default=BLANK,
    valid=ecn.debt_rate.valid,
    usual=(0.001, 0.25),
)
second_loan_duration = Input(
    "second_loan_duration",
    "Duration of the second loan",
    YEARS,
    "Grace years included; needed with a second loan.",
    default=BLANK,
    valid=(0, ecn.LONGEST),
    whole=True,
)
second_loan_grace = Input(
    "second_loan_grace",
    "Grace period of the second loan",
    YEARS,
    "First years of the loan, in which only interest is paid.",
    valid=(0, ecn.LONGEST),
    whole=True,
)
currency_loss = Input(
    "currency_loss",
    "Yearly rise of the second loan's currency",
    SHARE,
    "Against the project's currency. Its interest and repayments rise with it.",
    valid=GROWTH,
    usual=(USUAL_GROWTH[0], 0.3),
    optional=True,
)

replacement_reserve = yes_or_no(
    "replacement_reserve",
    "Replacements are saved for",
    "If so, each is paid from equal yearly deposits since the one before.",
    optional=True,
)
working_capital_months = Input(
    "working_capital_months",
    "Working capital in months of costs",
    MONTHS,
    "Months of next year's maintenance, fuel and own costs that the owners hold in cash.",
    valid=(0, 36),
    usual=(0.25, 12),
    optional=True,
)
reserve_interest = Input(
    "reserve_interest",
    "Interest on reserves",
    SHARE,
    "Earned on the reserves and the working capital. It is taxed, and counts in no cover.",
    valid=ecn.debt_rate.valid,
    usual=(0.001, 0.2),
    optional=True,
)

SIZING = [sizing_output, merchant_dscr]
SECOND_LOAN = [
    second_loan_share,
    second_loan_rate,
    second_loan_duration,
    second_loan_grace,
    currency_loss,
]
RESERVES = [replacement_reserve, working_capital_months, reserve_interest]
# A case that gives one of these gets the lender's covers.
ASK_FOR_COVERS = [project.target_dscr, *SIZING, second_loan_share, *RESERVES]
# A case that is valued as a project has no place for these.
OF_A_FINANCED_CASE = [*project.LENDER, *SIZING, *SECOND_LOAN, replacement_reserve, reserve_interest]
