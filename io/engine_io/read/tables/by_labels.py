"""Finds a table by its column of known labels, and gives it the header that it lacks."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from engine_io.read.cells import Cell
from engine_io.read.tables.columns import Line
from engine_io.read.tables.grid import Found, Grid, is_text
from engine_io.read.tables.headers import Block, are_years, head_in, is_a_unit
from engine_io.read.tables.typed import is_figure, is_number
from engine_io.vocabulary.heads import CALENDAR_FROM, Head, sets_aside, year_in
from engine_io.vocabulary.labels import may_name_an_input, meaning
from engine_io.vocabulary.words import is_placeholder, means_none

_FEWEST_LABELS = 2
_REACH = 4  # filled cells from a label to its first number
_ASIDES = (Head.NOTE, Head.IGNORED, Head.NUMBERING, Head.KEY, Head.UNIT)


@dataclass
class _Section:
    """Rows of one column of labels that share a header."""

    heads: Line = field(default_factory=dict)
    title: str = ""
    aside: str = ""
    lines: list[Line] = field(default_factory=list)
    known: list[Line] = field(default_factory=list)


def tables_by_labels(grid: Grid) -> Iterator[Found]:
    """From right to left, so that a table takes its cells before its neighbour can."""
    known = {
        (cell.row, cell.column): value_at
        for row in grid.rows.values()
        for cell, value_at in _known_labels(grid, list(row.values()))
    }
    counts = Counter(column for _row, column in known)
    columns = sorted(column for column, count in counts.items() if count >= _FEWEST_LABELS)
    for label_at in reversed(columns):
        values_at = {row: at for (row, column), at in known.items() if column == label_at}
        margin = max((column for column in columns if column < label_at), default=0)
        for section in list(_sections(grid, label_at, values_at, margin)):
            if section.known and (found := _table(grid, section, label_at)):
                grid.take(found.cells)
                yield found


def _known_labels(grid: Grid, row: Sequence[Cell]) -> Iterator[tuple[Cell, int]]:
    """Each with the column of its first number. Of two labels, the nearer one has the number."""
    for at, number in enumerate(row):
        if is_figure(number):
            for cell in reversed(row[max(0, at - _REACH) : at]):
                if is_figure(cell):
                    break
                if grid.may_label(cell) and may_name_an_input(cell.text):
                    yield cell, number.column
                    break


def _sections(
    grid: Grid, label_at: int, values_at: dict[int, int], margin: int
) -> Iterator[_Section]:
    """`values_at` has the rows with a known label. Headings may stand right of `margin`."""
    on_sheet = grid.sheet if sets_aside(grid.sheet) else ""
    section, previous = _Section(aside=on_sheet), 0
    usual = Counter(values_at.values()).most_common(1)[0][0]
    for number, row in grid.rows.items():
        line = {at: cell for at, cell in row.items() if at >= label_at}
        label = line.get(label_at)
        if label and not grid.may_label(label):
            continue
        near = [cell for at, cell in line.items() if label_at < at <= usual + 1]
        is_first = not section.known
        is_header = _is_a_header(label, near, line, usual, is_first or number > previous + 1)
        heading = label if is_header or not near else None
        if not line and len(row) == 1 and min(row) > margin:
            heading = next(filter(is_text, row.values()), None)
        heads = {at: cell for at, cell in line.items() if at > label_at} if is_header else {}
        is_new = is_header and (is_first or _words(heads) != _words(section.heads))
        aside = section.aside
        if heading or is_header:
            texts = [cell.text for cell in (heading, heads.get(usual)) if cell]
            aside = next(filter(sets_aside, texts), on_sheet if heading else aside)
        if is_new or aside != section.aside:
            yield section
            # A name or a choice may stand above the header.
            above = [
                line
                for line in section.lines
                if is_first and usual in line and meaning(line[label_at].text)
            ]
            section = _Section(heads or section.heads, section.title * is_first, aside, above)
        if heading and is_first and not (is_header or section.title):
            section.title = heading.text
        if label and not is_header:
            section.lines.append(line)
            section.known += [line] * (number in values_at)
        previous = number if line else previous
    yield section


def _words(heads: Line) -> dict[int, str]:
    return {at: cell.text.casefold() for at, cell in heads.items()}


def _is_a_header(
    label: Cell | None, near: Sequence[Cell], line: Line, value_at: int, stands_apart: bool
) -> bool:
    numbers = list(filter(is_number, line.values()))
    if not near or (label and meaning(label.text) and numbers):
        return False
    years = [year_in(cell.text) or 0 for cell in numbers]
    if are_years(numbers) and (years[0] <= 1 or years[0] >= CALENDAR_FROM):
        return True
    if any(map(is_figure, near)):
        return stands_apart and len(years) > 1 and all(CALENDAR_FROM < y < 2100 for y in years)
    if any(head_in(cell) in (Head.VALUE, Head.UNIT) for cell in near):
        return True
    is_a_row = label and (meaning(label.text) or is_placeholder(line.get(value_at, label).text))
    return stands_apart and value_at in line and not is_a_row


def _kinds(section: _Section, label_at: int) -> dict[int, Head]:
    """What each column holds, up to where another table starts."""
    kinds: dict[int, Head] = {}
    for at in sorted({at for line in section.lines for at in line if at > label_at}):
        kind = _kind(at, section, Head.UNIT in kinds.values())
        if kind is Head.VALUE and Head.VALUE in kinds.values():
            head, last = section.heads.get(at), max(kinds)
            if kinds[last] is Head.NOTE and not (head and year_in(head.text) is not None):
                del kinds[last]  # the labels of another table
                break
            if head is None and at > last + 1:
                break
            kind = kind if head else Head.IGNORED  # a case needs a name
        kinds[at] = kind
    return kinds


def _units_before(grid: Grid, section: _Section, label_at: int) -> dict[int, Cell]:
    """By row, those left of the labels, unless they follow the numbers of another table."""
    rows = [grid.rows[line[label_at].row] for line in section.lines]
    cells = [row[label_at - 1] for row in rows if label_at - 1 in row]
    follow_numbers = any(label_at - 2 in row and is_figure(row[label_at - 2]) for row in rows)
    are_units = 2 * sum(map(is_a_unit, cells)) > len(cells) and not follow_numbers
    return {cell.row: cell for cell in cells} if are_units else {}


def _kind(at: int, section: _Section, has_units: bool) -> Head:
    head = head_in(section.heads[at]) if at in section.heads else None
    if head in _ASIDES:
        return head
    lines = section.known if any(at in line for line in section.known) else section.lines
    cells = [line[at] for line in lines if at in line and not means_none(line[at].text)]
    if cells and 2 * sum(map(is_figure, cells)) >= len(cells):
        return Head.VALUE
    # One unit is enough: a unit that is taken for a note would be lost without a word.
    units = sum(map(is_a_unit, cells))
    return Head.UNIT if units > (len(cells) / 2 if has_units else 0) else Head.NOTE


def _table(grid: Grid, section: _Section, label_at: int) -> Found | None:
    kinds = _kinds(section, label_at)
    values = [at for at, kind in kinds.items() if kind is Head.VALUE]
    if not values:
        return None
    body = [
        [cell for at, cell in line.items() if at == label_at or at in kinds]
        for line in section.lines
    ]
    heads = {at: cell for at, cell in section.heads.items() if at in kinds}
    first = body[0][0]
    if Head.UNIT not in kinds.values() and (units := _units_before(grid, section, label_at)):
        kinds[label_at - 1] = Head.UNIT
        body = [[units[row[0].row], *row] if row[0].row in units else row for row in body]
    top = next((cell.row for cell in heads.values()), first.row - 1)
    years = [at for at in values if at in heads and year_in(heads[at].text) is not None]
    named = [at for at in values if at not in years] if len(years) > 1 else values
    header = [Cell(first.sheet, top, label_at, "Parameter")]
    for at, kind in kinds.items():
        keeps_its_head = kind is Head.VALUE and at in heads and named != [at]
        word = "Help" if kind is Head.IGNORED else "Nr" if kind is Head.NUMBERING else kind.name
        header.append(heads[at] if keeps_its_head else Cell(first.sheet, top, at, word.title()))
    block = Block(header[0], sorted(header), max(kinds), False, title=section.title, body=body)
    figures = [line[values[0]] for line in section.known if values[0] in line]
    is_worked_out = 2 * sum(bool(cell.formula) for cell in figures) > len(figures)
    cells = [*heads.values(), *(cell for row in body for cell in row)]
    inputs = len({line[label_at].text for line in section.known})
    return Found(block, cells, inputs, section.aside or "=" * is_worked_out)
