"""Prices each guess that the reader had to make, by evaluating the other reading."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.cases.batch import figures_of
from engine.cases.case import Case, Reading
from engine.cases.leading import LEAST_GAP, leading_outcome
from engine.cases.valid import ValidCase
from engine.cashflow import results
from engine.cashflow.method import CASH_FLOW
from engine.messages import Message, Severity
from engine.model.evaluation import plain
from engine.model.quantities import Outcome
from engine.model.units import SHARE
from engine.wording import Joined, Numeral, _

PRICED = [results.financial_gap, results.break_even_tariff, results.break_even_grant]
_MATTERS = 0.01  # of the levelized cost, or of the investment for a grant

Figures = dict[str, float | None]


class PricedReading(NamedTuple):
    reading: Reading
    outcome: Outcome  # that the Summary leads with
    figures: Figures  # under the other reading; empty if it has none, or is not valid
    weight: float  # 1 or more makes it a point for attention
    message: Message


def priced_readings(
    cases: Sequence[ValidCase], own_figures: Sequence[Figures]
) -> list[list[PricedReading]]:
    """For each case, the weightiest first. One that cases share goes to the one it moves most."""
    found = [(at, reading) for at, valid in enumerate(cases) for reading in valid.case.readings]
    to_price = [(at, reading) for at, reading in found if _can_price(cases[at], reading)]
    keys = [outcome.key for outcome in (*PRICED, results.tariff)]
    rows = figures_of([_as_read(cases[at].case, reading) for at, reading in to_price], keys)
    other = {
        (at, id(reading)): dict(zip(keys, map(plain, row), strict=True))
        for (at, reading), row in zip(to_price, rows.tolist(), strict=True)
        if not all(map(math.isnan, row))
    }
    weightiest: dict[object, tuple[int, PricedReading]] = {}
    for at, reading in found:
        priced = _priced(cases[at], reading, own_figures[at], other.get((at, id(reading)), {}))
        shared = reading.kind, reading.cells, reading.taken
        if shared not in weightiest or priced.weight > weightiest[shared][1].weight:
            weightiest[shared] = at, priced
    by_case: list[list[PricedReading]] = [[] for _valid in cases]
    for at, priced in sorted(weightiest.values(), key=lambda pair: -pair[1].weight):
        by_case[at].append(priced)
    return by_case


def unpriced(reading: Reading) -> Message:
    """As a long list names it."""
    return _message(reading, Severity.POINT)


def _can_price(valid: ValidCase, reading: Reading) -> bool:
    return valid.method is CASH_FLOW and bool(reading.other)


def _as_read(case: Case, reading: Reading) -> Case:
    """The case under the other reading."""
    return replace(
        case.with_inputs(**reading.changes),
        own_lines=[*case.own_lines, *reading.own_lines],
        own_costs=[*case.own_costs, *reading.own_costs],
    )


def _priced(valid: ValidCase, reading: Reading, own: Figures, other: Figures) -> PricedReading:
    outcome = leading_outcome(valid, own)
    if not other:
        return PricedReading(reading, outcome, other, math.inf, unpriced(reading))
    now, then = own[outcome.key], other[outcome.key]
    scale = 1 if outcome.unit is SHARE else abs(own[results.lcoe.key] or 0) or 1
    if_none = float(outcome.unit is SHARE)
    weight = abs((if_none if then is None else then) - (if_none if now is None else now)) / (
        _MATTERS * scale
    )
    if _is_needed(outcome, now) != _is_needed(outcome, then):
        weight = math.inf
    effect = _(
        "{result} would then be {other}, not {taken}.",
        result=outcome.label,
        other=_amount(outcome, then, valid.case.currency),
        taken=_amount(outcome, now, valid.case.currency),
    )
    severity = Severity.POINT if weight > 1 or reading.is_always_a_point else Severity.NOTE
    return PricedReading(reading, outcome, other, weight, _message(reading, severity, effect))


def _is_needed(outcome: Outcome, value: float | None) -> bool:
    """A grant is none where 100 % is too little, and a tariff where it is not needed."""
    if outcome.unit is SHARE:
        return value is None or value > 0
    return value is not None and value > LEAST_GAP


def _amount(outcome: Outcome, value: float | None, currency: str) -> str:
    if value is None:
        return _("none")
    if outcome.unit is SHARE:
        return Numeral(f"{value * 100:.1f} %")
    return Joined(" ", (Numeral(f"{round(value, 1) + 0:,.1f}"), outcome.unit.said(currency)))


def _message(reading: Reading, severity: Severity, effect: str = "") -> Message:
    text = Joined(" ", filter(None, (reading.taken, reading.other, effect, reading.remedy)))
    return Message(reading.kind, severity, text, reading.cells)
