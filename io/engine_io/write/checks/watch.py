"""A watch on every input cell: is it valid, has it changed, and does that need a new run?"""

import math
from collections.abc import Sequence
from functools import lru_cache

from engine.cashflow import products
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
from engine.expr.text import join
from engine.model.inputs import BLANK, OPTIONAL, Choice, Input
from engine.model.quantities import tolerance, year
from engine.wording import _
from engine_io.vocabulary.display import NONE
from engine_io.write.checks.status import Columns, has_changed
from engine_io.write.common import formats
from engine_io.write.common.formats import COUNTED
from engine_io.write.common.ledger import Ledger
from engine_io.write.inputs.input_cells import InputCell
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import ColumnKey, Page
from engine_io.write.toolkit.sheet_rows import Content

_RECORD = styles.QUIET | {"shrink": True}


_HEADS = (
    _("Not valid"),
    _("Changed"),
    _("Needs a new run"),
    _("At the run"),
    _("Lowest"),
    _("Highest"),
)


def write_watch(page: Page, ledger: Ledger, cells: Sequence[InputCell], at: Columns) -> range:
    """Returns its rows."""
    page.section(_("Every input cell (1 = yes). A yearly row is watched through a checksum"))
    heads = dict(zip(("label", *at), (_("Input"), *_HEADS), strict=True))
    page.table_head(page.next_row(), heads, at)
    rows = page.next_rows(len(cells))
    for row, cell in zip(rows, cells, strict=True):
        _watch(page, row, ledger, cell, at)
    first, third = (page.address(rows[0], column, "${}{}") for column in (at.invalid, at.rerun))
    page.highlight(rows, ["label", at.rerun], f"{first}+{third}>0", styles.ALARM)
    return rows


def _watch(page: Page, row: int, ledger: Ledger, cell: InputCell, at: Columns) -> None:
    """At the run every input is valid and none has changed, so each stored value is 0."""
    declared, key, by_year = cell.declared, cell.ref.key, isinstance(cell.value, tuple)
    number_format = formats.as_typed(declared.unit)

    def record(column: ColumnKey, name: str, value: Content, style: styles.Style) -> None:
        page.put(row, column, value, _RECORD | style)
        ledger.place(f"{key} {name}", page, row, column)

    page.put(row, "label", products.label(ledger.valid.shape, declared), styles.WRAP)
    then = _checksum(cell.value, cell.first_year) if isinstance(cell.value, tuple) else cell.value
    assert then is None or isinstance(then, str | int | float)
    record(at.at_run, "at the run", then, styles.RIGHT if by_year else number_format)
    differs = _differs(key, by_year, isinstance(then, int | float))
    ledger.show(page, row, at.changed, differs, COUNTED, value=0, key=has_changed(key).key)
    if not cell.live or cell.unit is not None:
        rerun = _rerun(key) if cell.unit is None else _rerun_with(key, cell.live, cell.unit)
        ledger.write(page, row, at.rerun, rerun, 0, COUNTED)
    if cell.live and isinstance(declared, Input):
        limits = zip((at.lowest, at.highest), ("lowest", "highest"), declared.valid, strict=True)
        for column, name, limit in limits:
            if math.isfinite(limit) and not isinstance(declared, Choice):
                record(column, name, limit, number_format)
        ledger.write(page, row, at.invalid, _invalid(declared, key, by_year), 0, COUNTED)


def _checksum(values: Sequence[float], first_year: int) -> float:
    return math.fsum(value * (value + number) for number, value in enumerate(values, first_year))


# These formulas are the same for every case, and are built once.
@lru_cache(maxsize=2048)
def _differs(key: str, by_year: bool, is_number: bool) -> Expr:
    now, then = Ref(key), Ref(f"{key} at the run")
    current = weighted_total(now, now) + weighted_total(now, year) if by_year else now
    differs = (
        absolute(current - then) > tolerance * (1 + absolute(then))
        if is_number
        else join(now, "").differs_from(join(then, ""))
    )
    return unless_error(flag(differs), 1)


@lru_cache(maxsize=2048)
def _rerun(key: str) -> Expr:
    return flag(either(has_changed(key) > 0))


def _rerun_with(key: str, live: bool, unit_changed: Expr) -> Expr:
    return flag(either(unit_changed) if live else either(has_changed(key) > 0, unit_changed))


@lru_cache(maxsize=2048)
def _invalid(declared: Input, key: str, by_year: bool) -> Expr:
    return unless_error(_breaks_its_rule(declared, Ref(key), by_year), 1)


def _breaks_its_rule(declared: Input, now: Ref, by_year: bool) -> Expr:
    if isinstance(declared, Choice):
        return flag(negation(either(*(now.equals(option) for option in declared.options))))
    least, most = (lowest(now), highest(now)) if by_year else (now, now)
    tests = least < Ref(f"{now.key} lowest"), most > Ref(f"{now.key} highest")
    outside = [
        test for test, limit in zip(tests, declared.valid, strict=True) if math.isfinite(limit)
    ]
    if by_year:
        return flag(either(texts_in(now) > 0, *outside))
    if declared.whole:
        outside.append(now.differs_from(whole_part(now)))
    may_be_blank = declared.default in (BLANK, 0)
    if not may_be_blank and declared.default is not OPTIONAL:
        return flag(either(negation(given(now)), *outside))
    # A blank equals 0 and a text does not.
    stray_text = (
        now.differs_from(0) if may_be_blank else both(now.differs_from(0), now.differs_from(NONE))
    )
    return 1 * where(given(now), either(*outside) if outside else 0, stray_text)
