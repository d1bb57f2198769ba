"""Evaluates cases, and holds what comes out."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from engine.cases.batch import Batch
from engine.cases.case import Case, InputError, Reading
from engine.cases.counterfactuals import examine_study
from engine.cases.readings import PricedReading, priced_readings
from engine.cases.second_opinion import second_opinion
from engine.cases.validate import ValidCase
from engine.cashflow import financing, products, valuation
from engine.cashflow.equity import fcfe
from engine.cashflow.inputs import aid, ecn, plants, support
from engine.cashflow.results import tariff
from engine.expr.functions import given
from engine.expr.nodes import Expr
from engine.messages import UNREAD_BLOCK, Message, Sentence, sentences
from engine.model.evaluation import plain
from engine.model.inputs import Choice, Input, Name
from engine.model.quantities import Line, Outcome, year
from engine.wording import CaseName

if TYPE_CHECKING:
    import pandas as pd

_REPORTED_SHEETS = ("Cash flow", "Calculation")


@dataclass(frozen=True, eq=False)
class Result:
    """What one case comes to. Prices are per MWh, money is in currency units, None is "none"."""

    case: Case
    warnings: list[str]
    _batch: Batch = field(repr=False)
    _column: int = field(repr=False)
    messages: list[Message] = field(default_factory=list, repr=False)  # warnings and notes, as data
    readings: list[PricedReading] = field(default_factory=list, repr=False)
    # Its readings that matter, also those that another case states for all that share them.
    _weighty: list[Reading] = field(default_factory=list, repr=False)

    @property
    def name(self) -> str:
        return CaseName(self.case.name)

    def add(self, *messages: Message) -> None:
        if (product := products.of(valid_case(self).shape)) == plants.CO2:
            messages = tuple(
                replace(message, text=products.restated(product, message.text))
                for message in messages
            )
        self.messages.extend(messages)
        self.warnings.extend(sentences(message for message in messages if message.is_said))

    @property
    def points(self) -> list[Message]:
        return [message for message in self.messages if message.is_point]

    @property
    def is_provisional(self) -> bool:
        """Its figures rest on a guess that matters, or the file has a block that was not read."""
        return bool(self._weighty) or any(point.kind == UNREAD_BLOCK for point in self.points)

    @property
    def attention(self) -> list[Sentence]:
        """The warnings that are points for attention; each has its `cells` and `message`."""
        return [point.sentence for point in self.points]

    @cached_property
    def inputs(self) -> dict[str, Any]:
        """The inputs as used, defaults and subtotals filled in."""
        valid = valid_case(self)
        settings = {declared.key: _setting(valid, declared) for declared in valid.settings()}
        declared = valid.model.inputs
        order = [
            row.key
            for group in valid.method.groups.values()
            for row in group
            if row.key in declared
        ]
        used = {key: self._input(declared[key]) for key in dict.fromkeys([*order, *declared])}
        if used.get(support.tariff_is.key, support.GIVEN) != support.GIVEN:
            used[ecn.feed_in_tariff.key] = (self.results[tariff.key] or 0.0) / 1000
        if used.get(aid.grant_is.key) == support.SOLVED:
            used[ecn.cash_subsidy.key] = value_of(self, financing.grant_share)
        return used | settings

    @cached_property
    def results(self) -> dict[str, Any]:
        return {key: values[self._column] for key, values in self._batch.results.items()}

    @cached_property
    def why_none(self) -> dict[str, str]:
        """For each result that the case could have but has not, the reason in words."""
        outcomes = (
            self._batch.model.quantities.get(key)
            for key, value in self.results.items()
            if value is None
        )
        return {
            outcome.key: str(self._batch.value(outcome.why_none, self._column))
            for outcome in outcomes
            if isinstance(outcome, Outcome) and outcome.why_none is not None
        }

    @cached_property
    def years(self) -> dict[str, list[float | None]]:
        """Each line from the first construction year to the last; costs are positive."""
        lines = [
            line
            for section in self._batch.model.sections
            if section.sheet in _REPORTED_SHEETS
            for line in section.quantities
            if isinstance(line, Line)
        ]
        return {line.key: list(map(plain, self._line(line.key))) for line in [year, *lines]}

    @cached_property
    def tables(self) -> dict[str, list[dict[str, Any]]]:
        """The index method's tables, each as a list of rows."""
        tables = {}
        for grid in self._batch.model.grids:
            columns = [
                *grid.columns,
                *(f"{self._batch.value(head, self._column):g}" for head in grid.heads),
            ]
            tables[grid.key] = [
                {
                    column: self._batch.value(cell, self._column)
                    for column, cell in zip(columns, row, strict=True)
                }
                for row in grid.rows
            ]
        return tables

    def years_table(self) -> pd.DataFrame:
        import pandas as pd

        return pd.DataFrame(self.years, dtype=float).astype({year.key: int}).set_index(year.key)

    def results_table(self) -> pd.DataFrame:
        import pandas as pd

        declared, product = valid_case(self).outcomes(), products.of(valid_case(self).shape)
        rows = {
            outcome.key: (
                outcome.label,
                self.results[outcome.key],
                products.unit(product, outcome.unit)
                .text(self.case.currency)
                .replace("%", "fraction"),
            )
            for outcome in declared
        }
        return pd.DataFrame.from_dict(rows, orient="index", columns=["label", "value", "unit"])

    @cached_property
    def _own_years(self) -> slice:
        evaluation, model = self._batch.evaluation, self._batch.model
        last = int(evaluation.per_case(model.timeline.key)[self._column])
        first = int(self._batch.value(model.start, self._column) or 0)
        return slice(first - evaluation.start, last + 1 - evaluation.start)

    def _line(self, key: str) -> list[float]:
        values = self._batch.evaluation[key]
        column = self._column if values.shape[1] > 1 else 0
        line: list[float] = values[self._own_years, column].tolist()
        return line

    def _input(self, declared: Input) -> Any:
        typed = valid_case(self).given.get(declared.key, declared.default)
        if isinstance(declared, Choice | Name):
            return typed
        if isinstance(typed, tuple):
            return list(typed)
        if not self._batch.value(given(declared), self._column):
            return None
        value = self._batch.value(declared, self._column)
        return int(value) if declared.whole and value is not None else value


