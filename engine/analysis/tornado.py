"""Each input moved down and up by the same share, one at a time."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis import base_case
from engine.analysis.table import Column, Table
from engine.cases import methods
from engine.cases.batch import input_arrays, varied
from engine.cases.validate import ValidCase
from engine.cashflow import results
from engine.cashflow.inputs import ecn, plants, project
from engine.expr.nodes import Array
from engine.model.evaluation import Evaluation
from engine.model.inputs import Input
from engine.model.quantities import Outcome
from engine.model.units import PER_MWH, SHARE
from engine.wording import Joined, Numeral, _

_ROUNDED = (_("lower value rounded"), _("higher value rounded"))
_CLIPPED = (_("lower value clipped to stay valid"), _("higher value clipped to stay valid"))
_TARIFF = [
    Column("tariff_at_low", _("Tariff at lower"), PER_MWH),
    Column("tariff_at_high", _("Tariff at higher"), PER_MWH),
]
_GRANT = [
    Column("grant_at_low", _("Grant at lower"), SHARE),
    Column("grant_at_high", _("Grant at higher"), SHARE),
]
_GEARING = [
    Column("gearing_at_low", _("Gearing at lower"), SHARE),
    Column("gearing_at_high", _("Gearing at higher"), SHARE),
]
_RETREATS = np.linspace(1, 0, 101)


class _Move(NamedTuple):
    declared: Input
    base: Array
    factor: float

    def value(self) -> Array:
        value = np.clip(self.base * self.factor, *self.declared.valid)
        return np.floor(value + 0.5) if self.declared.whole else value


def tornado(valid: ValidCase) -> Table:
    """Largest first: by the gap, or by the tariff or grant where that is solved."""
    span, solved = valid.setting(methods.sensitivity_range), base_case.solved_outcome(valid)
    moves = _moves(valid, span)
    moved = list(moves)
    evaluation = _evaluate(valid, moves)
    broken = np.flatnonzero(base_case.is_invalid(evaluation))
    for position in broken:
        moved[position] = _furthest_valid(valid, moves[position])
    if broken.size:
        evaluation = _evaluate(valid, moved)
    figures = [
        evaluation.per_case(outcome.key) for outcome in (results.financial_gap, results.lcoe)
    ]
    if solved is not None:
        figures.insert(
            0, np.nan_to_num(evaluation.per_case(solved.key), nan=base_case.if_none(solved))
        )
    figures += [evaluation.per_case(outcome.key) for outcome in base_case.loan_outcomes(valid)]

    table = Table(
        "tornado",
        _("Each input {share} % lower and higher", share=Numeral(f"{span * 100:g}")),
        _columns(solved, bool(base_case.loan_outcomes(valid))),
        _notes(valid),
    )
    lead = figures[0]
    for low in sorted(
        range(0, len(moves), 2), key=lambda low: -round(abs(lead[low + 1] - lead[low]), 9)
    ):
        sides, declared = (low, low + 1), moves[low].declared
        notes = [_note(side, moves[at], moved[at]) for side, at in enumerate(sides)]
        if notes == [*_ROUNDED]:
            notes = [_("both rounded")]
        table.add(
            declared.key,
            declared.label,
            np.nanmean(moves[low].base),
            *(np.nanmean(moved[at].value()) for at in sides),
            *(figure[at] for figure in figures for at in sides),
            Joined("; ", filter(None, [*notes, _note_on_input(valid, declared)])),
            unit=declared.unit,
        )
    return table


def _moves(valid: ValidCase, span: float) -> list[_Move]:
    """Of an input and those that it follows from, only the ones that count as typed."""
    base, arrays = varied(valid, {}), input_arrays([valid])
    return [
        _Move(declared, arrays[key] if key in valid.model.yearly else base[key], factor)
        for key, declared in valid.model.inputs.items()
        if declared.varied and base[key].any()
        if base_case.as_typed(valid, declared).key == key
        if base_case.overruled_by(valid, key, valid.given) is None
        for factor in (1 - span, 1 + span)
    ]


def _columns(solved: Outcome | None, resizes_loan: bool) -> list[Column]:
    leading = [
        Column("gap_at_low", _("Gap at lower"), PER_MWH),
        Column("gap_at_high", _("Gap at higher"), PER_MWH),
    ]
    if solved is not None:
        of_solved = _GRANT if solved is results.break_even_grant else _TARIFF
        leading = [*of_solved, *(column._replace(label="") for column in leading)]
    return [
        Column("key", ""),
        Column("input", _("Input")),
        Column("value", _("Value"), None),
        Column("low", _("Lower"), None),
        Column("high", _("Higher"), None),
        *leading,
        Column("lcoe_at_low", _("Levelized cost at lower"), PER_MWH),
        Column("lcoe_at_high", _("Levelized cost at higher"), PER_MWH),
        *(_GEARING if resizes_loan else []),
        Column("note", _("Note")),
    ]


def _notes(valid: ValidCase) -> list[str]:
    notes: list[str] = [
        _(
            "Inputs that are 0 or blank do not move, and are left out. A subtotal moves "
            "with all its parts."
        )
    ]
    if base_case.is_solved(valid):
        notes.append(_("The tariff is solved anew for each value; it is 0 where none is needed."))
        notes += base_case.note_on_tariff(valid)
    if results.break_even_grant.key in valid.model:
        notes.append(
            _("The grant is solved anew for each value; it is 100 % where that is too little.")
        )
    notes += [*base_case.note_on_counterfactual(valid), *base_case.note_on_loan(valid)]
    if project.construction_schedule.key in valid.model:
        notes.append(_("The construction period does not move, as its spending is given by year."))
    return [*notes, *base_case.note_on_money(valid), *base_case.note_on_hours(valid)]


def _note_on_input(valid: ValidCase, declared: Input) -> str:
    if declared.key in valid.model.yearly:
        return _("mean of the yearly values")
    production = base_case.as_typed(valid, ecn.full_load_hours)
    if declared.key == ecn.unit_size.key and production is plants.annual_production:
        return _("at the same yearly production")
    return ""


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
    return retreats[int(base_case.is_invalid(_evaluate(valid, retreats)).argmin())]


def _note(side: int, wanted: _Move, taken: _Move) -> str:
    miss = np.nanmax(np.abs(taken.value() - wanted.base * wanted.factor))
    if miss <= 1e-12 * np.nanmax(np.abs(wanted.base)):
        return ""
    if taken.factor == wanted.factor and wanted.declared.whole and miss <= 0.5:
        return _ROUNDED[side]
    return _CLIPPED[side]
