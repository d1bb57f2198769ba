"""Evaluates a case for every draw, in blocks, and sums up the results."""

import os
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.draws import Drawn, doubts_about, draw, problems_with
from engine.analysis.table import Column, Table, held_fixed
from engine.cases.batch import breaks_a_rule, input_arrays
from engine.cases.case import InputError, Uncertain
from engine.cases.validate import ValidCase
from engine.cashflow.inputs.ecn import full_load_hours
from engine.cashflow.results import financial_gap
from engine.expr.nodes import Array
from engine.model.evaluation import Evaluation
from engine.model.quantities import Outcome
from engine.model.units import COUNT, INDEX, SHARE, TEXT

Progress = Callable[[str, int, int], None]  # what is being done, how much of it, out of how much

_BLOCK = 4096  # draws
_MOST_WORKERS = 4  # each holds a block's lines in memory
_RANKED_DRAWS = 100_000
_BINS = 20


class Simulation(NamedTuple):
    statistics: dict[str, dict[str, float | None]]
    tables: list[Table]
    warnings: list[str]


def simulate(
    valid: ValidCase,
    uncertainty: Sequence[Uncertain],
    progress: Progress | None = None,
    block: int = _BLOCK,
    workers: int | None = None,
) -> Simulation:
    if problems := problems_with(valid, uncertainty):
        raise InputError(problems)
    drawn = {row.key: draw(valid, row) for row in uncertainty}
    declared = (valid.model.quantities.get(each.key) for each in valid.method.results)
    outcomes = [each for each in declared if isinstance(each, Outcome) and each.unit is not TEXT]
    values, kept = _evaluate(
        valid, drawn, outcomes, progress, block, workers or min(os.cpu_count() or 1, _MOST_WORKERS)
    )
    used, dropped = int(kept.sum()), int((~kept).sum())
    if not used:
        raise InputError(
            [
                "Uncertainty: in every draw the inputs are at odds with each other; "
                "expected ranges around a valid case."
            ]
        )

    spread = _spread(outcomes, values, kept)
    spread.notes += held_fixed(valid) if full_load_hours.key in drawn else []
    headline = {
        each: values[[found.key for found in outcomes].index(each.key)][kept]
        for each in valid.method.headline
    }
    facts = Table(
        "uncertainty_summary",
        "The simulation",
        [
            Column("draws", "Draws used", COUNT),
            Column("left_out", "Draws left out", COUNT),
            *(
                [Column("chance_of_gap", "Chance that the gap is positive", SHARE)]
                if financial_gap in headline
                else []
            ),
        ],
        [
            "A draw outside an input's valid range is moved to the edge of that range. A "
            "draw in which inputs are at odds with each other is left out."
        ],
    )
    facts.add(
        used,
        dropped,
        *([float(np.mean(headline[financial_gap] > 0))] if financial_gap in headline else []),
    )
    warnings = doubts_about(valid, uncertainty) + [
        f"Monte Carlo: {each.clipped:,} draws of “{valid.model[key].label}” fell outside its "
        "valid range and were moved to its edge."
        for key, each in drawn.items()
        if each.clipped
    ]
    if dropped:
        warnings.append(
            f"Monte Carlo: {dropped:,} draws were left out, because their inputs were at "
            "odds with each other."
        )
    statistics = {
        row["key"]: {name: row[name] for name in ("mean", "p10", "p50", "p90")}
        for row in spread.rows
    }
    first = valid.method.headline[0]
    return Simulation(
        statistics,
        [
            facts,
            spread,
            _importance(valid, drawn, kept, headline),
            _histogram(first, headline[first]),
        ],
        warnings,
    )


def _evaluate(
    valid: ValidCase,
    drawn: Mapping[str, Drawn],
    outcomes: Sequence[Outcome],
    progress: Progress | None,
    block: int,
    workers: int,
) -> tuple[Array, Array]:
    from concurrent.futures import ThreadPoolExecutor  # only a simulation pays for loading it

    count = len(next(iter(drawn.values())).values)
    values, kept = np.empty((len(outcomes), count)), np.empty(count, bool)
    fixed = input_arrays([valid])
    # Once it has freed an array this large, glibc keeps a block's memory for the next block.
    np.empty(4_000_000)

    def run(start: int) -> int:
        part = slice(start, min(start + block, count))
        evaluation = Evaluation(
            valid.model, fixed | {key: each.values[np.newaxis, part] for key, each in drawn.items()}
        )
        kept[part] = ~breaks_a_rule(evaluation)
        for row, outcome in enumerate(outcomes):
            values[row, part] = evaluation[outcome.key][0]
        return part.stop

    pool = ThreadPoolExecutor(workers)
    try:
        for done in pool.map(run, range(0, count, block)):
            if progress:
                progress("Monte Carlo draws", done, count)
    finally:
        pool.shutdown(cancel_futures=True)
    return values, kept


