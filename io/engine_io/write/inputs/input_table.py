"""The table of inputs that the template and the Inputs sheet share, and the guards on its cells."""

import math
from collections.abc import Sequence

from engine.cases.methods import INPUTS
from engine.expr.nodes import Expr
from engine.expr.printing import as_words
from engine.model.inputs import POSITIVE, REQUIRED, Absent, Choice, Input
from engine.model.quantities import Quantity
from engine.wording import ENGLISH, Language, Numeral, _, as_text
from engine_io.vocabulary.display import NONE
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Column, ColumnKey, Page

PARAMETER, SYMBOL, UNIT, VALUE = _("Parameter"), _("Symbol"), _("Unit"), _("Value")
SOURCE, HELP = _("Source"), _("Help")
SPARE = "spare"
_LONGEST_TITLE, _LONGEST_MESSAGE = 32, 255  # that Excel takes for a rule


def value_column(position: int) -> ColumnKey:
    return "value", position


def start_table(
    page: Page,
    cases: Sequence[str],
    notes: Sequence[Column],
    has_spare: bool = False,
    has_long_sources: bool = False,
) -> None:
    """A column for each case and perhaps a spare one, then the source and these notes."""
    is_wide = len(cases) > 8  # and has to stay legible across one page
    width = 21 if len(cases) == 1 else 13 if is_wide else 15
    label, source = (43, 55) if has_long_sources else (40 if is_wide else 52, 44)
    page.lay_out(
        [
            Column("label", label, PARAMETER),
            Column("symbol", 8, SYMBOL, styles.QUIET),
            Column("unit", 11, UNIT, styles.QUIET | styles.WRAP),
            *(Column(value_column(at), width, name, right=True) for at, name in enumerate(cases)),
            *[Column(SPARE, width, right=True)] * has_spare,
            Column("source", source, SOURCE, styles.NOTE),
            *notes,
        ]
    )
    page.head()
    page.freeze(columns=1)


def start_row(page: Page, quantity: Quantity, unit: str, cases: int, guarded: bool = True) -> int:
    """Names the next row and guards its values."""
    row, is_input = page.next_row(), isinstance(quantity, Input)
    indent = max(0, _depth(quantity) - 1) if is_input else 0
    page.put(
        row,
        "label",
        quantity.row_label if isinstance(quantity, Input) else quantity.label,
        styles.WRAP | {"indent": indent},
    )
    page.fill(row, symbol=quantity.symbol, unit=unit)
    if guarded and isinstance(quantity, Input):
        guard(page, quantity, row, value_column(0), value_column(cases - 1))
    return row


def uncertainty_columns(number_width: float, source_width: float) -> list[Column]:
    return [
        Column("label", 46, PARAMETER, styles.WRAP),
        Column("unit", 11, UNIT, styles.QUIET),
        Column("distribution", 14, _("Distribution"), right=True),
        Column("low", number_width, _("Low"), right=True),
        Column("high", number_width, _("High"), right=True),
        Column("source", source_width, SOURCE, styles.NOTE),
    ]


def as_entered(declared: Quantity, value: object) -> str | float | None:
    """What an input's cell holds: an option is one of our texts, and so is translated."""
    if isinstance(value, str) and isinstance(declared, Choice):
        # The names of scenarios are options too, and stay the user's.
        return next((option for option in declared.options if option == value), as_text(value))
    if isinstance(value, str):
        return value
    return value if isinstance(value, int | float) else None


def guard(page: Page, declared: Input, row: int, first: ColumnKey, last: ColumnKey) -> None:
    page.sheet.data_validation(row, page.at(first), row, page.at(last), rule_for(page, declared))


def rule_for(page: Page, declared: Input) -> dict[str, object]:
    """A drop-down for a choice, a range for a number."""
    message = _("Expected {expectation}.", expectation=declared.expectation())
    rule: dict[str, object] = {
        "error_title": page.language(_("Not a valid input"))[:_LONGEST_TITLE],
        "error_message": page.language(message)[:_LONGEST_MESSAGE],
    }
    low, high = declared.valid
    if isinstance(declared, Choice):
        rule |= drop_down(page, declared.options)
    else:
        rule["validate"] = "integer" if declared.whole else "decimal"
        if high < math.inf:
            rule |= {"criteria": "between", "minimum": low, "maximum": high}
        elif low == POSITIVE[0]:
            rule |= {"criteria": ">", "value": 0}
        else:
            rule |= {"criteria": ">=", "value": max(low, -1e15)}
    return rule


def drop_down(page: Page, options: Sequence[str]) -> dict[str, object]:
    names = [page.language(as_text(option)) for option in options]
    if len(",".join(names)) > _LONGEST_MESSAGE or any(
        sign in name for name in names for sign in ',"'
    ):
        # Excel cannot list these; the checks still see a name that is not among them.
        return {"validate": "length", "criteria": ">", "value": 0}
    return {"validate": "list", "source": names}


def note_on_entry(page: Page, row: int, first: ColumnKey, last: ColumnKey, note: str) -> None:
    """Shown when one of these cells is selected."""
    rule = {"validate": "any", "input_message": page.language(note)[:_LONGEST_MESSAGE]}
    page.sheet.data_validation(row, page.at(first), row, page.at(last), rule)


def refuse_entry(page: Page, row: int, first: ColumnKey, last: ColumnKey, why: str) -> None:
    rule = {
        "validate": "length",
        "criteria": "<",
        "value": 1,
        "error_title": page.language(_("Not an input"))[:_LONGEST_TITLE],
        "error_message": page.language(why)[:_LONGEST_MESSAGE],
    }
    page.sheet.data_validation(row, page.at(first), row, page.at(last), rule)


def default_in_words(declared: Input, language: Language = ENGLISH) -> str:
    default = declared.default
    if isinstance(default, Absent):
        return _("required") if default is REQUIRED and not declared.optional else NONE
    if isinstance(default, Expr):
        return as_words(default, lambda key: INPUTS[key].label, language)
    if isinstance(default, int | float):
        return Numeral(declared.show(default))
    return as_text(default) if isinstance(default, str) else _("the statutory table")


def _depth(quantity: Quantity) -> int:
    """How far a row of the breakdown is indented."""
    part_of = quantity.part_of if isinstance(quantity, Input) else ""
    return 1 + _depth(INPUTS[part_of]) if part_of else 0
