"""The sheets that compare two advices: one page of changes, and its details."""

from collections.abc import Sequence

from engine import Comparison
from engine.analysis import ranking
from engine.analysis.bridge import causes_of
from engine.analysis.changes import LEAST_SHOWN, Changes, common_unit, finding, totals_table
from engine.analysis.own_units import in_own_units
from engine.analysis.table import Table
from engine.cases.result import valid_case
from engine.cashflow import results
from engine.model.units import MONEY, PER_MWH, SHARE, TEXT, TONNES
from engine.wording import _
from engine_io.vocabulary.display import (
    NONE,
    first_few,
    head_of,
    shown_columns,
    unit_beside,
    unit_text,
    with_unit,
)
from engine_io.write.analyses.tables import write_table
from engine_io.write.common import formats
from engine_io.write.common.amounts import scale_for
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.charts import Chart, pixels
from engine_io.write.toolkit.page import HEAD_ROW, MARK_ROW, Page, unnamed
from engine_io.write.toolkit.page_breaks import keep_together

_SIGNED = {"num_format": '[>=0.005]+#,##0.00;[<=-0.005]-#,##0.00;"–"', "align": "right"}
_COLOURS = (styles.BLUE, styles.NAVY, "#5B8DB8", styles.ORANGE, "#F0C89A", styles.GREY, styles.RULE)
_CASES_PER_CHART = 25
_NUMBERS = 12
_OF_THE_STEPS = "bridge", "inputs"
_LEADING = {results.tariff.key: 0, results.break_even_tariff.key: 1}  # as on the first sheet


def write_changes(page: Page, changes: Changes, table: Table) -> None:
    first = changes.comparisons[0].a
    currency, shown = first.case.currency, shown_columns(table)
    numbers = [26 if column.key == "remark" else _NUMBERS for column in shown[1:]]
    page.lay_out(unnamed([38, *numbers, *[_NUMBERS] * (9 - len(numbers))]))
    page.row = MARK_ROW
    for part in finding(changes):
        page.set_height(page.row, 22)
        page.band(page.next_row(), part, styles.FINDING)
    for template, cases in (
        (_("New: {names}."), changes.only_in_b),
        (_("Dropped: {names}."), changes.only_in_a),
    ):
        if cases:
            names = first_few([case.name for case in cases], 3)
            page.put(page.next_row(), 0, template.filled(names=names))
    page.next_row()
    groups = causes_of(valid_case(first).method)
    rows = _write_effects(page, table, currency, groups)[: len(changes.of_categories.comparisons)]
    page.freeze(rows[0] - 1, 1)
    _write_totals(page, totals_table(changes), currency)
    unit = _unit_of(table, currency) or _("Each in its own unit")
    drawn = [(at, column.label) for at, column in enumerate(shown) if column.key in groups]
    tops = [0]
    for start in range(0, len(rows) if drawn else 0, _CASES_PER_CHART):
        some = rows[start : start + _CASES_PER_CHART]
        title = _("{result}: the effect of each group of inputs", result=table.title)
        chart = Chart(page, "stacked", title, "", unit, "+#,##0.0;-#,##0.0;0")
        for number, (at, label) in enumerate(drawn):
            colour = _COLOURS[number % len(_COLOURS)]
            chart.bars(label, page.cells(some, 0), page.cells(some, at), colour)
        height = max(12, len(some) + 5)
        tops.append(page.next_rows(height)[0])
        chart.insert(tops[-1], 0, pixels(page.widths) - 6, height)
    if len(rows) <= 16:
        page.sheet.fit_to_pages(1, 1)
    else:
        keep_together(page, tops)


def _unit_of(table: Table, currency: str) -> str:
    unit = common_unit(table)
    return unit_text(unit, currency) if unit else ""


def _write_totals(page: Page, table: Table, currency: str) -> None:
    if not table.rows:
        return
    heads = dict(enumerate([table.title, *(column.label for column in table.columns[2:])]))
    page.table_head(page.next_row(), heads, range(1, len(heads)))
    for values, unit in zip(table.rows, table.row_units, strict=True):
        row, said, style = page.next_row(), unit_beside(unit, currency), formats.shown(unit)
        if unit in (MONEY, TONNES):
            scale = scale_for((values["a"], values["b"]), said)
            said, style = scale.unit, scale.style
        page.put(row, 0, with_unit(values["total"], said), styles.RULED | {"shrink": True})
        code = style["num_format"]
        signed = style | styles.STRONG | {"num_format": f'+{code};-{code};"–"'}
        for at, (key, look) in enumerate((("a", style), ("b", style), ("change", signed)), 1):
            page.put(row, at, NONE if values[key] is None else values[key], look | styles.RULED)
    page.next_row()


