"""The Inputs sheet of a results workbook: a column for each case, readable as input again."""

import math
from collections.abc import Sequence

from engine import Study
from engine.cases.case import TypedUnit
from engine.cases.implied import SOLVED_BY_A_WORD
from engine.cases.methods import SETTINGS, scenario
from engine.cashflow.inputs import breakdown, ecn, plants, support
from engine.expr.functions import both, either, holds_formula, negation, total, where
from engine.expr.nodes import Expr, Ref, as_expr
from engine.expr.printing import quoted
from engine.expr.simplify import ZERO, simplified, substitute
from engine.model.inputs import OPTIONAL, Choice, Input
from engine.model.quantities import Outcome, Quantity
from engine.wording import Joined, _, as_text
from engine_io.vocabulary import labels, results_format
from engine_io.vocabulary.conversions import fits
from engine_io.vocabulary.display import NONE
from engine_io.write.common import formats
from engine_io.write.common.ledger import Ledger
from engine_io.write.common.published_cells import published_format, scale_of, scaled_unit
from engine_io.write.inputs import input_table
from engine_io.write.inputs.as_typed import write_as_typed
from engine_io.write.inputs.input_cells import (
    REFERENCE_AT_THE_RUN,
    REFERENCE_CASE,
    Assumption,
    CaseInputs,
    InputCell,
    Inputs,
    follows,
    unit_changed,
)
from engine_io.write.inputs.input_rows import Row, entered, holders, input_rows, solved_value
from engine_io.write.inputs.input_table import as_entered, start_row, value_column
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import HEAD_ROW, MARK_ROW, Column, ColumnKey, Page

# Help runs on to the right, so that it makes no row higher than the others.
_HELP = Column("help", 58, input_table.HELP, styles.NOTE | {"text_wrap": False})
_NOTES_OF_ONE_CASE = [Column("origin", 22, _("Origin at the run"), styles.NOTE), _HELP]
_NOTES_OF_SEVERAL = [_HELP]
_CASES_PER_PAGE, _CASES_BESIDE_NOTES = 12, 5  # in print
_MOST_TERMS = 6
_RUNS_ON = 75  # letters of a name that fit over the empty cells beside it
_AS_TEXT = {"num_format": "@"}
NEEDS_A_RUN = _("A change needs a new run.")
_ASSUMED = _("AN ASSUMPTION of the run. Type the value, even the same one, to settle it.")
_OF_ONE_CASE = _(
    "Edit the yellow cells: the results follow. A value in italics follows other inputs until you "
    "type over it. A white cell needs a new run."
)
_WITH_A_COUNTERFACTUAL = _(
    "Edit the yellow cells: the results follow. A value in green italics is the other case's, and "
    "one in black italics follows other cells, until you type over it. A white cell needs a new "
    "run."
)
_IN_TONNES = _("For a case of CO2, read kg for kWh, tonnes for MWh, kg/h for kW and t/h for MW.")
_OF_SEVERAL = _(
    "Edit the yellow cells: the results follow. A value in green italics is an earlier case's, and "
    "one in black italics follows other inputs, until you type over it. A white cell needs a "
    "new run."
)


def write_inputs(page: Page, ledgers: Sequence[Ledger], study: Study) -> Inputs:
    first, cases = ledgers[0], [CaseInputs([], {}, {}, {}) for _ledger in ledgers]
    if len(ledgers) == 1:
        _start(page, [input_table.VALUE], _NOTES_OF_ONE_CASE)
    else:
        _start(page, [ledger.result.name for ledger in ledgers], _NOTES_OF_SEVERAL)
    if project := next((ledger for ledger in ledgers if ledger.named), None):
        name = study.title if len(ledgers) > 1 else ""
        title = _text_row(page, project, labels.project_name, name or project.result.name)
        if len(ledgers) > 1:
            page.title(results_format.INPUTS, _WITH_A_COUNTERFACTUAL)
    else:
        title = _text_row(page, first, labels.project_name, study.title or _("Cases side by side"))
        _link_names(page, ledgers, study)
    products = {ledger.product for ledger in ledgers}
    if plants.CO2 in products and len(products) > 1:
        page.put(MARK_ROW, 0, _IN_TONNES, styles.QUIET)
    for group, rows in input_rows([ledger.valid for ledger in ledgers]):
        if rows:
            page.section(as_text(group))
        for row in rows:
            _input_row(page, ledgers, cases, row)
    _mark_overruled(page, ledgers)
    published = {key for ledger in ledgers for key in ledger.result.case.published}
    if published:
        page.section(_("Published results, to compare against"))
    for outcome in (outcome for outcome in first.valid.method.results if outcome.key in published):
        _published_row(page, ledgers, cases, outcome)
    return Inputs(title, cases)


