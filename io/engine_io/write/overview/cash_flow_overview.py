"""The first sheet of several cash-flow cases: an advice, or variants side by side."""

from collections.abc import Sequence
from typing import NamedTuple

from engine import Report
from engine.analysis import ranking, terms, what_ifs
from engine.analysis.base_case import loan_outcomes
from engine.analysis.ranking import Ranked
from engine.cases.result import value_of
from engine.cashflow import results, valuation
from engine.cashflow.schemes import support_scheme
from engine.cashflow.schemes.sliding_premium import SLIDING_PREMIUM
from engine.expr.nodes import Ref
from engine.expr.printing import quoted
from engine.expr.text import NOT_SAID, sentence
from engine.model.quantities import Outcome
from engine.model.units import COUNT, PER_MWH
from engine.wording import _
from engine_io.vocabulary.display import NONE, with_unit
from engine_io.write.attention.listing import Listing
from engine_io.write.checks.status import OF_THE_CASE, POINTS, own_points
from engine_io.write.common import formats
from engine_io.write.common.amounts import Scale, in_words, scale_for
from engine_io.write.common.ledger import Ledger
from engine_io.write.overview import advice, questions, totals, units
from engine_io.write.overview import overview_parts as parts
from engine_io.write.overview.budget import ALL_CATEGORIES, Budget, write_budget
from engine_io.write.overview.case_flags import write_case_flags
from engine_io.write.overview.case_page import term_key
from engine_io.write.overview.overview_parts import CaseSheet
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.charts import Chart, pixels
from engine_io.write.toolkit.page import TITLE_ROW, Column, Page
from engine_io.write.toolkit.page_breaks import keep_together

_CASES_PER_CHART = 25
_LONGEST_POINT = 130  # letters; the Attention sheet has the rest
_OF_VARIANTS = [
    *(results.required_tariff, results.break_even_tariff, results.equity_npv, results.equity_irr),
    *(results.project_npv, results.project_irr_after_tax, results.funding_gap),
    *(results.static_payback, results.min_dscr, results.support_cost),
]
_AS_ABOVE = _("The same as above.")
_POINT = styles.POINT | styles.WRAP | styles.INDENT | {"font_size": 8}


class Sheets(NamedTuple):
    overview: Page
    budget: Page | None  # variants have none
    checks: Page
    listing: Listing
    cases: Sequence[CaseSheet]


def write_overview(sheets: Sheets, report: Report, ledgers: Sequence[Ledger], title: Ref) -> None:
    page, first, rows = sheets.overview, ledgers[0], ranking.rows_of(report.results)
    places = [at for at, ledger in enumerate(ledgers) if not ledger.result.case.is_counterfactual]
    categories = [ledgers[at] for at in places]
    budget = write_budget(sheets.budget, first, categories, rows) if sheets.budget else None
    case_flags = write_case_flags(sheets.checks, categories, rows)
    scale = scale_for(
        (row[key] for row in rows for key in ("budget", "commitment")), first.currency
    )
    further = _further(categories, is_advice=budget is not None)
    page.lay_out(_columns(categories, rows, further, scale if budget else None))
    finding_row, below = parts.start(page, ledgers, title, sheets.listing)
    table = parts.start_table(page, categories, [sheets.cases[at] for at in places])
    above = None
    for number, (row, at) in enumerate(zip(table, places, strict=True)):
        _write_case(page, row, ledgers[at], rows[number], further)
        above = _write_points(row, ledgers[at], sheets, at, above)
        if budget:
            _write_funding(page, row, rows, number, budget)
    _quieten_repeats(page, table)
    if budget:
        _write_total(page, table, rows)
    _write_counterfactuals(sheets, ledgers)
    counted = totals.Counted(page, first, rows, case_flags)
    if budget:
        finding = totals.of_an_advice(counted, report.results, table, budget, scale)
    else:
        finding = totals.of_variants(counted)
    parts.write_finding(page, finding_row, ledgers, sheets.listing, finding)
    if budget:
        _write_advice(counted, report, categories, table, budget, scale)
    page.guard(range(below, page.next_row()))
    if not budget:
        _bar_charts(page, units.of_all_prices(rows, first.currency), table)


def _further(ledgers: Sequence[Ledger], is_advice: bool) -> list[Outcome]:
    """The results that get a column of their own, if some case has them."""
    outcomes = [results.break_even_grant, *([] if is_advice else _OF_VARIANTS)]
    if any(loan_outcomes(ledger.valid) for ledger in ledgers):
        outcomes.append(results.gearing)
    return [
        outcome
        for outcome in outcomes
        if any(ledger.result.results[outcome.key] is not None for ledger in ledgers)
    ]


