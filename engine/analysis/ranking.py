"""An advice: categories in order of their support per tonne, and what fits under a ceiling."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from engine.analysis.table import Column, Table, column_for
from engine.analysis.terms import in_own_unit, is_offered, is_worked_out, terms_of
from engine.cases.case import InputError
from engine.cases.leading import LEAST_GAP
from engine.cases.result import Result, projects_among, valid_case, value_of
from engine.cases.values import same, spoken
from engine.cashflow import equity, products, results, state, valuation
from engine.cashflow.inputs import ecn, support
from engine.expr.functions import total
from engine.expr.nodes import Expr
from engine.messages import error, warning
from engine.model.inputs import Input
from engine.model.model import Model
from engine.model.units import COUNT, KW, MONEY, PER_MWH, SHARE, TONNES
from engine.wording import Numeral, _

TIE_DECIMALS = 6  # support per tonne that agrees this far is a tie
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
        Column("expected_cost", _("Expected cost"), MONEY),
        Column("commitment", _("Commitments"), MONEY),
        Column("irr", _("IRR"), SHARE),
        Column("required_return", _("Required return"), SHARE),
        Column("excess", _("Excess or shortfall"), MONEY),
        *(
            Column(key, "")
            for key in (
                *("is_offered", "is_worked_out", "product", "own_unit"),
                *("tariff_in_own_unit", "lcoe_in_own_unit", "financial_gap_in_own_unit"),
            )
        ),
    )
}
Ranked = Mapping[str, Any]  # a row of the ranking
# In the order in which they are ranked. Only the first two are funded.
BY_THE_TONNE, WITHOUT_TONNES, WITHOUT_SUPPORT, WITHOUT_CAPACITY = range(4)


class Claim(NamedTuple):
    """What a category asks of the state, and what it brings, at its planned capacity."""

    planned_capacity: float
    expected_cost: float
    commitment: float
    budget: float
    planned_tonnes: float
    excess: float
    support_per_tonne: float | None
    needs_support: bool
    is_offered: bool


class Funding(NamedTuple):
    rank: int
    cumulative_budget: float
    funded_share: float


def is_advice(cases: Sequence[Result]) -> bool:
    """Without planned capacity, ceiling or avoided emissions, cases are only variants."""
    return any(
        result.results[results.support_per_tonne.key] is not None
        or any(declared.key in valid_case(result).given for declared in support.ADVICE)
        for result in projects_among(cases)
    )


def ceiling_of(cases: Sequence[Result]) -> float | None:
    key = support.budget_ceiling.key
    having = {result: result.inputs.get(key) for result in projects_among(cases)}
    having = {result: value for result, value in having.items() if value is not None}
    return float(_the_one(support.budget_ceiling, having, "ceiling")) if having else None


def basis_of(cases: Sequence[Result]) -> str:
    """Whether the budget counts the expected cost or the commitments."""
    key = support.budget_basis.key
    bases = {result: result.inputs.get(key, support.EXPECTED) for result in projects_among(cases)}
    return str(_the_one(support.budget_basis, bases, "kind of budget"))


def _the_one(declared: Input, values: Mapping[Result, Any], what: str) -> Any:
    first, *others = values
    if others := [result for result in others if not same(values[result], values[first])]:
        found = " and ".join(
            f"{spoken(declared, values[result], result.case.currency)} for “{result.name}”"
            for result in (first, others[0])
        )
        cells = (result.case.cells.get(declared.key, "") for result in (first, *others))
        message = f"{declared.label}: found {found}; expected one {what} for all cases together."
        raise InputError([error("conflict", cells, message)])
    return values[first]


def planned_capacity(result: Result) -> float:
    return float(result.inputs.get(support.planned_capacity.key, result.inputs[ecn.unit_size.key]))


def plants_planned(result: Result) -> float:
    return planned_capacity(result) / float(result.inputs[ecn.unit_size.key])


@lru_cache(maxsize=256)
def claimed(model: Model) -> list[Expr]:
    """The figures of one plant from which `claim_of` works."""
    amounts = results.support_cost, state.committed_cost, total(state.avoided), equity.surplus
    others = results.support_per_tonne, results.financial_gap
    return [*map(model.resolved, (*amounts, *others)), is_offered(model)]


def claim_of(result: Result, basis: str, figures: Sequence[Any]) -> Claim:
    """`figures` are those of `claimed`: of the case as it is, or as a what-if has it."""
    *amounts, per_tonne, gap, offered = figures
    expected, committed, tonnes, excess = (
        (amount or 0.0) * plants_planned(result) + 0.0 for amount in amounts
    )
    budget = committed if basis == support.COMMITMENT else expected
    return Claim(
        *(planned_capacity(result), expected, committed, budget, tonnes, excess),
        *(per_tonne, (gap or 0) >= LEAST_GAP, bool(offered)),
    )


def tier(claim: Ranked) -> int:
    """A category that is offered nothing costs nothing a tonne, which must not rank it first."""
    if claim["planned_capacity"] <= 0:
        return WITHOUT_CAPACITY
    if not claim["is_offered"]:
        return WITHOUT_SUPPORT
    return WITHOUT_TONNES if claim["support_per_tonne"] is None else BY_THE_TONNE


def sorted_by(claim: Ranked) -> float:
    per_tonne = claim["support_per_tonne"] if tier(claim) == BY_THE_TONNE else 0.0
    return float(round(per_tonne, TIE_DECIMALS))


def funded(claims: Sequence[Ranked], ceiling: float | None) -> list[Funding]:
    """In the order of the claims. Ties keep that order; a negative budget frees nothing."""
    found, spent = {}, 0.0
    order = sorted(range(len(claims)), key=lambda at: (tier(claims[at]), sorted_by(claims[at])))
    for rank, at in enumerate(order, 1):
        budget, share = claims[at]["budget"], float(tier(claims[at]) < WITHOUT_SUPPORT)
        if ceiling is not None and budget > 0:
            share = min(1.0, max(0.0, (ceiling - spent) / budget))
        spent += max(0.0, budget)
        found[at] = Funding(rank, spent, share)
    return [found[at] for at in range(len(claims))]


def rows_of(cases: Sequence[Result]) -> list[dict[str, Any]]:
    """Each category's row of the ranking, in the order of the cases."""
    basis, are_variants = basis_of(cases), not is_advice(cases)
    rows = [_row(case, basis) for case in projects_among(cases)]
    claims = [row | {"is_offered": True} for row in rows] if are_variants else rows
    fundings = funded(claims, ceiling_of(cases))
    return [row | funding._asdict() for row, funding in zip(rows, fundings, strict=True)]


