"""The Attention sheet, which lists the points for attention, and that list on the first sheet."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.cashflow.inputs import ecn
from engine.expr.functions import where
from engine.expr.nodes import Expr, Ref
from engine.expr.printing import as_formula
from engine.expr.text import rounded, sentence
from engine.messages import grouped
from engine.wording import _
from engine_io.vocabulary import results_format
from engine_io.write.attention.live_points import Points
from engine_io.write.attention.test_rows import Raised, write_tests
from engine_io.write.calculation.ledger import Ledger
from engine_io.write.checks.checks_sheet import POINTS, POINTS_NAME
from engine_io.write.checks.watch import COUNTED
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.page import EXPLANATION_ROW, HEAD_ROW, Column, ColumnKey, Page

# The first sheet has the first of these that leaves a line for a point that an edit raises.
LIST_LENGTHS = (3, 5, 8, 12, 20)
_SPARE_LINES = 5
_BLANK = " "  # programs take an empty text for a formula that was never calculated
_CELLS, _POINT = _("Cells"), _("Point")
_TEXTS = [
    Column("cells", 36, _CELLS, styles.WRAP),
    Column("message", 84, _POINT, styles.WRAP),
]


def _numbers(**heads: str) -> list[Column]:
    return [Column(key, 10, head, COUNTED, right=True) for key, head in heads.items()]


_TESTS = _numbers(
    running=_("Running count"),
    raised=_("Raised"),
    low=_("Usual from"),
    high=_("Usual to"),
    value=_("Quoted now"),
    at_run=_("At the run"),
)
_ONE_CASE = [*_TEXTS, *_TESTS]
_SEVERAL_CASES = [
    *_ONE_CASE,
    *_numbers(
        mark=_("Told apart by"),
        counts=_("First of its like"),
        sharing=_("Cases that share it"),
        number=_("Case number, if raised"),
    ),
    Column("case", 30, _("Case"), styles.INDENT),
]
_ONE, _SHARED = _("{case}: {cells}"), _("{case} and {count} more: {cells}")


class Listing(NamedTuple):
    total: Ref
    lines: list[tuple[Ref, Ref]]  # cells and message
    tests: range  # the rows of the table below the list


def add_sheet(book: Book, cases: int) -> Page:
    columns = _ONE_CASE if cases == 1 else _SEVERAL_CASES
    page = book.page(results_format.ATTENTION, columns, landscape=True)
    page.title(
        POINTS, _("What a reader should know before using the results. The list follows an edit.")
    )
    page.freeze(EXPLANATION_ROW)
    page.row = HEAD_ROW
    return page


def write_attention(page: Page, ledgers: Sequence[Ledger], points: Sequence[Points]) -> Listing:
    first = ledgers[0]
    at_run = len(grouped(("", each) for ledger in ledgers for each in ledger.result.points))
    count_row = page.next_row()
    heads = {"cells": _CELLS, "message": _POINT, "running": _("Number"), "raised": _("Row below")}
    page.table_head(page.next_row(), heads, ["running", "raised"])
    rows = page.next_rows(max(at_run + _SPARE_LINES, _length_for(at_run)))
    page.last_printed_row, page.last_printed_column = rows[-1], "message"
    page.section(_("The tests behind this list. A pale row does not apply at present"))
    tests, raised = write_tests(page, ledgers, points)
    idle = f"{page.address(tests[0], 'raised', '${}{}')}=0"
    page.highlight(tests, [0, page.last_column], idle, styles.FADED)
    page.guard(range(count_row, page.row))

    page.put(count_row, "cells", POINTS, styles.STRONG)
    last = page.address(tests[-1], "running")
    page.formula(count_row, "message", last, len(raised), styles.STRONG | styles.LEFT)
    page.book.name(POINTS_NAME, page, count_row, "message")
    count = first.adopt(page, count_row, "message", len(raised), key=POINTS_NAME)
    numbered = dict(enumerate(raised, 1))
    lines = [
        _write_line(page, first, row, number, tests, numbered.get(number))
        for number, row in enumerate(rows, 1)
    ]
    return Listing(count, lines, tests)


def _length_for(count: int) -> int:
    return next((each for each in LIST_LENGTHS if each > count), LIST_LENGTHS[-1])


def _write_line(
    page: Page, ledger: Ledger, row: int, number: int, tests: range, point: Raised | None
) -> tuple[Ref, Ref]:
    position = page.address(row, "raised")

    def looked_up(ref: Ref, _whole_row: bool) -> str:
        return f"INDEX({page.span(tests, ref.key)},{position})"

    def write(column: str, expr: Expr, value: str) -> Ref:
        found = as_formula(expr, looked_up, language=page.language)
        page.formula(row, column, f'IFERROR({found},"{_BLANK}")', value, styles.WRAP)
        return ledger.adopt(page, row, column, value)

    page.put(row, "running", number, COUNTED | styles.QUIET)
    match = f'IFERROR(MATCH({page.address(row, "running")},{page.span(tests, "running")},0),"–")'
    page.formula(row, "raised", match, point.position if point else "–", COUNTED | styles.QUIET)
    cells: Expr = Ref("cells")
    shown = point.cells if point else _BLANK
    if page.has("case"):
        case, others = Ref("case"), Ref("sharing") - 1
        shared = sentence(_SHARED, case=case, count=rounded(others, 0), cells=Ref("cells"))
        cells = where(others > 0, shared, sentence(_ONE, case=case, cells=Ref("cells")))
        if point:
            template = _SHARED if point.sharing > 1 else _ONE
            shown = template.filled(case=point.case, count=point.sharing - 1, cells=point.cells)
    message = point.message if point else _BLANK
    return write("cells", cells, shown), write("message", Ref("message"), message)


def write_list(
    page: Page, ledger: Ledger, listing: Listing, beside: ColumnKey, wide: ColumnKey | None = None
) -> None:
    """On the first sheet. A message wraps in the wide column, or runs on from the one beside."""
    count, row = int(ledger.value(listing.total)), page.next_row()
    lines = listing.lines[: _length_for(count)]
    page.put(row, 0, POINTS, styles.QUIET)
    more = sentence(
        _("{count}, of which the first {shown} stand here. See the Attention sheet."),
        count=rounded(listing.total, 0),
        shown=str(len(lines)),
    )
    said = where(listing.total > len(lines), more, listing.total)
    ledger.show(page, row, beside, said, styles.STRONG | styles.LEFT)
    wraps = wide is not None and count > 0
    column = wide if wide is not None and wraps else beside
    cells_style = styles.POINT | styles.INDENT | (styles.WRAP if count else {"shrink": True})
    style = styles.POINT | (styles.WRAP | styles.INDENT if wraps else {})
    for row, (cells, message) in zip(page.next_rows(len(lines)), lines, strict=True):
        ledger.show(page, row, 0, cells, cells_style)
        ledger.show(page, row, column, message, style)
        # An edit moves the points up or down, so a line has room for the longest.
        for other_cells, other_message in lines[:count]:
            page.fit(row, 0, page.language(ledger.value(other_cells)), cells_style)
            page.fit(row, column, page.language(ledger.value(other_message)), style)


def write_record(page: Page, ledgers: Sequence[Ledger], failed: Ref) -> None:
    """What a run of this workbook reads back. All other sheets must be written."""
    page.next_row()
    page.section(_("Kept for a run of this workbook"))
    row = page.next_row()
    page.put(row, "cells", _("Checks that fail"), styles.SMALL_PRINT)
    count = ledgers[0].value(failed)
    page.formula(row, "message", "checks_failed", count, styles.SMALL_PRINT | styles.LEFT)
    page.put(row, "running", results_format.RECORD_FAILURES, styles.SMALL_PRINT)
    for each in page.book.pages:
        if each.guarded:
            _record(page, each.name, each.formula_map(), results_format.RECORD_FORMULAS)
    for ledger in (each for each in ledgers if ecn.equity_share.key in each.model):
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
            if remark.is_point:
                recorded.setdefault((remark.cells, remark.text), []).append(case.name)
    for (cells, message), names in recorded.items():
        whose = "" if len(names) == len(ledgers) else results_format.APART.join(names)
        _record(page, results_format.APART.join(cells), message, results_format.RECORD_POINT, whose)


def _record(page: Page, *texts: str) -> None:
    row = page.next_row()
    for column, text in zip(("cells", "message", "running", "raised"), texts, strict=False):
        page.put(row, column, text, styles.SMALL_PRINT | {"shrink": True})