def _spread(outcomes: Sequence[Outcome], values: Array, kept: Array) -> Table:
    table = Table(
        "uncertainty_results",
        "Spread of the results",
        [
            Column("key", ""),
            Column("result", "Result"),
            Column("mean", "Mean", None),
            Column("p10", "P10 (low)", None),
            Column("p50", "P50", None),
            Column("p90", "P90 (high)", None),
            Column("draws_without", "Draws without a value", COUNT),
        ],
        [
            "P90 is the high one: 90 % of the draws lie below it. A wind-yield report means "
            "the opposite: its P90 is this table's P10.",
            "A payback that never comes ranks as the longest, and a tariff that is not "
            "needed as the lowest; a percentile that falls there is none. A mean is of the "
            "draws that have a value.",
        ],
    )
    for outcome, row in zip(outcomes, values, strict=True):
        present = row[kept & np.isfinite(row)]
        missing = int(kept.sum()) - present.size
        figures = (
            [present.mean(), *_percentiles(present, missing, outcome.none_ranks)]
            if present.size
            else [None] * 4
        )
        table.add(outcome.key, outcome.label, *figures, missing, unit=outcome.unit)
    return table


def _percentiles(present: Array, missing: int, none_ranks: float) -> Array:
    """A payback that never comes is the longest of all, so it must not drop out of the ranking."""
    shares = np.array([0.1, 0.5, 0.9])
    if missing and not np.isnan(none_ranks):
        shares = (shares * (present.size + missing) - missing * (none_ranks < 0)) / present.size
    inside = (shares >= 0) & (shares <= 1)
    return np.where(
        inside, np.quantile(present, np.clip(shares, 0, 1), overwrite_input=True), np.nan
    )


def _importance(
    valid: ValidCase, drawn: Mapping[str, Drawn], kept: Array, headline: Mapping[Outcome, Array]
) -> Table:
    table = Table(
        "uncertainty_inputs",
        "Which inputs matter most",
        [
            Column("key", ""),
            Column("input", "Input"),
            *(Column(each.key, f"Rank correlation with: {each.label}", INDEX) for each in headline),
            Column("clipped", "Draws moved to the edge", COUNT),
        ],
        [
            f"Spearman's correlation, from −1 to 1, over at most the first {_RANKED_DRAWS:,} "
            "draws. The further from 0, the more the input matters."
        ],
    )
    result_ranks = [_ranks(each[:_RANKED_DRAWS]) for each in headline.values()]
    correlations = {}
    for key, each in drawn.items():
        ranks = _ranks(each.values[kept][:_RANKED_DRAWS])
        correlations[key] = [float((ranks * other).sum()) for other in result_ranks]
    for key in sorted(drawn, key=lambda key: -abs(correlations[key][0])):
        table.add(key, valid.model[key].label, *correlations[key], drawn[key].clipped)
    return table


def _ranks(values: Array) -> Array:
    """Mean ranks, centred and scaled to length 1; all 0 for a constant."""
    _, position, ties = np.unique(values.round(10), return_inverse=True, return_counts=True)
    ranks = (np.cumsum(ties) - ties / 2)[position] - len(values) / 2
    return np.asarray(ranks / (np.sqrt((ranks**2).sum()) or 1))


def _histogram(outcome: Outcome, values: Array) -> Table:
    table = Table(
        "histogram",
        f"Distribution of: {outcome.label}",
        [
            Column("middle", "Middle", outcome.unit),
            Column("from", "From", outcome.unit),
            Column("to", "To", outcome.unit),
            Column("share", "Share of the draws", SHARE),
        ],
    )
    low, high = values.min(), values.max()
    margin = 0.5 + abs(high) * 1e-6 if high - low < 1e-9 * (1 + abs(high)) else 0
    counts, edges = np.histogram(values, _BINS, (low - margin, high + margin))
    for count, start, end in zip(counts, edges, edges[1:], strict=False):
        table.add((start + end) / 2, start, end, count / values.size)
    return table
