"""Keeps the Summary on one printed page, by leaving out its minor rows."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.expr.nodes import Expr, Operand, as_expr
from engine.model.units import TEXT
from engine.wording import _
from engine_io.write.common.ledger import Ledger
from engine_io.write.summary.summary_parts import HEAD_HEIGHT, NOTE, ROW_HEIGHT, Entry, Rank
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Page
from engine_io.write.toolkit.paper import room_on_one_page

_CLOSING_LINES = 3
_ON_INPUTS = Entry(_("All inputs"), as_expr(_("See the Inputs sheet.")), TEXT)


class Table(NamedTuple):
    title: str
    notes: str  # the head of that column
    entries: Sequence[Entry]


def on_one_page(page: Page, ledger: Ledger, tables: Sequence[Table]) -> list[Table]:
    """The tables that end the page, of which the last repeats inputs and may give way whole.

    If they cannot fit even so, they keep all their rows.
    """
    *others, inputs = tables
    referring = [*others, inputs._replace(notes="", entries=[_ON_INPUTS])]
    return _fitted(page, ledger, tables) or _fitted(page, ledger, referring) or list(tables)


def _fitted(page: Page, ledger: Ledger, tables: Sequence[Table]) -> list[Table] | None:
    room = room_on_one_page(page) - _CLOSING_LINES * ROW_HEIGHT
    entries = [entry for table in tables for entry in table.entries]
    heights = {id(entry): _height(page, ledger, entry) for entry in entries}
    may_go = sorted(
        (entry for entry in reversed(entries) if entry.rank is not Rank.STAYS),
        key=lambda entry: entry.rank,
    )
    for count in range(len(may_go) + 1):
        gone = set(map(id, may_go[:count]))
        kept = [[entry for entry in table.entries if id(entry) not in gone] for table in tables]
        needed = sum(HEAD_HEIGHT + sum(heights[id(row)] for row in rows) for rows in kept if rows)
        if needed <= room:
            return [table._replace(entries=rows) for table, rows in zip(tables, kept, strict=True)]
    return None


def _height(page: Page, ledger: Ledger, entry: Entry) -> float:
    def height(column: str, text: Operand, style: styles.Style) -> float:
        said = ledger.value(text) if isinstance(text, Expr) else text
        return page.height_for(column, page.language(said), style)

    label = height("label", entry.label, entry.style | styles.WRAP)
    return max(
        ROW_HEIGHT, label, height("unit", entry.unit, NOTE), height("note", entry.note, NOTE)
    )
