"""Finds a price curve by its run of years, and by the words above it."""

import re
from collections.abc import Iterator, Sequence

from engine.cashflow.inputs.ecn import market_price
from engine_io.read.cells import Cell
from engine_io.read.tables.columns import Line
from engine_io.read.tables.grid import Found, Grid, is_text
from engine_io.read.tables.headers import Block, head_in, is_a_unit, subject_in
from engine_io.read.tables.typed import is_figure
from engine_io.vocabulary.conversions import fits
from engine_io.vocabulary.heads import (
    CALENDAR_FROM,
    names_a_market_price,
    names_another_price,
    sets_aside,
    year_in,
)
from engine_io.vocabulary.labels import meaning
from engine_io.vocabulary.units import is_unit
from engine_io.vocabulary.words import suggests_a_scenario

_FEWEST_YEARS = 3
_TITLE_REACH = 8  # rows, with room for sources and blanks
_HEAD_REACH = 3
_PER_SOMETHING = re.compile(r"[^\s(\[,;:]+(?: ?/ ?| per | pro | par )[^\s)\],;:.]+")


def curves_by_years(grid: Grid) -> Iterator[Found]:
    for down in (True, False):
        lines: dict[int, Line] = {}
        for row in grid.rows.values():
            for cell in row.values():
                number, position = (cell.column, cell.row) if down else (cell.row, cell.column)
                lines.setdefault(number, {})[position] = cell
        for number, line in lines.items():
            for years in _runs_of_years(line):
                if found := _curves(grid, lines, number, years, down):
                    grid.take(found.cells)
                    yield found


def _runs_of_years(line: Line) -> Iterator[Line]:
    runs: list[Line] = []
    expected = None
    for at, cell in line.items():
        year = year_in(cell.text) if len(cell.text) < 20 else None
        if (at, year) == expected:
            runs[-1][at] = cell
        elif year is not None and (year == 1 or CALENDAR_FROM <= year < 2200):
            runs.append({at: cell})
        else:
            year = None
        expected = None if year is None else (at + 1, year + 1)
    return (run for run in runs if len(run) >= _FEWEST_YEARS)


def _curves(
    grid: Grid, lines: dict[int, Line], number: int, years: Line, down: bool
) -> Found | None:
    """The lines of numbers that follow the years, each with the texts that lead it."""
    start = min(years)
    leads: dict[int, list[Cell]] = {}
    at = number + 1
    while any(is_figure(cell) for position, cell in lines.get(at, {}).items() if position in years):
        before = (lines[at].get(position) for position in range(start - _HEAD_REACH, start))
        leads[at] = [cell for cell in before if cell and is_text(cell)]
        at += 1
    if not leads:
        return None
    first = years[start]
    last_column = max(leads) if down else first.column + 1
    above = _texts_above(grid, first, last_column)
    names = {
        at: next((cell for cell in cells[::-1] if not is_a_unit(cell)), None)
        for at, cells in leads.items()
    }
    chosen = [at for at, name in names.items() if name and _names_a_scenario(name.text)]
    if not chosen:
        priced = [at for at, name in names.items() if name and names_a_market_price(name.text)]
        chosen = list(leads) if len(leads) == 1 else priced if len(priced) == 1 else []
    others = {cell for at in leads if at not in chosen for cell in leads[at]}
    own = [cell.text for at in chosen for cell in leads[at]]
    texts = [*own, *(cell.text for cell in above if cell not in others), grid.sheet]
    if not chosen or not (subject := _subject(texts)):
        return None

    def placed(line: int, position: int, text: str) -> Cell:
        return Cell(grid.sheet, *((position, line) if down else (line, position)), text)

    named = [name for at in chosen if (name := names[at])]
    head_at = max(((name.row if down else name.column) for name in named), default=start - 1)
    if head_at < 1:
        return None
    corner = placed(number, head_at, "Year")
    labels = [
        placed(at, head_at, name.text if (name := names[at]) and len(chosen) > 1 else "Value")
        for at in chosen
    ]
    values = [cell for at in chosen for position, cell in lines[at].items() if position in years]
    rows: dict[int, list[Cell]] = {}
    for cell in sorted([corner, *labels, *years.values(), *values]):
        rows.setdefault(cell.row, []).append(cell)
    header, *body = rows.values()
    title = " ".join(texts[len(own) : -1] or own)
    block = Block(corner, header, header[-1].column, down, subject, title, body=body)
    aside = next((text for text in texts if names_a_market_price(text) and sets_aside(text)), "")
    # Left in place, a title in the header row of the table beside it would head a case.
    titles = [cell for cell in above if _stands_alone(grid, cell, corner.column, last_column)]
    own_corner = [cell for cell in [lines[number].get(head_at)] if cell and head_in(cell)]
    return Found(block, [*years.values(), *named, *values, *own_corner, *titles], 1, aside)


def _stands_alone(grid: Grid, cell: Cell, left: int, right: int) -> bool:
    return grid.may_label(cell) and [cell.column] == [
        at for at in grid.rows[cell.row] if left <= at <= right
    ]


def _names_a_scenario(text: str) -> bool:
    return suggests_a_scenario(text) and not names_another_price(text)


def _texts_above(grid: Grid, first_year: Cell, last_column: int) -> list[Cell]:
    """The nearest first, up to the numbers of another table."""
    texts: list[Cell] = []
    for number in range(first_year.row, first_year.row - _TITLE_REACH - 1, -1):
        row = grid.rows.get(number, {})
        cells = [row[at] for at in row if first_year.column - _HEAD_REACH <= at <= last_column]
        own = [cell for cell in cells if cell.column >= first_year.column]
        if number < first_year.row and any(map(is_figure, own)):
            break
        is_shared = any(is_figure(cell) for cell in cells if cell.column < first_year.column)
        texts += [cell for cell in (own if is_shared else cells) if is_text(cell)]
    return [cell for cell in texts if not head_in(cell) and year_in(cell.text) is None]


def _subject(texts: Sequence[str]) -> str:
    """The label, with its unit, that the nearest text to name an input or a price stands for."""
    found = (unit for text in texts for unit in _PER_SOMETHING.findall(text[:200]))
    units = list(dict.fromkeys(filter(is_unit, found)))
    for text in texts:
        if (label := subject_in(text)) and (labelled := meaning(label)) and not labelled.by_unit:
            if labelled.unit or not units:
                return label
            return f"{label} ({units[0]})" if len(units) == 1 else ""
        if names_another_price(text):
            return ""
        if names_a_market_price(text):
            is_clear = len(units) == 1 and fits(units[0], market_price, as_product=True)
            return f"{market_price.key} ({units[0]})" if is_clear else ""
    return ""
