"""The cell of a case's counterfactual NPV, where that follows the case that it names."""

from collections.abc import Sequence
from functools import partial

from engine.cases.counterfactuals import counterfactuals_of
from engine.cashflow import valuation
from engine.cashflow.inputs import aid
from engine_io.write.common import formats
from engine_io.write.common.ledger import Ledger
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.deferred import Stage
from engine_io.write.toolkit.page import Page


def link_counterfactuals(page: Page, ledgers: Sequence[Ledger]) -> None:
    """Replaces the values on Inputs, once the NPVs that they follow have their places."""

    def link(ledger: Ledger, other: Ledger) -> None:
        declared = aid.counterfactual_npv
        _page, row, column, *_rest = ledger.places[declared.key]
        formula = other.formula(page, other.model.resolved(valuation.npv))
        style = styles.FOLLOWS | formats.shown(declared.unit)
        page.formula(row, column or 0, formula, ledger.value(declared), style)

    for at, named in counterfactuals_of([ledger.result.case for ledger in ledgers]).items():
        page.deferred.add(Stage.FORMULAS, partial(link, ledgers[at], ledgers[named]))
