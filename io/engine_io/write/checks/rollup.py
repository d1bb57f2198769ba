"""The Checks sheet of several cases: a row for each case, and their total."""

from collections.abc import Sequence
from functools import partial

from engine.expr.functions import flag, total
from engine.expr.nodes import Ref
from engine.expr.text import either_text
from engine.wording import _
from engine_io.write.checks import across_cases, checks_sheet, typed_over
from engine_io.write.checks.across_cases import Rule
from engine_io.write.checks.status import (
    OF_ALL_CASES,
    OF_THE_CASE,
    ON_OWN_SHEET,
    POINTS,
    POINTS_NAME,
    master_verdict,
    own_points,
)
from engine_io.write.common.formats import COUNTED
from engine_io.write.common.ledger import Ledger
from engine_io.write.inputs.input_cells import REFERENCE_AT_THE_RUN, REFERENCE_CASE
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.deferred import Stage
from engine_io.write.toolkit.page import (
    MARK_ROW,
    Column,
    Page,
)

_COLUMNS = [
    checks_sheet.LABEL,
    Column("invalid", 13, _("Checks that fail"), right=True),
    Column("changed", 13, _("Inputs changed"), right=True),
    Column("points", 13, POINTS, right=True),
    Column("static", 13, _("Of which from the run"), COUNTED, right=True),
    Column("first", 13, _("First point")),
]


_SAME_REFERENCE = Rule(
    _("The reference case is that of the run. If not, run this workbook as an input"),
    flag(REFERENCE_CASE.differs_from(REFERENCE_AT_THE_RUN)),
)
_ONE_BASIS = Rule(_("All categories have the same “Budget counts”"), across_cases.BASES_DIFFER)


def add_sheet(book: Book) -> Page:
    return checks_sheet.add_sheet(book, _COLUMNS)


def write_rollup(
    page: Page, ledgers: Sequence[Ledger], inputs: Page, sheets: Sequence[Page], has_budget: bool
) -> None:
    """No formula may be typed over on `sheets`. A case's own sheet checks that for itself."""
    page.head(page.next_row())
    page.freeze()
    rules = [_SAME_REFERENCE, *[_ONE_BASIS] * has_budget]
    rows = page.reserve(
        2 + len(ledgers) + len(rules),
        Stage.TOTALS,
        partial(_write_totals, page, ledgers, inputs, rules),
    )
    for row, ledger in zip(rows[1:], ledgers, strict=False):
        page.put(row, "label", ledger.result.name, styles.WRAP)
        ledger.place(own_points.key, page, row, "points")
    page.guard(rows[1:])
    page.last_printed_row = typed_over.reserve(page, ON_OWN_SHEET, sheets)
    failing = f"{page.address(rows[0], 'invalid', '${}{}')}>0"
    page.highlight(range(rows[0], page.row), ["label", "invalid"], failing, styles.ALARM)
    page.last_printed_column = "points"
    page.next_row()
    checks_sheet.write_constants(page, ledgers)


def _write_totals(
    page: Page, ledgers: Sequence[Ledger], inputs: Page, rules: Sequence[Rule], rows: range
) -> None:
    """The status of the whole workbook, in which a point that cases share counts once."""
    first, total_row, strong = ledgers[0], rows[0], COUNTED | styles.STRONG
    page.put(total_row, "label", _("All cases"), styles.STRONG)
    page.put(rows.stop, "label", _("No formula has been typed over outside the cases' sheets"))
    added_row, *rule_rows = rows[1 + len(ledgers) :]
    page.put(added_row, "label", across_cases.NOTHING_ADDED, styles.WRAP)
    page.formula(added_row, "invalid", across_cases.typed_beside(inputs, len(ledgers)), 0, COUNTED)
    added = first.adopt(page, added_row, "invalid", 0)
    for row, rule in zip(rule_rows, rules, strict=True):
        page.put(row, "label", rule.label, styles.WRAP)
        first.write(page, row, "invalid", rule.is_broken, 0, COUNTED)
    for column, count, of_all in zip(
        ("invalid", "changed"), OF_THE_CASE, OF_ALL_CASES, strict=False
    ):
        values = [
            float(ledger.value(ledger.show(page, row, column, count, COUNTED)))
            for row, ledger in zip(rows[1:], ledgers, strict=False)
        ]
        page.define_name(count.key, total_row, column)
        with_typed_over = first.span(page, range(rows[1], rows.stop + 1), column, values)
        first.show(page, total_row, column, total(with_typed_over), strong, key=of_all.key)
    first.show(page, total_row, "points", Ref(POINTS_NAME), strong)
    verdict = master_verdict(OF_ALL_CASES.failed, Ref(POINTS_NAME))
    verdict = either_text(added > 0, across_cases.ADDED_FAILS, verdict)
    first.show(page, MARK_ROW, "label", verdict, styles.STRONG, key=OF_ALL_CASES.master.key)
    page.define_name(OF_THE_CASE.master.key, MARK_ROW, "label")
