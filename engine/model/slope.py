"""How much each row changes for one unit more of an unknown, from the rows' own formulas."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from engine.expr.functions import larger, smaller, total, weighted_total, where
from engine.expr.nodes import ADD, DIVIDE, MULTIPLY, NEGATE, SUBTRACT, Call, Expr, Previous, Ref
from engine.expr.simplify import ONE, ZERO, is_plain_reference, is_zero, simplified
from engine.model.inlining import inlined
from engine.model.quantities import Quantity, needed_for
from engine.model.units import Unit
from engine.wording import _


class Slope(NamedTuple):
    value: Expr
    rows: list[Quantity]
    is_exact: bool  # the target is linear in the unknown


def slope_of(
    target: Expr, unknown: Ref, rows: Sequence[Quantity], held: Collection[str], unit: Unit
) -> Slope:
    """`rows` are those that move with the unknown, in their order.

    Where they are not linear this is a first estimate: a floor or cap counts as not reached,
    and balances from earlier years and the `held` rows stay as they are.
    """
    slopes: dict[str, Expr] = {unknown.key: ONE}
    moving = {unknown.key, *(row.key for row in rows)}
    found: list[Quantity] = []
    is_exact = moving.isdisjoint(held)

    def slope(expr: Expr) -> Expr:
        nonlocal is_exact
        if moving.isdisjoint(expr.keys):
            return ZERO
        if not isinstance(expr, Call):
            assert isinstance(expr, Ref)
            is_exact &= expr.key in slopes and not isinstance(expr, Previous)
            return slopes.get(expr.key, ZERO) if is_plain_reference(expr) else ZERO
        function, arguments = expr.function, expr.arguments
        moves = [not moving.isdisjoint(argument.keys) for argument in arguments]
        if function in (ADD, SUBTRACT, NEGATE, total):
            return simplified(function, *map(slope, arguments))
        if function is where and not moves[0]:
            return simplified(where, arguments[0], *map(slope, arguments[1:]))
        if (function in (MULTIPLY, weighted_total) and not all(moves)) or (
            function is DIVIDE and not moves[1]
        ):
            parts = (
                slope(argument) if moves[at] else argument for at, argument in enumerate(arguments)
            )
            return simplified(function, *parts)
        is_exact = False
        return slope(arguments[moves.index(True)]) if function in (larger, smaller) else ZERO

    for row in rows:
        assert row.formula is not None
        change = ZERO if row.key in held else slope(row.formula)
        if not is_zero(change) and not is_plain_reference(change):
            change = row.redefined(change, f"{row.key}_slope").labelled(
                _("{label}, for each unit more", label=row.label), unit
            )
            found.append(change)
        slopes[row.key] = change
    value = slope(target)
    return Slope(value, inlined(needed_for(value.keys, found), value.keys), is_exact)
