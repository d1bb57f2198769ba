"""The checks that come with a second loan, reserves and classes of depreciation.

Each drops out of a case that does not use its feature.
"""

from engine.cashflow import building, depreciation, financing, second_loan
from engine.cashflow.equity import negligible
from engine.cashflow.inputs import ecn, lenders, project
from engine.expr.functions import absolute, both, given, negation, total
from engine.messages import Severity
from engine.model.quantities import Check
from engine.model.specialise import uses

_borrows = lenders.second_loan_share > 0
_duration = lenders.second_loan_duration

CHECKS = [
    Check(
        "second_loan_without_rate",
        "A second loan has an interest rate",
        Severity.ERROR,
        both(_borrows, negation(given(lenders.second_loan_rate))),
        "Interest on the second loan is missing; expected it because there is a second loan.",
        [lenders.second_loan_rate, lenders.second_loan_share],
    ),
    Check(
        "second_loan_without_term",
        "A second loan lasts longer than its grace period",
        Severity.ERROR,
        both(_borrows, _duration <= lenders.second_loan_grace),
        "The duration of the second loan is missing or too short; expected 1 year or more after "
        "its grace period.",
        [_duration, lenders.second_loan_grace, lenders.second_loan_share],
    ),
    Check(
        "second_loan_open",
        "The principal repaid sums to the second loan",
        Severity.FAULT,
        both(_borrows, absolute(total(second_loan.principal) - financing.second_debt) > negligible),
        "The principal repaid does not sum to the second loan.",
    ),
    Check(
        "second_loan_outlives",
        "The second loan ends within the life",
        Severity.POINT,
        both(_borrows, _duration > ecn.economic_life),
        "The second loan of {second_loan_duration} is longer than the life; the last year repays "
        "what is left.",
        [_duration],
    ),
    Check(
        "second_loan_exceeds_debt",
        "The second loan fits within the debt share",
        Severity.POINT,
        both(_borrows, financing.second_debt > ecn.debt_share * financing.uses + negligible),
        "The second loan is more than the debt share, so there is no first loan, and the owners "
        "pay less than their share.",
        [lenders.second_loan_share, ecn.equity_share],
    ),
    Check(
        "replacement_reserve_open",
        "The deposits sum to the replacements",
        Severity.FAULT,
        both(
            uses(lenders.replacement_reserve),
            absolute(total(building.replacement_paid) - total(building.replaced)) > negligible,
        ),
        "The replacement reserve does not close.",
    ),
    Check(
        "base_below_zero",
        "The amount to depreciate is 0 or more",
        Severity.POINT,
        both(uses(project.investment_tax_credit), depreciation.base < -negligible),
        "The grant and the investment tax credit together take the amount to depreciate below 0, "
        "so depreciation adds to the taxable profit.",
        [ecn.cash_subsidy, project.investment_tax_credit],
    ),
    Check(
        "credit_on_grant",
        "No investment tax credit falls on what a grant pays",
        Severity.POINT,
        both(financing.investment_credit > 0, financing.grant > 0),
        "The investment tax credit is taken on the whole investment, also on the part that the "
        "grant pays. A tax office may not allow that.",
        [project.investment_tax_credit, ecn.cash_subsidy],
    ),
]
