"""Expressions as spreadsheet formulas and as words."""

import math
from collections.abc import Callable

from engine.expr.functions import where
from engine.expr.nodes import NEGATE, POWER, Call, Chosen, Expr, Given, Literal, Previous, Ref

# Gives the address of a quantity: of all its years if the flag is set.
Address = Callable[[Ref, bool], str]
_LISTS = {"all": "; ", "and": " and ", "or": " or "}


def as_formula(expr: Expr, address: Address, none: str = "none") -> str:
    """The formula without its leading equals sign."""

    def leaf(node: Expr, whole_row: bool) -> str:
        if isinstance(node, Given):
            return f"ISNUMBER({address(node, False)})"
        if isinstance(node, Chosen):
            return f'{address(node, False)}="{node.option}"'
        if isinstance(node, Ref):
            return address(node, whole_row)
        value = _literal(node, none)
        return '"' + value.replace('"', '""') + '"' if isinstance(value, str) else f"{value:.15G}"

    return _print(expr, leaf, in_words=False)


def as_words(expr: Expr, label: Callable[[str], str]) -> str:
    def leaf(node: Expr, whole_row: bool) -> str:
        if isinstance(node, Given):
            return f"{label(node.key)} has a value"
        if isinstance(node, Chosen):
            return f"{label(node.key)} is “{node.option}”"
        if isinstance(node, Previous):
            return f"last year's {label(node.key)}"
        if isinstance(node, Ref):
            return label(node.key)
        value = _literal(node, "none")
        return value if isinstance(value, str) else f"{value:g}"

    return _print(expr, leaf, in_words=True)


def _literal(node: Expr, none: str) -> float | str:
    assert isinstance(node, Literal)
    return none if not isinstance(node.value, str) and math.isnan(node.value) else node.value


def _print(
    expr: Expr, leaf: Callable[[Expr, bool], str], in_words: bool, whole_row: bool = False
) -> str:
    if not isinstance(expr, Call):
        return leaf(expr, whole_row)
    function = expr.function
    parts = []
    for position, argument in enumerate(expr.arguments):
        part = _print(argument, leaf, in_words, position in function.rows)
        parts.append(f"({part})" if _needs_brackets(expr, position, in_words) else part)
    pattern = function.words if in_words else function.formula
    if "{" in pattern:
        lists = {name: word.join(parts) for name, word in _LISTS.items()} if in_words else {}
        return pattern.format(*parts, **lists)
    if function.precedence < 9:
        return (f" {pattern} " if in_words else pattern).join(parts)
    return f"{pattern}({','.join(parts)})"


def _needs_brackets(call: Call, position: int, in_words: bool) -> bool:
    inner, outer = call.arguments[position], call.function
    if outer.precedence == 9 or not isinstance(inner, Call):
        return False
    if in_words and inner.function is where:
        return True
    # A spreadsheet reads -x^2 as (-x)^2.
    if outer is NEGATE and inner.function is POWER:
        return True
    if inner.function.precedence == outer.precedence:
        return position > 0 or outer is POWER
    return inner.function.precedence < outer.precedence
