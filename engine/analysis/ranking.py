"""An advice: categories in order of their support per tonne, and what fits under a ceiling."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from engine.analysis.table import Column, Table, column_for
from engine.cases.case import InputError
from engine.cases.result import Result, valid_case, value_of
from engine.cases.values import same, spoken
from engine.cashflow import results, state
from engine.cashflow.inputs import ecn, options, project, support
from engine.expr.functions import NONE, given, in_year, total, where
from engine.expr.nodes import Expr, Literal, Operand
from engine.expr.text import rounded, sentence
from engine.messages import error, warning
from engine.model.model import Model
from engine.model.quantities import thousand, year
from engine.model.units import COUNT, KW, MONEY, PER_MWH, SHARE, TONNES
from engine.wording import Numeral, _

GAP_DECIMALS = 1  # a tariff is set to a tenth per MWh, so a gap that rounds to 0 is none
TIE_DECIMALS = 6  # support per tonne that agrees this far is a tie
SOLVED, GIVEN, BREAK_EVEN = _("solved"), _("given"), _("break-even")
NOMINAL = _("nominal")
BLANK_TARIFF = _(
    "Break-even: the tariff is blank, so the other figures are at a tariff of 0. Set “Tariff is” "
    "to solved, and run again."
)
COLUMNS = {
    column.key: column
    for column in (
        Column("case", _("Category")),
        Column("rank", _("Rank"), COUNT),
        Column("tariff_is", _("Tariff is")),
        Column("tariff_money", _("Money of the tariff")),
        Column("tariff", _("Tariff"), PER_MWH),
        Column("cost_money", _("Money of cost and gap")),
        Column(results.lcoe.key, _("Levelized cost"), PER_MWH),
        column_for(results.financial_gap),
        Column("needs_support", ""),
        column_for(results.support_per_tonne),
        Column("planned_capacity", support.planned_capacity.label, KW),
        Column("planned_tonnes", _("CO2 avoided"), TONNES),
        Column("budget", _("Budget"), MONEY),
        Column("cumulative_budget", _("Cumulative budget"), MONEY),
        Column("funded_share", _("Funded share"), SHARE),
    )
}


class Terms(NamedTuple):
    """What an advice says of a category's prices, for the engine and a workbook alike."""

    tariff: Expr
    tariff_is: Expr
    tariff_money: Expr
    cost_money: Expr


def terms_of(result: Result, model: Model) -> Terms:
    return _terms(
        model,
        result.inputs.get(support.tariff_is.key) == support.SOLVED,
        result.inputs.get(project.level_prices.key) == project.REAL,
    )


@lru_cache(maxsize=256)
def _terms(model: Model, is_solved: bool, is_real: bool) -> Terms:
    prices: Expr = Literal(_("year-1 prices"))
    if project.price_year.key in model:
        prices = sentence(_("{year} prices"), year=rounded(project.price_year, 0))
    of_cost = prices if is_real else Literal(NOMINAL)
    money: Expr = Literal(NOMINAL)
    if options.tariff_indexation.key in model:
        money = where(options.tariff_indexation.equals(0), NOMINAL, prices)
    typed, even = ecn.feed_in_tariff, results.break_even_tariff
    if is_solved:
        return Terms(where(given(even), even, 0), Literal(SOLVED), money, of_cost)
    if typed.key not in model:
        return Terms(NONE, Literal(_("no single tariff")), Literal(NOMINAL), of_cost)
    if typed.key in model.yearly:
        first = _per_mwh(in_year(year, 1, typed))
        return Terms(first, Literal(_("given for year 1")), Literal(NOMINAL), of_cost)
    is_blank = typed.equals(0)
    tariff = where(is_blank, even, _per_mwh(typed))
    return Terms(tariff, where(is_blank, BREAK_EVEN, GIVEN), money, of_cost)


def _per_mwh(per_kwh: Operand) -> Expr:
    return thousand * per_kwh


def is_advice(cases: Sequence[Result]) -> bool:
    """Without planned capacity, ceiling or avoided emissions, cases are only variants."""
    return any(
        result.results[results.support_per_tonne.key] is not None
        or any(declared.key in valid_case(result).given for declared in support.ADVICE)
        for result in cases
    )


def ceiling_of(cases: Sequence[Result]) -> float | None:
    key = support.budget_ceiling.key
    having = [result for result in cases if result.inputs.get(key) is not None]
    if not having:
        return None
    first = having[0]
    if others := [result for result in having if not same(result.inputs[key], first.inputs[key])]:
        found = " and ".join(
            f"{spoken(support.budget_ceiling, result.inputs[key], result.case.currency)} for "
            f"“{result.name}”"
            for result in (first, others[0])
        )
        message = f"Budget ceiling: found {found}; expected one ceiling for all cases together."
        raise InputError(
            [
                error(
                    "conflict",
                    (result.case.cells.get(key, "") for result in (first, *others)),
                    message,
                )
            ]
        )
    return float(first.inputs[key])


def planned_capacity(result: Result) -> float:
    return float(result.inputs.get(support.planned_capacity.key, result.inputs[ecn.unit_size.key]))


def in_order(cases: Sequence[Result]) -> list[int]:
    """Their positions, by rising support per tonne; those without one last, ties as given."""

    def key(position: int) -> tuple[bool, float]:
        per_tonne = cases[position].results[results.support_per_tonne.key]
        return per_tonne is None, round(per_tonne or 0, TIE_DECIMALS)

    return sorted(range(len(cases)), key=key)


_TONNES = total(state.avoided)


def ranking(cases: Sequence[Result]) -> Table:
    """A negative budget frees nothing, and always fits."""
    table = Table("ranking", _("Ranking"), list(COLUMNS.values()))
    ceiling, spent = ceiling_of(cases), 0.0
    for rank, position in enumerate(in_order(cases), 1):
        case = cases[position]
        figures, capacity = case.results, planned_capacity(case)
        units = capacity / case.inputs[ecn.unit_size.key]
        budget, gap = figures[results.support_cost.key] * units, figures[results.financial_gap.key]
        share = 1.0
        if ceiling is not None and budget > 0:
            share = min(1.0, max(0.0, (ceiling - spent) / budget))
        spent += max(0.0, budget)
        tariff, tariff_is, tariff_money, cost_money = (
            value_of(case, term) for term in terms_of(case, valid_case(case).model)
        )
        table.add(
            *(case.name, rank, tariff_is, tariff_money, tariff, cost_money),
            *(figures[results.lcoe.key], gap, round(gap or 0, GAP_DECIMALS) > 0),
            *(figures[results.support_per_tonne.key], capacity),
            *(float(value_of(case, _TONNES) or 0) * units, budget, spent, share),
        )
    return table


def of_one_case(result: Result) -> list[Table]:
    """The workbook of one case has no place for a ceiling, so a warning gives the answer."""
    if ceiling_of([result]) is None:
        return []
    table = ranking([result])
    message = _(
        "With one case, no formula uses the budget ceiling. At the run, {share} of the case's "
        "budget fits under it.",
        share=Numeral(f"{table.rows[0]['funded_share'] * 100:.1f} %"),
    )
    cells = result.case.cells_of(support.budget_ceiling.key)
    result.add(warning("ceiling_of_one_case", cells, message))
    return [table]
