"""The checks on the cases together: edits that no one case's formulas can follow."""

from typing import NamedTuple

from engine.expr.nodes import Expr, Ref
from engine.wording import _
from engine_io.write.inputs.input_table import SPARE
from engine_io.write.toolkit.page import HEAD_ROW, Page

BASES_DIFFER = Ref("the kinds of budget differ")  # in the first ledger
ADDED_FAILS = _(
    "A CHECK FAILS: something is typed beside the last case on Inputs. Run this workbook as an "
    "input, and the run will add it"
)
NOTHING_ADDED = _(
    "Nothing is typed beside the last case on Inputs. If it is, a run of this workbook will add it"
)
_COLUMNS_BEYOND = 20


class Rule(NamedTuple):
    label: str
    is_broken: Expr  # 1 or 0, in the first ledger


def typed_beside(inputs: Page, cases: int) -> str:
    """1 if the spare column, one that is inserted, or one beyond the notes holds anything."""

    def filled(first: int, last: int, bottom: int = inputs.row - 1) -> str:
        corners = inputs.address(HEAD_ROW, first), inputs.address(bottom, last)
        return f"COUNTA({inputs.prefix}{corners[0]}:{corners[1]})"

    def after(column: int, count: int) -> str:
        """From that column on, so that the range takes in one that is inserted.

        LibreOffice would also take a range beyond a sheet's last column for that column.
        """
        return f"{filled(column, column + count)}-{filled(column, column)}"

    last = inputs.at(SPARE) - 1
    beside = f"{after(last, 1)}+{after(inputs.last_column, _COLUMNS_BEYOND)}"
    return f"SIGN({beside}+MAX(0,{filled(inputs.at('unit'), last + 2, HEAD_ROW)}-{cases + 2}))"
