"""Rows that take a cash flow to its payback and its IRR, for either method."""

import math
from typing import NamedTuple

from engine.expr.functions import (
    NONE,
    absolute,
    both,
    flag,
    given,
    highest,
    irr,
    larger,
    present_value,
    previous,
    sign,
    smaller,
    total,
    where,
)
from engine.expr.nodes import Expr, Ref
from engine.messages import Severity
from engine.model.quantities import (
    Check,
    Constant,
    Figure,
    Line,
    Outcome,
    Quantity,
    tolerance,
    year,
)
from engine.model.units import COUNT, DURATION, FACTOR, SHARE
from engine.wording import _

_GUESS_STEPS = 3
first_guess = Constant("first_guess", "First guess at an IRR", 0.1)
largest_step = Constant("largest_step", "Largest IRR step", 3)


def running_total(key: str, label: str, flow: Line) -> Line:
    return Line(key, label, flow.unit, previous(key) + flow)


def payback(outcome: Outcome, flow: Line, cumulative: Line, negligible: Expr) -> list[Quantity]:
    """The last time that the cumulative flow turns non-negative, linear within the year."""
    turns = both(previous(cumulative) < -negligible, cumulative >= -negligible)
    crossing = Line(
        f"{outcome.key}_crossing",
        _("{payback} reached at", payback=outcome.label),
        DURATION,
        where(turns, year - cumulative / flow, 0),
    )
    formula = where(total(flow) < -negligible, NONE, highest(crossing))
    return [
        cumulative,
        crossing,
        outcome.calculated(formula, _("The money is not earned back within the life"), math.inf),
    ]


class RateOfReturn(NamedTuple):
    outcome: Outcome
    workings: list[Quantity]
    check: Check


class RateAtTheRun(Figure):
    """A workbook holds its value and not its formula."""


def rate_of_return(outcome: Outcome, flow: Line) -> RateOfReturn:
    """A spreadsheet's IRR fails without a good guess, so the workings make a live one.

    Of several rates it finds the one by its guess, so the engine's leads while it is a rate.
    """
    key = outcome.key
    workings, guess = guess_rate(key, flow)
    known = RateAtTheRun(f"{key}_at_run", "Rate at the run", SHARE, irr(flow, first_guess))
    scale = present_value(known, Ref(f"{key}_inflow"))
    still_holds = absolute(present_value(known, flow)) <= tolerance * scale
    why_none = where(
        highest(flow) > 0,
        _("No rate makes the NPV zero: judge by the NPV"),
        _("No year has a positive cash flow"),
    )
    rate = outcome.calculated(irr(flow, where(still_holds, known, guess)), why_none)
    counts, ambiguous = _several_rates(rate, flow)
    label = _(
        "{rate}: the cash flow has only one rate that matters. If not, judge by the NPV",
        rate=outcome.label,
    )
    several = Check(f"{key}_ambiguous", label, Severity.POINT, ambiguous, about=[rate])
    return RateOfReturn(rate, [*workings, known, *counts], several)


def _several_rates(rate: Outcome, flow: Line) -> tuple[list[Quantity], Expr]:
    """Whether there may be another rate, other than a negative one beside a positive one.

    A flow has no more rates than changes of sign. It has no more positive ones than its running
    total has changes of sign (Norström), and no more negative ones than what is still to come.
    """
    key = rate.key
    direction = Line(
        f"{key}_direction",
        "Sign of the latest flow",
        COUNT,
        where(flow.equals(0), previous(f"{key}_direction"), sign(flow)),
    )
    turn = Line(f"{key}_turn", "Change of sign", COUNT, flag(direction * previous(direction) < 0))
    so_far = running_total(f"{key}_so_far", "Flow so far", flow)
    forward = Line(
        f"{key}_turn_so_far",
        "Change of sign in the flow so far",
        COUNT,
        where(previous(so_far).equals(0), 0, sign(1 - sign(so_far * previous(so_far)))),
    )
    before, after = total(flow) - previous(so_far), total(flow) - so_far
    backward = Line(
        f"{key}_turn_to_come",
        "Change of sign in the flow to come",
        COUNT,
        flag(before * after < -tolerance * flow * flow),
    )
    at_most = total(forward) + total(backward) * sign(1 - sign(rate))
    count = Figure(
        f"{key}_rates",
        "Rates that matter, at most",
        COUNT,
        where(both(total(turn) > 1, given(rate)), at_most, 1),
    )
    return [direction, turn, so_far, forward, backward, count], count > 1


def guess_rate(key: str, flow: Line) -> tuple[list[Quantity], Ref]:
    """Newton steps on the ratio of discounted inflows to outflows."""
    inflow = Line(f"{key}_inflow", "Inflow", flow.unit, larger(flow, 0))
    outflow = Line(f"{key}_outflow", "Outflow", flow.unit, larger(-flow, 0))
    timed_in = Line(f"{key}_timed_inflow", "Inflow times its year", flow.unit, inflow * year)
    timed_out = Line(f"{key}_timed_outflow", "Outflow times its year", flow.unit, outflow * year)
    rows: list[Quantity] = [inflow, outflow, timed_in, timed_out]
    guess: Ref = first_guess
    for step in range(1, _GUESS_STEPS + 1):
        value_in, value_out = present_value(guess, inflow), present_value(guess, outflow)
        mean_lag = (
            present_value(guess, timed_in) / value_in - present_value(guess, timed_out) / value_out
        )
        lag = Figure(
            f"{key}_lag_{step}",
            _("Lag of inflows {step}", step=step),
            DURATION,
            where(both(highest(inflow) > 0, highest(outflow) > 0), mean_lag, 0),
        )
        # A lag under a year could overflow the power, and gains nothing in a guess.
        factor = where(
            lag.equals(0), 1, (value_in / value_out) ** (sign(lag) / larger(1, lag, -lag))
        )
        bounded = Figure(
            f"{key}_factor_{step}",
            _("Correction {step}", step=step),
            FACTOR,
            larger(1 / largest_step, smaller(largest_step, factor)),
        )
        guess = Figure(
            f"{key}_guess_{step}", _("Guess {step}", step=step), SHARE, (1 + guess) * bounded - 1
        )
        rows += [lag, bounded, guess]
    return rows, guess
