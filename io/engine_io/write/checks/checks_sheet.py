"""One case's checks and their master check."""

from collections.abc import Sequence
from functools import lru_cache

from engine.cases import second_opinion
from engine.cashflow.checks import SHARES_NOT_WHOLE
from engine.cashflow.inputs import ecn
from engine.cashflow.results import equity_npv
from engine.expr.functions import either, highest, lowest, total, unless_error, where
from engine.expr.nodes import Expr, Ref
from engine.expr.simplify import ZERO, is_zero, simplified
from engine.messages import Severity
from engine.model.quantities import Check, Constant, tolerance, year
from engine.wording import _
from engine_io.vocabulary import results_format
from engine_io.write.checks import typed_over
from engine_io.write.checks.status import (
    MASTER_CHECK,
    OF_THE_CASE,
    ON_OWN_SHEET,
    POINTS,
    Columns,
    has_changed,
    master_verdict,
    own_points,
)
from engine_io.write.checks.watch import write_watch
from engine_io.write.common.formats import COUNTED
from engine_io.write.common.ledger import Ledger, Place
from engine_io.write.inputs.input_cells import InputCell
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.page import (
    EXPLANATION_ROW,
    HEAD_ROW,
    Column,
    ColumnKey,
    Page,
)

_FAILS, _NOT_SO, _OK = _("FAILS"), _("NOT SO"), _("ok")
LABEL = Column("label", 86, _("Case"))
ONE_CASE = [LABEL, *(Column(key, 13) for key in ON_OWN_SHEET)]


def add_sheet(book: Book, columns: Sequence[Column]) -> Page:
    page = book.page(results_format.CHECKS, columns)
    page.title(
        results_format.CHECKS,
        _("Every check is a formula. They roll up into the master check on the first sheet."),
    )
    page.freeze(EXPLANATION_ROW)
    page.row = HEAD_ROW
    return page


def write_checks(
    page: Page,
    ledger: Ledger,
    cells: Sequence[InputCell],
    at: Columns,
    points: int,
    sheets: Sequence[Page],
    of_counterfactual: Ref | None = None,
) -> None:
    """Writes the cells of `OF_THE_CASE` and the checks behind them.

    `points` is the number of points for attention at the run. No formula may be typed over on
    `sheets`. `of_counterfactual` counts the checks that fail on its sheet.
    """
    page.section(MASTER_CHECK)
    master_row, failed_row, alerts_row, changed_row = page.next_rows(4)
    rules = [
        check for check in ledger.model.checks if check.severity in (Severity.ERROR, Severity.FAULT)
    ]
    alerts = [check for check in ledger.model.checks if check.severity is Severity.POINT]

    page.section(_("Checks that must hold (1 = fails)"))
    top = typed_over.reserve(page, at, sheets)
    page.put(top, "label", typed_over.LABEL, styles.WRAP)
    missing = ledger.adopt(page, top, at.invalid, 0)
    ledger.write(page, top, at.changed, _verdict(missing.key, _FAILS), _OK, styles.RIGHT)
    failures = [
        _write_check(page, page.next_row(), ledger, check, at)
        for check in (
            _timeline_check(ledger.model.timeline, ledger.model.start),
            *map(_as_edited, rules),
        )
    ]
    failures += _write_second_opinion(page, ledger, at)
    if of_counterfactual is not None:
        label = _("Every check on the counterfactual's sheet holds")
        holds = Check("counterfactual_fails", label, Severity.FAULT, of_counterfactual > 0)
        failures.append(_write_check(page, page.next_row(), ledger, holds, at))
    invalid_row, rerun_row = page.next_rows(2)
    must_hold = range(top, page.row)
    page.section(_("Points for attention (1 = not so in this case)"))
    for alert in alerts:
        _write_check(page, page.next_row(), ledger, alert, at)
    tripped = page.address(top, at.invalid, "${}{}")
    page.highlight(range(top, page.row), ["label", at.changed], f"{tripped}>0", styles.ALARM)
    if at is ON_OWN_SHEET:
        page.last_printed_row, page.last_printed_column = page.row - 1, at.changed
    watched = write_watch(page, ledger, cells, at)
    page.guard(range(top + 1, page.row))
    page.next_row()

    def count(
        row: int, label: str, rows: range, column: ColumnKey, values: list[float], name: str = ""
    ) -> Ref:
        page.put(row, "label", label, styles.WRAP)
        counted = total(ledger.span(page, rows, column, values))
        return ledger.show(page, row, at.invalid, counted, COUNTED, name=name)

    unchanged = _(
        "No unit has changed, and no input that needs a new run. If one has, run this workbook "
        "as an input"
    )
    for row, label, column in (
        (invalid_row, _("Every input is valid"), at.invalid),
        (rerun_row, unchanged, at.rerun),
    ):
        ref = count(row, label, watched, column, [])
        ledger.write(page, row, at.changed, _verdict(ref.key, _FAILS), _OK, styles.RIGHT)
    failed = count(
        failed_row, _("Checks that fail"), must_hold, at.invalid, failures, OF_THE_CASE.failed.key
    )
    page.put(alerts_row, "label", POINTS)
    point_count = ledger.show(page, alerts_row, at.invalid, own_points, COUNTED, value=points)
    count(
        changed_row,
        _("Inputs changed since the run"),
        watched,
        at.changed,
        [],
        OF_THE_CASE.changed.key,
    )
    words = master_verdict(failed, point_count)
    ledger.show(page, master_row, "label", words, styles.STRONG, name=OF_THE_CASE.master.key)


