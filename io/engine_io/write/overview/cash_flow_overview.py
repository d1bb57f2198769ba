"""The first sheet of several cash-flow cases: an advice, or variants side by side."""

from collections.abc import Sequence

from engine.analysis import ranking
from engine.cashflow import results
from engine.expr.nodes import Ref
from engine.expr.printing import quoted
from engine.expr.text import sentence
from engine.model.quantities import Outcome
from engine.model.units import COUNT, PER_MWH
from engine.wording import _
from engine_io.vocabulary.display import NONE, with_unit
from engine_io.write.attention.listing import Listing
from engine_io.write.checks.status import OF_THE_CASE, POINTS, own_points
from engine_io.write.common import formats
from engine_io.write.common.amounts import Scale, scale_for
from engine_io.write.common.ledger import Ledger
from engine_io.write.overview import advice, totals
from engine_io.write.overview import overview_parts as parts
from engine_io.write.overview.budget import ALL_CATEGORIES, Budget
from engine_io.write.overview.case_page import term_key
from engine_io.write.overview.overview_parts import CaseSheet
from engine_io.write.overview.ranks import Ranked
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.charts import Chart, pixels
from engine_io.write.toolkit.page import TITLE_ROW, Column, Page
from engine_io.write.toolkit.page_breaks import keep_together

_CASES_PER_CHART = 25
_LONGEST_POINT = 130  # letters; the Attention sheet has the rest
_OF_VARIANTS = [
    *(results.required_tariff, results.break_even_tariff, results.equity_npv, results.equity_irr),
    *(results.static_payback, results.min_dscr, results.support_cost),
]
_POINT = styles.POINT | styles.WRAP | styles.INDENT | {"font_size": 8}


def write_overview(
    page: Page,
    ledgers: Sequence[Ledger],
    title: Ref,
    checks: Page,
    listing: Listing,
    cases: Sequence[CaseSheet],
    rows: Sequence[Ranked],
    budget: Budget | None,
) -> None:
    """`rows` has each case's row of the ranking. Variants have no budget."""
    first = ledgers[0]
    scale = scale_for((row["budget"] for row in rows), first.currency)
    further = [
        outcome
        for outcome in _OF_VARIANTS * (budget is None)
        if any(ledger.result.results[outcome.key] is not None for ledger in ledgers)
    ]
    page.lay_out(_columns(first, rows, further, scale if budget else None))
    finding_row, below = parts.start(page, ledgers, title, listing)
    table = parts.start_table(page, ledgers, cases)
    for at, (row, ledger) in enumerate(zip(table, ledgers, strict=True)):
        _write_case(page, row, ledger, rows[at], further)
        _write_points(page, row, ledger, cases[at], at + 1, listing)
        for key in ("rank", "budget", "funded_share") if budget else ():
            assert budget is not None
            link = budget.page.prefix + budget.of_cases.cell(at, key)
            page.formula(row, key, link, rows[at][key], page.style_of(key))
    if budget:
        _write_total(page, table, rows)
        finding = totals.of_an_advice(page, ledgers, table, rows, budget, scale, checks)
    else:
        finding = totals.of_variants(page, ledgers, table, rows, checks)
    parts.write_finding(page, finding_row, ledgers, listing, finding)
    if budget:
        _write_advice(page, first, table, rows, budget, scale)
    page.guard(range(below, page.next_row()))
    if not budget:
        _bar_charts(page, first, table)


def _columns(
    first: Ledger, rows: Sequence[Ranked], further: Sequence[Outcome], scale: Scale | None
) -> list[Column]:
    def number(key: str, unit: str, style: styles.Style) -> Column:
        return Column(key, 11, with_unit(ranking.COLUMNS[key].label, unit), style, right=True)

    per_mwh, price = first.per_mwh(), advice.ONE_DECIMAL
    columns = [
        Column("case", 34, _("Category") if scale else _("Case"), styles.WRAP),
        Column("tariff_is", 19, ranking.COLUMNS["tariff_is"].label, styles.WRAP),
        number("tariff", per_mwh, price | styles.STRONG),
        number("lcoe", per_mwh, price),
        number("financial_gap", per_mwh, price),
        *(parts.column_of(outcome, first.currency) for outcome in further),
    ]
    in_mwh = {outcome.key for outcome in further if outcome.unit is PER_MWH}
    columns = [
        column._replace(style=price) if column.key in in_mwh else column for column in columns
    ]
    if all(row["tariff"] is None for row in rows):
        del columns[2]
    if scale:
        if any(row["support_per_tonne"] is not None for row in rows):
            columns.append(number("support_per_tonne", f"{first.currency}/t", price))
        in_mw = max(row["planned_capacity"] for row in rows) >= 10_000
        capacity = Scale(1e3, "MW", "#,##0.0,") if in_mw else Scale(1, "kW", "#,##0")
        columns += [
            number("rank", "", formats.shown(COUNT)),
            number("planned_capacity", capacity.unit, capacity.style),
            number("budget", scale.unit, scale.style | styles.STRONG),
            number("funded_share", "", advice.PER_CENT),
        ]
    if any(row["cost_money"] != ranking.NOMINAL for row in rows):
        head = ranking.COLUMNS["cost_money"].label
        columns.append(Column("cost_money", 12, head, styles.WRAP | styles.INDENT))
    columns.append(Column("points", 36 if scale else 30, POINTS, _POINT))
    return [column._replace(style=column.style | styles.RULED) for column in columns]


