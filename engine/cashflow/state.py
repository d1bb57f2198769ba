"""What a ministry asks next: the cost to the state, per tonne of CO2, and the call on the grid."""

from collections.abc import Sequence

from engine.cashflow import results, tax
from engine.cashflow.building import spending_share
from engine.cashflow.financing import grant, upfront_benefit
from engine.cashflow.inputs import ecn, options
from engine.cashflow.inputs import support as support_inputs
from engine.cashflow.lender import wacc
from engine.cashflow.operation import paid_production, production, received, support
from engine.cashflow.schemes.scheme import Rules, asks_commitment
from engine.cashflow.timing import building, investing, operating
from engine.cashflow.valuation import valued_at
from engine.expr.functions import NONE, given, total, weighted_total, where
from engine.expr.simplify import is_zero
from engine.model.model import Purpose, Shape
from engine.model.quantities import Figure, Line, Quantity, hours_per_year, thousand, year
from engine.model.specialise import Folded
from engine.model.units import FACTOR, MONEY, SHARE, TONNES
from engine.model.variant import variant
from engine.wording import _

upfront_support = Line(
    "upfront_support",
    "Upfront subsidies",
    MONEY,
    spending_share * grant + investing * upfront_benefit + tax.late_benefit,
)
tax_forgone = Line("tax_forgone", "Tax forgone by credit, deduction and holiday", MONEY)
state_cost = Line(
    "state_cost",
    "Yearly cost to the state",
    MONEY,
    support + upfront_support + tax_forgone,
    strong=True,
)
state_rate = Figure(
    "state_rate",
    "Discount rate used for the state",
    SHARE,
    where(given(options.state_discount_rate), options.state_discount_rate, wacc),
)
state_factor = Line(
    "state_factor",
    "Discount factor of the state",
    FACTOR,
    (building + operating) / (1 + state_rate) ** (year - valued_at),
)
avoided = Line(
    "avoided_emissions", "CO2 avoided", TONNES, production * options.carbon_factor / thousand
)
_TOTALS = [
    state_cost,
    results.support_cost.calculated(total(state_cost)),
    state_rate,
    state_factor,
    results.discounted_support_cost.calculated(weighted_total(state_cost, state_factor)),
    avoided,
    results.support_per_tonne.calculated(
        where(total(avoided) > 0, results.support_cost / total(avoided), NONE),
        "No avoided emissions are given",
    ),
]
_POWER = [
    results.mean_power.calculated(total(production) / ecn.economic_life / hours_per_year),
    results.capacity_utilisation.calculated(results.mean_power / ecn.unit_size),
]
_RESERVE = [
    results.reserve_capacity.calculated(options.reserve_coefficient * ecn.unit_size),
    *(
        kind.calculated(share * results.reserve_capacity)
        for kind, share in zip(results.RESERVE_KINDS, options.RESERVE_SPLIT, strict=True)
    ),
]


committed = Line("committed_support", "Support payments at the base price", MONEY, optional=True)
committed_cost = Figure(
    "committed_cost",
    "Cost to the state at the base price",
    MONEY,
    results.support_cost + total(committed) - total(support),
)

_in_the_advice = support_inputs.planned_capacity / ecn.unit_size
counted_cost = where(
    support_inputs.budget_basis.is_(support_inputs.COMMITMENT), committed_cost, results.support_cost
)
counted_by_year = Line(
    "counted_by_year",
    "What the budget counts of one plant",
    MONEY,
    where(
        support_inputs.budget_basis.is_(support_inputs.COMMITMENT),
        state_cost + committed - support,
        state_cost,
    ),
)
budget = Figure("budget", "Budget", MONEY, counted_cost * _in_the_advice)
planned_tonnes = Figure(
    "planned_tonnes", "CO2 avoided by the planned capacity", TONNES, total(avoided) * _in_the_advice
)
Rows = dict[str, Sequence[Quantity]]


def rows(shape: Shape, case: Folded, scheme: Rules) -> tuple[Rows, Rows]:
    """For the cash flow, and for its workings.

    A deduction or holiday is worth the tax due without it, under the same rule for losses.
    """
    plain = variant(
        case.rows.values(),
        "plain",
        {tax.deduction: 0, options.tax_holiday: 0},
        [tax.profit_tax],
        _("without deduction and holiday"),
    )
    forgone = tax_forgone.redefined(tax.credits_used + plain(tax.profit_tax) - tax.profit_tax)
    with_reserve = options.reserve_coefficient.key in shape.added
    in_an_advice = shape.purpose is Purpose.SEVERAL_CASES or not shape.added.isdisjoint(
        declared.key for declared in support_inputs.ADVICE
    )
    by_year = [counted_by_year] if support_inputs.budget_basis.key in shape.added else []
    assert scheme.committed is not None
    commitment: list[Quantity] = [
        committed.redefined(paid_production * scheme.committed + received),
        committed_cost,
    ]
    if not is_zero(case(asks_commitment)):
        commitment.append(results.support_commitment.calculated(committed_cost))
    elif shape.purpose is Purpose.ONE_CASE:
        commitment = []
    return (
        {
            _("Cost to the state"): [upfront_support, forgone, *_TOTALS],
            _("Power and reserve"): [*_POWER, *(_RESERVE if with_reserve else [])],
        },
        {
            _("Tax without the deduction and the holiday"): [*plain.rows.values()],
            _("What the state commits to"): commitment,
            _("At the planned capacity"): [*by_year, budget, planned_tonnes]
            if in_an_advice
            else [],
        },
    )
