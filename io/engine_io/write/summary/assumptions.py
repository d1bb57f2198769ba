"""The Summary's main assumptions: each input with its money and its source."""

from collections.abc import Mapping

from engine.analysis.base_case import is_solved
from engine.analysis.terms import NONE_NEEDED
from engine.cases.case import TypedUnit
from engine.cases.implied import scenario_key
from engine.cases.result import valid_case
from engine.cashflow import operation, results
from engine.cashflow.inputs import aid, ecn, lenders, options, plants, project, support
from engine.cashflow.schemes import support_scheme
from engine.cashflow.schemes.scheme import tariff_used
from engine.cashflow.what_if import SCENARIO, YearlyRow
from engine.expr.functions import NONE, both, either, given, in_year, negation, total, where
from engine.expr.nodes import Expr, Literal, Operand, Ref
from engine.expr.simplify import ONE, ZERO, simplified
from engine.expr.text import NO_VALUE, either_text, join, sentence, start_of
from engine.model.inputs import Absent, Choice, Input
from engine.model.quantities import thousand, year
from engine.model.units import MONEY_PER_YEAR, PER_KW, PER_KWH
from engine.wording import Verbatim, _
from engine_io.vocabulary.display import unit_beside
from engine_io.write.checks.status import has_changed
from engine_io.write.common import money_terms
from engine_io.write.common.ledger import Ledger
from engine_io.write.summary.summary_parts import Entry, Rank
from engine_io.write.summary.workings import Tariff, Workings
from engine_io.write.toolkit import styles

Sources = Mapping[str, Ref]
_LONGEST_SOURCE = 66  # letters on one line
_PLAINER_LABELS = {
    ecn.full_load_hours.key: _("Full load hours"),
    ecn.market_price.key: _("Market price"),
    ecn.equity_share.key: _("Equity share"),
    ecn.debt_rate.key: _("Interest on the loan"),
    ecn.national_tax.key: _("Corporate tax rate"),
}
_LIKE_COSTS = {cost.key for cost in (ecn.fixed_om, ecn.variable_om, options.fuel_cost)}
_IN_ANY_UNIT = {"num_format": "[>=10000]#,##0;#,##0.0##"}
_OF_THE_SCHEME = {
    declared.key for declared in (support_scheme, ecn.feed_in_tariff, options.support_period)
}
_SECOND_TIER = {
    declared.key
    for declared in (
        *(project.construction_years, project.price_year, project.target_dscr, aid.terminal_value),
        *(lenders.merchant_dscr, lenders.second_loan_rate, lenders.currency_loss),
        *(ecn.debt_rate, ecn.national_tax, ecn.other_costs, plants.revenue_cost_share),
    )
}
_BY_YEAR = _("Given by year")


def _main_inputs(ledger: Ledger) -> list[Input]:
    """Those marked False stand there only if they are not zero at the run."""
    own = (f"own_line_{number}" for number, _kind in enumerate(ledger.valid.shape.own_lines, 1))
    keys = {
        SCENARIO: True,
        **_marked(True, ecn.unit_size, ecn.full_load_hours, plants.annual_production),
        **_marked(True, project.construction_years, ecn.economic_life, ecn.investment),
        **_marked(True, ecn.fixed_om, ecn.variable_om),
        **_marked(False, plants.om_ratio, options.fuel_cost, ecn.other_costs),
        **_marked(False, plants.revenue_cost_share, aid.terminal_value),
        **dict.fromkeys(own, False),
        **_marked(True, ecn.market_price, plants.heat_sale_price, support_scheme),
        **_marked(True, ecn.feed_in_tariff, options.support_period),
        **_marked(False, support.reference_price, ecn.tax_subsidy, ecn.cash_subsidy),
        **_marked(True, project.inflation, project.price_year, ecn.equity_share),
        **_marked(True, project.target_dscr, lenders.merchant_dscr, lenders.sizing_output),
        **_marked(True, ecn.equity_return, aid.project_return, aid.return_is, ecn.debt_rate),
        **_marked(True, lenders.second_loan_rate, lenders.currency_loss, ecn.national_tax),
    }
    # An input that every scenario replaces is in the model only through its rows of years.
    rows = (
        declared for declared in ledger.model.inputs.values() if isinstance(declared, YearlyRow)
    )
    inputs = {row.stands_for.key: row.stands_for for row in rows} | ledger.model.inputs
    return [
        inputs[key]
        for key, always in keys.items()
        if key in inputs
        and (always or ledger.value(_in_year_1(ledger, inputs[key])) not in (0, NO_VALUE))
    ]


