"""The Summary of a case under the index method."""

from collections.abc import Sequence
from functools import partial

from engine import Report
from engine.cashflow.inputs import ecn, options, plants
from engine.expr.functions import given, where
from engine.expr.nodes import Expr, Operand
from engine.expr.text import fixed, rounded, sentence, wordings
from engine.index import core, incentives, inputs, programme, two_step
from engine.index.returns import AT_PRICE, AT_TARGET
from engine.model.quantities import Outcome, Quantity, year
from engine.wording import _
from engine_io.vocabulary.display import unit_beside
from engine_io.write.attention.listing import Listing
from engine_io.write.calculation.grids import PI_AXIS
from engine_io.write.checks.wordings import write_wordings
from engine_io.write.common import money_terms, published_cells
from engine_io.write.common.ledger import Ledger, year_column
from engine_io.write.inputs import input_table
from engine_io.write.inputs.input_cells import Inputs
from engine_io.write.summary import assumptions, summary_parts
from engine_io.write.summary.index_chart import index_chart
from engine_io.write.summary.summary_parts import Lead, Tile
from engine_io.write.summary.workings import with_its_unit
from engine_io.write.toolkit.charts import Chart, value_labels
from engine_io.write.toolkit.page import Page

_REAL = _("real")
_COST_PARTS = [core.investment_part, core.om_part, core.fuel_part]
_ASSUMPTIONS = [
    ecn.investment,
    ecn.full_load_hours,
    ecn.economic_life,
    plants.om_ratio,
    options.residual_value,
    inputs.real_discount_rate,
    inputs.target_pi,
    inputs.tariff,
]


def _outcomes(rows: Sequence[Quantity]) -> list[Outcome]:
    return [quantity for quantity in rows if isinstance(quantity, Outcome)]


def _finding(ledger: Ledger) -> list[Expr]:
    if two_step.t1.key in ledger.model:
        return [
            sentence(
                _(
                    "The table pays {t1} {unit} at first, then {low} to {high} by site. This plant "
                    "reaches a PI of {index}."
                ),
                t1=fixed(two_step.t1, 1),
                unit=ledger.per_mwh(),
                low=fixed(two_step.site_t2[0], 1),
                high=fixed(two_step.site_t2[-1], 1),
                index=fixed(two_step.own_index, 2),
            )
        ]
    places: dict[str, Operand] = {
        "cost": fixed(core.cost, 1),
        "unit": ledger.per_mwh(),
        "tariff": fixed(core.efficient_tariff, 1),
        "target": rounded(inputs.target_pi, 3),
        "index": fixed(core.profitability_index, 2),
    }
    with_price = _(
        "Electricity costs {cost} {unit}. A tariff of {tariff} {unit} gives the target PI of "
        "{target}; the price gives {index}."
    )
    without = _(
        "Electricity costs {cost} {unit}. A tariff of {tariff} {unit} gives the target PI of "
        "{target}."
    )
    return wordings(
        given(inputs.tariff), sentence(with_price, **places), sentence(without, **places)
    )


def _tiles(ledger: Ledger) -> list[Tile]:
    def price(outcome: Quantity) -> Tile:
        return Tile(outcome.label, with_its_unit(fixed(outcome, 1), ledger.per_mwh()), _REAL)

    if two_step.t1.key in ledger.model:
        own = Tile(_("PI of this plant"), fixed(two_step.own_index, 2), PI_AXIS)
        return [
            price(core.cost),
            price(two_step.t1)._replace(label=_("Tariff of the first years")),
            own,
        ]
    has_price = given(inputs.tariff)
    index = Tile(
        where(has_price, _("PI at the selling price"), inputs.target_pi.label),
        fixed(where(has_price, core.profitability_index, inputs.target_pi), 2),
        PI_AXIS,
    )
    return [price(core.cost), price(core.efficient_tariff), index]


def _unit(ledger: Ledger, quantity: Quantity) -> Operand:
    unit = unit_beside(quantity.unit, ledger.currency)
    return money_terms.with_unit(unit, _REAL) if ledger.currency in unit else unit


