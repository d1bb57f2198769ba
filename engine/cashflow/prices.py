"""The prices, and the grant, that make the NPV that of the counterfactual, which is mostly zero.

Each says what it changes; the solve follows from that.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from engine.cashflow import (
    financing,
    loan,
    operation,
    reserves,
    results,
    sculpting,
    second_loan,
    state_aid,
    tax,
)
from engine.cashflow.building import replaced, replacement_paid
from engine.cashflow.equity import discount_factor
from engine.cashflow.inputs import options, project
from engine.cashflow.money import result_level
from engine.cashflow.operation import paid_production, production, revenue
from engine.cashflow.schemes.scheme import Rules, cost_price, tariff_used
from engine.cashflow.timing import building, gap_year, operating, supported
from engine.expr.functions import NONE, both, either, flag, highest, lowest, total, where
from engine.expr.nodes import Expr, Operand, Ref
from engine.expr.simplify import ONE
from engine.model.quantities import Figure, Line, Outcome, Quantity, thousand, year
from engine.model.solve import Flat, Unknown
from engine.model.units import FLAG, MONEY, MWH, PER_MWH
from engine.model.variant import Changes
from engine.wording import _


class Price(NamedTuple):
    outcome: Outcome
    whose: str  # in the label of each row that is copied for it
    title: str
    rows: Sequence[Quantity]
    changes: Callable[[Expr], Changes]  # what a price per MWh does to the case
    unless: Sequence[tuple[Expr, str]] = ()  # when there is no such price, and why
    none_below_zero: str = ""  # why there is none, if a price below zero does not count
    flat: Flat | None = None
    is_a_cost: bool = False  # which knows of no counterfactual


def _volume(outcome: Outcome, label: str, kwh: Expr) -> Line:
    """A real price is paid times the price level."""
    return Line(f"{outcome.key}_volume", label, MWH, kwh * result_level / thousand)


gap_volume = _volume(results.financial_gap, _("Output paid the gap"), gap_year * production)
GAP = Price(
    results.financial_gap,
    _("gap"),
    _("Financial gap"),
    [gap_volume],
    lambda price: {revenue: revenue + price * gap_volume},
)

_with_selling = Figure(
    "lcoe_with_other_costs", "Other costs count", FLAG, flag(options.lcoe_other_costs.is_("yes"))
)
_with_upfront = Figure(
    "lcoe_with_upfront",
    "Upfront subsidies count",
    FLAG,
    flag(options.lcoe_upfront_support.is_("yes")),
)
_all_output = _volume(results.lcoe, _("Output paid the levelized cost"), production)


def _cost_only(price: Expr) -> dict[Ref, Operand]:
    return {
        revenue: operation.heat_revenue + price * _all_output,
        tax.credit: 0,
        tax.deduction: 0,
        operation.selling_cost: _with_selling * operation.selling_cost,
        financing.grant: _with_upfront * financing.grant,
        financing.tax_benefit: _with_upfront * financing.tax_benefit,
        financing.investment_credit: _with_upfront * financing.investment_credit,
        sculpting.cover: project.target_dscr,
    }


LEVELIZED_COST = Price(
    results.lcoe,
    _("levelized cost"),
    _("Levelized cost: no revenue or support"),
    [_with_selling, _with_upfront, _all_output],
    _cost_only,
    is_a_cost=True,
)


def at_the_wacc(wacc: Expr) -> Price:
    without_a_loan: dict[Ref, Operand] = {
        **dict.fromkeys(
            (financing.debt, loan.building_interest, loan.interest, loan.debt_service), 0
        ),
        **dict.fromkeys((financing.second_debt, *second_loan.ROWS, reserves.interest_earned), 0),
        replacement_paid: replaced,
        tax.taxed_profit: tax.taxable_profit,
        tax.credits_used: tax.credits_earned,
        discount_factor: (building + operating) / (1 + wacc) ** year,
    }
    return Price(
        results.wacc_lcoe,
        _("at the WACC"),
        _("Levelized cost at the WACC: the project as a whole"),
        [],
        lambda price: _cost_only(price) | without_a_loan,
        is_a_cost=True,
    )


_supported_output = _volume(
    results.required_tariff, _("Output paid the required tariff"), supported * production
)
REQUIRED_TARIFF = Price(
    results.required_tariff,
    _("required tariff"),
    _("Required tariff: in place of price and scheme"),
    [_supported_output],
    lambda price: {
        operation.support: 0,
        operation.market_revenue: (1 - supported) * operation.market_revenue,
        revenue: revenue + price * _supported_output,
    },
    unless=[(total(_supported_output) <= 0, _("There is no support period"))],
)


def break_even_tariff(scheme: Rules) -> Price:
    flat, rows = None, []
    if scheme.threshold is not None:
        applies, per_kwh = scheme.threshold
        threshold = Line(
            "tariff_threshold",
            "Tariff from which support starts",
            PER_MWH,
            where(both(applies, paid_production > 0), thousand * per_kwh, NONE),
        )
        flat, rows = Flat(lowest(threshold), highest(threshold)), [threshold]
    return Price(
        results.break_even_tariff,
        _("break-even tariff"),
        _("Break-even tariff: the project at a tariff of zero"),
        rows,
        lambda price: {tariff_used: price / thousand},
        unless=[
            *scheme.without_break_even,
            (total(paid_production) <= 0, _("The tariff is paid in no year")),
        ],
        none_below_zero=_("The NPV is positive at a tariff of 0"),
        flat=flat,
    )


def at_cost_price(scheme: Rules) -> Price:
    assert scheme.at_cost_price is not None
    unfloored = scheme.at_cost_price
    return break_even_tariff(scheme._replace(threshold=None))._replace(
        outcome=cost_price,
        whose=_("cost price"),
        title=_("Cost price: a sliding premium as a fixed tariff"),
        changes=lambda price: {tariff_used: price / thousand, operation.support_rate: unfloored},
    )


def tariff_of_the_case(scheme: Rules) -> Outcome:
    has_none = either(*(when for when, _why in scheme.without_break_even))
    formula = where(has_none, NONE, thousand * tariff_used)
    return results.tariff.calculated(formula, _("The case has no single tariff"))


# A grant moves the loan and the depreciation, whose balances hide its slope from their formulas.
GRANT = Unknown(
    results.break_even_grant,
    _("grant"),
    lambda share: {financing.grant_share: share},
    MONEY,
    never_negative=True,
    most=ONE,
    rough_slope=state_aid.investment_value * (1 - financing.tax_rate),
)
