"""The formulas of xls and xlsb, which are stored as tokens: [MS-XLS] 2.5.198, [MS-XLSB] 2.5.97.

They are spelled out as far as the input sheets of a results workbook need: arithmetic, names,
cells of the same sheet and a few functions.
"""

import struct
from collections.abc import Sequence
from typing import NamedTuple

from engine_io.read.addresses import column_letters

POINTER = b"\x01"  # starts the tokens of a cell whose formula is stored once for several cells

_WHOLE = 9  # the precedence of a term that never needs brackets
_OPERATORS = {
    **{0x03: ("+", 2), 0x04: ("-", 2), 0x05: ("*", 3), 0x06: ("/", 3), 0x07: ("^", 4)},
    **{0x09 + at: (sign, 1) for at, sign in enumerate(("<", "<=", "=", ">=", ">", "<>"))},
}
_UNARY = {0x12: ("+{}", 5), 0x13: ("-{}", 5), 0x14: ("({}/100)", 3), 0x15: ("({})", 0)}
_CONSTANTS = {0x1E: "<H", 0x1F: "<d"}
_ATTRIBUTE, _FIXED_CALL, _CALL, _NAME = 0x19, 0x21, 0x22, 0x23
_CELL, _AREA, _CELL_BY_OFFSET, _AREA_BY_OFFSET = 0x24, 0x25, 0x2C, 0x2D
_IS_CHOOSE, _IS_SUM = 0x04, 0x10  # other attributes are jumps and spaces
_RELATIVE_COLUMN, _RELATIVE_ROW = 0x4000, 0x8000
_FUNCTIONS = {1: "IF", 4: "SUM", 6: "MIN", 7: "MAX", 36: "AND", 37: "OR"}
_OF_ONE_ARGUMENT = {24: "ABS", 25: "INT", 38: "NOT", 128: "ISNUMBER"}
_BY_NAME = 255  # a newer function, whose name is its first argument


class Dialect(NamedTuple):
    """What the tokens of a workbook depend on."""

    row_code: str  # a row number, to `struct`; blank where references are not read
    rows: int
    columns: int
    names: Sequence[str]


class _Term(NamedTuple):
    text: str
    precedence: int = _WHOLE

    def within(self, precedence: int) -> str:
        return self.text if self.precedence >= precedence else f"({self.text})"


def from_tokens(tokens: bytes, dialect: Dialect, row: int, column: int) -> str:
    """The formula of a cell, counted from 0; a bare equals sign if it has any other token."""
    try:
        (term,) = _Parser(tokens, dialect, row, column).terms()
    except (LookupError, ValueError, struct.error):
        return "="
    return f"={term.text}"


class _Parser:
    def __init__(self, tokens: bytes, dialect: Dialect, row: int, column: int) -> None:
        self._tokens, self._dialect, self._row, self._column = tokens, dialect, row, column
        self._at, self._stack = 0, list[_Term]()

    def terms(self) -> list[_Term]:
        while self._at < len(self._tokens):
            (token,) = self._take("<B")
            # From 0x20 on, each token has three forms that read the same.
            self._stack.append(self._term(token if token < 0x20 else token & 0x1F | 0x20))
            if not self._stack[-1].text:
                self._stack.pop()
        return self._stack

    def _take(self, layout: str) -> tuple[int, ...]:
        fields = struct.unpack_from(layout, self._tokens, self._at)
        self._at += struct.calcsize(layout)
        return fields

    def _term(self, token: int) -> _Term:
        if token in _CONSTANTS:
            return _Term(repr(self._take(_CONSTANTS[token])[0]).removesuffix(".0"))
        if token in _OPERATORS:
            sign, precedence = _OPERATORS[token]
            right, left = self._stack.pop(), self._stack.pop()
            return _Term(left.within(precedence) + sign + right.within(precedence + 1), precedence)
        if token in _UNARY:
            pattern, precedence = _UNARY[token]
            return _Term(pattern.format(self._stack.pop().within(precedence)))
        if token == _ATTRIBUTE:
            (kind,) = self._take("<B2x")
            if kind & _IS_CHOOSE:
                raise ValueError("a function that is not spelled out")
            return self._call("SUM", 1) if kind & _IS_SUM else _Term("")
        if token == _FIXED_CALL:
            return self._call(_OF_ONE_ARGUMENT[self._take("<H")[0]], 1)
        if token == _CALL:
            count, function = self._take("<BH")
            if function == _BY_NAME:
                return self._call(self._stack.pop(-count).text, count - 1)
            return self._call(_FUNCTIONS[function], count)
        return self._reference(token)

    def _call(self, function: str, count: int) -> _Term:
        arguments = [self._stack.pop().text for _argument in range(count)]
        return _Term(f"{function}({','.join(reversed(arguments))})")

    def _reference(self, token: int) -> _Term:
        row_code = self._dialect.row_code
        if row_code and token == _NAME:
            return _Term(self._dialect.names[self._take("<I")[0] - 1])
        if row_code and token in (_CELL, _CELL_BY_OFFSET):
            row, column = self._take(f"<{row_code}H")
            return _Term(self._address(row, column, token == _CELL_BY_OFFSET))
        if row_code and token in (_AREA, _AREA_BY_OFFSET):
            top, bottom, left, right = self._take(f"<2{row_code}2H")
            corners = (top, left), (bottom, right)
            return _Term(":".join(self._address(*at, token == _AREA_BY_OFFSET) for at in corners))
        raise ValueError("a token that is not spelled out")

    def _address(self, row: int, column: int, by_offset: bool) -> str:
        """An offset wraps around the sheet. The column's top bits say which parts are relative."""
        row_moves, column_moves = bool(column & _RELATIVE_ROW), bool(column & _RELATIVE_COLUMN)
        row = (row + self._row * (by_offset and row_moves)) % self._dialect.rows
        column = (column + self._column * (by_offset and column_moves)) % self._dialect.columns
        letters = column_letters(column + 1)
        return f"{'' if column_moves else '$'}{letters}{'' if row_moves else '$'}{row + 1}"
