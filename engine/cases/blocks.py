"""Evaluates a long list of cases in blocks of one model and like lives, for results by column."""

import os
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np

from engine.cases.batch import Batch, input_arrays
from engine.cases.case import Case
from engine.cases.counterfactuals import examine_study
from engine.cases.families import CaseList, Family, examined
from engine.cases.valid import ValidCase
from engine.expr.nodes import Array
from engine.messages import Message
from engine.model.evaluation import Evaluation
from engine.model.model import Model
from engine.model.quantities import Line
from engine.model.units import TEXT

_CASE_YEARS = 240_000  # in a block, and so in each of its several hundred lines
_VALUES = 80_000_000  # case-years times quantities, so that a larger model has smaller blocks
_MOST_WORKERS = 4  # each holds a block's lines in memory
_WORTH_A_THREAD = 300  # cases; a smaller block spends its time in Python, one thread at a time


class ListResults(NamedTuple):
    """All by row. Where there are problems, the results and warnings are not complete.

    results: by key; NaN is "none", as None is in a column of texts.
    method: the name of each row's.
    missing: whether a row lacks an input that its model requires.
    labels: of each result that a model has, as its product words it.
    """

    results: dict[str, Array]
    warnings: list[list[Message]]
    problems: dict[int, list[Message]]
    method: Array
    missing: Array
    labels: dict[str, set[str]]


class _Block(NamedTuple):
    families: Sequence[Family]
    family: Array  # of each row
    rows: Array
    inputs: Mapping[str, Array]


class _Evaluated(NamedTuple):
    rows: Array
    results: dict[str, Array]
    warnings: list[list[Message]]
    problems: dict[int, list[Message]]


def evaluate_list(listed: CaseList) -> ListResults:
    """The same as `evaluate_all` finds for each of its cases."""
    count = len(listed.family)
    found = ListResults({}, [[]] * count, {}, np.empty(count, object), np.zeros(count, bool), {})
    numbers, groups = examined(listed)

    def blocks() -> Iterator[_Block]:
        for families in groups:
            for valid, _problems, rows in families:
                told = listed.unreadable[listed.family[rows[0]]] if listed.unreadable else ()
                found.method[rows] = valid.method.name
                found.missing[rows] = bool(valid.lacking.difference(valid.case.inputs, told))
            _note_labels(found, families[0].valid)
            yield from _blocks(families, numbers, listed.series)

    for evaluated in _in_threads(blocks()):
        _gather(found, evaluated)
    return found._replace(problems=dict(sorted(found.problems.items())))


def evaluate_linked(cases: CaseList, others: Sequence[Case]) -> ListResults:
    """For cases that may name one of the `others` as their counterfactual. It is slower."""
    count = len(cases.family)
    found = ListResults({}, [[]] * count, {}, np.empty(count, object), np.zeros(count, bool), {})
    batches, problems = examine_study(
        [*map(cases.case, range(count)), *others],
        [*(cases.unreadable[family] for family in cases.family), *[()] * len(others)],
    )
    found.problems.update((row, own) for row, own in problems.items() if row < count)
    for positions, batch in batches:
        rows = np.array(positions)
        listed = rows < count
        found.method[rows[listed]] = batch.cases[0].method.name
        if problems:
            continue
        _note_labels(found, batch.cases[0])
        results = {
            key: np.broadcast_to(values, rows.shape)[listed]
            for key, values in _results(batch).items()
        }
        _gather(found, _Evaluated(rows[listed], results, [*compress(batch.warnings(), listed)], {}))
    return found


def _note_labels(found: ListResults, valid: ValidCase) -> None:
    for outcome in valid.outcomes():
        if outcome.key in valid.model:
            found.labels.setdefault(outcome.key, set()).add(outcome.label)


def _gather(found: ListResults, evaluated: _Evaluated) -> None:
    rows, results, warnings, problems = evaluated
    for key, values in results.items():
        if key not in found.results:
            none = None if values.dtype == object else np.nan
            found.results[key] = np.full(len(found.method), none)
        found.results[key][rows] = values
    for row, own in zip(rows.tolist(), warnings, strict=False):
        found.warnings[row] = own
    found.problems.update(problems)


