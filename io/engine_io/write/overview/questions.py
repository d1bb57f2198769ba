"""The Overview's answers to a ministry's next questions: who gets too much, and what if."""

from collections.abc import Sequence

from engine.analysis import ranking
from engine.analysis.ranking import Ranked
from engine.analysis.table import Table
from engine.cases.leading import LEAST_GAP
from engine.cashflow import results, valuation
from engine.expr.functions import where
from engine.expr.printing import quoted
from engine.model.units import MONEY, TONNES
from engine.wording import _
from engine_io.vocabulary.display import NONE, with_unit
from engine_io.write.checks.status import OF_ALL_CASES
from engine_io.write.common import formats
from engine_io.write.common.amounts import Scale, scale_for
from engine_io.write.common.ledger import Ledger
from engine_io.write.overview.budget import ALL_CATEGORIES, Budget
from engine_io.write.overview.ranks import Grid, add_grid
from engine_io.write.overview.units import PER_CENT
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Page

FALLS_SHORT = _("FALLS SHORT")
_VERDICTS = _("no capacity"), _("just earns it"), _("earns more"), FALLS_SHORT
_VERDICT, _FIRST_NUMBER = 1, 2  # of the Overview's columns


def write_returns(
    page: Page,
    ledgers: Sequence[Ledger],
    rows: Sequence[Ranked],
    budget: Budget,
    case_flags: Grid,
    scale: Scale,
) -> range:
    """Each category's cost to the state beside what it earns. Returns their rows."""
    tonnes = scale_for((row["planned_tonnes"] for row in rows), "t")
    least = scale.size / 20 if scale.size > 1 else 0.5  # less would read as 0
    signed = scale.style | {
        "num_format": f'[>={least:g}]+{scale.code};[<=-{least:g}]-{scale.code};"–"'
    }
    looks = {
        "irr": ("", PER_CENT),
        "required_return": ("", PER_CENT),
        "excess": (scale.unit, signed | styles.STRONG),
        "expected_cost": (scale.unit, scale.style),
        "commitment": (scale.unit, scale.style),
        "planned_tonnes": (tonnes.unit, tonnes.style),
    }
    at = {key: position for position, key in enumerate(looks, _FIRST_NUMBER)}
    heads = {at[key]: with_unit(ranking.COLUMNS[key].label, looks[key][0]) for key in looks}
    page.section(_("Who gets too much, and who too little"))
    page.table_head(page.next_row(), {0: _("Category"), _VERDICT: _("Its return"), **heads}, heads)
    lines, there = page.next_rows(len(rows)), case_flags.page.prefix
    rates = {"irr": valuation.irr, "required_return": valuation.required_return}
    words = ",".join(quoted(page.language(verdict)) for verdict in _VERDICTS)
    for number, (line, ledger, row) in enumerate(zip(lines, ledgers, rows, strict=True)):
        page.put(line, 0, ledger.result.name, styles.RULED | {"shrink": True})
        counts, short = (there + case_flags.cell(number, key) for key in ("counts", "short"))
        more = f"IF({ledger.cell(page, results.financial_gap.key)}<=-{LEAST_GAP},1,0)"
        formula = f"CHOOSE(1+{counts}*(1+{more})+2*{short},{words})"
        page.formula(line, _VERDICT, formula, _verdict(row), styles.RULED)
        for key, (_unit, style) in looks.items():
            if key in rates:
                formula = ledger.formula(page, ledger.model.resolved(rates[key]))
            else:
                formula = budget.page.prefix + budget.of_cases.cell(number, key)
            value = NONE if row[key] is None else row[key]
            page.formula(line, at[key], formula, value, style | styles.RULED)
    page.highlight(lines, [0, _VERDICT], falls_short(page, lines), styles.ALARM)

    all_row, viable_row = page.next_rows(2)
    page.band(all_row, ALL_CATEGORIES)
    page.put(viable_row, 0, _("Without those that fall short"), styles.STRONG | {"shrink": True})
    viable = [row for row in rows if not ranking.falls_short(row)]
    for key in (key for key in looks if key not in rates):
        span, style = page.span(lines, at[key]), looks[key][1]
        whole, rest = (sum(row[key] for row in some) for some in (rows, viable))
        page.formula(all_row, at[key], f"SUM({span})", whole, style | styles.SECTION)
        formula = f"SUMIF({there}{case_flags.span('short')},0,{span})"
        page.formula(viable_row, at[key], formula, rest, style | styles.STRONG)
    note = _(
        "The excess or shortfall is the NPV at the required return, after tax and at the planned "
        "capacity, less that of any counterfactual. What the market pays counts too."
    )
    page.put(page.next_row(), 0, note, styles.SMALL_PRINT)
    return lines


def falls_short(page: Page, returns: range) -> str:
    """The condition of a highlight that starts at the first category."""
    return f"{page.address(returns[0], _VERDICT, '${}{}')}={quoted(page.language(FALLS_SHORT))}"


def _verdict(row: Ranked) -> str:
    counts, earns_more = row["planned_capacity"] > 0, (row["financial_gap"] or 0) <= -LEAST_GAP
    return _VERDICTS[counts * (1 + earns_more) + 2 * ranking.falls_short(row)]


def write_what_ifs(page: Page, first: Ledger, table: Table, budget: Budget, scale: Scale) -> None:
    """Links to values on Budget, with a mark that says when an edit has outdated them."""
    tonnes = scale_for((row["tonnes_funded"] for row in table.rows), "t")
    scales = {MONEY: scale, TONNES: tonnes}
    shown = [
        column
        for column in table.columns[2:]
        if column.label and (column.unit != TONNES or any(row[column.key] for row in table.rows))
    ]
    heads, looks = {}, {}
    for at, column in enumerate(shown, _FIRST_NUMBER):
        its = scales.get(column.unit) if column.unit else None
        heads[at] = with_unit(column.label, its.unit if its else "")
        looks[at] = its.style if its else formats.COUNTED
    page.section(table.title)
    mark = where(
        OF_ALL_CASES.changed > 0,
        _("OUT OF DATE: an input has changed. Run this workbook as an input to renew this table."),
        _("Values of the run, and up to date with the inputs."),
    )
    first.show(page, page.row - 1, 1, mark, styles.SECTION | {"bold": False})
    page.highlight(range(page.row - 1, page.row), [0, 1], "inputs_changed>0", styles.ALARM)
    page.table_head(page.next_row(), {0: "", 1: "", **heads}, heads)
    kept = {column.key: (column.label, column.unit or MONEY) for column in shown}
    values = add_grid(budget.page, _("What if: values of the run"), kept, len(table.rows))
    for line, source, row in zip(
        page.next_rows(len(table.rows)), values.rows, table.rows, strict=True
    ):
        budget.page.put(source, 0, row["what_if"])
        weight = styles.RULED | (styles.STRONG if row is table.rows[0] else {})
        page.put(line, 0, row["what_if"], weight | styles.WRAP)
        page.put(line, 1, None, weight)
        for at, column in enumerate(shown, _FIRST_NUMBER):
            value, place = row[column.key], values.column(column.key)
            budget.page.put(source, place, value, formats.COUNTED | {"shrink": True})
            link = budget.page.prefix + budget.page.address(source, place)
            page.formula(line, at, link, value, looks[at] | weight)
    for note in table.notes:
        page.put(page.next_row(), 0, note, styles.SMALL_PRINT)
