"""What a support scheme declares."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from engine.cashflow import results
from engine.cashflow.inputs import ecn, options, support
from engine.cashflow.money import index, indexed, like_prices
from engine.cashflow.operation import price
from engine.expr.functions import both, given, highest, negation, where
from engine.expr.nodes import Expr
from engine.messages import Severity
from engine.model.inputs import Choice, Input
from engine.model.model import Shape
from engine.model.quantities import Check, Figure, Line, Quantity, thousand
from engine.model.specialise import by_year, uses
from engine.model.units import PER_KWH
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


class Scheme(NamedTuple):
    name: str
    rules: Callable[[Shape], Rules]
    inputs: Sequence[Input] = ()
    synonyms: Sequence[str] = ()


tariff_index = index("tariff_index", "Tariff index", options.tariff_indexation)
is_solved = support.tariff_is.is_(support.SOLVED)
solved_tariff = Figure(
    "solved_tariff",
    "Solved tariff",
    PER_KWH,
    where(given(results.break_even_tariff), results.break_even_tariff / thousand, 0),
    optional=True,
)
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
    where(by_year(ecn.feed_in_tariff), ecn.feed_in_tariff, tariff_used * tariff_index),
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
TARIFF = [solved_tariff, tariff_used]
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
    return [*TARIFF, tariff_index, yearly_tariff]
