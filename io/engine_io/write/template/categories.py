"""The template's table for an advice, with a category in each row."""

from collections.abc import Mapping

from engine.cases.methods import INPUTS
from engine.model.inputs import Value
from engine.wording import _
from engine_io.vocabulary.display import unit_text
from engine_io.write.common import formats
from engine_io.write.inputs import input_table
from engine_io.write.template import cells
from engine_io.write.template.filling import UNFILLED, Filled, Filling
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.page import MARK_ROW, Column

# What tends to differ between the categories of an advice.
_COLUMNS = (
    *("product", "unit_size", "full_load_hours", "economic_life", "investment", "fixed_om"),
    *("variable_om", "fuel_cost", "market_price", "heat_ratio", "heat_sale_price"),
    *("feed_in_tariff", "support_period", "equity_return", "carbon_factor", "planned_capacity"),
)
_ROWS = 20
CATEGORIES = _("Categories")


def write_categories(book: Book, filling: Filling) -> None:
    inputs = [INPUTS[key] for key in filling.categories or _COLUMNS]
    page = book.page(CATEGORIES, landscape=True)
    page.lay_out(
        [
            Column("name", 34, _("Category"), cells.NAME),
            *(Column(declared.key, 13, declared.label, right=True) for declared in inputs),
            Column("source", 16, input_table.SOURCE, styles.NOTE),
        ]
    )
    page.title(
        _("Categories of an advice (optional)"),
        _(
            "Name a category in each row, and fill in what is its own. A blank takes the value "
            "on the other sheets, which all categories share."
        ),
    )
    hint = _(
        "Any input may head a column, and its unit may be changed. To have each tariff worked "
        "out, type “solve” or “cost price” as the tariff on the sheet Inputs.",
    )
    page.put(MARK_ROW, 0, hint, styles.QUIET)
    page.head()
    units = page.next_row()
    page.band(units, input_table.UNIT)
    page.freeze(units, columns=1)
    fullest_first = sorted(map(_by_name, filling.categories.values()), key=len, reverse=True)
    names = list(dict.fromkeys(name for column in fullest_first for name in column))
    rows = page.next_rows(max(_ROWS, len(names)))
    named = dict(zip(rows, names, strict=False))
    sources = "; ".join(dict.fromkeys(category.source for category in filling.categories.values()))
    for row in rows:
        page.fill(row, name=named.get(row), source=sources if row in named else None)
    for declared in inputs:
        filled = filling.categories.get(declared.key, UNFILLED)
        unit = filled.unit or unit_text(declared.unit, filling.currency)
        page.put(units, declared.key, unit, styles.SECTION | styles.RIGHT)
        cells.guard(page, declared, rows, declared.key, declared.key)
        for row in rows:
            value = _by_name(filled).get(named.get(row, ""))
            style = styles.INPUT | formats.as_typed(declared.unit, value)
            page.put(row, declared.key, cells.entered(declared, value), style)


def _by_name(filled: Filled) -> Mapping[str, Value]:
    return filled.value if isinstance(filled.value, Mapping) else {}
