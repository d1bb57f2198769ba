"""The figures and notes under the Overview's table, and the sentence that they come to."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from engine import Result
from engine.analysis import ranking
from engine.analysis.ranking import Ranked
from engine.cashflow import results
from engine.cashflow.inputs import support
from engine.expr.functions import given
from engine.expr.nodes import Expr, Ref
from engine.expr.printing import quoted
from engine.expr.text import either_text, join, rounded, sentence, wordings
from engine.wording import Verbatim, _, as_text
from engine_io.vocabulary.display import NONE, with_unit
from engine_io.write.checks.wordings import write_wordings
from engine_io.write.common import formats
from engine_io.write.common.amounts import Scale, in_words, scale_for
from engine_io.write.common.ledger import Ledger
from engine_io.write.overview import units
from engine_io.write.overview.budget import Budget
from engine_io.write.overview.case_flags import flags_of
from engine_io.write.overview.ranks import Grid
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Page

_BASES = (
    _("The ceiling is filled with the commitments."),
    _("The ceiling is filled with the expected cost."),
)


class Counted(NamedTuple):
    """The categories as the Overview counts them."""

    page: Page
    first: Ledger  # of all cases
    rows: Sequence[Ranked]
    case_flags: Grid

    def figure(self, label: str, formula: str, value: float | None, style: styles.Style) -> Ref:
        page, row = self.page, self.page.next_row()
        page.put(row, 0, label, {"shrink": True})
        shown = NONE if value is None else value
        page.formula(row, 1, formula, shown, style | styles.STRONG | styles.LEFT)
        return self.first.adopt(page, row, 1, value)

    def remark(self, text: str) -> None:
        """Beside the last figure."""
        self.page.put(self.page.row - 1, 2, text, styles.SMALL_PRINT)

    def note(self, wordings: tuple[str, str], condition: str, holds: bool) -> None:
        """Beside the last figure: the first wording if the condition holds, else the second."""
        page = self.page
        if_so, if_not = (quoted(page.language(wording)) for wording in wordings)
        formula = f"IF({condition},{if_so},{if_not})"
        page.formula(page.row - 1, 2, formula, wordings[not holds], styles.SMALL_PRINT)

    def count(self, key: str) -> int:
        return sum(flags_of(row)[key] for row in self.rows)

    def sums(self) -> dict[str, Ref]:
        """A row on Checks with the total of each flag."""
        grid, row = self.case_flags, self.case_flags.rows.stop
        grid.page.put(row, 0, _("All cases"), styles.STRONG)
        for key in grid.heads:
            style = formats.COUNTED | styles.STRONG
            grid.page.formula(
                row, grid.column(key), f"SUM({grid.span(key)})", self.count(key), style
            )
        return {
            key: self.first.adopt(grid.page, row, grid.column(key), self.count(key))
            for key in grid.heads
        }


def _write_needy(counted: Counted) -> None:
    label, flags = _("Cases that need more support"), counted.case_flags
    counted.figure(label, flags.total("short"), counted.count("short"), formats.COUNTED)
    usual = _(
        "A gap that rounds to 0.0 does not count. A tariff in the prices of a year is indexed "
        "from that year; a nominal one stays as it is."
    )
    has_blanks = counted.count("blank") > 0
    counted.note((ranking.BLANK_TARIFF, usual), f"{flags.total('blank')}>0", has_blanks)


def of_variants(counted: Counted) -> Expr:
    page, first, sums, checks = counted.page, counted.first, counted.sums(), counted.case_flags.page
    page.set_height(page.next_row(), 6)
    _write_needy(counted)
    how = _(
        "For a ranking and a budget, give avoided emissions, a planned capacity or a budget "
        "ceiling on the Inputs sheet, and run this workbook as an input."
    )
    page.put(page.next_row(), 0, how, styles.SMALL_PRINT)
    places = {key: rounded(ref, 0) for key, ref in sums.items()}
    places |= {"count": places["short"], "total": places["counts"]}
    some = _("More support than at present is needed in {count} of the {total} cases.")
    none = _("At the tariffs below, none of the {total} cases needs more support.")
    solved = _(
        "Support is worked out for {solved} of the {total} cases, and is needed in {paid} of them."
    )
    finding = wordings(sums["short"] > 0, sentence(some, **places), sentence(none, **places))
    as_given = write_wordings(checks, first, finding)
    lead = sentence(solved, **places)
    worked_out = either_text(sums["short"] > 0, join(lead, Verbatim(" "), as_given), lead)
    return either_text(sums["solved"] > 0, _aside(counted, worked_out), as_given)


def _aside(counted: Counted, wording: Expr) -> Ref:
    """In a cell on Checks, which keeps the finding's formula short."""
    checks = counted.case_flags.page
    rows = checks.next_rows(2)
    checks.guard(rows)
    return counted.first.show(checks, rows[0], 0, wording, styles.WRAP)