def _marked(mark: bool, *inputs: Input) -> dict[str, bool]:
    return dict.fromkeys((declared.key for declared in inputs), mark)


def of_cash_flow(workings: Workings, sources: Sources, tariff: Tariff) -> list[Entry]:
    ledger, entries = workings.ledger, []
    costs, prices = (
        _indexed(workings, rate) for rate in (options.om_indexation, options.price_indexation)
    )
    own_costs = {
        f"own_line_{number}"
        for number, kind in enumerate(ledger.valid.shape.own_lines, 1)
        if not kind.income
    }
    for declared in _main_inputs(ledger):
        key, by_year = declared.key, _goes_by_year(ledger, declared)
        if declared.key == ecn.feed_in_tariff.key:
            entries.append(
                _tariff(ledger, declared, sources, tariff)._replace(rank=_rank(ledger, declared))
            )
            continue
        found = entry(ledger, declared, sources)
        if key == ecn.equity_share.key:
            found = _equity_share(ledger, found)
        if declared.unit in (PER_KW, PER_KWH, MONEY_PER_YEAR):
            money = money_terms.of_amounts(ledger)
            if key not in (ecn.investment.key, aid.terminal_value.key):
                money = _choose(by_year, money, costs if key in _LIKE_COSTS | own_costs else prices)
            found = found._replace(unit=money_terms.with_unit(_typed(ledger, declared).text, money))
        entries.append(found._replace(rank=_rank(ledger, declared)))
    return entries


def _rank(ledger: Ledger, declared: Input) -> Rank:
    if declared.key in _OF_THE_SCHEME:
        is_unused = results.break_even_grant.key in ledger.model and not ledger.value(
            total(operation.support)
        )
        return Rank.IDLE if is_unused else Rank.STAYS
    if declared.key not in ledger.valid.given and ledger.value(_in_year_1(ledger, declared)) == 0:
        return Rank.IDLE
    if declared.key == SCENARIO:  # the finding names it
        return Rank.IDLE
    is_second_tier = declared.key in _SECOND_TIER or declared.key.startswith("own_line_")
    return Rank.ALSO_ON_INPUTS if is_second_tier else Rank.STAYS


def _equity_share(ledger: Ledger, found: Entry) -> Entry:
    """It is what the debt share leaves, as that may have been typed over."""
    if project.target_dscr.key in ledger.model:
        found = found._replace(label=_("Equity share, at least"))
    is_typed = has_changed(ecn.debt_share.key) > 0
    note = either_text(is_typed, _("Changed since the run"), found.note)
    return found._replace(value=1 - ecn.debt_share, note=note)


def _indexed(workings: Workings, rate: Input) -> Expr:
    money = money_terms.base(workings.ledger)
    if options.values_are.key in workings.ledger.model:
        money = either_text(options.values_are.is_("average"), _("average"), money)
    return workings.text(
        money_terms.indexed(money, rate if rate.key in workings.ledger.model else ZERO)
    )


def _tariff(ledger: Ledger, declared: Input, sources: Sources, tariff: Tariff) -> Entry:
    by_year, found = _goes_by_year(ledger, declared), entry(ledger, declared, sources, tariff.name)
    money = _choose(by_year, money_terms.NOMINAL, tariff.money)
    found = found._replace(unit=money_terms.with_unit(_typed(ledger, declared).text, money))
    if tariff_used.key not in ledger.model:
        return found
    solved = either_text(
        tariff.is_solved,
        _("At cost price")
        if ledger.valid.given.get(support.tariff_is.key) == support.COST_PRICE
        else _("Solved: the break-even tariff"),
        found.note,
    )
    is_needless = both(
        tariff.is_solved, negation(given(results.break_even_tariff)), tariff_used <= 0
    )
    value = simplified(where, by_year, found.value, _as_typed(ledger, declared, tariff_used))
    return found._replace(
        value=either_text(is_needless, NONE_NEEDED, value),
        note=_choose(by_year, found.note, solved),
    )


