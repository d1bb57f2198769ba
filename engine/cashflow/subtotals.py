"""Inputs that follow from other inputs unless they are typed in."""

from engine.cashflow.inputs import breakdown, ecn, options, plants, project
from engine.expr.functions import absolute, both, given, negation
from engine.expr.nodes import Expr
from engine.messages import Severity
from engine.model.inputs import Input
from engine.model.model import Shape
from engine.model.quantities import Check, Figure, hours_per_year, thousand, tolerance
from engine.wording import _

FOLLOW_INFLATION = [options.om_indexation, options.price_indexation]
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
    formulas += _in_other_terms(shape)
    checks = [overruled(whole, formula) for whole, formula in formulas]
    checks += [
        _lacks(part, whole, formula)
        for whole, formula in formulas
        for part in _MAIN_PARTS
        if part.part_of == whole.key
    ]
    if project.inflation.key in shape.added:
        formulas += [(declared, project.inflation) for declared in FOLLOW_INFLATION]
    return [whole.with_default(formula) for whole, formula in formulas], checks


def _in_other_terms(shape: Shape) -> list[tuple[Input, Expr]]:
    found = [] if options.fuel_cost.key in shape.yearly else fuel_by_price(shape)
    if shape.yearly.isdisjoint((ecn.full_load_hours.key, plants.annual_production.key)):
        if options.capacity_factor.key in shape.added:
            found.append((ecn.full_load_hours, options.capacity_factor * hours_per_year))
        elif plants.annual_production.key in shape.added:
            found.append((ecn.full_load_hours, plants.annual_production / ecn.unit_size))
    return found


def fuel_by_price(shape: Shape) -> list[tuple[Input, Expr]]:
    found: list[tuple[Input, Expr]] = []
    if plants.fuel_price.key in shape.added:
        found.append((plants.heat_price, plants.fuel_price / thousand / plants.heating_value))
    if {plants.fuel_price.key, plants.heat_price.key} & shape.added:
        found.append((options.fuel_cost, plants.heat_price / plants.efficiency))
    return found


def overruled(whole: Input, parts: Expr) -> Check:
    return Check(
        f"{whole.key}_overrules",
        _("“{input}” agrees with its parts. If not, it overrules them", input=whole.label),
        Severity.POINT,
        both(parts.differs_from(0), absolute(whole - parts) > tolerance),
        _("“{input}” is typed in as {typed} and overrules its parts, which give {parts}."),
        [whole],
        {"input": whole.label, "typed": whole, "parts": Figure("", "", whole.unit, parts)},
    )


def _lacks(part: Input, whole: Input, parts: Expr) -> Check:
    return Check(
        f"{part.key}_lacking",
        _("“{input}” is typed in or has its main part", input=whole.label),
        Severity.ERROR,
        both(
            negation(given(part)),
            whole.equals(parts),
            *([ecn.debt_share > 0] if whole is ecn.debt_rate else []),
        ),
        _(
            "Found only a part of “{input}”; expected that row itself, or “{part}” too.",
            input=whole.label,
            part=part.label,
        ),
        [part for part in breakdown.FINANCING if part.part_of == whole.key],
    )