@lru_cache(maxsize=64)
def _timeline_check(timeline: Ref, start: Expr) -> Check:
    label = _("The timeline is long enough. If not, run this workbook as an input")
    too_early = ZERO if is_zero(start) else start < lowest(year)
    too_short = simplified(either, timeline > highest(year), too_early)
    return Check("timeline_too_short", label, Severity.FAULT, too_short)


@lru_cache(maxsize=2048)
def _as_edited(check: Check) -> Check:
    """A debt share that is typed in takes over from an equity share that is left as it was."""
    if check.key != SHARES_NOT_WHOLE or check.formula is None:
        return check
    label = _("Equity and debt shares sum to 100 %, or only the debt share was changed")
    return check.redefined(check.formula * has_changed(ecn.equity_share.key)).labelled(label)


def _write_second_opinion(page: Page, ledger: Ledger, at: Columns) -> list[float]:
    if not ledger.named or equity_npv.key not in ledger.model:
        return []
    differs = any(message.kind == second_opinion.KIND for message in ledger.result.messages)
    row = page.next_row()
    label = _("At the run, numpy-financial gave the same NPV and modified IRR")
    page.put(row, "label", label, styles.WRAP)
    page.put(row, at.at_run, int(differs), COUNTED | styles.QUIET)
    ref = ledger.show(
        page, row, at.invalid, ledger.adopt(page, row, at.at_run, int(differs)), COUNTED
    )
    ledger.show(page, row, at.changed, _verdict(ref.key, _FAILS), styles.RIGHT)
    return [differs]


@lru_cache(maxsize=2048)
def _tripped(check: Check) -> Expr:
    assert check.formula is not None
    return unless_error(check.formula, 1)


@lru_cache(maxsize=2048)
def _verdict(key: str, word: str) -> Expr:
    return where(Ref(key) > 0, word, _OK)


def _write_check(page: Page, row: int, ledger: Ledger, check: Check, at: Columns) -> float:
    """Returns whether it trips at the run."""
    word = _NOT_SO if check.severity is Severity.POINT else _FAILS
    value = float(ledger.value(check if check.key in ledger.model else _tripped(check)))
    page.put(row, "label", check.label, styles.WRAP)
    ledger.show(page, row, at.invalid, _tripped(check), COUNTED, value=value, key=check.key)
    verdict = _verdict(check.key, word)
    ledger.write(page, row, at.changed, verdict, word if value else _OK, styles.RIGHT)
    return value


def write_constants(page: Page, ledgers: Sequence[Ledger]) -> None:
    constants = {
        key: quantity
        for model in dict.fromkeys(ledger.model for ledger in ledgers)
        for key, quantity in model.quantities.items()
        if isinstance(quantity, Constant)
    }
    page.section(_("Constants of the formulas: these are not inputs"))
    for constant in (constants | {tolerance.key: tolerance}).values():
        row = page.next_row()
        page.put(row, "label", constant.label, styles.WRAP)
        page.put(row, "invalid", constant.value, styles.RIGHT)
        page.define_name(constant.key, row, "invalid")
        for ledger in ledgers:
            ledger.places[constant.key] = Place(page, row, page.at("invalid"), constant.key)
    page.next_row()
