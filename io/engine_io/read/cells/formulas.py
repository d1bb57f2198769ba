"""Whether the value stored for a formula can be trusted."""

import ast
import math
import operator
import re

from engine.messages import Message
from engine_io.read.doubts import of_cells as doubts

_OURS = "Financial gap engine"
_CALCULATES = re.compile(
    r"Microsoft ?(?:Macintosh )?(?:Excel(?! Compatible)|Office)|Office|Gnumeric|WPS|Kingsoft"
    r"|Numbers|Calligra|PlanMaker|Google|Zoho|Cell$",
    re.IGNORECASE,
)
_NUMBER = re.compile(r"((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(%?)")
_ARITHMETIC = re.compile(r"=[-+*/()%.\deE\s]{1,200}", re.ASCII)
_OPERATIONS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


def doubt_on_formulas(
    manual: bool, asks_calculation: bool, program: str, comments: str
) -> Message | None:
    """The doubt on every formula of a workbook, from its settings and properties, if any."""
    if manual:
        return doubts.MANUAL
    # Our own workbooks ask to be calculated too, but store the right values.
    if asks_calculation and not comments.startswith(_OURS):
        return doubts.UNCALCULATED
    return doubts.UNCALCULATED if program and not _CALCULATES.search(program) else None


def result_of(formula: str) -> float | None:
    """The result of a formula that adds, subtracts, multiplies and divides constants."""
    if not _ARITHMETIC.fullmatch(formula):
        return None
    python = _NUMBER.sub(
        lambda found: repr(float(found[1]) / (100 if found[2] else 1)), formula[1:]
    )
    try:
        result = _evaluate(ast.parse(" ".join(python.split()), mode="eval").body)
    except (SyntaxError, ValueError, ArithmeticError):
        return None
    return result if math.isfinite(result) else None


def _evaluate(node: ast.expr) -> float:
    match node:
        case ast.Constant(float(value)):
            return value
        case ast.UnaryOp(sign, operand):
            return -_evaluate(operand) if isinstance(sign, ast.USub) else _evaluate(operand)
        case ast.BinOp(left, sign, right) if type(sign) in _OPERATIONS:
            return float(_OPERATIONS[type(sign)](_evaluate(left), _evaluate(right)))
    raise ValueError("more than arithmetic")