def _blocks(
    families: Sequence[Family], numbers: Mapping[str, Array], series: Mapping[str, Array]
) -> Iterator[_Block]:
    """A block's lines are as long as its longest life, so like lives go together."""
    model = families[0].valid.model
    rows = np.concatenate([kin.rows for kin in families])
    family = np.repeat(np.arange(len(families)), [len(kin.rows) for kin in families])
    of_families = input_arrays([kin.valid for kin in families])

    def own(key: str, some: Array) -> Array | None:
        if key not in model.yearly:
            return numbers[key][rows[some]] if key in numbers else None
        if key not in series:
            return None
        by_year = np.full((len(of_families[key]), len(some)), np.nan)
        values = series[key][rows[some], : len(by_year) - 1].T
        by_year[1 : 1 + len(values)] = values
        return by_year

    def inputs_of(some: Array, keys: Iterable[str] = of_families) -> dict[str, Array]:
        return {key: _input(of_families[key], family[some], own(key, some)) for key in keys}

    # Yearly values do not decide a life, and would take much memory for all rows at once.
    timing = {key: of_families[key][:, :1] for key in model.yearly}
    deciding = {model.timeline.key, *model.start.keys}
    deciding |= model.upstream(deciding)
    timing |= inputs_of(np.arange(len(rows)), (of_families.keys() & deciding) - model.yearly)
    lives = _lives(model, timing, len(rows))
    case_years = min(_CASE_YEARS, _VALUES // len(model.quantities))
    order = np.argsort(-lives, kind="stable")
    while order.size:
        size = case_years // max(int(lives[order[0]]), 20)
        # A last block may be a little larger, so that no small one is left.
        some, order = np.split(order, [size if order.size > size * 1.2 else order.size])
        present, renumbered = np.unique(family[some], return_inverse=True)
        yield _Block(
            [families[position] for position in present], renumbered, rows[some], inputs_of(some)
        )


def _input(of_families: Array, family: Array, own: Array | None) -> Array:
    """One that is the same in every case takes one column, which spares work all through."""
    array = of_families if of_families.shape[1] == 1 else of_families[:, family]
    if own is not None:
        array = np.where(np.isnan(own), array, own)
    first = array[:, :1]
    return first if ((array == first) | (np.isnan(array) & np.isnan(first))).all() else array


def _lives(model: Model, inputs: Mapping[str, Array], count: int) -> Array:
    evaluation = Evaluation(model, inputs)
    years = np.nan_to_num(evaluation[model.timeline.key]) - evaluation.of(model.start)
    return np.broadcast_to(years[0], count)


def _in_threads(blocks: Iterable[_Block]) -> Iterator[_Evaluated]:
    """Only a few blocks exist at a time."""
    from concurrent.futures import Future, ThreadPoolExecutor  # only a list pays for loading it

    # Once it has freed an array this large, glibc keeps a block's memory for the next block.
    np.empty(4_000_000)
    workers = min(os.cpu_count() or 1, _MOST_WORKERS)
    pool, running = ThreadPoolExecutor(workers), deque[Future[_Evaluated]]()
    try:
        for block in blocks:
            if len(block.rows) < _WORTH_A_THREAD:
                yield _evaluated(block)
                continue
            running.append(pool.submit(_evaluated, block))
            if len(running) > workers:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


@lru_cache(maxsize=8)
def _spent(model: Model, results: tuple[str, ...]) -> dict[str, set[str]]:
    """After each result, the lines that no later one and no check reads."""
    keys = [key for key in results if key in model]
    spent = model.spent_after([*keys, *(check.key for check in model.checks)])
    return {
        key: {needed for needed in rows if isinstance(model[needed], Line)}
        for key, rows in zip(keys, spent, strict=False)
    }


def _evaluated(block: _Block) -> _Evaluated:
    families, family, rows, inputs = block
    batch = Batch([kin.valid for kin in families], family, inputs)
    flawed = np.array([bool(kin.problems) for kin in families])[family]
    problems = {at: families[family[at]].problems for at in np.flatnonzero(flawed).tolist()}
    for column, found in batch.problems().items():
        problems[column] = [*problems.get(column, ()), *found]
    if problems:
        return _Evaluated(rows, {}, [], {int(rows[at]): own for at, own in problems.items()})
    return _Evaluated(rows, _results(batch), batch.warnings(), {})


def _results(batch: Batch) -> dict[str, Array]:
    results, outcomes = {}, batch.cases[0].method.results
    spent = _spent(batch.model, tuple(outcome.key for outcome in outcomes))
    for outcome in outcomes:
        values = (
            batch.evaluation.per_case(outcome.key)
            if outcome.key in batch.model
            else np.array(np.nan)
        )
        batch.evaluation.forget(spent.get(outcome.key, ()))
        if outcome.unit is TEXT:
            texts = [text if isinstance(text, str) else None for text in values.ravel().tolist()]
            results[outcome.key] = np.array(texts, object)
        else:
            results[outcome.key] = np.where(np.isfinite(values), values + 0.0, np.nan)
    return results
