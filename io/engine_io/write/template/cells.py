"""The cells that a user types in, and what each accepts."""

from engine.cashflow.inputs import ecn
from engine.model.inputs import Input
from engine.model.quantities import Quantity
from engine.model.units import (
    MONEY_PER_YEAR,
    PER_KW,
    PER_KWH,
    PER_MWH,
    TEXT,
)
from engine.wording import _
from engine_io.vocabulary.display import unit_text
from engine_io.write.inputs import input_table
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import ColumnKey, Page
from engine_io.write.toolkit.sheet_rows import Content

SOLVE = _("solve")
UNNAMED = "…"
NAME = styles.INPUT | styles.LEFT | styles.WRAP


def entered(quantity: Quantity, value: object) -> Content:
    return SOLVE if value == SOLVE else input_table.as_entered(quantity, value)


def guard(page: Page, quantity: Quantity, rows: range, first: ColumnKey, last: ColumnKey) -> None:
    """For single values."""
    if not isinstance(quantity, Input) or quantity.unit is TEXT:
        return
    rule = input_table.rule_for(page, quantity)
    if quantity is ecn.feed_in_tariff:
        cell = page.address(rows[0], first, "{}{}")
        words = (f'{cell}="{word}"' for word in dict.fromkeys((SOLVE, page.language(SOLVE))))
        message = _("Expected a number of 0 or more, or the word “{solve}”.", solve=SOLVE)
        rule = {
            "validate": "custom",
            "value": f"=OR({','.join(words)},AND(ISNUMBER({cell}),{cell}>=0))",
            "error_title": rule["error_title"],
            "error_message": page.language(message),
        }
    page.sheet.data_validation(rows[0], page.at(first), rows[-1], page.at(last), rule)


def own_label(name: str, income: bool) -> str:
    return _("Income: {name}", name=name) if income else _("Cost: {name}", name=name)


def offer_units(page: Page, row: int, currency: str, income: bool) -> None:
    """Of an own line. Any other unit may be typed."""
    units = [unit_text(unit, currency) for unit in (PER_KW, PER_MWH, PER_KWH, MONEY_PER_YEAR)]
    units += [_("% of investment"), *([] if income else [_("% of revenue")])]
    rule = input_table.drop_down(page, units) | {"show_error": False}
    page.sheet.data_validation(row, page.at("unit"), row, page.at("unit"), rule)
