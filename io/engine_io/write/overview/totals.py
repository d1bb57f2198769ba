"""The figures and notes under the Overview's table, and the sentence that they come to."""

from collections.abc import Sequence

from engine.analysis import ranking
from engine.cashflow import results
from engine.cashflow.inputs import support
from engine.expr.functions import given
from engine.expr.nodes import Expr, Ref
from engine.expr.printing import quoted
from engine.expr.text import either_text, rounded, sentence, wordings
from engine.model.units import COUNT
from engine.wording import _
from engine_io.vocabulary.display import NONE, with_unit
from engine_io.write.checks.wordings import write_wordings
from engine_io.write.common import formats
from engine_io.write.common.amounts import Scale, in_words, scale_for
from engine_io.write.common.ledger import Ledger
from engine_io.write.overview.budget import Budget
from engine_io.write.overview.ranks import Ranked, paid_share
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Page

_LEAST_GAP = 0.5 * 10**-ranking.GAP_DECIMALS


def _figure(
    page: Page, first: Ledger, label: str, formula: str, value: float | None, style: styles.Style
) -> Ref:
    row = page.next_row()
    page.put(row, 0, label, {"shrink": True})
    shown = NONE if value is None else value
    page.formula(row, 1, formula, shown, style | styles.STRONG | styles.LEFT)
    return first.adopt(page, row, 1, value)


def _note(page: Page, row: int, wordings: tuple[str, str], condition: str, holds: bool) -> None:
    """Beside a figure: the first wording if the condition holds, and else the second."""
    if_so, if_not = (quoted(page.language(wording)) for wording in wordings)
    shown = wordings[not holds]
    page.formula(row, 2, f"IF({condition},{if_so},{if_not})", shown, styles.SMALL_PRINT)


def _needy(page: Page, first: Ledger, table: range, rows: Sequence[Ranked]) -> Ref:
    formula = f'COUNTIF({page.span(table, results.financial_gap.key)},">="&{_LEAST_GAP})'
    count = sum(row["needs_support"] for row in rows)
    needy = _figure(
        page, first, _("Cases that need more support"), formula, count, formats.shown(COUNT)
    )
    usual = _(
        "A gap that rounds to 0.0 does not count. A tariff in the prices of a year is indexed "
        "from that year; a nominal one stays as it is."
    )
    counted, blanks = _blank_tariffs(page, table, rows)
    _note(page, page.row - 1, (ranking.BLANK_TARIFF, usual), f"{counted}>0", blanks > 0)
    return needy


def _blank_tariffs(page: Page, table: range, rows: Sequence[Ranked]) -> tuple[str, int]:
    """The formula that counts them, and its value."""
    pattern = quoted(f"*{page.language(ranking.BREAK_EVEN)}*")
    formula = f"COUNTIF({page.prefix}{page.span(table, 'tariff_is')},{pattern})"
    return formula, sum(row["tariff_is"] == ranking.BREAK_EVEN for row in rows)


def of_variants(
    page: Page, ledgers: Sequence[Ledger], table: range, rows: Sequence[Ranked], checks: Page
) -> Expr:
    first = ledgers[0]
    page.set_height(page.next_row(), 6)
    needy = _needy(page, first, table, rows)
    how = _(
        "For a ranking and a budget, give avoided emissions, a planned capacity or a budget "
        "ceiling on the Inputs sheet, and run this workbook as an input."
    )
    page.put(page.next_row(), 0, how, styles.SMALL_PRINT)
    places: dict[str, Expr | str] = {"count": rounded(needy, 0), "total": str(len(ledgers))}
    some = _("More support than at present is needed in {count} of the {total} cases.")
    none = _("At the tariffs below, none of the {total} cases needs more support.")
    finding = wordings(needy > 0, sentence(some, **places), sentence(none, **places))
    return write_wordings(checks, first, finding)


def of_an_advice(
    page: Page,
    ledgers: Sequence[Ledger],
    table: range,
    rows: Sequence[Ranked],
    budget: Budget,
    scale: Scale,
    checks: Page,
) -> Expr:
    first, there = ledgers[0], budget.page.prefix
    budgets, shares = page.span(table, "budget"), page.span(table, "funded_share")
    at_run = ranking.ceiling_of([ledger.result for ledger in ledgers])
    asked = max(row["cumulative_budget"] for row in rows)
    page.set_height(page.next_row(), 6)

    def money(label: str, formula: str, value: float | None) -> Ref:
        return _figure(page, first, with_unit(label, scale.unit), formula, value, scale.style)

    needed = money(_("Budget needed"), f'SUMIF({budgets},">0")', asked)
    note = _(
        "The cost to the state over the life, at the planned capacity, in money of the day. A "
        "negative budget frees nothing."
    )
    page.put(page.row - 1, 2, note, styles.SMALL_PRINT)
    ceiling = money(support.budget_ceiling.label, first.address(page, budget.ceiling), at_run)
    notes = (
        _("THE CASES HAVE DIFFERENT CEILINGS on the Inputs sheet. Only the first one counts."),
        _("One ceiling holds for all categories: that of the first case on the Inputs sheet."),
    )
    _note(page, page.row - 1, notes, f"{first.address(page, budget.other_ceilings)}>0", False)
    paid = sum(row["budget"] * paid_share(row) for row in rows)
    money(_("Budget funded"), f"SUMPRODUCT({budgets},{there}{budget.of_cases.span('paid')})", paid)
    if page.has(results.support_per_tonne.key):
        tonnes = sum(row["planned_tonnes"] * row["funded_share"] for row in rows)
        of_tonnes = scale_for([tonnes], "t")
        label = with_unit(_("CO2 avoided by that"), of_tonnes.unit)
        _figure(page, first, label, there + budget.edge.cell(0, "x"), tonnes, of_tonnes.style)
    count = sum(row["funded_share"] == 1 for row in rows)
    label = _("Categories funded in full")
    funded = _figure(page, first, label, f"COUNTIF({shares},1)", count, formats.shown(COUNT))
    _needy(page, first, table, rows)

    places: dict[str, Expr | str] = {
        "total": str(len(ledgers)),
        "budget": in_words(needed, asked, first.currency),
        "ceiling": in_words(ceiling, asked or at_run or 0, first.currency),
        "count": rounded(funded, 0),
    }
    limited = _(
        "The {total} categories need a budget of {budget}. The ceiling of {ceiling} funds {count} "
        "of them in full."
    )
    unlimited = _("The {total} categories need a budget of {budget}. No ceiling is set.")
    finding = wordings(given(ceiling), sentence(limited, **places), sentence(unlimited, **places))
    complete = write_wordings(checks, first, finding)
    row, (counted, count) = checks.next_row(), _blank_tariffs(page, table, rows)
    checks.put(row, 0, _("Categories with a blank tariff"))
    checks.formula(row, 1, counted, count, formats.shown(COUNT))
    blanks = first.adopt(checks, row, 1, count)
    incomplete = _(
        "The budget of {budget} counts {count} of the {total} categories at a tariff of 0. Give "
        "their tariffs, or have them solved."
    )
    places["count"] = rounded(blanks, 0)
    finding_of_blanks = first.show(
        checks, checks.next_row(), 0, sentence(incomplete, **places), styles.WRAP
    )
    checks.guard(range(row, checks.next_row()))
    return either_text(blanks > 0, finding_of_blanks, complete)