def _tables(ledger: Ledger) -> dict[str, Sequence[Outcome]]:
    typed = ledger.valid.given
    at_target = [core.efficient_tariff, core.target_margin, *_outcomes(AT_TARGET.rows), core.band]
    at_price = [core.equivalent_price, core.profitability_index, core.margin]
    at_price += [*_outcomes(AT_PRICE.rows), incentives.subsidy_rate]
    extras = [incentives.soft_loan_subsidy] * (inputs.soft_discount_rate.key in typed)
    extras += incentives.CARBON * (options.carbon_factor.key in typed)
    steps = [two_step.t1, *two_step.site_t2, two_step.own_equivalent, two_step.own_index]
    return {
        _("Cost and efficient tariff"): [core.cost, *_COST_PARTS, *at_target],
        _("At the selling price"): at_price * (inputs.tariff.key in typed),
        _("Incentives"): extras,
        _("Two-step tariff"): steps,
        _("Programme"): programme.OUTCOMES,
    }


def write_summary(
    page: Page, ledger: Ledger, entered: Inputs, checks: Page, listing: Listing, report: Report
) -> None:
    subtitle = _("Tariff by ADEME's profitability index (PI) method")
    aside = _("Amounts are real and before tax. The PI is the NPV over the investment.")
    lead = Lead(write_wordings(checks, ledger, _finding(ledger)), aside, _tiles(ledger))
    summary_parts.start(page, ledger, entered.title, subtitle, listing, lead, report)
    in_programme = programme.peak.key in ledger.model
    second = _programme_chart(page, ledger) if in_programme else _cost_chart(page, ledger)
    summary_parts.charts(page, index_chart(page, [ledger], [_("PI")]), second)
    unit_of, own = partial(_unit, ledger), entered.cases[0]
    for title, outcomes in _tables(ledger).items():
        figures = summary_parts.figures(ledger, outcomes, unit_of)
        summary_parts.table(page, ledger, title, _("What it means"), figures)
    summary_parts.published(page, ledger, own.published, unit_of)
    used = (
        ledger.model.inputs[declared.key]
        for declared in _ASSUMPTIONS
        if declared.key in ledger.model
    )
    main = [
        assumptions.entry(ledger, declared, own.sources)._replace(unit=unit_of(declared))
        for declared in used
        if declared.key != inputs.tariff.key or declared.key in ledger.valid.given
    ]
    summary_parts.table(page, ledger, _("Main assumptions"), input_table.SOURCE, main)
    purpose = _(
        "This method is for designing tariffs. It leaves out tax and financing, so it is "
        "not for judging what one project's owners earn."
    )
    summary_parts.close(page, ledger, purpose)


def _cost_chart(page: Page, ledger: Ledger) -> Chart:
    chart = Chart(page, "bar", _("From cost to efficient tariff"), "", ledger.per_mwh())
    ends = core.investment_part, core.efficient_tariff
    names, values = ledger.cells_between(*ends, "label"), ledger.cells_between(*ends)
    chart.bars(_("Per MWh"), names, values, data_labels=value_labels("#,##0.0"))
    return chart


def _programme_chart(page: Page, ledger: Ledger) -> Chart:
    in_millions = abs(ledger.evaluation[programme.over_cost.key]).max() >= 2e6
    unit = published_cells.scaled_unit(ledger.currency, 1e6 if in_millions else 1)
    title, code = _("Yearly over-cost of the programme"), "#,##0.0,," if in_millions else "#,##0"
    chart = Chart(page, "column", title, year.label, unit, code)
    chart.across |= {"interval_unit": 5, "interval_tick": 5}
    last = year_column(int(ledger.value(ledger.model.timeline)))
    years, costs = (
        home.cells(range(row, row + 1), year_column(ledger.years[0]), last)
        for home, row, *_rest in (ledger.places[line.key] for line in (year, programme.over_cost))
    )
    chart.bars(_("Over-cost"), years, costs)
    return chart
