"""Random draws of the uncertain inputs."""

import zlib
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.base_case import is_solved, overruled_by
from engine.cases import methods
from engine.cases.batch import varied
from engine.cases.case import Uncertain
from engine.cases.validate import ValidCase
from engine.cases.values import UNUSUAL, spoken, unusual
from engine.cashflow.inputs import ecn
from engine.cashflow.results import break_even_grant
from engine.expr.nodes import Array
from engine.messages import Message, error, warning
from engine.model.inputs import Choice, Name
from engine.wording import _

DISTRIBUTIONS = ("uniform", "triangular", "normal")
MOST_DRAWN = 50_000_000  # draws times uncertain inputs
_NINETIETH_PERCENTILE = 1.2815515655446004  # of the standard normal distribution


class Drawn(NamedTuple):
    values: Array
    clipped: int


def problems_with(valid: ValidCase, uncertainty: Sequence[Uncertain]) -> list[Message]:
    problems: list[Message] = []
    seen = set()
    for row in uncertainty:
        problem = (
            "it has two rows; expected one."
            if row.key in seen
            else _problem(valid, row, [other.key for other in uncertainty])
        )
        seen.add(row.key)
        if problem:
            declared = valid.model.inputs.get(row.key, methods.INPUTS.get(row.key))
            label = row.key if declared is None else declared.label
            problems.append(error("bad_range", row.cell, f"Uncertainty of “{label}”: {problem}"))
    count = int(valid.setting(methods.draws))
    if count * len(uncertainty) > MOST_DRAWN:
        problems.append(
            error(
                "limit",
                valid.case.cells_of(methods.draws.key),
                f"Monte Carlo draws: found {count:,} of {len(uncertainty)} uncertain inputs; "
                f"expected at most {MOST_DRAWN // len(uncertainty):,} of so many.",
            )
        )
    return problems


def _problem(valid: ValidCase, row: Uncertain, drawn: Sequence[str]) -> str | None:
    model = valid.model
    declared = model.inputs.get(row.key)
    is_solved_grant = row.key == ecn.cash_subsidy.key and break_even_grant.key in model
    if is_solved_grant or (row.key == ecn.feed_in_tariff.key and is_solved(valid)):
        return "it is solved in each draw; expected an input that is given."
    unused = methods.INPUTS.get(row.key) if row.key not in valid.given else None
    if declared is None and unused is not None and unused.optional and unused.varied:
        return "it is not a number that this case uses; expected a value for it among the inputs."
    if declared is None or isinstance(declared, Choice | Name):
        return "it is not a number that this case uses; expected one that it does."
    if row.key == ecn.debt_share.key:
        return "it follows the equity share; expected a row for that instead."
    if row.key in model.yearly:
        return "it is given by year; expected an input with one value."
    if (whole := overruled_by(valid, row.key, [*valid.given, *drawn])) is not None:
        instead = "an input that counts" if whole.key in model.yearly else "a row for that instead"
        return f"it is overruled by “{whole.label}”; expected {instead}."
    if row.distribution not in DISTRIBUTIONS:
        return f"found “{row.distribution}”; expected one of: {', '.join(DISTRIBUTIONS)}."
    low, high = (spoken(declared, end, valid.case.currency) for end in (row.low, row.high))
    if not -1e15 < row.low <= row.high < 1e15:
        return f"found Low {low} and High {high}; expected Low to be at most High."
    if row.high < declared.valid[0] or row.low > declared.valid[1]:
        return f"found {low} to {high}; expected {declared.expectation()}."
    peak = varied(valid, {})[row.key].item()
    if row.distribution == "triangular" and not row.low - 1e-12 <= peak <= row.high + 1e-12:
        return (
            f"found {low} to {high}; expected a range around the case's "
            f"{spoken(declared, peak, valid.case.currency)}, where a triangle peaks."
        )
    return None


def unusual_ranges(valid: ValidCase, uncertainty: Sequence[Uncertain]) -> Iterator[Message]:
    """Only the larger end is judged, as a range may well start near zero."""
    for row in uncertainty:
        larger = max(row.low, row.high, key=abs)
        if places := unusual(valid.model.inputs[row.key], larger, valid.case.currency):
            text = UNUSUAL.filled(**places)
            text = text if row.cell else _("Uncertainty: {doubt}", doubt=text)
            yield warning("unusual_range", row.cell, text)


def draw(valid: ValidCase, row: Uncertain) -> Drawn:
    """Each input has a stream of its own, so the other rows and their order do not change it."""
    declared, count = valid.model.inputs[row.key], int(valid.setting(methods.draws))
    generator = np.random.default_rng(
        [int(valid.setting(methods.seed)), zlib.crc32(row.key.encode())]
    )
    if row.low == row.high:
        values = np.full(count, float(row.low))
    elif row.distribution == "normal":
        values = generator.normal(
            (row.low + row.high) / 2, (row.high - row.low) / 2 / _NINETIETH_PERCENTILE, count
        )
    elif row.distribution == "triangular":
        peak = np.clip(varied(valid, {})[row.key].item(), row.low, row.high)
        values = generator.triangular(row.low, peak, row.high, count)
    else:
        # Half a year on either side gives the end points their full share after rounding.
        edge = 0.5 if declared.whole else 0.0
        values = generator.uniform(row.low - edge, row.high + edge, count)
    if declared.whole:
        values = np.floor(values + 0.5)
    low, high = declared.valid
    clipped = int(np.count_nonzero((values < low) | (values > high)))
    return Drawn(np.clip(values, low, high, out=values), clipped)
