"""Functions that build sentences, so that a workbook's wording follows an edit."""

from collections.abc import Callable
from decimal import ROUND_HALF_UP, Decimal
from string import Formatter
from typing import Any

import numpy as np

from engine.expr.functions import flag, where
from engine.expr.nodes import Expr, Function, Operand
from engine.wording import ONE_YEAR, YEARS, Joined, Numeral, Text, _

NO_VALUE = _("none")
NOT_SAID = "–"


def _each(function: Callable[..., str]) -> Callable[..., Any]:
    return lambda *values: np.frompyfunc(function, len(values), 1)(*values)


def _fixed(value: float, decimals: float) -> str:
    if not np.isfinite(value):
        return NO_VALUE
    # A spreadsheet rounds halves away from zero, on 15 significant digits.
    step = Decimal(1).scaleb(-int(decimals))
    return Numeral(f"{Decimal(f'{value:.15g}').quantize(step, ROUND_HALF_UP) + 0:f}")


def _rounded(value: float, decimals: float) -> str:
    return Numeral(f"{float(_fixed(value, decimals)):.15g}") if np.isfinite(value) else NO_VALUE


def places_of(template: str) -> list[str]:
    return list(dict.fromkeys(name for _text, name, *_rest in Formatter().parse(template) if name))


def _filled(template: Text, *values: object) -> str:
    return template.filled(**dict(zip(places_of(template), values, strict=True)))


# FIXED and not TEXT, whose format codes change with the language of the user's Excel.
# It is rounded first, as some programs would show a trace below zero as -0.0.
fixed = Function(_each(_fixed), "FIXED(ROUND({0},{1}),{1},TRUE)", "{0}")
# Like `fixed`, without trailing zeros. Use it only inside `sentence` or `join`.
rounded = Function(_each(_rounded), "ROUND", "{0}")
start_of = Function(_each(lambda text, length: text[: int(length)]), "LEFT", "{0}")
pick = Function(
    _each(lambda position, *texts: texts[int(position) - 1]), "CHOOSE", _("the text for {0}")
)
JOIN = Function(_each(lambda *parts: Joined("", parts)), "&", "&", 2)
SENTENCE = Function(_each(_filled), "&", "&", 2)


def sentence(template: Text, **places: Operand) -> Expr:
    """A whole sentence whose places are live. Its formula has the word order of its language."""
    return SENTENCE(template, *(places[name] for name in places_of(template)))


def either_text(condition: Expr, if_so: Operand, if_not: Operand) -> Expr:
    """CHOOSE, so that a text may hold an IF without one IF standing inside another."""
    return pick(1 + flag(condition), if_not, if_so)


def in_years(count: Expr) -> Expr:
    """A live `years_in_words`."""
    return either_text(count.equals(1), ONE_YEAR, sentence(YEARS, number=rounded(count, 0)))


def join(*texts: Operand) -> Expr:
    """For whole sentences in a row; a single sentence is a `sentence`."""
    return JOIN(*texts)


def wordings(condition: Expr, if_so: Expr, if_not: Expr) -> list[Expr]:
    """Two texts for cells of their own, of which the one that does not apply is a dash."""
    return [where(condition, if_so, NOT_SAID), where(condition, NOT_SAID, if_not)]
