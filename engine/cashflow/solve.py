"""Finds the payment per MWh that makes the NPV zero, in ordinary rows.

Where losses are used at once the NPV is linear in the payment, and ECN's formula solves it.
Otherwise it is piecewise linear, and Newton's method is exact once it reaches the last piece.
"""

from typing import NamedTuple

from engine.cashflow.equity import discount_factor, negligible
from engine.cashflow.tax import AT_ONCE, CARRIED_FORWARD, yearly_tax_rate
from engine.expr.functions import (
    NONE,
    absolute,
    both,
    flag,
    highest,
    larger,
    lowest,
    previous,
    weighted_total,
    where,
)
from engine.expr.nodes import Expr, Literal
from engine.model.quantities import Check, Figure, Line, Outcome, Quantity, Section, Severity
from engine.model.units import FACTOR, MONEY, MWH, PER_MWH

_STEPS = 6
_STEPS_WITH_THRESHOLD = 10  # each year's threshold is one more kink

tax_factor = Line("tax_factor", "Discounted tax rate", FACTOR, discount_factor * yearly_tax_rate)
after_tax_factor = Line(
    "after_tax_factor", "Discount factor after tax", FACTOR, discount_factor - tax_factor
)
FACTORS = [tax_factor, after_tax_factor]


class Problem(NamedTuple):
    """A project as it stands without the payment, and the output on which the payment falls."""

    outcome: Outcome
    npv: Expr
    taxable_profit: Expr
    profit_tax: Expr
    volume: Line  # MWh
    threshold: Line | None = None  # per MWh; only the part of the payment above it is paid


class Solution(NamedTuple):
    payment: Expr
    workings: list[Quantity]
    steps: list[Section]
    checks: list[Check]


def solve(problem: Problem, loss_rule: str, exists: Expr | None = None) -> Solution:
    """`exists` says when there is a payment to find, if not always."""
    key, label = problem.outcome.key, problem.outcome.label
    if loss_rule == AT_ONCE and problem.threshold is None:
        volume = Figure(
            f"{key}_discounted_volume",
            "Discounted output after tax",
            MWH,
            weighted_total(problem.volume, after_tax_factor),
        )
        return Solution(-problem.npv / volume, [volume], [], [])

    untaxed_npv = Figure(
        f"{key}_untaxed_npv",
        "NPV without payment, before tax on profit",
        MONEY,
        problem.npv + weighted_total(problem.profit_tax, discount_factor),
    )
    start: list[Quantity] = [untaxed_npv]
    formula: Expr = Literal(0)
    floor = None
    if problem.threshold is not None:
        # Below every threshold the NPV is flat, so start above them all and never pass the lowest.
        live = Line(
            f"{key}_live_threshold",
            "Threshold in paid years",
            PER_MWH,
            where(problem.volume > 0, problem.threshold, NONE),
        )
        floor = Figure(f"{key}_floor", "Lowest threshold", PER_MWH, lowest(live))
        start += [live, floor]
        formula = highest(live)
    sections = [Section("Solve", f"{label}: start", start)]
    count = _STEPS if floor is None else _STEPS_WITH_THRESHOLD
    for number in range(1, count + 2):
        trial = Figure(f"{key}_trial_{number}", "Trial payment", PER_MWH, formula, strong=True)
        step = _step(problem, loss_rule, trial, untaxed_npv)
        if number > count:
            sections.append(Section("Solve", f"{label}: what remains", [trial, *step.value_rows]))
            break
        sections.append(
            Section("Solve", f"{label}: step {number}", [trial, *step.value_rows, *step.slope_rows])
        )
        formula = where(step.slope > 0, trial - step.npv / step.slope, trial)
        if floor is not None:
            formula = larger(floor, formula)
    unsolved = absolute(step.npv) > negligible
    check = Check(
        f"{key}_unsolved",
        f"{label}: the solve leaves no NPV",
        Severity.FAULT,
        unsolved if exists is None else both(exists, unsolved),
        f"{label}: the solve leaves an NPV of {{{step.npv.key}}}, so the figure is approximate.",
    )
    return Solution(trial, [], sections, [check])


class _Step(NamedTuple):
    npv: Figure
    slope: Figure
    value_rows: list[Quantity]
    slope_rows: list[Quantity]


def _step(problem: Problem, loss_rule: str, trial: Figure, untaxed_npv: Figure) -> _Step:
    """The NPV at a trial payment, and what one more unit of payment would add to it."""
    key = trial.key
    rate: Expr = trial
    extra = problem.volume
    slope_rows: list[Quantity] = []
    if problem.threshold is not None:
        rate = larger(0, trial - problem.threshold)
        extra = Line(
            f"{key}_extra",
            "Output that earns more",
            MWH,
            problem.volume * flag(trial >= problem.threshold),
        )
        slope_rows.append(extra)
    payment = Line(f"{key}_payment", "Payment", MONEY, problem.volume * rate)
    value_rows: list[Quantity] = [payment]
    taxable = problem.taxable_profit + payment
    taxed, taxed_extra = (
        Line(f"{key}_taxed", "Profit taxed", MONEY),
        Line(f"{key}_taxed_extra", "Output whose extra is taxed", MWH),
    )
    if loss_rule == AT_ONCE:
        value_rows.append(taxed.redefined(taxable))
        taxed_extra = extra
    elif loss_rule == CARRIED_FORWARD:
        losses = Line(
            f"{key}_losses",
            "Closing tax losses",
            MONEY,
            larger(0, previous(f"{key}_losses") - taxable),
        )
        absorbed = Line(
            f"{key}_absorbed",
            "Output whose extra lowers the losses",
            MWH,
            where(losses > 0, previous(f"{key}_absorbed") + extra, 0),
        )
        value_rows += [taxed.redefined(larger(0, taxable - previous(losses))), losses]
        slope_rows += [absorbed, taxed_extra.redefined(previous(absorbed) + extra - absorbed)]
    else:
        value_rows.append(taxed.redefined(larger(0, taxable)))
        slope_rows.append(taxed_extra.redefined(extra * flag(taxed > 0)))
    npv = Figure(
        f"{key}_npv",
        "Remaining NPV",
        MONEY,
        untaxed_npv + weighted_total(payment, discount_factor) - weighted_total(taxed, tax_factor),
    )
    slope = Figure(
        f"{key}_slope",
        "NPV gained per unit of payment",
        MWH,
        weighted_total(extra, discount_factor) - weighted_total(taxed_extra, tax_factor),
    )
    return _Step(npv, slope, [*value_rows, npv], [*slope_rows, slope])
