"""A second loan: the rows of the first on terms of its own, in a currency that may rise."""

from engine.cashflow import financing, loan, sculpting
from engine.cashflow.inputs import ecn, lenders, options
from engine.cashflow.timing import operating
from engine.model.quantities import Line, Quantity, year
from engine.model.units import MONEY
from engine.model.variant import variant
from engine.wording import _

_schedule = variant(
    loan.LOAN,
    "second",
    {
        financing.debt: financing.second_debt,
        ecn.debt_rate: lenders.second_loan_rate,
        ecn.loan_duration: lenders.second_loan_duration,
        options.grace_period: lenders.second_loan_grace,
        sculpting.is_sculpted: 0,
    },
    [loan.debt_service, loan.building_interest],
    _("second loan"),
)
drawdown, building_interest, interest, principal, closing_debt = (
    _schedule(line)
    for line in (
        loan.drawdown,
        loan.building_interest,
        loan.interest,
        loan.principal,
        loan.closing_debt,
    )
)
debt_service = Line(
    sculpting.second_service.key,
    "Debt service of the second loan, as paid",
    MONEY,
    operating * _schedule(loan.debt_service) * (1 + lenders.currency_loss) ** year,
    strong=True,
)
deducted = Line(
    "second_loan_cost",
    "Interest and currency loss on the second loan",
    MONEY,
    debt_service - principal,
)
ROWS: list[Quantity] = [*_schedule.rows.values(), debt_service, deducted]
