"""Solves a case for each of its prices, and for its loan if that is sculpted after tax."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from engine.cashflow import lender, lender_tax, prices, sculpting
from engine.cashflow.equity import equity_npv, negligible
from engine.cashflow.gap_parts import PARTS_ADD_UP, gap_parts
from engine.cashflow.prices import Price
from engine.cashflow.schemes.scheme import Rules
from engine.expr.functions import NONE, add_up, both, flag, given, negation, where
from engine.expr.nodes import Expr, Literal
from engine.expr.simplify import is_zero
from engine.expr.text import either_text
from engine.messages import Severity
from engine.model.iteration import Iteration
from engine.model.quantities import Check, Figure, Quantity, thousand
from engine.model.solve import Circle, Unknown, settle, solve
from engine.model.specialise import Folded
from engine.model.units import FLAG, MWH
from engine.model.variant import Changes, variant
from engine.wording import _

_ROUGHLY_NOTHING = thousand * negligible  # what a sculpted loan's passes may leave


class Solves(NamedTuple):
    workings: dict[str, Sequence[Quantity]]
    iterations: list[Iteration]
    checks: list[Check]


def solves(case: Folded, scheme: Rules, cost_label: str) -> tuple[Solves, Expr]:
    """With the WACC of the levelized cost's own run. That cost is named after the product."""
    found, circle = Solves({}, [], [PARTS_ADD_UP]), _circle(case)
    if circle.stand_ins:
        _settle_loan(found, case, circle)
    gap_paid = _solve(found, prices.GAP, case, circle)
    found.workings[_("What makes up the gap")] = gap_parts(case, gap_paid)
    cost = prices.LEVELIZED_COST
    cost_paid = _solve(
        found, cost._replace(outcome=cost.outcome.labelled(cost_label)), case, circle
    )
    run = variant(case.rows.values(), "cost_run", cost_paid, [lender.wacc], _("cost paid"))
    found.workings[_("The WACC at the levelized cost")] = [*run.rows.values()]
    _solve(found, prices.at_the_wacc(run(lender.wacc)), case, Circle())
    _solve(found, prices.REQUIRED_TARIFF, case, circle)
    _solve(found, prices.break_even_tariff(scheme), case, circle)
    return found, run(lender.wacc)


def _circle(case: Folded) -> Circle:
    if is_zero(case(sculpting.is_sculpted)):
        return Circle()
    stand_ins = (
        {} if is_zero(case(sculpting.counts_tax)) else {lender_tax.assumed: lender_tax.actual}
    )
    return Circle(stand_ins, held=[sculpting.lender_cash])


def _settle_loan(found: Solves, case: Folded, circle: Circle) -> None:
    title = _("Sculpted loan")
    solution = settle([*case.rows.values()], lender_tax.LOAN, title, negligible, circle)
    assert solution.iteration is not None
    found.workings[title] = solution.workings
    found.iterations.append(solution.iteration)
    found.checks.append(
        Check(
            "loan_unsettled",
            "The interest and depreciation that size the sculpted loan are those that it leads to",
            Severity.FAULT,
            solution.remains > _ROUGHLY_NOTHING,
            "The sculpted loan does not settle, so the figures are approximate.",
        )
    )


def _solve(found: Solves, price: Price, case: Folded, circle: Circle) -> Changes:
    """Returns what puts the case at this price."""
    outcome = price.outcome
    unless = [(case(when), why) for when, why in price.unless if not is_zero(case(when))]
    if certain := [why for when, why in unless if isinstance(when, Literal)]:
        found.workings[outcome.label] = [outcome.calculated(NONE, certain[0])]
        return {}

    def changes(value: Expr) -> Changes:
        return case.changes(price.changes(value))

    never_negative = bool(price.none_below_zero)
    unknown = Unknown(outcome, price.whose, changes, MWH, never_negative, price.flat)
    solution = solve([*case.rows.values()], unknown, equity_npv, negligible, circle)
    if never_negative:
        unless.append((negation(solution.is_needed), price.none_below_zero))
    reasons = [
        Figure(f"{outcome.key}_none_{number}", why, FLAG, flag(when))
        for number, (when, why) in enumerate(unless, 1)
    ]
    reported = outcome.calculated(
        where(add_up(reasons) > 0, NONE, solution.value) if reasons else solution.value,
        _first_that_holds(reasons) if reasons else None,
        -math.inf if never_negative else None,
    )
    found.workings[price.title] = [
        *map(case.row, price.rows),
        *solution.workings,
        *reasons,
        reported,
    ]
    if solution.iteration is not None:
        allowed = _ROUGHLY_NOTHING if circle.held else negligible
        found.iterations.append(solution.iteration)
        found.checks.append(
            Check(
                f"{outcome.key}_unsolved",
                _("{price}: the solve leaves no NPV", price=outcome.label),
                Severity.FAULT,
                both(given(outcome), solution.remains > allowed),
                _("{price}: the solve does not settle, so it is approximate.", price=outcome.label),
            )
        )
    return solution.changes


def _first_that_holds(reasons: Sequence[Figure]) -> Expr:
    """The last one is taken for granted."""
    first, *others = reasons
    if not others:
        return Literal(first.label)
    return either_text(first > 0, first.label, _first_that_holds(others))
