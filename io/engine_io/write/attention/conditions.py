"""The lower half of the Attention sheet: a row for every point that is or may be raised.

A running count numbers the raised ones, so that a list can look them up.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from engine.expr.printing import quoted
from engine.messages import grouped
from engine.wording import _
from engine_io.vocabulary.display import first_few, whose
from engine_io.write.attention.guesses import OUT_OF_DATE, PlacedGuess
from engine_io.write.attention.live_points import LivePoint, Points, Usual
from engine_io.write.checks.status import has_changed
from engine_io.write.common import formats
from engine_io.write.common.formats import COUNTED
from engine_io.write.common.ledger import Ledger
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import ColumnKey, Page

_NUMBER = styles.QUIET | styles.RIGHT | {"shrink": True}


class Raised(NamedTuple):
    """A point as it is listed at the run."""

    position: int  # in the table, from 1
    message: str
    cells: str
    case: str
    sharing: int  # how many cases have it


class _Entry(NamedTuple):
    number: int  # of its case
    ledger: Ledger
    point: LivePoint


def write_conditions(
    page: Page, ledgers: Sequence[Ledger], points: Sequence[Points], guesses: Sequence[PlacedGuess]
) -> tuple[range, list[Raised]]:
    """Returns the table's rows, and the points at the run."""
    kinds: dict[str, list[_Entry]] = {}
    for number, (ledger, own) in enumerate(zip(ledgers, points, strict=True), 1):
        for point in own.live:
            kinds.setdefault(point.message, []).append(_Entry(number, ledger, point))
    page.head(page.next_row())
    top = page.row
    raised: list[Raised] = []
    for guess in guesses:
        _write_guess(page, guess, top, raised)
    for entries in kinds.values():
        _write_kind(page, entries, top, raised)
    pairs = zip(ledgers, points, strict=True)
    for static, names in grouped(
        (ledger.result.name, point) for ledger, own in pairs for point in own.static
    ):
        row, cells, case = (
            page.next_row(),
            first_few(static.cells) or "–",
            whose(names, len(ledgers)),
        )
        page.fill(row, message=static.text, cells=cells, case=case, raised=1, counts=1)
        raised.append(Raised(row - top + 1, static.text, cells, case, 1))
        _count_on(page, row, len(raised))
    return range(top, page.row), raised


def _write_guess(page: Page, placed: PlacedGuess, top: int, raised: list[Raised]) -> None:
    row, guess = page.next_row(), placed.guess
    text = page.address(placed.row, "message")
    sharing = len(guess.cases) if guess.priced else 1  # an unread block's `case` names them all
    if guess.priced and guess.priced.figures:
        text = f'IF(inputs_changed>0,{text}&" "&{quoted(page.language(OUT_OF_DATE))},{text})'
    page.fill(row, cells=placed.cells, case=placed.case)
    page.formula(row, "message", text, placed.text, page.style_of("message"))
    page.formula(row, "raised", page.address(placed.row, "raised"), 1, COUNTED)
    if page.has("counts"):
        page.formula(row, "counts", _at(page, row, "raised"), 1, COUNTED)
        page.fill(row, sharing=sharing)
        if guess.stated_for is not None:
            number = guess.stated_for + 1
            page.formula(row, "number", f"{number}*{_at(page, row, 'raised')}", number, COUNTED)
    raised.append(Raised(row - top + 1, placed.text, placed.cells, placed.case, sharing))
    _count_on(page, row, len(raised))


def _write_kind(page: Page, entries: Sequence[_Entry], top: int, raised: list[Raised]) -> None:
    """One kind of point, for each case. Cases in which it quotes the same value count once."""
    rows = page.next_rows(len(entries))
    groups: dict[str, list[tuple[int, float]]] = {}
    for row, (_number, ledger, point) in zip(rows, entries, strict=True):
        if point.at_run:
            value = float(ledger.value(point.quoted))
            groups.setdefault(point.at_run.text, []).append((row, value))
    for row, (number, ledger, point) in zip(rows, entries, strict=True):
        group = groups[point.at_run.text] if point.at_run else []
        page.fill(row, case=ledger.result.name)
        _write_test(page, row, ledger, point)
        message, cells = (
            _write_words(page, row, ledger, point),
            _write_cells(page, row, ledger, point),
        )
        if page.has("counts"):
            if_raised = f"{number}*{_at(page, row, 'raised')}"
            page.formula(row, "number", if_raised, number * bool(group), COUNTED)
            _write_sharing(page, row, rows, ledger, point, group)
        if group and (group[0][0] == row or not page.has("counts")):
            raised.append(Raised(row - top + 1, message, cells, ledger.result.name, len(group)))
        _count_on(page, row, len(raised))
    page.rows.spill_block(rows)


