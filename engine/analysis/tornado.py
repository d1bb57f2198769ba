"""Each input moved down and up by the same share, one at a time."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.table import Column, Table, held_fixed
from engine.cases import methods
from engine.cases.batch import breaks_a_rule, input_arrays, varied
from engine.cases.validate import ValidCase
from engine.cashflow import results
from engine.expr.nodes import Array
from engine.model.evaluation import Evaluation
from engine.model.inputs import Input
from engine.model.units import PER_MWH

_RETREATS = np.linspace(1, 0, 101)


class _Move(NamedTuple):
    declared: Input
    base: Array
    factor: float

    def value(self) -> Array:
        value = np.clip(self.base * self.factor, *self.declared.valid)
        return np.floor(value + 0.5) if self.declared.whole else value


def tornado(valid: ValidCase) -> Table:
    span = valid.setting(methods.sensitivity_range)
    base = varied(valid, {})
    arrays = input_arrays([valid])
    moves = [
        _Move(declared, arrays[key] if key in valid.model.yearly else base[key], factor)
        for key, declared in valid.model.inputs.items()
        if declared.varied and base[key].any()
        for factor in (1 - span, 1 + span)
    ]
    moved = list(moves)
    evaluation = _evaluate(valid, moves)
    broken = np.flatnonzero(breaks_a_rule(evaluation))
    for position in broken:
        moved[position] = _furthest_valid(valid, moves[position])
    if broken.size:
        evaluation = _evaluate(valid, moved)
    gap, lcoe = (evaluation.per_case(each.key) for each in (results.financial_gap, results.lcoe))

    table = Table(
        "tornado",
        f"Each input {span * 100:g} % lower and higher",
        [
            Column("key", ""),
            Column("input", "Input"),
            Column("value", "Value", None),
            Column("low", "Lower", None),
            Column("high", "Higher", None),
            Column("gap_at_low", "Gap at lower", PER_MWH),
            Column("gap_at_high", "Gap at higher", PER_MWH),
            Column("lcoe_at_low", "Levelized cost at lower", PER_MWH),
            Column("lcoe_at_high", "Levelized cost at higher", PER_MWH),
            Column("note", "Note"),
        ],
        [
            "Inputs that are 0 or blank do not move, and are left out. A subtotal moves "
            "with all its parts."
        ],
    )
    for low in sorted(
        range(0, len(moves), 2), key=lambda low: -round(abs(gap[low + 1] - gap[low]), 9)
    ):
        high, declared = low + 1, moves[low].declared
        notes = [
            _note(side, moves[at], moved[at]) for side, at in (("lower", low), ("higher", high))
        ]
        notes.append("mean of the yearly values" if declared.key in valid.model.yearly else "")
        values = (
            np.nanmean(each) for each in (moves[low].base, moved[low].value(), moved[high].value())
        )
        table.add(
            declared.key,
            declared.label,
            *values,
            gap[low],
            gap[high],
            lcoe[low],
            lcoe[high],
            "; ".join(filter(None, notes)),
            unit=declared.unit,
        )
    table.notes += held_fixed(valid)
    return table


def _evaluate(valid: ValidCase, moves: Sequence[_Move]) -> Evaluation:
    arrays = input_arrays([valid])
    changes = {
        key: np.repeat(arrays[key], len(moves), axis=1)
        for key in {move.declared.key for move in moves}
    }
    for column, move in enumerate(moves):
        changes[move.declared.key][:, column] = move.value()[:, 0]
    return varied(valid, changes)


def _furthest_valid(valid: ValidCase, move: _Move) -> _Move:
    retreats = [move._replace(factor=1 + (move.factor - 1) * share) for share in _RETREATS]
    return retreats[int(breaks_a_rule(_evaluate(valid, retreats)).argmin())]


def _note(side: str, wanted: _Move, taken: _Move) -> str:
    miss = np.nanmax(np.abs(taken.value() - wanted.base * wanted.factor))
    if miss <= 1e-12 * np.nanmax(np.abs(wanted.base)):
        return ""
    if taken.factor == wanted.factor and wanted.declared.whole and miss <= 0.5:
        return f"{side} value rounded"
    return f"{side} value clipped to stay valid"
