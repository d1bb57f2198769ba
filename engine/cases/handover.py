"""Hands a two-step tariff from the index method to a cash-flow case."""

from engine.cases.case import refusal
from engine.cases.result import Result, value_of
from engine.cashflow.inputs import ecn, options, project
from engine.cashflow.schemes import france_tables as order
from engine.cashflow.schemes import support_scheme
from engine.cashflow.schemes.france_2001 import FRANCE_2001
from engine.expr.nodes import Expr, Literal, Ref
from engine.index import two_step
from engine.model.inputs import Input, Value
from engine.model.quantities import thousand

_OWN = order.TABLES[order.OWN]
# Each cash-flow input, and what in the index method fills it.
SCHEME_INPUTS: dict[Input, Expr] = {
    support_scheme: Literal(FRANCE_2001.name),
    order.tariff_table: Literal(order.OWN),
    _OWN.t1: two_step.t1 / thousand,
    **dict(zip(_OWN.hours, two_step.site_hours, strict=True)),
    **{own: designed / thousand for own, designed in zip(_OWN.t2, two_step.site_t2, strict=True)},
    options.support_period: ecn.economic_life,
    options.tariff_indexation: project.inflation,
    **{term: Ref(term.key) for term in order.SHARED_TERMS},
}


def as_scheme(design: Result) -> dict[str, Value]:
    """The inputs that put a cash-flow case under this two-step tariff."""
    if design.results.get(two_step.t1.key) is None:
        raise refusal(
            "missing_input",
            f"“{design.name}” has no two-step tariff; expected reference sites or a tariff table.",
        )
    values = {declared.key: value_of(design, expr) for declared, expr in SCHEME_INPUTS.items()}
    return {key: value for key, value in values.items() if value is not None}
