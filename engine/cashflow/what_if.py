"""What a workbook can change without a new run: choices, yearly rows and scenarios."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from engine.cashflow import depreciation, products, tax
from engine.cashflow.inputs import aid, ecn, options, plants, project, support
from engine.cashflow.schemes import LIVE, support_scheme
from engine.cashflow.schemes.flat import FIXED_TARIFF
from engine.cashflow.schemes.scheme import (
    Rules,
    asks_commitment,
    base_price,
    is_solved,
    solved_tariff,
)
from engine.cashflow.series import years_needed
from engine.expr.functions import add_up, both, either, flag, given, negation, total, where
from engine.expr.nodes import Expr
from engine.expr.simplify import ONE, ZERO, simplified, substitute
from engine.messages import Severity
from engine.model.inputs import BLANK, Choice, Input, inputs_of
from engine.model.model import Purpose, Shape
from engine.model.quantities import Check, Constant, Figure, Line, Quantity, needed_for
from engine.model.specialise import Folded, by_year, yearly_in_the_input
from engine.model.units import FLAG
from engine.wording import Verbatim, _

# Each gets a blank row of years, which takes over once it is filled in.
MAY_GO_BY_YEAR = [
    ecn.market_price,
    ecn.full_load_hours,
    ecn.feed_in_tariff,
    ecn.fixed_om,
    ecn.variable_om,
]


def live_choices(shape: Shape) -> dict[str, Sequence[str]]:
    if not shape.is_live:
        return {}
    live: dict[str, Sequence[str]] = {
        support_scheme.key: list(dict.fromkeys([*LIVE, shape.choice(support_scheme)])),
        options.tax_losses.key: options.tax_losses.options,
    }
    if shape.purpose is not Purpose.ONE_CASE:
        return live
    # A tariff that could be solved beside a solved grant would make a circular reference.
    if ecn.feed_in_tariff.key not in shape.yearly and shape.choice(aid.grant_is) == support.GIVEN:
        offered = (support.GIVEN, support.SOLVED, shape.choice(support.tariff_is))
        live[support.tariff_is.key] = list(dict.fromkeys(offered))
    if depreciation.schedule_of(shape) is None:
        live[depreciation.depreciation_method.key] = (depreciation.STRAIGHT, depreciation.DECLINING)
    if shape.scenarios:
        live[SCENARIO] = scenario_choice(shape).options
    return live


SCENARIO = "scenario"


def scenario_choice(shape: Shape) -> Choice:
    names = [Verbatim(name) for name, _keys in shape.scenarios]
    return Choice(SCENARIO, "Scenario", names, "Picks one of the named sets of yearly values.")


class YearlyRow(Input):
    """A row of years that stands in for an input: under one scenario, or once it is filled in."""

    def __init__(self, declared: Input, scenario: str = "", number: int = 0) -> None:
        super().__init__(
            f"{declared.key}_scenario_{number}" if scenario else f"{declared.key}_by_year",
            _("{input}: {scenario}", input=declared.label, scenario=scenario)
            if scenario
            else _("{input}, by year", input=declared.label),
            declared.unit,
            declared.help,
            default=BLANK,
            valid=declared.valid,
            usual=declared.usual,
            yearly=True,
            may_end_early=declared.may_end_early,
            symbol=declared.symbol,
            row_label="" if scenario else declared.label,
        )
        self.stands_for, self.scenario = declared, scenario


class YearlyRows(NamedTuple):
    inputs: list[YearlyRow]
    rows: list[Quantity]
    checks: list[Check]
    used: dict[str, Expr]  # for each input, the line that has its values
    conditions: dict[str, Expr]  # whether it goes by year, by the key of that condition


def yearly_rows(shape: Shape, used: Iterable[Input]) -> YearlyRows:
    """`used` has the inputs that the model's lines draw on."""
    found = YearlyRows([], [], [], {}, {})
    if not shape.is_live or shape.purpose is not Purpose.ONE_CASE:
        return found
    blank = {declared.key for declared in MAY_GO_BY_YEAR} - shape.yearly
    if plants.annual_production.key in shape.yearly:
        blank.discard(ecn.full_load_hours.key)
    for declared in used:
        key = declared.key
        scenarios = [
            YearlyRow(declared, name, number)
            for number, (name, keys) in enumerate(shape.scenarios, 1)
            if key in keys
        ]
        if scenarios or key in blank:
            _add(found, shape, declared, scenarios, key in blank)
    return found


