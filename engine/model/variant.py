"""The same lines once more under other assumptions, without declaring them again."""

from collections.abc import Iterable, Mapping
from typing import TypeAlias

from engine.expr.nodes import Expr, Literal, Operand, Ref, as_expr
from engine.expr.simplify import is_plain_reference, is_zero, substitute
from engine.model.quantities import Quantity, depending_on, needed_for
from engine.model.specialise import Folded, fold
from engine.wording import _

Changes: TypeAlias = Mapping[Ref, Operand]


def variant(
    base: Iterable[Quantity], prefix: str, changes: Changes, wanted: Iterable[Ref], whose: str = ""
) -> Folded:
    """Copies of the rows between `changes` and `wanted`; the rest is shared with the base.

    A change is a new formula, in which the changed row stands for what it would otherwise be.
    `whose` goes in the label of each copy.
    """
    originals = {row.key: row for row in base}
    changed = {ref.key: as_expr(change) for ref, change in changes.items()}
    changed = {key: change for key, change in changed.items() if not _is_itself(key, change)}
    names = {key: change for key, change in changed.items() if key not in originals}
    rows = [
        row.redefined(substitute(changed[key], {key: _formula(row)})) if key in changed else row
        for key, row in originals.items()
    ]
    affected = changed.keys() | depending_on(changed, rows)
    wanted = list(wanted)
    rows = [row for row in needed_for((ref.key for ref in wanted), rows) if row.key in affected]
    names |= {row.key: Ref(f"{prefix}.{row.key}") for row in rows}

    def copy(row: Quantity) -> Quantity:
        original = originals[row.key]
        if row.key in changed and original.needs.isdisjoint(affected):
            formula = substitute(changed[row.key], names | {row.key: original})
        else:
            formula = substitute(_formula(row), names)
        return of(whose, row.redefined(formula, f"{prefix}.{row.key}"))

    # A constant other than 0 keeps its row, as a sum over the years may need it.
    copies = fold(
        map(copy, rows),
        {},
        lambda row: not isinstance(row.formula, Literal) or is_zero(row.formula),
    )
    known = {key: copies(name) for key, name in names.items()}
    ends = (key for ref in wanted for key in substitute(ref, known).keys)
    return Folded({row.key: row for row in needed_for(ends, copies.rows.values())}, known)


def of(whose: str, row: Quantity) -> Quantity:
    return row.labelled(_("{label} ({whose})", label=row.label, whose=whose)) if whose else row


def _is_itself(key: str, change: Expr) -> bool:
    return is_plain_reference(change) and change.keys == {key}


def _formula(row: Quantity) -> Expr:
    assert row.formula is not None, row.key
    return row.formula
