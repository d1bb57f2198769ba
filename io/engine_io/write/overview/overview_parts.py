"""The parts of the first sheet of several cases that both methods use."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.cases.methods import scenario
from engine.expr.nodes import Operand, Ref
from engine.model.quantities import Outcome
from engine.model.units import MONEY
from engine.wording import Joined, Verbatim, _
from engine_io.vocabulary.display import unit_beside, with_unit
from engine_io.write.attention.listing import Listing, write_list
from engine_io.write.checks.status import (
    IS_PROVISIONAL,
    MASTER_CHECK,
    OF_ALL_CASES,
    qualified,
    unless_a_check_fails,
)
from engine_io.write.common import formats
from engine_io.write.common.ledger import Ledger
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import MARK_ROW, TITLE_ROW, Column, Page

_MOST_FROZEN_ROWS = 10


class CaseSheet(NamedTuple):
    page: Page
    points: Sequence[str]  # its points for attention at the run, as the Attention sheet has them
    static: int  # how many of them, at the end, no edit can change


def column_of(outcome: Outcome, currency: str, strong: bool = False) -> Column:
    return Column(
        outcome.key,
        15 if outcome.unit.symbol == MONEY.symbol else 12,
        with_unit(outcome.label, unit_beside(outcome.unit, currency)),
        formats.shown(outcome.unit) | (styles.STRONG if strong else {}),
        right=True,
    )


def start(page: Page, ledgers: Sequence[Ledger], title: Ref, listing: Listing) -> tuple[int, int]:
    """Returns the row of the finding, and the first one below the master check."""
    first = ledgers[0]
    sentences = [
        _(
            "Each figure links to the live calculation of its case. The model is for setting "
            "support, not for valuing a real project."
        )
    ]
    if picked := _scenarios_in_use(ledgers):
        sentences.insert(0, _("Scenario: {names}.", names=picked))
    page.title("", Joined(" ", sentences))
    first.show(page, TITLE_ROW, "case", title, styles.TITLE)
    page.row = MARK_ROW
    finding_row, master_row = alarmed = page.next_rows(2)
    page.put(master_row, "case", MASTER_CHECK, styles.QUIET)
    first.show(page, master_row, 1, OF_ALL_CASES.master, styles.STRONG)
    page.highlight(alarmed, [0, 1], "checks_failed>0", styles.ALARM)
    write_list(page, first, listing, beside=1)
    return finding_row, alarmed.stop


def start_table(page: Page, ledgers: Sequence[Ledger], cases: Sequence[CaseSheet]) -> range:
    """Returns the rows of the cases, whose names lead to their sheets."""
    head = page.next_row()
    page.head(head)
    page.freeze(head, 1)
    if head >= _MOST_FROZEN_ROWS:
        page.sheet.freeze_panes(0, 1)
    return write_names(page, ledgers, cases)


def write_names(page: Page, ledgers: Sequence[Ledger], cases: Sequence[CaseSheet]) -> range:
    rows = page.next_rows(len(ledgers))
    for row, ledger, case in zip(rows, ledgers, cases, strict=True):
        page.link(row, "case", case.page)
        style = page.style_of("case") | {"font_color": styles.NAVY, "underline": 1}
        page.put(row, "case", ledger.result.name, style)
    return rows


def write_finding(
    page: Page, row: int, ledgers: Sequence[Ledger], listing: Listing, finding: Operand
) -> None:
    page.set_height(row, 28)
    page.band(row, "", styles.FINDING)
    picked = _scenarios_in_use(ledgers)
    said = qualified(finding, Verbatim(picked) if picked else None, listing.open_guesses)
    ledgers[0].show(page, row, "case", unless_a_check_fails(OF_ALL_CASES, said), styles.FINDING)
    if listing.open_guesses is not None:
        page.highlight(
            range(row, row + 1), [0, page.last_column], IS_PROVISIONAL, styles.PROVISIONAL
        )


def _scenarios_in_use(ledgers: Sequence[Ledger]) -> str:
    names = (str(ledger.valid.given[scenario.key]) for ledger in ledgers if ledger.valid.scenarios)
    return ", ".join(dict.fromkeys(names))
