"""The case as its lender counts it: at the lender's output, and without a terminal value.

The tax in it depends on interest and depreciation, and for a sculpted loan those depend on the
tax. A stand-in for them breaks that circle, and passes are repeated until it equals them. The
rest of the tax is worked out afresh in each pass, so that it keeps up with a trial price.
"""

from collections.abc import Iterable
from typing import NamedTuple

from engine.cashflow import depreciation, lender, loan, operation, reserves, sculpting, tax
from engine.cashflow.inputs import lenders
from engine.expr.nodes import Expr, Operand, Ref, as_expr
from engine.expr.simplify import is_zero, substitute
from engine.model.quantities import Line, Quantity
from engine.model.solve import Circle, last_value
from engine.model.specialise import Folded
from engine.model.units import MONEY
from engine.model.variant import Changes, variant
from engine.wording import _

LOAN = "loan"  # the key of the case's own passes
_PREFIX = "lender"

assumed = Line(
    "assumed_shield",
    "Interest and depreciation assumed",
    MONEY,
    last_value(LOAN, "assumed_shield"),
)
actual = Line(
    "actual_shield",
    "Interest and depreciation",
    MONEY,
    loan.interest + depreciation.depreciation - reserves.interest_earned,
    optional=True,
)


class LenderCase(NamedTuple):
    rows: list[Quantity]
    stands_for: dict[str, Expr]  # what the placeholders in the rows on cover come to
    circle: Circle
    copies: Folded

    def mirrored(self, changes: Changes, volumes: Iterable[Quantity] = ()) -> Changes:
        """These changes, and the same again for the lender's copy of each row."""
        spelled_out = {
            row.key: row.formula
            for row in volumes
            if isinstance(row, Line) and row.formula is not None
        }
        of_copies: dict[Ref, Operand] = {
            self.copies.rows[key]: self.copies(substitute(as_expr(change), spelled_out))
            for ref, change in changes.items()
            if (key := f"{_PREFIX}.{ref.key}") in self.copies.rows
        }
        return {**changes, **of_copies}


def lender_case(case: Folded) -> LenderCase:
    is_sculpted = not is_zero(case(sculpting.is_sculpted))
    is_circular = is_sculpted and not is_zero(case(sculpting.counts_tax))
    # Interest on reserves is the case's own, though less output would need less working capital.
    as_earned = Ref("interest as earned")
    changes: dict[Ref, Operand] = {
        operation.net_hours: operation.net_hours * lenders.sizing_output,
        operation.terminal_income: 0,
        reserves.interest_earned: 0 if is_circular else as_earned,
    }
    if is_circular:
        changes |= {depreciation.depreciation: assumed, loan.interest: 0}
    base, wanted = case.rows.values(), [operation.ebitda, tax.tax]
    copies = variant(base, _PREFIX, case.changes(changes), wanted, _("as the lender counts it"))
    without_terminal = case.changes({operation.terminal_income: 0})
    expected = variant(base, "covering", without_terminal, [tax.tax], _("without terminal value"))
    return LenderCase(
        [
            *([assumed, case.row(actual)] if is_circular else []),
            *(row.as_optional() for row in (*copies.rows.values(), *expected.rows.values())),
        ],
        {
            sculpting.counted_ebitda.key: copies(operation.ebitda),
            sculpting.counted_tax.key: copies(tax.tax),
            lender.tax_in_cover.key: expected(tax.tax),
            as_earned.key: case(reserves.interest_earned),
        },
        Circle(
            {assumed: actual} if is_circular else {}, [sculpting.lender_cash] if is_sculpted else []
        ),
        copies,
    )
