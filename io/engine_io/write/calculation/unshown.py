"""The results that no sheet of a workbook shows. Its model leaves them out; the JSON has them."""

from collections.abc import Sequence

from engine import Result
from engine.analysis import ranking
from engine.cases.methods import live_choices
from engine.cases.result import valid_case
from engine.cashflow import results
from engine.cashflow.gap_parts import PARTS_ADD_UP
from engine.cashflow.inputs import project
from engine.cashflow.method import CASH_FLOW

_ON_A_SUMMARY_ONLY = frozenset(
    figure.key
    for figure in (
        *(results.wacc_lcoe, results.societal_lcoe, results.equity_mirr, results.project_irr),
        *(results.discounted_payback, PARTS_ADD_UP),
    )
)


def unshown(cases: Sequence[Result], has_summary: bool) -> frozenset[str]:
    first = valid_case(cases[0])
    if first.method is not CASH_FLOW:
        return frozenset()
    if has_summary:
        if first.given.get(live_choices.key) != "no":
            return frozenset()  # a live workbook has a defined name for every result
        has_inflation = project.inflation.key in first.shape.added
        return frozenset([results.equity_mirr.key, *[results.wacc_lcoe.key] * (not has_inflation)])
    if ranking.is_advice(cases):
        return _ON_A_SUMMARY_ONLY | {results.required_tariff.key}
    return _ON_A_SUMMARY_ONLY
