"""Functions that build sentences, so that a workbook's wording follows an edit."""

from collections.abc import Callable
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

import numpy as np

from engine.expr.functions import flag
from engine.expr.nodes import Expr, Function, Operand


def _each(function: Callable[..., str]) -> Callable[..., Any]:
    return lambda *values: np.frompyfunc(function, len(values), 1)(*values)


def _fixed(value: float, decimals: float) -> str:
    if not np.isfinite(value):
        return "none"
    # A spreadsheet rounds halves away from zero, on 15 significant digits.
    step = Decimal(1).scaleb(-int(decimals))
    return f"{Decimal(f'{value:.15g}').quantize(step, ROUND_HALF_UP) + 0:f}"


# FIXED and not TEXT, whose format codes change with the language of the user's Excel.
fixed = Function(_each(_fixed), "FIXED({0},{1},TRUE)", "{0}")
_JOIN = Function(_each(lambda left, right: f"{left}{right}"), "&", "&", 2)
# Like `fixed`, without trailing zeros. Use it only inside `join`.
rounded = Function(
    _each(lambda value, decimals: f"{float(_fixed(value, decimals).replace('none', 'nan')):g}"),
    "ROUND",
    "{0}",
)
start_of = Function(_each(lambda text, length: text[: int(length)]), "LEFT", "{0}")
pick = Function(
    _each(lambda position, *texts: str(texts[int(position) - 1])), "CHOOSE", "the text for {0}"
)


def either_text(condition: Expr, if_so: Operand, if_not: Operand) -> Expr:
    """CHOOSE, so that a text may hold an IF without one IF standing inside another."""
    return pick(1 + flag(condition), if_not, if_so)


def join(first: Operand, second: Operand, *rest: Operand) -> Expr:
    sentence = _JOIN(first, second)
    for piece in rest:
        sentence = _JOIN(sentence, piece)
    return sentence