def _row(case: Result, basis: str) -> dict[str, Any]:
    def value(expr: Expr) -> Any:
        return value_of(case, expr)

    valid, terms = valid_case(case), terms_of(case)
    product = products.of(valid.shape)
    return claim_of(case, basis, [*map(value, claimed(valid.model))])._asdict() | {
        "case": case.name,
        "tariff": value(terms.tariff),
        "tariff_is": value(terms.tariff_is),
        "tariff_money": value(terms.tariff_money),
        "cost_money": value(terms.cost_money),
        "lcoe": value(results.lcoe),
        "financial_gap": value(results.financial_gap),
        "irr": value(valuation.irr),
        "required_return": value(valuation.required_return),
        "is_worked_out": bool(value(is_worked_out(valid.model))),
        "product": product,
        "own_unit": products.trade(product).price.text(case.case.currency),
        "tariff_in_own_unit": value(terms.quoted_tariff),
        "lcoe_in_own_unit": value(in_own_unit(results.lcoe, product)),
        "financial_gap_in_own_unit": value(in_own_unit(results.financial_gap, product)),
    }


def ranking(cases: Sequence[Result]) -> Table:
    table = Table("ranking", _("Ranking"), list(COLUMNS.values()))
    for row in sorted(rows_of(cases), key=lambda row: row["rank"]):
        table.add(*(row[key] for key in COLUMNS))
    return table


def paid_share(row: Ranked) -> float:
    return float(row["funded_share"] * (row["budget"] > 0))


def cost_of_tonnes(row: Ranked) -> float:
    """The expected cost of what is funded, if that avoids any emissions."""
    return float(row["expected_cost"] * row["funded_share"]) if row["planned_tonnes"] else 0.0


def falls_short(row: Ranked) -> bool:
    return bool(row["needs_support"] and row["planned_capacity"] > 0)


TOTALS = [
    Column("budget", _("Budget needed"), MONEY),
    Column("expected_cost", _("Expected cost"), MONEY),
    Column("commitment", _("Commitments"), MONEY),
    Column("budget_funded", _("Budget funded"), MONEY),
    Column("categories", _("Categories"), COUNT),
    Column("categories_funded", _("Categories funded in full"), COUNT),
    Column("tonnes_funded", _("CO2 avoided by what is funded"), TONNES),
    Column("mean_support_per_tonne", _("Mean support per tonne"), results.support_per_tonne.unit),
    Column("categories_short", _("Categories short of their return"), COUNT),
    Column("budget_without_short", _("Budget without those short of their return"), MONEY),
]


def totals_of(rows: Sequence[Ranked]) -> dict[str, Any]:
    """Of claims with their funding. The mean is of the expected cost, as each category's is."""

    def asked(key: str) -> float:
        return float(sum(max(0.0, row[key]) for row in rows))

    tonnes = sum(row["planned_tonnes"] * row["funded_share"] for row in rows)
    cost = sum(map(cost_of_tonnes, rows))
    return {
        **{key: asked(key) for key in ("budget", "expected_cost", "commitment")},
        "budget_funded": sum(row["budget"] * paid_share(row) for row in rows),
        "categories": sum(row["planned_capacity"] > 0 for row in rows),
        "categories_funded": sum(row["funded_share"] == 1 for row in rows),
        "tonnes_funded": tonnes,
        "mean_support_per_tonne": cost / tonnes if tonnes > 0 else None,
        "categories_short": sum(map(falls_short, rows)),
        "budget_without_short": sum(
            max(0.0, row["budget"]) for row in rows if not falls_short(row)
        ),
    }


def capacities_of(rows: Sequence[Ranked], is_funded: bool) -> dict[str, float]:
    """By product, as a kW of heat is no kW of power."""
    found: dict[str, float] = {}
    for row in rows:
        capacity = row["planned_capacity"] * (row["funded_share"] if is_funded else 1)
        found[row["product"]] = found.get(row["product"], 0.0) + capacity
    return found


def totals(cases: Sequence[Result], ranked: Table) -> Table:
    """One row."""
    further = [Column(key, "") for key in ("budget_basis", "budget_ceiling", "capacity_funded")]
    table = Table("totals", _("Totals"), [*TOTALS, *further])
    sums = totals_of(ranked.rows)
    table.add(
        *(sums[column.key] for column in TOTALS),
        *(basis_of(cases), ceiling_of(cases), capacities_of(ranked.rows, is_funded=True)),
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
