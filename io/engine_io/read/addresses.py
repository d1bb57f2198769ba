"""Where a cell is: as numbers that count from 1, and as a spreadsheet writes it."""

from functools import lru_cache

from engine_io.read import limits

Place = tuple[str, int, int]  # sheet, row and column


@lru_cache(maxsize=limits.COLUMNS)
def column_letters(column: int) -> str:
    letters = ""
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return letters


def address(sheet: str, row: int, column: int) -> str:
    return f"{sheet}!{column_letters(column)}{row}"


@lru_cache(maxsize=limits.COLUMNS)
def column_number(letters: str) -> int:
    column = 0
    for letter in letters.strip("$").upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return column
