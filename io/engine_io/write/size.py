"""Refuses, before any work, a live workbook that would not fit in memory or open in Excel."""

from collections.abc import Sequence
from contextlib import suppress

from engine import Case, Result
from engine.cases.case import refusal
from engine.cases.methods import INPUTS, method
from engine.cases.result import valid_case
from engine.cases.valid import shape_of
from engine.cases.validate import examine
from engine.cases.values import BadValueError, checked_value
from engine.cashflow.inputs.project import target_dscr
from engine.model.inputs import Value
from engine.model.model import Model, Shape

MOST_FORMULAS = 50_000_000
MOST_DISTINCT_ROWS = 350_000  # cases with the same choices and kinds of input share theirs
_FEW_CASES = 50  # cannot have that many
_MOST_BUILT = 128  # models; `model_for` keeps them for the run


def check_size(results: Sequence[Result], years: int) -> None:
    rows = {model: _rows(model) for model in {valid_case(result).model for result in results}}
    formulas = years * sum(rows[valid_case(result).model] for result in results)
    _refuse_above(MOST_FORMULAS, formulas, "formulas", len(results))
    _refuse_above(MOST_DISTINCT_ROWS, sum(rows.values()), "different rows", len(results))


def check_rows_ahead(cases: Sequence[Case]) -> None:
    """Builds few models, as that takes long: a shape has at least the rows of a plainer one."""
    if len(cases) < _FEW_CASES:
        return
    kinds: dict[object, dict[Shape, Case]] = {}
    for case in cases:
        given = _valid_inputs(case)
        shape = shape_of(case, given)
        kind = given.get(method.key), shape.choices, target_dscr.key in shape.added
        kinds.setdefault(kind, {}).setdefault(shape, case)
    # The plainest of each kind first, as it tells about the most others.
    turns = [
        (rank, shape, kin)
        for kin in sorted(kinds.values(), key=len, reverse=True)
        for rank, shape in enumerate(sorted(kin, key=lambda shape: len(_extras(shape))))
    ]
    extras = {shape: _extras(shape) for _rank, shape, _kin in turns}
    least = dict.fromkeys(extras, 0)
    for _rank, shape, kin in sorted(turns, key=lambda turn: turn[0])[:_MOST_BUILT]:
        rows = _rows(examine(kin[shape])[0].model)
        least |= {other: max(least[other], rows) for other in kin if extras[shape] <= extras[other]}
        _refuse_above(MOST_DISTINCT_ROWS, sum(least.values()), "different rows or more", len(cases))


def _extras(shape: Shape) -> set[object]:
    """What adds rows to its model. The label of an own line does not."""
    yearly = ((key, "by year") for key in shape.yearly)
    lines = enumerate((line.basis, line.income) for line in shape.own_lines)
    return {*shape.added, *yearly, *lines, *range(len(shape.own_costs))}


def _valid_inputs(case: Case) -> dict[str, Value]:
    given = {}
    for key in case.inputs.keys() & INPUTS.keys():
        with suppress(BadValueError):
            given[key] = checked_value(INPUTS[key], case.inputs[key])
    return given


def _refuse_above(most: int, found: int, what: str, cases: int) -> None:
    if found > most:
        raise refusal(
            "limit",
            f"These {cases} cases need a workbook of about {found:,} {what}; "
            f"expected at most {most:,}. Split them over several files, or run them as "
            "a list, which gives values only.",
        )


def _rows(model: Model) -> int:
    passes = sum(iteration.passes * len(iteration.body) for iteration in model.iterations)
    return passes + sum(len(section.quantities) for section in model.sections)
