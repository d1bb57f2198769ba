"""What the Overview of an advice has under its table: charts, the ranking and the years."""

from collections.abc import Sequence

from engine.analysis import ranking
from engine.analysis.ranking import Ranked
from engine.cashflow import results
from engine.expr.printing import quoted
from engine.model.quantities import year
from engine.model.units import CALENDAR, COUNT
from engine.wording import _
from engine_io.vocabulary.display import NONE, unit_text, with_unit
from engine_io.write.common import formats
from engine_io.write.common.amounts import Scale, scale_for
from engine_io.write.common.ledger import Ledger, year_column
from engine_io.write.overview.budget import ALL_CATEGORIES, FUNDED, LATER, Budget
from engine_io.write.overview.ranks import Grid
from engine_io.write.overview.units import ONE_DECIMAL, PER_CENT
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.charts import Chart, pixels
from engine_io.write.toolkit.page import HEAD_ROW, Cells, Page

CHART_ROWS = 16
_LABELLED_STEPS = 30
_FIRST_NUMBER = 2  # of the Overview's columns
_FUNDING = (_("not funded"), _("funded in part"), _("funded"))
_LEFT_OUT = {
    ranking.WITHOUT_SUPPORT: _("offered no support"),
    ranking.WITHOUT_CAPACITY: _("no capacity"),
}


def write_charts(page: Page, first: Ledger, budget: Budget, rows: Sequence[Ranked]) -> None:
    charts = [_by_year(page, budget)]
    if any(row["planned_tonnes"] for row in rows):
        charts.insert(0, _cost_curve(page, first, budget, rows))
    top, width = page.next_rows(CHART_ROWS)[0], pixels(page.widths) // len(charts)
    for at, chart in enumerate(charts):
        chart.insert(top, 0, width - 6, CHART_ROWS, left=at * width)


def _cost_curve(page: Page, first: Ledger, budget: Budget, rows: Sequence[Ranked]) -> Chart:
    def cells(grid: Grid, key: str, count: int | None = None) -> Cells:
        return grid.page.cells(grid.rows[:count], grid.column(key))

    scale = scale_for([sum(row["planned_tonnes"] for row in rows)], "t")
    title = _("Support per tonne against CO2 avoided, by rank")
    across = with_unit(_("CO2 avoided"), scale.unit)
    chart = Chart(
        page, "scatter", title, across, unit_text(results.support_per_tonne.unit, first.currency)
    )
    chart.across |= {"num_format": scale.axis, "min": 0}
    for name, grid in ((_("Categories"), budget.steps), (_("Funded up to here"), budget.edge)):
        chart.line(name, cells(grid, "x"), cells(grid, "y"), marked=False)
    steps = sum(ranking.tier(row) == ranking.BY_THE_TONNE for row in rows)
    if 0 < steps <= _LABELLED_STEPS:
        ranks = [{"value": str(rank)} for rank in range(1, steps + 1)]
        font = {"name": styles.FONT, "size": 8, "color": styles.NAVY}
        chart.chart.add_series(
            {
                "name": page.language(_("Numbers are ranks")),
                "categories": cells(budget.of_ranks, "middle", steps),
                "values": cells(budget.of_ranks, "height", steps),
                "marker": {"type": "none"},
                "line": {"none": True},
                "data_labels": {"value": True, "position": "above", "custom": ranks, "font": font},
            }
        )
    return chart


def _by_year(page: Page, budget: Budget) -> Chart:
    def cells(row: int) -> Cells:
        return budget.page.cells(range(row, row + 1), year_column(budget.years[0]), "later")

    title = _("Budget by year, in money of the day")
    chart = Chart(page, "column", title, year.label, budget.scale.unit, budget.scale.axis)
    for row, name, colour in zip(
        budget.totals, (ALL_CATEGORIES, FUNDED), (styles.BLUE, styles.NAVY), strict=True
    ):
        chart.bars(name, cells(HEAD_ROW), cells(row), colour, overlap=100)
    return chart


