"""Solves a case for each of its prices, and for its loan if that is sculpted after tax."""

import math
from collections.abc import Sequence

from engine.cashflow import lender, prices, results, state_aid, valuation
from engine.cashflow.equity import negligible, surplus
from engine.cashflow.gap_parts import PARTS_ADD_UP, gap_parts
from engine.cashflow.inputs import aid, support
from engine.cashflow.lender_case import LOAN, LenderCase
from engine.cashflow.prices import Price
from engine.cashflow.schemes.scheme import Rules
from engine.expr.functions import NONE, add_up, both, flag, given, negation, where
from engine.expr.nodes import Expr, Literal, Ref
from engine.expr.simplify import is_zero
from engine.expr.text import either_text
from engine.messages import Severity
from engine.model.iteration import Iteration
from engine.model.model import Shape
from engine.model.quantities import Check, Figure, Outcome, Quantity, thousand
from engine.model.solve import Circle, Solution, Unknown, settle, solve, value_under
from engine.model.specialise import Folded, is_bare
from engine.model.units import FLAG, MWH
from engine.model.variant import Changes, variant
from engine.wording import _

_ROUGHLY_NOTHING = thousand * negligible  # what a sculpted loan's passes may leave


NO_PRICES = _("The counterfactual has no output or no investment")


class Solves:
    """The workings, passes and checks of every solve that a case of this shape has."""

    def __init__(self, shape: Shape, case: Folded, lenders: LenderCase) -> None:
        self.shape, self.case, self.lenders = shape, case, lenders
        self.workings: dict[str, Sequence[Quantity]] = {}
        self.iterations: list[Iteration] = []
        self.checks: list[Check] = []
        if lenders.circle.stand_ins:
            title = _("Sculpted loan")
            solution = settle([*case.rows.values()], LOAN, title, negligible, lenders.circle)
            self.workings[title] = solution.workings
            self._add_passes(
                solution,
                "loan_unsettled",
                _(
                    "The interest and depreciation that size the sculpted loan are those that "
                    "it leads to"
                ),
                solution.remains > _ROUGHLY_NOTHING,
                _("The sculpted loan does not settle, so the figures are approximate."),
            )

    def prices(self, scheme: Rules, cost_label: str) -> Expr:
        """Returns the WACC of the levelized cost's own run. `cost_label` names that cost."""
        case, cost = self.case, prices.LEVELIZED_COST
        if self.shape.choice(aid.grant_is) == support.SOLVED:
            self._grant()
        gap_paid = self._price(prices.GAP)
        if gap_paid and PARTS_ADD_UP.key not in self.shape.unshown:
            self.workings[_("What makes up the gap")] = gap_parts(case, gap_paid)
            self.checks.append(PARTS_ADD_UP)
        cost_paid = self._price(cost._replace(outcome=cost.outcome.labelled(cost_label)))
        run = variant(case.rows.values(), "cost_run", cost_paid, [lender.wacc], _("cost paid"))
        self.workings[_("The WACC at the levelized cost")] = [
            row.as_optional() for row in run.rows.values()
        ]
        self._price(prices.at_the_wacc(run(lender.wacc)), Circle())
        self._price(prices.REQUIRED_TARIFF)
        self._price(prices.break_even_tariff(scheme))
        if self.shape.choice(support.tariff_is) == support.COST_PRICE:
            self._price(prices.at_cost_price(scheme))
        return run(lender.wacc)

    def npv_without_aid(self) -> Expr:
        outcome, changes = results.npv_without_aid, self._changes(state_aid.WITHOUT_AID)
        base, npv = [*self.case.rows.values()], self._row(valuation.npv)
        solution = value_under(base, outcome, changes, npv, negligible, self.lenders.circle)
        self.workings[_("The case without aid")] = solution.workings
        self._add_solve(solution, outcome, solution.remains > _ROUGHLY_NOTHING)
        return solution.value

    def _row(self, declared: Expr) -> Ref:
        row = self.case(declared)
        assert isinstance(row, Ref)
        return row

    def _changes(self, changes: Changes, volumes: Sequence[Quantity] = ()) -> Changes:
        return self.lenders.mirrored(self.case.changes(changes), map(self.case.row, volumes))

    def _grant(self) -> None:
        grant, outcome = prices.GRANT, results.break_even_grant
        unknown = grant._replace(changes=lambda share: self._changes(grant.changes(share)))
        circle = self.lenders.circle
        solution = solve(
            [*self.case.rows.values()], unknown, self._row(surplus), negligible, circle
        )
        reported = outcome.calculated(
            where(solution.is_out_of_reach, NONE, solution.value),
            _("Even 100 % is not enough"),
            math.inf,
        )
        self.workings[outcome.label] = [*solution.workings, reported]
        allowed = _ROUGHLY_NOTHING if circle.held else negligible
        is_open = both(given(outcome), solution.is_needed, solution.remains > allowed)
        self._add_solve(solution, outcome, is_open)

    def _price(self, price: Price, circle: Circle | None = None) -> Changes:
        """Returns what puts the case at this price; nothing if there is none."""
        case, outcome, circle = (
            self.case,
            price.outcome,
            self.lenders.circle if circle is None else circle,
        )
        if outcome.key in self.shape.unshown:
            return {}
        unless: list[tuple[Expr, str]] = [(is_bare, NO_PRICES), *price.unless]
        unless = [(case(when), why) for when, why in unless if not is_zero(case(when))]
        if certain := [why for when, why in unless if isinstance(when, Literal)]:
            self.workings[outcome.label] = [outcome.calculated(NONE, certain[0])]
            return {}

        def changes(value: Expr) -> Changes:
            return self._changes(price.changes(value), price.rows)

        never_negative = bool(price.none_below_zero)
        unknown = Unknown(outcome, price.whose, changes, MWH, never_negative, price.flat)
        target = self._row(valuation.npv if price.is_a_cost else surplus)
        solution = solve([*case.rows.values()], unknown, target, negligible, circle)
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
        rows = [*map(case.row, price.rows), *solution.workings, *reasons, reported]
        self.workings[price.title] = rows
        allowed = _ROUGHLY_NOTHING if circle.held else negligible
        self._add_solve(solution, outcome, both(given(outcome), solution.remains > allowed))
        return solution.changes

    def _add_solve(self, solution: Solution, outcome: Outcome, is_open: Expr) -> None:
        self._add_passes(
            solution,
            f"{outcome.key}_unsolved",
            _("{price}: the solve leaves no NPV", price=outcome.label),
            is_open,
            _("{price}: the solve does not settle, so it is approximate.", price=outcome.label),
        )

    def _add_passes(
        self, solution: Solution, key: str, label: str, is_open: Expr, message: str
    ) -> None:
        if solution.iteration is not None:
            self.iterations.append(solution.iteration)
            self.checks.append(Check(key, label, Severity.FAULT, is_open, message))


def _first_that_holds(reasons: Sequence[Figure]) -> Expr:
    """The last one is taken for granted."""
    first, *others = reasons
    if not others:
        return Literal(first.label)
    return either_text(first > 0, first.label, _first_that_holds(others))
