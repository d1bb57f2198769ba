"""Checks on the inputs that are given by year."""

from collections.abc import Sequence

from engine.cashflow.inputs import ecn, options
from engine.cashflow.timing import operating
from engine.expr.functions import flag, given, negation, total
from engine.expr.nodes import references
from engine.model.inputs import Input
from engine.model.quantities import Check, Line, Quantity, Severity
from engine.model.units import FLAG

_INDEXED_BY = {
    options.om_indexation: [ecn.fixed_om, ecn.variable_om, options.fuel_cost],
    options.price_indexation: [ecn.market_price, ecn.other_costs],
}


def complete_series(
    base: Sequence[Quantity], yearly: frozenset[str]
) -> tuple[list[Line], list[Check]]:
    used = {
        ref.key: ref
        for row in base
        if row.formula is not None
        for ref in references(row.formula)
        if isinstance(ref, Input)
    }
    lines, checks = [], []
    for series in (each for key, each in used.items() if key in yearly and not each.may_end_early):
        missing = Line(
            f"{series.key}_missing",
            f"No value for “{series.label}”",
            FLAG,
            operating * flag(negation(given(series))),
        )
        lines.append(missing)
        checks.append(
            Check(
                f"{series.key}_ends_early",
                f"“{series.label}” has a value for every year of the life",
                Severity.INVALID,
                total(missing) > 0,
                f"{series.label}: the yearly values end early; expected one for each year of "
                f"the life of {{economic_life}}.",
                [series, ecn.economic_life],
            )
        )
    for rate, indexed in _INDEXED_BY.items():
        checks += [
            Check(
                f"{each.key}_not_indexed",
                each.label,
                Severity.REMARK,
                rate.differs_from(0),
                f"“{each.label}” is given by year, so the indexation of {{{rate.key}}} does "
                "not apply to it.",
                [each],
            )
            for each in indexed
            if each.key in yearly
        ]
    if ecn.full_load_hours.key in yearly:
        message = "The yearly hours count as before derate, so {derate} is taken off each."
        checks.append(
            Check(
                "yearly_hours_derated",
                options.derate.label,
                Severity.REMARK,
                options.derate > 0,
                message,
                [ecn.full_load_hours, options.derate],
            )
        )
    return lines, checks
