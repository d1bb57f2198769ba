"""The Attention sheet, which lists the points for attention."""

from collections.abc import Sequence

from engine.expr.functions import where
from engine.expr.nodes import Expr, Ref
from engine.expr.printing import as_formula
from engine.expr.text import rounded, sentence
from engine.messages import grouped
from engine.wording import _
from engine_io.vocabulary import results_format
from engine_io.write.attention.conditions import Raised, write_conditions
from engine_io.write.attention.guesses import PlacedGuess, guesses_of, write_guesses
from engine_io.write.attention.listing import Listing
from engine_io.write.attention.live_points import Points
from engine_io.write.attention.record import write_record
from engine_io.write.checks.status import OPEN_GUESSES, POINTS, POINTS_NAME, Status, own_points
from engine_io.write.common.formats import COUNTED
from engine_io.write.common.ledger import Ledger
from engine_io.write.inputs.input_cells import Inputs
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.deferred import Stage
from engine_io.write.toolkit.page import EXPLANATION_ROW, HEAD_ROW, Column, Page
from engine_io.write.toolkit.text_lines import BLANK

# The first sheet has the first of these that leaves a line for a point that an edit raises.
LIST_LENGTHS = (3, 5, 8, 12, 20)
_SPARE_LINES = 5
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


def add_sheet(book: Book, ledgers: Sequence[Ledger], status: Status) -> Page:
    columns = _ONE_CASE if len(ledgers) == 1 else _SEVERAL_CASES
    page = book.page(results_format.ATTENTION, columns, landscape=True)
    page.title(
        POINTS, _("What a reader should know before using the results. The list follows an edit.")
    )
    page.freeze(EXPLANATION_ROW)
    page.row = HEAD_ROW
    page.deferred.add(Stage.RECORD, lambda: write_record(page, book.pages, ledgers, status.failed))
    return page


def write_attention(
    page: Page, ledgers: Sequence[Ledger], points: Sequence[Points], inputs: Inputs
) -> Listing:
    first = ledgers[0]
    at_run = len(grouped(("", point) for ledger in ledgers for point in ledger.result.points))
    count_row = page.next_row()
    heads = {"cells": _CELLS, "message": _POINT, "running": _("Number"), "raised": _("Row below")}
    page.table_head(page.next_row(), heads, ["running", "raised"])
    rows = page.next_rows(max(at_run + _SPARE_LINES, _length_for(at_run)))
    guesses = guesses_of(ledgers)
    weighty = write_guesses(page, ledgers, inputs.cases, guesses)
    open_guesses = _count_open(page, first, weighty) if weighty else None
    page.last_printed_row = page.row - 1
    page.last_printed_column = "message"
    page.section(_("The tests behind this list. A pale row does not apply at present"))
    tests, raised = write_conditions(page, ledgers, points, weighty)
    idle = f"{page.address(tests[0], 'raised', '${}{}')}=0"
    page.highlight(tests, [0, page.last_column], idle, styles.FADED)
    page.guard(range(count_row, page.row))

    page.put(count_row, "cells", POINTS, styles.STRONG)
    last = page.address(tests[-1], "running")
    page.formula(count_row, "message", last, len(raised), styles.STRONG | styles.LEFT)
    page.define_name(POINTS_NAME, count_row, "message")
    count = first.adopt(page, count_row, "message", len(raised), key=POINTS_NAME)
    numbered = dict(enumerate(raised, 1))
    lines = [
        _write_line(page, first, row, number, tests, numbered.get(number))
        for number, row in enumerate(rows, 1)
    ]
    if first.named:  # one case, perhaps with its counterfactual
        for ledger in ledgers:
            ledger.places[own_points.key] = first.places[POINTS_NAME]
        if at_run <= LIST_LENGTHS[-1] and len(weighty) == len(guesses):
            page.leave_out_of_print()  # the Summary has them all
    else:
        _count_by_case(page, tests, ledgers, points, weighty)
        if not at_run and not guesses:
            page.leave_out_of_print()  # it is empty, and the Overview shows what an edit raises
    reworded = {placed.guess.message.text: placed.text for placed in weighty}
    return Listing(page, count, lines[: _length_for(len(raised))], tests, open_guesses, reworded)


def _count_open(page: Page, first: Ledger, guesses: Sequence[PlacedGuess]) -> Ref:
    row, rows = page.next_row(), range(guesses[0].row, guesses[-1].row + 1)
    page.put(row, "cells", _("Guesses that matter, and are open"), styles.STRONG)
    count = f"SUM({page.span(rows, 'raised')})"
    page.formula(row, "message", count, len(rows), styles.STRONG | styles.LEFT)
    page.define_name(OPEN_GUESSES, row, "message")
    return first.adopt(page, row, "message", len(rows), key=OPEN_GUESSES)


def _count_by_case(
    page: Page,
    tests: range,
    ledgers: Sequence[Ledger],
    points: Sequence[Points],
    guesses: Sequence[PlacedGuess],
) -> None:
    """Fills the cell that the Checks sheet has for each case's number of points."""
    cases, raised = (page.prefix + page.span(tests, key) for key in ("number", "raised"))
    for number, (ledger, own) in enumerate(zip(ledgers, points, strict=True), 1):
        checks, row, *_rest = ledger.places[own_points.key]
        checks.fill(row, static=len(own.static))
        formula = f"SUMIF({cases},{number},{raised})+{checks.address(row, 'static')}"
        for placed in guesses:
            if placed.guess.stated_for is None and number - 1 in placed.guess.cases:
                formula += f"+{page.prefix}{page.address(placed.row, 'raised')}"
        checks.formula(row, "points", formula, own.raised, COUNTED)


def _length_for(count: int) -> int:
    return next((length for length in LIST_LENGTHS if length > count), LIST_LENGTHS[-1])


def _write_line(
    page: Page, ledger: Ledger, row: int, number: int, tests: range, point: Raised | None
) -> tuple[Ref, Ref]:
    position = page.address(row, "raised")

    def looked_up(ref: Ref, _whole_row: bool) -> str:
        return f"INDEX({page.span(tests, ref.key)},{position})"

    def write(column: str, expr: Expr, value: str) -> Ref:
        found = as_formula(expr, looked_up, language=page.language)
        page.formula(row, column, f'IFERROR({found},"{BLANK}")', value, styles.WRAP)
        return ledger.adopt(page, row, column, value)

    page.put(row, "running", number, COUNTED | styles.QUIET)
    match = f'IFERROR(MATCH({page.address(row, "running")},{page.span(tests, "running")},0),"–")'
    page.formula(row, "raised", match, point.position if point else "–", COUNTED | styles.QUIET)
    cells: Expr = Ref("cells")
    shown = point.cells if point else BLANK
    if page.has("case"):
        case, others = Ref("case"), Ref("sharing") - 1
        shared = sentence(_SHARED, case=case, count=rounded(others, 0), cells=Ref("cells"))
        cells = where(others > 0, shared, sentence(_ONE, case=case, cells=Ref("cells")))
        if point:
            template = _SHARED if point.sharing > 1 else _ONE
            shown = template.filled(case=point.case, count=point.sharing - 1, cells=point.cells)
    message = point.message if point else BLANK
    return write("cells", cells, shown), write("message", Ref("message"), message)