def write_ranking(
    page: Page, table: range, budget: Budget, rows: Sequence[Ranked], scale: Scale, currency: str
) -> None:
    """`table` has the Overview's rows of the cases, in which this looks them up."""
    tonnes = scale_for((row["planned_tonnes"] for row in rows), "t")
    columns = {
        "rank": ("", formats.shown(COUNT)),
        "support_per_tonne": (f"{currency}/t", ONE_DECIMAL),
        "planned_tonnes": (tonnes.unit, tonnes.style),
        "budget": (scale.unit, scale.style),
        "cumulative_budget": (scale.unit, scale.style),
        "funded_share": ("", PER_CENT),
    }
    if not page.has("support_per_tonne"):
        del columns["support_per_tonne"], columns["planned_tonnes"]
    at = {key: position for position, key in enumerate(columns, _FIRST_NUMBER)}
    heads = {at[key]: with_unit(ranking.COLUMNS[key].label, columns[key][0]) for key in columns}
    page.section(_("Ranking: the least support per tonne is funded first"))
    page.table_head(page.next_row(), {0: _("Category"), 1: _("Under the ceiling"), **heads}, heads)
    lines, there = page.next_rows(len(rows)), budget.page.prefix
    words = ",".join(quoted(page.language(funding)) for funding in (*_FUNDING, *_LEFT_OUT.values()))
    for row, values in zip(lines, sorted(rows, key=lambda row: row["rank"]), strict=True):
        number = values["rank"] - 1
        position = there + budget.of_ranks.cell(number, "position")
        budgets = f"{page.address(lines[0], at['budget'])}:{page.address(row, at['budget'])}"
        formulas = {
            "rank": there + budget.of_ranks.cell(number, "rank"),
            "planned_tonnes": f"INDEX({there}{budget.of_cases.span('planned_tonnes')},{position})",
            "cumulative_budget": f'SUMIF({budgets},">0")',
        }
        name = f"INDEX({page.span(table, 'case')},{position})"
        page.formula(row, 0, name, values["case"], styles.RULED | {"shrink": True})
        share = page.address(row, at["funded_share"])
        funding = _FUNDING[(values["funded_share"] > 0) + (values["funded_share"] >= 1)]
        tier = f"INDEX({there}{budget.of_cases.span('tier')},{position})"
        choice = f"IF({tier}<{ranking.WITHOUT_SUPPORT},1+SIGN({share})+INT({share}),2+{tier})"
        funding = _LEFT_OUT.get(ranking.tier(values), funding)
        page.formula(row, 1, f"CHOOSE({choice},{words})", funding, styles.RULED)
        for key, (_unit, style) in columns.items():
            formula = formulas.get(key) or f"INDEX({page.span(table, key)},{position})"
            value = NONE if values[key] is None else values[key]
            page.formula(row, at[key], formula, value, style | styles.RULED)
    unfunded = f"{page.address(lines[0], at['funded_share'], '${}{}')}=0"
    page.highlight(lines, [0, at["funded_share"]], unfunded, styles.QUIET)


def write_years(page: Page, budget: Budget) -> None:
    """In as many blocks as it takes to fit the columns of numbers."""
    columns = [*map(year_column, budget.years), "later"]
    places = range(1, page.at("funded_share") + 1)
    there = budget.page
    page.section(with_unit(_("Budget by year, in money of the day"), budget.scale.unit))
    for start in range(0, len(columns), len(places)):
        head, *rows = page.next_rows(1 + len(budget.totals))
        page.table_head(head, {0: year.label})
        for row, label in zip(rows, (ALL_CATEGORIES, FUNDED), strict=True):
            page.put(row, 0, label)
        for place, number in zip(places, range(start, len(columns)), strict=False):
            when = budget.years[number] if number < len(budget.years) else LATER
            link = there.prefix + there.address(HEAD_ROW, columns[number])
            page.formula(head, place, link, when, styles.HEAD | formats.shown(CALENDAR))
            for row, (source, values) in zip(rows, budget.totals.items(), strict=True):
                link = there.prefix + there.address(source, columns[number])
                page.formula(row, place, link, values[number], budget.scale.style)
