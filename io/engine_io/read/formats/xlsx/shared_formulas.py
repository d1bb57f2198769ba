"""Formulas that xlsx spells out in one cell only, for all the cells that they were copied to.

openpyxl's Translator does the same, but is slow to load and parses each reference for each cell.
"""

import re
from typing import NamedTuple

from engine_io.read import limits
from engine_io.read.addresses import column_letters, column_number

_REFERENCE = re.compile(
    r""""[^"]*"|'[^']*'|\[[^\]]*\]"""  # texts, sheet names and table columns stay as they are
    r"|(?<![\w.$])(\$?[A-Z]{1,3})(\$?\d{1,7})(?![\w.(!\[])"
)


class SharedFormula(NamedTuple):
    """A formula with places for its relative columns and rows, which are kept as offsets."""

    template: str
    columns: tuple[int, ...]
    rows: tuple[int, ...]

    def at(self, row: int, column: int) -> str:
        """As it reads in a cell. References to whole rows or columns are not moved."""
        letters = [column_letters((column + by - 1) % limits.COLUMNS + 1) for by in self.columns]
        return self.template.format(letters, [row + by for by in self.rows])


def shared_formula(formula: str, row: int, column: int) -> SharedFormula:
    """From the cell that spells it out."""
    columns, rows = dict[int, int](), dict[int, int]()  # by offset, its position

    def with_places(found: re.Match[str]) -> str:
        letters, number = found.groups()
        if not letters:
            return found[0]
        if letters[0] != "$":
            letters = f"{{0[{columns.setdefault(column_number(letters) - column, len(columns))}]}}"
        if number[0] != "$":
            number = f"{{1[{rows.setdefault(int(number) - row, len(rows))}]}}"
        return f"{letters}{number}"

    template = _REFERENCE.sub(with_places, formula.replace("{", "{{").replace("}", "}}"))
    return SharedFormula(template, tuple(columns), tuple(rows))