def _add(
    found: YearlyRows, shape: Shape, declared: Input, scenarios: Sequence[YearlyRow], blank: bool
) -> None:
    key, label, needed = declared.key, declared.label, years_needed(declared)
    picked = {row: scenario_choice(shape).is_(row.scenario) for row in scenarios}
    terms = [where(is_picked, row, 0) for row, is_picked in picked.items()]
    in_every_scenario = bool(scenarios) and len(scenarios) == len(shape.scenarios)
    in_scenario = ONE if in_every_scenario else simplified(either, ZERO, *picked.values())
    in_use = dict(picked)
    plain: Expr = declared
    is_yearly = [in_scenario, ONE if key in shape.yearly else ZERO]
    own = YearlyRow(declared) if blank and not in_every_scenario else None
    filled = {
        row: Line(
            f"{row.key}_filled",
            _("“{input}” is filled in", input=row.label),
            FLAG,
            needed * flag(given(row)),
        )
        for row in [*scenarios, own]
        if row is not None
    }
    found.rows.extend(filled.values())
    if own is not None:
        takes_over = Figure(
            f"{own.key}_in_use",
            _("“{input}” goes by year", input=label),
            FLAG,
            flag(total(filled[own]) > 0),
        )
        found.rows.append(takes_over)
        in_use[own] = takes_over.equals(1)
        # The single tariff is used elsewhere. Its cell may show the solved one, which needs this.
        plain = where(in_use[own], own, 0 if declared is ecn.feed_in_tariff else declared)
        is_yearly.append(in_use[own])
    if not in_every_scenario:
        terms.append(plain * flag(negation(in_scenario)) if scenarios else plain)
    line = Line(f"{key}_used", _("{input}, as used", input=label), declared.unit, add_up(terms))
    found.rows.append(line)
    found.inputs.extend(filled)
    found.used[key], found.conditions[by_year(declared).key] = line, simplified(either, *is_yearly)
    if scenarios:
        found.conditions[yearly_in_the_input(declared).key] = ONE
    found.checks.extend(
        Check(
            f"{row.key}_ends_early",
            _("“{input}” is not in use, or has every year that it needs", input=row.label),
            Severity.ERROR,
            both(is_used, total(filled[row]) < total(needed)),
        )
        for row, is_used in in_use.items()
        if not declared.may_end_early
    )


def with_yearly_rows(row: Quantity, yearly: YearlyRows) -> Quantity:
    """Only a line can take a value for each year."""
    if not isinstance(row, Line):
        return row
    return row.rewritten(lambda formula: substitute(formula, yearly.used))


def ignored_inputs(
    shape: Shape, case: Folded, schemes: Mapping[str, Rules], live: Iterable[str]
) -> list[Check]:
    """What a run says of an input that its choices leave aside, a workbook says after an edit."""
    of_schemes = {row.key for rules in schemes.values() for row in rules.lines}
    common = {key for row in case.rows.values() if row.key not in of_schemes for key in row.needs}
    common |= {key for _name, keys in shape.scenarios for key in keys} - {ecn.feed_in_tariff.key}
    counts: dict[Input, list[Expr]] = {}
    # Schemes may give one input different defaults.
    own_defaults = schemes[shape.choice(support_scheme)].defaults
    first_seen = {declared.key: declared for declared in own_defaults if declared.adds_rows}
    for name, rules in schemes.items():
        rows = needed_for(rules.support_per_kwh.keys, rules.lines)
        for declared in inputs_of(map(case.row, rows)):
            if declared.key not in common:
                counts.setdefault(first_seen.setdefault(declared.key, declared), []).append(
                    support_scheme.is_(name)
                )
    used = {declared: simplified(either, *under) for declared, under in counts.items()}
    if (tariff := ecn.feed_in_tariff) in used:  # not if it is solved for good
        used[tariff] = both(used[tariff], negation(is_solved))
        if shape.choice(support.tariff_is) != support.GIVEN and tariff.key not in shape.yearly:
            used[tariff] = either(used[tariff], tariff.equals(solved_tariff))  # its cell shows that
    if base_price in used:
        used[base_price] = either(
            used[base_price], both(asks_commitment, support_scheme.is_(FIXED_TARIFF.name))
        )
    if project.loss_expiry.key in shape.added:
        used[project.loss_expiry] = options.tax_losses.is_(tax.CARRIED_FORWARD)
    if depreciation.depreciation_method.key in live:
        used[depreciation.declining_factor] = depreciation.depreciation_method.is_(
            depreciation.DECLINING
        )
    return [
        Check(
            f"{declared.key}_ignored",
            _("“{input}” counts, if it is given", input=products.label(shape, declared)),
            Severity.POINT,
            both(negation(is_used), _is_set(declared, shape)),
            _(
                "“{input}” is ignored under the present choices.",
                input=products.label(shape, declared),
            ),
            [declared],
        )
        for declared, is_used in used.items()
        if not isinstance(declared, Choice)
    ]


def _is_set(declared: Input, shape: Shape) -> Expr:
    if declared.key in shape.yearly:
        return total(declared).differs_from(0)
    default = declared.default if isinstance(declared.default, int | float) else 0
    if default in (0, 1):
        return declared.differs_from(default)
    label = _("Default of “{input}”", input=declared.label)
    return declared.differs_from(Constant(f"{declared.key}_default", label, default))
