"""The cells behind the Summary's sentences and its waterfall. They stand at the end of Checks."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.expr.functions import absolute, flag
from engine.expr.nodes import Expr, Operand
from engine.expr.text import fixed, pick, sentence
from engine.model.quantities import thousand
from engine.wording import _
from engine_io.write.common import published_cells
from engine_io.write.common.ledger import Ledger
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Page


class Tariff(NamedTuple):
    """What the Summary says of the scheme's tariff."""

    kind: Expr  # its place among the words, from 1
    name: Expr
    money: Expr
    is_solved: Expr


class Phrases:
    """Builds the parts of a case's sentences. By itself it writes nothing, as for the screen."""

    def __init__(self, ledger: Ledger) -> None:
        self.ledger = ledger

    def text(self, text: Expr) -> Expr:
        return text

    def number(self, label: str, number: Expr) -> Expr:
        return number

    def first_that_holds(self, cases: Sequence[tuple[Expr, Operand]], otherwise: Expr) -> Expr:
        """Each text in its own cell, which shows the next one unless its condition holds."""
        shown = self.text(otherwise)
        for condition, text in reversed(cases):
            shown = self.text(pick(1 + flag(condition), shown, text))
        return shown

    def in_round_figures(self, label: str, amount: Expr) -> Expr:
        """Such as 1.2 billion €."""
        currency = self.ledger.currency
        size = self.number(label, amount)
        steps = [flag(absolute(size) >= limit) for limit in (1e4, 999_950, 999_950_000)]
        thousands = self.number(
            _("Its size, in powers of a thousand"), steps[0] + steps[1] + steps[2]
        )
        units = [published_cells.scaled_unit(currency, scale) for scale in (1, 1e3, 1e6)]
        unit = pick(1 + thousands, *units, _("billion {unit}", unit=currency))
        return self.text(with_its_unit(fixed(size / thousand**thousands, steps[0]), unit))


class Workings(Phrases):
    """Gives each part a cell of its own, which keeps the formulas short."""

    def __init__(self, page: Page, ledger: Ledger) -> None:
        super().__init__(ledger)
        self.page = page

    def text(self, text: Expr) -> Expr:
        return self.ledger.show(self.page, self.page.next_row(), "label", text, styles.WRAP)

    def number(self, label: str, number: Expr) -> Expr:
        row = self.page.next_row()
        self.page.put(row, "label", label, styles.WRAP)
        return self.ledger.show(self.page, row, 1, number, styles.RIGHT | {"shrink": True})


def with_its_unit(amount: Expr, unit: Operand) -> Expr:
    return sentence(_("{amount} {unit}"), amount=amount, unit=unit)
