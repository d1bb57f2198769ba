"""Keeps the Summary on one printed page, by leaving out its minor rows."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.expr.nodes import Expr, Operand
from engine_io.write.common.ledger import Ledger
from engine_io.write.summary.summary_parts import HEAD_HEIGHT, NOTE, ROW_HEIGHT, Entry, Rank
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Page
from engine_io.write.toolkit.paper import room_on_one_page

_CLOSING_LINES = 3


class Table(NamedTuple):
    title: str
    notes: str  # the head of that column
    entries: Sequence[Entry]


def on_one_page(page: Page, ledger: Ledger, tables: Sequence[Table]) -> list[Table]:
    """The tables that end the page. If they cannot fit, they keep all their rows."""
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
    return list(tables)


def _height(page: Page, ledger: Ledger, entry: Entry) -> float:
    def height(column: str, text: Operand, style: styles.Style) -> float:
        said = ledger.value(text) if isinstance(text, Expr) else text
        return page.height_for(column, page.language(said), style)

    label = height("label", entry.label, entry.style | styles.WRAP)
    return max(
        ROW_HEIGHT, label, height("unit", entry.unit, NOTE), height("note", entry.note, NOTE)
    )
