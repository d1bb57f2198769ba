"""What makes up the gap: each part of the cash flow, with the gap paid, per MWh."""

from collections.abc import Sequence

from engine.cashflow import building, equity, loan, operation, reserves, results, second_loan, tax
from engine.cashflow.inputs import aid
from engine.cashflow.prices import gap_volume
from engine.expr.functions import absolute, add_up, weighted_total
from engine.expr.nodes import Expr
from engine.messages import Severity
from engine.model.quantities import Check, Figure, Line, Quantity, thousand
from engine.model.specialise import Folded
from engine.model.units import MONEY, MWH, PER_MWH
from engine.model.variant import Changes, variant
from engine.wording import _

_output = Figure(
    "gap_output",
    "Discounted output in the gap years",
    MWH,
    weighted_total(gap_volume, equity.discount_factor),
)
_capital = Line(
    "gap_capital_flow",
    "Capital that is paid in, replaced, served and held",
    MONEY,
    equity.equity_paid_in
    + building.replacement_paid
    + loan.debt_service
    + second_loan.debt_service
    + reserves.reserve_increase
    + reserves.working_capital_increase
    - reserves.interest_earned,
)
_COSTS: dict[Figure, Sequence[Line]] = {
    Figure("gap_capital", "Capital, net of upfront support", PER_MWH): [_capital],
    Figure("gap_operation", "Operating and other costs", PER_MWH): [
        operation.operating_cost,
        operation.selling_cost,
        operation.revenue_cost,
    ],
    Figure("gap_tax", "Tax, once the gap is paid", PER_MWH): [tax.tax],
}
_market = Figure("gap_market", "Market and other revenue", PER_MWH)
_support = Figure("gap_support", "Present support", PER_MWH)
_PARTS = [*_COSTS, _market, _support]
forgone = Figure(
    "gap_counterfactual",
    "Counterfactual forgone",
    PER_MWH,
    aid.counterfactual_npv / _output,
    optional=True,
)
_in_all = Figure("gap_in_all", "Financial gap", PER_MWH, add_up([*_PARTS, forgone]), strong=True)
GAP_PARTS = [*_PARTS, _in_all]

PARTS_ADD_UP = Check(
    "gap_parts_open",
    "The parts of the gap, each calculated by itself, sum to the gap",
    Severity.FAULT,
    absolute(_in_all - results.financial_gap) * _output > thousand * equity.negligible,
    "The parts of the financial gap do not sum to it.",
)


def gap_parts(case: Folded, gap_paid: Changes) -> list[Quantity]:
    def value(*lines: Line) -> Expr:
        return case(add_up(weighted_total(line, equity.discount_factor) for line in lines))

    costs = {part: value(*lines) for part, lines in _COSTS.items()}
    rows = {**case.rows, _capital.key: case.row(_capital)}
    wanted = [rows[key] for cost in costs.values() for key in cost.keys if key in rows]
    paid = variant(rows.values(), "gap_paid", gap_paid, wanted, _("gap paid"))
    support = value(operation.support)
    return [
        rows[_capital.key],
        *paid.rows.values(),
        case.row(_output),
        *(part.redefined(paid(cost) / _output) for part, cost in costs.items()),
        _market.redefined((support - value(operation.revenue)) / _output),
        _support.redefined(-support / _output),
        forgone,
        _in_all,
    ]
