"""A sheet of the template with one value for each input and case."""

from collections.abc import Mapping

from engine.cases import methods
from engine.cashflow.inputs import aid, breakdown, ecn, plants, project
from engine.cashflow.own_lines import DEPRECIATION, INDEXATION, TERMS
from engine.model.inputs import REQUIRED, Input
from engine.model.quantities import Quantity
from engine.model.units import PER_KW, SHARE
from engine.wording import Joined, Language, _, as_text
from engine_io.vocabulary import labels
from engine_io.vocabulary.display import NONE, unit_text
from engine_io.write.common import formats
from engine_io.write.inputs import input_table
from engine_io.write.inputs.input_table import value_column
from engine_io.write.template import cells
from engine_io.write.template.filling import UNFILLED, Filled, Filling
from engine_io.write.template.plan import STATE_AID, Sheet
from engine_io.write.template.timelines import CONSTRUCTION, YEARLY_VALUES
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.page import Column, Page

_SPARE_PARTS, _SPARE_COSTS, _SPARE_INCOME = 3, 3, 2
_OWN = Quantity("", "", PER_KW)
_OWN_SHARE = Quantity("", "", SHARE)
_ALWAYS_NEEDED = {*ecn.GROUPS["Project features"], ecn.national_tax}
_OWN_LINE_HELP = _("Type its name after the colon, and pick a unit. Type a share with its % sign.")
_SPARE_TERMS = {
    DEPRECIATION: (
        3,
        _(
            "Its share of the investment. After the colon, type its rule: “buildings, 25 years”, "
            "“MACRS 15” or “land, none”."
        ),
    ),
    INDEXATION: (2, _("The yearly rise of one of these lines. Type its name after the colon.")),
}
_HINTS = {
    labels.project_name.key: _("The title of the results. If blank, the name of the file."),
    labels.reference_case.key: _(
        "With several cases: the one that the others are set against. If blank, the first."
    ),
    ecn.feed_in_tariff.key: _(
        "Type “solve” for the one that breaks even, or “cost price” for a base amount."
    ),
    ecn.cash_subsidy.key: _(
        "Type “solve” to have it worked out, or an amount with its unit, such as “5 M€”."
    ),
    ecn.equity_return.key: _(
        "Required, unless the sheet {sheet} has a project return.", sheet=STATE_AID.name
    ),
    aid.counterfactual.key: _("Give that case a column of its own on the sheet Inputs."),
    aid.grant_is.key: _("Or type “solve” as the cash subsidy on the sheet Inputs."),
    plants.product.key: _("For CO2, change the units to t/h, €/t and €/(t/h) or €/(t/yr)."),
    project.construction_years.key: _("The shares go on the sheet {sheet}.", sheet=CONSTRUCTION),
    plants.replacement_depreciation.key: _(
        "The amounts go on the sheet {sheet}.", sheet=YEARLY_VALUES
    ),
}


def write_single_values(book: Book, sheet: Sheet, filling: Filling) -> None:
    page = book.page(sheet.name, landscape=True)
    input_table.start_table(
        page, filling.cases, [Column("help", 70, input_table.HELP, styles.NOTE)]
    )
    page.title(sheet.title, sheet.explanation)
    for heading, quantities in sheet.groups.items():
        if quantities:
            page.section(as_text(heading))
        for quantity in quantities:
            row = _write_row(page, quantity, filling.single(quantity.key), filling)
            page.fill(row, help=_help(quantity, page.language))
        for _spare in range(_SPARE_PARTS if breakdown.INVESTMENT[0] in quantities else 0):
            row = _write_row(page, _OWN, UNFILLED, filling)
            page.put(row, "label", None, cells.NAME)
            page.fill(row, help=_("Your own line: type its name in the first column."))
        if aid.counterfactual in quantities:
            hint = _("The support received so far goes on the sheet {sheet}.", sheet=YEARLY_VALUES)
            page.put(page.next_row(), "label", hint, styles.QUIET)
        if project.depreciation_start in quantities:
            page.section(_("Is part of the investment written off by a rule of its own?"))
            _write_terms(page, DEPRECIATION, filling.depreciation, filling)
    if sheet.has_own_lines:
        page.section(_("Which yearly costs and income of your own does it have?"))
        _write_own_lines(page, filling, income=False)
        _write_own_lines(page, filling, income=True)
        _write_terms(page, INDEXATION, filling.indexation, filling)


def _write_row(page: Page, quantity: Quantity, filled: Filled, filling: Filling) -> int:
    cases = filling.cases
    unit = filled.unit or unit_text(quantity.unit, filling.currency)
    row = input_table.start_row(page, quantity, unit, len(cases), guarded=False)
    cells.guard(page, quantity, range(row, row + 1), value_column(0), value_column(len(cases) - 1))
    values = filled.value if isinstance(filled.value, Mapping) else {cases[0]: filled.value}
    for position, value in enumerate(map(values.get, cases)):
        style = styles.INPUT | styles.WRAP | formats.as_typed(quantity.unit, value)
        page.put(row, value_column(position), cells.entered(quantity, value), style)
    page.fill(row, source=filled.source)
    return row


def _write_own_lines(page: Page, filling: Filling, income: bool) -> None:
    """A spare one has no unit, so that a value without one is refused and not guessed at."""
    lines = filling.income if income else filling.costs
    spare = [(cells.UNNAMED, UNFILLED)] * (_SPARE_INCOME if income else _SPARE_COSTS)
    for name, filled in (*lines.items(), *spare):
        row = _write_row(page, _OWN_SHARE if "%" in filled.unit else _OWN, filled, filling)
        page.put(row, "label", cells.own_label(name, income), cells.NAME)
        page.put(row, "unit", filled.unit, cells.NAME)
        cells.offer_units(page, row, filling.currency, income)
        page.fill(row, help=_OWN_LINE_HELP)


def _write_terms(page: Page, basis: str, terms: Mapping[str, Filled], filling: Filling) -> None:
    label, (spare, help) = TERMS[basis][0], _SPARE_TERMS[basis]
    for name, filled in (*terms.items(), *[(cells.UNNAMED, UNFILLED)] * spare):
        row = _write_row(page, _OWN_SHARE, filled, filling)
        page.put(row, "label", label.filled(name=name), cells.NAME)
        page.fill(row, help=help)


def _help(quantity: Quantity, language: Language) -> str:
    hint = _HINTS.get(quantity.key)
    if not isinstance(quantity, Input):
        return hint or _("Shown beside our result; never used in the calculation.")
    return Joined(" ", filter(None, [quantity.help, hint, _when_blank(quantity, language)]))


def _when_blank(declared: Input, language: Language) -> str:
    if declared.default is REQUIRED:
        return _("Required.") if declared in _ALWAYS_NEEDED else ""
    default = input_table.default_in_words(declared, language)
    is_said = "If blank" in declared.help or declared is project.level_prices
    if default == NONE or is_said or declared is methods.method:
        return ""
    return _("Default: {default}.", default=default)
