"""Converts a column of a strip, by reading one cell of each form."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine.cases.families import alike
from engine.expr.nodes import Array
from engine.model.inputs import Choice
from engine.model.units import TEXT
from engine_io.read.cells import Cell
from engine_io.read.lists.forms import NO_FORM
from engine_io.read.lists.strips import Content, Strip
from engine_io.read.log import Log
from engine_io.read.meaning.notation import Notation
from engine_io.read.meaning.recognise import MatchedRow
from engine_io.read.meaning.values import Number, UnreadableError, number_in
from engine_io.read.row import Slot

_MOST_REMEMBERED = 30_000  # contents of a column


class ConvertedColumn(NamedTuple):
    """kinds: rows of one kind have the same content, or else numbers in the same unit.

    numbers: for each row, what its entry would have; NaN if it has none, or one of its own kind.
    """

    kinds: Array
    numbers: Array


class ColumnReader:
    """Reads one column of strip after strip."""

    def __init__(self, at: int, matched: MatchedRow, notation: Notation) -> None:
        self._at, self._matched = at, matched
        # A copy, so that a warning given once for a column is still given when its row is read.
        self._notation = replace(notation, warned_about=set(notation.warned_about))
        self._remembered: dict[Content, Number | None] = {}

    def as_it_stands(self, strip: Strip) -> ConvertedColumn:
        """Each distinct content is a kind."""
        traits = self.converted(strip).kinds, strip.columns[self._at].codes
        return ConvertedColumn(alike(traits, len(strip.rows))[1], np.full(len(strip.rows), np.nan))

    def converted(self, strip: Strip) -> ConvertedColumn:
        column, quantity = strip.columns[self._at], self._matched.quantity
        if isinstance(quantity, Choice) or quantity.unit is TEXT:
            return ConvertedColumn(column.codes, np.full(len(strip.rows), np.nan))
        count = len(column.contents)
        # Contents of one positive form are read together, and any other by itself.
        sets = np.where(column.forms > NO_FORM, column.forms + count, np.arange(count))
        firsts = np.unique(sets[column.codes], return_index=True)[1]
        kinds, numbers = np.arange(count), np.full(count, np.nan)
        units: dict[object, int] = {}
        warned = []
        for index in np.sort(firsts[column.codes[firsts] > 0]).tolist():
            code, warned_about = column.codes.item(index), len(self._notation.warned_about)
            cell = strip.cell(self._at, index)
            number = self._number(column.contents[code], cell)
            if len(self._notation.warned_about) > warned_about:
                warned.append(index)
            if number is None or math.isnan(number.value):
                continue
            if column.forms[code] > NO_FORM:
                code = np.flatnonzero(sets == sets[code])
                numbers[code] = number.alike(column.numbers[code])
            else:
                numbers[code] = number.value
            unit = number.unit, number.value == 0, cell.doubts
            kinds[code] = units.setdefault(unit, count + len(units))
        kinds = kinds[column.codes]
        kinds[warned] = count + len(units) + np.arange(len(warned))
        return ConvertedColumn(kinds, numbers[column.codes])

    def _number(self, content: Content, cell: Cell) -> Number | None:
        if content not in self._remembered:
            if len(self._remembered) > _MOST_REMEMBERED:
                self._remembered.clear()
            try:
                number = number_in(Slot(cell.address, cell), self._matched, self._notation, Log())
            except UnreadableError:
                number = None
            self._remembered[content] = number
        return self._remembered[content]