def _start(page: Page, names: Sequence[str], notes: Sequence[Column]) -> None:
    input_table.start_table(
        page, names, notes, has_spare=len(names) > 1, has_long_sources=len(names) == 1
    )
    page.title(results_format.INPUTS, _OF_ONE_CASE if len(names) == 1 else _OF_SEVERAL)
    page.repeat_columns("unit")
    if len(names) > _CASES_PER_PAGE:
        page.print_title_as_header()
    page.sheet.fit_to_pages(math.ceil(len(names) / _CASES_PER_PAGE), 0)
    is_wide = len(names) > _CASES_BESIDE_NOTES  # each case's own page has its main sources
    page.last_printed_column = value_column(len(names) - 1) if is_wide else "source"


def _link_names(page: Page, ledgers: Sequence[Ledger], study: Study) -> None:
    """From here on every text that names a case follows its head. So does the reference case."""
    first, names = ledgers[0], [ledger.result.name for ledger in ledgers]
    page.book.name_cells |= {
        name: page.prefix + page.address(HEAD_ROW, value_column(at))
        for at, name in enumerate(names)
        if name and names.count(name) == 1
    }
    folded = [name.casefold() for name in names]
    at = folded.index(study.reference.casefold()) if study.reference else 0
    _text_row(page, first, labels.reference_case, names[at], NEEDS_A_RUN)
    first.place(REFERENCE_CASE.key, page, page.row - 1, value_column(0))
    first.place(REFERENCE_AT_THE_RUN.key, page, HEAD_ROW, value_column(at))


def _text_row(page: Page, ledger: Ledger, quantity: Quantity, text: str, help: str = "") -> Ref:
    row = start_row(page, quantity, "", cases=1)
    look = styles.FIXED if help else styles.INPUT
    fit = styles.LEFT if len(text) <= _RUNS_ON else styles.WRAP
    page.put(row, value_column(0), text, look | fit | _AS_TEXT)
    page.fill(row, source="", origin="", help=help)
    return ledger.adopt(page, row, value_column(0), text)


def _source_notes(ledgers: Sequence[Ledger], keys: Sequence[str]) -> str:
    notes = (ledger.result.case.sources.get(key) for ledger, key in zip(ledgers, keys, strict=True))
    return "; ".join(dict.fromkeys(filter(None, notes)))


def _input_row(
    page: Page, ledgers: Sequence[Ledger], cases: Sequence[CaseInputs], entry: Row
) -> None:
    first, (declared, keys), valid = ledgers[0], entry, [ledger.valid for ledger in ledgers]
    if isinstance(declared, Choice) and declared.key in first.model.live:
        declared = declared.offering(first.model.live[declared.key])
    needs_a_run = not any(_is_live(ledger, key) for ledger, key in zip(ledgers, keys, strict=True))
    is_mixed = len({ledger.product for ledger in ledgers}) > 1
    # Any product can be read in units of energy, but not each in tonnes.
    unit = next((ledger for ledger in ledgers if ledger.product != plants.CO2), first).unit(
        declared
    )
    row = start_row(page, declared, unit, len(ledgers), not needs_a_run)
    if needs_a_run:
        ends = value_column(0), value_column(len(ledgers) - 1)
        input_table.note_on_entry(page, row, *ends, NEEDS_A_RUN)
    held_by = holders(valid, keys)
    # A case may hold a value for the others that it does not use itself.
    serving = {holder for at, holder in enumerate(held_by) if holder != at and not needs_a_run}
    links = _debt_links(page, row, ledgers) if declared.key == ecn.debt_share.key else {}
    links |= {
        at: ledgers[at].place(f"{keys[at]} as shared", page, row, value_column(holder))
        for at, holder in enumerate(held_by)
        if holder != at
    }
    guessing = [at for at, ledger in enumerate(ledgers) if _is_assumed(ledger, keys[at])]
    assumed = {held_by[at] for at in guessing}
    cells = [
        _input_cell(
            page, row, at, ledger, declared, key, links.get(at), at in serving, at in assumed
        )
        for at, (ledger, key) in enumerate(zip(ledgers, keys, strict=True))
    ]
    changes = (cells[0].unit, unit_changed(first, page, row, unit))
    if unfollowed := [change for change in changes if change is not None]:
        cells[0] = cells[0]._replace(unit=simplified(either, *unfollowed))
    for case, cell in zip(cases, cells, strict=True):
        case.cells.append(cell)
    for at in guessing:
        holder = held_by[at]
        if assumption := _assumption(ledgers[holder], keys[holder], cells[holder]):
            cases[at].assumed[keys[at]] = assumption
    source = _source_notes(ledgers, keys)
    if not source and declared.key == ecn.equity_share.key:  # it holds what a debt share left
        source = _source_notes(ledgers, [ecn.debt_share.key] * len(ledgers))
    if not source and keys[0] not in first.valid.given:
        source = as_text(first.model.inputs.get(keys[0], declared).source)
    for ledger, case in zip(ledgers, cases, strict=True):
        if source and ledger.named:
            case.sources[declared.key] = ledger.adopt(page, row, "source", source)
    notes = [*[_ASSUMED] * bool(guessing), declared.help, *[NEEDS_A_RUN] * needs_a_run]
    page.fill(
        row,
        source=source,
        origin=_("Assumed") if guessing else _origin(first, keys[0], cells[0]),
        help=Joined(" ", notes) if len(notes) > 1 else declared.help,
    )
    typed = filter(None, map(_typed_unit, ledgers, keys))
    if other := next((own for own in typed if not is_mixed or fits(own.text, declared)), None):
        values = {value_column(at): cell.value for at, cell in enumerate(cells)}
        is_solved = all(solved_value(case, declared.key) is not None for case in valid)
        write_as_typed(page, other, unit, values, is_solved)


