"""The main results under each named set of yearly values."""

from collections.abc import Sequence
from dataclasses import replace

from engine.analysis.base_case import (
    in_own_words,
    is_solved,
    loan_outcomes,
    note_on_counterfactual,
    note_on_money,
    note_on_tariff,
    solved_outcome,
)
from engine.analysis.table import Column, Table, column_for
from engine.analysis.terms import NONE_NEEDED
from engine.cases import methods
from engine.cases.batch import examine_all
from engine.cases.case import Case, InputError
from engine.cases.validate import ValidCase
from engine.cashflow import results
from engine.cashflow.method import CASH_FLOW
from engine.model.quantities import Outcome
from engine.wording import _

_OF_A_CASH_FLOW = [
    results.financial_gap,
    results.break_even_tariff,
    results.lcoe,
    results.equity_npv,
    results.equity_irr,
    results.min_dscr,
    results.support_cost,
]
# Each only where a case has it.
_FURTHER = [
    results.break_even_grant,
    results.project_npv,
    results.project_irr_after_tax,
    results.funding_gap,
    results.sizing_dscr,
]


def scenario_tables(cases: Sequence[Case]) -> list[Table]:
    """One table if a case has scenarios. Each row is what picking that scenario gives."""
    runs = [(case, name) for case in cases for name in case.scenarios]
    if not runs:
        return []
    batches, problems = examine_all(
        [case.with_inputs(**{methods.scenario.key: name}) for case, name in runs]
    )
    if problems:
        raise InputError(
            replace(
                problem,
                case=case.name * (len(cases) > 1),
                text=f"Scenario “{name}”: {problem.text}",
            )
            for position, (case, name) in enumerate(runs)
            for problem in problems.get(position, ())
        )
    valid = [valid_run for _positions, batch in batches for valid_run in batch.cases]
    outcomes = _outcomes(valid)
    table = Table(
        "scenarios",
        _("Results under each scenario"),
        [
            Column("case", _("Case") if len(cases) > 1 else ""),
            Column("scenario", _("Scenario")),
            *map(column_for, outcomes),
        ],
    )
    if all(map(is_solved, valid)):
        table.columns = [
            column._replace(none=NONE_NEEDED)
            if column.key == results.break_even_tariff.key
            else column
            for column in table.columns
        ]
    if any(map(is_solved, valid)):
        table.notes.append(_("A tariff that is solved is solved anew under each scenario."))
    if any(map(loan_outcomes, valid)):
        table.notes.append(
            _("A sculpted loan is sized anew under each scenario, so compare the gearing too.")
        )
    table.notes += dict.fromkeys(note for run in valid for note in note_on_counterfactual(run))
    on_money = {(*note_on_money(valid_run), *note_on_tariff(valid_run)) for valid_run in valid}
    table.notes += on_money.pop() if len(on_money) == 1 else []
    figures = {
        position: [batch.results[outcome.key][column] for outcome in outcomes]
        for positions, batch in batches
        for column, position in enumerate(positions)
    }
    for position, (case, name) in enumerate(runs):
        table.add(case.name, name, *figures[position])
    return [table]


def _outcomes(cases: Sequence[ValidCase]) -> list[Outcome]:
    method = cases[0].method
    outcomes = _OF_A_CASH_FLOW if method is CASH_FLOW else method.headline
    if method is CASH_FLOW:
        outcomes = [
            *outcomes,
            *_FURTHER,
            *([results.gearing] if any(map(loan_outcomes, cases)) else []),
        ]
        if any(solved_outcome(valid) is results.tariff for valid in cases):
            outcomes.insert(1, results.tariff)
        outcomes = [
            outcome for outcome in outcomes if any(outcome.key in valid.model for valid in cases)
        ]
    own = [in_own_words(valid, outcomes) for valid in cases]
    if len({tuple(outcome.label for outcome in labelled) for labelled in own}) == 1:
        return own[0]
    any_product = results.lcoe.labelled(_("Levelized cost"))
    return [any_product if outcome is results.lcoe else outcome for outcome in outcomes]
