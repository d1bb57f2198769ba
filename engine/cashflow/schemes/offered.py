"""The rules of several schemes as one, for a model in which the scheme is a live choice."""

from collections.abc import Callable, Mapping

from engine.cashflow.schemes import support_scheme
from engine.cashflow.schemes.scheme import Rules
from engine.expr.functions import both, where
from engine.expr.nodes import ADD, Call, Expr
from engine.expr.simplify import ZERO, simplified
from engine.model.quantities import Check


def as_one(schemes: Mapping[str, Rules], own: str) -> Rules:
    """Defaults are those of the case's `own` scheme. With that scheme alone, nothing changes."""
    chosen = {name: support_scheme.is_(name) for name in schemes}

    def of_the_chosen(rate: Callable[[Rules], Expr | None]) -> Expr:
        found: Expr = ZERO
        for name, rules in schemes.items():
            per_kwh = rules.support_per_kwh if (special := rate(rules)) is None else special
            found = simplified(ADD, found, simplified(where, chosen[name], per_kwh, ZERO))
        return found

    reasons: dict[tuple[Expr, str], list[Expr]] = {}
    for name, rules in schemes.items():
        for reason in rules.without_break_even:
            reasons.setdefault(reason, []).append(chosen[name])
    threshold = next(
        ((chosen[name], rules.threshold[1]) for name, rules in schemes.items() if rules.threshold),
        None,
    )
    return Rules(
        list({row.key: row for rules in schemes.values() for row in rules.lines}.values()),
        of_the_chosen(lambda rules: rules.support_per_kwh),
        threshold,
        [
            (when if len(under) > 1 else simplified(both, under[0], when), why)
            for (when, why), under in sorted(reasons.items(), key=lambda reason: len(reason[1]))
        ],
        schemes[own].defaults,
        schemes[own].selectors,
        [
            _only_if(chosen[name], check)
            for name, rules in schemes.items()
            for check in rules.checks
        ],
        of_the_chosen(lambda rules: rules.at_cost_price),
        of_the_chosen(lambda rules: rules.committed),
    )


def _only_if(condition: Expr, check: Check) -> Check:
    assert isinstance(check.formula, Call)
    return check.redefined(check.formula.function(both(condition, *check.formula.arguments)))
