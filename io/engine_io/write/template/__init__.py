"""Writes an input workbook: blank as a template, or filled in as a sample."""

from dataclasses import replace

from engine.cases import methods
from engine.cases.case import refusal
from engine.cashflow.method import CASH_FLOW
from engine.model.inputs import Choice
from engine.model.model import Method
from engine.wording import ENGLISH, _
from engine_io.vocabulary.languages import LANGUAGES
from engine_io.vocabulary.units import parse_unit
from engine_io.write.common.target import AnyPath, check_target, replacing
from engine_io.write.template import plan
from engine_io.write.template.categories import write_categories
from engine_io.write.template.filling import Filled, Filling
from engine_io.write.template.single_values import write_single_values
from engine_io.write.template.start_page import write_start_page
from engine_io.write.template.timelines import write_construction, write_yearly_values
from engine_io.write.template.uncertainty import write_uncertainty
from engine_io.write.toolkit.book import Book

__all__ = ["Filled", "Filling", "write_input", "write_template"]


def write_template(
    path: AnyPath, method: str = CASH_FLOW.name, currency: str = "€", *, language: str = "English"
) -> None:
    """A blank input workbook for the "cash flow" or the "profitability index" method."""
    write_input(path, method, Filling(currency=currency), language)


def write_input(path: AnyPath, method: str, filling: Filling, language: str = "English") -> None:
    method, language = _option(methods.method, method), _option(methods.language, language)
    unit = parse_unit(filling.currency)
    if unit is None or not unit.currency or unit.size != 1 or len(unit.dimensions) != 1:
        raise refusal(
            "bad_value",
            f"Currency: found “{filling.currency}”; expected a sign such as € or a code such "
            "as CZK.",
        )
    values = dict(filling.values)
    if method != CASH_FLOW.name:
        values[methods.method.key] = Filled(method, "")
    if LANGUAGES[language] is not ENGLISH:
        values[methods.language.key] = Filled(language, "")
    with replacing(check_target(path)) as draft:
        book = Book(draft, _("Input workbook"), LANGUAGES[language])
        _fill(book, methods.METHODS[method], replace(filling, values=values))
        book.close()


def _option(choice: Choice, wanted: str) -> str:
    if (option := choice.option_for(wanted)) is None:
        raise refusal(
            "bad_value", f"{choice.label}: found “{wanted}”; expected {choice.expectation()}."
        )
    return option


def _fill(book: Book, method: Method, filling: Filling) -> None:
    """What most projects need comes first."""
    leading, closing = plan.sheets_for(method, filling.values)
    if method is CASH_FLOW and filling.values.keys() <= {methods.language.key}:
        write_start_page(book)  # a sample opens on its inputs
    for sheet in leading:
        write_single_values(book, sheet, filling)
    if method is CASH_FLOW:
        write_construction(book, filling)
    write_yearly_values(book, method, filling)
    if method is CASH_FLOW:
        write_categories(book, filling)
    write_uncertainty(book, method, filling)
    for sheet in closing:
        write_single_values(book, sheet, filling)
