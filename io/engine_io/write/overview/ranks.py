"""The formulas that rank the categories, fund them under the ceiling and draw the cost curve."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from engine.analysis import ranking, terms
from engine.analysis.ranking import Ranked, paid_share
from engine.cashflow import equity, results, state
from engine.cashflow.inputs import plants, support
from engine.expr.functions import flag
from engine.expr.nodes import Ref
from engine.expr.printing import quoted
from engine.model.units import CALENDAR, COUNT, FACTOR, MONEY, PER_TONNE, SHARE, TEXT, TONNES, Unit
from engine.wording import _, as_text
from engine_io.vocabulary.display import NONE
from engine_io.write.common import formats
from engine_io.write.common.ledger import Ledger
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Page

Heads = Mapping[str, tuple[str, Unit]]

OF_A_CASE: Heads = {
    "units": (_("Plants planned"), FACTOR),
    "year_zero": (_("Year 0 is"), CALENDAR),
    "starts": (_("First year of spending"), CALENDAR),
    "product": (plants.product.label, TEXT),
    "planned_capacity": (support.planned_capacity.label, COUNT),
    "expected_cost": (_("Expected cost"), MONEY),
    "commitment": (_("Commitments"), MONEY),
    "commits": (_("Budget counts commitments"), COUNT),
    "excess": (_("Excess or shortfall"), MONEY),
    "tier": (_("First sorted by"), COUNT),
    "sorted_by": (_("Sorted by"), PER_TONNE),
    "rank": (_("Rank"), COUNT),
    "planned_tonnes": (_("CO2 avoided"), TONNES),
    "budget": (_("Budget"), MONEY),
    "claim": (_("Claim on the ceiling"), MONEY),
    "before": (_("Claims of lower ranks"), MONEY),
    "funded_share": (_("Funded share"), SHARE),
    "paid": (_("Share that is paid out"), SHARE),
    "funded_capacity": (_("Capacity funded"), COUNT),
    "cost_of_tonnes": (_("Expected cost of the tonnes funded"), MONEY),
}
_TIERS = _(
    "First sorted by: 0 has a support per tonne, 1 avoids no emissions, 2 is offered no support, "
    "and 3 has no capacity."
)
_OF_A_RANK: Heads = {
    "rank": (_("Rank"), COUNT),
    "position": (_("Row above"), COUNT),
    "left": (_("CO2 avoided before it"), TONNES),
    "right": (_("CO2 avoided up to it"), TONNES),
    "middle": (_("Halfway"), TONNES),
    "height": (results.support_per_tonne.label, PER_TONNE),
}
_OF_A_POINT: Heads = {"x": (_("CO2 avoided"), TONNES), "y": _OF_A_RANK["height"]}


class Grid(NamedTuple):
    """A table of workings, whose columns are named apart from those of its sheet."""

    page: Page
    heads: Heads
    rows: range

    def column(self, key: str) -> int:
        return 1 + list(self.heads).index(key)

    def cell(self, at: int, key: str) -> str:
        return self.page.address(self.rows[at], self.column(key), "${}{}")

    def span(self, key: str) -> str:
        return self.page.span(self.rows, self.column(key))

    def total(self, key: str) -> str:
        """For a formula on another sheet."""
        return f"SUM({self.page.prefix}{self.span(key)})"

    def write(self, at: int, key: str, formula: str, value: float | None) -> None:
        style = formats.shown(self.heads[key][1]) | {"shrink": True}
        shown = NONE if value is None else value
        self.page.formula(self.rows[at], self.column(key), formula, shown, style)


def add_grid(page: Page, title: str, heads: Heads, rows: int) -> Grid:
    page.section(title)
    labels = dict(enumerate(["", *(label for label, _unit in heads.values())]))
    page.table_head(page.next_row(), labels, range(1, len(labels)))
    grid = Grid(page, heads, page.next_rows(rows))
    page.next_row()
    return grid


def write_ceiling(page: Page, first: Ledger, ledgers: Sequence[Ledger]) -> tuple[Ref, Ref]:
    """The first category's, and failing that another's."""
    key = support.budget_ceiling.key
    own = ledgers[0].cell(page, key)
    cells = f"{own}:{ledgers[-1].cell(page, key).rpartition('!')[2]}"
    ceiling, none = ranking.ceiling_of([ledger.result for ledger in ledgers]), page.language(NONE)
    page.section(support.budget_ceiling.label)
    row, others_row = page.next_rows(2)
    value = NONE if ceiling is None else ceiling
    formula = f"CHOOSE(1+SIGN(COUNT({cells}))+COUNT({own}),{quoted(none)},MIN({cells}),{own})"
    page.fill(row, case=support.budget_ceiling.label)
    page.formula(row, "total", formula, value, formats.shown(MONEY) | {"shrink": True})
    here = page.address(row, "total")
    others = f"IF(ISNUMBER({here}),COUNT({cells})-COUNTIF({cells},{here}),0)"
    page.fill(others_row, case=_("Cases with another ceiling"))
    page.formula(others_row, "total", others, 0, formats.shown(COUNT))
    page.next_row()
    return first.adopt(page, row, "total", ceiling), first.adopt(page, others_row, "total", 0)


def write_ranks(
    grid: Grid, ledgers: Sequence[Ledger], rows: Sequence[Ranked], ceiling: str
) -> None:
    page, keys, tiers = grid.page, grid.span("sorted_by"), grid.span("tier")
    page.put(page.row - 1, 0, _TIERS, styles.SMALL_PRINT)
    page.next_row()
    for at, (ledger, row) in enumerate(zip(ledgers, rows, strict=True)):
        _write_amounts(grid, at, ledger, row)
        cell = {key: grid.cell(at, key) for key in grid.heads}
        own = ledger.cell(page, results.support_per_tonne.key)
        key, tier, claim = cell["sorted_by"], cell["tier"], max(0.0, row["budget"])
        offered = ledger.formula(page, terms.is_offered(ledger.model))
        reasons = (
            f"IF(ISNUMBER({own}),0,{ranking.WITHOUT_TONNES})",
            f"IF({offered},0,{ranking.WITHOUT_SUPPORT})",
            f"IF({cell['planned_capacity']}>0,0,{ranking.WITHOUT_CAPACITY})",
        )
        lower = f'COUNTIF({tiers},"<"&{tier})+COUNTIFS({tiers},{tier},{keys},"<"&{key})'
        ties = (
            f"COUNTIFS({tiers.partition(':')[0]}:{tier},{tier},"
            f"{keys.partition(':')[0]}:{key},{key})"
        )
        room = f"MIN(1,MAX(0,({ceiling}-{cell['before']})/{cell['claim']}))"
        takes_part = f"SIGN(MAX(0,{ranking.WITHOUT_SUPPORT}-{tier}))"
        for column, formula, value in (
            ("tier", f"MAX({','.join(reasons)})", ranking.tier(row)),
            (
                "sorted_by",
                f"IF({tier}={ranking.BY_THE_TONNE},ROUND({own},{ranking.TIE_DECIMALS}),0)",
                ranking.sorted_by(row),
            ),
            ("rank", f"{lower}+{ties}", row["rank"]),
            ("claim", f"MAX(0,{cell['budget']})", claim),
            (
                "before",
                f'SUMIF({grid.span("rank")},"<"&{cell["rank"]},{grid.span("claim")})',
                row["cumulative_budget"] - claim,
            ),
            (
                "funded_share",
                f"IF(AND(ISNUMBER({ceiling}),{cell['claim']}>0),{room},{takes_part})",
                row["funded_share"],
            ),
            ("paid", f"SIGN({cell['claim']})*{cell['funded_share']}", paid_share(row)),
            (
                "funded_capacity",
                f"{cell['planned_capacity']}*{cell['funded_share']}",
                row["planned_capacity"] * row["funded_share"],
            ),
            (
                "cost_of_tonnes",
                f"IF({cell['planned_tonnes']}=0,0,{cell['expected_cost']}*{cell['funded_share']})",
                ranking.cost_of_tonnes(row),
            ),
        ):
            grid.write(at, column, formula, value)


def _write_amounts(grid: Grid, at: int, ledger: Ledger, row: Ranked) -> None:
    """At the planned capacity."""
    page, model, basis = grid.page, ledger.model, support.budget_basis
    page.put(grid.rows[at], grid.column("product"), as_text(ledger.product), {"shrink": True})
    for key, figure in (
        ("planned_capacity", support.planned_capacity),
        ("planned_tonnes", state.planned_tonnes),
        ("budget", state.budget),
    ):
        grid.write(at, key, ledger.cell(page, figure.key), row[key])
    for key, of_one_plant in (
        ("expected_cost", results.support_cost),
        ("commitment", state.committed_cost),
        ("excess", equity.surplus),
    ):
        amount = ledger.formula(page, model.resolved(of_one_plant))
        grid.write(at, key, f"{amount}*{grid.cell(at, 'units')}", row[key])
    commits = ledger.formula(page, model.resolved(flag(basis.is_(support.COMMITMENT))))
    grid.write(
        at, "commits", commits, int(ledger.result.inputs.get(basis.key) == support.COMMITMENT)
    )


def write_curve(page: Page, cases: Grid, rows: Sequence[Ranked]) -> tuple[Grid, Grid, Grid]:
    ranks = add_grid(page, _("The steps of the cost curve, by rank"), _OF_A_RANK, len(rows))
    steps = add_grid(page, _("The corners of those steps"), _OF_A_POINT, 4 * len(rows))
    edge = add_grid(page, _("The line up to which the curve is funded"), _OF_A_POINT, 2)
    tonnes, right = cases.span("planned_tonnes"), 0.0
    for at, (position, row) in enumerate(
        sorted(enumerate(rows), key=lambda numbered: numbered[1]["rank"])
    ):
        cell = {key: ranks.cell(at, key) for key in ranks.heads}
        left, right, height = right, right + row["planned_tonnes"], ranking.sorted_by(row)
        page.put(ranks.rows[at], ranks.column("rank"), at + 1, formats.shown(COUNT))
        per_tonne = f"INDEX({cases.span('sorted_by')},{cell['position']})"
        for key, formula, value in (
            ("position", f"MATCH({cell['rank']},{cases.span('rank')},0)", position + 1),
            ("left", f'SUMIF({cases.span("rank")},"<"&{cell["rank"]},{tonnes})', left),
            ("right", f"{cell['left']}+INDEX({tonnes},{cell['position']})", right),
            ("middle", f"({cell['left']}+{cell['right']})/2", (left + right) / 2),
            ("height", per_tonne, height),
        ):
            ranks.write(at, key, formula, value)
        corners = [("left", left, 0), ("left", left, 1), ("right", right, 1), ("right", right, 0)]
        for point, (side, x, is_top) in enumerate(corners, 4 * at):
            steps.write(point, "x", cell[side], x)
            steps.write(point, "y", cell["height"] if is_top else "0", height * is_top)
    funded = sum(row["planned_tonnes"] * row["funded_share"] for row in rows)
    heights = [0, *(ranking.sorted_by(row) for row in rows)]
    for at, (function, y) in enumerate((("MIN", min(heights)), ("MAX", max(heights)))):
        edge.write(at, "x", f"SUMPRODUCT({tonnes},{cases.span('funded_share')})", funded)
        edge.write(at, "y", f"{function}(0,{ranks.span('height')})", y)
    return ranks, steps, edge
