"""The leading figure under each scenario, on the first sheet. It is a value, as in an analysis."""

from collections.abc import Mapping, Sequence
from typing import Any

from engine import Report, Result
from engine.analysis.own_units import price_unit
from engine.analysis.terms import NONE_NEEDED
from engine.cases.implied import SOLVED_BY_A_WORD
from engine.cases.leading import leading_outcome
from engine.cases.methods import scenario
from engine.cases.result import valid_case
from engine.cashflow.results import break_even_tariff, financial_gap, gearing
from engine.expr.functions import add_up, where
from engine.expr.nodes import Expr, Ref
from engine.expr.printing import quoted
from engine.model.quantities import Outcome
from engine.model.units import PER_MWH
from engine.wording import Numeral, Verbatim, _
from engine_io.vocabulary.display import NONE, unit_beside, with_unit
from engine_io.write.checks.status import has_changed
from engine_io.write.common import formats
from engine_io.write.common.ledger import Ledger
from engine_io.write.inputs.input_rows import solved_value
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Page

_GAP, _ROW_HEIGHT = 6, 12.75  # points
_TITLE = _("Under each scenario")
_FRESH, _STALE = _("Values of the run."), _("OUT OF DATE: an input has changed.")


def in_use(ledger: Ledger) -> Ref | None:
    """The cell with the scenario's name, in a workbook of one case."""
    if not ledger.valid.scenarios:
        return None
    page, row, column, *_rest = ledger.places[scenario.key]
    return ledger.adopt(page, row, column or 0, Verbatim(str(ledger.valid.given[scenario.key])))


def _figures(report: Report, result: Result) -> tuple[Outcome, dict[str, float | str]]:
    outcome = leading_outcome(valid_case(result), result.results)
    rows = report.tables["scenarios"].rows if "scenarios" in report.tables else []
    return outcome, {
        row["scenario"]: _figure(row, outcome) for row in rows if row["case"] == result.name
    }


def _figure(row: Mapping[str, Any], outcome: Outcome) -> float | str:
    if (figure := row[outcome.key]) is not None:
        return float(figure)
    is_needless = outcome.key == break_even_tariff.key and (row[financial_gap.key] or 0) < 0
    return NONE_NEEDED if is_needless else NONE


def _mark(changed: Expr) -> Expr:
    return where(changed > 0, _STALE, _FRESH)


def write_of_one_case(page: Page, ledger: Ledger, report: Report, changed: Ref) -> None:
    outcome, figures = _figures(report, ledger.result)
    if not figures:
        return
    page.set_height(page.next_row(), _GAP)
    head = page.next_row()
    page.band(head, _TITLE)
    page.put(head, "value", outcome.label, styles.SECTION | styles.RIGHT | {"shrink": True})
    # Picking another outdates none of them, though it changes the cell of what is solved.
    solved = [
        declared
        for declared in SOLVED_BY_A_WORD
        if solved_value(ledger.valid, declared.key) is not None
    ]
    mark = _mark(changed - add_up([has_changed(picked.key) for picked in (scenario, *solved)]))
    ledger.show(page, head, "note", mark, styles.SECTION | styles.INDENT)
    is_stale = f"{page.address(head, 'note')}<>{quoted(page.language(_FRESH))}"
    page.highlight(range(head, head + 1), ["note"], is_stale, styles.ALARM)
    gearings = {
        row["scenario"]: row.get(gearing.key)
        for row in report.tables["scenarios"].rows
        if row["case"] == ledger.result.name
    }
    for name, figure in figures.items():
        row = page.next_row()
        page.set_height(row, _ROW_HEIGHT)
        page.put(row, "label", Verbatim(name), styles.WRAP)
        page.put(row, "value", figure, formats.shown(outcome.unit))
        unit = unit_beside(outcome.unit, ledger.currency)
        page.put(
            row, "unit", "" if isinstance(figure, str) else unit, styles.SMALL_PRINT | styles.INDENT
        )
        if (share := gearings[name]) is not None:
            resized = _(
                "The loan is sized anew: a gearing of {share} %",
                share=Numeral(f"{100 * share:.1f}"),
            )
            page.put(row, "note", resized, styles.SMALL_PRINT | styles.INDENT)


def write_of_several(page: Page, ledgers: Sequence[Ledger], report: Report, changed: Ref) -> None:
    """A row for each case that has scenarios, and a column for each scenario."""
    found = [(ledger, *_figures(report, ledger.result)) for ledger in ledgers]
    names = list(dict.fromkeys(name for *_rest, figures in found for name in figures))
    if not names:
        return
    page.breaks.append(page.row)
    heads = dict(enumerate([_TITLE, *map(Verbatim, names)]))
    page.table_head(page.next_row(), heads, range(1, len(heads)))
    for ledger, outcome, figures in (entry for entry in found if entry[2]):
        row = page.next_row()
        page.put(row, 0, ledger.result.name, styles.WRAP)
        for column, name in enumerate(names, 1):
            page.put(row, column, figures.get(name), formats.shown(outcome.unit))
        unit = price_unit(ledger.result) if outcome.unit is PER_MWH else outcome.unit
        label = with_unit(outcome.label, unit_beside(unit, ledger.currency))
        page.put(row, len(heads), label, styles.SMALL_PRINT | styles.INDENT)
    ledgers[0].show(page, page.next_row(), 0, _mark(changed), styles.QUIET)
    page.next_row()
