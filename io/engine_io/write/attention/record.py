"""The rows at the foot of the Attention sheet that a run of this workbook reads back."""

from collections.abc import Sequence

from engine.cashflow.inputs import ecn
from engine.expr.nodes import Ref
from engine.messages import UNREAD_BLOCK
from engine.wording import _
from engine_io.vocabulary import results_format
from engine_io.write.common.ledger import Ledger
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Page


def write_record(
    page: Page, sheets: Sequence[Page], ledgers: Sequence[Ledger], failed: Ref
) -> None:
    page.next_row()
    page.section(_("Kept for a run of this workbook"))
    row = page.next_row()
    page.put(row, "cells", _("Checks that fail"), styles.SMALL_PRINT)
    count = ledgers[0].value(failed)
    page.formula(row, "message", "checks_failed", count, styles.SMALL_PRINT | styles.LEFT)
    page.put(row, "running", results_format.RECORD_FAILURES, styles.SMALL_PRINT)
    for sheet in sheets:
        if sheet.guarded:
            _record(page, sheet.name, sheet.formula_map(), results_format.RECORD_FORMULAS)
    for ledger in (ledger for ledger in ledgers if ecn.equity_share.key in ledger.model):
        share = f"{ledger.value(ecn.equity_share):.12f}"
        _record(
            page,
            ledger.result.name if len(ledgers) > 1 else "",
            share,
            results_format.RECORD_EQUITY,
        )
    recorded: dict[tuple[tuple[str, ...], str], list[str]] = {}
    for case in (ledger.result.case for ledger in ledgers):
        for remark in case.messages:
            if remark.is_point and remark.kind != UNREAD_BLOCK:  # which is among the guesses
                recorded.setdefault((remark.cells, remark.text), []).append(case.name)
    for (cells, message), names in recorded.items():
        whose = "" if len(names) == len(ledgers) else results_format.APART.join(names)
        _record(page, results_format.APART.join(cells), message, results_format.RECORD_POINT, whose)


def _record(page: Page, *texts: str) -> None:
    """As plain texts: a formula that follows a case's name may come back without its value."""
    row = page.next_row()
    for column, text in zip(("cells", "message", "running", "raised"), texts, strict=False):
        page.put(row, column, page.language(text), styles.SMALL_PRINT | {"shrink": True})
