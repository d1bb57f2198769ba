"""The rows of the Statement: the model's lines with their signs, and sums of the rows above."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.cashflow import (
    building,
    financing,
    layout,
    lender,
    loan,
    operation,
    reserves,
    second_loan,
    tax,
    timing,
)
from engine.cashflow.depreciation import depreciation
from engine.cashflow.equity import discount_factor, equity_paid_in, fcfe
from engine.cashflow.inputs import lenders
from engine.cashflow.own_lines import BASES, REVENUE
from engine.cashflow.prices import gap_volume
from engine.cashflow.schemes.scheme import is_solved, yearly_tariff
from engine.expr.functions import add_up
from engine.expr.nodes import Expr, Ref
from engine.expr.simplify import ONE, is_zero
from engine.model.quantities import Quantity, thousand
from engine.model.units import FACTOR, KWH, MONEY, PER_MWH, RATIO, Unit
from engine.wording import _
from engine_io.write.common.ledger import Ledger

REVENUES, EBITDA, TAXABLE, OPERATION, PAID_IN, TO_EQUITY, DISCOUNT, NET_OUTPUT = (
    Ref(f"statement {name}")
    for name in ("revenue", "ebitda", "taxable", "operation", "paid in", "fcfe", "factor", "output")
)


class Scale(NamedTuple):
    thousands: int  # how many times the amount is divided by a thousand
    decimals: int
    unit: str

    @property
    def divisor(self) -> Expr:
        return (ONE, thousand, thousand * thousand)[self.thousands]


class Row(NamedTuple):
    label: str
    amount: Expr
    key: str = ""  # if other rows refer to it
    unit: Unit = MONEY
    symbol: str = ""
    is_sum: bool = False  # of rows of the Statement, which are scaled already
    unused: Sequence[Expr] = ()  # zero at the run; an edit may bring them into this row


def blocks(ledger: Ledger) -> dict[str, list[Row]]:
    is_project = layout.is_project(ledger.valid.shape)
    found = {
        _("Production and revenue"): _revenue(ledger),
        _("Operating costs"): _costs(ledger),
        _("Profit for tax"): _profit(ledger),
        _("Cash flow from operation"): _operation(ledger, is_project),
        _("Investment") if is_project else _("Investment and financing"): _investment(ledger),
        _("For the lender"): _covers(ledger),
        _("For the project") if is_project else _("For the owners"): _valued(ledger),
    }
    return {title: rows for title, rows in found.items() if rows}


def is_solved_at_the_run(ledger: Ledger) -> bool:
    """Whether the case stands at a tariff that was worked out."""
    return yearly_tariff.key in ledger.model and bool(
        ledger.value(ledger.model.resolved(is_solved))
    )


def _row(ledger: Ledger, label: str, amount: Expr, symbol: str = "") -> list[Row]:
    """No row if the case lacks the feature."""
    amount = ledger.model.resolved(amount)
    return [] if is_zero(amount) else [Row(label, amount, symbol=symbol)]


def _lines(ledger: Ledger, sign: int, *lines: Quantity) -> list[Row]:
    found = (ledger.model[line.key] for line in lines if line.key in ledger.model)
    return [Row(line.label, line if sign > 0 else -line) for line in found]


def _own_lines(ledger: Ledger, total: Quantity, income: bool) -> list[Quantity]:
    """The model has a total only of two or more."""
    if total.key in ledger.model:
        return [total]
    return [
        ledger.model[f"own_line_{number}_amount"]
        for number, kind in enumerate(ledger.valid.shape.own_lines, 1)
        if kind.income == income and kind.basis in BASES and kind.basis != REVENUE
    ]


def _summed(
    ledger: Ledger,
    total: Row,
    always: Sequence[Row],
    if_used: Sequence[Row] = (),
    start: Sequence[Ref] = (),
) -> list[Row]:
    """A line that is zero at the run gets no row, but counts in the first one."""
    in_use = [bool(ledger.evaluation.of(line.amount).any()) for line in if_used]
    unused = [line.amount for line, used in zip(if_used, in_use, strict=True) if not used]
    rows = [always[0]._replace(unused=unused), *always[1:]]
    rows += [line for line, used in zip(if_used, in_use, strict=True) if used]
    rows = [row._replace(key=f"{total.key} {at}") for at, row in enumerate(rows)]
    return [*rows, total._replace(amount=add_up([*start, *(Ref(row.key) for row in rows)]))]


def _sum(label: str, ref: Ref, symbol: str = "") -> Row:
    return Row(label, ref, ref.key, symbol=symbol, is_sum=True)


def _revenue(ledger: Ledger) -> list[Row]:
    others = [operation.heat_revenue, operation.carbon_revenue, operation.fixed_income]
    others_own = _own_lines(ledger, operation.own_income, income=True)
    return [
        Row(operation.production.label, operation.production, unit=KWH, symbol="Q(t)"),
        Row(operation.price.label, timing.operating * operation.price * thousand, unit=PER_MWH),
        *_tariff(ledger),
        *_summed(
            ledger,
            _sum(operation.revenue.label, REVENUES),
            [
                *_lines(ledger, 1, operation.market_revenue),
                *_row(ledger, _("Support received so far"), operation.received),
                *_row(ledger, operation.support.label, operation.support - operation.received),
            ],
            _lines(ledger, 1, *others, *others_own),
        ),
    ]


def _tariff(ledger: Ledger) -> list[Row]:
    if not is_solved_at_the_run(ledger):
        return []
    paid = timing.supported * (1 - operation.has_received) * yearly_tariff * thousand
    return [Row(yearly_tariff.label, ledger.model.resolved(paid), unit=PER_MWH)]


def _costs(ledger: Ledger) -> list[Row]:
    own = _own_lines(ledger, operation.own_costs, income=False)
    others = [operation.selling_cost, operation.revenue_cost]
    terminal = operation.terminal_income
    return _summed(
        ledger,
        _sum(_("Operating result (EBITDA)"), EBITDA),
        _lines(ledger, -1, operation.maintenance),
        [
            *_lines(ledger, -1, operation.fuel, *own, *others),
            *_row(ledger, operation.closure.label, -(operation.closure + terminal)),
            *_row(ledger, _("Terminal value"), terminal),
        ],
        start=[REVENUES],
    )


def _profit(ledger: Ledger) -> list[Row]:
    return _summed(
        ledger,
        _sum(tax.taxable_profit.label, TAXABLE),
        _lines(ledger, -1, depreciation, loan.interest, second_loan.deducted),
        [*_lines(ledger, 1, reserves.interest_earned), *_lines(ledger, -1, tax.deduction)],
        start=[EBITDA],
    )


def _operation(ledger: Ledger, is_project: bool) -> list[Row]:
    is_saved_for = building.replacement_paid.key in ledger.model
    replacements = building.replacement_paid if is_saved_for else building.replaced
    label = _("Cash flow after tax") if is_project else _("Cash flow after tax and debt")
    return [
        Row(_("Operating result, as above"), EBITDA, unit=MONEY, is_sum=True),
        *_summed(
            ledger,
            _sum(label, OPERATION, "IT(t)"),
            [
                *_lines(ledger, -1, tax.profit_tax, loan.interest, loan.principal),
                *_row(ledger, _("Debt service of the second loan"), -second_loan.debt_service),
            ],
            [
                Row(_("Tax credits and benefits"), tax.profit_tax - tax.tax),
                *_lines(ledger, 1, reserves.interest_earned),
                *_lines(ledger, -1, replacements, reserves.working_capital_increase),
                *_row(ledger, _("Change in the debt service reserve"), -reserves.reserve_increase),
            ],
            start=[EBITDA],
        ),
    ]


def _investment(ledger: Ledger) -> list[Row]:
    at_once, share = timing.investing, building.spending_share
    fee = loan.fee_paid if loan.fee_paid.key in ledger.model else at_once * financing.fee
    second_interest = _("Construction interest, second loan")
    return _summed(
        ledger,
        _sum(ledger.model[equity_paid_in.key].label, PAID_IN),
        [
            *_row(ledger, _("Investment"), -(share * building.total_investment), "Ctot"),
            *_lines(ledger, 1, loan.drawdown),
            *_row(ledger, _("Second loan drawn"), second_loan.drawdown),
        ],
        [
            *_row(ledger, financing.grant.label, share * financing.grant),
            *_row(ledger, financing.tax_benefit.label, at_once * financing.upfront_benefit),
            *_lines(ledger, -1, loan.building_interest),
            *_row(ledger, second_interest, -second_loan.building_interest),
            *_row(ledger, loan.fee_paid.label, -fee),
            *_row(ledger, _("Debt service reserve"), -(at_once * financing.first_reserve)),
        ],
    )


def _covers(ledger: Ledger) -> list[Row]:
    """Only where the case has lender's terms."""
    if lender.counted_dscr.key not in ledger.model:
        return []
    covers = [lender.dscr]
    if lenders.sizing_output.key in ledger.model:
        covers.append(lender.counted_dscr)
    return [Row(cover.label, cover, unit=RATIO) for cover in covers]


def _valued(ledger: Ledger) -> list[Row]:
    is_project = layout.is_project(ledger.valid.shape)
    label = ledger.model[fcfe.key].label if is_project else _("Cash flow to equity")
    rows = [
        _sum(label, TO_EQUITY)._replace(amount=OPERATION + PAID_IN),
        Row(discount_factor.label, discount_factor, DISCOUNT.key, FACTOR),
    ]
    if gap_volume.key not in ledger.model:  # a counterfactual without output
        return rows
    kept = (1 - tax.yearly_tax_rate) * (1 - operation.share_of_revenue)
    net_output = ledger.model.resolved(gap_volume * thousand * kept)
    return [
        *rows,
        Row(_("Output paid the gap, net of tax"), net_output, NET_OUTPUT.key, KWH, "Q(1−τ)"),
    ]
