"""Cases of one shape as arrays, and the checks that need their evaluation."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property, lru_cache

import numpy as np

from engine.cases.case import Case
from engine.cases.several_rates import warnings_of_several_rates
from engine.cases.validate import ValidCase, examine
from engine.cases.values import (
    UNUSUAL,
    BadValueError,
    checked_value,
    digits_of,
    spoken,
    surely_usual,
    surely_valid,
    unusual,
    with_unit,
)
from engine.expr.nodes import Array, Expr
from engine.messages import Message, Severity, error
from engine.model.evaluation import Evaluation, plain
from engine.model.inputs import Absent, Choice, Input, Name, Value
from engine.model.quantities import Check, DefaultRemark, Quantity


def input_arrays(cases: Sequence[ValidCase]) -> dict[str, Array]:
    """An input that is the same in every case takes one column."""
    model, arrays = cases[0].model, {}
    for key, declared in model.inputs.items():
        default = np.nan if isinstance(declared.default, Absent | Expr) else declared.default
        values = [valid.given.get(key, default) for valid in cases]
        if values.count(values[0]) == len(values):
            values = values[:1]
        arrays[key] = _as_array(declared, values, key in model.yearly)
    return arrays


def _as_array(declared: Input, values: Sequence[Value], yearly: bool) -> Array:
    if isinstance(declared, Choice):
        return np.array([[declared.options.index(str(value)) for value in values]], float)
    if isinstance(declared, Name):
        return np.zeros((1, 1))  # no formula has it
    if not yearly:
        return np.array([values], float)
    series = [np.atleast_1d(np.array(value, float)) for value in values]
    array = np.full((1 + max(map(len, series)), len(series)), np.nan)
    for column, by_year in enumerate(series):
        if declared.before_operation:
            array[: len(by_year), column] = by_year[::-1]
        else:
            array[1 : 1 + len(by_year), column] = by_year
    return array


def varied(valid: ValidCase, changes: Mapping[str, Array]) -> Evaluation:
    """One case many times over, with some inputs replaced by a column for each time."""
    return Evaluation(valid.model, input_arrays([valid]) | dict(changes))


def breaks_a_rule(evaluation: Evaluation) -> Array:
    """For each case, whether its inputs are at odds with each other."""
    broken = np.zeros(evaluation.cases, bool)
    for check in evaluation.model.checks:
        if check.severity is Severity.ERROR:
            broken |= evaluation.per_case(check.key) > 0
    return broken


def by_shape(cases: Iterable[ValidCase]) -> Iterator[tuple[list[int], "Batch"]]:
    """The batches that these cases fall into, each with the positions of its cases."""
    groups: dict[int, dict[int, ValidCase]] = {}
    for position, valid in enumerate(cases):
        groups.setdefault(id(valid.model), {})[position] = valid
    for group in groups.values():
        yield list(group), Batch(list(group.values()))


def figures_of(cases: Sequence[Case], keys: Sequence[str]) -> Array:
    """A row of figures for each case; NaN for a case that is not valid."""
    figures = np.full((len(cases), len(keys)), np.nan)
    examined = {
        position: valid
        for position, (valid, problems) in enumerate(map(examine, cases))
        if not problems
    }
    positions = np.array(list(examined))
    for members, batch in by_shape(examined.values()):
        lacking = np.full(len(members), np.nan)
        values = np.column_stack(
            [batch.evaluation.per_case(key) if key in batch.model else lacking for key in keys]
        )
        figures[positions[members]] = np.where(
            breaks_a_rule(batch.evaluation)[:, np.newaxis], np.nan, values
        )
    return figures


def examine_all(
    cases: Sequence[Case], unreadable: Sequence[Collection[str]] = ()
) -> tuple[list[tuple[list[int], "Batch"]], dict[int, list[Message]]]:
    """The batches of these cases, and every problem by the position of its case."""
    examined = [
        examine(case, bad) for case, bad in zip(cases, unreadable or [()] * len(cases), strict=True)
    ]
    problems = [found for _, found in examined]
    batches = list(by_shape(valid for valid, _ in examined))
    for positions, batch in batches:
        for column, found in batch.problems().items():
            problems[positions[column]] += found
    return batches, {position: found for position, found in enumerate(problems) if found}


class Batch:
    """A column for each case. Or a case stands for a family of columns, with their own `inputs`."""

    def __init__(
        self,
        cases: Sequence[ValidCase],
        family: Array | None = None,
        inputs: Mapping[str, Array] | None = None,
    ) -> None:
        self.model, self._families = cases[0].model, cases
        self._family = np.arange(len(cases)) if family is None else family
        self.cases = [cases[index] for index in self._family.tolist()]
        self.evaluation = Evaluation(self.model, inputs or input_arrays(cases))
        self.evaluation.cases = len(self.cases)

    def value(self, expr: Expr, column: int) -> float | str | None:
        """One case's figure; None where there is none."""
        row = self.evaluation.of(expr)[0]
        value = row[column if len(row) > 1 else 0]
        return value if isinstance(value, str) else plain(float(value))

    @cached_property
    def results(self) -> dict[str, list[float | str | None]]:
        """Every result of the method, with a value for each case."""
        return {
            outcome.key: list(map(plain, self.evaluation.per_case(outcome.key).tolist()))
            if outcome.key in self.model
            else [None] * len(self.cases)
            for outcome in self.cases[0].method.results
        }

    def problems(self) -> dict[int, list[Message]]:
        """By column: the rules broken, and inputs whose parts add up to something invalid."""
        found: dict[int, list[Message]] = {}
        for column, problem in self._tripped(Severity.ERROR):
            found.setdefault(column, []).append(problem)
        for column, declared, value in self._derived():
            try:
                checked_value(declared, value)
            except BadValueError as fault:
                parts = sorted(self.model.upstream([declared.key]))
                found.setdefault(column, []).append(
                    error(
                        "bad_value",
                        self.cases[column].case.cells_of(*parts),
                        f"{declared.label}, from its parts: {fault}",
                    )
                )
        return found

    def warnings(self) -> list[list[Message]]:
        found = [valid.warnings.copy() for valid in self.cases]
        for column, warning in self._tripped(Severity.FAULT, Severity.POINT, Severity.WARNING):
            found[column].append(warning)
        for column, declared, value in self._derived():
            if places := unusual(declared, value, self.cases[column].case.currency):
                text = UNUSUAL.filled(**places)
                found[column].append(
                    Message("unusual_value", Severity.POINT, text, check=declared.key)
                )
        for column, warning in warnings_of_several_rates(self.evaluation, self.cases[0].method):
            found[column].append(warning)
        return found

    def _derived(self) -> Iterator[tuple[int, Input, float]]:
        """The inputs that follow from others, where they may be invalid or unusual."""
        currencies = {family.case.currency for family in self._families}
        for key, declared in self.model.inputs.items():
            # One that only follows another input is as good as that input.
            if len(self.model.needs[key]) > 1:
                values = self.evaluation.per_case(key)
                fine = surely_valid(declared, values)
                for currency in currencies:
                    fine &= surely_usual(declared, values, currency)
                for column in np.flatnonzero(~fine).tolist():
                    valid = self.cases[column]
                    if key not in valid.given and self._can_judge(key, valid):
                        yield column, declared, round(float(values[column]), 12)

    def _tripped(self, *severities: Severity) -> Iterator[tuple[int, Message]]:
        for check in self.model.checks:
            if check.severity in severities and check.message:
                columns = np.flatnonzero(self.evaluation.per_case(check.key))
                if columns.size:
                    concerned = np.array(
                        [self._concerns(check, family) for family in self._families]
                    )
                    columns = columns[concerned[self._family[columns]]]
                    yield from zip(columns.tolist(), self._messages(check, columns), strict=True)

    def _concerns(self, check: Check, valid: ValidCase) -> bool:
        if isinstance(check, DefaultRemark) and (
            check.about[0] in valid.given or check.about[0] not in self.model
        ):
            return False
        return self._can_judge(check.key, valid)

    def _can_judge(self, key: str, valid: ValidCase) -> bool:
        return not valid.lacking or valid.lacking.isdisjoint({key, *self.model.upstream([key])})

    def _messages(self, check: Check, columns: Array) -> list[Message]:
        """Each distinct one is made once."""
        if not columns.size:
            return []
        places = tuple(check.quoted(self.model.quantities).items())
        digits = [
            self._digits(place, columns) for _name, place in places if not isinstance(place, str)
        ]

        @cache
        def message(family: int, *own: str | None) -> Message:
            case = self._families[family].case
            cells = tuple([case.cells.get(key, "") for key in check.about])
            found = _message(check, places, cells, case.currency, own)
            is_on_purpose = case.states_defaults and isinstance(check, DefaultRemark)
            return replace(found, severity=Severity.NOTE) if is_on_purpose else found

        return list(map(message, self._family[columns].tolist(), *digits))

    def _digits(self, quantity: Quantity, columns: Array) -> Sequence[str | None]:
        expr = quantity if quantity.key or quantity.formula is None else quantity.formula
        values = np.broadcast_to(self.evaluation.of(expr)[0], len(self.cases))[columns] + 0.0
        digits: list[str | None] = [*digits_of(quantity, values.tolist())]
        for at in np.flatnonzero(~np.isfinite(values)).tolist():
            digits[at] = None
        return digits


@lru_cache(maxsize=8192)
def _message(
    check: Check,
    places: Sequence[tuple[str, str | Quantity]],
    cells: Sequence[str],
    currency: str,
    digits: Sequence[str | None],
) -> Message:
    """`digits` has those of each quantity among the places."""
    filling, numbers = {}, iter(digits)
    for name, place in places:
        if isinstance(place, str):
            filling[name] = place
        elif (number := next(numbers)) is None:
            filling[name] = spoken(place, None, currency)
        else:
            filling[name] = with_unit(place, number, currency)
    text = check.message.filled(**filling) if filling else check.message
    return Message(check.key, check.severity, text, check=check.key).at(cells)
