"""Sets published figures beside ours, and looks for readings of the input that come nearer."""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.table import Column, Table
from engine.cases.batch import varied
from engine.cases.case import InputError, Published
from engine.cases.result import Result, valid_case
from engine.cashflow.inputs import options
from engine.cashflow.method import CASH_FLOW
from engine.cashflow.results import financial_gap, lcoe
from engine.expr.nodes import Array
from engine.model.evaluation import Evaluation
from engine.model.inputs import Choice, Input
from engine.model.quantities import Line, Outcome
from engine.model.units import PER_MWH, YEARS

_USUAL_SUPPORT_PERIODS = (10, 12, 15, 20)
_USUAL_INDEXATION = 0.02
_LISTED = 5


class _Change(NamedTuple):
    words: str
    inputs: dict[Input, float | str]


def published_tables(results: Sequence[Result]) -> list[Table]:
    by_year = any(each.case.published_years for each in results)
    name = Column("case", "Case" if len(results) > 1 else "")
    compared = Table(
        "published",
        "Published figures beside ours",
        [
            name,
            Column("key", ""),
            Column("figure", "Figure"),
            Column("year", "Year" * by_year, YEARS, ""),
            Column("published", "Published", None),
            Column("ours", "Ours", None),
            Column("difference", "Difference", None),
            Column("agrees", ""),
            Column("verdict", "Within the digits shown"),
        ],
    )
    readings = Table(
        "hypotheses",
        "Hypotheses: other readings of the input that come nearer",
        [
            name,
            Column("reading", "Reading"),
            Column(financial_gap.key, "Financial gap", PER_MWH),
            Column(lcoe.key, "Levelized cost", PER_MWH),
            Column("matched", "Figures matched"),
            Column("inputs", ""),
        ],
        [
            "These are hypotheses, and the case is unchanged. Among so many readings one "
            "may come close by chance: ask the publisher before you adopt it."
        ],
    )
    for result in results:
        if not _compare(result, compared) and valid_case(result).method is CASH_FLOW:
            _add_hypotheses(result, readings)
    if by_year:
        compared.notes.append(
            "Of a yearly row, the first year that differs is shown, or else the last one compared."
        )
    return [table for table in (compared, readings) if table.rows]


def _agrees(ours: Array | float, figure: Published) -> Array:
    return np.asarray(
        np.abs(ours - figure.value) <= figure.tolerance + 1e-9 * max(1, abs(figure.value))
    )


def _compare(result: Result, table: Table) -> bool:
    model, all_agree = valid_case(result).model, True
    wanted = [(key, Outcome) for key in result.case.published] + [
        (key, Line) for key in result.case.published_years
    ]
    if strange := [
        key
        for key, kind in wanted
        if not isinstance(model.quantities.get(key), kind)
        or not (key in result.results or key in result.years)
    ]:
        raise InputError(
            result.case.cite(
                [key],
                f"This case has no “{key}” to compare with; expected one of its results or "
                "cash-flow lines.",
            )
            for key in strange
        )

    def add(
        key: str,
        year: int | None,
        figure: Published,
        ours: float | None,
        verdict: str,
        agrees: bool,
    ) -> None:
        difference = None if ours is None else ours - figure.value
        table.add(
            result.name,
            key,
            model[key].label,
            year,
            figure.value,
            ours,
            difference,
            agrees,
            verdict,
            unit=model[key].unit,
        )

    for key, figure in result.case.published.items():
        ours = result.results[key]
        agrees = ours is not None and bool(_agrees(ours, figure))
        add(key, None, figure, ours, "agrees" if agrees else "differs", agrees)
        all_agree &= agrees
    for key, figures, turned in _rows(result):
        line = dict(enumerate(result.years[key]))
        differing = [
            year for year, figure in figures.items() if not _agrees(line.get(year) or 0.0, figure)
        ]
        year = differing[0] if differing else max(figures)
        verdict = (
            f"differs in {len(differing)} of {len(figures)} years"
            if differing
            else f"agrees in all {len(figures)} years"
        )
        add(
            key,
            year,
            figures[year],
            line.get(year, 0.0),
            verdict + (", with the sign turned" if turned else ""),
            not differing,
        )
        all_agree &= not differing
    return all_agree


def _rows(result: Result) -> Iterator[tuple[str, dict[int, Published], bool]]:
    """Other models often show costs as negative; such a row is compared with its sign turned."""
    for key, figures in result.case.published_years.items():
        line = dict(enumerate(result.years[key]))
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
        option = next(each for each in choice.options if each != result.inputs[choice.key])
        return _Change(f"{choice.label}: {option}", {choice: option})

    switches = [other(each) for each in (*options.CONVENTIONS, options.loan_type)]
    indexations = (options.om_indexation, options.price_indexation)
    if not any(result.inputs[each.key] for each in indexations):
        # Without indexation the switch does nothing, so it is tried with a usual rate.
        switches[options.CONVENTIONS.index(options.values_are)] = _Change(
            f"Costs and prices are averages of series rising {_USUAL_INDEXATION * 100:g} %",
            {options.values_are: "average", **dict.fromkeys(indexations, _USUAL_INDEXATION)},
        )
    periods = [
        _Change(f"Support period: {years} years", {options.support_period: years})
        for years in _USUAL_SUPPORT_PERIODS
        if years != result.inputs[options.support_period.key]
    ]
    return [periods, *([switch] for switch in switches)]


def _add_hypotheses(result: Result, table: Table) -> None:
    combinations = itertools.product(*([None, *changes] for changes in _alternatives(result)))
    readings = sorted(([change for change in each if change] for each in combinations), key=len)
    inputs = [
        {declared: value for change in reading for declared, value in change.inputs.items()}
        for reading in readings
    ]

    def row(declared: Input) -> Array:
        values = [each.get(declared, result.inputs[declared.key]) for each in inputs]
        return np.array(
            [
                [declared.options.index(str(each)) for each in values]
                if isinstance(declared, Choice)
                else values
            ],
            float,
        )

    evaluation = varied(
        valid_case(result),
        {
            declared.key: row(declared)
            for declared in {each for reading in inputs for each in reading}
        },
    )
    distance, matched, count = _distances(result, evaluation)
    # Of readings that give the same figures, only the one with the fewest changes counts.
    _, simplest = np.unique(distance.round(6), return_index=True)
    for column in [each for each in simplest.tolist() if distance[each] < distance[0] - 1e-6][
        :_LISTED
    ]:
        table.add(
            result.name,
            "; ".join(change.words for change in readings[column]),
            *(evaluation.per_case(each.key)[column] for each in (financial_gap, lcoe)),
            f"{matched[column]} of {count}",
            {declared.key: value for declared, value in inputs[column].items()},
        )


def _distances(result: Result, evaluation: Evaluation) -> tuple[Array, Array, int]:
    """For each reading: its summed misses in units of the last digit shown, and its matches."""
    pairs = [(evaluation.per_case(key), figure) for key, figure in result.case.published.items()]
    for key, figures, _ in _rows(result):
        line = np.broadcast_to(evaluation[key], (evaluation.horizon + 1, evaluation.cases))
        pairs += [(line[year], figure) for year, figure in figures.items() if year < len(line)]
    distance, matched = np.zeros(evaluation.cases), np.zeros(evaluation.cases, int)
    for ours, figure in pairs:
        distance += np.nan_to_num(
            np.abs(ours - figure.value) / max(figure.tolerance, 1e-4 * abs(figure.value), 1e-9),
            nan=1e6,
        )
        matched += _agrees(ours, figure)
    return distance, matched, len(pairs)