def _count_on(page: Page, row: int, value: int) -> None:
    """The head above the first row is a text, which a sum skips."""
    this = _at(page, row, "counts" if page.has("counts") else "raised")
    page.formula(row, "running", f"SUM({_at(page, row - 1, 'running')},{this})", value, COUNTED)


def _at(page: Page, row: int, column: ColumnKey) -> str:
    return page.address(row, column, "{}{}")


def _write_test(page: Page, row: int, ledger: Ledger, point: LivePoint) -> None:
    if point.usual is None:
        formula = ledger.cell(page, point.key)
    else:
        style = _NUMBER | formats.as_typed(ledger.model[point.key].unit)
        page.put(row, "low", point.usual.low, style)
        page.put(row, "high", point.usual.high, style)
        formula = _unusual(page, row, ledger, point.key, point.usual)
    page.formula(row, "raised", formula, int(point.at_run is not None), COUNTED)


def _unusual(page: Page, row: int, ledger: Ledger, key: str, usual: Usual) -> str:
    """The size counts, not the sign, and 0 is never unusual."""
    low, high, cell = _at(page, row, "low"), _at(page, row, "high"), ledger.cell(page, key)
    if usual.by_year:
        small = f'COUNTIFS({cell},">"&-{low},{cell},"<"&{low})>COUNTIF({cell},0)'
        tests = [f"OR(MAX({cell})>{high},MIN({cell})<-{high},{small})"]
    else:
        size = f"ROUND(ABS({cell}),12)"
        tests = [f"{cell}<>0", f"OR({size}<{low},{size}>{high})"]
    if usual.once_changed:
        tests.append(f"{ledger.address(page, has_changed(key))}>0")
    if usual.once_typed:
        tests.append(f"NOT(_xlfn.ISFORMULA({cell}))")
    return f"IFERROR(IF(AND({','.join(tests)}),1,0),0)"


def _as_at_the_run(page: Page, row: int) -> str:
    now, then = _at(page, row, "value"), _at(page, row, "at_run")
    return f"ABS({now}-{then})<=tolerance*(1+ABS({then}))"


def _write_words(page: Page, row: int, ledger: Ledger, point: LivePoint) -> str:
    """The engine's message stands for as long as the values in it do."""
    if point.at_run is None:
        page.fill(row, message=point.message)
        return point.message
    value = ledger.value(point.quoted)
    page.formula(row, "value", f"IFERROR({ledger.formula(page, point.quoted)},0)", value, _NUMBER)
    page.put(row, "at_run", value, _NUMBER)
    _either(page, row, "message", _as_at_the_run(page, row), point.at_run.text, point.message)
    return point.at_run.text


def _write_cells(page: Page, row: int, ledger: Ledger, point: LivePoint) -> str:
    """Its cells here, and while they are unchanged, those of the input file too."""
    keys = [key for key in point.about if key in ledger.places and key in ledger.model.inputs]
    here = ", ".join(ledger.named_cell(key) for key in keys or [point.key])
    origins = _distinct(ledger.result.case.cells.get(key, "") for key in keys)
    if not origins:
        page.fill(row, cells=here)
        return here
    both = _("{cells}; in the input file {origins}", cells=here, origins=first_few(origins))
    edits = "+".join(ledger.address(page, has_changed(key)) for key in keys)
    _either(page, row, "cells", f"{edits}=0", both, here)
    return both


def _distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, texts)))


def _either(page: Page, row: int, column: str, holds: str, at_run: str, later: str) -> None:
    first, second = (quoted(page.language(wording)) for wording in (at_run, later))
    page.formula(row, column, f"IF({holds},{first},{second})", at_run, page.style_of(column))


def _write_sharing(
    page: Page,
    row: int,
    rows: range,
    ledger: Ledger,
    point: LivePoint,
    group: Sequence[tuple[int, float]],
) -> None:
    """`group` has the rows and values of the cases that share this point at the run."""
    raised, mark = _at(page, row, "raised"), _at(page, row, "mark")
    if group:
        first, value = _at(page, group[0][0], "at_run"), _at(page, row, "value")
        told_by = f"IF({_as_at_the_run(page, row)},{first},{value})"
    else:
        told_by = f"IFERROR({ledger.formula(page, point.quoted)},0)"
    page.formula(
        row, "mark", f'CHOOSE(1+{raised},"–",{told_by})', group[0][1] if group else "–", _NUMBER
    )
    start = page.address(rows[0], "mark")
    is_first = bool(group) and group[0][0] == row
    counts = f"IF(AND({raised}>0,COUNTIF({start}:{mark},{mark})=1),1,0)"
    page.formula(row, "counts", counts, int(is_first), COUNTED)
    sharing = f"IF({raised}>0,COUNTIF({start}:{page.address(rows[-1], 'mark')},{mark}),0)"
    page.formula(row, "sharing", sharing, len(group), COUNTED)