def _write_effects(page: Page, table: Table, currency: str, groups: dict[str, str]) -> range:
    shown, unit = shown_columns(table), _unit_of(table, currency)
    band = page.next_row()
    page.band(band, with_unit(table.title, unit))
    effects = [at for at, column in enumerate(shown) if column.key in groups]
    if effects:
        page.put(band, effects[0], _("Effect of"), styles.SECTION | styles.RIGHT | {"shrink": True})
    numbers = [at for at, column in enumerate(shown) if column.unit is not TEXT]
    page.table_head(page.next_row(), {at: column.label for at, column in enumerate(shown)}, numbers)
    rows = page.next_rows(len(table.rows))
    looks = dict.fromkeys(groups, _SIGNED) | {
        "case": styles.WRAP,
        "b": formats.shown(PER_MWH) | styles.STRONG,
        "change": _SIGNED | styles.STRONG | {"bg_color": styles.PALE},
        "remark": styles.NOTE,
        "unit": styles.QUIET,
    }
    for row, figures, its_unit in zip(rows, table.rows, table.row_units, strict=True):
        values = figures | {"unit": unit_text(its_unit, currency)}
        for at, column in enumerate(shown):
            style = looks.get(column.key, formats.shown(PER_MWH)) | styles.RULED
            page.put(row, at, values[column.key], style)
    for note in table.notes:
        page.put(page.next_row(), 0, note, styles.SMALL_PRINT)
    page.next_row()
    return rows


def write_details(page: Page, changes: Changes, tables: Sequence[Table]) -> None:
    """`tables` are the further ones by group. Results that differ stay out of print."""
    first = changes.comparisons[0].a
    currency = first.case.currency
    widest = max((len(shown_columns(table)) for table in tables), default=0)
    page.lay_out(unnamed([34, *[12] * max(8, widest - 1)]))
    page.row, tops = HEAD_ROW, [0]
    page.freeze(0, 1)
    for table in tables:
        if any(abs(row["change"] or 0) >= LEAST_SHOWN for row in table.rows):
            _write_effects(page, table, currency, causes_of(valid_case(first).method))
        else:
            same = _("{result}: no change in any category.", result=table.title)
            page.put(page.next_rows(2)[0], 0, same)
        tops.append(page.row)
    differing = [comparison for comparison in changes.comparisons if comparison.differs]
    for comparison in differing:
        _write_steps(page, comparison)
        tops.append(page.row)
    keep_together(page, tops, landscape=False)
    page.last_printed_row = page.row - 1
    for comparison in differing:
        for table in (comparison.tables[key] for key in ("results", "first_parting")):
            if table.rows:
                title = _("{case}: {table}", case=comparison.b.name, table=table.title)
                named = Table(table.key, title, table.columns)
                named.rows, named.row_units = table.rows, table.row_units
                write_table(page, in_own_units(named, [comparison.b]), currency)


def _write_steps(page: Page, comparison: Comparison) -> None:
    """Each input that differs, beside its effect. Inputs of one step have it in their first row."""
    bridge, inputs = (in_own_units(comparison.tables[key], [comparison.b]) for key in _OF_THE_STEPS)
    outcomes = [column for column in bridge.columns[2:] if column.label]
    outcomes.sort(key=lambda outcome: _LEADING.get(outcome.key, len(_LEADING)))
    labelled = (
        outcome._replace(label=ranking.COLUMNS.get(outcome.key, outcome).label)
        for outcome in outcomes
    )
    heads: list[str] = [_("Unit"), _("Then (A)"), _("Now (B)")]
    heads += [head_of(outcome, comparison.a.case.currency) for outcome in labelled]
    numbered = dict(enumerate([comparison.b.name, *heads]))
    page.table_head(page.next_row(), numbered, range(2, len(numbered)))

    def figures(row: int, values: dict[str, float | None], style: styles.Style) -> None:
        for at, result in enumerate(outcomes, 4):
            value = values[result.key]
            own = formats.shown(SHARE) if result.unit is SHARE else {"shrink": True}
            page.put(row, at, NONE if value is None else value, style | own)

    def level(label: str, values: dict[str, float | None]) -> None:
        page.put(page.next_row(), 0, label, styles.STRONG)
        figures(page.row - 1, values, formats.shown(PER_MWH) | styles.STRONG)

    left = {row["key"]: (row, its) for row, its in zip(inputs.rows, inputs.row_units, strict=True)}

    def write_input(key: str, indent: int = 0) -> None:
        (values, its_unit), row = left.pop(key), page.next_row()
        page.put(row, 0, values["input"], styles.WRAP | {"indent": 1 + indent})
        page.put(row, 1, unit_text(its_unit, comparison.a.case.currency), styles.QUIET)
        for at, value in enumerate((values["a"], values["b"]), 2):
            style = formats.as_typed(its_unit, value) | styles.WRAP
            page.put(row, at, NONE if value is None else value, style)

    start, *steps, end = bridge.rows
    level(_("Then (A)"), start)
    for step in steps:
        top, keys = page.row, [key for key in step["keys"] if key in left]
        if len(keys) != 1:
            page.put(page.next_row(), 0, step["step"], styles.WRAP | styles.INDENT)
        for key in keys:
            write_input(key, len(keys) > 1)
        figures(top, step, _SIGNED)
    for key in list(left):
        write_input(key)
        figures(page.row - 1, dict.fromkeys((outcome.key for outcome in outcomes), 0.0), _SIGNED)
    level(_("Now (B)"), end)
    for note in bridge.notes[1:]:
        page.put(page.next_row(), 0, note, styles.SMALL_PRINT)
    page.next_row()