def _typed_unit(ledger: Ledger, key: str) -> TypedUnit | None:
    """A tariff that is solved is shown as the results are."""
    is_solved = key == ecn.feed_in_tariff.key and solved_value(ledger.valid, key) is not None
    usual = TypedUnit(ledger.per_mwh(), 0.001) if is_solved else None
    return None if key in ledger.model.yearly else ledger.result.case.typed_units.get(key, usual)


def _is_assumed(ledger: Ledger, key: str) -> bool:
    return bool(key) and any(guess.settled_by == key for guess in ledger.result.case.readings)


def _assumption(ledger: Ledger, key: str, cell: InputCell) -> Assumption | None:
    if not isinstance(cell.value, str | int | float):
        return None
    # A formula of the user's own that gives another value settles it too.
    ours = ledger.model.inputs[key].formula if follows(ledger, key) else None
    value, ref = as_expr(cell.value) if ours is None else ours, Ref(cell.ref.key)
    return Assumption(
        ledger, ledger.named_cell(ref.key), cell.value, both(holds_formula(ref), ref.equals(value))
    )


def _origin(ledger: Ledger, key: str, cell: InputCell) -> str:
    if cell.value is None:
        return ""
    if solved_value(ledger.valid, key) is not None:
        return _("Solved")
    if follows(ledger, key):
        return _("Follows other inputs")
    given = key in ledger.valid.given
    return ledger.result.case.cells.get(key, _("Given")) if given else _("Default")


def _is_live(ledger: Ledger, key: str) -> bool:
    declared = ledger.model.inputs.get(key)
    if declared is None or key in ledger.model.yearly:
        return False
    return not declared.rerun or key in ledger.model.live


def _debt_links(page: Page, row: int, ledgers: Sequence[Ledger]) -> dict[int, Expr]:
    """A debt share that is typed for the first case counts where its equity share is shared."""
    equity, debt = ecn.equity_share, ecn.debt_share
    held_by = holders([ledger.valid for ledger in ledgers], [equity.key] * len(ledgers))
    return {
        at: where(
            holds_formula(equity),
            ledger.place(f"{debt.key} as shared", page, row, value_column(0)),
            1 - equity,
        )
        for at, ledger in enumerate(ledgers)
        if at and not held_by[at] and follows(ledger, debt.key)
    }