def _write_case(
    page: Page, row: int, ledger: Ledger, values: Ranked, further: Sequence[Outcome]
) -> None:
    kind, money = (Ref(term_key(term)) for term in ("tariff_is", "tariff_money"))
    terms = sentence(_("{kind}, {money}"), kind=kind, money=money)
    ledger.show(page, row, "tariff_is", terms, page.style_of("tariff_is"))
    for key in ("tariff", "cost_money"):
        if page.has(key):
            ledger.show(page, row, key, Ref(term_key(key)), page.style_of(key))
    figures = {outcome.key: ledger.result.results[outcome.key] for outcome in further} | dict(
        values
    )
    linked = ["lcoe", "financial_gap", "support_per_tonne", "planned_capacity"]
    for key in filter(page.has, [*linked, *(outcome.key for outcome in further)]):
        value = NONE if figures[key] is None else figures[key]
        ledger.write(page, row, key, Ref(key), value, page.style_of(key))


def _write_points(
    page: Page, row: int, ledger: Ledger, case: CaseSheet, number: int, listing: Listing
) -> None:
    """A failed check, or else the number of points and the first of them."""

    def cut(text: str) -> str:
        return text[:_LONGEST_POINT] + "…" * (len(text) > _LONGEST_POINT)

    texts = [page.language(point) for point in case.points]
    numbers, messages = (
        listing.page.prefix + listing.page.span(listing.conditions, key)
        for key in ("number", "message")
    )
    static = quoted(texts[-case.static]) if case.static else '"–"'
    own = ledger.places[own_points.key]
    # On the Checks sheet, beside the count: the text is needed twice.
    found = f"IFERROR(INDEX({messages},MATCH({number},{numbers},0)),{static})"
    own.page.formula(own.row, "first", found, texts[0] if texts else "–", styles.SMALL_PRINT)
    count, text = (
        ledger.address(page, own_points),
        own.page.prefix + own.page.address(own.row, "first"),
    )
    shortened = f'LEFT({text},{_LONGEST_POINT})&IF(LEN({text})>{_LONGEST_POINT},"…","")'
    fails = _("A CHECK FAILS: see its sheet")
    failed = ledger.address(page, OF_THE_CASE.failed)
    formula = (
        f'CHOOSE(MAX(1+SIGN({count}),3*SIGN({failed})),"–","("&{count}&") "&{shortened},'
        f"{quoted(page.language(fails))})"
    )
    value = f"({len(texts)}) {cut(texts[0])}" if texts else "–"
    shown = fails if ledger.value(OF_THE_CASE.failed) else value
    page.formula(row, "points", formula, shown, page.style_of("points"))


def _write_total(page: Page, table: range, rows: Sequence[Ranked]) -> None:
    row = page.next_row()
    page.band(row, ALL_CATEGORIES)
    for key in ("planned_capacity", "budget"):
        style, value = page.style_of(key) | styles.SECTION, sum(row[key] for row in rows)
        page.formula(row, key, f"SUM({page.span(table, key)})", value, style)


def _write_advice(
    page: Page, first: Ledger, table: range, rows: Sequence[Ranked], budget: Budget, scale: Scale
) -> None:
    page.set_height(page.next_row(), 6)
    tops = [0, page.row]
    advice.write_years(page, budget)
    tops.append(page.next_row() + 1)
    advice.write_charts(page, first, budget, rows)
    tops.append(page.next_row() + 1)
    advice.write_ranking(page, table, budget, rows, scale, first.currency)
    keep_together(page, tops)
    if len(table) <= _CASES_PER_CHART:  # the later tables have heads of their own
        page.sheet.repeat_rows(TITLE_ROW)
    page.sheet.freeze_panes(0, 1)


def _bar_charts(page: Page, first: Ledger, rows: range) -> None:
    tops = [0]
    for start in range(0, len(rows), _CASES_PER_CHART):
        shown = rows[start : start + _CASES_PER_CHART]
        chart = Chart(page, "bar", _("Financial gap and levelized cost"), "", first.per_mwh())
        for outcome, name, colour in (
            (results.lcoe, _("Levelized cost"), styles.BLUE),
            (results.financial_gap, _("Financial gap"), styles.NAVY),
        ):
            chart.bars(name, page.cells(shown, "case"), page.cells(shown, outcome.key), colour)
        height = max(14, len(shown) + 5)
        tops.append(page.next_rows(height + 1)[0])
        chart.insert(tops[-1], 0, pixels(page.widths) - 6, height)
    keep_together(page, tops)
