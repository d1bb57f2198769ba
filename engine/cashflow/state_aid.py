"""The European Commission's funding gap, what the aid is worth, and whether it is too much."""

from engine.cashflow import financing, operation, results, sculpting, tax
from engine.cashflow.building import spending_share, total_investment
from engine.cashflow.equity import discount_factor, negligible
from engine.cashflow.inputs import aid, options, project
from engine.cashflow.inputs.support import SOLVED
from engine.cashflow.schemes.scheme import is_solved
from engine.cashflow.state import state_cost
from engine.cashflow.valuation import npv
from engine.expr.functions import (
    both,
    flag,
    given,
    larger,
    negation,
    previous,
    total,
    weighted_total,
)
from engine.expr.nodes import Expr
from engine.messages import Severity
from engine.model.model import Shape
from engine.model.quantities import Check, Figure, Line, Quantity, thousand, year
from engine.model.specialise import is_bare, uses
from engine.model.units import FLAG, MONEY
from engine.model.variant import Changes

# All that the cost to the state counts. Without a scheme, every year is a merchant year.
WITHOUT_AID: Changes = {
    operation.support: 0,
    financing.grant: 0,
    financing.tax_benefit: 0,
    financing.investment_credit: 0,
    tax.credit: 0,
    tax.deduction: 0,
    options.tax_holiday: 0,
    sculpting.cover: sculpting.merchant_cover,
}

investment_value = Figure(
    "investment_value",
    "Present value of the investment",
    MONEY,
    total_investment * weighted_total(spending_share, discount_factor),
    optional=True,
)


def asks_for_a_funding_gap(shape: Shape) -> bool:
    asked = any(declared.key in shape.added for declared in aid.ASK_FOR_A_FUNDING_GAP)
    return asked and not shape.is_bare


def rows(shape: Shape, without_aid: Expr) -> list[Quantity]:
    """`without_aid` is the NPV of the case under `WITHOUT_AID`."""
    bare_npv, benchmark = results.npv_without_aid, aid.counterfactual_npv
    found: list[Quantity] = [
        bare_npv.calculated(without_aid),
        results.funding_gap.calculated(benchmark - bare_npv),
        results.aid_value.calculated(weighted_total(state_cost, discount_factor)),
        investment_value,
        results.aid_intensity.calculated(results.aid_value / investment_value),
        # A windfall from the market is no aid.
        results.overcompensation.calculated(larger(0, npv - larger(benchmark, bare_npv))),
    ]
    if aid.support_received.key in shape.added:
        found.append(results.support_so_far.calculated(total(operation.received)))
    return found


_after_a_hole = Line(
    "received_after_a_hole",
    "Support received after a year without a value",
    FLAG,
    operation.has_received * flag(year > 1) * (1 - previous(operation.has_received)),
    optional=True,
)
WORKINGS = [_after_a_hole]

NOTICEABLE = thousand * thousand * negligible
_exceeds_the_gap = results.aid_value > larger(0, results.funding_gap) + NOTICEABLE
_OF_THE_AID = [
    Check(
        "overcompensated",
        "The aid leaves the project no better off than it has to be",
        Severity.POINT,
        results.overcompensation > NOTICEABLE,
        "The aid overcompensates by {overcompensation} after tax. It is worth {aid_value}, against "
        "a funding gap of {funding_gap}.",
    ),
    Check(
        "aid_above_gap",
        "The aid is worth no more than the funding gap",
        Severity.POINT,
        both(_exceeds_the_gap, results.overcompensation <= NOTICEABLE),
        "The aid is worth {aid_value}, more than the funding gap of {funding_gap}, at which the "
        "European Commission caps it. It does not overcompensate: part of it returns as tax, or "
        "takes the place of cheaper money.",
    ),
]
_OF_ITS_INPUTS = [
    Check(
        "valuation_year_adrift",
        "A valuation year comes with a first year of operation",
        Severity.ERROR,
        both(uses(aid.valuation_year), negation(uses(project.first_year))),
        "Found a valuation year; expected the first year of operation too, which places it on the "
        "timeline.",
        [aid.valuation_year, project.first_year],
    ),
    Check(
        "received_with_a_hole",
        "The support received has a value for each year from year 1",
        Severity.ERROR,
        total(_after_a_hole) > 0,
        "The support received skips a year; expected a value for each year so far (0 for none).",
        [aid.support_received],
    ),
    Check(
        "no_year_left",
        "A tariff that is solved has years left after the support received",
        Severity.ERROR,
        both(uses(aid.support_received), is_solved, total(operation.paid_production) <= 0),
        "The support received covers the whole support period, so there is no tariff to solve; "
        "expected fewer years of it, or a tariff that is given.",
        [aid.support_received, options.support_period],
    ),
    Check(
        "nothing_to_grant",
        "A grant that is solved has a plant to pay for",
        Severity.ERROR,
        both(is_bare, aid.grant_is.is_(SOLVED)),
        "Found a grant to solve for a counterfactual without output or investment; expected none.",
        [aid.grant_is],
    ),
    Check(
        "counterfactual_loses",
        "The counterfactual has an NPV of 0 or more",
        Severity.POINT,
        both(uses(aid.counterfactual_npv), aid.counterfactual_npv < -NOTICEABLE),
        "The counterfactual has a negative NPV of {counterfactual_npv}, which lowers the funding "
        "gap. A company would rather do nothing, unless it has to act.",
        [aid.counterfactual_npv],
    ),
]
_out_of_reach = Check(
    "grant_not_enough",
    "A grant of at most 100 % closes the gap",
    Severity.POINT,
    negation(given(results.break_even_grant)),
    "Even a grant of 100 % does not close the gap. The figures are those at 100 %.",
    [aid.grant_is],
)


def checks(shape: Shape) -> list[Check]:
    return [
        *_OF_ITS_INPUTS,
        *(_OF_THE_AID if asks_for_a_funding_gap(shape) else []),
        *([_out_of_reach] if shape.choice(aid.grant_is) == SOLVED else []),
    ]