def _tariff_head(ledgers: Sequence[Ledger]) -> str:
    """The trade's own term, where every category has a sliding premium and keeps it."""
    are_sliding = all(
        ledger.valid.shape.choice(support_scheme) == SLIDING_PREMIUM.name and not ledger.model.live
        for ledger in ledgers
    )
    return _("Base amount") if are_sliding else ranking.COLUMNS["tariff"].label


def _columns(
    ledgers: Sequence[Ledger],
    rows: Sequence[Ranked],
    further: Sequence[Outcome],
    scale: Scale | None,
) -> list[Column]:
    def number(key: str, unit: str, style: styles.Style, label: str = "") -> Column:
        return Column(key, 11, with_unit(label or ranking.COLUMNS[key].label, unit), style, True)

    currency = ledgers[0].currency
    of_prices, price = units.of_all_prices(rows, currency), units.ONE_DECIMAL
    columns = [
        Column("case", 34, _("Category") if scale else _("Case"), styles.WRAP),
        Column("tariff_is", 19, ranking.COLUMNS["tariff_is"].label, styles.WRAP),
    ]
    if not of_prices:
        columns.append(Column("unit", 11, _("Unit"), styles.QUIET | styles.RIGHT, right=True))
    if any(row["tariff_in_own_unit"] is not None for row in rows):
        style = price | styles.STRONG | {"shrink": True}
        columns.append(number("tariff", of_prices, style, _tariff_head(ledgers))._replace(width=13))
    columns += [number("lcoe", of_prices, price), number("financial_gap", of_prices, price)]
    columns += [
        number(outcome.key, of_prices, price, outcome.label)
        if outcome.unit is PER_MWH
        else parts.column_of(outcome, currency)
        for outcome in further
    ]
    if scale:
        if any(row["support_per_tonne"] is not None for row in rows):
            columns.append(number("support_per_tonne", f"{currency}/t", price))
        capacity = units.of_capacity(rows[0]["product"], rows)
        columns += [
            number("rank", "", formats.shown(COUNT)),
            number("planned_capacity", capacity.unit * _make_the_same(rows), capacity.style),
            number("budget", scale.unit, scale.style | styles.STRONG),
            number("funded_share", "", units.PER_CENT),
        ]
    if any(row["cost_money"] != terms.NOMINAL for row in rows):
        head = ranking.COLUMNS["cost_money"].label
        columns.append(Column("cost_money", 12, head, styles.WRAP | styles.INDENT))
    columns.append(Column("points", 30, POINTS, _POINT))
    return [column._replace(style=column.style | styles.RULED) for column in columns]


def _make_the_same(rows: Sequence[Ranked]) -> bool:
    return len({row["product"] for row in rows}) == 1


def _write_case(
    page: Page, row: int, ledger: Ledger, values: Ranked, further: Sequence[Outcome]
) -> None:
    kind, money = (Ref(term_key(term)) for term in ("tariff_is", "tariff_money"))
    said = sentence(_("{kind}, {money}"), kind=kind, money=money)
    ledger.show(page, row, "tariff_is", said, page.style_of("tariff_is"))
    page.fill(row, unit=units.of_prices(ledger.product, ledger.currency))
    price = units.price_style(ledger.product)
    for key, look in (("tariff", price), ("cost_money", {})):
        if page.has(key):
            ledger.show(page, row, key, Ref(term_key(key)), page.style_of(key) | look)
    for outcome in (results.lcoe, results.financial_gap, results.support_per_tonne, *further):
        if outcome.key not in ledger.model:
            page.fill(row, **{outcome.key: NOT_SAID})
        elif page.has(outcome.key):
            is_a_price, style = outcome.unit is PER_MWH, page.style_of(outcome.key)
            figure = terms.in_own_unit(outcome, ledger.product) if is_a_price else outcome
            value = value_of(ledger.result, figure)
            shown = NONE if value is None else value
            ledger.write(
                page, row, outcome.key, figure, shown, style | (price if is_a_price else {})
            )


def _write_funding(page: Page, row: int, rows: Sequence[Ranked], at: int, budget: Budget) -> None:
    looks = dict.fromkeys(("rank", "planned_capacity", "budget", "funded_share"), styles.PLAIN)
    if not _make_the_same(rows):
        looks["planned_capacity"] = units.with_its_unit(
            units.of_capacity(rows[at]["product"], rows)
        )
    for key, look in looks.items():
        link = budget.page.prefix + budget.of_cases.cell(at, key)
        page.formula(row, key, link, rows[at][key], page.style_of(key) | look)


