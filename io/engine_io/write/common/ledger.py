"""Where each quantity of one case stands in the workbook, and the formulas that follow from it."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from engine import Result
from engine.cases.batch import input_arrays
from engine.cases.result import valid_case, value_of
from engine.cashflow import products
from engine.cashflow.inputs import plants, project
from engine.expr.nodes import Array, Expr, Operand, Previous, Ref
from engine.expr.printing import as_formula
from engine.model.evaluation import Evaluation
from engine.model.inputs import Choice, Input
from engine.model.model import Model, Purpose
from engine.model.quantities import Quantity, year
from engine.model.units import PER_MWH
from engine.wording import Language
from engine_io.vocabulary.display import NONE, unit_text
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Cells, ColumnKey, Page
from engine_io.write.toolkit.sheet_data import LAST_YEAR, NONE_IN_A_ROW, THIS_YEAR, letters
from engine_io.write.toolkit.sheet_rows import Content
from engine_io.write.toolkit.styles import Style

_SPARE_CONSTRUCTION_YEARS = 2
_SLOT, _ALL_YEARS = "\x00", ":"
_ZERO = np.zeros((1, 1))


def year_column(number: int) -> ColumnKey:
    """The same column on every sheet with a timeline; the one before the first stays empty."""
    return "year", number


class Place(NamedTuple):
    page: Page
    row: int
    column: int | None  # None for a row of years
    name: str = ""
    last_row: int | None = None  # for a run of cells down a column


class Places(dict[str, Place]):
    """Where each quantity stands, by its key.

    Cases of one model have most of them in the same cells of their own sheets.
    """

    _borrowed: tuple[Page, "Places"] | None = None

    def borrow(self, own_sheet: Page, other: "Places") -> None:
        """Saves memory: drops the places that `other` has too, and looks them up there."""
        own = {
            key: place
            for key, place in self.items()
            if place.page is not own_sheet or key not in other or other[key][1:] != place[1:]
        }
        self.clear()
        self.update(own)
        self._borrowed = own_sheet, other

    def __missing__(self, key: str) -> Place:
        if self._borrowed is None:
            raise KeyError(key)
        own_sheet, other = self._borrowed
        return Place(own_sheet, *other[key][1:])


class Ledger:
    """The cells of one case. Formulas wait for `flush`, so they may refer to cells placed later."""

    def __init__(
        self,
        result: Result,
        horizon: int,
        named: bool,
        unshown: frozenset[str] = frozenset(),
        is_alone: bool = False,
    ) -> None:
        """A counterfactual that `is_alone` with its project has the same live choices."""
        self.result, self.named = result, named
        self.valid = valid_case(result).for_workbook(
            Purpose.ONE_CASE if named or is_alone else Purpose.SEVERAL_CASES, unshown
        )
        self.model, self.currency = self.valid.model, result.case.currency
        self.product = products.of(self.valid.shape)
        start = int(value_of(result, self.model.start) or 0)
        if project.construction_years.key in self.model:
            start -= _SPARE_CONSTRUCTION_YEARS
        self.years = range(start, horizon + 1)
        self.evaluation = _evaluation([self])
        self.places = Places()
        self._adopted: set[str] = set()
        self._pending: list[Callable[[], None]] = []
        self._addresses: dict[Page, dict[str, str]] | None = None  # kept while no place moves

    def unit(self, quantity: Quantity) -> str:
        if isinstance(quantity, Input) and quantity.row_unit:
            return quantity.row_unit
        if self.product == plants.CO2 and products.is_heat(quantity):
            return quantity.unit.text(self.currency)
        return unit_text(products.unit(self.product, quantity.unit), self.currency)

    def per_mwh(self) -> str:
        return unit_text(products.unit(self.product, PER_MWH), self.currency)

    def place(
        self, key: str, page: Page, row: int, column: ColumnKey, *, name: bool = False
    ) -> Ref:
        named = name and self.named
        if named:
            self._pending.append(partial(self._define_name, key, page, row, column))
        self.places[key] = Place(page, row, page.at(column), key if named else "")
        return Ref(key)

    def _define_name(self, key: str, page: Page, row: int, column: ColumnKey) -> None:
        if self.places[key] == Place(page, row, page.at(column), key):
            page.define_name(key, row, column)

    def give_way(self, quantity: Quantity) -> Ref:
        """Frees a figure's key and name for another cell. Returns its own, under a new key."""
        page, row, column, *_rest = self.places.pop(quantity.key)
        assert column is not None
        return self.adopt(page, row, column, self.value(quantity))

    def place_row(self, key: str, page: Page, row: int) -> Ref:
        self.places[key] = Place(page, row, None)
        return Ref(key)

    def figure(
        self,
        quantity: Quantity,
        page: Page,
        row: int,
        column: ColumnKey,
        style: Style,
        *,
        name: bool = False,
    ) -> None:
        """A quantity of the model, in its own cell."""
        assert quantity.formula is not None
        self.place(quantity.key, page, row, column, name=name)
        self.write(page, row, column, quantity.formula, self.value(quantity), style)

    def line(self, quantity: Quantity, page: Page, row: int, style: Style) -> None:
        self.place_row(quantity.key, page, row)
        self.repeat(quantity, page, row, style)

    def repeat(self, quantity: Quantity, page: Page, row: int, style: Style) -> None:
        """A line once more, where no formula refers to it."""
        self._pending.append(partial(self._write_line, page, row, quantity, style))

    def show(
        self,
        page: Page,
        row: int,
        column: ColumnKey,
        expr: Expr,
        style: Style = styles.PLAIN,
        *,
        value: float | str | None = None,
        key: str = "",
        name: str = "",
    ) -> Ref:
        """A formula of the workbook's own. `value` is for one whose cells the model lacks."""
        value = self.value(expr) if value is None else value
        self.write(page, row, column, expr, value, style)
        return self.adopt(page, row, column, value, key=key, name=name)

    def say(
        self, page: Page, row: int, column: ColumnKey, text: Operand, style: Style = styles.PLAIN
    ) -> None:
        """A formula only if the text follows an edit."""
        if isinstance(text, Expr):
            self.write(page, row, column, text, self.value(text), style)
        else:
            page.put(row, column, text, style)

    def write(
        self, page: Page, row: int, column: ColumnKey, expr: Expr, value: float | str, style: Style
    ) -> None:
        """A formula that no other refers to."""
        self._pending.append(
            lambda: page.formula(row, column, self.formula(page, expr), value, style)
        )

    def adopt(
        self,
        page: Page,
        row: int,
        column: ColumnKey,
        value: Content,
        *,
        key: str = "",
        name: str = "",
    ) -> Ref:
        """Lets formulas refer to a cell that is not the model's, by a key or a defined name."""
        key = name or key or f"{page.name} {row} {column}"
        self._adopted.add(key)
        self.evaluation.define(key, _as_array(value))
        return self.place(key, page, row, column, name=bool(name))

    def span(self, page: Page, rows: range, column: ColumnKey, values: Sequence[float]) -> Ref:
        """A run of cells down a column, for `total` and its like."""
        key = f"{page.name} {rows} {column}"
        self.evaluation.define(key, np.array(values or [0], float)[:, np.newaxis])
        self.places[key] = Place(page, rows[0], page.at(column), last_row=rows[-1])
        return Ref(key)

    def run_of(self, keys: Sequence[str]) -> Ref:
        """From the first to the last of these cells in one column, wherever they come to stand."""
        key = f"run of {keys[0]}"

        def place() -> None:
            places = sorted((self.places[part] for part in keys), key=lambda place: place.row)
            self.places[key] = places[0]._replace(name="", last_row=places[-1].row)

        self._pending.append(place)
        return Ref(key)

    def value(self, expr: Expr) -> float | str:
        if isinstance(expr, Choice):
            declared = self.model.inputs.get(expr.key, expr)
            option = self.valid.given.get(expr.key, declared.default)
            assert isinstance(declared, Choice)
            return declared.options[declared.options.index(str(option))]
        value = self.evaluation.of(expr)[0, 0]
        if isinstance(value, str):
            return value
        return float(value) + 0.0 if math.isfinite(value) else NONE

    def cells_between(self, first: Ref, last: Ref, column: ColumnKey | None = None) -> Cells:
        """A run of figures as a chart takes it; in another column, what stands beside them."""
        top, bottom = self.places[first.key], self.places[last.key]
        assert top.column is not None
        rows = range(top.row, bottom.row + 1)
        return top.page.cells(rows, top.column if column is None else column)

    def flush(self) -> None:
        self._addresses = defaultdict(dict)
        for write in self._pending:
            write()
        self._pending, self._addresses = [], None

    def release(self) -> None:
        """Lets go of the lines, which are evaluated again if asked for, and keeps the results."""
        results = {
            outcome.key for outcome in self.valid.method.results if outcome.key in self.model
        }
        self.evaluation.keep_only(results | self._adopted)

    def formula(self, page: Page, expr: Expr, none: str = NONE) -> str:
        """As it reads on this page. All that it refers to must have its place."""
        pattern, gaps = _pattern(expr, none, page.language)
        known = {} if self._addresses is None else self._addresses[page]
        for gap in gaps:
            if gap not in known:
                known[gap] = self._address(page, gap[0], gap[1:])
        return pattern % tuple(map(known.__getitem__, gaps))

    def address(self, page: Page, ref: Ref, whole_row: bool = False) -> str:
        return self._address(page, _span(ref, whole_row), ref.key)

    def _address(self, page: Page, span: str, key: str) -> str:
        own_years = key == year.key and page.year_row is not None
        home, row, column, name, last_row = (
            Place(page, page.year_row or 0, None) if own_years else self.places[key]
        )
        if name:
            return name
        prefix, number = "" if home is page else home.prefix, row + 1
        if column is not None:
            if last_row is not None:
                return f"{prefix}${letters(column)}${number}:${letters(column)}${last_row + 1}"
            return f"{prefix}${letters(column)}${number}"
        if span == _ALL_YEARS:
            first, last = (home.address(row, year_column(self.years[end])) for end in (0, -1))
            return f"{prefix}{first}:{last}"
        return f"{prefix}{span}{'$' * own_years}{number}"

    def cell(self, page: Page, key: str) -> str:
        """A quantity's cell or row, as a formula on this page has it."""
        return self.address(page, Ref(key), whole_row=True)

    def named_cell(self, key: str) -> str:
        """As a message names it."""
        page, row, column, *_rest = self.places[key]
        return f"{page.name}!{page.address(row, column or 0, '{}{}')}"

    def _write_line(self, page: Page, row: int, line: Quantity, style: Style) -> None:
        assert line.formula is not None
        pattern = self.formula(page, line.formula, NONE_IN_A_ROW)
        page.years(row, year_column(self.years[0]), pattern, self.evaluation[line.key][:, 0], style)


