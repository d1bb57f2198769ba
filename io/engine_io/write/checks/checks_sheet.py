"""One case's checks with their master check, and the roll-up of several cases."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from engine.cases import second_opinion
from engine.cashflow.checks import SHARES_NOT_WHOLE
from engine.cashflow.inputs import ecn
from engine.cashflow.results import equity_npv
from engine.expr.functions import either, highest, lowest, total, unless_error, where
from engine.expr.nodes import Expr, Ref
from engine.expr.simplify import ZERO, is_zero, simplified
from engine.expr.text import NOT_SAID, either_text, rounded, sentence
from engine.messages import Severity
from engine.model.quantities import Check, Constant, tolerance, year
from engine.wording import _
from engine_io.vocabulary import results_format
from engine_io.write.attention.live_points import Points
from engine_io.write.calculation.ledger import Ledger
from engine_io.write.calculation.places import Place
from engine_io.write.checks import typed_over
from engine_io.write.checks.watch import COUNTED, Columns, write_watch
from engine_io.write.checks.watch import changed as is_changed
from engine_io.write.inputs.inputs_sheet import InputCell
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.page import (
    EXPLANATION_ROW,
    HEAD_ROW,
    MARK_ROW,
    Column,
    ColumnKey,
    Page,
)

MASTER_CHECK = _("Master check")
POINTS, POINTS_NAME = _("Points for attention"), "attention_points"
_FAILS, _NOT_SO, _OK = _("FAILS"), _("NOT SO"), _("ok")
_LABEL = Column("label", 72, _("Case"))
ON_OWN_SHEET = Columns(*Columns._fields)
ONE_CASE = [_LABEL, *(Column(key, 13) for key in ON_OWN_SHEET)]
SEVERAL_CASES = [
    _LABEL,
    Column("invalid", 13, _("Checks that fail"), right=True),
    Column("changed", 13, _("Inputs changed"), right=True),
    Column("points", 13, POINTS, right=True),
    Column("static", 13, _("Of which from the run"), COUNTED, right=True),
    Column("first", 13, _("First point")),
]


own_points = Ref(POINTS_NAME + " of the case")


class Status(NamedTuple):
    failed: Ref  # how many checks fail
    changed: Ref  # how many inputs differ from the run
    master: Ref  # in words
    typed_over_row: int  # left for `write_typed_over`


def master_verdict(failed: Ref, points: Ref) -> Expr:
    noted = sentence(_("No check fails; points for attention: {count}"), count=rounded(points, 0))
    holds = where(points > 0, noted, _("All checks pass"))
    return either_text(failed > 0, _("A CHECK FAILS: do not use the results"), holds)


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
    page: Page, ledger: Ledger, cells: Sequence[InputCell], at: Columns, points: int
) -> Status:
    """`points` is the case's count at the run. Its cell, `own_points`, is placed elsewhere."""
    page.section(MASTER_CHECK)
    master_row, failed_row, alerts_row, changed_row = page.next_rows(4)
    rules = [
        each for each in ledger.model.checks if each.severity in (Severity.ERROR, Severity.FAULT)
    ]
    alerts = [each for each in ledger.model.checks if each.severity is Severity.POINT]

    page.section(_("Checks that must hold (1 = fails)"))
    top = _reserve_typed_over(page, ledger, at)
    failures = [
        _write_check(page, page.next_row(), ledger, each, at)
        for each in (
            _timeline_check(ledger.model.timeline, ledger.model.start),
            *map(_as_edited, rules),
        )
    ]
    failures += _write_second_opinion(page, ledger, at)
    invalid_row, rerun_row = page.next_rows(2)
    must_hold = range(top, page.row)
    page.section(_("Points for attention (1 = not so in this case)"))
    for each in alerts:
        _write_check(page, page.next_row(), ledger, each, at)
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
        failed_row, _("Checks that fail"), must_hold, at.invalid, failures, "checks_failed"
    )
    page.put(alerts_row, "label", POINTS)
    noted = ledger.show(page, alerts_row, at.invalid, own_points, COUNTED, value=points)
    changed = count(
        changed_row, _("Inputs changed since the run"), watched, at.changed, [], "inputs_changed"
    )
    words = master_verdict(failed, noted)
    master = ledger.show(page, master_row, "label", words, styles.STRONG, name="master_check")
    return Status(failed, changed, master, top)


