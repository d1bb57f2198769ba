"""Writes a comparison: waterfalls for two cases, and a page of changes for two advices."""

from collections.abc import Sequence

from engine import Comparison, Result, __version__
from engine.analysis.changes import LEAST_SHOWN, Changes, shown_tables
from engine.analysis.own_units import in_own_units
from engine.analysis.table import Column, Table
from engine.model.units import SHARE
from engine.wording import Joined, Numeral, _, as_text
from engine_io.vocabulary.display import unit_text
from engine_io.vocabulary.languages import LANGUAGES
from engine_io.write.analyses.tables import PlacedTable, write_table
from engine_io.write.common.target import AnyPath, check_target, replacing
from engine_io.write.comparison.changes import write_changes, write_details
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.charts import Chart, pixels
from engine_io.write.toolkit.page import HEAD_ROW, MARK_ROW, Page, unnamed
from engine_io.write.toolkit.page_breaks import keep_together

_WIDTHS = [50, 16, 16, 16, 16, 16]
_ROWS_AROUND_BARS = 6
_ORIGIN = _(
    "Values, not formulas: computed by the financial gap engine {version}.", version=__version__
)
_COLOURS = {"unseen": "", "result": styles.GREY, "rise": styles.NAVY, "fall": styles.ORANGE}
_SERIES = {
    "unseen": (_("Unseen"), _("Unseen above zero"), _("Unseen below zero")),
    "result": (_("Result"), _("Result above zero"), _("Result below zero")),
    "rise": (_("Rise"), _("Rise above zero"), _("Rise below zero")),
    "fall": (_("Fall"), _("Fall above zero"), _("Fall below zero")),
}
_DATA_WIDTHS = [_WIDTHS[0], *[12] * 2 * len(_SERIES)]


def write_comparison(
    comparisons: Sequence[Comparison],
    path: AnyPath,
    *,
    only_in_a: Sequence[Result] = (),
    only_in_b: Sequence[Result] = (),
    names: tuple[str, str] | None = None,
) -> None:
    """`names` are those of the two advices. The workbook is in the language of B."""
    language = comparisons[0].b.inputs.get("language", "English") if comparisons else "English"
    changes = Changes(comparisons, only_in_a, only_in_b)
    with replacing(check_target(path)) as draft:
        book = Book(draft, _("Comparison"), LANGUAGES[language])
        if pair := changes.one_pair:
            _write_pair(book, pair)
        elif comparisons:
            _write_advices(book, changes, names)
        book.close()


def _write_advices(book: Book, changes: Changes, names: tuple[str, str] | None) -> None:
    first, details = book.page(_("Changes"), landscape=True), book.page(_("Details"))
    main, *further = shown_tables(changes)
    write_changes(first, changes, main)
    write_details(details, changes, further)
    sides = [_sides(*names)] if names else []
    first.title(_("What has changed, and why"), Joined(" ", [*sides, _ORIGIN]))
    details.title(_("Details of the changes"), Joined(" ", [*sides, _ORIGIN]))


def _sides(a: str, b: str) -> str:
    return _("A is “{a}”; B is “{b}”.", a=a, b=b)


def _write_pair(book: Book, comparison: Comparison) -> None:
    bridge = book.page(_("Bridge"), unnamed(_WIDTHS))
    differences = book.page(_("Differences"), unnamed(_WIDTHS))
    data = book.page(_("Chart data"), unnamed(_DATA_WIDTHS))
    data.leave_out_of_print()
    currency = comparison.a.case.currency
    tables = {key: in_own_units(table, [comparison.b]) for key, table in comparison.tables.items()}
    for page in (bridge, differences):
        page.title(_("From A to B"), _ORIGIN)
        page.put(MARK_ROW, 0, _sides(comparison.a.name, comparison.b.name))
    for key, table in tables.items():
        if key not in ("bridge", "groups") and table.rows:
            write_table(differences, table, currency)
    if not comparison.differs:
        differences.put(differences.next_row(), 0, _("No differences."), styles.STRONG)
    write_table(bridge, tables["bridge"], currency)
    if len(tables["bridge"].rows) - 2 > len(tables["groups"].rows):
        write_table(bridge, tables["groups"], currency)
    _write_waterfalls(bridge, data, tables["bridge"], currency)


def _write_waterfalls(page: Page, data: Page, table: Table, currency: str) -> None:
    tops = [0]
    data.title(_("Chart data"), _("The stacked columns behind the waterfalls."))
    data.row = HEAD_ROW
    for column in table.columns[2:]:
        if column.unit is None or column.unit is SHARE:  # which only the table shows
            continue
        if not column.label or all(abs(row[column.key] or 0) < LEAST_SHOWN for row in table.rows):
            continue
        levels = write_table(data, _bars(table, column), currency)
        chart = _waterfall(page, levels, as_text(column.label), unit_text(column.unit, currency))
        height = len(levels.rows) + _ROWS_AROUND_BARS
        tops.append(page.next_rows(height + 1)[0])
        chart.insert(tops[-1], 0, pixels(_WIDTHS) - 6, height)
    keep_together(page, tops, landscape=False)


def _bars(bridge: Table, column: Column) -> Table:
    """Stacked columns pile up above and below zero apart, so a step across zero is split."""
    names = [side for _name, *sides in _SERIES.values() for side in sides]
    table = Table(
        column.key,
        column.label,
        [Column("step", _("Step")), *(Column(name, name, column.unit) for name in names)],
    )
    level = 0.0
    for at, row in enumerate(bridge.rows):
        change, is_end = row[column.key] or 0.0, at in (0, len(bridge.rows) - 1)
        if not is_end and abs(change) < LEAST_SHOWN:
            level += change
            continue
        start = 0.0 if is_end else level
        level = start + change
        low, high = sorted((start, level))
        bars = dict.fromkeys(_SERIES, (0.0, 0.0))
        bars["unseen"] = (max(low, 0.0), min(high, 0.0))
        bars["result" if is_end else "rise" if change > 0 else "fall"] = (
            max(high, 0.0) - max(low, 0.0),
            min(low, 0.0) - min(high, 0.0),
        )
        table.add(
            _(
                "{step}: {amount}",
                step=row["step"],
                amount=Numeral(f"{change:{'' if is_end else '+'}.1f}"),
            ),
            *(part for pair in bars.values() for part in pair),
        )
    return table


def _waterfall(page: Page, bars: PlacedTable, title: str, unit: str) -> Chart:
    chart = Chart(page, "stacked", _("{result}, from A to B", result=title), "", unit)
    for key, (name, *sides) in _SERIES.items():
        fill = {"color": _COLOURS[key]} if _COLOURS[key] else {"none": True}
        for side in sides:
            chart.bars(name, bars.cells("step"), bars.cells(side), fill=fill)
    chart.has_legend = False  # each label carries its amount and sign
    return chart
