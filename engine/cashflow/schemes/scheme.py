"""What a support scheme declares."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from engine.cashflow import results
from engine.cashflow.inputs import ecn, options, support
from engine.cashflow.money import index, indexed, like_prices
from engine.cashflow.operation import price
from engine.cashflow.timing import operating
from engine.expr.functions import both, either, given, highest, negation, where
from engine.expr.nodes import Expr
from engine.messages import Severity
from engine.model.inputs import Choice, Input
from engine.model.model import Shape
from engine.model.quantities import Check, Figure, Line, Outcome, Quantity, thousand
from engine.model.specialise import by_year, came_with, uses
from engine.model.units import FACTOR, PER_KWH, PER_MWH
from engine.wording import _

BY_YEAR = (by_year(ecn.feed_in_tariff), _("The tariff is given by year"))


class Rules(NamedTuple):
    """The rows of a scheme, and its support per kWh, which has to rise with the feed-in tariff."""

    lines: Sequence[Quantity]
    support_per_kwh: Expr
    threshold: tuple[Expr, Expr] | None = None  # if it applies, a lower tariff is paid nothing
    without_break_even: Sequence[tuple[Expr, str]] = (BY_YEAR,)  # when, and why
    defaults: Sequence[Input] = ()  # general inputs to which the scheme gives another default
    selectors: Sequence[Choice] = ()  # choices that decided the rows
    checks: Sequence[Check] = ()
    at_cost_price: Expr | None = None  # the support by which a cost price is set, if another
    committed: Expr | None = None  # the most that it may have to pay, if that is more


class Scheme(NamedTuple):
    name: str
    rules: Callable[[Shape], Rules]
    inputs: Sequence[Input] = ()
    synonyms: Sequence[str] = ()


tariff_index = index("tariff_index", "Tariff index", options.tariff_indexation)
base_price = Input(
    "base_price",
    "Base electricity price",
    PER_KWH,
    "Below this market price the premium rises no further.",
    usual=(0.003, 0.5),
)
tariff_rise = Line(
    "tariff_rise",
    "Index of a tariff that is indexed in part",
    FACTOR,
    where(
        uses(support.indexed_share),
        operating * (1 - support.indexed_share) + support.indexed_share * tariff_index,
        tariff_index,
    ),
    optional=True,
)

is_solved = negation(support.tariff_is.is_(support.GIVEN))  # at cost price too
cost_price = Outcome(
    "cost_price",
    "Tariff at cost price",
    PER_MWH,
    "Break-even tariff if a sliding premium were a fixed tariff",
)


def _or_zero(key: str, label: str, tariff: Outcome) -> Figure:
    return Figure(key, label, PER_KWH, where(given(tariff), tariff / thousand, 0), optional=True)


_at_break_even = _or_zero("solved_tariff", "Solved tariff", results.break_even_tariff)
_at_cost = _or_zero("cost_price_per_kwh", "Tariff at cost price, per kWh", cost_price)
came_at_cost = came_with(support.tariff_is, support.COST_PRICE)
solved_tariff = Figure(
    "tariff_worked_out",
    "Tariff that is worked out",
    PER_KWH,
    where(both(came_at_cost, support.tariff_is.is_(support.COST_PRICE)), _at_cost, _at_break_even),
    optional=True,
)
# A case that gives one of these has its commitment reported.
asks_commitment = either(came_at_cost, *map(uses, support.ADVICE))
tariff_used = Figure(
    "tariff_used",
    "Tariff used",
    PER_KWH,
    where(is_solved, solved_tariff, ecn.feed_in_tariff),
    optional=True,
)
yearly_tariff = Line(
    "yearly_tariff",
    "Tariff of the year",
    PER_KWH,
    where(by_year(ecn.feed_in_tariff), ecn.feed_in_tariff, tariff_used * tariff_rise),
)
_reference = Line(
    "reference_rate",
    "Reference price of the year",
    PER_KWH,
    where(uses(support.reference_price), indexed(support.reference_price, like_prices), price),
    optional=True,
)
price_taken_off = Line(
    "price_taken_off",
    "Reference price times its factor",
    PER_KWH,
    support.correction_factor * _reference,
    optional=True,
)
TARIFF = [_at_break_even, _at_cost, solved_tariff, tariff_used]
REFERENCE = [_reference, price_taken_off]


def no_tariff(key: str, label: str, message: str) -> Check:
    return Check(
        key,
        label,
        Severity.POINT,
        both(negation(is_solved), highest(yearly_tariff) <= 0),
        message,
        [ecn.feed_in_tariff],
    )


def indexed_tariff(shape: Shape) -> list[Quantity]:
    if ecn.feed_in_tariff.key in shape.yearly:
        return [yearly_tariff]
    return [*TARIFF, tariff_index, tariff_rise, yearly_tariff]
