"""The checks on the cases together: edits that no one case's formulas can follow."""

from typing import NamedTuple

from engine.expr.nodes import Expr, Ref
from engine.wording import _
from engine_io.write.inputs.input_table import SPARE, value_column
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

    def filled(first: int, last: int, rows: range = range(HEAD_ROW, inputs.row)) -> str:
        corners = inputs.address(rows[0], first), inputs.address(rows[-1], last)
        return f"COUNTA({inputs.prefix}{corners[0]}:{corners[1]})"

    last, notes = inputs.at(value_column(cases - 1)), inputs.at(SPARE) + 1
    beside = f"{filled(last, notes)}-{filled(last, last)}-{filled(notes, notes)}"
    beyond = filled(inputs.last_column + 1, inputs.last_column + _COLUMNS_BEYOND)
    head = filled(inputs.at("unit"), last, range(HEAD_ROW, HEAD_ROW + 1))
    return f"SIGN({beside}+{beyond}+MAX(0,{head}-{cases + 1}))"
