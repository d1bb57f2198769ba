"""The Summary of a case under the index method."""

from collections.abc import Mapping, Sequence

from engine.cashflow.inputs import ecn, options
from engine.expr.functions import given, where
from engine.expr.nodes import Expr, Ref
from engine.expr.text import fixed, join, rounded
from engine.index import core, incentives, inputs, programme, two_step
from engine.index.returns import AT_PRICE, AT_TARGET
from engine.model.quantities import Outcome, Quantity, year
from engine_io.write.charts import Cells, Chart, value_labels
from engine_io.write.ledger import Ledger
from engine_io.write.page import Page
from engine_io.write.sheets.checks import Status
from engine_io.write.sheets.summary import Summary, bars_per_mwh, money_by_year

_COST_PARTS = [core.investment_part, core.om_part, core.fuel_part]
_ASSUMPTIONS = [
    ecn.investment,
    ecn.full_load_hours,
    ecn.economic_life,
    inputs.om_ratio,
    options.residual_value,
    inputs.real_discount_rate,
    inputs.target_pi,
    inputs.tariff,
]


def _outcomes(rows: Sequence[Quantity]) -> list[Outcome]:
    return [each for each in rows if isinstance(each, Outcome)]


def _finding(ledger: Ledger) -> Expr:
    unit = f" {ledger.currency}/MWh"
    if two_step.t1.key in ledger.model:
        low, _, high = (fixed(each, 1) for each in two_step.site_t2)
        return join(
            "The table pays ",
            fixed(two_step.t1, 1),
            f"{unit} at first, then ",
            low,
            " to ",
            high,
            " by site. This plant reaches a PI of ",
            fixed(two_step.own_index, 2),
            ".",
        )
    at_price = join("; the price gives ", fixed(core.profitability_index, 2), ".")
    return join(
        "Electricity costs ",
        fixed(core.cost, 1),
        f"{unit}. A tariff of ",
        fixed(core.efficient_tariff, 1),
        f"{unit} gives the target PI of ",
        rounded(inputs.target_pi, 3),
        where(given(inputs.tariff), at_price, "."),
    )


def write_summary(
    page: Page, ledger: Ledger, title: Ref, status: Status, published: Mapping[str, Expr]
) -> None:
    summary = Summary(
        page,
        ledger,
        title,
        status,
        _finding(ledger),
        "Tariff by ADEME's profitability index (PI) method: real money, before tax; the PI "
        "is NPV over investment",
    )
    typed = ledger.valid.given
    summary.figures(
        "Cost and efficient tariff",
        [
            core.cost,
            *_COST_PARTS,
            core.efficient_tariff,
            core.target_margin,
            *_outcomes(AT_TARGET.rows),
            core.band,
        ],
    )
    if inputs.tariff.key in typed:
        summary.figures(
            "At the selling price",
            [
                core.equivalent_price,
                core.profitability_index,
                core.margin,
                *_outcomes(AT_PRICE.rows),
                incentives.subsidy_rate,
            ],
        )
    extras = [incentives.soft_loan_subsidy] * (
        inputs.soft_discount_rate.key in typed
    ) + incentives.CARBON * (options.carbon_factor.key in typed)
    if extras:
        summary.figures("Incentives", extras)
    if two_step.t1.key in ledger.model:
        summary.figures(
            "Two-step tariff",
            [two_step.t1, *two_step.site_t2, two_step.own_equivalent, two_step.own_index],
        )
    in_programme = programme.peak.key in ledger.model
    if in_programme:
        summary.figures("Programme", programme.OUTCOMES)
    summary.published(published)
    summary.assumptions(_ASSUMPTIONS)
    summary.close(
        index_chart(page, [ledger], ["PI"]),
        _programme_chart(page, ledger) if in_programme else _cost_chart(page, ledger),
        "This method is for designing tariffs. It leaves out tax and financing, so it is "
        "not for judging what one project's owners earn.",
    )


def grid_column(ledger: Ledger, grid_key: str, column: str) -> Cells:
    grid = next(each for each in ledger.model.grids if each.key == grid_key)
    at = grid.columns.index(column)
    return ledger.cells_between(grid.rows[0][at], grid.rows[-1][at])


def index_chart(page: Page, ledgers: Sequence[Ledger], names: Sequence[str | Cells]) -> Chart:
    chart = Chart(
        page,
        "scatter",
        "Profitability index against tariff",
        f"Tariff ({ledgers[0].currency}/MWh)",
        "PI (NPV over investment)",
        "0.00",
    )
    chart.across["num_format"] = "#,##0"
    chart.up |= {"min": -1, "max": 1, "major_unit": 0.25}
    for ledger, name in zip(ledgers, names, strict=True):
        chart.line(
            name,
            grid_column(ledger, "index_line", "tariff"),
            grid_column(ledger, "index_line", "profitability_index"),
        )
    return chart


def _cost_chart(page: Page, ledger: Ledger) -> Chart:
    return bars_per_mwh(
        page,
        ledger,
        "From cost to efficient tariff",
        core.investment_part,
        core.efficient_tariff,
        data_labels=value_labels("#,##0.0"),
    )


def _programme_chart(page: Page, ledger: Ledger) -> Chart:
    chart = money_by_year(page, ledger, "Yearly over-cost of the programme", programme.over_cost)
    chart.bars("Over-cost", ledger.years_of(year.key), ledger.years_of(programme.over_cost.key))
    return chart