def evaluate_together(ledgers: Sequence[Ledger]) -> None:
    """Cases of one model take hardly longer together than one does alone."""
    groups: dict[tuple[Model, range], list[Ledger]] = {}
    for ledger in ledgers:
        groups.setdefault((ledger.model, ledger.years), []).append(ledger)
    for (model, _years), group in groups.items():
        batch = _evaluation(group)
        rows = [quantity for section in model.sections for quantity in section.quantities]
        for key in (quantity.key for quantity in (*rows, *model.checks)):
            values = batch[key]
            for at, ledger in enumerate(group):
                ledger.evaluation.define(
                    key, values[:, at : at + 1] if values.shape[1] > 1 else values
                )


def _evaluation(ledgers: Sequence[Ledger]) -> Evaluation:
    model, years = ledgers[0].model, ledgers[0].years
    return Evaluation(
        model, input_arrays([ledger.valid for ledger in ledgers]), years[-1], years[0]
    )


def _as_array(value: Content) -> Array:
    if value == 0:
        return _ZERO
    return np.array(
        [[np.nan if value is None else value]], object if isinstance(value, str) else float
    )


def _span(ref: Ref, whole_row: bool) -> str:
    return _ALL_YEARS if whole_row else LAST_YEAR if isinstance(ref, Previous) else THIS_YEAR


@lru_cache(maxsize=8192)
def _pattern(expr: Expr, none: str, language: Language) -> tuple[str, list[str]]:
    """A formula is printed once for all cases of a model, with gaps for its addresses.

    A gap is the sign for the years that it spans, and then a key.
    """
    gaps: list[str] = []

    def slot(ref: Ref, whole_row: bool) -> str:
        gaps.append(_span(ref, whole_row) + ref.key)
        return f"{_SLOT}{len(gaps) - 1}{_SLOT}"

    parts = as_formula(expr, slot, none, language).replace("%", "%%").split(_SLOT)
    return "%s".join(parts[::2]), [gaps[int(number)] for number in parts[1::2]]
