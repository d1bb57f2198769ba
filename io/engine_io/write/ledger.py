"""Where each quantity of one case stands in the workbook, and the formulas that follow from it."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from engine import Result
from engine.cases.batch import input_arrays
from engine.cases.result import valid_case
from engine.expr.nodes import Expr, Previous, Ref
from engine.expr.printing import as_formula
from engine.model.evaluation import Evaluation
from engine.model.quantities import Quantity, year
from engine_io.write import styles
from engine_io.write.page import Page
from engine_io.write.styles import Style

YEAR_ZERO = 6  # the same column on every sheet with a timeline; the one before it stays empty
_THIS_YEAR, _LAST_YEAR = "\x01", "\x02"
_NONE_IN_A_ROW = "–"


class Place(NamedTuple):
    page: Page
    row: int
    column: int
    yearly: bool = False
    name: str = ""


class Ledger:
    """Cells are placed first and written at `flush`, so that a formula may refer to any of them."""

    def __init__(self, result: Result, horizon: int, named: bool) -> None:
        self.result, self.valid, self.horizon, self._named = (
            result,
            valid_case(result),
            horizon,
            named,
        )
        self.model, self.currency = self.valid.model, result.case.currency
        self.evaluation = Evaluation(self.model, input_arrays([self.valid]), horizon)
        self.places: dict[str, Place] = {}
        self.sources: dict[str, Ref] = {}  # the cell with an input's source, by its key
        self._pending: list[Callable[[], None]] = []
        self._letters = [
            xl_col_to_name(column) for column in range(YEAR_ZERO - 1, YEAR_ZERO + horizon + 1)
        ]

    def unit(self, quantity: Quantity) -> str:
        return quantity.unit.text(self.currency)

    def place(self, key: str, page: Page, row: int, column: int, *, name: bool = False) -> Ref:
        if name and self._named:
            page.book.name(key, page, row, column)
        self.places[key] = Place(page, row, column, name=key if name and self._named else "")
        return Ref(key)

    def place_row(self, key: str, page: Page, row: int) -> None:
        self.places[key] = Place(page, row, YEAR_ZERO, yearly=True)

    def figure(
        self,
        quantity: Quantity,
        page: Page,
        row: int,
        column: int,
        style: Style,
        *,
        name: bool = False,
    ) -> None:
        """A quantity of the model, in its own cell."""
        assert quantity.formula is not None
        self.place(quantity.key, page, row, column, name=name)
        self._pending.append(
            partial(self._write, page, row, column, quantity.formula, self.value(quantity), style)
        )

    def line(self, quantity: Quantity, page: Page, row: int, style: Style) -> None:
        self.place_row(quantity.key, page, row)
        self._pending.append(partial(self._write_line, page, row, quantity, style))

    def show(
        self,
        page: Page,
        row: int,
        column: int,
        expr: Expr,
        style: Style = styles.PLAIN,
        *,
        value: float | str | None = None,
        name: str = "",
    ) -> Ref:
        """A formula of the workbook's own. `value` is for one whose cells the model lacks."""
        value = self.value(expr) if value is None else value
        self._pending.append(partial(self._write, page, row, column, expr, value, style))
        return self.adopt(page, row, column, value, name)

    def adopt(
        self, page: Page, row: int, column: int, value: float | str | None, name: str = ""
    ) -> Ref:
        """Lets later formulas refer to a cell that is not the model's."""
        key = name or f"{page.name} {row} {column}"
        self.evaluation.define(
            key,
            np.array(
                [[np.nan if value is None else value]], object if isinstance(value, str) else float
            ),
        )
        return self.place(key, page, row, column, name=bool(name))

    def value(self, expr: Expr) -> float | str:
        value = self.evaluation.of(expr)[0, 0]
        if isinstance(value, str):
            return value
        return float(value) + 0.0 if math.isfinite(value) else "none"

    def years_of(self, key: str) -> list[str | int]:
        """A line's cells, as a chart takes them."""
        place = self.places[key]
        return place.page.cells(place.row, YEAR_ZERO, place.row, YEAR_ZERO + self.horizon)

    def cells_between(self, first: Ref, last: Ref, column: int | None = None) -> list[str | int]:
        """A run of figures as a chart takes it; in another column, what stands beside them."""
        top, bottom = self.places[first.key], self.places[last.key]
        column = top.column if column is None else column
        return top.page.cells(top.row, column, bottom.row, column)

    def flush(self) -> None:
        for write in self._pending:
            write()
        self._pending = []

    def address(self, page: Page, ref: Ref, whole_row: bool = False) -> str:
        own_years = ref.key == year.key and page.year_row is not None
        place = (
            Place(page, page.year_row or 0, YEAR_ZERO, True) if own_years else self.places[ref.key]
        )
        if place.name:
            return place.name
        prefix, row = "" if place.page is page else place.page.prefix, place.row + 1
        if not place.yearly:
            return f"{prefix}${xl_col_to_name(place.column)}${row}"
        if whole_row:
            return f"{prefix}${self._letters[1]}${row}:${self._letters[-1]}${row}"
        column = _LAST_YEAR if isinstance(ref, Previous) else _THIS_YEAR
        return f"{prefix}{column}{'$' * own_years}{row}"

    def _write(
        self, page: Page, row: int, column: int, expr: Expr, value: float | str, style: Style
    ) -> None:
        page.formula(row, column, as_formula(expr, partial(self.address, page)), value, style)

    def _write_line(self, page: Page, row: int, line: Quantity, style: Style) -> None:
        assert line.formula is not None
        pattern = as_formula(line.formula, partial(self.address, page), _NONE_IN_A_ROW)
        escaped = pattern.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
        cell_format, write = page.book.format(style), page.sheet.write_plain_formula
        years = zip(
            self._letters, self._letters[1:], self.evaluation[line.key][:, 0].tolist(), strict=False
        )
        for column, (last, this, value) in enumerate(years, YEAR_ZERO):
            if math.isfinite(value):
                formula = escaped.replace(_THIS_YEAR, this).replace(_LAST_YEAR, last)
                write(row, column, formula, cell_format, value + 0.0)
            else:
                formula = pattern.replace(_THIS_YEAR, this).replace(_LAST_YEAR, last)
                page.formula(row, column, formula, _NONE_IN_A_ROW, style)
