"""The cells that a user types in, and what each accepts."""

from engine.cashflow.inputs import ecn
from engine.cashflow.inputs.support import COST_PRICE
from engine.model.inputs import Input
from engine.model.quantities import Quantity
from engine.model.units import (
    MONEY_PER_YEAR,
    PER_KW,
    PER_KWH,
    PER_MWH,
    TEXT,
)
from engine.wording import Joined, _
from engine_io.vocabulary.display import unit_text
from engine_io.write.inputs import input_table
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import ColumnKey, Page
from engine_io.write.toolkit.sheet_rows import Content

SOLVE = _("solve")
# What may stand in the place of a number.
_WORDS: dict[str, tuple[str, ...]] = {
    ecn.feed_in_tariff.key: (SOLVE, COST_PRICE),
    ecn.cash_subsidy.key: (SOLVE,),
}
UNNAMED = "…"
NAME = styles.INPUT | styles.LEFT | styles.WRAP


def entered(quantity: Quantity, value: object) -> Content:
    words = _WORDS.get(quantity.key, ())
    return next((word for word in words if word == value), None) or input_table.as_entered(
        quantity, value
    )


def guard(page: Page, quantity: Quantity, rows: range, first: ColumnKey, last: ColumnKey) -> None:
    """For single values."""
    if not isinstance(quantity, Input) or quantity.unit is TEXT:
        return
    rule = input_table.rule_for(page, quantity)
    if allowed := _WORDS.get(quantity.key):
        cell = page.address(rows[0], first, "{}{}")
        spellings = dict.fromkeys((*allowed, *(page.language(word) for word in allowed)))
        words = [f'{cell}="{word}"' for word in spellings]
        tests = [f"ISTEXT({cell})"] if quantity is ecn.cash_subsidy else words  # such as 5 M€
        message = _("Expected a number of 0 or more, or: {words}.", words=Joined(", ", allowed))
        rule = {
            "validate": "custom",
            "value": f"=OR({','.join(tests)},AND(ISNUMBER({cell}),{cell}>=0))",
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
