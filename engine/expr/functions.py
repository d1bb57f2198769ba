"""The functions that formulas may use. Each exists in Excel 2013 and in LibreOffice."""

from collections.abc import Callable, Iterable
from functools import reduce
from typing import Any

import numpy as np

from engine.expr.irr import internal_rate
from engine.expr.nodes import Array, Expr, Function, Given, Literal, Previous, Ref

NONE = Literal(np.nan)


def _across(function: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    return lambda *values: reduce(function, values)


def _by_case(function: np.ufunc) -> Callable[..., Any]:
    """NumPy compares with a row of equal numbers three times as fast as with the one number."""

    def apply(left: Array, right: Array, out: Array | None = None) -> Any:
        if left.size == 1 < right.shape[1]:
            left = left.repeat(right.shape[1], axis=1)
        elif right.size == 1 < left.shape[1]:
            right = right.repeat(left.shape[1], axis=1)
        return function(left, right, out=out)

    return apply


def _sum_of_years(*rows: Array) -> Any:
    if (
        len(rows) == 2
        and len(rows[0]) == len(rows[1])
        and rows[0].size + rows[1].size > 2 * len(rows[0])
    ):
        return np.einsum("yc,yc->c", *np.broadcast_arrays(*rows))[np.newaxis]
    product = reduce(np.multiply, rows)
    # NumPy sums a lone column pairwise; keeping to year order gives one case the same last
    # digit as it has in a batch.
    if product.shape[1] == 1:
        return np.cumsum(product, axis=0)[-1:]
    return product.sum(axis=0, keepdims=True)


def _sum_skipping_none(row: Array) -> Any:
    found = _sum_of_years(row)
    return _sum_of_years(np.nan_to_num(row)) if np.isnan(found).any() else found


def _sum_up_to(years: Array, last: Array, row: Array) -> Any:
    running, position = np.broadcast_arrays(np.cumsum(row, axis=0), last - years[0])
    inside = np.clip(position, 0, len(years) - 1).astype(int)
    return np.where(position < 0, 0.0, np.take_along_axis(running, inside, axis=0))


def _in_year(years: Array, which: Array, row: Array) -> Any:
    position = (which - years[0]).astype(int)
    inside = np.clip(position, 0, len(years) - 1)
    if position.shape[1] == 1:
        found = row[inside[:, 0]]
    else:
        found = np.take_along_axis(np.broadcast_to(row, (len(row), inside.shape[1])), inside, 0)
    return np.where(position == inside, found, 0.0)


def _sum_where(keys: Array, wanted: Array, row: Array) -> Any:
    """For keys that take few values."""
    found = np.zeros((1, 1))
    for key in np.unique(wanted):
        found = np.where(
            wanted == key, np.where(keys == key, row, 0).sum(axis=0, keepdims=True), found
        )
    return found


def _extreme(function: np.ufunc) -> Callable[[Array], Any]:
    """Like a spreadsheet: skips "none", and is 0 if nothing is left."""

    def over_years(row: Array) -> Any:
        found = function.reduce(row, axis=0, keepdims=True)
        return np.where(np.isnan(found), 0.0, found)

    return over_years


def _annuity(rate: Array, years: Array, amount: Array) -> Any:
    """numpy-financial's pmt loses every digit at a rate that is zero but for rounding."""
    return amount * np.where(rate == 0, 1 / years, -rate / np.expm1(-years * np.log1p(rate)))


def _present_value(rate: Array, row: Array) -> Any:
    value = np.zeros((1, 1))
    for flow in row[::-1]:
        value = (value + flow) / (1 + rate)
    return value


where = Function(np.where, "IF", "if {0}: {1}; otherwise {2}")
flag = Function(lambda truth: truth.astype(float), "IF({0},1,0)", "(1 if {0}, else 0)")
both = Function(_across(np.logical_and), "AND", "{and}")
either = Function(_across(np.logical_or), "OR", "({or})")
negation = Function(np.logical_not, "NOT", "not ({0})")
_minimum, _maximum = _by_case(np.minimum), _by_case(np.maximum)
smaller = Function(_across(_minimum), "MIN", "the smaller of ({all})", in_place=_minimum)
larger = Function(_across(_maximum), "MAX", "the larger of ({all})", in_place=_maximum)
absolute = Function(np.abs, "ABS", "the size of ({0})")
sign = Function(np.sign, "SIGN", "the sign of {0}")
remainder = Function(np.mod, "MOD", "the remainder of ({0}) over {1}")
whole_part = Function(np.floor, "INT", "the whole part of {0}")

# The engine never meets a spreadsheet's error values, typed-over cells or stray text.
unless_error = Function(lambda value, _: value, "IFERROR", "{0}")
holds_formula = Function(lambda _: np.ones((1, 1), bool), "_xlfn.ISFORMULA", "{0}")
texts_in = Function(
    lambda _: np.zeros((1, 1)), "(COUNTA({0})-COUNT({0}))", "the texts in {0}", rows=(0,)
)

annuity = Function(
    _annuity,
    "PMT({0},{1},-({2}))",
    "the annuity on {2} at {0} over {1}",
)

total = Function(_sum_skipping_none, "SUM", "the sum of {0}", rows=(0,))
weighted_total = Function(_sum_of_years, "SUMPRODUCT", "the sum of ({0} × {1})", rows=(0, 1))
lowest = Function(_extreme(np.fmin), "MIN", "the lowest {0}", rows=(0,))
highest = Function(_extreme(np.fmax), "MAX", "the highest {0}", rows=(0,))
# A spreadsheet's NPV discounts the first cell by one year too.
present_value = Function(_present_value, "NPV", "the value of {1} at {0}", rows=(1,))
total_up_to = Function(
    _sum_up_to, 'SUMIF({0},"<="&({1}),{2})', "the sum of {2} up to ({1})", rows=(0, 2)
)
in_year = Function(_in_year, "SUMIF({0},{1},{2})", "{2} in year ({1})", rows=(0, 2))
total_where = Function(
    _sum_where, "SUMIF({0},{1},{2})", "the sum of {2} over the years with the same {0}", rows=(0, 2)
)
# The second argument is a starting guess, which only a spreadsheet needs.
irr = Function(
    internal_rate,
    'IFERROR(IRR({0},{1}),"none")',
    "the rate at which {0} has a present value of zero",
    rows=(0,),
)


def previous(line: Ref | str) -> Expr:
    """Last year's value. Name the line by its key if it is declared further down."""
    return Previous(line if isinstance(line, str) else line.key)


def given(quantity: Ref) -> Expr:
    return Given(quantity)


def add_up(terms: Iterable[Expr]) -> Expr:
    return reduce(Expr.__add__, terms)
