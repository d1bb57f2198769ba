"""Beside shared inputs a row of sums would pass for a whole case, and count twice in a budget."""

import math
import re
from collections.abc import Collection
from itertools import accumulate

import numpy as np

from engine.expr.nodes import Array
from engine.wording import _
from engine_io.read.lists.strips import Strip
from engine_io.read.log import Log, shortened
from engine_io.read.tables.regions import span
from engine_io.read.tables.typed import roughly
from engine_io.vocabulary.words import mentions_a_total, names_a_total

_ALL = re.compile(r"\b(?:all|alle|toutes)\b", re.IGNORECASE)  # as in “All categories”
_MOST_SUMMED = 500  # rows


def without_totals(
    strip: Strip, is_case: Array, name_at: int | None, inputs: Collection[int], log: Log
) -> Array:
    """Whether each row is a case after all."""
    is_case = is_case.copy()
    for index, name in enumerate(strip.texts(name_at)):
        if not (is_case[index] and (mentions_a_total(name) or _ALL.search(name))):
            continue
        above = np.flatnonzero(is_case[:index])[::-1][:_MOST_SUMMED].tolist()
        if names_a_total(name) or any(_is_a_sum(strip, at, index, above) for at in inputs):
            is_case[index] = False
            log.point(
                "row_of_totals",
                span(list(strip.line(index).values())),
                _("“{text}” is taken as a row of totals, and not as a case.", text=shortened(name)),
            )
    return is_case


def _is_a_sum(strip: Strip, at: int, index: int, above: list[int]) -> bool:
    """Of two or more of the nearest numbers above it."""
    filled = strip.filled(at)
    value = roughly(strip.cell(at, index)) if filled[index] else 0.0
    sums = accumulate(roughly(strip.cell(at, row)) for row in above if filled[row])
    return value > 0 and any(math.isclose(value, total, rel_tol=1e-4) for total in list(sums)[1:])
