"""What must hold between the inputs, what a reader should know, and proofs that the sums close."""

from collections.abc import Sequence

from engine.cashflow import (
    depreciation,
    equity,
    financing,
    lender,
    loan,
    operation,
    results,
    tax,
    timing,
    valuation,
)
from engine.cashflow.building import replaced
from engine.cashflow.depreciation_classes import Rule, classes_of
from engine.cashflow.inputs import aid, ecn, lenders, options, project, support
from engine.cashflow.money import has_price_year
from engine.cashflow.project_checks import other_interest
from engine.expr.functions import (
    absolute,
    add_up,
    both,
    either,
    given,
    highest,
    lowest,
    negation,
    total,
    weighted_total,
    where,
)
from engine.expr.nodes import Ref
from engine.messages import Severity
from engine.model.inputs import Input
from engine.model.model import Shape
from engine.model.quantities import Check, DefaultRemark, thousand, tolerance
from engine.model.returns import RateOfReturn
from engine.model.specialise import is_bare, uses

ERROR, FAULT, POINT = Severity.ERROR, Severity.FAULT, Severity.POINT
SHARES_NOT_WHOLE = "shares_not_whole"
_has_shares = negation(valuation.has_own_return)
_borrows = both(valuation.has_loan, ecn.debt_share > 0)
_has_debt = financing.debt > 0
_life = ecn.economic_life
# Its tariff is blank and it needs one: nobody proposes to build it at a tariff of 0.
_awaits_a_tariff = both(
    results.tariff.equals(0),
    given(results.break_even_tariff),
    negation(aid.grant_is.is_(support.SOLVED)),
)

