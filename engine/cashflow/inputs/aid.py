"""The optional inputs on whose return counts, and on State aid."""

from engine.cashflow.inputs import ecn
from engine.model.inputs import ANY, BLANK, FRACTION, NO_AND_YES, NOT_NEGATIVE, Choice, Input, Name
from engine.model.units import CALENDAR, MONEY, PER_KW, SHARE, TEXT

valuation = Choice(
    "valuation",
    "Cash flow valued",
    ("equity", "project"),
    "That of the owners, after financing, or that of the whole project. If blank, "
    "the project where only a project return is given.",
    synonyms={"owners": "equity", "levered": "equity", "unlevered": "project"},
    rerun=True,
    optional=True,
)
EQUITY, PROJECT = valuation.options
project_return = Input(
    "project_return",
    "Required project return",
    SHARE,
    "After tax. It discounts a case that is valued as a project. If blank, the WACC.",
    default=BLANK,
    valid=FRACTION,
    usual=ecn.equity_return.usual,
    optional=True,
)
return_is = Choice(
    "return_is",
    "Required returns are",
    ("nominal", "real"),
    "A real return has the inflation added to it. Interest rates are always nominal.",
    synonyms={"nominaal": "nominal", "reëel": "real", "réel": "real"},
    optional=True,
)
valuation_year = Input(
    "valuation_year",
    "Valuation year",
    CALENDAR,
    "The year at whose end the NPV is taken. If blank, year 0. Needs the first year of operation.",
    default=BLANK,
    valid=(1900, 2200),
    whole=True,
    varied=False,
    optional=True,
)
terminal_value = Input(
    "terminal_value",
    "Terminal value",
    PER_KW,
    "What the plant is worth in its last year. It is taxed in full.",
    usual=(1, 30_000),
    optional=True,
)

counterfactual_npv = Input(
    "counterfactual_npv",
    "NPV of the counterfactual",
    MONEY,
    "What the company would earn without the aid, at the valuation year.",
    valid=ANY,
    varied=False,
    optional=True,
)
counterfactual = Name(
    "counterfactual",
    "Counterfactual",
    TEXT,
    "In place of its NPV: the name of the case that the company would carry out without the aid.",
    default=BLANK,
    varied=False,
    rerun=True,
    optional=True,
)
grant_is = Choice(
    "grant_is",
    "Cash subsidy is",
    ("given", "solved"),
    "If solved, the whole case stands at the grant that closes its gap.",
    synonyms={"solve": "solved", "break-even": "solved"},
    rerun=True,
    optional=True,
)
grant_lowers_depreciation = Choice(
    "grant_lowers_depreciation",
    "Cash subsidy lowers depreciation",
    ("yes", "no"),
    "If not, the whole investment is depreciated, and the grant is free of tax.",
    synonyms=NO_AND_YES,
    optional=True,
)
support_received = Input(
    "support_received",
    "Support received",
    MONEY,
    "What the scheme has paid so far, in money of the day. Later years stay blank.",
    default=BLANK,
    valid=ANY,
    yearly=True,
    may_end_early=True,
    varied=False,
    optional=True,
)

VALUATION = [valuation, project_return, return_is, valuation_year, terminal_value]
STATE_AID = [
    counterfactual_npv,
    counterfactual,
    grant_is,
    grant_lowers_depreciation,
    support_received,
]
# A case that gives one of these gets a funding gap.
ASK_FOR_A_FUNDING_GAP = [valuation, project_return, counterfactual_npv, grant_is, support_received]


# The keys of the support that a counterfactual would be without.
SUPPORT = [
    declared.key
    for declared in (
        ecn.tax_subsidy,
        ecn.cash_subsidy,
        ecn.feed_in_tariff,
        ecn.tax_credit,
        ecn.tax_deduction,
    )
]
# A counterfactual may have neither.
OF_A_COUNTERFACTUAL = [ecn.investment.with_default(0.0), ecn.full_load_hours.with_default(0.0)]
OF_A_COUNTERFACTUAL[0].valid = NOT_NEGATIVE
