"""The rows of the cash flow, in the order of the calculation and of its sheet."""

from collections.abc import Sequence

from engine.cashflow import (
    building,
    depreciation,
    equity,
    financing,
    lender,
    loan,
    money,
    operation,
    reserves,
    sculpting,
    second_loan,
    tax,
    timing,
    valuation,
)
from engine.cashflow.inputs import aid, lenders, options
from engine.cashflow.own_lines import indices, with_own_lines
from engine.cashflow.schemes import support_scheme
from engine.cashflow.schemes.scheme import Rules
from engine.expr.functions import NONE
from engine.expr.nodes import Expr, Literal
from engine.expr.simplify import ZERO
from engine.model.model import Shape
from engine.model.quantities import Outcome, Quantity
from engine.wording import _

# Optional rows that no other needs, but that a reader wants to see.
SHOWN = [timing.calendar_year, lender.sources, financing.uses, reserves.saved, equity.surplus]


def cash_flow(shape: Shape, scheme: Rules) -> dict[str, Sequence[Quantity]]:
    of_support = _("Support scheme: {scheme}", scheme=shape.choice(support_scheme))
    of_tax = _("Tax: losses {rule}", rule=shape.choice(options.tax_losses))
    if shape.is_live:
        of_support, of_tax = _("Support scheme"), _("Tax")
    of_flow = _("Cash flow of the project") if is_project(shape) else _("Cash flow to equity")
    return {
        _("Timing and indices"): [*timing.LINES, *money.LINES, *indices(shape.own_lines).values()],
        _("Construction"): building.SPENDING,
        _("Investment and its financing"): [
            *financing.YEAR_ZERO,
            financing.investment_credit,
            *financing.USES,
            financing.debt,
            financing.second_debt,
            financing.equity,
            lender.sources,
        ],
        _("Production and price"): operation.PRODUCTION,
        of_support: [
            *operation.SUPPORTED,
            *scheme.lines,
            operation.support_rate.redefined(scheme.support_per_kwh),
        ],
        _("Revenue"): with_own_lines(operation.REVENUE, shape.own_lines),
        _("Costs"): [*with_own_lines(operation.COSTS, shape.own_lines), building.replaced],
        _("Size of the loan"): [*sculpting.LINES, *financing.SIZING],
        _("Loan"): loan.LOAN,
        _("Second loan"): second_loan.ROWS,
        _("Debt service reserve"): reserves.DEBT_RESERVE,
        _("Replacement reserve"): [*building.SAVING, reserves.saved],
        _("Working capital"): reserves.WORKING_CAPITAL,
        _("Interest on reserves"): [reserves.interest_earned],
        _("Depreciation"): depreciation.lines(shape),
        of_tax: tax.LINES,
        of_flow: [*valuation.ROWS, *equity.TO_EQUITY],
        _("Payback"): equity.PAYBACK,
        of_others(shape): lender.LENDER,
    }


def is_project(shape: Shape) -> bool:
    return shape.choice(aid.valuation) == aid.PROJECT


def of_others(shape: Shape) -> str:
    return _("For society") if is_project(shape) else _("For the lender and for society")


def left_out(shape: Shape) -> dict[str, Expr]:
    """What stands in for the rows of a loan that the case does not have, and for their results."""
    rows: list[Quantity] = []
    if lenders.second_loan_share.key not in shape.added:
        rows += second_loan.ROWS
    if shape.added.isdisjoint(declared.key for declared in lenders.ASK_FOR_COVERS) or is_project(
        shape
    ):
        rows += lender.COVERS
    if is_project(shape):
        rows += [financing.debt, *financing.SIZING, *sculpting.LINES, *loan.LOAN]
        rows += [lender.dscr, lender.min_dscr, lender.gearing, *equity.MODIFIED_RETURN]
        rows += [equity.equity_npv, equity.equity_return.outcome]
    else:
        rows += [equity.project_npv, equity.return_after_tax.outcome]
    found: dict[str, Expr] = {row.key: NONE if isinstance(row, Outcome) else ZERO for row in rows}
    if is_project(shape):
        found[options.payback_basis.key] = Literal(options.payback_basis.options[0])
        if (use := options.tax_subsidy_use).key not in shape.added:  # its options speak of debt
            found[use.key] = Literal(use.options[0])
    return found


# A case that is valued as a project has no word of equity.
PROJECT_LABELS = {
    financing.equity.key: _("Net investment less the tax benefit"),
    equity.equity_paid_in.key: _("Investment paid"),
    equity.fcfe.key: _("Free cash flow of the project"),
    equity.cumulative_fcfe.key: _("Cumulative cash flow of the project"),
    "cash_open": _("The cash flow equals EBITDA less net investment and tax"),
}
