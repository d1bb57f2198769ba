"""Evaluates a case for every draw, in blocks, and sums up the results."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from engine.analysis import base_case
from engine.analysis.draws import Drawn, draw, problems_with, unusual_ranges
from engine.analysis.spread import facts, histogram, importance, spread
from engine.analysis.table import Table
from engine.cases import methods
from engine.cases.batch import input_arrays
from engine.cases.case import InputError, Uncertain, refusal
from engine.cases.validate import ValidCase
from engine.cashflow.inputs.ecn import full_load_hours
from engine.expr.nodes import Array
from engine.messages import Message, warning
from engine.model.evaluation import Evaluation
from engine.model.quantities import Outcome
from engine.model.units import TEXT
from engine.wording import Numeral, _

Progress = Callable[[str, int, int], None]  # what is being done, how much of it, out of how much

_LARGEST_BLOCK = 16_384  # draws
_IN_HAND = 300_000_000  # draws times years times quantities, of all workers: about a byte each
_MOST_VALUES = 25_000_000  # of results, held at once; beyond that the draws are gone through again
_LEADING = 4  # results, which all tables draw on
_MOST_WORKERS = 4  # each holds a block's lines in memory


class Simulation(NamedTuple):
    statistics: dict[str, dict[str, float | None]]
    tables: list[Table]
    warnings: list[Message]


def simulate(
    valid: ValidCase,
    uncertainty: Sequence[Uncertain],
    progress: Progress | None = None,
    block: int | None = None,
    workers: int | None = None,
) -> Simulation:
    if problems := problems_with(valid, uncertainty):
        raise InputError(problems)
    drawn = {row.key: draw(valid, row) for row in uncertainty}
    declared = (valid.model.quantities.get(outcome.key) for outcome in valid.method.results)
    outcomes = [
        outcome for outcome in declared if isinstance(outcome, Outcome) and outcome.unit is not TEXT
    ]
    solved = base_case.solved_outcome(valid)
    if solved is not None and solved.key not in [outcome.key for outcome in outcomes[:_LEADING]]:
        outcomes.sort(key=lambda outcome: outcome.key != solved.key)
    workers = workers or min(os.cpu_count() or 1, _MOST_WORKERS)
    size = block or _block_size(valid, drawn, workers)
    at_a_time = max(_LEADING, _MOST_VALUES // int(valid.setting(methods.draws)))

    def evaluated(first: int) -> tuple[Array, Array]:
        return _evaluate(valid, drawn, outcomes[first : first + at_a_time], progress, size, workers)

    values, kept = evaluated(0)
    if not kept.any():
        raise refusal(
            "bad_range",
            "Uncertainty: in every draw the inputs are at odds with each other; "
            "expected ranges around a valid case.",
        )

    by_key = {outcome.key: row for outcome, row in zip(outcomes, values, strict=False)}
    if solved is not None:
        np.nan_to_num(by_key[solved.key], copy=False, nan=base_case.if_none(solved))
    chances, of_inputs, of_headline = _tables(valid, drawn, by_key, kept, solved)
    rows = iter(values)
    del values, by_key  # so that each round's results make way for the next
    later = (evaluated(first)[0] for first in range(at_a_time, len(outcomes), at_a_time))
    of_results = spread(outcomes, chain(rows, chain.from_iterable(later)), kept)
    of_results.notes += [*base_case.note_on_money(valid), *base_case.note_on_tariff(valid)]
    of_results.notes += [*base_case.note_on_counterfactual(valid), *base_case.note_on_loan(valid)]
    if base_case.as_typed(valid, full_load_hours).key in drawn or full_load_hours.key in drawn:
        of_results.notes += base_case.note_on_hours(valid)
    return Simulation(
        {
            row["key"]: {name: row[name] for name in ("mean", "p10", "p50", "p90")}
            for row in of_results.rows
        },
        [chances, of_results, of_inputs, of_headline],
        [*unusual_ranges(valid, uncertainty), *_warnings(valid, drawn, int((~kept).sum()))],
    )


def _tables(
    valid: ValidCase,
    drawn: Mapping[str, Drawn],
    by_key: Mapping[str, Array],
    kept: Array,
    solved: Outcome | None,
) -> tuple[Table, Table, Table]:
    headline = {outcome: by_key[outcome.key][kept] for outcome in base_case.headline(valid)}
    return (
        facts(by_key, kept, solved),
        importance(valid, drawn, kept, headline),
        histogram(*next(iter(headline.items()))),
    )


def _block_size(valid: ValidCase, drawn: Mapping[str, Drawn], workers: int) -> int:
    """Large blocks keep the threads out of each other's way, but must fit in memory."""
    largest = {key: np.full((1, 1), sample.values.max()) for key, sample in drawn.items()}
    years = len(Evaluation(valid.model, input_arrays([valid]) | largest).years)
    return min(_LARGEST_BLOCK, _IN_HAND // (workers * years * len(valid.model.quantities)))


def _warnings(valid: ValidCase, drawn: Mapping[str, Drawn], left_out: int) -> Iterator[Message]:
    for key, sample in drawn.items():
        if sample.clipped:
            yield warning(
                "draws_moved",
                "",
                _(
                    "Monte Carlo: {count} draws of “{input}” fell outside its valid range and were "
                    "moved to its edge.",
                    count=Numeral(f"{sample.clipped:,}"),
                    input=valid.model[key].label,
                ),
            )
    if left_out:
        yield warning(
            "draws_left_out",
            "",
            _(
                "Monte Carlo: {count} draws were left out, because their inputs were at odds with "
                "each other.",
                count=Numeral(f"{left_out:,}"),
            ),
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
    spent = valid.model.spent_after([outcome.key for outcome in outcomes])
    # Once it has freed an array this large, glibc keeps a block's memory for the next block.
    np.empty(4_000_000)

    def run(start: int) -> int:
        part = slice(start, min(start + block, count))
        evaluation = Evaluation(
            valid.model,
            fixed | {key: sample.values[np.newaxis, part] for key, sample in drawn.items()},
        )
        kept[part] = ~base_case.is_invalid(evaluation)
        for row, outcome in enumerate(outcomes):
            values[row, part] = evaluation[outcome.key][0]
            evaluation.forget(spent[row])
        return part.stop

    pool = ThreadPoolExecutor(workers)
    try:
        for done in chain([0], pool.map(run, range(0, count, block))):
            if progress:
                progress("Monte Carlo draws", done, count)
    finally:
        pool.shutdown(cancel_futures=True)
    return values, kept
