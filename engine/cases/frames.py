"""Many cases as a pandas table, in and out."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from engine.cases.blocks import ListResults, evaluate_list
from engine.cases.case import Case, InputError
from engine.cases.families import CaseList, alike
from engine.cases.methods import INPUTS, METHODS
from engine.cases.values import surely_valid
from engine.cashflow.inputs.ecn import LONGEST
from engine.expr.nodes import Array
from engine.messages import error, sentences
from engine.model.inputs import Input

if TYPE_CHECKING:
    import pandas as pd

_NAME = "name"
_REPORTED_ROWS = 2000  # from the first with a problem on
# What a cell holds. A yearly row adds its length to a number's code; another value has its own.
_BLANK, _NUMBER, _OTHER = 0, 1, 2 + LONGEST
_NUMBERS = {float, int, np.float64}


def evaluate_table(cases: pd.DataFrame, currency: str = "€") -> pd.DataFrame:
    """One case per row and one input key per column, to one row of results each.

    A missing value takes the default. A column "name", or else the index, names the cases.
    """
    import pandas as pd

    if not len(cases):
        return pd.DataFrame()
    columns = {str(label): cases.iloc[:, at] for at, label in enumerate(cases.columns)}
    if len(columns) < cases.shape[1]:
        keys = list(map(str, cases.columns))
        raise InputError(
            error("layout", "", f"Found the column “{key}” twice; expected it once.")
            for key in columns
            if keys.count(key) > 1
        )
    names = _names(cases.index, columns.pop(_NAME, None))
    listed = _as_list(columns, len(cases), currency)
    found = None
    if len(listed.cases) > _REPORTED_ROWS:  # perhaps as every row is bad, which is soon told
        head = {key: column.iloc[:_REPORTED_ROWS] for key, column in columns.items()}
        found = evaluate_list(_as_list(head, _REPORTED_ROWS, currency))
    if found is None or not found.problems:
        found = evaluate_list(listed)
    if found.problems:
        last = min(found.problems) + _REPORTED_ROWS
        raise InputError(
            problem.of_case(names[row]) if len(names) > 1 else problem
            for row, problems in found.problems.items()
            if row < last
            for problem in problems
        )
    return pd.DataFrame({_NAME: names, **_results(found)}, index=cases.index).infer_objects()


def _names(index: pd.Index[Any], column: pd.Series[Any] | None) -> list[str]:
    if column is None:
        return list(map(str, index.tolist()))
    names = zip(column.tolist(), column.isna().tolist(), index.tolist(), strict=True)
    return [str(label if is_blank else name) for name, is_blank, label in names]


def _as_list(columns: Mapping[str, pd.Series[Any]], count: int, currency: str) -> CaseList:
    numbers, series, codes = {}, {}, {}
    for key, column in columns.items():
        numbers[key], series[key], codes[key] = _coded(key, column)
    firsts, family = alike(codes.values(), count)
    inputs: list[dict[str, Any]] = [{} for _ in firsts]
    for key, column in columns.items():
        filled = np.flatnonzero(codes[key][firsts] != _BLANK)
        for at, value in zip(filled.tolist(), column.iloc[firsts[filled]].tolist(), strict=True):
            inputs[at][key] = value.item() if isinstance(value, np.generic) else value
    return CaseList(
        [Case(row, currency=currency) for row in inputs],
        family,
        {key: column for key, column in numbers.items() if (codes[key] == _NUMBER).any()},
        series={key: table for key, table in series.items() if table.size},
    )


def _coded(key: str, column: pd.Series[Any]) -> tuple[Array, Array, Array]:
    """A column's valid numbers and yearly rows, among NaNs, and a code for what each cell holds."""
    filled = column.notna().to_numpy()
    codes = np.where(filled, _NUMBER, _BLANK)
    if key not in INPUTS:
        return np.full(len(column), np.nan), np.empty(0), codes * _OTHER
    if column.dtype.kind in "fiu":
        numbers = column.to_numpy(float, na_value=np.nan)
    else:
        numbers = np.array(
            [content if type(content) in _NUMBERS else np.nan for content in column.tolist()],
            float,
        )
    is_valid = surely_valid(INPUTS[key], numbers)
    series = _series(INPUTS[key], column)
    lengths = (~np.isnan(series)).sum(axis=1)
    codes += lengths
    others = np.flatnonzero(filled & ~is_valid & (lengths == 0))
    seen: dict[Hashable, int] = {}
    codes[others] = [
        seen.setdefault(content if type(content) is str else _identity(content), len(seen) + _OTHER)
        for content in column.iloc[others].tolist()
    ]
    return np.where(is_valid, numbers, np.nan), series, codes


def _series(declared: Input, column: pd.Series[Any]) -> Array:
    """A row for each case; all NaN unless its cell has yearly values that are plain and valid."""
    is_plain = declared.yearly and not declared.before_operation
    if column.dtype != object or not is_plain or isinstance(declared.default, tuple):
        return np.empty((len(column), 0))
    rows = [content if _is_plain_row(content) else () for content in column.tolist()]
    lengths = np.array(list(map(len, rows)))
    series = np.full((len(rows), lengths.max()), np.nan)
    for length in np.unique(lengths[lengths > 0]).tolist():
        some = np.flatnonzero(lengths == length)
        values = np.array([rows[at] for at in some.tolist()], float)
        is_valid = surely_valid(declared, values).all(axis=1)
        series[some[is_valid], :length] = values[is_valid]
    return series


def _is_plain_row(value: object) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim == 1 and value.dtype.kind in "fiu" and len(value) <= LONGEST
    is_a_row = isinstance(value, list | tuple) and len(value) <= LONGEST
    return is_a_row and set(map(type, cast(list[object], value))) <= _NUMBERS


def _identity(value: object) -> Hashable:
    """The same for two values only if they are sure to be read alike, as 1 and True are not."""
    if isinstance(value, np.ndarray):
        return value.dtype, value.shape, value.tobytes()
    if isinstance(value, list | tuple):
        kinds = frozenset(map(type, value))
        is_plain = kinds <= _NUMBERS
        return (type(value), kinds, tuple(value)) if is_plain else object()
    if isinstance(value, Iterable) or not isinstance(value, Hashable):
        return object()
    return type(value), value


def _results(found: ListResults) -> dict[str, Any]:
    """The first case's results, the warnings, and then what only another method gives."""
    first, *others = (METHODS[name].results for name in dict.fromkeys(found.method.tolist()))
    warnings = np.fromiter(map(sentences, found.warnings), object, len(found.warnings))
    columns = {outcome.key: found.results[outcome.key] for outcome in first} | {
        "warnings": warnings
    }
    columns |= {
        outcome.key: found.results[outcome.key] for results in others for outcome in results
    }
    # A result that no case has is None, as it is for one case.
    return {
        key: np.full(len(column), None)
        if column.dtype == float and np.isnan(column).all()
        else column
        for key, column in columns.items()
    }