def entry(ledger: Ledger, declared: Input, sources: Sources, label: Operand = "") -> Entry:
    key, by_year = declared.key, _goes_by_year(ledger, declared)
    label = label if isinstance(label, Expr) else _PLAINER_LABELS.get(key, declared.label)
    in_year_1 = _("{input}, year 1")
    first = (
        sentence(in_year_1, input=label)
        if isinstance(label, Expr)
        else in_year_1.filled(input=label)
    )
    note, typed = _origin(ledger, key, sources), _typed(ledger, declared)
    is_as_declared = typed.factor == 1
    if has_changed(key).key in ledger.places:
        note = where(has_changed(key) > 0, _("Changed since the run"), note)
    return Entry(
        _choose(by_year, first, label),
        _as_typed(ledger, declared, _in_year_1(ledger, declared)),
        declared.unit,
        (declared.row_unit or unit_beside(declared.unit, ledger.currency))
        if is_as_declared
        else typed.text,
        note if key in ledger.model.yearly else _choose(by_year, _BY_YEAR, note),
        styles.PLAIN if is_as_declared else _IN_ANY_UNIT,
    )


def _typed(ledger: Ledger, declared: Input) -> TypedUnit:
    """A tariff that is solved was not typed, and is shown as the finding has it."""
    typed, key = ledger.result.case.typed_units, declared.key
    picked = scenario_key(key, str(ledger.valid.given.get(SCENARIO)))
    otherwise = TypedUnit(ledger.unit(declared), 1)
    if key == ecn.feed_in_tariff.key and is_solved(valid_case(ledger.result)):
        otherwise = TypedUnit(ledger.per_mwh(), 1 / thousand.value)
    return typed.get(picked) or typed.get(key, otherwise)


def _as_typed(ledger: Ledger, declared: Input, value: Expr) -> Expr:
    factor = _typed(ledger, declared).factor
    if factor == 1:
        return value
    if (
        isinstance(declared.default, Absent)
        and value.keys == {declared.key}
        and declared.key not in ledger.model.yearly
    ):
        return where(given(declared), declared / factor, NONE)
    return value * thousand if factor == 1 / thousand.value else value / factor


def _choose(condition: Expr, if_so: Operand, if_not: Operand) -> Operand:
    if isinstance(condition, Literal):
        return if_so if condition.value else if_not
    return either_text(condition, if_so, if_not)


def _goes_by_year(ledger: Ledger, declared: Input) -> Expr:
    """It does once its blank row of years is filled in, or under a scenario that has it."""
    model = ledger.model
    if declared.key in model.yearly or declared.key not in model:
        return ONE
    live: list[Expr] = []
    for row in model.inputs.values():
        if isinstance(row, YearlyRow) and row.stands_for.key == declared.key:
            scenario = model.inputs.get(SCENARIO)
            if row.scenario and isinstance(scenario, Choice):
                live.append(scenario.is_(row.scenario))
            else:
                live.append(model[f"{row.key}_in_use"] > 0)
    return simplified(either, ZERO, *live)


def _in_year_1(ledger: Ledger, declared: Input) -> Expr:
    used = f"{declared.key}_used"
    if declared.yearly and used in ledger.model:
        return in_year(year, 1, ledger.model[used])
    if declared.key in ledger.model.yearly:
        return in_year(year, 1, declared)
    if isinstance(declared.default, Absent) and not isinstance(declared, Choice):
        return where(given(declared), declared, NONE)
    return declared


def _origin(ledger: Ledger, key: str, sources: Sources) -> Operand:
    if key in sources:
        if len(ledger.result.case.sources.get(key, "")) <= _LONGEST_SOURCE:
            return sources[key]
        return join(start_of(sources[key], _LONGEST_SOURCE - 2), Verbatim("…"))
    # Among the values that count as given, the scenario may be just the first.
    if key in (ledger.result.case.inputs if key == SCENARIO else ledger.valid.given):
        return _BY_YEAR if key in ledger.model.yearly else _("Given")
    has_parts = len(ledger.model.needs.get(key, ())) > 1
    return _("From its parts") if has_parts else _("Not given: the default")
