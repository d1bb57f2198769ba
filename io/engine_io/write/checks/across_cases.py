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


def typed_beside(inputs: Page) -> str:
    """1 if the spare column or one beyond the notes holds anything, or if one is inserted."""

    def columns(first: int, last: int) -> str:
        corners = inputs.address(HEAD_ROW, first), inputs.address(inputs.row - 1, last)
        return f"{inputs.prefix}{corners[0]}:{corners[1]}"

    unit, spare, last = inputs.at("unit"), inputs.at(SPARE), inputs.last_column
    # From the last column on: LibreOffice takes a range that lies wholly beyond it for that column.
    beyond = f"COUNTA({columns(last, last + _COLUMNS_BEYOND)})-COUNTA({columns(last, last)})"
    filled = f"COUNTA({columns(spare, spare)})+{beyond}"
    heads = f"{inputs.prefix}{inputs.address(HEAD_ROW, unit)}:{inputs.address(HEAD_ROW, spare + 1)}"
    return f"SIGN({filled}+MAX(0,COLUMNS({heads})-{spare + 2 - unit}))"
