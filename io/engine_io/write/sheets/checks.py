"""One case's checks: those of the model, and a watch on every input cell."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from engine.expr.functions import (
    absolute,
    both,
    either,
    flag,
    given,
    highest,
    lowest,
    negation,
    texts_in,
    unless_error,
    weighted_total,
    where,
    whole_part,
)
from engine.expr.nodes import Expr, Ref
from engine.expr.text import join, rounded
from engine.model.inputs import BLANK, OPTIONAL, REQUIRED, Absent, Choice, Input
from engine.model.quantities import Constant, Severity, tolerance, year
from engine.model.units import COUNT
from engine_io.write import styles
from engine_io.write.ledger import Ledger, Place
from engine_io.write.page import Page
from engine_io.write.sheets.inputs import InputCell

_NUMBER = styles.shown(COUNT)
_WATCH_HEADS = ["Not valid", "Changed", "Needs a new run", "At the run", "Lowest", "Highest"]


class Status(NamedTuple):
    failed: Ref  # how many checks fail
    changed: Ref  # how many inputs differ from the run
    master: Ref  # in words
    changed_inputs: Mapping[str, Ref] = {}  # by key


def master_verdict(failed: Ref) -> Expr:
    return where(failed > 0, "A CHECK FAILS: do not use the results", "All checks pass")


class ChecksBlock:
    """`columns` are six columns for numbers; the labels go in the first of the sheet."""

    def __init__(
        self,
        page: Page,
        ledger: Ledger,
        cells: Sequence[InputCell],
        top: int,
        columns: Sequence[int],
    ) -> None:
        self._page, self._ledger, self._columns = page, ledger, columns
        self._changed: dict[str, Ref] = {}
        self._tripped: dict[int, float] = {}
        page.band(top, "Master check")
        self.row = top + 5
        checks = [each for each in ledger.model.checks if each.severity is not Severity.REMARK]
        self._heading("Checks that must hold (1 = fails)")
        first = self.row
        timeline = ledger.model.timeline
        self._check(
            "The timeline is long enough. If not, run this workbook as an input",
            flag(timeline > highest(year)),
        )
        for check in (each for each in checks if each.severity is not Severity.ALERT):
            self._check(check.label, check.formula)
        invalid_row, rerun_row = self.row, self.row + 1
        self.row += 2
        must_hold = (first, self.row - 1)
        self._heading("Points for the reader (1 = not so in this case)")
        first = self.row
        for check in (each for each in checks if each.severity is Severity.ALERT):
            self._check(check.label, check.formula, "NOT SO")
        alerts = (first, self.row - 1)

        self._heading("Every input cell (1 = yes). A yearly row is watched through a checksum")
        for column, head in zip([0, *columns], ["Input", *_WATCH_HEADS], strict=True):
            page.head(self.row, [head], columns, column)
        self.row += 1
        watched = (self.row, self.row + len(cells) - 1)
        for cell in cells:
            self._watch(cell)
        for row, column, label in (
            (invalid_row, 0, "Every input is valid"),
            (
                rerun_row,
                2,
                "No unit has changed, and no input that needs a new run. If one has, run "
                "this workbook "
                "as an input",
            ),
        ):
            self._verdict(row, label, self._sum(row, watched, column, 0), "FAILS")
        self.status = self._master(top, must_hold, alerts, watched)

    def _heading(self, title: str) -> None:
        self._page.band(self.row, title)
        self.row += 1

    def _check(self, label: str, trips: Expr | None, word: str = "FAILS") -> None:
        assert trips is not None
        tripped = self._ledger.show(
            self._page, self.row, self._columns[0], unless_error(trips, 1), _NUMBER
        )
        self._verdict(self.row, label, tripped, word)
        self.row += 1

    def _verdict(self, row: int, label: str, tripped: Ref, word: str) -> None:
        self._page.put(row, 0, label, styles.WRAP)
        self._ledger.show(
            self._page, row, self._columns[1], where(tripped > 0, word, "ok"), styles.RIGHT
        )
        self._tripped[row] = float(self._ledger.value(tripped))

    def _sum(
        self, row: int, rows: tuple[int, int], column: int, value: float, name: str = ""
    ) -> Ref:
        first, last = (xl_rowcol_to_cell(each, self._columns[column]) for each in rows)
        self._page.formula(row, self._columns[0], f"SUM({first}:{last})", value, _NUMBER)
        return self._ledger.adopt(self._page, row, self._columns[0], value, name)

    def _master(
        self,
        top: int,
        must_hold: tuple[int, int],
        alerts: tuple[int, int],
        watched: tuple[int, int],
    ) -> Status:
        page, ledger = self._page, self._ledger
        counts = []
        for row, (label, rows, column, name) in enumerate(
            [
                ("Checks that fail", must_hold, 0, "checks_failed"),
                ("Points for the reader", alerts, 0, ""),
                ("Inputs changed since the run", watched, 1, "inputs_changed"),
            ],
            top + 2,
        ):
            page.put(row, 0, label)
            value = sum(self._tripped.get(each, 0) for each in range(rows[0], rows[1] + 1))
            counts.append(self._sum(row, rows, column, value, name))
        failed, notes, changed = counts
        words = join(
            master_verdict(failed),
            where(notes > 0, join("; points for the reader: ", rounded(notes, 0)), ""),
        )
        master = ledger.show(page, top + 1, 0, words, styles.STRONG, name="master_check")
        first = xl_rowcol_to_cell(must_hold[0], self._columns[0], col_abs=True)
        page.highlight((must_hold[0], 0, alerts[1], self._columns[1]), f"{first}>0", styles.ALARM)
        first, third = (
            xl_rowcol_to_cell(watched[0], self._columns[each], col_abs=True) for each in (0, 2)
        )
        page.highlight(
            (watched[0], 0, watched[1], self._columns[2]), f"{first}+{third}>0", styles.ALARM
        )
        return Status(failed, changed, master, self._changed)

    def _watch(self, cell: InputCell) -> None:
        """At the run every input is valid and none has changed, so each stored value is 0."""
        page, ledger, row = self._page, self._ledger, self.row
        invalid_at, changed_at, rerun_at, run_at, low_at, high_at = self._columns
        declared, now, then = cell.declared, cell.ref, cell.value
        current: Expr = now
        if isinstance(then, tuple):
            current = weighted_total(now, now) + weighted_total(now, year)
            then = math.fsum(value * (value + number) for number, value in enumerate(then))
        assert not isinstance(then, Sequence) or isinstance(then, str)

        def record(column: int, value: float | str | None, style: styles.Style) -> Ref:
            page.put(row, column, value, styles.QUIET | style | {"shrink": True})
            return ledger.place(f"record {row} {column}", page, row, column)

        page.put(row, 0, declared.label, styles.WRAP)
        number_format = styles.as_typed(declared.unit)
        at_run = record(run_at, then, number_format if current is now else styles.RIGHT)
        differs = (
            absolute(current - at_run) > tolerance * (1 + absolute(at_run))
            if isinstance(then, int | float)
            else join(now, "").differs_from(join(at_run, ""))
        )
        changed = ledger.show(
            page, row, changed_at, unless_error(flag(differs), 1), _NUMBER, value=0
        )
        self._changed[now.key] = changed
        reasons = [
            *([] if cell.live else [changed > 0]),
            *([] if cell.unit is None else [cell.unit]),
        ]
        if reasons:
            ledger.show(page, row, rerun_at, flag(either(*reasons)), _NUMBER, value=0)
        if cell.live and isinstance(declared, Input):
            limits = [
                record(column, limit, number_format)
                if math.isfinite(limit) and not isinstance(declared, Choice)
                else None
                for column, limit in zip((low_at, high_at), declared.valid, strict=True)
            ]
            invalid = _invalid(declared, now, limits[0], limits[1], isinstance(cell.value, tuple))
            ledger.show(page, row, invalid_at, unless_error(invalid, 1), _NUMBER, value=0)
        self.row += 1


def _invalid(declared: Input, now: Ref, low: Ref | None, high: Ref | None, by_year: bool) -> Expr:
    if isinstance(declared, Choice):
        return flag(negation(either(*(now.equals(option) for option in declared.options))))
    least, most = (lowest(now), highest(now)) if by_year else (now, now)
    outside = [*([] if low is None else [least < low]), *([] if high is None else [most > high])]
    if by_year:
        return flag(either(texts_in(now) > 0, *outside))
    if declared.whole:
        outside.append(now.differs_from(whole_part(now)))
    if not isinstance(declared.default, Absent) or declared.default is REQUIRED:
        return flag(either(negation(given(now)), *outside))
    # A blank equals 0 and a text does not.
    stray_text = (
        now.differs_from(0)
        if declared.default is BLANK
        else both(now.differs_from(0), now.differs_from(OPTIONAL.value))
    )
    return 1 * where(given(now), either(*outside) if outside else 0, stray_text)


def write_constants(page: Page, ledgers: Sequence[Ledger], row: int, column: int) -> None:
    constants = {
        key: each
        for ledger in ledgers
        for key, each in ledger.model.quantities.items()
        if isinstance(each, Constant)
    }
    page.band(row, "Constants of the formulas: these are not inputs")
    for constant in (constants | {tolerance.key: tolerance}).values():
        row += 1
        page.put(row, 0, constant.label, styles.WRAP)
        page.put(row, column, constant.value, styles.RIGHT)
        page.book.name(constant.key, page, row, column)
        for ledger in ledgers:
            ledger.places[constant.key] = Place(page, row, column, name=constant.key)
