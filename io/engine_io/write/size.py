"""Refuses, before any work, a live workbook that would not fit in memory or open in Excel."""

from collections.abc import Sequence

from engine import Result
from engine.cases.case import refusal
from engine.cases.result import valid_case
from engine.model.model import Model

MOST_FORMULAS = 50_000_000
MOST_DISTINCT_ROWS = 350_000  # cases with the same choices and kinds of input share theirs


def check_size(results: Sequence[Result], years: int) -> None:
    rows = {model: _rows(model) for model in {valid_case(result).model for result in results}}
    formulas = years * sum(rows[valid_case(result).model] for result in results)
    for found, most, what in (
        (formulas, MOST_FORMULAS, "formulas"),
        (sum(rows.values()), MOST_DISTINCT_ROWS, "different rows"),
    ):
        if found > most:
            raise refusal(
                "limit",
                f"These {len(results)} cases need a workbook of about {found:,} {what}; "
                f"expected at most {most:,}. Split them over several files, or run them as "
                "a list, which gives values only.",
            )


def _rows(model: Model) -> int:
    passes = sum(iteration.passes * len(iteration.body) for iteration in model.iterations)
    return passes + sum(len(section.quantities) for section in model.sections)