def _write_counterfactuals(sheets: Sheets, ledgers: Sequence[Ledger]) -> None:
    """Apart from the categories, as they are not ranked, counted or budgeted."""
    page = sheets.overview
    for at, ledger in enumerate(ledgers):
        if ledger.result.case.is_counterfactual:
            (row,) = parts.write_names(page, [ledger], [sheets.cases[at]])
            npv = ledger.model.resolved(valuation.npv)
            said = sentence(
                _("A counterfactual, which is not counted. Its NPV is {amount}."),
                amount=in_words(npv, float(ledger.value(npv)), ledger.currency),
            )
            ledger.show(page, row, "tariff_is", said, styles.QUIET)
            _write_points(row, ledger, sheets, at, None)


class _FirstPoint(NamedTuple):
    cell: str
    text: str


def _write_points(
    row: int, ledger: Ledger, sheets: Sheets, at: int, above: _FirstPoint | None
) -> _FirstPoint:
    """A failed check, or else the number of points and the first, unless the row above has it."""
    page, case, listing, number = sheets.overview, sheets.cases[at], sheets.listing, at + 1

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
    point = _FirstPoint(text, texts[0] if texts else NOT_SAID)
    said = cut(point.text)
    if above:
        repeats = f"IF({text}={above.cell},1,0)"
        shortened = f"CHOOSE(1+{repeats},{shortened},{quoted(page.language(_AS_ABOVE))})"
        said = page.language(_AS_ABOVE) if point.text == above.text else said
    fails = _("A CHECK FAILS: see its sheet")
    failed = ledger.address(page, OF_THE_CASE.failed)
    formula = (
        f'CHOOSE(MAX(1+SIGN({count}),3*SIGN({failed})),"–","("&{count}&") "&{shortened},'
        f"{quoted(page.language(fails))})"
    )
    value = f"({len(texts)}) {said}" if texts else "–"
    shown = fails if ledger.value(OF_THE_CASE.failed) else value
    page.formula(row, "points", formula, shown, page.style_of("points"))
    return point


def _quieten_repeats(page: Page, table: range) -> None:
    said, cell = page.language(_AS_ABOVE), page.address(table[0], "points", "${}{}")
    page.highlight(table, ["points"], f"RIGHT({cell},{len(said)})={quoted(said)}", styles.QUIET)


def _write_total(page: Page, table: range, rows: Sequence[Ranked]) -> None:
    row = page.next_row()
    page.band(row, ALL_CATEGORIES)
    for key in ("planned_capacity", "budget") if _make_the_same(rows) else ("budget",):
        style, value = page.style_of(key) | styles.SECTION, sum(row[key] for row in rows)
        page.formula(row, key, f"SUM({page.span(table, key)})", value, style)


def _write_advice(
    counted: totals.Counted,
    report: Report,
    ledgers: Sequence[Ledger],
    table: range,
    budget: Budget,
    scale: Scale,
) -> None:
    page, first, rows, case_flags = counted
    page.set_height(page.next_row(), 6)
    tops = [0]
    if what_ifs.KEY in report.tables:
        tops.append(page.row)
        questions.write_what_ifs(page, first, report.tables[what_ifs.KEY], budget, scale)
    tops.append(page.next_row() + 1)
    returns = questions.write_returns(page, ledgers, rows, budget, case_flags, scale)
    page.highlight(table, ["financial_gap"], questions.falls_short(page, returns), styles.ALARM)
    tops.append(page.next_row() + 1)
    advice.write_years(page, budget)
    tops.append(page.next_row() + 1)
    advice.write_ranking(page, table, budget, rows, scale, first.currency)
    tops.append(page.next_row() + 1)
    advice.write_charts(page, first, budget, rows)
    keep_together(page, tops)
    if len(table) <= _CASES_PER_CHART:  # the later tables have heads of their own
        page.sheet.repeat_rows(TITLE_ROW)
    page.sheet.freeze_panes(0, 1)


def _bar_charts(page: Page, unit: str, rows: range) -> None:
    tops = [0]
    for start in range(0, len(rows), _CASES_PER_CHART):
        shown = rows[start : start + _CASES_PER_CHART]
        chart = Chart(
            page,
            "bar",
            _("Financial gap and levelized cost"),
            "",
            unit or _("Each in its own unit"),
        )
        for outcome, name, colour in (
            (results.lcoe, _("Levelized cost"), styles.BLUE),
            (results.financial_gap, _("Financial gap"), styles.NAVY),
        ):
            chart.bars(name, page.cells(shown, "case"), page.cells(shown, outcome.key), colour)
        height = max(14, len(shown) + 5)
        tops.append(page.next_rows(height + 1)[0])
        chart.insert(tops[-1], 0, pixels(page.widths) - 6, height)
    keep_together(page, tops)
