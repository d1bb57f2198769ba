"""Puts the cash-flow model together for one shape of case.

Every feature is declared once, in full. What the shape rules out is folded away.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from functools import lru_cache

from engine.cashflow import (
    depreciation,
    equity,
    layout,
    lender,
    lender_checks,
    prices,
    products,
    project_checks,
    results,
    state,
    state_aid,
    tax,
    timing,
    what_if,
)
from engine.cashflow.checks import checks
from engine.cashflow.groups import GROUPS
from engine.cashflow.inputs import aid, ecn, options, plants, project, support
from engine.cashflow.lender_case import lender_case
from engine.cashflow.own_lines import own_line
from engine.cashflow.schemes import SCHEMES, support_scheme
from engine.cashflow.schemes.offered import as_one
from engine.cashflow.schemes.scheme import Rules
from engine.cashflow.series import complete_series
from engine.cashflow.solves import NO_PRICES, Solves
from engine.cashflow.subtotals import subtotals
from engine.expr.functions import NONE
from engine.expr.simplify import is_zero
from engine.model.inputs import Input, inputs_of
from engine.model.iteration import Iteration
from engine.model.model import Method, Model, Purpose, Shape
from engine.model.quantities import Check, Quantity, Section, depending_on, needed_for
from engine.model.returns import RateOfReturn
from engine.model.specialise import Folded, Row, fold, known_from
from engine.wording import _

_CASH_FLOW, _WORKINGS = "Cash flow", "Workings"
Rows = dict[str, Sequence[Quantity]]


@lru_cache(maxsize=16)
def build(shape: Shape) -> Model:
    live, own = what_if.live_choices(shape), shape.choice(support_scheme)
    schemes = {name: SCHEMES[name].rules(shape) for name in live.get(support_scheme.key, [own])}
    scheme = as_one(schemes, own)
    if live:  # what the scheme puts on Inputs then counts under the other schemes too
        shown = {declared.key for declared in scheme.defaults if declared.adds_rows}
        shape = shape._replace(added=shape.added | shown)
    cash_flow = layout.cash_flow(shape, scheme)
    case, yearly = _case(shape, live, [*_rows_of(cash_flow), state_aid.investment_value])
    lenders = lender_case(case)
    case = fold([*case.rows.values(), *lenders.rows], case.known | lenders.stands_for, _may_go)
    solved = Solves(shape, case, lenders)
    society = lender.society(solved.prices(scheme, products.label(shape, results.lcoe)))
    if shape.is_bare:
        society = [results.societal_lcoe.calculated(NONE, NO_PRICES)]
    cash_flow[layout.of_others(shape)] = [*lender.LENDER, *society]
    for_the_state, state_workings = state.rows(shape, case, scheme)
    if state_aid.asks_for_a_funding_gap(shape):
        for_the_state[_("State aid")] = state_aid.rows(shape, solved.npv_without_aid())
    after_tax = equity.return_after_tax if layout.is_project(shape) else equity.equity_return
    rates = [after_tax, lender.project_return]
    missing_years, series_checks = complete_series(
        (
            declared
            for declared in inputs_of([*case.rows.values(), *yearly.rows])
            if declared.key in shape.yearly
        ),
        shape,
    )
    workings: Rows = {
        _("Yearly values and scenarios"): yearly.rows,
        _("The case as the lender counts it"): lenders.rows,
        **solved.workings,
        **state_workings,
        **_further_results(shape, scheme, rates),
        _("Years that lack a yearly value"): [
            *missing_years,
            *project_checks.ROWS,
            *state_aid.WORKINGS,
            *[state_aid.investment_value] * shape.is_bare,  # else among the rows on State aid
        ],
    }
    cash_flow |= for_the_state
    later = (row for row in _rows_of(cash_flow, workings) if row.key not in case.known)
    rows = fold((case.rows.get(row.key, row) for row in later), case.known, _may_go)

    derived, subtotal_checks = subtotals(shape)
    declared = [
        *checks(shape, rates),
        *project_checks.checks(shape),
        *series_checks,
        *yearly.checks,
    ]
    declared += [*scheme.checks, *subtotal_checks, *solved.checks]
    declared += [*lender_checks.CHECKS, *state_aid.checks(shape)]
    declared += what_if.ignored_inputs(shape, case, schemes, live) if live else []
    unshown = _unshown(shape, rows)
    all_checks = [
        check
        for check in (_in_own_words(shape, rows.row(check)) for check in declared)
        if check.formula is not None
        and not is_zero(check.formula)
        and unshown.isdisjoint(check.needs)
    ]
    kept = _in_use(rows, all_checks, solved.iterations, unshown)
    inputs = [*_defaults(shape, derived), *scheme.defaults, *derived, *yearly.inputs]
    inputs += _selectors(shape, scheme, live)
    labels = products.labels(shape)
    inputs += [
        declared
        for declared in inputs_of([*kept.values(), *all_checks, *inputs])
        if declared.key in labels
    ]
    kept |= {key: kept[key].labelled(labels[key]) for key in kept.keys() & labels}
    return Model(
        _sections(shape, cash_flow, workings, kept),
        all_checks,
        [
            declared.labelled(labels[declared.key]) if declared.key in labels else declared
            for declared in inputs
        ],
        shape.yearly | {row.key for row in yearly.inputs},
        ecn.economic_life,
        iterations=solved.iterations,
        start=rows(timing.start),
        live=live,
        folded=rows.known,
    )


def _rows_of(*sheets: Rows) -> list[Quantity]:
    return [row for sheet in sheets for rows in sheet.values() for row in rows]


def _may_go(row: Quantity) -> bool:
    return row.optional


def _case(
    shape: Shape, live: Mapping[str, Sequence[str]], rows: Sequence[Quantity]
) -> tuple[Folded, what_if.YearlyRows]:
    inputs = [declared for group in GROUPS.values() for declared in group]
    inputs += [own_line(number, kind) for number, kind in enumerate(shape.own_lines, 1)]
    known = {key: value for key, value in known_from(shape, inputs).items() if key not in live}
    yearly = what_if.yearly_rows(shape, inputs_of(rows))
    known |= layout.left_out(shape)
    rows = [
        _in_own_words(shape, what_if.with_yearly_rows(row, yearly))
        for row in rows
        if row.key not in known
    ]
    return fold(rows, known | yearly.conditions, _may_go), yearly


def _in_own_words(shape: Shape, row: Row) -> Row:
    label = layout.PROJECT_LABELS.get(row.key) if layout.is_project(shape) else None
    return row.labelled(label, row.unit) if label else row


def _defaults(shape: Shape, derived: Sequence[Input]) -> list[Input]:
    """Of the product, and of a counterfactual that may do without investment and output."""
    found = products.defaults(shape)
    if shape.is_bare:
        taken = {declared.key for declared in derived}
        found += [declared for declared in aid.OF_A_COUNTERFACTUAL if declared.key not in taken]
    return found


def _further_results(shape: Shape, scheme: Rules, rates: Sequence[RateOfReturn]) -> Rows:
    product = shape.choice(plants.product)
    has_own_unit = product in products.IN_OWN_UNIT and not shape.is_bare
    in_own_unit = [products.IN_OWN_UNIT[product]] if has_own_unit else []
    return {
        _("Further results"): [
            lender.gearing,
            *in_own_unit,
            *equity.MODIFIED_RETURN,
            prices.tariff_of_the_case(scheme),
        ],
        **{
            _("Starting guess for the {rate}", rate=rate.outcome.label): rate.workings
            for rate in rates
        },
    }


def _unshown(shape: Shape, rows: Folded) -> Set[str]:
    """With the rows that follow from them."""
    return shape.unshown and shape.unshown | depending_on(shape.unshown, [*rows.rows.values()])


def _in_use(
    rows: Folded,
    all_checks: Iterable[Check],
    iterations: Iterable[Iteration],
    unshown: Collection[str],
) -> dict[str, Quantity]:
    """Without the optional rows that nothing needs, and those that serve only unshown results."""
    keys = {key for key, row in rows.rows.items() if not row.optional}
    if unshown:
        serving = needed_for(unshown, rows.rows.values())
        keys -= {row.key for row in serving if row.key in unshown or not row.strong}
    keys.update(row.key for row in layout.SHOWN)
    keys.update(*(check.needs for check in all_checks))
    for iteration in iterations:
        keys.update(iteration.outside, *(carry.row.needs for carry in iteration.carried))
    return {row.key: row for row in needed_for(keys, rows.rows.values())}


def _selectors(shape: Shape, scheme: Rules, live: Mapping[str, Sequence[str]]) -> list[Input]:
    """The inputs that decided the rows, or that a workbook needs, although no formula has them."""
    found: list[Input] = [support_scheme, options.tax_losses, *scheme.selectors]
    if project.loss_expiry.key in shape.added:
        found[1] = options.tax_losses.with_default(tax.CARRIED_FORWARD)
    if layout.is_project(shape) or aid.valuation.key in shape.added:
        found.append(aid.valuation.with_default(shape.choice(aid.valuation)))
    if depreciation.depreciation_schedule.key not in shape.added:
        found.append(depreciation.depreciation_method)
    has_tariff = not scheme.selectors  # a statutory table has nothing to solve
    if support.tariff_is.key in live or (has_tariff and support.tariff_is.key in shape.added):
        found.append(support.tariff_is)
    found += [
        choice
        for choice in (
            plants.product,
            project.dscr_basis,
            project.tax_credit_use,
            aid.grant_is,
            aid.counterfactual,
        )
        if choice.key in shape.added
    ]
    if shape.added & {declared.key for declared in project.MONEY}:
        has_price_year = project.price_year.key in shape.added
        found.append(
            project.level_prices.with_default(project.REAL if has_price_year else project.NOMINAL)
        )
    if shape.purpose is Purpose.SEVERAL_CASES or support.budget_ceiling.key in shape.added:
        found.append(support.budget_ceiling)
    return [*found, what_if.scenario_choice(shape)] if shape.scenarios else found


def _sections(
    shape: Shape, cash_flow: Rows, workings: Rows, kept: Mapping[str, Quantity]
) -> list[Section]:
    """Rows that only another choice needs stay off the Cash flow sheet."""
    if shape.is_live:
        as_chosen = build(
            shape._replace(
                purpose=Purpose.CALCULATION, scenarios=(), is_live=False, unshown=frozenset()
            )
        )
        others = [row for row in _rows_of(cash_flow) if row.key not in as_chosen]
        workings = {_("For the other choices"): others} | workings
        kept_here = {key: row for key, row in kept.items() if key in as_chosen}
    else:
        kept_here = dict(kept)
    return [
        Section(sheet, title, [there[row.key] for row in rows if row.key in there])
        for sheet, groups, there in (
            (_CASH_FLOW, cash_flow, kept_here),
            (_WORKINGS, workings, kept),
        )
        for title, rows in groups.items()
    ]


CASH_FLOW = Method(
    _("cash flow"), GROUPS, results.ALL, build, [results.financial_gap, results.lcoe]
)
