"""The points for attention that a case has at the run, and those that an edit can raise."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from engine.cases.methods import scenario
from engine.cases.values import spoken, unusual, usual_range
from engine.cashflow.what_if import YearlyRow
from engine.expr.functions import add_up, given, total, where
from engine.expr.nodes import Expr, Literal, Ref
from engine.messages import UNREAD_BLOCK, Message, Severity
from engine.model.inputs import Input
from engine.model.model import Model
from engine.model.quantities import Check, Quantity
from engine.wording import _
from engine_io.write.common.ledger import Ledger
from engine_io.write.inputs.input_cells import InputCell, follows
from engine_io.write.inputs.input_rows import solved_value


class Usual(NamedTuple):
    """The test of an input's cell. The engine judges what was entered, and so must a workbook."""

    low: float
    high: float
    by_year: bool
    once_changed: bool  # its default is itself outside the range
    once_typed: bool  # it repeats another input, which has its own test, or a result


class LivePoint(NamedTuple):
    key: str  # of the check or the input
    message: str  # quotes no value, and so holds after any edit
    about: Sequence[str]  # the inputs whose cells it names
    quoted: Expr  # a sum of what the engine's message quotes, which tells cases apart
    at_run: Message | None  # the engine's own, if it is raised
    usual: Usual | None = None


class Points(NamedTuple):
    live: list[LivePoint]
    static: list[Message]
    readings: list[Message]  # these and the unread blocks last until they are settled
    unread: list[Message]

    @property
    def raised(self) -> int:
        others = len(self.static) + len(self.readings) + len(self.unread)
        return others + sum(point.at_run is not None for point in self.live)


def points_of(ledger: Ledger, cells: Sequence[InputCell]) -> Points:
    """A point of the engine's that no cell can raise stands as it was at the run."""
    raised = {point.check: point for point in ledger.result.points if point.check}
    live = [
        *(_of_check(check, ledger.model, raised.get(check.key)) for check in _alerts(ledger)),
        *(
            point
            for cell in cells
            for point in _of_input(ledger, cell, raised.get(_judged_as(ledger, cell)))
        ),
    ]
    live_texts = {point.at_run.text for point in live if point.at_run}
    readings = [priced.message for priced in ledger.result.readings if priced.message.is_point]
    others = [
        point
        for point in ledger.result.points
        if point.text not in live_texts and point not in readings
    ]
    unread = {point.text: point for point in others if point.kind == UNREAD_BLOCK}
    static = [point for point in others if point.kind != UNREAD_BLOCK]
    return Points(live, static, readings, [*unread.values()])


def _judged_as(ledger: Ledger, cell: InputCell) -> str:
    """The engine judges the picked scenario's row as the input itself."""
    declared, valid = cell.declared, ledger.valid
    if not valid.shape.scenarios:
        return cell.ref.key
    if isinstance(declared, YearlyRow) and declared.scenario == valid.given[scenario.key]:
        return declared.stands_for.key
    return "" if cell.ref.key in valid.replaced else cell.ref.key


def _alerts(ledger: Ledger) -> list[Check]:
    return [check for check in ledger.model.checks if check.severity is Severity.POINT]


def _of_check(check: Check, model: Model, at_run: Message | None) -> LivePoint:
    message = check.message
    if not message or check.quoted(model.quantities):
        message = _("This condition is not met: {rule}.", rule=check.label)
    return LivePoint(check.key, message, check.about, _quoted_by(check, model), at_run)


@lru_cache(maxsize=2048)
def _quoted_by(check: Check, model: Model) -> Expr:
    quoted = (
        [model.quantities.get(key) for key in check.about]
        if not check.message
        else check.quoted(model.quantities).values()
    )
    terms = [
        quantity.formula if not quantity.key else where(given(quantity), quantity, 0)
        for quantity in quoted
        if isinstance(quantity, Quantity)
    ]
    return add_up([term for term in terms if term is not None] or [Literal(0)])


def _of_input(ledger: Ledger, cell: InputCell, at_run: Message | None) -> Iterator[LivePoint]:
    key, declared = cell.ref.key, cell.declared
    if key not in ledger.model.inputs or not isinstance(declared, Input):
        return
    if (limits := usual_range(declared, ledger.currency)) is None:
        return
    by_year = isinstance(cell.value, tuple)
    is_unusual = cell.value is not None and bool(unusual(declared, cell.value, ledger.currency))
    repeats = follows(ledger, key) and len(ledger.model.needs[key]) < 2 and at_run is None
    repeats |= solved_value(ledger.valid, key) is not None
    usual = Usual(*limits, by_year, is_unusual and at_run is None and not repeats, repeats)
    message = _outside(declared, limits, ledger.currency)
    yield LivePoint(key, message, [key], _value_of(key, by_year), at_run, usual)


@lru_cache(maxsize=2048)
def _outside(declared: Input, limits: tuple[float, float], currency: str) -> str:
    low, high = (spoken(declared, limit, currency) for limit in limits)
    return _(
        "{input} is outside the usual {low} to {high}. Check the value and its unit.",
        input=declared.label,
        low=low,
        high=high,
    )


@lru_cache(maxsize=2048)
def _value_of(key: str, by_year: bool) -> Expr:
    return total(Ref(key)) if by_year else where(given(Ref(key)), Ref(key), 0)
