"""Takes out of a repeated pass whatever is the same each time, so that it is worked out once.

This is for the engine's loop alone. A workbook keeps each line as it was declared.
"""

from collections.abc import Iterator, Sequence, Set

from engine.expr.nodes import ADD, SUBTRACT, Call, Expr, Ref
from engine.expr.simplify import ZERO, simplified
from engine.model.quantities import Quantity


def hoisted(rows: Sequence[Quantity], moving: Set[str]) -> tuple[dict[str, Expr], dict[str, Expr]]:
    """The rows' formulas by key, and the fixed parts that they now refer to."""
    fixed: dict[str, Expr] = {}

    def hoist(expr: Expr) -> Expr:
        if not isinstance(expr, Call):
            return expr
        if moving.isdisjoint(expr.keys):
            fixed[key := f"fixed {len(fixed)}"] = expr
            return Ref(key)
        if expr.function is not ADD and expr.function is not SUBTRACT:
            return Call(expr.function, tuple(map(hoist, expr.arguments)))
        terms = list(_terms(expr, True))
        rest = _sum([term for term in terms if moving.isdisjoint(term[0].keys)])
        moves = [(hoist(term), adds) for term, adds in terms if not moving.isdisjoint(term.keys)]
        return _sum(sorted([*moves, (hoist(rest), True)], key=lambda term: not term[1]))

    return {row.key: hoist(row.formula) for row in rows if row.formula is not None}, fixed


def _terms(expr: Expr, adds: bool) -> Iterator[tuple[Expr, bool]]:
    if isinstance(expr, Call) and (expr.function is ADD or expr.function is SUBTRACT):
        yield from _terms(expr.arguments[0], adds)
        yield from _terms(expr.arguments[1], adds == (expr.function is ADD))
    else:
        yield expr, adds


def _sum(terms: Sequence[tuple[Expr, bool]]) -> Expr:
    found: Expr = ZERO
    for term, adds in terms:
        found = simplified(ADD if adds else SUBTRACT, found, term)
    return found
