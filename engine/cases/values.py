"""Checks each input's value on its own."""

import math
from collections.abc import Iterable, Mapping
from numbers import Real

import numpy as np

from engine.cashflow.inputs.ecn import LONGEST
from engine.expr.nodes import Array
from engine.model.inputs import Choice, Input, Name, Value
from engine.model.quantities import Quantity
from engine.model.units import DURATION, SHARE, YEARS
from engine.wording import Joined, Numeral, _, years_in_words

EURO = ("€", "EUR")
UNUSUAL = _("{input}: {value} is outside the usual {low} to {high}. Check the value and its unit.")
_LARGEST = 1e15
# Rough units to the euro: enough to tell a slip of a thousand, and used for nothing else.
_ROUGHLY_PER_EURO: Mapping[str, float] = {
    **dict.fromkeys((*EURO, "$", "USD", "£", "GBP", "CHF", "CAD", "AUD"), 1),
    **dict.fromkeys(("PLN", "RON", "BRL", "FRF", "DKK", "CNY"), 6),
    **dict.fromkeys(("SEK", "NOK"), 10),
    **dict.fromkeys(("CZK", "ZAR", "MXN"), 22),
    **dict.fromkeys(("INR", "JPY"), 110),
    "HUF": 350,
}


class BadValueError(ValueError):
    """Says what was found and what is expected."""


def checked_value(declared: Input, value: object) -> Value:
    """The value as the model takes it: a float, an option, or a tuple of yearly floats."""
    if isinstance(declared, Choice):
        option = declared.option_for(value) if isinstance(value, str) else None
        if option is None:
            raise BadValueError(f"found “{value}”; expected {declared.expectation()}.")
        return option
    if isinstance(declared, Name):
        return value if isinstance(value, str) else f"{checked_number(declared, value, ''):g}"
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
        number = checked_number(declared, value, "")
        if declared.may_end_early and not isinstance(declared.default, float):
            raise BadValueError(
                "found one value; expected a value for each year, in a yearly table."
            )
        return number
    if not declared.yearly:
        raise BadValueError("found yearly values; expected one value.")
    values = list(value)
    first = 1 - len(values) if declared.before_operation else 1
    series = tuple(
        checked_number(declared, number, f" in year {year}")
        for year, number in enumerate(values, first)
    )
    if not 0 < len(series) <= 2 * LONGEST:
        raise BadValueError(f"found {len(series)} yearly values; expected 1 to {2 * LONGEST}.")
    return series


def checked_number(declared: Input, value: object, when: str) -> float:
    if not isinstance(value, float | Real) or isinstance(value, bool):
        raise BadValueError(f"found “{value}”{when}; expected {declared.expectation()}.")
    number = float(value)
    low, high = declared.valid
    if not (math.isfinite(number) and low <= number <= high) or (declared.whole and number % 1):
        raise BadValueError(
            f"found {declared.show(number)}{when}; expected {declared.expectation()}."
        )
    if abs(number) > _LARGEST:
        raise BadValueError(f"found {number:g}{when}; expected a number below 1e15.")
    return number


def surely_valid(declared: Input, numbers: Array) -> Array:
    """Which of many numbers need not pass `checked_value` one by one."""
    if isinstance(declared, Choice | Name) or declared.may_end_early:
        return np.zeros(numbers.shape, bool)
    low, high = declared.valid
    inside = (numbers >= max(low, -_LARGEST)) & (numbers <= min(high, _LARGEST))
    return inside & (numbers == np.floor(numbers)) if declared.whole else inside


def surely_usual(declared: Input, numbers: Array, currency: str) -> Array:
    """Which of many numbers need not pass `unusual` one by one."""
    low, high = usual_range(declared, currency) or (0, math.inf)
    return np.asarray((numbers == 0) | ((np.abs(numbers) >= low) & (np.abs(numbers) <= high)))


def usual_range(declared: Input, currency: str) -> tuple[float, float] | None:
    scale = _ROUGHLY_PER_EURO.get(currency) if "¤" in declared.unit.symbol else 1
    if declared.usual is None or scale is None:
        return None
    return declared.usual[0] * scale, declared.usual[1] * scale


def unusual(declared: Input, value: Value, currency: str) -> dict[str, str] | None:
    """The places of `UNUSUAL`, if a value is valid but unlikely, as after a slip in the unit."""
    usual = usual_range(declared, currency)
    if usual is None or isinstance(value, str):
        return None
    for number in value if isinstance(value, Iterable) else [value]:
        if number and not usual[0] <= abs(number) <= usual[1]:
            found, low, high = (spoken(declared, figure, currency) for figure in (number, *usual))
            return {"input": declared.label, "value": found, "low": low, "high": high}
    return None


def spoken(quantity: Quantity, value: Value | None, currency: str) -> str:
    """A value with its unit, as a message quotes it."""
    if value is None or isinstance(value, str):
        return value or _("none")
    if isinstance(value, Iterable):
        return _("by year, from {value}", value=spoken(quantity, value[0], currency))
    return with_unit(quantity, digits_of(quantity, [value])[0], currency)


def digits_of(quantity: Quantity, numbers: Iterable[float]) -> list[str]:
    """As a message rounds them. Values with the same digits make the same message."""
    if quantity.unit is SHARE:
        return [f"{number * 100:.6g} %" for number in numbers]
    is_a_ratio = quantity.unit.is_self_evident and quantity.unit not in (YEARS, DURATION)
    if is_a_ratio and not isinstance(quantity, Input):
        return [f"{number:.3f}" for number in numbers]
    return [f"{number:,.0f}" if abs(number) >= 1e5 else f"{number:.6g}" for number in numbers]


def with_unit(quantity: Quantity, digits: str, currency: str) -> str:
    number = Numeral(digits)
    if quantity.unit in (YEARS, DURATION):
        return years_in_words(number)
    if quantity.unit is SHARE or quantity.unit.is_self_evident:
        return number
    return Joined(" ", (number, quantity.unit.said(currency)))


def same(left: object, right: object, tolerance: float = 1e-9) -> bool:
    """Numbers and yearly rows are the same within a relative tolerance."""
    if isinstance(left, list | tuple) and isinstance(right, list | tuple):
        return len(left) == len(right) and all(
            same(a, b, tolerance) for a, b in zip(left, right, strict=True)
        )
    if isinstance(left, int | float) and isinstance(right, int | float):
        return math.isclose(left, right, rel_tol=max(tolerance, 1e-14), abs_tol=1e-12)
    return left == right
