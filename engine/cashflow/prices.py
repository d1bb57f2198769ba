"""The four prices that make the NPV zero: gap, levelized cost, required and break-even tariff."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from engine.cashflow import financing, operation, results, tax
from engine.cashflow.equity import discount_factor, equity_npv, equity_paid_in, negligible
from engine.cashflow.inputs import ecn, options
from engine.cashflow.operation import production, supported_production
from engine.cashflow.schemes.scheme import Rules
from engine.cashflow.solve import FACTORS, Problem, solve
from engine.cashflow.timing import gap_year, supported
from engine.expr.functions import NONE, add_up, both, flag, total, weighted_total, where
from engine.expr.nodes import Expr, Operand, Ref
from engine.model.quantities import Check, Figure, Line, Outcome, Quantity, Section, thousand
from engine.model.units import FLAG, MWH, PER_MWH
from engine.model.variant import Variant

gap_volume = Line("financial_gap_volume", "Output paid", MWH, gap_year * production / thousand)
_gap_output = Figure(
    "gap_output",
    "Discounted output in the gap years",
    MWH,
    weighted_total(gap_volume, discount_factor),
)


def _per_gap_mwh(key: str, label: str, *lines: Line, sign: int = 1) -> Figure:
    value = weighted_total(lines[0], discount_factor)
    for line in lines[1:]:
        value += weighted_total(line, discount_factor)
    return Figure(key, label, PER_MWH, (value if sign > 0 else -value) / _gap_output)


_CAPITAL = _per_gap_mwh(
    "gap_capital",
    "Capital, net of upfront support",
    equity_paid_in,
    financing.debt_service,
    financing.working_capital_increase,
)
_RUNNING = _per_gap_mwh(
    "gap_operation", "Operating and other costs", operation.operating_cost, operation.selling_cost
)
_MARKET = _per_gap_mwh(
    "gap_market",
    "Market and other revenue",
    operation.market_revenue,
    operation.carbon_revenue,
    operation.fixed_income,
    sign=-1,
)
_SUPPORT = _per_gap_mwh("gap_support", "Present support", operation.support, sign=-1)
_TAX = Figure(
    "gap_tax",
    "Tax, once the gap is paid",
    PER_MWH,
    results.financial_gap - _CAPITAL - _RUNNING - _MARKET - _SUPPORT,
)
_PARTS = [_CAPITAL, _RUNNING, _TAX, _MARKET, _SUPPORT]
GAP_PARTS = [*_PARTS, Figure("gap_in_all", "Financial gap", PER_MWH, add_up(_PARTS), strong=True)]


class Prices(NamedTuple):
    sections: list[Section]
    checks: list[Check]


def prices(base: Sequence[Quantity], scheme: Rules, loss_rule: str, tariff_by_year: bool) -> Prices:
    """`base` is the cash flow of the case; each price changes some of it and solves."""
    found = Prices([Section("Workings", "Discounting", FACTORS)], [])

    def add(
        outcome: Outcome,
        title: str,
        changes: Mapping[Ref, Operand],
        volume: Line,
        *,
        first: Sequence[Quantity] = (),
        threshold: Line | None = None,
        by_support_period: bool = False,
        never_negative: bool = False,
    ) -> None:
        variant = Variant(base, outcome.key, changes, [equity_npv])
        npv = variant[equity_npv]
        is_paid = total(volume) > 0
        exists: Expr | None = is_paid if by_support_period else None
        why_none: Expr | str | None = "There is no support period" if by_support_period else None
        if never_negative:
            exists = both(is_paid, npv <= negligible)
            why_none = where(
                is_paid, "The NPV is positive at a tariff of 0", "The tariff is paid in no year"
            )
        problem = Problem(
            outcome, npv, variant[tax.taxable_profit], variant[tax.profit_tax], volume, threshold
        )
        solution = solve(problem, loss_rule, exists)
        payment = solution.payment if exists is None else where(exists, solution.payment, NONE)
        rows = [
            *first,
            *variant.quantities,
            volume,
            *([] if threshold is None else [threshold]),
            *solution.workings,
        ]
        found.sections.append(
            Section(
                "Workings",
                title,
                [
                    *rows,
                    outcome.calculated(payment, why_none, -math.inf if never_negative else None),
                ],
            )
        )
        found.sections.extend(solution.steps)
        found.checks.extend(solution.checks)

    add(results.financial_gap, "Financial gap", {}, gap_volume)
    found.sections.append(Section("Workings", "What makes up the gap", [_gap_output, *GAP_PARTS]))

    with_selling = Figure(
        "lcoe_with_other_costs",
        "Other costs count",
        FLAG,
        flag(options.lcoe_other_costs.is_("yes")),
    )
    with_upfront = Figure(
        "lcoe_with_upfront",
        "Upfront subsidies count",
        FLAG,
        flag(options.lcoe_upfront_support.is_("yes")),
    )
    cost_only: dict[Ref, Operand] = {
        operation.revenue: 0,
        tax.credit: 0,
        tax.deduction: 0,
        operation.selling_cost: with_selling * operation.selling_cost,
        financing.grant: with_upfront * financing.grant,
        financing.tax_benefit: with_upfront * financing.tax_benefit,
    }
    add(
        results.lcoe,
        "Levelized cost: no revenue or support",
        cost_only,
        _volume(results.lcoe, production),
        first=[with_selling, with_upfront],
    )

    unpaid: dict[Ref, Operand] = {
        operation.support: 0,
        operation.market_revenue: (1 - supported) * operation.market_revenue,
    }
    add(
        results.required_tariff,
        "Required tariff: in place of price and scheme",
        unpaid,
        _volume(results.required_tariff, supported * production),
        by_support_period=True,
    )

    outcome = results.break_even_tariff
    if scheme.tariff_weight is None or tariff_by_year:
        reason = (
            "The tariff is given by year"
            if tariff_by_year
            else "The scheme's tariffs come from a table"
        )
        found.sections.append(
            Section("Workings", outcome.label, [outcome.calculated(NONE, reason)])
        )
        return found
    threshold = None
    if scheme.tariff_threshold is not None:
        threshold = Line(
            "tariff_threshold",
            "Tariff from which support starts",
            PER_MWH,
            thousand * scheme.tariff_threshold,
        )
    # With a threshold nothing is paid at a tariff of zero, so the scheme's rows need no copy.
    at_zero: dict[Ref, Operand] = {
        ecn.feed_in_tariff if threshold is None else operation.support: 0
    }
    add(
        outcome,
        "Break-even tariff: the project at a tariff of zero",
        at_zero,
        _volume(outcome, supported_production * scheme.tariff_weight),
        threshold=threshold,
        never_negative=True,
    )
    return found


def _volume(outcome: Outcome, kwh: Expr) -> Line:
    return Line(f"{outcome.key}_volume", "Output paid", MWH, kwh / thousand)
