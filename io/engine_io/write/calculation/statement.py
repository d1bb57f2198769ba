"""The Statement: the cash flow on one page, in ECN's order, ending in its formula for the gap."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.cashflow import timing
from engine.cashflow.equity import negligible
from engine.cashflow.inputs import ecn
from engine.expr.functions import absolute, add_up, flag, total, weighted_total, where
from engine.expr.nodes import DIVIDE, MULTIPLY, Operand, Ref
from engine.expr.simplify import simplified, substitute
from engine.expr.text import pick
from engine.model.quantities import Line, year
from engine.model.units import FACTOR, KWH, MONEY, PER_MWH, RATIO, Unit
from engine.wording import UnitText, _
from engine_io.vocabulary import results_format
from engine_io.write.calculation import statement_rows
from engine_io.write.calculation.statement_ending import ROW_HEIGHT, TOTAL, write_ending
from engine_io.write.calculation.statement_rows import Row, Scale
from engine_io.write.common import formats, published_cells
from engine_io.write.common.ledger import Ledger, year_column
from engine_io.write.inputs import input_table
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import HEAD_ROW, MARK_ROW, Cells, Column, Page

_FIRST_SHOWN, LAST_SHOWN = Ref("statement first year"), Ref("statement last year")
_TIGHT_ROW = 13
_LABEL_WIDTH, _WIDE_LABEL = 31, 42
_MOST_LINES = 32  # more fit the height of a page only in tight rows, with labels that do not wrap
_ENERGY = [UnitText("/", [symbol]) for symbol in ("kWh", "MWh", "GWh")]
_ROW = {"valign": "vcenter"}
_SUM = _ROW | styles.STRONG | {"top": 1, "top_color": styles.GREY}
_HEAD = styles.HEAD | {"left": 0}
_SHRINK = {"shrink": True}


class Statement(NamedTuple):
    """What a chart needs of it."""

    page: Page
    years: range  # of the case, at the run
    money: Scale
    flow_row: int

    def cells(self, row: int, years: range) -> Cells:
        return self.page.cells(range(row, row + 1), year_column(years[0]), year_column(years[-1]))


def write_statement(page: Page, ledger: Ledger) -> Statement:
    blocks = statement_rows.blocks(ledger)
    rows = [row for block in blocks.values() for row in block]
    scales = _scales(ledger, rows)
    lines = [_line(ledger, number, row, scales[row.unit]) for number, row in enumerate(rows)]
    years = range(int(ledger.value(ledger.model.start)), int(ledger.value(ecn.economic_life)) + 1)
    widths = _widths(ledger, lines, [scales[row.unit] for row in rows])
    is_crowded = len(rows) > _MOST_LINES
    _start(page, ledger, _WIDE_LABEL if is_crowded else _LABEL_WIDTH, widths, years)
    remaining = iter(lines)
    for title, block in blocks.items():
        page.set_height(page.row, ROW_HEIGHT)
        page.section(title)
        for row in block:
            _write_row(page, ledger, row, next(remaining), scales[row.unit])
    ends = [year_column(ledger.years[0]), year_column(ledger.years[-1])]
    factor = page.address(ledger.places[statement_rows.DISCOUNT.key].row, ends[0], "{}${}")
    page.highlight(range(HEAD_ROW, page.row), ends, f"{factor}=0", styles.FADED)
    page.unsign_zeros(range(HEAD_ROW + 1, page.row), ["total", ends[-1]], scales[MONEY].decimals)
    write_ending(page, ledger, scales, year_column(years[0]))
    for at in range(HEAD_ROW, page.row):
        if is_crowded and page.height_of(at) == ROW_HEIGHT:
            page.set_height(at, _TIGHT_ROW)
    page.guard(range(MARK_ROW, page.row))
    return Statement(page, years, scales[MONEY], ledger.places[statement_rows.TO_EQUITY.key].row)


def _scales(ledger: Ledger, rows: Sequence[Row]) -> dict[Unit, Scale]:
    """So that a year of operation has three or four digits."""

    def scale(unit: Unit) -> tuple[int, int]:
        amounts = (row.amount for row in rows if row.unit is unit and not row.is_sum)
        sizes = (np.abs(ledger.evaluation.of(amount * timing.operating)) for amount in amounts)
        usual = max(float(np.nan_to_num(size).mean() * len(size)) for size in sizes)
        usual /= float(ledger.value(ecn.economic_life))
        thousands = int(usual >= 1e4) + int(usual >= 1e7)
        return thousands, int(usual < 100 * 1000**thousands)

    money, energy = scale(MONEY), scale(KWH)
    return {
        MONEY: Scale(*money, published_cells.scaled_unit(ledger.currency, 1000 ** money[0])),
        KWH: Scale(*energy, _ENERGY[energy[0]]),
        PER_MWH: Scale(0, 1, ledger.per_mwh()),
        FACTOR: Scale(0, 3, ""),
        RATIO: Scale(0, 2, ""),
    }


def _line(ledger: Ledger, number: int, row: Row, scale: Scale) -> Line:
    amount = add_up([row.amount, *row.unused])
    formula = amount if row.is_sum else simplified(DIVIDE, amount, scale.divisor)
    return _defined(ledger, Line(row.key or f"statement {number}", row.label, row.unit, formula))


def _defined(ledger: Ledger, line: Line) -> Line:
    assert line.formula is not None
    values = ledger.evaluation.of(line.formula)
    ledger.evaluation.define(line.key, np.broadcast_to(values, (len(ledger.years), 1)))
    return line


def _widths(ledger: Ledger, lines: Sequence[Line], scales: Sequence[Scale]) -> list[float]:
    """Of the total, and then of each year, in which a larger number shrinks."""
    table = np.nan_to_num(np.hstack([ledger.evaluation[line.key] for line in lines]))
    return [0.8 + max(map(_width_of, values, scales)) for values in (table.sum(axis=0), *table)]


def _width_of(value: float, scale: Scale) -> float:
    return sum(1 if character.isdigit() else 0.5 for character in f"{value:,.{scale.decimals}f}")


def _start(
    page: Page, ledger: Ledger, label_width: int, widths: Sequence[float], years: range
) -> None:
    columns = [
        Column("label", label_width, _("Line")),
        Column("symbol", 6, "", styles.QUIET),
        Column("unit", 10, input_table.UNIT, styles.QUIET | _SHRINK),
        Column("total", max(7.5, widths[0] + 0.5), _("Total"), right=True),
    ]
    # A year has the same column as on the sheet that it is taken from.
    before = ledger.places[year.key].page.at(year_column(ledger.years[0]))
    columns += [Column(("gap", at), 0.1) for at in range(len(columns), before)]
    by_year = dict(zip(ledger.years, widths[1:], strict=True))
    usual = max(by_year[number] for number in years if number > 0)
    page.lay_out(
        [
            *columns,
            *(Column(year_column(number), max(usual, by_year[number])) for number in by_year),
        ]
    )
    if spare := range(ledger.years[0], years[0]):
        page.fold_columns(year_column(spare[0]), year_column(spare[-1]))
    page.title(
        results_format.STATEMENT,
        _("In money of the day, at the end of each year. Money that comes in is positive."),
    )
    for column in columns:
        side = styles.RIGHT if column.right else {}
        page.put(HEAD_ROW, column.key, column.head, _HEAD | side)
    has_calendar = timing.calendar_year.key in ledger.model
    head = Line(
        "statement year", year.label, year.unit, timing.calendar_year if has_calendar else year
    )
    ledger.line(_defined(ledger, head), page, HEAD_ROW, _HEAD | styles.RIGHT)
    page.freeze(columns=1)
    page.repeat_columns("total")
    page.last_printed_column = year_column(years[-1])
    longer = _("The life now runs past the printed years. The totals count them all.")
    warning = where(ecn.economic_life > _year(ledger, years[-1], LAST_SHOWN), longer, " ")
    if spare:
        earlier = _("Construction now starts earlier: unfold the columns before the first year.")
        is_earlier = ledger.model.start < _year(ledger, years[0], _FIRST_SHOWN)
        warning = pick(1 + flag(is_earlier), warning, earlier)
    ledger.show(page, MARK_ROW, 0, warning, styles.ALARM)


def _year(ledger: Ledger, number: int, ref: Ref) -> Ref:
    """The cell that has the number of this year."""
    home = ledger.places[year.key]
    return ledger.adopt(home.page, home.row, year_column(number), number, key=ref.key)


def _write_row(page: Page, ledger: Ledger, row: Row, line: Line, scale: Scale) -> None:
    at, look = page.next_row(), _SUM if row.is_sum and row.key else _ROW
    page.set_height(at, ROW_HEIGHT)
    for column in range(page.at("total") + 1, page.at(year_column(ledger.years[0]))):
        page.put(at, column, None, look)
    label = _label(ledger, row, line, scale)
    ledger.say(page, at, "label", label, look | (_SHRINK if row.unused else styles.WRAP))
    page.put(at, "symbol", row.symbol, look | styles.QUIET | {"bold": False})
    page.put(at, "unit", scale.unit, look | styles.QUIET | _SHRINK | {"bold": False})
    look = look | formats.shown(Unit("", scale.decimals), dash_for_zero=True) | _SHRINK
    ledger.line(line, page, at, look)
    if row.unit in (MONEY, KWH):
        ledger.show(page, at, "total", total(line), look | TOTAL)
    else:
        page.put(at, "total", None, TOTAL)


def _label(ledger: Ledger, row: Row, line: Line, scale: Scale) -> Operand:
    """It says when an edit has brought an unused line into the row.

    Present values are compared and not totals, as working capital comes back.
    """
    if not row.unused:
        return row.label
    factor = statement_rows.DISCOUNT
    parts = (ledger.model[key] for key in sorted(row.amount.keys))
    values = {part.key: weighted_total(part, factor) for part in parts if isinstance(part, Line)}
    shown = simplified(MULTIPLY, weighted_total(line, factor), scale.divisor)
    has_more = absolute(shown - substitute(row.amount, values)) > negligible
    return where(has_more, _("{line} and other items", line=row.label), row.label)
