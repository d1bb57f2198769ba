"""A long list of cases as families, whose members differ in numbers alone.

One member is examined for its whole family, so no rule is stated here a second time.
"""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, cast

import numpy as np

from engine.cases import implied
from engine.cases.case import Case
from engine.cases.doubts import INPUT_DOUBTS
from engine.cases.methods import INPUTS
from engine.cases.valid import ValidCase, added_by
from engine.cases.validate import examine, own_entries
from engine.cases.values import BadValueError, checked_value, surely_usual
from engine.cashflow.inputs import ecn
from engine.expr.nodes import Array
from engine.messages import Message
from engine.model.inputs import Value

# Examined families wait to be evaluated together, and hold their models in memory until then.
_MOST_MODELS, _MOST_FAMILIES = 32, 5000


class CaseList(NamedTuple):
    """family: for each row, the position in `cases` of the case that stands for it.

    numbers: by input or own line, each row's value, `surely_valid`; NaN to keep its family's.
    unreadable: for each of `cases`, the inputs whose problem is already reported.
    series: like `numbers`, for rows of yearly values. Those of a family are equally long.
    """

    cases: Sequence[Case]
    family: Array
    numbers: Mapping[str, Array]
    unreadable: Sequence[Collection[str]] = ()
    series: Mapping[str, Array] = {}

    def case(self, row: int) -> Case:
        case = self.cases[int(self.family[row])]
        own = _numbers_at(self.numbers, row) | _series_at(self.series, row)
        values = (own.get(declared.key, value) for declared, value in own_entries(case))
        return replace(
            case,
            inputs={key: own.get(key, value) for key, value in case.inputs.items()},
            own_costs=[cost._replace(value=cast(float, next(values))) for cost in case.own_costs],
            own_lines=[line._replace(value=next(values)) for line in case.own_lines],
        )


class Family(NamedTuple):
    """Rows that have the same problems and warnings before anything is calculated."""

    valid: ValidCase
    problems: list[Message]
    rows: Array


def alike(traits: Iterable[Array], count: int) -> tuple[Array, Array]:
    """The first row of each set of rows that agree in every trait, and the set of each row.

    A trait is a flag or a small number for each row, from 0 up.
    """
    code, room = np.zeros(count, np.int64), 1
    for trait in traits:
        size = int(trait.max(initial=0)) + 1
        if room * size >= 2**62:
            code, room = numbered(code), count
        code, room = code * size + trait, room * size
    _codes, firsts, sets = np.unique(code, return_index=True, return_inverse=True)
    order = np.argsort(firsts)
    return firsts[order], np.argsort(order)[sets]


def numbered(values: Array) -> Array:
    """Any values as a trait."""
    return np.asarray(np.unique(values, return_inverse=True)[1])


def members(sets: Array) -> list[Array]:
    """The rows of each set that `alike` found."""
    return np.split(np.argsort(sets, kind="stable"), np.cumsum(np.bincount(sets))[:-1])


def examined(listed: CaseList) -> tuple[Mapping[str, Array], Iterator[list[Family]]]:
    """The numbers as the models take them, and the families, some of one model at a time."""
    numbers = _with_equity_from_debt(listed)
    blanks = (np.isnan(numbers[key]) for key in implied.SHARES if key in numbers)
    firsts, sets = alike([listed.family, *blanks], len(listed.family))

    def families() -> Iterator[Family]:
        cases = [listed.case(row) for row in firsts.tolist()]
        for case, rows in sorted(zip(cases, members(sets), strict=True), key=_rough_shape):
            unreadable = listed.unreadable[listed.family[rows[0]]] if listed.unreadable else ()
            yield from _by_doubts(Family(*examine(case, unreadable), rows), numbers, listed.series)

    return numbers, _by_model(families())


def _numbers_at(numbers: Mapping[str, Array], row: int) -> dict[str, float]:
    found = ((key, column.item(row)) for key, column in numbers.items())
    return {key: value for key, value in found if not math.isnan(value)}


def _series_at(series: Mapping[str, Array], row: int) -> dict[str, Value]:
    found = ((key, table[row][~np.isnan(table[row])]) for key, table in series.items())
    return {key: tuple(values.tolist()) for key, values in found if values.size}


