"""The rows of the Statement: the model's lines with their signs, and sums of the rows above."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.cashflow import building, financing, loan, operation, reserves, tax, timing
from engine.cashflow.depreciation import depreciation
from engine.cashflow.equity import discount_factor
from engine.cashflow.inputs import plants
from engine.cashflow.own_lines import REVENUE
from engine.cashflow.prices import gap_volume
from engine.expr.functions import add_up
from engine.expr.nodes import Expr, Ref
from engine.model.quantities import Quantity, thousand
from engine.model.units import FACTOR, KWH, MONEY, PER_MWH, Unit
from engine.wording import _
from engine_io.write.common.ledger import Ledger

REVENUES, EBITDA, TAXABLE, OPERATION, PAID_IN, TO_EQUITY, DISCOUNT, NET_OUTPUT = (
    Ref(f"statement {name}")
    for name in ("revenue", "ebitda", "taxable", "operation", "paid in", "fcfe", "factor", "output")
)


class Row(NamedTuple):
    label: str
    amount: Expr
    key: str = ""  # if other rows refer to it
    unit: Unit = MONEY
    symbol: str = ""
    is_sum: bool = False  # of rows of the Statement, which are scaled already
    unused: Sequence[Expr] = ()  # zero at the run; an edit may bring them into this row


def blocks(ledger: Ledger) -> dict[str, list[Row]]:
    return {
        _("Production and revenue"): _revenue(ledger),
        _("Operating costs"): _costs(ledger),
        _("Profit for tax"): _profit(ledger),
        _("Cash flow from operation"): _operation(ledger),
        _("Investment and financing"): _investment(ledger),
        _("For the owners"): _owners(ledger),
    }


def _lines(ledger: Ledger, sign: int, *lines: Quantity) -> list[Row]:
    found = (ledger.model[line.key] for line in lines if line.key in ledger.model)
    return [Row(line.label, line if sign > 0 else -line) for line in found]


def _own_lines(ledger: Ledger, total: Quantity, income: bool, on_revenue: bool) -> list[Quantity]:
    """The model has a total only of two or more."""
    if total.key in ledger.model:
        return [total]
    return [
        ledger.model[f"own_line_{number}_amount"]
        for number, kind in enumerate(ledger.valid.shape.own_lines, 1)
        if kind.income == income and (kind.basis == REVENUE) == on_revenue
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
    others_own = _own_lines(ledger, operation.own_income, income=True, on_revenue=False)
    return [
        Row(operation.production.label, operation.production, unit=KWH, symbol="Q(t)"),
        Row(operation.price.label, timing.operating * operation.price * thousand, unit=PER_MWH),
        *_summed(
            ledger,
            _sum(operation.revenue.label, REVENUES),
            _lines(ledger, 1, operation.market_revenue, operation.support),
            _lines(ledger, 1, *others, *others_own),
        ),
    ]


def _costs(ledger: Ledger) -> list[Row]:
    own = _own_lines(ledger, operation.own_costs, income=False, on_revenue=False)
    others = [operation.selling_cost, operation.revenue_cost, operation.closure]
    return _summed(
        ledger,
        _sum(_("Operating result (EBITDA)"), EBITDA),
        _lines(ledger, -1, operation.maintenance),
        _lines(ledger, -1, operation.fuel, *own, *others),
        start=[REVENUES],
    )


def _profit(ledger: Ledger) -> list[Row]:
    return _summed(
        ledger,
        _sum(tax.taxable_profit.label, TAXABLE),
        _lines(ledger, -1, depreciation, loan.interest),
        _lines(ledger, -1, tax.deduction),
        start=[EBITDA],
    )


def _operation(ledger: Ledger) -> list[Row]:
    held = _lines(ledger, -1, building.replaced, reserves.working_capital_increase)
    if reserves.reserve_increase.key in ledger.model:
        held.append(Row(_("Change in the debt service reserve"), -reserves.reserve_increase))
    return [
        Row(_("Operating result, as above"), EBITDA, unit=MONEY, is_sum=True),
        *_summed(
            ledger,
            _sum(_("Cash flow after tax and debt"), OPERATION, "IT(t)"),
            _lines(ledger, -1, tax.profit_tax, loan.interest, loan.principal),
            [
                Row(_("Tax credits and benefits"), tax.profit_tax - tax.tax),
                *held,
            ],
            start=[EBITDA],
        ),
    ]


def _investment(ledger: Ledger) -> list[Row]:
    model, at_once = ledger.model, timing.investing
    share = building.spending_share if building.spending_share.key in model else at_once
    others = [
        Row(financing.grant.label, share * financing.grant),
        Row(financing.tax_benefit.label, at_once * financing.upfront_benefit),
        *_lines(ledger, -1, loan.building_interest),
    ]
    if financing.fee.key in model:
        fee = loan.fee_paid if loan.fee_paid.key in model else at_once * financing.fee
        others.append(Row(loan.fee_paid.label, -fee))
    if financing.first_reserve.key in model:
        others.append(Row(_("Debt service reserve"), -(at_once * financing.first_reserve)))
    return _summed(
        ledger,
        _sum(_("Equity paid in"), PAID_IN),
        [
            Row(_("Investment"), -(share * building.total_investment), symbol="Ctot"),
            *_lines(ledger, 1, loan.drawdown),
        ],
        others,
    )


def _owners(ledger: Ledger) -> list[Row]:
    net_output = gap_volume * thousand * (1 - tax.yearly_tax_rate)
    shares = _own_lines(ledger, operation.own_shares, income=False, on_revenue=True)
    shares += [plants.revenue_cost_share] * (plants.revenue_cost_share.key in ledger.model)
    if shares:
        net_output *= 1 - add_up(shares)
    return [
        _sum(_("Cash flow to equity"), TO_EQUITY)._replace(amount=OPERATION + PAID_IN),
        Row(discount_factor.label, discount_factor, DISCOUNT.key, FACTOR),
        Row(_("Output paid the gap, net of tax"), net_output, NET_OUTPUT.key, KWH, "Q(1−τ)"),
    ]
