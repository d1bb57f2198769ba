"""The template's table of ranges for a Monte Carlo run."""

from engine.analysis.draws import DISTRIBUTIONS
from engine.model.model import Method
from engine.wording import _, as_text
from engine_io.vocabulary import results_format
from engine_io.vocabulary.display import unit_text
from engine_io.write.common import formats
from engine_io.write.inputs import input_table
from engine_io.write.template.filling import Filling
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.book import Book

_OFFERED = {
    *("investment", "full_load_hours", "fixed_om", "variable_om", "market_price", "debt_rate"),
    *("real_discount_rate", "om_ratio"),
}


def write_uncertainty(book: Book, method: Method, filling: Filling) -> None:
    page = book.page(results_format.UNCERTAINTY, landscape=True)
    page.lay_out(input_table.uncertainty_columns(number_width=14, source_width=40))
    page.title(
        _("Uncertainty (optional)"),
        _(
            "A filled row starts a Monte Carlo run. Triangular peaks at the case's value; "
            "for normal, Low and High are the 10th and 90th percentiles."
        ),
    )
    page.head()
    page.freeze()
    filled = {spread.key: spread for spread in filling.uncertainty}
    keys = {*_OFFERED, *filled}
    inputs = [
        declared for group in method.groups.values() for declared in group if declared.key in keys
    ]
    rows = page.next_rows(len(inputs))
    for row, declared in zip(rows, inputs, strict=True):
        spread, unit = filled.get(declared.key), unit_text(declared.unit, filling.currency)
        page.fill(row, label=declared.label, unit=unit, source=_("Illustrative") if spread else "")
        style = styles.INPUT | formats.as_typed(declared.unit)
        page.put(row, "distribution", as_text(spread.distribution) if spread else None, style)
        page.put(row, "low", spread.low if spread else None, style)
        page.put(row, "high", spread.high if spread else None, style)
    column = page.at("distribution")
    rule = input_table.drop_down(page, list(DISTRIBUTIONS))
    page.sheet.data_validation(rows[0], column, rows[-1], column, rule)
    page.next_row()
    hint = _("Add a row for any other input, with its label as on the other sheets.")
    page.put(page.next_row(), "label", hint, styles.QUIET)