def _with_equity_from_debt(listed: CaseList) -> Mapping[str, Array]:
    """The shares as `examine` leaves them. That depends on their values, so on each row's."""
    own = [listed.numbers[key] for key in implied.SHARES if key in listed.numbers]
    if not own or all(ecn.debt_share.key not in case.inputs for case in listed.cases):
        return listed.numbers
    shares = {}
    for key in implied.SHARES:
        typed = np.array([_valid_share(case, key) for case in listed.cases])[listed.family]
        varied = listed.numbers.get(key, typed)
        shares[key] = np.where(np.isnan(varied), typed, varied)
    shares = {key: column for key, column in shares.items() if not np.isnan(column).all()}
    firsts, sets = alike(map(numbered, shares.values()), len(listed.family))
    taken: list[dict[str, Value]] = [dict(_numbers_at(shares, row)) for row in firsts.tolist()]
    for given in taken:
        implied.take_equity_from_debt(given, set())
    return {
        **listed.numbers,
        **{
            key: np.array([given.get(key, np.nan) for given in taken], float)[sets]
            for key in implied.SHARES
        },
    }


def _valid_share(case: Case, key: str) -> Value:
    try:
        return checked_value(INPUTS[key], case.inputs[key]) if key in case.inputs else np.nan
    except BadValueError:
        return np.nan


def _rough_shape(family: tuple[Case, Array]) -> tuple[list[str], list[tuple[str, str]]]:
    """Sorting by this brings the families of a model together, so that it is built once."""
    inputs = family[0].inputs
    deciding = [
        key for key in inputs if key in INPUTS and (INPUTS[key].rerun or INPUTS[key].yearly)
    ]
    words = [
        (key, value if isinstance(value, str) else "")
        for key in deciding
        if not isinstance(value := inputs[key], int | float)
    ]
    return sorted(added_by(inputs)), sorted(words)


def _by_doubts(
    family: Family, numbers: Mapping[str, Array], series: Mapping[str, Array]
) -> Iterator[Family]:
    """Splits off the rows with a number that is unusual, or that their model leaves aside."""
    valid, problems, rows = family
    if len(rows) == 1:
        yield family
        return
    own = {
        key: column for key, column in numbers.items() if isinstance(valid.given.get(key), float)
    }
    traits = []
    for key, column in own.items():
        values, declared = column[rows], valid.model.inputs.get(key)
        if declared is None and key in INPUTS:
            default = INPUTS[key].default
            traits += [
                values == 0,
                *([values == default] if isinstance(default, int | float) else []),
            ]
        elif (
            declared is not None
            and not (usual := surely_usual(declared, values, valid.case.currency)).all()
        ):
            traits.append(numbered(np.where(usual, 0, values)))
    for key in series.keys() & valid.model.inputs.keys():
        values = np.nan_to_num(series[key][rows])
        if not (usual := surely_usual(valid.model.inputs[key], values, valid.case.currency)).all():
            # A doubt quotes the first value that is unusual.
            first_unusual = np.where(usual, 0, values)[np.arange(len(rows)), usual.argmin(axis=1)]
            traits.append(numbered(first_unusual))
    if not traits:
        yield family
        return
    firsts, sets = alike(traits, len(rows))
    for first, some in zip(rows[firsts].tolist(), members(sets), strict=True):
        member = valid._replace(
            given=valid.given | _numbers_at(own, first) | _series_at(series, first)
        )
        warnings = [*valid.case.messages, *INPUT_DOUBTS.about(member)]
        yield Family(member._replace(warnings=warnings), problems, rows[some])


def _by_model(families: Iterable[Family]) -> Iterator[list[Family]]:
    waiting: dict[int, list[Family]] = {}
    count = 0
    for family in families:
        waiting.setdefault(id(family.valid.model), []).append(family)
        count += 1
        if len(waiting) > _MOST_MODELS or count > _MOST_FAMILIES:
            yield from waiting.values()
            waiting, count = {}, 0
    yield from waiting.values()
