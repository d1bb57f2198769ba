"""Looks for other readings of the input that come nearer to published figures."""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.analysis.table import Column, Table
from engine.cases.batch import breaks_a_rule, varied
from engine.cases.case import Published
from engine.cases.result import Result, valid_case
from engine.cashflow.inputs import options
from engine.cashflow.results import break_even_tariff, financial_gap, lcoe
from engine.expr.nodes import Array
from engine.model.evaluation import Evaluation
from engine.model.inputs import Choice, Input
from engine.model.units import PER_MWH
from engine.wording import Joined, Numeral, _, years_in_words

_USUAL_SUPPORT_PERIODS = (10, 12, 15, 20)
_USUAL_INDEXATION = 0.02
_LISTED = 5


class _Change(NamedTuple):
    words: str
    inputs: dict[Input, float | str]


def hypotheses_table(name: Column, with_tariff: bool) -> Table:
    tariff = Column(break_even_tariff.key, break_even_tariff.label, PER_MWH)
    return Table(
        "hypotheses",
        _("Hypotheses: other readings of the input that come nearer"),
        [
            name,
            Column("reading", _("Reading")),
            Column(financial_gap.key, _("Financial gap"), PER_MWH),
            *([tariff] if with_tariff else []),
            Column(lcoe.key, _("Levelized cost"), PER_MWH),
            Column("matched", _("Figures matched")),
            Column("inputs", ""),
        ],
        [
            _(
                "These are hypotheses, and the case is unchanged. Among so many readings one "
                "may come close by chance: ask the publisher before you adopt it."
            )
        ],
    )


def matches(ours: Array | float, figure: Published) -> Array:
    return np.asarray(
        np.abs(ours - figure.value) <= figure.tolerance + 1e-9 * max(1, abs(figure.value))
    )


def by_year_of(result: Result, key: str) -> dict[int, float | None]:
    years = (int(year or 0) for year in result.years["year"])
    return dict(zip(years, result.years[key], strict=True))


def yearly_rows(result: Result) -> Iterator[tuple[str, dict[int, Published], bool]]:
    """Other models often show costs as negative; such a row is compared with its sign turned."""
    for key, figures in result.case.published_years.items():
        line = by_year_of(result, key)
        turned = (
            key != "fcfe"
            and sum(figure.value * (line.get(year) or 0) for year, figure in figures.items()) < 0
        )
        yield (
            key,
            {
                year: figure._replace(value=-figure.value if turned else figure.value)
                for year, figure in sorted(figures.items())
            },
            turned,
        )


def _alternatives(result: Result) -> list[list[_Change]]:
    def other(choice: Choice) -> _Change:
        option = next(option for option in choice.options if option != result.inputs[choice.key])
        return _Change(
            _("{choice}: {option}", choice=choice.label, option=option), {choice: option}
        )

    choices = (*options.CONVENTIONS, options.loan_type)
    switches = {choice: other(choice) for choice in choices if choice.key in result.inputs}
    indexations = (options.om_indexation, options.price_indexation)
    if not any(result.inputs[indexation.key] for indexation in indexations):
        # Without indexation the switch does nothing, so it is tried with a usual rate.
        switches[options.values_are] = _Change(
            _(
                "Costs and prices are averages of series rising {rate} %",
                rate=Numeral(f"{_USUAL_INDEXATION * 100:g}"),
            ),
            {options.values_are: "average", **dict.fromkeys(indexations, _USUAL_INDEXATION)},
        )
    periods = [
        _Change(
            _("Support period: {years}", years=years_in_words(years)),
            {options.support_period: years},
        )
        for years in _USUAL_SUPPORT_PERIODS
        if years != result.inputs[options.support_period.key]
    ]
    return [periods, *([switch] for switch in switches.values())]


def add_hypotheses(result: Result, table: Table) -> None:
    combinations = itertools.product(*([None, *changes] for changes in _alternatives(result)))
    readings = sorted(
        ([change for change in combination if change] for combination in combinations), key=len
    )
    inputs = [
        {declared: value for change in reading for declared, value in change.inputs.items()}
        for reading in readings
    ]

    def row(declared: Input) -> Array:
        values = [changes.get(declared, result.inputs[declared.key]) for changes in inputs]
        return np.array(
            [
                [declared.options.index(str(value)) for value in values]
                if isinstance(declared, Choice)
                else values
            ],
            float,
        )

    evaluation = varied(
        valid_case(result),
        {
            declared.key: row(declared)
            for declared in {change for reading in inputs for change in reading}
        },
    )
    distance, matched, count = _distances(result, evaluation)
    distance[breaks_a_rule(evaluation)] = np.inf
    # Of readings that give the same figures, only the one with the fewest changes counts.
    _distinct, simplest = np.unique(distance.round(6), return_index=True)
    for column in [
        position for position in simplest.tolist() if distance[position] < distance[0] - 1e-6
    ][:_LISTED]:
        table.add(
            result.name,
            Joined("; ", (change.words for change in readings[column])),
            *(
                evaluation.per_case(head.key)[column]
                for head in table.columns
                if head.unit is PER_MWH
            ),
            _("{matched} of {count}", matched=int(matched[column]), count=count),
            {declared.key: value for declared, value in inputs[column].items()},
        )


def _distances(result: Result, evaluation: Evaluation) -> tuple[Array, Array, int]:
    """For each reading: its summed misses in units of the last digit shown, and its matches."""
    pairs = [(evaluation.per_case(key), figure) for key, figure in result.case.published.items()]
    for key, figures, _turned in yearly_rows(result):
        line = np.broadcast_to(evaluation[key], (len(evaluation.years), evaluation.cases))
        pairs += [
            (line[year - evaluation.start], figure)
            for year, figure in figures.items()
            if year in evaluation.years
        ]
    distance, matched = np.zeros(evaluation.cases), np.zeros(evaluation.cases, int)
    for ours, figure in pairs:
        distance += np.nan_to_num(
            np.abs(ours - figure.value) / max(figure.tolerance, 1e-4 * abs(figure.value), 1e-9),
            nan=1e6,
        )
        matched += matches(ours, figure)
    return distance, matched, len(pairs)
