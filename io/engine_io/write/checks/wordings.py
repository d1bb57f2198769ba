"""The cells on Checks that hold a finding which is too long for one formula."""

from collections.abc import Sequence

from engine.expr.functions import where
from engine.expr.nodes import Expr
from engine.expr.text import NOT_SAID
from engine.wording import _
from engine_io.write.common.ledger import Ledger
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import (
    Page,
)


def write_wordings(page: Page, ledger: Ledger, wordings: Sequence[Expr]) -> Expr:
    """The finding, from one wording or a pair of `wordings`, which one cell could not hold."""
    page.section(_("The finding on the first sheet"))
    rows = page.next_rows(len(wordings) + 1)
    page.guard(rows)
    first, *other = (
        ledger.show(page, row, "label", wording, styles.WRAP)
        for row, wording in zip(rows, wordings, strict=False)
    )
    return where(first.equals(NOT_SAID), other[0], first) if other else first