def of_an_advice(
    counted: Counted, cases: Sequence[Result], table: range, budget: Budget, scale: Scale
) -> Expr:
    page, first, rows, case_flags = counted
    sums, at_run = ranking.totals_of(rows), ranking.ceiling_of(cases)
    budgets, shares = page.span(table, "budget"), page.span(table, "funded_share")
    labels = {column.key: column.label for column in ranking.TOTALS}
    page.set_height(page.next_row(), 6)

    def of_cases(key: str) -> str:
        return budget.page.prefix + budget.of_cases.span(key)

    def money(key: str, formula: str) -> Ref:
        return counted.figure(with_unit(labels[key], scale.unit), formula, sums[key], scale.style)

    needed = money("budget", f'SUMIF({budgets},">0")')
    commits = ranking.basis_of(cases) == support.COMMITMENT
    counted.note(_BASES, f"SUM({of_cases('commits')})>0", commits)
    money("expected_cost", f'SUMIF({of_cases("expected_cost")},">0")')
    counted.remark(
        _(
            "The cost to the state over the life, at the planned capacity, in money of the day. A "
            "negative budget frees nothing."
        )
    )
    money("commitment", f'SUMIF({of_cases("commitment")},">0")')
    counted.remark(
        _("The same if prices fall to the base price, which is what the SDE++ reserves.")
    )
    label = with_unit(support.budget_ceiling.label, scale.unit)
    ceiling = counted.figure(label, first.address(page, budget.ceiling), at_run, scale.style)
    notes = (
        _("THE CASES HAVE DIFFERENT CEILINGS on the Inputs sheet. Only the first one counts."),
        _("One ceiling holds for all categories: that of the first case on the Inputs sheet."),
    )
    counted.note(notes, f"{first.address(page, budget.other_ceilings)}>0", False)
    money("budget_funded", f"SUMPRODUCT({budgets},{of_cases('paid')})")
    if page.has(results.support_per_tonne.key):
        _write_tonnes(counted, budget, sums)
    _write_capacities(counted, budget)
    key = "categories_funded"
    funded = counted.figure(labels[key], f"COUNTIF({shares},1)", sums[key], formats.COUNTED)
    _write_needy(counted)
    short = case_flags.page.prefix + case_flags.span("short")
    money("budget_without_short", f"SUMIF({short},0,{of_cases('claim')})")
    counted.remark(_("A category that falls short of its return is unlikely to be built."))
    return _finding(counted, needed, ceiling, funded, sums["budget"], at_run)


def _write_tonnes(counted: Counted, budget: Budget, sums: Mapping[str, Any]) -> None:
    there, grid = budget.page.prefix, budget.of_cases
    scale, tonnes = scale_for([sums["tonnes_funded"]], "t"), there + budget.edge.cell(0, "x")
    label = with_unit(_("CO2 avoided by that"), scale.unit)
    counted.figure(label, tonnes, sums["tonnes_funded"], scale.style)
    mean = f"{grid.total('cost_of_tonnes')}/{tonnes}"
    counted.figure(
        with_unit(_("Mean support per tonne"), f"{counted.first.currency}/t"),
        f"IF({tonnes}>0,{mean},{quoted(counted.page.language(NONE))})",
        sums["mean_support_per_tonne"],
        units.ONE_DECIMAL,
    )
    counted.remark(_("The expected cost of what is funded, over the CO2 that it avoids."))


def _write_capacities(counted: Counted, budget: Budget) -> None:
    """A figure for each product, as unlike capacities do not add up."""
    there, grid, rows = budget.page.prefix, budget.of_cases, counted.rows
    by_product = ranking.capacities_of(rows, is_funded=True)
    for product, capacity in by_product.items():
        label = _("Capacity funded")
        if len(by_product) > 1:
            label = _("Capacity funded, {product}", product=as_text(product))
        made, funded = (there + grid.span(key) for key in ("product", "funded_capacity"))
        name = quoted(counted.page.language(as_text(product)))
        formula = f"SUMIF({made},{name},{funded})"
        scale = units.of_capacity(product, rows)
        counted.figure(with_unit(label, scale.unit), formula, capacity, scale.style)


def _finding(
    counted: Counted, needed: Ref, ceiling: Ref, funded: Ref, asked: float, at_run: float | None
) -> Expr:
    first, sums = counted.first, counted.sums()
    places = {
        "total": rounded(sums["counts"], 0),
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
    complete = write_wordings(counted.case_flags.page, first, finding)
    short = _("{finding} Short of their return: {count}.")
    with_short = sentence(short, finding=complete, count=rounded(sums["short"], 0))
    incomplete = _(
        "The budget of {budget} counts {count} of the {total} categories at a tariff of 0. Give "
        "their tariffs, or have them solved."
    )
    places["count"] = rounded(sums["blank"], 0)
    return either_text(
        sums["blank"] > 0,
        _aside(counted, sentence(incomplete, **places)),
        _aside(counted, either_text(sums["short"] > 0, with_short, complete)),
    )