def _setting(valid: ValidCase, declared: Input) -> Any:
    return (
        int(valid.setting(declared))
        if declared.whole
        else valid.given.get(declared.key, declared.default)
    )


def valid_case(result: Result) -> ValidCase:
    return result._batch.cases[result._column]


def value_of(result: Result, expr: Expr) -> float | str | None:
    """Of an expression over the rows as they are declared."""
    return result._batch.value(result._batch.model.resolved(expr), result._column)


def line_of(result: Result, line: Expr) -> list[float]:
    """Over the same years as `Result.years`, of any line as it is declared."""
    evaluation = result._batch.evaluation
    values = evaluation.of(result._batch.model.resolved(line))
    column = values[:, result._column if values.shape[1] > 1 else 0]
    found: list[float] = np.broadcast_to(column, len(evaluation.years))[result._own_years].tolist()
    return found


def evaluate(case: Case) -> Result:
    """Raises InputError, with every problem, if the case is not valid."""
    return evaluate_all([case])[0]


def evaluate_all(cases: Iterable[Case]) -> list[Result]:
    """The same as one by one, but much faster. Problems are reported by the name of their case."""
    cases = list(cases)
    batches, problems = examine_study(cases)
    if problems:
        raise InputError(by_name(cases, problems) if len(cases) > 1 else problems[0])
    return results_of(batches)


def by_name(cases: Sequence[Case], problems: Mapping[int, Sequence[Message]]) -> list[Message]:
    return [
        problem.of_case(cases[position].name)
        for position, found in problems.items()
        for problem in found
    ]


def results_of(batches: Iterable[tuple[list[int], Batch]]) -> list[Result]:
    results: dict[int, Result] = {}
    found: dict[int, list[Message]] = {}
    for positions, batch in batches:
        for column, (position, warnings) in enumerate(
            zip(positions, batch.warnings(), strict=True)
        ):
            results[position] = Result(batch.cases[column].case, [], batch, column)
            found[position] = warnings
    ordered = [results[position] for position in sorted(results)]
    if any(result.case.readings for result in ordered):
        _price_readings(ordered)
    for position, result in results.items():
        result.add(*found[position])
    if len(projects := projects_among(ordered)) == 1:
        _ask_second_opinion(*projects)
    return ordered


def projects_among(results: Sequence[Result]) -> list[Result]:
    """Without the counterfactuals. One project is analysed and shown as a case by itself."""
    return [result for result in results if not result.case.is_counterfactual]


def _price_readings(results: Sequence[Result]) -> None:
    """They lead the messages, as they may change the answer."""
    priced = priced_readings([*map(valid_case, results)], [result.results for result in results])
    weighty = {
        (stated.reading.taken, stated.reading.cells)
        for own in priced
        for stated in own
        if stated.message.is_point
    }
    for result, own in zip(results, priced, strict=True):
        result._weighty.extend(
            guess for guess in result.case.readings if (guess.taken, guess.cells) in weighty
        )
        result.readings.extend(own)
        result.add(*(reading.message for reading in own))


def _ask_second_opinion(result: Result) -> None:
    if fcfe.key in result._batch.model:
        flows, first = result._line(fcfe.key), int(result._line(year.key)[0])
        rate, valued_at = (
            float(value_of(result, figure) or 0)
            for figure in (valuation.required_return, valuation.valued_at)
        )
        result.add(*second_opinion(flows, first - int(valued_at), rate, result.results))