def _reserve_typed_over(page: Page, ledger: Ledger, at: Columns) -> int:
    row = page.next_row()
    page.put(row, "label", typed_over.LABEL, styles.WRAP)
    ref = ledger.adopt(page, row, at.invalid, 0)
    ledger.write(page, row, at.changed, _verdict(ref.key, _FAILS), _OK, styles.RIGHT)
    return row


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
    return check.redefined(check.formula * is_changed(ecn.equity_share.key)).labelled(label)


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


def reserve_rollup(page: Page, ledgers: Sequence[Ledger]) -> range:
    """The rows for all cases together, for each, and for the other sheets' formulas."""
    page.head(page.next_row())
    page.freeze()
    rows = page.next_rows(1 + len(ledgers) + 1)
    for row, ledger in zip(rows[1:], ledgers, strict=False):
        page.put(row, "label", ledger.result.name, styles.WRAP)
        ledger.place(own_points.key, page, row, "points")
    page.guard(rows[1:-1])
    page.next_row()
    return rows


def write_case_points(
    page: Page, rows: range, points: Sequence[Points], attention: Page, tests: range
) -> None:
    cases, raised = (attention.prefix + attention.span(tests, key) for key in ("number", "raised"))
    for number, (row, own) in enumerate(zip(rows[1:], points, strict=False), 1):
        page.fill(row, static=len(own.static))
        formula = f"SUMIF({cases},{number},{raised})+{page.address(row, 'static')}"
        page.formula(row, "points", formula, own.raised, COUNTED)


def write_rollup(
    page: Page, rows: range, ledgers: Sequence[Ledger], statuses: Sequence[Status], points: Ref
) -> Status:
    """The status of the whole workbook, in which a point that cases share counts once."""
    first, whole_row, others_row = ledgers[0], rows[0], rows[-1]
    page.put(whole_row, "label", _("All cases"), styles.STRONG)
    page.put(others_row, "label", _("A formula has been typed over outside the cases' sheets"))

    def count(column: str, counts: Sequence[Ref], name: str) -> Ref:
        values = []
        for row, ledger, ref in zip(rows[1:], ledgers, counts, strict=False):
            values.append(float(ledger.value(ledger.show(page, row, column, ref, COUNTED))))
        page.book.name(name, page, whole_row, column)
        summed = total(first.span(page, rows[1:], column, values))
        return first.show(page, whole_row, column, summed, COUNTED | styles.STRONG)

    failed = count("invalid", [each.failed for each in statuses], "checks_failed")
    changed = count("changed", [each.changed for each in statuses], "inputs_changed")
    first.show(page, whole_row, "points", points, COUNTED | styles.STRONG)
    master = first.show(page, MARK_ROW, "label", master_verdict(failed, points), styles.STRONG)
    page.book.name("master_check", page, MARK_ROW, "label")
    return Status(failed, changed, master, others_row)


def write_wordings(page: Page, ledger: Ledger, wordings: Sequence[Expr]) -> Expr:
    """The finding, from one wording or a pair of `wordings`, which one cell could not hold."""
    page.section(_("The finding on the first sheet"))
    rows = page.next_rows(len(wordings) + 1)
    page.guard(rows)
    first, *other = (
        ledger.show(page, row, "label", each, styles.WRAP)
        for row, each in zip(rows, wordings, strict=False)
    )
    return where(first.equals(NOT_SAID), other[0], first) if other else first


def write_constants(page: Page, ledgers: Sequence[Ledger]) -> None:
    constants = {
        key: each
        for model in dict.fromkeys(ledger.model for ledger in ledgers)
        for key, each in model.quantities.items()
        if isinstance(each, Constant)
    }
    page.section(_("Constants of the formulas: these are not inputs"))
    for constant in (constants | {tolerance.key: tolerance}).values():
        row = page.next_row()
        page.put(row, "label", constant.label, styles.WRAP)
        page.put(row, "invalid", constant.value, styles.RIGHT)
        page.book.name(constant.key, page, row, "invalid")
        for ledger in ledgers:
            ledger.places[constant.key] = Place(page, row, page.at("invalid"), constant.key)
    page.next_row()