_RULES = [
    Check(
        "debt_without_rate",
        "A project with debt has a return on debt",
        ERROR,
        both(_has_shares, ecn.debt_share > 0, negation(given(ecn.debt_rate))),
        "Return on debt is missing; expected it because the equity share is {equity_share}.",
        [ecn.debt_rate, ecn.equity_share],
    ),
    Check(
        "debt_without_term",
        "A project with debt has a loan duration",
        ERROR,
        both(_borrows, ecn.loan_duration < 1),
        "Loan duration is missing or 0; expected 1 year or more because the equity share is "
        "{equity_share}.",
        [ecn.loan_duration, ecn.equity_share],
    ),
    Check(
        "grace_too_long",
        "The grace period is shorter than the loan",
        ERROR,
        both(_borrows, ecn.loan_duration >= 1, options.grace_period >= ecn.loan_duration),
        "Grace period: found {grace_period}; expected less than the loan duration of "
        "{loan_duration}.",
        [options.grace_period, ecn.loan_duration],
    ),
    Check(
        SHARES_NOT_WHOLE,
        "Equity and debt shares sum to 100 %",
        ERROR,
        both(_has_shares, absolute(ecn.equity_share + ecn.debt_share - 1) > tolerance),
        "Found an equity share of {equity_share} and a debt share of {debt_share}; expected "
        "them to sum to 100 %.",
        [ecn.equity_share, ecn.debt_share],
    ),
    Check(
        "tax_takes_all",
        "The two tax rates sum to less than 100 %",
        ERROR,
        financing.tax_rate >= 1,
        "The tax rates sum to {tax_rate}; expected less than 100 %.",
        [ecn.national_tax, ecn.municipal_tax],
    ),
    Check(
        "no_production",
        "The hours exceed the derate, and the plant produces",
        ERROR,
        either(
            lowest(operation.net_hours) < 0,
            both(negation(is_bare), weighted_total(operation.production, timing.gap_year) <= 0),
        ),
        "The full load hours less a derate of {derate} leave no production, or less than "
        "none in some year; expected more hours than derate.",
        [ecn.full_load_hours, options.derate],
    ),
]
_PROOFS = [
    Check(
        "loan_open",
        "The principal repaid sums to the loan",
        FAULT,
        both(
            valuation.has_loan, absolute(total(loan.principal) - financing.debt) > equity.negligible
        ),
        "The principal repaid does not sum to the loan.",
    ),
    Check(
        "book_value_open",
        "Depreciation sums to what is capitalised",
        FAULT,
        absolute(
            total(depreciation.depreciation)
            + depreciation.never_written_off
            - depreciation.base
            - total(replaced)
        )
        > equity.negligible,
        "Depreciation does not sum to what is capitalised.",
    ),
    Check(
        "cash_open",
        "Cash to equity equals EBITDA less net investment, interest and tax",
        FAULT,
        absolute(
            total(equity.fcfe)
            - total(lender.project_flow)
            + total(loan.interest)
            + financing.building_interest
            + financing.fee
            + other_interest
            + total(tax.tax)
            - financing.upfront_benefit
        )
        > equity.negligible,
        "The cash flows do not reconcile.",
    ),
]
_ALERTS = [
    Check(
        "loan_outlives",
        "The loan ends within the life",
        POINT,
        both(_has_debt, ecn.loan_duration > _life),
        "The loan duration of {loan_duration} is longer than the life; the last year repays "
        "what is left.",
        [ecn.loan_duration],
    ),
    Check(
        "support_outlives",
        "The support period ends within the life",
        POINT,
        options.support_period > _life,
        "The support period of {support_period} is longer than the life; it stops with the plant.",
        [options.support_period],
    ),
    Check(
        "gap_outlives",
        "The gap period ends within the life",
        POINT,
        ecn.gap_period > _life,
        "The time horizon of {gap_period} is longer than the life; it stops with the plant.",
        [ecn.gap_period],
    ),
    Check(
        "book_value_left",
        "Depreciation ends within the life",
        POINT,
        depreciation.base * (1 - depreciation.in_classes) - total(depreciation.scheduled)
        > equity.negligible,
        "The depreciation period or schedule does not end within the life; the last year "
        "writes off what is left.",
        [ecn.depreciation_period, depreciation.depreciation_schedule],
    ),
    Check(
        "cover_below_one",
        "Debt service cover stays at or above 1",
        POINT,
        both(
            given(lender.min_dscr),
            lender.min_dscr < 1 - thousand * tolerance,
            negation(_awaits_a_tariff),
        ),
        "Debt service cover (DSCR) falls to {min_dscr}, below 1: in that year the owners "
        "must put in money to pay the lender.",
    ),
    Check(
        "lenders_cover_below_one",
        "Debt service cover at the lender's output stays at or above 1",
        POINT,
        both(
            uses(lenders.sizing_output),
            given(results.sizing_dscr),
            results.sizing_dscr < 1 - thousand * tolerance,
            negation(_awaits_a_tariff),
        ),
        "At the lender's output the cover falls to {sizing_dscr}, below 1: the project could then "
        "not pay its lenders from its own cash.",
        [lenders.sizing_output],
    ),
    Check(
        "benefit_exceeds_debt",
        "The tax benefit fits within the debt share",
        POINT,
        both(valuation.has_loan, financing.upfront_benefit > ecn.debt_share * financing.uses),
        "The benefit of the tax-based subsidy is more than the debt share; the rest lowers "
        "the equity.",
        [ecn.tax_subsidy],
    ),
]
_DEFAULTS = [
    DefaultRemark(
        options.support_period,
        either(
            highest(operation.support) > 0,
            lowest(operation.support) < 0,
            where(uses(project.tax_credit_period), 0, total(tax.credit)) + total(tax.deduction) > 0,
        ),
        "No support period is given, so support runs for {support_period}.",
    ),
    DefaultRemark(
        ecn.market_price,
        ecn.unit_size > 0,
        "No market price (Other revenues) is given, so it is 0.",
    ),
    DefaultRemark(
        ecn.depreciation_period,
        financing.tax_rate > 0,
        "No depreciation period is given, so it is the life of {depreciation_period}.",
    ),
    DefaultRemark(
        options.loan_type, _has_debt, "No loan repayment is given, so the loan is an annuity."
    ),
    DefaultRemark(
        options.tax_losses,
        both(
            negation(uses(project.loss_expiry)),
            financing.tax_rate > 0,
            lowest(tax.taxable_profit) < -equity.negligible,
        ),
        "No rule for tax losses is given, so they are used at once and some years have "
        "negative tax.",
    ),
    DefaultRemark(
        options.values_are,
        both(
            negation(has_price_year),
            either(options.om_indexation.differs_from(0), options.price_indexation.differs_from(0)),
        ),
        "Indexed values are taken as those of the first year, not as averages.",
    ),
]
_counted_in_full = Check(
    "tax_measures_in_full",
    "No tax benefit or credit needs profit from elsewhere",
    POINT,
    both(
        negation(options.tax_losses.is_(tax.AT_ONCE)),
        financing.tax_benefit + where(tax.credits_wait, 0, total(tax.credits_earned)) > 0,
    ),
    "The tax-based subsidy and the tax credit count in full, as if the owner had other "
    "profit, although this case's tax losses are not used at once.",
    [options.tax_losses],
)
_reserve_split = Check(
    "reserve_not_whole",
    "The three reserve shares sum to 100 %",
    ERROR,
    absolute(add_up(options.RESERVE_SPLIT) - 1) > tolerance,
    "The three shares in the reserve do not sum to 100 %; expected them to.",
    options.RESERVE_SPLIT,
)


def _class_left(share: Input) -> Check:
    return Check(
        f"{share.key}_left",
        "A class of depreciation ends within the life",
        POINT,
        share * depreciation.base - total(Ref(f"{share.key}_amount")) > equity.negligible,
        "“{class}” does not end within the life; the last year writes off what is left.",
        [share],
        {"class": share.label},
    )


def checks(shape: Shape, rates: Sequence[RateOfReturn]) -> list[Check]:
    found = [
        *_RULES,
        *_PROOFS,
        *_ALERTS,
        *(rate.check for rate in rates),
        *_DEFAULTS,
        _counted_in_full,
    ]
    if options.reserve_coefficient.key in shape.added:
        found.append(_reserve_split)
    if shares := [share for share, _rule in classes_of(shape)]:
        found.append(
            Check(
                "classes_too_large",
                "The classes of depreciation sum to 100 % or less",
                ERROR,
                depreciation.in_classes > 1 + tolerance,
                "The classes of depreciation sum to more than 100 %; expected 100 % at most.",
                shares,
            )
        )
    found += [_class_left(share) for share, rule in classes_of(shape) if rule != Rule()]
    schedule = depreciation.schedule_of(shape)
    if schedule is not None:
        found.append(
            Check(
                "schedule_too_large",
                "The depreciation schedule sums to 100 % or less",
                ERROR,
                weighted_total(schedule, timing.operating) > 1 + tolerance,
                "The depreciation schedule sums to more than 100 %; expected 100 % at most.",
                [schedule],
            )
        )
    return found