def _input_cell(
    page: Page,
    row: int,
    position: int,
    ledger: Ledger,
    of_row: Input,
    key: str,
    link: Expr | None,
    serves_others: bool,
    is_assumed: bool,
) -> InputCell:
    column = value_column(position)
    if (solved := solved_value(ledger.valid, key)) is not None:
        return _solved_cell(page, row, column, ledger, of_row, solved)
    in_model = key in ledger.model.inputs and key not in ledger.model.yearly
    in_use = in_model or any(key == setting.key for setting in SETTINGS[ledger.valid.method.name])
    declared = ledger.model.inputs[key] if in_model else of_row
    live = _is_live(ledger, key) or serves_others
    given = entered(ledger.valid, key)
    typed = declared.default if given is None and in_use else given
    value = NONE if typed is OPTIONAL else as_entered(of_row, typed)
    if follows(ledger, key):
        value = ledger.value(declared)
    shown = (
        _AS_TEXT if key == scenario.key and link is None else formats.of_input(declared.unit, value)
    )
    look = styles.INPUT if live else styles.FIXED if in_use else styles.UNUSED
    if link is not None and value is not None:
        look = styles.SHARED if live else look | {"italic": True}
        ledger.write(page, row, column, link, value, look | shown)
    elif follows(ledger, key):
        assert declared.formula is not None and value is not None
        formula = _with_own_costs_summed(declared.formula, ledger)
        ledger.write(page, row, column, formula, value, styles.FOLLOWS | shown)
    elif is_assumed and value is not None:
        # In a cell that is formatted as text, a formula that is entered again would stay text.
        style = look | {"italic": True} | ({} if shown is _AS_TEXT else shown)
        ledger.write(page, row, column, as_expr(value), value, style)
    else:
        page.put(row, column, value, look | shown)
    if in_model:
        ref = ledger.place(key, page, row, column, name=True)
    else:
        # The index method's selling price has the key of a result of the cash flow.
        is_free = key in ledger.model.inputs or key not in ledger.model
        ref = ledger.adopt(page, row, column, value, name=key if ledger.named and is_free else "")
    return InputCell(of_row if isinstance(of_row, Choice) else declared, ref, value, live)


def _solved_cell(
    page: Page, row: int, column: ColumnKey, ledger: Ledger, declared: Input, solved: Expr
) -> InputCell:
    """It follows the results. Where the choice is not live, typing over it needs a new run."""
    key, value = declared.key, ledger.value(solved)
    look = styles.FOLLOWS if _is_live(ledger, key) else styles.FIXED | {"italic": True}
    ledger.write(page, row, column, solved, value, look | formats.shown(declared.unit))
    ref = ledger.adopt(page, row, column, value, key=key, name=key if ledger.named else "")
    typed_over = None if _is_live(ledger, key) else negation(holds_formula(ref))
    return InputCell(declared, ref, value, True, typed_over)


def _with_own_costs_summed(formula: Expr, ledger: Ledger) -> Expr:
    """Many own investment lines stand in a run of rows, and SUM keeps their subtotal short."""
    own = sorted(key for key in formula.keys if key.startswith(breakdown.OWN_COST))
    if len(own) <= _MOST_TERMS:
        return formula
    run = ledger.run_of(own)
    return substitute(formula, {**dict.fromkeys(own, ZERO), own[0]: total(run)})


def _mark_overruled(page: Page, ledgers: Sequence[Ledger]) -> None:
    """Strikes through an equity share beside a typed debt share, and a value that is solved."""
    rows = {key: place.row for ledger in ledgers for key, place in ledger.places.items()}
    given = quoted(page.language(support.GIVEN))
    is_overruled = "AND({1}<>{2},LEN({1})>0,{0}<>0,NOT(_xlfn.ISFORMULA({0})))"
    for overruled, other, condition in (
        (ecn.equity_share.key, ecn.debt_share.key, "ABS({0}+{1}-1)>1E-9"),
        *((solved.key, choice.key, is_overruled) for solved, choice in SOLVED_BY_A_WORD.items()),
    ):
        if overruled in rows and other in rows:
            cells = (page.address(rows[key], value_column(0), "{}{}") for key in (overruled, other))
            page.highlight(
                range(rows[overruled], rows[overruled] + 1),
                [value_column(0), value_column(len(ledgers) - 1)],
                condition.format(*cells, given),
                styles.QUIET | {"font_strikeout": True},
            )


def _published_row(
    page: Page, ledgers: Sequence[Ledger], cases: Sequence[CaseInputs], outcome: Outcome
) -> None:
    figures = [ledger.result.case.published.get(outcome.key) for ledger in ledgers]
    scale = scale_of(filter(None, figures))
    row = start_row(page, outcome, scaled_unit(ledgers[0].unit(outcome), scale), len(ledgers))
    for position, (ledger, case, figure) in enumerate(zip(ledgers, cases, figures, strict=True)):
        column, value = value_column(position), figure.value / scale if figure else None
        style = styles.INPUT | published_format(outcome, figure, scale) if figure else styles.UNUSED
        page.put(row, column, value, style)
        ref = ledger.adopt(page, row, column, value)
        case.cells.append(InputCell(outcome, ref, value, figure is not None))
        if figure:
            case.published[outcome.key] = ref if scale == 1 else ref * scale
    source = _source_notes(ledgers, [outcome.key] * len(ledgers))
    page.fill(row, source=source, origin="", help=_("Never used in the calculation."))
