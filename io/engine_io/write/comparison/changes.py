"""The sheets that compare two advices: one page of changes, and its details."""

from collections.abc import Sequence

from engine import Comparison
from engine.analysis import ranking
from engine.analysis.changes import LEAST_SHOWN, Changes
from engine.analysis.input_groups import groups_of
from engine.analysis.table import Table
from engine.cases.result import valid_case
from engine.model.units import PER_MWH, TEXT
from engine.wording import Joined, Numeral, _
from engine_io.vocabulary.display import NONE, first_few, unit_text, with_unit
from engine_io.write.analyses.tables import write_table
from engine_io.write.common import formats
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.charts import Chart, pixels
from engine_io.write.toolkit.page import HEAD_ROW, MARK_ROW, Page, unnamed
from engine_io.write.toolkit.page_breaks import keep_together

_SIGNED = {"num_format": '[>=0.005]+#,##0.00;[<=-0.005]-#,##0.00;"–"', "align": "right"}
_COLOURS = (styles.BLUE, styles.NAVY, "#5B8DB8", styles.ORANGE, "#F0C89A", styles.GREY, styles.RULE)
_CASES_PER_CHART = 25
_NUMBERS = 12


def write_changes(page: Page, changes: Changes, table: Table) -> None:
    first = changes.comparisons[0].a
    unit, shown = f"{first.case.currency}/MWh", [column for column in table.columns if column.label]
    numbers = [_NUMBERS if column.unit is not TEXT else 26 for column in shown[1:]]
    page.lay_out(unnamed([38, *numbers, *[_NUMBERS] * (9 - len(numbers))]))
    page.set_height(MARK_ROW, 28)
    page.band(MARK_ROW, _finding(changes, table, unit), styles.FINDING)
    page.row = HEAD_ROW
    for template, cases in (
        (_("New: {names}."), changes.only_in_b),
        (_("Dropped: {names}."), changes.only_in_a),
    ):
        if cases:
            names = first_few([case.name for case in cases], 3)
            page.put(page.next_row(), 0, template.filled(names=names))
    page.next_row()
    groups = groups_of(valid_case(first).method)
    rows = _write_effects(page, table, unit, groups)[: len(changes.comparisons)]
    page.freeze(rows[0] - 1, 1)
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


def _finding(changes: Changes, table: Table, unit: str) -> str:
    if not changes.differs:
        return _("No differences.")
    paired = table.rows[: len(changes.comparisons)]
    moves = [row["change"] or 0 for row in paired]
    counted = _(
        "{result}: up in {up} and down in {down} of the {total} categories.",
        result=table.title,
        up=sum(move >= LEAST_SHOWN for move in moves),
        down=sum(move <= -LEAST_SHOWN for move in moves),
        total=len(moves),
    )
    groups = groups_of(valid_case(changes.comparisons[0].a).method)
    sizes = {key: sum(abs(row[key] or 0) for row in paired) / len(paired) for key in groups}
    main = max(sizes, key=sizes.__getitem__)
    if sizes[main] < LEAST_SHOWN:
        return counted
    cause = _(
        "The largest cause is “{group}”: on average {amount} {unit}, up or down.",
        group=groups[main],
        amount=Numeral(f"{sizes[main]:,.1f}"),
        unit=unit,
    )
    return Joined(" ", [counted, cause])


def _write_effects(page: Page, table: Table, unit: str, groups: dict[str, str]) -> range:
    shown = [column for column in table.columns if column.label]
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
    }
    for row, values in zip(rows, table.rows, strict=True):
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
    currency, unit = first.case.currency, f"{first.case.currency}/MWh"
    widest = max(
        (sum(bool(column.label) for column in table.columns) for table in tables), default=0
    )
    page.lay_out(unnamed([34, *[12] * max(7, widest - 1)]))
    page.row, tops = HEAD_ROW, [0]
    page.freeze(0, 1)
    for table in tables:
        if any(abs(row["change"] or 0) >= LEAST_SHOWN for row in table.rows):
            _write_effects(page, table, unit, groups_of(valid_case(first).method))
        else:
            same = _("{result}: no change in any category.", result=table.title)
            page.put(page.next_rows(2)[0], 0, same)
        tops.append(page.row)
    differing = [comparison for comparison in changes.comparisons if comparison.differs]
    for comparison in differing:
        _write_steps(page, comparison, unit)
        tops.append(page.row)
    keep_together(page, tops, landscape=False)
    page.last_printed_row = page.row - 1
    for comparison in differing:
        for table in (comparison.tables[key] for key in ("results", "first_parting")):
            if table.rows:
                title = _("{case}: {table}", case=comparison.b.name, table=table.title)
                named = Table(table.key, title, table.columns)
                named.rows, named.row_units = table.rows, table.row_units
                write_table(page, named, currency)


def _write_steps(page: Page, comparison: Comparison, unit: str) -> None:
    """Each input that differs, beside its effect. Inputs of one step have it in their first row."""
    bridge, inputs = comparison.tables["bridge"], comparison.tables["inputs"]
    outcomes = [column for column in bridge.columns[2:] if column.label]
    outcomes = outcomes[2:] + outcomes[:2]  # the tariff first, as on the first sheet
    labels = (ranking.COLUMNS.get(outcome.key, outcome).label for outcome in outcomes)
    heads = [_("Unit"), _("Then (A)"), _("Now (B)"), *(with_unit(label, unit) for label in labels)]
    numbered = dict(enumerate([comparison.b.name, *heads]))
    page.table_head(page.next_row(), numbered, range(2, len(numbered)))

    def figures(row: int, values: dict[str, float | None], style: styles.Style) -> None:
        for at, result in enumerate(outcomes, 4):
            value = values[result.key]
            page.put(row, at, NONE if value is None else value, style)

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
    page.next_row()
