"""Cuts the model down to what one shape of case uses, so that an unused feature leaves no row."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, TypeVar

from engine.expr.nodes import Expr, Literal, Operand, Ref, as_expr
from engine.expr.simplify import EMPTY, is_plain_reference, substitute, truth
from engine.model.inputs import Choice, Input
from engine.model.model import Shape
from engine.model.quantities import Quantity

Row = TypeVar("Row", bound=Quantity)
_USES, _BY_YEAR, _YEARLY = "uses ", "by year ", "yearly "


def uses(declared: Input) -> Ref:
    """A condition on the shape: whether the case gives this optional input."""
    return Ref(_USES + declared.key)


def by_year(declared: Input) -> Ref:
    """Whether this input goes by year. In a workbook, an edit may change that."""
    return Ref(_BY_YEAR + declared.key)


def yearly_in_the_input(declared: Input) -> Ref:
    """A condition on the shape: whether the case came with this input by year."""
    return Ref(_YEARLY + declared.key)


is_bare = Ref("is bare")  # a condition on the shape


def came_with(choice: Choice, option: str) -> Ref:
    """A condition on the shape: whether the case came with this option, even if it is live."""
    return Ref(f"came with {choice.key} {option}")


def known_from(shape: Shape, inputs: Iterable[Input]) -> dict[str, Expr]:
    """What the shape settles: its choices, its conditions, and the inputs that it leaves out."""
    known: dict[str, Expr] = {key: Literal(option) for key, option in shape.choices}
    known[is_bare.key] = truth(shape.is_bare)
    for declared in inputs:
        key, default = declared.key, declared.default
        if isinstance(declared, Choice) and declared.rerun:
            for option in declared.options:
                known[came_with(declared, option).key] = truth(shape.choice(declared) == option)
        if declared.yearly:
            known[_BY_YEAR + key] = known[_YEARLY + key] = truth(key in shape.yearly)
        if declared.optional or declared.adds_rows:
            known[_USES + key] = truth(key in shape.added)
        if declared.optional and key not in shape.added:
            known.setdefault(
                key, Literal(default) if isinstance(default, int | float | str) else EMPTY
            )
    return known


class Folded(NamedTuple):
    rows: dict[str, Quantity]
    known: dict[str, Expr]  # what stands in place of each reference that has gone

    def __call__(self, expr: Expr, /) -> Expr:
        return substitute(expr, self.known)

    def row(self, quantity: Row) -> Row:
        """A further row, written in terms of the full model."""
        return quantity.rewritten(self.__call__)

    def changes(self, changes: Mapping[Ref, Operand]) -> dict[Ref, Operand]:
        """Likewise. A change to a row that has gone as a twin falls on the other."""
        rows = {ref: self(ref) for ref in changes}
        found = ((row, self(as_expr(changes[ref]))) for ref, row in rows.items())
        return {
            row: change
            for row, change in found
            if isinstance(row, Ref) and not (is_plain_reference(change) and change.keys == row.keys)
        }


def fold(
    rows: Iterable[Quantity], known: Mapping[str, Expr], may_go: Callable[[Quantity], bool]
) -> Folded:
    """A row that becomes a constant, or another row's twin, goes if it may."""
    found = Folded({row.key: row for row in rows}, dict(known))
    again = True
    while again:  # a balance refers to a row further down, so one pass may not reach everything
        again = False
        for key in list(found.rows):
            row = found.rows[key] = found.row(found.rows[key])
            formula = row.formula
            assert formula is not None, key
            if (isinstance(formula, Literal) or is_plain_reference(formula)) and may_go(row):
                del found.rows[key]
                for other, expr in found.known.items():
                    if type(expr) is not Literal and key in expr.keys:
                        found.known[other] = substitute(expr, {key: formula})
                found.known[key], again = formula, True
    return found
