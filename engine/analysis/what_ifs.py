"""What a minister asks of an advice: its totals at other prices, interest and investment."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from engine.analysis import base_case, ranking
from engine.analysis.table import Column, Table
from engine.cases import methods
from engine.cases.batch import Batch, by_shape, input_arrays
from engine.cases.result import Result, projects_among, valid_case
from engine.cases.validate import ValidCase, examine
from engine.cashflow import financing
from engine.cashflow.inputs import ecn, lenders, options, plants, support
from engine.expr.nodes import Array, Expr
from engine.model.evaluation import Evaluation, plain
from engine.model.inputs import Input
from engine.model.units import MONEY
from engine.wording import _

KEY = "what_ifs"
_PRICES = ecn.market_price, support.reference_price, plants.heat_sale_price, options.carbon_price


class _Move(NamedTuple):
    key: str
    label: str
    inputs: Sequence[Input] = ()
    factor: float = 1
    added: float = 0


_AS_IT_IS = _Move("as_advised", _("As advised"))
_MOVES = [
    _AS_IT_IS,
    _Move("prices_down", _("Market prices 20 % lower"), _PRICES, 0.8),
    _Move("prices_up", _("Market prices 20 % higher"), _PRICES, 1.2),
    _Move(
        "interest_up",
        _("Interest 1 point higher"),
        [ecn.debt_rate, lenders.second_loan_rate],
        added=0.01,
    ),
    _Move("investment_down", _("Investment 10 % lower"), [ecn.investment], 0.9),
    _Move("investment_up", _("Investment 10 % higher"), [ecn.investment], 1.1),
]
_SHOWN = (
    *("budget", "expected_cost", "commitment"),
    *("categories_funded", "tonnes_funded", "categories_short"),
)


def advice_tables(cases: Sequence[Result]) -> list[Table]:
    """The ranking; for an advice also its totals and its what-ifs."""
    ranked = ranking.ranking(cases)
    if not ranking.is_advice(cases):
        return [ranked]
    return [ranked, ranking.totals(cases, ranked), _what_ifs(projects_among(cases))]


def _what_ifs(cases: Sequence[Result]) -> Table:
    valid = [valid_case(case) for case in cases]
    is_sculpted = any(map(base_case.loan_outcomes, valid))
    columns = [
        Column("key", ""),
        Column("what_if", _("What if")),
        *(
            column if column.key in _SHOWN else column._replace(label="")
            for column in ranking.TOTALS
        ),
        Column("sculpted_loans", _("Sculpted loans") if is_sculpted else "", MONEY),
    ]
    table = Table(KEY, _("What if"), columns, _notes(valid, is_sculpted))
    batches = list(by_shape(valid))
    for move in _MOVES:
        table.add(move.key, move.label, *_totals(cases, batches, move))
    for name in dict.fromkeys(name for case in valid for name in case.scenarios):
        picked = (
            examine(case.case.with_inputs(**{methods.scenario.key: name}))[0]
            if name in case.scenarios
            else case
            for case in valid
        )
        label = _("Scenario “{name}”", name=name)
        table.add(f"scenario: {name}", label, *_totals(cases, list(by_shape(picked)), _AS_IT_IS))
    return table


def _notes(cases: Sequence[ValidCase], is_sculpted: bool) -> Iterator[str]:
    yield _(
        "A tariff or grant that is worked out is worked out anew, and a given one stays. The "
        "categories are ranked and funded anew."
    )
    yield _("Market prices include reference, heat and carbon prices, but no base or fuel price.")
    if is_sculpted:
        yield _(
            "A sculpted loan is sized anew. The last column adds them up at the planned capacity."
        )
    yield from {note for case in cases for note in base_case.note_on_counterfactual(case)}


def _totals(
    cases: Sequence[Result], batches: Sequence[tuple[list[int], Batch]], move: _Move
) -> list[Any]:
    basis, claims, loans = ranking.basis_of(cases), {}, 0.0
    for positions, batch in batches:
        for at, (claim, loan) in zip(
            positions, _claims([cases[at] for at in positions], batch, move, basis), strict=True
        ):
            claims[at], loans = claim._asdict(), loans + loan
    rows = [claims[at] for at in range(len(cases))]
    fundings = ranking.funded(rows, ranking.ceiling_of(cases))
    sums = ranking.totals_of([row | its._asdict() for row, its in zip(rows, fundings, strict=True)])
    return [*(sums[column.key] for column in ranking.TOTALS), loans]


def _claims(
    cases: Sequence[Result], batch: Batch, move: _Move, basis: str
) -> Iterator[tuple[ranking.Claim, float]]:
    """Each with its loans at the planned capacity, if they are sculpted."""
    model, evaluation = batch.model, _moved(batch, move)

    def per_case(expr: Expr) -> list[Any]:
        return [*map(plain, np.broadcast_to(evaluation.of(expr)[0], len(cases)).tolist())]

    loans = [0.0] * len(cases)
    if base_case.loan_outcomes(batch.cases[0]):
        loans = per_case(model.resolved(financing.debt))
    figures = [per_case(expr) for expr in ranking.claimed(model)]
    for case, loan, *own in zip(cases, loans, *figures, strict=True):
        yield ranking.claim_of(case, basis, own), (loan or 0.0) * ranking.plants_planned(case)


def _moved(batch: Batch, move: _Move) -> Evaluation:
    arrays = input_arrays(batch.cases)
    changes: dict[str, Array] = {}
    for declared in (declared for declared in move.inputs if declared.key in arrays):
        key, base = declared.key, arrays[declared.key]
        if key not in batch.model.yearly and batch.model[key].formula is not None:
            base = batch.evaluation[key]  # it may follow from its parts
        changes[key] = np.clip(base * move.factor + move.added, *declared.valid)
    return Evaluation(batch.model, arrays | changes) if changes else batch.evaluation
