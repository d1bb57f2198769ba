"""Writes a line that is used once into the line that uses it, to keep a repeated pass short."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from engine.expr.functions import flag, where
from engine.expr.nodes import Call, Expr, Previous, Question, Ref, references
from engine.expr.simplify import substitute
from engine.model.quantities import Line, Quantity

_MOST_REFERENCES = 9  # in one formula; more would no longer be read at a glance


def inlined(rows: Sequence[Quantity], keep: Collection[str]) -> list[Quantity]:
    found = {row.key: row for row in rows}
    formulas = [row.formula for row in rows if row.formula is not None]
    keep = {*keep, *(key for formula in formulas for key in _needs_a_row(formula))}
    counts = Counter(ref.key for formula in formulas for ref in references(formula))
    for key in [row.key for row in rows if isinstance(row, Line) and row.key not in keep]:
        formula = found[key].formula
        assert formula is not None
        if counts[key] > 1 and not isinstance(formula, Ref):
            continue
        merged = {
            user.key: substitute(user.formula, {key: formula})
            for user in found.values()
            if user.formula is not None and key in user.needs
        }
        if all(map(_is_readable, merged.values())):
            found |= {user: found[user].redefined(formula) for user, formula in merged.items()}
            del found[key]
    return list(found.values())


def _needs_a_row(expr: Expr) -> Iterator[str]:
    if isinstance(expr, Previous | Question):
        yield expr.key
    elif isinstance(expr, Call):
        for position, argument in enumerate(expr.arguments):
            yield from argument.keys if position in expr.function.rows else _needs_a_row(argument)


def _is_readable(formula: Expr) -> bool:
    return sum(1 for _ in references(formula)) <= _MOST_REFERENCES and _depth_of_ifs(formula) < 2


def _depth_of_ifs(expr: Expr) -> int:
    if not isinstance(expr, Call):
        return 0
    return (expr.function is where or expr.function is flag) + max(
        map(_depth_of_ifs, expr.arguments)
    )
