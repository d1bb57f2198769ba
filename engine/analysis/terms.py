"""What an advice says of one category, in formulas that serve the engine and a workbook alike."""

from functools import lru_cache
from typing import NamedTuple

from engine.cases.leading import LEAST_GAP
from engine.cases.result import Result, valid_case
from engine.cashflow import products, results, state
from engine.cashflow.inputs import ecn, options, project, support
from engine.cashflow.schemes.scheme import is_solved
from engine.expr.functions import (
    NONE,
    absolute,
    both,
    either,
    flag,
    given,
    in_year,
    negation,
    where,
)
from engine.expr.nodes import Expr, Literal, Ref
from engine.expr.simplify import ONE
from engine.expr.text import either_text, pick, rounded, sentence
from engine.model.model import Model
from engine.model.quantities import thousand, year
from engine.wording import _

SOLVED, GIVEN, BREAK_EVEN = _("solved"), _("given"), _("break-even")
COST_PRICE, WITH_A_GRANT = _("cost price"), _("grant solved")
NOMINAL, NONE_NEEDED = _("nominal"), _("none needed")


class Terms(NamedTuple):
    tariff: Expr  # per MWh
    tariff_is: Expr
    tariff_money: Expr
    cost_money: Expr
    quoted_tariff: Expr  # in the product's own unit, or the words that none is needed


def terms_of(result: Result, model: Model | None = None) -> Terms:
    """In the rows of `model`, which is the case's own unless a workbook has another."""
    valid = valid_case(result)
    is_real = result.inputs.get(project.level_prices.key) == project.REAL
    return _terms(model or valid.model, products.of(valid.shape), is_real)


def in_own_unit(per_mwh: Ref, product: str) -> Expr:
    mwh = products.trade(product).mwh
    return per_mwh if mwh is None else where(given(per_mwh), per_mwh * mwh, NONE)


def is_worked_out(model: Model) -> Expr:
    """Of its tariff or its grant."""
    if results.break_even_grant.key in model:
        return ONE
    return model.resolved(both(is_solved, given(results.tariff)))


def is_offered(model: Model) -> Expr:
    """The state pays it something, or would if it had to."""
    paid = absolute(results.support_cost) + absolute(state.committed_cost)
    return model.resolved(either(is_worked_out(model), paid > 0))


@lru_cache(maxsize=256)
def _terms(model: Model, product: str, is_real: bool) -> Terms:
    prices: Expr = Literal(_("year-1 prices"))
    if project.price_year.key in model:
        prices = sentence(_("{year} prices"), year=rounded(project.price_year, 0))
    of_cost = prices if is_real else Literal(NOMINAL)
    money: Expr = Literal(NOMINAL)
    typed, stands_at, even = ecn.feed_in_tariff, results.tariff, results.break_even_tariff
    if typed.key in model.yearly:
        first, mwh = thousand * in_year(year, 1, typed), products.trade(product).mwh
        quoted = first if mwh is None else first * mwh
        return Terms(first, Literal(_("given for year 1")), money, of_cost, quoted)
    if options.tariff_indexation.key in model:
        money = where(options.tariff_indexation.equals(0), NOMINAL, prices)
    is_zero, own = stands_at.equals(0), in_own_unit(stands_at, product)
    if results.break_even_grant.key in model:
        quoted = either_text(is_zero, NONE, own)
        return Terms(stands_at, Literal(WITH_A_GRANT), money, of_cost, quoted)

    is_blank = model.resolved(both(negation(is_solved), is_zero))
    at_cost = support.tariff_is.is_(support.COST_PRICE)
    kinds = _("no single tariff"), GIVEN, BREAK_EVEN, SOLVED, COST_PRICE
    of_a_tariff = model.resolved(1 + flag(is_blank) + 2 * flag(is_solved) + flag(at_cost))
    kind = pick(1 + flag(given(stands_at)) * of_a_tariff, *kinds)
    finds_none = model.resolved(both(is_zero, either(is_solved, negation(given(even)))))
    quoted = either_text(
        finds_none,
        where(results.financial_gap < LEAST_GAP, NONE_NEEDED, NONE),
        either_text(is_blank, in_own_unit(even, product), own),
    )
    return Terms(where(is_blank, even, stands_at), kind, money, of_cost, quoted)
