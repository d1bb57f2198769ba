"""Inputs that follow from other inputs unless they are typed in."""

from engine.cashflow.inputs import breakdown, ecn, options
from engine.expr.functions import absolute, both, given, negation
from engine.expr.nodes import Expr
from engine.model.inputs import Input
from engine.model.model import Shape
from engine.model.quantities import Check, Severity, hours_per_year, tolerance

_TOTALS = [ecn.investment, ecn.decommissioning, ecn.debt_rate, ecn.equity_return, ecn.equity_share]
# A rate made of its small part alone would be a slip.
_MAIN_PARTS = [breakdown.market_interest_rate, breakdown.base_equity_return, breakdown.other_equity]


def subtotals(shape: Shape) -> tuple[list[Input], list[Check]]:
    """A breakdown takes part, with all its rows, once any row of it is given."""
    own = [breakdown.own_cost(number, *line) for number, line in enumerate(shape.own_costs, 1)]
    in_use = {
        breakdown.subtotals_above(part.key)[-1]
        for part in breakdown.PARTS
        if part.key in shape.added
    }
    in_use |= {ecn.investment.key} if own else set()
    formulas: list[tuple[Input, Expr]] = []
    for whole in [*breakdown.PARTS, *_TOTALS]:
        parts = [part for part in [*breakdown.PARTS, *own] if part.part_of == whole.key]
        if parts and [whole.key, *breakdown.subtotals_above(whole.key)][-1] in in_use:
            formulas.append((whole, breakdown.sum_of(parts)))
    if options.capacity_factor.key in shape.added and ecn.full_load_hours.key not in shape.yearly:
        formulas.append((ecn.full_load_hours, options.capacity_factor * hours_per_year))
    checks = [overruled(whole, formula) for whole, formula in formulas]
    checks += [
        _lacks(part, whole, formula)
        for whole, formula in formulas
        for part in _MAIN_PARTS
        if part.part_of == whole.key
    ]
    return [whole.with_default(formula) for whole, formula in formulas], checks


def overruled(whole: Input, parts: Expr) -> Check:
    return Check(
        f"{whole.key}_overrules",
        f"“{whole.label}” agrees with its parts. If not, it overrules them",
        Severity.ALERT,
        both(parts.differs_from(0), absolute(whole - parts) > tolerance),
        f"“{whole.label}” is typed in as {{{whole.key}}} and overrules its parts, which give "
        f"{{{whole.key}:parts}}.",
        [whole],
    )


def _lacks(part: Input, whole: Input, parts: Expr) -> Check:
    return Check(
        f"{part.key}_lacking",
        f"“{whole.label}” is typed in or has its main part",
        Severity.INVALID,
        both(
            negation(given(part)),
            whole.equals(parts),
            *([ecn.equity_share < 1] if whole is ecn.debt_rate else []),
        ),
        f"Found only a part of “{whole.label}”; expected that row itself, or “{part.label}” too.",
        [each for each in breakdown.FINANCING if each.part_of == whole.key],
    )
