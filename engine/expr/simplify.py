"""Replaces references in an expression, and leaves out what then no longer matters."""

import math
from collections.abc import Mapping

import numpy as np

from engine.expr.functions import both, either, weighted_total, where
from engine.expr.nodes import (
    ADD,
    DIVIDE,
    MULTIPLY,
    POWER,
    SUBTRACT,
    Call,
    Chosen,
    Expr,
    Function,
    Given,
    Literal,
    Previous,
    Question,
    Ref,
)

ZERO, ONE = Literal(0), Literal(1)
EMPTY = Literal(0)  # counts as 0, but is not given


def truth(holds: bool) -> Literal:
    return ONE if holds else ZERO


def is_zero(expr: Expr) -> bool:
    return isinstance(expr, Literal) and expr.value == 0


def is_plain_reference(expr: Expr) -> bool:
    return isinstance(expr, Ref) and not isinstance(expr, Previous | Question)


def substitute(expr: Expr, replacements: Mapping[str, Expr]) -> Expr:
    if replacements.keys().isdisjoint(expr.keys):
        return expr
    if isinstance(expr, Call):
        return simplified(
            expr.function, *(substitute(argument, replacements) for argument in expr.arguments)
        )
    assert isinstance(expr, Ref)
    new = replacements[expr.key]
    if is_plain_reference(expr) or (isinstance(expr, Previous) and is_zero(new)):
        return new
    if isinstance(new, Literal) and isinstance(expr, Chosen):
        return truth(new.value == expr.option)
    if isinstance(new, Literal) and isinstance(expr, Given):
        return truth(new is not EMPTY and not math.isnan(float(new.value)))
    if not isinstance(new, Ref) or not is_plain_reference(new) or isinstance(expr, Chosen):
        raise TypeError(f"{expr!r} can only be replaced by another quantity")
    return Given(new) if isinstance(expr, Given) else Previous(new.key)


def simplified(function: Function, *arguments: Expr) -> Expr:
    """The call, or something shorter with the same value."""
    first, last = arguments[0], arguments[-1]
    numbers = [_number(argument) for argument in arguments]
    if function is where:
        if numbers[0] is not None:
            return arguments[1] if numbers[0] else last
        if arguments[1] is last or (numbers[1] is not None and numbers[1] == numbers[2]):
            return last
    elif function is both or function is either:
        decisive = function is either
        if any(bool(number) is decisive for number in numbers if number is not None):
            return truth(decisive)
        arguments = tuple(argument for argument in arguments if not isinstance(argument, Literal))
        if len(arguments) < 2:
            return arguments[0] if arguments else truth(not decisive)
    elif function.rows:
        if is_zero(arguments[function.rows[-1]]) or (function is weighted_total and is_zero(first)):
            return ZERO
    elif None not in numbers:
        value = function.apply(*(np.full((1, 1), number) for number in numbers)).item()
        return Literal(value if isinstance(value, str) else float(value))
    elif function is MULTIPLY:
        if 0 in numbers:
            return ZERO
        if 1 in numbers:
            return last if numbers[0] == 1 else first
    elif function is DIVIDE and (numbers[0] == 0 or numbers[1] == 1):
        return first
    elif function is POWER and (numbers[0] == 1 or numbers[1] == 0):
        return ONE
    elif (function is ADD or function is SUBTRACT) and 0 in numbers:
        return first if numbers[1] == 0 else last if function is ADD else -last
    return Call(function, arguments)


def _number(expr: Expr) -> float | None:
    return expr.value if isinstance(expr, Literal) and not isinstance(expr.value, str) else None
