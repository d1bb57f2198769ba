"""The parts of the one-page Summary that both methods use. Each adds its rows to the page."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import IntEnum, auto
from typing import NamedTuple

from engine import Report
from engine.expr.functions import flag, given, where
from engine.expr.nodes import MULTIPLY, Expr, Literal, Operand, Ref
from engine.expr.simplify import simplified
from engine.expr.text import either_text, fixed, sentence
from engine.model.quantities import Outcome, Quantity
from engine.model.units import MONEY, SHARE, TEXT, Unit
from engine.wording import _
from engine_io.write.attention.listing import Listing, write_list
from engine_io.write.checks.status import (
    IS_PROVISIONAL,
    MASTER_CHECK,
    OF_THE_CASE,
    qualified,
    unless_a_check_fails,
)
from engine_io.write.common import formats
from engine_io.write.common.amounts import Scale
from engine_io.write.common.ledger import Ledger
from engine_io.write.inputs import input_table
from engine_io.write.summary import scenarios
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.charts import Chart, pixels
from engine_io.write.toolkit.page import MARK_ROW, TITLE_ROW, Column, Page

_SMALL = styles.SMALL_PRINT
NOTE = _SMALL | styles.INDENT | styles.WRAP
_COLUMNS = [Column("label", 37), Column("value", 14), Column("unit", 30), Column("note", 56)]
_TILE_COLUMNS = ("label", "value", "note")
_TILE = {"bg_color": styles.PALE, "indent": 1}
_TILE_ROWS: Sequence[tuple[float, styles.Style]] = (
    (17, _TILE | {"bold": True, "font_color": styles.NAVY, "valign": "bottom"}),
    (29, _TILE | {"bold": True, "font_color": styles.NAVY, "font_size": 22, "valign": "vcenter"}),
    (17, _TILE | _SMALL),
)
_BETWEEN_TILES = {"left": 5, "left_color": "#FFFFFF"}
_FINDING = {"bg_color": styles.NAVY, "font_color": "#FFFFFF", "indent": 1}
_SHORTER_LABELS = {"lcoe": _("Levelized cost")}
_GAP, ROW_HEIGHT = 6, 12.75  # points

HEAD_HEIGHT = _GAP + 15
_LONGEST_FINDING = 118  # letters that fit on a line in the larger type

UnitOf = Callable[[Quantity], Operand]


class Tile(NamedTuple):
    """A large figure."""

    label: Operand
    figure: Operand
    caption: Operand


class Lead(NamedTuple):
    finding: Expr
    aside: Operand  # the line below it
    tiles: Sequence[Tile]


class Rank(IntEnum):
    """The order in which rows give way on a full page."""

    IDLE = auto()  # zero, a default, or the same as another row
    MINOR = auto()
    USEFUL = auto()
    ALSO_ON_INPUTS = auto()
    STAYS = auto()


class Entry(NamedTuple):
    """A row of a table."""

    label: Operand
    value: Expr
    shown_as: Unit
    unit: Operand = ""
    note: Operand = ""
    style: styles.Style = styles.PLAIN
    rank: Rank = Rank.STAYS


def start(
    page: Page,
    ledger: Ledger,
    title: Ref,
    subtitle: str,
    listing: Listing,
    lead: Lead,
    report: Report,
) -> None:
    status = OF_THE_CASE
    page.lay_out(_COLUMNS)
    page.title("", subtitle)
    ledger.show(page, TITLE_ROW, "label", title, styles.TITLE)
    page.row = MARK_ROW
    gap(page)
    finding = page.row
    said = qualified(lead.finding, scenarios.in_use(ledger), listing.open_guesses)
    is_long = len(page.language(ledger.value(lead.finding))) > _LONGEST_FINDING
    size = 10 if is_long or said is not lead.finding else 11.5  # to stay on one line
    headline = unless_a_check_fails(status, said)
    _banner(page, ledger, headline, 23, {"bold": True, "font_size": size, "valign": "bottom"})
    _banner(page, ledger, lead.aside, 19, {"valign": "top"})
    gap(page)
    _tiles(page, ledger, lead.tiles)
    page.guard(range(finding + 1, page.row))
    failing = "checks_failed>0"
    alarm = {"bg_color": styles.RED}
    page.highlight(range(finding, finding + 2), ["label", "note"], failing, alarm)
    page.highlight(range(finding + 2, page.row), ["label", "note"], failing, styles.FADED)
    if listing.open_guesses is not None:
        doubtful = f"AND({IS_PROVISIONAL},checks_failed=0)"
        page.highlight(range(finding, finding + 2), ["label", "note"], doubtful, styles.PROVISIONAL)
    gap(page)
    master = page.next_row()
    page.put(master, "label", MASTER_CHECK, styles.QUIET)
    ledger.show(page, master, "value", status.master, styles.STRONG)
    page.highlight(range(master, master + 1), ["label", "value"], failing, styles.ALARM)
    write_list(page, ledger, listing, beside="value")
    for row in range(master, page.row):
        page.set_height(row, ROW_HEIGHT)
    scenarios.write_of_one_case(page, ledger, report, status.changed)


def gap(page: Page) -> None:
    page.set_height(page.next_row(), _GAP)


def _banner(page: Page, ledger: Ledger, text: Operand, height: float, look: styles.Style) -> None:
    row = page.next_row()
    page.set_height(row, height)
    page.band(row, "", _FINDING)
    ledger.say(page, row, "label", text, _FINDING | look)


def _tiles(page: Page, ledger: Ledger, tiles: Sequence[Tile]) -> None:
    for texts, (height, look) in zip(zip(*tiles, strict=True), _TILE_ROWS, strict=True):
        row = page.next_row()
        page.set_height(row, height)
        page.band(row, "", look)
        for column, text in zip(_TILE_COLUMNS, texts, strict=True):
            edge = _BETWEEN_TILES if column != "label" else {"shrink": True}
            ledger.say(page, row, column, text, look | edge)


def charts(page: Page, left: Chart, right: Chart, rows: int = 13) -> None:
    half = pixels(page.widths) // 2 - 4
    top = page.next_rows(rows)[0]
    left.insert(top, 0, half, rows)
    right.insert(top, 0, half, rows, left=half + 4)


def small_print(page: Page, ledger: Ledger, text: Operand) -> None:
    row = page.next_row()
    page.set_height(row, ROW_HEIGHT)
    ledger.say(page, row, "label", text, _SMALL)


def table(page: Page, ledger: Ledger, title: str, notes: str, entries: Sequence[Entry]) -> None:
    if not entries:
        return
    gap(page)
    page.breaks.append(page.row)
    head = page.next_row()
    heads = {"label": title, "value": input_table.VALUE, "unit": input_table.UNIT}
    page.table_head(head, heads, ["value"])
    page.put(head, "note", notes, styles.HEAD | styles.INDENT)
    for entry in entries:
        row = page.next_row()
        page.set_height(row, ROW_HEIGHT)
        weight = styles.STRONG if entry.style.get("bold") else styles.PLAIN
        ledger.say(page, row, "label", entry.label, weight | styles.WRAP)
        if entry.shown_as is TEXT:  # it runs on to the right
            ledger.show(page, row, "value", entry.value, styles.STRONG)
            continue
        look = formats.shown(entry.shown_as) | {"shrink": True} | entry.style
        ledger.show(page, row, "value", entry.value, look)
        ledger.say(page, row, "unit", entry.unit, NOTE)
        ledger.say(page, row, "note", entry.note, NOTE)


def figures(
    ledger: Ledger,
    outcomes: Iterable[Outcome],
    unit_of: UnitOf,
    even_if_none: Iterable[Outcome] = (),
) -> list[Entry]:
    """A figure that the run does not have is left out, unless it is in `even_if_none`."""
    always, entries = {wanted.key for wanted in even_if_none}, []
    for outcome in (ledger.model[wanted.key] for wanted in outcomes if wanted.key in ledger.model):
        assert isinstance(outcome, Outcome)
        if outcome.unit is TEXT or outcome.key in always or ledger.value(flag(given(outcome))):
            note: Operand = outcome.meaning
            if outcome.why_none is not None:
                note = either_text(given(outcome), outcome.meaning, outcome.why_none)
            entries.append(Entry(outcome.label, outcome, outcome.unit, unit_of(outcome), note))
    return entries


def published(page: Page, ledger: Ledger, theirs: Mapping[str, Expr], unit_of: UnitOf) -> None:
    table(page, ledger, *against_published(ledger, theirs, unit_of))


def against_published(
    ledger: Ledger, theirs: Mapping[str, Expr], unit_of: UnitOf, money: Scale | None = None
) -> tuple[str, str, list[Entry]]:
    entries = []
    for key, figure in theirs.items():
        ours = ledger.model[key]
        label = _("{result}, published", result=_SHORTER_LABELS.get(key, ours.label))
        template, times = (
            (_("Ours is {ours} %; the difference is {difference} points"), 100)
            if ours.unit is SHARE
            else (_("Ours is {ours}; the difference is {difference}"), 1)
        )
        scaled = money if money and money.size > 1 and ours.unit is MONEY else None
        factor, decimals = (1 / scaled.size, 2) if scaled else (times, ours.unit.decimals)
        own, difference = (
            fixed(simplified(MULTIPLY, Literal(factor), amount), decimals)
            for amount in (ours, ours - figure)
        )
        beside = where(
            given(ours), sentence(template, ours=own, difference=difference), _("Ours has no value")
        )
        look = scaled.style if scaled else styles.PLAIN
        entries.append(Entry(label, figure, ours.unit, unit_of(ours), beside, look))
    note = _("The Published sheet looks into any difference")
    return _("Against published figures"), note, entries


def close(page: Page, ledger: Ledger, purpose: str) -> None:
    gap(page)
    about = _("The About sheet has the conventions, the limits and the warnings of the run.")
    small_print(page, ledger, purpose)
    small_print(page, ledger, about)
    below_the_master_check = page.guarded[-1].stop + 2
    page.guard(range(below_the_master_check, page.row))
