"""Checks on the inputs that are given by year."""

from collections.abc import Iterable

from engine.cashflow.inputs import ecn, options, plants, project, support
from engine.cashflow.money import has_price_year
from engine.cashflow.timing import credited, operating, supported
from engine.expr.functions import both, flag, given, negation, total
from engine.messages import Severity
from engine.model.inputs import Input
from engine.model.model import Shape
from engine.model.quantities import Check, Line
from engine.model.units import FLAG
from engine.wording import _

_INDEXED_BY = {
    options.om_indexation: [ecn.fixed_om, ecn.variable_om, options.fuel_cost],
    options.price_indexation: [
        ecn.market_price,
        ecn.other_costs,
        plants.heat_sale_price,
        support.reference_price,
    ],
}
_IN_THE_SUPPORT_PERIOD = {
    declared.key
    for declared in (
        ecn.feed_in_tariff,
        ecn.tax_deduction,
        support.reference_price,
        support.unsupported_share,
    )
}


def years_needed(series: Input) -> Line:
    if series.key == ecn.tax_credit.key:
        return credited
    return supported if series.key in _IN_THE_SUPPORT_PERIOD else operating


def complete_series(yearly: Iterable[Input], shape: Shape) -> tuple[list[Line], list[Check]]:
    yearly = [declared for declared in yearly if not declared.may_end_early]
    lines = [
        Line(
            f"{declared.key}_missing",
            _("No value for “{input}”", input=declared.label),
            FLAG,
            years_needed(declared) * flag(negation(given(declared))),
        )
        for declared in yearly
    ]
    checks = [
        _ends_early(declared, line, project.tax_credit_period.key in shape.added)
        for declared, line in zip(yearly, lines, strict=True)
    ]
    keys = {declared.key for declared in yearly}
    checks += [
        _not_indexed(declared, rate)
        for rate, indexed in _INDEXED_BY.items()
        for declared in indexed
        if declared.key in keys
    ]
    if ecn.full_load_hours.key in keys:
        checks.append(
            Check(
                "yearly_hours_derated",
                options.derate.label,
                Severity.WARNING,
                options.derate > 0,
                "The yearly hours count as before derate, so {derate} is taken off each.",
                [ecn.full_load_hours, options.derate],
            )
        )
    return lines, checks


def _ends_early(series: Input, missing: Line, has_own_term: bool) -> Check:
    period, message = (
        ecn.economic_life,
        _(
            "{input}: the yearly values end early; expected one for each year of the life of "
            "{years}."
        ),
    )
    if years_needed(series) is credited and has_own_term:
        period = project.tax_credit_period
        message = _(
            "{input}: the yearly values end early; expected one for each year of its term of "
            "{years}."
        )
    elif years_needed(series) is not operating:
        period, message = (
            options.support_period,
            _(
                "{input}: the yearly values end early; expected one for each year of the support "
                "period of {years}."
            ),
        )
    return Check(
        f"{series.key}_ends_early",
        _("“{input}” has a value for every year that needs one", input=series.label),
        Severity.ERROR,
        total(missing) > 0,
        message,
        [series, period],
        {"input": series.label, "years": period},
    )


def _not_indexed(series: Input, rate: Input) -> Check:
    return Check(
        f"{series.key}_not_indexed",
        series.label,
        Severity.WARNING,
        both(negation(has_price_year), rate.differs_from(0)),
        _("“{input}” is given by year, so the indexation of {rate} does not apply to it."),
        [series],
        {"input": series.label, "rate": rate},
    )
