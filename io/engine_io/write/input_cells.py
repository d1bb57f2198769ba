"""What the template and the results workbook share: how an input's cell looks and is guarded."""

import math

from engine.cases.methods import INPUTS
from engine.expr.nodes import Expr
from engine.expr.printing import as_words
from engine.model.inputs import POSITIVE, REQUIRED, Absent, Choice, Input
from engine_io.write.page import Page


def guard(page: Page, declared: Input, cells: tuple[int, int, int, int]) -> None:
    """A drop-down for a choice, a range for a number."""
    rule: dict[str, object] = {
        "error_title": "Not a valid input",
        "error_message": f"Expected {declared.expectation()}.",
    }
    if isinstance(declared, Choice):
        rule |= {"validate": "list", "source": list(declared.options)}
    else:
        low, high = declared.valid
        rule |= {"validate": "integer" if declared.whole else "decimal"}
        if high < math.inf:
            rule |= {"criteria": "between", "minimum": low, "maximum": high}
        else:
            rule |= (
                {"criteria": ">", "value": 0}
                if low == POSITIVE[0]
                else {"criteria": ">=", "value": max(low, -1e15)}
            )
    page.sheet.data_validation(*cells, rule)


def default_in_words(declared: Input) -> str:
    default = declared.default
    if isinstance(default, Absent):
        return "required" if default is REQUIRED else "none"
    if isinstance(default, Expr):
        return as_words(default, lambda key: INPUTS[key].label)
    if isinstance(default, int | float):
        return declared.show(default)
    return default if isinstance(default, str) else "the statutory table"


def depth(declared: Input) -> int:
    """How far a row of the breakdown is indented."""
    return 1 + depth(INPUTS[declared.part_of]) if declared.part_of else 0
